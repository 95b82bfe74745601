//! Makes one form of one function.

use syn::Signature;

use super::source::unused_mut;
use super::{attribute, declared, source};
use crate::facts::block::{self, Site};
use crate::facts::calls::OwnCall;
use crate::facts::naming::Naming;
use crate::facts::parameters::{Parameters, Role};
use crate::facts::subject::{self, Subject};
use crate::forms;
use crate::input::function::Function;
use crate::input::host::Target;
use crate::input::member::Member;
use crate::input::tokens;
use crate::vocabulary::form::Form;
use crate::walk;
use crate::walk::context::{Backend, Context};
use crate::walk::walker::Walker;

/// One form of one function, and what the rewriting needs to know for it.
pub(crate) struct Job<'a> {
    pub(crate) naming: Naming<'a>,

    pub(crate) member: &'a Member<'a>,
    pub(crate) parameters: Parameters,
    pub(crate) declared: Option<&'a Member<'a>>,
    /// Only then can a body change `self`: without markers, its shared form would not compile.
    pub(crate) has_markers: bool,
    pub(crate) has_unsafe: bool,
}

/// The back end that is at work.
pub(crate) fn backend(target: &Target) -> &'static Backend {
    if target.host.is_some() { &source::BACKEND } else { &attribute::BACKEND }
}

/// `lifetimes` are those of the forwarded borrows.
pub(crate) fn walker(naming: Naming<'_>, lifetimes: Vec<String>) -> Walker<'_> {
    let backend = backend(&naming.options.target);
    let subject = Subject { lifetimes, ..Subject::default() };
    Walker { rules: forms::rules(&naming), cx: Context::new(naming, subject, backend) }
}

impl Job<'_> {
    /// `function` has had its markers resolved, `keep!` aside. Its name is left to the caller.
    /// Returns its calls that may lead back to it.
    pub(crate) fn run(self, function: &mut Function) -> syn::Result<Vec<OwnCall>> {
        let Self { mut naming, member, parameters, declared, has_markers, has_unsafe } = self;
        let Parameters { mut roles, bases, lifetimes, stored_names } = parameters;
        let form = naming.form;
        let backend = backend(&naming.options.target);
        let sibling = declared.map_or(&[][..], |it| it.tokens);
        let declared = declared.map(Function::header_of).transpose()?;
        if let Some(declared) = declared.as_ref().map(|it| &it.item.sig) {
            declared::check(&function.item.sig, declared, backend)?;
            declared::rename_generics(function, declared);
            naming.sets_only =
                form.consumes() && subject::keeps_borrows(&function.item.sig, declared);
            // Behind `&self`, a twin's own state cannot be borrowed mutably either.
            if roles.first() == Some(&Role::Holder) && !subject::has_mutable_receiver(declared) {
                roles[0] = Role::Forwarded;
            }
        }
        naming.fixed = stored_names;
        let sig: &Signature = &function.item.sig;
        let subject = Subject {
            tokens: member.tokens,
            header: member.header(),
            sibling,
            bases,
            lifetimes,
            written: (declared.is_some() || form == Form::Frozen).then(|| sig.clone()),
            declared: declared.as_ref().map(|it| it.item.sig.clone()),
            has_markers,
            is_const: declared.as_ref().map_or(sig, |it| &it.item.sig).constness.is_some(),
            keeps_receiver: sig.receiver().is_some() && roles[0] == Role::Ordinary,
            keeps_closure_bounds: false,
            roles,
        };
        let mut walk = walker(naming, Vec::new());
        walk.cx.subject = subject;
        walk.cx.scope.has_unsafe = has_unsafe;
        if walk.cx.block().site == Site::TwinType {
            let own = block::stacks(&tokens::reread(quote::quote!(#function)));
            walk.cx.scope.stacks = [&walk.cx.block().stacks[..], &own].concat();
        }
        let needed = (!backend.allows_needless).then(|| unused_mut::needed(&walk.cx, function));
        walk::function::function(&mut walk, function);
        if let Some(needed) = needed {
            unused_mut::remove(function, &needed);
        }
        if let Some(declared) = declared {
            declared::adopt(function, declared, backend);
        }
        walk.rules.finish(&mut walk.cx, function);
        if !walk.cx.imports.is_empty() {
            function.prepend(walk.cx.imports.drain(..).collect());
        }
        let calls = std::mem::take(&mut walk.cx.calls);
        walk.finish().map(|()| calls)
    }
}
