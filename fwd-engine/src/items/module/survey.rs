//! Finds which items of a module differ in its twin.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::visit_mut;

use crate::emit;
use crate::facts::block::{Block, Site};
use crate::facts::naming::Naming;
use crate::input::error::Errors;
use crate::input::member::Member;
use crate::input::options::{Options, Rename};
use crate::input::tokens::{self, Token, names_in, to_stream};
use crate::input::visit::{Visitor, Walks};
use crate::input::{attrs, markers};
use crate::items::twin::block::Whole;
use crate::items::twin::data::Data;
use crate::items::{container, operator};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::markers::Resolver;
use crate::walk::walker::Walker;

/// One item of a module.
pub(super) struct Entry<'t> {
    pub(super) member: &'t Member<'t>,
    /// The members of an impl, a trait or a module.
    pub(super) inner: Vec<Member<'t>>,
    /// The options of its own `#[forwarding]`.
    pub(super) own: Option<Options>,
    /// That attribute makes siblings beside it, not in the twin module.
    pub(super) is_in_place: bool,
}

impl<'t> Entry<'t> {
    pub(super) fn new(member: &'t Member<'t>, errors: &mut Errors) -> Self {
        let found = attrs::find(&member.attrs, "forwarding");
        crate::check::options::only_once(&found, 1, errors);
        let own: Option<Options> =
            found.first().map(|it| Options::parse(to_stream(it.meta.arguments()), errors));
        let has_members: bool = matches!(member.keyword(), "impl" | "trait" | "mod");
        let inner: Vec<Member<'t>> = if has_members { member.members() } else { Vec::new() };
        let is_in_place: bool = match (member.keyword(), &own) {
            ("impl" | "trait", _) if inner.iter().any(container::is_set) => true,
            ("impl", Some(own)) => {
                Block::of(member).is_ok_and(|block| operator::of(&block, own).is_some())
            }
            ("struct", Some(own)) => !own.bases.is_empty(),
            ("fn", Some(own)) => own.has("deduce"),
            _ => false,
        };
        Self { member, inner, own, is_in_place }
    }

    pub(super) fn name(&self) -> Option<&'t Ident> {
        let tokens: &[Token] = &self.member.tokens[self.member.keyword_at..];
        match (self.member.keyword(), tokens) {
            ("static", [_, first, Token::Word(name, _), ..]) if first.word() == "mut" => Some(name),
            ("macro_rules", [_, _, Token::Word(name, _), ..]) => Some(name),
            ("impl" | "use" | "crate", _) => None,
            _ => self.member.name().map(|(name, _)| name).filter(|name| *name != "_"),
        }
    }

    /// Whether it declares a type, a trait, a constant or a static.
    pub(super) fn is_declaration(&self) -> bool {
        matches!(
            self.member.keyword(),
            "struct" | "enum" | "union" | "type" | "trait" | "const" | "static"
        )
    }

    /// Its options, over those of the module.
    pub(super) fn options(&self, defaults: &Options) -> Options {
        let mut options: Options = self.own.clone().unwrap_or_default().over(defaults);
        if options.bases.is_empty() && !matches!(self.member.keyword(), "struct" | "enum" | "type")
        {
            options.bases.clone_from(&defaults.bases);
        }
        options
    }

    /// Whether rewriting changes more than its name.
    fn changes(&self, defaults: &Options) -> bool {
        let (member, errors) = (self.member, &mut Errors::default());
        let Some(name) = self.name() else { return false };
        if self.own.is_some() || markers::first(member.tokens).is_some() || member.has("form_attr")
        {
            return true;
        }
        let mut options: Options = self.options(defaults);
        options.module.twins.push(names::text(name));
        let rest = |syntax: &dyn ToTokens| {
            names_in(syntax).into_iter().skip(member.keyword_at + 2).collect::<Vec<_>>()
        };
        let written: Vec<String> = rest(&to_stream(member.tokens));
        match member.keyword() {
            "trait" => {
                let has_mut = &mut |code: &[Token]| {
                    code[0].word() == "mut" || names::has_mut_word(code[0].word())
                };
                names::has_twin(&names::text(name))
                    || (tokens::find(member.tokens, has_mut).is_some() && self.forwards(options))
            }
            "const" | "static" => plain_item(member, Form::Shared, &options, errors)
                .is_some_and(|it| rest(&it) != written),
            "union" => false,
            _ => {
                options
                    .renames
                    .insert(0, Rename { from: name.clone(), shared: name.clone(), owned: None });
                let twin = Data::read(member, options, errors)
                    .and_then(|it| it.form_of(Form::Shared, errors));
                let count = |words: &[String]| {
                    words.iter().filter(|it| *it == "mut" || names::has_twin(it)).count()
                };
                twin.is_some_and(|twin| count(&rest(&twin)) != count(&written))
            }
        }
    }

    /// Whether some function of a trait or impl forwards a parameter.
    pub(super) fn forwards(&self, options: Options) -> bool {
        let errors: &mut Errors = &mut Errors::default();
        Block::of(self.member).is_ok_and(|block| {
            Whole::new(self.member, &self.inner, block, options, errors).forwards()
        })
    }
}

/// Tells the items, through `options`, what they need to know of each other.
pub(super) fn survey(entries: &[Entry<'_>], options: &mut Options) {
    let declarations = entries.iter().filter(|it| it.is_declaration() && !it.is_in_place);
    let (changed, mut same): (Vec<&Entry<'_>>, Vec<&Entry<'_>>) =
        declarations.partition(|it| it.changes(options));
    let text = |entry: &&Entry<'_>| entry.name().map(names::text);
    let mut new: Vec<String> = changed.iter().filter_map(text).collect();
    // What names a twin is a twin, though it reads the same.
    while !new.is_empty() {
        options.module.twins.extend_from_slice(&new);
        let names_one = |it: &mut &Entry<'_>| {
            names_in(&to_stream(it.member.tokens)).iter().any(|word| new.contains(word))
        };
        new = same.extract_if(.., names_one).collect::<Vec<_>>().iter().filter_map(text).collect();
    }
    for name in
        same.iter().filter_map(|it| it.name()).filter(|it| names::has_twin(&names::text(it)))
    {
        options.renames.push(Rename { from: name.clone(), shared: name.clone(), owned: None });
    }
    for entry in entries.iter().filter(|it| !it.is_in_place) {
        let Some(name) = entry.name() else { continue };
        let text: String = names::text(name);
        match (&entry.own, entry.member.keyword()) {
            (Some(own), "fn" | "mod") => options.module.named.extend(
                own.forms
                    .iter()
                    .filter_map(|it| Some((text.clone(), it.form, names::text(it.name.as_ref()?)))),
            ),
            (Some(own), _) => {
                let mut own: Options = own.clone();
                own.renames.clear();
                crate::items::twin::apply_names(&mut own, name);
                options.renames.append(&mut own.renames);
            }
            (None, "mod") if entry.member.body().is_some() => {
                let regular =
                    |form: Form| Some((text.clone(), form, names::function(&text, form)?));
                options.module.named.extend(options.siblings().into_iter().filter_map(regular));
            }
            (None, _) => {}
        }
    }
    for entry in entries
        .iter()
        .filter(|it| it.member.keyword() == "trait" && options.visitor.is_some())
        .collect::<Vec<_>>()
    {
        let name: Option<String> =
            entry.name().map(names::text).filter(|name| options.is_twin_in_module(name));
        if entry.forwards(entry.options(options))
            && let Some(visitor) = &mut options.visitor
        {
            visitor.traits.extend(name);
        }
    }
}

/// A constant or a static in one form, less its attributes.
pub(super) fn plain_item(
    member: &Member<'_>,
    form: Form,
    options: &Options,
    errors: &mut Errors,
) -> Option<syn::Item> {
    let mut item: syn::Item = errors.ok(syn::parse2(to_stream(member.tokens)))?;
    Resolver::new(form, options.core(), errors).visit_item_mut(&mut item);
    let block: Block<'_> = Block { site: Site::TwinTrait, ..Block::unknown() };
    let mut walk: Walker<'_> = emit::walker(Naming::new(form, options, &block), Vec::new());
    visit_mut::visit_item_mut(&mut walk.walk(), &mut item);
    errors.ok(walk.finish());
    Some(item)
}
