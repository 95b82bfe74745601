//! Runs pieces of code through the project's own rustfmt, and nothing else in their file.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use super::print::reindent;
use crate::parsed::file::Identity;
use crate::report::Problem;

const FENCE: &str = "// cargo-fwd: piece";

/// Items or members. Lines after the first have the indentation that they will have in the file.
#[derive(Clone)]
pub(crate) struct Piece {
    pub(crate) text: String,
    pub(crate) indent: String,
    /// How many braces it is inside.
    pub(crate) depth: usize,
    pub(crate) is_member: bool,
}

/// Leaves the pieces as they are if it fails.
pub(crate) fn all(pieces: &mut [&mut Piece], file: &Identity) -> Result<(), Problem> {
    if pieces.is_empty() {
        return Ok(());
    }
    let wrapped = pieces.iter().map(|piece| {
        let opener = |level: usize| {
            if piece.is_member && level + 1 == piece.depth { "impl A {\n" } else { "mod a {\n" }
        };
        let open: String = (0..piece.depth).map(opener).collect();
        format!(
            "{open}{FENCE}\n{}{}\n\n{FENCE}\n{}",
            piece.indent,
            piece.text,
            "}\n".repeat(piece.depth)
        )
    });
    let has_tabs: bool =
        pieces.iter().any(|piece| piece.indent.contains('\t') || piece.text.contains("\n\t"));
    let failure = |reason: String| {
        Problem::new(format!("{reason}, so new code is laid out as its `&mut` form is"))
    };
    let output: Output = run(&wrapped.collect::<String>(), file, has_tabs)
        .map_err(|error| failure(format!("cannot run rustfmt ({error})")))?;
    let text: String = String::from_utf8_lossy(&output.stdout).replace("\r\n", "\n");
    let parts: Vec<&str> = text.split(FENCE).collect();
    if !output.status.success() || parts.len() != 2 * pieces.len() + 1 {
        let said: String = String::from_utf8_lossy(&output.stderr)
            .lines()
            .next()
            .unwrap_or("no output")
            .to_owned();
        return Err(failure(format!("rustfmt failed ({said})")));
    }
    for (piece, pair) in pieces.iter_mut().zip(parts.chunks(2)) {
        let indent: &str = pair[0].rsplit('\n').next().unwrap_or_default();
        piece.text = reindent(pair[1].trim(), indent, &piece.indent);
    }
    Ok(())
}

/// rustfmt looks for its settings, and rustup for a toolchain, from the current folder upwards.
fn run(input: &str, file: &Identity, has_tabs: bool) -> io::Result<Output> {
    let mut command: Command =
        Command::new(std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()));
    command.args(["--edition", file.origin.edition]).env("RUSTUP_AUTO_INSTALL", "0");
    command.args(if has_tabs { &["--config", "hard_tabs=true"][..] } else { &[] });
    command.current_dir(
        file.path.ancestors().skip(1).find(|it| it.is_dir()).unwrap_or(Path::new(".")),
    );
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let pipe = child.stdin.take();
    std::thread::scope(|scope| {
        // If it stops reading, its status says why.
        scope.spawn(|| pipe.map(|mut pipe| pipe.write_all(input.as_bytes())));
        child.wait_with_output()
    })
}
