use fwd_core::Accessors;

#[derive(Accessors)]
pub struct Fields {
    #[accessors(copy, clone)] //~ `clone` cannot apply to a member that `copy` gives by value
    a: u8,
    #[accessors(into)] //~ no `set` or `with`
    b: u8,
    #[accessors(set, some)] //~ `some` needs an `Option`
    c: u8,
    #[accessors(const, deref_mut)] //~ no mutable form
    d: String,
    #[accessors(option_mut)] //~ `option_mut` needs an `Option`
    e: u8,
    #[accessors(unwrap)] //~ is for the variants of an enum
    f: u8,
    #[accessors(prefix)] //~ write this as `prefix = get_`
    g: u8,
    #[accessors(clone)] //~ E0277
    h: std::sync::Mutex<u8>,
}

#[derive(Accessors)]
#[accessors(not(is))] //~ is for the variants of an enum
#[accessors(common(a))] //~ `common` is for an enum
#[accessors(some)] //~ a type with no `set` or `with`
pub struct Defaults {
    a: u8,
}

#[derive(Accessors)]
#[accessors(common(id))] //~ `Stop` has no field `id`
#[accessors(common(at))] //~ `at` is a `u16` in `Stop` and a `u8` before it
pub enum Event {
    Start { id: u8, at: u8 },
    #[accessors(unwrap, not(owned))] //~ no owned form
    Stop { at: u16 },
}

fn main() {}
