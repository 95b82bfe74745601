impl IndexMut<usize> for Row {
    fn index_mut(&mut self, column: usize) -> &mut Cell {
        &mut self.cells[column]
    }
}
impl ::core::ops::Index<usize> for Row {
    type Output = Cell;
    #[deny(
        unconditional_recursion,
        reason = "the shared form would call itself; say what it should call with `rename` or `by_form!`"
    )]
    fn index(&self, column: usize) -> &Cell {
        &self.cells[column]
    }
}
pub struct CellsMut<'a> {
    cells: slice::IterMut<'a, Cell>,
}
/// The shared form of [`CellsMut`].
pub struct Cells<'a> {
    cells: slice::Iter<'a, Cell>,
}
impl<'a> IntoIterator for &'a mut Row {
    type Item = &'a mut Cell;
    type IntoIter = slice::IterMut<'a, Cell>;
    fn into_iter(self) -> Self::IntoIter {
        self.cells.iter_mut()
    }
}
impl<'a> IntoIterator for &'a Row {
    type Item = &'a Cell;
    type IntoIter = slice::Iter<'a, Cell>;
    #[deny(
        unconditional_recursion,
        reason = "the shared form would call itself; say what it should call with `rename` or `by_form!`"
    )]
    fn into_iter(self) -> Self::IntoIter {
        self.cells.iter()
    }
}
impl IntoIterator for Row {
    type Item = Cell;
    type IntoIter = ::fwd_core::__private::vec::IntoIter<Cell>;
    #[deny(
        unconditional_recursion,
        reason = "the owned form would call itself; say what it should call with `rename` or `by_form!`"
    )]
    fn into_iter(self) -> Self::IntoIter {
        self.cells.into_iter()
    }
}
