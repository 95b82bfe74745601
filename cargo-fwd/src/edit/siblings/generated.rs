//! An outline of what the engine makes: enough to find each item's sibling, and its tokens.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::families::lookup::Key;
use crate::source::header::Header;
use crate::source::item::Kind;
use crate::source::lex;

/// An item, or a member of an impl or trait.
pub(crate) struct Generated {
    pub(crate) kind: Kind,
    /// For an impl, the name of its type.
    pub(crate) name: String,
    /// Where its name stands, or in an impl its keyword.
    pub(super) span: Span,
    pub(crate) header: Option<Header>,
    pub(crate) children: Vec<Generated>,
    /// What is in the brackets of a macro's call.
    arguments: Option<String>,
    /// All of it, attributes first.
    trees: Vec<TokenTree>,
}

impl Generated {
    /// Each item of some code.
    pub(crate) fn all(code: TokenStream) -> Vec<Self> {
        let trees: Vec<TokenTree> = code.into_iter().collect();
        let mut rest = &trees[..];
        let mut all = Vec::new();
        while !rest.is_empty() {
            if is(&rest[0], '#') && rest.len() > 2 && is(&rest[1], '!') {
                rest = &rest[3..];
                continue;
            }
            let (kind, name) = keyword(rest);
            let (own, after) = rest.split_at(length(rest, kind));
            all.push(Self::new(kind, &own[name.min(own.len() - 1)], own));
            rest = after;
        }
        all
    }

    fn new(kind: Kind, name: &TokenTree, trees: &[TokenTree]) -> Self {
        let mut item = Self {
            kind,
            name: lex::unraw(&name.to_string()).to_owned(),
            span: name.span(),
            header: None,
            children: Vec::new(),
            arguments: None,
            trees: trees.to_vec(),
        };
        if let (Kind::Impl | Kind::Trait | Kind::Module, Some(body)) = (kind, item.body()) {
            item.children = Self::all(body.stream());
        }
        if kind == Kind::Macro
            && !trees.iter().any(|it| matches!(it, TokenTree::Ident(it) if it == "macro_rules"))
        {
            item.arguments = item.body().map(|it| it.stream().to_string());
        }
        if kind == Kind::Impl {
            let header = Header::read(&lex::words(&item.signature().to_string()));
            item.name = header.subject().and_then(|it| it.last()).cloned().unwrap_or_default();
            item.header = Some(header);
        }
        item
    }

    pub(super) fn key(&self) -> Key<'_> {
        match (&self.header, &self.arguments) {
            (Some(header), _) => Key::Impl(header),
            (None, Some(arguments)) => Key::Call(&self.name, arguments),
            (None, None) => Key::Named(self.kind, &self.name),
        }
    }

    /// Whether it is an impl of no trait, with no member.
    pub(super) fn is_empty_impl(&self) -> bool {
        self.children.is_empty() && self.header.as_ref().is_some_and(|it| it.trait_.is_none())
    }

    pub(super) fn is_block(&self) -> bool {
        matches!(self.kind, Kind::Impl | Kind::Trait)
    }

    pub(super) fn tokens(&self) -> TokenStream {
        self.trees.iter().cloned().collect()
    }

    /// Each outer attribute, as its `#` and its brackets.
    pub(super) fn attributes(&self) -> impl Iterator<Item = &[TokenTree]> {
        self.trees.chunks_exact(2).take_while(|pair| is(&pair[0], '#'))
    }

    /// What follows its attributes.
    pub(super) fn head(&self) -> TokenStream {
        self.trees[2 * self.attributes().count()..].iter().cloned().collect()
    }

    /// What is between its attributes and its body.
    pub(super) fn signature(&self) -> TokenStream {
        self.trees[2 * self.attributes().count()..self.trees.len() - 1].iter().cloned().collect()
    }

    /// The braces that end it, or the brackets of a macro.
    pub(super) fn body(&self) -> Option<&Group> {
        match (&self.trees[..], self.kind) {
            ([.., TokenTree::Group(it)], _) | ([.., TokenTree::Group(it), _], Kind::Macro) => {
                Some(it)
            }
            _ => None,
        }
    }

    /// How a message names it.
    pub(super) fn label(&self) -> String {
        let Some(header) = &self.header else { return self.name.clone() };
        let spell = |terms| header.spell(terms, |path| path.last().cloned().unwrap_or_default());
        match header.trait_name() {
            Some(name) => {
                format!("impl {name}{} for {}", spell(&header.arguments), spell(&header.ty))
            }
            None => format!("impl {}", spell(&header.ty)),
        }
    }
}

fn is(tree: &TokenTree, symbol: char) -> bool {
    matches!(tree, TokenTree::Punct(it) if it.as_char() == symbol)
}

/// The kind of the item that some tokens start with, and the index of its name.
fn keyword(trees: &[TokenTree]) -> (Kind, usize) {
    let mut is_constant = false;
    for (at, tree) in trees.iter().enumerate() {
        let word =
            if matches!(tree, TokenTree::Group(_)) { String::new() } else { tree.to_string() };
        match word.as_str() {
            "fn" => return (Kind::Function, at + 1),
            "impl" => return (Kind::Impl, at),
            "trait" => return (Kind::Trait, at + 1),
            "mod" => return (Kind::Module, at + 1),
            "struct" | "enum" | "union" | "type" => return (Kind::Type, at + 1),
            "use" => return (Kind::Use, at),
            "crate" if at > 0 && trees[at - 1].to_string() == "extern" => return (Kind::Use, at),
            "macro_rules" => return (Kind::Macro, at + 2),
            "const" | "static" => is_constant = true,
            ":" if is_constant => return (Kind::Constant, at - 1),
            "!" => return (Kind::Macro, at.saturating_sub(1)),
            _ if ends_item(trees, at) => break,
            _ => {}
        }
    }
    (Kind::Other, 0)
}

/// How many tokens the first item has.
fn length(trees: &[TokenTree], kind: Kind) -> usize {
    let is_end = |at: &usize| match kind {
        Kind::Constant | Kind::Use => is(&trees[*at], ';'),
        _ => ends_item(trees, *at),
    };
    (0..trees.len()).find(is_end).map_or(trees.len(), |at| at + 1)
}

/// A `;`, or braces that are no generic argument.
fn ends_item(trees: &[TokenTree], at: usize) -> bool {
    let goes_on = || trees.get(at + 1).is_some_and(|it| [',', '>', ';'].iter().any(|c| is(it, *c)));
    match &trees[at] {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace && !goes_on(),
        other => is(other, ';'),
    }
}
