//! The names that code declares: variables, lifetimes and type parameters.

use std::collections::{BTreeMap, BTreeSet};

use syn::visit_mut::{self, VisitMut};

use super::align::Alignment;
use super::code::Code;

#[derive(Default)]
struct Declared(BTreeSet<String>);

impl VisitMut for Declared {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        let name = pattern.ident.to_string();
        self.0.extend((!name.starts_with(char::is_uppercase)).then_some(name));
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_generic_param_mut(&mut self, parameter: &mut syn::GenericParam) {
        self.0.insert(match parameter {
            syn::GenericParam::Lifetime(it) => it.lifetime.to_string(),
            syn::GenericParam::Type(it) => it.ident.to_string(),
            syn::GenericParam::Const(it) => it.ident.to_string(),
        });
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        arguments(call).iter_mut().for_each(|it| self.visit_expr_mut(it));
    }
}

/// The arguments of a macro, if they are expressions.
pub(crate) fn arguments(call: &syn::Macro) -> Vec<syn::Expr> {
    let list = syn::punctuated::Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated;
    call.parse_body_with(list).map(Vec::from_iter).unwrap_or_default()
}

pub(crate) fn declared(code: &Code) -> BTreeSet<String> {
    let mut all = Declared::default();
    code.syntax().iter_mut().for_each(|it| all.visit_item_mut(it));
    all.0
}

pub(crate) fn uses(code: &Code, name: &str) -> bool {
    (0..code.atoms.len()).any(|at| code.at(at) == name && code.is_free_name(at))
}

/// The declared names of `old` that `new` has under another name, in the same places.
pub(crate) fn renamed(old: &Code, new: &Code) -> BTreeMap<String, String> {
    let (before, after) = (declared(old), declared(new));
    let gone: Vec<&String> = before.iter().filter(|it| !uses(new, it)).collect();
    let come: Vec<&String> = after.iter().filter(|it| !uses(old, it)).collect();
    if gone.is_empty() || come.is_empty() {
        return BTreeMap::new();
    }
    let blanked = |code: &Code, names: &[&String]| {
        let mut blank = code.clone();
        for (at, atom) in blank.atoms.iter_mut().enumerate() {
            if code.is_free_name(at) && names.contains(&&atom.text) {
                let is_variable = !atom.text.starts_with(char::is_uppercase);
                atom.key = format!("{:?} {is_variable}", atom.kind);
            }
        }
        blank
    };
    let mut votes = BTreeMap::new();
    for (at, other) in Alignment::new(&blanked(old, &gone), &blanked(new, &come)).pairs() {
        if old.is_free_name(at) && gone.iter().any(|it| *it == old.at(at)) {
            *votes.entry((old.at(at), new.at(other))).or_insert(0) += 1;
        }
    }
    let is_unrivalled = |(from, to): (&str, &str), count: usize| {
        let rivals = votes.iter().filter(|((left, right), _)| (*left == from) != (*right == to));
        rivals.into_iter().all(|(_, other)| *other < count)
    };
    let sure = votes.iter().filter(|(names, count)| is_unrivalled(**names, **count));
    sure.map(|((from, to), _)| ((*from).to_owned(), (*to).to_owned())).collect()
}

/// A name that merged code uses and does not declare, though a side that it was made from does.
pub(crate) fn dangling(merged: &Code, sides: [&Code; 2]) -> Option<String> {
    let own = declared(merged);
    let known = sides.map(declared);
    let is_outer = |name: &String| {
        sides.iter().zip(&known).any(|(side, all)| uses(side, name) && !all.contains(name))
    };
    let lost = |name: &&String| !own.contains(*name) && uses(merged, name) && !is_outer(name);
    known.iter().flatten().find(lost).cloned()
}

/// The same code with other names for some types, lifetimes or variables.
pub(crate) fn with_names(code: &Code, names: &BTreeMap<String, String>) -> Code {
    let mut text = code.text.clone();
    for (_, atom) in code.atoms.iter().enumerate().rev().filter(|(at, _)| code.is_free_name(*at)) {
        if let Some(name) = names.get(&atom.text) {
            text.replace_range(atom.bytes.clone(), name);
        }
    }
    code.like(&text)
}
