//! `show`.

use std::sync::Arc;

use fwd_engine::Sibling;
use proc_macro2::TokenStream;

use super::Status;
use crate::edit::format::{self, Piece};
use crate::edit::siblings::change::label;
use crate::edit::siblings::generated::Generated;
use crate::edit::siblings::layout::Layout;
use crate::edit::siblings::marked::Marked;
use crate::edit::siblings::request::Request;
use crate::edit::siblings::splice::{indent_of, piece};
use crate::edit::text::reindent;
use crate::report::{Outcome, Problem, Reporter};
use crate::source::header::Header;
use crate::source::index::Index;
use crate::source::item::Item;
use crate::source::lex;

/// A written item, and the name and code of each of its other forms.
struct Family<'i, Code> {
    written: Item<'i>,
    forms: Vec<(&'static str, Code)>,
}

/// What was asked for, as in `get` or `Slab::get`.
#[derive(Clone, Copy)]
struct Name<'n> {
    owner: Option<&'n str>,
    own: &'n str,
}

pub(crate) fn run(index: &Arc<Index>, name: Option<&str>, reporter: &Reporter) -> Outcome<Status> {
    let Marked { items, misplaced } = Marked::of(index);
    let mut problems: Vec<Problem> = misplaced.into_iter().map(|it| it.1).collect();
    let is_outermost = |it: &Item<'_>| !it.enclosing().skip(1).any(Item::has_attribute);
    let others =
        index.items().filter(|it| it.has_attribute() && !it.is_in_macro() && is_outermost(it));
    let wanted = name.map(Name::of);
    let mut families = Vec::new();
    for item in items.into_iter().chain(others) {
        match families_of(index, item, wanted) {
            Ok(own) => families.extend(own),
            Err(own) if wanted.is_none_or(|it| it.is_of(item)) => problems.extend(own),
            Err(_) => {}
        }
    }
    let failure = format::all(families.iter_mut().flat_map(|it| &mut it.forms).map(|it| &mut it.1));
    for Family { written, forms } in &families {
        reporter.print(&format!(
            "// ---- {}, at {}\n\n",
            label(*written),
            written.spot().position()
        ));
        forms
            .iter()
            .for_each(|(form, piece)| reporter.print(&format!("// {form}\n{}\n\n", piece.text)));
    }
    failure.iter().for_each(|it| reporter.warning(it));
    match name {
        _ if !problems.is_empty() => return Err(problems),
        Some(name) if families.is_empty() => {
            return Err(Problem::new(format!("no family has the name `{name}`"))
                .help("`cargo fwd show` with no name prints them all")
                .alone());
        }
        None if families.is_empty() => reporter.status("Found", "no mark and no attribute"),
        _ => {}
    }
    Ok(Status::InStep)
}

fn families_of<'i>(
    index: &'i Arc<Index>,
    item: Item<'i>,
    name: Option<Name<'_>>,
) -> Outcome<Vec<Family<'i, Piece>>> {
    let request = Request::new(index, item).map_err(Problem::alone)?;
    let siblings = if item.has_attribute() { request.expanded() } else { request.siblings() };
    let siblings = siblings
        .map_err(|all| all.into_iter().map(|it| request.problem(&it)).collect::<Vec<_>>())?;
    let mut families = group(&request, siblings);
    families.retain(|it| name.is_none_or(|name| name.is_in(it)));
    let printed = families.into_iter().map(|Family { written, forms }| {
        let layout =
            Layout::of(&request, request.contents.filter(|_| written == item).unwrap_or(written));
        let own = reindent(&written.text().replace("\r\n", "\n"), indent_of(written), "");
        let others = forms.into_iter().map(|(form, code)| (form, layout.text(code, "")));
        let all = [("mutable", own)].into_iter().chain(others);
        Family { written, forms: all.map(|(form, text)| (form, piece(text, written))).collect() }
    });
    Ok(printed.collect())
}

fn group<'i>(request: &Request<'i>, siblings: Vec<Sibling>) -> Vec<Family<'i, TokenStream>> {
    let mut families: Vec<Family<'i, TokenStream>> = Vec::new();
    for sibling in siblings {
        let written = request.holding(sibling.written).unwrap_or(request.item);
        let form = (sibling.form.word(), sibling.code);
        match families.last_mut().filter(|last| last.written == written) {
            Some(family) => family.forms.push(form),
            None => families.push(Family { written, forms: vec![form] }),
        }
    }
    // `deduce` and bases make no siblings, but what they do make is of interest.
    if families.is_empty() {
        let forms = vec![("expanded", request.whole_expansion())];
        families.push(Family { written: request.item, forms });
    }
    families
}

impl<'n> Name<'n> {
    fn of(text: &'n str) -> Self {
        let mut parts = text.rsplit("::").map(lex::unraw);
        Self { own: parts.next().unwrap_or(text), owner: parts.next() }
    }

    /// Whether it is that of any form, or of anything in one.
    fn is_in(self, family: &Family<'_, TokenStream>) -> bool {
        let around = family.written.parent().map_or("", subject);
        let mut others = family.forms.iter().flat_map(|(_, code)| Generated::all(code.clone()));
        self.is_of(family.written) || others.any(|it| self.is_of_generated(&it, around))
    }

    fn is_of(self, written: Item<'_>) -> bool {
        let is_it =
            |it: Item<'_>| self.is(subject(it), it.header(), it.parent().map_or("", subject));
        written.block().is_some_and(|it| self.is(subject(it), None, ""))
            || [written].into_iter().chain(written.descendants()).any(is_it)
    }

    fn is_of_generated(self, item: &Generated, around: &str) -> bool {
        self.is(&item.name, item.header.as_ref(), around)
            || item.children.iter().any(|it| self.is_of_generated(it, &item.name))
    }

    fn is(self, name: &str, header: Option<&Header>, around: &str) -> bool {
        match self.owner {
            Some(owner) => owner == around && name == self.own,
            None => name == self.own || header.and_then(Header::trait_name) == Some(self.own),
        }
    }
}

/// Its name, or for an impl that of its type.
fn subject(item: Item<'_>) -> &str {
    item.header().and_then(|it| it.subject()?.last()).map_or(item.name(), String::as_str)
}
