//! Many texts as one input for rustfmt, each between two fences, inside as many braces as it has
//! around it in its file.

use super::rustfmt::{Refusal, Settings};
use super::{Holder, Piece};
use crate::edit::text::reindent;

/// Each time, the texts that rustfmt could not read are left out.
const MOST_TRIES: usize = 3;

/// Each text as it is laid out in the place of its piece, and why some are not.
pub(super) fn lay_out(
    settings: &Settings,
    texts: &[(&Piece, &str)],
) -> (Vec<Option<String>>, Option<String>) {
    let mut laid_out = vec![None; texts.len()];
    let mut failure = None;
    let mut pending: Vec<usize> = (0..texts.len()).collect();
    let fence = fence(texts);
    for _ in 0..MOST_TRIES {
        let Some(first) = pending.first() else { break };
        let inputs: Vec<String> =
            pending.iter().map(|at| wrap(texts[*at].0, texts[*at].1, &fence)).collect();
        match settings.run(&inputs.concat(), &texts[*first].0.crate_root) {
            Ok(output) => {
                let parts: Vec<&str> = output.split(&fence).collect();
                if parts.len() != 2 * pending.len() + 1 {
                    return (laid_out, Some("rustfmt did not give the code back".to_owned()));
                }
                for (at, pair) in pending.iter().zip(parts.chunks(2)) {
                    let indent = pair[0].rsplit('\n').next().unwrap_or_default();
                    laid_out[*at] = Some(reindent(pair[1].trim(), indent, &texts[*at].0.indent));
                }
                break;
            }
            Err(Refusal { reason, lines }) => {
                failure.get_or_insert(reason);
                let readable = without_lines(&pending, &inputs, &lines);
                if readable.len() == pending.len() {
                    break;
                }
                pending = readable;
            }
        }
    }
    (laid_out, failure)
}

/// A comment that no text has.
fn fence(texts: &[(&Piece, &str)]) -> String {
    let mut fence = "// fwd-piece".to_owned();
    while texts.iter().any(|(_, text)| text.contains(&fence)) {
        fence.push('+');
    }
    fence
}

fn wrap(piece: &Piece, text: &str, fence: &str) -> String {
    let opener = |level: usize| match piece.holder {
        Holder::Impl if level + 1 == piece.depth => "impl A {\n",
        Holder::Trait if level + 1 == piece.depth => "trait A {\n",
        _ => "mod a {\n",
    };
    let open: String = (0..piece.depth).map(opener).collect();
    let close = "}\n".repeat(piece.depth);
    let indent = &piece.indent;
    let text = text.replace("\r\n", "\n");
    format!("{open}{indent}{fence}\n{indent}{text}\n\n{indent}{fence}\n{close}\n")
}

/// Those of `pending` whose inputs have none of these lines, which are in order.
fn without_lines(pending: &[usize], inputs: &[String], lines: &[usize]) -> Vec<usize> {
    let mut start = 1;
    let is_readable = |(_, input): &(&usize, &String)| {
        let next = lines.get(lines.partition_point(|line| *line < start));
        start += input.lines().count();
        next.is_none_or(|line| *line >= start)
    };
    pending.iter().zip(inputs).filter(is_readable).map(|(at, _)| *at).collect()
}
