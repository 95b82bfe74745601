//! Finds the borrows that an owned form must leave as borrows.
//!
//! To move a `Copy` place copies it, and a write to the copy is lost. That shows only if the place is
//! used again. But then the borrow checker has proved that the borrow does not outlast that use, so
//! it is not what the function returns, and may as well stay. This pass goes through the body
//! backwards, with the places that are used later, and tags each such borrow for the walk.

use std::collections::BTreeSet;

use quote::ToTokens;
use syn::{Block, Expr, FnArg, Item, Pat, Stmt, visit_mut};

use crate::facts::places::{Places, hide, overlap, place_of, places_in, root};
use crate::facts::syntax;
use crate::input::function::{Function, parameter_name};
use crate::input::tokens::{self, Token, names_in, spelling};
use crate::input::visit::{Visitor, Walks};
use crate::input::{closures, markers, statements};
use crate::vocabulary::names;
use crate::walk::context::Context;

/// Returns the variables of the borrows that it has tagged.
pub(super) fn tag(cx: &Context<'_>, function: &mut Function) -> BTreeSet<String> {
    let (sig, Some(body)) = (&function.item.sig, &mut function.item.default) else {
        return BTreeSet::new();
    };
    let mut pass = Pass { has_markers: cx.subject.has_markers, ..Pass::default() };
    for input in &sig.inputs {
        let takes_parts: bool = match input {
            FnArg::Typed(typed) => {
                let bounds = crate::input::types::bounds_of;
                let words = names_in(&typed.ty);
                closures::bound(&typed.ty, &sig.generics).is_some()
                    || words.iter().any(|word| {
                        let traits: String = bounds(word, &sig.generics)
                            .iter()
                            .map(|it| spelling(it) + " ")
                            .collect();
                        traits.contains("Mut") || cx.naming.options.has_twin(word)
                    })
            }
            FnArg::Receiver(_) => cx.subject.keeps_receiver,
        };
        if takes_parts {
            pass.sinks.insert(parameter_name(input).map_or_else(|| "self".to_owned(), names::text));
        }
    }
    Survey(&mut pass).visit_block_mut(body);
    // With `unsafe` about, a borrow may outlast a later use.
    if !cx.scope.has_unsafe {
        pass.block(body, &mut Places::new());
    }
    pass.tagged
}

#[derive(Default)]
struct Pass {
    has_markers: bool,
    /// Closures, visitors and local functions, which take values in this form.
    sinks: BTreeSet<String>,
    /// The variables that are assigned anew, after which a borrow from them may live on.
    reassigned: BTreeSet<String>,
    /// The places that are used after each enclosing loop, and from its start.
    loops: Vec<(Places, Places)>,
    /// The variables of the tagged borrows.
    tagged: BTreeSet<String>,
}

impl Pass {
    /// Turns the places that are used after a block into those used from its start.
    fn block(&mut self, block: &mut Block, later: &mut Places) {
        let mut outer: Places = Places::new();
        for stmt in &block.stmts {
            if let Stmt::Local(local) = stmt {
                outer.append(&mut hide(later, &local.pat));
            }
        }
        // Two conditional statements may be alternatives, and so not follow each other.
        let mut conditional: Places = Places::new();
        for stmt in block.stmts.iter_mut().rev() {
            if statements::is_conditional(stmt) {
                let mut own = later.clone();
                self.statement(stmt, &mut own, &conditional);
                conditional.append(&mut own);
            } else {
                later.append(&mut conditional);
                self.statement(stmt, later, &conditional);
            }
        }
        later.append(&mut conditional);
        later.append(&mut outer);
    }

    fn statement(&mut self, stmt: &mut Stmt, later: &mut Places, conditional: &Places) {
        match stmt {
            Stmt::Expr(expr, _) => self.expr(expr, later),
            Stmt::Local(syn::Local { pat, init, .. }) => {
                hide(later, pat);
                let Some(init) = init else { return };
                let reaches_sink =
                    later.iter().chain(conditional).any(|it| self.sinks.contains(root(it)));
                let is_opaque = matches!(*init.expr, Expr::If(_) | Expr::Match(_) | Expr::Block(_));
                if !reaches_sink && (self.has_markers || !is_opaque) {
                    self.matched(&mut init.expr, &[pat], later);
                }
                later.extend(places_in(&init.expr));
                if let Some((_, otherwise)) = &mut init.diverge {
                    self.branch(otherwise, &Places::new(), later);
                }
            }
            Stmt::Macro(call) => {
                if syntax::macro_kind(&call.mac) == crate::vocabulary::standard::Macro::Diverges {
                    later.clear();
                }
                later.extend(places_in(&call.mac.tokens));
            }
            Stmt::Item(_) => {}
        }
    }

    /// Adds to `all` what is used from the start of one of several branches.
    fn branch(&mut self, expr: &mut Expr, after: &Places, all: &mut Places) {
        let mut own = after.clone();
        self.expr(expr, &mut own);
        all.append(&mut own);
    }

    fn expr(&mut self, expr: &mut Expr, later: &mut Places) {
        match expr {
            Expr::Block(inner) => self.block(&mut inner.block, later),
            Expr::If(branch) => {
                let after = later.clone();
                let mut all: Places = Places::new();
                match &mut branch.else_branch {
                    Some((_, otherwise)) => self.branch(otherwise, &after, &mut all),
                    None => all.clone_from(&after),
                }
                self.guarded(&mut branch.cond, &mut branch.then_branch, later, &after, all);
            }
            Expr::Match(choice) => self.choice(choice, later),
            Expr::Loop(syn::ExprLoop { body, .. }) => self.repeated(body, None, later),
            Expr::ForLoop(each) => {
                let after = later.clone();
                self.repeated(&mut each.body, Some(&each.pat), later);
                if !self.has_sink(&each.body) {
                    self.leaf(&mut each.expr, &after);
                }
                later.extend(places_in(&each.expr));
            }
            Expr::While(repeat) => {
                later.extend(places_in(&repeat.cond));
                let pat = if let Expr::Let(test) = &*repeat.cond { Some(&*test.pat) } else { None };
                let after = later.clone();
                self.repeated(&mut repeat.body, pat, later);
                if !self.has_sink(&repeat.body) {
                    self.leaf(&mut repeat.cond, &after);
                }
            }
            Expr::Break(syn::ExprBreak { expr: None, label: None, .. }) => {
                *later = self.loops.last().map(|it| it.0.clone()).unwrap_or_default();
            }
            Expr::Continue(syn::ExprContinue { label: None, .. }) => {
                *later = self.loops.last().map(|it| it.1.clone()).unwrap_or_default();
            }
            Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => {
                *later = places_in(expr).into_iter().collect()
            }
            _ => {
                self.leaf(expr, later);
                later.extend(places_in(expr));
            }
        }
    }

    /// `if condition { body }`. `all` is what is used if the condition fails.
    fn guarded(
        &mut self,
        condition: &mut Expr,
        body: &mut Block,
        later: &mut Places,
        after: &Places,
        mut all: Places,
    ) {
        let has_let = tokens::mentions(condition, "let");
        if let Expr::Let(test) = condition {
            all.append(&mut hide(later, &test.pat));
            self.block(body, later);
            hide(later, &test.pat);
            if !self.has_sink(body) {
                let patterns: &[&Pat] = if leaves(body) { &[] } else { &[&test.pat] };
                self.matched(&mut test.expr, patterns, after);
            }
        } else if has_let {
            later.extend(places_in(body));
        } else {
            self.block(body, later);
        }
        later.append(&mut all);
        if !has_let {
            self.leaf(condition, later);
        }
        later.extend(places_in(if let Expr::Let(test) = condition {
            &test.expr
        } else {
            condition
        }));
    }

    fn choice(&mut self, choice: &mut syn::ExprMatch, later: &mut Places) {
        let after = std::mem::take(later);
        let mut has_sink = false;
        for arm in &mut choice.arms {
            let pat: &Pat =
                if let Pat::Guard(guarded) = &arm.pat { &guarded.pat } else { &arm.pat };
            let mut own = after.clone();
            later.append(&mut hide(&mut own, pat));
            self.expr(&mut arm.body, &mut own);
            own.extend(places_in(&arm.pat));
            hide(&mut own, pat);
            later.append(&mut own);
            has_sink |= self.has_sink(&arm.body);
        }
        // An arm that leaves may return what its pattern borrows, whatever the others do.
        let binds = |arm: &&syn::Arm| places_in(&arm.pat).iter().any(|it| it != "_.");
        let patterns: Vec<&Pat> = choice.arms.iter().filter(binds).map(|arm| &arm.pat).collect();
        if patterns.is_empty() {
            self.leaf(&mut choice.expr, later);
        } else if !has_sink {
            let may_return = choice.arms.iter().filter(binds).any(|arm| leaves(&arm.body));
            self.matched(&mut choice.expr, if may_return { &[] } else { &patterns }, &after);
        }
        later.extend(places_in(&choice.expr));
    }

    fn repeated(&mut self, body: &mut Block, pat: Option<&Pat>, later: &mut Places) {
        // What the body uses, it uses again in the next round. Its own variables it does not.
        let mut again: Places = places_in(body).into_iter().collect();
        let mut declared = Declared(&mut again);
        declared.visit_block_mut(body);
        again.extend(later.iter().cloned());
        if let Some(pat) = pat {
            hide(&mut again, pat);
        }
        self.loops.push((later.clone(), again.clone()));
        self.block(body, &mut again);
        self.loops.pop();
        if let Some(pat) = pat {
            hide(&mut again, pat);
        }
        later.append(&mut again);
    }

    fn has_sink(&self, syntax: &dyn ToTokens) -> bool {
        !self.sinks.is_empty() && names_in(syntax).iter().any(|name| self.sinks.contains(name))
    }

    /// A value that patterns are matched against. They may borrow from it, if it is a place.
    fn matched(&mut self, value: &mut Expr, patterns: &[&Pat], later: &Places) {
        let Some(place) = place_of(value, false) else { return self.leaf(value, later) };
        let borrows = |pat: &&Pat| {
            let is_reference = syntax::variable_name(value).is_some()
                && !matches!(pat, Pat::Ident(_) | Pat::Type(_));
            is_reference || names_in(pat).windows(2).any(|pair| pair == ["ref", "mut"])
        };
        if patterns.iter().any(borrows)
            && !self.reassigned.contains(root(&place))
            && later.iter().any(|used| place.starts_with(used))
        {
            tag_root(value, &mut self.tagged);
        }
    }

    /// Code that is not looked into for control flow. Its borrows all stay, or none does.
    fn leaf(&mut self, expr: &mut Expr, later: &Places) {
        if later.is_empty() || leaves(expr) || self.has_sink(expr) {
            return;
        }
        let mut is_used_again = false;
        Borrows(&mut |borrowed| {
            let place = place_of(borrowed, false).filter(|it| !self.reassigned.contains(root(it)));
            is_used_again |=
                place.is_some_and(|place| later.iter().any(|used| overlap(used, &place)));
        })
        .visit_expr_mut(expr);
        if is_used_again {
            Borrows(&mut |borrowed| {
                let is_reused = |place: String| later.iter().any(|used| root(used) == root(&place));
                if place_of(borrowed, false).is_some_and(is_reused) {
                    tag_root(borrowed, &mut self.tagged);
                }
            })
            .visit_expr_mut(expr);
        }
    }
}

/// Whether control may leave some code with a value.
fn leaves(syntax: &dyn ToTokens) -> bool {
    let carries = &mut |rest: &[Token]| {
        matches!(rest, [exit, value, ..]
        if matches!(exit.word(), "return" | "break") && !value.is(';') && !value.is(',') && !matches!(value.word(), "None" | "Err"))
    };
    tokens::find(&tokens::reread(syntax.to_token_stream()), carries).is_some()
}

fn tag_root(place: &mut Expr, tagged: &mut BTreeSet<String>) {
    match syntax::whole(place) {
        Expr::Unary(unary) => tag_root(&mut unary.expr, tagged),
        Expr::Path(path) => {
            tagged.extend(path.path.get_ident().map(names::text));
            path.attrs.push(syntax::in_place_tag());
        }
        _ => {}
    }
}

/// Finds what is borrowed mutably: by `&mut`, or by a call with `mut` in its name.
struct Borrows<'b>(&'b mut dyn FnMut(&mut Expr));

impl Visitor for Borrows<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let is_lender = |name: &syn::Ident| names::has_mut_word(&name.to_string());
        match expr {
            Expr::Reference(reference) if reference.mutability.is_some() => {
                (self.0)(&mut reference.expr)
            }
            Expr::MethodCall(call) if is_lender(&call.method) => (self.0)(&mut call.receiver),
            Expr::Call(call) if syntax::callee_name(&call.func).is_some_and(is_lender) => {
                call.args
                    .iter_mut()
                    .filter(|it| syntax::variable_name(it).is_some())
                    .for_each(&mut *self.0);
            }
            _ => {}
        }
        visit_mut::visit_expr_mut(&mut self.walk(), expr);
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}

/// Takes out the places in the variables that some code declares.
struct Declared<'d>(&'d mut Places);

impl Visitor for Declared<'_> {
    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        hide(self.0, if let Pat::Guard(guarded) = pat { &guarded.pat } else { pat });
    }
}

/// Finds the sinks and the assignments of a body. What is assigned to is always used in place.
struct Survey<'s>(&'s mut Pass);

impl Visitor for Survey<'_> {
    fn visit_block_mut(&mut self, block: &mut Block) {
        for stmt in &block.stmts {
            match stmt {
                Stmt::Item(Item::Fn(function)) => {
                    self.0.sinks.extend([names::text(&function.sig.ident)])
                }
                Stmt::Local(syn::Local { pat, init: Some(init), .. })
                    if matches!(*init.expr, Expr::Closure(_)) =>
                {
                    self.0.sinks.extend(names_in(pat));
                }
                _ => {}
            }
        }
        visit_mut::visit_block_mut(&mut self.walk(), block);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let place = match expr {
            Expr::Assign(assign) => Some(&mut assign.left),
            Expr::Binary(binary) if syntax::is_assignment(binary.op) => Some(&mut binary.left),
            Expr::Macro(call) if markers::is_keep(&call.mac) => return,
            _ => None,
        };
        if let Some(place) = place {
            self.0.reassigned.extend(syntax::variable_name(place));
            self.0.tagged.extend(syntax::is_self(syntax::root(place)).then(|| "self".to_owned()));
            Borrows(&mut |borrowed| tag_root(borrowed, &mut self.0.tagged)).visit_expr_mut(place);
        }
        visit_mut::visit_expr_mut(&mut self.walk(), expr);
    }
}
