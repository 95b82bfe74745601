//! The line at the foot of a terminal that shows how far a long run has come.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A run that is over sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);

#[derive(Default)]
pub(super) struct Progress {
    line: Mutex<Line>,
    done: AtomicUsize,
}

#[derive(Default)]
pub(super) struct Line {
    /// The verb, and how many steps it has.
    stage: Option<(&'static str, usize)>,
    /// How many columns are on the screen.
    width: usize,
}

impl Progress {
    pub(super) fn start(is_quiet: bool) -> Arc<Self> {
        let progress = Arc::new(Self::default());
        if !is_quiet && is_wanted() {
            let shared = Arc::clone(&progress);
            // The run is no worse without it.
            _ = std::thread::Builder::new().spawn(move || shared.draw());
        }
        progress
    }

    pub(super) fn stage(&self, verb: &'static str, steps: usize) {
        self.line().stage = Some((verb, steps));
        self.done.store(0, Ordering::Relaxed);
    }

    pub(super) fn step(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }

    /// Takes the line off the screen, where it stays off while the guard lives.
    pub(super) fn hide(&self) -> MutexGuard<'_, Line> {
        let mut line = self.line();
        if line.width > 0 {
            _ = write!(std::io::stderr(), "\r{:1$}\r", "", line.width);
            line.width = 0;
        }
        line
    }

    pub(super) fn stop(&self) {
        self.hide().stage = None;
    }

    fn line(&self) -> MutexGuard<'_, Line> {
        self.line.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn draw(&self) {
        let start = Instant::now();
        std::thread::sleep(DELAY);
        loop {
            let mut line = self.line();
            if let Some((verb, steps)) = line.stage {
                let done = self.done.load(Ordering::Relaxed).min(steps);
                let share = if steps == 0 { String::new() } else { format!("{done}/{steps} ") };
                let text = format!("{verb:>12} {share}({:.1}s)", start.elapsed().as_secs_f32());
                line.width = line.width.max(text.len());
                _ = std::io::stderr().write_all(format!("\r{text:0$}", line.width).as_bytes());
            }
            drop(line);
            std::thread::sleep(INTERVAL);
        }
    }
}

/// As cargo decides.
fn is_wanted() -> bool {
    let is = |name: &str, value: &str| std::env::var_os(name).is_some_and(|it| it == value);
    let is_terminal = std::io::stderr().is_terminal() && !is("TERM", "dumb");
    let when = |value: &str| is("CARGO_TERM_PROGRESS_WHEN", value);
    when("always") || (is_terminal && !when("never"))
}
