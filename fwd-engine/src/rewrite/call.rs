//! Walks calls.

use super::block::{Header, Site};
use crate::input::tokens::spelling;
use crate::vocabulary::form::Form;
use proc_macro2::Span;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprCall, ExprMethodCall};

use super::findings::{OwnCall, Reach};
use super::naming::Call;
use super::scope::{Called, Origin, Source, Variable};
use super::{Rewriter, Use, Zone, guards, syntax};
use crate::input::span::generated;
use crate::input::visit::{Visitor, Walks};
use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Method};

/// A method call as it was written.
#[derive(Clone)]
pub(super) struct Callee {
    pub(super) name: String,
    pub(super) known: &'static Method,
    pub(super) kind: Call,
    pub(super) is_on_pin: bool,
    /// The origin of its receiver.
    pub(super) receiver: Origin,
    /// Its receiver is the function's own.
    pub(super) was_on_self: bool,
}

/// A call whose shared form may give a copy, where the written one gives a borrow.
pub(super) struct Lender {
    pub(super) name: String,
    pub(super) span: Span,
}

impl Rewriter<'_> {
    pub(super) fn method_call(&mut self, used: Use, expr: &mut Expr) {
        let Expr::MethodCall(call) = expr else { return };
        let name: String = names::text(&call.method);
        let known: &'static Method = standard::method(&name);
        let called: Called = self.scope.call(call, &name, known);
        let is_on_self: bool = syntax::is_self(&call.receiver);
        let callee: Callee = Callee {
            kind: match (is_on_self, call.args.is_empty()) {
                (true, _) => Call::OnSelf,
                (false, true) => Call::Delegated,
                (false, false) => Call::Other,
            },
            is_on_pin: known.on_pin.is_some() && self.scope.is_pin(&call.receiver),
            receiver: called.receiver,
            was_on_self: is_on_self || self.scope.reach(&call.receiver) == Some(Reach::Certain),
            name,
            known,
        };
        let stays: bool = self.name_stays(used, call, &callee, called);
        let mut handed: Vec<String> = self.kept_variables(call.args.iter());
        if called.receiver.stays() && call.args.iter().any(|arg| self.scope.lends(arg)) {
            let visitors: Vec<String> = self.kept_variables([&*call.receiver].into_iter());
            self.state.visitors.extend(visitors);
            if !called.stays {
                self.scope.store_in(&call.receiver, known.is(standard::GROWS));
            }
        }
        let visitor: Vec<String> = match called.receiver {
            Origin::Kept => self.kept_variables([&*call.receiver].into_iter()),
            _ => Vec::new(),
        };
        let may_write: bool = !known.is(standard::READS | standard::CONSUMES | standard::ADVANCES)
            && !names::has_mut_word(&callee.name);
        let lender: Option<Lender> =
            if may_write { self.renamed_lender(&mut call.receiver) } else { None };

        let guards: usize = self.state.guards;
        self.operands(used, call, &callee, called);
        if self.zone != Zone::Change || stays {
            self.visit_ident_mut(&mut call.method);
            self.note_call(call, &callee);
            if self.zone == Zone::Change && !called.stays {
                (self.rules.value_call)(self, expr, &callee);
            }
            return;
        }
        if let Some(lender) = lender.filter(|_| self.naming.explicit(&callee.name).is_none()) {
            (self.rules.written_through)(self, &mut call.receiver, lender, used);
        }
        let before: usize = self.changes;
        (self.rules.method_call)(self, expr, &callee);
        if self.changes != before {
            self.state.visitors.append(&mut handed);
            self.state.renamed_on.extend(visitor);
            // A guard repeats the receiver, so one inside another would double at each call.
            if self.state.guards == guards {
                guards::against_another_self(self, expr, &callee);
            }
        }
    }

    fn name_stays(
        &self,
        used: Use,
        call: &ExprMethodCall,
        callee: &Callee,
        called: Called,
    ) -> bool {
        if !called.stays && used != Use::Value {
            return false;
        }
        // A visitor's calls on itself follow their sets, although `self` is not forwarded.
        let is_visit: bool = callee.kind == Call::OnSelf
            && self.naming.options.visitor.is_some()
            && callee.name.starts_with("visit");
        let follows_set: bool = (is_visit
            || self.naming.of_set(&callee.name, callee.kind).is_some())
            && (callee.kind == Call::OnSelf || !called.stays)
            && !self.scope.is_in_place(&call.receiver);
        let must_change = || {
            self.naming.cannot_stay(&callee.name, callee.kind)
                || self.may_borrow(&callee.name, call.args.iter())
        };
        !follows_set && (called.stays || !must_change())
    }

    /// Whether a call whose result is only computed with still borrows in the written form.
    pub(super) fn may_borrow<'e>(
        &self,
        name: &str,
        mut arguments: impl Iterator<Item = &'e Expr>,
    ) -> bool {
        !names::has_mut_word(name)
            || standard::method(name).is(standard::LENDS)
            || self.block().sets.contains_key(name)
            || self.naming.is_own(name)
            || arguments.any(|it| self.scope.lends(it) || matches!(it, Expr::Closure(_)))
    }

    fn operands(&mut self, used: Use, call: &mut ExprMethodCall, callee: &Callee, called: Called) {
        let known: &Method = callee.known;
        let has_closure: bool = call.args.iter().any(|it| matches!(it, Expr::Closure(_)));
        let items: Source =
            if has_closure { self.closure_arguments(call, known, called) } else { Source::PLAIN };
        let passes_use: bool = used == Use::Value && known.is(standard::UNWRAPS);
        self.expr_for(if passes_use { used } else { Use::Any }, &mut call.receiver);
        if let Some(turbofish) = &mut call.turbofish {
            if names::has_mut_word(&callee.name) {
                self.lent_arguments(turbofish);
            } else {
                self.walk().visit_angle_bracketed_generic_arguments_mut(turbofish);
            }
        }
        let result: Use = if known.is(standard::TESTS) { Use::Value } else { Use::Any };
        let other: Use = match () {
            () if known.is(standard::INDEXES) => Use::Value,
            () if known.is(standard::CONSUMES | standard::ADVANCES) => Use::Callee,
            () => Use::Any,
        };
        for argument in &mut call.args {
            match argument {
                Expr::Closure(closure) => self.closure(closure, items, result),
                _ => self.operand(other, argument),
            }
        }
    }

    /// What a method gives to the closures that it takes. Only an adaptor on a chain of borrows is
    /// known to pass those borrows on.
    fn closure_arguments(&self, call: &ExprMethodCall, known: &Method, called: Called) -> Source {
        let variable: Option<Variable> = self.scope.variable(&call.receiver);
        let is_chain: bool = variable.is_none() && syntax::projected(&call.receiver).is_none();
        let origin: Origin = match self.scope.source_of(&call.receiver, called.receiver).value {
            _ if variable.is_some_and(|it| it.is_borrowed_parameter || it.is_reference) => {
                Origin::Plain
            }
            Origin::Forwarded if known.is(standard::PEEKS) => Origin::Peeked,
            Origin::Forwarded => Origin::Forwarded,
            Origin::Slot if is_chain => Origin::Slot,
            Origin::Kept if called.stays && is_chain && !self.scope.has_unsafe => Origin::Kept,
            _ => Origin::Plain,
        };
        let shared_parts: u32 = self.shared_parts(&call.receiver);
        Source { shared_parts, ..Source::all(origin) }
    }

    /// Gives a method call its name in this form. Whether that changed it.
    pub(super) fn rename_method(&mut self, call: &mut ExprMethodCall, callee: &Callee) -> bool {
        let new: Option<String> = self.naming.function(&callee.name, callee.kind);
        let is_renamed: bool = self.rename(&mut call.method, new);
        // As the macro's own, the call is left alone by lints such as `clippy::get_first`, and
        // `into_iter` moves an array in any edition. But a panic in it would report the attribute's line.
        let is_end = |index: &Expr| matches!(index, Expr::Lit(_) | Expr::Binary(_));
        self.note_call(call, callee);
        if is_renamed
            && callee.known.is(standard::LENDS)
            && !callee.known.is(standard::PANICS)
            && (!callee.known.is(standard::INDEXES) || call.args.first().is_some_and(is_end))
        {
            call.paren_token = syn::token::Paren(generated(call.paren_token.span.join()));
            call.method.set_span(generated(call.method.span()));
        }
        is_renamed
    }

    /// Notes a call that may lead back to this function, once it has its name and receiver.
    fn note_call(&mut self, call: &ExprMethodCall, callee: &Callee) {
        if let Some(reach) = self.scope.reach(&call.receiver) {
            let is_own: bool = self.naming.own.is_some_and(|own| own.written == callee.name);
            self.note_own_call(&call.method, &callee.name, reach, is_own && callee.was_on_self);
        }
    }

    pub(super) fn note_own_call(
        &mut self,
        emitted: &syn::Ident,
        written: &str,
        reach: Reach,
        was_recursive: bool,
    ) {
        let (name, span): (String, Span) = (names::text(emitted), emitted.span());
        let is_renamed: bool = name != written;
        self.findings.calls.push(OwnCall { name, span, reach, is_renamed, was_recursive });
    }

    /// The call that `place` is part of the result of, if it is about to be renamed and is not
    /// known to give a borrow under its new name. `Cell::get_mut` is the standard one that does not.
    pub(super) fn renamed_lender(&self, place: &mut Expr) -> Option<Lender> {
        let (ident, stays, has_arguments) = match syntax::unwrapped(syntax::whole(place)) {
            Expr::MethodCall(call) => {
                let name: String = call.method.to_string();
                let stays: bool = self.scope.call(call, &name, standard::method(&name)).stays;
                (&call.method, stays, !call.args.is_empty())
            }
            Expr::Call(call) => {
                let stays: bool = self.is_borrowed_elsewhere(call);
                (syntax::callee_name(&call.func)?, stays, call.args.len() > 1)
            }
            _ => return None,
        };
        let name: String = names::text(ident);
        let may_copy: bool =
            !standard::method(&name).is(standard::LENDS) || (name == "get_mut" && !has_arguments);
        let is_renamed: bool = !stays && self.naming.function(&name, Call::OnSelf).is_some();
        (may_copy && is_renamed).then(|| Lender { name, span: ident.span() })
    }

    pub(super) fn call(&mut self, used: Use, expr: &mut Expr) {
        let is_compared: bool = used == Use::Value && self.is_constant(expr);
        let Expr::Call(call) = expr else { return };
        let name: String = syntax::callee_name(&call.func).map(names::text).unwrap_or_default();
        let is_value: bool = used == Use::Value
            && !self.may_borrow(&name, call.args.iter())
            && self.naming.of_set(&name, Call::Bare).is_none();
        let stays: bool = is_value || self.is_borrowed_elsewhere(call);
        let (is_in_place, before): (bool, usize) =
            (standard::changes_in_place(&name), self.changes);
        let mut handed: Vec<String> = self.kept_variables(call.args.iter());
        let zone: Zone = if stays { Zone::Stay } else { self.zone };
        let callee: Use = if is_compared { Use::Value } else { Use::Callee };
        self.within(zone, &mut |this| this.expr_for(callee, &mut call.func));
        let is_renamed: bool = self.changes != before;
        if is_renamed {
            self.unshadow(&mut call.func, &name);
            // No other temporary outlives the call, so this one may be what it lends.
            if let Some(empty) = call
                .args
                .first_mut()
                .filter(|it| self.form() == Form::Shared && syntax::is_empty_borrow(it))
            {
                self.apply(self.rules.borrow, empty);
            }
        }
        let whole: Vec<bool> = call.args.iter().map(|it| self.is_part_of_parameter(it)).collect();
        // A function that takes a borrow in any form is generic, and may take a twin's constructor too.
        let is_generic: bool = !is_renamed
            && call.args.iter().any(|it| self.scope.variable(it).is_none() && self.scope.lends(it));
        for argument in &mut call.args {
            match argument {
                Expr::Reference(reference)
                    if is_in_place
                        && (self.form().consumes()
                            || self.scope.origin(&reference.expr) == Origin::Holder) =>
                {
                    self.expr(&mut reference.expr);
                }
                _ if is_compared && self.is_constant(argument) => self.operand(used, argument),
                Expr::Path(_) if is_generic => self.operand(Use::Callee, argument),
                _ => self.operand(Use::Any, argument),
            }
        }
        // `Trait::name(self)` and `module::name(…)` may be this very function.
        if let Expr::Path(callee) = &*call.func
            && let (2.., Some(last)) = (callee.path.segments.len(), callee.path.segments.last())
            && match call.args.first() {
                _ if self.scope.named("self").is_none() => is_own_module(&callee.path),
                first => first.is_some_and(|first| self.scope.reach(first).is_some()),
            }
        {
            let is_certain: bool =
                call.args.first().is_some_and(syntax::is_self) && self.names_own_impl(callee);
            let reach: Reach = if is_certain { Reach::Certain } else { Reach::Possible };
            self.note_own_call(&last.ident, &name, reach, false);
        }
        if is_renamed {
            self.state.visitors.append(&mut handed);
        } else if self.zone == Zone::Change && !is_in_place {
            (self.rules.passed_on)(self, expr, &whole);
        }
    }

    /// Whether a path goes through the trait that this twin impl is of, with the same arguments.
    fn names_own_impl(&self, callee: &syn::ExprPath) -> bool {
        let (Header::Impl(header), Site::TwinTrait) = (&self.block().header, self.block().site)
        else {
            return false;
        };
        let own = header.trait_.as_ref().and_then(|it| it.0.segments.last());
        let (Some(own), Some(named)) = (own, callee.path.segments.iter().nth_back(1)) else {
            return false;
        };
        let arguments = |segment: &syn::PathSegment| match &segment.arguments {
            syn::PathArguments::AngleBracketed(list) => spelling(&list.args),
            _ => String::new(),
        };
        let is_own_type =
            |ty: &syn::Type| spelling(ty) == "Self" || spelling(ty) == spelling(&header.self_ty);
        self.twin_name(&names::text(&own.ident)).is_some_and(|twin| named.ident == twin)
            && arguments(own) == arguments(named)
            && callee.qself.as_ref().is_none_or(|it| is_own_type(&it.ty))
    }

    /// A variable may have the name that the function `written` now has, and must not be called.
    fn unshadow(&self, callee: &mut Expr, written: &str) {
        if let Expr::Path(callee) = callee
            && let Some(new) = callee.path.get_ident().cloned()
            && self.scope.named(&names::text(&new)).is_some()
            && self.scope.named(written).is_none()
            && new != written
        {
            callee.path.segments.insert(0, syn::Ident::new("self", new.span()).into());
        }
    }

    /// The variables among these that are not forwarded, and so may be visitors.
    fn kept_variables<'e>(&self, all: impl Iterator<Item = &'e Expr>) -> Vec<String> {
        if !self.state.may_have_visitors {
            return Vec::new();
        }
        let name = |mut expr: &Expr| {
            if let Expr::Reference(reference) = expr {
                expr = &reference.expr;
            }
            let whole: &Expr = syntax::root(expr);
            self.scope.variable(whole).filter(|it| it.origin == Origin::Kept)?;
            syntax::variable_name(whole)
        };
        all.filter_map(name).collect()
    }

    /// Whether a function is called on a mutable borrow that stays, so that it keeps its name.
    fn is_borrowed_elsewhere(&self, call: &ExprCall) -> bool {
        let is_kept = |argument: &Expr| match argument {
            Expr::Reference(it) => it.mutability.is_some() && self.scope.origin(&it.expr).stays(),
            _ => self.scope.variable(argument).is_some_and(|it| {
                it.origin == Origin::Kept && it.is_borrowed_parameter && !it.is_visitor
            }),
        };
        let is_visit = || {
            self.naming.options.visitor.is_some()
                && syntax::callee_name(&call.func)
                    .is_some_and(|it| it.to_string().starts_with("visit"))
        };
        call.args.first().is_some_and(is_kept)
            && !call.args.iter().any(|argument| self.scope.lends(argument))
            && !is_visit()
    }

    /// Whether this is a forwarded parameter, or a mutable borrow of part of one.
    fn is_part_of_parameter(&self, argument: &Expr) -> bool {
        let place: &Expr = match syntax::peel(argument) {
            Expr::Reference(reference) if reference.mutability.is_some() => {
                syntax::root(&reference.expr)
            }
            other => other,
        };
        self.scope.variable(place).is_some_and(Variable::is_forwarded_parameter)
    }
}

fn is_own_module(path: &syn::Path) -> bool {
    path.segments
        .first()
        .is_some_and(|it| ["self", "super", "crate"].iter().any(|own| it.ident == own))
}
