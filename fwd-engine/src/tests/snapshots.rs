//! `snapshots/x.rs` must expand to `snapshots/x.expanded.rs`. `SNAPSHOTS=overwrite` records them.

use std::fs;
use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

use crate::input::attrs;
use crate::input::member::Member;
use crate::input::tokens::{code, reread, to_stream};

/// Expands the macros on an item or on its members, as rustc would.
fn expand(item: &Member<'_>) -> TokenStream {
    let tokens = item.tokens;
    let without = |names: &[&str]| {
        let attrs = attrs::retain(&item.attrs, &|meta| !names.contains(&meta.name));
        code!(@attrs @tokens).into_stream()
    };
    if let Some(found) = attrs::find(&item.attrs, "forwarding").first() {
        crate::attribute(to_stream(found.meta.arguments()), without(&["forwarding"]))
    } else if !attrs::find(&item.attrs, "derive").is_empty() {
        crate::derive(without(&["derive"]))
    } else if item.keyword() == "impl" {
        let (header, members) =
            (to_stream(item.header()), item.members().iter().map(expand).collect::<TokenStream>());
        quote!(#header { #members })
    } else {
        to_stream(item.whole)
    }
}

#[test]
fn expansions_read_as_recorded() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    let mut inputs: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    inputs.retain(|path| !path.to_string_lossy().ends_with(".expanded.rs"));
    assert!(!inputs.is_empty());
    for path in inputs {
        let file = syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap();
        let expanded =
            file.items.iter().map(|item| expand(&Member::new(&reread(quote!(#item))))).collect();
        let actual = prettyplease::unparse(&syn::parse2(expanded).unwrap());
        let recorded = path.with_extension("expanded.rs");
        if std::env::var("SNAPSHOTS").is_ok_and(|it| it == "overwrite") {
            fs::write(&recorded, &actual).unwrap();
        }
        assert_eq!(
            actual,
            fs::read_to_string(&recorded).unwrap().replace("\r\n", "\n"),
            "{}",
            path.display()
        );
    }
}
