//! What twins spell differently in a name.

use crate::compare::normal;
use crate::source::lex;

/// What a word has in common with its twin's: `iter` for `iter_mut`.
pub(crate) fn stem(word: &str) -> String {
    match word {
        "Sync" => "Send".to_owned(),
        _ if is_keyword(word) || matches!(word, "Send" | "FnMut" | "_") => word.to_owned(),
        _ => format!(
            "{}{}",
            if is_type_like(word) { "^" } else { "_" },
            normal::stem(lex::unraw(word))
        ),
    }
}

pub(crate) fn is_type_like(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

/// A string or comment, with each word replaced. `replace` also gets the character before the word.
pub(crate) fn in_prose(
    text: &str,
    replace: impl Fn(&str, Option<char>) -> Option<String>,
) -> String {
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    let mut done = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(is_letter) {
        done += &rest[..start];
        rest = &rest[start..];
        let (word, after) = rest.split_at(rest.find(|it| !is_letter(it)).unwrap_or(rest.len()));
        done += replace(word, done.chars().next_back()).as_deref().unwrap_or(word);
        rest = after;
    }
    done + rest
}

/// What a string or comment has in common with its twin's.
pub(crate) fn prose_stem(text: &str) -> String {
    in_prose(&text.replace("&mut ", "&"), |word, _| Some(stem(word)))
}

pub(crate) fn is_keyword(word: &str) -> bool {
    const KEYWORDS: [&str; 30] = [
        "as", "async", "break", "const", "continue", "dyn", "else", "enum", "fn", "for", "if",
        "impl", "in", "let", "loop", "match", "move", "mut", "pub", "raw", "ref", "return",
        "static", "struct", "trait", "type", "unsafe", "use", "where", "while",
    ];
    KEYWORDS.contains(&word)
}
