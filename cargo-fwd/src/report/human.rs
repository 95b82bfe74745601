//! rustc's two layouts for people, which editors and problem matchers link.

use std::time::Duration;

use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};
use similar::{ChangeTag, TextDiff};

use super::problem::Label;
use super::{Level, Problem, word};

/// With the source and the diff, in color.
pub(super) fn long(level: &Level<'_>, problem: &Problem) -> String {
    let mut title = level.clone().primary_title(visible(&problem.message));
    if let Some(code) = problem.code {
        title = title.id(code);
    }
    let mut group = Group::with_title(title);
    let mut kind = AnnotationKind::Primary;
    for labels in problem.details.labels.chunk_by(share_their_lines) {
        let spot = &labels[0].spot;
        let mut snippet =
            Snippet::source(inert(&spot.excerpt)).path(visible(&spot.path)).line_start(spot.line);
        for Label { spot, text } in labels {
            let label = text.as_deref().map(visible);
            snippet = snippet.annotation(kind.span(spot.within.clone()).label(label));
            kind = AnnotationKind::Context;
        }
        group = group.element(snippet);
    }
    let footers = problem.details.footers.iter();
    group =
        group.elements(footers.map(|it| Level::HELP.with_name(it.kind).message(visible(&it.text))));
    let diff = problem.details.diff.as_ref().map(|(old, new)| diff(old, new));
    format!("{}\n{}\n", Renderer::styled().render(&[group]), diff.unwrap_or_default())
}

fn share_their_lines(one: &Label, other: &Label) -> bool {
    let (one, other) = (&one.spot, &other.spot);
    one.path == other.path && one.line == other.line && one.excerpt == other.excerpt
}

/// One line: `path:line:column: level[code]: message`.
pub(super) fn short(level: &Level<'_>, problem: &Problem) -> String {
    let place = problem.spot().map(|it| format!("{}:{}: ", it.position(), it.column));
    let code = problem.code.map(|code| format!("[{code}]")).unwrap_or_default();
    let line = format!("{}{}{code}: {}", place.unwrap_or_default(), word(level), problem.message);
    visible(&line).replace('\n', " ") + "\n"
}

/// In color.
pub(super) fn diff(old: &str, new: &str) -> String {
    let old: Vec<&str> = old.lines().collect();
    let new: Vec<&str> = new.lines().collect();
    let line = |change: similar::Change<&str>| {
        let style = match change.tag() {
            ChangeTag::Delete => AnsiColor::Red.on_default(),
            ChangeTag::Insert => AnsiColor::Green.on_default(),
            ChangeTag::Equal => Style::new(),
        };
        format!("{style}{}{}{style:#}\n", change.tag(), visible(change.value()))
    };
    // The shortest diff of two long texts takes quadratic time, and a longer one is as true.
    let diff = TextDiff::configure().timeout(Duration::from_millis(200)).diff_slices(&old, &new);
    diff.iter_all_changes().map(line).collect()
}

pub(super) fn without_color(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}

/// The text with a sign for each character that a terminal would obey and not show.
pub(super) fn visible(text: &str) -> String {
    let sign = |character: char| match character {
        '\n' | '\t' => character,
        '\0'..='\u{1f}' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        '\u{7f}' => '\u{2421}',
        // The second set of controls, and those that turn the direction of the text.
        '\u{80}'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    };
    text.replace("\r\n", "\n").chars().map(sign).collect()
}

/// The renderer shows all but the second set of controls. Their stand-in has as many bytes.
fn inert(source: &str) -> String {
    source.replace(|it| matches!(it, '\u{80}'..='\u{9f}'), "¿")
}
