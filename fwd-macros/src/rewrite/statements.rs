//! Statements as hosts of markers and attributes.

use syn::{Attribute, Block, Expr, ExprMacro, Item, Stmt};

use crate::parse::markers::{self};

/// A marker in statement position is an expression, so that one rule serves both.
pub(super) fn statements_to_expressions(block: &mut Block) {
    let last = block.stmts.len().saturating_sub(1);
    for (at, stmt) in block.stmts.iter_mut().enumerate() {
        if let Stmt::Macro(call) = stmt
            && markers::name(&call.mac).is_some()
        {
            let semicolon = call.semi_token.or_else(|| (at != last).then(Default::default));
            let call = ExprMacro { attrs: std::mem::take(&mut call.attrs), mac: call.mac.clone() };
            *stmt = Stmt::Expr(Expr::Macro(call), semicolon);
        }
    }
}

/// Keeps the attributes of a marker on what replaces it. A block can carry them in any position
/// that a macro call can.
pub(super) fn with_attrs(attrs: Vec<Attribute>, expr: Expr) -> Expr {
    if attrs.is_empty() {
        return expr;
    }
    let block =
        Block { brace_token: syn::token::Brace::default(), stmts: vec![Stmt::Expr(expr, None)] };
    Expr::Block(syn::ExprBlock { attrs, label: None, block })
}

macro_rules! attrs_of {
    ($value:expr, $kind:ident: $($variant:ident)*) => {
        match $value {
            $($kind::$variant(it) => Some(&mut it.attrs),)*
            _ => None,
        }
    };
}

pub(super) fn statement_attrs(stmt: &mut Stmt) -> Option<&mut Vec<Attribute>> {
    match stmt {
        Stmt::Local(local) => Some(&mut local.attrs),
        Stmt::Macro(call) => Some(&mut call.attrs),
        Stmt::Expr(expr, _) => leading_attrs(expr),
        Stmt::Item(item) => {
            attrs_of!(item, Item: Const Enum Fn Impl Macro Static Struct Trait Type Use)
        }
    }
}

/// syn puts a statement's attributes on its leftmost operand.
fn leading_attrs(expr: &mut Expr) -> Option<&mut Vec<Attribute>> {
    match expr {
        Expr::Assign(it) => leading_attrs(&mut it.left),
        Expr::Binary(it) => leading_attrs(&mut it.left),
        Expr::Cast(it) => leading_attrs(&mut it.expr),
        other => {
            attrs_of!(other, Expr: Array Async Await Block Break Call Closure Const Continue Field
                ForLoop If Index Lit Loop Macro Match MethodCall Paren Path Range RawAddr Reference
                Repeat Return Struct Try Tuple Unary Unsafe While)
        }
    }
}
