//! What a `use` declaration binds.

use super::lex;

/// No real path comes near it, and it bounds the copies that a hostile one would make.
const MAX_SEGMENTS: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Import {
    /// What it goes by here: `*` for a glob, and `_` for a trait that has no name.
    pub(crate) name: String,
    /// For a glob, its module. A leading `::` is an empty segment.
    pub(crate) path: Vec<String>,
}

/// `words` are those between `use` and `;`.
pub(crate) fn read(words: &[&str]) -> Vec<Import> {
    let mut all = Vec::new();
    let mut path: Vec<String> = Vec::new();
    // How long the path was at each open brace.
    let mut stems = Vec::new();
    let mut name = None;
    let mut rest = words.iter().chain([&","]);
    while let Some(&word) = rest.next() {
        match word {
            ":" if path.is_empty() => path.push(String::new()),
            ":" | "$" => {}
            "{" => stems.push(path.len()),
            "as" => name = rest.next().map(|it| lex::unraw(it).to_owned()),
            "*" => name = Some("*".to_owned()),
            "," | "}" => {
                let stem = stems.last().copied().unwrap_or(0);
                if path.len() > stem || name.is_some() {
                    let mut path = path.clone();
                    if path.len() > 1 {
                        path.pop_if(|last| last == "self");
                    }
                    let name = name.take().or_else(|| path.last().cloned()).unwrap_or_default();
                    all.push(Import { name, path });
                }
                if word == "}" {
                    stems.pop();
                }
                path.truncate(stems.last().copied().unwrap_or(0));
            }
            _ if path.len() == MAX_SEGMENTS => break,
            _ => path.push(lex::unraw(word).to_owned()),
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_leaf_is_one_import() {
        let all = read(&lex::words("::a::{self, b::{c as d, *,}, r#e, f::{}}"));
        let all: Vec<_> =
            all.iter().map(|it| format!("{}={}", it.name, it.path.join("::"))).collect();
        assert_eq!(all, ["a=::a", "d=::a::b::c", "*=::a::b", "e=::a::e"]);
    }
}
