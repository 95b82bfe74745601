//! Keeps the fields and variants of a twin type in step. Those that only it has stay.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Fields, Type};

use super::change::{Change, Obstacle, Proof, label};
use super::layout::Layout;
use super::reconcile::{Reconciler, Wanted, header_of};
use super::regions::Region;
use super::renaming::{self, Renaming};
use super::request::Request;
use super::splice::Splice;
use super::{Fault, copies};
use crate::compare::written::are_same;
use crate::edit::text::past_comment;
use crate::report::Problem;
use crate::source::fragment::Fragment;
use crate::source::item::Item;
use crate::source::lex;

/// A field or a variant.
struct Part<'p> {
    name: Option<&'p Ident>,
    attrs: &'p [Attribute],
    whole: &'p dyn ToTokens,
    contents: Contents<'p>,
}

enum Contents<'p> {
    Type(&'p Type),
    Fields(&'p Fields),
}

struct Editor<'e, 'i> {
    request: &'e Request<'i>,
    layout: std::cell::OnceCell<Layout<'e>>,
    written: Item<'i>,
    twin: Item<'i>,
    fragment: &'e Fragment<'i>,
    renaming: Renaming,
    changes: Vec<Change<'i>>,
}

impl<'i> Reconciler<'_, 'i> {
    pub(super) fn fields(&mut self, wanted: Wanted<'_, 'i>, twin: Item<'i>) {
        let written = wanted.lookup.written;
        let read = twin.fragment().and_then(|it| Ok((it.parse::<syn::Item>()?, it)));
        let (old, fragment) = match read {
            Ok(both) => both,
            Err(problem) => {
                return self.plan.faults.push(Fault {
                    item: written,
                    problem,
                    is_unreadable: true,
                });
            }
        };
        let mut editor = Editor {
            request: self.request,
            layout: std::cell::OnceCell::new(),
            written,
            twin,
            fragment: &fragment,
            renaming: Renaming::between(&wanted.generated.signature().to_string(), header_of(twin)),
            changes: Vec::new(),
        };
        let [name, from] = [twin, written].map(label);
        let new: Option<syn::Item> = syn::parse2(wanted.generated.tokens()).ok();
        let Some(new) = new.filter(|new| editor.item(new, &old).is_some()) else {
            let problem = Problem::new(format!(
                "`{name}` is another kind of type than `{from}`; make them alike, or name the twin with `shared = Name`"
            ));
            return self.plan.faults.push(Fault::new(written, problem.at(twin.spot())));
        };
        self.plan.warnings.extend(copies::in_types(&new, &old, twin, written));
        self.plan.changes.extend(editor.changes);
    }
}

fn variants(item: &syn::ItemEnum) -> Vec<Part<'_>> {
    let all = item.variants.iter();
    all.map(|it| Part {
        name: Some(&it.ident),
        attrs: &it.attrs,
        whole: it,
        contents: Contents::Fields(&it.fields),
    })
    .collect()
}

fn parts(fields: &Fields) -> Vec<Part<'_>> {
    let all = fields.iter();
    all.map(|it| Part {
        name: it.ident.as_ref(),
        attrs: &it.attrs,
        whole: it,
        contents: Contents::Type(&it.ty),
    })
    .collect()
}

impl Part<'_> {
    fn attributes(&self, name: &str) -> String {
        let all = self.attrs.iter().filter(|it| it.path().is_ident(name));
        quote!(#(#all)*).to_string()
    }
}

/// The places of the parts that have each name.
fn by_name<'p>(all: &[Part<'p>]) -> HashMap<&'p Ident, Vec<usize>> {
    let mut places: HashMap<_, Vec<_>> = HashMap::new();
    for (at, name) in all.iter().enumerate().filter_map(|(at, it)| Some((at, it.name?))) {
        places.entry(name).or_default().push(at);
    }
    places
}

impl<'i> Editor<'_, 'i> {
    /// `None` if the two are different kinds of type.
    fn item(&mut self, new: &syn::Item, old: &syn::Item) -> Option<()> {
        match (new, old) {
            (syn::Item::Struct(new), syn::Item::Struct(old)) => {
                self.fields(&new.fields, &old.fields)
            }
            (syn::Item::Enum(new), syn::Item::Enum(old)) => {
                let [new_parts, old_parts] = [new, old].map(variants);
                self.list(&new_parts, &old_parts, self.bytes(old.brace_token.span.join()))
            }
            (syn::Item::Type(new), syn::Item::Type(old)) => {
                self.ty(&new.ty, &old.ty);
                Some(())
            }
            _ => None,
        }
    }

    fn bytes(&self, span: Span) -> Range<usize> {
        self.fragment.bytes(span).unwrap_or(self.twin.name_range())
    }

    fn renamed(&self, syntax: &dyn ToTokens) -> TokenStream {
        self.renaming.apply(syntax.to_token_stream())
    }

    fn text(&self, syntax: &dyn ToTokens, indent: &str) -> String {
        let layout = self.layout.get_or_init(|| Layout::of(self.request, self.written));
        layout.as_written(self.renamed(syntax), indent)
    }

    fn put(&mut self, range: Range<usize>, text: String) -> &mut Change<'i> {
        let code: TokenStream = text.parse().unwrap_or_default();
        let lacking =
            renaming::undeclared(&code, &[header_of(self.written)], &[header_of(self.twin)]);
        let mut change = Change::updating(self.twin, Splice::fixed(range, text), self.written);
        change.region = Some(Region::of(self.twin));
        change.hinder(lacking.map(|it| {
            let message =
                format!("the fields of `{}` need the generic parameter `{it}`", self.twin.name());
            let problem = Problem::new(message).at(self.twin.spot());
            Obstacle::firm(problem.help("give it the generic parameters of its twin"))
        }));
        let at = self.changes.len();
        self.changes.push(change);
        &mut self.changes[at]
    }

    fn ty(&mut self, new: &Type, old: &Type) {
        if !are_same(&self.renamed(new), old) {
            let text = self.text(new, self.twin.file().indent(self.twin.head()));
            self.put(self.bytes(old.span()), text);
        }
    }

    fn fields(&mut self, new: &Fields, old: &Fields) -> Option<()> {
        match (new, old) {
            (Fields::Unit, _) => Some(()),
            (Fields::Named(_), Fields::Named(_)) | (Fields::Unnamed(_), Fields::Unnamed(_)) => {
                self.list(&parts(new), &parts(old), self.bytes(old.span()))
            }
            _ => None,
        }
    }

    /// `brackets` are those around `old`.
    fn list(&mut self, new: &[Part<'_>], old: &[Part<'_>], brackets: Range<usize>) -> Option<()> {
        let mut previous = None;
        let mut missing = Vec::new();
        for (part, place) in new.iter().zip(self.counterparts(new, old)) {
            let Some(own) = place.map(|at| &old[at]) else {
                missing.push(part);
                continue;
            };
            self.add(&std::mem::take(&mut missing), previous, old, &brackets);
            if let Some((name, stale)) =
                part.name.zip(own.name).filter(|(name, stale)| name != stale)
            {
                self.rename(stale, name);
            }
            match (&part.contents, &own.contents) {
                (Contents::Type(new), Contents::Type(old)) => self.ty(new, old),
                (Contents::Fields(new), Contents::Fields(old))
                    if self.fields(new, old).is_some() => {}
                (Contents::Fields(new), Contents::Fields(old)) => {
                    let start = self.bytes(Ident::span(own.name?)).end;
                    let end = if matches!(old, Fields::Unit) {
                        start
                    } else {
                        self.bytes(old.span()).end
                    };
                    let text = self.text(new, self.twin.file().indent(start));
                    self.put(
                        start..end,
                        format!("{}{text}", if text.starts_with('{') { " " } else { "" }),
                    );
                }
                _ => return None,
            }
            previous = Some(own);
        }
        self.add(&missing, previous, old, &brackets);
        Some(())
    }

    /// The place in `old` of each new part: by its name, else by its own place. A named field may
    /// have been renamed only if all else is the same.
    fn counterparts(&self, new: &[Part<'_>], old: &[Part<'_>]) -> Vec<Option<usize>> {
        let (new_names, old_names) = (by_name(new), by_name(old));
        let place = |(at, part): (usize, &Part<'_>)| {
            let Some(name) = part.name else { return (at < old.len()).then_some(at) };
            let namesakes = old_names.get(name).map_or(&[][..], Vec::as_slice);
            let is_only = namesakes.len() == 1 && new_names[name].len() == 1;
            let is_it =
                |at: &usize| is_only || old[*at].attributes("cfg") == part.attributes("cfg");
            let is_renamed = |own: &Part<'_>| {
                matches!((&part.contents, &own.contents), (Contents::Type(new), Contents::Type(old)) if are_same(&self.renamed(new), old))
                    && own.name.is_some_and(|it| !new_names.contains_key(it))
                    && [String::new(), part.attributes("doc")].contains(&own.attributes("doc"))
            };
            let renamed = || (new.len() == old.len() && is_renamed(&old[at])).then_some(at);
            namesakes.iter().copied().find(is_it).or_else(renamed)
        };
        new.iter().enumerate().map(place).collect()
    }

    /// The old name may as well be that of a field which only the twin has.
    fn rename(&mut self, old: &Ident, new: &Ident) {
        let range = self.bytes(old.span());
        let [old, new] = [old, new].map(Ident::to_string);
        let users = |ty: Item<'i>, name: &str| -> Vec<String> {
            let members = ty.impls().into_iter().flat_map(Item::members);
            let users = members.filter(|it| lex::words(it.text()).contains(&name));
            users.map(|it| fwd_engine::stem(it.name())).collect()
        };
        let (own, theirs) = (users(self.twin, &old), users(self.written, &new));
        let is_sure = !own.is_empty() && own.iter().all(|it| theirs.contains(it));
        let name = self.twin.name();
        let problem = (self.twin.file().problem(
            range.clone(),
            format!("`{old}` may be a field that only `{name}` has, or the old name of `{new}`"),
        ))
        .help(format!("rename it, or add `{new}` beside it"));
        self.put(range, new)
            .hinder((!is_sure).then(|| Obstacle::doubt(problem, Proof::Field(old))));
    }

    /// Adds parts after `previous`, or at the start.
    fn add(
        &mut self,
        missing: &[&Part<'_>],
        previous: Option<&Part<'_>>,
        old: &[Part<'_>],
        brackets: &Range<usize>,
    ) {
        if missing.is_empty() {
            return;
        }
        let file = self.twin.file();
        let range = |part: &Part<'_>| self.bytes(part.whole.to_token_stream().span());
        let is_one_line = !file.text()[brackets.clone()].contains('\n');
        let indent = match old.first().filter(|_| !is_one_line) {
            Some(first) => file.indent(range(first).start).to_owned(),
            None => [file.indent(brackets.start), file.habits().step].concat(),
        };
        let lead = if is_one_line { " ".to_owned() } else { format!("\n{indent}") };
        let texts: String =
            missing.iter().map(|it| format!("{lead}{},", self.text(it.whole, &indent))).collect();
        let end = previous.map_or(brackets.start + 1, |it| range(it).end);
        let following = old.get(old.partition_point(|it| range(it).start < end));
        let gap = end..following.map_or(brackets.end, |it| range(it).start);
        let next = lex::tokens_in(file.text(), gap).into_iter().find(lex::Token::is_code);
        let next = next.map_or(end..end, |it| it.bytes);
        let has_comma = previous.is_some() && &file.text()[next.clone()] == ",";
        if previous.is_some() && !has_comma {
            self.put(end..end, ",".to_owned());
        }
        let end = if has_comma { next.end } else { end };
        let at = if is_one_line { end } else { past_comment(file.text(), end) };
        let is_last = is_one_line && next.end == brackets.end;
        self.put(at..at, if is_last { texts.trim_end_matches(',').to_owned() } else { texts });
    }
}
