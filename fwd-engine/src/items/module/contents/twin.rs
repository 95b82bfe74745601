//! The items of a twin: copies of what differs, and the rest inherited.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::{Call, Contents, Place, present};
use crate::facts::block::Block;
use crate::facts::naming::{self, Naming};
use crate::input::attrs::{self, Attr};
use crate::input::error::Errors;
use crate::input::form_attr;
use crate::input::member::{Member, visibility};
use crate::input::options::Options;
use crate::input::span::{disown, generated_name};
use crate::input::tokens::{self, Code, Token, reread, to_stream};
use crate::items::module::beside::{self, Needs};
use crate::items::module::entry::{self, Entry};
use crate::items::module::{imports, inside};
use crate::items::output::links_to_undocumented;
use crate::items::twin::{self, data::Data};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

impl<'e> Contents<'e> {
    /// The twin of `item`, whose items these are.
    pub(in crate::items::module) fn twin_module(
        &self,
        item: &Member<'_>,
        form: Form,
        errors: &mut Errors,
    ) -> Code {
        let mut body = self.twin_items(form, errors);
        // The link starts from beside the module.
        let mut options = self.options.clone();
        let outer = options
            .module
            .path
            .strip_prefix("super::")
            .and_then(|it| it.trim_end_matches(':').rsplit_once("::"));
        options.module.path = outer.map(|it| format!("{}::", it.0)).unwrap_or_default();
        let has_inner_docs = self.entries.iter().any(|it| it.member.is_inner_doc());
        let has_own_docs = form_attr::has_docs(&item.attrs, form);
        let mut output = twin::attributes(&item.attrs, form, None, &options);
        if has_own_docs && has_inner_docs {
            // The links in a module's docs start from inside it only if those docs do.
            let all = reread(output.into_stream());
            let (docs, others): (Vec<Attr<'_>>, Vec<Attr<'_>>) =
                attrs::split(&all).0.into_iter().partition(|it| it.meta.is_doc_text());
            let brackets = docs.iter().map(|doc| doc.tokens[1].to_tree());
            body = quote!(#(#! #brackets)* #body);
            output = attrs::retain(&others, &|_| true);
        } else if !has_own_docs
            && (has_inner_docs || item.has_docs() || links_to_undocumented(&options))
        {
            let written = item.name().map_or("", |it| it.1);
            let link = attrs::form_doc(form, &format!("mod@{}{written}", options.module.path));
            output.0.splice(..0, link.0);
        }
        let name = self.within(form).pop();
        let vis = if self.place == Place::Inside {
            quote!(pub)
        } else {
            to_stream(visibility(item.tokens))
        };
        let keyword = item.tokens[item.keyword_at].to_tree();
        output.0.extend(disown(quote!(#vis #keyword #name)));
        output.0.push(item.braced(body).into());
        output
    }

    /// The path of the twin of a module, from where that module stands.
    pub(in crate::items::module) fn twin_path(&self, form: Form) -> TokenStream {
        let written = self.modules.last().map(|it| generated_name(it));
        let holder = inside::holder(form);
        let name = self.within(form).pop();
        quote!(#written::#holder::#name)
    }

    /// For each item, its copy in one form, if it has one.
    pub(super) fn copies(
        &self,
        form: Form,
        options: &Options,
        errors: &mut Errors,
    ) -> Vec<Option<TokenStream>> {
        let mut macros = Vec::new();
        self.macros.iter().for_each(|it| drop(macro_twin(it, form, options, &mut macros, errors)));
        let copy = |entry: &'e Entry<'e>| {
            let conditions = present(entry, form, errors)
                .filter(|_| self.has_form(entry, form) && !entry.is_in_place)?;
            let copy = match entry.member.macro_call() {
                Some(_) => macro_twin(entry, form, options, &mut macros, errors),
                None => self.copy(entry, form, options, errors),
            }?;
            Some(quote!(#conditions #copy))
        };
        self.entries.iter().map(copy).collect()
    }

    fn copy(
        &self,
        entry: &'e Entry<'e>,
        form: Form,
        defaults: &Options,
        errors: &mut Errors,
    ) -> Option<Code> {
        let member = &entry.member;
        let options = entry.options(defaults);
        match member.keyword() {
            _ if member.is_inner_attribute() => {
                let outer = [member.tokens[0].clone(), member.tokens.get(2)?.clone()];
                let brackets =
                    attrs::copy(&attrs::split(&outer).0, &attrs::Meta::is_copied).0.pop()?;
                Some(Code::of(&quote!(#! #brackets)))
            }
            "crate" => Some(Code::of(&member.as_written())),
            "fn" => self.function(entry, form, defaults, errors),
            _ if !entry.is_copied() => None,
            "struct" | "enum" | "type" | "const" | "static" => {
                Data::read(member, options, errors)?.twin(form, errors)
            }
            "impl" | "trait" if self.has_twin(entry, form) => {
                entry.whole(defaults, errors)?.twin(form, errors)
            }
            "mod" => {
                let mut nested = self.nested(entry)?;
                // With no written module to stand in, it is all in the twin.
                if present(entry, Form::Mutable, errors).is_none() {
                    nested.place = Place::Beside;
                }
                let is_inside = nested.place == Place::Inside;
                (!is_inside).then(|| nested.twin_module(member, form, errors))
            }
            _ => None,
        }
    }

    fn function(
        &self,
        entry: &Entry<'_>,
        form: Form,
        defaults: &Options,
        errors: &mut Errors,
    ) -> Option<Code> {
        let member = &entry.member;
        let set = entry.set(defaults)?;
        let sibling = set.names.siblings.iter().find(|it| it.form == form)?;
        let stands_beside = defaults.module.path.is_empty() && sibling.name == set.names.written;
        if stands_beside || sibling.name.ends_with(names::DISPLACED) {
            return None;
        }
        // A method that a macro writes goes into a visitor trait or its impl.
        let block = Block { has_visitor_lifetime: member.has_receiver(), ..Block::unknown() };
        form_attr::check(&member.attrs, &set.options.siblings(), errors);
        let is_copied = entry.is_copied() || self.place == Place::Macro;
        is_copied.then(|| Code::of(&set.sibling(sibling, None, &block, None, errors)))
    }

    fn twin_items(&self, form: Form, errors: &mut Errors) -> TokenStream {
        let is_inside = self.place == Place::Inside;
        let within = self.within(form);
        let mut options = self.options.clone();
        options.target.within = within.iter().map(names::text).collect();
        let copies = self.copies(form, &options, errors);
        let made = reread(copies.iter().flatten().cloned().collect());
        let mut scope = imports::Scope::new(self.entries, &made, form, &options);
        let has_glob = is_inside && self.entries.iter().any(Entry::is_opaque);
        scope.outer = has_glob.then_some(self.outer);
        let (mut inner, mut output) = (TokenStream::new(), TokenStream::new());
        // In textual scope, a twin inside does not see the macros of the twins around it or in it.
        let repeat = |macros: &[&Entry<'_>], output: &mut TokenStream| {
            for entry in macros.iter().filter(|_| is_inside) {
                let twin =
                    macro_twin(entry, form, &options, &mut Vec::new(), &mut Errors::default());
                let twin = reread(twin.unwrap_or_default().into());
                let conditions = attrs::copy(&entry.member.attrs, &|meta| meta.name == "cfg");
                output.extend([conditions.into(), to_stream(Member::new(&twin).tokens)]);
            }
        };
        repeat(&self.macros, &mut output);
        for (entry, copy) in self.entries.iter().zip(copies) {
            let member = &entry.member;
            let conditions = present(entry, form, errors).filter(|_| self.has_form(entry, form));
            let Some(conditions) = conditions else { continue };
            if entry.items.is_some() {
                repeat(&entry.macros(), &mut output);
            }
            let needs = Needs { code: &made, used: &scope.used, options: &options };
            match copy {
                Some(copy) if member.is_inner_attribute() => inner.extend(copy),
                Some(copy) => output.extend(copy),
                None if member.keyword() == "use" => {
                    output.extend(scope.import(member, &conditions))
                }
                None if !is_inside && entry.is_call() => {
                    let shown = needs.of_call(entry, self.entries, errors);
                    output.extend(
                        shown.iter().filter_map(|it| self.inherited(it, form, &needs, errors)),
                    );
                }
                None => output.extend(self.inherited(entry, form, &needs, errors)),
            }
        }
        if !is_inside {
            return quote!(#inner #output);
        }
        output.extend(self.originals(form, &scope));
        if has_glob {
            // A written trait is shadowed, or its methods would vie with those of its twin.
            let traits =
                self.entries.iter().filter(|it| it.member.keyword() == "trait" && it.is_copied());
            let mut hidden: BTreeSet<String> = traits.map(Entry::text).collect();
            hidden.retain(|name| !scope.used.contains(name));
            let hidden = hidden.iter().filter_map(|it| names::ident(it, Span::call_site()));
            let written = self.path();
            output.extend(quote!(pub use #written *; #(enum #hidden {})*));
        }
        let mut declared = scope.declared;
        declared.retain(|it| names::is_type_like(it));
        declared.extend(
            self.entries
                .iter()
                .filter(|it| it.items.is_some())
                .map(Entry::text)
                .filter(|it| !names::has_mut_word(it)),
        );
        output = inside::Position { form, within: &within, declared: &declared }
            .shift(&reread(output), 0)
            .into();
        if self.entries.iter().any(|it| it.items.is_some()) {
            output = inside::open(&Member::all(&reread(output)));
        }
        quote!(#inner #output)
    }

    /// Imports the written items that the twin still names, as it does in a call on a variable of its
    /// own, and the functions that it knows by another name.
    fn originals(&self, form: Form, scope: &imports::Scope<'_>) -> TokenStream {
        let written = self.path();
        let is_free = |name: &String| scope.used.contains(name) && !scope.declared.contains(name);
        let named = self.entries.iter().filter(|it| {
            let is_left = it.is_copied() || !self.has_form(it, form);
            let is_item = matches!(
                it.member.keyword(),
                "fn" | "struct" | "enum" | "type" | "trait" | "const" | "static"
            );
            is_item
                && is_left
                && !it.is_test()
                && is_free(&it.text())
                && present(it, Form::Mutable, &mut Errors::default()).is_some()
                && self.entries.iter().all(|other| !other.imports(&it.text()))
        });
        let export = |it: &Entry<'_>| {
            let name = it.name().map(generated_name);
            entry::export(&it.member, Form::Mutable, &TokenStream::new(), &quote!(#written #name))
        };
        let mut output: TokenStream = named.map(export).collect();
        for (name, own, alias) in &self.options.module.named {
            let is_foreign = self.entries.iter().all(|it| it.text() != *name && !it.imports(name));
            if *own == form && alias.ends_with(names::DISPLACED) && is_free(alias) && is_foreign {
                let [name, alias] = [name, alias].map(|it| names::ident(it, Span::call_site()));
                output.extend(quote!(use #written #name as #alias;));
            }
        }
        output
    }

    /// The written module, as its twin names it.
    fn path(&self) -> TokenStream {
        if self.place == Place::Inside {
            let written = Ident::new(inside::WRITTEN, Span::call_site());
            return quote!(#written::);
        }
        let up = self.modules.iter().map(|_| quote!(super::));
        let down = &self.modules;
        quote!(#(#up)* #(#down::)*)
    }

    /// What gives the twin an item that it has no copy of.
    fn inherited(
        &self,
        entry: &'e Entry<'e>,
        form: Form,
        needs: &Needs<'_>,
        errors: &mut Errors,
    ) -> Option<TokenStream> {
        let member = &entry.member;
        let written = self.path();
        let vis = to_stream(visibility(member.tokens));
        if let Some(nested) = self.nested(entry) {
            let twin = nested.twin_path(form);
            return Some(entry::export(member, form, &vis, &quote!(#written #twin)));
        }
        let name = generated_name(entry.name()?);
        let new = Naming::new(form, needs.options, &Block::unknown())
            .of_set(&entry.text(), naming::Call::Bare);
        let alias = new.filter(|it| it.ends_with(names::DISPLACED) && member.keyword() == "fn");
        if !alias.as_ref().map_or(!entry.is_copied(), |it| needs.used.contains(it)) {
            return None;
        } else if self.place == Place::Beside {
            needs.check(entry, alias.is_some(), self.entries, errors);
            visibility(member.tokens).first()?;
            if let Some(module) =
                self.hidden.filter(|_| !needs.options.target.declares(&entry.text()))
            {
                beside::refuse(&format!("`{module}`"), module.span(), errors);
            }
        }
        let vis = if alias.is_none() { vis } else { TokenStream::new() };
        let alias = alias.map(|it| Ident::new(&it, name.span())).into_iter();
        Some(entry::export(member, form, &vis, &quote!(#written #name #(as #alias)*)))
    }
}

/// The twin of a macro's definition, or of a call that has one. `macros` are those defined so far, each
/// with whether what it writes differs in this form.
fn macro_twin(
    entry: &Entry<'_>,
    form: Form,
    defaults: &Options,
    macros: &mut Vec<(String, bool)>,
    errors: &mut Errors,
) -> Option<Code> {
    let member = &entry.member;
    let options = entry.options(defaults);
    let call = Call { member, options: &options };
    let called = member.macro_call()?.0.name();
    let own = macros.iter().rfind(|it| it.0 == called).map(|it| it.1);
    let is_definition = called == "macro_rules";
    let (twin, has_changed) = call.twin(form, is_definition || own.is_some(), errors);
    let differs = |name: &str| {
        options.is_twin_in_module(name) || macros.iter().any(|it| it.1 && it.0 == name)
    };
    let is_about_twin = matches!(member.macro_call()?.1, Token::Group(_, _, inner) if inner.first().is_some_and(|it| differs(it.name())));
    let follows = (is_definition || own.is_some() || is_about_twin)
        && tokens::find(member.tokens, &mut |it| differs(it[0].name())).is_some();
    if is_definition {
        macros.push((entry.text(), has_changed || follows));
    }
    (is_definition || has_changed || follows).then_some(twin)
}
