//! The accessors of a struct's fields.

use proc_macro2::{Literal, Span};
use quote::quote;

use super::access::{Access, View};
use super::input::{Field, Item};
use super::method::{Member, Method, Methods, Parameters};
use super::options::{Flag, Options};
use crate::error::Errors;
use crate::form::Form;
use crate::parse::attrs::Attr;
use crate::span::{generated, local, relocate};
use crate::tokens::{Code, code};
use crate::{names, types};

const FORMS: [Form; 5] = [Form::Shared, Form::Mutable, Form::Owned, Form::Frozen, Form::Pinned];

/// What the struct as a whole allows.
struct Layout {
    is_packed: bool,
    /// Its last field is spelled as a type with no size.
    is_unsized: bool,
    /// It has a `?Sized` parameter.
    may_be_unsized: bool,
}

/// One field, with all that its methods need.
struct Subject<'a> {
    field: &'a Field<'a>,
    /// Its name or index.
    name: Code,
    view: View<'a>,
    options: Options,
    layout: &'a Layout,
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
    let layout = Layout {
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
        let mut subject =
            Subject { field, view: View::new(field, place, false), name, options, layout: &layout };
        subject.restrict(errors);
        for form in FORMS {
            if subject.options.has(Flag::Form(form))
                && let Some(access) = errors.ok(subject.access(form))
            {
                methods.add(&member, Method::of_form(&member.noun, form, access), errors);
            }
        }
        for flag in [Flag::Set, Flag::With, Flag::Take] {
            if let Some(span) = subject.options.span(flag) {
                methods.add(&member, subject.writer(flag, generated(span), &member.noun), errors);
            }
        }
    }
}

impl Subject<'_> {
    fn restrict(&mut self, errors: &mut Errors) {
        let (mutable, pinned) = (Flag::Form(Form::Mutable), Flag::Form(Form::Pinned));
        if self.view.is_shared_reference() {
            self.options.rule_out(&[mutable, pinned], "a shared reference", errors);
        }
        if self.is_unaligned() {
            let flags = [mutable, pinned, Flag::Deref, Flag::Option, Flag::Take];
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
                    &[Flag::Copy, Flag::Set, Flag::Take],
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
    fn sized(&self, is_whole: bool) -> Code {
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
                ..self.view.shared(&self.options, true)?
            });
        }
        let mut access = self.view.access(form, &self.options)?;
        if form == Form::Pinned {
            let span =
                generated(self.options.span(Flag::Form(form)).unwrap_or_else(|| self.field.span()));
            let (borrow, project) = (access.ty, code!(project()).at(span));
            (access.ty, access.value) =
                (code!(::core::pin::Pin<@borrow>), code!(self.@project.@name));
        } else if form.consumes() {
            access.bounds = self.sized(true);
        }
        Ok(access)
    }

    /// `set_x`, `with_x` or `take_x`.
    fn writer(&self, flag: Flag, span: Span, noun: &str) -> Method {
        let (ty, name, value) = (self.field.ty, &self.name, local("value"));
        let mut bounds = self.sized(flag == Flag::With);
        let assignment = code!(self.@name = @value; self);
        let (prefix, verb, parameters, ty, value) = match flag {
            Flag::Set => {
                ("set", "Sets", code!(&mut self, @value: @ty), code!(&mut Self), assignment)
            }
            Flag::With => (
                "with",
                "Returns `self` with another",
                code!(mut self, @value: @ty),
                code!(Self),
                assignment,
            ),
            _ => {
                bounds.append(code!(@ty: ::core::default::Default,).at(span));
                let value = code!(::core::mem::take(&mut self.@name));
                ("take", "Moves out, leaving the default,", code!(&mut self), code!(@ty), value)
            }
        };
        Method {
            name: names::affix(prefix, noun, ""),
            verb,

            must_use: flag == Flag::With,
            parameters: Parameters::Given(parameters),
            access: Access { ty, value, bounds, is_const: false },
        }
    }
}
