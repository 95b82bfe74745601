//! Keeps the body of a sibling function in step, or the rules or arguments of a macro.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

use super::change::{Change, label};
use super::layout::Layout;
use super::reconcile::{Reconciler, Wanted, header_of};
use super::renaming::Renaming;
use super::splice::{Splice, indent_of};
use super::{Fault, cautions, comments, copies, scopes, signature, unreadable};
use crate::compare::written::{are_same, words};
use crate::report::Problem;
use crate::source::item::{Item, Kind};

impl<'i> Reconciler<'_, 'i> {
    pub(super) fn body(&mut self, wanted: Wanted<'_, 'i>, sibling: Item<'i>) {
        let Some(body) = wanted.generated.body() else { return };
        let written = wanted.lookup.written;
        let renaming = match sibling.block().filter(|it| Some(*it) != written.block()) {
            Some(block) => Renaming::between(wanted.header, header_of(block)),
            None => Renaming::default(),
        };
        let made = TokenStream::from(TokenTree::from(body.clone()));
        let new = renaming.apply(made.clone());
        let range = sibling.body().unwrap_or_default();
        let old = sibling.fragment_of(range.clone()).map(|it| it.tokens);
        let own = &sibling.file().text()[range.clone()];
        // A twin module is given its imports, and is compared as a whole.
        let is_apart = wanted.lookup.scope == written.scope();
        if old.as_ref().is_ok_and(|old| are_same(&new, old)) {
            self.plan.warnings.extend(
                is_apart.then(|| copies::in_body(own, sibling, written)).into_iter().flatten(),
            );
            return;
        }
        let lost = |problem| Fault { item: written, problem, is_unreadable: true };
        let fault = sibling.file().fault().or_else(|| Some(unreadable::fault(sibling)?.problem));
        let old = match fault.map_or(old, Err) {
            Ok(old) => old,
            Err(problem) => return self.plan.faults.push(lost(problem)),
        };
        let text = Layout::of(self.request, written).as_written(new.clone(), indent_of(sibling));
        let merged = comments::merge(own, &text);
        let splice = match sibling.kind() {
            Kind::Function => Splice::body(sibling, &merged.text),
            _ => Splice::fixed(range.clone(), merged.text.clone()),
        };
        let mut change = Change::updating(sibling, splice, written);
        if sibling.kind() == Kind::Function {
            change.hinder(signature::undeclared(wanted, sibling, &renaming, &made));
            change.hinder(signature::misfit(written, sibling, is_placeholder(sibling)));
            change.hinder(signature::unbounded(written, sibling, &text));
            change
                .hinder(is_apart.then(|| scopes::obstacle(&text, own, written, sibling)).flatten());
        }
        change.warnings = about_comments(&merged, range.start, sibling);
        if sibling.kind() == Kind::Function && !is_placeholder(sibling) {
            change.warnings.extend(cautions::all(written, sibling, own, &text));
        }
        change.respelled = respelled(new, old);
        self.plan.changes.push(change);
    }
}

/// Whether a function has no body yet, or one that only stands in for one.
pub(super) fn is_placeholder(function: Item<'_>) -> bool {
    if function.kind() != Kind::Function {
        return false;
    }
    let text = &function.file().text()[function.body().unwrap_or_default()];
    let words = crate::source::lex::words(text);
    match words.iter().copied().filter(|it| *it != ";").collect::<Vec<_>>()[..] {
        [] | ["{", "}"] => !text.contains('/'),
        ["{", "todo" | "unimplemented", "!", _, _, "}"] => true,
        ["{", "todo" | "unimplemented", "!", _, message, _, "}"] => message.ends_with('"'),
        _ => false,
    }
}

/// `start` is where the old body is in its file.
fn about_comments(merged: &comments::Merged, start: usize, sibling: Item<'_>) -> Vec<Problem> {
    let name = label(sibling);
    let at = |bytes: &Range<usize>, message: String| {
        sibling.file().problem(start + bytes.start..start + bytes.end, message)
    };
    let lost = merged.lost.iter().filter(|_| !is_placeholder(sibling));
    let lost = lost.map(|it| at(it, format!("this comment of `{name}` went with its statement")));
    let doubted = merged.doubted.iter().map(|it| {
        at(it, format!("this comment of `{name}` stays, and its statement has changed"))
            .help("check that it still holds")
    });
    lost.chain(doubted).collect()
}

/// Where two bodies are of one length, each written name that the old one has in another spelling.
/// It pairs only names that differ in how they borrow: `first` for `last` is more likely a bug.
fn respelled(new: TokenStream, old: TokenStream) -> Vec<(String, String)> {
    let [new, old] = [new, old].map(words);
    let is_name = |it: &str| syn::parse_str::<syn::Ident>(it).is_ok();
    let pairs =
        new.iter().zip(&old).filter(|(made, own)| new.len() == old.len() && made.0 != own.0);
    let pairs = pairs.filter_map(|((_, span), (own, _))| Some((span.source_text()?, own.clone())));
    pairs
        .filter(|(it, own)| is_name(it) && is_name(own) && fwd_engine::are_related(it, own))
        .collect()
}
