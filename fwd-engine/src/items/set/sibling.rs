//! Writes out one sibling of a set.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::Set;
use crate::check::recursion::Recursion;
use crate::emit;
use crate::facts::block::{Block, Header, SiblingName};
use crate::input::attrs::{self, Attr, Meta};
use crate::input::error::Errors;
use crate::input::form_attr;
use crate::input::function::Function;
use crate::input::member::Member;
use crate::input::tokens::{self, Code};
use crate::items::output::links_to_undocumented;
use crate::vocabulary::form::Form;

impl Set<'_> {
    /// A sibling with its attributes. If it is refused, it is there all the same: callers still find
    /// it, so no further errors follow. `twin` is the header that it stands under, if not the block's.
    pub(crate) fn sibling(
        &self,
        sibling: &SiblingName,
        declared: Option<&Member<'_>>,
        block: &Block<'_>,
        twin: Option<&Header>,
        errors: &mut Errors,
    ) -> TokenStream {
        // In source, a sibling that is there already is its own declaration.
        let target = &self.options.target;
        let header = || twin.unwrap_or(&block.header).tokens();
        let existing =
            target.declared(&header, &sibling.name, self.ident.span()).map(tokens::reread);
        let existing: Option<Member<'_>> = existing.as_deref().map(Member::new);
        let declared: Option<&Member<'_>> = declared.or(existing.as_ref());
        let made = self.sibling_function(sibling, declared, block, errors);
        let Some((mut function, is_suspect)) = errors.ok(made) else { return TokenStream::new() };
        let mut output: Code = self.sibling_attrs(sibling.form, declared, block);
        // rustc reports recursion only in what it takes for the user's code. But there it also
        // reports an unused function, unless that is declared or an impl's.
        let is_users: bool = declared.is_some() || block.is_trait_impl();
        if (is_suspect || block.is_trait_impl()) && emit::backend(target).asks_rustc {
            output.0.extend(watch_recursion(sibling.form, !is_users));
            output.append(Code::of(&function));
            self.end_signature_as_users(&mut output.0);
            return output.into_stream();
        }
        if !is_users {
            function.disown();
        }
        let mut output: TokenStream = output.into_stream();
        function.to_tokens(&mut output);
        output
    }

    /// A signature is the user's only if both its ends are.
    fn end_signature_as_users(&self, function: &mut [TokenTree]) {
        if let [.., last, _] = function
            && !matches!(last, TokenTree::Ident(name) if name == "$crate")
        {
            last.set_span(last.span().resolved_at(self.ident.span()));
        }
    }

    /// Also whether it may call itself.
    fn sibling_function(
        &self,
        sibling: &SiblingName,
        declared: Option<&Member<'_>>,
        block: &Block<'_>,
        errors: &mut Errors,
    ) -> syn::Result<(Function, bool)> {
        let style = emit::backend(&self.options.target);
        let keeps_name: bool = declared.is_some() && !style.edits_siblings;
        let (mut function, placed, unparsed) = match self.resolved(sibling.form, errors) {
            Ok((function, placed)) => (function, placed, None),
            Err(error) => (Function::header_of(self.member)?, Ok(()), Some(error)),
        };
        let calls = self.rewrite(&mut function, sibling.form, declared, block);
        if !keeps_name || function.item.sig.ident == *self.ident {
            function.item.sig.ident = sibling.ident.clone();
        }
        let is_suspect: Option<bool> = errors.ok(placed.and(calls).and_then(|calls| {
            let check =
                Recursion { set: &self.names, sibling, declared, block, options: &self.options };
            check.judge(&calls, self.may_be_in_trait(block))
        }));
        if is_suspect.is_none() {
            function.stub();
        }
        match unparsed {
            Some(error) if !style.asks_rustc => return Err(error),
            Some(error) => function.set_unreadable(&error),
            None => {}
        }
        Ok((function, is_suspect == Some(true)))
    }

    fn sibling_attrs(&self, form: Form, declared: Option<&Member<'_>>, block: &Block<'_>) -> Code {
        let (written, own): (&[Attr<'_>], &[Attr<'_>]) =
            (&self.member.attrs, declared.map_or(&[], |declared| &declared.attrs));
        let mut output: Code = attrs::in_form(own, form, &|meta| !meta.is_ours());
        let has_docs: bool = declared.is_some_and(Member::has_docs)
            || form_attr::has_docs(written, form)
            || form_attr::has_docs(own, form);
        let needs_docs: bool = links_to_undocumented(&self.options) || self.member.has_docs();
        if needs_docs && !has_docs && !block.is_trait_impl() {
            output.append(self.doc(form, block));
        }
        if let Some(condition) = &self.condition {
            output.0.extend(quote!(#[cfg(#condition)]));
        }
        // A declaration has its own attributes, but the body needs those it was written under.
        let is_for_body = |meta: Meta<'_>| meta.name == "cfg" || meta.is_lint();
        let is_copied =
            |meta: Meta<'_>| if declared.is_some() { is_for_body(meta) } else { meta.is_copied() };
        output.append(attrs::in_form(written, form, &is_copied));
        output
    }

    fn doc(&self, form: Form, block: &Block<'_>) -> Code {
        let name: &str = &self.names.written;
        let is_associated: bool = !matches!(block.header, Header::Unknown)
            || self.member.has_receiver()
            || tokens::find(self.member.tokens, &mut |rest| rest[0].word() == "Self").is_some();
        let path: String = match is_associated {
            true if block.owner == "Self" => format!("Self::{name}"),
            true => format!("{}{}::{name}", self.options.module.path, block.owner),
            false => format!("{}{name}()", self.options.module.path),
        };
        let mut docs = attrs::form_doc(form, &path);
        // clippy asks each public `unsafe fn` for this section.
        let has_safety =
            |it: &Attr<'_>| tokens::to_stream(it.tokens).to_string().contains("# Safety");
        if tokens::has_word(self.member.header(), "unsafe")
            && self.member.attrs.iter().any(has_safety)
        {
            for line in ["", "# Safety", "", &format!("As for [`{path}`].")] {
                docs.append(attrs::doc(line));
            }
        }
        docs
    }
}

fn watch_recursion(form: Form, may_be_unused: bool) -> TokenStream {
    let reason: String = format!(
        "the {} form would call itself; say what it should call with `rename` or `by_form!`",
        form.word()
    );
    let unused: Option<TokenStream> = may_be_unused.then(|| quote!(#[allow(dead_code)]));
    quote!(#[deny(unconditional_recursion, reason = #reason)] #unused)
}
