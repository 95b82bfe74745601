//! Output for the paths that run once per accessor.
//!
//! `quote!` calls into the compiler twice for each stream that it splices in, which was most of
//! what a derive cost. [`Code`] stays in the macro until it is put in a group or emitted.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

use super::Token;

#[derive(Clone, Default)]
pub(crate) struct Code(pub(crate) Vec<TokenTree>);

/// As `quote!`, with `@name` to splice, and no repetition or lifetimes.
macro_rules! code {
    (%into $code:ident) => {};
    (%into $code:ident @$splice:ident $($rest:tt)*) => {
        $crate::input::tokens::Splice::splice(&$splice, &mut $code);
        code!(%into $code $($rest)*);
    };
    (%into $code:ident $first:tt $($rest:tt)*) => {
        code!(%one $code $first);
        code!(%into $code $($rest)*);
    };
    (%one $code:ident ($($inner:tt)*)) => { $code.group(proc_macro2::Delimiter::Parenthesis, code!($($inner)*)) };
    (%one $code:ident [$($inner:tt)*]) => { $code.group(proc_macro2::Delimiter::Bracket, code!($($inner)*)) };
    (%one $code:ident {$($inner:tt)*}) => { $code.group(proc_macro2::Delimiter::Brace, code!($($inner)*)) };
    (%one $code:ident _) => { $code.word("_") };
    (%one $code:ident $word:ident) => { $code.word(stringify!($word)) };
    (%one $code:ident $operator:tt) => { $code.operator(stringify!($operator)) };
    () => { $crate::input::tokens::Code::default() };
    ($($tokens:tt)+) => {{
        let mut code = $crate::input::tokens::Code(Vec::with_capacity(8));
        code!(%into code $($tokens)+);
        code
    }};
}
pub(crate) use code;

impl Code {
    pub(crate) fn of(syntax: &dyn ToTokens) -> Self {
        Self(syntax.to_token_stream().into_iter().collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn append(&mut self, mut more: Self) {
        self.0.append(&mut more.0);
    }

    pub(crate) fn word(&mut self, word: &str) {
        self.0.push(TokenTree::Ident(Ident::new(word, Span::call_site())));
    }

    pub(crate) fn operator(&mut self, operator: &str) {
        let mut rest = operator.as_bytes();
        while let [first, after @ ..] = rest {
            let spacing = if after.is_empty() { Spacing::Alone } else { Spacing::Joint };
            self.0.push(TokenTree::Punct(Punct::new(*first as char, spacing)));
            rest = after;
        }
    }

    pub(crate) fn group(&mut self, delimiter: Delimiter, inner: Self) {
        self.0.push(TokenTree::Group(Group::new(delimiter, inner.into_stream())));
    }

    /// The parts, with commas between them.
    pub(crate) fn list(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut list = Self::default();
        for part in parts {
            if !list.is_empty() {
                list.operator(",");
            }
            list.append(part);
        }
        list
    }

    /// Shows errors in the outermost tokens at `span`.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.iter_mut().for_each(|tree| crate::input::span::relocate(tree, span));
        self
    }

    pub(crate) fn into_stream(self) -> TokenStream {
        // Unlike `from_iter`, this waits to call the compiler, so that more can be added first.
        let mut stream = TokenStream::new();
        for tree in self.0 {
            stream.append(tree);
        }
        stream
    }
}

impl From<Code> for TokenStream {
    fn from(code: Code) -> Self {
        code.into_stream()
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

/// What `code!` can splice.
pub(crate) trait Splice {
    fn splice(&self, code: &mut Code);
}

impl Splice for Code {
    fn splice(&self, code: &mut Code) {
        code.0.extend_from_slice(&self.0);
    }
}

impl Splice for [Token] {
    fn splice(&self, code: &mut Code) {
        let mut rest = self;
        while let [first, after @ ..] = rest {
            code.0.push(first.to_tree());
            rest = after;
        }
    }
}

impl Splice for Ident {
    fn splice(&self, code: &mut Code) {
        code.0.push(TokenTree::Ident(self.clone()));
    }
}

impl Splice for Literal {
    fn splice(&self, code: &mut Code) {
        code.0.push(TokenTree::Literal(self.clone()));
    }
}

impl<T: Splice> Splice for Option<T> {
    fn splice(&self, code: &mut Code) {
        if let Some(inner) = self {
            inner.splice(code);
        }
    }
}

impl<T: Splice + ?Sized> Splice for &T {
    fn splice(&self, code: &mut Code) {
        T::splice(self, code);
    }
}
