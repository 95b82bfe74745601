//! Checks the guess at what a result borrows from, where its lifetime is left out.

use proc_macro2::Ident;
use syn::{Lifetime, Type};

use super::types;
use crate::model::{Form, Model, Parameter, Passing};

const TEXT: [&str; 5] = ["CxxString", "String", "str", "u8", "c_char"];
const NUMBERS: [&str; 12] =
    ["bool", "f32", "f64", "i8", "i16", "i32", "i64", "isize", "u16", "u32", "u64", "usize"];

/// The result of a set, whose lifetime was left out and is taken to be `lender`.
pub(super) struct Guess<'g> {
    pub(super) lender: &'g Lifetime,
    /// The result in each form.
    pub(super) results: &'g [Type],
    pub(super) model: &'g Model,
}

impl Guess<'_> {
    /// Another parameter that a free function may return a borrow of. cxx would have asked.
    pub(super) fn of_function(&self, parameters: &[Parameter]) -> Option<Ident> {
        parameters.iter().find(|it| self.may_lend(it)).map(|it| it.name.clone())
    }

    /// cxx takes the receiver too. But a result that changes with the form of an argument is likely
    /// to borrow from that, and so is a mutable borrow that a shared receiver cannot give.
    pub(super) fn of_method(&self, parameters: &[Parameter]) -> Option<Ident> {
        let Passing::AsWritten(receiver) = &parameters[0].kind else { return None };
        let is_shared = types::borrow(receiver).is_some_and(|it| !it.is_mutable);
        let is_mutable =
            |ty: &Type| !super::doubts::mutable_borrows(ty, self.model, false, 0).is_empty();
        let follows = self.results.iter().any(|ty| !types::same(ty, &self.results[0]))
            || (is_shared && self.results.iter().any(is_mutable));
        let mut forwarded = parameters.iter().filter(|it| matches!(it.kind, Passing::Forwarded(_)));
        forwarded.find(|it| follows && self.may_lend(it)).map(|it| it.name.clone())
    }

    fn may_lend(&self, parameter: &Parameter) -> bool {
        let ty = parameter.in_form(Form::Mutable);
        let is_other = |it: &Lifetime| it != self.lender && it.ident != "static";
        match types::borrow(&ty) {
            Some(borrow) => {
                borrow.lifetime.as_ref().is_none_or(is_other)
                    && self.results.iter().any(|result| may_hold(&borrow.target, result))
            }
            None => types::lifetimes(&self.model.with_lifetimes(&ty)).iter().any(is_other),
        }
    }
}

/// Text holds only text, and numbers only numbers of their type. Nothing is known of a class.
fn may_hold(owner: &Type, result: &Type) -> bool {
    let Some(result) = types::borrow(result) else { return !types::lifetimes(result).is_empty() };
    let element = |ty: &Type| {
        let inner = types::parts(ty).first().copied().unwrap_or(ty);
        types::name(inner).map(ToString::to_string).unwrap_or_default()
    };
    let own = element(owner);
    let wanted = element(&result.target);
    // A `&str` is a view, with no string object behind it.
    let is_object = matches!(&*wanted, "CxxString" | "String");
    if TEXT.contains(&&*own) {
        if is_object { own == wanted } else { TEXT.contains(&&*wanted) }
    } else {
        !NUMBERS.contains(&&*own) || own == wanted || wanted == "u8"
    }
}
