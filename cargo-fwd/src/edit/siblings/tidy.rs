//! Respells what clippy accepts in the mutable form, and would not in a sibling.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Member, Type};

use crate::compare::written::{drop_needless_borrow, first_of};
use crate::source::item::Item;

struct Tidy<'i> {
    written: Item<'i>,
    has_changed: bool,
}

impl VisitMut for Tidy<'_> {
    fn visit_pat_mut(&mut self, pat: &mut syn::Pat) {
        self.has_changed |= drop_needless_borrow(pat);
        visit_mut::visit_pat_mut(self, pat);
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut syn::ExprMethodCall) {
        visit_mut::visit_expr_method_call_mut(self, call);
        if let Some(list) = first_of(call).filter(|it| self.is_slice(it) == Some(true)) {
            *call.receiver = list.clone();
            call.method = Ident::new("first", call.method.span());
            call.args.clear();
            self.has_changed = true;
        }
    }
}

impl Tidy<'_> {
    /// Whether it is a field of `self` that is declared as a `Vec`, an array or a slice.
    fn is_slice(&self, value: &Expr) -> Option<bool> {
        let Expr::Field(syn::ExprField { base, member, .. }) = value else { return None };
        let owner = self.written.block().unwrap_or(self.written).subject()?;
        let owner: syn::ItemStruct = owner.fragment().ok()?.parse().ok()?;
        let field = match member {
            Member::Named(name) => owner.fields.iter().find(|it| it.ident.as_ref() == Some(name)),
            Member::Unnamed(place) => owner.fields.iter().nth(place.index as usize),
        };
        let ty = if let Type::Reference(it) = &field?.ty { &it.elem } else { &field?.ty };
        let is_list = match ty {
            Type::Path(it) => it.path.segments.last()?.ident == "Vec",
            other => matches!(other, Type::Slice(_) | Type::Array(_)),
        };
        Some(is_list && base.to_token_stream().to_string() == "self")
    }
}

/// `code` is a body, or some items.
pub(super) fn for_clippy(code: TokenStream, written: Item<'_>) -> TokenStream {
    let mut tidy = Tidy { written, has_changed: false };
    if !may_change(code.clone()) {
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

fn may_change(code: TokenStream) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => word == "ref" || word == "get" || word == "next",
        TokenTree::Group(group) => may_change(group.stream()),
        _ => false,
    })
}
