//! An impl of an operator, and the other mixes of owned and borrowed operands.

mod bounds;
mod recursion;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Generics, ItemImpl, Path, PathArguments, Type};

use super::output::Output;
use crate::check::options as check;
use crate::emit;
use crate::facts::block::{Block, Header};
use crate::input::error::Errors;
use crate::input::function::{Function, parameter_name};
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::{disown, generated};
use crate::input::tokens::{Code, mentions, names_in, replace_self, spelling, to_stream};
use crate::input::{attrs, form_attr, markers, types};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::vocabulary::operators::{self, Operator};

pub(super) struct Written<'w> {
    header: &'w ItemImpl,
    /// The trait, without arguments.
    path: Path,
    operator: Operator,
    /// The left operand, then any right one, with no `Self` in them.
    operands: Vec<Type>,
    options: &'w Options,
}

/// How a mix takes one operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Taken {
    AsWritten,
    /// By value, where it is written with `&`.
    Owned,
    /// With `&`, where it is written by value.
    Copied,
}

struct Mix {
    taken: Vec<Taken>,
    /// It is the binary operator that goes with a written `…Assign`.
    is_binary: bool,
}

/// An impl with a twin or a `&mut` among its operands is a whole item like any other.
pub(super) fn of<'w>(block: &'w Block<'_>, options: &'w Options) -> Option<Written<'w>> {
    let Header::Impl(header) = &block.header else { return None };
    let mut path: Path = header.trait_.as_ref()?.0.clone();
    let last: &mut syn::PathSegment = path.segments.last_mut()?;
    let operator: Operator = operators::of_trait(&names::text(&last.ident))?;
    let mut operands: Vec<Type> = vec![(*header.self_ty).clone()];
    match std::mem::take(&mut last.arguments) {
        _ if operator == Operator::Unary => {}
        PathArguments::AngleBracketed(list) => {
            operands.push(syn::parse2(replace_self(list.args.first()?, &header.self_ty)).ok()?)
        }
        _ => operands.push(operands[0].clone()),
    }
    let is_mutable = |word: &String| matches!(&**word, "mut" | "by_form") || options.has_twin(word);
    let has_twin = operands.iter().any(|ty| names_in(ty).iter().any(is_mutable))
        || options.forms.iter().any(|request| request.name.is_some());
    (!has_twin).then_some(Written { header, path, operator, operands, options })
}

impl Written<'_> {
    pub(super) fn expand(
        &self,
        item: &Member<'_>,
        members: &[Member<'_>],
        errors: &mut Errors,
    ) -> Output {
        self.check(item, members, errors);
        let plain = members
            .iter()
            .map(|it| if it.is_inner_attribute() { to_stream(it.whole) } else { it.as_written() });
        let mut written = item.opening();
        item.braced(plain.collect()).to_tokens(&mut written);
        let mut output = Output::of(written);
        let mixes: Vec<Mix> = self.mixes(members);
        if mixes.is_empty() {
            let message = "no operand of this impl can be taken another way: it has no size, may be a reference itself, lends to the result or is left out by `not(owned)`; remove `#[forwarding]`";
            errors.add(self.header.self_ty.span(), message);
        }
        self.check_recursion(members, &mixes, errors);
        for mix in &mixes {
            let is_borrowed = referent(&self.operand(0, mix)).is_some();
            let form: Form = if is_borrowed { Form::Shared } else { Form::Owned };
            output.sibling(form, item.keyword_span(), self.implementation(mix, item, members));
        }
        output
    }

    fn check(&self, item: &Member<'_>, members: &[Member<'_>], errors: &mut Errors) {
        let refused: [&str; 9] = [
            "frozen", "pinned", "all", "rename", "unsafe", "deduce", "inherit", "visitor", "crate",
        ];
        check::refuse(self.options, &refused, "an operator", errors);
        check::no_bases(self.options, "an operator takes no base", errors);
        let is_assigning = matches!(self.operator, Operator::Assigning(..));
        if let Some(span) = self.options.span_of("owned").filter(|_| !is_assigning) {
            errors.add(span, "`owned` adds `a + b` to an impl of `a += b`, and this operator has its owned mixes already; remove it");
        }
        for (form, span) in
            self.options.without.iter().filter(|it| it.0 != Form::Owned || is_assigning)
        {
            errors.add(
                *span,
                format!("this operator has no {} mixes to leave out; remove it", form.word()),
            );
        }
        for member in members.iter().chain([item]) {
            form_attr::refuse(
                &member.attrs,
                "an operator's mixes are not forms, so write its attributes plainly",
                errors,
            );
        }
        members.iter().for_each(|member| check::misplaced_only(member, errors));
        if let Some(marker) = members.iter().find_map(|member| markers::first(member.tokens)) {
            errors.add(marker.span(), "every mix of an operator calls this one body, so a marker has no effect; remove it");
        }
    }

    fn check_recursion(&self, members: &[Member<'_>], mixes: &[Mix], errors: &mut Errors) {
        let functions = members.iter().filter(|it| it.keyword() == "fn");
        for mut function in functions.filter_map(|it| Function::of(it).ok()) {
            let described = |mix: &Mix| {
                let method = match self.operator {
                    Operator::Assigning(_, binary) if mix.is_binary => binary.to_owned(),
                    _ => function.item.sig.ident.to_string(),
                };
                let operands = (0..mix.taken.len()).map(|at| self.operand(at, mix));
                (method, operands.map(|it| recursion::operand(&it)).collect())
            };
            let mixes: Vec<_> = mixes.iter().map(described).collect();
            let mut parameters: Vec<_> = self.operands.iter().map(recursion::operand).collect();
            parameters[0].1 += usize::from(matches!(self.operator, Operator::Assigning(..)));
            let output = members.iter().find(|it| it.keyword() == "type");
            let output = output.map(|it| spelling(&to_stream(it.tokens)));
            let is_closed = output.is_none_or(|it| it.contains(&parameters[0].0));
            if let Some(span) = recursion::find(&mut function, parameters, &mixes, is_closed) {
                errors.add(span, "this uses a mix that the attribute adds, which calls this body back without end; compute it from the operands' fields");
            }
        }
    }

    fn mixes(&self, members: &[Member<'_>]) -> Vec<Mix> {
        let is_assigning = matches!(self.operator, Operator::Assigning(..));
        let is_all_owned =
            self.operands.iter().skip(usize::from(is_assigning)).all(|it| referent(it).is_none());
        let mut all: Vec<Vec<Taken>> = vec![Vec::new()];
        for (at, ty) in self.operands.iter().enumerate() {
            let other: Option<Taken> = match referent(ty) {
                _ if at == 0 && is_assigning => None,
                Some(_) => self.can_own(at, members).then_some(Taken::Owned),
                None => (is_all_owned && !self.may_be_reference(at)).then_some(Taken::Copied),
            };
            let ways = || [Taken::AsWritten].into_iter().chain(other);
            all = all
                .iter()
                .flat_map(|start| ways().map(|way| [&start[..], &[way]].concat()))
                .collect();
        }
        let mix =
            |is_binary: bool| move |taken: &Vec<Taken>| Mix { taken: taken.clone(), is_binary };
        let mut mixes: Vec<Mix> = all[1..].iter().map(mix(false)).collect();
        if is_assigning && self.options.has("owned") {
            mixes.extend(all.iter().map(mix(true)));
        } else if !is_assigning && !self.options.without.is_empty() {
            mixes.retain(|mix| referent(&self.operand(0, mix)).is_some());
        }
        mixes
    }

    /// Whether an operand that is written with `&` can come by value.
    fn can_own(&self, at: usize, members: &[Member<'_>]) -> bool {
        let Type::Reference(reference) = types::peel(&self.operands[at]) else { return false };
        let types = members.iter().filter(|it| it.keyword() == "type");
        let mut kept: Vec<String> = types.flat_map(|it| names_in(&to_stream(it.tokens))).collect();
        let is_self = kept.iter().any(|word| word == "Self");
        if is_self || matches!(self.operator, Operator::Assigning(..)) {
            kept.extend(names_in(&self.operands[0]));
        }
        let lifetime = reference.lifetime.as_ref();
        let lends = (at == 0 && is_self)
            || lifetime.is_some_and(|it| it.ident == "static" || kept.contains(&it.to_string()));
        !lends
            && !types::has_no_size(&reference.elem, &self.header.generics)
            && !self.is_free(&reference.elem, at)
    }

    fn may_be_reference(&self, at: usize) -> bool {
        self.is_free(&self.operands[at], at)
    }

    /// Whether `ty` is a type parameter that the other operand does not pin down. An impl for it would
    /// overlap one for a reference to it.
    fn is_free(&self, ty: &Type, at: usize) -> bool {
        let name = spelling(ty);
        let mut others = self.operands.iter().enumerate().filter(|(own, _)| *own != at);
        self.header.generics.type_params().any(|param| param.ident == name)
            && !others.any(|(_, other)| mentions(other, &name))
    }

    /// The type of an operand in a mix.
    fn operand(&self, at: usize, mix: &Mix) -> Type {
        let ty: &Type = &self.operands[at];
        match (mix.taken[at], referent(ty)) {
            (Taken::Owned, Some(inner)) => types::peel(inner).clone(),
            (Taken::Copied, _) => crate::walk::build::ty(quote!(&#ty)),
            _ => ty.clone(),
        }
    }

    fn implementation(&self, mix: &Mix, item: &Member<'_>, members: &[Member<'_>]) -> Code {
        let mut operands: Vec<Type> =
            (0..mix.taken.len()).map(|at| self.operand(at, mix)).collect();
        let results: TokenStream = members
            .iter()
            .filter(|it| it.keyword() == "type")
            .map(|it| to_stream(it.tokens))
            .collect();
        let mut generics: Generics =
            bounds::for_mix(self.header, &self.operands, &mut operands, &results);
        for (ty, _) in
            self.operands.iter().zip(&mix.taken).filter(|(_, taken)| **taken == Taken::Copied)
        {
            bounds::require_copy(&mut generics, ty, &self.options.target);
        }
        let path: TokenStream = match self.operator {
            Operator::Assigning(binary, _) if mix.is_binary => {
                self.options.target.core("ops", binary)
            }
            _ => self.path.to_token_stream(),
        };
        let (left, right, clause) =
            (&operands[0], operands.get(1).map(|ty| quote!(<#ty>)), &generics.where_clause);
        let header = disown(quote!(impl #generics #path #right for #left #clause));
        let mut body: TokenStream = if mix.is_binary {
            quote! { type Output = Self; }
        } else {
            TokenStream::new()
        };
        for member in members {
            let attrs = attrs::copy(&member.attrs, &|meta| meta.name == "cfg");
            if member.keyword() == "type" {
                let (written, own) = (to_stream(member.tokens), &self.header.self_ty);
                let ty: TokenStream = if mix.taken[0] == Taken::AsWritten {
                    written
                } else {
                    replace_self(&written, own)
                };
                body.extend(quote!(#attrs #ty));
            } else if let Ok(function) = Function::header_of(member) {
                body.extend(self.method(mix, member, &function, &operands, &quote!(#header {})));
            }
        }
        let mut output: Code = attrs::copy(&item.attrs, &|meta| {
            matches!(meta.name, "cfg" | "doc") && !meta.is_doc_text()
        });
        if emit::backend(&self.options.target).shows_origin {
            output.0.extend(quote!(#[automatically_derived]));
            if item.attrs.iter().any(|attr| mentions(&to_stream(attr.tokens), "deprecated")) {
                output.0.extend(quote!(#[allow(deprecated)]));
            }
        }
        output.0.extend(quote!(#header { #body }));
        output
    }

    /// A method that calls the written one.
    fn method(
        &self,
        mix: &Mix,
        member: &Member<'_>,
        written: &Function,
        operands: &[Type],
        header: &TokenStream,
    ) -> TokenStream {
        let (target, callee) = (&self.options.target, &written.item.sig.ident);
        let (name, receiver, result): (Ident, TokenStream, TokenStream) = match self.operator {
            Operator::Assigning(_, binary) if mix.is_binary => {
                (Ident::new(binary, generated(callee.span())), quote!(mut self), quote!(-> Self))
            }
            Operator::Assigning(..) => (callee.clone(), quote!(&mut self), TokenStream::new()),
            _ => (callee.clone(), quote!(self), quote!(-> Self::Output)),
        };
        // In source, the parameter has the name that the author gave it, here or in the mix itself.
        let existing = target.declared(&|| Some(header.clone()), &name.to_string(), callee.span());
        let existing: Option<Function> = existing.and_then(|tokens| {
            let tokens = crate::input::tokens::reread(tokens);
            Function::header_of(&Member::new(&tokens)).ok()
        });
        let given = |function: &Function| {
            parameter_name(function.item.sig.inputs.get(1)?).map(ToString::to_string)
        };
        let other = (existing.as_ref().and_then(given))
            .or_else(|| given(written).filter(|it| !it.starts_with('_')))
            .unwrap_or_else(|| "other".to_owned());
        let other = names::ident(other.trim_start_matches("r#"), Span::call_site());
        let values: [TokenStream; 2] =
            [if mix.is_binary { quote!(&mut self) } else { quote!(self) }, quote!(#other)];
        let arguments = values.iter().zip(&mix.taken).map(|(value, taken)| match taken {
            Taken::AsWritten => quote!(#value),
            Taken::Owned => quote!(&#value),
            Taken::Copied => quote!(*#value),
        });
        let (path, parameter) = (&self.path, operands.get(1).map(|ty| quote!(, #other: #ty)));
        let call = quote_spanned!(generated(callee.span())=> #path::#callee(#(#arguments),*));
        let body: TokenStream = if mix.is_binary {
            quote!(#call; self)
        } else if result.is_empty() {
            quote!(#call;)
        } else {
            call
        };
        let attrs = attrs::copy(&member.attrs, &|meta| matches!(meta.name, "cfg" | "track_caller"));
        let inline =
            (emit::backend(target).shows_origin || member.has("inline")).then(|| quote!(#[inline]));
        quote!(#attrs #inline fn #name(#receiver #parameter) #result { #body })
    }
}

/// What a shared reference refers to.
fn referent(ty: &Type) -> Option<&Type> {
    if let Type::Reference(reference) = types::peel(ty) { Some(&reference.elem) } else { None }
}
