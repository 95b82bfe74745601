//! One item of a module.

use std::cell::Cell;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::check::options as check;
use crate::facts::block::{Block, SetNames, SiblingName};
use crate::facts::naming::{Call, Naming};
use crate::input::error::Errors;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::{disown, generated};
use crate::input::tokens::{self, Token, reread, to_stream};
use crate::input::{attrs, markers};
use crate::items::set::Set;
use crate::items::twin::block::Whole;
use crate::items::{container, operator};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

/// The common attributes and derives that declare nothing.
const BUILT_IN: &str = "cfg cold deprecated doc inline macro_export macro_use must_use non_exhaustive \
    repr test track_caller Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd";

/// What a twin module does with an item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// It is one item in every form.
    Inherited,
    /// It is copied: it is code, or holds a forwarded borrow.
    Borrows,
    /// It is copied whatever it holds, since it has a marker or names an item that is copied.
    Follows,
}

pub(super) struct Entry<'t> {
    pub(super) member: Member<'t>,
    /// The members of an impl or trait.
    pub(super) members: Vec<Member<'t>>,
    /// The items of an inline module.
    pub(super) items: Option<Vec<Self>>,
    /// The options of its own `#[forwarding]`.
    pub(super) own: Option<Options>,
    /// That attribute makes siblings beside it, not in the twin module.
    pub(super) is_in_place: bool,
    pub(super) fate: Cell<Fate>,
}

impl<'t> Entry<'t> {
    pub(super) fn all(
        members: Vec<Member<'t>>,
        module: &Options,
        errors: &mut Errors,
    ) -> Vec<Self> {
        members.into_iter().map(|member| Self::new(member, module, errors)).collect()
    }

    fn new(member: Member<'t>, module: &Options, errors: &mut Errors) -> Self {
        let found = attrs::find(&member.attrs, "forwarding");
        check::only_once(&found, 1, errors);
        let own = found.first().map(|it| Options::parse(to_stream(it.meta.arguments()), errors));
        let is_block = matches!(member.keyword(), "impl" | "trait");
        let members = if is_block { member.members() } else { Vec::new() };
        let is_in_place = match (member.keyword(), &own) {
            _ if members.iter().any(container::is_set) => true,
            ("impl", Some(own)) => {
                Block::of(&member).is_ok_and(|block| operator::of(&block, own).is_some())
            }
            ("struct", Some(own)) => !own.bases.is_empty(),
            ("fn", Some(own)) => own.has("deduce"),
            _ => false,
        };
        if let Some(own) = own.as_ref().filter(|_| !is_in_place) {
            let refused = ["frozen", "pinned", "all", "deduce", "inherit"];
            check::refuse(own, &refused, "an item of a twin module", errors);
            check::renames(own, &[member.tokens], module.has_owned_form(), errors);
            if let Some(span) = own.span_of("owned").filter(|_| !module.has_owned_form()) {
                errors.add(span, "there is no owned twin of the module for this to go into; put `owned` on the module");
            }
        }
        let fate = Cell::new(Fate::Inherited);
        let mut entry = Self { member, members, items: None, own, is_in_place, fate };
        if entry.member.keyword() == "mod" && entry.member.body().is_some() && !entry.is_test() {
            entry.items = Some(Self::all(entry.member.members(), module, errors));
        }
        entry
    }

    pub(super) fn name(&self) -> Option<&'t Ident> {
        match (self.member.keyword(), &self.member.tokens[self.member.keyword_at..]) {
            ("static", [_, first, Token::Word(name, _), ..]) if first.word() == "mut" => Some(name),
            ("macro_rules", [_, _, Token::Word(name, _), ..]) => Some(name),
            ("impl" | "use" | "crate", _) => None,
            _ => self.member.name().map(|(name, _)| name).filter(|name| *name != "_"),
        }
    }

    /// Its name, or `""`.
    pub(super) fn text(&self) -> String {
        self.name().map(names::text).unwrap_or_default()
    }

    pub(super) fn parse(&self) -> Option<syn::Item> {
        syn::parse2(to_stream(self.member.tokens)).ok()
    }

    /// Whether it is a `use` that binds this name.
    pub(super) fn imports(&self, name: &str) -> bool {
        let goes_on = |next: &Token| next.is(':') || next.word() == "as";
        let is_leaf =
            &mut |rest: &[Token]| rest[0].name() == name && !rest.get(1).is_some_and(goes_on);
        self.member.keyword() == "use" && tokens::find(self.member.tokens, is_leaf).is_some()
    }

    /// Whether its written form calls a function of this name that it does not declare, with no path.
    pub(super) fn calls(&self, name: &str) -> bool {
        let (mut all, mut others) = (0, 0);
        tokens::find(self.member.tokens, &mut |rest| {
            let is_call = |at: usize| matches!(rest.get(at..), Some([own, Token::Group(..), ..]) if own.name() == name);
            all += usize::from(is_call(0));
            others += usize::from((rest[0].is('.') || rest[0].is(':')) && is_call(1));
            rest[0].word() == "fn" && is_call(1)
        })
        .is_none()
            && all > others
            && markers::first(self.member.whole).is_none()
    }

    pub(super) fn is_copied(&self) -> bool {
        self.fate.get() != Fate::Inherited
    }

    /// Tests are written for the mutable form.
    pub(super) fn is_test(&self) -> bool {
        let member = &self.member;
        member.has("test") || (member.keyword() == "mod" && member.conditions() == "#[cfg(test)]")
    }

    /// The macros that the items after it can call, if it defines any.
    pub(super) fn macros(&self) -> Vec<&Self> {
        match &self.items {
            Some(items) if self.member.has("macro_use") => {
                items.iter().flat_map(Self::macros).collect()
            }
            _ => Vec::from_iter((self.member.keyword() == "macro_rules").then_some(self)),
        }
    }

    /// Whether it is a macro call, or an `extern` block.
    pub(super) fn is_call(&self) -> bool {
        let member = &self.member;
        (member.macro_call().is_some() && member.keyword() != "macro_rules")
            || (member.keyword().is_empty() && member.body().is_some())
    }

    /// Whether it may declare names that only rustc will see.
    pub(super) fn is_opaque(&self) -> bool {
        let is_known = |word: &str| word.is_empty() || BUILT_IN.split(' ').any(|it| it == word);
        let may_declare = |attr: &attrs::Attr<'_>| match attr.meta.name {
            "derive" => !attr.meta.arguments().iter().all(|it| is_known(it.word())),
            name => !(is_known(name) || attr.meta.is_lint() || attr.meta.is_ours()),
        };
        self.is_call() || self.member.attrs.iter().any(may_declare)
    }

    /// Its options, over those of the module.
    pub(super) fn options(&self, defaults: &Options) -> Options {
        let mut options = self.own.clone().unwrap_or_default().over(defaults);
        if options.bases.is_empty() && !matches!(self.member.keyword(), "struct" | "enum" | "type")
        {
            options.bases.clone_from(&defaults.bases);
        }
        options
    }

    /// A function, which keeps its name where no rule gives it another.
    pub(super) fn set(&self, defaults: &Options) -> Option<Set<'_>> {
        let (ident, written) = self.member.function_name()?;
        let options = self.options(defaults);
        let sibling = |form: Form| {
            let new = Naming::new(form, &options, &Block::unknown()).function(written, Call::Bare);
            let ident = names::ident(new.as_deref().unwrap_or(written), generated(ident.span()))?;
            Some(SiblingName { form, name: names::text(&ident), ident })
        };
        let siblings = options.siblings().into_iter().filter_map(sibling).collect();
        let names = SetNames { written: written.to_owned(), siblings, is_deduced: false };
        Some(Set::named(&self.member, ident, options, names))
    }

    /// An impl or trait.
    pub(super) fn whole(&self, defaults: &Options, errors: &mut Errors) -> Option<Whole<'_>> {
        let block = errors.ok(Block::of(&self.member))?;
        Some(Whole::new(&self.member, &self.members, block, self.options(defaults), errors))
    }

    /// Whether some function in it forwards a parameter, or may.
    pub(super) fn forwards(&self, defaults: &Options) -> bool {
        match self.member.keyword() {
            "fn" => self.set(defaults).is_some_and(|it| it.forwards(&Block::unknown())),
            "impl" | "trait" => {
                self.whole(defaults, &mut Errors::default()).is_some_and(|it| it.forwards())
            }
            keyword => keyword == "mod" || self.member.macro_call().is_some(),
        }
    }
}

/// A `use` of `path` that is there wherever the item is.
pub(super) fn export(
    item: &Member<'_>,
    form: Form,
    vis: &TokenStream,
    path: &TokenStream,
) -> TokenStream {
    let all = reread(attrs::in_form(&item.attrs, form, &|_| true).into());
    let conditions = attrs::retain(&attrs::split(&all).0, &|meta| meta.name == "cfg");
    let allow = item.has("deprecated").then(|| quote!(#[allow(deprecated)]));
    let export = disown(quote!(#vis use #path;));
    quote!(#conditions #allow #export)
}
