//! `#[forwarding]`: tells the kinds of item apart, and hands each to its module.

mod bases;
pub(crate) mod block;
pub(crate) mod check;
mod container;
mod inherit;
mod recursion;
pub(crate) mod set;
mod sibling;
mod twin;
mod twin_block;
mod twin_type;

use proc_macro2::TokenStream;

use self::block::Block;
use self::set::Set;
use crate::deduce;
use crate::error::Errors;
use crate::parse::attrs;
use crate::parse::member::Member;
use crate::parse::options::Options;
use crate::tokens::Input;

pub(crate) fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let options = if options.is_empty() { None } else { errors.ok(Input::read(options)) };
    let options =
        options.map(|input| Options::parse(input.stream, &mut errors)).unwrap_or_default();
    let Some(input) = errors.ok(Input::read(item.clone())) else {
        return errors.append_to(item);
    };
    let member = Member::new(&input.tokens);
    let output = match member.keyword() {
        "fn" => function(&member, input.stream, options, &mut errors),
        "impl" | "trait" if member.body().is_some() => {
            let members = member.members();
            if members.iter().any(container::is_set) {
                container::expand(&member, &members, &options, &mut errors)
            } else {
                twin_block::expand(&member, &members, options, &mut errors)
            }
        }
        "struct" if !options.bases.is_empty() => {
            let mut output = input.stream;
            output.extend(bases::expand(&member, &options, &mut errors));
            output
        }
        "struct" | "enum" | "type" => {
            twin_type::expand(&member, input.stream, options, &mut errors)
        }
        _ => {
            let span = member.keyword_span();
            errors.add(span, "`#[forwarding]` goes on a function, impl, trait, struct, enum or type alias; remove it here");
            input.stream
        }
    };
    errors.append_to(output)
}

/// A function or method with the attribute on itself, and none on a block around it.
fn function(
    member: &Member<'_>,
    input: TokenStream,
    options: Options,
    errors: &mut Errors,
) -> TokenStream {
    let repeated = attrs::find(&member.attrs, "forwarding");
    check::only_once(&repeated, 0, errors);
    check::function_options(&options, errors);
    let block = Block::unknown();
    let Some(set) = Set::new(member, options, None, errors) else { return input };
    check::renames(&set.options, &[member.tokens], set.options.has_owned_form(), errors);
    if set.options.has("deduce") {
        let deduced = deduce::expand(&set, &block, errors);
        return deduced.in_place.into_iter().chain(deduced.beside).collect();
    }
    if !set.options.bases.is_empty() {
        check::bases(&set.options.bases, &[set.signature()], None, errors);
    }
    let mut output = if set.has_markers || !repeated.is_empty() {
        set.written(&block, errors).into_stream()
    } else {
        input
    };
    for sibling in &set.names.siblings {
        output.extend(set.sibling(sibling, None, &block, errors).0);
    }
    output
}
