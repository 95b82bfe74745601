use fwd_core::Accessors;

#[derive(Accessors)]
pub struct Fields<'a> {
    #[accessors(option)] //~ `option` needs an `Option`, and this is a `String`
    a: String,
    #[accessors(cpoy)] //~ did you mean `copy`?
    b: u8,
    #[accessors(copy, copy)] //~ given twice
    c: u8,
    #[accessors(const, set)] //~ `set` cannot apply to a `const` member
    d: u8,
    #[accessors(mutable)] //~ cannot apply to a shared reference
    e: &'a u8,
    #[accessors(skip, copy)] //~ a skipped member
    pub f: u8,
    #[accessors(vis = "pub")] //~ write this as `vis = pub(crate)`
    g: u8,
}

#[derive(Accessors)]
#[accessors(option)]
pub struct Inherited(#[accessors(rename = a)] u8); //~ not(option)

#[derive(Accessors)]
#[accessors(rename = a)] //~ names one member
pub struct Tuple(pub u8); //~ a tuple field needs a name

#[derive(Accessors)]
#[accessors(pinned)] //~ `pinned` cannot apply to an enum
pub enum Variants {
    Ref(u8),
    RefMut(u8), //~ `Ref` and `RefMut` both give a method `as_ref_mut`
    #[accessors(copy)] //~ a variant with no fields
    Unit,
    Field(#[accessors(copy)] u8), //~ put it on the variant
}

#[derive(Accessors)]
pub union Union { //~ reading a union is `unsafe`
    pub a: u8,
}

#[derive(Accessors)]
#[repr(Rust, packed)]
pub struct Packed {
    #[accessors(take)] //~ a field of a packed struct
    a: u32,
}

fn main() {}
