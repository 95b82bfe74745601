//! Statements as hosts of markers and attributes.

use syn::{Attribute, Block, Expr, ExprMacro, Item, Stmt};

use crate::input::markers;

/// A marker in statement position is an expression, so that one rule serves both.
pub(crate) fn statements_to_expressions(block: &mut Block) {
    let last = block.stmts.len().saturating_sub(1);
    for (at, stmt) in block.stmts.iter_mut().enumerate() {
        if let Stmt::Macro(call) = stmt
            && markers::name(&call.mac).is_some()
        {
            // With attributes it becomes a block, which may be one of several conditional tails.
            let is_statement: bool = at != last && !has_cfg(&call.attrs);
            let semicolon = call.semi_token.or_else(|| is_statement.then(Default::default));
            let call = ExprMacro { attrs: std::mem::take(&mut call.attrs), mac: call.mac.clone() };
            *stmt = Stmt::Expr(Expr::Macro(call), semicolon);
        }
    }
}

/// Keeps the attributes of a marker on what replaces it. A block can carry them in any position
/// that a macro call can.
pub(crate) fn with_attrs(attrs: Vec<Attribute>, expr: Expr) -> Expr {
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

pub(crate) fn statement_attrs(stmt: &mut Stmt) -> Option<&mut Vec<Attribute>> {
    match stmt {
        Stmt::Local(local) => Some(&mut local.attrs),
        Stmt::Macro(call) => Some(&mut call.attrs),
        Stmt::Expr(expr, _) => leading_attrs(expr),
        Stmt::Item(item) => item_attrs(item),
    }
}

/// syn puts a statement's attributes on its leftmost operand.
fn leading_attrs(expr: &mut Expr) -> Option<&mut Vec<Attribute>> {
    match expr {
        Expr::Assign(it) => leading_attrs(&mut it.left),
        Expr::Binary(it) => leading_attrs(&mut it.left),
        Expr::Cast(it) => leading_attrs(&mut it.expr),
        Expr::Range(it) => Some(&mut it.attrs),
        other => own_attrs(other),
    }
}

/// The attributes of an expression that can have them without parentheses.
pub(crate) fn own_attrs(expr: &mut Expr) -> Option<&mut Vec<Attribute>> {
    attrs_of!(expr, Expr: Array Async Await Block Break Call Closure Const Continue Field ForLoop If
        Index Lit Loop Macro Match MethodCall Paren Path RawAddr Reference Repeat Return Struct Try
        Tuple Unary Unsafe While)
}

pub(crate) fn item_attrs(item: &mut Item) -> Option<&mut Vec<Attribute>> {
    attrs_of!(item, Item: Const Enum Fn Impl Macro Mod Static Struct Trait Type Use)
}

/// Whether a `cfg` may remove a statement.
pub(crate) fn is_conditional(stmt: &mut Stmt) -> bool {
    statement_attrs(stmt).is_some_and(|attrs| has_cfg(attrs))
}

pub(crate) fn has_cfg(attrs: &[Attribute]) -> bool {
    attrs.iter().any(|attr| attr.path().is_ident("cfg"))
}
