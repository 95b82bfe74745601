//! Keeps the fields and variants of a twin type in step. Those that only it has stay.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Fields, Item, Type};

use super::insert::{self, step};
use crate::compare::written::are_same;
use crate::parsed::entry::Entry;
use crate::parsed::key::{self, Renaming};
use crate::parsed::place::Place;
use crate::text::edit::{Edit, past_comment};

/// A field or a variant.
struct Part<'p> {
    name: Option<&'p Ident>,
    conditions: String,
    whole: &'p dyn ToTokens,
    contents: Contents<'p>,
}

enum Contents<'p> {
    Type(&'p Type),
    Fields(&'p Fields),
}

struct Editor<'e> {
    written: &'e Place,
    existing: &'e Place,
    renaming: Renaming,
    edits: Vec<Edit>,
}

/// `None` if the two are different kinds of type.
pub(super) fn edits(generated: &Entry, existing: &Place, written: &Place) -> Option<Vec<Edit>> {
    let mut editor: Editor<'_> =
        Editor { written, existing, renaming: Renaming::default(), edits: Vec::new() };
    match (generated.syntax()?, existing.entry().syntax()?) {
        (Item::Struct(new), Item::Struct(old)) => {
            editor.renaming = Renaming::between(&new.generics, &old.generics);
            editor.fields(&new.fields, &old.fields)?;
        }
        (Item::Enum(new), Item::Enum(old)) => {
            editor.renaming = Renaming::between(&new.generics, &old.generics);
            editor.list(
                &variants(&new),
                &variants(&old),
                old.brace_token.span.join().byte_range(),
            )?;
        }
        (Item::Type(new), Item::Type(old)) => {
            editor.renaming = Renaming::between(&new.generics, &old.generics);
            editor.ty(&new.ty, &old.ty);
        }
        _ => return None,
    }
    Some(editor.edits)
}

fn conditions(attrs: &[syn::Attribute]) -> String {
    attrs.iter().filter(|it| it.path().is_ident("cfg")).map(|it| key::spell(it)).collect()
}

fn variants(item: &syn::ItemEnum) -> Vec<Part<'_>> {
    let all = item.variants.iter();
    all.map(|it| Part {
        name: Some(&it.ident),
        conditions: conditions(&it.attrs),
        whole: it,
        contents: Contents::Fields(&it.fields),
    })
    .collect()
}

fn parts(fields: &Fields) -> Vec<Part<'_>> {
    let all = fields.iter();
    all.map(|it| Part {
        name: it.ident.as_ref(),
        conditions: conditions(&it.attrs),
        whole: it,
        contents: Contents::Type(&it.ty),
    })
    .collect()
}

impl Editor<'_> {
    fn renamed(&self, syntax: &dyn ToTokens) -> TokenStream {
        self.renaming.apply(syntax.to_token_stream())
    }

    fn ty(&mut self, new: &Type, old: &Type) {
        if !are_same(&self.renamed(new), old) {
            let range: Range<usize> = old.span().byte_range();
            let text: String =
                crate::text::print::print(self.renamed(new), self.written.parsed()).0;
            self.edits.push(Edit::fixed(range, text));
        }
    }

    fn fields(&mut self, new: &Fields, old: &Fields) -> Option<()> {
        match (new, old) {
            (Fields::Unit, _) => Some(()),
            (Fields::Named(_), Fields::Named(_)) | (Fields::Unnamed(_), Fields::Unnamed(_)) => {
                self.list(&parts(new), &parts(old), old.span().byte_range())
            }
            _ => None,
        }
    }

    /// `brackets` are those around `old`.
    fn list(&mut self, new: &[Part<'_>], old: &[Part<'_>], brackets: Range<usize>) -> Option<()> {
        let (mut previous, mut missing): (Option<&Part<'_>>, Vec<&Part<'_>>) = (None, Vec::new());
        for (at, part) in new.iter().enumerate() {
            let Some(own) = self.counterpart(at, new, old) else {
                missing.push(part);
                continue;
            };
            self.add(&std::mem::take(&mut missing), previous, old, &brackets);
            if let Some((name, stale)) =
                part.name.zip(own.name).filter(|(name, stale)| name != stale)
            {
                self.edits.push(Edit::fixed(Ident::span(stale).byte_range(), name.to_string()));
            }
            match (&part.contents, &own.contents) {
                (Contents::Type(new), Contents::Type(old)) => self.ty(new, old),
                (Contents::Fields(new), Contents::Fields(old))
                    if self.fields(new, old).is_some() => {}
                (Contents::Fields(new), Contents::Fields(_)) => {
                    let start: usize = Ident::span(own.name?).byte_range().end;
                    let end: usize =
                        if let Contents::Fields(old @ (Fields::Named(_) | Fields::Unnamed(_))) =
                            own.contents
                        {
                            old.span().byte_range().end
                        } else {
                            start
                        };
                    let text: String = insert::text(
                        self.renamed(new),
                        self.written,
                        self.existing.file.indent(start),
                    );
                    self.edits.push(Edit::fixed(
                        start..end,
                        format!("{}{text}", if text.starts_with('{') { " " } else { "" }),
                    ));
                }
                _ => return None,
            }
            previous = Some(own);
        }
        self.add(&missing, previous, old, &brackets);
        Some(())
    }

    /// By its name, else by its place. A named field has only been renamed if all else is the same.
    fn counterpart<'o, 'p>(
        &self,
        at: usize,
        new: &[Part<'_>],
        old: &'o [Part<'p>],
    ) -> Option<&'o Part<'p>> {
        let Some(name) = new[at].name else { return old.get(at) };
        let named = |all: &[Part<'_>]| all.iter().filter(|it| it.name == Some(name)).count();
        let is_it = |it: &&Part<'_>| {
            it.name == Some(name)
                && (it.conditions == new[at].conditions || (named(new), named(old)) == (1, 1))
        };
        let is_renamed = |it: &&Part<'_>| {
            matches!((&new[at].contents, &it.contents), (Contents::Type(new), Contents::Type(old)) if are_same(&self.renamed(new), old))
                && new.len() == old.len()
                && new.iter().all(|other| other.name != it.name)
        };
        old.iter().find(is_it).or_else(|| old.get(at).filter(is_renamed))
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
        let (file, parsed) = (&self.existing.file, self.existing.parsed());
        let range = |part: &Part<'_>| part.whole.to_token_stream().span().byte_range();
        let outer: &str = file.indent(brackets.start);
        let is_one_line: bool = !file.text[brackets.clone()].contains('\n');
        let indent: String = old.first().filter(|_| !is_one_line).map_or_else(
            || [outer, step(file)].concat(),
            |it| file.indent(range(it).start).to_owned(),
        );
        let lead: String = if is_one_line { " ".to_owned() } else { format!("\n{indent}") };
        let texts =
            missing.iter().map(|it| insert::text(self.renamed(it.whole), self.written, &indent));
        let texts: String = texts.map(|text| format!("{lead}{text},")).collect();
        let end: usize = previous.map_or(brackets.start + 1, |it| range(it).end);
        let next: &Range<usize> =
            &parsed.ranges()[parsed.ranges().partition_point(|it| it.start < end)];
        let has_comma: bool = previous.is_some() && parsed.code[next.clone()] == *",";
        if previous.is_some() && !has_comma {
            self.edits.push(Edit::fixed(end..end, ",".to_owned()));
        }
        let end: usize = if has_comma { next.end } else { end };
        let at: usize = if is_one_line { end } else { past_comment(&file.text, end) };
        let is_last: bool = is_one_line && next.end == brackets.end;
        self.edits.push(Edit::fixed(
            at..at,
            if is_last { texts.trim_end_matches(',').to_owned() } else { texts },
        ));
    }
}
