//! Rewrites one function: its parameters, its body and the rest of its signature.

use syn::visit_mut::VisitMut;
use syn::{FnArg, ReceiverKind, ReturnType};

use super::parameters::{Parameters, Role};
use super::scope::{Origin, Source, Variable};
use super::vocabulary::Vocabulary;
use super::{Rewriter, Site, Zone, declared, forms};
use crate::parse::function::{Function, parameter_name};
use crate::span::generated;
use crate::tokens::names_in;
use crate::{names, types};

/// One form of one function, and what the rewriting needs to know for it.
pub(crate) struct Job<'a> {
    pub(crate) vocabulary: Vocabulary<'a>,
    pub(crate) site: Site,
    pub(crate) parameters: &'a Parameters,
    pub(crate) declared: Option<Function>,
    /// Only then can a body change `self`: without markers, its shared form would not compile.
    pub(crate) has_markers: bool,
    pub(crate) has_unsafe: bool,
}

impl Job<'_> {
    /// `function` has had its markers resolved, `keep!` aside. Its name is left to the caller.
    pub(crate) fn run(mut self, function: &mut Function) -> syn::Result<()> {
        let form = self.vocabulary.form;
        let mut keeps_borrows = false;
        if let Some(declared) = &self.declared {
            declared::check(&function.item.sig, &declared.item.sig)?;
            declared::rename_generics(function, &declared.item.sig);
            keeps_borrows =
                form.consumes() && declared::keeps_borrows(&function.item.sig, &declared.item.sig);
        }
        self.vocabulary.sets_only = keeps_borrows;
        self.vocabulary.fixed.extend_from_slice(&self.parameters.pointee_names);
        let mut walk = Rewriter::new(self.vocabulary, self.site, self.parameters.lifetimes.clone());
        if keeps_borrows {
            walk.rules = &forms::REBORROWED;
        }
        walk.bases.clone_from(&self.parameters.bases);
        walk.scope.has_unsafe = self.has_unsafe;
        walk.declared_result = self.declared.as_ref().map(|it| names_in(&it.item.sig.output));
        let written = function.item.sig.clone();

        walk.in_result = true;
        (walk.rules.prepare)(&mut walk, function);
        walk.in_result = false;
        for (input, role) in function.item.sig.inputs.iter_mut().zip(&self.parameters.roles) {
            walk.declare_parameter(input, *role);
        }
        walk.visit_attributes_mut(&mut function.item.attrs);
        function.item.default.iter_mut().for_each(|body| walk.visit_block_mut(body));
        walk.signature(&mut function.item.sig, &self.parameters.roles);

        if let Some(FnArg::Receiver(receiver)) = function.item.sig.inputs.first_mut()
            && (keeps_borrows
                || (self.has_markers
                    && form.consumes()
                    && matches!(receiver.kind, ReceiverKind::Value)))
            && function.item.default.is_some()
        {
            receiver.mutability = Some(syn::Token![mut](generated(receiver.self_token.span)));
        }
        if self.has_markers && form.consumes() && function.item.default.is_some() {
            make_mutable(function, &self.parameters.roles);
        }
        (walk.rules.finish_signature)(&mut walk, &mut function.item.sig);
        if let Some(declared) = self.declared {
            declared::adopt(function, declared);
        }
        (walk.rules.finish)(&mut walk, function, &written);
        if !walk.imports.is_empty() {
            function.prepend(walk.imports.drain(..).collect());
        }
        walk.finish()
    }
}

/// Lets a body change the forwarded parameters that it now owns.
fn make_mutable(function: &mut Function, roles: &[Role]) {
    for (input, role) in function.item.sig.inputs.iter_mut().zip(roles) {
        if let (FnArg::Typed(typed), Role::Forwarded) = (input, role)
            && let syn::Pat::Ident(binding) = &mut *typed.pat
        {
            binding.mutability = Some(syn::Token![mut](generated(binding.ident.span())));
        }
    }
}

impl Rewriter<'_> {
    fn declare_parameter(&mut self, input: &mut FnArg, role: Role) {
        let (name, is_mut, is_borrowed) = match input {
            FnArg::Receiver(receiver) => {
                let is_borrowed = match &receiver.kind {
                    ReceiverKind::Reference(.., mutability) => mutability.is_some(),
                    ReceiverKind::Typed(_, ty) => {
                        self.is_pinned_already =
                            types::is_named(ty, "Pin") && role == Role::Forwarded;
                        types::mutable_reference(ty).is_some()
                    }
                    _ => false,
                };
                (Some("self".to_owned()), receiver.mutability.is_some(), is_borrowed)
            }
            FnArg::Typed(typed) => {
                let is_mut =
                    matches!(&*typed.pat, syn::Pat::Ident(binding) if binding.mutability.is_some());
                let is_borrowed = types::mutable_reference(&typed.ty).is_some();
                (parameter_name(input).map(names::text), is_mut, is_borrowed)
            }
        };
        let origin = match role {
            Role::Forwarded | Role::Wraps => Origin::Forwarded,
            Role::Holder => Origin::Holder,
            // A handle that comes by value may point into what is forwarded.
            Role::Ordinary if is_borrowed || !self.scope.has_unsafe => Origin::Kept,
            Role::Ordinary | Role::Unknown => Origin::Plain,
        };
        // A receiver that cannot be borrowed mutably has no such borrow to keep.
        let is_shared_self = matches!(input, FnArg::Receiver(_)) && !is_borrowed && !is_mut;
        let origin = if is_shared_self && origin == Origin::Kept { Origin::Plain } else { origin };
        if let FnArg::Typed(typed) = input {
            self.visit_attributes_mut(&mut typed.attrs);
            self.bind(&mut typed.pat, Source::all(origin));
        }
        if let Some(name) = name {
            self.scope
                .declare(name, Variable { origin, is_mut, is_borrowed_parameter: is_borrowed });
        }
    }

    fn signature(&mut self, sig: &mut syn::Signature, roles: &[Role]) {
        self.in_signature = true;
        self.visit_generics_mut(&mut sig.generics);
        for (input, role) in sig.inputs.iter_mut().zip(roles) {
            let is_visitor = parameter_name(input)
                .is_some_and(|name| self.visitors.contains(&names::text(name)));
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
                (FnArg::Typed(typed), _) => match &mut *typed.ty {
                    syn::Type::Reference(reference)
                        if is_visitor && types::is_bounds(&reference.elem) =>
                    {
                        self.ty(&mut reference.elem)
                    }
                    ty if is_visitor && types::is_bounds(ty) => self.ty(ty),
                    ty => self.within(Zone::Parameter, &mut |this| this.ty(ty)),
                },
            }
        }
        if let ReturnType::Type(_, ty) = &mut sig.output {
            self.in_result = true;
            self.handed_out(ty);
        }
        self.in_signature = false;
    }
}
