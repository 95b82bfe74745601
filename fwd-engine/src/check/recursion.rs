//! Refuses a sibling that would call itself.

use std::collections::BTreeSet;

use proc_macro2::Delimiter;
use syn::Error;

use crate::emit;
use crate::facts::block::{Block, Header, SetNames, SiblingName};
use crate::facts::calls::OwnCall;
use crate::facts::package;
use crate::facts::scope::Reach;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::tokens::{self, Token};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// One sibling, and what stands around it.
pub(crate) struct Recursion<'r> {
    pub(crate) set: &'r SetNames,
    pub(crate) sibling: &'r SiblingName,
    pub(crate) declared: Option<&'r Member<'r>>,
    pub(crate) block: &'r Block<'r>,
    pub(crate) options: &'r Options,
}

impl Recursion<'_> {
    /// Fails where names alone show it. Otherwise says whether types may, and so rustc's own lint
    /// must be let see the sibling. With no rustc to ask, the source must show that they do not.
    pub(crate) fn judge(&self, calls: &[OwnCall], may_be_in_trait: bool) -> syn::Result<bool> {
        let Self { sibling: SiblingName { name, form, .. }, block, options, .. } = self;
        // In a trait impl, a renamed call may be to an inherent method.
        let is_certain = !block.is_trait_impl();
        let asks_rustc = emit::backend(&options.target).asks_rustc;
        let mut seen = BTreeSet::new();
        let mut is_suspect = false;
        for call in calls {
            let is_direct = call.name == *name;
            let is_renamed = call.name != call.written;
            let is_new = call.reach == Reach::Certain && !call.was_recursive;
            let is_doubtful = is_direct && (may_be_in_trait || !is_renamed);
            let route = if is_new && is_direct && (is_certain || !is_renamed) {
                String::new()
            } else if is_new
                && is_certain
                && !is_renamed
                && reaches(&call.name, name, block, &mut seen)
            {
                format!(" through `{}`", call.name)
            } else if !asks_rustc && self.may_come_back(call, is_doubtful) {
                return Err(Error::new(
                    call.span,
                    format!(
                        "the {} form `{name}` may call itself here, unless the type has a `{}` of its own; give it one, reach the data directly, or write this call in `{name}` yourself",
                        form.word(),
                        call.name
                    ),
                ));
            } else {
                is_suspect |= is_doubtful;
                continue;
            };
            let marker = options.target.attribute("only(mutable)");
            return Err(Error::new(
                call.span,
                format!(
                    "the {} form `{name}` would call itself{route}; reach the data directly, or if the result does not need this statement, put {marker} on it",
                    form.word()
                ),
            ));
        }
        Ok(is_suspect)
    }

    /// Whether the source has no other method for a call to mean. What a type lacks, it gets
    /// through `deref`.
    fn may_come_back(&self, call: &OwnCall, is_doubtful: bool) -> bool {
        let Self { sibling, block, options, .. } = self;
        let is_in_deref =
            sibling.name == "deref" && block.is_trait_impl() && call.reach == Reach::Certain;
        let is_made =
            |it: &Member<'_>| it.body().is_some_and(|(_, body)| tokens::has_word(body, &call.name));
        if !(is_doubtful || is_in_deref) || self.declared.is_some_and(is_made) {
            return false;
        }
        let Header::Impl(header) = &block.header else { return call.written != self.set.written };
        let owner = package::owner(header);
        let twin = owner.as_deref().and_then(|it| names::type_twin(it, sibling.form));
        let of_type = |name: &str| {
            let mut all = package::methods(&options.target, name);
            all.retain(|it| it.owner.is_some() && (it.owner == owner || it.owner == twin));
            all.retain(|it| block.is_trait_impl() && (it.is_inherent || !is_doubtful));
            all
        };
        let written = of_type(&call.written);
        let word = if sibling.form == Form::Shared { "forwarding" } else { sibling.form.word() };
        let is_coming = written.iter().any(|it| it.attributes.iter().any(|own| own == word));
        // A call to the function's own name that is no inherent one's goes to another impl.
        let is_delegated = call.written == self.set.written && written.is_empty();
        of_type(&call.name).is_empty() && !is_coming && !is_delegated
    }
}

/// The `f` of each `self.f(…)`, `Self::f` and `Owner::f`.
fn calls_on_self<'t>(code: &'t [Token], owner: Option<&str>) -> Vec<&'t Token> {
    let mut calls = Vec::new();
    tokens::find(code, &mut |rest| {
        match rest {
            [Token::Word(_, this), Token::Punct(_, '.'), name @ Token::Word(..), next, ..]
                if this == "self"
                    && (next.inside(Delimiter::Parenthesis).is_some() || next.is_joint(':')) =>
            {
                calls.push(name);
            }
            [
                Token::Word(_, ty),
                Token::Punct(_, ':'),
                Token::Punct(_, ':'),
                name @ Token::Word(..),
                ..,
            ] if ty == "Self" || Some(ty.as_str()) == owner => {
                calls.push(name);
            }
            _ => {}
        }
        false
    });
    calls
}

/// Whether one function of the block leads to another by calls on `self`.
fn reaches<'t>(from: &'t str, to: &str, block: &Block<'t>, seen: &mut BTreeSet<&'t str>) -> bool {
    let mut pending = vec![from];
    while let Some(name) = pending.pop() {
        if name == to {
            return true;
        }
        if let Some(code) = block.code.get(name).filter(|_| seen.insert(name)) {
            pending.extend(
                calls_on_self(code, block.self_type.as_deref()).into_iter().map(Token::name),
            );
        }
    }
    false
}
