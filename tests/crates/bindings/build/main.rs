//! Builds the bridges that must work, and records what the C++ compiler says of those that must not.

mod overloads;

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fwd_cxx::bridge("src/bridge.rs")?
        .include("include")
        .warnings_into_errors(true)
        .compile("bridge");

    let generated = out.join("generated");
    fs::create_dir_all(&generated)?;
    overloads::write(&generated)?;
    fwd_cxx::bridge(generated.join("overloads.rs"))?.include(&generated).compile("overloads");

    for (name, bridge) in
        [("unbound", generated.join("unbound.rs")), ("mismatched", "refused/mismatched.rs".into())]
    {
        let mut build = fwd_cxx::bridge(bridge)?;
        record(
            build.include("include").include(&generated),
            &out.join(name).with_extension("txt"),
        )?;
    }
    Ok(())
}

fn record(build: &cc::Build, log: &Path) -> std::io::Result<()> {
    let compiler = build.get_compiler();
    let mut command = compiler.to_command();
    if compiler.is_like_clang() {
        command.arg("-ferror-limit=0");
    }
    fs::write(log, command.arg("-fsyntax-only").args(build.get_files()).output()?.stderr)
}
