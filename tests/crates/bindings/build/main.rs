//! Builds the bridges that must work, and records what the C++ compiler says of those that must not.

mod overloads;

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out: PathBuf = env::var("OUT_DIR")?.into();
    let mut later: Vec<u8> = Vec::new();
    for name in ["bridge", "proved", "unusual"] {
        let mut build: cc::Build = fwd_cxx::bridge(format!("src/{name}.rs"))?;
        build.include("include").warnings_into_errors(true).compile(name);
        for standard in ["c++17", "c++20", "c++2b"] {
            later.extend(complaints(build.std(standard))?);
        }
    }
    fs::write(out.join("later.txt"), later)?;

    let generated: PathBuf = out.join("generated");
    fs::create_dir_all(&generated)?;
    overloads::write(&generated)?;
    fwd_cxx::bridge(generated.join("overloads.rs"))?.include(&generated).compile("overloads");

    for (name, bridge, standard) in [
        ("unbound", generated.join("unbound.rs"), "c++17"),
        ("mismatched", "refused/mismatched.rs".into(), "c++17"),
        ("converted", "refused/converted.rs".into(), "c++17"),
        ("old", generated.join("overloads.rs"), "c++14"),
    ] {
        let mut build: cc::Build = fwd_cxx::bridge(bridge)?;
        build.include("include").include(&generated).std(standard);
        fs::write(out.join(name).with_extension("txt"), complaints(&build)?)?;
    }
    Ok(())
}

fn complaints(build: &cc::Build) -> io::Result<Vec<u8>> {
    let compiler: cc::Tool = build.get_compiler();
    let mut command: Command = compiler.to_command();
    if compiler.is_like_clang() {
        command.arg("-ferror-limit=0");
    }
    // The compiler's list of headers would land in the package.
    let list: PathBuf = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("checked.d");
    Ok(command.arg("-MF").arg(list).arg("-fsyntax-only").args(build.get_files()).output()?.stderr)
}
