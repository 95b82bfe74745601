//! A macro call or definition that stands among items.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};

use super::{Contents, Place};
use crate::check;
use crate::emit;
use crate::facts::block::{Block, Site};
use crate::facts::naming::{self, Naming};
use crate::input::error::Errors;
use crate::input::member::Member;
use crate::input::options::Options;
use crate::input::span::generated;
use crate::input::tokens::{self, Code, Token, group_at, reread, spelling, to_stream};
use crate::input::visit::Visitor;
use crate::input::{attrs, form_attr, markers};
use crate::items::module::copies;
use crate::items::module::entry::Entry;
use crate::items::output::Output;
use crate::items::twin;
use crate::vocabulary::form::Form;
use crate::vocabulary::names;
use crate::walk::markers::Resolver;
use crate::walk::walker::Walker;

/// What stands for the `$` of a metavariable while a macro's rule is read as Rust.
const DOLLAR: &str = "__fwd_metavariable_";

pub(in crate::items::module) struct Call<'c> {
    pub(in crate::items::module) member: &'c Member<'c>,
    pub(in crate::items::module) options: &'c Options,
}

impl Call<'_> {
    pub(in crate::items::module) fn written(&self, errors: &mut Errors) -> TokenStream {
        if markers::first(self.member.tokens).is_none() {
            return self.member.as_written();
        }
        let mut output = form_attr::written(&self.member.attrs);
        output.append(self.in_form(Form::Mutable, false, errors));
        output.into_stream()
    }

    /// Also whether its arguments or rules differ. A macro of the module's own `is_renamed` with it.
    pub(in crate::items::module) fn twin(
        &self,
        form: Form,
        is_renamed: bool,
        errors: &mut Errors,
    ) -> (Code, bool) {
        let mut twin = self.in_form(form, is_renamed, errors);
        let written = self.in_form(Form::Mutable, false, &mut Errors::default());
        let groups = |code: &Code| {
            let groups = code.0.iter().filter(|it| matches!(it, TokenTree::Group(_)));
            spelling(&Code(groups.cloned().collect()))
        };
        let has_changed = groups(&twin) != groups(&written);
        if has_changed {
            errors.ok(check::unsafety::vouched(
                check::unsafety::first(self.member.tokens),
                self.options,
            ));
        }
        let mut output = twin::attributes(&self.member.attrs, form, None, self.options);
        if self.member.keyword() == "macro_rules" {
            // Both would be exported under one name.
            if self.member.tokens.get(2).is_some_and(|name| twin.0[2].to_string() == name.word()) {
                output = attrs::in_form(&self.member.attrs, form, &|meta| {
                    meta.is_copied() && meta.name != "macro_export"
                });
            }
            twin.0.iter_mut().take(3).for_each(|tree| tree.set_span(generated(tree.span())));
        }
        output.append(twin);
        (output, has_changed)
    }

    fn in_form(&self, form: Form, is_renamed: bool, errors: &mut Errors) -> Code {
        let block: Block<'_> =
            Block { site: Site::TwinType, owner: String::new(), ..Block::unknown() };
        let is_definition = self.member.keyword() == "macro_rules";
        let trees = self.member.tokens.iter().enumerate().map(|(at, token)| match token {
            Token::Group(group, delimiter, inner) => {
                let new: TokenStream = if is_definition {
                    self.rules(inner, form, &block, errors)
                } else {
                    self.code(inner, form, &block, errors)
                };
                group_at(*delimiter, new, group.span()).into()
            }
            Token::Word(name, _) if is_renamed && (at > 0 || !is_definition) => {
                let mut name = name.clone();
                emit::walker(Naming::new(form, self.options, &block), Vec::new())
                    .cx
                    .rename_function(&mut name, naming::Call::Other);
                name.into()
            }
            _ => token.to_tree(),
        });
        Code(trees.collect())
    }

    /// The rules of a `macro_rules!`, with what each one writes rewritten.
    fn rules(
        &self,
        rules: &[Token],
        form: Form,
        block: &Block<'_>,
        errors: &mut Errors,
    ) -> TokenStream {
        let trees = rules.iter().enumerate().map(|(at, token)| match token {
            Token::Group(group, delimiter, inner) if at > 0 && rules[at - 1].is('>') => {
                let written: Vec<Token> = reread(without_dollars(inner));
                let new: Vec<Token> = reread(self.code(&written, form, block, errors));
                group_at(*delimiter, with_dollars(&new), group.span()).into()
            }
            _ => token.to_tree(),
        });
        trees.collect()
    }

    /// Items are rewritten as items, and anything else as a list of types and expressions.
    fn code(
        &self,
        code: &[Token],
        form: Form,
        block: &Block<'_>,
        errors: &mut Errors,
    ) -> TokenStream {
        let members: Vec<Member<'_>> = Member::all(code);
        let is_marker =
            |it: &Member<'_>| it.macro_call().is_some_and(|it| names::is_marker(it.0.word()));
        if !members.iter().all(is_marker) && syn::parse2::<syn::File>(to_stream(code)).is_ok() {
            let mut options = self.options.clone();
            let entries = Entry::all(members, &options, errors);
            copies::decide(&entries, &mut options);
            let contents = Contents::new(&entries, options, Place::Macro, None);
            if form == Form::Mutable {
                let as_is =
                    |item: &Member<'_>, _, _: &mut Errors| Output::of(to_stream(item.whole));
                return contents.written(&[], &as_is, errors).into_stream();
            }
            let twin: TokenStream =
                contents.copies(form, &contents.options, errors).into_iter().flatten().collect();
            // Items that are all the same may still differ by what the macro is given. A static is one.
            let is_kept = |it: &&Entry<'_>| {
                self.member.keyword() != "macro_rules" || statics(it.member.tokens).is_none()
            };
            let same = entries.iter().filter(is_kept).map(|it| to_stream(it.member.whole));
            return if twin.is_empty() { same.collect() } else { twin };
        }
        let mut call: syn::Macro = syn::parse_quote!(call!());
        call.tokens = to_stream(code);
        Resolver::new(form, self.options.core(), errors).visit_macro_mut(&mut call);
        let lifetimes: Vec<String> = self.options.borrowed_lifetimes(&call.tokens);
        let mut walk: Walker<'_> = emit::walker(Naming::new(form, self.options, block), lifetimes);
        crate::walk::macros::item_arguments(&mut walk, &mut call);
        errors.ok(walk.finish());
        let found = statics(code).filter(|_| spelling(&call.tokens) != spelling(&to_stream(code)));
        if let Some(found) =
            found.filter(|_| form != Form::Mutable && !self.options.module.path.is_empty())
        {
            // Only its value differs, as `null_mut()` does.
            if !tokens::has_word(code, "fn") {
                return to_stream(code);
            }
            errors.add(found.span(), "the twin of this macro would declare a second static; declare it apart from the functions");
        }
        call.tokens
    }
}

/// The first `static` that is no lifetime, outside any braces.
fn statics(code: &[Token]) -> Option<&Token> {
    code.iter().enumerate().find_map(|(at, token)| match token {
        Token::Group(_, Delimiter::Brace, _) if !code[..at].last().is_some_and(|it| it.is('!')) => {
            None
        }
        Token::Group(_, _, inner) => statics(inner),
        _ => (token.word() == "static" && !code[..at].last().is_some_and(|it| it.is('\'')))
            .then_some(token),
    })
}

/// Makes each metavariable a name, and one that no naming rule changes.
fn without_dollars(code: &[Token]) -> TokenStream {
    let trees = code.iter().enumerate().filter_map(|(at, token)| match token {
        Token::Punct(_, '$') if matches!(code.get(at + 1), Some(Token::Word(..))) => None,
        Token::Word(name, _) if at > 0 && code[at - 1].is('$') => Some(
            Ident::new(&format!("{DOLLAR}{}", token.name().replace("mut", "m0ut")), name.span())
                .into(),
        ),
        Token::Group(group, delimiter, inner) => {
            Some(group_at(*delimiter, without_dollars(inner), group.span()).into())
        }
        _ => Some(token.to_tree()),
    });
    trees.collect::<Vec<TokenTree>>().into_iter().collect()
}

fn with_dollars(code: &[Token]) -> TokenStream {
    let mut output: Code = Code::default();
    for token in code {
        match (token, token.word().strip_prefix(DOLLAR)) {
            (Token::Group(group, delimiter, inner), _) => {
                output.0.push(group_at(*delimiter, with_dollars(inner), group.span()).into())
            }
            (_, Some(name)) => {
                let mut dollar: Punct = Punct::new('$', Spacing::Alone);
                dollar.set_span(token.span());
                output.0.extend([
                    dollar.into(),
                    Ident::new(&name.replace("m0ut", "mut"), token.span()).into(),
                ]);
            }
            _ => output.0.push(token.to_tree()),
        }
    }
    output.into_stream()
}
