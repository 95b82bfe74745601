//! What each form gives for one field, be it a struct's or a variant's.

use proc_macro2::Span;
use syn::{Error, Type};

use super::input::{self, Field};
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
    pub(super) is_const: bool,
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
            Form::Shared => {
                // Of a `&str` or `&[T]`, only the reference can be copied.
                let is_copied = options.has(Flag::Copy)
                    && !(self.is_shared_reference() && input::is_unsized(self.target));
                return self.shared(options, is_copied);
            }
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
        // A `const fn` cannot drop the rest of `self`.
        Ok(Access { ty, value, bounds: code!(), is_const: form == Form::Mutable })
    }

    /// `option`, `deref` and `copy` apply in that order.
    ///
    /// What each needs of the type is a bound. If it fails, rustc says so once, at the option, and
    /// takes it for granted in the rest of the method.
    pub(super) fn shared(&self, options: &Options, is_copied: bool) -> syn::Result<Access> {
        let (is_option, is_deref) = (options.has(Flag::Option), options.has(Flag::Deref));
        let (mut item, mut bounds, mut alias) = (self.pointee(), code!(), None);
        if is_option {
            item = match self.option_item(options)? {
                Some(item) => item,
                None => {
                    let core = options.core();
                    let optional = code!(@core::__private::Optional);
                    bounds.append(code!(@item: @optional,).at(self.blame(Flag::Option, options)));
                    let borrowed = self.borrowed(code!(&));
                    alias = Some(code!((*@optional::as_option(@borrowed))));
                    code!(<@item as @optional>::Some)
                }
            };
        }
        if is_deref {
            bounds.append(code!(@item: ::core::ops::Deref,).at(self.blame(Flag::Deref, options)));
            item = code!(<@item as ::core::ops::Deref>::Target);
        }
        let lifetime = self.lent_for;
        let ty = if is_copied {
            bounds.append(code!(@item: ::core::marker::Copy,).at(self.blame(Flag::Copy, options)));
            item
        } else {
            code!(&@lifetime @item)
        };
        // A `const fn` cannot call a trait.
        let is_const = !is_deref && alias.is_none();
        let value = match (is_option, is_deref, is_copied) {
            (false, false, false) => self.borrowed(code!(&)),
            (_, false, true) => alias.unwrap_or_else(|| self.place()),
            (false, true, _) => {
                let (borrow, place) = ((!is_copied).then(|| code!(&)), self.place());
                code!(@borrow *@place)
            }
            (true, ..) => {
                let place = self.place();
                let receiver = alias.unwrap_or_else(|| {
                    if self.is_reference { code!((@place)) } else { self.name.clone() }
                });
                let method = if is_deref { code!(as_deref) } else { code!(as_ref) };
                let copied = is_copied.then(|| code!(.copied()));
                code!(@receiver.@method() @copied)
            }
        };
        let ty = if is_option { code!(::core::option::Option<@ty>) } else { ty };
        Ok(Access { ty, value, bounds, is_const })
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

    /// The `T` of `Option<T>`, or `None` for what may be an alias, which only rustc can resolve.
    fn option_item(&self, options: &Options) -> syn::Result<Option<Code>> {
        let (target, span) = (self.target, self.blame(Flag::Option, options));
        let ty: Type = syn::parse2(to_stream(target))?;
        if let Some([item]) = types::arguments(&ty, "Option").as_deref() {
            return Ok(Some(Code::of(item)));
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
            return Ok(None);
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
