//! The classes of a bridge, and how each reaches its bases.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Error, ForeignItem, Generics, Token, Type, Visibility};

use super::attrs;
use super::options::{self, Options};
use crate::error::collect;
use crate::model::{Descent, Model, Upcast};

pub(super) struct Class {
    pub(super) name: Ident,
    pub(super) cxx_name: String,
    pub(super) is_alias: bool,
    pub(super) generics: Generics,
    pub(super) namespace: Vec<String>,
    conditions: Vec<Attribute>,
    /// Each listed base, and the parent after its `via`.
    bases: Vec<(Ident, Option<Ident>)>,
}

impl Class {
    /// Reads `type A;` or `type A = other::A;`, and takes its `#[forwarding]` off.
    pub(super) fn read(
        item: &mut ForeignItem,
        conditions: &[Attribute],
        namespace: Option<&str>,
    ) -> syn::Result<Option<Self>> {
        let is_alias = matches!(item, ForeignItem::Verbatim(_));
        let (written, name, generics) = match item {
            ForeignItem::Type(ty) => {
                let written = ty.attrs.clone();
                ty.attrs.retain(|attr| !attrs::is_forwarding(attr));
                (written, ty.ident.clone(), ty.generics.clone())
            }
            ForeignItem::Verbatim(tokens) => {
                let Ok((written, name, generics, rest)) = alias.parse2(tokens.clone()) else {
                    return Ok(None);
                };
                let kept = written.iter().filter(|attr| !attrs::is_forwarding(attr));
                *tokens = quote!(#(#kept)* #rest);
                (written, name, generics)
            }
            _ => return Ok(None),
        };
        let mut bases = Options::of(&written)?
            .map(|options| listed_bases(&options))
            .transpose()?
            .unwrap_or_default();
        let conditions = [conditions, &attrs::conditions(&written)].concat();
        if !crate::conditions::hold(&conditions) {
            bases.clear();
        }
        let namespace: Vec<String> = attrs::namespace(&written, namespace)?;
        Ok(Some(Self {
            name: attrs::rust_name(&written, &name)?,
            cxx_name: attrs::cxx_name(&written, &name)?,
            is_alias,
            namespace,
            generics,
            conditions,
            bases,
        }))
    }

    pub(super) fn as_type(&self) -> Type {
        let (name, (_, arguments, _)) = (&self.name, self.generics.split_for_impl());
        syn::parse_quote!(#name #arguments)
    }
}

/// The attributes, name and generics of a type, and all that follows the attributes.
fn alias(input: ParseStream<'_>) -> syn::Result<(Vec<Attribute>, Ident, Generics, TokenStream)> {
    let attrs = input.call(Attribute::parse_outer)?;
    let ahead = input.fork();
    ahead.parse::<Visibility>()?;
    ahead.parse::<Token![type]>()?;
    Ok((attrs, ahead.parse()?, ahead.parse()?, input.parse()?))
}

fn listed_bases(options: &Options) -> syn::Result<Vec<(Ident, Option<Ident>)>> {
    if let Some(word) = options.words.first() {
        return Err(Error::new(
            word.span(),
            format!("`{word}` is for a function; a type lists only its bases"),
        ));
    }
    if options.bases.is_empty() {
        return Err(Error::new(
            options.span,
            "list the public bases of this class, as in `#[forwarding(Base)]`",
        ));
    }
    collect(options.bases.iter().map(|(base, via)| match base {
        Type::Path(path) if path.path.get_ident().is_some() => {
            Ok((path.path.segments[0].ident.clone(), via.clone()))
        }
        _ => Err(Error::new(
            base.span(),
            "a base is an opaque type of this bridge; give its plain name",
        )),
    }))
}

/// Fills in the upcasts and descents of the model.
pub(super) fn resolve(classes: &[Class], model: &mut Model) -> syn::Result<()> {
    let family = Family(classes);
    collect(classes.iter().map(|class| family.check(class)))?;
    for class in classes.iter().filter(|class| !class.bases.is_empty()) {
        for base in family.ancestors(&class.name) {
            let route = family.route(&class.name, base);
            let steps = route
                .windows(2)
                .map(|pair| family.upcast(pair[0], pair[1], &mut model.upcasts))
                .collect();
            model.descents.push(Descent { derived: class.name.clone(), base: base.clone(), steps });
        }
    }
    Ok(())
}

struct Family<'a>(&'a [Class]);

impl<'a> Family<'a> {
    fn class(&self, name: &Ident) -> Option<&'a Class> {
        let named = self.0.iter().filter(|class| class.name == *name);
        named.min_by_key(|class| !crate::conditions::hold(&class.conditions))
    }

    fn bases(&self, name: &Ident) -> &'a [(Ident, Option<Ident>)] {
        self.class(name).map_or(&[], |class| &class.bases)
    }

    fn ancestors(&self, name: &Ident) -> Vec<&'a Ident> {
        let (mut found, mut pending) = (Vec::new(), vec![self.bases(name)]);
        while let Some(bases) = pending.pop() {
            for (base, _) in bases {
                if !found.contains(&base) {
                    found.push(base);
                    pending.push(self.bases(base));
                }
            }
        }
        found
    }

    fn check(&self, class: &Class) -> syn::Result<()> {
        for (at, (base, _)) in class.bases.iter().enumerate() {
            if self.class(base).is_none() && base.to_string().starts_with(char::is_lowercase) {
                return Err(options::unknown_option(base));
            }
            if let Some(problem) = self.problem(class, at) {
                return Err(Error::new(base.span(), problem));
            }
        }
        Ok(())
    }

    /// What is wrong with one of the listed bases of a class.
    fn problem(&self, class: &Class, at: usize) -> Option<String> {
        let (base, via) = &class.bases[at];
        let Some(other) = self.class(base) else {
            return Some(format!(
                "`{base}` is no opaque type of this bridge; declare it with `type {base};`"
            ));
        };
        if !other.generics.params.is_empty() || !class.generics.params.is_empty() {
            let remedy = "bind the conversion as a function";
            return Some(format!("a class with a lifetime cannot have or be a base; {remedy}"));
        }
        if class.bases[..at].iter().any(|(other, _)| other == base) {
            return Some(format!("`{base}` is given twice; remove one"));
        }
        if *base == class.name || self.ancestors(base).contains(&&class.name) {
            return Some(format!(
                "this makes `{}` a base of itself; remove one of the bases",
                class.name
            ));
        }
        let is_direct = |parent: &Ident| {
            class.bases.iter().any(|(other, via)| other == parent && via.is_none())
        };
        let parent = via.as_ref().filter(|parent| !is_direct(parent))?;
        Some(format!("`{parent}` is not a direct base here; list it too"))
    }

    /// The classes from `from` up to `to`. Where there are several ways, C++ is asked to go straight
    /// there: it can if the base is virtual, and otherwise the author must choose with `via`.
    fn route(&self, from: &'a Ident, to: &'a Ident) -> Vec<&'a Ident> {
        let bases = self.bases(from);
        let parents: Vec<&Ident> = match bases.iter().find(|(base, _)| base == to) {
            Some((_, via)) => via.iter().collect(),
            None => bases
                .iter()
                .map(|(base, _)| base)
                .filter(|base| self.ancestors(base).contains(&to))
                .collect(),
        };
        match parents[..] {
            [parent] if !self.ancestors(to).contains(&parent) => {
                [&self.route(from, parent)[..], &self.route(parent, to)[1..]].concat()
            }
            _ => vec![from, to],
        }
    }

    fn upcast(&self, from: &Ident, to: &Ident, known: &mut Vec<Upcast>) -> usize {
        known.iter().position(|upcast| upcast.from == *from && upcast.to == *to).unwrap_or_else(
            || {
                let classes = [from, to].into_iter().filter_map(|name| self.class(name));
                let conditions = classes.flat_map(|class| class.conditions.clone()).collect();
                known.push(Upcast { from: from.clone(), to: to.clone(), conditions });
                known.len() - 1
            },
        )
    }
}
