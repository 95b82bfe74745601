//! Reads a bridge into the model, and takes what is marked out of its syntax tree.

mod attrs;
mod bases;
mod function;
mod options;
mod outcome;
pub(crate) mod types;

use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Error, File, ForeignItem, Item, ItemForeignMod, ItemMod};

use self::bases::Class;
use self::function::Surroundings;
use crate::error::collect;
use crate::model::Model;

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
    let model = read_module(module, position)?;
    attrs::refuse_leftovers(module.to_token_stream())?;
    Ok((file, model))
}

fn read_module(module: &mut ItemMod, position: usize) -> syn::Result<Model> {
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
    };
    let namespace = attrs::bridge_namespace(&module.attrs)?;
    let (mut classes, mut results) = (Vec::new(), Vec::new());
    for (at, item) in module.content.iter_mut().flat_map(|(_, items)| items).enumerate() {
        match item {
            Item::Struct(syn::ItemStruct { ident, attrs, .. })
            | Item::Enum(syn::ItemEnum { ident, attrs, .. }) => {
                model.own_types.insert(attrs::rust_name(attrs, ident)?.to_string());
            }
            Item::ForeignMod(block)
                if block.abi.name.as_ref().is_some_and(|name| name.value() == "C++") =>
            {
                results.push(read_block(block, at, namespace.as_deref(), &mut model, &mut classes));
            }
            _ => {}
        }
    }
    results.push(bases::resolve(&classes, &mut model));
    results.push(check_names(&model));
    collect(results).map(|_| model)
}

fn read_block(
    block: &mut ItemForeignMod,
    at: usize,
    outer: Option<&str>,
    model: &mut Model,
    classes: &mut Vec<Class>,
) -> syn::Result<()> {
    let conditions = attrs::conditions(&block.attrs);
    let own = collect(
        block.items.iter_mut().filter_map(|item| Class::read(item, &conditions).transpose()),
    )?;
    let namespace = attrs::value(&block.attrs, "namespace")?;
    let around = Surroundings {
        block: at,
        namespace: namespace.as_deref().or(outer),
        conditions: &conditions,
        only_type: if let [only] = &own[..] { Some(only.as_type()) } else { None },
    };
    let mut results = Vec::new();
    block.items.retain(|item| match item {
        ForeignItem::Macro(call) => {
            model.includes.extend(call.mac.parse_body::<syn::LitStr>().map(|path| path.value()));
            true
        }
        ForeignItem::Fn(function) => {
            model.methods.extend(function::method_key(function, &around));
            let is_marked = function.attrs.iter().any(attrs::is_forwarding);
            results.extend(is_marked.then(|| function::read(function, &around)));
            !is_marked
        }
        _ => true,
    });
    model.own_types.extend(own.iter().map(|class| class.name.to_string()));
    classes.extend(own);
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
