//! Which borrows of a shared function reach its caller. Those are what its mutable twin must borrow
//! mutably, and the rest are only read.

use std::collections::HashMap;
use std::ops::Range;

use crate::compare::normal::is_part_of_self;
use crate::compare::tree::{Kind, Node};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lending {
    #[default]
    No,
    /// It is handed out beside other borrows, and any of them may be the one that is mutable.
    Maybe,
    Yes,
}

/// Methods whose result holds nothing of their receiver.
const ENDS: [&str; 15] = [
    "all",
    "any",
    "capacity",
    "clone",
    "cloned",
    "contains",
    "contains_key",
    "copied",
    "count",
    "len",
    "position",
    "rposition",
    "size_hint",
    "to_owned",
    "to_string",
];
/// Methods whose closure only looks.
const LOOKS: [&str; 10] = [
    "filter",
    "find",
    "inspect",
    "map_err",
    "max_by_key",
    "min_by_key",
    "ok_or_else",
    "rfind",
    "skip_while",
    "take_while",
];
/// Methods whose result may be, or hold, their argument.
const JOINS: [&str; 10] =
    ["and", "cast", "chain", "fold", "map_or", "or", "then_some", "unwrap_or", "xor", "zip"];

/// Methods that put their argument in their receiver.
const STORES: [&str; 6] = ["append", "extend", "insert", "push", "push_back", "push_front"];

pub(crate) struct Flow<'f> {
    /// Whether the twin's result holds a mutable borrow.
    lends: bool,
    /// For each tuple in the twin's result, which parts may be mutable.
    tuples: Vec<Vec<bool>>,
    has_twin: &'f dyn Fn(&str) -> bool,
    variables: HashMap<usize, Lending>,
    places: Vec<(Range<usize>, Lending)>,
}

/// The bytes of each `&` and name that is lent.
#[derive(Default)]
pub(crate) struct Lent(Vec<(Range<usize>, Lending)>);

impl Lent {
    pub(crate) fn all(lending: Lending) -> Self {
        Self(vec![(0..usize::MAX, lending)])
    }

    pub(super) fn at(&self, byte: usize) -> Lending {
        self.0
            .iter()
            .filter(|(bytes, _)| bytes.contains(&byte))
            .map(|it| it.1)
            .max()
            .unwrap_or_default()
    }
}

/// Whether a value of this type may hold a mutable borrow, or its twin may.
pub(crate) fn may_lend(ty: &Node, has_twin: &dyn Fn(&str) -> bool) -> bool {
    ty.has(|it| {
        it.is_mut
            || matches!(it.kind, Kind::Opaque)
            || it.text.starts_with("Self")
            || it.text.contains("Write")
            || crate::compare::normal::says_mut(&it.text)
            || it.kind == Kind::Type && has_twin(it.name())
    })
}

impl<'f> Flow<'f> {
    /// `results` are the types that say what the mutable twin hands out.
    pub(crate) fn trace(
        function: &Node,
        lends: bool,
        results: &[&Node],
        has_twin: &'f dyn Fn(&str) -> bool,
    ) -> Lent {
        let tuples = results.iter().flat_map(|it| it.walk()).filter(|it| it.kind == Kind::Tuple);
        let tuples = tuples.map(|it| {
            it.children.iter().map(|part| may_lend(part, &|_| false)).collect::<Vec<_>>()
        });
        let tuples = tuples.filter(|it| it.contains(&true)).collect();
        let mut flow =
            Self { lends, tuples, has_twin, variables: HashMap::new(), places: Vec::new() };
        // A use comes after its binding, so each pass follows one more variable.
        loop {
            let known = flow.variables.clone();
            flow.places.clear();
            flow.visit(function, flow.result());
            if flow.variables == known {
                return Lent(flow.places);
            }
        }
    }

    fn result(&self) -> Lending {
        if self.lends { Lending::Yes } else { Lending::No }
    }

    fn mark(&mut self, bytes: Range<usize>, lending: Lending) {
        self.places.extend((lending != Lending::No).then_some((bytes, lending)));
    }

    /// Marks what a node has before its first child.
    fn mark_start(&mut self, node: &Node, lending: Lending) {
        let first = node.children.first().filter(|it| !it.bytes.is_empty());
        self.mark(node.bytes.start..first.map_or(node.bytes.end, |it| it.bytes.start), lending);
    }

    fn each(&mut self, nodes: &[Node], lending: Lending) {
        nodes.iter().for_each(|it| self.visit(it, lending));
    }

    /// Parts of one value, of which several borrows need not all be mutable.
    fn parts(&mut self, nodes: &[Node], lending: Lending) {
        let is_borrow = |it: &&Node| {
            it.kind == Kind::Borrow || it.kind == Kind::Member && it[0].kind == Kind::Borrow
        };
        let is_crowded = nodes.iter().filter(is_borrow).count() > 1;
        self.each(nodes, if is_crowded { lending.min(Lending::Maybe) } else { lending });
    }

    fn visit(&mut self, node: &Node, lending: Lending) {
        let children = &node.children[..];
        match (node.kind, children) {
            (Kind::Local, _) => {
                let known = self.variables.entry(node.id).or_default();
                *known = lending.max(*known);
            }
            (Kind::Name | Kind::Constant, _) => self.mark(node.bytes.clone(), lending),
            (Kind::Borrow | Kind::Struct | Kind::Macro, _) => {
                self.mark_start(node, lending);
                self.parts(children, lending);
            }
            (Kind::Let | Kind::Test | Kind::Loop, [value, pattern, rest @ ..]) => {
                let bound = self.pattern(pattern);
                self.mark(pattern.bytes.end..value.bytes.start, bound);
                self.visit(value, bound);
                self.statements(rest);
            }
            (Kind::Match, [value, arms @ ..]) => {
                let patterns =
                    arms.iter().filter_map(|it| it.walk().find(|it| it.kind == Kind::Arm));
                let patterns: Vec<&Node> = patterns.map(|it| &it[0]).collect();
                let bound = patterns.iter().map(|it| self.pattern(it)).max().unwrap_or_default();
                patterns.iter().for_each(|it| self.mark_variants(it, bound));
                self.visit(value, bound);
                self.each(arms, lending);
            }
            (Kind::Arm, [_, test, rest @ ..]) | (Kind::If, [test, rest @ ..]) => {
                self.visit(test, Lending::No);
                rest.iter().for_each(|it| self.last(it, lending));
            }
            (Kind::Block, [lines @ .., last]) => {
                self.statements(lines);
                self.last(last, lending);
            }
            (Kind::Closure, [parameters, body]) => {
                self.pattern(parameters);
                self.last(body, lending);
            }
            (Kind::Tuple, _) => {
                match self.tuples.iter().find(|it| it.len() == children.len()).cloned() {
                    Some(shape) => {
                        for (part, is_mutable) in children.iter().zip(shape) {
                            self.visit(part, if is_mutable { lending } else { Lending::No });
                        }
                    }
                    None => self.parts(children, lending),
                }
            }
            (Kind::Index, [base, index]) => {
                self.visit(base, lending);
                self.visit(index, Lending::No);
            }
            (Kind::Cast, [value, ty]) => {
                let is_address = matches!(ty.kind, Kind::Pointer | Kind::Reference);
                let lending = if is_address { lending } else { Lending::No };
                self.mark(ty.bytes.clone(), lending);
                self.visit(value, lending);
            }
            (Kind::Assign, [place, value]) if node.text == "=" => {
                let stored =
                    self.variables.get(&place.id).copied().filter(|_| place.kind == Kind::Local);
                self.visit(
                    value,
                    if is_part_of_self(place) { self.result() } else { stored.unwrap_or_default() },
                );
            }
            (Kind::Call, [callee, arguments @ ..]) => {
                self.visit(callee, lending);
                self.parts(
                    arguments,
                    if callee.kind == Kind::Local { Lending::Yes } else { lending },
                );
            }
            (Kind::Method, [receiver, arguments @ ..]) => {
                self.method(node, receiver, arguments, lending)
            }
            (Kind::Jump, _) => self.each(children, self.result()),
            (Kind::Operator | Kind::Assign, _) => self.each(children, Lending::No),
            _ => self.each(children, lending),
        }
    }

    fn method(&mut self, call: &Node, receiver: &Node, arguments: &[Node], lending: Lending) {
        let name = &*call.text;
        let lending =
            if ENDS.contains(&name) || name.starts_with("is_") { Lending::No } else { lending };
        self.mark(call.name_bytes.clone(), lending);
        // Either half of each pair may be the one that is handed out.
        let lending = if name == "zip" { lending.min(Lending::Maybe) } else { lending };
        let stored = self
            .variables
            .get(&receiver.id)
            .copied()
            .filter(|_| receiver.kind == Kind::Local && STORES.contains(&name));
        let mut is_mapped = false;
        let mut given = Lending::No;
        for argument in arguments {
            let is_function =
                matches!(argument.kind, Kind::Closure | Kind::Name) && !LOOKS.contains(&name);
            let is_passed = JOINS.contains(&name) || is_function;
            self.visit(argument, stored.unwrap_or(if is_passed { lending } else { Lending::No }));
            if argument.kind == Kind::Closure {
                given = given.max(self.pattern(&argument[0]));
                is_mapped = name.contains("map") || name == "and_then";
            }
        }
        // What a closure maps is lent only as far as the closure lends it.
        self.visit(
            receiver,
            if is_mapped && !LOOKS.contains(&name) { given } else { given.max(lending) },
        );
    }

    fn statements(&mut self, lines: &[Node]) {
        lines.iter().for_each(|it| self.last(it, Lending::No));
    }

    /// A call that has a twin, and whose result goes nowhere, is made for the sake of its arguments.
    fn last(&mut self, line: &Node, lending: Lending) {
        let is_call = matches!(line.kind, Kind::Method | Kind::Call) && line.children.len() > 1;
        let is_visit = is_call
            && line
                .callee()
                .is_some_and(|it| (self.has_twin)(it) && !fwd_engine::lends(&format!("{it}_mut")));
        if is_visit && lending == Lending::No {
            self.mark(
                if line.kind == Kind::Call {
                    line[0].bytes.clone()
                } else {
                    line.name_bytes.clone()
                },
                Lending::Yes,
            );
            return self.parts(&line.children[1..], Lending::Yes);
        }
        self.visit(line, lending);
    }

    /// The most that any variable of a pattern is lent.
    fn pattern(&mut self, pattern: &Node) -> Lending {
        let own = self.variables.get(&pattern.id).copied().filter(|_| pattern.kind == Kind::Bind);
        let lending =
            pattern.children.iter().map(|it| self.pattern(it)).chain(own).max().unwrap_or_default();
        if matches!(pattern.kind, Kind::Bind | Kind::Borrow) {
            self.mark_start(pattern, lending);
        }
        self.mark_variants(pattern, lending);
        lending
    }

    fn mark_variants(&mut self, pattern: &Node, lending: Lending) {
        match pattern.kind {
            Kind::Call => self.mark(pattern[0].bytes.clone(), lending),
            Kind::Struct | Kind::Constant => self.mark_start(pattern, lending),
            _ => {}
        }
    }
}
