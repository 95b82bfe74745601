//! Compares code as syntax: whatever rustfmt may change does not count, and neither do comments.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, Pat, Stmt, Token};

pub(crate) fn are_same(left: &dyn ToTokens, right: &dyn ToTokens) -> bool {
    let (left, right): (TokenStream, TokenStream) =
        (left.to_token_stream(), right.to_token_stream());
    let is_equal = |left: Vec<(String, Span)>, right: Vec<(String, Span)>| {
        left.iter().map(|it| &it.0).eq(right.iter().map(|it| &it.0))
    };
    left.to_string() == right.to_string() || is_equal(words(left), words(right))
}

/// The tokens of a body, or of any other code, in the one way of writing it.
pub(crate) fn words(code: TokenStream) -> Vec<(String, Span)> {
    let code: TokenStream = match syn::parse2::<syn::ExprBlock>(code.clone()) {
        Ok(mut body) => {
            Plain.visit_expr_block_mut(&mut body);
            body.into_token_stream()
        }
        Err(_) => code,
    };
    let mut all: Vec<(String, Span)> = Vec::new();
    flatten(code, false, &mut all);
    all
}

/// `is_tuple` keeps the comma of `(a,)`.
fn flatten(code: TokenStream, is_tuple: bool, all: &mut Vec<(String, Span)>) {
    let trees: Vec<TokenTree> = code.into_iter().collect();
    let is = |tree: &TokenTree, symbol: char| matches!(tree, TokenTree::Punct(it) if it.as_char() == symbol);
    let keeps_comma: bool = is_tuple && trees.iter().filter(|it| is(it, ',')).count() == 1;
    for (at, tree) in trees.iter().enumerate() {
        let text: String = match tree {
            TokenTree::Group(group) => {
                let is_call: bool = match &trees[..at] {
                    [.., TokenTree::Ident(word)] => {
                        word == "Self" || syn::parse2::<syn::Ident>(word.to_token_stream()).is_ok()
                    }
                    [.., first, last] if is(last, '>') => !is(first, '=') && !is(first, '-'),
                    [.., last] => {
                        is(last, '!')
                            || matches!(last, TokenTree::Group(it) if it.delimiter() != Delimiter::Brace)
                    }
                    [] => false,
                };
                let is_macro: bool =
                    matches!(&trees[..at], [.., TokenTree::Ident(_), bang] if is(bang, '!'));
                all.push((
                    if is_macro { "(".to_owned() } else { format!("({:?}", group.delimiter()) },
                    group.span(),
                ));
                flatten(
                    group.stream(),
                    group.delimiter() == Delimiter::Parenthesis && !is_call,
                    all,
                );
                ")".to_owned()
            }
            _ if is(tree, ',') && trees.get(at + 1).map_or(!keeps_comma, |next| is(next, '>')) => {
                continue;
            }
            TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(text) => format!("{:?}", text.value()),
                _ => literal.to_string(),
            },
            other => other.to_string(),
        };
        all.push((text, tree.span()));
    }
}

struct Plain;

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
            _ => {}
        }
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        if let Pat::Or(either) = pat {
            either.leading_vert = None;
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
