//! `show`.

use std::rc::Rc;

use fwd_engine::Sibling;
use proc_macro2::TokenStream;

use super::Status;
use crate::parsed::entry::Entry;
use crate::parsed::place::Place;
use crate::parsed::project::Project;
use crate::plan::insert::{self, indent_of};
use crate::plan::request::{self, Request};
use crate::report::{Outcome, Problem, Reporter};
use crate::text::format::{self, Piece};
use crate::text::print::reindent;

/// A written item, and the name and code of each of its other forms.
struct Family {
    written: Place,
    forms: Vec<(&'static str, TokenStream)>,
}

pub(crate) fn run(
    project: &Rc<Project>,
    name: Option<&str>,
    reporter: &Reporter,
) -> Outcome<Status> {
    let (mut families, mut problems): (Vec<Family>, Vec<Problem>) = Default::default();
    let marked = request::marked(project)?.into_iter().map(|it| (it, true));
    for (request, is_marked) in
        marked.chain(with_attribute(project)?.into_iter().map(|it| (it, false)))
    {
        let is_asked_for = |place: &Place| name.is_none_or(|name| has_name(place, &[], name));
        match if is_marked { request.siblings(project) } else { request.expanded() } {
            Ok(siblings) => families.extend(group(&request, siblings)),
            Err(own) if is_asked_for(&request.place) => problems.extend(own),
            Err(_) => {}
        }
    }
    families.retain(|it| name.is_none_or(|name| has_name(&it.written, &it.forms, name)));
    let mut failure: Option<Problem> = None;
    for Family { written, forms } in &families {
        let own: String = reindent(
            &written.file.text[written.entry().range()].replace("\r\n", "\n"),
            indent_of(written),
            "",
        );
        let own: String = if written.mark().is_some()
            && own.starts_with('#')
            && written.entry().forwarding().is_some_and(|it| it.0 == 0)
        {
            format!("// {own}")
        } else {
            own
        };
        let texts = [own].into_iter().chain(
            forms
                .iter()
                .map(|(_, code)| insert::text(code.clone(), &source_of(project, written), "")),
        );
        let mut pieces: Vec<Piece> = texts
            .map(|text| Piece { text, indent: String::new(), depth: 0, is_member: false })
            .collect();
        failure = failure.or(format::all(
            &mut pieces.iter_mut().collect::<Vec<_>>(),
            &written.file.is,
        )
        .err());
        reporter.print(&format!(
            "// ---- {}, at {}\n\n",
            written.label(),
            written.spot().position()
        ));
        for (form, piece) in ["mutable"].into_iter().chain(forms.iter().map(|it| it.0)).zip(pieces)
        {
            reporter.print(&format!("// {form}\n{}\n\n", piece.text));
        }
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

/// What has the text of an item: the file of a module, or the item itself.
fn source_of(project: &Project, written: &Place) -> Place {
    project.contents(written).ok().flatten().unwrap_or_else(|| written.clone())
}

fn with_attribute(project: &Project) -> Outcome<Vec<Request>> {
    let has_it = |place: &Place| place.entry().forwarding().is_some() && !place.is_marked();
    let files = project.files.iter().filter(|file| file.text.contains("forwarding"));
    let places = files
        .filter_map(|file| Place::root(file).ok())
        .flat_map(|root| request::outermost(&root, &has_it));
    places.map(|place| Request::new(project, &place)).collect()
}

fn group(request: &Request, siblings: Vec<Sibling>) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    for sibling in siblings {
        let written: Place =
            request.holding(sibling.written).unwrap_or_else(|| request.place.clone());
        match families.last_mut().filter(|last| last.written == written) {
            Some(family) => family.forms.push((sibling.form.word(), sibling.code)),
            None => {
                families.push(Family { written, forms: vec![(sibling.form.word(), sibling.code)] })
            }
        }
    }
    // `deduce` and bases make no siblings, but what they do make is of interest.
    if families.is_empty() {
        let whole: TokenStream = request.whole_expansion();
        families.push(Family { written: request.place.clone(), forms: vec![("expanded", whole)] });
    }
    families
}

/// `name` is that of any form, or of anything in one, with or without its type before it.
fn has_name(written: &Place, forms: &[(&str, TokenStream)], name: &str) -> bool {
    fn is_in(entry: &Entry, around: &str, owner: Option<&str>, name: &str) -> bool {
        let is_trait: bool = owner.is_none()
            && entry.key.strip_prefix("impl ").and_then(|it| it.split(['<', ' ']).next())
                == Some(name);
        ((entry.name == name || is_trait) && owner.is_none_or(|owner| owner == around))
            || entry.children.iter().any(|child| is_in(child, &entry.name, owner, name))
    }
    let mut parts = name.rsplit("::").map(|part| part.trim_start_matches("r#"));
    let (name, owner): (&str, Option<&str>) = (parts.next().unwrap_or(name), parts.next());
    let (parent, others) =
        (written.parent(), forms.iter().filter_map(|(_, code)| Entry::parse(code.clone()).ok()));
    let around: &str = &parent.entry().name;
    (owner.is_none() && written.block().is_some() && around == name)
        || is_in(written.entry(), around, owner, name)
        || others.into_iter().any(|it| is_in(&it, around, owner, name))
}
