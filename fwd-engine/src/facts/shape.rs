//! Where, in a result or argument type, the parts to convert stand.

use syn::{GenericArgument, PathArguments, Type, TypeParamBound};

use crate::input::types;

/// Where the parts to convert stand in a type.
pub(crate) enum Shape<'t> {
    Same,
    Part(&'t Type),
    Option(Box<Self>),
    /// Also an alias of `Result` that fixes the error.
    Result(Box<Self>, Box<Self>),
    Tuple(Vec<Self>),
    Iterator(Box<Self>),
}

/// A type that a conversion looks through, with the types directly inside it.
pub(crate) enum Wrapper {
    Option,
    Result,
    Tuple,
    Iterator,
}

pub(crate) fn unwrap(ty: &Type) -> Option<(Wrapper, Vec<&Type>)> {
    match types::peel(ty) {
        Type::Tuple(tuple) => Some((Wrapper::Tuple, tuple.elems.iter().collect())),
        Type::ImplTrait(opaque) => {
            opaque.bounds.iter().find_map(item).map(|item| (Wrapper::Iterator, vec![item]))
        }
        _ => (types::arguments(ty, "Option").map(|inner| (Wrapper::Option, inner)))
            .or_else(|| types::arguments(ty, "Result").map(|inner| (Wrapper::Result, inner))),
    }
}

/// The types that [`unwrap`] finds, to be changed.
pub(crate) fn inside(ty: &mut Type) -> Vec<&mut Type> {
    let paths: Vec<&mut syn::Path> = match ty {
        Type::Paren(inner) => return inside(&mut inner.elem),
        Type::Tuple(tuple) => return tuple.elems.iter_mut().collect(),
        Type::Path(path) => vec![&mut path.path],
        Type::ImplTrait(opaque) => (opaque.bounds.iter_mut())
            .filter(|bound| item(bound).is_some())
            .filter_map(|bound| {
                if let TypeParamBound::Trait(it) = bound { Some(&mut it.path) } else { None }
            })
            .collect(),
        _ => Vec::new(),
    };
    let lists = paths.into_iter().take(1).filter_map(|path| {
        match &mut path.segments.last_mut()?.arguments {
            PathArguments::AngleBracketed(list) => Some(&mut list.args),
            _ => None,
        }
    });
    let types = lists.flatten().filter_map(|argument| match argument {
        GenericArgument::Type(ty) | GenericArgument::AssocType(syn::AssocType { ty, .. }) => {
            Some(ty)
        }
        _ => None,
    });
    types.collect()
}

/// The `T` of `Iterator<Item = T>` and its kin.
fn item(bound: &TypeParamBound) -> Option<&Type> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    let last =
        bound.path.segments.last().filter(|last| last.ident.to_string().ends_with("Iterator"))?;
    match &last.arguments {
        PathArguments::AngleBracketed(list) => match list.args.first()? {
            GenericArgument::AssocType(binding) if binding.ident == "Item" => Some(&binding.ty),
            _ => None,
        },
        _ => None,
    }
}

impl<'t> Shape<'t> {
    /// `is_part` gets each piece of `ty`, and what stands in the same place of `other`.
    pub(crate) fn of(
        ty: &'t Type,
        other: Option<&Type>,
        is_part: &dyn Fn(&Type, Option<&Type>) -> bool,
    ) -> Self {
        if is_part(ty, other) {
            return Self::Part(ty);
        }
        let Some((wrapper, inner)) = unwrap(ty) else { return Self::Same };
        let others = other.and_then(unwrap).map(|(_, others)| others).unwrap_or_default();
        let shapes: Vec<Self> = (inner.into_iter().enumerate())
            .map(|(at, inner)| Self::of(inner, others.get(at).copied(), is_part))
            .collect();
        if shapes.iter().all(Self::is_same) {
            return Self::Same;
        }
        let mut shapes = shapes.into_iter();
        let mut next = || Box::new(shapes.next().unwrap_or(Self::Same));
        match wrapper {
            Wrapper::Option => Self::Option(next()),
            Wrapper::Result => Self::Result(next(), next()),
            Wrapper::Iterator => Self::Iterator(next()),
            Wrapper::Tuple => Self::Tuple(shapes.collect()),
        }
    }

    pub(crate) fn is_same(&self) -> bool {
        matches!(self, Self::Same)
    }
}
