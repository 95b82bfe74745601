//! The operators of `core::ops`.

/// The trait and method of each binary operator. `…Assign` and `…_assign` are its compound form.
const BINARY: [(&str, &str); 10] = [
    ("Add", "add"),
    ("BitAnd", "bitand"),
    ("BitOr", "bitor"),
    ("BitXor", "bitxor"),
    ("Div", "div"),
    ("Mul", "mul"),
    ("Rem", "rem"),
    ("Shl", "shl"),
    ("Shr", "shr"),
    ("Sub", "sub"),
];
const UNARY: [&str; 2] = ["Neg", "Not"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Unary,
    Binary,
    /// With the trait and method of the binary operator that it goes with.
    Assigning(&'static str, &'static str),
}

pub(crate) fn of_trait(name: &str) -> Option<Operator> {
    if UNARY.contains(&name) {
        return Some(Operator::Unary);
    }
    BINARY.into_iter().find_map(|(binary, method)| match name.strip_prefix(binary)? {
        "" => Some(Operator::Binary),
        "Assign" => Some(Operator::Assigning(binary, method)),
        _ => None,
    })
}

/// Whether a trait of this name is an operator.
pub fn is_operator(name: &str) -> bool {
    of_trait(name).is_some()
}
