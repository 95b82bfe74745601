//! What the source around an item declares. Only a tool can see that, and only by name.

use syn::{Expr, FnArg, ItemImpl, ReceiverKind, Signature, Type};

use super::syntax;
use crate::input::function::Function;
use crate::input::host::Target;
use crate::input::member::Member;
use crate::input::tokens::{self, names_in};
use crate::input::types;
use crate::vocabulary::names;

pub(crate) struct Method {
    pub(crate) sig: Signature,
    /// The type that its impl is for.
    pub(crate) owner: Option<String>,
    pub(crate) is_inherent: bool,
    /// The words of its attributes and its mark.
    pub(crate) attributes: Vec<String>,
}

impl Method {
    pub(crate) fn takes_mut_self(&self) -> bool {
        matches!(self.sig.inputs.first(), Some(FnArg::Receiver(it)) if matches!(it.kind, ReceiverKind::Reference(.., Some(_))))
    }
}

/// Every function of this name.
pub(crate) fn methods(target: &Target, name: &str) -> Vec<Method> {
    let all = target.named(name).into_iter().filter_map(|declaration| {
        let code = tokens::reread(declaration.tokens);
        let member = Member::new(&code);
        let header: Option<ItemImpl> = declaration.block.and_then(|it| syn::parse2(it).ok());
        Some(Method {
            sig: Function::header_of(&member).ok()?.item.sig,
            owner: header.as_ref().and_then(owner),
            is_inherent: header.is_some_and(|it| it.trait_.is_none()),
            attributes: names_in(&tokens::to_stream(&code[..code.len() - member.tokens.len()])),
        })
    });
    all.collect()
}

/// The name of the type that an impl is for, or for a reference to.
pub(crate) fn owner(header: &ItemImpl) -> Option<String> {
    let ty = if let Type::Reference(it) = &*header.self_ty { &it.elem } else { &header.self_ty };
    types::last_segment(ty).map(|last| names::text(&last.ident))
}

/// The words in the types of the fields that a value may come from. None if they are unknown.
pub(crate) fn field_type(target: &Target, value: &Expr) -> Option<Vec<String>> {
    match syntax::unwrapped(value) {
        Expr::Field(syn::ExprField { member: syn::Member::Named(name), .. }) => {
            let all = target.named(&names::text(name)).into_iter();
            let fields = all.filter(|it| syn::parse2::<Function>(it.tokens.clone()).is_err());
            let words: Vec<String> = fields.flat_map(|it| names_in(&it.tokens)).collect();
            (!words.is_empty()).then_some(words)
        }
        Expr::MethodCall(call) if syntax::row(call).is_standard() => {
            field_type(target, &call.receiver)
        }
        Expr::Index(index) => field_type(target, &index.expr),
        _ => None,
    }
}
