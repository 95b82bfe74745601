// What `&` and `&mut` must differ in is no finding, even with `--pedantic`.

use std::rc::Rc;

pub struct S { items: Rc<Vec<u8>>, dirty: bool, is_frozen: bool, cell: std::cell::RefCell<u8> }

impl S {
    pub const fn copy_on_write(&self) -> &Vec<u8> { &self.items }
    pub fn copy_on_write_mut(&mut self) -> &mut Vec<u8> { Rc::make_mut(&mut self.items) }

    pub fn tracked(&self) -> &Rc<Vec<u8>> { &self.items }
    pub fn tracked_mut(&mut self) -> &mut Rc<Vec<u8>> {
        assert!(!self.is_frozen);
        self.dirty = true;
        &mut self.items
    }

    pub fn cell(&self) -> std::cell::Ref<'_, u8> { self.cell.borrow() }
    pub fn cell_mut(&self) -> std::cell::RefMut<'_, u8> { self.cell.borrow_mut() }
}

#[derive(Clone, Copy)]
pub struct View<'a>(&'a [u8]);
pub struct ViewMut<'a>(&'a mut [u8]);

impl<'a> View<'a> {
    pub fn all(&self) -> &'a [u8] { self.0 }
}
impl ViewMut<'_> {
    pub fn all(&self) -> &[u8] { self.0 }
    pub fn fill(&mut self, with: u8) { self.0.fill(with) }
}
impl Drop for ViewMut<'_> {
    fn drop(&mut self) {}
}

pub trait Store { fn len(&self) -> usize; }
pub trait StoreMut: Store { fn clear(&mut self); }
