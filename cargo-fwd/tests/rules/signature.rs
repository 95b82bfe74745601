use std::collections::BTreeMap;

pub struct S { items: Vec<u8>, names: BTreeMap<String, u8>, raw: *mut u8, cache: Cache }
pub struct Cache(u8);
impl Cache {
    pub fn get(&mut self) -> &u8 { self.0 += 1; &self.0 }
}

impl S {
    pub fn sized<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&u8> { self.names.get(key) }
    pub fn sized_mut<Q: Ord>(&mut self, key: &Q) -> Option<&mut u8> { self.names.get_mut(key) } //~ signature `Q: ?Sized`

    pub fn number(&self, at: u32) -> &u8 { &self.items[at as usize] }
    pub fn number_mut(&mut self, at: u16) -> &mut u8 { &mut self.items[at as usize] } //~ signature `u16`

    pub fn ends(&self) -> impl ExactSizeIterator<Item = &u8> { self.items.iter() }
    pub fn ends_mut(&mut self) -> impl Iterator<Item = &mut u8> { self.items.iter_mut() } //~ signature an `ExactSizeIterator`

    pub fn forgotten(&self) -> &[u8] { &self.items }
    fn forgotten_mut(&mut self) -> &mut [u8] { &mut self.items } //~ signature only `forgotten` is `pub`

    pub fn kept(&self) -> &[u8] { &self.items }
    pub(crate) fn kept_mut(&mut self) -> &mut [u8] { &mut self.items } //? signature only `kept` is `pub`

    pub unsafe fn raw(&self, at: usize) -> &u8 { unsafe { &*self.raw.add(at) } }
    pub fn raw_mut(&mut self, at: usize) -> &mut u8 { unsafe { &mut *self.raw.add(at) } } //~ signature only `raw` is `unsafe`

    pub fn bytes(&self) -> &[u8] { &self.items } //? signature only `bytes_mut` is `unsafe`
    pub unsafe fn bytes_mut(&mut self) -> &mut [u8] { &mut self.items }

    pub fn tied<'a>(&'a self) -> &'a u8 { unsafe { &*self.raw } }
    pub fn tied_mut<'a>(&mut self) -> &'a mut u8 { unsafe { &mut *self.raw } } //~ signature borrows from nothing

    pub fn key(&self, key: &str) -> Option<&u8> { self.names.get(key) }
    pub fn key_mut<'a>(&'a mut self, key: &'a str) -> Option<&'a mut u8> { self.names.get_mut(key) } //~ signature also borrows from an argument

    pub fn getter(&mut self) -> Option<&u8> { self.items.first() } //~ signature only reads
    pub fn getter_mut(&mut self) -> Option<&mut u8> { self.items.first_mut() }

    pub fn counted(&mut self) -> &u8 { self.cache.get() }
    pub fn counted_mut(&mut self) -> &mut u8 { self.cache.get_mut() }
}
