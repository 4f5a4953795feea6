//! The harness's one error type.

use std::fmt::Display;
use std::path::Path;

/// Why a command stopped. The message names the place and the remedy.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    kind: Kind,
}

/// Each with its exit status.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Failed = 1,
    Refused = 2,
    Interrupted = 130,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The input is at fault (exit status 2).
    pub(crate) fn refused(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            kind: Kind::Refused,
        }
    }

    /// The input was accepted, but the work failed (exit status 1).
    pub(crate) fn failed(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            kind: Kind::Failed,
        }
    }

    /// A signal asked the command to stop (exit status 130).
    pub(crate) fn interrupted(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            kind: Kind::Interrupted,
        }
    }

    pub(crate) fn exit_status(&self) -> u8 {
        self.kind as u8
    }

    pub(crate) fn is_interruption(&self) -> bool {
        self.kind == Kind::Interrupted
    }

    pub(crate) fn cannot_write(path: &Path, cause: impl Display) -> Self {
        Self::failed(format!(
            "cannot write {}: {cause}. Check the free space and the permissions, then run the \
             same command again",
            path.display()
        ))
    }

    /// Whether the input was refused, as opposed to the work failing.
    pub fn is_refusal(&self) -> bool {
        self.kind == Kind::Refused
    }
}
