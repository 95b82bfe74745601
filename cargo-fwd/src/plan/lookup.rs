//! Finds the item in the source that a generated one stands for.
//!
//! To take another item of the same name for it would overwrite that one. So this leaves the written
//! item's module only where names leave no doubt.

use std::rc::Rc;

use super::imports;
use crate::parsed::entry::{Entry, Kind};
use crate::parsed::place::Place;
use crate::parsed::project::Project;

/// The sibling of `written` that goes by `key`, in `scope` or in a `block` like this one there. It is
/// several if they differ in their `cfg`, and the written item has one version for them all.
pub(crate) fn sibling(
    project: &Project,
    written: &Place,
    scope: &Place,
    block: Option<&Entry>,
    key: &str,
) -> Vec<Place> {
    let conditions: Vec<String> = written.conditions();
    let is_alike = |it: &Place| it.conditions() == conditions;
    // This keeps a type with many impls linear.
    let beside: Option<Place> = written
        .block()
        .filter(|own| own.parent() == *scope && block.is_some_and(|it| it.key == own.entry().key));
    if let Some(found) = beside.and_then(|own| own.find(key).into_iter().find(is_alike)) {
        return vec![found];
    }
    let mut all: Vec<Place> = within(scope, block, key);
    if all.is_empty() {
        all = elsewhere(project, written, scope, block, key);
    }
    if let Some(found) = all.iter().find(|it| is_alike(it)) {
        return vec![found.clone()];
    }
    let own: Option<Place> = written.block();
    let versions: Vec<Place> =
        within(&written.scope(), own.as_ref().map(Place::entry), &written.entry().key);
    if versions.iter().all(is_alike) { all } else { Vec::new() }
}

fn within(scope: &Place, block: Option<&Entry>, key: &str) -> Vec<Place> {
    match block {
        Some(block) => scope.find(&block.key).iter().flat_map(|it| it.find(key)).collect(),
        None => scope.find(key),
    }
}

fn declarations(scope: &Place, name: &str) -> Vec<Place> {
    [Kind::Type, Kind::Trait].iter().flat_map(|kind| scope.find(&kind.key(name))).collect()
}

/// A type or trait, or an impl for a type, may be in any module if the crate has only one of that name.
fn elsewhere(
    project: &Project,
    written: &Place,
    scope: &Place,
    block: Option<&Entry>,
    key: &str,
) -> Vec<Place> {
    let outer: &str = block.map_or(key, |it| &it.key);
    let name: &str = match outer.strip_prefix("impl ") {
        Some(header) => {
            let ty: &str = header
                .rsplit(" for ")
                .next()
                .unwrap_or(header)
                .trim_start_matches("&mut")
                .trim_start_matches('&');
            ty.split('<').next().and_then(|path| path.rsplit(':').next()).unwrap_or(ty)
        }
        None => [Kind::Type, Kind::Trait]
            .iter()
            .find_map(|kind| outer.strip_prefix(&kind.key("")))
            .unwrap_or_default(),
    };
    if name.is_empty() || scope.entry().kind != Kind::Module {
        return Vec::new();
    }
    // `iter_mut.rs` may have its twins in `iter.rs`.
    let stem: Option<String> =
        scope.file.is.path.file_stem().and_then(|it| fwd_engine::shared_name(it.to_str()?));
    let twin_file = stem
        .and_then(|it| project.file(&scope.file.is.path.with_file_name(it + ".rs")))
        .filter(|_| scope.depth() == 0);
    let beside: Vec<Place> = twin_file
        .and_then(|it| Place::root(it).ok())
        .map(|it| within(&it, block, key))
        .unwrap_or_default();
    let written_type: &str =
        &written.block().unwrap_or_else(|| written.clone()).entry().name.clone();
    let is_visible = |scope: &Place| {
        let has_name = |last: &String| {
            last == name || (last == "*" && declarations(scope, written_type).is_empty())
        };
        !declarations(scope, name).is_empty()
            || imports::paths(scope).iter().any(|path| path.last().is_some_and(has_name))
    };
    if !beside.is_empty() || !is_visible(scope) {
        return beside;
    }
    let files = project
        .files
        .iter()
        .filter(|it| Rc::ptr_eq(&it.is.origin, &scope.file.is.origin) && it.text.contains(name));
    let modules: Vec<Place> =
        files.filter_map(|it| Place::root(it).ok()).flat_map(|root| modules(&root)).collect();
    if modules.iter().filter(|it| !declarations(it, name).is_empty()).count() != 1 {
        return Vec::new();
    }
    modules.iter().flat_map(|module| within(module, block, key)).collect()
}

/// A module and the inline ones in it.
pub(crate) fn modules(module: &Place) -> Vec<Place> {
    let inner = module
        .children()
        .filter(|it| it.entry().kind == Kind::Module && it.entry().braces().is_some());
    [module.clone()].into_iter().chain(inner.flat_map(|it| modules(&it))).collect()
}
