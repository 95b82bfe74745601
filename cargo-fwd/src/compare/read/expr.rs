//! Expressions and statements.

use proc_macro2::Span;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Block, Expr, Pat, Stmt, Token};

use super::{Reader, member_name, text};
use crate::compare::tree::{Kind, Node};

impl Reader<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Node {
        self.scoped(|this| {
            let lines = block.stmts.iter().filter_map(|it| this.statement(it)).collect();
            this.node(Kind::Block, "", block.brace_token.span.join(), lines)
        })
    }

    fn statement(&mut self, statement: &Stmt) -> Option<Node> {
        match statement {
            Stmt::Local(local) => {
                let init = local.init.as_ref();
                let value = self.optional(init.map(|it| &*it.expr));
                let exit = self.optional(init.and_then(|it| Some(&*it.diverge.as_ref()?.1)));
                let children = vec![value, self.pattern(&local.pat), exit];
                let node = self.node(Kind::Let, "", local.let_token.span, children);
                self.gated(&local.attrs, node.covering(&self.bytes(local.semi_token.span)))
            }
            Stmt::Item(syn::Item::Use(_)) => None,
            Stmt::Item(item) => Some(self.nested(item)),
            Stmt::Expr(Expr::Verbatim(tokens), _) if tokens.is_empty() => None,
            Stmt::Expr(expr, _) => {
                let node = self.expr(expr);
                self.gated(attributes(expr), node)
            }
            Stmt::Macro(call) => {
                let node = self.macro_call(&call.mac);
                self.gated(&call.attrs, node)
            }
        }
    }

    fn nested(&mut self, item: &syn::Item) -> Node {
        let syn::Item::Fn(function) = item else { return self.verbatim(item) };
        self.scoped(|this| {
            let parameters = function.sig.inputs.iter().filter_map(|it| match it {
                syn::FnArg::Typed(it) => Some(this.pattern(&it.pat)),
                syn::FnArg::Receiver(_) => None,
            });
            let children =
                vec![Node::of(Kind::List, parameters.collect()), this.block(&function.block)];
            this.node(Kind::Closure, "", function.sig.fn_token.span, children)
        })
    }

    fn optional(&mut self, expr: Option<&Expr>) -> Node {
        expr.map(|it| self.expr(it)).unwrap_or_default()
    }

    /// A node whose children are all expressions.
    fn over<'e>(
        &mut self,
        kind: Kind,
        text: &str,
        own: Span,
        children: impl IntoIterator<Item = &'e Expr>,
    ) -> Node {
        let children = children.into_iter().map(|it| self.expr(it)).collect();
        self.node(kind, text, own, children)
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Node {
        match expr {
            Expr::Array(it) => self.over(Kind::List, "", it.bracket_token.span.join(), &it.elems),
            Expr::Assign(it) => {
                self.over(Kind::Assign, "=", it.eq_token.span, [&*it.left, &it.right])
            }
            Expr::Async(it) => self.block(&it.block),
            Expr::Await(it) => self.over(Kind::Field, "await", it.await_token.span, [&*it.base]),
            Expr::Binary(it) => {
                let symbol = it.op.to_token_stream().to_string();
                let assigns =
                    symbol.ends_with('=') && !matches!(&*symbol, "==" | "!=" | "<=" | ">=");
                let kind = if assigns { Kind::Assign } else { Kind::Operator };
                Node::new(kind, symbol, vec![self.expr(&it.left), self.expr(&it.right)])
            }
            Expr::Block(it) => self.block(&it.block),
            Expr::Break(it) => self.jump("break", it.break_token.span, it.expr.as_deref()),
            Expr::Call(it) => {
                let children = [&*it.func].into_iter().chain(&it.args);
                self.over(Kind::Call, "", it.paren_token.span.join(), children)
            }
            Expr::Cast(it) => Node::of(Kind::Cast, vec![self.expr(&it.expr), self.ty(&it.ty)]),
            Expr::Closure(it) => self.scoped(|this| {
                let parameters = it.inputs.iter().map(|it| this.pattern(it)).collect();
                let children = vec![Node::of(Kind::List, parameters), this.expr(&it.body)];
                this.node(Kind::Closure, "", it.inputs_begin.span, children)
            }),
            Expr::Const(it) => self.block(&it.block),
            Expr::Continue(it) => self.jump("continue", it.continue_token.span, None),
            Expr::Field(it) => {
                let (name, span) = member_name(&it.member);
                Node {
                    name_bytes: self.bytes(span),
                    ..self.over(Kind::Field, &name, span, [&*it.base])
                }
            }
            Expr::ForLoop(it) => self.scoped(|this| {
                let children =
                    vec![this.expr(&it.expr), this.pattern(&it.pat), this.block(&it.body)];
                this.node(Kind::Loop, "for", it.for_token.span, children)
            }),
            Expr::Group(it) => self.expr(&it.expr),
            Expr::If(it) => {
                let other = self.optional(it.else_branch.as_ref().map(|it| &*it.1));
                self.scoped(|this| {
                    let children = vec![this.expr(&it.cond), this.block(&it.then_branch), other];
                    this.node(Kind::If, "", it.if_token.span, children)
                })
            }
            Expr::Index(it) => {
                self.over(Kind::Index, "", it.bracket_token.span.join(), [&*it.expr, &it.index])
            }
            Expr::Let(it) => {
                let children = vec![self.expr(&it.expr), self.pattern(&it.pat)];
                self.node(Kind::Test, "", it.let_token.span, children)
            }
            Expr::Lit(it) => self.literal(&it.lit),
            Expr::Loop(it) => {
                let children = vec![Node::default(), Node::default(), self.block(&it.body)];
                self.node(Kind::Loop, "while", it.loop_token.span, children)
            }
            Expr::Macro(it) => self.macro_call(&it.mac),
            Expr::Match(it) => {
                let mut children = vec![self.expr(&it.expr)];
                for arm in &it.arms {
                    let node = self.arm(&arm.pat, |this| this.expr(&arm.body));
                    children.extend(self.gated(&arm.attrs, node));
                }
                self.node(Kind::Match, "", it.match_token.span, children)
                    .covering(&self.bytes(it.brace_token.span.join()))
            }
            Expr::MethodCall(it) => {
                let children = [&*it.receiver].into_iter().chain(&it.args);
                let call = self.over(
                    Kind::Method,
                    &text(&it.method),
                    it.paren_token.span.join(),
                    children,
                );
                Node { name_bytes: self.bytes(it.method.span()), ..call }
            }
            Expr::Paren(it) => {
                self.expr(&it.expr).covering(&self.bytes(it.paren_token.span.join()))
            }
            Expr::Path(it) => self.value_path(it.qself.as_ref(), &it.path),
            Expr::Range(it) => self.range(it),
            Expr::RawAddr(it) => (self.over(Kind::Borrow, "", it.and_token.span, [&*it.expr]))
                .mutable(matches!(it.mutability, syn::PointerMutability::Mut(_))),
            Expr::Reference(it) => (self.over(Kind::Borrow, "", it.and_token.span, [&*it.expr]))
                .mutable(it.mutability.is_some()),
            Expr::Repeat(it) => {
                self.over(Kind::List, ";", it.bracket_token.span.join(), [&*it.expr, &it.len])
            }
            Expr::Return(it) => self.jump("return", it.return_token.span, it.expr.as_deref()),
            Expr::Struct(it) => self.literal_struct(it),
            Expr::Try(it) => self.over(Kind::Try, "", it.question_token.span, [&*it.expr]),
            Expr::Tuple(it) => self.over(Kind::Tuple, "", it.paren_token.span.join(), &it.elems),
            Expr::Unary(it) => match it.op {
                syn::UnOp::Deref(star) => self.over(Kind::Deref, "", star.span, [&*it.expr]),
                syn::UnOp::Not(bang) => self.over(Kind::Operator, "!", bang.span, [&*it.expr]),
                other => self.over(Kind::Operator, "-", other.span(), [&*it.expr]),
            },
            Expr::Unsafe(it) => {
                let block = self.block(&it.block);
                self.node(Kind::Unsafe, "", it.unsafe_token.span, vec![block])
            }
            Expr::While(it) => self.scoped(|this| {
                let children = vec![this.expr(&it.cond), Node::default(), this.block(&it.body)];
                this.node(Kind::Loop, "while", it.while_token.span, children)
            }),
            other => self.verbatim(other),
        }
    }

    fn jump(&mut self, word: &str, own: Span, value: Option<&Expr>) -> Node {
        let value = self.optional(value);
        self.node(Kind::Jump, word, own, vec![value])
    }

    pub(super) fn range(&mut self, range: &syn::ExprRange) -> Node {
        let ends = vec![self.optional(range.start.as_deref()), self.optional(range.end.as_deref())];
        let (symbol, dots) = match &range.limits {
            syn::RangeLimits::HalfOpen(it) => ("..", &it.spans[..]),
            syn::RangeLimits::Closed(it) => ("..=", &it.spans[..]),
        };
        dots.iter()
            .fold(Node::new(Kind::Operator, symbol, ends), |all, it| all.covering(&self.bytes(*it)))
    }

    fn arm(&mut self, pattern: &Pat, body: impl FnOnce(&mut Self) -> Node) -> Node {
        self.scoped(|this| {
            let (pattern, guard) = match pattern {
                Pat::Guard(it) => (this.pattern(&it.pat), this.expr(&it.guard)),
                other => (this.pattern(other), Node::default()),
            };
            Node::of(Kind::Arm, vec![pattern, guard, body(this)])
        })
    }

    fn literal_struct(&mut self, literal: &syn::ExprStruct) -> Node {
        let mut members = Vec::new();
        for field in &literal.fields {
            let (name, span) = member_name(&field.member);
            let member = self.over(Kind::Member, &name, span, [&field.expr]);
            members.extend(self.gated(&field.attrs, member));
        }
        members.extend(
            literal.rest.as_ref().map(|it| Node::new(Kind::Member, "..", vec![self.expr(it)])),
        );
        let path = self.path(Kind::Type, None, &literal.path);
        self.node(Kind::Struct, path.text, literal.brace_token.span.join(), members)
            .covering(&path.bytes)
    }

    pub(super) fn macro_call(&mut self, call: &syn::Macro) -> Node {
        let path = self.path(Kind::Name, None, &call.path);
        let parse_match = |input: ParseStream| {
            let value: Expr = input.parse()?;
            input.parse::<Token![,]>()?;
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            input.parse::<Option<Token![,]>>()?;
            Ok((value, pattern))
        };
        let own = call.delimiter.span().join();
        if path.name() == "matches"
            && let Ok((value, pattern)) = call.parse_body_with(parse_match)
        {
            let children = vec![self.expr(&value), self.scoped(|this| this.pattern(&pattern))];
            return self.node(Kind::Test, "", own, children).covering(&path.bytes);
        }
        let arguments = match call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
        {
            Ok(all) => all.iter().map(|it| self.expr(it)).collect(),
            Err(_) => self.words(call.tokens.clone()),
        };
        self.node(Kind::Macro, path.name(), own, arguments).covering(&path.bytes)
    }
}

/// The attributes of an expression that is a statement.
fn attributes(expr: &Expr) -> &[Attribute] {
    match expr {
        Expr::Assign(it) if it.attrs.is_empty() => attributes(&it.left),
        Expr::Binary(it) if it.attrs.is_empty() => attributes(&it.left),
        Expr::Assign(syn::ExprAssign { attrs, .. })
        | Expr::Binary(syn::ExprBinary { attrs, .. })
        | Expr::Block(syn::ExprBlock { attrs, .. })
        | Expr::Call(syn::ExprCall { attrs, .. })
        | Expr::Field(syn::ExprField { attrs, .. })
        | Expr::ForLoop(syn::ExprForLoop { attrs, .. })
        | Expr::If(syn::ExprIf { attrs, .. })
        | Expr::Index(syn::ExprIndex { attrs, .. })
        | Expr::Loop(syn::ExprLoop { attrs, .. })
        | Expr::Macro(syn::ExprMacro { attrs, .. })
        | Expr::Match(syn::ExprMatch { attrs, .. })
        | Expr::MethodCall(syn::ExprMethodCall { attrs, .. })
        | Expr::Path(syn::ExprPath { attrs, .. })
        | Expr::Return(syn::ExprReturn { attrs, .. })
        | Expr::Try(syn::ExprTry { attrs, .. })
        | Expr::Unary(syn::ExprUnary { attrs, .. })
        | Expr::Unsafe(syn::ExprUnsafe { attrs, .. })
        | Expr::While(syn::ExprWhile { attrs, .. }) => attrs,
        _ => &[],
    }
}
