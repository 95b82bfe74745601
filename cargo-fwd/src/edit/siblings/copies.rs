//! What twins each have a copy of, and `sync` does not own: constants, imports, and the order of
//! variants. Bodies that are the same mean different things if those differ, so that is a warning.

use proc_macro2::{TokenStream, TokenTree};

use super::change::label;
use super::reconcile::{Wanted, header_of};
use super::renaming::Renaming;
use crate::compare::written::are_same;
use crate::report::Problem;
use crate::source::item::{Item, Kind};
use crate::source::resolve::{Meaning, Namespace};

const REMEDY: &str = "`sync` leaves this alone; edit it by hand, unless the difference is meant";

pub(super) fn differing(message: String, sibling: Item<'_>, written: Item<'_>) -> Problem {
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
    all.extend(written.contents().skip(1).filter(|_| written.body().is_none()).filter_map(
        |file| (file.enclosing().nth(1) == Some(written)).then(|| not_compared(twin, file)),
    ));
    let imports = written.imports(None).filter(|(_, it)| it.name != "*" && it.name != "_");
    for (declaration, import) in imports {
        let Some((other, _)) = twin.imports(Some(&import.name)).next() else { continue };
        let differs = |namespace| {
            let [own, other] = [written, twin]
                .map(|it| it.resolve_inside(namespace, std::slice::from_ref(&import.name)));
            !are_twins(&own, &other)
        };
        if differs(Namespace::Types) || differs(Namespace::Values) {
            let message = format!(
                "`{}` is imported from another place than in `{}`",
                import.name,
                label(written)
            );
            all.push(differing(message, other, declaration));
        }
    }
    all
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

/// Whether two things are one, or have paths that differ only in how they borrow.
fn are_twins(one: &Meaning<'_>, other: &Meaning<'_>) -> bool {
    let stems = |meaning: &Meaning<'_>| -> Vec<String> {
        match meaning {
            Meaning::Own(_) => meaning.key().split("::").map(fwd_engine::stem).collect(),
            Meaning::Foreign(path) => path.iter().map(|it| fwd_engine::stem(it)).collect(),
        }
    };
    one.is_like(other) || stems(one) == stems(other)
}
