//! Where new code goes, and how it is laid out before rustfmt sees it.

use proc_macro2::{TokenStream, TokenTree};

use crate::parsed::entry::Kind;
use crate::parsed::file::File;
use crate::parsed::place::Place;
use crate::text::edit::{Edit, Layout, past_comment};
use crate::text::format::Piece;
use crate::text::print::{print, reindent};

#[derive(Clone)]
pub(super) enum Position {
    After(Place),
    /// Before the items of a module or block.
    StartOf(Place),
}

/// Generated code, whose lines after the first start with `indent`.
pub(crate) fn text(code: TokenStream, written: &Place, indent: &str) -> String {
    // An operator's mix has no layout to follow.
    let has_layout: bool = code
        .clone()
        .into_iter()
        .last()
        .is_some_and(|last| written.parsed().bytes(last.span()).is_some());
    if let Some(file) = syn::parse2::<syn::File>(code.clone()).ok().filter(|_| !has_layout) {
        return reindent(
            prettyplease::unparse(&file).replace(";\n    fn ", ";\n\n    fn ").trim_end(),
            "",
            indent,
        );
    }
    let (text, start): (String, Option<usize>) = print(code, written.parsed());
    let own: Option<Place> = start.map(|at| written.at(at)).filter(|it| it.depth() > 0);
    reindent(&text, own.as_ref().map_or("", indent_of), indent)
}

/// The indentation of an item.
pub(crate) fn indent_of(place: &Place) -> &str {
    place.file.indent(place.entry().head()[0].span().byte_range().start)
}

/// One level of indentation, as a file has it.
pub(super) fn step(file: &File) -> &'static str {
    if file.text.contains("\n\t") { "\t" } else { "    " }
}

impl Position {
    pub(super) fn place(&self) -> &Place {
        let (Self::After(place) | Self::StartOf(place)) = self;
        place
    }

    /// The edit that puts generated items here.
    pub(super) fn edit(&self, all: &[TokenStream], written: &Place) -> Edit {
        let (file, first): (&File, Option<Place>) =
            (&self.place().file, self.place().children().next());
        let (parent, indent): (Place, String) = match (self, &first) {
            (Self::After(place), _) => (place.parent(), indent_of(place).to_owned()),
            (Self::StartOf(place), _) if place.depth() == 0 => (place.clone(), String::new()),
            (Self::StartOf(place), Some(first)) if indent_of(first) != indent_of(place) => {
                (place.clone(), indent_of(first).to_owned())
            }
            (Self::StartOf(place), _) => (place.clone(), [indent_of(place), step(file)].concat()),
        };
        let texts: Vec<String> =
            all.iter().map(|code| text(code.clone(), written, &indent)).collect();
        let (at, before, after): (usize, String, String) = match self {
            Self::After(place) => {
                // Modules stay apart, or rustfmt would sort them and leave the mark on the wrong one.
                let is_list: bool = place.entry().braces().is_none()
                    && matches!(place.entry().kind, Kind::Use | Kind::Macro)
                    && !texts[0].ends_with('}');
                (
                    past_comment(&file.text, place.entry().range().end),
                    format!("{}\n{indent}", if is_list { "" } else { "\n" }),
                    String::new(),
                )
            }
            Self::StartOf(place) => start_of(place, &indent),
        };
        let text: String = texts.join(&format!("\n\n{indent}"));
        let piece: Piece =
            Piece { text, indent, depth: parent.depth(), is_member: parent.entry().is_block() };
        Edit { range: at..at, before, piece, after, layout: Layout::Items }
    }
}

/// The byte after an opening brace and any inner attributes, and what goes around an item there.
fn start_of(parent: &Place, indent: &str) -> (usize, String, String) {
    let (text, entry): (&str, _) = (&parent.file.text, parent.entry());
    let inner: Vec<TokenTree> =
        entry.braces().map(|it| it.stream().into_iter().collect()).unwrap_or_default();
    let own: usize = inner.len() - entry.children.iter().map(|it| it.trees.len()).sum::<usize>();
    let after: &str = if entry.children.is_empty() { "" } else { "\n" };
    match (inner[..own].last(), entry.braces()) {
        (Some(attribute), _) => (
            past_comment(text, attribute.span().byte_range().end),
            format!("\n\n{indent}"),
            String::new(),
        ),
        (None, Some(braces)) if parent.depth() > 0 => {
            let at: usize = past_comment(text, braces.span_open().byte_range().end);
            let after: String = if text[at..].starts_with(['\r', '\n']) {
                after.to_owned()
            } else {
                format!("\n{}", indent_of(parent))
            };
            (at, format!("\n{indent}"), after)
        }
        // What a file starts with may be a licence.
        _ => match entry.children.first() {
            Some(first) => {
                let start: usize = first.range().start;
                let blank: Option<usize> = ["\n\n", "\n\r\n"]
                    .iter()
                    .filter_map(|it| Some(text[..start].rfind(it)? + it.len()))
                    .max();
                (
                    blank.unwrap_or_else(|| parent.file.line_start(0)),
                    String::new(),
                    "\n\n".to_owned(),
                )
            }
            None => {
                (text.len(), if text.is_empty() { "" } else { "\n" }.to_owned(), "\n".to_owned())
            }
        },
    }
}
