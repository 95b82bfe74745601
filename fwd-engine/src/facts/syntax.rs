//! Questions about how an expression is spelled.

use syn::{Attribute, Expr, UnOp};

use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Macro};

pub(crate) fn macro_kind(call: &syn::Macro) -> Macro {
    let last = call.path.segments.last();
    last.map_or(Macro::Unknown, |last| standard::macro_kind(&last.ident.to_string()))
}

/// Whether `expr` makes a new value that borrows nothing mutably, whatever it reads.
pub(crate) fn is_fresh(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Repeat(_) => true,
        Expr::Macro(call) => match macro_kind(&call.mac) {
            Macro::Collects => call.mac.tokens.to_string().contains(';'),
            kind => kind == Macro::Formats,
        },
        Expr::MethodCall(call) => row(call).is(standard::COPIES),
        Expr::Call(call) => callee_name(&call.func).is_some_and(|name| name == "with_capacity"),
        _ => false,
    }
}

/// Whether `expr` makes a container, which is the variable's own whatever it holds.
pub(crate) fn is_container(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Array(_) => true,
        Expr::Macro(call) => macro_kind(&call.mac) == Macro::Collects,
        Expr::MethodCall(call) => call.method == "collect" || call.method == "peekable",
        Expr::Call(call) => matches!(peel(&call.func), Expr::Path(callee)
            if callee.path.segments.iter().rev().take(2).any(|it| standard::is_container(&it.ident.to_string()))
                && !callee_name(&call.func).is_some_and(|it| names::has_mut_word(&it.to_string()))),
        _ => false,
    }
}

/// Whether `expr` is `&mut []`.
pub(crate) fn is_empty_borrow(expr: &Expr) -> bool {
    matches!(expr, Expr::Reference(it) if matches!(&*it.expr, Expr::Array(array) if array.elems.is_empty()))
}

/// What is known of the method that a call names.
pub(crate) fn row(call: &syn::ExprMethodCall) -> &'static standard::Method {
    standard::method(&call.method.to_string())
}

/// What a `?`, an `unwrap()` or the like applies to.
pub(crate) fn unwrapped(expr: &Expr) -> &Expr {
    match peel(expr) {
        Expr::Try(inner) => unwrapped(&inner.expr),
        Expr::MethodCall(call) if row(call).is(standard::UNWRAPS) => unwrapped(&call.receiver),
        other => other,
    }
}

/// What a field or element is part of, short of any dereference.
pub(crate) fn whole(place: &mut Expr) -> &mut Expr {
    match place {
        Expr::Paren(syn::ExprParen { expr: inner, .. })
        | Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Index(syn::ExprIndex { expr: inner, .. }) => whole(inner),
        _ => place,
    }
}

pub(crate) fn is_assignment(op: syn::BinOp) -> bool {
    use syn::BinOp as Op;
    matches!(
        op,
        Op::AddAssign(_)
            | Op::SubAssign(_)
            | Op::MulAssign(_)
            | Op::DivAssign(_)
            | Op::RemAssign(_)
            | Op::BitXorAssign(_)
            | Op::BitAndAssign(_)
            | Op::BitOrAssign(_)
            | Op::ShlAssign(_)
            | Op::ShrAssign(_)
    )
}

/// An attribute with no name, which no source can hold. It tags a use of a variable that an owned
/// form borrows in place, from before the walk until the walk reaches it.
pub(crate) fn in_place_tag() -> Attribute {
    let path = syn::Path { leading_colon: None, segments: syn::punctuated::Punctuated::new() };
    Attribute {
        pound_token: Default::default(),
        style: syn::AttrStyle::Outer,
        bracket_token: Default::default(),
        meta: syn::Meta::Path(path),
    }
}

pub(crate) fn is_tag(attr: &Attribute) -> bool {
    attr.path().segments.is_empty()
}

pub(crate) fn callee_name(callee: &Expr) -> Option<&syn::Ident> {
    match peel(callee) {
        Expr::Path(path) => path.path.segments.last().map(|last| &last.ident),
        _ => None,
    }
}

pub(crate) fn peel(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => peel(&inner.expr),
        Expr::Group(inner) => peel(&inner.expr),
        _ => expr,
    }
}

/// What a field access, index or dereference applies to.
pub(crate) fn projected(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Field(field) => Some(&field.base),
        Expr::Index(index) => Some(&index.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => Some(&unary.expr),
        _ => None,
    }
}

/// What a place starts from.
pub(crate) fn root(place: &Expr) -> &Expr {
    projected(peel(place)).map_or(peel(place), root)
}

pub(crate) fn variable_name(expr: &Expr) -> Option<String> {
    match peel(expr) {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident().map(names::text),
        _ => None,
    }
}

pub(crate) fn is_self(expr: &Expr) -> bool {
    matches!(peel(expr), Expr::Path(path) if path.path.is_ident("self"))
}
