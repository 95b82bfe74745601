//! What the attribute leaves to rustc, the tool knows from the source, or does not write.

use crate::package::Package;

#[track_caller]
fn refused(source: &str, message: &str) {
    let package = Package::new(source);
    package.fwd("sync").exits(2).says(message);
    assert_eq!(package.lib(), source);
}

#[track_caller]
fn writes(source: &str, code: &str) {
    let package = Package::new(source);
    let synced = package.synced();
    assert!(synced.contains(code), "no {code:?} in:\n{synced}");
    package.cargo("check").exits(0);
}

/// A set with this body, on a type with one field `it`.
fn accessor(others: &str, field: &str, body: &str) -> String {
    format!(
        "{others}\npub struct S {{ it: {field}, v: Vec<u8> }}\nimpl S {{\n    // #[forwarding]\n    \
         pub fn at_mut(&mut self) -> Option<&mut u8> {{\n        {body}\n    }}\n}}\n"
    )
}

#[test]
fn a_write_to_a_copy_is_refused_however_its_result_is_used() {
    let cell = "std::cell::Cell<Option<usize>>";
    refused(&accessor("", cell, "self.v.get_mut(self.it.get_mut().take()?)"), "may give a copy");
    writes(
        &accessor("", cell, "self.v.get_mut(self.it.get_mut().unwrap_or(0))"),
        "it.get().unwrap_or",
    );

    let inner = |shared: &str| {
        format!(
            "pub struct I(Option<usize>);\nimpl I {{ fn slot_mut(&mut self) -> &mut Option<usize> {{ &mut self.0 }} {shared} }}"
        )
    };
    let copies = inner("fn slot(&self) -> Option<usize> { self.0 }");
    refused(
        &accessor(&copies, "I", "self.v.get_mut(self.it.slot_mut().take()?)"),
        "may give a copy",
    );
    let lends = inner("fn slot(&self) -> &Option<usize> { &self.0 }");
    writes(&accessor(&lends, "I", "self.v.get_mut(self.it.slot_mut().xor(None)?)"), "slot().xor");
}

#[test]
fn a_name_is_picked_from_the_declarations() {
    let inner = "pub struct I;\nimpl I {
        fn len(&self) -> usize { 1 } fn len_mut(&mut self) -> usize { 1 }
        fn room(&self) -> usize { 0 } fn room_mut(&self) -> usize { 1 }
        fn write(&self) -> Vec<u8> { vec![] }
    }";
    let body = |index: &str| accessor(inner, "Box<I>", &format!("self.v.get_mut({index})"));
    writes(&body("self.it.len_mut() - self.it.room_mut()"), "self.it.len() - self.it.room_mut()");
    writes(&body("self.it.write().len()"), "self.v.get(self.it.write().len())");
    let lock =
        accessor(inner, "std::sync::RwLock<usize>", "self.v.get_mut(*self.it.write().ok()?)");
    writes(&lock, "self.it.read()");
    writes(
        &accessor("", "std::borrow::Cow<'static, [u8]>", "self.it.to_mut().first_mut()"),
        "it.as_ref()",
    );
}

#[test]
fn a_sibling_that_may_call_itself_needs_another_method_to_mean() {
    let source = |options: &str| {
        format!(
            "pub struct S(Vec<u8>);
impl S {{
    // #[forwarding{options}]
    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, u8> {{ self.0.iter_mut() }}
}}
// #[forwarding(owned)]
impl<'a> IntoIterator for &'a mut S {{
    type Item = &'a mut u8;
    type IntoIter = std::slice::IterMut<'a, u8>;
    fn into_iter(self) -> Self::IntoIter {{ self.iter_mut() }}
}}
"
        )
    };
    refused(&source(""), "`into_iter` may call itself");
    writes(&source("(owned)"), "self.into_iter()");
}

#[test]
fn a_deref_does_not_reach_its_target_through_itself() {
    let source = |more: &str| {
        format!(
            "pub struct S(Vec<u8>);
impl AsMut<[u8]> for S {{ fn as_mut(&mut self) -> &mut [u8] {{ &mut self.0 }} }}
{more}
// #[forwarding]
impl std::ops::DerefMut for S {{
    fn deref_mut(&mut self) -> &mut [u8] {{ self.as_mut() }}
}}
"
        )
    };
    refused(&source(""), "`deref` may call itself");
    writes(
        &source("impl AsRef<[u8]> for S { fn as_ref(&self) -> &[u8] { &self.0 } }"),
        "self.as_ref()",
    );
}

#[test]
fn a_call_on_another_self_is_refused_wherever_the_other_method_is() {
    let source = |field: &str| {
        format!(
            "pub struct S {{ next: Option<Box<{field}>> }}
impl S {{ pub fn get(&self, _: usize) -> Option<&u8> {{ None }} }}
impl S {{
    // #[forwarding(shared = lookup)]
    pub fn get_mut(&mut self, at: usize) -> Option<&mut u8> {{ self.next.as_mut()?.get_mut(at) }}
}}
"
        )
    };
    refused(&source("S"), "on another `Self`");
    writes(&source("[u8]"), "self.next.as_ref()?.get(at)");
}

#[test]
fn a_mut_that_no_change_explains_stays() {
    let cache = "pub struct Cache;\nimpl Cache { fn get(&mut self) -> usize { 0 } }";
    writes(
        &accessor(cache, "u8", "let mut cache = Cache;\nself.v.get_mut(cache.get())"),
        "let mut cache = Cache;\n        self.v.get(",
    );
}

/// A marked module with these items, and a function whose index is `at`.
fn module(items: &str, at: &str) -> String {
    format!(
        "pub trait Last {{ fn last_at(&self) -> usize {{ 1 }} }}\nimpl Last for u8 {{}}\n\
         macro_rules! codes {{ ($name:ident) => {{ const $name: u8 = 0; }}; }}\n\
         // #[forwarding]\npub mod row_mut {{\n    {items}\n    \
         pub fn at(row: &mut [u8], code: u8) -> &mut u8 {{\n        &mut row[{at}]\n    }}\n}}\n"
    )
}

#[test]
fn a_twin_module_is_refused_what_it_cannot_reach() {
    refused(&module("codes!(FIRST);", "match code { FIRST => 0, _ => 1 }"), "may declare");
    refused(&module("const AT: usize = 0;", "format!(\"{AT}\").len()"), "`AT`, which is private");
    refused(&module("pub struct At(usize);", "At(0).0"), "the field `0` of `At`");
    refused(&module("mod at { pub const AT: usize = 0; }", "at::AT"), "`at`, which is private");
    let noted = "fn note(log: &std::cell::RefCell<usize>) -> usize { *log.borrow_mut() += 1; 0 }";
    refused(&module(noted, "note(&0.into())"), "`note`, which is private");
    writes(&module(&format!("pub(super) {noted}"), "note(&0.into())"), "use super::row_mut::note;");
}

#[test]
fn a_twin_module_imports_what_it_needs_without_naming_it() {
    let local = "thread_local! { pub static AT: usize = 0; }";
    writes(&module(local, "AT.with(|at| *at)"), "pub use super::row_mut::AT;");
    let bounded =
        "use super::Last;\n    // #[only(mutable)]\n    pub fn clear<T: Last>(_: &mut T) {}";
    writes(&module(bounded, "code.last_at()"), "#[allow(unused_imports)]");
}
