//! What an item goes by, so that a generated one can be matched with one in the source.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, GenericParam, ItemImpl, PathArguments, Type};

/// An identifier's text, less any `r#`.
pub(crate) fn name(ident: &Ident) -> String {
    ident.to_string().trim_start_matches("r#").to_owned()
}

/// The name of the type that an impl is for, behind any reference.
pub(crate) fn subject(ty: &Type) -> String {
    match ty {
        Type::Reference(reference) => subject(&reference.elem),
        Type::Paren(inner) => subject(&inner.elem),
        Type::Path(ty) => ty.path.segments.last().map(|last| name(&last.ident)).unwrap_or_default(),
        _ => String::new(),
    }
}

/// The trait and type of an impl, whatever its lifetimes and parameters are called.
pub(crate) fn of_impl(header: &ItemImpl) -> String {
    let mut plain: Plain =
        Plain { parameters: parameters(&header.generics, false), seen: Vec::new() };
    let mut ty: Type = (*header.self_ty).clone();
    plain.visit_type_mut(&mut ty);
    let own: String = spell(&ty);
    let Some(mut last) = header.trait_.as_ref().and_then(|(path, _)| path.segments.last().cloned())
    else {
        return format!("impl {own}");
    };
    plain.visit_path_segment_mut(&mut last);
    // An operator's right operand is `Self` unless it says otherwise.
    let arguments: String = spell(&last.arguments).replace("Self", &own);
    let arguments: &str = if arguments == format!("<{own}>") { "" } else { &arguments };
    format!("impl {}{arguments} for {own}", name(&last.ident))
}

/// The same text for the same tokens, however they were spaced.
pub(crate) fn spell(syntax: &dyn ToTokens) -> String {
    syntax.to_token_stream().to_string().replace(' ', "")
}

/// The names of the lifetimes that some generics declare, or of their other parameters.
pub(crate) fn parameters(generics: &syn::Generics, lifetimes: bool) -> Vec<Ident> {
    let names = generics.params.iter().filter_map(|param| match param {
        GenericParam::Lifetime(it) => lifetimes.then(|| it.lifetime.ident.clone()),
        GenericParam::Type(syn::TypeParam { ident, .. })
        | GenericParam::Const(syn::ConstParam { ident, .. }) => (!lifetimes).then(|| ident.clone()),
    });
    names.collect()
}

struct Plain {
    parameters: Vec<Ident>,
    seen: Vec<Ident>,
}

impl VisitMut for Plain {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        reference.lifetime = None;
        self.visit_type_mut(&mut reference.elem);
    }

    fn visit_path_arguments_mut(&mut self, arguments: &mut PathArguments) {
        if let PathArguments::AngleBracketed(list) = arguments {
            let all = std::mem::take(&mut list.args).into_iter();
            list.args = all.filter(|it| !matches!(it, GenericArgument::Lifetime(_))).collect();
            if list.args.is_empty() {
                *arguments = PathArguments::None;
            }
        }
        visit_mut::visit_path_arguments_mut(self, arguments);
    }

    fn visit_ident_mut(&mut self, ident: &mut Ident) {
        if self.parameters.contains(ident) {
            if !self.seen.contains(ident) {
                self.seen.push(ident.clone());
            }
            *ident =
                quote::format_ident!("_{}", self.seen.iter().take_while(|it| *it != ident).count());
        }
    }
}

/// Pairs each generic parameter of generated code with what the source calls it.
#[derive(Default)]
pub(crate) struct Renaming(Vec<(bool, Ident, Ident)>);

impl Renaming {
    pub(crate) fn between(generated: &syn::Generics, existing: &syn::Generics) -> Self {
        let mut pairs: Vec<(bool, Ident, Ident)> = Vec::new();
        for lifetimes in [true, false] {
            let (old, new): (Vec<Ident>, Vec<Ident>) =
                (parameters(generated, lifetimes), parameters(existing, lifetimes));
            if old.len() == new.len() && old.iter().any(|it| !new.contains(it)) {
                pairs.extend(old.into_iter().zip(new).map(|(old, new)| (lifetimes, old, new)));
            }
        }
        Self(pairs)
    }

    pub(crate) fn apply(&self, tokens: TokenStream) -> TokenStream {
        if self.0.is_empty() {
            return tokens;
        }
        let mut after_tick: bool = false;
        let trees = tokens.into_iter().map(|tree| {
            let is_lifetime: bool = std::mem::replace(
                &mut after_tick,
                matches!(&tree, TokenTree::Punct(it) if it.as_char() == '\''),
            );
            let mut new: TokenTree = match &tree {
                TokenTree::Group(group) => {
                    Group::new(group.delimiter(), self.apply(group.stream())).into()
                }
                TokenTree::Ident(word) => {
                    let pair =
                        self.0.iter().find(|(kind, old, _)| *kind == is_lifetime && old == word);
                    pair.map_or(word, |(.., new)| new).clone().into()
                }
                other => other.clone(),
            };
            new.set_span(tree.span());
            new
        });
        trees.collect()
    }
}
