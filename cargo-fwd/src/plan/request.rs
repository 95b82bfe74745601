//! What the engine is asked: an item and its options, as the attribute would get them.

use std::rc::Rc;

use fwd_engine::{Host, Sibling};
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::host::Source;
use crate::parsed::entry::{Entry, Kind};
use crate::parsed::marks::Mark;
use crate::parsed::place::Place;
use crate::parsed::project::Project;
use crate::report::{Outcome, Problem};

/// The traits whose method has its sibling in another impl, so that a mark on it is the impl's.
const TWIN_METHODS: [(&str, &str); 4] = [
    ("AsMut", "as_mut"),
    ("BorrowMut", "borrow_mut"),
    ("DerefMut", "deref_mut"),
    ("IndexMut", "index_mut"),
];

#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) place: Place,
    /// The file of a module that has one.
    pub(crate) contents: Option<Place>,
    options: TokenStream,
    item: TokenStream,
}

/// An item's tokens, less its `forwarding`.
pub(crate) fn bare(entry: &Entry) -> TokenStream {
    let own: Option<usize> = entry.forwarding().map(|(at, _)| at);
    let others = entry.trees.iter().enumerate().filter(|(at, _)| Some(at / 2) != own);
    others.map(|(_, tree)| tree.clone()).collect()
}

pub(crate) fn is_twin_method(method: &Place) -> bool {
    let is_in = |name: &str| {
        method.block().is_some_and(|it| it.label().starts_with(&format!("impl {name} for")))
    };
    TWIN_METHODS.iter().any(|(owner, name)| method.entry().name == *name && is_in(owner))
}

impl Request {
    /// For an item as it stands, with its own options if it has a `forwarding`.
    pub(crate) fn new(project: &Project, place: &Place) -> Outcome<Self> {
        let entry: &Entry = place.entry();
        let options: TokenStream =
            entry.forwarding().map(|(_, options)| options).unwrap_or_default();
        let mut request: Self =
            Self { place: place.clone(), contents: None, options, item: bare(entry) };
        if entry.kind == Kind::Module && entry.braces().is_none() {
            let missing = || {
                Problem::new(format!("the module `{}` has no file; create it", entry.name))
                    .at(place.spot())
                    .alone()
            };
            let contents: Place = project.contents(place)?.ok_or_else(missing)?;
            let mut trees: Vec<_> = request.item.into_iter().collect();
            trees.pop();
            request.item = trees.into_iter().chain(contents.entry().tokens()).collect();
            request.contents = Some(contents);
        } else if let Some(method) = place
            .children()
            .find(|it| entry.kind == Kind::Impl && it.is_marked() && is_twin_method(it))
        {
            let (attributes, block) = (
                &entry.trees[..entry.trees.len() - entry.head().len()],
                entry.around(entry.children.iter().map(bare).collect()),
            );
            request.item = quote!(#(#attributes)* #block);
            request.options =
                method.entry().forwarding().map(|(_, options)| options).unwrap_or_default();
        } else if entry.is_block()
            && !place.is_marked()
            && place.children().any(|it| it.is_marked())
        {
            // What has the attribute is the macro's to expand.
            let members =
                place.children().filter(|it| it.is_marked() || it.entry().forwarding().is_none());
            (request.options, request.item) =
                (TokenStream::new(), entry.around(members.map(|it| it.entry().tokens()).collect()));
        }
        Ok(request)
    }

    /// For an item as it would stand with these options. A method is taken apart from the others of
    /// its block.
    pub(crate) fn supposing(
        project: &Project,
        place: &Place,
        options: TokenStream,
    ) -> Outcome<Self> {
        let Some(block) = place.block() else {
            return Ok(Self { options, ..Self::new(project, place)? });
        };
        let method: TokenStream = place.entry().tokens();
        let item: TokenStream = block.entry().around(quote!(#[forwarding(#options)] #method));
        Ok(Self { place: block, contents: None, options: TokenStream::new(), item })
    }

    /// The siblings as they would be written in the source.
    pub(crate) fn siblings(&self, project: &Rc<Project>) -> Outcome<Vec<Sibling>> {
        let host: Rc<dyn Host> =
            Rc::new(Source { project: Rc::clone(project), request: self.clone() });
        fwd_engine::siblings(self.options.clone(), self.item.clone(), Some(host))
            .map_err(|it| self.problems(it))
    }

    /// The siblings as the attribute makes them.
    pub(crate) fn expanded(&self) -> Outcome<Vec<Sibling>> {
        fwd_engine::siblings(self.options.clone(), self.item.clone(), None)
            .map_err(|it| self.problems(it))
    }

    /// All that the attribute puts in the item's place.
    pub(crate) fn whole_expansion(&self) -> TokenStream {
        fwd_engine::attribute(self.options.clone(), self.item.clone())
    }

    /// The item that a span is in.
    pub(crate) fn holding(&self, span: Span) -> Option<Place> {
        self.contents.iter().chain([&self.place]).find_map(|place| place.holding(span))
    }

    pub(crate) fn problems(&self, errors: syn::Error) -> Vec<Problem> {
        let problem = |error: syn::Error| {
            let spot = self.holding(error.span()).map(|it| it.file.spot(error.span().byte_range()));
            Problem::new(error.to_string()).at(spot.unwrap_or_else(|| self.place.spot()))
        };
        errors.into_iter().map(problem).collect()
    }
}

/// A request for each item that has a mark or whose members do, if every mark is in a right place.
pub(crate) fn marked(project: &Project) -> Outcome<Vec<Request>> {
    let (mut requests, mut problems, mut roots): (Vec<Request>, Vec<Problem>, Vec<Place>) =
        Default::default();
    for file in project.files.iter().filter(|file| file.has_marks()) {
        match Place::root(file) {
            Ok(root) => roots.push(root),
            Err(own) => problems.extend(own),
        }
    }
    for place in roots.iter().flat_map(|root| outermost(root, &is_marked)) {
        Request::new(project, &place)
            .map_or_else(|own| problems.extend(own), |it| requests.push(it));
    }
    // The marks in the file of a marked module are that module's.
    let modules: Vec<Place> = requests.iter().filter_map(|it| it.contents.clone()).collect();
    requests.retain(|it| !modules.iter().any(|module| Rc::ptr_eq(&module.file, &it.place.file)));
    for root in &roots {
        problems.extend(
            root.parsed()
                .marks
                .iter()
                .enumerate()
                .filter_map(|(at, mark)| misplaced(root, at, mark, modules.contains(root))),
        );
    }
    if problems.is_empty() { Ok(requests) } else { Err(problems) }
}

fn is_marked(place: &Place) -> bool {
    place.is_marked() || (place.entry().is_block() && place.children().any(|it| it.is_marked()))
}

/// The items in a place that `is_wanted` accepts, and that are in no other such.
pub(crate) fn outermost(place: &Place, is_wanted: &dyn Fn(&Place) -> bool) -> Vec<Place> {
    place
        .children()
        .flat_map(|it| if is_wanted(&it) { vec![it] } else { outermost(&it, is_wanted) })
        .collect()
}

fn misplaced(root: &Place, index: usize, mark: &Mark, is_in_module: bool) -> Option<Problem> {
    let (file, holder): (_, Place) = (&root.file, root.at(mark.start));
    let around: Vec<Place> =
        std::iter::successors(Some(holder.clone()), |it| (it.depth() > 1).then(|| it.parent()))
            .collect();
    let refusal = |message: &str| Some(file.problem(mark.comment.clone(), message));
    if mark.name == "only" {
        let Some(only) = file.text[mark.comment.clone()]
            .split(']')
            .next()
            .filter(|_| is_in_module || around.iter().any(Place::is_marked))
        else {
            return Some(file.on_nothing(mark));
        };
        return if only.contains("mutable") {
            None
        } else {
            refusal(
                "the code under a comment is in the mutable form whatever this says; add `mutable`, or write this part in the sibling by hand",
            )
        };
    }
    let entry: &Entry = holder.entry();
    if holder.mark() != Some(index) {
        return match entry.kind {
            Kind::Macro if mark.start > entry.span.byte_range().start => refusal(
                "a mark inside a macro cannot be kept in step; mark the macro's call, or remove this",
            ),
            _ if entry.forwarding().is_some() && mark.start < entry.span.byte_range().start => {
                refusal("this item has `forwarding` already; put all the options in one")
            }
            _ => Some(file.on_nothing(mark)),
        };
    }
    if around[1..].iter().any(|it| it.entry().kind == Kind::Function && it.is_marked()) {
        return refusal(
            "the function around this is marked, and its siblings get this item too; remove the mark",
        );
    }
    let is_placed: bool = if holder.block().is_some() {
        entry.kind == Kind::Function
    } else {
        !matches!(entry.kind, Kind::Use | Kind::Other)
    };
    (!is_placed).then(|| file.on_nothing(mark))
}
