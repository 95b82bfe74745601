//! Which parameters a hand-written family forwards, as far as its signatures show it.

use syn::spanned::Spanned;
use syn::{FnArg, Signature, Type};

use crate::edit::siblings::signature;
use crate::source::header::parameters;
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// The options that may say so, the likeliest first.
pub(super) fn ways(written: Item<'_>, twin: Option<Item<'_>>) -> Vec<Option<String>> {
    let may_borrow_two =
        |it: &Item<'_>| it.signature().iter().filter(|it| **it == "mut").count() > 1;
    let borrows_two = |sig: Signature| sig.inputs.iter().filter_map(borrowed).count() > 1;
    if !functions(written).filter(may_borrow_two).filter_map(signature::of).any(borrows_two) {
        return vec![None];
    }
    let own: Vec<&str> = lifetimes(written).collect();
    let gained = twin.into_iter().flat_map(lifetimes).find(|it| !own.contains(it));
    let visitor = Some(gained.map_or_else(|| "visitor".to_owned(), |it| format!("visitor = {it}")));
    let function = twin.filter(|_| written.kind() == Kind::Function);
    let Some((own, other)) = function.and_then(|it| signature::of(written).zip(signature::of(it)))
    else {
        let keeps_receiver = |sig: Signature| sig.inputs.first().and_then(borrowed).is_some();
        let may_visit =
            twin.is_none_or(|it| functions(it).filter_map(signature::of).any(keeps_receiver));
        return if may_visit { vec![visitor, None] } else { vec![None] };
    };
    let mut bases: Vec<String> = Vec::new();
    for (own, other) in own.inputs.iter().zip(&other.inputs) {
        bases.extend(borrowed(own).filter(|it| borrowed(other).is_none() && !bases.contains(it)));
    }
    let is_receiver_shared =
        own.receiver().is_some() && other.inputs.first().and_then(borrowed).is_none();
    let listed = Some(bases.join(", ")).filter(|it| !it.is_empty() && it != "Self");
    let has_visitor =
        lex::words(written.text()).iter().any(|it| it.contains("Visit") || it.starts_with("visit"));
    if has_visitor && !is_receiver_shared { vec![visitor, listed] } else { vec![listed] }
}

/// An item, its members, and theirs.
fn parts(item: Item<'_>) -> impl Iterator<Item = Item<'_>> {
    [item].into_iter().chain(item.children()).chain(item.children().flat_map(Item::children))
}

fn functions(item: Item<'_>) -> impl Iterator<Item = Item<'_>> {
    parts(item).filter(|it| it.kind() == Kind::Function)
}

/// Those that the functions and traits of an item declare.
fn lifetimes(item: Item<'_>) -> impl Iterator<Item = &str> {
    let declaring = parts(item).filter(|it| matches!(it.kind(), Kind::Function | Kind::Trait));
    declaring.flat_map(|it| parameters(&it.signature(), true))
}

/// What a parameter borrows mutably.
fn borrowed(input: &FnArg) -> Option<String> {
    match input {
        FnArg::Receiver(it) => {
            matches!(it.kind, syn::ReceiverKind::Reference(.., Some(_))).then(|| "Self".to_owned())
        }
        FnArg::Typed(typed) => match &*typed.ty {
            Type::Reference(it) if it.mutability.is_some() => {
                it.elem.span().source_text().filter(|it| !it.contains('\n'))
            }
            _ => None,
        },
    }
}
