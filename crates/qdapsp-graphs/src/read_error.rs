//! Why a file was refused.

use std::fmt;
use std::path::{Path, PathBuf};

/// Why a file was refused. It displays as `file:line: cause; remedy`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<ReadErrorParts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct ReadErrorParts {
    path: PathBuf,
    line: Option<usize>,
    cause: String,
    remedy: String,
}

impl ReadError {
    #[cold]
    pub(crate) fn new(
        path: &Path,
        line: Option<usize>,
        cause: impl fmt::Display,
        remedy: impl fmt::Display,
    ) -> Self {
        Self(Box::new(ReadErrorParts {
            path: path.to_owned(),
            line,
            cause: cause.to_string(),
            remedy: remedy.to_string(),
        }))
    }

    /// The line at fault, counted from 1, unless the fault is the whole file's.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.0.path.display())?;
        if let Some(line) = self.0.line {
            write!(formatter, ":{line}")?;
        }
        write!(formatter, ": {}; {}", self.0.cause, self.0.remedy)
    }
}

impl std::error::Error for ReadError {}

/// A file's own text, made short and harmless enough for a terminal.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 40))
}

pub(crate) fn shortened(text: &str, longest: usize) -> String {
    let mut shown = String::new();
    for (place, character) in text.chars().enumerate() {
        if place == longest {
            shown.push('…');
            break;
        } else if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// The first few of some names, for a message.
pub(crate) fn listed<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    let mut names = names.into_iter().map(|name| quoted(name.as_ref()));
    let mut shown = Vec::from_iter(names.by_ref().take(12));
    shown.extend(names.next().map(|_| "…".to_owned()));
    if shown.is_empty() {
        return "none".to_owned();
    }
    shown.join(", ")
}
