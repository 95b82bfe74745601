//! Runs another program as a filter.

use std::io::{self, Write};
use std::process::{Command, Output, Stdio};

/// Writes and reads at once, so that neither pipe can fill up.
pub(crate) fn output(command: &mut Command, input: &[u8]) -> io::Result<Output> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn()?;
    let pipe = child.stdin.take();
    std::thread::scope(|scope| {
        // If it stops reading, its status says why.
        let write = || pipe.map(|mut pipe| pipe.write_all(input));
        std::thread::Builder::new().spawn_scoped(scope, write)?;
        child.wait_with_output()
    })
}
