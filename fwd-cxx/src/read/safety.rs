//! Refuses the sets through which safe Rust could reach a memory error, or the wrong function.

use syn::{Error, Lifetime, Type};

use super::types;
use crate::model::{Borrow, Form, Model, Outcome, Passing, Set};

/// cxx's and Rust's own types, which can have no inherent method from the bridge.
const FOREIGN: [&str; 8] =
    ["Box", "CxxString", "CxxVector", "SharedPtr", "String", "UniquePtr", "Vec", "WeakPtr"];

/// The methods of `CxxString` and `CxxVector`.
const CONTAINER_METHODS: [(&str, &[&str]); 2] = [
    (
        "CxxString",
        &[
            "as_bytes",
            "as_c_str",
            "as_ptr",
            "clear",
            "is_empty",
            "len",
            "push_bytes",
            "push_str",
            "reserve",
            "to_str",
        ],
    ),
    (
        "CxxVector",
        &[
            "as_mut_slice",
            "as_slice",
            "capacity",
            "get",
            "index_mut",
            "is_empty",
            "iter",
            "iter_mut",
            "len",
            "pop",
            "push",
            "reserve",
        ],
    ),
];

pub(super) fn check(set: &Set, model: &Model) -> syn::Result<()> {
    let has_owned: bool = set.results.iter().any(|(form, _)| *form == Form::Owned);
    let is_box = |ty: &Type| types::name(ty).is_some_and(|name| name == "Box");
    if let Some(borrow) = set.forwarded().find(|it| has_owned && model.holds(&it.target, &is_box)) {
        let message: &str = "a move leaves a `Box` null, and Rust still owns this one; leave the owned form out, or bind a function that takes it by value";
        return Err(Error::new_spanned(&borrow.target, message));
    }
    // As in cxx, the caller of an `unsafe fn` answers for what it returns.
    if let Some((form, _)) = set
        .results
        .iter()
        .find(|(form, outcome)| form.is_const() && !set.is_unsafe && lends_mutably(set, outcome))
    {
        let word: &str = form.word();
        return Err(Error::new(
            set.name.span(),
            format!(
                "the {word} form would give a mutable borrow from a shared one; write `by_form! {{ {word} => &…, _ => … }}` as the result, or leave the form out with `not({word})`"
            ),
        ));
    }
    check_name(set, model, has_owned)
}

/// Whether a result is a mutable borrow of anything but an argument that is mutable in every form.
fn lends_mutably(set: &Set, outcome: &Outcome) -> bool {
    let Some(result) = outcome.ty.as_ref().and_then(types::borrow).filter(|it| it.is_mutable)
    else {
        return false;
    };
    let own: &Option<Lifetime> = &result.lifetime;
    let is_source = |it: Borrow| it.is_mutable && it.lifetime == *own;
    let is_lent = |kind: &Passing| matches!(kind, Passing::AsWritten(ty) if types::borrow(ty).is_some_and(is_source));
    set.forwarded().any(|it| it.lifetime == *own)
        || !set.parameters.iter().any(|it| is_lent(&it.kind))
}

/// An inherent method of what holds the receiver would be called in place of the set.
fn check_name(set: &Set, model: &Model, has_owned: bool) -> syn::Result<()> {
    let (Some(class), name) = (&set.class, set.name.to_string()) else { return Ok(()) };
    let refusal = |problem: String| Err(Error::new(set.name.span(), problem));
    if !set.forwards_receiver() {
        let is_built = crate::conditions::hold(&set.conditions);
        if is_built && model.plain_methods.contains(&(class.to_string(), name)) {
            return refusal(format!(
                "a plain method is also called `{}`; rename one with `#[rust_name = \"…\"]`",
                set.title()
            ));
        }
        let message: String = format!(
            "a `{class}` can be the receiver only if it is forwarded; list `Self`, or bind a free function"
        );
        return if FOREIGN.iter().any(|it| class == it) { refusal(message) } else { Ok(()) };
    }
    let is_plain: bool = set.forwarded().next().is_some_and(|it| !it.is_pinned);
    let owner: &str = match CONTAINER_METHODS
        .iter()
        .find(|(own, methods)| class == own && methods.contains(&&*name))
    {
        Some((owner, _)) => owner,
        None if has_owned && is_plain && matches!(&*name, "take" | "replace") => "RvalueRef",
        None => return Ok(()),
    };
    refusal(format!(
        "`{owner}::{name}` would be called in place of this; give it another name with `#[rust_name = \"…\"]`"
    ))
}
