//! An impl or trait in which some methods carry their own `#[forwarding]`.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, Signature};

use super::output::Output;
use super::set::{Set, name_taken};
use crate::check::options as check;
use crate::emit;
use crate::facts::block::{Block, Header, SiblingName};
use crate::facts::parameters::has_base;
use crate::input::error::{self, Errors};
use crate::input::function::Function;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::tokens::{spelling, to_stream};
use crate::input::{attrs, form_attr, types};
use crate::walk::visitors;

pub(super) fn is_set(member: &Member<'_>) -> bool {
    member.keyword() == "fn" && member.has("forwarding")
}

pub(super) fn expand<'t>(
    item: &Member<'_>,
    members: &'t [Member<'t>],
    mut block: Block<'t>,
    defaults: &Options,
    errors: &mut Errors,
) -> Output {
    form_attr::refuse(&item.attrs, "put it on a method that has `#[forwarding]`", errors);
    let mut sets: Vec<Option<Set<'_>>> =
        members.iter().map(|member| read_set(member, defaults, &block, errors)).collect();
    check_defaults(defaults, &sets, &block, errors);
    let mut functions: Functions<'_> = Functions::new(members);
    let with_bodies = members.iter().filter(|member| member.body().is_some());
    block
        .code
        .extend(with_bodies.filter_map(|it| Some((it.function_name()?.1.to_owned(), it.tokens))));
    for (member, _) in members.iter().zip(&sets).filter(|it| it.1.is_none()) {
        let name: Option<(&Ident, &str)> = member.function_name();
        block.exclusive.extend(name.filter(|_| member.takes_mut_self()).map(|it| it.1.to_owned()));
    }
    for set in sets.iter_mut().flatten() {
        functions.claim_names(set, errors);
        block.sets.insert(set.names.written.clone(), set.names.clone());
        block.code.extend(set.names.siblings.iter().map(|it| (it.name.clone(), set.member.tokens)));
        let lifetime = set.options.visitor.as_ref().and_then(|it| it.lifetime.as_ref());
        if let (Some(lifetime), Some(generics)) = (lifetime, block.header.generics()) {
            block.has_visitor_lifetime |= visitors::is_declared(generics, lifetime);
        }
    }

    // A declared sibling comes out where it was declared.
    let mut places: Vec<Option<Output>> = members.iter().map(|_| None).collect();
    let (mut beside, mut methods): (TokenStream, Vec<TokenStream>) = Default::default();
    for (at, set) in sets.iter().enumerate() {
        let Some(set) = set else { continue };
        #[cfg(feature = "deduce")]
        if set.names.is_deduced {
            let deduced = super::deduce::expand(set, &block, errors);
            places[at] = Some(Output::of(deduced.in_place));
            beside.extend(deduced.beside);
            continue;
        }
        let written: TokenStream = set.written(&block, errors).into_stream();
        methods.extend(defaults.inherit.as_ref().map(|_| written.clone()));
        places[at] = Some(Output::of(written));
        for sibling in &set.names.siblings {
            let declared: Option<usize> = functions.declaration(sibling, set.member);
            if let Some(declared) = declared {
                check::misplaced_only(&members[declared], errors);
            }
            let method: TokenStream =
                set.sibling(sibling, declared.map(|at| &members[at]), &block, None, errors);
            methods.extend(defaults.inherit.as_ref().map(|_| method.clone()));
            places[declared.unwrap_or(at)].get_or_insert_default().sibling(
                sibling.form,
                set.ident.span(),
                method,
            );
        }
    }
    let mut body: Output = Output::default();
    for (generated, member) in places.into_iter().zip(members) {
        body.append(
            generated.unwrap_or_else(|| Output::of(functions.untouched(member, &block, errors))),
        );
    }
    let mut output: Output = Output::of(item.opening());
    output.braced(item.braces(), body);
    #[cfg(feature = "deduce")]
    if let (Some(name), Some(header)) = (&defaults.inherit, block.inherent()) {
        beside.extend(errors.ok(super::inherit::expand(name, header, &methods, &defaults.core())));
    }
    output.plain(std::mem::take(&mut beside));
    output
}

fn read_set<'t>(
    member: &'t Member<'t>,
    defaults: &Options,
    block: &Block<'_>,
    errors: &mut Errors,
) -> Option<Set<'t>> {
    member.function_name()?;
    let found = attrs::find(&member.attrs, "forwarding");
    let attr = found.first()?;
    check::only_once(&found, 1, errors);
    check::misplaced_only(member, errors);
    let mut own: Options = Options::parse(to_stream(attr.meta.arguments()), errors);
    own.target = defaults.target.clone();
    if !check::available(&own, false, errors) {
        return None;
    }
    check::refuse(&own, &["inherit"], "a method", errors);
    check::plain_bases(&own, errors);
    for (form, span) in &own.without {
        if defaults.requested(*form).is_none() || own.requested(*form).is_some() {
            errors.add(*span, format!("`not` leaves out a form that only the block asks for, and `{}` is not one; remove it", form.word()));
        }
    }
    let mut options = own.clone().over(defaults);
    check::renames(&own, &[member.tokens], options.has_owned_form(), errors);
    let is_deduced = options.has("deduce");
    let header = (!own.bases.is_empty() || !defaults.bases.is_empty())
        .then(|| Function::header_of(member).ok())
        .flatten();
    let sig: Option<&Signature> = header.as_ref().map(|function| &function.item.sig);
    if !is_deduced {
        check::bases(&own.bases, &[sig], block.self_type.as_deref(), errors);
    } else if block.inherent().is_none() {
        check::refuse(&options, &["deduce"], "a method of a trait", errors);
        return Set::new(member, options, None, errors).map(|mut set| {
            set.names.is_deduced = false;
            set
        });
    }
    if own.bases.is_empty()
        && let Some(sig) = sig
    {
        let is_taken = |ty: &syn::Type| {
            has_base(sig, ty, block.self_type.as_deref())
                || (is_deduced && types::takes_by_value(sig, ty))
        };
        options.bases = defaults.bases.iter().filter(|base| is_taken(&base.ty)).cloned().collect();
    }
    let set: Set<'t> = Set::new(member, options, attr.condition.clone(), errors)?;
    if own.visitor.is_some() {
        check::visitor(&own, set.forwards(block), errors);
    }
    Some(set)
}

fn check_defaults(
    defaults: &Options,
    sets: &[Option<Set<'_>>],
    block: &Block<'_>,
    errors: &mut Errors,
) {
    check::refuse(defaults, &["not"], "a block", errors);
    if block.inherent().is_none() {
        check::refuse(defaults, &["inherit"], "a trait or its impl", errors);
    }
    check::plain_bases(defaults, errors);
    for name in defaults.forms.iter().filter_map(|request| request.name.as_ref()) {
        errors.add(
            name.span(),
            "this would give every set in the block the same name; name the form on its method",
        );
    }
    let sets: Vec<&Set<'_>> = sets.iter().flatten().collect();
    for base in &defaults.bases {
        if !sets
            .iter()
            .any(|set| set.options.bases.iter().any(|own| spelling(&own.ty) == spelling(&base.ty)))
        {
            errors.push(check::missing_base(&base.ty));
        }
    }
    if defaults.visitor.is_some() {
        check::visitor(defaults, sets.iter().any(|set| set.forwards(block)), errors);
    }
    let code: Vec<_> = sets.iter().map(|set| set.member.tokens).collect();
    let has_owned_form = sets.iter().any(|set| set.options.has_owned_form());
    check::renames(defaults, &code, has_owned_form, errors);
}

/// The functions of a block, and the names that siblings have taken in it.
struct Functions<'t> {
    members: &'t [Member<'t>],
    /// Indices into `members`. A name can recur under different `cfg`s.
    by_name: BTreeMap<&'t str, Vec<usize>>,
    siblings: BTreeMap<String, &'t Member<'t>>,
}

impl<'t> Functions<'t> {
    fn new(members: &'t [Member<'t>]) -> Self {
        let mut by_name: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (at, member) in members.iter().enumerate() {
            if let Some((_, name)) = member.function_name() {
                by_name.entry(name).or_default().push(at);
            }
        }
        Self { members, by_name, siblings: BTreeMap::new() }
    }

    fn named(&self, name: &str) -> impl Iterator<Item = (usize, &'t Member<'t>)> {
        self.by_name.get(name).into_iter().flatten().map(|&at| (at, &self.members[at]))
    }

    /// Drops each sibling whose name is taken. Where a `cfg` may keep the two apart, rustc decides.
    fn claim_names(&mut self, set: &mut Set<'t>, errors: &mut Errors) {
        let (written, is_conditional) = (set.member, set.condition.is_some());
        let may_exist = emit::backend(&set.options.target).edits_siblings;
        let clashes =
            |other: &Member<'_>| !is_conditional && other.conditions() == written.conditions();
        set.names.siblings.retain(|sibling| {
            let name = &sibling.name;
            if self.siblings.insert(name.clone(), written).is_some_and(clashes) {
                errors.push(name_taken(sibling, "a sibling in another set"));
            } else if !may_exist
                && self.named(name).any(|(_, other)| other.body().is_some() && clashes(other))
            {
                errors.push(name_taken(sibling, "a method with a body of its own"));
            } else {
                return true;
            }
            false
        });
    }

    fn declaration(&self, sibling: &SiblingName, written: &Member<'_>) -> Option<usize> {
        let candidates =
            self.named(&sibling.name).filter(|(_, it)| it.body().is_none() && !is_set(it));
        candidates.min_by_key(|(_, it)| it.conditions() != written.conditions()).map(|(at, _)| at)
    }

    /// A member that is in no set. In an impl, a function with no body was meant to be.
    fn untouched(
        &self,
        member: &Member<'_>,
        block: &Block<'_>,
        errors: &mut Errors,
    ) -> TokenStream {
        let mut whole: TokenStream = to_stream(member.whole);
        if member.attrs.iter().any(|attr| attr.meta.may_be_ours()) && !member.is_inner_attribute() {
            form_attr::refuse(&member.attrs, "put it on a method that has `#[forwarding]`", errors);
            if !member.has("forwarding") {
                check::misplaced_only(member, errors);
            }
            let is_kept = |meta: attrs::Meta<'_>| {
                !meta.is_ours() || (meta.name == "forwarding" && member.keyword() != "fn")
            };
            whole = attrs::retain(&member.attrs, &is_kept).into_stream();
            whole.extend(to_stream(member.tokens));
        }
        let orphan = member
            .function_name()
            .filter(|_| member.body().is_none() && matches!(block.header, Header::Impl(_)));
        let Some((ident, name)) = orphan else { return whole };
        let remedy = match error::nearest(name, self.siblings.keys().map(String::as_str)) {
            Some(meant) if meant != name => format!("did you mean `{meant}`?"),
            _ => format!(
                "give it one, or name it on the `&mut` method, as in `#[forwarding(shared = {ident})]` or `owned = {ident}`"
            ),
        };
        let error = error::emit(&Error::new(
            ident.span(),
            format!("`{name}` has no body and is not a sibling of any set here; {remedy}"),
        ));
        let header: TokenStream = member.opening();
        quote!(#header { #error })
    }
}
