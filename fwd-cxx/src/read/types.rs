//! Questions about the types in a signature.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{GenericArgument, Lifetime, PathArguments, Type};

use crate::model::Borrow;

/// The name of a type that is a path.
pub(crate) fn name(ty: &Type) -> Option<&Ident> {
    match ty {
        Type::Path(path) if path.qself.is_none() => {
            path.path.segments.last().map(|last| &last.ident)
        }
        _ => None,
    }
}

/// The `T` of `wrapper<T>`.
pub(super) fn inside<'t>(ty: &'t Type, wrapper: &str) -> Option<&'t Type> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == wrapper)?;
    match &last.arguments {
        PathArguments::AngleBracketed(list) if list.args.len() == 1 => match &list.args[0] {
            GenericArgument::Type(inner) => Some(inner),
            _ => None,
        },
        _ => None,
    }
}

/// The elements of an array or a slice, or the type arguments of a path.
pub(super) fn parts(ty: &Type) -> Vec<&Type> {
    match ty {
        Type::Array(array) => vec![&array.elem],
        Type::Slice(slice) => vec![&slice.elem],
        _ => name(ty).and_then(|name| inside(ty, &name.to_string())).into_iter().collect(),
    }
}

pub(super) fn same(one: &Type, other: &Type) -> bool {
    one.to_token_stream().to_string() == other.to_token_stream().to_string()
}

/// The lifetimes that a type spells, in order.
pub(crate) fn lifetimes(ty: &Type) -> Vec<Lifetime> {
    struct Collector(Vec<Lifetime>);

    impl VisitMut for Collector {
        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            self.0.push(lifetime.clone());
        }
    }

    let mut found = Collector(Vec::new());
    found.visit_type_mut(&mut ty.clone());
    found.0
}

pub(crate) fn borrow(ty: &Type) -> Option<Borrow> {
    let pinned = inside(ty, "Pin");
    let Type::Reference(reference) = pinned.unwrap_or(ty) else { return None };
    Some(Borrow {
        lifetime: reference.lifetime.clone().filter(|lifetime| lifetime.ident != "_"),
        is_mutable: reference.mutability.is_some(),
        is_pinned: pinned.is_some(),
        target: (*reference.elem).clone(),
    })
}

/// Whether C++ passes a borrow of this as a view, not as a reference.
pub(super) fn is_view(target: &Type) -> bool {
    matches!(target, Type::Slice(_)) || name(target).is_some_and(|name| name == "str")
}

/// Every word in a piece of syntax. A lifetime's has no tick.
pub(crate) fn words(syntax: &dyn ToTokens) -> Vec<String> {
    fn collect(tokens: TokenStream, words: &mut Vec<String>) {
        for tree in tokens {
            match tree {
                TokenTree::Ident(word) => words.push(word.to_string()),
                TokenTree::Group(group) => collect(group.stream(), words),
                _ => {}
            }
        }
    }
    let mut words = Vec::new();
    collect(syntax.to_token_stream(), &mut words);
    words
}

/// `name`, with underscores added until it is not taken.
pub(crate) fn fresh(name: &str, taken: &[String]) -> String {
    let mut name = name.to_owned();
    while taken.contains(&name) {
        name.push('_');
    }
    name
}
