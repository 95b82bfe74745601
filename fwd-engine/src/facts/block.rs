//! What a set knows of the impl or trait around it.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{ItemImpl, ItemTrait};

use crate::input::member::Member;
use crate::input::tokens::{Token, to_stream};
use crate::input::types;
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

/// What the rewritten code belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    /// One accessor among the other functions of its type.
    Set,
    /// A twin trait, or an impl of one: the same type, borrowed another way.
    TwinTrait,
    /// A twin type, or an impl for one: the borrows are inside the type.
    TwinType,
}

/// The names of one set.
#[derive(Clone)]
pub(crate) struct SetNames {
    pub(crate) written: String,
    pub(crate) siblings: Vec<SiblingName>,
    /// All forms go by the written name.
    pub(crate) is_deduced: bool,
}

#[derive(Clone)]
pub(crate) struct SiblingName {
    pub(crate) form: Form,
    pub(crate) ident: Ident,
    pub(crate) name: String,
}

impl SetNames {
    pub(crate) fn called_from(&self, form: Form) -> Option<&str> {
        if self.is_deduced {
            return Some(&self.written);
        }
        let form = form.of_body();
        self.siblings.iter().find(|sibling| sibling.form == form).map(|sibling| &*sibling.name)
    }
}

/// An impl or trait with its members left out.
#[derive(Clone)]
pub(crate) enum Header {
    /// The attribute is on the function alone, which may be free or in any kind of block.
    Unknown,
    Impl(Box<ItemImpl>),
    Trait(Box<ItemTrait>),
}

pub(crate) struct Block<'t> {
    pub(crate) header: Header,
    pub(crate) site: Site,
    /// The implementing type's name, if it stays in every form.
    pub(crate) self_type: Option<String>,
    /// The lifetimes that a twin type forwards.
    pub(crate) lifetimes: Vec<String>,
    /// By their written names.
    pub(crate) sets: BTreeMap<String, SetNames>,
    /// The code behind each function name, siblings included.
    pub(crate) code: BTreeMap<String, &'t [Token]>,
    /// Its methods that are no sets and take `&mut self`, which no shared form can call.
    pub(crate) exclusive: Vec<String>,
    /// The twins that an impl's header only borrows, where nothing else in it has a twin.
    pub(crate) borrowed_twins: Vec<String>,
    /// How the docs of a generated method name the owner of the written one.
    pub(crate) owner: String,
    /// The fields that a twin type pushes to or pops from, which so are its own.
    pub(crate) stacks: Vec<String>,
    /// Its header has the lifetime of `visitor`, or gains it.
    pub(crate) has_visitor_lifetime: bool,
}

impl Header {
    pub(crate) fn generics(&self) -> Option<&syn::Generics> {
        match self {
            Self::Unknown => None,
            Self::Impl(header) => Some(&header.generics),
            Self::Trait(header) => Some(&header.generics),
        }
    }

    // #[forwarding]
    pub(crate) fn generics_mut(&mut self) -> Option<&mut syn::Generics> {
        match self {
            Self::Unknown => None,
            Self::Impl(header) => Some(&mut header.generics),
            Self::Trait(header) => Some(&mut header.generics),
        }
    }

    /// The name of the trait that it declares or implements.
    pub(crate) fn trait_name(&self) -> Option<&Ident> {
        match self {
            Self::Unknown => None,
            Self::Impl(header) => Some(&header.trait_.as_ref()?.0.segments.last()?.ident),
            Self::Trait(header) => Some(&header.ident),
        }
    }

    /// It, with empty braces.
    pub(crate) fn tokens(&self) -> Option<TokenStream> {
        match self {
            Self::Unknown => None,
            Self::Impl(header) => Some(header.to_token_stream()),
            Self::Trait(header) => Some(header.to_token_stream()),
        }
    }
}

impl Block<'_> {
    pub(crate) fn unknown() -> Self {
        Self {
            header: Header::Unknown,
            site: Site::Set,
            self_type: None,
            lifetimes: Vec::new(),
            sets: BTreeMap::new(),
            code: BTreeMap::new(),
            exclusive: Vec::new(),
            borrowed_twins: Vec::new(),
            owner: "Self".to_owned(),
            stacks: Vec::new(),
            has_visitor_lifetime: false,
        }
    }

    pub(crate) fn of(item: &Member<'_>) -> syn::Result<Self> {
        let mut tokens = to_stream(item.header());
        tokens.extend(quote!({}));
        if item.keyword() == "trait" {
            return Ok(Self { header: Header::Trait(syn::parse2(tokens)?), ..Self::unknown() });
        }
        let header: Box<ItemImpl> = syn::parse2(tokens)?;
        let self_type = types::last_segment(&header.self_ty).map(|last| names::text(&last.ident));
        Ok(Self { header: Header::Impl(header), self_type, ..Self::unknown() })
    }

    pub(crate) fn is_trait_impl(&self) -> bool {
        matches!(&self.header, Header::Impl(header) if header.trait_.is_some())
    }

    pub(crate) fn inherent(&self) -> Option<&ItemImpl> {
        match &self.header {
            Header::Impl(header) if header.trait_.is_none() => Some(header),
            _ => None,
        }
    }
}

/// The fields of `self` that some code pushes to or pops from.
pub(crate) fn stacks(code: &[Token]) -> Vec<String> {
    let mut fields: Vec<String> = Vec::new();
    crate::input::tokens::find(code, &mut |rest| {
        if let [this, first, field, second, method, ..] = rest
            && this.word() == "self"
            && first.is('.')
            && second.is('.')
            && standard::method(method.word()).is(standard::GROWS)
        {
            fields.push(field.to_tree().to_string());
        }
        false
    });
    fields
}
