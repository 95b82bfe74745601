//! What a bridge asks for. Both sides are written from this alone, so they cannot disagree.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Lifetime, Type, Visibility};

use crate::read::types;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Mutable,
    Shared,
    Owned,
    Frozen,
}

impl Form {
    pub(crate) const ALL: [Self; 4] = [Self::Mutable, Self::Shared, Self::Owned, Self::Frozen];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Mutable => "mutable",
            Self::Shared => "shared",
            Self::Owned => "owned",
            Self::Frozen => "frozen",
        }
    }

    pub(crate) fn is_const(self) -> bool {
        matches!(self, Self::Shared | Self::Frozen)
    }

    pub(crate) fn is_rvalue(self) -> bool {
        matches!(self, Self::Owned | Self::Frozen)
    }
}

pub(crate) struct Model {
    /// The bridge's place among the items of the file.
    pub(crate) position: usize,
    pub(crate) module: Ident,
    pub(crate) vis: Visibility,
    /// The `cfg` attributes of the module.
    pub(crate) conditions: Vec<Attribute>,
    pub(crate) includes: Vec<String>,
    /// The types that the module itself holds.
    pub(crate) own_types: BTreeMap<String, OwnType>,
    pub(crate) sets: Vec<Set>,
    /// The conversions to a base that C++ is asked for.
    pub(crate) upcasts: Vec<Upcast>,
    pub(crate) descents: Vec<Descent>,
    /// Every method that no `cfg` leaves out, marked or not, by its class and name.
    pub(crate) methods: BTreeSet<(String, String)>,
    /// Those that are not marked, and those that Rust code in the file defines.
    pub(crate) plain_methods: BTreeSet<(String, String)>,
}

#[derive(Default)]
pub(crate) struct OwnType {
    pub(crate) namespace: Vec<String>,
    pub(crate) cxx_name: String,
    pub(crate) lifetimes: Vec<Lifetime>,
    /// It is defined elsewhere, so its fields and methods are unknown.
    pub(crate) is_alias: bool,
    /// A method of it returns a mutable borrow.
    pub(crate) lends_mutably: bool,
    /// The types of its fields, if it is a shared struct.
    pub(crate) fields: Vec<Type>,
}

/// One marked function.
pub(crate) struct Set {
    pub(crate) name: Ident,
    pub(crate) cxx_name: String,
    /// That of a free function.
    pub(crate) namespace: Vec<String>,
    /// The class of a method.
    pub(crate) class: Option<Ident>,
    /// The place of its `extern` block in the module.
    pub(crate) block: usize,
    pub(crate) conditions: Vec<Attribute>,
    /// Its docs and lint levels.
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) is_unsafe: bool,
    /// The author has checked what would be a warning: `#[forwarding(unsafe)]`.
    pub(crate) is_checked: bool,
    /// A parameter that the result may borrow from, though the lifetime that it was given says not.
    pub(crate) other_lender: Option<Ident>,
    pub(crate) lifetimes: Vec<Lifetime>,
    /// The receiver comes first.
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) results: Vec<(Form, Outcome)>,
    pub(crate) core: TokenStream,
}

pub(crate) struct Parameter {
    pub(crate) name: Ident,
    pub(crate) kind: Passing,
}

pub(crate) enum Passing {
    Forwarded(Borrow),
    AsWritten(Type),
}

/// `&'a T`, `&'a mut T` or `Pin<&'a mut T>`.
#[derive(Clone)]
pub(crate) struct Borrow {
    pub(crate) lifetime: Option<Lifetime>,
    pub(crate) is_mutable: bool,
    pub(crate) is_pinned: bool,
    pub(crate) target: Type,
}

/// What one form returns.
pub(crate) struct Outcome {
    /// As cxx sees it, less `Result`.
    pub(crate) ty: Option<Type>,
    /// C++ returns an rvalue reference, and Rust an `RvalueRef`.
    pub(crate) is_expiring: bool,
    pub(crate) can_throw: bool,
}

#[derive(Clone)]
pub(crate) struct Upcast {
    pub(crate) from: Ident,
    /// As it is listed, on its line.
    pub(crate) to: Ident,
    pub(crate) conditions: Vec<Attribute>,
}

/// How a class reaches one of its bases.
pub(crate) struct Descent {
    pub(crate) derived: Ident,
    pub(crate) base: Ident,
    /// Indices into [`Model::upcasts`], from the derived class up.
    pub(crate) steps: Vec<usize>,
}

impl Model {
    pub(crate) fn own_type(&self, ty: &Type) -> Option<&OwnType> {
        self.own_types.get(&types::name(ty)?.to_string())
    }

    pub(crate) fn is_alias(&self, ty: &Type) -> bool {
        self.own_type(ty).is_some_and(|it| it.is_alias)
    }

    /// Whether a value of this type is, or has in place, one that is `wanted`.
    pub(crate) fn holds(&self, ty: &Type, wanted: &dyn Fn(&Type) -> bool) -> bool {
        let mut pending = vec![ty];
        // cxx refuses a struct that holds itself, but only later.
        let mut seen = BTreeSet::new();
        while let Some(ty) = pending.pop() {
            match ty {
                _ if wanted(ty) => return true,
                Type::Array(array) => pending.push(&array.elem),
                _ if seen.insert(types::name(ty)) => {
                    pending.extend(self.own_type(ty).into_iter().flat_map(|it| &it.fields));
                }
                _ => {}
            }
        }
        false
    }
}

impl Set {
    pub(crate) fn forwarded(&self) -> impl Iterator<Item = &Borrow> {
        self.parameters.iter().filter_map(|parameter| match &parameter.kind {
            Passing::Forwarded(borrow) => Some(borrow),
            Passing::AsWritten(_) => None,
        })
    }

    pub(crate) fn forwards_receiver(&self) -> bool {
        self.class.is_some() && matches!(self.parameters[0].kind, Passing::Forwarded(_))
    }

    /// What C++ calls it from anywhere, if it is a free function.
    pub(crate) fn qualified(&self) -> String {
        let parts = self.namespace.iter().chain([&self.cxx_name]);
        if self.class.is_some() {
            self.cxx_name.clone()
        } else {
            parts.flat_map(|part| ["::", part]).collect()
        }
    }

    /// `Class::name` or `name`, for messages.
    pub(crate) fn title(&self) -> String {
        self.class
            .as_ref()
            .map_or_else(|| self.name.to_string(), |class| format!("{class}::{}", self.name))
    }
}

impl Parameter {
    /// Its type in a form.
    pub(crate) fn in_form(&self, form: Form) -> Type {
        match &self.kind {
            Passing::Forwarded(borrow) => borrow.in_form(form),
            Passing::AsWritten(ty) => ty.clone(),
        }
    }
}

impl Borrow {
    /// The type that crosses the bridge in a form.
    pub(crate) fn in_form(&self, form: Form) -> Type {
        let (lifetime, target) = (&self.lifetime, &self.target);
        match (self.is_mutable && !form.is_const(), self.is_pinned) {
            (false, _) => syn::parse_quote!(&#lifetime #target),
            (true, false) => syn::parse_quote!(&#lifetime mut #target),
            (true, true) => syn::parse_quote!(Pin<&#lifetime mut #target>),
        }
    }
}
