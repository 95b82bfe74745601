//! Writes out a deduced function: the public one, its trait, and an impl for each category.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{FnArg, GenericParam, ItemImpl, Signature, WherePredicate, parse_quote};

use super::by_value;
use super::merge::{Associated, is_mentioned};
use super::signature::Merged;
use crate::facts::parameters::Role;
use crate::input::attrs::{self, Meta};
use crate::input::function::Function;
use crate::input::span::{disown, generated};
use crate::input::tokens::{fresh, mentions, replace_self, spelling};
use crate::input::types;
use crate::items::delegate::{self, as_argument};
use crate::items::set::Set;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::build;

#[derive(Default)]
pub(crate) struct Deduced {
    /// What takes the place of the written function.
    pub(crate) in_place: TokenStream,
    /// The trait and its impls, which cannot stand inside an impl.
    pub(crate) beside: TokenStream,
}

struct Emitter<'a> {
    set: &'a Set<'a>,
    header: Option<&'a ItemImpl>,
    roles: &'a [Role],
    merged: Merged,
    core: TokenStream,
    /// The trait.
    name: Ident,
    arguments: Vec<TokenStream>,
}

pub(super) fn emit(
    set: &Set<'_>,
    header: Option<&ItemImpl>,
    forms: Vec<(Form, Function)>,
    mut merged: Merged,
    roles: &[Role],
    taken: &mut Vec<String>,
) -> Deduced {
    let arguments = delegate::name_parameters(&mut merged.sig, taken);
    // Two types in one module may each have a method of this name.
    let mut name = match header.and_then(|header| types::last_segment(&header.self_ty)) {
        Some(owner) => format_ident!("{}_{}", owner.ident, set.ident),
        None => set.ident.clone(),
    };
    name.set_span(generated(set.ident.span()));
    let emitter = Emitter { set, header, roles, merged, core: set.options.core(), name, arguments };

    let mut in_place = emitter.public(&forms[0].1, taken);
    let mut beside = emitter
        .declaration(&forms[0].1.vis, &forms.iter().map(|(form, _)| *form).collect::<Vec<_>>());
    for (at, (form, function)) in forms.into_iter().enumerate() {
        let (callee, function) = emitter.form_function(form, function);
        if header.is_some() {
            in_place.extend(function);
            beside.extend(emitter.implementation(at, form, &callee, &TokenStream::new()));
        } else {
            beside.extend(emitter.implementation(at, form, &callee, &function));
        }
    }
    Deduced { in_place, beside }
}

fn with_generics<'p>(
    sig: &Signature,
    params: &[GenericParam],
    bounds: impl Iterator<Item = &'p WherePredicate>,
) -> Signature {
    let mut sig = sig.clone();
    sig.generics.params.extend(params.iter().cloned());
    sig.generics.make_where_clause().predicates.extend(bounds.cloned());
    sig
}

impl Emitter<'_> {
    /// The written function's attributes that `keep` accepts, and those that decide if it exists.
    fn attrs(&self, keep: &dyn Fn(Meta<'_>) -> bool) -> TokenStream {
        let condition = self.set.condition.iter();
        let attrs = attrs::copy(&self.set.member.attrs, &|meta| meta.name == "cfg" || keep(meta));
        quote!(#(#[cfg(#condition)])* #attrs)
    }

    /// Every bound that holds for any category.
    fn bounds(&self) -> impl Iterator<Item = &WherePredicate> {
        self.merged.impl_bounds.iter().chain(&self.merged.bounds).chain(&self.merged.outlives)
    }

    /// Whether a bound speaks of `params` alone.
    fn is_within(&self, bound: &WherePredicate, params: &[GenericParam]) -> bool {
        let is_inside =
            |param: &GenericParam| params.iter().any(|it| spelling(it) == spelling(param));
        let mut mentioned = self
            .merged
            .trait_params
            .iter()
            .chain(&self.merged.method_params)
            .filter(|it| is_mentioned(it, bound))
            .peekable();
        mentioned.peek().is_some() && mentioned.all(is_inside) && !mentions(bound, "Self")
    }

    fn trait_path(&self) -> TokenStream {
        let (name, arguments) = (&self.name, self.merged.trait_params.iter().map(as_argument));
        if self.merged.trait_params.is_empty() {
            quote!(#name)
        } else {
            quote!(#name<#(#arguments),*>)
        }
    }

    fn trait_method(&self) -> Signature {
        let bounds =
            self.bounds().filter(|bound| !self.is_within(bound, &self.merged.trait_params));
        let mut sig = with_generics(&self.merged.sig, &self.merged.method_params, bounds);
        sig.ident = Ident::new("call_form", Span::call_site());
        sig.abi = None;
        sig
    }

    fn public(&self, written: &Function, taken: &mut Vec<String>) -> TokenStream {
        let (core, path) = (&self.core, self.trait_path());
        let category = Ident::new(&fresh("C", taken), Span::call_site());
        let merged = with_generics(
            &self.merged.sig,
            &self.merged.params,
            self.merged.bounds.iter().chain(&self.merged.outlives),
        );
        let mut sig: Signature = syn::parse2(replace_self(&merged, &category)).unwrap_or(merged);
        sig.generics.params.push(parse_quote!(#category: #path));
        let mut arguments = self.arguments.clone();
        for (at, input) in sig.inputs.iter_mut().enumerate() {
            let FnArg::Typed(typed) = input else { continue };
            match (&written.item.sig.inputs[at], self.roles[at]) {
                (_, Role::Forwarded) => {
                    let Some([lifetime, _, base]) = like_arguments(&typed.ty) else { continue };
                    let (attrs, name) = (&typed.attrs, &typed.pat);
                    let forward: TokenStream = if types::is_named(&typed.ty, "Lent") {
                        quote!(#core::cast::Lend)
                    } else {
                        quote!(#core::Forward)
                    };
                    arguments[at] = quote!(#(#attrs)* #forward::<#base, #category>::fwd(#name));
                    *typed.ty = build::ty(quote!(impl #forward<#lifetime, #base, #category>));
                }
                (FnArg::Receiver(receiver), _) => {
                    arguments[at] = receiver.self_token.to_token_stream();
                    *input =
                        FnArg::Receiver(syn::Receiver { mutability: None, ..receiver.clone() });
                }
                _ => {}
            }
        }
        let conversions = by_value::deduce(&mut sig, &self.set.options.bases, core, taken);
        let call = delegate::call(
            &quote!(<#category as #path>::call_form),
            self.merged.method_params.iter(),
            &quote!(#(#arguments),*),
            &sig,
        );
        let attrs = self
            .attrs(&|meta| is_for_callers(meta) || meta.is_lint() || meta.name == "track_caller");
        let vis = &written.vis;
        quote!(#attrs #[inline] #vis #sig { #conversions #call })
    }

    fn declaration(&self, vis: &syn::Visibility, forms: &[Form]) -> TokenStream {
        let (core, name, params, function) =
            (&self.core, &self.name, &self.merged.trait_params, names::text(self.set.ident));
        let bounds = self.bounds().filter(|bound| self.is_within(bound, params));
        let link = match self.header.and_then(|header| types::last_segment(&header.self_ty)) {
            Some(owner) => format!("[`{}::{function}`]", names::text(&owner.ident)),
            None => format!("[`{function}()`]"),
        };
        let doc = attrs::doc(&format!("The categories in which {link} takes its argument."));
        let missing: Vec<_> = [Form::Owned, Form::Frozen]
            .into_iter()
            .filter(|form| !forms.contains(form))
            .map(Form::word)
            .collect();
        let diagnostic = (!missing.is_empty()).then(|| {
            let message = format!("`{function}` takes no argument in category `{{Self}}`: it has no {} form", missing.join(" or "));
            let note = format!("borrow the argument, or add `{}` to the `#[forwarding]` of `{function}`; a generic caller needs the bound `C: {name}`", missing.join("` or `"));
            quote!(#[diagnostic::on_unimplemented(message = #message, label = "in category `{Self}`", note = #note)])
        });
        let associated = self.merged.associated.iter().map(|it| self.associated_type(it, None));
        let (attrs, passed, method) = (
            self.attrs(&|it| it.name == "doc" && !it.is_doc_text()),
            self.attrs(&|it| it.name == "track_caller"),
            disown(self.trait_method().into_token_stream()),
        );
        let is_lent = |(input, role): (&FnArg, &Role)| matches!((input, role), (FnArg::Typed(it), Role::Forwarded) if types::is_named(&it.ty, "Lent"));
        let is_unsized: bool = self.merged.sig.inputs.iter().zip(self.roles).any(is_lent);
        let category: TokenStream =
            if is_unsized { quote!(cast::Borrowing) } else { quote!(Category) };
        let item = disown(quote! {
            #vis trait #name<#(#params),*>: #core::#category where #(#bounds,)* {
                #(#associated)*
                #[doc(hidden)]
                #passed
                #method;
            }
        });
        quote!(#doc #attrs #diagnostic #item)
    }

    /// Its declaration, or its definition for the form at an index.
    fn associated_type(&self, associated: &Associated, form: Option<usize>) -> TokenStream {
        let Associated { name, params, types } = associated;
        let in_scope = [&self.merged.trait_params[..], params].concat();
        let bounds = self.bounds().filter(|bound| {
            self.is_within(bound, &in_scope) && !self.is_within(bound, &self.merged.trait_params)
        });
        match form {
            Some(at) => {
                let ty = &types[at];
                quote!(type #name<#(#params),*> = #ty where #(#bounds,)*;)
            }
            None => {
                let doc = attrs::doc(&format!("`{}`, in this category.", spelling(&types[0])));
                quote!(#doc type #name<#(#params),*> where #(#bounds,)*;)
            }
        }
    }

    /// The private function that holds one form's body, and the path that calls it.
    fn form_function(&self, form: Form, mut function: Function) -> (TokenStream, TokenStream) {
        let name = format_ident!(
            "__{}_{}",
            names::text(self.set.ident).trim_matches('_'),
            form.word(),
            span = generated(self.set.ident.span())
        );
        function.vis = syn::Visibility::Inherited;
        function.item.sig.ident = name.clone();
        for bound in &self.merged.outlives {
            delegate::add_bound(&mut function.item.sig.generics, bound.clone());
        }
        // A `Vec` base is no slice, so clippy must not see `&Vec<T>` and ask for one.
        let category = form.category(&self.core);
        for ((input, merged), role) in
            function.item.sig.inputs.iter_mut().zip(&self.merged.sig.inputs).zip(self.roles)
        {
            if let (FnArg::Typed(own), FnArg::Typed(merged), Role::Forwarded, false) =
                (input, merged, role, form.consumes())
                && !types::is_named(&merged.ty, "Lent")
            {
                *own.ty = build::ty(replace_self(&merged.ty, &category));
            }
        }
        let attrs = self.attrs(&|meta| meta.is_copied() && !is_for_callers(meta));
        let inline =
            attrs::find(&self.set.member.attrs, "inline").is_empty().then(|| quote!(#[inline]));
        let owner = self.header.map(|header| &header.self_ty).map(|ty| quote!(<#ty>::));
        let function = disown(function.into_token_stream());
        (quote!(#owner #name), quote!(#attrs #inline #function))
    }

    fn implementation(
        &self,
        at: usize,
        form: Form,
        callee: &TokenStream,
        nested: &TokenStream,
    ) -> TokenStream {
        let (core, path, params) = (&self.core, self.trait_path(), &self.merged.trait_params);
        let category = form.category(core);
        let bounds = self
            .bounds()
            .filter(|bound| self.is_within(bound, params))
            .chain(&self.merged.form_bounds[at]);
        let associated = self.merged.associated.iter().map(|it| self.associated_type(it, Some(at)));
        let arguments = self.merged.sig.inputs.iter().zip(&self.arguments).zip(self.roles).map(
            |((input, argument), role)| match input {
                FnArg::Typed(syn::PatType { attrs, pat, .. })
                    if form == Form::Frozen && *role == Role::Forwarded =>
                {
                    quote!(#(#attrs)* #core::__private::thaw(#pat))
                }
                _ => argument.clone(),
            },
        );
        let sig = self.trait_method();
        let call =
            delegate::call(callee, self.merged.params.iter(), &quote!(#(#arguments),*), &sig);
        let (attrs, passed, sig) = (
            self.attrs(&|_| false),
            self.attrs(&|it| it.name == "track_caller"),
            disown(sig.into_token_stream()),
        );
        quote! {
            #attrs
            #[automatically_derived]
            impl<#(#params),*> #path for #category where #(#bounds,)* {
                #(#associated)*
                #[inline]
                #passed
                #sig {
                    #nested
                    #call
                }
            }
        }
    }
}

/// Whether an attribute describes the function to its callers, not its body to the compiler.
fn is_for_callers(meta: Meta<'_>) -> bool {
    matches!(meta.name, "doc" | "deprecated" | "must_use")
}

/// The three arguments of `Like<'a, C, Base>`.
fn like_arguments(ty: &syn::Type) -> Option<[syn::GenericArgument; 3]> {
    let syn::PathArguments::AngleBracketed(list) = &types::last_segment(ty)?.arguments else {
        return None;
    };
    list.args.iter().cloned().collect::<Vec<_>>().try_into().ok()
}
