//! Splitting text into rows of cells. Beyond RFC 4180, cells may be separated by runs of spaces,
//! be padded outside their quotes or hold a Python dictionary or tuple, and lines may be comments.

use std::borrow::Cow;

use super::formula::starts_with_failed_formula;
use super::{newlines, trim};
use crate::limits::MAX_COLUMNS;
use crate::note::Sightings;

const LONGEST_TUPLE: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    /// One ASCII character.
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
}

impl Delimiter {
    #[inline]
    fn matches(self, byte: u8) -> bool {
        match self {
            Self::Byte(delimiter) => byte == delimiter,
            Self::Spaces => byte == b' ' || byte == b'\t',
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum BadRow {
    OpenQuote,
    TooWide,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TextRow<'a> {
    pub(crate) line: usize,
    pub(crate) cells: Vec<Cow<'a, str>>,
    /// Whether its line starts like a comment.
    pub(crate) marked: bool,
}

impl TextRow<'_> {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells
            .iter()
            .map(|cell| &**cell)
            .filter(|cell| !cell.is_empty())
    }

    /// The number of cells up to the last that is filled.
    pub(crate) fn width(&self) -> usize {
        let last = self.cells.iter().rposition(|cell| !cell.is_empty());
        last.map_or(0, |last| last + 1)
    }
}

/// Whether a line starts with `#` or `%` directly before a word, as a name may and a comment may.
pub(crate) fn starts_with_marked_name(line: &str) -> bool {
    let rest = line.strip_prefix(['#', '%']);
    rest.is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c > '\u{ffff}')
    })
}

#[derive(Clone, Debug)]
pub(super) struct RowSplitter<'a> {
    rest: &'a str,
    line: usize,
    pub(super) delimiter: Delimiter,
    /// Comments that may be rows whose first name starts with `#` or `%`.
    pub(super) commented_rows: Sightings,
    /// Whether such lines are rows.
    marked_names: bool,
    /// Whether a line of delimiters alone is a row, as it is in a matrix.
    pub(super) keeps_empty_rows: bool,
}

impl<'a> RowSplitter<'a> {
    pub(super) fn new(
        text: &'a str,
        line: usize,
        delimiter: Delimiter,
        marked_names: bool,
    ) -> Self {
        Self {
            rest: text,
            line,
            delimiter,
            commented_rows: Sightings::default(),
            marked_names,
            keeps_empty_rows: false,
        }
    }

    /// Fills `row` with the next one that is neither blank nor a comment, if there is one.
    pub(super) fn next(&mut self, row: &mut TextRow<'a>) -> Result<bool, BadRow> {
        while !self.rest.is_empty() {
            row.cells.clear();
            row.line = self.line;
            self.skip_padding();
            let failed = self.rest.starts_with('#') && starts_with_failed_formula(self.rest);
            row.marked = starts_with_marked_name(self.rest) && !failed;
            // `#` alone may head a column of row numbers.
            let comment = self
                .rest
                .strip_prefix(['#', '%'])
                .filter(|_| !(failed || row.marked && self.marked_names));
            if let Some(comment) = comment.filter(|comment| !comment.starts_with([',', ';'])) {
                let comment = comment.split('\n').next().unwrap_or("");
                let splits = comment.bytes().any(|byte| self.delimiter.matches(byte));
                if splits && row.marked {
                    self.commented_rows.add(self.line);
                }
            } else {
                self.split_line(&mut row.cells)?;
            }
            self.rest = match self.rest.strip_prefix('\n') {
                Some(rest) => rest,
                None => self.rest.split_once('\n').unwrap_or_default().1,
            };
            self.line += 1;
            if row.width() > 0 || self.keeps_empty_rows && row.cells.len() > 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split_line(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<(), BadRow> {
        loop {
            if cells.len() == MAX_COLUMNS {
                return Err(BadRow::TooWide);
            }
            cells.push(self.cell()?);
            if self.rest.is_empty() || self.rest.starts_with('\n') {
                return Ok(());
            }
            self.rest = &self.rest[1..];
            self.skip_padding();
            let remark = || self.rest.starts_with("# ");
            let ended = || self.rest.is_empty() || self.rest.starts_with('\n');
            if self.delimiter == Delimiter::Spaces && (ended() || remark()) {
                return Ok(());
            }
        }
    }

    #[inline]
    fn skip_padding(&mut self) {
        let padding = |&b: &u8| (b == b' ' || b == b'\t') && self.delimiter != Delimiter::Byte(b);
        self.rest = &self.rest[self.rest.bytes().take_while(padding).count()..];
    }

    #[inline]
    fn cell(&mut self) -> Result<Cow<'a, str>, BadRow> {
        let protected = match self.rest.as_bytes() {
            [b'"', ..] => return self.quoted_cell(),
            [b'{', b'\'' | b'"', ..] => self.dictionary_length(),
            [b'(', ..] => self.tuple_length(),
            _ => 0,
        };
        Ok(self.up_to_delimiter(protected).into())
    }

    #[inline]
    fn up_to_delimiter(&mut self, protected: usize) -> &'a str {
        let inside = |&byte: &u8| byte != b'\n' && !self.delimiter.matches(byte);
        let length = protected + self.rest[protected..].bytes().take_while(inside).count();
        let (cell, rest) = self.rest.split_at(length);
        self.rest = rest;
        trim(cell)
    }

    /// networkx writes the dictionary last and unquoted, so it ends at the line's last brace.
    fn dictionary_length(&self) -> usize {
        let line = self.rest.split('\n').next().unwrap_or("");
        line.rfind('}').map_or(line.len(), |last| last + 1)
    }

    /// networkx names a grid's nodes like `(0, 1)`, also unquoted.
    fn tuple_length(&self) -> usize {
        let inner = self.rest.bytes().skip(1).take(LONGEST_TUPLE);
        let length = inner
            .take_while(|byte| b"0123456789-., ".contains(byte))
            .count();
        match self.rest[1 + length..].starts_with(')') {
            true => length + 2,
            false => 0,
        }
    }

    fn quoted_cell(&mut self) -> Result<Cow<'a, str>, BadRow> {
        let text = &self.rest[1..];
        let mut end = 0;
        loop {
            end += text[end..].find('"').ok_or(BadRow::OpenQuote)?;
            if !text[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let inner = &text[..end];
        let breaks = newlines(inner.as_bytes());
        self.rest = &text[end + 1..];
        let tail = self.up_to_delimiter(0);
        if breaks > 0 && !tail.is_empty() {
            // The quote that seemed to close this cell opens one in a later row.
            return Err(BadRow::OpenQuote);
        }
        self.line += breaks;
        Ok(if tail.is_empty() && !inner.contains('"') {
            inner.into()
        } else {
            (inner.replace("\"\"", "\"") + tail).into()
        })
    }
}
