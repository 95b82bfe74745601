//! The header of an impl, whatever its lifetimes and parameters are called.

use super::lex;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Term<P> {
    Path(P),
    /// A generic parameter, numbered by its first use in the type and then the trait.
    Parameter(usize),
    /// Punctuation, a keyword or a literal.
    Symbol(Box<str>),
}

/// `P` is a path as it is written, or what it means. Lifetimes are left out.
#[derive(Clone, Debug)]
pub(crate) struct Header<P = Vec<String>> {
    pub(crate) trait_: Option<P>,
    /// The trait's arguments, with their brackets. One that is `Self` alone is left out, as an
    /// operator's may be.
    pub(crate) arguments: Vec<Term<P>>,
    pub(crate) ty: Vec<Term<P>>,
    /// What this impl calls each `Term::Parameter`.
    pub(crate) parameters: Vec<String>,
    pub(crate) is_negative: bool,
    pub(crate) is_unsafe: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Borrow {
    None,
    Shared,
    Mutable,
}

impl<P> Term<P> {
    pub(crate) fn is(&self, symbol: &str) -> bool {
        matches!(self, Self::Symbol(own) if **own == *symbol)
    }
}

impl<P> Header<P> {
    /// Whether it is for `&T`, `&mut T` or neither.
    pub(crate) fn borrow(&self) -> Borrow {
        match &self.ty[..] {
            [first, second, ..] if first.is("&") && second.is("mut") => Borrow::Mutable,
            [first, ..] if first.is("&") => Borrow::Shared,
            _ => Borrow::None,
        }
    }

    /// The named type or `dyn` trait that it is for, behind any reference.
    pub(crate) fn subject(&self) -> Option<&P> {
        match self.ty.iter().find(|it| !["&", "mut", "dyn"].iter().any(|word| it.is(word)))? {
            Term::Path(path) => Some(path),
            _ => None,
        }
    }

    /// One text for its trait, arguments and type, with `name` for each path.
    pub(crate) fn shape(&self, name: impl Fn(&P) -> String) -> String {
        let numbered = |terms| spell(terms, &name, |number| format!("#{number}"));
        let trait_ = self.trait_.as_ref().map(&name).unwrap_or_default();
        format!("{} as {trait_}{}", numbered(&self.ty), numbered(&self.arguments))
    }

    /// Some of its terms as text, with `name` for each path.
    pub(crate) fn spell(&self, terms: &[Term<P>], name: impl Fn(&P) -> String) -> String {
        spell(terms, name, |number| self.parameters[number].clone())
    }

    /// The same with something else for each path.
    pub(crate) fn map<Q>(&self, convert: impl Fn(&P) -> Q) -> Header<Q> {
        let term = |term: &Term<P>| match term {
            Term::Path(path) => Term::Path(convert(path)),
            Term::Parameter(number) => Term::Parameter(*number),
            Term::Symbol(symbol) => Term::Symbol(symbol.clone()),
        };
        Header {
            trait_: self.trait_.as_ref().map(&convert),
            arguments: self.arguments.iter().map(term).collect(),
            ty: self.ty.iter().map(term).collect(),
            parameters: self.parameters.clone(),
            is_negative: self.is_negative,
            is_unsafe: self.is_unsafe,
        }
    }
}

impl Header {
    /// `words` have `impl`, and end before the braces of its members.
    pub(crate) fn read(words: &[&str]) -> Self {
        let keyword = words.iter().position(|it| *it == "impl").map_or(0, |at| at + 1);
        let rest = &words[keyword..];
        let (generics, rest) = rest.split_at(angled(rest));
        let mut reader = Reader { declared: declared(generics, false), seen: Vec::new() };
        let rest = &rest[..outside(rest).find(|at| rest[*at] == "where").unwrap_or(rest.len())];
        let joint =
            outside(rest).find(|at| *at > 0 && rest[*at] == "for" && !is_binder(&rest[*at..]));
        let ty = reader.terms(&rest[joint.map_or(0, |at| at + 1)..], &[]);
        let mut arguments = reader.terms(&rest[..joint.unwrap_or(0)], &ty);
        let is_negative = arguments.first().is_some_and(|it| it.is("!"));
        let named = arguments.iter().position(|it| matches!(it, Term::Path(_)));
        let trait_ = named.and_then(|at| match arguments.drain(..=at).next_back() {
            Some(Term::Path(path)) => Some(path),
            _ => None,
        });
        if matches!(&arguments[..], [_, inner @ .., _] if inner == ty) {
            arguments.clear();
        }
        let is_unsafe = words[..keyword].contains(&"unsafe");
        Self { trait_, arguments, ty, parameters: reader.seen, is_negative, is_unsafe }
    }

    /// The last name of its trait, as it is written.
    pub(crate) fn trait_name(&self) -> Option<&str> {
        self.trait_.as_ref()?.last().map(String::as_str)
    }
}

pub(crate) fn spell<P>(
    terms: &[Term<P>],
    path: impl Fn(&P) -> String,
    parameter: impl Fn(usize) -> String,
) -> String {
    let text = |term: &Term<P>| match term {
        Term::Path(own) => path(own),
        Term::Parameter(number) => parameter(*number),
        Term::Symbol(own) if lex::is_word(own) || term.is(",") || term.is(";") => format!("{own} "),
        Term::Symbol(own) => own.to_string(),
    };
    terms.iter().map(text).collect()
}

fn is_binder(words: &[&str]) -> bool {
    matches!(words, ["for", "<", next, ..] if next.starts_with('\''))
}

/// The indices of the words that are in no brackets of any kind.
pub(crate) fn outside(words: &[&str]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..words.len()).filter(move |&at| {
        let was_outside = depth == 0;
        match words[at] {
            "<" | "(" | "[" | "{" => depth += 1,
            ">" if at > 0 && words[at - 1] == "-" => {}
            ">" | ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        was_outside
    })
}

/// The length of the `<…>` that some words start with.
fn angled(words: &[&str]) -> usize {
    if words.first() == Some(&"<") { outside(words).nth(1).unwrap_or(words.len()) } else { 0 }
}

/// The lifetimes that the words of an item declare, or its other generic parameters.
pub(crate) fn parameters<'w>(words: &[&'w str], lifetimes: bool) -> Vec<&'w str> {
    const KEYWORDS: [&str; 7] = ["impl", "fn", "trait", "struct", "enum", "union", "type"];
    let keyword = words.iter().position(|it| KEYWORDS.contains(it));
    let after = keyword.and_then(|at| words.get(at + if words[at] == "impl" { 1 } else { 2 }..));
    after.map_or_else(Vec::new, |rest| declared(&rest[..angled(rest)], lifetimes))
}

/// The same for a `<…>`.
fn declared<'w>(generics: &[&'w str], lifetimes: bool) -> Vec<&'w str> {
    let inner = generics.get(1..).unwrap_or_default();
    let starts_one = |at: &usize| *at == 0 || matches!(inner[at - 1], "," | "const");
    let is_wanted = |it: &&str| if lifetimes { it.starts_with('\'') } else { lex::is_word(it) };
    let names = outside(inner).filter(starts_one).map(|at| inner[at]);
    names.filter(|it| is_wanted(it) && *it != "const").collect()
}

struct Reader<'w> {
    declared: Vec<&'w str>,
    seen: Vec<String>,
}

impl Reader<'_> {
    /// `own` stands for `Self`.
    fn terms(&mut self, words: &[&str], own: &[Term<Vec<String>>]) -> Vec<Term<Vec<String>>> {
        let mut terms: Vec<Term<Vec<String>>> = Vec::new();
        let mut rest = words;
        while let [word, after @ ..] = rest {
            let last_is = |symbol: &str| terms.last().is_some_and(|it| it.is(symbol));
            rest = after;
            match *word {
                "$" => {}
                "Self" => terms.extend_from_slice(own),
                "," if last_is("<") || last_is(",") => {}
                ">" if last_is("<") || last_is(",") => {
                    terms.pop_if(|it| it.is(","));
                    if terms.pop_if(|it| it.is("<")).is_none() {
                        terms.push(Term::Symbol(">".into()));
                    }
                }
                _ if word.starts_with('\'') => drop(terms.pop_if(|it| it.is("+"))),
                _ if self.declared.contains(word) => terms.push(self.parameter(word)),
                ":" if matches!(rest, [":", "<", ..]) => rest = &rest[1..],
                ":" if matches!(rest, [":", _, ..]) && !last_is(">") => {
                    let mut path = vec![String::new(), lex::unraw(rest[1]).to_owned()];
                    rest = extend(&mut path, &rest[2..]);
                    terms.push(Term::Path(path));
                }
                "mut" | "const" | "dyn" | "fn" | "for" | "as" | "unsafe" | "extern" | "_" => {
                    terms.push(Term::Symbol((*word).into()));
                }
                _ if lex::is_word(word) => {
                    let mut path = vec![lex::unraw(word).to_owned()];
                    rest = extend(&mut path, rest);
                    terms.push(Term::Path(path));
                }
                _ => terms.push(Term::Symbol((*word).into())),
            }
        }
        terms
    }

    fn parameter(&mut self, name: &str) -> Term<Vec<String>> {
        Term::Parameter(self.seen.iter().position(|it| it == name).unwrap_or_else(|| {
            self.seen.push(name.to_owned());
            self.seen.len() - 1
        }))
    }
}

/// Takes each `::name` that follows, and gives the rest.
fn extend<'r, 'w>(path: &mut Vec<String>, mut words: &'r [&'w str]) -> &'r [&'w str] {
    while let [":", ":", name, rest @ ..] = words
        && lex::is_word(name)
    {
        path.push(lex::unraw(name).to_owned());
        words = rest;
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Header {
        Header::read(&lex::words(text))
    }

    #[test]
    fn names_of_parameters_and_lifetimes_do_not_count() {
        let one =
            read("impl<'a, A: Fn() -> u8, const N: usize> ops::Add<Self> for &'a S<'a, N, A,>");
        let other =
            read("impl<const M: usize, B> ops::Add for &S<'_, M, B> where B: for<'x> T<'x>");
        assert_eq!(
            (&one.ty, &one.arguments, &one.trait_),
            (&other.ty, &other.arguments, &other.trait_)
        );
        assert_eq!((one.borrow(), one.trait_name()), (Borrow::Shared, Some("Add")));
        assert_eq!(one.parameters, ["N", "A"]);
        assert_ne!(
            read("impl<T> A<T> for S<u8>").arguments,
            read("impl A<u8> for S<u8>").arguments
        );
    }
}
