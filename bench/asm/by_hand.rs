macro_rules! upcast_derived {
    ($(& $borrowed:ident)? $($owned:ident)?) => {
        $(&$borrowed.shelf)? $($owned.shelf)?
    };
}
use upcast_derived as upcast;

pub struct Derived {
    tag: u64,
    shelf: Shelf,
}

impl Derived {
    #[inline]
    fn tag(&self) -> &u64 {
        &self.tag
    }

    #[inline]
    fn tag_mut(&mut self) -> &mut u64 {
        &mut self.tag
    }

    #[inline]
    fn into_tag(self) -> u64 {
        self.tag
    }

    #[inline]
    fn name(&self) -> &String {
        self.shelf.name()
    }
}

impl Shelf {
    #[inline]
    fn name(&self) -> &String {
        &self.name
    }

    #[inline]
    fn into_name(self) -> String {
        self.name
    }

    #[inline]
    fn into_name_frozen(self) -> Frozen<String> {
        Frozen::new(self.name)
    }

    #[inline]
    fn spare(&self) -> Option<&u64> {
        self.spare.as_deref()
    }

    #[inline]
    fn into_spare(self) -> Option<u64> {
        self.spare.map(|boxed| *boxed)
    }

    #[inline]
    fn into_spare_frozen(self) -> Option<Frozen<u64>> {
        self.spare.map(|boxed| Frozen::new(*boxed))
    }

    #[inline]
    fn item(&self, at: usize) -> Option<&String> {
        self.items.get(at)
    }

    #[inline]
    fn into_item(self, at: usize) -> Option<String> {
        let mut items = self.items;
        (at < items.len()).then(|| items.swap_remove(at))
    }

    #[inline]
    fn find(&self, id: u32) -> Option<&u64> {
        self.index.get(&id)
    }

    #[inline]
    fn into_find(self, id: u32) -> Option<u64> {
        let mut index = self.index;
        index.remove(&id)
    }
}

impl Task {
    #[inline]
    fn future_pin_mut(self: Pin<&mut Self>) -> Pin<&mut u64> {
        self.project().future
    }
}

#[inline]
fn deduced_mutable(shelf: &mut Shelf) -> Option<&mut u64> {
    shelf.spare.as_deref_mut()
}

#[inline]
fn deduced_shared(shelf: &Shelf) -> Option<&u64> {
    shelf.spare.as_deref()
}

#[inline]
fn deduced_owned(shelf: Shelf) -> Option<u64> {
    shelf.spare.map(|boxed| *boxed)
}

// `Frozen` has no public way out, so this borrows the one that generated code uses.
#[inline]
fn deduced_frozen(shelf: Frozen<Shelf>) -> Option<Frozen<u64>> {
    let shelf = fwd_core::__private::thaw(shelf);
    shelf.spare.map(|boxed| Frozen::new(*boxed))
}

#[inline]
fn derived_frozen(derived: Frozen<Derived>) -> Option<Frozen<u64>> {
    deduced_frozen(Frozen::new(fwd_core::__private::thaw(derived).shelf))
}

#[inline]
fn measured_shared(text: &String) -> (String, usize) {
    measured_owned(text.clone())
}

#[inline]
fn measured_owned(text: String) -> (String, usize) {
    let length = text.len();
    (text, length)
}
