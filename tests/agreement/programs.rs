//! Seeded programs for both back ends. Each is the inside of a module, whose `agrees` says whether a
//! sibling gave the answer and had the effects of the mutable form. Whatever would be a mark stands
//! on a line of its own.

use fastrand::Rng;

/// Writes that every form is asked to make.
const WRITES: [&str; 9] = [
    "self.s.cell.set(Count(self.s.cell.get().0 + 5));",
    "keep!(self.s.shared.borrow_mut()).bump();",
    "self.s.shared.replace_with(|it| Count(it.0 + 2));",
    "self.s.cell.get_mut().0 += 1;",
    "self.s.cell.get_mut().bump();",
    "let _turn = self.s.cell.get_mut().next();",
    "match self.s.mode { Other => self.s.cell.get_mut().bump(), _ => {} }",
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

fn accessor(rng: &mut Rng) -> String {
    let is_owned = rng.bool();
    let mut body = String::new();
    for _ in 0..rng.usize(1..=2) {
        if is_owned {
            body += &format!("\n#[only(mutable, owned)]\n{}", pick(rng, &OWNED_WRITES));
        } else if rng.bool() {
            body += pick(rng, &WRITES);
        }
    }
    let index = pick(rng, &INDICES);
    let (options, others, tail) = pick(rng, &TAILS);
    // The tool has no helper to move an element out, so most end in a field.
    let tail =
        tail.replace("self.leaves[at]", pick(rng, &["self.leaves[at]", "self.one", "self.one"]));
    let (form, call) = match (is_owned, options) {
        (true, _) => ("owned", "into_leaf"),
        (false, "") => ("", "leaf"),
        (false, _) => ("", "read"),
    };
    let text = format!(
        "struct S {{ s: State, leaves: Vec<Leaf>, one: Leaf, next: Option<Box<S>> }}
        fn make(seed: u32, next: Option<Box<S>>) -> S {{
            S {{ s: State::new(seed), leaves: (0..3).map(|at| Leaf(seed * 10 + at)).collect(), one: Leaf(seed), next }}
        }}
        #[forwarding]
        impl S {{
            {others}
            #[forwarding({options} {form})]
            fn leaf_mut(&mut self) -> ([u32; 6], &mut Leaf) {{
                {body} let at: usize = {index}; let digest = self.s.digest().map(|it| it + at as u32); {tail}
            }}
        }}
        pub fn agrees(seed: u32) -> bool {{
            let s = || make(seed, Some(Box::new(make(seed + 3, None))));
            let (mut first, second) = (s(), s());
            let (mutable, other) = (first.leaf_mut(), second.{call}());
            (mutable.0, mutable.1.0) == (other.0, other.1.0)
        }}"
    );
    text.replace("$name", "leaf")
}

/// The type of a child, how it is made from `$n`, and how a walk reaches it from `kid`.
const CHILDREN: [(&str, &str, &str); 3] = [
    ("Node", "$n", "kid"),
    ("Box<Node>", "Box::new($n)", "kid"),
    ("std::cell::RefCell<Node>", "$n.into()", "kid.borrow_mut()"),
];

/// A walk's result, and its body around the call `$kid` for each child.
const WALKS: [(&str, &str); 6] = [
    ("bool", "f(&mut self.value) && self.kids.iter_mut().all(|kid| $kid)"),
    ("bool", "!f(&mut self.value) || self.kids.iter_mut().any(|kid| $kid)"),
    ("bool", "for kid in &mut self.kids { if !$kid { return false; } } f(&mut self.value)"),
    ("u32", "let mut n = f(&mut self.value) as u32; for kid in &mut self.kids { n += $kid; } n"),
    (
        "u32",
        "self.kids.iter_mut().map(|kid| $kid + 1).sum::<u32>() * 2 + f(&mut self.value) as u32",
    ),
    (
        "u32",
        "f(&mut self.value); let Some(kid) = self.kids.last_mut() else { return 0 }; let depth = $kid; depth + 1",
    ),
];

/// A walk that calls itself, directly or through a second set.
fn walker(rng: &mut Rng) -> String {
    let (child, make, reach) = pick(rng, &CHILDREN);
    let (result, body) = pick(rng, &WALKS);
    let body =
        body.replace("$kid", &format!("{reach}.{}(f)", pick(rng, &["walk_mut", "enter_mut"])));
    let make = make.replace("$n", "tree(value * 2 + at, depth - 1)");
    let rest = format!("(&mut self, f: &mut dyn FnMut(&mut u32) -> bool) -> {result}");
    let block = pick(rng, &["", "#[forwarding]"]);
    format!(
        "struct Node {{ value: u32, kids: Vec<{child}> }}
        fn tree(value: u32, depth: u32) -> Node {{
            Node {{ value, kids: (0..depth.min(2)).map(|at| {make}).collect() }}
        }}
        {block}
        impl Node {{
            #[forwarding]
            fn walk_mut{rest} {{ {body} }}
            #[forwarding]
            fn enter_mut{rest} {{ self.walk_mut(f) }}
        }}
        pub fn agrees(seed: u32) -> bool {{
            let (mut root, mut first, mut second) = (tree(seed, 3), Vec::new(), Vec::new());
            let mutable = root.walk_mut(&mut |it| {{ first.push(*it); *it % 7 != 6 }});
            (mutable, first) == (root.walk(&mut |it| {{ second.push(*it); *it % 7 != 6 }}), second)
        }}"
    )
}

/// What a module declares, and an index that its function works out from that and from `seed`.
const NEIGHBOURS: [(&str, &str); 9] = [
    ("const ONE: u32 = 1;", "match seed { ONE => 0, _ => 2 }"),
    ("pub const ONE: u32 = 1;", "format!(\"{ONE}\").len()"),
    ("constant!(ONE = 1);", "match seed { ONE => 0, _ => 2 }"),
    ("pub mod codes { pub const ONE: u32 = 1; } use codes::*;", "match seed { ONE => 0, _ => 2 }"),
    ("fn half(of: u32) -> usize { of as usize / 2 }", "half(seed)"),
    ("pub enum Side { Left, Right = 2 }", "if seed > 1 { Side::Right as usize } else { 0 }"),
    (
        "static FIRST: OnceLock<u32> = OnceLock::new();",
        "*FIRST.get_or_init(|| turn() % 3) as usize",
    ),
    (
        "pub(super) static FIRST: OnceLock<u32> = OnceLock::new();",
        "*FIRST.get_or_init(|| turn() % 3) as usize",
    ),
    ("thread_local! { static FIRST: u32 = turn() % 3; }", "FIRST.with(|it| *it as usize)"),
];

fn module(rng: &mut Rng) -> String {
    let (neighbour, index) = pick(rng, &NEIGHBOURS);
    let tail = pick(rng, &["&mut leaves[at]", "nth_mut(leaves, at)", "self::nth_mut(leaves, at)"]);
    format!(
        "macro_rules! constant {{ ($name:ident = $value:expr) => {{ pub const $name: u32 = $value; }}; }}
        #[forwarding]
        mod find_mut {{
            use std::sync::OnceLock;
            use crate::state::{{Leaf, turn}};
            {neighbour}
            fn nth_mut(leaves: &mut [Leaf], at: usize) -> &mut Leaf {{ &mut leaves[at] }}
            pub fn leaf(leaves: &mut [Leaf], seed: u32) -> &mut Leaf {{ let at: usize = {index}; {tail} }}
        }}
        pub fn agrees(seed: u32) -> bool {{
            let mut leaves = [Leaf(0), Leaf(1), Leaf(2)];
            find_mut::leaf(&mut leaves, seed).0 == find::leaf(&leaves, seed).0
        }}"
    )
}

/// How a visitor goes through the leaves of `row`.
const VISITS: [&str; 5] = [
    "row.iter_mut().all(|leaf| self.visit_leaf_mut(leaf))",
    "for leaf in row { if !self.visit_leaf_mut(leaf) { return false; } } true",
    "self.visit_start_mut(); row.iter_mut().filter_map(|leaf| self.visit_leaf_mut(leaf).then_some(1)).count() > 1",
    "self.visit_start_mut() && self.visit_leaf_mut(&mut row[1])",
    "match row { [] => true, [first, rest @ ..] => self.visit_leaf_mut(first) && self.visit_row_mut(rest) }",
];

fn visitor(rng: &mut Rng) -> String {
    let option = pick(rng, &["visitor", "visitor = 't"]);
    let visit = pick(rng, &VISITS);
    let note = pick(rng, &["self.0.push(leaf.0);", "*self.0.last_mut().unwrap() += leaf.0;"]);
    format!(
        "#[forwarding({option})]
        trait VisitMut {{
            fn visit_start_mut(&mut self) -> bool;
            fn visit_leaf_mut(&mut self, leaf: &mut Leaf) -> bool;
            fn visit_row_mut(&mut self, row: &mut [Leaf]) -> bool {{ {visit} }}
        }}
        struct Trace(Vec<u32>);
        #[forwarding({option})]
        impl VisitMut for Trace {{
            fn visit_start_mut(&mut self) -> bool {{ self.0.push(9); true }}
            fn visit_leaf_mut(&mut self, leaf: &mut Leaf) -> bool {{ {note} leaf.0 != 2 }}
        }}
        pub fn agrees(seed: u32) -> bool {{
            let mut row = [Leaf(seed), Leaf(seed + 1), Leaf(5)];
            let (mut first, mut second) = (Trace(vec![0]), Trace(vec![0]));
            (first.visit_row_mut(&mut row), first.0) == (second.visit_row(&row), second.0)
        }}"
    )
}

fn pick<T: Copy>(rng: &mut Rng, all: &[T]) -> T {
    all[rng.usize(..all.len())]
}

pub(crate) struct Program {
    pub(crate) kind: &'static str,
    pub(crate) number: usize,
    pub(crate) text: String,
}

type Generator = fn(&mut Rng) -> String;

const KINDS: [(&str, usize, Generator); 4] = [
    ("accessor", 100, accessor),
    ("walker", 30, walker),
    ("module", 20, module),
    ("visitor", 15, visitor),
];

pub(crate) fn all() -> Vec<Program> {
    let mut rng = Rng::with_seed(11);
    let kinds = KINDS.into_iter().flat_map(|(kind, count, make)| vec![(kind, make); count]);
    let program = |(number, (kind, make)): (usize, (&'static str, Generator))| Program {
        kind,
        number,
        text: format!("use crate::{{*, state::{{*, Mode::*}}}};\n{}", make(&mut rng)),
    };
    kinds.enumerate().map(program).collect()
}

/// A `main` that runs the modules of these programs.
pub(crate) fn main_of(programs: &[Program]) -> String {
    let entry = |it: &Program| format!("(case{}::agrees, {:?}),", it.number, it.text);
    let all: String = programs.iter().map(entry).collect();
    format!(
        "fn main() {{
            let all: &[(fn(u32) -> bool, &str)] = &[{all}];
            let wrong: Vec<_> = all.iter().filter(|(agrees, _)| !(1..4).all(agrees)).map(|it| it.1).collect();
            assert!(wrong.is_empty(), \"{{}} of {{}} disagree:\\n{{}}\", wrong.len(), all.len(), wrong.join(\"\\n\\n\"));
        }}"
    )
}

/// To refuse everything would agree too. So at least this share of each kind must be left.
pub(crate) fn assert_left(programs: &[Program], percent: usize) {
    for (kind, count, _) in KINDS {
        let left = programs.iter().filter(|it| it.kind == kind).count();
        println!("{kind}: {left} of {count} were not refused");
        assert!(left * 100 >= count * percent, "only {left} of {count} {kind}s were not refused");
    }
}
