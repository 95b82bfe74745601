//! `adopt`.

use crate::package::Package;

/// Adopts the source less its marks, and expects those marks back.
#[track_caller]
fn marks(marked: &str) -> String {
    let package = Package::new(
        marked
            .split_inclusive('\n')
            .filter(|it| !it.contains("// #[forwarding"))
            .collect::<String>(),
    );
    let said = package.fwd("adopt --diff").exits(0).said;
    assert_eq!(package.lib(), marked, "{said}");
    package.fwd("adopt").exits(0).says("Marked 0 families");
    assert_eq!(package.synced(), marked);
    said
}

#[test]
fn it_works_out_the_options() {
    let source = "impl S {
    fn get_ref(&self) -> &T { &self.0 }
    /// Docs.
    #[inline]
    // #[forwarding(shared = get_ref, owned)]
    fn get_mut(&mut self) -> &mut T { &mut self.0 }
    fn into_get(self) -> T { self.0 }

    fn raw(&self) -> &T { unsafe { &*self.1 } }
    // #[forwarding(unsafe)]
    fn raw_mut(&mut self) -> &mut T { unsafe { &mut *self.1 } }

    fn parts(&self) -> (&T, &T) { self.2.split_ref() }
    // #[forwarding(rename(split_mut => split_ref))]
    fn parts_mut(&mut self) -> (&mut T, &mut T) { self.2.split_mut() }
}
fn pick(from: &A, log: &mut Log) -> &T { &from.0 }
// #[forwarding(A)]
fn pick_mut(from: &mut A, log: &mut Log) -> &mut T { &mut from.0 }
struct ViewRef<'a>(&'a T);
// #[forwarding(shared = ViewRef)]
struct ViewMut<'a>(&'a mut T);
impl ViewRef<'_> { fn size(&self) -> usize { 1 } }
// #[forwarding(shared = ViewRef)]
impl ViewMut<'_> { fn size(&self) -> usize { 1 } }
";
    marks(source);
    marks(&format!("\u{feff}{}", source.replace('\n', "\r\n").replace("    ", "\t")));
}

#[test]
fn a_family_that_differs_is_listed_and_left() {
    let said = marks(
        "impl S {
    fn end(&self) -> Option<&T> { self.0.first() }
    fn end_mut(&mut self) -> Option<&mut T> { self.0.last_mut() }
    fn alone_mut(&mut self) -> &mut T { &mut self.1 }
}
struct Buffer(u8);
struct BufferMut(Vec<u8>);
impl Eq for Buffer {}
impl Eq for BufferMut {}
",
    );
    assert_eq!(said.matches("warning").count(), 1, "{said}");
    assert!(said.contains("src/lib.rs:2:8") && said.contains("+        self.0.last()"), "{said}");
}

#[test]
fn a_mark_that_would_make_another_stale_is_given_up() {
    marks(
        "impl S {
    fn a_ref(&self) -> &T { &self.0 }
    // #[forwarding(shared = a_ref)]
    fn a_mut(&mut self) -> &mut T { &mut self.0 }
    fn b(&self) -> &T { self.a() }
    fn b_mut(&mut self) -> &mut T { self.a_mut() }
}
",
    );
}

#[test]
fn it_points_to_check_and_lists_differences_only_on_request() {
    let package = Package::new(crate::package::STALE.replace("// #[forwarding]", ""));
    let said = package.fwd("adopt").exits(0).says("1 family that differs; `cargo fwd check`").said;
    assert!(!said.contains("warning"), "{said}");
}

#[test]
fn a_sibling_may_take_its_receiver_in_another_way() {
    marks(
        "impl S {
    fn len(self) -> u8 { match self { Self::A { len } | Self::B(len) => len } }
    // #[forwarding]
    fn len_mut(&mut self) -> &mut u8 { match self { Self::A { len } | Self::B(len) => len } }
    fn filled(&mut self) -> &T { self.0 = fill(); &self.0 }
    // #[forwarding]
    fn filled_mut(&mut self) -> &mut T { self.0 = fill(); &mut self.0 }
}
",
    );
}

#[test]
fn it_names_each_unsafe_and_leaves_what_sync_could_not_keep() {
    let said = marks(
        "fn a(x: &P) -> &T { unsafe { &*x.0 } }
// #[forwarding(unsafe)]
fn a_mut(x: &mut P) -> &mut T { unsafe { &mut *x.0 } }
fn b(x: &P) -> &T { &x.1 }
unsafe fn b_mut(x: &mut P) -> &mut T { &mut x.1 }
",
    );
    assert!(
        said.contains("the mark of `a_mut` says `unsafe`") && said.contains("is an `unsafe fn`"),
        "{said}"
    );
}

#[test]
fn a_generated_file_is_left_alone() {
    let said = marks(
        "// @generated\nfn a(x: &P) -> &T { &x.0 }\nfn a_mut(x: &mut P) -> &mut T { &mut x.0 }\n",
    );
    assert!(said.contains("`src/lib.rs` is generated"), "{said}");
}

#[test]
fn rustfmt_leaves_each_mark_where_it_is() {
    let pair = "fn a(x: &P) -> &T {\n    &x.0\n}\n\n#[inline] // Hot.\nfn a_mut(x: &mut P) -> &mut T {\n    &mut x.0\n}\n";
    let package = Package::new(format!("mod q_mut;\nmod q;\n\n{pair}"));
    package.write("src/q.rs", "pub fn b(x: &u8) -> &u8 {\n    x\n}\n");
    package.write("src/q_mut.rs", "pub fn b(x: &mut u8) -> &mut u8 {\n    x\n}\n");
    package.fwd("adopt").exits(0).says("Marked 2 families");
    package.cargo("fmt --check").exits(0);
}

#[test]
fn a_method_that_borrows_is_the_shared_form_before_one_that_consumes() {
    marks(
        "impl E {
    fn a(self) -> u8 { match self { E::A(x) => x } }
    fn a_ref(&self) -> &u8 { match self { E::A(x) => x } }
    // #[forwarding(shared = a_ref)]
    fn a_mut(&mut self) -> &mut u8 { match self { E::A(x) => x } }
}
",
    );
}
