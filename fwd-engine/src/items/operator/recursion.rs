//! Finds where the body of an operator always uses one of its own mixes, which would call it back.

use std::collections::BTreeMap;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Stmt, Type, UnOp};

use crate::facts::syntax::{callee_name, peel, variable_name};
use crate::input::function::{Function, parameter_name};
use crate::input::tokens::{names_in, spelling};
use crate::input::types;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::{names, operators};

/// The name of a type, and the number of references to it.
pub(super) type Operand = (String, usize);

pub(super) fn operand(ty: &Type) -> Operand {
    match types::peel(ty) {
        Type::Reference(reference) => borrowed(operand(&reference.elem)),
        other => (spelling(other), 0),
    }
}

fn borrowed((name, depth): Operand) -> Operand {
    (name, depth + 1)
}

/// `parameters` are the types of the function's own, and `mixes` the method and operands of each mix.
/// The operator `is_closed` if it gives the type of its left operand.
pub(super) fn find(
    function: &mut Function,
    parameters: Vec<Operand>,
    mixes: &[(String, Vec<Operand>)],
    is_closed: bool,
) -> Option<Span> {
    let other = function.item.sig.inputs.get(1).and_then(parameter_name).map(ToString::to_string);
    let variables = ["self".to_owned()].into_iter().chain(other).zip(parameters).collect();
    let mut search = Search { variables, mixes, is_closed, may_have_left: false, found: None };
    search.visit_block_mut(function.item.default.as_mut()?);
    search.found
}

struct Search<'s> {
    /// Those whose type is known.
    variables: BTreeMap<String, Operand>,
    mixes: &'s [(String, Vec<Operand>)],
    is_closed: bool,
    may_have_left: bool,
    found: Option<Span>,
}

impl Search<'_> {
    /// The type of an operand that is only borrowed, copied or built anew.
    fn type_of(&self, expr: &Expr) -> Option<Operand> {
        let referent =
            |expr: &Expr| self.type_of(expr).map(|(name, depth)| (name, depth.saturating_sub(1)));
        let built = |path: &syn::Path| {
            let mut operands = self.mixes.iter().flat_map(|it| &it.1);
            operands.find(|it| path.is_ident(&it.0)).map(|it| (it.0.clone(), 0))
        };
        match peel(expr) {
            Expr::Reference(it) => self.type_of(&it.expr).map(borrowed),
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => {
                self.type_of(&it.expr).filter(|it| it.1 > 0).and(referent(&it.expr))
            }
            Expr::MethodCall(it) if it.method == "clone" => referent(&it.receiver),
            // That of a view gives another type, which is then the result's.
            Expr::MethodCall(it) if it.method == "to_owned" && self.is_closed => {
                referent(&it.receiver)
            }
            Expr::Call(it)
                if callee_name(&it.func).is_some_and(|it| it == "take" || it == "clone") =>
            {
                // `Other::clone(self)` is given what `self` dereferences to.
                let owner = names_in(&it.func).into_iter().nth_back(1).unwrap_or_default();
                let is_any = !names::is_type_like(&owner) || matches!(&*owner, "Clone" | "Self");
                referent(it.args.first()?).filter(|it| is_any || it.0.starts_with(&owner))
            }
            Expr::Call(it) => match &*it.func {
                Expr::Path(callee) => built(&callee.path),
                _ => None,
            },
            Expr::Struct(it) => built(&it.path),
            other => self.variables.get(&variable_name(other)?).cloned(),
        }
    }
}

impl Visitor for Search<'_> {
    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        let outer = self.variables.clone();
        for stmt in &mut block.stmts {
            syn::visit_mut::visit_stmt_mut(&mut self.walk(), stmt);
            self.may_have_left |= names_in(stmt).iter().any(|it| it == "return" || it == "break");
            let Stmt::Local(local) = stmt else { continue };
            let ty = local.init.as_ref().and_then(|it| self.type_of(&it.expr));
            let bound = names_in(&local.pat);
            self.variables.retain(|name, _| !bound.contains(name));
            if let (syn::Pat::Ident(syn::PatIdent { by_ref: None, ident, .. }), Some(ty)) =
                (&local.pat, ty)
            {
                self.variables.insert(ident.to_string(), ty);
            }
        }
        self.variables = outer;
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    /// What runs only sometimes may be a recursion that ends.
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let (method, operands): (Option<String>, Vec<&Expr>) = match &mut *expr {
            Expr::If(it) => return self.visit_expr_mut(&mut it.cond),
            Expr::Match(it) => return self.visit_expr_mut(&mut it.expr),
            Expr::Binary(it) if matches!(it.op, BinOp::And(_) | BinOp::Or(_)) => {
                return self.visit_expr_mut(&mut it.left);
            }
            Expr::Async(_)
            | Expr::Closure(_)
            | Expr::ForLoop(_)
            | Expr::Loop(_)
            | Expr::While(_) => return,
            Expr::Binary(it) => (operators::method(&spelling(&it.op)), vec![&it.left, &it.right]),
            Expr::Unary(it) => (operators::unary_method(&spelling(&it.op)), vec![&it.expr]),
            // A method with the operator's name may be an inherent one, so only its trait tells.
            Expr::Call(it) if names_in(&it.func).iter().any(|it| operators::is_operator(it)) => {
                (callee_name(&it.func).map(ToString::to_string), it.args.iter().collect())
            }
            _ => (None, Vec::new()),
        };
        let operands: Option<Vec<Operand>> =
            operands.into_iter().map(|it| self.type_of(it)).collect();
        if !self.may_have_left && method.zip(operands).is_some_and(|it| self.mixes.contains(&it)) {
            self.found.get_or_insert(expr.span());
        }
        syn::visit_mut::visit_expr_mut(&mut self.walk(), expr);
        self.may_have_left |= matches!(expr, Expr::Try(_));
    }
}
