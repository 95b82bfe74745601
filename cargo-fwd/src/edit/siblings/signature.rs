//! A body is written only under a signature that it fits.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{FnArg, Pat, ReceiverKind, ReturnType, Signature, Type};

use super::body::is_placeholder;
use super::change::{Obstacle, Proof};
use super::reconcile::{Wanted, header_of};
use super::renaming::{self, Renaming};
use super::shape::{Fit, Shape};
use crate::report::Problem;
use crate::source::header::{self, Borrow, Header};
use crate::source::item::Item;
use crate::source::lex;

/// That of a function, if it can be parsed.
pub(crate) fn of(function: Item<'_>) -> Option<Signature> {
    let end = function.body().map_or(function.range().end - 1, |it| it.start);
    let header = function.fragment_of(function.head()..end).ok()?.tokens;
    let parser = |input: syn::parse::ParseStream<'_>| {
        input.parse::<syn::Visibility>()?;
        input.parse::<Option<syn::Token![default]>>()?;
        input.parse::<Signature>()
    };
    syn::parse::Parser::parse2(parser, header).ok()
}

/// Why a body that is made from `written` would be wrong in `sibling`. Where there is no body to
/// lose, what is only doubtful does not count.
pub(crate) fn misfit(written: Item<'_>, sibling: Item<'_>, is_empty: bool) -> Option<Obstacle> {
    let [own, other] = [of(written)?, of(sibling)?];
    let [from, name] = [written.name(), sibling.name()];
    let problem = |message: String, remedy: &str| {
        Problem::new(message)
            .at(sibling.spot())
            .label(written.spot(), "its body is made from this")
            .help(remedy)
    };
    let anew = "change its signature too, or delete it to have it written anew";
    let is_unsafe = |item: Item<'_>| {
        item.signature().iter().take_while(|it| **it != "fn").any(|it| *it == "unsafe")
    };
    let firm = if is_unsafe(written) && !is_unsafe(sibling) {
        Some(format!("`{from}` is an `unsafe fn`, so its body is not safe in `{name}`"))
    } else if own.asyncness.is_some() != other.asyncness.is_some() {
        Some(format!("only one of `{name}` and `{from}` is `async`"))
    } else {
        moved(&own, &other)
            .map(|it| format!("`{name}` and `{from}` take `{it}` in different places"))
    };
    if let Some(message) = firm {
        return Some(Obstacle::firm(problem(message, anew)));
    }
    let least = if is_empty { Fit::Other } else { Fit::Unlikely };
    let shapes = |(item, sig)| shapes(item, sig);
    let [types, others] = [(written, &own), (sibling, &other)].map(shapes);
    let doubt = if let Some(at) =
        types.iter().zip(&others).position(|(it, other)| it.fit(other) >= least)
    {
        let verb = if at == 0 { "returns" } else { "takes" };
        problem(format!("`{name}` {verb} another type than `{from}`"), anew)
    } else if !is_empty && written.is_marked() && from != name && borrows_as_much(&own, &other) {
        let message = format!("`{name}` borrows as mutably as `{from}`, so it may be no sibling");
        problem(message, "if it is another function, name the sibling with `shared = name`")
    } else if !is_empty
        && consumes(sibling, &other)
        && fwd_engine::shared_name(from).is_some_and(|it| it == name)
    {
        let message = format!("`{name}` consumes `self`, so it may be no sibling of `{from}`");
        problem(message, "if it is another function, name the sibling with `shared = name`")
    } else {
        return None;
    };
    Some(Obstacle::doubt(doubt, Proof::Signatures))
}

/// A generic parameter that the `made` body needs, and that the sibling lacks.
pub(super) fn undeclared(
    wanted: Wanted<'_, '_>,
    sibling: Item<'_>,
    renaming: &Renaming,
    made: &TokenStream,
) -> Option<Obstacle> {
    let own = [wanted.header, header_of(wanted.lookup.written)];
    let theirs = [sibling.block().map_or("", header_of), header_of(sibling)];
    let name = sibling.name();
    let message = match renaming.clash(made) {
        Some(it) => format!(
            "`{it}` is a generic parameter for `{name}`, and something else in its new body"
        ),
        None => {
            let lacking = renaming::undeclared(&renaming.apply(made.clone()), &own, &theirs)?;
            format!("the new body of `{name}` needs the generic parameter `{lacking}`")
        }
    };
    let problem = Problem::new(message).at(sibling.spot());
    Some(Obstacle::firm(problem.help("give it the generic parameters of its twin")))
}

/// A bound that only the written side has: one of the function's own, or one on whose trait the
/// `new` body starts to call.
pub(super) fn unbounded<'i>(written: Item<'i>, sibling: Item<'i>, new: &str) -> Option<Obstacle> {
    /// A mutable form has these by nature: to copy on write, to be sent, or to leave a `Pin`.
    const NATURAL: [&str; 4] = ["Clone", "Send", "Sized", "Unpin"];
    let with_block = |it: Item<'i>| {
        [bounds(it, it), it.block().map(|block| bounds(block, it)).unwrap_or_default()].concat()
    };
    let mut theirs = with_block(sibling);
    theirs.extend(sibling.signature().windows(2).filter(|it| it[0] == "impl").map(|it| it[1]));
    let mut own = bounds(written, written);
    own.retain(|it| {
        !NATURAL.contains(it) && fwd_engine::shared_name(it).is_none() && !is_placeholder(sibling)
    });
    let old = lex::words(sibling.text());
    let new = lex::words(new);
    let calls = |name: &str| !old.contains(&name) && new.windows(2).any(|it| it == [name, "("]);
    let is_needed = |bound: &&str| match written.resolve(&[(*bound).to_owned()]).items() {
        [] => calls(&fwd_engine::stem(bound)),
        own => own.iter().flat_map(|it| it.members()).any(|it| calls(it.name())),
    };
    let is_lacking = |bound: &&str| !theirs.iter().any(|it| fwd_engine::are_related(it, bound));
    let lacking = with_block(written)
        .into_iter()
        .filter(is_lacking)
        .find(|it| own.contains(it) || is_needed(it))?;
    let problem = Problem::new(format!(
        "the new body of `{}` may need the bound `{lacking}`",
        sibling.name()
    ));
    let problem = problem.at(sibling.spot()).help("add it to its signature");
    Some(Obstacle::doubt(problem, Proof::Signatures))
}

/// The names that stand as bounds in the header of `item`, which is `function` or its block.
fn bounds<'i>(item: Item<'i>, function: Item<'i>) -> Vec<&'i str> {
    let parameters = parameters(function);
    let words = item.signature();
    let is_bounded = |word: &str| word == "Self" || parameters.contains(&word);
    let named = words.windows(3).filter(|it| it[1] == "+" || (it[1] == ":" && is_bounded(it[0])));
    named.map(|it| it[2]).filter(|it| it.starts_with(char::is_uppercase)).collect()
}

/// The generic ones of a function and its block, but for lifetimes.
fn parameters(function: Item<'_>) -> Vec<&str> {
    let headers = [function].into_iter().chain(function.block()).map(Item::signature);
    headers.flat_map(|it| header::parameters(&it, false)).collect()
}

pub(crate) fn takes_self(sig: &Signature) -> bool {
    sig.receiver().is_some_and(|it| matches!(it.kind, ReceiverKind::Value))
}

/// Whether it takes `self` by value, of a type that is known not to be `Copy`.
fn consumes(method: Item<'_>, sig: &Signature) -> bool {
    let is_copy = |ty: Item<'_>| {
        ty.attributes().any(|it| it.contains("Copy"))
            || ty.impls().iter().any(|it| it.header().and_then(Header::trait_name) == Some("Copy"))
    };
    let block =
        method.block().filter(|it| it.header().is_some_and(|it| it.borrow() == Borrow::None));
    let is_view = |ty: Item<'_>| ty.signature().iter().any(|it| it.starts_with('\''));
    takes_self(sig) && block.and_then(Item::subject).is_some_and(|it| !is_copy(it) && !is_view(it))
}

/// The name of each parameter that has one, less any leading `_`.
pub(super) fn names(sig: &Signature) -> Vec<Option<String>> {
    let name = |input: &FnArg| match input {
        FnArg::Typed(syn::PatType { pat, .. }) => match &**pat {
            Pat::Ident(it) => Some(it.ident.to_string().trim_start_matches('_').to_owned()),
            _ => None,
        },
        FnArg::Receiver(_) => None,
    };
    sig.inputs.iter().map(name).collect()
}

/// A parameter that both have, in different places.
fn moved(own: &Signature, other: &Signature) -> Option<String> {
    let [own, other] = [own, other].map(names);
    let mut pairs = own.iter().zip(&other);
    pairs.find(|(it, beside)| it.is_some() && it != beside && other.contains(it))?.0.clone()
}

/// That of its result, and then of each parameter.
fn shapes(function: Item<'_>, sig: &Signature) -> Vec<Shape> {
    let parameters = parameters(function);
    let unit: Type = syn::parse_quote!(());
    let result = match &sig.output {
        ReturnType::Type(_, ty) => ty,
        ReturnType::Default => &unit,
    };
    let inputs = sig.inputs.iter().filter_map(|it| match it {
        FnArg::Typed(typed) => Some(&*typed.ty),
        FnArg::Receiver(_) => None,
    });
    [result].into_iter().chain(inputs).map(|it| Shape::of(it, function, &parameters)).collect()
}

fn borrows_as_much(own: &Signature, other: &Signature) -> bool {
    let count = |sig: &Signature| {
        let types = sig.inputs.iter().map(|it| match it {
            FnArg::Typed(typed) => typed.ty.to_token_stream(),
            FnArg::Receiver(it) if matches!(it.kind, ReceiverKind::Value) => TokenStream::new(),
            FnArg::Receiver(it) => it.to_token_stream(),
        });
        let (generics, bounds) = (&sig.generics, &sig.generics.where_clause);
        let text = quote!(#(#types)* #generics #bounds).to_string();
        let is_mutable =
            |it: &&str| *it == "mut" || (lex::is_word(it) && fwd_engine::shared_name(it).is_some());
        (lex::words(&text).into_iter().filter(is_mutable).count(), text.contains("Pin"))
    };
    count(own).0 > 0 && count(own) == count(other)
}
