//! One syntax tree for free functions, methods and trait methods.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::{Block, Error, FnArg, ReturnType, Signature, Stmt, TraitItemFn, Type, Visibility};

use super::member::Member;
use crate::input::span::generated;
use crate::input::tokens::{mentions, to_stream};

/// A function less its outer attributes, with or without a body.
#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) vis: Visibility,
    pub(crate) item: TraitItemFn,
}

impl Function {
    pub(crate) fn of(member: &Member<'_>) -> syn::Result<Self> {
        syn::parse2(to_stream(member.tokens))
    }

    /// The function with no body, for when the body is not needed or cannot be read.
    pub(crate) fn header_of(member: &Member<'_>) -> syn::Result<Self> {
        let mut tokens = to_stream(member.header());
        tokens.extend(quote::quote!(;));
        syn::parse2(tokens)
    }

    /// Gives a refused function a body that raises no further error. An `impl` result has none but
    /// its real one.
    pub(crate) fn stub(&mut self) {
        if self.item.default.is_some() && !mentions(&self.item.sig.output, "impl") {
            self.set_body(quote::quote!(loop {}));
        }
    }

    pub(crate) fn set_unreadable(&mut self, error: &Error) {
        self.set_body(unreadable(error));
    }

    /// The function with its body as plain tokens, for when syn cannot read them.
    pub(crate) fn unread(member: &Member<'_>) -> syn::Result<Self> {
        let mut function = Self::header_of(member)?;
        function.put_body(to_stream(&member.tokens[member.header().len()..]));
        Ok(function)
    }

    /// Replaces the body by one that uses no parameter.
    fn set_body(&mut self, contents: TokenStream) {
        for input in &mut self.item.sig.inputs {
            if let FnArg::Typed(typed) = input {
                *typed.pat = syn::parse_quote!(_);
            }
        }
        self.put_body(contents);
    }

    fn put_body(&mut self, contents: TokenStream) {
        let stmts = vec![Stmt::Expr(syn::Expr::Verbatim(contents), None)];
        self.item.default = Some(Block { brace_token: syn::token::Brace::default(), stmts });
        self.item.semi_token = None;
    }

    /// Makes it the macro's own, by its first token, so that it raises no warning if unused.
    pub(crate) fn disown(&mut self) {
        let sig: &mut Signature = &mut self.item.sig;
        let first: &mut Span = match (
            &mut self.vis,
            &mut sig.constness,
            &mut sig.asyncness,
            &mut sig.safety,
            &mut sig.abi,
        ) {
            (
                Visibility::Public(token)
                | Visibility::Restricted(syn::VisRestricted { pub_token: token, .. }),
                ..,
            ) => &mut token.span,
            (_, Some(token), ..) => &mut token.span,
            (_, _, Some(token), ..) => &mut token.span,
            (.., syn::Safety::Unsafe(token), _) => &mut token.span,
            (.., Some(abi)) => &mut abi.extern_token.span,
            _ => &mut sig.fn_token.span,
        };
        *first = generated(*first);
    }

    /// Puts statements at the start of the body.
    pub(crate) fn prepend(&mut self, statements: TokenStream) {
        if let Some(body) = self.item.default.as_mut().filter(|_| !statements.is_empty()) {
            body.stmts.insert(0, Stmt::Item(syn::Item::Verbatim(statements)));
        }
    }
}

impl Parse for Function {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self { vis: input.parse()?, item: input.parse()? })
    }
}

impl ToTokens for Function {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.vis.to_tokens(tokens);
        self.item.to_tokens(tokens);
    }
}

pub(crate) fn output(sig: &Signature) -> Option<&Type> {
    match &sig.output {
        ReturnType::Type(_, ty) => Some(ty),
        ReturnType::Default => None,
    }
}

/// The variable that a parameter binds, if it is a plain one.
pub(crate) fn parameter_name(input: &FnArg) -> Option<&syn::Ident> {
    match input {
        FnArg::Typed(typed) => match &*typed.pat {
            syn::Pat::Ident(pat) if pat.subpat.is_none() && pat.by_ref.is_none() => {
                Some(&pat.ident)
            }
            _ => None,
        },
        FnArg::Receiver(_) => None,
    }
}

/// A parameter's attributes.
pub(crate) fn parameter_attrs(input: &FnArg) -> &[syn::Attribute] {
    match input {
        FnArg::Typed(typed) => &typed.attrs,
        FnArg::Receiver(receiver) => &receiver.attrs,
    }
}

/// The body for a sibling of a function that syn cannot parse.
///
/// rustc parsed it first, and has almost surely reported the same mistake. So this error is a lint,
/// which rustc runs only if there is no other.
fn unreadable(error: &Error) -> TokenStream {
    let message =
        format!("`#[forwarding]` cannot read this body ({error}); write the siblings by hand");
    let call = quote_spanned!(error.span()=> unreadable());
    quote_spanned! {generated(error.span())=>
        #![deny(unused_must_use)]
        #[must_use = #message]
        const fn unreadable() {}
        #call; ::core::panic!("{}", #message)
    }
}
