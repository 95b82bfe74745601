//! Questions about how a type is spelled.

use syn::{GenericArgument, PathArguments, PathSegment, Type, TypeReference};

use crate::input::tokens::spelling;
use crate::vocabulary::standard;

const PRIMITIVES: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "u8", "u16",
    "u32", "u64", "u128", "usize",
];

pub(crate) fn is_primitive(name: &str) -> bool {
    PRIMITIVES.contains(&name)
}

/// The type inside any parentheses.
pub(crate) fn peel(ty: &Type) -> &Type {
    match ty {
        Type::Paren(inner) => peel(&inner.elem),
        Type::Group(inner) => peel(&inner.elem),
        _ => ty,
    }
}

pub(crate) fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match peel(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

pub(crate) fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

/// The type arguments of `name<…>`, if that is what `ty` is.
pub(crate) fn arguments<'t>(ty: &'t Type, name: &str) -> Option<Vec<&'t Type>> {
    let segment = last_segment(ty).filter(|segment| segment.ident == name)?;
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return None };
    let types = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    Some(types.collect())
}

/// The reference, if `ty` is `&mut T`.
pub(crate) fn mutable_reference(ty: &Type) -> Option<&TypeReference> {
    match peel(ty) {
        Type::Reference(reference) if reference.mutability.is_some() => Some(reference),
        _ => None,
    }
}

/// Whether it is `str` or `[T]`.
pub(crate) fn is_buffer(ty: &Type) -> bool {
    matches!(peel(ty), Type::Slice(_)) || is_named(ty, "str")
}

/// The paths of the traits among some bounds.
pub(crate) fn traits<'t>(
    bounds: impl IntoIterator<Item = &'t syn::TypeParamBound>,
) -> impl Iterator<Item = &'t syn::Path> {
    bounds.into_iter().filter_map(|bound| match bound {
        syn::TypeParamBound::Trait(bound) => Some(&bound.path),
        _ => None,
    })
}

/// The bounds that some generics put on the type `name`, wherever they are written.
pub(crate) fn bounds_of<'t>(
    name: &str,
    generics: &'t syn::Generics,
) -> Vec<&'t syn::TypeParamBound> {
    let mut bounds: Vec<&syn::TypeParamBound> = Vec::new();
    for param in generics.type_params().filter(|param| param.ident == name) {
        bounds.extend(&param.bounds);
    }
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let syn::WherePredicate::Type(it) = predicate
            && spelling(&it.bounded_ty) == name
        {
            bounds.extend(&it.bounds);
        }
    }
    bounds
}

/// Whether it is `dyn …` or `impl …`.
pub(crate) fn is_bounds(ty: &Type) -> bool {
    matches!(peel(ty), Type::TraitObject(_) | Type::ImplTrait(_))
}

/// Whether the spelling alone shows that it has no size.
pub(crate) fn is_unsized(ty: &Type) -> bool {
    is_buffer(ty) || matches!(peel(ty), Type::TraitObject(_))
}

/// Whether a type has no size, as far as its name and these generics show.
pub(crate) fn has_no_size(ty: &Type, generics: &syn::Generics) -> bool {
    is_unsized(ty)
        || last_segment(ty).is_some_and(|last| standard::is_unsized(&last.ident.to_string()))
        || bounds_of(&spelling(ty), generics).into_iter().any(is_maybe)
}

/// Whether `ty` is the listed `base`. Module paths and lifetimes do not count, and a base listed
/// without arguments stands for any.
pub(crate) fn is_base(ty: &Type, base: &Type) -> bool {
    let (Some(own), Some(listed)) = (last_segment(ty), last_segment(base)) else {
        return spelling(peel(ty)) == spelling(peel(base));
    };
    let arguments = |segment: &PathSegment| match &segment.arguments {
        PathArguments::AngleBracketed(list) => {
            let kept = list.args.iter().filter(|it| !matches!(it, GenericArgument::Lifetime(_)));
            kept.map(|argument| spelling(argument)).collect()
        }
        _ => Vec::new(),
    };
    own.ident == listed.ident
        && (listed.arguments.is_none() || arguments(own) == arguments(listed))
        && have_same_module(ty, base)
}

/// Whether some parameter is this base itself, not a reference to it.
#[cfg(feature = "attribute")]
pub(crate) fn takes_by_value(sig: &syn::Signature, base: &Type) -> bool {
    sig.inputs.iter().any(|it| matches!(it, syn::FnArg::Typed(typed) if is_base(&typed.ty, base)))
}

/// `a::Id` is not `b::Id`, but either may be `Id`.
fn have_same_module(left: &Type, right: &Type) -> bool {
    let (Type::Path(left), Type::Path(right)) = (peel(left), peel(right)) else { return true };
    let (left, right) = (left.path.segments.iter().rev(), right.path.segments.iter().rev());
    left.zip(right).all(|(left, right)| left.ident == right.ident)
}

/// Whether any parameter is `?Sized`.
pub(crate) fn may_be_unsized(generics: &syn::Generics) -> bool {
    let inline = generics.type_params().flat_map(|param| &param.bounds);
    let late = generics.where_clause.iter().flat_map(|clause| &clause.predicates).filter_map(
        |predicate| match predicate {
            syn::WherePredicate::Type(predicate) => Some(&predicate.bounds),
            _ => None,
        },
    );
    inline.chain(late.flatten()).any(is_maybe)
}

/// Whether this is `?Sized`.
pub(crate) fn is_maybe(bound: &syn::TypeParamBound) -> bool {
    matches!(bound, syn::TypeParamBound::Trait(bound) if bound.maybe.is_some())
}
