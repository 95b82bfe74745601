//! Puts values in the place of the variables that only name them.

use std::collections::HashMap;

use crate::compare::tree::{Kind, Node};

/// The most nodes that the copies of a value with several uses may have.
const MOST_COPIED: usize = 160;

/// The largest value that is moved, which also bounds how deep the tree can grow.
const MOST_MOVED: usize = 400;

/// Replaces each tuple or struct of variables in a pattern by one variable, and their uses by its
/// fields. So `|(_, value)| value` is `|pair| pair.1`.
pub(super) fn project(code: Node) -> Node {
    let mut fields = HashMap::new();
    let code = code.rewrite(&mut |mut node| {
        let (patterns, is_sure) = match node.kind {
            Kind::Closure => (&mut node.children[0].children[..], true),
            Kind::Let => {
                let is_sure = node[2].is_nothing();
                (&mut node.children[1..2], is_sure)
            }
            Kind::Loop => (&mut node.children[1..2], true),
            Kind::Test => (&mut node.children[1..2], false),
            Kind::Arm => (&mut node.children[..1], false),
            _ => return node,
        };
        patterns.iter_mut().for_each(|it| gather(it, is_sure, &mut fields));
        node
    });
    substitute(code, &fields)
}

/// A struct's pattern may be a variant's, unless it is sure to match.
fn gather(pattern: &mut Node, is_sure: bool, fields: &mut HashMap<usize, Node>) {
    let is_plain = |it: &Node| match it.kind {
        Kind::Bind => it.children.is_empty(),
        Kind::Wild => it.text.is_empty(),
        Kind::Struct | Kind::Member => is_sure,
        kind => kind == Kind::Tuple,
    };
    if pattern.kind == Kind::Set {
        return;
    } else if !matches!(pattern.kind, Kind::Tuple | Kind::Struct) || !pattern.walk().all(is_plain) {
        return pattern.children.iter_mut().for_each(|it| gather(it, is_sure, fields));
    }
    let Some(id) = pattern.walk().find(|it| it.kind == Kind::Bind).map(|it| it.id) else { return };
    name_fields(pattern, Node { id, ..Node::of(Kind::Local, Vec::new()) }, fields);
    *pattern = Node { id, ..Node::of(Kind::Bind, Vec::new()) }.placed(&pattern.bytes);
}

fn name_fields(pattern: &Node, value: Node, fields: &mut HashMap<usize, Node>) {
    if pattern.kind == Kind::Bind {
        fields.insert(pattern.id, value.mutable(pattern.is_mut));
        return;
    }
    for (at, part) in pattern.children.iter().enumerate() {
        let (name, inner) = match part.kind {
            Kind::Member => (part.text.clone(), &part[0]),
            _ => (at.to_string(), part),
        };
        name_fields(inner, Node::new(Kind::Field, name, vec![value.clone()]), fields);
    }
}

fn substitute(code: Node, values: &HashMap<usize, Node>) -> Node {
    code.rewrite(&mut |node| match values.get(&node.id).filter(|_| node.kind == Kind::Local) {
        Some(value) => {
            let is_mut = node.is_mut || value.is_mut;
            let place =
                &mut |it: Node| if it.bytes.is_empty() { it.placed(&node.bytes) } else { it };
            value.clone().rewrite(place).mutable(is_mut)
        }
        None => node,
    })
}

/// Takes out each `let` whose value is the same where it is used.
pub(super) fn inline(code: Node) -> Node {
    code.rewrite(&mut |node| if node.kind == Kind::Block { inline_block(node) } else { node })
}

fn inline_block(mut block: Node) -> Node {
    let lines = std::mem::take(&mut block.children);
    let mut uses: HashMap<usize, Vec<usize>> = HashMap::new();
    let mut writes = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        for node in line.walk() {
            match node.kind {
                Kind::Local => uses.entry(node.id).or_default().push(at),
                Kind::Assign => writes.push((at, node[0].clone())),
                _ => {}
            }
        }
    }
    let mut values = HashMap::new();
    for (at, line) in lines.into_iter().enumerate() {
        let mut line = substitute(line, &values);
        let used = declared(&line).and_then(|id| Some((id, uses.get(&id)?)));
        match used {
            Some((id, used)) if can_move(&line[0], id, at, used, &writes) => {
                values.insert(id, line.take(0));
            }
            _ => block.children.push(line),
        }
    }
    block
}

/// The variable of a `let` that does no more than name a value.
fn declared(line: &Node) -> Option<usize> {
    let is_plain = line.kind == Kind::Let && !line[0].is_nothing() && line[2].is_nothing();
    (is_plain && line[1].kind == Kind::Bind && line[1].children.is_empty()).then(|| line[1].id)
}

/// `used` has the line of each use, and `writes` the line and target of each assignment.
fn can_move(
    value: &Node,
    id: usize,
    line: usize,
    used: &[usize],
    writes: &[(usize, Node)],
) -> bool {
    let last = used[used.len() - 1];
    let changes_it = |(at, target): &(usize, Node)| {
        (target.kind == Kind::Local && target.id == id)
            || (*at < last && value.has(|it| it.is_same(target)))
    };
    let between = writes.iter().skip(writes.partition_point(|it| it.0 <= line));
    let most = if used.len() == 1 { MOST_MOVED } else { MOST_COPIED / used.len() };
    value.size() <= most && !between.take_while(|it| it.0 <= last).any(changes_it)
}
