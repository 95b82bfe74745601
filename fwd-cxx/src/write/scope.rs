//! Spells a type of the bridge so that it means the same outside the bridge's module.

use syn::visit_mut::{self, VisitMut};
use syn::{Path, Type, parse_quote};

use crate::model::Model;

pub(super) fn outside(model: &Model, ty: &Type) -> Type {
    let mut ty = ty.clone();
    Qualifier(model).visit_type_mut(&mut ty);
    ty
}

struct Qualifier<'a>(&'a Model);

impl VisitMut for Qualifier<'_> {
    fn visit_path_mut(&mut self, path: &mut Path) {
        visit_mut::visit_path_mut(self, path);
        let (Some(only), 1) = (path.segments.first(), path.segments.len()) else { return };
        let (name, module) = (only.ident.to_string(), &self.0.module);
        *path = match name.as_str() {
            _ if self.0.own_types.contains_key(&name) => parse_quote!(#module::#only),
            "CxxString" | "CxxVector" | "SharedPtr" | "UniquePtr" | "WeakPtr" => {
                parse_quote!(::cxx::#only)
            }
            "Pin" => parse_quote!(::core::pin::#only),
            "c_char" => parse_quote!(::core::ffi::#only),
            _ => return,
        };
    }
}
