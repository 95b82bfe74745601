//! `set_x`, `with_x` and `take_x`.

use proc_macro2::{Ident, Span};

use super::access::Access;
use super::fields::Subject;
use super::method::{Method, Parameters};
use super::options::Flag;
use crate::input::span::local;
use crate::input::tokens::{Code, code};
use crate::vocabulary::names;

impl Subject<'_> {
    pub(super) fn writer(&self, flag: Flag, span: Span, noun: &str) -> syn::Result<Method> {
        let (ty, new): (_, Ident) = (self.field.ty, local("value"));
        let mut bounds: Code = self.sized(flag == Flag::With);
        let (prefix, verb, parameters, ty, value): (&str, &str, Code, Code, Code) =
            if flag == Flag::Take {
                bounds.append(code!(@ty: ::core::default::Default,).at(span));
                let value: Code =
                    self.changing(code!(self), &|place| code!(::core::mem::take(&mut @place)));
                ("take", "Moves out, leaving the default,", code!(&mut self), code!(@ty), value)
            } else {
                let (ty, value): (Code, Code) = self.parameter(&new)?;
                let owner: Code = if flag == Flag::Set { code!(self) } else { code!(&mut self) };
                let assignment: Code = self.changing(owner, &|place| code!(@place = @value));
                let body: Code = code!(@assignment; self);
                if flag == Flag::Set {
                    ("set", "Sets", code!(&mut self, @new: @ty), code!(&mut Self), body)
                } else {
                    (
                        "with",
                        "Returns `self` with another",
                        code!(mut self, @new: @ty),
                        code!(Self),
                        body,
                    )
                }
            };
        Ok(Method {
            name: names::affix(prefix, noun, ""),
            verb,
            attribute: (flag == Flag::With).then(|| code!(must_use)),
            parameters: Parameters::Given(parameters),
            access: Access { ty, value, bounds, is_const: false },
        })
    }

    /// What `change` makes of the field as a place. `owner` is a mutable borrow of `self`.
    fn changing(&self, owner: Code, change: &dyn Fn(Code) -> Code) -> Code {
        let name: &Code = &self.name;
        let Some(pattern) = &self.pattern else { return change(code!(self.@name)) };
        let changed: Code = change(code!(*@name));
        code!(match @owner { @pattern => @changed })
    }

    /// The type that a setter takes, and the field's value made from it.
    fn parameter(&self, new: &Ident) -> syn::Result<(Code, Code)> {
        let field = self.field.ty;
        let (mut ty, mut value): (Code, Code) = (code!(@field), code!(@new));
        // As the type's default, `some` is for the fields that are spelled `Option`.
        let is_option = || {
            field.iter().take_while(|it| !it.is('<')).last().is_some_and(|it| it.word() == "Option")
                && self.field.reference().is_none()
        };
        let is_some: bool =
            self.options.has(Flag::Some) && (self.options.is_own(Flag::Some) || is_option());
        if is_some {
            ty = self.view.option_item(field, Flag::Some, &self.options, &mut code!())?.0;
        }
        if self.options.has(Flag::Into) {
            (ty, value) = (
                code!(impl ::core::convert::Into<@ty>),
                code!(::core::convert::Into::into(@value)),
            );
        }
        Ok((ty, if is_some { code!(::core::option::Option::Some(@value)) } else { value }))
    }
}
