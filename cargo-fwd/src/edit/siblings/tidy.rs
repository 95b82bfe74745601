//! Respells what clippy accepts in the mutable form, and would not in a sibling.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};

use crate::compare::written::drop_needless_borrow;

struct Tidy {
    has_changed: bool,
}

impl VisitMut for Tidy {
    fn visit_pat_mut(&mut self, pat: &mut syn::Pat) {
        self.has_changed |= drop_needless_borrow(pat);
        visit_mut::visit_pat_mut(self, pat);
    }
}

/// `code` is a body, or some items.
pub(super) fn patterns(code: TokenStream) -> TokenStream {
    let mut tidy = Tidy { has_changed: false };
    if !has_ref(code.clone()) {
        return code;
    }
    let new = if let Ok(mut body) = syn::parse2(code.clone()) {
        tidy.visit_block_mut(&mut body);
        body.into_token_stream()
    } else if let Ok(mut items) = syn::parse2(code.clone()) {
        tidy.visit_file_mut(&mut items);
        items.into_token_stream()
    } else {
        return code;
    };
    if tidy.has_changed { new } else { code }
}

fn has_ref(code: TokenStream) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => word == "ref",
        TokenTree::Group(group) => has_ref(group.stream()),
        _ => false,
    })
}
