//! Flat tokens of any text, comments included.
//!
//! proc-macro2 drops comments, refuses a whole file for one stray character, and ties its tokens to a
//! thread. rustc's own lexer is published only as weekly snapshots that follow the newest compiler.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lexeme {
    /// An identifier or keyword, with any `r#`.
    Word,
    Lifetime,
    Literal,
    /// One character.
    Punct,
    Open,
    Close,
    Doc,
    Comment,
    /// What is not Rust, or a string or comment that is not closed.
    Stray,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) kind: Lexeme,
    pub(crate) bytes: Range<usize>,
}

impl Token {
    /// Whether it is neither a comment nor docs.
    pub(crate) fn is_code(&self) -> bool {
        !matches!(self.kind, Lexeme::Doc | Lexeme::Comment)
    }
}

pub(crate) fn tokens(text: &str) -> Vec<Token> {
    tokens_in(text, 0..text.len())
}

/// The tokens of part of a text, with their offsets in the whole.
pub(crate) fn tokens_in(text: &str, bytes: Range<usize>) -> Vec<Token> {
    let mut all = Vec::with_capacity(bytes.len() / 6);
    let mut at = bytes.start;
    while at < bytes.end {
        if text.as_bytes()[at].is_ascii_whitespace() {
            at += 1;
            continue;
        }
        let (kind, length) = first(&text[at..bytes.end]);
        all.extend(kind.map(|kind| Token { kind, bytes: at..at + length }));
        at += length;
    }
    all
}

/// The text of each token that is no comment.
pub(crate) fn words(text: &str) -> Vec<&str> {
    tokens(text).into_iter().filter(Token::is_code).map(|it| &text[it.bytes]).collect()
}

/// An identifier, less any `r#`.
pub(crate) fn unraw(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

/// Whether the text of a token is an identifier or keyword.
pub(crate) fn is_word(token: &str) -> bool {
    !token.is_empty() && first(token).0 == Some(Lexeme::Word)
}

/// Where the code of a file starts: after its byte-order mark, shebang and frontmatter.
pub(super) fn code_start(text: &str) -> usize {
    let mut rest = text.trim_start_matches('\u{feff}');
    if rest.strip_prefix("#!").is_some_and(|it| words(it).first() != Some(&"[")) {
        rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
    }
    let opened = rest.trim_start();
    let fence = &opened[..opened.len() - opened.trim_start_matches('-').len()];
    if fence.len() >= 3
        && let Some((_, after)) = opened.split_once(&format!("\n{fence}"))
    {
        rest = after;
    }
    text.len() - rest.len()
}

/// The kind and length of the token that a text starts with. Space has no kind.
fn first(text: &str) -> (Option<Lexeme>, usize) {
    let (kind, length) = match text.as_bytes() {
        [b'/', b'/', ..] => line_comment(text),
        [b'/', b'*', ..] => block_comment(text.as_bytes()),
        [b'"', ..] => quoted(text, 0),
        [b'b' | b'c', b'"', ..] | [b'b', b'\'', ..] => quoted(text, 1),
        [b'r', b'"' | b'#', ..] => raw(text, 1),
        [b'b' | b'c', b'r', b'"' | b'#', ..] => raw(text, 2),
        [b'\'', ..] => lifetime_or_character(text),
        [b'0'..=b'9', ..] => (Lexeme::Literal, number(text)),
        [b'(' | b'[' | b'{', ..] => (Lexeme::Open, 1),
        [b')' | b']' | b'}', ..] => (Lexeme::Close, 1),
        [b'\\' | b'`', ..] => (Lexeme::Stray, 1),
        [byte, ..] if byte.is_ascii_punctuation() && *byte != b'_' => (Lexeme::Punct, 1),
        _ => match (word(text), text.chars().next().unwrap_or_default()) {
            (0, space) if is_space(space) => return (None, space.len_utf8()),
            (0, other) => (Lexeme::Stray, other.len_utf8()),
            (length, _) => (Lexeme::Word, length),
        },
    };
    (Some(kind), length)
}

fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200e}' | '\u{200f}')
}

fn word(text: &str) -> usize {
    text.find(|it| !unicode_ident::is_xid_continue(it)).unwrap_or(text.len())
}

fn line_comment(text: &str) -> (Lexeme, usize) {
    let line = text[..text.find('\n').unwrap_or(text.len())].trim_end_matches('\r');
    let is_doc = line.starts_with("//!") || (line.starts_with("///") && !line.starts_with("////"));
    (if is_doc { Lexeme::Doc } else { Lexeme::Comment }, line.len())
}

fn block_comment(bytes: &[u8]) -> (Lexeme, usize) {
    let mut depth = 0_usize;
    let mut at = 0;
    while at < bytes.len() {
        match &bytes[at..] {
            [b'/', b'*', ..] => depth += 1,
            [b'*', b'/', ..] => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
        if depth == 0 {
            let is_doc = bytes[2] == b'!' || (bytes[2] == b'*' && !matches!(bytes[3], b'*' | b'/'));
            return (if is_doc { Lexeme::Doc } else { Lexeme::Comment }, at);
        }
    }
    (Lexeme::Stray, bytes.len())
}

/// `start` is where the opening quote is.
fn quoted(text: &str, start: usize) -> (Lexeme, usize) {
    let bytes = text.as_bytes();
    let mut at = start + 1;
    while at < bytes.len() {
        match bytes[at] {
            b'\\' => at += 2,
            b'\n' if bytes[start] == b'\'' => break,
            byte if byte == bytes[start] => {
                return (Lexeme::Literal, at + 1 + word(&text[at + 1..]));
            }
            _ => at += 1,
        }
    }
    (Lexeme::Stray, if bytes[start] == b'"' { text.len() } else { start + 1 })
}

/// A raw string or identifier. `start` is after the `r`.
fn raw(text: &str, start: usize) -> (Lexeme, usize) {
    let after = text[start..].trim_start_matches('#');
    let hashes = &text[start..text.len() - after.len()];
    match after.strip_prefix('"').map(|it| it.split_once(&format!("\"{hashes}"))) {
        Some(Some((_, rest))) => (Lexeme::Literal, text.len() - rest.len() + word(rest)),
        Some(None) => (Lexeme::Stray, text.len()),
        None if start == 1 && hashes.len() == 1 && word(after) > 0 => {
            (Lexeme::Word, 2 + word(after))
        }
        None => (Lexeme::Word, start),
    }
}

fn lifetime_or_character(text: &str) -> (Lexeme, usize) {
    let name = unraw(&text[1..]);
    let length = word(name);
    if length == 0 || name[length..].starts_with('\'') {
        quoted(text, 0)
    } else {
        (Lexeme::Lifetime, text.len() - name.len() + length)
    }
}

fn number(text: &str) -> usize {
    let mut end = word(text);
    if let [b'.', rest @ ..] = &text.as_bytes()[end..] {
        match rest {
            [b'0'..=b'9', ..] => end += 1 + word(&text[end + 1..]),
            [b'.', ..] => {}
            _ => end += usize::from(word(&text[end + 1..]) == 0),
        }
    }
    let has_exponent = text[..end].ends_with(['e', 'E']) && !text[..end].contains(['x', 'i', 'u']);
    match &text.as_bytes()[end..] {
        [b'+' | b'-', b'0'..=b'9', ..] if has_exponent => end + 1 + word(&text[end + 1..]),
        _ => end,
    }
}

/// For each token, the index of the last one of its tree, and the first token that is at fault.
/// A bracket that is not closed ends where the one around it does.
pub(crate) fn tree_ends(text: &str, tokens: &[Token]) -> (Vec<usize>, Option<usize>) {
    let shape = |at: usize| match text.as_bytes()[tokens[at].bytes.start] {
        b'(' | b')' => 0,
        b'[' | b']' => 1,
        _ => 2,
    };
    let mut ends: Vec<usize> = (0..tokens.len()).collect();
    let mut open = Vec::new();
    let mut open_by_shape = [0_usize; 3];
    let mut fault = None;
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Lexeme::Open => {
                open.push(at);
                open_by_shape[shape(at)] += 1;
            }
            Lexeme::Close if open_by_shape[shape(at)] > 0 => {
                while let Some(opener) = open.pop() {
                    open_by_shape[shape(opener)] -= 1;
                    if shape(opener) == shape(at) {
                        ends[opener] = at;
                        break;
                    }
                    ends[opener] = at - 1;
                    fault = fault.or(Some(opener));
                }
            }
            Lexeme::Close | Lexeme::Stray => fault = fault.or(Some(at)),
            _ => {}
        }
    }
    open.iter().for_each(|opener| ends[*opener] = tokens.len() - 1);
    (ends, fault.or(open.last().copied()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_hide_what_is_in_them() {
        let text =
            r###"r#"a"}"# b'}' '\'' 'a r#type cr"\" "\"{" 1.5e-3f32 1..2 0.max /* /* */ ) */"###;
        let wanted = r###"r#"a"}"# b'}' '\'' 'a r#type cr"\" "\"{" 1.5e-3f32 1 . . 2 0 . max"###;
        assert_eq!(words(text).join(" "), wanted);
    }

    #[test]
    fn any_text_has_tokens_in_order() {
        let pieces = ["'", "\"", "r", "#", "b", "\\", "/", "*", "é", "1", ".", "e", "\n", "(", "}"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let text: String = (0..12).map(|_| pieces[random.usize(..pieces.len())]).collect();
            let all = tokens(&text);
            let joined: String = all.iter().map(|it| &text[it.bytes.clone()]).collect();
            assert_eq!(joined.replace('\n', ""), text.replace('\n', ""));
            let (ends, _) = tree_ends(&text, &all);
            assert!(ends.iter().enumerate().all(|(at, end)| (at..all.len()).contains(end)));
        }
    }
}
