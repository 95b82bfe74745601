//! The accessors of a struct's fields.

use proc_macro2::Literal;
use quote::quote;

use super::access::{Access, View};
use super::input::{Field, Item};
use super::method::{Member, Method, Methods};
use super::options::{Flag, Options};
use crate::input::attrs::Attr;
use crate::input::error::Errors;
use crate::input::span::{generated, relocate};
use crate::input::tokens::{Code, code};
use crate::input::types;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

const FORMS: [Form; 5] = [Form::Shared, Form::Mutable, Form::Owned, Form::Frozen, Form::Pinned];

/// What the type as a whole allows.
#[derive(Default)]
pub(super) struct Layout {
    /// It can be seen which fields have `#[pin]`. pin-project-lite takes those attributes off.
    shows_pins: bool,
    is_packed: bool,
    /// Its last field is spelled as a type with no size.
    is_unsized: bool,
    /// It has a `?Sized` parameter.
    may_be_unsized: bool,
}

/// One field, with all that its methods need.
pub(super) struct Subject<'a> {
    pub(super) field: &'a Field<'a>,
    /// Its name or index, or the variable that `pattern` binds it to.
    pub(super) name: Code,
    /// In an enum, what finds the field in every variant.
    pub(super) pattern: Option<Code>,
    pub(super) view: View<'a>,
    pub(super) options: Options,
    pub(super) layout: &'a Layout,
}

pub(super) fn add(
    item: &Item<'_>,
    fields: &[Field<'_>],
    defaults: &Options,
    methods: &mut Methods,
    errors: &mut Errors,
) {
    let is_packed = |attr: &Attr<'_>| {
        attr.meta.name == "repr" && attr.meta.arguments().iter().any(|it| it.word() == "packed")
    };
    defaults.refuse_for_variants(errors);
    if let Some(name) = defaults.common.first() {
        errors.add(
            name.span(),
            "`common` is for an enum, and a struct's fields have accessors already; remove it",
        );
    }
    let layout = Layout {
        shows_pins: fields.iter().any(|it| it.has("pin"))
            || item.attrs.iter().any(|it| matches!(it.meta.name, "pin" | "pin_project")),
        is_packed: item.attrs.iter().any(is_packed),
        is_unsized: fields.last().is_some_and(Field::is_unsized),
        may_be_unsized: types::may_be_unsized(&item.generics),
    };
    for (index, field) in fields.iter().enumerate() {
        let Some(options) = Options::of_member(&field.attrs, defaults, errors) else { continue };
        let (noun, span) = match (&options.rename, field.name) {
            (Some(given), own) => (names::text(given), own.map_or(given.span(), |own| own.span())),
            (None, Some(own)) => (own.name().to_owned(), own.span()),
            (None, None) => {
                errors.add(field.span(), "a tuple field needs a name; give it one with `#[accessors(rename = name)]`, or `skip` it");
                continue;
            }
        };
        let label = field.name.map_or_else(|| index.to_string(), |own| own.name().to_owned());
        let member = Member::new(item, noun, label, span, &field.attrs, &options);
        let name = Code(vec![
            field.name.map_or_else(|| Literal::usize_unsuffixed(index).into(), |own| own.to_tree()),
        ]);
        let mut place = code!(self.@name);
        relocate(&mut place.0[0], span);
        let view: View<'_> = View::new(field, place, false);
        Subject { field, view, name, pattern: None, options, layout: &layout }
            .add(&member, methods, errors);
    }
}

impl Subject<'_> {
    pub(super) fn add(mut self, member: &Member, methods: &mut Methods, errors: &mut Errors) {
        self.restrict(errors);
        self.options.refuse_for_variants(errors);
        self.options.settle(errors);
        for form in FORMS {
            if self.options.has(Flag::Form(form))
                && let Some(mut access) = errors.ok(self.access(form))
            {
                if let Some(pattern) = &self.pattern {
                    let value: Code = access.value;
                    access.value = code!(match self { @pattern => @value });
                }
                methods.add(
                    member,
                    Method::of_form(&member.noun, form, &self.options, access),
                    errors,
                );
            }
        }
        for flag in [Flag::Set, Flag::With, Flag::Take] {
            if let Some(span) = self.options.span(flag) {
                methods.has_setters |= flag != Flag::Take;
                if let Some(method) = errors.ok(self.writer(flag, generated(span), &member.noun)) {
                    methods.add(member, method, errors);
                }
            }
        }
    }

    fn restrict(&mut self, errors: &mut Errors) {
        let (mutable, pinned) = (Flag::Form(Form::Mutable), Flag::Form(Form::Pinned));
        if self.view.is_shared_reference() {
            self.options.rule_out(&[mutable], "a shared reference", errors);
        }
        if self.layout.shows_pins && !self.field.has("pin") {
            self.options.rule_out(&[pinned], "a field with no `#[pin]`", errors);
        }
        if self.is_unaligned() {
            let flags = [mutable, pinned, Flag::Deref, Flag::Option, Flag::Clone, Flag::Take];
            self.options.rule_out(
                &flags,
                "a field of a packed struct, which cannot be borrowed",
                errors,
            );
        }
        if self.layout.is_unsized {
            self.options.rule_out(
                &[Flag::Form(Form::Owned), Flag::Form(Form::Frozen), Flag::With],
                "a struct with no size",
                errors,
            );
            if self.field.is_unsized() {
                self.options.rule_out(
                    &[Flag::Copy, Flag::Clone, Flag::Set, Flag::Take],
                    "a field with no size",
                    errors,
                );
            }
        }
    }

    fn is_unaligned(&self) -> bool {
        self.layout.is_packed && !self.view.is_reference
    }

    /// What moving the field needs, and with `is_whole`, moving `self`.
    pub(super) fn sized(&self, is_whole: bool) -> Code {
        if !self.layout.may_be_unsized {
            return code!();
        }
        let (ty, whole) = (self.field.ty, is_whole.then(|| code!(Self: ::core::marker::Sized,)));
        code!(@whole @ty: ::core::marker::Sized,)
    }

    fn access(&self, form: Form) -> syn::Result<Access> {
        let (ty, name) = (self.field.ty, &self.name);
        if form == Form::Shared && self.is_unaligned() {
            // It can only be copied out. Under a binder, a bound that is false is no error.
            let binder = Code::of(&quote!(for<'packed>));
            return Ok(Access {
                bounds: code!(@binder @ty: ::core::marker::Copy,),
                ..self.view.shaped(false, &self.options, Some(Flag::Copy))?
            });
        }
        let mut access = self.view.access(form, &self.options)?;
        if form == Form::Pinned {
            let span =
                generated(self.options.span(Flag::Form(form)).unwrap_or_else(|| self.field.span()));
            let project: Code = code!(project()).at(span);
            access.value = code!(self.@project.@name);
            if !self.layout.shows_pins && !self.options.is_own(Flag::Form(form)) {
                access.value = super::pinned::if_pinned(access.value);
            }
        } else if form.consumes() {
            access.bounds = self.sized(true);
        }
        Ok(access)
    }
}
