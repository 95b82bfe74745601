//! All that is known of the standard library. Teaching the engine a method touches one row.
//!
//! The engine sees names, not types, so a row speaks for every method of that name.

/// What the owned form makes of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owned {
    /// The naming rule holds.
    Renamed,
    /// The call goes, and its receiver moves.
    Dropped,
    /// What the receiver points to moves.
    Target,
    /// The same, inside an `Option`.
    SomeTarget,
    /// It is an index expression.
    Element,
    /// `into_iter`
    Iterator,
    /// This trait of `fwd-core` has the owned form for the standard types.
    Helper(&'static str),
}

pub(crate) struct Method {
    name: &'static str,
    facts: u16,
    /// The shared name, if it is not this one less `mut`.
    pub(crate) shared: Option<&'static str>,
    /// The shared name when it is called on a `Pin`.
    pub(crate) on_pin: Option<&'static str>,
    /// The shared name when it is that of a pointer which copies on write.
    pub(crate) on_pointer: Option<&'static str>,
    pub(crate) owned: Owned,
}

/// It hands out a mutable borrow, and its shared form a shared one.
pub(crate) const LENDS: u16 = 1;
/// Its argument is an index or key, never what it lends.
pub(crate) const INDEXES: u16 = 1 << 1;
/// What it lends is part of the container itself, not something behind it.
pub(crate) const SLOT: u16 = 1 << 2;
/// It may panic, and then reports the line of the call.
pub(crate) const PANICS: u16 = 1 << 3;
/// It takes `&self`.
pub(crate) const READS: u16 = 1 << 4;
/// It makes a new value.
pub(crate) const COPIES: u16 = 1 << 5;
/// Its result may have the type of its receiver.
pub(crate) const SAME: u16 = 1 << 6;
/// It takes an `Option`, a `Result` or an iterator by value.
pub(crate) const CONSUMES: u16 = 1 << 7;
/// It passes on what its receiver holds.
pub(crate) const UNWRAPS: u16 = 1 << 8;
/// It takes an iterator by `&mut`.
pub(crate) const ADVANCES: u16 = 1 << 9;
/// Its closure gets a reference to each item.
pub(crate) const PEEKS: u16 = 1 << 10;
/// Its closure gives a `bool`.
pub(crate) const TESTS: u16 = 1 << 11;
/// Its result holds its closure.
pub(crate) const LAZY: u16 = 1 << 12;
/// It changes the length of a collection.
pub(crate) const GROWS: u16 = 1 << 13;
/// It takes a write lock.
pub(crate) const LOCKS: u16 = 1 << 14;

/// In the order of their names. The regular `into` and `try_from`, for `into_mut` and
/// `try_from_mut`, would resolve to a conversion, and might even compile.
static METHODS: &[Method] = &[
    row("addr_of_mut", LENDS),
    row("all", ADVANCES | TESTS),
    row("and_then", CONSUMES),
    row("any", ADVANCES | TESTS),
    row("append", GROWS),
    row("as_bytes", READS),
    row("as_bytes_mut", LENDS),
    row("as_deref", READS),
    row("as_deref_mut", LENDS).owned(Owned::SomeTarget),
    row("as_mut", LENDS | SLOT).owned(Owned::Dropped),
    row("as_mut_ptr", LENDS),
    row("as_mut_slice", LENDS).owned(Owned::Target),
    row("as_mut_str", LENDS).owned(Owned::Target),
    row("as_mut_unchecked", LENDS).shared("as_ref_unchecked"),
    row("as_pin_mut", LENDS),
    row("as_ptr", READS),
    row("as_ref", READS | SAME),
    row("as_slice", READS),
    row("as_str", READS),
    row("as_uninit_mut", LENDS).shared("as_uninit_ref"),
    row("assume_init_mut", LENDS),
    row("back", READS),
    row("back_mut", LENDS | SLOT).owned(Owned::Helper("IntoEnds")),
    row("binary_search", READS | INDEXES),
    row("blocking_write", LOCKS).shared("blocking_read"),
    row("borrow", READS | SAME),
    row("borrow_mut", LENDS | PANICS),
    row("by_ref", SAME | ADVANCES),
    row("capacity", READS),
    row("cast_mut", LENDS),
    row("chain", CONSUMES),
    row("chars", READS),
    row("chunks", READS),
    row("chunks_exact_mut", LENDS | INDEXES | PANICS),
    row("chunks_mut", LENDS | INDEXES | PANICS),
    row("clone", READS | COPIES | SAME),
    row("cloned", CONSUMES),
    row("cmp", READS),
    row("collect", CONSUMES),
    row("contains", READS | INDEXES),
    row("contains_key", READS | INDEXES),
    row("copied", CONSUMES),
    row("count", CONSUMES),
    row("deref", READS),
    row("deref_mut", LENDS | PANICS).owned(Owned::Target),
    row("downcast", READS),
    row("downcast_mut", LENDS).owned(Owned::Helper("IntoDowncast")),
    row("downcast_mut_unchecked", LENDS).shared("downcast_ref_unchecked"),
    row("downcast_unchecked_mut", LENDS).shared("downcast_unchecked_ref"),
    row("each_mut", LENDS).shared("each_ref"),
    row("ends_with", READS),
    row("enumerate", CONSUMES),
    row("eq", READS),
    row("expect", CONSUMES | UNWRAPS),
    row("extend", GROWS),
    row("filter", CONSUMES | PEEKS | TESTS | LAZY),
    row("filter_map", CONSUMES | LAZY),
    row("find", ADVANCES | PEEKS | TESTS),
    row("find_map", ADVANCES),
    row("first", READS),
    row("first_mut", LENDS | SLOT).owned(Owned::Helper("IntoEnds")),
    row("flat_map", CONSUMES | LAZY),
    row("flatten", CONSUMES),
    row("fold", CONSUMES),
    row("for_each", CONSUMES),
    row("from_mut", LENDS).shared("from_ref"),
    row("from_raw_parts_mut", LENDS),
    row("front", READS),
    row("front_mut", LENDS | SLOT).owned(Owned::Helper("IntoEnds")),
    row("get", READS | INDEXES),
    row("get_disjoint_mut", LENDS | INDEXES),
    row("get_mut", LENDS | INDEXES | SLOT).owned(Owned::Helper("IntoGet")).on_pin("get_ref"),
    row("get_ref", SAME),
    row("get_unchecked_mut", LENDS | INDEXES).on_pin("get_ref"),
    row("index_mut", LENDS | INDEXES | PANICS).owned(Owned::Element),
    row("inspect", CONSUMES | PEEKS | LAZY),
    row("into", CONSUMES),
    row("into_inner", UNWRAPS),
    row("into_iter", CONSUMES),
    row("into_mut", LENDS).shared("into_ref"),
    row("is_empty", READS),
    row("is_none", READS),
    row("is_none_or", CONSUMES | TESTS),
    row("is_some", READS),
    row("is_some_and", CONSUMES | TESTS),
    row("iter", READS),
    row("iter_mut", LENDS | SLOT).owned(Owned::Iterator),
    row("keys", READS),
    row("last", CONSUMES),
    row("last_mut", LENDS | SLOT).owned(Owned::Helper("IntoEnds")),
    row("len", READS),
    row("make_mut", 0).on_pointer("as_ref"),
    row("map", CONSUMES | LAZY),
    row("map_err", CONSUMES | UNWRAPS),
    row("map_or", CONSUMES),
    row("map_or_else", CONSUMES),
    row("map_while", CONSUMES | LAZY),
    row("max", CONSUMES),
    row("max_by", CONSUMES | PEEKS),
    row("max_by_key", CONSUMES | PEEKS),
    row("min", CONSUMES),
    row("min_by", CONSUMES | PEEKS),
    row("min_by_key", CONSUMES | PEEKS),
    row("next", ADVANCES),
    row("next_back", ADVANCES),
    row("nth", ADVANCES),
    row("null_mut", LENDS),
    row("ok", CONSUMES | UNWRAPS),
    row("ok_or", CONSUMES | UNWRAPS),
    row("ok_or_else", CONSUMES | UNWRAPS),
    row("or", CONSUMES),
    row("or_else", CONSUMES),
    row("partition", CONSUMES | PEEKS | TESTS),
    row("peek_mut", LENDS | SLOT),
    row("peekable", CONSUMES),
    row("pop", GROWS),
    row("pop_back", GROWS),
    row("pop_front", GROWS),
    row("position", ADVANCES | TESTS),
    row("project", 0).on_pin("project_ref"),
    row("push", GROWS),
    row("push_back", GROWS),
    row("push_front", GROWS),
    row("range_mut", LENDS | INDEXES | PANICS),
    row("rev", CONSUMES),
    row("rfind", ADVANCES | PEEKS | TESTS),
    row("rposition", ADVANCES | TESTS),
    row("scan", CONSUMES | LAZY),
    row("skip", CONSUMES),
    row("skip_while", CONSUMES | PEEKS | TESTS | LAZY),
    row("split_at_mut", LENDS | INDEXES | PANICS),
    row("split_first_mut", LENDS | SLOT),
    row("split_last_mut", LENDS | SLOT),
    row("starts_with", READS),
    row("static_mut", LENDS).on_pin("static_ref"),
    row("step_by", CONSUMES),
    row("sum", CONSUMES),
    row("take_if", PEEKS),
    row("take_while", CONSUMES | PEEKS | TESTS | LAZY),
    row("to_mut", 0).on_pointer("as_ref"),
    row("to_owned", READS | COPIES),
    row("to_string", READS | COPIES),
    row("to_vec", READS | COPIES),
    row("truncate", GROWS),
    row("try_borrow_mut", LENDS),
    row("try_fold", ADVANCES),
    row("try_for_each", ADVANCES),
    row("try_from_mut", LENDS).shared("try_from_ref"),
    row("try_into", CONSUMES),
    row("try_write", LOCKS).shared("try_read"),
    row("unwrap", CONSUMES | UNWRAPS),
    row("unwrap_or", CONSUMES),
    row("unwrap_or_default", CONSUMES),
    row("unwrap_or_else", CONSUMES | UNWRAPS),
    row("values", READS),
    row("values_mut", LENDS | SLOT),
    row("windows", READS),
    row("write", LOCKS).shared("read"),
    row("zip", CONSUMES),
];

static UNKNOWN: Method = row("", 0);

const fn row(name: &'static str, facts: u16) -> Method {
    Method { name, facts, shared: None, on_pin: None, on_pointer: None, owned: Owned::Renamed }
}

impl Method {
    const fn shared(self, name: &'static str) -> Self {
        Self { shared: Some(name), ..self }
    }

    const fn on_pin(self, name: &'static str) -> Self {
        Self { on_pin: Some(name), ..self }
    }

    const fn on_pointer(self, name: &'static str) -> Self {
        Self { on_pointer: Some(name), ..self }
    }

    const fn owned(self, owned: Owned) -> Self {
        Self { owned, ..self }
    }

    pub(crate) fn is_standard(&self) -> bool {
        !self.name.is_empty()
    }

    /// Whether any of these facts holds.
    pub(crate) fn is(&self, facts: u16) -> bool {
        self.facts & facts != 0
    }
}

/// The row of a method. No fact holds for one that has none.
pub(crate) fn method(name: &str) -> &'static Method {
    // A macro runs unoptimised, where this loop is several times cheaper than `binary_search_by`.
    let (mut low, mut high): (usize, usize) = (0, METHODS.len());
    while low < high {
        let middle: usize = (low + high) / 2;
        match METHODS[middle].name.cmp(name) {
            std::cmp::Ordering::Less => low = middle + 1,
            std::cmp::Ordering::Greater => high = middle,
            std::cmp::Ordering::Equal => return &METHODS[middle],
        }
    }
    &UNKNOWN
}

/// Names that end in `_ref` for `_mut`, also as the end of a longer name.
pub(crate) const REF_ENDINGS: [&str; 4] = ["as", "as_pin", "assume_init", "downcast"];

/// Associated types that belong to the shared one of two twin traits.
pub(crate) const SHARED_ASSOCIATED_TYPES: [&str; 2] = ["Output", "Target"];

/// A trait with a shared twin.
pub(crate) struct TwinTrait {
    pub(crate) mutable: &'static str,
    pub(crate) module: &'static str,
    pub(crate) shared: &'static str,
    /// The twin's method, if it is not in the prelude, and the type that it returns a borrow of.
    pub(crate) operator: Option<(&'static str, &'static str)>,
}

#[rustfmt::skip]
pub(crate) const TWIN_TRAITS: &[TwinTrait] = &[
    TwinTrait { mutable: "AsMut", module: "convert", shared: "AsRef", operator: None },
    TwinTrait { mutable: "BorrowMut", module: "borrow", shared: "Borrow", operator: None },
    TwinTrait { mutable: "DerefMut", module: "ops", shared: "Deref", operator: Some(("deref", "Target")) },
    TwinTrait { mutable: "IndexMut", module: "ops", shared: "Index", operator: Some(("index", "Output")) },
];

pub(crate) fn twin_trait(name: &str) -> Option<&'static TwinTrait> {
    TWIN_TRAITS.iter().find(|known| known.mutable == name)
}

/// Their `Mut` is about captures, not about the forwarded borrow.
pub(crate) fn is_closure_trait(name: &str) -> bool {
    matches!(name, "FnMut" | "AsyncFnMut")
}

/// The read guard that goes with a write guard.
pub(crate) fn read_guard(name: &str) -> Option<&'static str> {
    (name == "RwLockWriteGuard").then_some("RwLockReadGuard")
}

/// Types that own their elements.
pub(crate) fn is_container(name: &str) -> bool {
    matches!(
        name,
        "BTreeMap"
            | "BinaryHeap"
            | "HashMap"
            | "LinkedList"
            | "Some"
            | "String"
            | "Vec"
            | "VecDeque"
    )
}

/// Whether a type of this name is there to hold others, as a `SmallVec` or an `IndexMap` is.
pub(crate) fn is_collection(name: &str) -> bool {
    let endings = ["Deque", "Heap", "List", "Map", "Option", "Queue", "Set", "Stack", "Vec"];
    endings.iter().any(|it| name.ends_with(it))
}

/// Whether a method of this name gives a guard, which its statement must keep alive.
pub(crate) fn gives_guard(name: &str) -> bool {
    matches!(name.trim_start_matches("try_"), "borrow" | "borrow_mut" | "lock" | "read" | "write")
}

/// Types and traits whose methods the table describes, when they are called by path.
pub(crate) fn is_owner(name: &str) -> bool {
    is_container(name)
        || matches!(name, "AsMut" | "Box" | "DerefMut" | "IndexMut" | "Option" | "Result")
}

/// Whether a type of this name can change behind a shared reference.
pub(crate) fn is_cell(name: &str) -> bool {
    name.starts_with("Atomic")
        || ["Cell", "Lock", "Mutex", "Once"].iter().any(|it| name.ends_with(it))
}

/// Types that have no size, which their spelling does not show.
pub(crate) fn is_unsized(name: &str) -> bool {
    matches!(name, "CStr" | "OsStr" | "Path")
}

/// `mem::take` and its kin, which need a `&mut` in any form that can give one.
pub(crate) fn changes_in_place(function: &str) -> bool {
    matches!(function, "take" | "replace" | "swap")
}

/// What a macro does with its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Macro {
    /// It turns them into text, or reads them as something other than code.
    Textual,
    /// It makes a new value of them.
    Collects,
    /// The second is a pattern.
    Matches,
    /// The first is a condition, and a format string may follow.
    Asserts,
    /// It compares two, and a format string may follow.
    Compares,
    /// It formats them, and does not return.
    Diverges,
    /// It formats them.
    Formats,
    /// It formats them into the first.
    Writes,
    Unknown,
}

pub(crate) fn macro_kind(name: &str) -> Macro {
    match name {
        "stringify" | "concat" | "cfg" | "env" | "option_env" | "include_str" | "include_bytes" => {
            Macro::Textual
        }
        "vec" => Macro::Collects,
        "assert" | "debug_assert" => Macro::Asserts,
        "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => Macro::Compares,
        "panic" | "unreachable" | "todo" | "unimplemented" | "compile_error" | "bail" => {
            Macro::Diverges
        }
        "format" | "format_args" | "print" | "println" | "eprint" | "eprintln" => Macro::Formats,
        "write" | "writeln" => Macro::Writes,
        _ if name.ends_with("_unreachable") || name.ends_with("_panic") => Macro::Diverges,
        _ if name.ends_with("matches") => Macro::Matches,
        _ => Macro::Unknown,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_row_is_found() {
        for row in super::METHODS {
            assert!(std::ptr::eq(super::method(row.name), row), "{}", row.name);
        }
    }
}
