//! Prints generated code. Most of its tokens are the written ones, and each of those brings along the
//! space and comments that stood before it.

use std::ops::Range;

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use super::layout::Layout;

/// Dropping up to this many tokens changes an expression. Dropping more leaves out a statement or an
/// item, whose comments go with it.
const FEW: usize = 8;

/// A token, a delimiter or a doc comment.
struct Leaf {
    text: String,
    /// The index of the source token that it is or replaces.
    source: Option<usize>,
    /// Nothing may come between it and the next.
    is_joint: bool,
    ends_attribute: bool,
}

struct Printer<'p> {
    layout: &'p Layout<'p>,
    leaves: Vec<Leaf>,
}

/// The text of some tokens, whose later lines are indented as those of the written item are.
pub(super) fn print(tokens: TokenStream, layout: &Layout<'_>) -> String {
    let mut printer = Printer { layout, leaves: Vec::new() };
    printer.flatten(tokens);
    keep_longest_run(&mut printer.leaves);
    printer.text().replace("\r\n", "\n")
}

/// A token that was moved or repeated says nothing of the layout. So only the most that are in their
/// written order keep their source.
fn keep_longest_run(leaves: &mut [Leaf]) {
    // The last leaf of the best run of each length, and the leaf before each in its run.
    let (mut ends, mut before): (Vec<usize>, Vec<Option<usize>>) =
        (Vec::new(), vec![None; leaves.len()]);
    for (at, leaf) in leaves.iter().enumerate().filter(|(_, leaf)| leaf.source.is_some()) {
        let length: usize = ends.partition_point(|end| leaves[*end].source < leaf.source);
        before[at] = ends[..length].last().copied();
        if length == ends.len() { ends.push(at) } else { ends[length] = at }
    }
    let mut next: Option<usize> = ends.last().copied();
    for (at, leaf) in leaves.iter_mut().enumerate().rev() {
        if next == Some(at) { next = before[at] } else { leaf.source = None }
    }
}

impl Printer<'_> {
    fn source(&self, span: Span) -> Option<(usize, &str)> {
        let at = self.layout.token(span)?;
        Some((at, &self.layout.code[self.layout.ranges[at].clone()]))
    }

    fn push(&mut self, mut text: String, span: Span, is_joint: bool) {
        let source: Option<(usize, &str)> = self.source(span);
        // The older editions are read with some respelling.
        if let Some((_, own)) = source
            .filter(|(_, own)| text.strip_prefix("r#") == Some(own) || (*own == "." && text == "="))
        {
            text = own.to_owned();
        }
        let is_word = |text: &str| {
            text.starts_with(|it: char| !it.is_ascii_punctuation() || it == '_' || it == '"')
        };
        let source: Option<usize> = source
            .filter(|(_, own)| *own == text || (is_word(own) && is_word(&text)))
            .map(|it| it.0);
        self.leaves.push(Leaf { text, source, is_joint, ends_attribute: false });
    }

    fn flatten(&mut self, tokens: TokenStream) {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest: &[TokenTree] = &trees;
        while let [tree, after @ ..] = rest {
            if let Some((comment, length)) = self.doc_comment(rest) {
                self.leaves.push(comment);
                rest = &rest[length..];
                continue;
            }
            rest = after;
            match tree {
                TokenTree::Group(group) => {
                    let (open, close): (&str, &str) = match group.delimiter() {
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                    };
                    let is_attribute: bool = self.leaves.last().is_some_and(|it| it.text == "#");
                    self.push(open.to_owned(), group.span_open(), false);
                    self.flatten(group.stream());
                    self.push(close.to_owned(), group.span_close(), false);
                    self.leaves
                        .last_mut()
                        .into_iter()
                        .for_each(|it| it.ends_attribute = is_attribute);
                }
                TokenTree::Punct(punct) => {
                    let is_joint: bool = punct.spacing() == Spacing::Joint
                        && (punct.as_char() == '\''
                            || matches!(after.first(), Some(TokenTree::Punct(_))));
                    self.push(punct.to_string(), punct.span(), is_joint);
                }
                other => self.push(other.to_string(), other.span(), false),
            }
        }
    }

    /// The doc comment that these tokens start with, and how many it takes.
    fn doc_comment(&self, trees: &[TokenTree]) -> Option<(Leaf, usize)> {
        let (pound, brackets, prefix, length) = match trees {
            [TokenTree::Punct(pound), TokenTree::Group(brackets), ..] => {
                (pound, brackets, "///", 2)
            }
            [TokenTree::Punct(pound), TokenTree::Punct(_), TokenTree::Group(brackets), ..] => {
                (pound, brackets, "//!", 3)
            }
            _ => return None,
        };
        let (text, source): (String, Option<usize>) = match self.source(pound.span()) {
            _ if pound.as_char() != '#' => return None,
            Some((at, own)) => {
                (own.starts_with('/').then(|| own.trim_end_matches('\r').to_owned())?, Some(at))
            }
            None => match syn::parse2::<syn::MetaNameValue>(brackets.stream()).ok()? {
                syn::MetaNameValue {
                    path,
                    value: syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(line), .. }),
                    ..
                } if path.is_ident("doc") && !line.value().contains('\n') => {
                    (format!("{prefix}{}", line.value()), None)
                }
                _ => return None,
            },
        };
        Some((Leaf { text, source, is_joint: false, ends_attribute: true }, length))
    }

    fn is_doc(&self, at: usize) -> bool {
        self.layout.ranges.get(at).is_some_and(|it| {
            matches!(self.layout.code[it.clone()].as_bytes(), [b'/', b'/' | b'*', ..])
        })
    }

    /// What stands before a source token.
    fn gap(&self, at: usize) -> &str {
        let ranges: &[Range<usize>] = &self.layout.ranges;
        let end: usize = ranges.get(at).map_or(self.layout.code.len(), |it| it.start);
        &self.layout.code[ranges[..at].last().map_or(0, |it| it.end)..end]
    }

    /// A line end, and the indentation of the line that has a source token.
    fn new_line(&self, at: usize) -> String {
        let start: usize = self.layout.ranges.get(at).map_or(0, |it| it.start);
        format!("\n{}", self.layout.indent(start))
    }

    /// What stands between two source tokens, once those between them are dropped.
    fn between(&self, last: usize, next: usize) -> String {
        let (first, own): (&str, &str) = (self.gap(last + 1), self.gap(next));
        if next == last + 1 {
            return own.to_owned();
        }
        let ranges: &[Range<usize>] = &self.layout.ranges;
        let dropped: &str = &self.layout.code[ranges[last + 1].start..ranges[next - 1].end];
        let (line, _) = first.split_once('\n').unwrap_or_default();
        let later: Option<&str> = own.split_once('\n').map(|(_, later)| later);
        let is_attribute: bool =
            dropped.starts_with(['#', '/']) && (dropped.ends_with(']') || self.is_doc(next - 1));
        let is_whole: bool =
            dropped.starts_with('#') || (next - last > FEW && dropped.ends_with([';', '}']));
        match (first.rfind('\n'), later) {
            (Some(end), Some(later)) if is_attribute => format!("{}\n{later}", &first[..end]),
            // A comment over several lines may start on that of the last token.
            (Some(_), Some(later))
                if is_whole
                    && !line.contains("/*")
                    && !own[..own.len() - later.len()].contains("/*") =>
            {
                let is_first: bool = self.layout.code[ranges[last].clone()] == *"{";
                format!(
                    "{line}\n{}",
                    if is_first { later.trim_start_matches(['\r', '\n']) } else { later }
                )
            }
            _ => {
                let comments: String = (last + 1..=next)
                    .map(|at| self.gap(at))
                    .filter(|gap| gap.contains('/'))
                    .collect();
                let closes: bool = self.layout.code[ranges[next].clone()]
                    .starts_with([',', ';', ')', ']', '}', '?']);
                if comments.is_empty() {
                    if closes { own } else { first }.to_owned()
                } else {
                    comments
                }
            }
        }
    }

    fn text(&self) -> String {
        let (mut output, mut last, mut is_in_step): (String, Option<usize>, bool) =
            (String::new(), None, false);
        let first: Option<usize> = self.leaves.iter().find_map(|leaf| leaf.source);
        for (at, leaf) in self.leaves.iter().enumerate() {
            // A link takes the place of the docs that it stands for.
            let docs = || {
                last.map(|last| last + 1)
                    .filter(|next| self.is_doc(*next) && leaf.text.starts_with("///"))
            };
            let source: Option<usize> =
                leaf.source.filter(|own| last.is_none_or(|last| last < *own)).or_else(docs);
            if let Some(previous) = self.leaves[..at].last() {
                let upcoming: Option<usize> = source.or(last.map(|last| last + 1)).or(first);
                let starts_line: bool = previous.ends_attribute
                    || (matches!(&*previous.text, "{" | ";")
                        && upcoming.is_some_and(|next| self.gap(next).contains('\n')));
                let usual = || match upcoming.filter(|_| starts_line) {
                    Some(next) if previous.text == ";" && matches!(&*leaf.text, "fn" | "pub") => {
                        format!("\n{}", self.new_line(next))
                    }
                    Some(next) => self.new_line(next),
                    None if previous.ends_attribute => "\n".to_owned(),
                    None => space(self.leaves[..at - 1].last(), previous, leaf).to_owned(),
                };
                let gap: Option<String> =
                    last.zip(source).map(|(last, own)| self.between(last, own));
                let was_adjacent: bool = last.map(|last| last + 1) == source;
                output += &match gap {
                    _ if previous.is_joint => String::new(),
                    Some(gap)
                        if previous.text.starts_with("//") && !gap.starts_with(['\r', '\n']) =>
                    {
                        usual()
                    }
                    Some(gap)
                        if gap.contains('/')
                            || (is_in_step && (was_adjacent || !gap.is_empty())) =>
                    {
                        gap
                    }
                    Some(gap) if gap.contains('\n') && matches!(&*leaf.text, "}" | ".") => gap,
                    _ => usual(),
                };
            }
            output += &leaf.text;
            (last, is_in_step) = (source.or(last), source.is_some());
        }
        output
    }
}

/// The space that a person would put between two tokens.
fn space(before: Option<&Leaf>, previous: &Leaf, next: &Leaf) -> &'static str {
    let (left, right): (&str, &str) = (&previous.text, &next.text);
    let is_second: bool = before.is_some_and(|it| it.is_joint);
    let is_name: bool = matches!(left, "Self" | "self" | "super" | "crate" | "pub")
        || syn::parse_str::<syn::Ident>(left).is_ok();
    let is_tight: bool = match (left, right) {
        ("(" | "[" | "." | "#" | "$" | "&" | "*" | "!" | "<", _) if !is_second => true,
        (":", _) => is_second,
        ("{", "}") | (_, ")" | "]" | "," | ";" | "." | "?") => true,
        (_, ":") => !next.is_joint || is_name || left == ">",
        (_, ">") => left != "-" && left != "=",
        (_, "(" | "[" | "<" | "!") => {
            is_name || left == "impl" || (matches!(left, ">" | ")" | "]") && !is_second)
        }
        _ => false,
    };
    if is_tight { "" } else { " " }
}
