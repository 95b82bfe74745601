// Nothing here is a finding, even with `--pedantic`.

pub struct S { items: Vec<(u8, u8)>, one: Option<u8>, len: usize }

impl S {
    pub fn names(&self, at: usize) -> &u8 { &self.items[at].1 }
    pub fn names_mut(&mut self, index: usize) -> &mut u8 {
        let (_, ref mut value) = self.items[index];
        return value;
    }

    pub fn flow(&self, at: usize) -> Option<&u8> {
        if at < self.len { Some(&self.items[at].0) } else { None }
    }
    pub fn flow_mut(&mut self, at: usize) -> Option<&mut u8> {
        if at >= self.len {
            return None;
        }
        Some(&mut self.items[at].0)
    }

    pub fn option(&self, at: usize) -> Option<&u8> { self.items.get(at).map(|it| &it.0) }
    pub fn option_mut(&mut self, at: usize) -> Option<&mut u8> {
        match self.items.get_mut(at) {
            Some(pair) => Some(&mut pair.0),
            None => None,
        }
    }

    pub fn message(&self) -> &u8 { self.one.as_ref().expect("`message` on an empty S") }
    pub fn message_mut(&mut self) -> &mut u8 { self.one.as_mut().unwrap() }

    pub fn front(&self) -> Option<&(u8, u8)> { self.items.first() }
    pub fn front_mut(&mut self) -> Option<&mut (u8, u8)> { self.items.get_mut(0) }

    pub fn bounds<Q: ?Sized + Ord>(&self, _: &Q) -> &usize { &self.len }
    pub fn bounds_mut<'a, K>(&'a mut self, _: &K) -> &'a mut usize where K: Ord + ?Sized { &mut self.len }
}
