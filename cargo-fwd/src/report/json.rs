//! Cargo's `compiler-message` lines.

use serde_json::{Value, json};

use super::origins::Origins;
use super::problem::Label;
use super::{Level, Problem, Spot, human, word};

/// The code of a message that is from no rule, which tells an editor whose it is.
const NO_RULE: &str = "fwd";

pub(super) fn line(level: &Level<'_>, problem: &Problem, origins: &Origins) -> Option<String> {
    let owner = origins.owner(problem.spot())?;
    let labels = problem.details.labels.iter().enumerate();
    let spans: Vec<Value> = labels.map(|(at, label)| span(label, at == 0)).collect();
    let children = problem.details.footers.iter().map(|footer| {
        json!({
            "message": footer.text,
            "code": null,
            "level": footer.kind,
            "spans": [],
            "children": [],
            "rendered": null,
        })
    });
    let line = json!({
        "reason": "compiler-message",
        "package_id": owner.package,
        "manifest_path": owner.folder.join("Cargo.toml").to_string_lossy(),
        "target": owner.target,
        "message": {
            "$message_type": "diagnostic",
            "message": problem.message,
            "code": { "code": problem.code.unwrap_or(NO_RULE), "explanation": null },
            "level": word(level),
            "spans": spans,
            "children": children.collect::<Vec<_>>(),
            "rendered": human::without_color(&human::long(level, problem)),
        },
    });
    Some(format!("{line}\n"))
}

fn span(Label { spot, text }: &Label, is_primary: bool) -> Value {
    json!({
        "file_name": spot.path,
        "byte_start": spot.bytes.start,
        "byte_end": spot.bytes.end,
        "line_start": spot.line,
        "line_end": spot.end_line,
        "column_start": spot.column,
        "column_end": spot.end_column,
        "is_primary": is_primary,
        "text": lines(spot),
        "label": text,
        "suggested_replacement": null,
        "suggestion_applicability": null,
        "expansion": null,
    })
}

fn lines(spot: &Spot) -> Vec<Value> {
    let mut start = 0;
    let line = |whole: &str| {
        let text = whole.strip_suffix('\r').unwrap_or(whole);
        let column =
            |at: usize| text[..at.saturating_sub(start).min(text.len())].chars().count() + 1;
        let line = json!({
            "text": text,
            "highlight_start": column(spot.within.start),
            "highlight_end": column(spot.within.end),
        });
        start += whole.len() + 1;
        line
    };
    spot.excerpt.split('\n').map(line).collect()
}
