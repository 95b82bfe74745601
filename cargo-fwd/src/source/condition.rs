//! Under which `cfg` an item exists.

use cargo_platform::{Cfg, CfgExpr};

/// With more options than this, two conditions are taken to be unrelated unless they are equal.
const MAX_OPTIONS: usize = 12;
/// The keys of which a target has one value.
const SINGLE: [&str; 8] = [
    "panic",
    "target_abi",
    "target_arch",
    "target_endian",
    "target_env",
    "target_os",
    "target_pointer_width",
    "target_vendor",
];

/// All of some predicates.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Condition(Vec<CfgExpr>);

impl Condition {
    /// Adds a predicate, given as its words.
    pub(super) fn add(&mut self, words: &[&str]) {
        let text = words.concat();
        let text = text.trim_end_matches(',');
        // What a macro fills in, or what cargo cannot read, is an option of its own.
        let opaque = || CfgExpr::Value(Cfg::KeyPair(name("unknown"), text.to_owned()));
        let is_shallow = text.matches('(').count() < 64;
        self.put(is_shallow.then(|| text.parse().ok()).flatten().unwrap_or_else(opaque));
    }

    pub(super) fn and(&mut self, other: &Self) {
        other.0.iter().for_each(|it| self.put(it.clone()));
    }

    fn put(&mut self, predicate: CfgExpr) {
        match predicate {
            CfgExpr::All(parts) => parts.into_iter().for_each(|it| self.put(it)),
            other => {
                if let Err(at) = self.0.binary_search(&other) {
                    self.0.insert(at, other);
                }
            }
        }
    }

    pub(crate) fn is_always(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it holds only in tests.
    pub(crate) fn is_test(&self) -> bool {
        self.implies(&Self(vec![CfgExpr::Value(Cfg::Name(name("test")))]))
    }

    /// Whether `other` holds wherever this does.
    pub(crate) fn implies(&self, other: &Self) -> bool {
        other.0.iter().all(|it| self.0.contains(it)) || !self.may_hold(other, false)
    }

    pub(crate) fn is_equivalent(&self, other: &Self) -> bool {
        self.implies(other) && other.implies(self)
    }

    /// Whether the two never hold together.
    pub(crate) fn excludes(&self, other: &Self) -> bool {
        self != other && !self.may_hold(other, true)
    }

    /// Whether some build has this, and has `other` or lacks it as `wanted` says.
    fn may_hold(&self, other: &Self, wanted: bool) -> bool {
        let mut options = Vec::new();
        self.0.iter().chain(&other.0).for_each(|it| collect(it, &mut options));
        let holds = |condition: &Self, set: &[Cfg]| condition.0.iter().all(|it| it.matches(set));
        options.len() > MAX_OPTIONS
            || (0..1_usize << options.len()).any(|bits| {
                let chosen = options.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1);
                let set: Vec<Cfg> = chosen.map(|(_, it)| (*it).clone()).collect();
                holds(self, &set) && holds(other, &set) == wanted && is_possible(&set)
            })
    }
}

impl std::fmt::Display for Condition {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.0[..] {
            [one] => one.fmt(out),
            all => CfgExpr::All(all.to_vec()).fmt(out),
        }
    }
}

fn name(text: &str) -> cargo_platform::Ident {
    cargo_platform::Ident { name: text.to_owned(), raw: false }
}

fn collect<'c>(predicate: &'c CfgExpr, options: &mut Vec<&'c Cfg>) {
    match predicate {
        CfgExpr::Not(inner) => collect(inner, options),
        CfgExpr::All(parts) | CfgExpr::Any(parts) => {
            parts.iter().for_each(|it| collect(it, options));
        }
        CfgExpr::Value(option) if !options.contains(&option) => options.push(option),
        _ => {}
    }
}

fn is_possible(set: &[Cfg]) -> bool {
    let is_windows = |option: &Cfg| match option {
        Cfg::Name(name) if matches!(name.as_str(), "unix" | "windows") => Some(*name == "windows"),
        Cfg::KeyPair(key, value) if *key == "target_os" => Some(value == "windows"),
        Cfg::KeyPair(key, value) if *key == "target_family" => Some(value == "windows"),
        _ => None,
    };
    let clash = |one: &Cfg, other: &Cfg| match (one, other) {
        (Cfg::KeyPair(key, _), Cfg::KeyPair(same, _))
            if key == same && SINGLE.contains(&key.as_str()) =>
        {
            true
        }
        _ => is_windows(one).zip(is_windows(other)).is_some_and(|(one, other)| one != other),
    };
    (0..set.len()).all(|at| !set[..at].iter().any(|it| clash(it, &set[at])))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(text: &str) -> Condition {
        let mut condition = Condition::default();
        condition.add(&crate::source::lex::words(text));
        condition
    }

    #[test]
    fn conditions_compare_by_what_they_mean() {
        assert!(of("all(a, b,)").is_equivalent(&of("not(any(not(b), not(a)))")));
        assert!(of("a").implies(&of("any(a, b)")) && !of("any(a, b)").implies(&of("a")));
        assert!(of("unix").excludes(&of("windows")) && of("a").excludes(&of("not(a)")));
        assert!(of(r#"target_os = "a""#).excludes(&of(r#"target_os = "b""#)));
        assert!(!of(r#"feature = "a""#).excludes(&of(r#"feature = "b""#)));
        assert!(of("all(test, a)").is_test() && !of("any(test, a)").is_test());
    }
}
