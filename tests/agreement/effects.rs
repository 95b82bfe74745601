//! Each form is refused, or gives the answer and has the effects of the mutable one.

use std::path::Path;

use crate::programs::{self, Program};
use crate::scratch;

/// Each program is one line, from the second on.
fn source(programs: &[Program]) -> String {
    let state = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/agreement/state.rs");
    let module =
        |it: &Program| format!("mod case{} {{ {} }}\n", it.number, it.text.replace('\n', " "));
    let modules: String = programs.iter().map(module).collect();
    let main = programs::main_of(programs);
    format!(
        "#![allow(unused)] #[path = {state:?}] mod state; use fwd_core::forwarding;\n{modules}{main}"
    )
}

#[test]
fn each_form_is_refused_or_agrees() {
    let mut programs = programs::all();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("effects.rs");
    let core = [scratch::dependency("fwd-core", None)];
    // rustc stops at the first stage that has errors, so refusals come in rounds.
    loop {
        std::fs::write(&path, source(&programs)).unwrap();
        let (reported, _) = scratch::check("effects", std::slice::from_ref(&path), &core);
        let errors = reported[0].iter().filter(|it| it["level"] == "error");
        let refused: Vec<_> = errors.filter_map(|it| scratch::line_of(it, &path)).collect();
        let before = programs.len();
        let mut lines = 2..;
        programs.retain(|_| lines.next().is_some_and(|line| !refused.contains(&line)));
        if programs.len() == before {
            break;
        }
    }
    trybuild::TestCases::new().pass(path);
    programs::assert_left(&programs, 66);
}
