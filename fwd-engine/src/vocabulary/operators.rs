//! The operators of `core::ops`.

/// The trait, method and sign of each binary operator. `…Assign` and `…_assign` are its compound form.
const BINARY: [(&str, &str, &str); 10] = [
    ("Add", "add", "+"),
    ("BitAnd", "bitand", "&"),
    ("BitOr", "bitor", "|"),
    ("BitXor", "bitxor", "^"),
    ("Div", "div", "/"),
    ("Mul", "mul", "*"),
    ("Rem", "rem", "%"),
    ("Shl", "shl", "<<"),
    ("Shr", "shr", ">>"),
    ("Sub", "sub", "-"),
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
    BINARY.into_iter().find_map(|(binary, method, _)| match name.strip_prefix(binary)? {
        "" => Some(Operator::Binary),
        "Assign" => Some(Operator::Assigning(binary, method)),
        _ => None,
    })
}

/// Whether a trait of this name is an operator.
pub fn is_operator(name: &str) -> bool {
    of_trait(name).is_some()
}

/// The method that a binary sign such as `+` or `+=` calls.
pub(crate) fn method(sign: &str) -> Option<String> {
    BINARY.into_iter().find_map(|(_, method, own)| match sign.strip_prefix(own)? {
        "" => Some(method.to_owned()),
        "=" => Some(format!("{method}_assign")),
        _ => None,
    })
}

pub(crate) fn unary_method(sign: &str) -> Option<String> {
    (sign != "*").then(|| if sign == "-" { "neg" } else { "not" }.to_owned())
}
