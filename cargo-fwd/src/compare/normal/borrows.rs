//! Takes out all that only says how a value is borrowed.

use crate::compare::tree::{Kind, Node};

/// Methods that give their receiver again, or all of what it holds, by their stems. Where a shared
/// twin copies or locks, a mutable one takes or reaches in.
const VIEWS: [&str; 23] = [
    "",
    "borrow",
    "by",
    "cast",
    "clone",
    "cloned",
    "copied",
    "deref",
    "get",
    "get_unchecked",
    "into",
    "into_iter",
    "iter",
    "lock",
    "pin",
    "project",
    "ptr",
    "reborrow",
    "slice",
    "str",
    "take",
    "to",
    "to_owned",
];

/// The same for functions of one argument.
const VIEWING: [&str; 11] = [
    "::",
    "borrow::borrow",
    "deref::deref",
    "into_iterator::into_iter",
    "non_null::from",
    "non_null::new_unchecked",
    "pin::new",
    "pin::new_unchecked",
    "transmute",
    "take",
    "box::",
];

/// One step, on a node whose name is a stem already.
pub(super) fn erase(mut node: Node) -> Node {
    node.children.retain(|it| !is_lifetime(it));
    match node.kind {
        Kind::Borrow | Kind::Deref | Kind::Unsafe => unwrap(node, 0),
        Kind::Cast if matches!(node[1].kind, Kind::Reference | Kind::Pointer) => {
            node.is_mut = node[1].is_mut;
            unwrap(node, 0)
        }
        Kind::Method if node.children.len() == 1 && VIEWS.contains(&&*node.text) => unwrap(node, 0),
        Kind::Macro if node.children.len() == 1 && matches!(&*node.text, "addr_of" | "keep") => {
            unwrap(node, 0)
        }
        Kind::Call if node.children.len() == 2 && is_view(&node[0]) => {
            node.is_mut = node[0].is_mut;
            unwrap(node, 1)
        }
        Kind::Call
            if node.children.len() == 3
                && node[0].is(Kind::Name, "replace")
                && is_empty(&node[2]) =>
        {
            unwrap(node, 1)
        }
        Kind::Method if node.text == "map" && node.children.len() == 2 && is_identity(&node[1]) => {
            unwrap(node, 0)
        }
        // A copy on write, from any kind of counted pointer.
        Kind::Call if node.children.len() > 1 && node[0].is_mut && node[0].name() == "make" => {
            node.is_mut = true;
            let last = node.children.len() - 1;
            unwrap(node, last)
        }
        Kind::Index if is_whole(&node[1]) => unwrap(node, 0),
        // `Ref<T>` and `Mut<T>`.
        Kind::Type if node.text.is_empty() && node.children.len() == 1 => {
            Node { kind: Kind::Reference, ..node }
        }
        Kind::Word if matches!(&*node.text, "" | "&" | "*") => Node::default(),
        Kind::List | Kind::Macro | Kind::Attribute => {
            node.children.retain(|it| !it.is_nothing());
            node
        }
        _ => node,
    }
}

/// A further step in a signature. A shared twin may give a copy, or a slice of what is owned.
pub(super) fn erase_in_type(mut node: Node) -> Node {
    let renamed = |node: Node, name: &str| Node { text: name.to_owned(), ..node };
    match (node.kind, &*node.text, node.children.len()) {
        (Kind::Reference | Kind::Pointer, ..)
        | (Kind::Type, "pin" | "box" | "non_null" | "cow", 1) => unwrap(node, 0),
        (Kind::Type, "vec", 1) => {
            node.kind = Kind::List;
            renamed(node, "")
        }
        (Kind::Type, "string", 0) => renamed(node, "str"),
        (Kind::Type, "path_buf", 0) => renamed(node, "path"),
        _ => node,
    }
}

/// The child, which remembers a `mut` that goes.
fn unwrap(mut node: Node, at: usize) -> Node {
    let child = node.take(at);
    let is_mut = node.is_mut || child.is_mut;
    child.mutable(is_mut).covering(&node.bytes)
}

fn is_lifetime(node: &Node) -> bool {
    node.kind == Kind::Lifetime || (node.kind == Kind::Bound && node.children.len() < 2)
}

fn is_view(callee: &Node) -> bool {
    callee.kind == Kind::Name && VIEWING.contains(&&*callee.text)
}

/// What is left of `|it| &**it`, or `AsRef::as_ref`.
fn is_identity(function: &Node) -> bool {
    match function.kind {
        Kind::Name => VIEWS.contains(&function.name()),
        Kind::Closure => {
            let gives = |it: &Node| {
                it.kind == Kind::Bind && function[1].kind == Kind::Local && function[1].id == it.id
            };
            matches!(&function[0].children[..], [only] if gives(only))
        }
        _ => false,
    }
}

/// What is put in the place of a mutable borrow that is taken.
fn is_empty(value: &Node) -> bool {
    match value.kind {
        Kind::List => value.children.is_empty(),
        Kind::Call => value.children.len() == 1,
        _ => value.is(Kind::Constant, "none"),
    }
}

fn is_whole(index: &Node) -> bool {
    index.is(Kind::Operator, "..") && index.children.iter().all(Node::is_nothing)
}
