//! The normal form, in which twins that do the same are the same tree.

mod borrows;
mod flow;
mod idioms;
mod locals;
mod names;

use self::flow::Position;
pub(crate) use self::names::{says_mut, stem};
use super::parts::{Aspect, Parts};
use super::tree::{Kind, Node};
use crate::source::item::{Item, Kind as ItemKind};

pub(super) fn parts(item: Item<'_>, written: &Parts) -> Parts {
    let owner = names::Owner::new(owner(item));
    let is_optional = written[Aspect::Result].name() == "Option";
    written.map(|aspect, tree| {
        if matches!(aspect, Aspect::Attributes | Aspect::Visibility | Aspect::Safety) {
            return tree.seal();
        }
        let tree = tree.rewrite(&mut |node| borrows::erase(names::erase(node, &owner)));
        match aspect {
            Aspect::Body if item.kind() == ItemKind::Function => {
                function(tree, if is_optional { Position::LastOption } else { Position::Last })
            }
            Aspect::Body => respell(tree),
            _ => tree.rewrite(&mut borrows::erase_in_type),
        }
        .seal()
    })
}

/// What `Self` is called.
fn owner(item: Item<'_>) -> &str {
    let block = item.block().unwrap_or(item);
    match block.header() {
        Some(header) => header.subject().and_then(|it| it.last()).map_or("", |it| it),
        None if block.kind() == ItemKind::Function => "",
        None => block.name(),
    }
}

/// Straight code has more variables that can go, and code with fewer has more that is straight.
fn function(closure: Node, position: Position) -> Node {
    let mut closure = locals::project(closure);
    if !closure[1].is_nothing() {
        let tidy = |code: Node| respell(locals::inline(code));
        let body = tidy(flow::straighten(tidy(respell(closure.take(1))), position));
        closure.children[1] = body;
    }
    closure
}

fn respell(code: Node) -> Node {
    code.rewrite(&mut idioms::respell)
}

/// Whether this is `self`, or a field or element of it.
pub(crate) fn is_part_of_self(node: &Node) -> bool {
    match node.kind {
        Kind::Field | Kind::Index | Kind::Deref | Kind::Borrow => is_part_of_self(&node[0]),
        _ => node.is(Kind::Name, "self"),
    }
}
