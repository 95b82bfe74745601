//! The workflow commands of GitHub Actions, which become annotations on a pull request.

use super::origins::Origins;
use super::{Level, Problem, human, word};

pub(super) fn line(level: &Level<'_>, problem: &Problem, origins: &Origins) -> String {
    let mut properties = Vec::new();
    if let Some(spot) = problem.spot() {
        properties.push(format!("file={}", property(&origins.in_repository(&spot.path))));
        properties.push(format!("line={},endLine={}", spot.line, spot.end_line));
        // GitHub takes columns only within one line.
        if spot.line == spot.end_line {
            properties.push(format!("col={},endColumn={}", spot.column, spot.end_column));
        }
    }
    properties.push(format!("title={}", property(problem.code.unwrap_or("cargo fwd"))));
    let command = if *level == Level::NOTE { "notice" } else { word(level) };
    format!("::{command} {}::{}\n", properties.join(","), data(&message(problem, origins)))
}

/// An annotation has one place, and the job's log shows none, so the text names them all.
fn message(problem: &Problem, origins: &Origins) -> String {
    let details = &problem.details;
    let places = details.labels.iter().map(|label| {
        let words = label.text.as_ref().map(|text| format!(": {text}")).unwrap_or_default();
        format!("{}:{}{words}", origins.in_repository(&label.spot.path), label.spot.line)
    });
    let footers = details.footers.iter().map(|it| format!("{}: {}", it.kind, it.text));
    let diff = details.diff.iter().map(|(old, new)| human::without_color(&human::diff(old, new)));
    let lines: Vec<String> =
        [problem.message.clone()].into_iter().chain(places).chain(footers).chain(diff).collect();
    lines.join("\n").trim_end().to_owned()
}

fn data(text: &str) -> String {
    human::visible(text).replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
