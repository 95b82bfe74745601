//! Compares what the engine makes of one item with what the source has.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::insert::{Position, indent_of};
use super::request::Request;
use super::{Change, Plan, fields, imports, lookup};
use crate::compare::written::are_same;
use crate::parsed::entry::{Entry, Kind};
use crate::parsed::file::Identity;
use crate::parsed::key::Renaming;
use crate::parsed::modules::Module;
use crate::parsed::place::{Place, label};
use crate::parsed::project::{self, Project};
use crate::report::{Outcome, Problem};
use crate::text::edit::{Edit, Layout};
use crate::text::format::Piece;
use crate::text::print::{print, reindent};

pub(super) struct Reconciler<'r> {
    pub(super) project: &'r Rc<Project>,
    pub(super) request: &'r Request,
    pub(super) plan: Plan,
}

impl Reconciler<'_> {
    pub(super) fn run(&mut self) -> Outcome<()> {
        for sibling in self.request.siblings(self.project)? {
            let Some(written) = self.request.holding(sibling.written) else { continue };
            let generated: Entry =
                Entry::parse(sibling.code).map_err(|it| self.request.problems(it))?;
            let (scope, block): (Place, Option<Place>) = (written.scope(), written.block());
            if self.item(&generated, &written, &scope, block.as_ref().map(Place::entry))?.is_none()
            {
                self.add_beside(&generated, &written)?;
            }
        }
        Ok(())
    }

    /// The written item that a part of a generated one is made from.
    fn origin(&self, generated: &Entry, around: &Place) -> Place {
        self.request
            .holding(generated.span)
            .filter(|it| it.depth() > 0)
            .unwrap_or_else(|| around.clone())
    }

    /// Brings a sibling in step, and returns it, unless it is missing.
    fn item(
        &mut self,
        generated: &Entry,
        written: &Place,
        scope: &Place,
        block: Option<&Entry>,
    ) -> Outcome<Option<Place>> {
        if generated.is_block() {
            return Ok(self.block(generated, written, scope));
        }
        let found: Vec<Place> =
            lookup::sibling(self.project, written, scope, block, &generated.key);
        for existing in &found {
            self.plan.pairs.push((existing.clone(), written.clone()));
            match generated.kind {
                Kind::Function | Kind::Macro => {
                    self.body(generated, existing, written, &Renaming::default())
                }
                Kind::Type => self.fields(generated, existing, written)?,
                Kind::Module => self.module(generated, existing, written)?,
                _ => {}
            }
        }
        Ok(found.into_iter().next())
    }

    fn change(&mut self, edit: Edit, existing: &Place, written: &Place) -> &mut Change {
        let (file, label): (Identity, String) = (existing.file.is.clone(), existing.label());
        let at: usize = self.plan.changes.len();
        self.plan.changes.push(Change {
            file,
            edit,
            label,
            existing: Some(existing.clone()),
            written: written.clone(),
            bodies: None,
        });
        &mut self.plan.changes[at]
    }

    fn add(&mut self, file: Identity, edit: Edit, label: String, written: &Place) {
        self.plan.changes.push(Change {
            file,
            edit,
            label,
            existing: None,
            written: written.clone(),
            bodies: None,
        });
    }

    fn add_at(&mut self, position: &Position, all: &[(&Entry, TokenStream)], written: &Place) {
        let Some((first, _)) = all.first() else { return };
        let origin: Place = self.origin(first, written);
        let (labels, code): (Vec<String>, Vec<TokenStream>) =
            all.iter().map(|(entry, code)| (label(entry), code.clone())).unzip();
        self.add(
            position.place().file.is.clone(),
            position.edit(&code, &origin),
            labels.join("`, `"),
            &origin,
        );
    }

    /// A twin module is in a file if the written one is.
    fn add_beside(&mut self, generated: &Entry, written: &Place) -> Outcome<()> {
        let mut code: TokenStream = generated.tokens();
        if let Some(contents) =
            self.request.contents.as_ref().filter(|_| *written == self.request.place)
        {
            let mut files: Vec<Module> = written.parent().module_files(&generated.name, None);
            if !files.iter().any(|it| it.path.exists()) {
                let is_in_folder: bool = contents.file.is.path.ends_with("mod.rs");
                self.add_file(
                    generated,
                    files.swap_remove(usize::from(is_in_folder)),
                    contents,
                    written,
                );
            } else if let Some(file) = files.iter().find(|it| it.path.exists()) {
                let message: String = format!(
                    "`{}` exists, but no module has it; declare `mod {};`, or move the file away",
                    file.path.display(),
                    generated.name
                );
                return Err(Problem::new(message).at(written.spot()).alone());
            }
            let (header, semicolon) =
                (&generated.trees[..generated.trees.len() - 1], written.entry().trees.last());
            let others = header
                .chunks(2)
                .filter(|pair| {
                    !crate::parsed::key::spell(&quote!(#(#pair)*)).starts_with("#[path=")
                })
                .flatten();
            code = quote!(#(#others)* #semicolon);
        }
        self.add_at(&Position::After(written.clone()), &[(generated, code)], written);
        Ok(())
    }

    /// `contents` is the module that the new one is made from.
    fn add_file(&mut self, generated: &Entry, module: Module, contents: &Place, written: &Place) {
        let (parsed, like) = (contents.parsed(), &contents.file.is);
        let (text, start): (String, Option<usize>) =
            print(generated.braces().map(|it| it.stream()).unwrap_or_default(), parsed);
        // The comments that a file starts with may be its licence.
        let opening: &str = parsed
            .ranges()
            .first()
            .filter(|_| contents.depth() == 0)
            .map_or("", |it| parsed.code[..it.start].trim());
        let text: String = reindent(&text, start.map_or("", |at| contents.file.indent(at)), "");
        let mut edit: Edit = Edit::fixed(
            0..0,
            if opening.is_empty() { text } else { format!("{opening}\n\n{text}") },
        );
        (edit.layout, edit.after) = (Layout::Items, "\n".to_owned());
        let path = project::resolved(&module.path);
        let root =
            like.path.ancestors().nth(std::path::Path::new(&like.shown).components().count());
        let shown: String =
            root.and_then(|it| path.strip_prefix(it).ok()).unwrap_or(&path).display().to_string();
        let label: String = shown.clone();
        self.add(
            Identity { path, shown, folders: module.folders, origin: Rc::clone(&like.origin) },
            edit,
            label,
            written,
        );
    }

    /// The body of a function, or the rules or arguments of a macro.
    fn body(&mut self, generated: &Entry, existing: &Place, written: &Place, renaming: &Renaming) {
        let last = |entry: &Entry| match &entry.trees[..] {
            [.., group @ TokenTree::Group(_), TokenTree::Punct(_)] if entry.kind == Kind::Macro => {
                group.clone()
            }
            trees => trees[trees.len() - 1].clone(),
        };
        let (new, old): (TokenStream, TokenTree) =
            (renaming.apply(last(generated).into()), last(existing.entry()));
        if (generated.kind == Kind::Function && generated.braces().is_none())
            || are_same(&new, &old)
        {
            return;
        }
        let (range, indent): (Range<usize>, &str) = (old.span().byte_range(), indent_of(existing));
        let (text, start): (String, Option<usize>) = print(new.clone(), written.parsed());
        let text: String =
            match start.filter(|_| written.parsed().bytes(last(generated).span()).is_some()) {
                Some(at) => reindent(&text, indent_of(&written.at(at)), indent),
                None => text,
            };
        let mut edit: Edit = Edit::fixed(range.clone(), text);
        if generated.kind == Kind::Function {
            let signature: &str = &existing.file.text[existing.entry().range().start..range.start];
            let (depth, is_member): (usize, bool) =
                (existing.depth() - 1, existing.block().is_some());
            edit.piece = Piece {
                text: [signature, &edit.piece.text].concat().replace("\r\n", "\n"),
                indent: indent.to_owned(),
                depth,
                is_member,
            };
            edit.before = if matches!(old, TokenTree::Group(_)) { "" } else { " " }.to_owned();
            edit.layout = Layout::Body;
        }
        self.change(edit, existing, written).bodies = Some((new, old.into()));
    }

    fn fields(&mut self, generated: &Entry, existing: &Place, written: &Place) -> Outcome<()> {
        let edits: Vec<Edit> = fields::edits(generated, existing, written).ok_or_else(|| {
            let message: String = format!("`{}` is another kind of type than `{}`; make them alike, or name the twin with `shared = Name`", existing.label(), written.label());
            Problem::new(message).at(existing.spot()).alone()
        })?;
        for edit in edits {
            self.change(edit, existing, written);
        }
        Ok(())
    }

    /// The members of a twin impl may be spread over several, and the missing ones join the others.
    fn block(&mut self, generated: &Entry, written: &Place, scope: &Place) -> Option<Place> {
        let is_generated =
            |member: &Entry| self.request.holding(member.span).is_none_or(|it| it == *written);
        let origins: Vec<Place> = generated
            .children
            .iter()
            .map(|it| if is_generated(it) { written.clone() } else { self.origin(it, written) })
            .collect();
        let mut found: Vec<Vec<Place>> = (generated.children.iter().zip(&origins))
            .map(|(member, origin)| {
                lookup::sibling(self.project, origin, scope, Some(generated), &member.key)
            })
            .collect();
        let is_one_of_several: bool = written.scope().find(&written.entry().key).len() > 1
            && !generated.key.contains(" for ");
        let alike = || {
            lookup::sibling(self.project, written, scope, None, &generated.key)
                .into_iter()
                .find(|_| !is_one_of_several)
        };
        let home: Place = found.iter().flatten().next().map(Place::parent).or_else(alike)?;
        self.plan.pairs.push((home.clone(), written.clone()));
        // The only call of a macro is the same one, whatever its arguments have become.
        for (member, found) in generated
            .children
            .iter()
            .zip(&mut found)
            .filter(|it| it.0.kind == Kind::Macro && it.1.is_empty())
        {
            let is_alike = |it: &Entry| it.kind == Kind::Macro && it.name == member.name;
            let calls: Vec<Place> = home.children().filter(|it| is_alike(it.entry())).collect();
            if calls.len() == 1 && generated.children.iter().filter(|it| is_alike(it)).count() == 1
            {
                *found = calls;
            }
        }
        let (mut position, mut missing): (Position, Vec<(&Entry, TokenStream)>) =
            (Position::StartOf(home.clone()), Vec::new());
        for ((member, origin), found) in generated.children.iter().zip(&origins).zip(&found) {
            if found.is_empty() {
                missing.push((member, renaming(generated, home.entry()).apply(member.tokens())));
            }
            for existing in found {
                self.plan.pairs.push((existing.clone(), origin.clone()));
                if matches!(member.kind, Kind::Function | Kind::Macro) {
                    self.body(
                        member,
                        existing,
                        origin,
                        &renaming(generated, existing.parent().entry()),
                    );
                }
                if existing.parent() == home {
                    self.add_at(&position, &std::mem::take(&mut missing), written);
                    position = Position::After(existing.clone());
                }
            }
        }
        self.add_at(&position, &missing, written);
        Some(home)
    }

    fn module(&mut self, generated: &Entry, existing: &Place, written: &Place) -> Outcome<()> {
        let contents: Place = self
            .request
            .contents
            .clone()
            .filter(|_| *written == self.request.place)
            .unwrap_or_else(|| written.clone());
        let Some(home) = self.project.contents(existing)? else {
            let module: Module = existing
                .parent()
                .module_files(&generated.name, Some(existing.entry()))
                .swap_remove(0);
            self.add_file(generated, module, &contents, written);
            return Ok(());
        };
        let start: usize = self.plan.changes.len();
        let imports: Position = home
            .find(&Kind::Use.key(""))
            .pop()
            .map_or_else(|| Position::StartOf(home.clone()), Position::After);
        let (mut position, mut missing): (Position, Vec<(&Entry, TokenStream)>) =
            (imports.clone(), Vec::new());
        for item in generated.children.iter().filter(|it| it.kind != Kind::Use) {
            match self.item(item, &self.origin(item, &contents), &home, None)? {
                Some(found) if found.parent() == home => {
                    self.add_at(&position, &std::mem::take(&mut missing), &contents);
                    position = Position::After(found);
                }
                Some(_) => {}
                None => missing.push((item, item.tokens())),
            }
        }
        self.add_at(&position, &missing, &contents);
        let (mut knows, mut uses): (HashSet<String>, HashSet<String>) = Default::default();
        imports::add_words(home.entry().tokens(), &mut knows);
        let new_code = self.plan.changes[start..]
            .iter()
            .filter_map(|it| crate::parsed::lex::tokens(&it.edit.text()).ok());
        new_code.for_each(|tokens| imports::add_words(tokens, &mut uses));
        let lacking =
            generated.children.iter().filter(|it| it.kind == Kind::Use).filter_map(|it| {
                Some((it, imports::lacking(it, &knows, &uses)?.into_token_stream()))
            });
        // At one position, these go before the items.
        let items: Vec<Change> = self.plan.changes.split_off(start);
        self.add_at(&imports, &lacking.collect::<Vec<_>>(), &contents);
        self.plan.changes.extend(items);
        Ok(())
    }
}

fn renaming(generated: &Entry, existing: &Entry) -> Renaming {
    match (generated.syntax(), existing.syntax()) {
        (Some(syn::Item::Impl(new)), Some(syn::Item::Impl(old))) => {
            Renaming::between(&new.generics, &old.generics)
        }
        (Some(syn::Item::Trait(new)), Some(syn::Item::Trait(old))) => {
            Renaming::between(&new.generics, &old.generics)
        }
        _ => Renaming::default(),
    }
}
