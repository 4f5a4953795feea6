//! A table that is read row by row.

mod survey;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::fmt::Display;

use super::first_rows::usual_width;
use super::layout::{Dialect, Heading, TableLayout, column_key};
use super::number::{SET_DECIMAL, evident_mark, is_missing, is_number, plain, usual_mark};
use super::records::{BadRow, Delimiter, RowSplitter, TextRow};
use super::{Text, trim};
use crate::limits::MAX_COLUMNS;
use crate::note::Remark;
use crate::read_error::{listed, quoted};
use crate::{Note, ReadError, ReadOptions};

/// A cursor over a table whose cells are separated by commas, semicolons, tabs, bars or spaces.
/// It skips a title, blank rows, comments (`#`, `%`) and repeats of the header, and allocates
/// nothing for a plain row.
///
/// ```
/// use qdapsp_graphs::text::{Table, read_text};
/// use qdapsp_graphs::{MAX_FILE_BYTES, ReadOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("times.csv");
/// std::fs::write(&path, "My runs\n\n;N;Iterations\n0;16;1234,5\n")?;
/// let text = read_text(&path, MAX_FILE_BYTES, None)?;
/// let mut table = Table::new(&text, &["n", "iterations"], &ReadOptions::default())?;
/// let iterations = table.required_column("iterations")?;
/// while table.next_row()? {
///     assert_eq!((table.line(), table.number(iterations)?), (4, 1234.5));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Table<'a> {
    text: &'a Text,
    layout: TableLayout<'a>,
    records: RowSplitter<'a>,
    row: TextRow<'a>,
    width: usize,
    /// Each column's decimal mark, looked for when first needed. `None` if no cell tells.
    marks: Vec<OnceCell<Option<char>>>,
    repeated_headers: usize,
}

impl<'a> Table<'a> {
    /// Finds the table in a text. The header is the first row with two of the `expected` column
    /// names, or else a row of words above numbers. Of the options, `header`, `comments` and
    /// `decimal` apply.
    pub fn new(
        text: &'a Text,
        expected: &[&str],
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let keys = Vec::from_iter(expected.iter().map(|name| column_key(name)));
        let familiar = |name: &str| keys.contains(&column_key(name));
        Self::with_familiar(text, &familiar, options.into(), options.decimal)
    }

    pub(crate) fn with_familiar(
        text: &'a Text,
        familiar: &dyn Fn(&str) -> bool,
        dialect: Dialect,
        decimal: Option<char>,
    ) -> Result<Self, ReadError> {
        text.check_not_empty()?;
        let decimal = text.checked_mark(decimal)?;
        let layout = TableLayout::of(text.as_str(), dialect, familiar);
        Ok(Self::laid_out(text, layout, decimal))
    }

    fn laid_out(text: &'a Text, layout: TableLayout<'a>, decimal: Option<char>) -> Self {
        let width = match layout.heading {
            Heading::Absent => usual_width(&layout.sample),
            // A column without a name still counts, if the header has a cell for it.
            _ => {
                usual_width(&layout.sample).clamp(layout.header.width(), layout.header.cells.len())
            }
        };
        let mark = decimal.map_or_else(OnceCell::new, |mark| Some(mark).into());
        Self {
            text,
            records: layout.records.clone(),
            layout,
            row: TextRow::default(),
            width,
            marks: vec![mark; width],
            repeated_headers: 0,
        }
    }

    /// Each column's name, which is empty if it has none.
    pub fn column_names(&self) -> impl Iterator<Item = &str> {
        (0..self.width).map(|column| self.column_name(column))
    }

    /// The column of this name, whatever its case, spaces and punctuation. Refuses two of them.
    pub fn column(&self, name: &str) -> Result<Option<usize>, ReadError> {
        let matching = |same: &dyn Fn(&str) -> bool| {
            Vec::from_iter((0..self.layout.header.width()).filter(|&c| same(self.column_name(c))))
        };
        let key = column_key(name);
        let mut found = matching(&|other| other == name);
        if found.is_empty() && !key.is_empty() {
            found = matching(&|other| column_key(other) == key);
        }
        if found.len() > 1 {
            let cause = format!("{} columns are called {}", found.len(), quoted(name));
            return Err(self.header_error(cause, "rename all but one"));
        }
        Ok(found.pop())
    }

    /// Like [`column`](Self::column), but refuses a table without it.
    pub fn required_column(&self, name: &str) -> Result<usize, ReadError> {
        self.column(name)?.ok_or_else(|| {
            let remedy = match self.heading() {
                Heading::Absent => "add a header that names the columns".to_owned(),
                _ => format!(
                    "give one that name; the header has {}",
                    listed(self.layout.header.filled())
                ),
            };
            self.header_error(format!("there is no column {}", quoted(name)), remedy)
        })
    }

    /// Moves to the next row of data, or returns `false` at the end.
    pub fn next_row(&mut self) -> Result<bool, ReadError> {
        loop {
            match self.records.next(&mut self.row) {
                Ok(true) if self.repeats_header(&self.row) => self.repeated_headers += 1,
                Ok(true) if self.row.width() > self.width => return Err(self.surplus_cells()),
                Ok(more) => return Ok(more),
                Err(fault) => return Err(self.bad_row(fault, self.line())),
            }
        }
    }

    fn bad_row(&self, fault: BadRow, line: usize) -> ReadError {
        let too_wide = format!("the row has more than the limit of {MAX_COLUMNS} cells");
        let (cause, remedy) = match fault {
            BadRow::OpenQuote => ("a double quote is not closed", "close or remove it"),
            BadRow::TooWide => (
                &*too_wide,
                "put each record on a line of its own, and each arc of a larger matrix",
            ),
        };
        self.text.error(line, cause, remedy)
    }

    fn repeats_header(&self, row: &TextRow) -> bool {
        let header = &self.layout.header;
        row.cell(0) == header.cell(0) && row.filled().eq(header.filled())
    }

    fn surplus_cells(&self) -> ReadError {
        let (found, width) = (self.row.width(), self.width);
        self.error(
            format!("the row has {found} cells, but the table has {width} columns"),
            match self.delimiter() {
                Delimiter::Spaces => "put double quotes around names that hold spaces",
                _ => "put double quotes around names and numbers that hold the delimiter",
            },
        )
    }

    /// The line on which the current row starts, counted from 1.
    pub fn line(&self) -> usize {
        self.row.line
    }

    /// A cell of the current row, without quotes or padding. Empty if the row is too short.
    pub fn cell(&self, column: usize) -> &str {
        self.row.cell(column)
    }

    /// A cell of the current row as a finite number, with its column's decimal mark.
    pub fn number(&self, column: usize) -> Result<f64, ReadError> {
        let number = self.number_text(column)?.parse().ok();
        let finite = number.filter(|number: &f64| number.is_finite());
        finite.ok_or_else(|| self.not_a_number(column))
    }

    /// A cell of the current row with a decimal point and no grouping, for an exact parser. It
    /// may still be no number. Refuses a missing value, and `1,234` where it could be either.
    pub fn number_text(&self, column: usize) -> Result<Cow<'_, str>, ReadError> {
        let cell = trim(self.cell(column));
        if !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(cell.into());
        } else if is_missing(cell) {
            let cause = format!(
                "the row has no value in column {}",
                self.column_label(column)
            );
            return Err(self.error(cause, "fill it in or remove the row"));
        }
        let mark = if cell.contains(['.', ',']) {
            self.mark(column, cell)?
        } else {
            '.'
        };
        plain(cell, mark).ok_or_else(|| self.not_a_number(column))
    }

    fn mark(&self, column: usize, cell: &str) -> Result<char, ReadError> {
        let evident = *self.marks[column].get_or_init(|| {
            let (mut records, mut row) = (self.layout.records.clone(), TextRow::default());
            while let Ok(true) = records.next(&mut row) {
                if let Some(mark) = evident_mark(trim(row.cell(column))) {
                    return Some(mark);
                }
            }
            None
        });
        match evident.or_else(|| usual_mark(cell, self.delimiter())) {
            Some(mark) => Ok(mark),
            None if !is_number(cell) => Err(self.not_a_number(column)),
            None => {
                let cause = format!("{} may have decimals or thousands", quoted(cell));
                Err(self.error(cause, SET_DECIMAL))
            }
        }
    }

    fn not_a_number(&self, column: usize) -> ReadError {
        let (cell, label) = (self.cell(column), self.column_label(column));
        if evident_mark(cell).is_some() && cell.parse().ok().is_none_or(f64::is_finite) {
            let cause = format!(
                "{} does not have the decimal mark of column {label}",
                quoted(cell)
            );
            return self.error(cause, format!("use one mark throughout, or {SET_DECIMAL}"));
        }
        let cause = format!("{} in column {label} is not a finite number", quoted(cell));
        self.error(cause, "write a plain number, without units")
    }

    /// A refusal at the current row.
    pub fn error(&self, cause: impl Display, remedy: impl Display) -> ReadError {
        self.text.error(self.line(), cause, remedy)
    }

    /// What has been skipped so far.
    pub fn notes(&self) -> Vec<Note> {
        let (title, repeats) = (self.layout.title_rows, self.repeated_headers);
        let commented = self.records.commented_rows.any();
        let remarks = [
            (title > 0).then_some(Remark::Title(title)),
            (repeats > 0).then_some(Remark::HeaderRepeated(repeats)),
            commented.map(|(count, line)| Remark::CommentedRows { count, line }),
        ];
        remarks.into_iter().flatten().map(Note).collect()
    }
}
