//! Tells the few functions that a twin module calls as they are written from those that it rewrites.

use syn::{Expr, Pat, Stmt};

use super::entry::Entry;
use crate::facts::block::Block;
use crate::facts::syntax::{self, projected, variable_name};
use crate::input::function::Function;
use crate::input::member::visibility;
use crate::input::options::Options;
use crate::input::tokens::{self, has_word, names_in, spelling};
use crate::input::visit::{Visitor, Walks};
use crate::input::{markers, strings};
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

/// Whether a function hands out nothing forwarded, and a shared form of it would not compile or would
/// have a static of its own for nothing.
pub(super) fn is_helper(
    entry: &Entry<'_>,
    beside: &[Entry<'_>],
    defaults: &Options,
) -> Option<bool> {
    let member = &entry.member;
    let set = entry.set(defaults)?;
    let sibling = set.names.siblings.first()?;
    if sibling.name != set.names.written || markers::first(member.tokens).is_some() {
        return None;
    }
    let mut written = Function::of(member).ok()?;
    let mut shared = written.clone();
    let is_refused = set.rewrite(&mut shared, Form::Shared, None, &Block::unknown()).is_err();
    let (old, new) = (&written.item.sig, &shared.item.sig);
    if spelling(old) != spelling(new) {
        let is_private = visibility(member.tokens).is_empty();
        return Some(is_refused && is_private && spelling(&old.output) == spelling(&new.output));
    }
    let body = member.body()?.1;
    let differs = |it: &Entry<'_>| {
        let name = it.text();
        names::has_mut_word(&name)
            || names::has_twin(&name)
            || markers::first(it.member.tokens).is_some()
    };
    let names_what_differs = || {
        let used = strings::names_used(body);
        beside.iter().any(|it| used.contains(&it.text()) && differs(it))
    };
    let has_state = has_word(body, "static")
        && !names_what_differs()
        && tokens::find(body, &mut |rest| standard::is_cell(rest[0].word())).is_some();
    let (before, after) = (names_in(&written), names_in(&shared));
    let count = |words: &[String], name: &String| words.iter().filter(|it| *it == name).count();
    let mut lenders = before.clone();
    lenders.retain(|it| count(&before, it) > count(&after, it));
    let lends =
        |it: &&Entry<'_>| it.member.keyword() == "fn" && has_word(it.member.header(), "mut");
    lenders.extend(beside.iter().filter(lends).map(Entry::text));
    let mut search = Writes { lenders, lent: Vec::new(), is_found: false };
    search.visit_block_mut(written.item.default.as_mut()?);
    Some(is_refused || has_state || search.is_found)
}

/// Looks for a write through a call that the shared form changes.
struct Writes {
    /// The functions and methods that lend less in that form.
    lenders: Vec<String>,
    /// The variables that hold what such a call gives.
    lent: Vec<String>,
    is_found: bool,
}

impl Writes {
    fn is_lent(&self, expr: &Expr) -> bool {
        match syntax::peel(expr) {
            Expr::MethodCall(call) => {
                self.lenders.contains(&call.method.to_string()) || self.is_lent(&call.receiver)
            }
            Expr::Call(call) => syntax::callee_name(&call.func)
                .is_some_and(|it| self.lenders.contains(&it.to_string())),
            Expr::Try(inner) => self.is_lent(&inner.expr),
            other => match projected(other) {
                Some(base) => self.is_lent(base),
                None => variable_name(other).is_some_and(|it| self.lent.contains(&it)),
            },
        }
    }

    fn bind(&mut self, pat: &Pat, value: &Expr) {
        if self.is_lent(value) {
            self.lent.extend(names_in(pat));
        }
    }
}

impl Visitor for Writes {
    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        for stmt in &mut block.stmts {
            if let Stmt::Local(syn::Local { pat, init: Some(init), .. }) = stmt {
                self.bind(pat, &init.expr);
            }
            // A call whose result is dropped is there for its effect.
            if let Stmt::Expr(Expr::MethodCall(call), Some(_)) = stmt {
                let reads =
                    syntax::row(call).is(standard::READS | standard::CONSUMES | standard::ADVANCES);
                self.is_found |= !reads
                    && !self.lenders.contains(&call.method.to_string())
                    && self.is_lent(&call.receiver);
            }
            syn::visit_mut::visit_stmt_mut(&mut self.walk(), stmt);
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match &*expr {
            Expr::Let(it) => self.bind(&it.pat, &it.expr),
            Expr::ForLoop(it) => self.bind(&it.pat, &it.expr),
            Expr::MethodCall(call) => {
                self.is_found |=
                    syntax::row(call).is(standard::GROWS) && self.is_lent(&call.receiver);
                for argument in &call.args {
                    if let Expr::Closure(closure) = argument
                        && self.is_lent(expr)
                    {
                        self.lent.extend(names_in(&closure.inputs));
                    }
                }
            }
            Expr::Assign(it) => {
                self.is_found |= projected(&it.left).is_some() && self.is_lent(&it.left)
            }
            Expr::Binary(it) if syntax::is_assignment(it.op) => {
                self.is_found |= projected(&it.left).is_some() && self.is_lent(&it.left)
            }
            _ => {}
        }
        syn::visit_mut::visit_expr_mut(&mut self.walk(), expr);
    }
}
