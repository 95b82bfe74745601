//! Refuses options that would otherwise have no effect where they stand.

use syn::spanned::Spanned;
use syn::{Error, Signature, Type};

use crate::facts::parameters::has_base;
use crate::input::attrs::{self, Found};
use crate::input::error::{self, Errors};
use crate::input::member::Member;
use crate::input::options::{Base, Options, WORDS};
use crate::input::tokens::{self, Token, spelling};
use crate::input::{strings, types};
use crate::vocabulary::names;

/// Refuses each of `words` that was given, saying where it belongs.
pub(crate) fn refuse(options: &Options, words: &[&str], here: &str, errors: &mut Errors) {
    for &(word, span) in &options.given {
        let place = match word {
            _ if !words.contains(&word) => continue,
            "inherit" => "an inherent impl whose methods have `#[forwarding]`",
            "not" => "a struct with a base, or a method that leaves out a form of its block",
            "deduce" => "a free function or an inherent method",
            "visitor" => "a trait, an impl, a function or a module",
            _ => "a function",
        };
        errors.add(
            span,
            format!("`{word}` does not apply to {here}; remove it, or put it on {place}"),
        );
    }
}

/// `allowed` is how many attributes of this name the item may still carry.
pub(crate) fn only_once(found: &[Found<'_>], allowed: usize, errors: &mut Errors) {
    if let Some(extra) = found.get(allowed) {
        errors.add(extra.meta.span(), "`#[forwarding]` is given twice; put all the options in one");
    }
}

/// The options of a function that has no block to take defaults from.
pub(crate) fn function_options(options: &Options, errors: &mut Errors) {
    refuse(options, &["inherit", "not"], "a function on its own", errors);
    plain_bases(options, errors);
}

/// `= field` and `via` are for structs.
pub(crate) fn plain_bases(options: &Options, errors: &mut Errors) {
    for base in &options.bases {
        if let Some(span) =
            base.field.as_ref().map(Spanned::span).or(base.via.as_ref().map(Spanned::span))
        {
            errors.add(span, "only a struct says where its base is; list just the type here");
        }
    }
}

/// Every listed base must be a parameter of one of the functions. One that cannot be read may have it.
pub(crate) fn bases(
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

pub(crate) fn no_bases(options: &Options, reason: &str, errors: &mut Errors) {
    for Base { ty, .. } in &options.bases {
        let refusal = || Error::new_spanned(ty, format!("{reason}; remove this"));
        errors.push(misspelt_option(ty).unwrap_or_else(refusal));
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
pub(crate) fn misspelt_option(base: &Type) -> Option<Error> {
    let Type::Path(path) = base else { return None };
    let word = names::text(path.path.get_ident()?);
    let is_option_like = !names::is_type_like(&word) && !types::is_primitive(&word);
    (is_option_like || WORDS.contains(&&*word.to_lowercase()))
        .then(|| error::unknown("option", &word, base.span(), &WORDS))
}

/// Every entry of `rename` must have something to rename.
pub(crate) fn renames(
    options: &Options,
    code: &[&[Token]],
    has_owned_form: bool,
    errors: &mut Errors,
) {
    for rename in &options.renames {
        let name = names::text(&rename.from);
        if !code
            .iter()
            .any(|tokens| tokens::find(tokens, &mut |rest| is_use(&rest[0], &name)).is_some())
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

fn is_use(token: &Token, name: &str) -> bool {
    match token {
        Token::Literal(text) => strings::captured(text).iter().any(|captured| captured == name),
        other => other.name() == name,
    }
}

/// `visitor` must have something to forward.
pub(crate) fn visitor(options: &Options, forwards: bool, errors: &mut Errors) {
    if let Some(span) = options.span_of("visitor").filter(|_| !forwards) {
        errors.add(span, "`visitor` finds nothing to forward; take each node as `&mut`, or to forward the receiver, write `#[forwarding(Self, visitor)]`");
    }
}

/// Refuses the options that this build of the engine, or source that stands alone, cannot serve.
/// Whether there were none.
pub(crate) fn available(options: &Options, has_bases: bool, errors: &mut Errors) -> bool {
    let (words, remedy) = crate::emit::backend(&options.target).unavailable;
    let mut is_available = true;
    let mut refuse = |what: &str, span: proc_macro2::Span| {
        errors.add(span, format!("{what} {remedy}"));
        is_available = false;
    };
    for (word, span) in &options.given {
        if words.contains(word) {
            refuse(&format!("`{word}`"), *span);
        }
    }
    if has_bases && words.contains(&"base") {
        refuse("a base", options.bases[0].ty.span());
    }
    is_available
}

/// Refuses `#[only]` on what is no member of a whole item.
pub(crate) fn misplaced_only(member: &Member<'_>, errors: &mut Errors) {
    for found in attrs::find(&member.attrs, "only") {
        errors.add(found.meta.span(), "`#[only]` has no effect here; put it on a statement, an arm, a field or a member of a whole item, or leave a form out of `#[forwarding]`");
    }
}
