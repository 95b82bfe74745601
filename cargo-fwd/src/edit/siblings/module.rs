//! Keeps a twin module in step: its items, the imports that new code needs, and its file.

use std::collections::HashMap;
use std::path::PathBuf;

use proc_macro2::TokenTree;
use quote::quote;

use super::change::Change;
use super::generated::Generated;
use super::layout::Layout;
use super::reconcile::{Missing, Reconciler, Wanted};
use super::regions::Region;
use super::splice::{Position, Splice};
use super::{Fault, copies, imports};
use crate::families::lookup::Lookup;
use crate::report::Problem;
use crate::source::item::{Item, Kind};
use crate::source::lex;
use crate::workspace::resolved;

impl<'i> Reconciler<'_, 'i> {
    pub(super) fn module(&mut self, wanted: Wanted<'_, 'i>, twin: Item<'i>) {
        let Wanted { generated, lookup: Lookup { written, .. }, .. } = wanted;
        // A module with a file of its own, inside the marked one, is not read.
        let (Some(contents), Some(_)) = (written.contents().next(), generated.body()) else {
            return;
        };
        let Some(home) = twin.contents().next() else {
            let path = match explicit_path(twin) {
                Some(path) => twin.file().path.with_file_name(path),
                None => twin.scope().new_module_path(twin.name()),
            };
            return self.add_file(generated, path, contents);
        };
        if let Some(problem) = home.file().fault() {
            return self.plan.faults.push(Fault { item: written, problem, is_unreadable: true });
        }
        let start = self.plan.changes.len();
        let last_import = home.children().filter(|it| it.kind() == Kind::Use).last();
        let imports = last_import.map_or(Position::StartOf(home), Position::After);
        let mut position = imports;
        let mut missing = Vec::new();
        for item in generated.children.iter().filter(|it| it.kind != Kind::Use) {
            let wanted =
                Wanted::item(item, Lookup { written: self.origin(item, contents), scope: twin });
            match self.item(wanted) {
                Some(found) if found.container() == Some(home) => {
                    self.add(position, std::mem::take(&mut missing));
                    position = Position::After(found);
                }
                None if !item.is_empty_impl() => missing.push(wanted.missing()),
                _ => {}
            }
        }
        self.add(position, missing);
        // At one position, imports go before the items.
        let items = self.plan.changes.split_off(start);
        let new_code: Vec<String> = items.iter().map(|it| it.splice.text()).collect();
        let lacking = imports::lacking(generated, contents, twin, &new_code).into_iter();
        let lacking = lacking.map(|(item, code)| Missing {
            label: item.label(),
            code,
            written: self.origin(item, written),
            obstacle: None,
        });
        self.add(imports, lacking.collect());
        let region = last_import.map(Region::of_imports);
        self.plan.changes[start..].iter_mut().for_each(|it| it.region = region);
        self.plan.changes.extend(items);
        let constants = generated.children.iter().filter(|it| it.kind == Kind::Constant);
        let constants: HashMap<&str, &Generated> = constants.map(|it| (&*it.name, it)).collect();
        let made = |name: &str| constants.get(name).map(|it| it.head());
        self.plan.warnings.extend(copies::in_modules(written, twin, &made));
    }

    /// A twin module is in a file if the written one is.
    pub(super) fn add_module(&mut self, wanted: Wanted<'_, 'i>, contents: Item<'i>) {
        let Wanted { generated, lookup: Lookup { written, scope }, .. } = wanted;
        let plain = scope.new_module_path(&generated.name);
        let in_folder = plain.with_extension("").join("mod.rs");
        if let Some(path) = [&plain, &in_folder].into_iter().find(|it| it.exists()) {
            let problem = Problem::new(format!(
                "`{}` exists, but no module has it; declare `mod {};`, or move the file away",
                path.display(),
                generated.name
            ));
            return self.plan.faults.push(Fault::new(written, problem.at(written.spot())));
        }
        let path = if contents.file().path.ends_with("mod.rs") { in_folder } else { plain };
        self.add_file(generated, path, contents);
        let is_path =
            |it: &[TokenTree]| lex::words(&it[1].to_string()).starts_with(&["[", "path", "="]);
        let attributes = generated.attributes().filter(|it| !is_path(it)).flatten();
        let signature = generated.signature();
        let code = quote!(#(#attributes)* #signature;);
        self.add(Position::After(written), vec![Missing { code, ..wanted.missing() }]);
    }

    /// `contents` is the module that the new one is made from.
    fn add_file(&mut self, generated: &Generated, path: PathBuf, contents: Item<'i>) {
        let layout = Layout::of(self.request, contents);
        let mut text =
            layout.as_written(generated.body().map(|it| it.stream()).unwrap_or_default(), "");
        // The comments that a file starts with may be its licence.
        if !layout.opening().is_empty() {
            text = format!("{}\n\n{text}", layout.opening());
        }
        let path = resolved(&path);
        let label = contents.index().shown(&path);
        let written = contents.enclosing().find(|it| it.container().is_some()).unwrap_or(contents);
        self.plan.changes.push(Change::adding(path, Splice::file(text, contents), label, written));
    }
}

fn explicit_path(module: Item<'_>) -> Option<String> {
    module.attributes().find_map(|it| match lex::words(it)[..] {
        ["#", "[", "path", "=", path, "]"] => {
            syn::parse_str::<syn::LitStr>(path).ok().map(|it| it.value())
        }
        _ => None,
    })
}
