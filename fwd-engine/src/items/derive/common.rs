//! `common(…)`: the accessors of a field that every variant has.

use proc_macro2::{Ident, Span};
use syn::Error;

use super::access::View;
use super::fields::{Layout, Subject};
use super::input::{self, Field, Item, Variant};
use super::method::{Member, Methods};
use super::options::{Flag, Options};
use crate::input::error::Errors;
use crate::input::tokens::{code, spelling, to_stream};
use crate::vocabulary::form::Form;
use crate::vocabulary::names;

pub(super) fn add(
    item: &Item<'_>,
    variants: &[Variant<'_>],
    defaults: &Options,
    methods: &mut Methods,
    errors: &mut Errors,
) {
    for ident in &defaults.common {
        let Some(all) = errors.ok(in_each(ident, variants)) else { continue };
        let mut with_options = all.iter().filter(|field| field.has("accessors"));
        let field: &Field<'_> = with_options.next().unwrap_or(&all[0]);
        for other in with_options {
            errors.add(
                other.span(),
                format!("`{ident}` has options in another variant; give them once"),
            );
        }
        let Some(mut options) = Options::of_member(&field.attrs, &defaults.for_common(), errors)
        else {
            continue;
        };
        options.rule_out(&[Flag::Form(Form::Pinned)], "an enum", errors);
        let noun = names::text(options.rename.as_ref().unwrap_or(ident));
        let member: Member =
            Member::new(item, noun, names::text(ident), ident.span(), &field.attrs, &options);
        let variable = Ident::new("field", Span::mixed_site().located_at(ident.span()));
        let mut pattern = code!();
        for variant in variants {
            let name = variant.code();
            pattern.append(code!(| Self::@name { @ident: @variable, .. }));
        }
        let (view, layout): (View<'_>, &Layout) =
            (View::new(field, code!(@variable), true), &Layout::default());
        Subject { field, name: code!(@variable), pattern: Some(pattern), view, options, layout }
            .add(&member, methods, errors);
    }
}

/// The field of this name in each variant, of which there is at least one.
fn in_each<'v>(ident: &Ident, variants: &'v [Variant<'v>]) -> syn::Result<Vec<&'v Field<'v>>> {
    let (name, mut all): (String, Vec<&Field<'_>>) = (names::text(ident), Vec::new());
    let refusal = |problem: String| {
        Error::new(ident.span(), format!("{problem}, or take `{name}` out of `common`"))
    };
    let ty = |field: &Field<'_>| spelling(&to_stream(field.ty));
    // Other spellings may be two names for one type.
    let is_plain = |field: &Field<'_>| field.ty.len() == 1 && input::is_known(field.ty[0].word());
    for variant in variants {
        let label = variant.name.name();
        let own =
            variant.fields.iter().find(|field| field.name.is_some_and(|it| it.name() == name));
        let own: &Field<'_> =
            own.ok_or_else(|| refusal(format!("`{label}` has no field `{name}`; give it one")))?;
        if let Some(other) =
            all.first().filter(|it| is_plain(it) && is_plain(own) && ty(it) != ty(own))
        {
            return Err(refusal(format!(
                "`{name}` is a `{}` in `{label}` and a `{}` before it; give them one type",
                ty(own),
                ty(other)
            )));
        }
        all.push(own);
    }
    if all.is_empty() {
        Err(refusal("this enum has no variants; give it one".to_owned()))
    } else {
        Ok(all)
    }
}
