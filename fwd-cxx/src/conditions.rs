//! Evaluates `cfg` from what Cargo tells a build script, with the answers that cxx-build has.

use std::env;

use cxx_gen::{CfgEvaluator, CfgResult};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Lit, Meta, Token};

pub(crate) struct CargoCfg;

impl CfgEvaluator for CargoCfg {
    fn eval(&self, name: &str, value: Option<&str>) -> CfgResult {
        let undetermined = |message: &str| CfgResult::Undetermined { msg: message.to_owned() };
        let known: Option<String> = env::var(format!("CARGO_CFG_{}", name.to_uppercase())).ok();
        CfgResult::from(match (name, value, known) {
            ("test", None, _) => {
                return undetermined(
                    "`cfg(test)`, since one build script serves the library and its tests",
                );
            }
            ("feature", None, _) => return undetermined("`cfg(feature)` with no name"),
            ("debug_assertions", None, None) => cfg!(debug_assertions),
            (_, Some(value), Some(all)) => {
                (name, value) != ("feature", "") && all.split(',').any(|one| one == value)
            }
            (.., known) => known.is_some(),
        })
    }
}

/// Whether all these `cfg` attributes hold. cxx reports one that cannot be read.
pub(crate) fn hold<'a>(conditions: impl IntoIterator<Item = &'a Attribute>) -> bool {
    conditions.into_iter().all(|attr| operands(&attr.meta).iter().all(holds))
}

fn operands(meta: &Meta) -> Vec<Expr> {
    let list = meta
        .require_list()
        .and_then(|it| it.parse_args_with(Punctuated::<Expr, Token![,]>::parse_terminated));
    list.into_iter().flatten().collect()
}

fn holds(predicate: &Expr) -> bool {
    let name = |expr: &Expr| quote::quote!(#expr).to_string();
    let is_true =
        |name: String, value: Option<&str>| matches!(CargoCfg.eval(&name, value), CfgResult::True);
    match predicate {
        Expr::Lit(ExprLit { lit: Lit::Bool(value), .. }) => value.value,
        Expr::Assign(pair) => {
            matches!(&*pair.right, Expr::Lit(ExprLit { lit: Lit::Str(value), .. }) if is_true(name(&pair.left), Some(&value.value())))
        }
        Expr::Call(call) => match name(&call.func).as_str() {
            "all" => call.args.iter().all(holds),
            "any" => call.args.iter().any(holds),
            _ => !call.args.iter().all(holds),
        },
        other => is_true(name(other), None),
    }
}
