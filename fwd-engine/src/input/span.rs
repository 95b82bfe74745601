//! Spans for generated tokens.
//!
//! rustc and clippy skip most lints on a token that comes from a macro. Relying on that, not on
//! `#[allow]`, is what lets generated code compile under a user's `#![forbid(…)]`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// Points at the user's token, for errors and go-to-definition, but counts as the macro's own.
pub(crate) fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The user's name, as the macro's own.
pub(crate) fn generated_name(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(generated(name.span()));
    name
}

/// A variable that the user's code can neither see nor shadow.
pub(crate) fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Makes an item the macro's own, by its first token, so that it raises no warning if unused.
pub(crate) fn disown(item: TokenStream) -> TokenStream {
    let mut trees: Vec<_> = item.into_iter().collect();
    // `$crate` finds its crate by its span.
    if let Some(first) = trees
        .first_mut()
        .filter(|first| !matches!(first, TokenTree::Ident(name) if name == "$crate"))
    {
        first.set_span(generated(first.span()));
    }
    trees.into_iter().collect()
}

/// Points a token at `span`, so that an error in it is shown there.
pub(crate) fn relocate(tree: &mut TokenTree, span: Span) {
    tree.set_span(tree.span().located_at(span));
}
