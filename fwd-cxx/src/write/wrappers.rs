//! The Rust side of a set: one name that takes every form.
//!
//! A trait stands for the set. Its `Self` is the first forwarded argument and its type parameters
//! are the others. It is implemented for each form of each class that can be passed.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Type};

use super::scope::outside;
use super::shims;
use crate::model::{Borrow, Descent, Form, Model, Outcome, Parameter, Passing, Set};
use crate::read::types;

/// The generated names follow the function's, and the parameters are the user's.
const LINTS: &str = "non_camel_case_types, non_snake_case, dead_code, deprecated, unused_lifetimes, clippy::all, clippy::pedantic, clippy::nursery";

pub(super) struct Wrapper<'a> {
    pub(super) model: &'a Model,
    at: usize,
    pub(super) set: &'a Set,
    /// The trait.
    pub(super) name: Ident,
    /// A type parameter for each forwarded argument.
    generics: Vec<Ident>,
    /// What goes on every item.
    pub(super) attrs: TokenStream,
}

/// One forwarded argument of one impl: the base itself, or a class derived from it.
pub(super) type Choice<'a> = (&'a Borrow, Option<&'a Descent>);

/// The trait of a free function has its name, unless that would hide one of the `types` or crates.
pub(super) fn of_set(model: &Model, at: usize, set: &Set, types: &[String]) -> TokenStream {
    let own: String = set.name.unraw().to_string();
    let name: Ident = match &set.class {
        Some(class) => format_ident!("{class}_{own}"),
        None if types.contains(&own)
            || own.starts_with(char::is_uppercase)
            || model.own_types.contains_key(&own) =>
        {
            format_ident!("{own}_arguments")
        }
        None => set.name.clone(),
    };
    let taken: Vec<String> = set
        .parameters
        .iter()
        .flat_map(|parameter| match &parameter.kind {
            Passing::AsWritten(ty) => types::words(ty),
            Passing::Forwarded(_) => Vec::new(),
        })
        .collect();
    let generics = (0..set.forwarded().count())
        .map(|at| format_ident!("{}", types::fresh(&format!("A{at}"), &taken)))
        .collect();
    let (conditions, lints) = (
        model.conditions.iter().chain(&set.conditions),
        LINTS.parse::<TokenStream>().unwrap_or_default(),
    );
    let wrapper =
        Wrapper { model, at, set, name, generics, attrs: quote!(#(#conditions)* #[allow(#lints)]) };

    let mut output = wrapper.declaration();
    for choices in wrapper.choices() {
        output.extend(
            set.results
                .iter()
                .map(|(form, outcome)| wrapper.implementation(&choices, *form, outcome)),
        );
    }
    output.extend(if set.forwards_receiver() { wrapper.refusals() } else { wrapper.function() });
    output
}

impl<'a> Wrapper<'a> {
    /// Every combination of classes for the forwarded arguments.
    fn choices(&self) -> Vec<Vec<Choice<'a>>> {
        self.set.forwarded().enumerate().fold(vec![Vec::new()], |partial, (at, borrow)| {
            let own = self.classes(borrow, at == 0 && self.set.forwards_receiver());
            partial
                .iter()
                .flat_map(|start| own.iter().map(move |choice| [&start[..], &[*choice]].concat()))
                .collect()
        })
    }

    pub(super) fn classes(&self, borrow: &'a Borrow, is_receiver: bool) -> Vec<Choice<'a>> {
        let model = self.model;
        // As in C++, a method of a derived class hides its base's of the same name.
        let is_hidden = |descent: &Descent| {
            let is_between = |class: &Ident| {
                model.descents.iter().any(|it| it.derived == *class && it.base == descent.base)
            };
            let above =
                model.descents.iter().filter(|it| it.derived == descent.derived).map(|it| &it.base);
            let mut line = above.chain([&descent.derived]).filter(|class| is_between(class));
            is_receiver
                && line.any(|class| {
                    model.methods.contains(&(class.to_string(), self.set.name.to_string()))
                })
        };
        let derived = model
            .descents
            .iter()
            .filter(|it| types::name(&borrow.target) == Some(&it.base) && !is_hidden(it));
        [None].into_iter().chain(derived.map(Some)).map(|descent| (borrow, descent)).collect()
    }

    /// The type in which a caller holds an argument.
    pub(super) fn holder(&self, (borrow, descent): Choice<'_>, form: Form) -> TokenStream {
        let target = descent.map_or_else(
            || borrow.target.clone(),
            |Descent { derived, .. }| syn::parse_quote!(#derived),
        );
        self.marked(&Borrow { target, ..borrow.clone() }.in_form(form), form.is_rvalue())
    }

    fn marked(&self, ty: &Type, is_expiring: bool) -> TokenStream {
        let (ty, core) = (outside(self.model, ty), &self.set.core);
        if is_expiring { quote!(#core::RvalueRef<#ty>) } else { quote!(#ty) }
    }

    /// What the Rust side calls a parameter. Outside the bridge, a name such as `None` or `MAX` may be
    /// that of a constant, and so a pattern.
    fn binding(&self, parameter: &Parameter) -> TokenStream {
        let name = parameter.name.unraw().to_string();
        if !name.starts_with(char::is_uppercase) {
            return parameter.name.to_token_stream();
        }
        let taken: Vec<String> = self.set.parameters.iter().map(|it| it.name.to_string()).collect();
        format_ident!("{}", types::fresh(&format!("the_{name}"), &taken)).into_token_stream()
    }

    /// The parameters, with these types for the forwarded ones.
    fn parameters(&self, forwarded: &[TokenStream]) -> Vec<TokenStream> {
        let mut forwarded = forwarded.iter();
        let parameters = self.set.parameters.iter().map(|parameter| {
            let name = self.binding(parameter);
            let ty = match &parameter.kind {
                Passing::Forwarded(_) => forwarded.next().to_token_stream(),
                Passing::AsWritten(ty) => outside(self.model, ty).into_token_stream(),
            };
            quote!(#name: #ty)
        });
        parameters.collect()
    }

    /// The trait's function, up to its result. `others` are the forwarded types after `Self`.
    pub(super) fn signature(&self, others: &[TokenStream]) -> TokenStream {
        let mut parameters = self.parameters(&[&[quote!(Self)], others].concat());
        let mut name = format_ident!("call_form");
        if self.set.forwards_receiver() {
            (parameters[0], name) = (quote!(self), self.set.name.clone());
        }
        let unsafety = self.set.is_unsafe.then(|| quote!(unsafe));
        quote!(#unsafety fn #name(#(#parameters),*))
    }

    pub(super) fn other_generics(&self) -> Vec<TokenStream> {
        self.generics[1..].iter().map(ToTokens::to_token_stream).collect()
    }

    fn docs(&self) -> TokenStream {
        let attrs = &self.set.attrs;
        let doc = format!(
            " Calls the overload of the C++ `{}` that suits the argument.",
            self.set.qualified()
        );
        let doc =
            (!attrs.iter().any(|attr| attr.path().is_ident("doc"))).then(|| quote!(#[doc = #doc]));
        quote!(#doc #(#attrs)*)
    }

    fn declaration(&self) -> TokenStream {
        let Self { name, attrs, model: Model { vis, .. }, set, .. } = self;
        let (lifetimes, others, title) = (&set.lifetimes, self.other_generics(), set.title());
        let signature = self.signature(&others);
        let docs = if set.forwards_receiver() { self.docs() } else { quote!(#[doc(hidden)]) };
        let doc = format!(" The arguments that `{title}` takes.");
        let diagnostic = self.diagnostic();
        let (parameter, clause) = set.forwards_receiver().then(|| self.gate()).unzip();
        quote! {
            #[doc = #doc]
            #attrs
            #diagnostic
            #vis trait #name<#(#lifetimes,)* #(#others,)* #parameter>: ::core::marker::Sized {
                /// What the overload for these arguments returns.
                type Output;

                #docs
                #signature -> Self::Output #clause;
            }
        }
    }

    /// What rustc says of an argument that no overload takes.
    pub(super) fn diagnostic(&self) -> TokenStream {
        let message = format!("`{}` does not take `{{Self}}`", self.set.title());
        let forms: Vec<_> = self.set.results.iter().map(|(form, _)| form.word()).collect();
        let note =
            format!("its forms are: {}; the bridge's `#[forwarding]` lists them", forms.join(", "));
        let is_pinned: bool = self.set.forwarded().next().is_some_and(|it| it.is_pinned);
        let borrow: &str = if is_pinned { "x.pin_mut()" } else { "&mut *x" };
        let usage: String = format!(
            "borrow the object itself, not what holds it: `{borrow}`, `&*x`, `rvalue({borrow})` or `rvalue(&*x)`"
        );
        quote!(#[diagnostic::on_unimplemented(message = #message, note = #note, note = #usage)])
    }

    pub(super) fn conditions(&self, choices: &[Choice<'_>]) -> Vec<&Attribute> {
        let steps =
            choices.iter().filter_map(|(_, descent)| *descent).flat_map(|descent| &descent.steps);
        steps.flat_map(|step| &self.model.upcasts[*step].conditions).collect()
    }

    fn implementation(&self, choices: &[Choice<'_>], form: Form, outcome: &Outcome) -> TokenStream {
        let Self { name, attrs, model: Model { module, .. }, set, .. } = self;
        let (core, lifetimes, conditions) = (&set.core, &set.lifetimes, self.conditions(choices));
        let holders: Vec<_> = choices.iter().map(|choice| self.holder(*choice, form)).collect();
        let (first, others) = (&holders[0], &holders[1..]);
        let mut descents = choices.iter().map(|(_, descent)| descent);
        let arguments = set.parameters.iter().enumerate().map(|(at, parameter)| {
            let mut value = if at == 0 && set.forwards_receiver() {
                quote!(self)
            } else {
                self.binding(parameter)
            };
            if let Passing::Forwarded(_) = parameter.kind {
                if form.is_rvalue() {
                    value = quote!(#core::forward_like::<#core::Lvalue, _>(#value));
                }
                for step in descents.next().into_iter().flatten().flat_map(|descent| &descent.steps)
                {
                    let upcast = shims::of_upcast(*step, form);
                    value = quote!(#module::#upcast(#value));
                }
            }
            value
        });
        let shim = shims::of_form(self.at, set, form);
        let mut call = quote!(#module::#shim(#(#arguments),*));
        if set.is_unsafe {
            call = quote!(unsafe { #call });
        }
        let mut output = outcome
            .ty
            .as_ref()
            .map_or_else(|| quote!(()), |ty| self.marked(ty, outcome.is_expiring));
        if outcome.is_expiring {
            call = if outcome.can_throw {
                quote!(::core::result::Result::map(#call, #core::rvalue))
            } else {
                quote!(#core::rvalue(#call))
            };
        }
        if outcome.can_throw {
            output = quote!(::core::result::Result<#output, ::cxx::Exception>);
        }
        let signature = self.signature(others);
        quote! {
            #attrs #(#conditions)*
            impl<#(#lifetimes),*> #name<#(#lifetimes,)* #(#others),*> for #first {
                type Output = #output;

                #[inline]
                #signature -> Self::Output {
                    #call
                }
            }
        }
    }

    /// A free function, or a method whose receiver is not forwarded.
    fn function(&self) -> TokenStream {
        let Self { name, attrs, generics, model: Model { vis, .. }, set, .. } = self;
        let (lifetimes, first, others, function, docs) =
            (&set.lifetimes, &generics[0], &generics[1..], &set.name, self.docs());
        let mut parameters =
            self.parameters(&generics.iter().map(ToTokens::to_token_stream).collect::<Vec<_>>());
        let mut arguments: Vec<_> =
            set.parameters.iter().map(|parameter| self.binding(parameter)).collect();
        if let (Some(_), Passing::AsWritten(ty)) = (&set.class, &set.parameters[0].kind) {
            let ty = outside(self.model, ty);
            (parameters[0], arguments[0]) = (quote!(self: #ty), quote!(self));
        }
        let (unsafety, call) =
            (set.is_unsafe.then(|| quote!(unsafe)), quote!(#first::call_form(#(#arguments),*)));
        let body = if set.is_unsafe { quote!(unsafe { #call }) } else { call };
        // The lifetimes of a class are its impl's.
        let class: Option<Type> = set
            .class
            .as_ref()
            .and_then(|_| types::borrow(&set.parameters[0].in_form(Form::Mutable)))
            .map(|it| outside(self.model, &it.target));
        let (outer, own): (Vec<_>, Vec<_>) = lifetimes
            .iter()
            .partition(|it| class.iter().any(|class| types::lifetimes(class).contains(it)));
        let rest = quote! {
            #unsafety fn #function<#(#own,)* #first: #name<#(#lifetimes,)* #(#others),*>, #(#others),*>(#(#parameters),*) -> #first::Output {
                #body
            }
        };
        match class {
            Some(class) => quote!(#attrs impl<#(#outer),*> #class { #docs #[inline] pub #rest }),
            None => quote!(#docs #attrs #[inline] #vis #rest),
        }
    }
}
