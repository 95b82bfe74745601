//! Collects errors, so that a macro can report them all and still emit the user's item.

use std::collections::BTreeSet;
use std::fmt::Display;

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::Error;

/// Each form meets the same mistakes, so an error is kept only once.
#[derive(Default)]
pub(crate) struct Errors {
    pending: Vec<Error>,
    /// Those that stand in the output already.
    reported: Vec<Error>,
    seen: BTreeSet<String>,
}

impl Errors {
    pub(crate) fn add(&mut self, span: Span, message: impl Display) {
        self.push(Error::new(span, message));
    }

    pub(crate) fn push(&mut self, errors: Error) {
        for error in errors {
            if self.is_new(&error) {
                self.pending.push(error);
            }
        }
    }

    /// Notes errors that are in the output already.
    pub(crate) fn mark_reported(&mut self, errors: Error) {
        for error in errors {
            if self.is_new(&error) {
                self.reported.push(error);
            }
        }
    }

    fn is_new(&mut self, error: &Error) -> bool {
        // A span can be told from another only by its debug text.
        self.seen.insert(format!("{:?} {error}", error.span()))
    }

    /// Keeps the error, if there is one.
    pub(crate) fn ok<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub(crate) fn into_result(self) -> syn::Result<()> {
        let combined = self.pending.into_iter().reduce(|mut all, next| {
            all.combine(next);
            all
        });
        combined.map_or(Ok(()), Err)
    }

    /// For a caller that has no use for the output if anything in it is wrong.
    pub(crate) fn into_result_with_reported(mut self) -> syn::Result<()> {
        self.pending.append(&mut self.reported);
        self.into_result()
    }

    pub(crate) fn append_to(self, mut output: TokenStream) -> TokenStream {
        if let Err(error) = self.into_result() {
            output.extend(emit(&error));
        }
        output
    }
}

/// `compile_error!` by its bare name: syn's `::core::` path does not resolve in the 2015 edition.
pub(crate) fn emit(errors: &Error) -> TokenStream {
    let is_path =
        |tree: &TokenTree| !matches!(tree, TokenTree::Ident(name) if name == "compile_error");
    let calls = errors.into_iter().map(Error::into_compile_error);
    calls.flat_map(|call| call.into_iter().skip_while(is_path)).collect()
}

/// The known word that `word` is probably a misspelling of.
pub(crate) fn nearest<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let word = word.to_lowercase();
    known
        .into_iter()
        .map(|candidate| (strsim::osa_distance(&word, candidate), candidate))
        .filter(|&(distance, candidate)| {
            distance <= candidate.len().div_ceil(3)
                || (word.len() > 2 && candidate.starts_with(&word))
        })
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// "unknown option `onwed`; did you mean `owned`?", or else the whole list.
pub(crate) fn unknown(what: &str, word: &str, span: Span, known: &[&str]) -> Error {
    let remedy = match nearest(word, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("expected one of `{}`", known.join("`, `")),
    };
    Error::new(span, format!("unknown {what} `{word}`; {remedy}"))
}

pub(crate) fn repeated(word: &str, span: Span) -> Error {
    Error::new(span, format!("`{word}` is given twice; remove one"))
}
