//! The one way of writing a body.

use proc_macro2::Ident;
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, Item, Meta, Pat, Stmt, Token, UseTree};

pub(super) struct Plain;

/// Takes off the braces of an arm or closure that is one expression.
fn unbrace(body: &mut Expr) {
    if let Expr::Block(syn::ExprBlock { attrs, label: None, block }) = body
        && let ([], [Stmt::Expr(inner, None)]) = (&attrs[..], &mut block.stmts[..])
    {
        *body = std::mem::replace(inner, Expr::PLACEHOLDER);
        unbrace(body);
    }
}

impl VisitMut for Plain {
    fn visit_attributes_mut(&mut self, all: &mut Vec<Attribute>) {
        all.retain(|attr| !attr.path().is_ident("doc"));
        for attr in all {
            if let Meta::List(list) = &mut attr.meta
                && list.path.is_ident("expect")
            {
                list.path = Ident::new("allow", list.path.segments[0].ident.span()).into();
            }
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        block
            .stmts
            .retain(|stmt| !matches!(stmt, Stmt::Expr(Expr::Verbatim(it), _) if it.is_empty()));
        for stmt in &mut block.stmts {
            if let Stmt::Macro(syn::StmtMacro { attrs, mac, semi_token }) = stmt {
                *stmt = Stmt::Expr(
                    Expr::Macro(syn::ExprMacro { attrs: std::mem::take(attrs), mac: mac.clone() }),
                    *semi_token,
                );
            }
            if let Stmt::Expr(Expr::While(_) | Expr::ForLoop(_), semicolon) = stmt {
                *semicolon = None;
            }
        }
        if let Some(Stmt::Expr(Expr::Return(_) | Expr::Break(_) | Expr::Continue(_), semicolon)) =
            block.stmts.last_mut()
        {
            *semicolon = None;
        }
        sort_imports(&mut block.stmts);
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        match expr {
            Expr::Closure(closure) if matches!(closure.output, syn::ReturnType::Default) => {
                unbrace(&mut closure.body)
            }
            Expr::Match(choice) => choice.arms.iter_mut().for_each(|arm| {
                unbrace(&mut arm.body);
                arm.comma = Some(Default::default());
            }),
            Expr::Paren(outer)
                if matches!(*outer.expr, Expr::Paren(_)) && outer.attrs.is_empty() =>
            {
                *expr = std::mem::replace(&mut outer.expr, Expr::PLACEHOLDER);
            }
            Expr::Reference(it) if matches!(&*it.expr, Expr::Array(it) if it.elems.is_empty()) => {
                it.mutability = None;
            }
            Expr::MethodCall(call) => {
                if let Some(list) = first_of(call) {
                    *call.receiver = list.clone();
                    call.method = Ident::new("first", call.method.span());
                    call.args.clear();
                }
            }
            Expr::Macro(call) if call.mac.path.is_ident("r#try") => {
                if let Ok(inner) = call.mac.parse_body() {
                    let attrs = std::mem::take(&mut call.attrs);
                    let question_token = Default::default();
                    *expr = Expr::Try(syn::ExprTry { attrs, expr: inner, question_token });
                }
            }
            _ => {}
        }
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        field.colon_token.get_or_insert_default();
        visit_mut::visit_field_value_mut(self, field);
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        drop_needless_borrow(pat);
        match pat {
            Pat::Or(either) => either.leading_vert = None,
            Pat::Tuple(syn::PatTuple { elems, .. })
            | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => condense_wildcards(elems),
            _ => {}
        }
        visit_mut::visit_pat_mut(self, pat);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if let Ok(mut arguments) =
            Punctuated::<Expr, Token![,]>::parse_terminated.parse2(call.tokens.clone())
        {
            arguments.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            call.tokens = arguments.into_token_stream();
        }
    }
}

/// `&(_, ref name)` becomes `(_, name)`, which binds the same. Whether it was such a pattern.
pub(crate) fn drop_needless_borrow(pat: &mut Pat) -> bool {
    let Pat::Reference(syn::PatReference { mutability: None, pat: inner, .. }) = pat else {
        return false;
    };
    let mut parts: Vec<&mut Pat> = match &mut **inner {
        Pat::Tuple(syn::PatTuple { elems, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { elems, .. })
        | Pat::Slice(syn::PatSlice { elems, .. }) => elems.iter_mut().collect(),
        Pat::Struct(it) => it.fields.iter_mut().map(|field| &mut *field.pat).collect(),
        other => vec![other],
    };
    parts.retain(|it| !matches!(it, Pat::Wild(_) | Pat::Rest(_)));
    let is_borrowed = |part: &Pat| match part {
        Pat::Ident(it) => it.by_ref.is_some() && it.mutability.is_none() && it.subpat.is_none(),
        _ => false,
    };
    if parts.is_empty() || !parts.iter().all(|it| is_borrowed(it)) {
        return false;
    }
    for part in parts {
        if let Pat::Ident(binding) = part {
            binding.by_ref = None;
        }
    }
    *pat = (**inner).clone();
    true
}

/// The `list` of `list.get(0)`, `list.iter().next()` or `list.front()`, for which clippy has `first`.
pub(crate) fn first_of(call: &syn::ExprMethodCall) -> Option<&Expr> {
    match (call.method.to_string().as_str(), &*call.receiver) {
        ("get", list)
            if call.args.len() == 1 && call.args[0].to_token_stream().to_string() == "0" =>
        {
            Some(list)
        }
        ("front", list) if call.args.is_empty() => Some(list),
        ("next", Expr::MethodCall(inner)) if inner.method == "iter" && inner.args.is_empty() => {
            Some(&inner.receiver)
        }
        _ => None,
    }
}

/// `(a, _, _)` becomes `(a, ..)`.
fn condense_wildcards(all: &mut Punctuated<Pat, Token![,]>) {
    let count = all.iter().rev().take_while(|it| matches!(it, Pat::Wild(_))).count();
    if count > 1 && !all.iter().any(|it| matches!(it, Pat::Rest(_))) {
        let kept = all.iter().take(all.len() - count).cloned();
        *all = kept.chain([syn::parse_quote!(..)]).collect();
    }
}

/// Gives each import a `use` of its own, and puts those first, in order.
fn sort_imports(all: &mut Vec<Stmt>) {
    let mut imports = Vec::new();
    all.retain(|stmt| {
        let Stmt::Item(Item::Use(syn::ItemUse { attrs, leading_colon, tree, .. })) = stmt else {
            return true;
        };
        imports.extend(leaves(tree).iter().map(|it| quote!(#(#attrs)* use #leading_colon #it;)));
        false
    });
    imports.sort_by_cached_key(ToString::to_string);
    all.splice(..0, imports.into_iter().map(|it| Stmt::Item(Item::Verbatim(it))));
}

fn leaves(tree: &UseTree) -> Vec<proc_macro2::TokenStream> {
    match tree {
        UseTree::Group(group) => group.items.iter().flat_map(leaves).collect(),
        UseTree::Path(syn::UsePath { ident, tree, .. }) => {
            let joined = |rest: proc_macro2::TokenStream| match &*rest.to_string() {
                "self" => quote!(#ident),
                _ => quote!(#ident::#rest),
            };
            leaves(tree).into_iter().map(joined).collect()
        }
        leaf => vec![leaf.to_token_stream()],
    }
}
