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

impl Sub<&Digits> for &Digits {
    type Output = usize;

    #[inline]
    fn sub(self, other: &Digits) -> usize {
        self.0.len().wrapping_sub(other.0.len())
    }
}

impl Neg for &Digits {
    type Output = u64;

    #[inline]
    fn neg(self) -> u64 {
        self.0.first().map_or(0, |digit| digit.wrapping_neg())
    }
}

impl AddAssign<&Digits> for Digits {
    #[inline]
    fn add_assign(&mut self, other: &Digits) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own = own.wrapping_add(*other));
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    #[inline]
    fn mul(self, by: f64) -> Point {
        Point(self.0 * by, self.1 * by, self.2 * by)
    }
}

macro_rules! mixes {
    ($($operator:path, $left:ty => $output:ty { $($method:tt)* })*) => {$(
        impl $operator for $left {
            type Output = $output;

            #[inline]
            $($method)*
        }
    )*};
}

mixes! {
    Sub<&Digits>, Digits => usize { fn sub(self, other: &Digits) -> usize { &self - other } }
    Sub<Digits>, &Digits => usize { fn sub(self, other: Digits) -> usize { self - &other } }
    Sub<Digits>, Digits => usize { fn sub(self, other: Digits) -> usize { &self - &other } }
    Neg, Digits => u64 { fn neg(self) -> u64 { -&self } }
    std::ops::Add<&Digits>, Digits => Digits { fn add(mut self, other: &Digits) -> Digits { self += other; self } }
    std::ops::Add<Digits>, Digits => Digits { fn add(mut self, other: Digits) -> Digits { self += &other; self } }
    Mul<&f64>, &Point => Point { fn mul(self, by: &f64) -> Point { *self * *by } }
}

impl AddAssign<Digits> for Digits {
    #[inline]
    fn add_assign(&mut self, other: Digits) {
        *self += &other;
    }
}
