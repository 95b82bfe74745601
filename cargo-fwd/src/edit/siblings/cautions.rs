//! What a new body may need of the sibling's attributes and signature, which are its author's.

use super::signature;
use crate::report::Problem;
use crate::source::item::Item;
use crate::source::lex;

/// `old` and `new` are the sibling's bodies.
pub(super) fn all(written: Item<'_>, sibling: Item<'_>, old: &str, new: &str) -> Vec<Problem> {
    let name = sibling.name();
    let [old, new] = [old, new].map(lex::words);
    let is_const = |item: Item<'_>| {
        item.signature().iter().take_while(|it| **it != "fn").any(|it| *it == "const")
    };
    let is_new_call = |it: &&[&str]| it[1] == "(" && is_function(it[0]) && !old.contains(&it[0]);
    let call = new.windows(2).find(is_new_call).filter(|_| is_const(sibling) && !is_const(written));
    let call = call.map(|it| {
        format!("only `{name}` is a `const fn`, and it now calls `{}`, which may not be", it[0])
    });

    let is_used = |words: &[&str], own: &str| {
        words.iter().any(|it| *it == own || it.contains(&format!("{{{own}")))
    };
    let parameters = signature::of(sibling).map(|it| signature::names(&it)).unwrap_or_default();
    let unused =
        parameters.into_iter().flatten().filter(|it| is_used(&old, it) && !is_used(&new, it));
    let unused = unused.map(|it| format!("`{name}` no longer uses `{it}`; call it `_{it}`"));

    let own = lints(sibling);
    let lints = lints(written).into_iter().filter(|it| !own.contains(it) && !it.contains("mut"));
    let lints = lints
        .map(|it| format!("`{}` allows `{it}`, and `{name}` may have to as well", written.name()));
    call.into_iter()
        .chain(unused)
        .chain(lints)
        .map(|it| Problem::new(it).at(sibling.spot()))
        .collect()
}

fn is_function(word: &str) -> bool {
    word.starts_with(char::is_lowercase) && syn::parse_str::<syn::Ident>(word).is_ok()
}

/// Those that its own attributes allow.
fn lints(item: Item<'_>) -> Vec<String> {
    let lists = item.attributes().filter_map(|it| match &lex::words(it)[..] {
        ["#", "[", "allow" | "expect", "(", list @ .., ")", "]"] => Some(list.to_vec()),
        _ => None,
    });
    let named =
        |list: Vec<&str>| list.split(|it| *it == ",").map(<[&str]>::concat).collect::<Vec<_>>();
    lists
        .flat_map(named)
        .filter(|it| !it.is_empty() && !it.contains('=') && it != "dead_code")
        .collect()
}
