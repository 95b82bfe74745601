#[derive(Clone, Debug)]
pub struct Iter<'a>(std::slice::Iter<'a, u8>);
pub struct IterMut<'a>(std::slice::IterMut<'a, u8>); //~ impl `FusedIterator` and `Debug`

impl<'a> Iterator for Iter<'a> {
    type Item = &'a u8;
    fn next(&mut self) -> Option<&'a u8> { self.0.next() }
}
impl<'a> Iterator for IterMut<'a> {
    type Item = &'a mut u8;
    fn next(&mut self) -> Option<&'a mut u8> { self.0.next() }
}
impl std::iter::FusedIterator for Iter<'_> {}

#[derive(PartialEq)]
pub struct Key<'a>(&'a u8);
pub struct KeyMut<'a>(&'a mut u8); //? impl PartialEq

// A macro may write what is missing.
#[derive(Debug)]
pub struct Slot<'a>(&'a u8);
pub struct SlotMut<'a>(&'a mut u8);
impl_debug!(SlotMut);

pub struct Bag(Vec<u8>);
impl Bag {
    pub fn iter(&self) -> Iter<'_> { Iter(self.0.iter()) }
    pub fn iter_mut(&mut self) -> IterMut<'_> { IterMut(self.0.iter_mut()) }
}
impl<'a> IntoIterator for &'a Bag { //~ impl `&mut Bag` does not
    type Item = &'a u8;
    type IntoIter = Iter<'a>;
    fn into_iter(self) -> Iter<'a> { self.iter() }
}

// A set has no `iter_mut`.
pub struct Set(Vec<u8>);
impl<'a> IntoIterator for &'a Set {
    type Item = &'a u8;
    type IntoIter = Iter<'a>;
    fn into_iter(self) -> Iter<'a> { Iter(self.0.iter()) }
}
