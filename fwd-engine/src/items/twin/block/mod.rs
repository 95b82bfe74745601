//! The twin of a whole trait or impl.

mod header;
mod members;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;

use crate::check;
use crate::emit;
use crate::facts::block::{self, Block, Header, SetNames, SiblingName, Site};
use crate::facts::naming::{Call, Naming};
use crate::forms::lifetimes;
use crate::input::error::Errors;
use crate::input::function::Function;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::{disown, generated};
use crate::input::tokens::{Code, mentions, spelling};
use crate::input::visit::Walks;
use crate::input::{form_attr, markers, types};
use crate::items::output::Output;
use crate::items::set::Set;
use crate::items::twin;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::visitors;
use crate::walk::walker::Walker;

pub(in crate::items) struct Whole<'t> {
    item: &'t Member<'t>,
    members: &'t [Member<'t>],
    block: Block<'t>,
    options: Options,
}

pub(in crate::items) fn expand<'t>(
    item: &'t Member<'t>,
    members: &'t [Member<'t>],
    block: Block<'t>,
    mut options: Options,
    errors: &mut Errors,
) -> Output {
    let wants_sets = options.has("inherit") || options.has("deduce");
    twin::check_options(item, &mut options, errors);
    if !options.bases.is_empty() {
        let functions = members.iter().filter(|member| member.keyword() == "fn");
        let headers: Vec<Option<Function>> =
            functions.map(|it| Function::header_of(it).ok()).collect();
        let sigs: Vec<_> = headers.iter().map(|it| it.as_ref().map(|it| &it.item.sig)).collect();
        check::options::bases(&options.bases, &sigs, block.self_type.as_deref(), errors);
    }
    let whole: Whole<'t> = Whole::new(item, members, block, options, errors);
    // An impl that keeps every provided method has no parameter to show.
    let is_empty_impl = whole.block.is_trait_impl() && whole.block.sets.is_empty();
    if whole.options.visitor.is_some() && !is_empty_impl {
        check::options::visitor(&whole.options, whole.forwards(), errors);
    }
    let mut output = Output::of(whole.written(errors));
    for form in whole.options.siblings().into_iter().filter(|_| !wants_sets) {
        if let Some(twin) = whole.twin(form, errors) {
            output.sibling(form, item.keyword_span(), twin);
        }
    }
    output
}

/// Decides whether it is the trait or the implementing type that has a twin.
fn classify(block: &mut Block<'_>, options: &mut Options) {
    let header = match &block.header {
        Header::Impl(header) => header,
        Header::Trait(header) => {
            twin::apply_names(options, &header.ident);
            (block.site, block.owner) = (Site::TwinTrait, names::text(&header.ident));
            return;
        }
        Header::Unknown => return,
    };
    if let Some(name) = block.header.trait_name().filter(|it| options.has_twin(&names::text(it))) {
        twin::apply_names(options, name);
        block.site = Site::TwinTrait;
        return;
    }
    if let Some(last) = types::last_segment(&header.self_ty) {
        twin::apply_names(options, &last.ident);
    }
    let (path, ty) = (header.trait_.as_ref().map(|(path, _)| path), &header.self_ty);
    block.lifetimes = options.borrowed_lifetimes(&quote!(#path #ty));
    block.owner = block.self_type.take().unwrap_or_default();
    block.site = Site::TwinType;
}

/// A method keeps its name unless it has a `mut` word and its trait, if any, changes with it.
fn method_names(ident: &Ident, name: &str, block: &Block<'_>, options: &Options) -> SetNames {
    let is_fixed = block.site == Site::TwinType && block.is_trait_impl();
    let sibling = |form: Form| {
        let renamed =
            Naming::new(form, options, block).function(name, Call::Other).filter(|_| !is_fixed);
        // A trait impl stays the user's own code, as `Set::sibling` explains.
        let span = if block.is_trait_impl() { ident.span() } else { generated(ident.span()) };
        let ident =
            renamed.and_then(|new| names::ident(&new, span)).unwrap_or_else(|| ident.clone());
        SiblingName { form, name: names::text(&ident), ident }
    };
    SetNames {
        written: name.to_owned(),
        siblings: options.siblings().into_iter().map(sibling).collect(),
        is_deduced: false,
    }
}

/// A header up to its braces.
fn opening(header: &Header) -> TokenStream {
    let mut trees = Code::of(&header.tokens());
    trees.0.pop();
    trees.into_stream()
}

impl<'t> Whole<'t> {
    pub(in crate::items) fn new(
        item: &'t Member<'t>,
        members: &'t [Member<'t>],
        mut block: Block<'t>,
        mut options: Options,
        errors: &mut Errors,
    ) -> Self {
        classify(&mut block, &mut options);
        if let (Some(visitor), Some(name), Site::TwinTrait) =
            (&mut options.visitor, block.header.trait_name(), block.site)
            && options.module.path.is_empty()
        {
            visitor.traits.push(names::text(name));
        }
        form_attr::check(&item.attrs, &options.siblings(), errors);
        for member in members {
            form_attr::check(&member.attrs, &options.siblings(), errors);
            if let Some((ident, name)) = member.function_name() {
                let names: SetNames = method_names(ident, name, &block, &options);
                block.sets.insert(name.to_owned(), names);
            }
            if block.site == Site::TwinType && markers::first(member.whole).is_none() {
                block.stacks.extend(block::stacks(member.tokens));
            }
        }
        let mut whole: Self = Self { item, members, block, options };
        whole.block.borrowed_twins = whole.borrowed_twins();
        if let Some(lifetime) = whole.options.visitor_lifetime(Form::Shared) {
            let header: Option<Header> = whole.header(Form::Shared).ok();
            let generics = header.as_ref().and_then(Header::generics);
            whole.block.has_visitor_lifetime =
                generics.is_some_and(|it| visitors::is_declared(it, lifetime));
        }
        whole
    }

    fn set(&self, member: &'t Member<'t>) -> Option<Set<'t>> {
        let (ident, name) = member.function_name()?;
        Some(Set::named(member, ident, self.options.clone(), self.block.sets.get(name)?.clone()))
    }

    /// Whether any of its functions forwards a parameter.
    pub(in crate::items) fn forwards(&self) -> bool {
        self.members.iter().filter_map(|it| self.set(it)).any(|set| set.forwards(&self.block))
    }

    fn walker(&self, form: Form) -> Walker<'_> {
        emit::walker(Naming::new(form, &self.options, &self.block), self.block.lifetimes.clone())
    }

    pub(in crate::items) fn written(&self, errors: &mut Errors) -> TokenStream {
        let mut output = self.item.opening();
        if markers::first(self.item.header()).is_some()
            && let Some(header) = errors.ok(self.header(Form::Mutable))
        {
            output = form_attr::written(&self.item.attrs).into_stream();
            output.extend(opening(&header));
        }
        self.item
            .braced(self.body(Form::Mutable, &self.block.header, errors))
            .to_tokens(&mut output);
        output
    }

    pub(in crate::items) fn twin(&self, form: Form, errors: &mut Errors) -> Option<Code> {
        let mut header: Header = errors.ok(self.header(form))?;
        errors.ok(check::unsafety::vouched(
            check::unsafety::first(self.item.header()),
            &self.options,
        ));
        let body = self.body(form, &header, errors);
        if let (Header::Impl(header), true) = (&mut header, form.consumes()) {
            let mut unused: Vec<String> = self.block.lifetimes.clone();
            unused.retain(|lifetime| !mentions(&body, lifetime));
            lifetimes::prune(header, &unused, |eraser, header| {
                eraser.walk().visit_item_impl_mut(header)
            });
        }
        let mut output =
            twin::attributes(&self.item.attrs, form, self.link().as_deref(), &self.options);
        output.0.extend(disown(opening(&header)));
        output.0.push(self.item.braced(body).into());
        Some(output)
    }

    /// What the docs of a twin link to. An impl has no name, so it goes by its trait or its type.
    fn link(&self) -> Option<String> {
        let Header::Impl(header) = &self.block.header else {
            return Some(self.block.owner.clone());
        };
        let ty: &syn::Type = match types::peel(&header.self_ty) {
            syn::Type::Reference(reference) => &reference.elem,
            other => other,
        };
        let is_parameter =
            |path: &&syn::Path| header.generics.type_params().any(|it| path.is_ident(&it.ident));
        let own: Option<&syn::Path> =
            if let syn::Type::Path(ty) = ty { Some(&ty.path) } else { None };
        let of_trait: Option<&syn::Path> = header.trait_.as_ref().map(|(path, _)| path);
        let mut path: syn::Path = match self.block.site {
            _ if !self.item.has_docs() => None,
            Site::TwinTrait => of_trait,
            _ => own.filter(|path| !is_parameter(path)).or(of_trait),
        }?
        .clone();
        path.segments.iter_mut().for_each(|segment| segment.arguments = syn::PathArguments::None);
        Some(spelling(&path).replace("r#", ""))
    }
}
