//! Each form is refused, or gives the answer and has the effects of the mutable one.

use std::path::Path;

use fastrand::Rng;

use crate::scratch;

/// Writes that every form is asked to make.
const WRITES: [&str; 7] = [
    "self.s.cell.set(Count(self.s.cell.get().0 + 5));",
    "keep!(self.s.shared.borrow_mut()).bump();",
    "self.s.shared.replace_with(|it| Count(it.0 + 2));",
    "self.s.cell.get_mut().0 += 1;",
    "self.s.cell.get_mut().bump();",
    "{ let mut count = self.s.cell.get_mut(); count.0 += 1; }",
    "self.s.shared.borrow_mut().0 += 1;",
];

/// Writes that the shared form is told to leave out.
const OWNED_WRITES: [&str; 11] = [
    "self.s.copied.bump();",
    "bump(&mut self.s.copied);",
    "{ let count = &mut self.s.copied; count.bump(); }",
    "{ let mut count = &mut self.s.copied; count.0 += 1; }",
    "(&mut self.s.row[1]).bump();",
    "self.s.maybe.as_mut().unwrap().0 += 1;",
    "self.s.maybe.as_mut().unwrap().bump();",
    "if let Some(mut count) = self.s.maybe.as_mut() { count.bump(); }",
    "self.s.row.first_mut().unwrap().0 += 1;",
    "for mut count in self.s.row.iter_mut() { count.bump(); }",
    "self.s.row.iter_mut().for_each(|mut count| count.0 += 1);",
];

const INDICES: [&str; 6] = [
    "1",
    "match self.s.mode { LendMut => 1, _ => 0 }",
    "usize::from(matches!(self.s.mode, LendMut | Other))",
    "usize::from(self.s.is_mut())",
    "[#[cfg(any())] &mut self.s.copied, &mut self.s.row[0]].len()",
    "{ #[cfg(any())] { 0 } #[cfg(all())] { 2 } }",
];

/// The options, what else the impl has, and how the body ends.
const TAILS: [(&str, &str, &str); 5] = [
    ("", "", "(digest, &mut self.leaves[at])"),
    (
        "",
        "",
        "#[cfg(all())] { (digest, self.leaves.get_mut(at).unwrap()) } #[cfg(any())] { loop {} }",
    ),
    (
        "",
        "",
        "if let Some(next) = &mut self.next { return next.$name_mut(); } (digest, &mut self.leaves[at])",
    ),
    (
        "",
        "",
        "match self.next.as_deref_mut() { Some(next) => Self::$name_mut(next), None => (digest, &mut self.leaves[at]) }",
    ),
    (
        "shared = read,",
        "fn $name(&self) -> ([u32; 6], &Leaf) { ([0; 6], &self.leaves[0]) }",
        "match &mut self.next { Some(next) if at > 0 => Some(next).map(|it| it.$name_mut()).unwrap(), _ => (digest, &mut self.leaves[at]) }",
    ),
];

/// A module on one line, whose `run` returns what its forms gave.
fn case(number: usize, rng: &mut Rng) -> String {
    let (is_owned, mut body) = (rng.bool(), String::new());
    for _ in 0..rng.usize(1..=2) {
        if is_owned {
            body += &format!("#[only(mutable, owned)] {} ", rng.choice(OWNED_WRITES).unwrap());
        } else if rng.bool() {
            body += rng.choice(WRITES).unwrap();
        }
    }
    let (index, (options, others, tail)) =
        (rng.choice(INDICES).unwrap(), rng.choice(TAILS).unwrap());
    let (form, call) = match (is_owned, options) {
        (true, _) => ("owned", "into_leaf"),
        (false, "") => ("", "leaf"),
        (false, _) => ("", "read"),
    };
    let text = format!(
        "mod case{number} {{ use super::*;
            struct S {{ s: State, leaves: Vec<Leaf>, next: Option<Box<S>> }}
            fn make(seed: u32, next: Option<Box<S>>) -> S {{
                S {{ s: State::new(seed), leaves: (0..3).map(|at| Leaf(seed * 10 + at)).collect(), next }}
            }}
            #[forwarding] impl S {{
                {others}
                #[forwarding({options} {form})] fn leaf_mut(&mut self) -> ([u32; 6], &mut Leaf) {{
                    {body} let digest = self.s.digest(); let at: usize = {index}; {tail}
                }}
            }}
            pub fn agrees(seed: u32) -> bool {{
                let s = || make(seed, Some(Box::new(make(seed + 3, None))));
                let (mut first, second) = (s(), s());
                let (mutable, other) = (first.leaf_mut(), second.{call}());
                (mutable.0, mutable.1.0) == (other.0, other.1.0)
            }}
        }}"
    );
    text.replace("$name", "leaf").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn program(cases: &[(usize, String)]) -> String {
    let state = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/agreement/state.rs");
    let modules: String = cases.iter().map(|(_, text)| format!("{text}\n")).collect();
    let all: String =
        cases.iter().map(|(at, text)| format!("(case{at}::agrees, {text:?}),")).collect();
    format!(
        "#![allow(unused)] #[path = {state:?}] mod state; use fwd_core::forwarding; use state::{{*, Mode::*}};\n{modules}
        fn main() {{
            let all: &[(fn(u32) -> bool, &str)] = &[{all}];
            let wrong: Vec<_> = all.iter().filter(|(agrees, _)| !(1..4).all(agrees)).map(|it| it.1).collect();
            assert!(wrong.is_empty(), \"{{}} of {{}} disagree: {{wrong:#?}}\", wrong.len(), all.len());
        }}"
    )
}

#[test]
fn each_form_is_refused_or_agrees() {
    const CASES: usize = 120;
    let mut rng = Rng::with_seed(11);
    let mut cases: Vec<_> = (0..CASES).map(|number| (number, case(number, &mut rng))).collect();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("effects.rs");
    let core = [scratch::dependency("fwd-core", None)];
    // rustc stops at the first stage that has errors, so refusals come in rounds.
    loop {
        std::fs::write(&path, program(&cases)).unwrap();
        let (reported, _) = scratch::check("effects", std::slice::from_ref(&path), &core);
        let errors = reported[0].iter().filter(|it| it["level"] == "error");
        let refused: Vec<_> = errors.filter_map(|it| scratch::line_of(it, &path)).collect();
        let (before, mut line) = (cases.len(), 1);
        cases.retain(|_| {
            line += 1;
            !refused.contains(&line)
        });
        if cases.len() == before {
            break;
        }
    }
    trybuild::TestCases::new().pass(path);
    assert!(cases.len() * 3 > CASES * 2, "only {} of {CASES} were not refused", cases.len());
}
