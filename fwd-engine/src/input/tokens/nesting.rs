//! The limit on nesting, which keeps syn's recursion within the compiler's stack.
//!
//! Brackets are not the only way to nest: `&&&x`, `A<B<C>>` and `a.b().c()` build deep trees too.
//! So this bounds the tree's depth from the tokens, before anything is parsed.

use proc_macro2::{Delimiter, Spacing, Span};
use syn::Error;

use super::Token;

pub(super) const MAX_LEVELS: usize = 128;
/// A level makes the parser recurse. A link of a chain only deepens the tree, which is cheaper.
const LINKS_PER_LEVEL: usize = 8;
/// The parser's frames for a list of generic arguments are its largest.
const LINKS_PER_ANGLE: usize = 12;
const MAX_LINKS: usize = MAX_LEVELS * LINKS_PER_LEVEL;
/// Only code that rustc would refuse can make the parser recurse on a `<` that never closes.
const MAX_UNCLOSED: usize = 1 << 14;

pub(super) fn too_deep(span: Span) -> Error {
    let message = format!(
        "this is nested too deeply: the limit is {MAX_LEVELS} levels, or a chain of {MAX_LINKS} \
         operations; move part of it into a function, a `let` or a type alias"
    );
    Error::new(span, message)
}

/// `count` is the number of tokens at all depths.
pub(super) fn check(tokens: &[Token], count: usize) -> syn::Result<()> {
    if count <= MAX_LEVELS { Ok(()) } else { depth(tokens).map(drop) }
}

/// What is open since the parser was last at the top of its group.
#[derive(Clone, Copy, Default)]
struct Run {
    /// Levels opened by prefix operators and keywords.
    levels: usize,
    /// Open `<`, which a comma does not close.
    angles: usize,
    links: usize,
    in_closure_head: bool,
    /// The next token only completes a two-character operator.
    in_operator: bool,
}

/// An upper bound on the depth of the tree, in links.
fn depth(tokens: &[Token]) -> syn::Result<usize> {
    let (mut run, mut before_if) = (Run::default(), Run::default());
    let (mut deepest, mut deepest_group) = (0, 0);
    let mut previous: Option<&Token> = None;
    let (mut closers, mut unclosed): (usize, usize) = (count_closers(tokens), 0);
    for token in tokens {
        if is_closer(previous, token) {
            closers -= 1;
        } else if token.is(',') && run.angles > closers {
            // Those that never close were comparisons or shifts, as in a table of `1 << n`.
            unclosed += std::mem::replace(&mut run.angles, closers) - closers;
            if unclosed > MAX_UNCLOSED {
                return Err(too_deep(token.span()));
            }
        }
        if starts_afresh(previous, token, run) {
            (run, before_if, deepest_group) = Default::default();
        }
        match token {
            Token::Word(_, word) => match word.as_str() {
                "if" => (before_if, run.levels) = (run, run.levels + 1),
                "else" => run = Run { links: before_if.links + 1, ..before_if },
                "as" => run.links += 1,
                word => run.levels += usize::from(opens_level(word)),
            },
            Token::Group(_, _, inner) => {
                deepest_group = deepest_group.max(depth(inner)? + LINKS_PER_LEVEL);
                run.links += usize::from(matches!(previous, Some(Token::Group(..))));
            }
            Token::Punct(punct, symbol) => {
                run.operator(*symbol, punct.spacing() == Spacing::Joint, previous);
            }
            Token::Literal(_) => {}
        }
        run.in_operator &= matches!(token, Token::Punct(..));
        let here =
            run.levels * LINKS_PER_LEVEL + run.angles * LINKS_PER_ANGLE + run.links + deepest_group;
        if here > MAX_LINKS {
            return Err(too_deep(token.span()));
        }
        deepest = deepest.max(here);
        previous = Some(token);
    }
    Ok(deepest)
}

fn is_closer(previous: Option<&Token>, token: &Token) -> bool {
    token.is('>') && !previous.is_some_and(|it| it.is_joint('-') || it.is_joint('='))
}

fn count_closers(tokens: &[Token]) -> usize {
    (0..tokens.len()).filter(|&at| is_closer(tokens[..at].last(), &tokens[at])).count()
}

/// Whether `token` ends a statement, element or pattern, or follows a block that ended one.
fn starts_afresh(previous: Option<&Token>, token: &Token, run: Run) -> bool {
    let after_block = matches!(previous, Some(Token::Group(_, Delimiter::Brace, _)));
    match token {
        Token::Punct(_, ';') => true,
        Token::Punct(_, ',') => run.angles == 0 && !run.in_closure_head,
        Token::Punct(_, '>') => previous.is_some_and(|it| it.is_joint('=')),
        Token::Punct(_, '#' | '\'') | Token::Group(_, Delimiter::Brace, _) => after_block,
        Token::Word(_, word) => after_block && !matches!(word.as_str(), "else" | "as" | "in"),
        _ => false,
    }
}

impl Run {
    fn operator(&mut self, symbol: char, is_joint: bool, previous: Option<&Token>) {
        if std::mem::take(&mut self.in_operator)
            && (symbol == '=' || previous.is_some_and(|it| it.is(symbol)))
        {
            return;
        }
        let after_operand = match previous {
            Some(Token::Word(_, word)) => {
                !opens_level(word) && !matches!(word.as_str(), "mut" | "const" | "move" | "async")
            }
            Some(Token::Punct(_, symbol)) => *symbol == '?',
            other => other.is_some(),
        };
        match symbol {
            ',' | ';' | ':' | '\'' | '#' => {}
            '!' if previous.is_some_and(|it| it.is('#')) => {}
            '>' if previous.is_some_and(|it| it.is_joint('-')) => self.levels += 1,
            '>' => self.angles = self.angles.saturating_sub(1),
            '<' if !matches!(previous, Some(Token::Literal(_))) => self.angles += 1,
            '|' if self.in_closure_head => self.in_closure_head = false,
            '|' if !after_operand => (self.levels, self.in_closure_head) = (self.levels + 1, true),
            '&' | '*' | '-' | '!' | '.' if !after_operand => self.levels += 1,
            '=' | '@' if !is_joint => self.levels += 1,
            _ => {
                self.links += 1;
                self.in_operator = is_joint && matches!(symbol, '&' | '|' | '=' | '!' | '.' | '<');
            }
        }
    }
}

fn opens_level(word: &str) -> bool {
    matches!(
        word,
        "become" | "break" | "dyn" | "for" | "if" | "impl" | "match" | "return" | "while" | "yield"
    )
}
