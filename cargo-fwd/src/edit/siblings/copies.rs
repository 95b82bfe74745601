//! What twins each have a copy of, and `sync` does not own: constants, imports, and the order of
//! variants. Bodies that are the same mean different things if those differ, so that is a warning.

use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

use super::change::label;
use super::reconcile::{Wanted, header_of};
use super::renaming::Renaming;
use super::scopes;
use crate::compare::written::are_same;
use crate::report::Problem;
use crate::source::item::{Item, Kind};

const REMEDY: &str = "`sync` leaves this alone; edit it by hand, unless the difference is meant";

fn differing(message: String, sibling: Item<'_>, written: Item<'_>) -> Problem {
    Problem::new(message).at(sibling.spot()).label(written.spot(), "its twin").help(REMEDY)
}

/// For a constant that the engine makes.
pub(super) fn constant(wanted: Wanted<'_, '_>, sibling: Item<'_>) -> Option<Problem> {
    let renaming = Renaming::between(wanted.header, sibling.block().map_or("", header_of));
    other_value(renaming.apply(wanted.generated.head()), sibling, wanted.lookup.written)
}

fn other_value(new: TokenStream, sibling: Item<'_>, written: Item<'_>) -> Option<Problem> {
    let is_before = |it: &TokenTree| !matches!(it, TokenTree::Punct(it) if it.as_char() == '=');
    let value = |code: TokenStream| code.into_iter().skip_while(is_before).collect::<TokenStream>();
    let message = || format!("`{}` has another value than its twin", sibling.label());
    (!are_same(&value(new), &value(tokens(sibling)?)))
        .then(|| differing(message(), sibling, written))
}

fn tokens(item: Item<'_>) -> Option<TokenStream> {
    item.fragment_of(item.head()..item.range().end).ok().map(|it| it.tokens)
}

/// For what two modules have under one name. `made` gives a constant as the engine makes it.
pub(super) fn in_modules(
    written: Item<'_>,
    twin: Item<'_>,
    made: &dyn Fn(&str) -> Option<TokenStream>,
) -> Vec<Problem> {
    let mut all = Vec::new();
    for member in written.members().filter(|it| !it.is_in_macro()) {
        let is_alike = |it: &Item<'_>| {
            it.kind() == member.kind() && !it.condition().excludes(&member.condition())
        };
        let Some(other) = twin.find(member.name()).find(is_alike) else { continue };
        match member.kind() {
            Kind::Constant if member.name() != "_" => {
                let new = made(member.name()).or_else(|| tokens(member));
                all.extend(new.and_then(|it| other_value(it, other, member)));
            }
            Kind::Module if member.body().is_none() => all.push(not_compared(other, member)),
            _ => {}
        }
    }
    let files = written.contents().skip(1).filter(|it| it.enclosing().nth(1) == Some(written));
    all.extend(files.map(|it| not_compared(twin, it)));
    let known: BTreeSet<_> = twin.contents().flat_map(|it| scopes::paths(it.text())).collect();
    let code = written.members().filter(|it| !matches!(it.kind(), Kind::Use | Kind::Module));
    let used: BTreeSet<_> = code.flat_map(|it| scopes::paths(it.text())).collect();
    let is_own = |module: Item<'_>, name: &str| module.find(name).next().is_some();
    let both =
        used.intersection(&known).filter(|it| !is_own(written, &it[0]) || !is_own(twin, &it[0]));
    all.extend(both.filter_map(|it| other_meaning(it.clone(), [written, twin], twin, written)));
    all
}

/// For the body of a sibling that is in another module than the written function.
pub(super) fn in_body(body: &str, sibling: Item<'_>, written: Item<'_>) -> Vec<Problem> {
    let both = [written, sibling].map(Item::scope);
    let paths = (both[0] != both[1]).then(|| scopes::paths(body)).into_iter().flatten();
    paths.filter_map(|it| other_meaning(it, both, sibling, written)).collect()
}

fn other_meaning<'i>(
    path: Vec<String>,
    both: [Item<'i>; 2],
    sibling: Item<'i>,
    written: Item<'i>,
) -> Option<Problem> {
    let found = scopes::disagreement(path, both)?;
    match (found.written.items(), found.sibling?.items()) {
        ([own], [other])
            if [own, other].map(|it| it.kind()) == [Kind::Constant; 2]
                && other.scope() == both[1] =>
        {
            other_value(tokens(*own)?, *other, *own)
        }
        _ => {
            let import = |at: usize| both[at].imports(Some(&found.path[0])).next().map(|it| it.0);
            let message = format!(
                "`{}` comes from another place than for `{}`",
                found.path.join("::"),
                label(written)
            );
            Some(differing(message, import(1).unwrap_or(sibling), import(0).unwrap_or(written)))
        }
    }
}

/// The order of variants shows in a cast or a derived `Ord`, and that of fields in the latter.
pub(super) fn in_types(
    new: &syn::Item,
    old: &syn::Item,
    twin: Item<'_>,
    written: Item<'_>,
) -> Option<Problem> {
    let parts = |item: &syn::Item| -> Vec<(String, TokenStream)> {
        let value = |it: &syn::Variant| it.discriminant.as_ref().map(|it| &it.1).to_token_stream();
        match item {
            syn::Item::Enum(it) => {
                it.variants.iter().map(|it| (it.ident.to_string(), value(it))).collect()
            }
            syn::Item::Struct(it) if twin.attributes().any(|it| it.contains("PartialOrd")) => it
                .fields
                .iter()
                .flat_map(|it| &it.ident)
                .map(|it| (it.to_string(), TokenStream::new()))
                .collect(),
            _ => Vec::new(),
        }
    };
    let own: HashMap<_, _> =
        parts(old).into_iter().enumerate().map(|(at, it)| (it.0, (at, it.1))).collect();
    let mut seen = HashSet::new();
    let new = parts(new).into_iter().filter(|it| seen.insert(it.0.clone()));
    let pairs: Vec<_> =
        new.filter_map(|(name, value)| Some((own.get(&name)?, name, value))).collect();
    let [name, from] = [twin, written].map(label);
    let message = if pairs.is_sorted_by_key(|it| it.0.0) {
        let is_other =
            |value: &TokenStream, own: &TokenStream| !value.is_empty() && !are_same(value, own);
        let (_, variant, _) = pairs.iter().find(|(own, _, value)| is_other(value, &own.1))?;
        format!("`{name}::{variant}` has another value than its twin")
    } else {
        let parts = if matches!(old, syn::Item::Enum(_)) { "variants" } else { "fields" };
        format!("`{name}` has its {parts} in another order than `{from}`")
    };
    Some(differing(message, twin, written))
}

fn not_compared(twin: Item<'_>, written: Item<'_>) -> Problem {
    Problem::new(format!(
        "a mark covers one file, so `{}` was not compared with its twin",
        label(twin)
    ))
    .at(twin.spot())
    .label(written.spot(), "its twin")
    .help("`cargo fwd check` compares them")
}
