//! Finds the sets that may be unsound or run the wrong function, where a right one looks the same.

use syn::{Lifetime, Type};

use super::types;
use crate::model::{Form, Model, Passing, Set};
use crate::warning::Warning;

pub(crate) fn warnings(model: &Model) -> Vec<Warning> {
    let is_built =
        |set: &Set| crate::conditions::hold(model.conditions.iter().chain(&set.conditions));
    let of_set = |set: &Set| {
        let texts = [guessed_lifetime(set), lent_mutably(set, model), shadowed(set, model)];
        let span = set.name.span();
        texts.into_iter().flatten().map(move |text| Warning { span, text })
    };
    model.sets.iter().filter(|set| !set.is_checked && is_built(set)).flat_map(of_set).collect()
}

fn guessed_lifetime(set: &Set) -> Option<String> {
    let other = set.other_lender.as_ref()?;
    Some(format!(
        "the result of `{}` must not borrow from `{other}`, since its lifetime is left out; name the lifetimes",
        set.title()
    ))
}

/// A struct or a view that a const form returns may carry a mutable borrow.
fn lent_mutably(set: &Set, model: &Model) -> Option<String> {
    let result_of = |form: Form| set.results.iter().find(|it| it.0 == form)?.1.ty.as_ref();
    let lends = |form: &Form| {
        let Some(ty) = result_of(*form) else { return false };
        // An author who gives the const form a type of its own has picked one that only reads.
        let is_common = result_of(Form::Mutable).is_none_or(|other| types::same(ty, other));
        let borrows = mutable_borrows(ty, model, is_common, 0);
        borrows.iter().any(|lifetime| !is_lent_in_every_form(set, model, lifetime))
    };
    let word =
        [Form::Shared, Form::Frozen].into_iter().find(lends).filter(|_| !set.is_unsafe)?.word();
    Some(format!(
        "two results of the {word} form of `{}` must not reach one object mutably; give that form a type that only reads with `by_form!`, or leave it out with `not({word})`",
        set.title()
    ))
}

fn is_lent_in_every_form(set: &Set, model: &Model, lifetime: &Lifetime) -> bool {
    let lends = |kind: &Passing| match kind {
        Passing::AsWritten(ty) => mutable_borrows(ty, model, false, 0).contains(lifetime),
        Passing::Forwarded(_) => false,
    };
    set.parameters.iter().any(|it| lends(&it.kind))
        && set.forwarded().all(|it| it.lifetime.as_ref() != Some(lifetime))
}

/// The lifetimes for which a value of this type borrows something mutably. With `guesses`, a class
/// counts if a method of it gives a mutable borrow, or if its methods are in another bridge.
pub(super) fn mutable_borrows(
    ty: &Type,
    model: &Model,
    guesses: bool,
    depth: usize,
) -> Vec<Lifetime> {
    if let Some(borrow) = types::borrow(ty) {
        return borrow.lifetime.filter(|_| borrow.is_mutable).into_iter().collect();
    }
    let inner = |ty: &Type| mutable_borrows(ty, model, guesses, depth + 1);
    let Some(own) = model.own_type(ty).filter(|_| depth <= model.own_types.len() * 3) else {
        return types::parts(ty).into_iter().flat_map(inner).collect();
    };
    let arguments = types::lifetimes(ty);
    if guesses && own.fields.is_empty() && (own.is_alias || own.lends_mutably) {
        return arguments;
    }
    let held: Vec<Lifetime> = own.fields.iter().flat_map(inner).collect();
    let pairs = own.lifetimes.iter().zip(arguments);
    pairs.filter(|(declared, _)| held.contains(declared)).map(|(_, argument)| argument).collect()
}

/// Rust prefers an inherent method to the set, for the receivers that it takes.
fn shadowed(set: &Set, model: &Model) -> Option<String> {
    let key = (set.class.as_ref()?.to_string(), set.name.to_string());
    model.plain_methods.contains(&key).then(|| {
        format!(
            "a plain method is also called `{}`, and must do the same, since it runs in place of a form; rename one with `#[rust_name = \"…\"]`",
            set.title()
        )
    })
}
