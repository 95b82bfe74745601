use fwd_core::forwarding;

struct Single<T>(T);

#[forwarding(deduce, owned)]
fn convert<'a, T, U: From<&'a mut T>>(other: &'a mut Single<T>) -> Single<U> {
    Single(U::from(&mut other.0))
}

struct FromShared;

impl From<&u8> for FromShared {
    fn from(_: &u8) -> Self {
        Self
    }
}

#[forwarding(deduce)]
fn is_empty(view: &mut Vec<u8>) -> bool {
    view.iter_mut().next().is_none()
}

fn main() {
    convert::<u8, FromShared, _>(&Single(1));
    // Overloads would settle for the shared one here.
    convert::<u8, FromShared, _>(Single(1)); //~ E0277
    // `view_interface` takes lvalues only.
    is_empty(Vec::new()); //~ it has no owned or frozen form
}
