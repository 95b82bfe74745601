//! Compares code as syntax. What rustfmt or clippy may respell does not count, and neither do comments.

mod plain;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::VisitMut;

use self::plain::Plain;
pub(crate) use self::plain::{drop_needless_borrow, first_of};

pub(crate) fn are_same(left: &dyn ToTokens, right: &dyn ToTokens) -> bool {
    let (left, right): (TokenStream, TokenStream) =
        (left.to_token_stream(), right.to_token_stream());
    let is_equal = |left: Vec<(String, Span)>, right: Vec<(String, Span)>| {
        left.iter().map(|it| &it.0).eq(right.iter().map(|it| &it.0))
    };
    left.to_string() == right.to_string() || is_equal(words(left), words(right))
}

/// The tokens of a body, or of any other code, in the one way of writing it.
pub(crate) fn words(code: TokenStream) -> Vec<(String, Span)> {
    let code: TokenStream = match syn::parse2::<syn::ExprBlock>(code.clone()) {
        Ok(mut body) => {
            Plain.visit_expr_block_mut(&mut body);
            body.into_token_stream()
        }
        Err(_) => code,
    };
    let mut all: Vec<(String, Span)> = Vec::new();
    flatten(code, false, &mut all);
    all
}

/// `is_tuple` keeps the comma of `(a,)`.
fn flatten(code: TokenStream, is_tuple: bool, all: &mut Vec<(String, Span)>) {
    let trees: Vec<TokenTree> = code.into_iter().collect();
    let is = |tree: &TokenTree, symbol: char| matches!(tree, TokenTree::Punct(it) if it.as_char() == symbol);
    let keeps_comma: bool = is_tuple && trees.iter().filter(|it| is(it, ',')).count() == 1;
    for (at, tree) in trees.iter().enumerate() {
        let text: String = match tree {
            TokenTree::Group(group) => {
                let is_call: bool = match &trees[..at] {
                    [.., TokenTree::Ident(word)] => {
                        word == "Self" || syn::parse2::<syn::Ident>(word.to_token_stream()).is_ok()
                    }
                    [.., first, last] if is(last, '>') => !is(first, '=') && !is(first, '-'),
                    [.., last] => {
                        is(last, '!')
                            || matches!(last, TokenTree::Group(it) if it.delimiter() != Delimiter::Brace)
                    }
                    [] => false,
                };
                let is_macro: bool =
                    matches!(&trees[..at], [.., TokenTree::Ident(_), bang] if is(bang, '!'));
                all.push((
                    if is_macro { "(".to_owned() } else { format!("({:?}", group.delimiter()) },
                    group.span(),
                ));
                flatten(
                    group.stream(),
                    group.delimiter() == Delimiter::Parenthesis && !is_call,
                    all,
                );
                ")".to_owned()
            }
            _ if is(tree, ',') && trees.get(at + 1).map_or(!keeps_comma, |next| is(next, '>')) => {
                continue;
            }
            TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(text) => format!("{:?}", text.value()),
                syn::Lit::Int(it) if literal.to_string().starts_with("0x") => {
                    it.to_token_stream().to_string().to_lowercase()
                }
                syn::Lit::Float(it) => float(&it),
                _ => literal.to_string(),
            },
            other => other.to_string(),
        };
        all.push((text, tree.span()));
    }
}

/// `1.`, `1.0` and `1.00` are one number.
fn float(literal: &syn::LitFloat) -> String {
    let digits = literal.base10_digits();
    let value = digits.parse::<f64>().map_or_else(|_| digits.to_owned(), |it| format!("{it:?}"));
    value + literal.suffix()
}

#[cfg(test)]
mod tests {
    fn are_same(left: &str, right: &str) -> bool {
        let [left, right] =
            [left, right].map(|it| format!("{{ {it} }}").parse::<proc_macro2::TokenStream>());
        super::are_same(&left.unwrap(), &right.unwrap())
    }

    #[test]
    fn what_a_formatter_or_a_lint_respells_is_the_same() {
        for (left, right) in [
            ("use b::{y, x}; use a::{self}; f()", "use a; use b::x; use b::y; f()"),
            ("a.get(0).or(b.iter().next())", "a.first().or(b.first())"),
            ("S { a: a, b }", "S { a, b }"),
            ("let Some(&(_, ref a)) = b;", "let Some((_, a)) = b;"),
            ("let &S { ref a, b: ref c, .. } = d;", "let S { a, b: c, .. } = d;"),
            ("let (a, _, _) = b;", "let (a, ..) = b;"),
            ("#[expect(a)] let b = &mut [];", "#[allow(a)] let b = &[];"),
            ("r#try!(a.b()) + 0xAB + 1.", "a.b()? + 0xab + 1.0"),
        ] {
            assert!(are_same(left, right), "{left}");
        }
    }

    #[test]
    fn what_means_something_else_differs() {
        for (left, right) in [
            ("use a::x; f()", "use b::x; f()"),
            ("#[cfg(a)] use a::x; use a::y;", "use a::x; #[cfg(a)] use a::y;"),
            ("S { a: b }", "S { a }"),
            ("let &(a, ref b) = c;", "let (a, b) = c;"),
            ("let &(_, ref b) = c;", "let &(_, b) = c;"),
            ("&mut [a]", "&[a]"),
            ("1.5", "1.0"),
        ] {
            assert!(!are_same(left, right), "{left}");
        }
    }
}
