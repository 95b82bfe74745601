//! The naming rules.

use proc_macro2::Span;

use crate::vocabulary::form::Form;
use crate::vocabulary::names::{accessor, function, ident, set_member, text, type_twin};

#[test]
fn functions() {
    let cases = [
        ("get_mut", "get", "into_get", "get_pin_mut"),
        ("as_mut_slice", "as_slice", "into_slice", "as_pin_mut_slice"),
        ("mut_items", "items", "into_items", "pin_mut_items"),
        (
            "slice_assume_init_mut",
            "slice_assume_init_ref",
            "into_slice_assume_init",
            "slice_assume_init_pin_mut",
        ),
        ("for_each_mut", "for_each", "into_for_each", "for_each_pin_mut"),
        ("alias_mut", "alias", "into_alias", "alias_pin_mut"),
    ];
    for (written, shared, owned, pinned) in cases {
        let all =
            [Form::Shared, Form::Owned, Form::Pinned].map(|form| function(written, form).unwrap());
        assert_eq!(all, [shared, owned, pinned]);
    }
    assert_eq!(
        ["mutex", "permute", "mutate_all", "get_mut2"].map(|it| function(it, Form::Shared)),
        [const { None }; 4]
    );
}

#[test]
fn types() {
    let twins = ["IterMut", "ArrayViewMut1", "MutSlice", "AsMut", "RawEntryMutBuilder"]
        .map(|it| type_twin(it, Form::Shared).unwrap());
    assert_eq!(twins, ["Iter", "ArrayView1", "Slice", "AsRef", "RawEntryBuilder"]);
    assert_eq!(
        ["Mutex", "Mutation", "Mut", "Mut1", "FnMut", "AsyncFnMut", "MAX_MUT"]
            .map(|it| type_twin(it, Form::Shared)),
        [const { None }; 7]
    );
}

#[test]
fn a_field_and_its_written_accessor_give_the_same_names() {
    const WORDS: [&str; 9] =
        ["type", "value", "größe", "mutex", "permute", "utf8", "x", "fn", "名前"];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let words: Vec<_> = (0..rng.usize(1..4)).map(|_| WORDS[rng.usize(..WORDS.len())]).collect();
        let noun = "_".repeat(rng.usize(..2)) + &words.join("_");
        let written = accessor(&noun, Form::Mutable);
        for form in &Form::ALL[1..] {
            let name = accessor(&noun, *form);
            assert_eq!(set_member(&written, *form).as_ref(), Some(&name));
            let ident = ident(&name, Span::call_site()).unwrap();
            assert_eq!(text(&syn::parse_str(&ident.to_string()).unwrap()), name);
        }
    }
}
