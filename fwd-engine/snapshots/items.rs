#[forwarding]
impl IndexMut<usize> for Row {
    type Output = Cell;

    fn index_mut(&mut self, column: usize) -> &mut Cell {
        &mut self.cells[column]
    }
}

#[forwarding]
pub struct CellsMut<'a> {
    cells: slice::IterMut<'a, Cell>,
}

#[forwarding(owned)]
impl<'a> IntoIterator for &'a mut Row {
    type Item = &'a mut Cell;
    type IntoIter = slice::IterMut<'a, Cell>;

    fn into_iter(self) -> Self::IntoIter {
        self.cells.iter_mut()
    }
}
