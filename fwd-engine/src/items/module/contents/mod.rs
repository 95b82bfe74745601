//! A list of items in each form: those of a module, or those that a macro is given or writes.

mod call;
mod twin;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(super) use self::call::Call;
use super::entry::{self, Entry, Fate};
use super::{InPlace, inside};
use crate::facts::block::{Block, Header};
use crate::facts::naming::{self, Naming};
use crate::input::attrs;
use crate::input::error::Errors;
use crate::input::markers::{self, Presence};
use crate::input::member::{Member, visibility};
use crate::input::options::Options;
use crate::input::span::generated;
use crate::input::tokens::{self, Token, reread, spelling, to_stream};
use crate::items::container;
use crate::items::output::Output;
use crate::items::twin::data::Data;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// Where the twins of some items go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// Into a module inside the written one.
    Inside,
    /// Into a module beside the written one.
    Beside,
    /// Into the twin of a macro that is given them or writes them. They may be an impl's members.
    Macro,
}

pub(super) struct Contents<'e> {
    entries: &'e [Entry<'e>],
    options: Options,
    place: Place,
    /// The written modules that lead to them.
    modules: Vec<&'e Ident>,
    /// The items of the one before the last.
    outer: &'e [Entry<'e>],
    /// One of those that is private to another.
    hidden: Option<&'e Ident>,
    /// The macros that those modules define before them.
    macros: Vec<&'e Entry<'e>>,
}

impl<'e> Contents<'e> {
    pub(super) fn new(
        entries: &'e [Entry<'e>],
        options: Options,
        place: Place,
        module: Option<&'e Ident>,
    ) -> Self {
        let mut contents = Self {
            entries,
            options,
            place,
            modules: module.into_iter().collect(),
            outer: &[],
            hidden: None,
            macros: Vec::new(),
        };
        contents.options.module.named.retain(|(written, _, name)| {
            !name.ends_with(names::DISPLACED) || entries.iter().all(|it| it.text() != *written)
        });
        for form in contents.options.siblings() {
            contents.note_names(form);
        }
        contents
    }

    /// Notes what the functions are called in a form, so that a call follows however its result is used.
    fn note_names(&mut self, form: Form) {
        let block = Block::unknown();
        for entry in self
            .entries
            .iter()
            .filter(|it| it.items.is_none() && matches!(it.member.keyword(), "fn" | "mod"))
        {
            let written = entry.text();
            let given = entry.own.as_ref().and_then(|it| it.requested(form)?.name.as_ref());
            let regular = || {
                Naming::new(form, &entry.options(&self.options), &block)
                    .function(&written, naming::Call::Other)
            };
            let name = match entry.is_copied() {
                true => given.map(names::text).or_else(regular),
                false => names::has_mut_word(&written).then(|| written.clone()),
            };
            self.options.module.named.extend(name.map(|name| (written, form, name)));
        }
        let naming = Naming::new(form, &self.options, &block);
        let is_held = |name: &String| {
            let holds = |it: &Entry<'_>| match it.member.keyword() {
                "fn" if it.text() == *name => !it.member.has("only"),
                "fn" => it.calls(name),
                _ => it.imports(name),
            };
            naming.function(name, naming::Call::Bare).is_none() && self.entries.iter().any(holds)
        };
        let functions = self.entries.iter().filter(|it| it.member.keyword() == "fn");
        let made = functions.filter(|it| present(it, form, &mut Errors::default()).is_some());
        let taken = made.filter_map(|it| naming.function(&it.text(), naming::Call::Bare));
        let displaced: Vec<String> = taken.filter(is_held).collect();
        if !self.modules.is_empty() {
            let alias = |name: String| (name.clone(), form, name + names::DISPLACED);
            self.options.module.named.extend(displaced.into_iter().map(alias));
        }
    }

    fn nested(&self, entry: &'e Entry<'e>) -> Option<Contents<'e>> {
        let name = entry.name()?;
        let mut options = entry.options(&self.options);
        let place = if self.place == Place::Inside { self.place } else { Place::Beside };
        let outer = if place == Place::Inside { "" } else { &options.module.path };
        options.module.path = format!("super::{outer}{name}::");
        let mut nested = Self::new(entry.items.as_ref()?, options, place, Some(name));
        nested.modules.splice(..0, self.modules.iter().copied());
        nested.outer = self.entries;
        nested.hidden = self.hidden.or(visibility(entry.member.tokens).is_empty().then_some(name));
        let before = self.entries.iter().take_while(|it| !std::ptr::eq(*it, entry));
        nested.macros = self.macros.iter().copied().chain(before.flat_map(Entry::macros)).collect();
        Some(nested)
    }

    /// The twin modules that lead to them in a form.
    pub(super) fn within(&self, form: Form) -> Vec<Ident> {
        let block = Block::unknown();
        let naming = Naming::new(form, &self.options, &block);
        let twin = |written: &&Ident| {
            let name = naming.module(&names::text(written))?;
            names::ident(&name, generated(written.span()))
        };
        self.modules.iter().map(|it| twin(it).unwrap_or_else(|| (*it).clone())).collect()
    }

    /// A module as written, with any twins that go inside it.
    pub(super) fn written_module(
        &self,
        item: &Member<'_>,
        forms: &[Form],
        in_place: InPlace<'_>,
        errors: &mut Errors,
    ) -> Output {
        let mut body = Output::default();
        let inner = self.entries.iter().filter(|it| it.member.is_inner_attribute());
        inner.for_each(|it| body.plain(to_stream(it.member.whole)));
        // The twins come first, where none of the module's macros is in scope before its own twin is.
        for form in forms.iter().filter(|_| self.place == Place::Inside) {
            let holder = inside::holder(*form);
            let twin = self.twin_module(item, *form, errors);
            // The glob is for the paths in docs and in other macros that start with `super`.
            let macro_use = attrs::copy(&item.attrs, &|meta| meta.name == "macro_use");
            body.plain(quote!(#macro_use pub(super) mod #holder { use super::super::*; #twin }));
            let name = self.within(*form).pop();
            let held = item.name().map(|it| names::held_twin(it.0, *form));
            let export =
                entry::export(item, *form, &quote!(pub), &quote!(self::#holder::#name as #held));
            body.plain(quote!(#[doc(hidden)] #export));
        }
        body.append(self.written(forms, in_place, errors));
        let mut output = Output::of(item.opening());
        output.braced(item.braces(), body);
        output
    }

    fn written(&self, forms: &[Form], in_place: InPlace<'_>, errors: &mut Errors) -> Output {
        let mut output = Output::default();
        for entry in self.entries {
            let member = &entry.member;
            let conditions = present(entry, Form::Mutable, errors);
            let Some(conditions) = conditions else { continue };
            output.plain(conditions);
            if entry.is_in_place {
                let mut own = entry.own.clone().unwrap_or_default();
                let has_sets =
                    member.keyword() == "impl" && entry.members.iter().any(container::is_set);
                own.take_defaults(&self.options, has_sets);
                output.append(in_place(&Member::new(&reread(member.as_written())), own, errors));
            } else if let Some(nested) = self.nested(entry) {
                let mut forms = forms.to_vec();
                forms.retain(|form| self.has_form(entry, *form));
                output.append(nested.written_module(member, &forms, in_place, errors));
            } else if member.is_inner_attribute() {
                output.plain(if self.modules.is_empty() {
                    to_stream(member.whole)
                } else {
                    TokenStream::new()
                });
            } else {
                output
                    .plain(self.written_item(entry, errors).unwrap_or_else(|| member.as_written()));
            }
        }
        output
    }

    /// An item with its markers resolved, if it has any to resolve.
    fn written_item(&self, entry: &Entry<'_>, errors: &mut Errors) -> Option<TokenStream> {
        let member = &entry.member;
        let options = || entry.options(&self.options);
        let has_markers = markers::first(member.tokens).is_some();
        let is_choice = &mut |rest: &[Token]| matches!(rest, [name, bang, ..] if bang.is('!') && matches!(name.word(), "by_form" | "category"));
        if member.keyword() == "impl" && !entry.is_copied() && self.place != Place::Macro {
            let bodies = entry.members.iter().filter_map(|it| Some(it.body()?.1));
            let mut found = bodies.filter_map(|it| {
                tokens::find(it, is_choice).or(markers::first(it).filter(|it| it.is('#')))
            });
            if let Some(marker) = found.next() {
                errors.add(marker.span(), "the twin module shares this impl, so a marker has no effect; move this into a function of the module");
            }
        }
        match member.keyword() {
            "impl" | "trait" if has_markers || self.has_twin(entry, Form::Shared) => {
                Some(entry.whole(&self.options, errors)?.written(errors))
            }
            _ if !has_markers => None,
            "fn" => Some(entry.set(&self.options)?.written(&Block::unknown(), errors).into()),
            "struct" | "enum" | "type" | "const" | "static" => {
                Some(Data::read(member, options(), errors)?.written(errors))
            }
            _ => member.macro_call().map(|_| Call { member, options: &options() }.written(errors)),
        }
    }

    fn has_form(&self, entry: &Entry<'_>, form: Form) -> bool {
        let is_left_out = |own: &Options| own.without.iter().any(|it| it.0 == form);
        !entry.is_test()
            && (entry.is_in_place || !entry.own.as_ref().is_some_and(is_left_out))
            && present(entry, form, &mut Errors::default()).is_some()
    }

    /// Whether a trait or an impl has a twin that the module does not have already.
    fn has_twin(&self, entry: &Entry<'_>, form: Form) -> bool {
        if entry.fate.get() != Fate::Borrows || entry.name().is_some() || entry.own.is_some() {
            return entry.is_copied();
        }
        let subject = |header: Header| match header {
            Header::Impl(ref it) => Some((header.trait_name().cloned(), spelling(&it.self_ty))),
            _ => None,
        };
        let whole = entry.whole(&self.options, &mut Errors::default());
        let Some(twin) = whole.and_then(|it| subject(it.header(form).ok()?)) else { return false };
        let mut others = self.entries.iter().filter(|it| it.member.keyword() == "impl");
        !others.any(|it| {
            Block::of(&it.member).is_ok_and(|it| subject(it.header).as_ref() == Some(&twin))
        })
    }
}

/// The `cfg` attributes under which a form has this item, if it does.
fn present(entry: &Entry<'_>, form: Form, errors: &mut Errors) -> Option<TokenStream> {
    match errors.ok(markers::presence(&entry.member.attrs, form)) {
        Some(Presence::Present(conditions)) => Some(conditions),
        Some(Presence::Absent) => None,
        None => (form == Form::Mutable).then(TokenStream::new),
    }
}
