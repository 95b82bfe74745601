//! Prints, as JSON lines, the hand-written shared/mutable pairs in the given Rust files.
//! Every position is a `[start, end]` range of bytes.

use proc_macro2::{TokenStream, TokenTree};
use serde_json::{Value, json};
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{ImplItem, ImplItemFn, ItemImpl, ReceiverKind};

const TRAIT_PAIRS: [(&str, &str); 4] =
    [("IndexMut", "Index"), ("DerefMut", "Deref"), ("AsMut", "AsRef"), ("BorrowMut", "Borrow")];

struct Impls<'a>(Vec<&'a ItemImpl>);

impl<'a> Visit<'a> for Impls<'a> {
    fn visit_item_impl(&mut self, block: &'a ItemImpl) {
        self.0.push(block);
    }
}

fn range(node: &impl Spanned) -> [usize; 2] {
    let bytes = node.span().byte_range();
    [bytes.start, bytes.end]
}

fn text(node: &impl Spanned) -> String {
    let source = node.span().source_text().unwrap_or_default();
    source.split_whitespace().collect()
}

fn mentions_unsafe(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == "unsafe",
        TokenTree::Group(group) => mentions_unsafe(group.stream()),
        _ => false,
    })
}

fn is_unsafe(function: &ImplItemFn) -> bool {
    let source = function.span().source_text().unwrap_or_default();
    source.parse().is_ok_and(mentions_unsafe)
}

fn methods(block: &ItemImpl) -> impl Iterator<Item = &ImplItemFn> {
    block.items.iter().filter_map(|item| match item {
        ImplItem::Fn(function) => Some(function),
        _ => None,
    })
}

/// `Some(true)` for `&mut self`, `Some(false)` for `&self`.
fn borrows_mutably(function: &ImplItemFn) -> Option<bool> {
    match &function.sig.receiver()?.kind {
        ReceiverKind::Reference(_, _, mutability) => Some(mutability.is_some()),
        _ => None,
    }
}

fn method_pair(block: &ItemImpl, mutable: &ImplItemFn) -> Option<Value> {
    let name = mutable.sig.ident.to_string();
    let words: Vec<_> = name.split('_').collect();
    if borrows_mutably(mutable) != Some(true) || !words.contains(&"mut") {
        return None;
    }
    let plain: Vec<_> = words.into_iter().filter(|word| *word != "mut").collect();
    let shared = [plain.join("_"), name.replace("mut", "ref")].into_iter().find_map(|wanted| {
        methods(block).find(|other| {
            other.sig.ident == wanted
                && borrows_mutably(other) == Some(false)
                && other.sig.inputs.len() == mutable.sig.inputs.len()
        })
    })?;
    Some(json!({
        "kind": "method",
        "name": format!("{}::{name}", text(&block.self_ty)),
        "unsafe": is_unsafe(mutable),
        "block": range(block),
        "mutable": range(mutable),
        "mutable_body": range(&mutable.block),
        "shared": range(shared),
        "shared_name": shared.sig.ident.to_string(),
        "shared_body": range(&shared.block),
    }))
}

/// The trait's name, its arguments and the implementing type, as text.
fn header(block: &ItemImpl) -> Option<(String, String, String)> {
    let last = block.trait_.as_ref()?.0.segments.last()?;
    let arguments = if last.arguments.is_none() { String::new() } else { text(&last.arguments) };
    Some((last.ident.to_string(), arguments, text(&block.self_ty)))
}

fn trait_pair(mutable: &ItemImpl, all: &[&ItemImpl]) -> Option<Value> {
    let (name, arguments, ty) = header(mutable)?;
    let (_, shared_name) = TRAIT_PAIRS.iter().find(|(known, _)| *known == name)?;
    let wanted = Some((shared_name.to_string(), arguments.clone(), ty.clone()));
    let shared = all.iter().find(|other| header(other) == wanted)?;
    let method = methods(mutable).next()?;
    let types: Vec<_> =
        shared.items.iter().filter(|item| matches!(item, ImplItem::Type(_))).collect();
    Some(json!({
        "kind": "trait",
        "name": format!("<{ty} as {name}{arguments}>"),
        "unsafe": is_unsafe(method),
        "mutable": range(mutable),
        "mutable_method": range(method),
        "mutable_body": range(&method.block),
        "shared": range(shared),
        "shared_types": types.iter().map(range).collect::<Vec<_>>(),
    }))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for path in std::env::args().skip(1) {
        let Ok(file) = syn::parse_str::<syn::File>(&std::fs::read_to_string(&path)?) else {
            eprintln!("skipped, not a Rust module: {path}");
            continue;
        };
        let mut impls = Impls(Vec::new());
        impls.visit_file(&file);
        for block in &impls.0 {
            let pairs = methods(block).filter_map(|method| method_pair(block, method));
            for mut pair in pairs.chain(trait_pair(block, &impls.0)) {
                pair["file"] = json!(path);
                println!("{pair}");
            }
        }
    }
    Ok(())
}
