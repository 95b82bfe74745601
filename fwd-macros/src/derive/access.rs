//! What each form gives for one field, be it a struct's or a variant's.

use proc_macro2::Span;
use syn::{Error, Type};

use super::input::Field;
use super::options::{Flag, Options};
use crate::form::Form;
use crate::span::generated;
use crate::tokens::{Code, Token, code, spelling, to_stream};
use crate::types;

/// A type, and the expression that has it.
pub(super) struct Access {
    pub(super) ty: Code,
    pub(super) value: Code,
    /// What must hold for the expression to compile, each with its comma.
    pub(super) bounds: Code,
}

/// A field as a method reaches it, with a reference looked through.
pub(super) struct View<'a> {
    field: &'a Field<'a>,
    /// What the field holds or refers to.
    target: &'a [Token],
    /// The lifetime of a `&'a T`, which outlasts the borrow of `self`.
    lent_for: Option<&'a [Token]>,
    pub(super) is_reference: bool,
    /// The field itself, or in a `match` on a borrow, a reference to it.
    name: Code,
    is_matched: bool,
}

impl<'a> View<'a> {
    pub(super) fn new(field: &'a Field<'a>, name: Code, is_matched: bool) -> Self {
        let (target, lent_for, is_reference) = match field.reference() {
            Some((lifetime, is_mutable, target)) => {
                (target, (!is_mutable).then_some(lifetime), true)
            }
            None => (field.ty, None, false),
        };
        Self { field, target, lent_for, is_reference, name, is_matched }
    }

    pub(super) fn is_shared_reference(&self) -> bool {
        self.lent_for.is_some()
    }

    /// The place that holds the target.
    fn place(&self) -> Code {
        let name = &self.name;
        match (self.is_matched, self.is_reference) {
            (false, false) => name.clone(),
            (true, true) => code!(**@name),
            _ => code!(*@name),
        }
    }

    /// `borrow` is `&` or `&mut`.
    fn borrowed(&self, mut borrow: Code) -> Code {
        if self.is_matched && !self.is_reference {
            return self.name.clone();
        }
        borrow.append(self.place());
        borrow
    }

    /// The target's type, as it must be written after `&`.
    fn pointee(&self) -> Code {
        let target = self.target;
        let has_several_bounds = matches!(target, [first, ..] if first.word() == "dyn")
            && target.iter().any(|token| token.is('+'));
        if has_several_bounds { code!((@target)) } else { code!(@target) }
    }

    pub(super) fn access(&self, form: Form, options: &Options) -> syn::Result<Access> {
        let (ty, name) = (self.field.ty, &self.name);
        let (ty, value) = match form {
            Form::Shared => return self.shared(options, options.has(Flag::Copy)),
            Form::Mutable | Form::Pinned => {
                let (borrow, target) = (code!(&mut), self.pointee());
                (code!(@borrow @target), self.borrowed(borrow))
            }
            Form::Owned if !options.has(Flag::Const) => (code!(@ty), name.clone()),
            Form::Owned | Form::Frozen => {
                let core = options.core();
                (code!(@core::Frozen<@ty>), code!(@core::Frozen::new(@name)))
            }
        };
        Ok(Access { ty, value, bounds: code!() })
    }

    /// `option`, `deref` and `copy` apply in that order.
    pub(super) fn shared(&self, options: &Options, is_copied: bool) -> syn::Result<Access> {
        let (option, deref) = (options.span(Flag::Option), options.span(Flag::Deref));
        let mut bounds = code!();
        let mut item = if option.is_some() { self.option_item(options)? } else { self.pointee() };
        if deref.is_some() {
            let span = self.blame(Flag::Deref, options);
            let deref = code!(::core::ops::Deref).at(span);
            bounds.append(code!(@item: @deref,));
            item = code!(<@item as @deref>::Target);
        }
        let lifetime = self.lent_for;
        let ty = if is_copied {
            bounds.append(code!(@item: ::core::marker::Copy,));
            item
        } else {
            code!(&@lifetime @item)
        };
        let value = match (option.is_some(), deref.is_some(), is_copied) {
            (false, false, false) => self.borrowed(code!(&)),
            (_, false, true) => self.place(),
            (false, true, _) => {
                let (place, borrow) = (self.place(), (!is_copied).then(|| code!(&)));
                code!(@borrow *@place)
            }
            (true, ..) => {
                let (place, method) =
                    (self.place(), if deref.is_some() { code!(as_deref) } else { code!(as_ref) });
                let receiver = if self.is_reference { code!((@place)) } else { self.name.clone() };
                let copied = is_copied.then(|| code!(.copied()));
                code!(@receiver.@method() @copied)
            }
        };
        let ty = if option.is_some() { code!(::core::option::Option<@ty>) } else { ty };
        Ok(Access { ty, value, bounds })
    }

    /// Where an error about a flag belongs: on the flag, or on the field if it is the type's default.
    fn blame(&self, flag: Flag, options: &Options) -> Span {
        generated(
            options
                .span(flag)
                .filter(|_| options.is_own(flag))
                .unwrap_or_else(|| self.field.span()),
        )
    }

    /// The `T` of `Option<T>`. Any other name may be an alias, which only rustc can resolve.
    fn option_item(&self, options: &Options) -> syn::Result<Code> {
        let (target, span) = (self.target, self.blame(Flag::Option, options));
        let ty: Type = syn::parse2(to_stream(target))?;
        if let Some([item]) = types::arguments(&ty, "Option").as_deref() {
            return Ok(Code::of(item));
        }
        let is_known =
            |name: &str| types::is_primitive(name) || matches!(name, "String" | "Vec" | "Box");
        let may_be_alias = match types::peel(&ty) {
            Type::Path(_) => {
                !types::last_segment(&ty).is_some_and(|last| is_known(&last.ident.to_string()))
            }
            other => matches!(other, Type::Macro(_)),
        };
        if may_be_alias {
            let core = options.core();
            return Ok(code!(<@target as @core::__private::Optional>::Some));
        }
        let remedy = if options.is_own(Flag::Option) {
            "remove it"
        } else {
            "write `#[accessors(not(option))]` on this member"
        };
        Err(Error::new(
            span,
            format!("`option` needs an `Option`, and this is a `{}`; {remedy}", spelling(&ty)),
        ))
    }
}
