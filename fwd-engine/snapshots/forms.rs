impl Library {
    /// The book with this id.
    #[forwarding(all)]
    #[inline]
    pub fn find_mut(&mut self, id: u32) -> Option<&mut Book> {
        self.books.get_mut(&id)
    }

    #[forwarding(owned)]
    pub fn entry_mut(&mut self, at: usize) -> (&Key, &mut Book) {
        (&self.key, &mut self.shelf[at])
    }

    #[forwarding(frozen)]
    pub fn map_mut<U>(&mut self, f: impl FnOnce(&mut Book) -> U) -> Option<U> {
        self.latest.as_mut().map(f)
    }

    #[forwarding(shared = get_ref, pinned)]
    pub fn get_mut(&mut self) -> &mut Reader {
        &mut self.reader
    }
}
