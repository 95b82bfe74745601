//! Which items are paired.

use super::*;
use crate::source::tests::package;

/// A line for each pair, lone item and unpaired item.
fn found(files: &[(&str, &str)]) -> Vec<String> {
    let (_folder, index) = package(files);
    let families = Families::of(&index);
    let mut lines = Vec::new();
    for family in &families.all {
        lines.extend(
            family.pairs().map(|it| format!("{} ~ {}", it.mutable.label(), it.shared.label())),
        );
        lines.extend(family.lone.iter().map(|it| format!("lone {}", it.item.label())));
    }
    lines.extend(families.unpaired.iter().map(|it| format!("no twin {}", it.1.label())));
    lines
}

fn in_one(text: &str) -> Vec<String> {
    found(&[("lib.rs", text)])
}

#[test]
fn a_function_takes_the_name_whose_signature_fits() {
    let text = "struct S; impl S {
        fn inner(self) -> u8 {} fn inner_ref(&self) -> &u8 {} fn inner_mut(&mut self) -> &mut u8 {}
        fn size(&self) -> u8 {} fn size_mut(&mut self) -> &mut u8 {}
    }";
    assert_eq!(in_one(text), ["S::inner_mut ~ S::inner_ref", "S::size_mut ~ S::size"]);
}

#[test]
fn what_works_in_place_or_adds_a_result_is_no_twin() {
    let text = "struct S; impl S {
        fn negate(&self) -> S {} fn negate_mut(&mut self) {}
        fn with(self) -> Self {} fn with_mut(&mut self) -> &mut Self {}
        fn push(&mut self, a: u8) {} fn push_mut(&mut self, a: u8) -> &mut u8 {}
    }";
    assert_eq!(
        in_one(text),
        ["no twin S::negate_mut", "no twin S::with_mut", "no twin S::push_mut"]
    );
}

#[test]
fn a_builder_that_changes_what_another_sets_is_no_twin() {
    let text = "struct S; impl S {
        fn args(mut self, all: Vec<A>) -> Self {} fn mut_args<F>(mut self, f: F) -> Self where F: FnMut(A) -> A {}
        fn tap(self, f: impl FnOnce(&S)) -> Self {} fn tap_mut(mut self, f: impl FnOnce(&mut S)) -> Self {}
    }";
    assert_eq!(in_one(text), ["S::tap_mut ~ S::tap", "no twin S::mut_args"]);
}

#[test]
fn twins_may_be_in_other_impls_and_traits_but_not_on_other_types() {
    let text = "struct S<T>(T); struct R;
        impl<T: AsRef<[u8]>> S<&T> { fn data(&self) -> &[u8] {} }
        impl<T: AsMut<[u8]>> S<T> { fn data_mut(&mut self) -> &mut [u8] {} fn key_mut(&mut self) -> &mut u8 {} }
        impl R { fn key(&self) -> &u8 {} }
        impl Look for R { fn at(&self) -> &u8 {} }
        impl Edit for R { fn at_mut(&mut self) -> &mut u8 {} }";
    assert_eq!(in_one(text), ["S::data_mut ~ S::data", "R::at_mut ~ R::at", "no twin S::key_mut"]);
}

#[test]
fn a_view_pairs_with_a_view_and_brings_its_impls() {
    let text = "struct Row(u8); struct RowRef<'a>(&'a Row); struct RowMut<'a>(&'a mut Row);
        impl RowRef<'_> { fn get(&self) -> &u8 {} fn len(&self) {} }
        impl RowMut<'_> { fn get(&self) -> &u8 {} }
        impl RowMut<'_> { fn get_mut(&mut self) -> &mut u8 {} }
        impl Deref for RowRef<'_> { type Target = u8; }
        impl Deref for RowMut<'_> { type Target = u8; fn deref() {} }
        impl DerefMut for RowMut<'_> { fn deref_mut() {} }
        impl Debug for RowRef<'_> {}";
    assert_eq!(
        in_one(text),
        [
            "RowMut ~ RowRef",
            "impl RowMut ~ impl RowRef",
            "RowMut::get ~ RowRef::get",
            "impl Deref for RowMut ~ impl Deref for RowRef",
            "RowMut::Target ~ RowRef::Target",
            "lone RowRef::len",
            "lone RowMut::deref",
            "lone impl Debug for RowRef",
            "RowMut::get_mut ~ RowMut::get",
            "impl DerefMut for RowMut ~ impl Deref for RowMut",
            "RowMut::deref_mut ~ RowMut::deref",
        ]
    );
}

#[test]
fn a_buffer_is_no_twin_of_its_frozen_form() {
    let text = "struct Text { shared: Arc<str> } struct TextMut { bytes: Vec<u8>, room: usize }
        impl Debug for Text {} impl Debug for TextMut {}";
    assert_eq!(in_one(text), ["no twin TextMut"]);
}

#[test]
fn impls_pair_by_trait_arguments_and_borrow() {
    let text = "struct C; struct D;
        impl Index<u8> for C {} impl Index<u16> for C {} impl IndexMut<u16> for C {}
        impl IntoIterator for C {} impl IntoIterator for &C {} impl IntoIterator for &mut C {}
        impl IntoIterator for &D {}
        impl Read for &C {} impl Write for &mut C {}";
    let (_folder, index) = package(&[("lib.rs", text)]);
    assert!(Families::of(&index).all[0].head.shared.text().contains("u16"));
    assert_eq!(
        in_one(text),
        [
            "impl IndexMut for C ~ impl Index for C",
            "impl IntoIterator for &mut C ~ impl IntoIterator for &C",
            "no twin impl IntoIterator for &D",
            "no twin impl Read for &C",
            "no twin impl Write for &mut C",
        ]
    );
}

#[test]
fn twin_modules_pair_their_namesakes() {
    let found = found(&[
        ("lib.rs", "mod walk; mod walk_mut;"),
        ("walk.rs", "const N: u8 = 1; struct Step<'a>(&'a u8); fn node(a: &u8) {} fn leaf() {}"),
        ("walk_mut.rs", "const N: u8 = 2; struct Step<'a>(&'a mut u8); fn node(a: &mut u8) {}"),
    ]);
    assert_eq!(found, ["walk_mut ~ walk", "N ~ N", "lone leaf", "Step ~ Step", "node ~ node"]);
}

#[test]
fn each_build_has_its_own_pair() {
    let text = "#[cfg(unix)] fn a() {} #[cfg(windows)] fn a() {} #[cfg(windows)] fn a_mut() {}
        #[cfg(x)] fn b() {} #[cfg(not(x))] fn b() {} fn b_mut() {}";
    let (_folder, index) = package(&[("lib.rs", text)]);
    let conditions: Vec<_> =
        Families::of(&index).all.iter().map(|it| it.head.shared.condition().to_string()).collect();
    assert_eq!(conditions, ["windows", "x", "not(x)"]);
}

#[test]
fn a_mark_names_a_twin_and_tests_and_the_attribute_have_none() {
    let text = "fn view() {} fn edit_ref() {}\n// #[forwarding(shared = view)]\nfn edit() {}
        #[cfg(test)] mod tests { fn a() {} fn a_mut() {} }
        #[fwd::forwarding] fn b_mut() {}";
    assert_eq!(in_one(text), ["edit ~ view"]);
}

#[test]
fn a_trait_that_only_extends_another_is_no_twin() {
    let text = "trait Watch { fn is_new(&self); } trait WatchMut: Watch { fn touch(&mut self); }
        struct Ref<'a>(&'a u8); struct Mut<'a>(&'a mut u8);";
    assert_eq!(in_one(text), ["Mut ~ Ref", "no twin WatchMut"]);
}
