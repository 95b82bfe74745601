//! `#[forwarding]`: tells the kinds of item apart, and hands each to its module.

use std::rc::Rc;

use proc_macro2::TokenStream;

use super::output::{Output, Sibling};
use super::set::Set;
use super::{container, module, operator, twin};
use crate::check;
use crate::facts::block::Block;
use crate::input::attrs;
use crate::input::error::Errors;
use crate::input::host::{Host, Target};
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::tokens::{Input, to_stream};

/// What `#[forwarding(options)]` puts in place of an item, errors included.
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut errors: Errors = Errors::default();
    let output: TokenStream = read(options, item, None, &mut errors).into_stream();
    errors.append_to(output)
}

/// Each item that `#[forwarding(options)]` makes, or every error. With a host, they are as they
/// would be written in its source.
pub fn siblings(
    options: TokenStream,
    item: TokenStream,
    host: Option<Rc<dyn Host>>,
) -> syn::Result<Vec<Sibling>> {
    let mut errors: Errors = Errors::default();
    let output: Output = read(options, item, host, &mut errors);
    errors.into_result_with_reported().map(|()| output.into_siblings())
}

fn read(
    options: TokenStream,
    item: TokenStream,
    host: Option<Rc<dyn Host>>,
    errors: &mut Errors,
) -> Output {
    let options: Option<Input> =
        if options.is_empty() { None } else { errors.ok(Input::read(options)) };
    let mut options: Options =
        options.map(|it| Options::parse(it.stream, errors)).unwrap_or_default();
    options.target = Target::new(host);
    match errors.ok(Input::read(item.clone())) {
        Some(input) => dispatch(&Member::new(&input.tokens), Some(input.stream), options, errors),
        None => Output::of(item),
    }
}

/// `stream` is the item's own, if it is at hand.
fn dispatch(
    member: &Member<'_>,
    stream: Option<TokenStream>,
    mut options: Options,
    errors: &mut Errors,
) -> Output {
    let has_bases: bool = member.keyword() == "struct" && !options.bases.is_empty();
    if !check::options::available(&options, has_bases, errors) {
        options.leave_out_unavailable();
        if has_bases || member.keyword() == "fn" {
            return Output::of(to_stream(member.whole));
        }
    }
    if !member.attrs.is_empty() {
        check::options::misplaced_only(member, errors);
    }
    match member.keyword() {
        "fn" => function(member, stream, options, errors),
        "impl" | "trait" if member.body().is_some() => {
            let members: Vec<Member<'_>> = member.members();
            let Some(block) = errors.ok(Block::of(member)) else {
                return Output::of(to_stream(member.whole));
            };
            if members.iter().any(container::is_set) {
                container::expand(member, &members, block, &options, errors)
            } else if let Some(operator) = operator::of(&block, &options) {
                operator.expand(member, &members, errors)
            } else {
                twin::block::expand(member, &members, block, options, errors)
            }
        }
        #[cfg(feature = "deduce")]
        "struct" if has_bases => Output::of(super::bases::expand(member, &options, errors)),
        "struct" | "enum" | "type" => twin::data::expand(member, options, errors),
        "mod" => module::expand(
            member,
            options,
            &|it, options, errors| dispatch(it, None, options, errors),
            errors,
        ),
        _ if member.macro_call().is_some() && member.keyword() != "macro_rules" => {
            module::macro_call(member, options, errors)
        }
        _ => {
            errors.add(member.keyword_span(), "`#[forwarding]` goes on a function, impl, trait, struct, enum, type alias, module or macro call; remove it here");
            Output::of(to_stream(member.whole))
        }
    }
}

/// A function or method with the attribute on itself, and none on a block around it.
fn function(
    member: &Member<'_>,
    stream: Option<TokenStream>,
    options: Options,
    errors: &mut Errors,
) -> Output {
    check::options::only_once(&attrs::find(&member.attrs, "forwarding"), 0, errors);
    check::options::function_options(&options, errors);
    let block: Block<'_> = Block::unknown();
    let Some(set) = Set::new(member, options, None, errors) else {
        return Output::of(to_stream(member.whole));
    };
    check::options::renames(&set.options, &[member.tokens], set.options.has_owned_form(), errors);
    if set.options.visitor.is_some() {
        check::options::visitor(&set.options, set.forwards(&block), errors);
    }
    #[cfg(feature = "deduce")]
    if set.options.has("deduce") {
        let deduced = super::deduce::expand(&set, &block, errors);
        return Output::of(deduced.in_place.into_iter().chain(deduced.beside).collect());
    }
    if !set.options.bases.is_empty() {
        set.with_signature(|sig| check::options::bases(&set.options.bases, &[sig], None, errors));
    }
    let is_as_written: bool =
        !set.has_markers && !member.attrs.iter().any(|it| it.meta.may_be_ours());
    let written: Option<TokenStream> = stream.filter(|_| is_as_written);
    let mut output: Output =
        Output::of(written.unwrap_or_else(|| set.written(&block, errors).into_stream()));
    for sibling in &set.names.siblings {
        output.sibling(
            sibling.form,
            set.ident.span(),
            set.sibling(sibling, None, &block, None, errors),
        );
    }
    output
}
