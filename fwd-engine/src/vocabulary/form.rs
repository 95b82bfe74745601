//! The five forms of an accessor.

use proc_macro2::TokenStream;
use quote::quote;

/// One member of a set. The author writes the mutable one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the manual defines them")]
pub enum Form {
    Mutable,
    Shared,
    Owned,
    Frozen,
    Pinned,
}

impl Form {
    pub(crate) const ALL: [Self; 5] =
        [Self::Mutable, Self::Shared, Self::Owned, Self::Frozen, Self::Pinned];

    /// How options, markers and messages spell it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Mutable => "mutable",
            Self::Shared => "shared",
            Self::Owned => "owned",
            Self::Frozen => "frozen",
            Self::Pinned => "pinned",
        }
    }

    pub(crate) fn from_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|form| form.word() == word)
    }

    /// Whether the forwarded parameter comes by value.
    pub(crate) fn consumes(self) -> bool {
        matches!(self, Self::Owned | Self::Frozen)
    }

    /// The form whose rules its body follows: the frozen one freezes its result only at the end.
    pub(crate) fn of_body(self) -> Self {
        if self == Self::Frozen { Self::Owned } else { self }
    }

    /// Its `Category`, under the given path of `fwd-core`.
    pub(crate) fn category(self, core: &TokenStream) -> TokenStream {
        match self {
            Self::Mutable | Self::Pinned => quote!(#core::Lvalue),
            Self::Shared => quote!(#core::Const<#core::Lvalue>),
            Self::Owned => quote!(#core::Rvalue),
            Self::Frozen => quote!(#core::Const<#core::Rvalue>),
        }
    }
}
