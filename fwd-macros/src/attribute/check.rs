//! Refuses options that would otherwise have no effect where they stand.

use syn::spanned::Spanned;
use syn::{Error, Signature, Type};

use crate::error::{self, Errors};
use crate::parse::attrs::Found;
use crate::parse::options::{Base, Options, WORDS};
use crate::rewrite::parameters::has_base;
use crate::tokens::{self, Token, spelling};
use crate::{names, types};

/// Refuses each of `words` that was given, saying where it belongs.
pub(super) fn refuse(options: &Options, words: &[&str], here: &str, errors: &mut Errors) {
    for &(word, span) in options.given.iter().filter(|(word, _)| words.contains(word)) {
        let place = match word {
            "inherit" => "an inherent impl whose methods have `#[forwarding]`",
            "not" => "a struct with a base, or a method that leaves out a form of its block",
            "deduce" => "a free function or an inherent method",
            _ => "a function",
        };
        errors.add(
            span,
            format!("`{word}` does not apply to {here}; remove it, or put it on {place}"),
        );
    }
}

/// `allowed` is how many attributes of this name the item may still carry.
pub(super) fn only_once(found: &[Found<'_>], allowed: usize, errors: &mut Errors) {
    if let Some(extra) = found.get(allowed) {
        errors.add(extra.meta.span(), "`#[forwarding]` is given twice; put all the options in one");
    }
}

/// The options of a function that has no block to take defaults from.
pub(super) fn function_options(options: &Options, errors: &mut Errors) {
    refuse(options, &["inherit", "not"], "a function on its own", errors);
    plain_bases(options, errors);
}

/// `= field` and `via` are for structs.
pub(super) fn plain_bases(options: &Options, errors: &mut Errors) {
    for base in &options.bases {
        if let Some(span) =
            base.field.as_ref().map(Spanned::span).or(base.via.as_ref().map(Spanned::span))
        {
            errors.add(span, "only a struct says where its base is; list just the type here");
        }
    }
}

/// Every listed base must be a parameter of one of the functions. One that cannot be read may have it.
pub(super) fn bases(
    bases: &[Base],
    functions: &[Option<&Signature>],
    self_type: Option<&str>,
    errors: &mut Errors,
) {
    for base in bases {
        if !functions.iter().any(|sig| sig.is_none_or(|sig| has_base(sig, &base.ty, self_type))) {
            errors.push(missing_base(&base.ty));
        }
    }
}

pub(crate) fn missing_base(base: &Type) -> Error {
    misspelt_option(base).unwrap_or_else(|| {
        let base_text = spelling(base);
        let message = format!(
            "no parameter is a `&mut {base_text}`; list the type as a parameter spells it, or `Self` for the receiver"
        );
        Error::new_spanned(base, message)
    })
}

/// A word that is no type of the item was more likely meant as an option.
pub(super) fn misspelt_option(base: &Type) -> Option<Error> {
    let Type::Path(path) = base else { return None };
    let word = names::text(path.path.get_ident()?);
    let is_option_like = !names::is_type_like(&word) && !types::is_primitive(&word);
    (is_option_like || WORDS.contains(&&*word.to_lowercase()))
        .then(|| error::unknown("option", &word, base.span(), &WORDS))
}

/// Every entry of `rename` must have something to rename.
pub(super) fn renames(
    options: &Options,
    code: &[&[Token]],
    has_owned_form: bool,
    errors: &mut Errors,
) {
    for rename in &options.renames {
        let name = names::text(&rename.from);
        if !code
            .iter()
            .any(|tokens| tokens::find(tokens, &mut |rest| rest[0].name() == name).is_some())
        {
            errors.add(
                rename.from.span(),
                format!("nothing here is called `{name}`; correct or remove this entry"),
            );
        } else if let Some(owned) = rename.owned.as_ref().filter(|_| !has_owned_form) {
            errors.add(owned.span(), "this names it in the owned form, which is not made; add `owned`, or remove the name");
        }
    }
}

/// Refuses `unsafe` code that the author has not vouched for.
pub(super) fn vouched(code: &[Token], options: &Options) -> syn::Result<()> {
    match first_unsafe(code).filter(|_| !options.has("unsafe")) {
        None => Ok(()),
        Some(token) => Err(Error::new(
            token.span(),
            "`unsafe` code that is sound with `&mut` may be unsound in the shared form; check it in every form, then write `#[forwarding(unsafe)]`",
        )),
    }
}

pub(super) fn first_unsafe(code: &[Token]) -> Option<&Token> {
    // `#[unsafe(…)]` is an attribute, not code.
    tokens::find(code, &mut |rest| match rest {
        [Token::Word(_, word), after @ ..] if word == "unsafe" => {
            !matches!(after, [Token::Group(_, proc_macro2::Delimiter::Parenthesis, _)])
        }
        _ => false,
    })
}
