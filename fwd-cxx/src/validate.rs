//! Finds what would make cxx-build end the process. cxx checks the bridge while its tokens still know
//! their lines in the user's file.

use std::env;
use std::path::Path;

use cxx_build::CFG;
use cxx_gen::Opt;
use proc_macro2::Span;
use quote::ToTokens;

use crate::conditions::CargoCfg;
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

/// What is wrong with `cxx_build::CFG`, if anything is.
pub(crate) fn settings() -> Option<&'static str> {
    let offered = |suffix: &str| -> Vec<String> {
        let all = env::vars_os().filter_map(|(name, value)| {
            Some((name.into_string().ok()?, value.into_string().ok()?))
        });
        all.filter(|(name, _)| name.starts_with("DEP_") && name.ends_with(suffix))
            .map(|(_, value)| value)
            .collect()
    };
    let (links, prefixes): (Vec<String>, Vec<String>) =
        (offered("_CXXBRIDGE_LINKS"), offered("_CXXBRIDGE_PREFIX"));
    let exports: usize = CFG.exported_header_dirs.len()
        + CFG.exported_header_prefixes.len()
        + CFG.exported_header_links.len();
    let is_offered = |prefix: &&str| {
        !prefix.is_empty() && prefixes.iter().any(|it| Path::new(it).starts_with(prefix))
    };
    if Path::new(CFG.include_prefix).is_absolute() {
        Some("`CFG.include_prefix` is an absolute path; make it relative")
    } else if CFG.exported_header_dirs.iter().any(|folder| !folder.is_absolute()) {
        Some("a path in `CFG.exported_header_dirs` is relative; make it absolute")
    } else if exports > 0 && env::var_os("CARGO_MANIFEST_LINKS").is_none() {
        Some("`CFG` exports headers; give the package a `links` key")
    } else if !CFG.exported_header_prefixes.iter().all(is_offered)
        || !CFG.exported_header_links.iter().all(|it| links.iter().any(|own| own == it))
    {
        Some(
            "`CFG` exports the headers of a crate that is no direct dependency; correct or remove that entry",
        )
    } else {
        None
    }
}
