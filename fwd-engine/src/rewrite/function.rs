//! Rewrites one function: its parameters, its body and the rest of its signature.

use syn::{FnArg, ReceiverKind, ReturnType, Signature, Type};

use super::block::Site;
use super::findings::Findings;
use super::naming::Naming;
use super::parameters::{Parameters, Role};
use super::scope::{Origin, Source, Variable};
use super::{Rewriter, Subject, Zone, declared, forms, usage, visitors};
use crate::input::function::{Function, parameter_name};
use crate::input::member::Member;
use crate::input::span::generated;
use crate::input::tokens::{self, Token, mentions, names_in};
use crate::input::types;
use crate::input::visit::Visitor;
use crate::vocabulary::form::Form;
use crate::vocabulary::{names, standard};

/// One form of one function, and what the rewriting needs to know for it.
pub(crate) struct Job<'a> {
    pub(crate) naming: Naming<'a>,
    pub(crate) member: &'a Member<'a>,
    pub(crate) parameters: Parameters,
    pub(crate) declared: Option<Function>,
    /// Only then can a body change `self`: without markers, its shared form would not compile.
    pub(crate) has_markers: bool,
    pub(crate) has_unsafe: bool,
}

impl Job<'_> {
    /// `function` has had its markers resolved, `keep!` aside. Its name is left to the caller.
    pub(crate) fn run(self, function: &mut Function) -> syn::Result<Findings> {
        let Self { mut naming, member, parameters, declared, has_markers, has_unsafe } = self;
        let Parameters { mut roles, bases, lifetimes, stored_names } = parameters;
        let form: Form = naming.form;
        if let Some(declared) = declared.as_ref().map(|it| &it.item.sig) {
            declared::check(&function.item.sig, declared, &naming.options.target)?;
            declared::rename_generics(function, declared);
            naming.sets_only =
                form.consumes() && declared::keeps_borrows(&function.item.sig, declared);
            // Behind `&self`, a twin's own state cannot be borrowed mutably either.
            if roles.first() == Some(&Role::Holder) && !declared::has_mutable_receiver(declared) {
                roles[0] = Role::Forwarded;
            }
        }
        naming.fixed.extend(stored_names);
        let keeps_borrows: bool = naming.sets_only;
        let mut walk: Rewriter<'_> = Rewriter::new(naming, Vec::new());
        if keeps_borrows {
            walk.rules = &forms::REBORROWED;
        }
        let sig: &Signature = &function.item.sig;
        walk.subject = Subject {
            tokens: member.tokens,
            header: member.header(),
            bases,
            lifetimes,
            written: (declared.is_some() || form == Form::Frozen).then(|| sig.clone()),
            declared: declared.as_ref().map(|it| it.item.sig.clone()),
            has_markers,
            is_const: declared.as_ref().map_or(sig, |it| &it.item.sig).constness.is_some(),
            keeps_receiver: sig.receiver().is_some() && roles[0] == Role::Ordinary,
            keeps_closure_bounds: false,
        };
        walk.scope.has_unsafe = has_unsafe;
        if walk.block().site == Site::TwinType {
            let own: Vec<Token> = tokens::reread(quote::quote!(#function));
            walk.scope.stacks = [&walk.block().stacks[..], &super::block::stacks(&own)].concat();
        }
        walk.function(function, &roles);

        if form.consumes() && function.item.default.is_some() {
            walk.make_mutable(&mut function.item.sig, &roles, keeps_borrows);
        }
        (walk.rules.finish_signature)(&mut walk, &mut function.item.sig);
        if walk.target().is_source() {
            usage::drop_unused_mut(function);
        }
        if let Some(declared) = declared {
            declared::adopt(function, declared, walk.target());
        }
        (walk.rules.finish)(&mut walk, function);
        if !walk.imports.is_empty() {
            function.prepend(walk.imports.drain(..).collect());
        }
        Ok(walk.finish())
    }
}

impl Rewriter<'_> {
    fn function(&mut self, function: &mut Function, roles: &[Role]) {
        self.at.in_result = true;
        (self.rules.prepare)(self, function);
        self.at.in_result = false;
        for (input, role) in function.item.sig.inputs.iter_mut().zip(roles) {
            self.declare_parameter(input, *role);
        }
        self.visit_attributes_mut(&mut function.item.attrs);
        if let Some(body) = &mut function.item.default {
            self.visit_block_mut(body);
        }
        (self.rules.finish_body)(self, function);
        self.signature(&mut function.item.sig, roles);
    }

    /// Lets a body change the forwarded parameters that it now owns.
    fn make_mutable(&self, sig: &mut Signature, roles: &[Role], keeps_borrows: bool) {
        let may_change =
            |name: &str| self.subject.has_markers || self.state.owned.is_in_place(name);
        for (input, role) in sig.inputs.iter_mut().zip(roles) {
            match input {
                FnArg::Receiver(receiver)
                    if keeps_borrows
                        || (matches!(receiver.kind, ReceiverKind::Value) && may_change("self")) =>
                {
                    receiver.mutability =
                        Some(syn::Token![mut](generated(receiver.self_token.span)));
                }
                FnArg::Typed(typed) if *role == Role::Forwarded => {
                    if let syn::Pat::Ident(binding) = &mut *typed.pat
                        && may_change(&names::text(&binding.ident))
                    {
                        binding.mutability =
                            Some(syn::Token![mut](generated(binding.ident.span())));
                    }
                }
                _ => {}
            }
        }
    }

    fn declare_parameter(&mut self, input: &mut FnArg, role: Role) {
        let mut variable: Variable = Variable::default();
        let ty: Option<&Type> = match &*input {
            FnArg::Receiver(receiver) => {
                (variable.is_self, variable.is_mut) = (true, receiver.mutability.is_some());
                variable.is_borrowed_parameter =
                    matches!(receiver.kind, ReceiverKind::Reference(.., Some(_)));
                if let ReceiverKind::Typed(_, ty) = &receiver.kind { Some(ty) } else { None }
            }
            FnArg::Typed(typed) => {
                variable.is_mut =
                    matches!(&*typed.pat, syn::Pat::Ident(it) if it.mutability.is_some());
                self.state.may_have_visitors |= role == Role::Ordinary
                    && (super::has_word(self.subject.header, "dyn")
                        || super::has_word(self.subject.header, "impl"));
                Some(&typed.ty)
            }
        };
        if let Some(ty) = ty {
            variable.is_borrowed_parameter = types::mutable_reference(ty).is_some();
            variable.is_reference = matches!(types::peel(ty), Type::Reference(_));
            variable.is_pin = role == Role::Forwarded && types::is_named(ty, "Pin");
        }
        variable.is_visitor = role == Role::Visitor;
        variable.origin = match role {
            Role::Forwarded | Role::Wraps => Origin::Forwarded,
            Role::Holder => Origin::Holder,
            Role::Visitor => Origin::Kept,
            // A receiver that cannot be borrowed mutably has no such borrow to keep.
            _ if variable.is_self && !variable.is_borrowed_parameter && !variable.is_mut => {
                Origin::Plain
            }
            // A handle that comes by value may point into what is forwarded.
            Role::Ordinary if variable.is_borrowed_parameter || !self.scope.has_unsafe => {
                Origin::Kept
            }
            Role::Ordinary | Role::Unknown => Origin::Plain,
        };
        let name: Option<String> = parameter_name(input).map(names::text);
        match input {
            FnArg::Receiver(_) => self.scope.declare("self".to_owned(), variable),
            FnArg::Typed(typed) => {
                self.visit_attributes_mut(&mut typed.attrs);
                self.bind(&mut typed.pat, Source::all(variable.origin));
                if let Some(own) = name.and_then(|name| self.scope.named_mut(&name)) {
                    *own = variable;
                }
            }
        }
    }

    /// Whether the `dyn` and `impl` in a parameter that is not forwarded follow the form. They do
    /// unless the body uses it for something else, as it would a buffer to write to.
    fn is_visitor(&self, input: &FnArg) -> bool {
        let (true, FnArg::Typed(typed)) = (self.state.may_have_visitors, input) else {
            return false;
        };
        let name: String = parameter_name(input).map(names::text).unwrap_or_default();
        let is_standard =
            || names_in(&typed.ty).iter().any(|it| standard::twin_trait(it).is_some());
        let body: &[Token] = &self.subject.tokens[self.subject.header.len()..];
        let is_direct: bool = match types::peel(&typed.ty) {
            Type::Reference(reference) => types::is_bounds(&reference.elem),
            other => types::is_bounds(other),
        };
        // One inside an `Option` or a slice is called by another name.
        let is_shown = |visitor: &String| {
            *visitor == name || (!is_direct && self.scope.named(visitor).is_none())
        };
        self.state.renamed_on.iter().any(is_shown)
            || (!is_standard()
                && (self.state.visitors.iter().any(is_shown) || !super::has_word(body, &name)))
    }

    fn signature(&mut self, sig: &mut Signature, roles: &[Role]) {
        let lifetime: Option<&syn::Lifetime> = self.naming.options.visitor_lifetime(self.form());
        self.at.in_signature = true;
        self.visit_generics_mut(&mut sig.generics);
        for (input, role) in sig.inputs.iter_mut().zip(roles) {
            if let (Some(lifetime), Role::Forwarded | Role::Wraps) = (lifetime, role) {
                visitors::lend(input, lifetime);
            }
            let follows: bool = *role == Role::Visitor || self.is_visitor(input);
            match (input, role) {
                (FnArg::Receiver(receiver), Role::Forwarded) => match &mut receiver.kind {
                    ReceiverKind::Typed(_, ty) => self.ty(ty),
                    ReceiverKind::Reference(.., Some(_)) => {
                        self.apply(self.rules.receiver, receiver)
                    }
                    _ => {}
                },
                (FnArg::Receiver(_), _) => {}
                (FnArg::Typed(typed), Role::Forwarded | Role::Unknown) => self.ty(&mut typed.ty),
                (FnArg::Typed(typed), _) => {
                    let zone: Zone = if follows { Zone::Visitor } else { Zone::Parameter };
                    self.within(zone, &mut |this| this.ty(&mut typed.ty));
                }
            }
        }
        if let ReturnType::Type(_, ty) = &mut sig.output {
            self.at.in_result = true;
            self.handed_out(ty);
        }
        self.at.in_signature = false;
        if let Some(lifetime) = lifetime.filter(|_| !self.block().has_visitor_lifetime)
            && mentions(sig, &lifetime.to_string())
        {
            visitors::declare(&mut sig.generics, lifetime);
        }
    }
}
