pub trait Visit {
    fn visit_a(&mut self, _: &u8) {}
    fn visit_b(&mut self, _: &u16) {}
    fn visit_c(&mut self, _: &u32) {}
}
pub trait VisitMut { //~ member only `Visit` has `visit_c`
    fn visit_a_mut(&mut self, _: &mut u8) {}
    fn visit_b_mut(&mut self, _: &mut u16) {}
}

pub struct Rows<'a>(&'a [u8]);
pub struct RowsMut<'a>(&'a mut [u8]);

impl Rows<'_> {
    const WIDTH: usize = 8;
    const IS_MUTABLE: bool = false;
    pub fn is_empty(&self) -> bool { self.0.is_empty() }
}
impl RowsMut<'_> { //? member `is_empty`
    const WIDTH: usize = 4; //~ member `4` where `Rows` has `8`
    const IS_MUTABLE: bool = true;
}

impl Iterator for Rows<'_> {
    type Item = ();
    fn next(&mut self) -> Option<()> { None }
    fn nth(&mut self, _: usize) -> Option<()> { None }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, Some(0)) }
}
impl Iterator for RowsMut<'_> { //~ member overrides `size_hint` and `nth`
    type Item = ();
    fn next(&mut self) -> Option<()> { None }
}

pub enum Node<'a> { A(&'a u8), B(&'a u16), C(&'a u32), D(&'a u64) }
pub enum NodeMut<'a> { A(&'a mut u8), B(&'a mut u16), C(&'a mut u32) } //~ member `D(&'a u64)`

pub fn alone_mut(all: &mut [u8]) -> &mut u8 { &mut all[0] } //? member has no shared twin
