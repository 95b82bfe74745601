//! Notes which methods each class has.

use std::collections::BTreeSet;

use syn::{File, ForeignItemFn, ImplItem, Item, ItemImpl};

use super::function::{self, Surroundings};
use super::{attrs, outcome, types};
use crate::conditions;
use crate::model::{Form, Model};

/// Notes a function of an `extern "C++"` block, if it is a method that no `cfg` leaves out.
pub(super) fn record(function: &ForeignItemFn, around: &Surroundings, model: &mut Model) {
    let Some(key) = function::method_key(function, around) else { return };
    if !conditions::hold(around.conditions.iter().chain(&attrs::conditions(&function.attrs))) {
        return;
    }
    let result = outcome::read(&function.sig.output, Form::Mutable, around.only_type.as_ref());
    let borrow = result.ok().and_then(|it| types::borrow(&it.ty?));
    if let Some(class) = model.own_types.get_mut(&key.0) {
        class.lends_mutably |= borrow.is_some_and(|it| it.is_mutable);
    }
    if !function.attrs.iter().any(attrs::is_forwarding) {
        model.plain_methods.insert(key.clone());
    }
    model.methods.insert(key);
}

/// The inherent methods that the file defines beside the bridge, by class and name.
pub(super) fn in_rust(file: &File) -> BTreeSet<(String, String)> {
    let blocks = file.items.iter().filter_map(|item| match item {
        Item::Impl(block) if block.trait_.is_none() && is_built(&block.attrs) => Some(block),
        _ => None,
    });
    blocks.flat_map(methods_of).collect()
}

fn methods_of(block: &ItemImpl) -> impl Iterator<Item = (String, String)> {
    block.items.iter().filter_map(|item| match item {
        ImplItem::Fn(method) if method.sig.receiver().is_some() && is_built(&method.attrs) => {
            Some((types::name(&block.self_ty)?.to_string(), method.sig.ident.to_string()))
        }
        _ => None,
    })
}

fn is_built(attributes: &[syn::Attribute]) -> bool {
    conditions::hold(&attrs::conditions(attributes))
}
