//! A twin that stands inside the written module, and is re-exported beside it.
//!
//! Only from there can it reach what is private, whoever declares it:
//!
//! ```text
//! mod walk_mut { …  pub(super) mod __shared { pub mod walk { use super::super::*; … } } }
//! use walk_mut::__shared::walk;
//! ```

use std::collections::BTreeSet;

use crate::vocabulary::form::Form;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::facts::block::Block;
use crate::input::attrs;
use crate::input::member::{Angles, Member, visibility};
use crate::input::tokens::{Code, Token, code, group_at, has_word, to_stream};

/// Stands for the written module at the start of a path, until that is shifted.
pub(super) const WRITTEN: &str = "__written";

/// The module that holds a twin. The twins of a nested module may all have its name.
pub(super) fn holder(form: Form) -> Ident {
    format_ident!("__{}", form.word())
}

/// Where a twin stands.
pub(super) struct Position<'p> {
    pub(super) form: Form,
    /// The twins that lead to it, from the outermost.
    pub(super) within: &'p [Ident],
    /// The names that it declares.
    pub(super) declared: &'p BTreeSet<String>,
}

impl Position<'_> {
    /// Makes each path mean what it would beside the written module. `depth` counts the modules that
    /// the code itself opens.
    pub(super) fn shift(&self, code: &[Token], depth: usize) -> Code {
        let mut output = Code::default();
        let mut levels = 0;
        for (at, token) in code.iter().enumerate() {
            let back = |steps: usize| at.checked_sub(steps).map_or("", |at| code[at].word());
            // An import may not start with a name that shadows a glob, if a macro declared it.
            if back(1) == "use" && depth == 0 && self.declared.contains(token.name()) {
                output.append(code!(self::));
            }
            if token.word() == WRITTEN {
                output.append(code!(super::super));
                continue;
            }
            output.0.push(match token {
                // A scope must be a module around the twin, and those are the written ones.
                Token::Group(group, delimiter, inner)
                    if back(1) == "pub"
                        && visibility(&code[at - 1..]).len() == 2
                        && has_word(inner, "super") =>
                {
                    let scope = Position { within: &[], ..*self }.shift(inner, depth);
                    let prefix = (inner.len() == 1).then(|| quote!(in));
                    group_at(*delimiter, quote!(#prefix #scope), group.span()).into()
                }
                Token::Group(group, delimiter, inner)
                    if has_word(inner, "super") || has_word(inner, "use") =>
                {
                    let inner = self.shift(inner, depth + usize::from(back(2) == "mod"));
                    group_at(*delimiter, inner.into(), group.span()).into()
                }
                _ => token.to_tree(),
            });
            levels += usize::from(token.word() == "super");
            let goes_on = matches!(&code[at + 1..], [colon, _, next, ..] if colon.is(':') && next.word() == "super");
            if token.word() == "super"
                && !goes_on
                && let Some(out) = std::mem::take(&mut levels).checked_sub(depth + 1)
            {
                let holder = holder(self.form);
                let twin = self.within.iter().rev().nth(out + 1).into_iter();
                output.0.extend(quote!(::super::super #(::#holder::#twin)*));
            }
        }
        output
    }
}

/// The twin of a nested module is not inside that of its parent. So what is private in the parent's
/// is opened to the whole written module.
pub(super) fn open(items: &[Member<'_>]) -> TokenStream {
    let each = items.iter().map(|item| {
        let mut code = Code::of(&to_stream(item.tokens));
        let mut angles = Angles::default();
        let mut rest = item.tokens.iter().enumerate().skip(item.keyword_at);
        let first = rest.find(|(_, it)| angles.step(it) && matches!(it, Token::Group(..)));
        let fields =
            if item.body().is_some() { item.tokens.iter().enumerate().next_back() } else { first };
        match (item.keyword(), fields) {
            ("impl", Some((at, _))) if Block::of(item).is_ok_and(|it| it.inherent().is_some()) => {
                code.0[at] = item.braced(open(&item.members())).into();
            }
            ("struct", Some((at, Token::Group(group, delimiter, inner)))) => {
                let each = inner.split_inclusive(|it| angles.step(it) && it.is(','));
                let each =
                    each.map(attrs::split).map(|(all, rest)| opened(&all, rest, &to_stream(rest)));
                code.0[at] = group_at(*delimiter, each.collect(), group.span()).into();
            }
            _ => {}
        }
        if matches!(item.keyword(), "impl" | "") || item.macro_call().is_some() {
            let attrs = attrs::retain(&item.attrs, &|_| true);
            return quote!(#attrs #code);
        }
        opened(&item.attrs, item.tokens, &code.into_stream())
    });
    each.collect()
}

fn opened(all: &[attrs::Attr<'_>], written: &[Token], code: &TokenStream) -> TokenStream {
    let attrs = attrs::retain(all, &|_| true);
    let scope = visibility(written).is_empty().then(|| quote!(pub(in super::super)));
    quote!(#attrs #scope #code)
}
