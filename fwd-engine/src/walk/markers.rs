//! Resolves `#[only]`, `by_form!` and `category!` for one form. `keep!` is left to the walk.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Error, Expr, Pat, Stmt, Token, Type};

use crate::facts::arguments::{self, Argument};
use crate::input::error::{self, Errors};
use crate::input::function::Function;
use crate::input::markers::{self, Presence};
use crate::input::span::generated;
use crate::input::statements::{statement_attrs, statements_to_expressions, with_attrs};
use crate::input::tokens::{self, Token, names_in};
use crate::input::visit::{Visitor, Walks};
use crate::input::{attrs, form_attr, strings};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

const ONLY_IN_UNREAD_CODE: &str =
    "`#[only]` needs plain Rust around it to see where its statement ends; use `by_form!` here";

pub(crate) struct Resolver<'a> {
    form: Form,
    core: TokenStream,
    errors: &'a mut Errors,
    /// The names in what this form leaves out.
    dropped: BTreeSet<String>,
    /// The names that this form reads.
    used: BTreeSet<String>,
    is_quieting: bool,
    /// The errors that stand in the code, in place of their markers.
    placed: Errors,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(form: Form, core: TokenStream, errors: &'a mut Errors) -> Self {
        Self {
            form,
            core,
            errors,
            dropped: BTreeSet::new(),
            used: BTreeSet::new(),
            is_quieting: false,
            placed: Errors::default(),
        }
    }

    /// Fails with the errors that it has put in the function.
    pub(crate) fn function(mut self, function: &mut Function) -> syn::Result<()> {
        self.walk().visit_trait_item_fn_mut(&mut function.item);
        // A variable that only another form uses is not the user's mistake.
        if !self.dropped.is_empty() {
            self.is_quieting = true;
            self.walk().visit_trait_item_fn_mut(&mut function.item);
        }
        self.placed.into_result()
    }

    /// For a function that cannot be parsed: enough that rustc reports only its syntax.
    pub(crate) fn half_typed(mut self, tokens: &[Token]) -> Vec<Token> {
        self.in_tokens(tokens)
    }

    /// Whether the thing with these attributes is in this form. Takes its `#[only]` off.
    fn is_present(&mut self, host: &mut Vec<Attribute>) -> bool {
        if host.is_empty() || attrs::with(host, |attrs| attrs::find(attrs, "only").is_empty()) {
            return true;
        }
        let mut is_present = true;
        attrs::edit(host, |attrs| {
            let mut kept = attrs::retain(attrs, &|meta| meta.name != "only");
            match self.errors.ok(markers::presence(attrs, self.form)) {
                Some(Presence::Present(conditions)) => kept.0.extend(conditions),
                Some(Presence::Absent) => is_present = false,
                None => {}
            }
            kept
        });
        is_present
    }

    fn retain<T: ToTokens>(
        &mut self,
        all: &mut Vec<T>,
        host: fn(&mut T) -> Option<&mut Vec<Attribute>>,
    ) {
        all.retain_mut(|each| {
            let is_present = host(each).is_none_or(|attrs| self.is_present(attrs));
            if !is_present {
                self.dropped.extend(names_in(each));
            }
            is_present
        });
    }

    fn retain_list<T: ToTokens>(
        &mut self,
        list: &mut Punctuated<T, Token![,]>,
        host: fn(&mut T) -> Option<&mut Vec<Attribute>>,
    ) {
        if list.iter_mut().any(|each| host(each).is_some_and(|attrs| !attrs.is_empty())) {
            let mut all: Vec<T> = std::mem::take(list).into_iter().collect();
            self.retain(&mut all, host);
            for each in all {
                list.push_value(each);
                list.push_punct(<Token![,]>::default());
            }
        }
    }

    /// What a marker stands for in this form.
    fn expand(
        &mut self,
        name: &str,
        span: proc_macro2::Span,
        arguments: TokenStream,
    ) -> syn::Result<TokenStream> {
        if name == "keep" {
            Ok(arguments)
        } else if name == "by_form" {
            self.dropped.extend(names_in(&arguments));
            markers::choose(arguments, span, self.form)
        } else if arguments.is_empty() {
            Ok(self.form.category(&self.core))
        } else {
            Err(Error::new_spanned(arguments, "`category!()` takes no arguments; remove these"))
        }
    }

    /// The syntax that replaces a call, if the call is a marker to resolve here. An error takes the
    /// call's place, so that rustc does not also miss a macro of that name.
    fn replace<T>(
        &mut self,
        call: &syn::Macro,
        parse: &dyn Fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        let name = markers::name(call)?;
        let span = call.path.span();
        let parsed = if name == "keep" {
            parse.parse2(call.tokens.clone()).err()?;
            Err(Error::new(span, "`keep!` takes one expression, type or pattern"))
        } else {
            self.expand(&name, span, call.tokens.clone()).and_then(|tokens| parse.parse2(tokens))
        };
        parsed.or_else(|error| parse.parse2(self.place(error))).ok()
    }

    fn place(&mut self, error: Error) -> TokenStream {
        let tokens = error::emit(&error);
        self.placed.push(error);
        tokens
    }

    /// Markers in arguments that are not Rust syntax.
    fn in_tokens(&mut self, mut rest: &[Token]) -> Vec<Token> {
        let mut done: Vec<Token> = Vec::new();
        while let [first, after @ ..] = rest {
            rest = after;
            match (first, after) {
                (Token::Word(_, name), [bang, Token::Group(group, ..), after @ ..])
                    if bang.is('!')
                        && names::is_marker(name)
                        && (name != "keep" || self.form == Form::Mutable)
                        && !done.last().is_some_and(|it| it.is(':')) =>
                {
                    let chosen = self
                        .expand(name, first.span(), group.stream())
                        .unwrap_or_else(|error| self.place(error));
                    let inner = self.in_tokens(&tokens::reread(chosen));
                    done.push(super::unparsed::as_one(inner, first.span()));
                    rest = after;
                }
                (Token::Punct(_, '#'), [attr @ Token::Group(_, _, inner), after @ ..])
                    if inner.first().is_some_and(|it| it.word() == "only") =>
                {
                    self.errors.add(attr.span(), ONLY_IN_UNREAD_CODE);
                    rest = after;
                }
                // rustc has reported a dangling dot, and would again in a rebuilt group.
                (Token::Punct(_, '.'), []) if !done.last().is_some_and(|it| it.is('.')) => {}
                (Token::Group(group, delimiter, inner), _) if markers::first(inner).is_some() => {
                    done.push(Token::group(*delimiter, self.in_tokens(inner), group.span()));
                }
                _ => done.push(first.clone()),
            }
        }
        done
    }
}

impl Visitor for Resolver<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Expr::Macro(call) = expr
            && let Some(chosen) = self.replace(&call.mac, &|input| input.parse())
        {
            *expr = with_attrs(std::mem::take(&mut call.attrs), unbraced(chosen));
            return self.visit_expr_mut(expr);
        }
        match expr {
            Expr::Match(choice) => self.retain(&mut choice.arms, |arm| Some(&mut arm.attrs)),
            Expr::Struct(literal) => {
                self.retain_list(&mut literal.fields, |field| Some(&mut field.attrs))
            }
            Expr::Path(path) => self.used.extend(path.path.get_ident().map(names::text)),
            _ => {}
        }
        visit_mut::visit_expr_mut(&mut self.walk(), expr);
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        if let Type::Macro(call) = ty
            && let Some(chosen) = self.replace(&call.mac, &|input| input.parse())
        {
            *ty = chosen;
            return self.visit_type_mut(ty);
        }
        visit_mut::visit_type_mut(&mut self.walk(), ty);
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        match pat {
            Pat::Macro(call) => {
                if let Some(chosen) = self.replace(&call.mac, &Pat::parse_multi_with_leading_vert) {
                    *pat = if matches!(chosen, Pat::Or(_)) {
                        syn::parse_quote!((#chosen))
                    } else {
                        chosen
                    };
                    return self.visit_pat_mut(pat);
                }
            }
            Pat::Struct(fields) => {
                self.retain_list(&mut fields.fields, |field| Some(&mut field.attrs))
            }
            Pat::Ident(binding)
                if self.is_quieting && self.dropped.contains(&names::text(&binding.ident)) =>
            {
                binding.mutability.iter_mut().for_each(|token| token.span = generated(token.span));
                if !self.used.contains(&names::text(&binding.ident)) {
                    binding.ident.set_span(generated(binding.ident.span()));
                }
            }
            _ => {}
        }
        visit_mut::visit_pat_mut(&mut self.walk(), pat);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.retain(&mut block.stmts, statement_attrs);
        statements_to_expressions(block);
        visit_mut::visit_block_mut(&mut self.walk(), block);
    }

    fn visit_fields_named_mut(&mut self, fields: &mut syn::FieldsNamed) {
        self.retain_list(&mut fields.named, |field| Some(&mut field.attrs));
        visit_mut::visit_fields_named_mut(&mut self.walk(), fields);
    }

    fn visit_fields_unnamed_mut(&mut self, fields: &mut syn::FieldsUnnamed) {
        self.retain_list(&mut fields.unnamed, |field| Some(&mut field.attrs));
        visit_mut::visit_fields_unnamed_mut(&mut self.walk(), fields);
    }

    /// An item with a `#[forwarding]` of its own resolves its own markers.
    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        if super::nested::own_options(item).is_none() {
            visit_mut::visit_item_mut(&mut self.walk(), item);
        }
    }

    fn visit_item_enum_mut(&mut self, item: &mut syn::ItemEnum) {
        self.retain_list(&mut item.variants, |variant| Some(&mut variant.attrs));
        visit_mut::visit_item_enum_mut(&mut self.walk(), item);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let tokens = tokens::reread(call.tokens.clone());
        self.used.extend(strings::names_used(&tokens));
        if markers::first(&tokens).is_none() {
            return;
        }
        let Some(mut arguments) = arguments::parse(call) else {
            call.tokens = tokens::to_stream(&self.in_tokens(&tokens));
            return;
        };
        for argument in &mut arguments {
            match argument {
                Argument::Expr(expr) => self.visit_expr_mut(expr),
                Argument::Pat(pat) => self.visit_pat_mut(pat),
                Argument::Type(ty) => self.visit_type_mut(ty),
                Argument::Separator(_) => {}
            }
        }
        call.tokens = arguments::print(&arguments);
    }

    /// Every `#[only]` in a right place is gone by now.
    fn visit_attributes_mut(&mut self, host: &mut Vec<Attribute>) {
        if !host.is_empty()
            && attrs::with(host, |attrs| !attrs::find(attrs, "form_attr").is_empty())
        {
            attrs::edit(host, |attrs| {
                let remedy = "put it on a function, a whole item, or a member or field of one";
                form_attr::refuse(attrs, remedy, self.errors);
                attrs::retain(attrs, &|meta| meta.name != "form_attr")
            });
        }
        let misplaced =
            |attrs: &[attrs::Attr<'_>]| attrs::find(attrs, "only").first().map(|it| it.meta.span());
        if let Some(span) = (!host.is_empty()).then(|| attrs::with(host, misplaced)).flatten() {
            self.errors.add(span, "`#[only]` goes on a statement, a match arm or a field; use `by_form!` for an expression");
            attrs::edit(host, |attrs| attrs::retain(attrs, &|meta| meta.name != "only"));
        }
    }
}

/// The braces of `form => { x }` belong to the arm.
fn unbraced(expr: Expr) -> Expr {
    match &expr {
        Expr::Block(braces) if braces.attrs.is_empty() && braces.label.is_none() => {
            match &braces.block.stmts[..] {
                [Stmt::Expr(inner, None)] => inner.clone(),
                _ => expr,
            }
        }
        _ => expr,
    }
}
