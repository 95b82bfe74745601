//! One spelling for each small thing that Rust has several for.

use crate::compare::tree::{Kind, Node};

/// The largest body that is repeated for each alternative of its arm.
const MOST_REPEATED: usize = 80;

/// One step, on a node with no borrows left in it.
pub(super) fn respell(mut node: Node) -> Node {
    match node.kind {
        Kind::Block if node.children.len() == 1 && node[0].kind != Kind::Let => node.take(0),
        Kind::Operator => operator(node),
        Kind::Assign => assignment(node),
        Kind::Method => method(node),
        Kind::Macro => macro_call(node),
        Kind::Call => call(node),
        Kind::Match => split_arms(choice(node)),
        Kind::If => branches(node),
        Kind::Closure => closure(node),
        Kind::Struct => {
            node.children.retain(|it| !is_filler(it));
            node
        }
        Kind::Field if node[0].kind == Kind::Tuple => match node.text.parse::<usize>() {
            Ok(at) if at < node[0].children.len() => node.take(0).take(at),
            _ => node,
        },
        _ => node,
    }
}

pub(super) fn not(mut node: Node) -> Node {
    let bytes = node.bytes.clone();
    if node.kind != Kind::Operator {
        return Node::new(Kind::Operator, "!", vec![node]);
    }
    let opposite = match &*node.text {
        "!" => return node.take(0),
        "==" => "!=",
        "!=" => "==",
        "<" => "<=",
        "<=" => "<",
        "&&" => "||",
        "||" => "&&",
        _ => return Node::new(Kind::Operator, "!", vec![node]),
    };
    match opposite {
        "<" | "<=" => node.children.reverse(),
        "&&" | "||" => node.children = node.children.into_iter().map(not).collect(),
        _ => {}
    }
    Node::new(Kind::Operator, opposite, node.children).placed(&bytes)
}

pub(super) fn some(value: Node) -> Node {
    Node::of(Kind::Call, vec![Node::new(Kind::Constant, "some", Vec::new()), value])
}

pub(super) fn is_none(node: &Node) -> bool {
    node.is(Kind::Constant, "none")
}

/// What `Some(…)` is around.
pub(super) fn in_some(node: &Node) -> Option<&Node> {
    (node.kind == Kind::Call && node[0].is(Kind::Constant, "some")).then(|| node.children.get(1))?
}

fn operator(mut node: Node) -> Node {
    match &*node.text {
        "!" => not(node.take(0)).placed(&node.bytes),
        ">" | ">=" => {
            node.text = node.text.replace('>', "<");
            node.children.reverse();
            node
        }
        ".." | "..=" if node[0].is(Kind::Literal, "0") => {
            node.take(0);
            node
        }
        "==" | "!=" if node[0].is(Kind::Method, "len") && node[1].is(Kind::Literal, "0") => {
            let is_empty = Node::new(Kind::Method, "is_empty", node.take(0).children);
            if node.text == "==" { is_empty } else { not(is_empty) }.placed(&node.bytes)
        }
        _ => node,
    }
}

/// `a = a + b` is `a += b`.
fn assignment(mut node: Node) -> Node {
    let is_compound = |value: &Node| {
        value.kind == Kind::Operator && value.children.len() == 2 && value[0].is_same(&node[0])
    };
    if node.text == "=" && is_compound(&node[1]) {
        let mut value = node.take(1);
        node.text = format!("{}=", value.text);
        node.children[1] = value.take(1);
    }
    node
}

fn method(mut node: Node) -> Node {
    match (&*node.text, node.children.len()) {
        ("expect", 2) => {
            node.children.truncate(1);
            method(Node { text: "unwrap".into(), ..node })
        }
        ("unwrap_or_else", 2)
            if node[1].kind == Kind::Closure && node[1][1].kind == Kind::Panic =>
        {
            node.children.truncate(1);
            method(Node { text: "unwrap".into(), ..node })
        }
        ("get", 2) if node[1].is(Kind::Literal, "0") => {
            node.children.truncate(1);
            Node { text: "first".into(), ..node }
        }
        ("unwrap", 1) if node[0].is(Kind::Method, "get") && node[0].children.len() == 2 => {
            let Node { children, is_mut, .. } = node.take(0);
            Node::of(Kind::Index, children).mutable(is_mut).placed(&node.bytes)
        }
        ("index", 2) => Node { kind: Kind::Index, text: String::new(), ..node },
        ("is_none", 1) => not(Node { text: "is_some".into(), ..node }),
        ("map" | "and_then", 2) if node[1].kind == Kind::Name => {
            node.children[1].text = node[1].name().to_owned();
            node
        }
        _ => node,
    }
}

/// `Self::f(self)` is `self.f()`, and `Some(x?)` is `x`.
fn call(mut node: Node) -> Node {
    let Some(first) = node.children.get(1) else { return node };
    if first.kind == Kind::Try
        && (node[0].is(Kind::Constant, "some") || node[0].is(Kind::Constant, "ok"))
    {
        return node.take(1).take(0);
    } else if node[0].kind == Kind::Name
        && node[0].text.contains("::")
        && first.is(Kind::Name, "self")
    {
        let callee = node.children.remove(0);
        return method(Node {
            kind: Kind::Method,
            text: callee.name().to_owned(),
            is_mut: callee.is_mut,
            ..node
        });
    }
    node
}

/// `A | B => x` is two arms.
fn split_arms(mut node: Node) -> Node {
    if node.kind != Kind::Match {
        return node;
    }
    let split = |mut arm: Node| match arm.kind == Kind::Arm
        && arm[0].kind == Kind::Set
        && arm[2].size() <= MOST_REPEATED
    {
        true => {
            let cases = arm.take(0).children.into_iter();
            cases.map(|it| Node::of(Kind::Arm, vec![it, arm[1].clone(), arm[2].clone()])).collect()
        }
        false => vec![arm],
    };
    node.children = node.children.into_iter().flat_map(split).collect();
    node
}

/// What a panic says is no part of what the code does.
fn macro_call(mut node: Node) -> Node {
    let panic = Node::of(Kind::Panic, Vec::new()).placed(&node.bytes);
    let name = node.text.clone();
    let condition = match (name.trim_start_matches("debug_"), node.children.len()) {
        ("panic" | "unreachable" | "unimplemented" | "todo", _) => return panic,
        ("try", 1) => return Node { kind: Kind::Try, text: String::new(), ..node },
        ("assert", 1..) => node.take(0),
        ("assert_eq", 2..) => {
            operator(Node::new(Kind::Operator, "==", vec![node.take(0), node.take(1)]))
        }
        ("assert_ne", 2..) => {
            operator(Node::new(Kind::Operator, "!=", vec![node.take(0), node.take(1)]))
        }
        _ => return node,
    };
    match name.starts_with("debug_") {
        true => Node::new(Kind::Macro, "debug_assert", vec![condition]),
        false => Node::of(Kind::If, vec![not(condition), panic, Node::default()]),
    }
    .placed(&node.bytes)
}

/// A `match` with one arm and a fallback is an `if let`.
fn choice(mut node: Node) -> Node {
    let is_fallback =
        |arm: &Node| arm[1].is_nothing() && (is_none(&arm[0]) || arm[0].kind == Kind::Wild);
    if node.children.len() != 3 || node.children[1..].iter().any(|it| it.kind != Kind::Arm) {
        return node;
    }
    let is_false = |arm: &Node| arm[1].is_nothing() && arm[0].is(Kind::Literal, "false");
    if let Some(at) = [2, 1].into_iter().find(|at| is_false(&node[*at])) {
        let children = vec![node.take(0), node.take(3 - at).take(2), node.take(at).take(2)];
        return branches(Node::of(Kind::If, children).placed(&node.bytes));
    }
    let Some(fallback) = [2, 1].into_iter().find(|at| is_fallback(&node[*at])) else { return node };
    let mut arm = node.take(3 - fallback);
    let mut condition = Node::of(Kind::Test, vec![node.take(0), arm.take(0)]);
    if !arm[1].is_nothing() {
        condition = Node::new(Kind::Operator, "&&", vec![condition, arm.take(1)]);
    }
    let children = vec![condition, arm.take(2), node.take(fallback).take(2)];
    branches(Node::of(Kind::If, children).placed(&node.bytes))
}

fn branches(mut node: Node) -> Node {
    if is_unit(&node[2]) {
        node.take(2);
    }
    let is_negative = node[0].is(Kind::Operator, "!") || node[0].is(Kind::Operator, "!=");
    if is_negative && !node[2].is_nothing() {
        node.children[0] = not(node.take(0));
        node.children.swap(1, 2);
    }
    if node[1].kind == Kind::If && node[1][2].is_same(&node[2]) {
        let mut inner = node.take(1);
        node.children[0] = Node::new(Kind::Operator, "&&", vec![node.take(0), inner.take(0)]);
        node.children[1] = inner.take(1);
    }
    let gives_content = node[0].kind == Kind::Test
        && in_some(&node[0][1])
            .is_some_and(|it| it.kind == Kind::Bind && is_variable(&node[1], it.id));
    match &node[2] {
        exit if gives_content && exit.kind == Kind::Panic => method(
            Node::new(Kind::Method, "unwrap", vec![node.take(0).take(0)]).placed(&node.bytes),
        ),
        exit if gives_content && exit.is(Kind::Jump, "return") && is_none(&exit[0]) => {
            Node::of(Kind::Try, vec![node.take(0).take(0)]).placed(&node.bytes)
        }
        _ => node,
    }
}

/// `|x| f(x)` is `f`, and `|x| x.f()` is as good as `T::f`.
fn closure(mut node: Node) -> Node {
    let [parameter] = &node[0].children[..] else { return node };
    let body = &node[1];
    let passes_on = body.kind == Kind::Call
        && matches!(&body.children[..], [callee, argument] if callee.children.is_empty() && is_variable(argument, parameter.id));
    let asks_it = body.kind == Kind::Method
        && matches!(&body.children[..], [only] if is_variable(only, parameter.id));
    match parameter.kind {
        Kind::Bind if passes_on => node.take(1).take(0).placed(&node.bytes),
        Kind::Bind if asks_it => Node::new(Kind::Name, &*body.text, Vec::new()).placed(&node.bytes),
        _ => node,
    }
}

fn is_variable(node: &Node, id: usize) -> bool {
    node.kind == Kind::Local && node.id == id
}

fn is_unit(node: &Node) -> bool {
    matches!(node.kind, Kind::Block | Kind::Tuple) && node.children.is_empty()
}

/// A field that holds nothing, or that a pattern does not look at.
fn is_filler(member: &Node) -> bool {
    let is_marker = || member[0].name() == "phantom_data" || member.text.starts_with("phantom");
    member.kind == Kind::Member && (member[0].kind == Kind::Wild || is_marker())
}
