//! Seeded source text that is valid syntax, though seldom well typed.

use fastrand::Rng;

pub(super) struct Generator {
    pub(super) rng: Rng,
    pub(super) has_markers: bool,
    /// Leans towards what simple accessors contain.
    pub(super) is_simple: bool,
}

const NAMES: &[&str] = &[
    "get_mut",
    "as_mut",
    "iter_mut",
    "first_mut",
    "as_mut_slice",
    "type_mut",
    "größe_mut",
    "len",
    "mutex",
    "map",
    "filter",
    "deref_mut",
    "index_mut",
];
const VARIABLES: &[&str] = &["self", "self", "self", "key", "log", "a", "b", "value_mut"];
const FIELDS: &[&str] = &["items", "0", "r#type", "items_mut"];
const TYPES: &[&str] = &[
    "T",
    "u8",
    "Self",
    "BytesMut",
    "IterMut<'_, T>",
    "std::slice::IterMut<'a, T>",
    "!",
    "()",
    "Self::Item",
];
const TYPE_FORMS: &[&str] = &[
    "&mut $t",
    "&mut $t",
    "&'a mut $t",
    "&$t",
    "*mut $t",
    "Option<$t>",
    "Result<$t, $t>",
    "($t, $t)",
    "[$t; 2]",
    "&mut [$t]",
    "&mut str",
    "Box<dyn FnMut($t) -> $t>",
    "fn($t)",
    "&mut (dyn Any + Send)",
    "<$t as DerefMut>::Target",
    "Pin<$t>",
];
const SIMPLE_FORMS: &[&str] = &[
    "&mut $v.$f",
    "&mut $v.$f[$e]",
    "&mut *$v",
    "&$v.$f",
    "$v.$f.$n()",
    "$v.$n($e)",
    "$v.$f.$n($v).$n(|$b| $e)",
    "Some($e)",
    "($e, $e)",
    "($e).$f",
    "Slot::$n",
    "slice::$n($e)",
    "IterMut { $b: $e }",
    "($e)?",
    "match ($e) { $p => $e, _ => $e }",
    "match $v { $p => $e }",
    "if let $p = $v.$f { $e } else { $e }",
    "{ let $p = $e; $e }",
    "vec![$e, $e]",
    "($v == $v.$f)",
    "{ for $p in $v { $e; } }",
];
const OTHER_FORMS: &[&str] = &[
    "&mut $v",
    "&mut ($e)",
    "&raw mut $v.$f",
    "*$v",
    "$n($e)",
    "Kind::ReadMut",
    "($e) as $t",
    "($e).$n::<$t>()",
    "{ let mut $b: $t = $e; $e }",
    "{ $v.$f += $e; $e }",
    "{ $v = $e; $e }",
    "{ let $p = $v else { return $e }; $e }",
    "'l: { break 'l $e }",
    "loop { break ($e) }",
    "async move { $e }.await",
    "|$b: $t| $e",
    "matches!($e, $p if $v)",
    "odd!(take &mut $v.$n() => ref mut x, ~ keep)",
    "mem::take(&mut $v.$f)",
    "{ fn $n($b: $t) -> $t { $e } use a::{IterMut, $n}; $e }",
    "unsafe { $e }",
    "{ #[expect(unused)] let _ = $e; }",
    "<$t>::$n($e)",
];
const MARKER_FORMS: &[&str] = &[
    "keep!($e)",
    "(by_form! { owned | frozen => $e, _ => $e })",
    "{ #[only(mutable)] let _ = $e; $e }",
    "<category!()>::CXX",
    "odd!(~ keep!($e) by_form!(_ => $e))",
];
const PATTERNS: &[&str] = &[
    "$b",
    "$b",
    "_",
    "Some($p)",
    "ref mut $b",
    "ref $b",
    "&mut ($p, $p)",
    "[$b, ..]",
    "Entry { items: $p, .. }",
];
const FLAGS: &[&str] = &[
    "skip",
    "copy",
    "deref",
    "option",
    "const",
    "set",
    "with",
    "take",
    "frozen",
    "pinned",
    "not(owned)",
    "rename = other",
    "vis = pub(crate)",
];
const OPTIONS: &[&str] = &[
    "owned",
    "frozen",
    "pinned",
    "all",
    "unsafe",
    "deduce",
    "shared = other",
    "Self",
    "u8",
    "T",
    "rename(len => size | count)",
    "crate = a::b",
    "inherit = Methods",
];

impl Generator {
    pub(super) fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), has_markers: false, is_simple: false }
    }

    fn pick(&mut self, from: &[&'static str]) -> &'static str {
        from[self.rng.usize(..from.len())]
    }

    /// Replaces `$e`, `$t` and `$p` by an expression, type and pattern, and the rest by names.
    fn fill(&mut self, template: &str, depth: u32) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let inner = match (&piece[..1], depth) {
                ("v", _) | ("e", 0) => self.pick(VARIABLES),
                ("b", _) | ("p", 0) => self.pick(&VARIABLES[3..]),
                ("t", 0) => self.pick(TYPES),
                ("n", _) => self.pick(NAMES),
                ("f", _) => self.pick(FIELDS),
                ("p", _) => self.pick(PATTERNS),
                ("t", _) => self.pick(TYPE_FORMS),
                _ if self.has_markers && self.rng.u8(..5) == 0 => self.pick(MARKER_FORMS),
                _ if self.rng.u8(..if self.is_simple { 12 } else { 2 }) == 0 => {
                    self.pick(OTHER_FORMS)
                }
                _ => self.pick(SIMPLE_FORMS),
            };
            let depth = self.rng.u32(..depth.max(1));
            text += &self.fill(inner, depth);
            text += &piece[1..];
        }
        text
    }

    fn some_of(&mut self, from: &[&'static str]) -> String {
        (0..self.rng.u8(..3)).map(|_| self.pick(from)).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn options(&mut self) -> String {
        self.some_of(OPTIONS)
    }

    pub(super) fn function(&mut self) -> String {
        let (start, first, rest, clause) = if self.is_simple {
            (
                "pub",
                "&mut self",
                self.pick(&[
                    "",
                    ", key: usize",
                    ", key: &K, log: &RefCell<u8>",
                    ", (key, log): (u8, u8)",
                ]),
                "",
            )
        } else {
            (
                self.pick(&[
                    "",
                    "pub const",
                    "#[inline] pub(crate) async",
                    "/** Docs. */ unsafe extern \"C\"",
                ]),
                self.pick(&[
                    "&mut self",
                    "&'a mut self",
                    "self: Pin<&mut Self>",
                    "&self",
                    "a: &mut T",
                    "mut a: $t",
                ]),
                self.pick(&["", ", key: $t", ", log: &mut u8, f: impl FnOnce($t) -> $t"]),
                self.pick(&["", "where T: AsMut<$t> + 'a"]),
            )
        };
        let result = self.pick(&["$t", "$t", "&mut T", "impl Iterator<Item = $t> + '_"]);
        let name = self.pick(&NAMES[..7]);
        let header = self.fill(
            &format!("{start} fn {name}<'a, T>({first}{rest}) -> {result} {clause}"),
            if self.is_simple { 1 } else { 3 },
        );
        header + &self.fill("{ $e }", 4)
    }

    pub(super) fn data_type(&mut self) -> String {
        let mut member = |template: &str| {
            format!("#[accessors({})] {}", self.some_of(FLAGS), self.fill(template, 3))
        };
        let (named, tuple, variant) = (member("$n: $t"), member("$t"), member("RefMut($t, $t)"));
        let unit = member("HTTPError");
        match self.rng.u8(..3) {
            0 => format!(
                "pub struct ViewMut<'a, T: ?Sized = u8> where T: 'a {{ {named}, pub r#type: &'a mut T }}"
            ),
            1 => format!("#[repr(packed)] struct ViewMut<T>({tuple}, {tuple}) where T: Copy;"),
            _ => format!(
                "enum ViewMut<const N: usize> {{ {variant}, {unit} = 1 << 2, Ref {{ a: u8 }} }}"
            ),
        }
    }

    pub(super) fn block(&mut self) -> String {
        let header = self.pick(&[
            "impl<T> Cell<T>",
            "impl<'a> Iterator for IterMut<'a>",
            "impl DerefMut for Cell",
            "trait VisitMut",
        ]);
        let attribute = if self.rng.bool() {
            format!("#[forwarding({})]", self.options())
        } else {
            String::new()
        };
        let (ty, function) = (self.fill("type Target = $t;", 2), self.function());
        let function = if header.starts_with("trait") {
            function.replace("pub(crate)", "").replace("pub", "")
        } else {
            function
        };
        format!("{header} {{ {ty} {attribute} {function} }}")
    }

    pub(super) fn item(&mut self) -> String {
        match self.rng.u8(..4) {
            0 => self.block(),
            1 => self.data_type(),
            _ => self.function(),
        }
    }
}
