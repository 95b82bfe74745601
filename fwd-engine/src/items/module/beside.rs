//! A twin that stands beside the written module, as it does in source. It cannot reach what is
//! private there, nor know what a macro declares, so it is refused where it needs either.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Span};
use syn::spanned::Spanned;

use super::entry::Entry;
use crate::facts::block::Block;
use crate::input::error::Errors;
use crate::input::member::{Member, visibility};
use crate::input::options::Options;
use crate::input::tokens::{self, Token, has_word, spelling, to_stream};
use crate::vocabulary::names;

/// What the items of a twin need of the written module.
pub(super) struct Needs<'n> {
    pub(super) code: &'n [Token],
    /// The names in that code.
    pub(super) used: &'n BTreeSet<String>,
    pub(super) options: &'n Options,
}

impl Needs<'_> {
    /// Whether the twin uses this name, and has nothing of its own by it.
    fn wants(&self, name: &str) -> bool {
        self.used.contains(name) && !self.options.target.declares(name)
    }

    /// Refuses an inherited item that the twin needs, if it or the part needed is private.
    pub(super) fn check(
        &self,
        entry: &Entry<'_>,
        is_displaced: bool,
        all: &[Entry<'_>],
        errors: &mut Errors,
    ) {
        let name = entry.text();
        // A trait may be needed for its methods alone, and a constant that no item names by a macro.
        let is_implied =
            entry.members.iter().filter_map(Member::name).any(|it| self.used.contains(it.1))
                || (matches!(entry.member.keyword(), "const" | "static")
                    && all.iter().filter(|it| has_word(it.member.tokens, &name)).count() == 1
                    && self.has(
                        &|rest| matches!(rest, [_, bang, Token::Group(..), ..] if bang.is('!')),
                    ));
        if !(is_displaced
            || self.wants(&name)
            || (is_implied && !self.options.target.declares(&name)))
        {
            return;
        }
        let Some(ident) = entry.name() else { return };
        if visibility(entry.member.tokens).is_empty() {
            return refuse(&format!("`{name}`"), ident.span(), errors);
        }
        let impls = all.iter().filter(|it| it.member.keyword() == "impl");
        let own = impls.filter(|it| {
            Block::of(&it.member)
                .is_ok_and(|it| it.inherent().is_some() && it.self_type.as_ref() == Some(&name))
        });
        let methods = own.flat_map(|it| &it.members).filter(|it| visibility(it.tokens).is_empty());
        for (method, text) in methods.filter_map(Member::name) {
            if self.has(&|rest| matches!(rest, [owner, _, _, last, ..] if owner.name() == name && last.name() == text)) {
                refuse(&format!("`{name}::{text}`"), method.span(), errors);
            }
        }
        let Ok(item) = syn::parse2::<syn::ItemStruct>(to_stream(entry.member.tokens)) else {
            return;
        };
        for (field, member) in item.fields.iter().zip(item.fields.members()) {
            let text = spelling(&member);
            let is_reached = |rest: &[Token]| match (rest, &field.ident) {
                ([owner, Token::Group(_, Delimiter::Parenthesis, _), ..], None) => {
                    owner.name() == name
                }
                ([owner, Token::Group(_, Delimiter::Brace, inner), ..], Some(_)) => {
                    let starts = |it: &[Token]| {
                        it.first().is_some_and(|it| it.word() == text)
                            && it.get(1).is_none_or(|it| it.is(':'))
                    };
                    owner.name() == name && inner.split(|it| it.is(',')).any(starts)
                }
                _ => false,
            };
            if matches!(field.vis, syn::Visibility::Inherited) && self.has(&is_reached) {
                refuse(&format!("the field `{text}` of `{name}`"), field.ty.span(), errors);
            }
        }
    }

    /// The names that the twin needs of what a macro call shows to be public. It is refused if it has
    /// another name that only the call may declare, since an unknown one in a pattern matches all.
    pub(super) fn of_call<'t>(
        &self,
        call: &Entry<'t>,
        all: &[Entry<'_>],
        errors: &mut Errors,
    ) -> Vec<Entry<'t>> {
        let arguments = match call.member.macro_call() {
            Some((_, Token::Group(_, _, inner))) => inner,
            _ => call.member.body().map_or(&[][..], |it| it.1),
        };
        let mut shown = Entry::all(Member::all(arguments), self.options, &mut Errors::default());
        shown.retain(|it| {
            matches!(it.member.keyword(), "static" | "const" | "fn" | "struct" | "enum" | "type")
                && it.name().is_some()
        });
        let is_import = |it: &&Entry<'_>| it.member.keyword() == "use";
        let has_glob = all
            .iter()
            .filter(is_import)
            .any(|it| tokens::find(it.member.tokens, &mut |it| it[0].is('*')).is_some());
        let is_known = |name: &str| {
            all.iter().chain(&shown).any(|it| it.text() == name)
                || all.iter().filter(is_import).any(|it| has_word(it.member.tokens, name))
                || self.has(&|rest| matches!(rest, [before, last, ..] if last.name() == name && (before.is(':') || matches!(before.word(), "const" | "static"))))
        };
        let is_suspect = |name: &&String| {
            let is_shown = has_word(arguments, name);
            names::is_constant(name)
                && (is_shown || (!has_glob && shown.is_empty()))
                && self.wants(name)
                && !is_known(name)
        };
        if let Some(name) = self.used.iter().find(is_suspect) {
            errors.add(call.member.keyword_span(), format!(
                "the twin module needs `{name}`, which this macro may declare; import it there, or call the macro outside the module"
            ));
        }
        shown
    }

    fn has(&self, matches: &dyn Fn(&[Token]) -> bool) -> bool {
        tokens::find(self.code, &mut |rest| matches(rest)).is_some()
    }
}

pub(super) fn refuse(what: &str, span: Span, errors: &mut Errors) {
    errors
        .add(span, format!("the twin module needs {what}, which is private; make it `pub(super)`"));
}
