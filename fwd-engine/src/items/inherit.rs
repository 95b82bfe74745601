//! `inherit = Trait`: the sets of an impl, for every type that has the impl's type as a base.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{Error, FnArg, ItemImpl, Lifetime, ReceiverKind, Visibility};

use crate::input::attrs;
use crate::input::function::Function;
use crate::input::member::Member;
use crate::input::span::{disown, generated_name};
use crate::input::tokens::{self, fresh, names_in, replace_self, spelling};
use crate::input::visit::Walks;
use crate::items::delegate;
use crate::vocabulary::names;

/// `methods` are the written and generated methods of the impl's sets.
pub(super) fn expand(
    name: &Ident,
    header: &ItemImpl,
    methods: &[TokenStream],
    core: &TokenStream,
) -> syn::Result<TokenStream> {
    delegate::check_named_lifetimes(&header.self_ty)?;
    // A trait's methods are as visible as the trait, so each visibility needs a trait of its own.
    let mut groups: Vec<(Visibility, TokenStream)> = Vec::new();
    for (vis, method) in methods.iter().filter_map(|method| provided(method, header, core)) {
        match groups.iter_mut().find(|(known, _)| spelling(known) == spelling(&vis)) {
            Some((_, methods)) => methods.extend(method),
            None => groups.push((vis, method)),
        }
    }
    if groups.is_empty() {
        return Err(Error::new(
            name.span(),
            "no set here takes `self`, so there is nothing to inherit; remove `inherit`",
        ));
    }
    groups.sort_by_key(|(vis, _)| match vis {
        Visibility::Public(_) => 0,
        Visibility::Restricted(restricted) => 1 + u8::from(!restricted.path.is_ident("crate")),
        Visibility::Inherited => 3,
    });
    let traits = groups.iter().enumerate().map(|(at, (vis, methods))| {
        let name = if at == 0 { name.clone() } else { format_ident!("__{}{at}", name) };
        let hidden = (at > 0).then(|| quote!(#[doc(hidden)]));
        let inherited = inherited_trait(&name, vis, methods, header, core);
        quote!(#hidden #inherited)
    });
    Ok(traits.collect())
}

fn inherited_trait(
    name: &Ident,
    vis: &Visibility,
    methods: &TokenStream,
    header: &ItemImpl,
    core: &TokenStream,
) -> TokenStream {
    let (base, generics) = (&header.self_ty, &header.generics);
    let name = generated_name(name);
    let params: Vec<_> = generics.params.iter().map(|param| replace_self(param, base)).collect();
    let (arguments, clause) =
        (generics.split_for_impl().1, replace_self(&generics.where_clause, base));
    let derived = Ident::new(&fresh("Derived", &mut names_in(header)), Span::call_site());
    let doc = attrs::doc(&format!(
        "The accessors of `{}`, for every type that has it as a base.",
        spelling(base)
    ));
    let declaration = disown(quote! {
        #vis trait #name<#(#params),*>: #core::AsBase<#base> #clause {
            #methods
        }
    });
    quote! {
        #doc
        #declaration

        #[automatically_derived]
        impl<#(#params,)* #derived: #core::AsBase<#base> + ?::core::marker::Sized> #name #arguments for #derived #clause {}
    }
}

/// The trait's version of a method, if its receiver can be found in a derived type. A pinned one
/// cannot: nothing says that the base is pinned when the derived type is.
fn provided(
    method: &TokenStream,
    header: &ItemImpl,
    core: &TokenStream,
) -> Option<(Visibility, TokenStream)> {
    let (base, tokens) = (&header.self_ty, tokens::reread(method.clone()));
    let member = Member::new(&tokens);
    let function = Function::header_of(&member).ok()?;
    let mut sig: syn::Signature = syn::parse2(replace_self(&function.item.sig, base)).ok()?;
    let mut taken = [names_in(header), names_in(&sig)].concat();
    let arguments = delegate::name_parameters(&mut sig, &mut taken);
    let FnArg::Receiver(receiver) = sig.inputs.first_mut()? else { return None };
    receiver.mutability = None;
    let this = receiver.self_token;
    let (upcast, bound) = match &mut receiver.kind {
        ReceiverKind::Value => {
            let bound = quote!(Self: #core::IntoBase<#base> + ::core::marker::Sized);
            (quote!(#core::IntoBase::<#base>::into_base(#this)), Some(bound))
        }
        ReceiverKind::Reference(_, lifetime, mutability) => {
            let method = if mutability.is_some() { quote!(as_base_mut) } else { quote!(as_base) };
            // `Self` outlives the borrow, but a generic base is not known to.
            let bound = (!header.generics.params.is_empty()).then(|| {
                let lifetime = lifetime.get_or_insert_with(|| {
                    let new = Lifetime::new(&fresh("'a", &mut taken), Span::call_site());
                    sig.generics.params.insert(0, syn::parse_quote!(#new));
                    new
                });
                delegate::Elided(lifetime).walk().visit_return_type_mut(&mut sig.output);
                quote!(#base: #lifetime)
            });
            (quote!(#core::AsBase::<#base>::#method(#this)), bound)
        }
        _ => return None,
    };
    sig.generics
        .make_where_clause()
        .predicates
        .extend(bound.and_then(|bound| syn::parse2::<syn::WherePredicate>(bound).ok()));
    sig.constness = None;
    let name = &sig.ident;
    let call = delegate::call(
        &quote!(<#base>::#name),
        sig.generics.params.iter(),
        &quote!(#upcast, #(#arguments),*),
        &sig,
    );
    let owner = crate::input::types::last_segment(base)
        .map(|last| names::text(&last.ident))
        .unwrap_or_default();
    let doc = attrs::doc(&format!("Calls [`{owner}::{}`] on the base.", names::text(name)));
    let attrs = attrs::copy(&member.attrs, &|meta| {
        meta.is_copied()
            && matches!(meta.name, "cfg" | "deprecated" | "doc" | "must_use" | "track_caller")
    });
    let allow = member.has("deprecated").then(|| quote!(#[allow(deprecated)]));
    let method = disown(quote!(#sig { #call }));
    Some((function.vis, quote!(#doc #attrs #allow #[inline] #method)))
}
