//! What a body does with its values, judged from the code around each.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, Ident};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Pat, Path, Stmt, Type};

use super::arguments::{self, Argument};

use super::syntax;
use crate::input::tokens::{self, Token, names_in};
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Macro};

/// What the code around an expression does with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    Any,
    /// It is compared or computed with, so it is no borrow.
    Value,
    /// It lends in turn, or is a result of type `&mut`, so it is a borrow.
    Borrow,
    /// It is a statement, run for its effects.
    Discarded,
    /// It is called, or given to an adaptor that calls it.
    Callee,
}

/// How far ahead the uses of a variable are looked for, which keeps a long body linear.
const STATEMENTS_AHEAD: usize = 16;

/// Whether the statements after a `let` compute with its variable, as no borrow allows.
pub(crate) fn first_use(name: &str, later: &[Stmt]) -> Use {
    fn computes(name: &str, code: &[Token]) -> bool {
        let is_number = |token: Option<&Token>| matches!(token, Some(Token::Literal(it)) if it.to_string().starts_with(|first: char| first.is_ascii_digit()));
        let is_any = |token: &Token, symbols: &str| symbols.chars().any(|it| token.is(it));
        code.iter().enumerate().any(|(at, token)| match (&code[..at], token, &code[at + 1..]) {
            ([.., _], Token::Group(_, Delimiter::Bracket, index), _) if index.len() == 1 => {
                index[0].name() == name && !is_any(&code[at - 1], "!=,&")
            }
            (_, Token::Group(_, _, inner), _) => computes(name, inner),
            _ if token.name() != name => false,
            ([.., before], _, _) if is_any(before, "*&") => false,
            ([.., first, dot], _, _) if dot.is('.') => first.is('.'),
            (_, _, [dot, second, ..]) if dot.is('.') => second.is('.'),
            (_, _, [next, ..]) if is_any(next, "+-*/%") => true,
            (_, _, [next, rest @ ..]) if is_any(next, "<>=!") => {
                (!next.is('=') || next.is_joint('='))
                    && is_number(rest.iter().find(|it| !it.is('=')))
            }
            ([.., before], _, after) => {
                (is_any(before, "+-/%!") || before.word() == "if")
                    && after.first().is_none_or(|next| next.inside(Delimiter::Bracket).is_none())
            }
            _ => false,
        })
    }
    let is_computed = |stmt: &Stmt| computes(name, &tokens::reread(stmt.to_token_stream()));
    if later.iter().take(STATEMENTS_AHEAD).any(is_computed) { Use::Value } else { Use::Any }
}

/// Whether the statements after a `let` have its variable beside `==` or `!=`.
pub(crate) fn is_compared(name: &str, later: &[Stmt]) -> bool {
    let is_sign =
        |first: &Token, second: &Token| (first.is('=') || first.is('!')) && second.is('=');
    let compares = &mut |rest: &[Token]| match rest {
        [a, b, c, after @ ..] => {
            (a.name() == name && is_sign(b, c))
                || (is_sign(a, b)
                    && c.name() == name
                    && !after.first().is_some_and(|it| it.is('.')))
        }
        _ => false,
    };
    later
        .iter()
        .take(STATEMENTS_AHEAD)
        .any(|stmt| tokens::find(&tokens::reread(stmt.to_token_stream()), compares).is_some())
}

/// From the least to the most that is done with a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Access {
    Read,
    /// It is passed on, to code that the macro cannot see.
    Move,
    Write,
}

pub(crate) enum Node<'n> {
    Expr(&'n mut Expr),
    /// A type that a value is said to have, or a function that it is passed to.
    Path(&'n mut Path),
}

/// Tells `found` what is done with each expression, and returns the most that is done with each
/// variable. `result` is what the caller does, and `readers` are methods that take `&self`.
pub(crate) fn scan(
    body: &mut Block,
    result: Access,
    readers: &[Ident],
    found: &mut dyn FnMut(Node<'_>, Access),
) -> BTreeMap<String, Access> {
    let mut known: BTreeMap<String, Access> = BTreeMap::new();
    // A variable's uses follow its `let`, and it may be moved to another. Each pass sees one more.
    for is_last in [false, false, true] {
        let found: &mut dyn FnMut(Node<'_>, Access) = if is_last { found } else { &mut |_, _| {} };
        let mut scan = Scan { known, seen: BTreeMap::new(), result, readers, found };
        scan.block(body, result);
        known = scan.seen;
    }
    known
}

struct Scan<'s> {
    known: BTreeMap<String, Access>,
    seen: BTreeMap<String, Access>,
    result: Access,
    readers: &'s [Ident],
    found: &'s mut dyn FnMut(Node<'_>, Access),
}

impl Scan<'_> {
    fn block(&mut self, block: &mut Block, access: Access) {
        let count = block.stmts.len();
        for (at, stmt) in block.stmts.iter_mut().enumerate() {
            match stmt {
                Stmt::Expr(tail, None) if at + 1 == count => self.expr(tail, access),
                Stmt::Local(syn::Local { pat, init: Some(init), .. }) => {
                    let access = self.through([&*pat].into_iter());
                    if let Pat::Type(typed) = pat
                        && let Type::Path(ty) = &mut *typed.ty
                    {
                        (self.found)(Node::Path(&mut ty.path), access);
                    }
                    self.expr(&mut init.expr, access);
                    init.diverge.iter_mut().for_each(|(_, it)| self.expr(it, Access::Move));
                }
                _ => self.walk().visit_stmt_mut(stmt),
            }
        }
    }

    /// What is done with a value through the variables that some patterns bind. A guard that is
    /// never used is held to keep others out.
    fn through<'p>(&self, patterns: impl Iterator<Item = &'p Pat>) -> Access {
        let words: Vec<String> = patterns.flat_map(|pat| names_in(pat)).collect();
        if words.windows(2).any(|pair| pair == ["ref", "mut"]) {
            return Access::Write;
        }
        let variables = words.iter().filter(|word| !names::is_type_like(word));
        variables.filter_map(|word| self.known.get(word).copied()).max().unwrap_or(Access::Move)
    }

    fn expr(&mut self, expr: &mut Expr, access: Access) {
        (self.found)(Node::Expr(expr), access);
        // To move out of a part is to copy it.
        let of_part = if access == Access::Write { access } else { Access::Read };
        match expr {
            Expr::Path(_) => {
                if let Some(name) = syntax::variable_name(expr) {
                    let most = self.seen.entry(name).or_insert(access);
                    *most = access.max(*most);
                }
            }
            Expr::Paren(syn::ExprParen { expr: inner, .. })
            | Expr::Try(syn::ExprTry { expr: inner, .. })
            | Expr::Await(syn::ExprAwait { base: inner, .. }) => self.expr(inner, access),
            Expr::Field(syn::ExprField { base: inner, .. })
            | Expr::Unary(syn::ExprUnary { expr: inner, op: syn::UnOp::Deref(_), .. }) => {
                self.expr(inner, of_part)
            }
            Expr::Index(index) => {
                self.expr(&mut index.expr, of_part);
                self.expr(&mut index.index, Access::Move);
            }
            Expr::Reference(it) if it.mutability.is_none() => self.expr(&mut it.expr, Access::Read),
            Expr::Reference(syn::ExprReference { expr: place, .. })
            | Expr::RawAddr(syn::ExprRawAddr { expr: place, .. }) => {
                self.expr(place, Access::Write)
            }
            Expr::Assign(assign) => self.pair(&mut assign.left, Access::Write, &mut assign.right),
            Expr::Binary(it) if syntax::is_assignment(it.op) => {
                self.pair(&mut it.left, Access::Write, &mut it.right)
            }
            Expr::MethodCall(call) => self.method_call(call, access),
            Expr::Call(call) => self.call(call, access),
            Expr::Struct(literal) => {
                let access = if access == Access::Read { self.result } else { Access::Move };
                literal.fields.iter_mut().for_each(|field| self.expr(&mut field.expr, access));
                literal.rest.iter_mut().for_each(|rest| self.expr(rest, Access::Move));
            }
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|it| self.expr(it, access)),
            Expr::Return(exit) => exit.expr.iter_mut().for_each(|it| self.expr(it, self.result)),
            Expr::Block(syn::ExprBlock { block, .. })
            | Expr::Unsafe(syn::ExprUnsafe { block, .. }) => self.block(block, access),
            Expr::If(branch) => {
                self.expr(&mut branch.cond, Access::Move);
                self.block(&mut branch.then_branch, access);
                branch.else_branch.iter_mut().for_each(|(_, it)| self.expr(it, access));
            }
            Expr::Let(test) => self.expr(&mut test.expr, self.through([&*test.pat].into_iter())),
            Expr::Match(choice) => {
                self.expr(&mut choice.expr, self.through(choice.arms.iter().map(|arm| &arm.pat)));
                for arm in &mut choice.arms {
                    self.visit_pat_mut(&mut arm.pat);
                    self.expr(&mut arm.body, access);
                }
            }
            Expr::Verbatim(code) => self.unknown(&names_in(code)),
            _ => visit_mut::visit_expr_mut(&mut self.walk(), expr),
        }
    }

    fn pair(&mut self, left: &mut Expr, access: Access, right: &mut Expr) {
        self.expr(left, access);
        self.expr(right, Access::Move);
    }

    fn method_call(&mut self, call: &mut syn::ExprMethodCall, access: Access) {
        let known = syntax::row(call);
        let receiver = match () {
            () if known.is(standard::UNWRAPS) => access,
            () if known.is(standard::READS | standard::LOCKS) => Access::Read,
            () if self.readers.contains(&call.method) => Access::Read,
            () if known.is(standard::CONSUMES) => Access::Move,
            () => Access::Write,
        };
        self.expr(&mut call.receiver, receiver);
        call.args.iter_mut().for_each(|argument| self.expr(argument, Access::Move));
    }

    /// A constructor, and a guard's own `map`, pass on what they are given.
    fn call(&mut self, call: &mut syn::ExprCall, access: Access) {
        let mut passed = Access::Move;
        if let Expr::Path(callee) = &mut *call.func {
            let mut words = callee.path.segments.iter().map(|it| it.ident.to_string());
            let is_constructor = words.next_back().is_some_and(|it| names::is_type_like(&it));
            if (is_constructor || words.any(|it| standard::read_guard(&it).is_some()))
                && access == Access::Read
            {
                passed = self.result;
            } else if callee.path.is_ident("drop") {
                passed = Access::Read;
            }
            (self.found)(Node::Path(&mut callee.path), passed);
        }
        self.expr(&mut call.func, Access::Write);
        call.args.iter_mut().for_each(|argument| self.expr(argument, passed));
    }

    fn unknown(&mut self, words: &[String]) {
        self.seen.extend(words.iter().map(|word| (word.clone(), Access::Write)));
    }
}

impl Visitor for Scan<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.expr(expr, Access::Move);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.block(block, Access::Move);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let access = match syntax::macro_kind(call) {
            Macro::Unknown | Macro::Writes => Access::Write,
            Macro::Collects => Access::Move,
            _ => Access::Read,
        };
        // What is asserted or compared is no guard.
        let values = match syntax::macro_kind(call) {
            Macro::Asserts => 1,
            Macro::Compares => 2,
            _ => 0,
        };
        let Some(mut all) = arguments::parse(call) else {
            return self.unknown(&names_in(&call.tokens));
        };
        for (at, argument) in all.iter_mut().step_by(2).enumerate() {
            if let Argument::Expr(expr) = argument {
                self.expr(expr, if at < values { Access::Move } else { access });
            }
        }
        call.tokens = arguments::print(&all);
    }
}
