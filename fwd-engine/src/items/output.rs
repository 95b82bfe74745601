//! What the attribute makes of an item: one stream for a macro, and each sibling apart for a tool.

use proc_macro2::{Delimiter, Span, TokenStream};

use crate::emit;
use crate::input::options::Options;
use crate::input::tokens::group_at;
use crate::vocabulary::form::Form;

/// One generated item.
pub struct Sibling {
    /// Its form.
    pub form: Form,
    /// A token of the written item that it is made from, outside any body.
    pub written: Span,
    /// All of it, with its attributes.
    pub code: TokenStream,
}

enum Piece {
    /// The written item, or what serves it.
    Plain(TokenStream),
    Sibling(Sibling),
    Braced(Span, Output),
}

#[derive(Default)]
pub(crate) struct Output(Vec<Piece>);

impl Output {
    pub(crate) fn of(code: TokenStream) -> Self {
        Self(vec![Piece::Plain(code)])
    }

    pub(crate) fn plain(&mut self, code: TokenStream) {
        self.0.push(Piece::Plain(code));
    }

    pub(crate) fn sibling(&mut self, form: Form, written: Span, code: impl Into<TokenStream>) {
        self.0.push(Piece::Sibling(Sibling { form, written, code: code.into() }));
    }

    pub(crate) fn braced(&mut self, span: Span, inner: Self) {
        self.0.push(Piece::Braced(span, inner));
    }

    pub(crate) fn append(&mut self, mut more: Self) {
        self.0.append(&mut more.0);
    }

    pub(crate) fn into_stream(self) -> TokenStream {
        TokenStream::from_iter(self.0.into_iter().map(|piece| {
            match piece {
                Piece::Plain(code) | Piece::Sibling(Sibling { code, .. }) => code,
                Piece::Braced(span, inner) => proc_macro2::TokenTree::from(group_at(
                    Delimiter::Brace,
                    inner.into_stream(),
                    span,
                ))
                .into(),
            }
        }))
    }

    pub(crate) fn into_siblings(self) -> Vec<Sibling> {
        let each = self.0.into_iter().flat_map(|piece| match piece {
            Piece::Plain(_) => Vec::new(),
            Piece::Sibling(sibling) => vec![sibling],
            Piece::Braced(_, inner) => inner.into_siblings(),
        });
        each.collect()
    }
}

/// Whether a sibling links to a written item that has no docs. Where it stands alone among
/// hand-written items, the link says where it comes from.
pub(crate) fn links_to_undocumented(options: &Options) -> bool {
    emit::backend(&options.target).shows_origin && options.module.path.is_empty()
}
