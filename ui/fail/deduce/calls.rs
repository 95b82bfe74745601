use fwd_core::{Frozen, forwarding};

#[forwarding(deduce, owned)]
fn same(text: &mut String) -> &mut String {
    text
}

mod library {
    pub struct Base(pub u8);

    #[fwd_core::forwarding(inherit = Methods)]
    impl Base {
        #[forwarding]
        pub fn open_mut(&mut self) {}

        #[forwarding]
        fn secret_mut(&mut self) {}
    }
}

#[forwarding(library::Base)]
struct Derived(library::Base);

fn main() {
    same(Frozen::new(String::new())); //~ it has no frozen form
    same(1_u8); //~ `u8` is not some kind of `String`

    use library::Methods;
    Derived(library::Base(0)).open();
    Derived(library::Base(0)).secret(); //~ E0599
}
