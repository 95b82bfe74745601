//! Makes expressions around ones that are already parsed, without printing and parsing them again.
//! syn's printer adds the parentheses that precedence needs.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Block, Expr, ExprBlock, ExprCall, ExprMethodCall, Stmt, Type, token};

use crate::span::{disown, generated};
use crate::tokens::Code;

pub(super) fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, Expr::PLACEHOLDER)
}

pub(super) fn take_type(ty: &mut Type) -> Type {
    std::mem::replace(ty, Type::Verbatim(TokenStream::new()))
}

/// A generated type. It stays as tokens if syn cannot read what the user put in it.
pub(crate) fn ty(tokens: TokenStream) -> Type {
    syn::parse2(tokens.clone()).unwrap_or(Type::Verbatim(tokens))
}

/// An error in the call is shown at `span`.
pub(super) fn call<const N: usize>(
    function: &TokenStream,
    arguments: [Expr; N],
    span: Span,
) -> Expr {
    Expr::Call(ExprCall {
        attrs: Vec::new(),
        func: Box::new(Expr::Verbatim(Code::of(function).at(span).into_stream())),
        paren_token: token::Paren(generated(span)),
        args: arguments.into_iter().collect(),
    })
}

pub(super) fn method_call(receiver: Expr, method: &str, argument: Option<TokenStream>) -> Expr {
    Expr::MethodCall(ExprMethodCall {
        attrs: Vec::new(),
        receiver: Box::new(receiver),
        dot_token: token::Dot::default(),
        method: Ident::new(method, Span::call_site()),
        turbofish: None,
        paren_token: token::Paren::default(),
        args: argument.map(Expr::Verbatim).into_iter().collect(),
    })
}

pub(super) fn dereference(operand: Expr) -> Expr {
    let op = syn::UnOp::Deref(token::Star::default());
    Expr::Unary(syn::ExprUnary { attrs: Vec::new(), op, expr: Box::new(operand) })
}

/// `{ statements }`
pub(super) fn block(statements: TokenStream) -> Expr {
    block_ending(statements, None)
}

/// `{ statements tail }`
pub(super) fn block_ending(statements: TokenStream, tail: Option<Expr>) -> Expr {
    let mut stmts = vec![Stmt::Item(syn::Item::Verbatim(statements))];
    stmts.extend(tail.map(|tail| Stmt::Expr(tail, None)));
    let block = Block { brace_token: token::Brace::default(), stmts };
    Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })
}

/// Makes a type that has grown the macro's own, so that clippy does not find it too complex. An
/// `impl` keeps its span, which decides what it captures.
pub(crate) fn disown_type(ty: &mut Type) {
    if !matches!(ty, Type::ImplTrait(_)) {
        *ty = self::ty(disown(ty.to_token_stream()));
    }
}
