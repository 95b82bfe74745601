pub struct S { items: Vec<u8>, other: Vec<u8>, width: usize, slots: Vec<(u32, u8)>, map: Map }
pub enum E { A(u8), B(u8), C(u8) }

impl S {
    pub fn operand(&self, x: usize, y: usize) -> &u8 { &self.items[y * self.width + x] }
    pub fn operand_mut(&mut self, x: usize, y: usize) -> &mut u8 { &mut self.items[y * self.width - x] } //~ body `y * self.width - x`

    pub fn field(&self) -> &[u8] { &self.items }
    pub fn field_mut(&mut self) -> &mut [u8] { &mut self.other } //~ body other

    pub fn callee(&self) -> Option<&u8> { self.items.first() }
    pub fn callee_mut(&mut self) -> Option<&mut u8> { self.items.last_mut() } //~ body last_mut

    pub fn order(&self, x: usize, y: usize) -> &u8 { self.map.at(x, y) }
    pub fn order_mut(&mut self, x: usize, y: usize) -> &mut u8 { self.map.at_mut(y, x) } //~ body (y, x)

    pub fn adapter(&self) -> impl Iterator<Item = &u8> { self.items.iter().skip(1) }
    pub fn adapter_mut(&mut self) -> impl Iterator<Item = &mut u8> { self.items.iter_mut() } //~ body skip(1)

    pub fn key(&self, key: &str) -> Option<&u8> { self.map.get(&normalise(key)) }
    pub fn key_mut(&mut self, key: &str) -> Option<&mut u8> { self.map.get_mut(key) } //~ body normalise

    pub fn text(&self) -> Option<&u8> { self.map.get("name") }
    pub fn text_mut(&mut self) -> Option<&mut u8> { self.map.get_mut("title") } //~ body "title"

    pub fn failure(&self, at: usize) -> Option<&u8> { Some(&self.slots.get(at)?.1) }
    pub fn failure_mut(&mut self, at: usize) -> Option<&mut u8> { Some(&mut self.slots[at].1) } //~ body self.slots[at]

    pub fn guard(&self, at: usize, version: u32) -> Option<&u8> {
        let slot = self.slots.get(at)?;
        Some(&slot.1) //~ body only `guard_mut` tests `slot.0 != version`
    }
    pub fn guard_mut(&mut self, at: usize, version: u32) -> Option<&mut u8> {
        let slot = self.slots.get_mut(at)?;
        if slot.0 != version {
            return None;
        }
        Some(&mut slot.1)
    }

    pub fn offset(&self, at: usize) -> Option<&u8> { self.items.get(at.checked_sub(self.width)?) }
    pub fn offset_mut(&mut self, at: usize) -> Option<&mut u8> { self.items.get_mut(at - self.width) } //~ body `at - self.width`

    pub fn unlike(&self, at: usize) -> Option<&u8> { self.items.iter().enumerate().find(|it| it.0 == at).map(|it| it.1) }
    pub fn unlike_mut(&mut self, at: usize) -> Option<&mut u8> { search(&mut self.items, at, Order::Forward) } //? body different ways

    // One asks how much there is to read, and the other how much room is left.
    pub fn remaining(&self) -> usize { self.width }
    pub fn remaining_mut(&self) -> usize { 64 - self.width } //? body 64
}

impl E {
    pub fn arm(&self) -> Option<&u8> {
        match self { E::A(it) => Some(it), E::B(it) => Some(it), E::C(it) => Some(it) }
    }
    pub fn arm_mut(&mut self) -> Option<&mut u8> {
        match self { E::A(it) => Some(it), E::B(it) => Some(it), _ => None } //~ body has an arm for `E::C(it)`
    }
}

pub struct Entry(*mut (u8, u8));

impl Entry {
    pub fn both(&self) -> (&u8, &u8) {
        let key = unsafe { &(*self.0).0 };
        (key, unsafe { &(*self.0).1 })
    }
    pub fn both_mut(&mut self) -> (&u8, &mut u8) {
        let key = unsafe { &mut (*self.0).0 }; //~ body hands out as `&`
        (key, unsafe { &mut (*self.0).1 })
    }
}

pub struct Iter<'a>(std::slice::Iter<'a, u8>);
pub struct IterMut<'a>(std::slice::IterMut<'a, u8>);

impl<'a> Iter<'a> {
    fn next(&mut self) -> Option<&'a u8> { self.0.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, Some(self.0.len())) }
    fn len(&self) -> usize { self.0.as_slice().len() / 2 }
}
impl<'a> IterMut<'a> {
    fn next(&mut self) -> Option<&'a mut u8> { self.0.next_back() } //~ body next_back
    fn size_hint(&self) -> (usize, Option<usize>) { (0, None) } //~ body `None`
    fn len(&self) -> usize { self.reborrow().len() }
}

pub struct Shelf { items: Vec<u8>, order: Vec<usize>, spare: Option<u8> }

impl Shelf {
    pub fn item(&self, at: usize) -> Option<&u8> {
        let at = self.order[at];
        self.items.get(at)
    }
    pub fn item_mut(&mut self, at: usize) -> Option<&mut u8> { self.items.get_mut(at) } //~ body `self.order[at]`

    pub fn each(&self, mut show: impl FnMut(&u8)) {
        for item in &self.items { show(item); } //~ body show(spare)
    }
    pub fn each_mut(&mut self, mut show: impl FnMut(&mut u8)) {
        for item in &mut self.items { show(item); }
        if let Some(spare) = &mut self.spare { show(spare); }
    }
}

pub struct Banks(RwLock<u8>, RwLock<u8>);

impl Banks {
    pub fn bank(&self, is_second: bool) -> RwLockReadGuard<'_, u8> {
        self.0.read().unwrap() //~ body tests `is_second`
    }
    pub fn bank_mut(&mut self, is_second: bool) -> RwLockWriteGuard<'_, u8> {
        if is_second { return self.1.write().unwrap(); }
        self.0.write().unwrap()
    }
}
