//! Text files and tables as people really save them.
//!
//! [`read_text`] undoes compression, encodings and line endings. A [`Table`] then finds the
//! delimiter, the header and the decimal mark.

mod bytes;
mod decode;
mod first_rows;
mod formula;
mod layout;
pub(crate) mod number;
mod preamble;
mod records;
mod table;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::{Note, ReadError};

pub(crate) use formula::is_failed_formula;
pub(crate) use layout::{Dialect, Heading, column_key};
pub(crate) use records::{Delimiter, TextRow, starts_with_marked_name};
pub use table::Table;

/// A file's text, with `\n` for every line ending and no byte-order mark.
#[derive(Clone, Debug)]
pub struct Text {
    path: PathBuf,
    content: String,
    notes: Vec<Note>,
}

/// Reads a file or a pipe, gzipped or not, and refuses it past `max_bytes`.
///
/// The encoding is the first that applies of: the byte-order mark's; `encoding`, a WHATWG label;
/// UTF-16, told by its zero bytes; UTF-8; an XML declaration's; Windows-1252, with a note.
/// Stray bytes in UTF-8 are read as Windows-1252 too, with a note.
pub fn read_text(
    path: impl AsRef<Path>,
    max_bytes: usize,
    encoding: Option<&str>,
) -> Result<Text, ReadError> {
    let path = path.as_ref();
    let bytes = bytes::read(path, max_bytes)?;
    let (content, remark) = decode::text(path, bytes, max_bytes, encoding)?;
    Ok(Text {
        path: path.to_owned(),
        content,
        notes: remark.into_iter().map(Note).collect(),
    })
}

impl Text {
    /// The text.
    pub fn as_str(&self) -> &str {
        &self.content
    }

    /// What was assumed in decoding.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// A refusal of this file, at a line if one is given.
    pub fn error(
        &self,
        line: impl Into<Option<usize>>,
        cause: impl Display,
        remedy: impl Display,
    ) -> ReadError {
        ReadError::new(&self.path, line.into(), cause, remedy)
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn check_not_empty(&self) -> Result<(), ReadError> {
        if trim(&self.content).is_empty() {
            return Err(self.error(1, "the file is empty", "export or copy it again"));
        }
        Ok(())
    }

    pub(crate) fn checked_mark(&self, mark: Option<char>) -> Result<Option<char>, ReadError> {
        match mark {
            None | Some('.' | ',') => Ok(mark),
            Some(other) => {
                let cause = format!("{other:?} is not a decimal mark");
                Err(self.error(None, cause, number::SET_DECIMAL))
            }
        }
    }

    /// The lines that are not blank, trimmed, with their numbers.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        let lines = (1..).zip(self.content.split('\n').map(trim));
        lines.filter(|(_, line)| !line.is_empty())
    }
}

pub(crate) fn newlines(bytes: &[u8]) -> usize {
    // Sums of single bytes vectorise well.
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0, |sum, &b| sum + u8::from(b == b'\n'));
    bytes.chunks(128).map(in_chunk).map(usize::from).sum()
}

/// Also trims what is invisible: zero-width spaces, and the byte-order marks of joined files.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    let visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if visible(text.as_bytes().first()) && visible(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
}
