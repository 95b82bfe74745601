//! `// #[differs(body, reason = "…")]`: an author's word that a difference is meant.

use std::ops::Range;

use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, LitStr, Token};

use super::Code;
use crate::report::Problem;
use crate::source::item::Item;
use crate::source::marks::{Mark, MarkKind};

/// One code of one mark.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Waiver<'i> {
    pub(crate) item: Item<'i>,
    pub(crate) code: Code,
    pub(crate) bytes: Range<usize>,
}

pub(crate) fn is_waived<'i>(code: Code, items: impl IntoIterator<Item = Item<'i>>) -> bool {
    items.into_iter().any(|item| over(item).iter().any(|it| it.code == code))
}

/// Those on an item, on what is around it, and on the type that its impl is for.
pub(crate) fn over(item: Item<'_>) -> Vec<Waiver<'_>> {
    let around = std::iter::successors(Some(item), |it| it.parent());
    let hosts = around.flat_map(|it| [Some(it), it.header().and_then(|_| it.subject())]).flatten();
    let marks = hosts.flat_map(|host| host.marks().iter().map(move |mark| (host, mark)));
    let own = marks.filter(|(_, mark)| mark.kind == MarkKind::Differs);
    own.flat_map(|(host, mark)| of(host, mark).unwrap_or_default()).collect()
}

/// Those of one `differs` mark of an item.
pub(crate) fn of<'i>(item: Item<'i>, mark: &Mark) -> Result<Vec<Waiver<'i>>, Problem> {
    let bytes = &mark.attribute;
    let codes =
        codes(mark, item.file().text()).map_err(|it| item.file().problem(bytes.clone(), it))?;
    Ok(codes.into_iter().map(|code| Waiver { item, code, bytes: bytes.clone() }).collect())
}

fn codes(mark: &Mark, text: &str) -> Result<Vec<Code>, String> {
    const FORM: &str = "write this mark as in `// #[differs(body, impl, reason = \"…\")]`";
    if let Some(fault) = mark.fault {
        return Err(fault.to_owned());
    }
    let attributes = Attribute::parse_outer.parse_str(&text[mark.attribute.clone()]);
    let attribute = attributes.ok().and_then(|it| it.into_iter().next()).ok_or(FORM)?;
    let words = attribute.parse_args_with(words).map_err(|_| FORM)?;
    if words.is_empty() {
        return Err(format!("`differs` must say what differs; {FORM}"));
    }
    let code = |word: &String| {
        Code::ALL.into_iter().find(|it| it.word() == word).ok_or_else(|| {
            let known = Code::ALL.map(|it| format!("`{}`", it.word())).join(", ");
            format!("`{word}` is no kind of difference; use one of {known}")
        })
    };
    words.iter().map(code).collect()
}

/// A code may be pasted as a finding shows it, with `fwd::`.
fn words(input: ParseStream) -> syn::Result<Vec<String>> {
    let mut words = Vec::new();
    while !input.is_empty() {
        let word = Ident::parse_any(input)?;
        if word == "reason" {
            input.parse::<Token![=]>()?;
            input.parse::<LitStr>()?;
        } else if word == "fwd" && input.parse::<Option<Token![::]>>()?.is_some() {
            continue;
        } else {
            words.push(word.to_string());
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(words)
}
