//! What `sync` writes gives the answer and has the effects of the mutable form, or does not compile.
//! The attribute's tests run the same programs.

#[path = "../../../tests/agreement/programs.rs"]
mod programs;

use self::programs::Program;
use crate::package::{Package, Run};

fn with_marks(text: &str) -> String {
    let line = |line: &str| {
        let is_mark = ["#[forwarding", "#[only"].iter().any(|it| line.trim_start().starts_with(it));
        format!("{}{line}\n", if is_mark { "// " } else { "" })
    };
    text.lines().map(|it| line(it.trim_start())).collect()
}

/// Leaves out each program that has an error, until there is none.
fn settle(package: &Package, programs: &mut Vec<Program>, run: &dyn Fn() -> Run) {
    loop {
        let modules: String =
            programs.iter().map(|it| format!("mod case{};\n", it.number)).collect();
        let main = programs::main_of(programs);
        package.write("src/main.rs", format!("#![allow(unused)]\nmod state;\n{modules}{main}"));
        let Run { status, said } = run();
        if status == 0 {
            return;
        }
        let errors: Vec<&str> = said.lines().filter(|it| it.contains(": error")).collect();
        let before = programs.len();
        programs.retain(|it| {
            !errors.iter().any(|line| line.contains(&format!("case{}.rs:", it.number)))
        });
        assert!(programs.len() < before, "{said}");
    }
}

#[test]
fn each_form_is_refused_or_agrees() {
    let package = Package::in_edition("2024", "");
    let mut programs = programs::all();
    package.write("src/state.rs", include_str!("../../../tests/agreement/state.rs"));
    for Program { number, text, .. } in &programs {
        package.write(&format!("src/case{number}.rs"), with_marks(text));
    }
    settle(&package, &mut programs, &|| package.fwd("sync --message-format short"));
    settle(&package, &mut programs, &|| package.cargo("check --message-format short"));
    package.cargo("run --quiet").exits(0);
    programs::assert_left(&programs, 30);
}
