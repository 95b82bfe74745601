//! Reads a bridge into the model, and takes what is marked out of its syntax tree.

mod attrs;
mod bases;
mod doubts;
mod function;
mod lenders;
mod lifetimes;
mod methods;
mod options;
mod outcome;
mod safety;
pub(crate) mod types;

use std::collections::BTreeSet;

use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Error, File, ForeignItem, Item, ItemForeignMod, ItemMod};

use self::bases::Class;
pub(crate) use self::doubts::warnings;
use self::function::Surroundings;
use crate::error::collect;
use crate::model::{Model, OwnType};

pub(crate) fn read(source: &str) -> syn::Result<(File, Model)> {
    let mut file = syn::parse_file(source).map_err(|error| {
        Error::new(error.span(), format!("{error}; correct the syntax of the bridge"))
    })?;
    if let Some(attr) = file.attrs.iter().find(|attr| !attr.path().is_ident("doc")) {
        return Err(Error::new(
            attr.span(),
            "an included file cannot have this; put it on the module that includes the output",
        ));
    }
    (file.attrs, file.shebang) = (Vec::new(), None);
    let in_rust = methods::in_rust(&file);
    let mut bridges = file.items.iter_mut().enumerate().filter_map(|(at, item)| match item {
        Item::Mod(module) if module.attrs.iter().any(attrs::is_bridge) => Some((at, module)),
        _ => None,
    });
    let Some((position, module)) = bridges.next() else {
        return Err(Error::new(
            Span::call_site(),
            "there is no bridge here; add `#[cxx::bridge] mod ffi { … }` at the top level",
        ));
    };
    if let Some((_, second)) = bridges.next() {
        return Err(Error::new(
            second.ident.span(),
            "this is a second bridge; give each a file of its own",
        ));
    }
    let model = read_module(module, position, in_rust)?;
    attrs::refuse_leftovers(module.to_token_stream())?;
    Ok((file, model))
}

fn read_module(
    module: &mut ItemMod,
    position: usize,
    plain_methods: BTreeSet<(String, String)>,
) -> syn::Result<Model> {
    let mut model = Model {
        position,
        module: module.ident.clone(),
        vis: module.vis.clone(),
        conditions: attrs::conditions(&module.attrs),
        includes: Vec::new(),
        own_types: Default::default(),
        sets: Vec::new(),
        upcasts: Vec::new(),
        descents: Vec::new(),
        methods: Default::default(),
        plain_methods,
    };
    let namespace = attrs::bridge_namespace(&module.attrs)?;
    let (mut classes, mut results, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
    // A function may name a type that is declared after it.
    for (at, item) in module.content.iter_mut().flat_map(|(_, items)| items).enumerate() {
        if let Item::ForeignMod(block) = item {
            results.push(read_includes(block).map(|names| model.includes.extend(names)));
        }
        match item {
            Item::Struct(syn::ItemStruct { ident, attrs, generics, fields, .. }) => {
                let own = OwnType {
                    namespace: attrs::namespace(attrs, namespace.as_deref())?,
                    cxx_name: attrs::cxx_name(attrs, ident)?,
                    lifetimes: declared_lifetimes(generics),
                    fields: fields.iter().map(|it| it.ty.clone()).collect(),
                    ..OwnType::default()
                };
                model.own_types.insert(attrs::rust_name(attrs, ident)?.to_string(), own);
            }
            Item::Enum(syn::ItemEnum { ident, attrs, .. }) => {
                let own: OwnType = OwnType {
                    namespace: attrs::namespace(attrs, namespace.as_deref())?,
                    ..OwnType::default()
                };
                model.own_types.insert(attrs::rust_name(attrs, ident)?.to_string(), own);
            }
            Item::ForeignMod(block) if is_cxx(block) => {
                match read_types(block, at, namespace.as_deref(), &mut model, &mut classes) {
                    Ok(around) => blocks.push((block, around)),
                    Err(error) => results.push(Err(error)),
                }
            }
            _ => {}
        }
    }
    results.extend(
        blocks.into_iter().map(|(block, around)| read_functions(block, &around, &mut model)),
    );
    results.push(bases::resolve(&classes, &mut model));
    results.push(check_names(&model));
    results.extend(model.sets.iter().map(|set| safety::check(set, &model)));
    collect(results).map(|_| model)
}

fn is_cxx(block: &ItemForeignMod) -> bool {
    block.abi.name.as_ref().is_some_and(|name| matches!(&*name.value(), "C++" | "C++-unwind"))
}

fn declared_lifetimes(generics: &syn::Generics) -> Vec<syn::Lifetime> {
    generics.lifetimes().map(|it| it.lifetime.clone()).collect()
}

/// The headers that a block names, in either spelling.
fn read_includes(block: &ItemForeignMod) -> syn::Result<Vec<String>> {
    let name = |item: &ForeignItem| {
        let ForeignItem::Macro(call) = item else { return None };
        let bracketed = || call.mac.tokens.to_string().replace([' ', '<', '>'], "");
        let name: String =
            call.mac.parse_body::<syn::LitStr>().map_or_else(|_| bracketed(), |path| path.value());
        Some(match name.split('/').next() {
            Some("." | "..") => Err(Error::new_spanned(
                &call.mac,
                "cxx-build takes no path that starts with `.` or `..`; start it with the crate's name",
            )),
            _ => Ok(name),
        })
    };
    collect(block.items.iter().filter_map(name))
}

fn read_types(
    block: &mut ItemForeignMod,
    at: usize,
    outer: Option<&str>,
    model: &mut Model,
    classes: &mut Vec<Class>,
) -> syn::Result<Surroundings> {
    let conditions: Vec<syn::Attribute> = attrs::conditions(&block.attrs);
    let namespace: Option<String> =
        attrs::value(&block.attrs, "namespace")?.or(outer.map(str::to_owned));
    let own: Vec<Class> = collect(
        block
            .items
            .iter_mut()
            .filter_map(|item| Class::read(item, &conditions, namespace.as_deref()).transpose()),
    )?;
    let only_type: Option<syn::Type> =
        if let [only] = &own[..] { Some(only.as_type()) } else { None };
    for class in &own {
        let entry: &mut OwnType = model.own_types.entry(class.name.to_string()).or_default();
        entry.namespace = class.namespace.clone();
        entry.cxx_name = class.cxx_name.clone();
        entry.lifetimes = declared_lifetimes(&class.generics);
        entry.is_alias = class.is_alias;
    }
    classes.extend(own);
    Ok(Surroundings { block: at, namespace, conditions, only_type })
}

fn read_functions(
    block: &mut ItemForeignMod,
    around: &Surroundings,
    model: &mut Model,
) -> syn::Result<()> {
    let mut results = Vec::new();
    block.items.retain(|item| match item {
        ForeignItem::Fn(function) => {
            methods::record(function, around, model);
            let is_marked = function.attrs.iter().any(attrs::is_forwarding);
            results.extend(is_marked.then(|| function::read(function, around, model)));
            !is_marked
        }
        _ => true,
    });
    model.sets.extend(collect(results)?);
    Ok(())
}

fn check_names(model: &Model) -> syn::Result<()> {
    let clashes = model.sets.iter().enumerate().filter(|(at, set)| {
        let is_plain = set.conditions.is_empty();
        model.sets[..*at]
            .iter()
            .any(|other| other.title() == set.title() && is_plain && other.conditions.is_empty())
    });
    let message = "a set of this name is declared already; give this one another, and the C++ name with `#[cxx_name = \"…\"]`";
    collect(clashes.map(|(_, set)| Err::<(), _>(Error::new(set.name.span(), message)))).map(drop)
}
