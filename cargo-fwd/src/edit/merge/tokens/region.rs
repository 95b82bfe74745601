//! Which part of an item each atom is in.

use super::code::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Region {
    /// Visibility, qualifiers and the keyword.
    Keywords,
    Name,
    /// Generic parameters and the `where` clause.
    Bounds,
    Receiver,
    Parameters,
    /// Also the value of an alias, and the type of a constant.
    Result,
    /// The trait and the type of an impl, or the bounds of a trait.
    Header,
    Fields,
    /// Also the arguments of a macro.
    Body,
}

const KEYWORDS: [&str; 9] =
    ["fn", "impl", "trait", "struct", "enum", "union", "type", "mod", "static"];

pub(crate) fn regions(code: &Code) -> Vec<Region> {
    let end = code.atoms.len();
    let mut all = vec![Region::Body; end];
    let outer =
        || std::iter::successors(Some(0), |at| Some(code.after(*at))).take_while(|at| *at < end);
    let is_keyword = |at: &usize| {
        KEYWORDS.contains(&code.at(*at)) || code.at(*at) == "const" && code.at(at + 2) == ":"
    };
    let Some(keyword) = outer().find(is_keyword) else { return all };
    let mut paint =
        |from: usize, to: usize, region| all[from.min(end)..to.max(from).min(end)].fill(region);
    let word = code.at(keyword);
    let generics = keyword + 1 + usize::from(word != "impl");
    let rest = past_generics(code, generics);
    paint(0, keyword + 1, Region::Keywords);
    paint(keyword + 1, generics, Region::Name);
    paint(generics, rest, Region::Bounds);
    match word {
        "fn" => {
            let result = code.after(rest);
            let receiver = (rest..result).take(6).find(|at| code.at(*at) == "self");
            paint(rest, result, Region::Parameters);
            paint(rest, receiver.map_or(rest, |it| it + 1), Region::Receiver);
            paint(result, code.body(), Region::Result);
        }
        "impl" | "trait" => paint(rest, end, Region::Header),
        "type" => paint(rest, end, Region::Result),
        "const" | "static" => {
            paint(rest, outer().find(|at| code.at(*at) == "=").unwrap_or(end), Region::Result)
        }
        _ => paint(rest, end, Region::Fields),
    }
    if let Some(clause) = outer().find(|at| code.at(*at) == "where") {
        paint(clause, code.body(), Region::Bounds);
    }
    all
}

fn past_generics(code: &Code, start: usize) -> usize {
    let mut depth = 0;
    for at in start..code.atoms.len() {
        match code.at(at) {
            "<" => depth += 1,
            ">" if depth == 1 => return at + 1,
            ">" => depth -= 1,
            _ if depth == 0 => break,
            _ => {}
        }
    }
    start
}
