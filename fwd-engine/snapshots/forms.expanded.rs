impl Library {
    /// The book with this id.
    #[inline]
    pub fn find_mut(&mut self, id: u32) -> Option<&mut Book> {
        self.books.get_mut(&id)
    }
    /// The shared form of [`Self::find_mut`].
    #[inline]
    pub fn find(&self, id: u32) -> Option<&Book> {
        self.books.get(&id)
    }
    /// The owned form of [`Self::find_mut`].
    #[inline]
    pub fn into_find(self, id: u32) -> Option<Book> {
        use ::fwd_core::__private::IntoGet as _;
        use ::fwd_core::__private::fallbacks::ThroughDeref as _;
        use ::fwd_core::__private::fallbacks::NeedsAlloc as _;
        self.books.into_get(&id)
    }
    /// The frozen form of [`Self::find_mut`].
    #[inline]
    pub fn into_find_frozen(self, id: u32) -> Option<::fwd_core::Frozen<Book>> {
        use ::fwd_core::__private::IntoGet as _;
        use ::fwd_core::__private::fallbacks::ThroughDeref as _;
        use ::fwd_core::__private::fallbacks::NeedsAlloc as _;
        self.books.into_get(&id).map(|part| ::fwd_core::Frozen::new(part))
    }
    pub fn entry_mut(&mut self, at: usize) -> (&Key, &mut Book) {
        (&self.key, &mut self.shelf[at])
    }
    /// The shared form of [`Self::entry_mut`].
    pub fn entry(&self, at: usize) -> (&Key, &Book) {
        (&self.key, &self.shelf[at])
    }
    /// The owned form of [`Self::entry_mut`].
    pub fn into_entry(self, at: usize) -> (Key, Book) {
        use ::fwd_core::__private::into_element as __fwd_into_element;
        (self.key, __fwd_into_element(self.shelf, at))
    }
    pub fn map_mut<U>(&mut self, f: impl FnOnce(&mut Book) -> U) -> Option<U> {
        self.latest.as_mut().map(f)
    }
    /// The shared form of [`Self::map_mut`].
    pub fn map<U>(&self, f: impl FnOnce(&Book) -> U) -> Option<U> {
        self.latest.as_ref().map(f)
    }
    /// The frozen form of [`Self::map_mut`].
    pub fn into_map_frozen<U>(
        self,
        f: impl FnOnce(::fwd_core::Frozen<Book>) -> U,
    ) -> Option<U> {
        let mut f = {
            let mut closure = f;
            move |argument0: Book| closure(::fwd_core::Frozen::new(argument0))
        };
        self.latest.map(f)
    }
    pub fn get_mut(&mut self) -> &mut Reader {
        &mut self.reader
    }
    /// The shared form of [`Self::get_mut`].
    pub fn get_ref(&self) -> &Reader {
        &self.reader
    }
    /// The pinned form of [`Self::get_mut`].
    pub fn get_pin_mut(
        self: ::core::pin::Pin<&mut Self>,
    ) -> ::core::pin::Pin<&mut Reader> {
        self.project().reader
    }
}
