//! A list of items in each form: those of a module, or those that a macro is given or writes.

mod call;

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::survey::{self, Entry};
use super::{InPlace, exports, imports};
use crate::check::options as check;
use crate::emit;
use crate::facts::block::{Block, Header, SetNames, SiblingName};
use crate::facts::naming::{self, Naming};
use crate::input::error::Errors;
use crate::input::markers::{self, Presence};
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::{disown, generated};
use crate::input::tokens::{Code, names_in, reread, spelling, to_stream};
use crate::input::{attrs, form_attr};
use crate::items::output::Output;
use crate::items::set::Set;
use crate::items::twin;
use crate::items::twin::block::Whole;
use crate::items::twin::data::Data;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

pub(super) use self::call::Call;

pub(super) struct Contents<'t> {
    entries: Vec<Entry<'t>>,
    options: Options,
    /// The module that they are in. With none, their twins stand beside them.
    module: Option<Ident>,
}

impl<'t> Contents<'t> {
    pub(super) fn read(
        members: &'t [Member<'t>],
        defaults: &Options,
        module: Option<Ident>,
        errors: &mut Errors,
    ) -> Self {
        let entries: Vec<Entry<'t>> = members.iter().map(|it| Entry::new(it, errors)).collect();
        let mut options: Options = defaults.clone();
        for entry in entries.iter().filter(|it| !it.is_in_place) {
            let Some(own) = &entry.own else { continue };
            check::refuse(
                own,
                &["frozen", "pinned", "all", "deduce", "inherit"],
                "an item of a twin module",
                errors,
            );
            check::renames(own, &[entry.member.tokens], defaults.has_owned_form(), errors);
            if let Some(span) = own.span_of("owned").filter(|_| !defaults.has_owned_form()) {
                errors.add(span, "there is no owned twin of the module for this to go into; put `owned` on the module");
            }
        }
        survey::survey(&entries, &mut options);
        Self { entries, options, module }
    }

    /// Whether any function among them forwards a parameter.
    pub(super) fn forwards(&self) -> bool {
        self.entries.iter().any(|entry| match entry.member.keyword() {
            "fn" => function(entry.member, entry.options(&self.options))
                .is_some_and(|it| it.forwards(&Block::unknown())),
            "impl" | "trait" => entry.forwards(entry.options(&self.options)),
            keyword => keyword == "mod" || entry.member.macro_call().is_some(),
        })
    }

    /// The items as written. What the `twins` re-export must be visible to them.
    pub(super) fn written(
        &self,
        twins: &[TokenStream],
        in_place: InPlace<'_>,
        errors: &mut Errors,
    ) -> Output {
        let used: BTreeSet<String> = twins.iter().flat_map(|twin| names_in(twin)).collect();
        let shared = self.entries.iter().filter(|it| self.is_shared(it));
        let hidden: Vec<&Entry<'_>> = shared.filter(|it| exports::is_private(it.member)).collect();
        let needed: Option<&Ident> =
            hidden.iter().filter_map(|it| it.name()).find(|it| used.contains(&names::text(it)));
        if let Some(name) = needed.filter(|_| !emit::style(&self.options.target).edits_written) {
            errors.add(
                name.span(),
                format!("the twin module needs `{name}`, which is private; make it `pub(super)`"),
            );
        }
        let mut output: Output = Output::default();
        for entry in &self.entries {
            let Some(conditions) = present(entry, Form::Mutable, errors) else { continue };
            output.plain(conditions);
            let written: Output = self.written_item(entry, twins, in_place, errors);
            let is_reached: bool = match entry.member.keyword() {
                _ if self.module.is_none() || !emit::style(&self.options.target).edits_written => {
                    false
                }
                "impl" => {
                    exports::is_inherent(entry.member) && !self.names_twin(entry.member.header())
                }
                _ => {
                    self.is_shared(entry)
                        && (needed.is_some() || !exports::is_private(entry.member))
                }
            };
            if is_reached {
                output.plain(exports::widen(written.into_stream(), self.depth(), &used));
            } else {
                output.append(written);
            }
        }
        output
    }

    fn depth(&self) -> usize {
        self.options.module.path.matches("super::").count()
    }

    fn written_item(
        &self,
        entry: &Entry<'t>,
        twins: &[TokenStream],
        in_place: InPlace<'_>,
        errors: &mut Errors,
    ) -> Output {
        let (member, options): (&Member<'_>, Options) =
            (entry.member, entry.options(&self.options));
        if member.is_inner_attribute() {
            return Output::of(to_stream(member.whole));
        } else if entry.is_in_place {
            let mut own: Options = entry.own.clone().unwrap_or_default();
            own.take_defaults(
                &self.options,
                member.keyword() == "impl"
                    && entry.inner.iter().any(crate::items::container::is_set),
            );
            let bare = reread(member.as_written());
            return in_place(&Member::new(&bare), own, errors);
        } else if member.keyword() == "mod" && member.body().is_some() && !is_test(member) {
            let mut output: Output = Output::of(member.opening());
            output.braced(
                member.braces(),
                self.nested(entry, errors).written(twins, in_place, errors),
            );
            return output;
        }
        let written: Option<TokenStream> = match member.keyword() {
            _ if markers::first(member.tokens).is_none()
                && !matches!(member.keyword(), "impl" | "trait") =>
            {
                None
            }
            "fn" => function(member, options)
                .map(|set| set.written(&Block::unknown(), errors).into_stream()),
            "struct" | "enum" | "type" => {
                Data::read(member, options, errors).map(|data| data.written(errors))
            }
            "impl" | "trait"
                if self.has_twin(entry, Form::Shared)
                    || markers::first(member.tokens).is_some() =>
            {
                errors.ok(Block::of(member)).map(|block| {
                    Whole::new(member, &entry.inner, block, options, errors).written(errors)
                })
            }
            "const" | "static" => {
                let (attrs, item) = (
                    form_attr::written(&member.attrs),
                    survey::plain_item(member, Form::Mutable, &options, errors),
                );
                Some(quote!(#attrs #item))
            }
            _ => member
                .macro_call()
                .map(|_| Call { member, options: &options, is_renamed: false }.written(errors)),
        };
        Output::of(written.unwrap_or_else(|| member.as_written()))
    }

    fn nested<'e>(&self, entry: &'e Entry<'t>, errors: &mut Errors) -> Contents<'e> {
        let (mut options, name): (Options, Option<&Ident>) =
            (entry.options(&self.options), entry.name());
        options.module.path = format!(
            "super::{}{}::",
            options.module.path,
            name.map(ToString::to_string).unwrap_or_default()
        );
        Contents::read(&entry.inner, &options, name.cloned(), errors)
    }

    fn names_twin(&self, code: &[crate::input::tokens::Token]) -> bool {
        names_in(&to_stream(code)).iter().any(|word| self.options.is_twin_in_module(word))
    }

    /// Whether it is one item in every form, which a twin module re-exports.
    fn is_shared(&self, entry: &Entry<'_>) -> bool {
        let is_twin = |name: &Ident| self.options.is_twin_in_module(&names::text(name));
        let is_once: bool = match entry.member.keyword() {
            "fn" => entry.is_in_place,
            "mod" => entry.member.body().is_none(),
            _ => entry.is_declaration() && !entry.member.has("only"),
        };
        is_once && entry.name().is_some_and(|name| !is_twin(name))
    }

    /// Whether a trait or an impl has a twin that the module does not have already.
    fn has_twin(&self, entry: &Entry<'t>, form: Form) -> bool {
        if entry.own.is_some() || entry.member.has("only") || self.names_twin(entry.member.header())
        {
            return true;
        }
        let (options, errors): (Options, &mut Errors) =
            (entry.options(&self.options), &mut Errors::default());
        let subject = |header: &Header| match header {
            Header::Impl(it) => Some((header.trait_name().cloned(), spelling(&it.self_ty))),
            _ => None,
        };
        let Ok(block) = Block::of(entry.member) else { return false };
        let Some(twin) = Whole::new(entry.member, &entry.inner, block, options, errors)
            .header(form)
            .ok()
            .as_ref()
            .and_then(subject)
        else {
            return false;
        };
        let mut others = self.entries.iter().filter(|it| it.member.keyword() == "impl");
        !others.any(|other| {
            Block::of(other.member).is_ok_and(|it| subject(&it.header).as_ref() == Some(&twin))
        })
    }

    /// The items of one twin. `name` is that of its module.
    pub(super) fn twin(
        &self,
        form: Form,
        name: Option<&Ident>,
        errors: &mut Errors,
    ) -> TokenStream {
        let mut defaults: Options = self.options.clone();
        defaults.target.within.extend(name.map(names::text));
        let mut items: Vec<Option<TokenStream>> = Vec::new();
        for entry in &self.entries {
            let conditions: Option<TokenStream> =
                present(entry, form, errors).filter(|_| !entry.is_in_place);
            let twin = conditions
                .as_ref()
                .and_then(|_| self.twin_item(entry, form, entry.options(&defaults), errors));
            items.push(twin.map(|twin| quote!(#conditions #twin)));
        }
        if self.module.is_none() {
            return items.into_iter().flatten().collect();
        }
        let made: Vec<_> = reread(items.iter().flatten().cloned().collect());
        let mut scope = imports::Scope::new(&self.entries, &Member::all(&made), form, &defaults);
        let all = self.entries.iter().zip(items).map(|(entry, twin)| {
            match (twin, entry.member.keyword()) {
                (Some(twin), _) => twin,
                (None, "use") => present(entry, form, errors)
                    .and_then(|it| scope.import(entry.member, &it))
                    .unwrap_or_default(),
                (None, _) if self.is_shared(entry) => {
                    exports::reexport(entry, scope.used(), &defaults)
                }
                // What it declares cannot be seen, and must not be declared twice.
                (None, _)
                    if entry.member.macro_call().is_some()
                        && emit::style(&defaults.target).allows_needless =>
                {
                    exports::everything(&defaults)
                }
                (None, _) => TokenStream::new(),
            }
        });
        all.collect()
    }

    fn twin_item(
        &self,
        entry: &Entry<'t>,
        form: Form,
        options: Options,
        errors: &mut Errors,
    ) -> Option<TokenStream> {
        let member: &Member<'_> = entry.member;
        if is_test(member) || self.is_shared(entry) || !options.siblings().contains(&form) {
            return None;
        }
        let mut options: Options = options;
        if entry.is_declaration() {
            options.module.twins.extend(entry.name().map(names::text));
        }
        let twin: Code = match member.keyword() {
            _ if member.is_inner_attribute() => return inner_attribute(member),
            "use" => return None,
            "crate" => Code::of(&member.as_written()),
            "fn" => self.twin_function(member, form, options, errors)?,
            "struct" | "enum" | "type" => {
                Data::read(member, options, errors)?.twin(form, errors)?
            }
            "impl" | "trait" if self.has_twin(entry, form) => {
                Whole::new(member, &entry.inner, errors.ok(Block::of(member))?, options, errors)
                    .twin(form, errors)?
            }
            "const" | "static" if entry.name().is_some() || self.names_twin(member.tokens) => {
                let link: Option<String> = entry.name().map(names::text);
                let mut output: Code =
                    twin::attributes(&member.attrs, form, link.as_deref(), &options);
                output.0.extend(disown(
                    survey::plain_item(member, form, &options, errors)?.into_token_stream(),
                ));
                output
            }
            "mod" => {
                let (written, block): (&Ident, Block<'_>) = (entry.name()?, Block::unknown());
                let new: Option<String> =
                    Naming::new(form, &options, &block).module(&names::text(written));
                let name: Ident = names::ident(
                    &new.unwrap_or_else(|| names::text(written)),
                    generated(written.span()),
                )?;
                let mut nested: Contents<'_> = self.nested(entry, errors);
                nested.options.target = options.target.clone();
                super::declaration(
                    member,
                    form,
                    &name,
                    nested.twin(form, Some(&name), errors),
                    &options,
                )
            }
            _ => {
                let called: &str = member.macro_call()?.0.name();
                let defines = |it: &Entry<'_>| {
                    it.member.keyword() == "macro_rules" && it.name().is_some_and(|it| it == called)
                };
                let is_renamed: bool = called == "macro_rules" || self.entries.iter().any(defines);
                Call { member, options: &options, is_renamed }.twin(form, errors)?
            }
        };
        Some(twin.into_stream())
    }

    fn twin_function(
        &self,
        member: &'t Member<'t>,
        form: Form,
        options: Options,
        errors: &mut Errors,
    ) -> Option<Code> {
        form_attr::check(&member.attrs, &options.siblings(), errors);
        // A method that a macro writes goes into a visitor trait or its impl.
        let block: Block<'_> =
            Block { has_visitor_lifetime: member.has_receiver(), ..Block::unknown() };
        let set: Set<'_> = function(member, options)?;
        let sibling: &SiblingName = set.names.siblings.iter().find(|it| it.form == form)?;
        if sibling.name == set.names.written {
            // `get` gives way to what `get_mut` becomes.
            let naming: Naming<'_> = Naming::new(form, &set.options, &block);
            let takes_name = |other: &Entry<'_>| {
                let name: Option<&str> = other.member.function_name().map(|(_, name)| name);
                name.and_then(|it| naming.function(it, naming::Call::Bare))
                    .is_some_and(|it| it == sibling.name)
            };
            let stands_beside: bool = self.module.is_none() && set.options.module.path.is_empty();
            if stands_beside || (!member.has("only") && self.entries.iter().any(takes_name)) {
                return None;
            }
        }
        Some(Code::of(&set.sibling(sibling, None, &block, None, errors)))
    }
}

/// A function of a module, which keeps its name where no rule gives it another.
fn function<'t>(member: &'t Member<'t>, options: Options) -> Option<Set<'t>> {
    let ((ident, written), block) = (member.function_name()?, Block::unknown());
    let sibling = |form: Form| {
        let new: Option<String> =
            Naming::new(form, &options, &block).function(written, naming::Call::Bare);
        let ident: Ident =
            names::ident(new.as_deref().unwrap_or(written), generated(ident.span()))?;
        Some(SiblingName { form, name: names::text(&ident), ident })
    };
    let siblings: Vec<SiblingName> = options.siblings().into_iter().filter_map(sibling).collect();
    Some(Set::named(
        member,
        ident,
        options,
        SetNames { written: written.to_owned(), siblings, is_deduced: false },
    ))
}

/// The `cfg` attributes under which a form has this item, if it does.
fn present(entry: &Entry<'_>, form: Form, errors: &mut Errors) -> Option<TokenStream> {
    match errors.ok(markers::presence(&entry.member.attrs, form)) {
        Some(Presence::Present(conditions)) => Some(conditions),
        Some(Presence::Absent) => None,
        None => (form == Form::Mutable).then(TokenStream::new),
    }
}

/// Tests are written for the mutable form.
fn is_test(member: &Member<'_>) -> bool {
    member.has("test") || (member.keyword() == "mod" && member.conditions() == "#[cfg(test)]")
}

/// A twin has the module's inner attributes, but not its docs.
fn inner_attribute(member: &Member<'_>) -> Option<TokenStream> {
    let [pound, _, brackets] = member.tokens else { return None };
    let outer = [pound.clone(), brackets.clone()];
    let mut copied: Code = attrs::copy(&attrs::split(&outer).0, &attrs::Meta::is_copied);
    let brackets = copied.0.pop()?;
    Some(quote!(#! #brackets))
}
