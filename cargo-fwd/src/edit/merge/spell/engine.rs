//! Asks the engine for the shared form of one item's code.

use std::rc::Rc;

use fwd_engine::{Form, Host};
use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::edit::merge::draft::{self, Draft};
use crate::edit::merge::tokens::code::{self, Code};
use crate::source::item::{Item, Kind};

pub(crate) struct Engine {
    host: Rc<dyn Host>,
    /// Of the mutable twin's impl or trait, less its braces.
    header: Option<String>,
    /// To be tried in turn, with whether they go on the block and not on its member.
    options: Vec<(String, bool)>,
}

/// The options of an item's own mark.
fn marked(item: Item<'_>) -> Option<&str> {
    let mark = item.mark()?;
    let (_, options) = item.file().text()[mark.attribute.clone()].split_once('(')?;
    Some(options.rsplit_once(")]")?.0.trim_end_matches([',', ' ']))
}

impl Engine {
    /// `mutable` is the mutable twin, or the block that is to get it. `forwarded` is the option that says
    /// which parameters are, if the family needs one.
    pub(crate) fn new(
        host: Rc<dyn Host>,
        mutable: Item<'_>,
        block: Option<Item<'_>>,
        is_in_twin: bool,
        forwarded: Option<String>,
    ) -> Self {
        let header =
            block.map(|it| Draft::of(it).code.text.trim_end_matches(['{', '}']).to_owned());
        let own = marked(mutable).map(|it| (it.to_owned(), Some(mutable) == block));
        let around = block.and_then(marked).map(|it| (it.to_owned(), is_in_twin));
        let mut options: Vec<_> = own.into_iter().chain(around).collect();
        let named = if mutable.kind() == Kind::Function || block.is_some() {
            "shared = twin"
        } else {
            "shared = Twin"
        };
        for choice in forwarded.iter().map(String::as_str).chain(["", named]) {
            options.extend(is_in_twin.then(|| (choice.to_owned(), true)));
            options.push((choice.to_owned(), false));
        }
        Self { host, header, options }
    }

    /// The same for a member of a block that is not in the source yet.
    pub(crate) fn inside(self, header: String) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Or else what the first try was refused for.
    pub(crate) fn shared(&self, code: &Code) -> Result<Code, Vec<String>> {
        let mut refusal = None;
        for (options, is_on_block) in &self.options {
            match self.try_with(code, options, *is_on_block) {
                Ok(shared) => return Ok(shared),
                // Another try would only get round what the family's own options refuse.
                Err(errors) if self.try_with(&hollow(code), options, *is_on_block).is_ok() => {
                    return Err(errors);
                }
                Err(errors) => refusal.get_or_insert(errors),
            };
        }
        Err(refusal.unwrap_or_default())
    }

    fn try_with(&self, code: &Code, options: &str, is_on_block: bool) -> Result<Code, Vec<String>> {
        let unread = || vec!["it is not Rust that the engine reads".to_owned()];
        // The author has written both twins by hand, and sees each edit that is made.
        let options = if options.contains("unsafe") {
            options.to_owned()
        } else {
            format!("unsafe, {options}")
        };
        let text = &code.text;
        let (options, item) = match &self.header {
            Some(header) if is_on_block => (&*options, format!("{header} {{ {text} }}")),
            Some(header) => ("", format!("{header} {{ #[forwarding({options})] {text} }}")),
            None => (&*options, text.clone()),
        };
        let [options, item] = [options, &item].map(|it| code::tokens(it, code.edition));
        let siblings = fwd_engine::siblings(
            options.ok_or_else(unread)?,
            item.ok_or_else(unread)?,
            Some(Rc::clone(&self.host)),
        )
        .map_err(|all| all.into_iter().map(|it| it.to_string()).collect::<Vec<_>>())?;
        let shared =
            siblings.into_iter().find(|it| it.form == Form::Shared).ok_or_else(unread)?.code;
        let shared = match self.header.is_some() && is_on_block {
            true => last_member(shared).ok_or_else(unread)?,
            false => shared,
        };
        let text = shared.to_string();
        let start = draft::pieces(&text).last().map_or(0, |(_, bytes)| bytes.end);
        Ok(code.like(&text[start..]))
    }
}

/// A function with no code in its body.
fn hollow(code: &Code) -> Code {
    code.like(&format!("{}{{ loop {{}} }}", &code.text[..code.start(code.body())]))
}

fn last_member(block: TokenStream) -> Option<TokenStream> {
    match syn::parse2(block).ok()? {
        syn::Item::Impl(it) => it.items.last().map(ToTokens::to_token_stream),
        syn::Item::Trait(it) => it.items.last().map(ToTokens::to_token_stream),
        _ => None,
    }
}
