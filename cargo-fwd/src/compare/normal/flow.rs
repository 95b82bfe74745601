//! One shape for control flow: guards that leave, and then the rest in a straight line.
//!
//! `if ok { Some(x) } else { None }`, `if ok { return Some(x) } None` and
//! `if !ok { return None } Some(x)` all become the last of these. So a test that one twin lacks is
//! one line that it lacks.

use std::collections::VecDeque;

use super::idioms::{in_some, is_none, not, some};
use crate::compare::tree::{Kind, Node};

/// Where code stands in its function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Inner,
    /// Its value is the function's.
    Last,
    /// The same, and that is an `Option`.
    LastOption,
}

pub(super) fn straighten(code: Node, position: Position) -> Node {
    let bytes = code.bytes.clone();
    Node::of(Kind::Block, lines(code, position).into()).placed(&bytes)
}

fn lines(code: Node, position: Position) -> VecDeque<Node> {
    let mut all = VecDeque::new();
    prepend(code, position, &mut all);
    all
}

/// Puts the lines of `code` before `rest`. `end` is the position of the last of them all.
fn prepend(mut code: Node, end: Position, rest: &mut VecDeque<Node>) {
    let position = if rest.is_empty() { end } else { Position::Inner };
    let is_last = position != Position::Inner;
    match code.kind {
        Kind::Nothing => {}
        Kind::Block => code.children.into_iter().rev().for_each(|it| prepend(it, end, rest)),
        Kind::Jump if is_last && code.text == "return" => prepend(code.take(0), end, rest),
        Kind::If => branch(code, end, rest),
        Kind::Let if !code[2].is_nothing() => {
            let test = Node::of(Kind::Test, vec![inside(code.take(0)), code.take(1)]);
            guard(not(test), lines(code.take(2), Position::Inner), &code, rest);
        }
        Kind::Match => {
            code.children[0] = inside(code.take(0));
            for arm in &mut code.children[1..] {
                straighten_arm(arm, position);
            }
            rest.push_front(code);
        }
        Kind::Method if position == Position::LastOption && is_adapter(&code) => {
            prepend(spell_out(code), end, rest);
        }
        _ => rest.push_front(inside(code)),
    }
}

fn straighten_arm(arm: &mut Node, position: Position) {
    match arm.kind {
        Kind::Gated => straighten_arm(&mut arm.children[1], position),
        _ => arm.children[2] = straighten(arm.take(2), position),
    }
}

/// Straightens the blocks within an expression.
fn inside(mut code: Node) -> Node {
    match code.kind {
        Kind::Block => return straighten(code, Position::Inner),
        Kind::Closure => code.children[1] = straighten(code.take(1), Position::Last),
        _ => code.children = code.children.into_iter().map(inside).collect(),
    }
    code
}

fn branch(mut code: Node, end: Position, rest: &mut VecDeque<Node>) {
    let condition = inside(code.take(0));
    let only_failure_follows = end != Position::Inner && rest.len() == 1 && fails(rest);
    if only_failure_follows && code[2].is_nothing() && succeeds(&code[1]) {
        code.children[2] = rest.pop_back().unwrap_or_default();
    }
    let has_value = rest.is_empty() && end != Position::Inner && !code[2].is_nothing();
    let position = if has_value { end } else { Position::Inner };
    let then = lines(code.take(1), position);
    let other = lines(code.take(2), position);
    let leaves = |all: &VecDeque<Node>| has_value || all.back().is_some_and(diverges);
    let (condition, exit, next) = match (leaves(&then), leaves(&other)) {
        (false, false) => {
            let block = |all: VecDeque<Node>| match all.is_empty() {
                true => Node::default(),
                false => Node::of(Kind::Block, all.into()),
            };
            code.children = vec![condition, block(then), block(other)];
            return rest.push_front(code);
        }
        (true, true) if fails(&other) && !fails(&then) => (not(condition), other, then),
        (false, true) => (not(condition), other, then),
        (true, _) => (condition, then, other),
    };
    next.into_iter().rev().for_each(|it| rest.push_front(it));
    guard(condition, exit, &code, rest);
}

/// Each reason to leave gets a guard of its own.
fn guard(mut condition: Node, mut exit: VecDeque<Node>, whole: &Node, rest: &mut VecDeque<Node>) {
    if let Some(last) = exit.back_mut().filter(|it| it.is(Kind::Jump, "return")) {
        *last = last.take(0);
    }
    exit.retain(|it| !it.is_nothing());
    if condition.is(Kind::Operator, "||") && exit.len() <= 1 {
        guard(condition.take(1), exit.clone(), whole, rest);
        return guard(condition.take(0), exit, whole, rest);
    }
    let bytes =
        if condition.bytes.is_empty() { whole.bytes.clone() } else { condition.bytes.clone() };
    let needs_some = condition.is(Kind::Operator, "!")
        && condition[0].kind == Kind::Test
        && in_some(&condition[0][1]).is_some_and(|it| it.kind == Kind::Bind);
    let line = if needs_some && exit.len() == 1 && is_none(&exit[0]) {
        let mut test = condition.take(0);
        binding(test.take(1).take(1), test.take(0))
    } else {
        Node::of(Kind::Guard, vec![condition, Node::of(Kind::Block, exit.into())])
    };
    rest.push_front(line.placed(&bytes));
}

/// `let pattern = option?;`
fn binding(pattern: Node, option: Node) -> Node {
    Node::of(Kind::Let, vec![Node::of(Kind::Try, vec![option]), pattern, Node::default()])
}

fn is_adapter(call: &Node) -> bool {
    let [_, argument] = &call.children[..] else { return false };
    let parameters = (argument.kind == Kind::Closure).then(|| argument[0].children.len());
    match &*call.text {
        "map" | "and_then" => parameters.is_none_or(|it| it == 1),
        "then" => parameters == Some(0),
        name => name == "then_some",
    }
}

/// What an adapter of `Option` does, as statements.
fn spell_out(mut call: Node) -> Node {
    let receiver = call.take(0);
    let mut argument = call.take(1);
    let is_closure = argument.kind == Kind::Closure;
    if call.text.starts_with("then") {
        let value = if is_closure { argument.take(1) } else { argument };
        let none = Node::new(Kind::Constant, "none", Vec::new());
        return Node::of(Kind::If, vec![receiver, wrap_last(value), none]).placed(&call.bytes);
    }
    let (first, value) = match is_closure {
        true => (binding(argument.take(0).take(0), receiver), argument.take(1)),
        false => (Node::default(), applied(argument, Node::of(Kind::Try, vec![receiver]))),
    };
    Node::of(Kind::Block, vec![first, if call.text == "map" { wrap_last(value) } else { value }])
}

/// A function that is passed by its name is most often a method.
fn applied(function: Node, value: Node) -> Node {
    match function.kind {
        Kind::Name => {
            Node::new(Kind::Method, function.name(), vec![value]).covering(&function.bytes)
        }
        _ => Node::of(Kind::Call, vec![function, value]),
    }
}

fn wrap_last(mut value: Node) -> Node {
    match value.children.last_mut().filter(|_| value.kind == Kind::Block) {
        Some(last) => *last = wrap_last(std::mem::take(last)),
        None => return some(value),
    }
    value
}

fn diverges(line: &Node) -> bool {
    matches!(line.kind, Kind::Jump | Kind::Panic)
}

/// Whether the block ends by returning something other than a failure.
fn succeeds(code: &Node) -> bool {
    match code.kind {
        Kind::Block => code.children.last().is_some_and(succeeds),
        _ => code.is(Kind::Jump, "return") && !is_failure(code),
    }
}

fn fails(all: &VecDeque<Node>) -> bool {
    all.back().is_some_and(is_failure) && all.iter().all(|it| it.kind != Kind::Guard)
}

fn is_failure(value: &Node) -> bool {
    match value.kind {
        Kind::Jump => is_failure(&value[0]),
        Kind::Call => value[0].is(Kind::Constant, "err"),
        kind => kind == Kind::Panic || is_none(value) || value.is(Kind::Literal, "false"),
    }
}
