//! Holds off Ctrl-C and its like while files are half written.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::{consts, flag};

struct Flags {
    /// Whether a signal ends the process, as it does with no handler.
    is_fatal: Arc<AtomicBool>,
    has_come: Arc<AtomicBool>,
}

/// A handler cannot be taken away again, so there is one for the whole run.
static FLAGS: LazyLock<io::Result<Flags>> = LazyLock::new(|| {
    let flags = Flags { is_fatal: Arc::new(AtomicBool::new(true)), has_come: Arc::default() };
    let mut signals = consts::TERM_SIGNALS.to_vec();
    #[cfg(unix)]
    {
        signals.push(consts::SIGHUP);
        // With a handler, a write past the limit on a file's size is an error like any other.
        flag::register(consts::SIGXFSZ, Arc::default())?;
    }
    for signal in signals {
        flag::register_conditional_default(signal, Arc::clone(&flags.is_fatal))?;
        flag::register(signal, Arc::clone(&flags.has_come))?;
    }
    Ok(flags)
});

/// While it lives, a signal is only noted.
pub(super) struct Shield(&'static Flags);

impl Shield {
    pub(super) fn raise() -> Result<Self, &'static io::Error> {
        let flags = FLAGS.as_ref()?;
        flags.is_fatal.store(false, Ordering::SeqCst);
        Ok(Self(flags))
    }

    pub(super) fn is_hit(&self) -> bool {
        self.0.has_come.load(Ordering::SeqCst)
    }
}

impl Drop for Shield {
    fn drop(&mut self) {
        self.0.is_fatal.store(true, Ordering::SeqCst);
    }
}
