//! Has cxx check the bridge while its tokens still know their lines in the user's file.

use std::env;

use cxx_gen::{CfgEvaluator, CfgResult, Opt};
use proc_macro2::Span;
use quote::ToTokens;

use crate::error::collect;

pub(crate) fn by_cxx(file: &syn::File, fallback: Span) -> syn::Result<()> {
    let mut options = Opt::default();
    options.cfg_evaluator = Box::new(CargoCfg);
    let Err(errors) = cxx_gen::generate_header_and_cc(file.to_token_stream(), &options) else {
        return Ok(());
    };
    let errors = errors.into_iter().map(|error| {
        let message =
            format!("cxx cannot bind this: {error}; change it to something that cxx supports");
        Err::<(), _>(syn::Error::new(error.span().unwrap_or(fallback), message))
    });
    collect(errors).map(drop)
}

/// Reads `cfg` from what Cargo tells a build script.
struct CargoCfg;

impl CfgEvaluator for CargoCfg {
    fn eval(&self, name: &str, value: Option<&str>) -> CfgResult {
        let variable = |prefix: &str, name: &str| {
            env::var(format!("{prefix}{}", name.to_uppercase().replace('-', "_"))).ok()
        };
        let holds = match (name, value) {
            ("feature", Some(feature)) => variable("CARGO_FEATURE_", feature).is_some(),
            (_, Some(value)) => variable("CARGO_CFG_", name)
                .is_some_and(|all| all.split(',').any(|one| one == value)),
            (_, None) => variable("CARGO_CFG_", name).is_some(),
        };
        if holds { CfgResult::True } else { CfgResult::False }
    }
}
