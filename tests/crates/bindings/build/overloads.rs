//! Writes a class and a function for each overload set of `binding.tsv`, and two bridges to them:
//! one of the forms that C++ binds, and one of those that it does not.

use std::fmt::Write;
use std::path::Path;

const TABLE: &str = include_str!("../../../cxx-oracle/binding.tsv");

/// The form for a C++ argument, and a Rust argument in that form.
fn form(argument: &str) -> (&'static str, &'static str) {
    match argument {
        "T&" => ("mutable", "it.pin_mut()"),
        "const T&" => ("shared", "&*it"),
        "T&&" => ("owned", "fwd_core::rvalue(it.pin_mut())"),
        _ => ("frozen", "fwd_core::rvalue(&*it)"),
    }
}

pub fn write(folder: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let rows: Vec<Vec<&str>> =
        TABLE.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let mut header = String::from("#pragma once\n#include <memory>\n#include \"rust/cxx.h\"\n");
    let (mut bound, mut unbound, mut calls) = (String::new(), String::new(), String::new());
    for (at, rows) in rows.chunk_by(|a, b| a[0] == b[0]).enumerate() {
        let (class, overloads) = (format!("Set{at}"), rows[0][0]);
        let each = |template: &dyn Fn(&str) -> String| {
            overloads.split(',').map(template).collect::<String>()
        };
        let methods = each(&|it| {
            format!("  rust::String method() {} {{ return \"{it}\"; }}\n", it.replace('T', ""))
        });
        let functions = each(&|it| {
            format!(
                "inline rust::String function{at}({}) {{ return \"{it}\"; }}\n",
                it.replace('T', &class)
            )
        });
        write!(header, "struct {class} {{\n{methods}}};\n{functions}")?;
        writeln!(
            header,
            "inline std::unique_ptr<{class}> new{at}() {{ return std::make_unique<{class}>(); }}"
        )?;

        for (bridge, wants_none) in [(&mut bound, false), (&mut unbound, true)] {
            let left_out: Vec<_> = rows
                .iter()
                .filter(|row| (row[2] == "none") != wants_none)
                .map(|row| form(row[1]).0)
                .collect();
            if left_out.len() < rows.len() {
                let attribute = format!("#[forwarding(all, not({}))]", left_out.join(", "));
                writeln!(bridge, "type {class}; fn new{at}() -> UniquePtr<{class}>;")?;
                writeln!(bridge, "{attribute} fn method(self: Pin<&mut {class}>) -> String;")?;
                writeln!(bridge, "{attribute} fn function{at}(it: Pin<&mut {class}>) -> String;")?;
            }
        }
        for row in rows.iter().filter(|row| row[2] != "none") {
            let (argument, value) = (row[1], form(row[1]).1);
            writeln!(
                calls,
                "{{ let mut it = ffi::new{at}(); ({overloads:?}, {argument:?}, ({value}).method(), function{at}({value})) }},"
            )?;
        }
    }
    let bridge = |items: &str| {
        format!(
            "#[cxx::bridge] pub mod ffi {{ unsafe extern \"C++\" {{ include!(\"overloads.h\");\n{items} }} }}\n"
        )
    };
    let report = format!(
        "/// The overloads, the argument, and what ran as a method and as a function.\n#[allow(unused_mut)]\n\
         pub fn run_all() -> Vec<(&'static str, &'static str, String, String)> {{ vec![{calls}] }}"
    );
    for (name, text) in [
        ("overloads.h", header),
        ("overloads.rs", bridge(&bound) + &report),
        ("unbound.rs", bridge(&unbound)),
    ] {
        std::fs::write(folder.join(name), text)?;
    }
    Ok(())
}
