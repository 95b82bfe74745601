//! The twin of a whole trait or impl.

mod header;
mod members;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ItemImpl;
use syn::visit_mut::VisitMut;

use crate::attribute::block::{Block, Header};
use crate::attribute::{check, twin};
use crate::error::Errors;
use crate::form::Form;
use crate::parse::attrs;
use crate::parse::function::Function;
use crate::parse::markers::{self};
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::rewrite::vocabulary::{Call, SetNames, Sibling};
use crate::rewrite::{Rewriter, Site, lifetimes};
use crate::span::{disown, generated};
use crate::tokens::{mentions, to_stream};
use crate::{names, types};

struct Whole<'t> {
    item: &'t Member<'t>,
    members: &'t [Member<'t>],
    block: Block<'t>,
    options: Options,
}

pub(super) fn expand(
    item: &Member<'_>,
    members: &[Member<'_>],
    mut options: Options,
    errors: &mut Errors,
) -> TokenStream {
    let Some(mut block) = errors.ok(Block::of(item)) else { return to_stream(item.whole) };
    let wants_sets = options.has("inherit") || options.has("deduce");
    twin::check_options(&mut options, errors);
    check::renames(&options, &[item.tokens], options.has("owned"), errors);
    let functions: Vec<_> = members.iter().filter(|member| member.keyword() == "fn").collect();
    if !options.bases.is_empty() {
        let headers: Vec<_> =
            functions.iter().map(|member| Function::header_of(member).ok()).collect();
        let sigs: Vec<_> =
            headers.iter().map(|header| header.as_ref().map(|it| &it.item.sig)).collect();
        check::bases(&options.bases, &sigs, block.self_type.as_deref(), errors);
    }
    classify(&mut block, &mut options);
    for (ident, name) in functions.iter().filter_map(|member| member.function_name()) {
        let names = method_names(ident, name, &block, &options);
        block.sets.insert(name.to_owned(), names);
    }
    let whole = Whole { item, members, block, options };
    let mut output = item.without_body();
    if markers::first(item.header()).is_some()
        && let Some(header) = errors.ok(whole.header(Form::Mutable))
    {
        output = attrs::retain(&item.attrs, &|_| true).into_stream();
        output.extend(opening(&header));
    }
    item.braced(whole.body(Form::Mutable, errors)).to_tokens(&mut output);
    for form in whole.options.siblings().into_iter().filter(|_| !wants_sets) {
        output.extend(whole.twin(form, errors));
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
    let has_twin = |name: &&Ident| {
        let name = names::text(name);
        let vocabulary = block.vocabulary(Form::Shared, options, None);
        vocabulary
            .explicit(&name)
            .or_else(|| names::type_twin(&name, Form::Shared))
            .is_some_and(|twin| twin != name)
    };
    if let Some(name) = trait_name(header).filter(has_twin) {
        twin::apply_names(options, name);
        block.site = Site::TwinTrait;
        return;
    }
    if let Some(last) = types::last_segment(&header.self_ty) {
        twin::apply_names(options, &last.ident);
    }
    let (path, ty) = (header.trait_.as_ref().map(|(path, _)| path), &header.self_ty);
    block.lifetimes = twin::borrowed_lifetimes(&quote!(#path #ty), options);
    block.owner = block.self_type.take().unwrap_or_default();
    block.site = Site::TwinType;
}

fn trait_name(header: &ItemImpl) -> Option<&Ident> {
    Some(&header.trait_.as_ref()?.0.segments.last()?.ident)
}

/// A method keeps its name unless it has a `mut` word and its trait, if any, changes with it.
fn method_names(ident: &Ident, name: &str, block: &Block<'_>, options: &Options) -> SetNames {
    let is_fixed = block.site == Site::TwinType && block.is_trait_impl();
    let sibling = |form: Form| {
        let renamed =
            block.vocabulary(form, options, None).function(name, Call::Other).filter(|_| !is_fixed);
        // A trait impl stays the user's own code, as `Set::sibling` explains.
        let span = if block.is_trait_impl() { ident.span() } else { generated(ident.span()) };
        let ident =
            renamed.and_then(|new| names::ident(&new, span)).unwrap_or_else(|| ident.clone());
        Sibling { form, name: names::text(&ident), ident }
    };
    SetNames {
        written: name.to_owned(),
        siblings: options.siblings().into_iter().map(sibling).collect(),
        is_deduced: false,
    }
}

/// A header up to its braces.
fn opening(header: &Header) -> TokenStream {
    let mut trees: Vec<_> = match header {
        Header::Impl(header) => header.to_token_stream().into_iter().collect(),
        Header::Trait(header) => header.to_token_stream().into_iter().collect(),
        Header::Unknown => Vec::new(),
    };
    trees.pop();
    trees.into_iter().collect()
}

impl Whole<'_> {
    fn walk(&self, form: Form) -> Rewriter<'_> {
        Rewriter::new(
            self.block.vocabulary(form, &self.options, None),
            self.block.site,
            self.block.lifetimes.clone(),
        )
    }

    fn twin(&self, form: Form, errors: &mut Errors) -> Option<TokenStream> {
        let mut header = errors.ok(self.header(form))?;
        errors.ok(check::vouched(self.item.header(), &self.options));
        let body = self.body(form, errors);
        if let (Header::Impl(header), true) = (&mut header, form.consumes()) {
            let unused: Vec<_> =
                self.block.lifetimes.iter().filter(|it| !mentions(&body, it)).cloned().collect();
            lifetimes::prune(header, &unused, |eraser, header| eraser.visit_item_impl_mut(header));
        }
        let is_trait = matches!(header, Header::Trait(_));
        let mut output =
            twin::attributes(&self.item.attrs, form, is_trait.then_some(&self.block.owner))
                .into_stream();
        output.extend(disown(opening(&header)));
        self.item.braced(body).to_tokens(&mut output);
        Some(output)
    }
}
