//! Keeps a method call from dereferencing its way to another overload.
//!
//! Method lookup derefs a receiver until some impl fits, and `&T` always would. So the set's own trait
//! is implemented for the other holders too, which stops the lookup wherever the trait is in scope. Those
//! impls have another type for a last parameter, with which the method cannot be called.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::scope::outside;
use super::wrappers::{Choice, Wrapper};
use crate::model::{Borrow, Form};

/// How many smart pointers may stand between an `RvalueRef` and its object.
const MAX_POINTERS: usize = 3;

impl Wrapper<'_> {
    fn bound(&self) -> Ident {
        format_ident!("__{}_form", self.name)
    }

    /// The trait's last parameter, and its method's `where` clause.
    pub(super) fn gate(&self) -> (TokenStream, TokenStream) {
        let bound: Ident = self.bound();
        (quote!(__Refused = ()), quote!(where (): #bound<__Refused>))
    }

    pub(super) fn refusals(&self) -> TokenStream {
        let (attrs, vis, bound) = (&self.attrs, &self.model.vis, self.bound());
        let diagnostic: String = self.diagnostic().to_string().replace("`{Self}`", "this receiver");
        let diagnostic: TokenStream = diagnostic.parse().unwrap_or_default();
        let classes =
            self.set.forwarded().take(1).flat_map(|receiver| self.classes(receiver, true));
        let impls = classes.map(|choice| self.refusals_of(choice));
        quote! {
            #[doc(hidden)]
            #attrs
            #diagnostic
            #vis trait #bound<Refused> {}

            #attrs
            impl #bound<()> for () {}

            #(#impls)*
        }
    }

    fn refusals_of(&self, choice: Choice<'_>) -> TokenStream {
        let (borrow, descent): Choice<'_> = choice;
        let (core, mut output): (&TokenStream, TokenStream) = (&self.set.core, TokenStream::new());
        let repinned: Borrow = Borrow { is_pinned: !borrow.is_pinned, ..borrow.clone() };
        let missing = Form::ALL.into_iter().filter(|form| {
            *form != Form::Shared && self.set.results.iter().all(|it| it.0 != *form)
        });
        let others =
            [Form::Mutable, Form::Owned].map(|form| self.holder((&repinned, descent), form));
        for holder in missing.map(|form| self.holder(choice, form)).chain(others) {
            output.extend(self.refusal(choice, &holder, &holder, None));
        }
        let class: syn::Type = outside(
            self.model,
            &descent.map_or_else(
                || borrow.target.clone(),
                |it| {
                    let derived: &Ident = &it.derived;
                    syn::parse_quote!(#derived)
                },
            ),
        );
        let mut bound: TokenStream = quote!(::core::ops::Deref<Target = #class>);
        for pointers in 1..=MAX_POINTERS {
            bound = quote!(::core::ops::Deref<Target: #bound>);
            let marker: TokenStream = quote!((*const #class, [(); #pointers]));
            output.extend(self.refusal(
                choice,
                &quote!(#core::RvalueRef<__Holder>),
                &marker,
                Some(quote!(__Holder: #bound)),
            ));
        }
        output
    }

    /// `marker` keeps this impl apart from all the others.
    fn refusal(
        &self,
        choice: Choice<'_>,
        holder: &TokenStream,
        marker: &TokenStream,
        parameter: Option<TokenStream>,
    ) -> TokenStream {
        let (name, attrs, lifetimes, others) =
            (&self.name, &self.attrs, &self.set.lifetimes, self.other_generics());
        let (conditions, signature) = (self.conditions(&[choice]), self.signature(&others));
        quote! {
            #[doc(hidden)]
            #attrs #(#conditions)*
            #[allow(unused_variables)]
            #[diagnostic::do_not_recommend]
            impl<#(#lifetimes,)* #(#others,)* #parameter> #name<#(#lifetimes,)* #(#others,)* #marker> for #holder {
                type Output = ();

                #signature {
                    ::core::unreachable!("its bound does not hold")
                }
            }
        }
    }
}
