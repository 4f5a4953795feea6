//! Standard output and standard error, either of which may be a closed pipe.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::{Error, Result};

/// Writes a result. A reader that has seen enough, such as `head`, is no failure.
pub(crate) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(Error::failed(format!(
            "cannot write to standard output: {cause}"
        ))),
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Says why the command stopped, and returns its exit status.
pub(crate) fn announce(error: &Error) -> u8 {
    match error.is_interruption() {
        true => say(format_args!("interrupted: {error}")),
        false => say(format_args!("error: {error}")),
    }
    error.exit_status()
}

pub(crate) fn note(note: impl Display) {
    say(format_args!("note: {note}"));
}

/// For what makes a result mean something else than it seems to.
pub(crate) fn warn(warning: impl Display) {
    say(format_args!("warning: {warning}"));
}

/// A bar that is drawn only on a terminal, and cleared when it is dropped.
pub(crate) fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed_precise} {wide_bar} {msg}");
    let bar = ProgressBar::new(1).with_finish(ProgressFinish::AndClear);
    bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
