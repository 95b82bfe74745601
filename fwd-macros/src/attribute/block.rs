//! What a set knows of the impl or trait around it.

use std::collections::BTreeMap;

use quote::quote;
use syn::{ItemImpl, ItemTrait};

use crate::form::Form;
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::rewrite::Site;
use crate::rewrite::parameters::Surroundings;
use crate::rewrite::vocabulary::{SetNames, Vocabulary};
use crate::tokens::{Token, to_stream};
use crate::{names, types};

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
    /// How the docs of a generated method name the owner of the written one.
    pub(crate) owner: String,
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
            owner: "Self".to_owned(),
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

    pub(crate) fn surroundings(&self) -> Surroundings<'_> {
        Surroundings {
            site: self.site,
            self_type: self.self_type.as_deref(),
            lifetimes: &self.lifetimes,
        }
    }

    pub(crate) fn vocabulary<'a>(
        &'a self,
        form: Form,
        options: &'a Options,
        own: Option<&'a SetNames>,
    ) -> Vocabulary<'a> {
        let self_type = self.self_type.as_deref();
        Vocabulary {
            form,
            options,
            own,
            block: &self.sets,
            self_type,
            fixed: Vec::new(),
            sets_only: false,
        }
    }
}
