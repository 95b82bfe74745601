//! Tells a static that is state, which both modules must share, from a table that never changes.
//!
//! A table of accessors has another type in each form, and nothing can tell a copy of it from it.

use syn::{Expr, Item, ItemStatic, Type};

use super::entry::Entry;
use crate::facts::syntax;
use crate::input::tokens::{self, Token, has_word};
use crate::input::types;
use crate::vocabulary::{names, standard};

/// Whether it is a static, or a type that one holds, of which a copy would have a state of its own.
pub(super) fn is_state(entry: &Entry<'_>, all: &[&Entry<'_>]) -> bool {
    match entry.member.keyword() {
        "static" => !matches!(entry.parse(), Some(Item::Static(it)) if is_table(&it, entry, all)),
        "struct" | "enum" | "type" if !entry.member.header().iter().any(|it| it.is('<')) => {
            all.iter().any(|other| {
                other.member.keyword() == "static"
                    && has_word(other.member.tokens, &entry.text())
                    && is_state(other, all)
            })
        }
        _ => false,
    }
}

fn is_table(item: &ItemStatic, entry: &Entry<'_>, all: &[&Entry<'_>]) -> bool {
    let lazy = ["LazyLock", "Lazy"].into_iter().find_map(|it| types::arguments(&item.ty, it));
    let lazy = lazy.and_then(|it| it.first().copied());
    let mut parts = Parts { all, seen: Vec::new(), has_function: false, may_change: false };
    parts.look_into(lazy.unwrap_or(&item.ty));
    match lazy {
        _ if !matches!(item.mutability, syn::StaticMutability::None) => false,
        // A copy runs the initializer again, which may give another value. Only accessors call for that.
        Some(_) => !parts.may_change && parts.has_function && names_accessor(entry, all),
        None => !parts.may_change || (parts.has_function && is_literal(&item.expr)),
    }
}

/// Whether a value is spelled out. A cell can only come from a call or a constant.
fn is_literal(expr: &Expr) -> bool {
    let name = |path: &Expr| syntax::callee_name(path).map(names::text).unwrap_or_default();
    match syntax::peel(expr) {
        Expr::Lit(_) | Expr::Closure(_) => true,
        path @ Expr::Path(_) => !names::is_constant(&name(path)),
        Expr::Array(syn::ExprArray { elems, .. }) | Expr::Tuple(syn::ExprTuple { elems, .. }) => {
            elems.iter().all(is_literal)
        }
        Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Cast(syn::ExprCast { expr, .. })
        | Expr::Unary(syn::ExprUnary { expr, .. }) => is_literal(expr),
        Expr::Struct(it) => it.rest.is_none() && it.fields.iter().all(|it| is_literal(&it.expr)),
        Expr::Call(it) => names::is_type_like(&name(&it.func)) && it.args.iter().all(is_literal),
        _ => false,
    }
}

/// Whether its value, or a function that it names, has a `_mut` name or a `&mut`.
fn names_accessor(entry: &Entry<'_>, all: &[&Entry<'_>]) -> bool {
    let value = entry.member.tokens.splitn(2, |it| it.is('=')).last().unwrap_or_default();
    let named = all.iter().filter(|it| it.member.keyword() == "fn" && has_word(value, &it.text()));
    let borrows = &mut |rest: &[Token]| {
        names::has_mut_word(rest[0].word())
            || matches!(rest, [and, word, ..] if and.is('&') && word.word() == "mut")
    };
    let mut code = named.map(|it| it.member.tokens).chain([value]);
    code.any(|it| tokens::find(it, borrows).is_some())
}

/// What a type is made of.
struct Parts<'p> {
    all: &'p [&'p Entry<'p>],
    /// The module's own types that were looked into, and their parameters.
    seen: Vec<String>,
    /// One is a function, or a twin from elsewhere that may stand for one.
    has_function: bool,
    /// One is not known to stay the same behind a `&`.
    may_change: bool,
}

impl Parts<'_> {
    fn look_into(&mut self, ty: &Type) {
        let is_closure = |it: &syn::Path| it.segments.last().is_some_and(|it| it.ident == "Fn");
        match types::peel(ty) {
            Type::FnPtr(_) => self.has_function = true,
            Type::TraitObject(it) if types::traits(&it.bounds).any(is_closure) => {
                self.has_function = true;
            }
            Type::Array(syn::TypeArray { elem, .. })
            | Type::Slice(syn::TypeSlice { elem, .. })
            | Type::Reference(syn::TypeReference { elem, .. }) => self.look_into(elem),
            Type::Tuple(tuple) => tuple.elems.iter().for_each(|it| self.look_into(it)),
            _ => {
                let Some(name) = types::last_segment(ty).map(|it| names::text(&it.ident)) else {
                    self.may_change = true;
                    return;
                };
                for argument in types::arguments(ty, &name).unwrap_or_default() {
                    self.look_into(argument);
                }
                if !self.seen.contains(&name) {
                    self.look_up(name);
                }
            }
        }
    }

    fn look_up(&mut self, name: String) {
        let own = self.all.iter().find(|it| it.text() == name).and_then(|it| it.parse());
        let (generics, held): (_, Vec<&Type>) = match &own {
            Some(Item::Type(it)) => (&it.generics, vec![&it.ty]),
            Some(Item::Struct(it)) => (&it.generics, it.fields.iter().map(|it| &it.ty).collect()),
            Some(Item::Enum(it)) => {
                let fields = it.variants.iter().flat_map(|it| &it.fields);
                (&it.generics, fields.map(|it| &it.ty).collect())
            }
            _ => {
                self.has_function |= names::has_twin(&name);
                let is_holder = matches!(&*name, "Arc" | "Box" | "Option" | "Result");
                self.may_change |=
                    !(is_holder || types::is_primitive(&name) || standard::is_container(&name));
                return;
            }
        };
        self.seen.push(name);
        self.seen.extend(generics.type_params().map(|it| names::text(&it.ident)));
        held.into_iter().for_each(|it| self.look_into(it));
    }
}
