//! The options that a hand-written family may need.

use proc_macro2::{Span, TokenStream};
use syn::{FnArg, Item, Signature, Type};

use crate::compare::written::words;
use crate::parsed::entry::{Entry, Kind};
use crate::parsed::key;
use crate::parsed::place::Place;
use crate::parsed::project::Project;
use crate::plan::{Plan, lookup};

fn trait_name(entry: &Entry) -> Option<&str> {
    entry.key.strip_prefix("impl ")?.split_once(" for ")?.0.split('<').next()
}

/// The shared twin of the trait that an impl is for.
pub(super) fn twin_trait(entry: &Entry) -> Option<String> {
    fwd_engine::shared_name(trait_name(entry)?)
}

pub(super) fn is_operator(entry: &Entry) -> bool {
    trait_name(entry).is_some_and(fwd_engine::is_operator)
        && !entry.key.contains("&mut")
        && fwd_engine::shared_name(&entry.name).is_none()
}

/// Whether more than its name suggests that an item has a twin.
pub(super) fn shows_borrow(entry: &Entry) -> bool {
    match entry.syntax().filter(|_| matches!(entry.kind, Kind::Impl | Kind::Type)) {
        Some(Item::Impl(header)) => {
            let ty: TokenStream = quote::ToTokens::to_token_stream(&header.self_ty);
            twin_trait(entry).is_some()
                || is_operator(entry)
                || entry.key.contains("&mut")
                || has_word(ty, "'")
        }
        Some(_) => {
            ["'", "mut"].iter().any(|word| has_word(entry.head().iter().cloned().collect(), word))
        }
        None => true,
    }
}

fn has_word(tokens: TokenStream, word: &str) -> bool {
    words(tokens).iter().any(|(own, _)| own == word)
}

/// The lists of options to try, the likeliest first, each with the shared form that it means if that
/// is known.
pub(super) fn options(project: &Project, written: &Place) -> Vec<(Vec<String>, Option<Place>)> {
    let entry: &Entry = written.entry();
    let named: Vec<(Option<String>, Option<Place>)> = match entry.kind {
        Kind::Impl if is_operator(entry) => {
            return [vec![], vec!["not(owned)".to_owned()], vec!["owned".to_owned()]]
                .map(|it| (it, None))
                .into();
        }
        // Its bounds are what makes it sound, and those are not kept in step.
        Kind::Impl if entry.head()[0].to_string() == "unsafe" && entry.children.is_empty() => {
            Vec::new()
        }
        Kind::Impl if twin_trait(entry).is_some() || entry.key.contains("&mut") => {
            vec![(None, None)]
        }
        Kind::Impl => twins(project, written, Kind::Type)
            .into_iter()
            .map(|(option, _)| (option, None))
            .collect(),
        Kind::Function if entry.braces().is_none() => Vec::new(),
        Kind::Type if written.block().is_some() || !shows_borrow(entry) => Vec::new(),
        Kind::Function | Kind::Type | Kind::Trait | Kind::Module => {
            twins(project, written, entry.kind)
        }
        _ => Vec::new(),
    };
    let mut all: Vec<(Vec<String>, Option<Place>)> = Vec::new();
    for (name, twin) in named {
        let contents =
            |place: &Place| project.contents(place).ok().flatten().unwrap_or_else(|| place.clone());
        let (own, other): (Place, Option<Place>) = (contents(written), twin.as_ref().map(contents));
        let vouched: Option<String> = (entry.kind != Kind::Type
            && has_word(own.entry().tokens(), "unsafe"))
        .then(|| "unsafe".to_owned());
        for forwarded in forwarded(&own, other.as_ref()) {
            all.push((
                forwarded.into_iter().chain(name.clone()).chain(vouched.clone()).collect(),
                twin.clone(),
            ));
        }
    }
    all
}

/// The items whose names make them the shared form, and the option that names each.
fn twins(project: &Project, written: &Place, kind: Kind) -> Vec<(Option<String>, Option<Place>)> {
    let name: &str = &written.entry().name;
    let Some(regular) = fwd_engine::shared_name(name) else { return Vec::new() };
    let (scope, block): (Place, Option<Place>) = (written.scope(), written.block());
    let found = |name: &str| {
        lookup::sibling(project, written, &scope, block.as_ref().map(Place::entry), &kind.key(name))
    };
    let is_related = |other: &Entry| {
        other.kind == kind
            && other.name != regular
            && fwd_engine::shared_name(&other.name).is_none()
            && fwd_engine::are_related(name, &other.name)
    };
    let others =
        written.parent().children().filter(|it| is_related(it.entry())).collect::<Vec<_>>();
    let others = others.into_iter().map(|it| {
        (Some(format!("shared = {}", it.file.text[it.entry().span.byte_range()].to_owned())), it)
    });
    let mut all: Vec<(Option<String>, Place)> =
        found(&regular).into_iter().take(1).map(|it| (None, it)).chain(others).collect();
    all.retain(|(_, twin)| kind != Kind::Function || is_shared_form(written.entry(), twin.entry()));
    let mut all: Vec<(Option<String>, Option<Place>)> =
        all.into_iter().map(|(option, twin)| (option, Some(twin))).collect();
    // The twin of an impl's type may be imported, or the standard library's.
    if written.entry().kind == Kind::Impl && all.is_empty() {
        all.push((None, None));
    }
    all
}

fn signature(function: &Entry) -> Option<Signature> {
    let Item::Fn(item) = syn::parse2(function.around(TokenStream::new())).ok()? else {
        return None;
    };
    Some(item.sig)
}

fn is_shared_form(written: &Entry, other: &Entry) -> bool {
    let muts = |sig: &Signature| {
        words(quote::quote!(#sig))
            .iter()
            .filter(|(word, _)| word == "mut" || fwd_engine::shared_name(word).is_some())
            .count()
    };
    let both: Option<(Signature, Signature)> = signature(written).zip(signature(other));
    both.is_some_and(|(own, other)| {
        own.inputs.len() == other.inputs.len() && muts(&other) + 1 < muts(&own)
    })
}

/// What a parameter borrows mutably.
fn borrowed(input: &FnArg) -> Option<String> {
    match input {
        FnArg::Receiver(it) => {
            matches!(it.kind, syn::ReceiverKind::Reference(.., Some(_))).then(|| "Self".to_owned())
        }
        FnArg::Typed(typed) => match &*typed.ty {
            Type::Reference(it) if it.mutability.is_some() => {
                syn::spanned::Spanned::span(&it.elem).source_text().filter(|it| !it.contains('\n'))
            }
            _ => None,
        },
    }
}

/// The ways to say what is forwarded, as far as the twin's signatures show it.
fn forwarded(written: &Place, twin: Option<&Place>) -> Vec<Option<String>> {
    let is_visitor = |function: &Entry| {
        signature(function).is_some_and(|sig| sig.inputs.iter().filter_map(borrowed).count() > 1)
    };
    let all = |place: &Place| {
        [place.clone()]
            .into_iter()
            .chain(place.children())
            .chain(place.children().flat_map(|it| it.children().collect::<Vec<_>>()))
            .collect::<Vec<_>>()
    };
    let functions =
        |place: &Place| all(place).into_iter().filter(|it| it.entry().kind == Kind::Function);
    if !functions(written).any(|it| is_visitor(it.entry())) {
        return vec![None];
    }
    let own: Vec<String> = all(written).iter().flat_map(lifetimes).collect();
    let gained: Option<String> =
        twin.into_iter().flat_map(all).flat_map(|it| lifetimes(&it)).find(|it| !own.contains(it));
    let visitor: Option<String> =
        Some(gained.map_or_else(|| "visitor".to_owned(), |it| format!("visitor = '{it}")));
    let both = twin
        .filter(|_| written.entry().kind == Kind::Function)
        .and_then(|it| signature(written.entry()).zip(signature(it.entry())));
    let Some((own, other)) = both else {
        let keeps_receiver = |it: Place| {
            signature(it.entry()).is_some_and(|sig| sig.inputs.first().and_then(borrowed).is_some())
        };
        return if twin.is_none_or(|it| functions(it).any(keeps_receiver)) {
            vec![visitor, None]
        } else {
            vec![None]
        };
    };
    let bases: Vec<String> = own
        .inputs
        .iter()
        .zip(&other.inputs)
        .filter_map(|(own, other)| borrowed(own).filter(|_| borrowed(other).is_none()))
        .collect();
    let is_receiver_shared: bool = own.receiver().is_some() && borrowed(&other.inputs[0]).is_none();
    let mut unique: Vec<String> = Vec::new();
    bases.into_iter().for_each(|it| unique.extend((!unique.contains(&it)).then_some(it)));
    let listed: Option<String> =
        Some(unique.join(", ")).filter(|it| !it.is_empty() && it != "Self");
    let has_visitor: bool = words(written.entry().tokens())
        .iter()
        .any(|(word, _)| word.contains("Visit") || word.starts_with("visit"));
    if has_visitor && !is_receiver_shared { vec![visitor, listed] } else { vec![listed] }
}

/// The lifetimes that a function or trait declares.
fn lifetimes(place: &Place) -> Vec<String> {
    let generics: Option<syn::Generics> = match place.entry().kind {
        Kind::Function => signature(place.entry()).map(|sig| sig.generics),
        Kind::Trait => place
            .entry()
            .syntax()
            .and_then(|it| if let Item::Trait(it) = it { Some(it.generics) } else { None }),
        _ => None,
    };
    generics.iter().flat_map(|it| key::parameters(it, true)).map(|it| it.to_string()).collect()
}

/// The options that add a form.
pub(super) fn other_forms(written: &Place) -> Vec<String> {
    let forms: &[&str] =
        if written.entry().kind == Kind::Function { &["owned", "pinned"] } else { &["owned"] };
    forms.iter().map(|it| (*it).to_owned()).collect()
}

/// The `rename` that would make each stale body what it is. It pairs only names that differ in how they
/// borrow: `first` for `last` is more likely a bug.
pub(super) fn renames(plan: &Plan) -> Option<String> {
    let mut pairs: Vec<String> = Vec::new();
    for (new, old) in plan.changes.iter().filter_map(|it| it.bodies.clone()) {
        let [new, old]: [Vec<(String, Span)>; 2] = [new, old].map(words);
        for ((made, span), (wanted, _)) in new.iter().zip(&old).filter(|_| new.len() == old.len()) {
            let is_name = |it: &str| syn::parse_str::<syn::Ident>(it).is_ok();
            let written: Option<String> = (made != wanted).then(|| span.source_text()).flatten();
            let pair: Option<String> = written
                .filter(|it| is_name(it) && is_name(wanted) && fwd_engine::are_related(it, wanted))
                .map(|it| format!("{it} => {wanted}"));
            pairs.extend(pair.filter(|it| !pairs.contains(it)));
        }
    }
    (!pairs.is_empty()).then(|| format!("rename({})", pairs.join(", ")))
}
