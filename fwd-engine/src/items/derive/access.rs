//! What each form gives for one field, be it a struct's or a variant's.

use proc_macro2::Span;
use syn::{Error, Type};

use super::input::{self, Field};
use super::options::{Flag, Options};
use crate::input::span::generated;
use crate::input::tokens::{Code, Token, code, spelling, to_stream};
use crate::input::types;
use crate::vocabulary::form::Form;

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
                let by_value: Option<Flag> =
                    [Flag::Copy, Flag::Clone].into_iter().find(|it| options.has(*it));
                let can_copy =
                    |_: &Flag| !(self.is_shared_reference() && input::is_unsized(self.target));
                return self.shaped(false, options, by_value.filter(can_copy));
            }
            Form::Mutable => return self.shaped(true, options, None),
            Form::Pinned => (code!(::core::pin::Pin<&mut @ty>), name.clone()),
            Form::Owned if !options.has(Flag::Const) => (code!(@ty), name.clone()),
            Form::Owned | Form::Frozen => {
                let core = options.core();
                (code!(@core::Frozen<@ty>), code!(@core::Frozen::new(@name)))
            }
        };
        // A `const fn` cannot drop the rest of `self`.
        Ok(Access { ty, value, bounds: code!(), is_const: false })
    }

    /// A borrowing form. `option`, `deref` and then `copy` or `clone` apply in that order.
    ///
    /// What each needs of the type is a bound. If it fails, rustc says so once, at the option, and
    /// takes it for granted in the rest of the method.
    pub(super) fn shaped(
        &self,
        is_mut: bool,
        options: &Options,
        by_value: Option<Flag>,
    ) -> syn::Result<Access> {
        let (option, deref): (Flag, Flag) =
            if is_mut { (Flag::OptionMut, Flag::DerefMut) } else { (Flag::Option, Flag::Deref) };
        let (is_option, is_deref): (bool, bool) = (options.has(option), options.has(deref));
        let (lifetime, mutability) = (self.lent_for, is_mut.then(|| code!(mut)));
        let (mut item, mut bounds, mut alias): (Code, Code, Option<Code>) =
            (self.pointee(), code!(), None);
        if is_option {
            let is_alias: bool;
            (item, is_alias) = self.option_item(self.target, option, options, &mut bounds)?;
            if is_alias {
                let (core, borrowed): (Code, Code) =
                    (options.core(), self.borrowed(code!(&@mutability)));
                let method: Code = if is_mut { code!(as_option_mut) } else { code!(as_option) };
                alias = Some(code!((*@core::__private::Optional::@method(@borrowed))));
            }
        }
        if is_deref {
            let name: Code = if is_mut { code!(DerefMut) } else { code!(Deref) };
            bounds.append(code!(@item: ::core::ops::@name,).at(self.blame(deref, options)));
            item = code!(<@item as ::core::ops::Deref>::Target);
        }
        let is_cloned: bool = by_value == Some(Flag::Clone);
        if let Some(flag) = by_value {
            let name: Code = if is_cloned { code!(clone::Clone) } else { code!(marker::Copy) };
            bounds.append(code!(@item: ::core::@name,).at(self.blame(flag, options)));
        }
        let ty: Code = if by_value.is_some() { item } else { code!(&@lifetime @mutability @item) };
        // A `const fn` cannot call a trait.
        let is_const: bool = !is_deref && !is_cloned && alias.is_none();
        let value: Code = match (is_option, is_deref, by_value) {
            (false, false, None) => self.borrowed(code!(&@mutability)),
            (false, ..) => {
                let (star, place): (Option<Code>, Code) =
                    (is_deref.then(|| code!(*)), self.place());
                match by_value {
                    None => code!(&@mutability @star @place),
                    Some(Flag::Clone) => code!(::core::clone::Clone::clone(&@star @place)),
                    Some(_) => code!(@star @place),
                }
            }
            (true, ..) => {
                let place: Code = self.place();
                let receiver: Code = alias.unwrap_or_else(|| {
                    if self.is_reference { code!((@place)) } else { self.name.clone() }
                });
                let method: Code = match (is_deref, is_mut) {
                    (false, false) => code!(as_ref),
                    (false, true) => code!(as_mut),
                    (true, false) => code!(as_deref),
                    (true, true) => code!(as_deref_mut),
                };
                let copied: Option<Code> =
                    by_value.map(|_| if is_cloned { code!(.cloned()) } else { code!(.copied()) });
                code!(@receiver.@method() @copied)
            }
        };
        let ty: Code = if is_option { code!(::core::option::Option<@ty>) } else { ty };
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

    /// The `T` of an `Option<T>` that `flag` needs, and whether that goes by an alias, which only
    /// rustc can resolve.
    pub(super) fn option_item(
        &self,
        option: &[Token],
        flag: Flag,
        options: &Options,
        bounds: &mut Code,
    ) -> syn::Result<(Code, bool)> {
        let (ty, span): (Type, Span) = (syn::parse2(to_stream(option))?, self.blame(flag, options));
        if let Some([item]) = types::arguments(&ty, "Option").as_deref() {
            return Ok((Code::of(item), false));
        }
        let may_be_alias: bool = match types::peel(&ty) {
            Type::Path(_) => !types::last_segment(&ty)
                .is_some_and(|last| input::is_known(&last.ident.to_string())),
            other => matches!(other, Type::Macro(_)),
        };
        if may_be_alias {
            let core: Code = options.core();
            bounds.append(code!(@option: @core::__private::Optional,).at(span));
            return Ok((code!(<@option as @core::__private::Optional>::Some), true));
        }
        let word: &str = flag.word();
        let remedy: String = if options.is_own(flag) {
            "remove it".to_owned()
        } else {
            format!("write `#[accessors(not({word}))]` on this member")
        };
        Err(Error::new(
            span,
            format!("`{word}` needs an `Option`, and this is a `{}`; {remedy}", spelling(&ty)),
        ))
    }
}
