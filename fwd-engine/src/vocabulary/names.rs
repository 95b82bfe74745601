//! Every naming rule, for the attribute and the derive alike.

use proc_macro2::{Ident, Span};

use super::form::Form;
use super::standard;

/// Words that say only how something is borrowed.
const MANNERS: [&str; 15] = [
    "as",
    "const",
    "exclusive",
    "immut",
    "immutable",
    "mut",
    "mutable",
    "muts",
    "read",
    "readable",
    "ref",
    "refs",
    "shared",
    "writable",
    "write",
];

/// Whether a macro of this name is a marker.
pub(crate) fn is_marker(name: &str) -> bool {
    matches!(name, "keep" | "by_form" | "category")
}

/// A function that asks a question lends nothing, whatever else its name says.
pub(crate) fn is_question(name: &str) -> bool {
    matches!(name.as_bytes(), [b'i', b's', b'_', ..] | [b'h', b'a', b's', b'_', ..])
}

/// What the naming rules call a function, module, type or trait in the shared form.
#[cfg(feature = "attribute")]
pub fn shared_name(name: &str) -> Option<String> {
    if is_type_like(name) { type_twin(name, Form::Shared) } else { function(name, Form::Shared) }
}

/// Whether two names differ only in how they borrow, as `split_mut` and `split_ref` do.
#[cfg(feature = "attribute")]
pub fn are_related(left: &str, right: &str) -> bool {
    stem(left) == stem(right)
}

/// Whether the standard library hands out a mutable borrow by a function of this name.
#[cfg(feature = "attribute")]
pub fn lends(name: &str) -> bool {
    standard::method(name).is(standard::LENDS)
}

/// A name in snake case, less the words that say how it borrows.
#[cfg(feature = "attribute")]
pub fn stem(name: &str) -> String {
    let has_humps = name.contains(char::is_lowercase);
    let mut snake = String::with_capacity(name.len() + 4);
    for letter in name.chars() {
        if has_humps && letter.is_uppercase() {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    let words = snake.split('_').filter(|it| !it.is_empty() && !MANNERS.contains(it));
    words.collect::<Vec<_>>().join("_")
}

/// Whether `mut` is a whole word of this snake-case name.
pub(crate) fn has_mut_word(name: &str) -> bool {
    mut_word(name).is_some()
}

/// Where the first `mut` word starts. Byte loops are what an unoptimised macro runs fastest.
fn mut_word(name: &str) -> Option<usize> {
    let bytes = name.as_bytes();
    let mut at = 0;
    while at + 3 <= bytes.len() {
        if bytes[at] == b'm'
            && bytes[at + 1] == b'u'
            && bytes[at + 2] == b't'
            && (at == 0 || bytes[at - 1] == b'_')
            && (at + 3 == bytes.len() || bytes[at + 3] == b'_')
        {
            return Some(at);
        }
        at += 1;
    }
    None
}

/// `iter_mut` gives `iter`, and `as_mut_slice` gives `as_slice`.
fn without_mut(name: &str) -> Option<String> {
    let at = mut_word(name)?;
    let (before, after) = (&name[..at], &name[at + 3..]);
    let mut rest = String::new();
    if after.is_empty() {
        rest.push_str(&before[..at.saturating_sub(1)]);
    } else {
        rest.push_str(before);
        rest.push_str(&after[1..]);
    }
    Some(without_mut(&rest).unwrap_or(rest))
}

/// What a function with a `mut` word in its name is called in another form.
pub(crate) fn function(name: &str, form: Form) -> Option<String> {
    let stem = without_mut(name)?;
    match form {
        Form::Mutable => None,
        Form::Shared => Some(irregular(name, &stem).unwrap_or(stem)),
        Form::Pinned if name.contains("pin_mut") => None,
        Form::Pinned => mut_word(name).map(|at| format!("{}pin_{}", &name[..at], &name[at..])),
        Form::Owned | Form::Frozen => sibling(&stem, form),
    }
}

fn irregular(name: &str, stem: &str) -> Option<String> {
    if let Some(shared) = standard::method(name).shared {
        return Some(shared.to_owned());
    }
    let name: &[u8] = name.as_bytes();
    let is_ending = |ending: &&str| match stem.len().checked_sub(ending.len()) {
        Some(at) => (at == 0 || stem.as_bytes()[at - 1] == b'_') && stem.ends_with(ending),
        None => false,
    };
    (matches!(name, [.., b'_', b'm', b'u', b't']) && standard::REF_ENDINGS.iter().any(is_ending))
        .then(|| format!("{stem}_ref"))
}

/// The default name of a sibling. A name with no `mut` word still gives the opt-in forms theirs.
pub(crate) fn set_member(written: &str, form: Form) -> Option<String> {
    match form {
        Form::Owned | Form::Frozen | Form::Pinned if !has_mut_word(written) => {
            sibling(written, form)
        }
        _ => function(written, form),
    }
}

/// A form's name, from the shared one. `as_x` gives `into_x`, as the API guidelines have it.
fn sibling(shared: &str, form: Form) -> Option<String> {
    if shared.trim_start_matches('_').is_empty() || (shared == "as" && form.consumes()) {
        return None;
    }
    let noun = if form.consumes() { shared.strip_prefix("as_").unwrap_or(shared) } else { shared };
    Some(accessor(noun, form))
}

/// The accessor of the field `noun` in a form.
pub(crate) fn accessor(noun: &str, form: Form) -> String {
    match form {
        Form::Mutable => affix("", noun, "mut"),
        Form::Shared => noun.to_owned(),
        Form::Owned => affix("into", noun, ""),
        Form::Frozen => affix("into", noun, "frozen"),
        Form::Pinned => affix("", noun, "pin_mut"),
    }
}

/// Joins words around a noun. Its leading underscores stay in front, and a trailing one serves as
/// the joint, since two in a row would not be snake case.
pub(crate) fn affix(prefix: &str, noun: &str, suffix: &str) -> String {
    let mut name = String::with_capacity(noun.len() + 16);
    let mut bare = noun;
    if !prefix.is_empty() {
        while let [b'_', ..] = bare.as_bytes() {
            name.push('_');
            bare = &bare[1..];
        }
        name.push_str(prefix);
        name.push('_');
    }
    name.push_str(bare);
    if !suffix.is_empty() && noun.as_bytes().last() != Some(&b'_') {
        name.push('_');
    }
    name.push_str(suffix);
    name
}

/// A name with the user's own prefix before it.
pub(crate) fn prefixed(prefix: &str, name: &str) -> String {
    match prefix.strip_suffix('_') {
        Some(word) if !word.is_empty() => affix(word, name, ""),
        _ => [prefix, name].concat(),
    }
}

/// Whether this is spelled as a type, trait or variant is.
pub(crate) fn is_type_like(name: &str) -> bool {
    match name.as_bytes() {
        [b'A'..=b'Z', ..] => true,
        [] | [b'a'..=b'z', ..] => false,
        _ => name.trim_start_matches('_').starts_with(char::is_uppercase),
    }
}

/// Ends the name by which a twin module knows a function whose own has gone to a sibling.
pub(crate) const DISPLACED: &str = "_as_written";

/// The name under which a module holds its own twin, for the twins of other modules to find.
pub(crate) fn held_twin(module: &Ident, form: Form) -> Ident {
    Ident::new(&format!("__{}_{}", text(module), form.word()), Span::call_site())
}

/// Whether this is spelled as a constant or static is. One letter is a type parameter.
pub(crate) fn is_constant(name: &str) -> bool {
    name.len() > 1 && is_type_like(name) && !name.contains(char::is_lowercase)
}

/// What a type or trait with a `Mut` word in its name is called in another form.
pub(crate) fn type_twin(name: &str, form: Form) -> Option<String> {
    if !name.as_bytes().contains(&b'M') || standard::is_closure_trait(name) {
        return None;
    }
    let (at, _) = name
        .rmatch_indices("Mut")
        .find(|(at, _)| !name[at + 3..].starts_with(char::is_lowercase))?;
    let stem = format!("{}{}", &name[..at], &name[at + 3..]);
    if !is_type_like(&stem) {
        return None;
    }
    match (form, standard::twin_trait(name)) {
        (Form::Shared, Some(twin)) => Some(twin.shared.to_owned()),
        (Form::Shared, None) => Some(stem),
        (Form::Owned | Form::Frozen, None) => Some(format!("Into{stem}")),
        _ => None,
    }
}

/// Whether this names the mutable one of two twin types or traits.
pub(crate) fn has_twin(name: &str) -> bool {
    type_twin(name, Form::Shared).is_some()
}

/// An identifier's text, less any `r#`.
pub(crate) fn text(ident: &Ident) -> String {
    let mut text = ident.to_string();
    if matches!(text.as_bytes(), [b'r', b'#', ..]) {
        text.replace_range(..2, "");
    }
    text
}

/// The identifier for a name: raw if it is a keyword in any edition, `None` if it cannot be one.
pub(crate) fn ident(name: &str, span: Span) -> Option<Ident> {
    match name {
        "_" | "crate" | "self" | "Self" | "super" => None,
        _ if is_keyword(name) => Some(Ident::new_raw(name, span)),
        _ => {
            let first = name.chars().next()?;
            (first == '_' || unicode_ident::is_xid_start(first)).then(|| Ident::new(name, span))
        }
    }
}

/// Whether this is a keyword in any edition, and can be a raw name.
pub(crate) fn is_keyword(name: &str) -> bool {
    matches!(
        name,
        "abstract"
            | "as"
            | "async"
            | "await"
            | "become"
            | "box"
            | "break"
            | "const"
            | "continue"
            | "do"
            | "dyn"
            | "else"
            | "enum"
            | "extern"
            | "false"
            | "final"
            | "fn"
            | "for"
            | "gen"
            | "if"
            | "impl"
            | "in"
            | "let"
            | "loop"
            | "macro"
            | "match"
            | "mod"
            | "move"
            | "mut"
            | "override"
            | "priv"
            | "pub"
            | "ref"
            | "return"
            | "static"
            | "struct"
            | "trait"
            | "true"
            | "try"
            | "type"
            | "typeof"
            | "unsafe"
            | "unsized"
            | "use"
            | "virtual"
            | "where"
            | "while"
            | "yield"
    )
}
