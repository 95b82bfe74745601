use fwd_core::*;

fn get() -> String {
    String::new()
}

fn main() {
    // C: the result would outlive a temporary.
    forward::<String, Const<Lvalue>, _>(get()); //~ cannot be forwarded as
    // F: a conversion would make a temporary.
    forward::<String, Const<Lvalue>, _>("text"); //~ is not some kind of
}
