//! A body is written only under a signature that it fits, and among the sibling's own comments.

use crate::package::Package;

fn pair(sibling: &str, written: &str, body: &str) -> Package {
    Package::new(format!(
        "struct S(u8);\nimpl S {{\n{sibling} {{ old() }}\n// #[forwarding(unsafe)]\n{written} {{ {body} }}\n}}\n"
    ))
}

#[test]
fn what_would_be_wrong_is_refused_even_to_overwrite() {
    for (sibling, written, message) in [
        ("fn a(&self) -> &u8", "unsafe fn a_mut(&mut self) -> &mut u8", "is an `unsafe fn`"),
        ("fn a(&self) -> &u8", "async fn a_mut(&mut self) -> &mut u8", "is `async`"),
        (
            "fn a(&self, x: u8, y: u8) -> &u8",
            "fn a_mut(&mut self, y: u8, x: u8) -> &mut u8",
            "different places",
        ),
        ("fn a(&self) -> &u8", "fn a_mut<T>(&mut self) -> &mut u8", "the generic parameter `T`"),
    ] {
        let package = pair(sibling, written, "new::<T>()");
        package.refuses(message).fwd("sync --overwrite").exits(2);
        package.fwd("sync --check").exits(1).says(message);
    }
}

#[test]
fn what_is_doubtful_is_written_only_on_request() {
    for (sibling, written, message) in [
        ("fn a(&self) -> &u8", "fn a_mut(&mut self) -> Option<&mut u8>", "returns another type"),
        ("fn a(&self) -> &u8", "fn a_mut(&mut self) -> &mut String", "returns another type"),
        (
            "fn a(&self, at: u8) -> &u8",
            "fn a_mut(&mut self, at: usize) -> &mut u8",
            "takes another type",
        ),
        ("fn a(&mut self) -> &u8", "fn a_mut(&mut self) -> &mut u8", "may be no sibling"),
        (
            "fn a<T>(&self) -> &u8",
            "fn a_mut<T>(&mut self) -> &mut u8 where T: Eq",
            "the bound `Eq`",
        ),
        ("fn a(self) -> u8", "fn a_mut(&mut self) -> &mut u8", "consumes `self`"),
        (
            "fn a<T>(&self) -> &u8",
            "fn a_mut<T: Default>(&mut self) -> &mut u8",
            "the bound `Default`",
        ),
    ] {
        let package = pair(sibling, written, "new(Default::default())");
        package.refuses(message).fwd("sync --overwrite").exits(0);
        assert!(!package.lib().contains("old()"));
    }
}

#[test]
fn a_bound_that_the_sibling_has_in_its_own_way_is_no_doubt() {
    for (sibling, written) in [
        ("fn a<T: Sync>(&self) -> &u8", "fn a_mut<T: Send>(&mut self) -> &mut u8"),
        (
            "fn a(&self, at: impl Into<u8>) -> &u8",
            "fn a_mut<I: Into<u8>>(&mut self, at: I) -> &mut u8",
        ),
    ] {
        assert!(!pair(sibling, written, "new()").synced().contains("old()"));
    }
}

#[test]
fn another_impl_has_its_own_names_for_the_parameters() {
    let source = "struct G<A, B>(A, B);
impl<B, A> G<B, A> {
    fn get(&self) -> (&B, usize) {
        todo!()
    }
}
impl<A, B> G<A, B> {
    // #[forwarding]
    fn get_mut(&mut self) -> (&mut A, usize) {
        (&mut self.0, size_of::<A>())
    }
}
";
    assert_eq!(
        Package::new(source).synced(),
        source.replace("todo!()", "(&self.0, size_of::<B>())")
    );
}

#[test]
fn the_siblings_comments_stay_on_their_statements() {
    let source = "fn a(x: &P) -> &u8 {
    // Only the sibling says this.
    log(x);
    // SAFETY: there are only readers.
    unsafe { &*x.first }
}

// #[forwarding(unsafe)]
fn a_mut(x: &mut P) -> &mut u8 {
    // New.
    check(x.len);
    // SAFETY: this is the only access.
    unsafe { &mut *x.last }
}
";
    let package = Package::new(source);
    package
        .fwd("sync -q")
        .exits(0)
        .says("went with its statement")
        .says("check that it still holds");
    let expected =
        source.replace("// Only the sibling says this.\n    log(x)", "// New.\n    check(x.len)");
    assert_eq!(package.lib(), expected.replace("first", "last"));
}

#[test]
fn a_pattern_is_written_as_clippy_wants_it() {
    let source = "// #[forwarding]\nfn a_mut(x: &mut (u8, u8)) -> &mut u8 {\n    let &mut (_, ref mut last) = x;\n    last\n}\n";
    assert!(Package::new(source).synced().contains("let (_, last) = x;"));
}

#[test]
fn what_is_written_passes_rustfmt_and_clippy() {
    let package = Package::new(
        "pub struct S(Vec<u8>);
impl S {
    // #[forwarding]
    pub fn head_mut(&mut self) -> Option<&mut u8> { self.0.get_mut(0) }
    /// # Safety
    /// It is not empty.
    // #[forwarding(unsafe)]
    pub unsafe fn raw_mut(&mut self) -> &mut u8 { unsafe { self.0.get_unchecked_mut(0) } }
}
pub enum Part<'a> { Pair { first: &'a u8 } }
// #[forwarding]
pub enum PartMut<'a> { Pair { first: &'a mut u8, another_with_a_long_name: &'a mut u8 } }
// #[forwarding]
pub mod q_mut;

pub mod q;
",
    );
    package.write("src/q_mut.rs", "use std::cmp::max;\nuse std::hint::black_box;\npub fn at(x: &mut [u8]) -> &mut u8 { &mut x[black_box(max(x.len(), 1)) - 1] }");
    package.write(
        "src/q.rs",
        "use std::hint::black_box;\npub fn at(x: &[u8]) -> &u8 { &x[black_box(0)] }",
    );
    package.cargo("fmt").exits(0);
    package.synced();
    package.cargo("fmt --check").exits(0);
    package.cargo("clippy --offline -- -D warnings").exits(0);
}

#[test]
fn a_lifetime_that_the_sibling_lacks_is_refused() {
    pair(
        "fn a(&self) -> &u8",
        "fn a_mut<'a>(&'a mut self) -> &'a mut u8",
        "let x: &'a mut u8 = &mut self.0; x",
    )
    .refuses("the generic parameter `'a`");
}

#[test]
fn what_the_authors_signature_may_need_is_named() {
    let source = "const fn a(x: &[u8], at: usize) -> &u8 { &x[at] }
#[allow(clippy::needless_return)]
// #[forwarding]
fn a_mut(x: &mut [u8], _at: usize) -> &mut u8 { return x.last_mut().unwrap(); }";
    let run = Package::new(source).fwd("sync -q").exits(0).says("it now calls `last`");
    run.says("no longer uses `at`").says("allows `clippy::needless_return`");
}
