//! Whether a type in a sibling's signature is the written one, but for how it borrows.

use syn::{GenericArgument, PathArguments, Type};

use crate::source::item::{Item, Kind};
use crate::source::resolve::Meaning;

/// The types that no borrow, copy or coercion turns into another.
const CLOSED: [&str; 20] = [
    "()", "[]", "Option", "Result", "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64",
    "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize",
];
/// Each type of the standard library, and what a borrow of it coerces to.
const COERCIONS: [(&str, &str); 5] = [
    ("String", "str"),
    ("Vec", "[]"),
    ("PathBuf", "Path"),
    ("OsString", "OsStr"),
    ("CString", "CStr"),
];
/// The types that only say how their one argument is held.
const HANDLES: [&str; 10] =
    ["Arc", "Box", "Cow", "ManuallyDrop", "NonNull", "Pin", "Rc", "Ref", "RefMut", "UnsafeCell"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Same,
    /// An alias or a coercion may make them one.
    Unknown,
    /// They are two, but a call and its sibling may give each.
    Unlikely,
    Other,
}

/// A type with no references, lifetimes or leading path. `_` stands for any.
#[derive(Debug)]
pub(super) struct Shape {
    name: String,
    /// Whether it is known to be no alias and no pointer.
    is_plain: bool,
    parts: Vec<Shape>,
}

impl Shape {
    /// `parameters` are the generic ones of `user`, which each side names as it likes.
    pub(super) fn of(ty: &Type, user: Item<'_>, parameters: &[&str]) -> Self {
        let new = |name: &str, parts: Vec<&Type>| Self {
            name: name.to_owned(),
            is_plain: true,
            parts: parts.into_iter().map(|it| Self::of(it, user, parameters)).collect(),
        };
        match ty {
            Type::Reference(syn::TypeReference { elem, .. })
            | Type::Ptr(syn::TypePtr { elem, .. })
            | Type::Paren(syn::TypeParen { elem, .. }) => Self::of(elem, user, parameters),
            Type::Slice(syn::TypeSlice { elem, .. }) | Type::Array(syn::TypeArray { elem, .. }) => {
                new("[]", vec![elem])
            }
            Type::Tuple(tuple) => new("()", tuple.elems.iter().collect()),
            Type::Path(ty) if ty.qself.is_none() && !ty.path.segments.is_empty() => {
                let segments = &ty.path.segments;
                let path: Vec<String> = segments.iter().map(|it| it.ident.to_string()).collect();
                let is_parameter = parameters.contains(&&*path[0]);
                let meaning = user.resolve(&path);
                let name = meaning.name();
                let is_foreign = meaning.items().is_empty();
                match &arguments(&segments[path.len() - 1].arguments)[..] {
                    _ if path[0] == "Self" || (is_parameter && path.len() > 1) => new("_", vec![]),
                    _ if is_parameter => Self { is_plain: false, ..new("<>", vec![]) },
                    [inner]
                        if is_foreign && (HANDLES.contains(&name) || name.ends_with("Guard")) =>
                    {
                        Self::of(inner, user, parameters)
                    }
                    parts => Self { is_plain: is_plain(&meaning), ..new(name, parts.to_vec()) },
                }
            }
            Type::ImplTrait(it) => {
                let first = it.bounds.iter().find_map(|it| match it {
                    syn::TypeParamBound::Trait(bound) => bound.path.segments.last(),
                    _ => None,
                });
                let name = first.map(|it| fwd_engine::stem(&it.ident.to_string()));
                new(&format!("impl {}", name.unwrap_or_default()), vec![])
            }
            _ => new("_", vec![]),
        }
    }

    pub(super) fn fit(&self, other: &Self) -> Fit {
        let is_closed = |it: &Self| it.is_plain && CLOSED.contains(&&*it.name);
        if self.name == "_" || other.name == "_" {
            Fit::Same
        } else if self.is_like(other) {
            let parts = self.parts.iter().zip(&other.parts).map(|(own, other)| own.fit(other));
            let count = match self.name.as_str() {
                _ if self.parts.len() == other.parts.len() => Fit::Same,
                "()" => Fit::Other,
                _ => Fit::Unknown,
            };
            parts.fold(count, Fit::max)
        } else if self.is_around(other)
            || other.is_around(self)
            || (is_closed(self) && is_closed(other))
        {
            Fit::Other
        } else if self.is_plain && other.is_plain && fwd_engine::shared_name(&self.name).is_none() {
            Fit::Unlikely
        } else {
            Fit::Unknown
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        let names = (self.name.as_str(), other.name.as_str());
        names.0 == names.1
            || COERCIONS.iter().any(|(from, to)| [(*from, *to), (*to, *from)].contains(&names))
            || fwd_engine::shared_name(names.0).is_some_and(|it| it == names.1)
            || (names.0.starts_with(char::is_uppercase)
                && fwd_engine::are_related(names.0, names.1))
    }

    /// Whether it is an `Option` or `Result` of the other.
    fn is_around(&self, other: &Self) -> bool {
        matches!(self.name.as_str(), "Option" | "Result")
            && self.parts.first().is_some_and(|it| it.name != "_" && it.fit(other) == Fit::Same)
    }
}

fn is_plain(meaning: &Meaning<'_>) -> bool {
    let name = meaning.name();
    let is_deref = |it: &Item<'_>| it.header().and_then(|it| it.trait_name()) == Some("Deref");
    match meaning {
        Meaning::Own(all) => all.iter().all(|it| {
            it.kind() == Kind::Type
                && !it.signature().contains(&"type")
                && !it.impls().iter().any(is_deref)
        }),
        Meaning::Foreign(path) => {
            CLOSED.contains(&name)
                || COERCIONS.iter().any(|(from, to)| [*from, *to].contains(&name))
                || path.iter().any(|it| it == "collections")
        }
    }
}

fn arguments(arguments: &PathArguments) -> Vec<&Type> {
    let PathArguments::AngleBracketed(list) = arguments else { return Vec::new() };
    let types = list.args.iter().filter_map(|it| match it {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}

#[cfg(test)]
mod tests {
    use super::{Fit, Shape};

    #[test]
    fn only_what_no_alias_explains_is_another_type() {
        let source =
            "struct Node; struct Leaf; type Alias = Node; struct Smart; impl Deref for Smart {}";
        let (_folder, index) = crate::source::tests::package(&[("lib.rs", source)]);
        let user = index.items().next().unwrap();
        for (written, sibling, wanted) in [
            ("Option<&'a mut Vec<T>>", "Option<&[U]>", Fit::Same),
            ("&mut u8", "u8", Fit::Same),
            ("slice::IterMut<'_, T>", "Iter<'_, U>", Fit::Same),
            ("RwLockWriteGuard<'_, A>", "RwLockReadGuard<'_, A>", Fit::Same),
            ("&mut Self::Output", "&u8", Fit::Same),
            ("&mut Node", "&Alias", Fit::Unknown),
            ("&mut Smart", "&Leaf", Fit::Unknown),
            ("&mut Node", "&Leaf", Fit::Unlikely),
            ("&mut String", "&u8", Fit::Unlikely),
            ("impl Into<usize>", "usize", Fit::Unlikely),
            ("impl Iterator", "impl DoubleEndedIterator", Fit::Unlikely),
            ("impl DerefMut + 'a", "impl Deref + Clone", Fit::Same),
            ("Option<&mut Node>", "&Node", Fit::Other),
            ("Option<&mut T>", "&T", Fit::Other),
            ("Result<&mut u8, E>", "Option<&u8>", Fit::Other),
            ("(&mut u8, usize)", "(&u8, usize, bool)", Fit::Other),
            ("&mut u16", "&u8", Fit::Other),
        ] {
            let shape = |it| Shape::of(&syn::parse_str(it).unwrap(), user, &["T", "U"]);
            assert_eq!(shape(written).fit(&shape(sibling)), wanted, "{written}");
        }
    }
}
