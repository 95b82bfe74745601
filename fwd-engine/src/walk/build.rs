//! Makes expressions around ones that are already parsed, without printing and parsing them again.
//! syn's printer adds the parentheses that precedence needs.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Block, Expr, ExprBlock, ExprCall, ExprMethodCall, Stmt, Type, token};

use crate::input::span::{disown, generated};
use crate::input::statements::own_attrs;
use crate::input::tokens::Code;

/// Runs `change` on an expression, and puts its attributes on whatever then stands in its place.
/// Every rule that replaces an expression runs inside this.
pub(crate) fn replace(expr: &mut Expr, change: &mut dyn FnMut(&mut Expr, &mut Vec<Attribute>)) {
    let mut attrs = own_attrs(expr).map(std::mem::take).unwrap_or_default();
    change(expr, &mut attrs);
    if attrs.is_empty() {
        return;
    }
    if let Some(own) = own_attrs(expr) {
        attrs.append(own);
        *own = attrs;
    } else {
        let paren_token = token::Paren::default();
        let inner = Box::new(take(expr));
        *expr = Expr::Paren(syn::ExprParen { attrs, paren_token, expr: inner });
    }
}

pub(crate) fn variable(name: &Ident) -> Expr {
    Expr::Path(syn::ExprPath { attrs: Vec::new(), qself: None, path: name.clone().into() })
}

pub(crate) fn mutable_borrow(place: Expr) -> Expr {
    let and_token = token::And::default();
    let mutability = Some(token::Mut::default());
    let expr = Box::new(place);
    Expr::Reference(syn::ExprReference { attrs: Vec::new(), and_token, mutability, expr })
}

/// A generated expression, parsed so that it is printed with the parentheses that it needs.
pub(crate) fn expr(tokens: TokenStream) -> Expr {
    syn::parse2(tokens.clone()).unwrap_or(Expr::Verbatim(tokens))
}

pub(crate) fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, Expr::PLACEHOLDER)
}

pub(crate) fn take_type(ty: &mut Type) -> Type {
    std::mem::replace(ty, Type::Verbatim(TokenStream::new()))
}

/// Puts `whole` in place of the first name of a path, which it ends with.
pub(crate) fn qualify(path: &mut syn::Path, whole: TokenStream) {
    let span = generated(path.segments[0].ident.span());
    let Ok(mut new) = syn::parse2::<syn::Path>(Code::of(&whole).at(span).into_stream()) else {
        return;
    };
    let mut written = std::mem::take(&mut path.segments).into_iter();
    if let (Some(first), Some(last)) = (written.next(), new.segments.last_mut()) {
        last.arguments = first.arguments;
    }
    new.segments.extend(written);
    *path = new;
}

/// A generated type. It stays as tokens if syn cannot read what the user put in it.
pub(crate) fn ty(tokens: TokenStream) -> Type {
    syn::parse2(tokens.clone()).unwrap_or(Type::Verbatim(tokens))
}

/// An error in the call is shown at `span`.
pub(crate) fn call<const N: usize>(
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

pub(crate) fn method_call(receiver: Expr, method: &str, argument: Option<TokenStream>) -> Expr {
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

pub(crate) fn dereference(operand: Expr) -> Expr {
    let op = syn::UnOp::Deref(token::Star::default());
    Expr::Unary(syn::ExprUnary { attrs: Vec::new(), op, expr: Box::new(operand) })
}

/// `{ statements }`
pub(crate) fn block(statements: TokenStream) -> Expr {
    let stmts = vec![Stmt::Item(syn::Item::Verbatim(statements))];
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

/// Makes a `&mut` a `&`, which is the macro's own.
pub(crate) fn share(and: &mut token::And, mutability: &mut Option<token::Mut>) {
    and.spans[0] = generated(and.spans[0]);
    *mutability = None;
}
