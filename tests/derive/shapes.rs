//! The options that shape a method: `clone`, `prefix`, the mutable views, `into` and `some`.

use fwd_core::Accessors;

use crate::values::Counted;

type MaybeText = Option<String>;

#[derive(Accessors, Default)]
#[accessors(clone, prefix = get_, set, into, some)]
struct Form {
    counted: Counted,
    #[accessors(copy, not(prefix, into))]
    r#type: u8,
    #[accessors(option, deref, option_mut, deref_mut, not(clone), with, some)]
    note: MaybeText,
    #[accessors(not(some))]
    port: Option<u16>,
    #[accessors(deref, deref_mut, prefix = the_)]
    _boxed: Box<u8>,
    #[accessors(option, option_mut)]
    name: Option<String>,
}

#[test]
fn only_the_shared_form_clones() {
    let mut form = Form::default();
    let counted: Counted = form.get_counted();
    assert_eq!(
        (form.get_counted_mut().clones(), form.into_counted().clones(), counted.clones()),
        (1, 1, 1)
    );
}

#[test]
fn views_and_setters() {
    let mut form = Form::default().with_note("a");
    form.set_type(1).set_port(None).set_name("b")._set_boxed(4);
    form.get_note_mut().unwrap().make_ascii_uppercase();
    form.get_name_mut().unwrap().push('c');
    *form._the_boxed_mut() += 1;
    assert_eq!((form.r#type(), form.get_note(), form.get_port()), (1, Some("A"), None));
    assert_eq!((form.get_name(), form._the_boxed()), (Some("bc".to_owned()), 5));
}
