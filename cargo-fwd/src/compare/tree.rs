//! Code as one kind of tree, which is plain data and knows where in its file each node is.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// What a node is. Each variant lists its children.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    /// Stands for a child that is not there.
    #[default]
    Nothing,
    /// A token that means nothing more to us.
    Word,
    /// Parts in no order.
    Set,
    /// Parts in their order: an array, a slice, parameters, fields.
    List,
    Tuple,
    /// A named part, as of a struct or in `Item = T`: its value.
    Member,
    /// Its arguments.
    Attribute,
    /// What has a `cfg`: the attribute, and the thing.
    Gated,

    /// The path of a function, or `self`: its generic arguments.
    Name,
    /// The path of a constant or a variant: its generic arguments.
    Constant,
    /// A use of the variable `id`.
    Local,
    Literal,
    /// A string.
    Text,
    /// The callee, and the arguments.
    Call,
    /// The receiver, and the arguments.
    Method,
    /// The arguments.
    Macro,
    /// The base.
    Field,
    /// The base, and the index.
    Index,
    /// One or two operands. A range has two.
    Operator,
    /// The target, and the value.
    Assign,
    /// `&`, `&mut` or `&raw`, of a value or a pattern.
    Borrow,
    Deref,
    /// The value, and the type.
    Cast,
    Try,
    /// Members.
    Struct,
    /// The parameters as a list, and the body.
    Closure,
    Block,
    Unsafe,
    /// The condition, and both branches.
    If,
    /// `let` as a condition: the value, and the pattern.
    Test,
    /// The value, and the arms.
    Match,
    /// The pattern, the guard and the body.
    Arm,
    /// What it goes over or tests, the pattern, and the body.
    Loop,
    /// `return`, `break` or `continue`: the value.
    Jump,
    /// The value, the pattern, and the `else` block.
    Let,
    /// A way out: its condition, and what is done then.
    Guard,
    Panic,

    /// The pattern that declares the variable `id`: what follows `@`.
    Bind,
    Wild,

    /// The path of a type or a trait: its generic arguments.
    Type,
    /// The generic parameter in position `id`.
    Generic,
    /// The lifetime, and the target.
    Reference,
    /// The target.
    Pointer,
    /// `impl` or `dyn`: the bounds.
    Opaque,
    /// The type, and one bound on it.
    Bound,
    Lifetime,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub(crate) kind: Kind,
    pub(crate) text: String,
    pub(crate) children: Vec<Node>,
    /// In its file. Empty for what is not written.
    pub(crate) bytes: Range<usize>,
    /// Where the name of a method or a field is.
    pub(crate) name_bytes: Range<usize>,
    pub(crate) id: usize,
    /// Whether it was spelled with `mut`. No comparison looks at this.
    pub(crate) is_mut: bool,
    /// The same for trees that differ only in their variables. Set by [`Node::seal`].
    pub(crate) shape: u64,
}

impl Node {
    /// It covers its children.
    pub(crate) fn new(kind: Kind, text: impl Into<String>, children: Vec<Node>) -> Self {
        let bytes = children.iter().fold(0..0, |all, child| cover(&all, &child.bytes));
        Self { kind, text: text.into(), children, bytes, ..Self::default() }
    }

    pub(crate) fn of(kind: Kind, children: Vec<Node>) -> Self {
        Self::new(kind, "", children)
    }

    pub(crate) fn covering(mut self, bytes: &Range<usize>) -> Self {
        self.bytes = cover(&self.bytes, bytes);
        self
    }

    pub(crate) fn placed(self, bytes: &Range<usize>) -> Self {
        Self { bytes: bytes.clone(), ..self }
    }

    /// The same, written elsewhere.
    pub(crate) fn moved(self, bytes: &Range<usize>) -> Self {
        Self { name_bytes: 0..0, ..self.placed(bytes) }
    }

    pub(crate) fn mutable(self, is_mut: bool) -> Self {
        Self { is_mut, ..self }
    }

    pub(crate) fn is(&self, kind: Kind, text: &str) -> bool {
        self.kind == kind && self.text == text
    }

    pub(crate) fn is_nothing(&self) -> bool {
        self.kind == Kind::Nothing
    }

    /// The last segment of a path.
    pub(crate) fn name(&self) -> &str {
        self.text.rsplit("::").next().unwrap_or_default()
    }

    /// The name of the method, function or macro that this calls.
    pub(crate) fn callee(&self) -> Option<&str> {
        match self.kind {
            Kind::Method | Kind::Macro => Some(&self.text),
            Kind::Call => Some(self[0].name()),
            _ => None,
        }
    }

    /// Takes a child out, and leaves nothing in its place.
    pub(crate) fn take(&mut self, at: usize) -> Node {
        std::mem::take(&mut self.children[at])
    }

    /// This node and all below it, parents first.
    pub(crate) fn walk(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children.iter().rev());
            Some(node)
        })
    }

    pub(crate) fn has(&self, is_sought: impl Fn(&Node) -> bool) -> bool {
        self.walk().any(is_sought)
    }

    pub(crate) fn has_mut(&self) -> bool {
        self.has(|it| it.is_mut)
    }

    pub(crate) fn size(&self) -> usize {
        self.walk().filter(|it| !it.is_nothing()).count()
    }

    /// Rebuilds the tree from its leaves up.
    pub(crate) fn rewrite(mut self, rule: &mut impl FnMut(Node) -> Node) -> Node {
        for child in &mut self.children {
            *child = std::mem::take(child).rewrite(rule);
        }
        rule(self)
    }

    /// Whether the two are the same, variables included.
    pub(crate) fn is_same(&self, other: &Node) -> bool {
        (self.kind, &self.text, self.id) == (other.kind, &other.text, other.id)
            && self.children.len() == other.children.len()
            && self.children.iter().zip(&other.children).all(|(own, other)| own.is_same(other))
    }

    /// Whether the order of the children means nothing.
    pub(crate) fn commutes(&self) -> bool {
        match self.kind {
            Kind::Set | Kind::Opaque | Kind::Struct => true,
            Kind::Operator => matches!(&*self.text, "==" | "!=" | "+" | "*" | "&" | "|" | "^"),
            _ => false,
        }
    }

    /// What the node is, less its children and the name of a variable.
    pub(crate) fn label(&self) -> u64 {
        let is_named_freely = matches!(self.kind, Kind::Local | Kind::Bind | Kind::Generic);
        hash((self.kind, if is_named_freely { "" } else { &self.text }))
    }

    /// Computes the shapes, once the tree will change no more.
    pub(crate) fn seal(self) -> Node {
        self.rewrite(&mut |mut node| {
            let shapes = node.children.iter().map(|it| it.shape);
            node.shape = match node.kind {
                Kind::Name | Kind::Constant => node.label(),
                _ if node.commutes() => hash((node.label(), shapes.fold(0, u64::wrapping_add))),
                _ => shapes.fold(node.label(), |all, child| hash((all, child))),
            };
            node
        })
    }
}

impl std::ops::Index<usize> for Node {
    type Output = Node;

    fn index(&self, at: usize) -> &Node {
        &self.children[at]
    }
}

pub(crate) fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The least range that holds both. An empty one is nowhere.
pub(crate) fn cover(left: &Range<usize>, right: &Range<usize>) -> Range<usize> {
    match (left.is_empty(), right.is_empty()) {
        (true, _) => right.clone(),
        (_, true) => left.clone(),
        _ => left.start.min(right.start)..left.end.max(right.end),
    }
}
