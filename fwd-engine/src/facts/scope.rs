//! Follows where each variable's value comes from, to tell a borrow of what is forwarded from one
//! that must stay mutable.
//!
//! Only what is known to be unrelated stays. A wrong change is a compile error, while a `&mut` left
//! in a `&self` method can be undefined behaviour.

use syn::{Expr, ExprMethodCall, UnOp};

use super::syntax::{self, peel, projected, root, variable_name};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::vocabulary::standard::{self, Macro, Method};

/// Whether a call is on the function's own receiver.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    Certain,
    /// Only types can tell.
    Possible,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A forwarded parameter, or a mutable borrow from one.
    Forwarded,
    /// A reference to such a borrow, as the closure of `filter` gets.
    Peeked,
    /// A parameter that is not forwarded, or a borrow from one.
    Kept,
    /// A `mut` variable with a value of its own.
    Scratch,
    /// The `self` of a twin type.
    Holder,
    /// A borrow that stays, of an element that may hold forwarded ones.
    Slot,
    #[default]
    Plain,
}

impl Origin {
    pub(crate) fn stays(self) -> bool {
        matches!(self, Self::Kept | Self::Scratch)
    }
}

/// What a pattern is matched against.
#[derive(Clone, Copy)]
pub(crate) struct Source {
    /// What a `ref mut` would borrow from.
    pub(crate) place: Origin,
    /// What a variable bound by value is.
    pub(crate) value: Origin,
    /// If it is a tuple, a bit for each element that is a shared reference in every form.
    pub(crate) shared_parts: u32,
    /// It is data that the forwarded value stores, and so has one type in every form.
    pub(crate) is_stored: bool,
    /// It is `as_mut()` of such data, so what is inside its `Some` or `Ok` is stored too.
    pub(crate) wraps_stored: bool,
    /// It is spelled another way in this form, and so may give a twin.
    pub(crate) has_changed: bool,
}

impl Source {
    pub(crate) const PLAIN: Self = Self::all(Origin::Plain);

    pub(crate) const fn all(origin: Origin) -> Self {
        Self {
            place: origin,
            value: origin,
            shared_parts: 0,
            is_stored: false,
            wraps_stored: false,
            has_changed: false,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Variable {
    pub(crate) origin: Origin,
    pub(crate) is_mut: bool,
    /// A parameter whose type is `&mut`.
    pub(crate) is_borrowed_parameter: bool,
    /// It is known to hold a reference, which a method call borrows again.
    pub(crate) is_reference: bool,
    /// It is a container of its own, whatever it holds.
    pub(crate) is_stack: bool,
    pub(crate) is_pin: bool,
    /// It is what `borrow_mut()` gave.
    pub(crate) is_guard: bool,
    /// It is the receiver, under this name.
    pub(crate) is_self: bool,
    /// Its type is known only by a visitor trait.
    pub(crate) is_visitor: bool,
}

impl Variable {
    pub(crate) fn is_forwarded_parameter(self) -> bool {
        self.origin == Origin::Forwarded && self.is_borrowed_parameter
    }
}

/// What a method call gives.
#[derive(Clone, Copy)]
pub(crate) struct Called {
    pub(crate) origin: Origin,
    /// The origin of its receiver.
    pub(crate) receiver: Origin,
    /// A `mut` in its name stays.
    pub(crate) stays: bool,
}

const CHAINS: usize = 32;

struct Declared {
    name: String,
    variable: Variable,
    /// The one before it in its chain.
    earlier: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Scope {
    /// In the order of their declarations.
    variables: Vec<Declared>,
    /// The last of each [`chain`]. Unoptimised, a map of std costs several times as much.
    chains: [Option<usize>; CHAINS],
    pub(crate) consumes: bool,
    /// The fields of a twin type that are containers of its own.
    pub(crate) stacks: Vec<String>,
    /// With `unsafe` about, any field or variable may be a pointer into what is forwarded.
    pub(crate) has_unsafe: bool,
    /// Nothing that a static holds can be handed out, so a borrow from one stays.
    pub(crate) keeps_statics: bool,
    /// Some parameter holds visitors, as a slice or an `Option` does.
    pub(crate) lists_visitors: bool,
    /// The variables in which something forwarded may have been stored.
    pub(crate) filled: Vec<String>,
    /// Counts uses of variables that may lead to what is forwarded.
    pub(crate) uses: usize,
    /// Counts the borrows that stay because they are only used in place.
    pub(crate) uses_in_place: usize,
}

impl Scope {
    pub(crate) fn new(form: Form) -> Self {
        Self { consumes: form.consumes(), ..Self::default() }
    }

    pub(crate) fn enter(&self) -> usize {
        self.variables.len()
    }

    pub(crate) fn leave(&mut self, entered: usize) {
        while self.variables.len() > entered
            && let Some(last) = self.variables.pop()
        {
            self.chains[chain(&last.name)] = last.earlier;
        }
    }

    pub(crate) fn declare(&mut self, name: String, variable: Variable) {
        let earlier = self.chains[chain(&name)].replace(self.variables.len());
        self.variables.push(Declared { name, variable, earlier });
    }

    fn position(&self, name: &str) -> Option<usize> {
        let mut at = self.chains[chain(name)]?;
        while self.variables[at].name != name {
            at = self.variables[at].earlier?;
        }
        Some(at)
    }

    pub(crate) fn named(&self, name: &str) -> Option<Variable> {
        let at = self.position(name)?;
        Some(self.variables[at].variable)
    }

    // #[forwarding]
    pub(crate) fn named_mut(&mut self, name: &str) -> Option<&mut Variable> {
        let at = self.position(name)?;
        Some(&mut self.variables[at].variable)
    }

    /// The variable that `expr` is.
    pub(crate) fn variable(&self, expr: &Expr) -> Option<Variable> {
        let variable = self.named(&variable_name(expr)?)?;
        if !self.consumes {
            Some(variable)
        } else if self.is_in_place(expr) {
            Some(Variable { origin: Origin::Kept, is_borrowed_parameter: true, ..variable })
        } else {
            // The last use of a stack may as well move its elements out.
            Some(Variable { is_stack: variable.is_stack && is_tagged(expr), ..variable })
        }
    }

    /// Whether `expr` is a variable that an owned form holds by value, and here only borrows.
    pub(crate) fn is_in_place(&self, expr: &Expr) -> bool {
        is_tagged(expr)
            && variable_name(expr).and_then(|name| self.named(&name)).is_some_and(|it| {
                it.origin == Origin::Forwarded && (it.is_borrowed_parameter || !it.is_mut)
            })
    }

    /// Notes that something forwarded may have been stored in `place`.
    pub(crate) fn store_in(&mut self, place: &Expr, is_element: bool) {
        self.filled.extend(variable_name(root(place)));
        if let Some(variable) = variable_name(root(place)).and_then(|name| self.named_mut(&name))
            && variable.origin.stays()
            && !variable.is_borrowed_parameter
        {
            variable.is_stack |= is_element && variable.origin == Origin::Scratch;
            variable.origin = Origin::Plain;
        }
    }

    pub(crate) fn source(&self, expr: &Expr) -> Source {
        self.source_of(expr, self.origin(expr))
    }

    /// `place` is the origin of `expr`.
    pub(crate) fn source_of(&self, expr: &Expr, place: Origin) -> Source {
        let is_place = projected(peel(expr)).is_some();
        let value = match place {
            Origin::Forwarded | Origin::Peeked | Origin::Holder if is_place => Origin::Plain,
            other => other,
        };
        Source { value, ..Source::all(place) }
    }

    /// Whether passing `expr` passes a forwarded borrow.
    pub(crate) fn lends(&self, expr: &Expr) -> bool {
        self.source(expr).value == Origin::Forwarded
    }

    /// What `expr` is reached from.
    pub(crate) fn origin(&self, expr: &Expr) -> Origin {
        let forwarded_if = |lends: bool| if lends { Origin::Forwarded } else { Origin::Plain };
        match peel(expr) {
            Expr::Path(path) if self.keeps_statics && is_static(path) => Origin::Kept,
            path @ Expr::Path(_) => self.variable(path).map_or(Origin::Plain, |it| it.origin),
            Expr::Field(field) => self.origin(&field.base),
            Expr::Index(index) => self.behind(&index.expr),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
                let may_be_pointer = self.has_unsafe
                    && !self.variable(&unary.expr).is_some_and(|it| it.is_borrowed_parameter);
                Some(self.behind(&unary.expr))
                    .filter(|it| !(may_be_pointer && it.stays()))
                    .unwrap_or(Origin::Plain)
            }
            Expr::Try(inner) => self.origin(&inner.expr),
            Expr::Await(inner) => self.origin(&inner.base),
            Expr::Reference(reference) if reference.mutability.is_some() => {
                self.borrow(&reference.expr).0
            }
            Expr::MethodCall(call) => {
                let name = call.method.to_string();
                self.call(call, &name, standard::method(&name)).origin
            }
            Expr::Call(call) => forwarded_if(call.args.iter().any(|arg| self.lends(arg))),
            Expr::Tuple(tuple) => forwarded_if(tuple.elems.iter().any(|elem| self.lends(elem))),
            _ => Origin::Plain,
        }
    }

    /// What a twin type's field points to is forwarded.
    fn behind(&self, expr: &Expr) -> Origin {
        match self.origin(expr) {
            Origin::Holder if self.variable(expr).is_none() => Origin::Forwarded,
            other => other,
        }
    }

    /// Whether `expr` is a container that the function or the twin type has for itself.
    fn is_stack(&self, expr: &Expr) -> bool {
        match peel(expr) {
            Expr::Field(syn::ExprField { base, member, .. }) if !self.stacks.is_empty() => {
                self.variable(base).is_some_and(|it| it.origin == Origin::Holder)
                    && self.stacks.contains(&crate::input::tokens::spelling(member))
            }
            other => self.variable(other).is_some_and(|it| it.is_stack),
        }
    }

    /// The origin of `&mut operand`, and whether that borrow stays.
    pub(crate) fn borrow(&self, operand: &Expr) -> (Origin, bool) {
        let operand = peel(operand);
        let origin = self.origin(operand);
        if origin.stays() {
            return (Origin::Kept, true);
        }
        let stays = match operand {
            Expr::Path(_) => self.variable(operand).is_some_and(|it| it.is_mut),
            // Any other macro may expand to a place.
            Expr::Macro(call) => {
                matches!(syntax::macro_kind(&call.mac), Macro::Collects | Macro::Formats)
            }
            Expr::Index(index) if self.is_stack(&index.expr) => return (Origin::Slot, true),
            Expr::Unary(unary)
                if origin == Origin::Slot && variable_name(&unary.expr).is_some() =>
            {
                return (Origin::Slot, true);
            }
            // One level down is the holder's own state. Further down may be behind its borrow.
            _ if origin == Origin::Holder => {
                projected(operand).is_some_and(|base| self.variable(base).is_some())
            }
            _ => projected(operand).is_none(),
        };
        let is_plain = stays && origin != Origin::Forwarded;
        (if is_plain { Origin::Plain } else { Origin::Forwarded }, stays)
    }

    /// `name` and `known` are the call's own.
    pub(crate) fn call(&self, call: &ExprMethodCall, name: &str, known: &Method) -> Called {
        let receiver = self.origin(&call.receiver);
        if known.is(standard::SLOT) && !receiver.stays() && self.is_stack(&call.receiver) {
            return Called { origin: Origin::Slot, receiver, stays: true };
        }
        let variable = self.variable(&call.receiver);
        let is_borrow = names::has_mut_word(name) && !names::is_question(name);
        let is_own_index = || {
            known.is(standard::INDEXES)
                && receiver.stays()
                && (self.variable(root(&call.receiver)))
                    .is_none_or(|it| it.is_mut || it.is_borrowed_parameter)
        };
        let is_passed_borrow =
            !call.args.is_empty() && !is_own_index() && call.args.iter().any(|arg| self.lends(arg));
        let is_as_mut = known.owned == standard::Owned::Dropped;
        let must_follow = is_passed_borrow
            || (self.has_unsafe && is_as_mut)
            || variable.is_some_and(|it| it.is_visitor);
        let stays = !must_follow && (receiver.stays() || (receiver == Origin::Holder && is_as_mut));
        let is_borrowed_again = projected(peel(&call.receiver)).is_some()
            || variable.is_some_and(|it| it.is_borrowed_parameter || it.is_reference)
            || known.is(standard::READS);
        let origin = match receiver {
            _ if is_passed_borrow || (is_borrow && !stays) => Origin::Forwarded,
            Origin::Kept => Origin::Kept,
            Origin::Scratch if is_borrow => Origin::Kept,
            Origin::Forwarded if !is_borrowed_again => Origin::Forwarded,
            Origin::Slot if known.is(standard::CONSUMES) => Origin::Slot,
            Origin::Slot if known.is(standard::ADVANCES) => Origin::Forwarded,
            _ => Origin::Plain,
        };
        Called { origin, receiver, stays }
    }

    /// Whether `expr` may be one of the visitors that a parameter holds.
    pub(crate) fn is_listed_visitor(&self, expr: &Expr) -> bool {
        self.lists_visitors
            && self.origin(expr) == Origin::Kept
            && !self.variable(root(expr)).is_some_and(|it| it.is_self)
    }

    /// Whether `expr` is known to be a `Pin`.
    pub(crate) fn is_pin(&self, expr: &Expr) -> bool {
        match peel(expr) {
            Expr::MethodCall(call) => {
                let keeps: [&str; 4] = ["as_mut", "as_ref", "map_unchecked_mut", "map_unchecked"];
                self.is_pin(&call.receiver) && keeps.iter().any(|name| call.method == name)
            }
            Expr::Call(call) => matches!(&*call.func, Expr::Path(callee)
                if callee.path.segments.iter().any(|it| it.ident == "Pin")
                    && syntax::callee_name(&call.func).is_some_and(|it| it.to_string().starts_with("new"))),
            other => self.variable(other).is_some_and(|it| it.is_pin),
        }
    }

    /// Whether `expr` is the function's own receiver.
    pub(crate) fn reach(&self, mut expr: &Expr) -> Option<Reach> {
        // A borrowed `self` is one dereference away from its type.
        let mut depth = i32::from(self.consumes);
        let mut reach = Reach::Certain;
        loop {
            expr = match peel(expr) {
                Expr::Unary(unary) => {
                    depth += 1;
                    &unary.expr
                }
                Expr::Reference(reference) => {
                    depth -= 1;
                    &reference.expr
                }
                Expr::MethodCall(call) if syntax::row(call).is(standard::SAME) => {
                    reach = Reach::Possible;
                    &call.receiver
                }
                other => {
                    let is_self = self.variable(other).is_some_and(|it| it.is_self);
                    return (is_self && depth <= 1).then_some(reach);
                }
            };
        }
    }
}

fn is_static(path: &syn::ExprPath) -> bool {
    path.path.segments.last().is_some_and(|it| !it.ident.to_string().contains(char::is_lowercase))
}

fn chain(name: &str) -> usize {
    let mut sum = 0;
    let mut rest = name.as_bytes();
    while let [first, after @ ..] = rest {
        (sum, rest) = ((sum * 3 + *first as usize) % CHAINS, after);
    }
    sum
}

fn is_tagged(expr: &Expr) -> bool {
    matches!(peel(expr), Expr::Path(path) if path.attrs.iter().any(syntax::is_tag))
}
