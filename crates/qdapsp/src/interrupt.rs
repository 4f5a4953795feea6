//! Ctrl-C and SIGTERM. SIGHUP is left alone, so that `nohup` works.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};
use std::time::Duration;
use std::{process, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::error::Error;
use crate::terminal::{announce, say};

static SIGNALLED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static DEFERRALS: AtomicUsize = AtomicUsize::new(0);

/// From now on a signal ends the process, unless it is deferred. That is safe at any moment,
/// because files are replaced in one step.
pub(crate) fn watch() {
    // Without a handler the signal still stops the command, only with no message.
    for signal in [SIGINT, SIGTERM] {
        let _ = flag::register(signal, SIGNALLED.clone());
    }
    // Makes a limit on file sizes an error of the write, as a full disk is.
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
    thread::spawn(|| {
        while !SIGNALLED.load(SeqCst) || DEFERRALS.load(SeqCst) > 0 {
            thread::sleep(Duration::from_millis(100));
        }
        if io::stderr().is_terminal() {
            // Ends the line of a progress bar.
            say("");
        }
        let error = Error::interrupted(
            "stopped before the end. Run the same command again; a results folder keeps its \
             finished trials",
        );
        process::exit(announce(&error).into());
    });
}

/// While this lives, its owner answers for stopping after a signal.
pub(crate) struct Deferral(());

impl Deferral {
    pub(crate) fn begin() -> Self {
        DEFERRALS.fetch_add(1, SeqCst);
        Self(())
    }

    /// Takes the signal over, if there was one.
    pub(crate) fn has_come(&self) -> bool {
        SIGNALLED.swap(false, SeqCst)
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        DEFERRALS.fetch_sub(1, SeqCst);
    }
}
