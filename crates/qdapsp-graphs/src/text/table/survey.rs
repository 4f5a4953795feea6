//! What the graph readers may ask about a table before they read its rows.

use std::fmt::Display;

use super::Table;
use crate::ReadError;
use crate::read_error::quoted;
use crate::text::{Delimiter, Heading, TextRow, trim};

impl<'a> Table<'a> {
    pub(crate) fn heading(&self) -> Heading {
        self.layout.heading
    }

    pub(crate) fn delimiter(&self) -> Delimiter {
        self.records.delimiter
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// Whether the current row has a cell in a column, even an empty one.
    pub(crate) fn reaches(&self, column: usize) -> bool {
        column < self.row.cells.len()
    }

    /// The line of the header, or else of the first row.
    pub(crate) fn first_line(&self) -> usize {
        match self.heading() {
            Heading::Absent => self.layout.sample.first().map_or(1, |row| row.line),
            _ => self.layout.header.line,
        }
    }

    pub(crate) fn header_error(&self, cause: impl Display, remedy: impl Display) -> ReadError {
        self.text.error(self.first_line(), cause, remedy)
    }

    pub(crate) fn column_name(&self, column: usize) -> &str {
        trim(self.layout.header.cell(column))
    }

    /// A column's quoted name, or else its number from 1.
    pub(crate) fn column_label(&self, column: usize) -> String {
        match self.column_name(column) {
            "" => (column + 1).to_string(),
            name => quoted(name),
        }
    }

    pub(crate) fn first_rows(&self) -> &[TextRow<'a>] {
        &self.layout.sample
    }

    /// The cells of the last opening comment.
    pub(crate) fn comment(&self) -> &TextRow<'a> {
        &self.layout.comment
    }

    /// Shows `visit` the rows of data until it returns false. Faults are left for reading to find.
    pub(crate) fn scan(&self, mut visit: impl FnMut(&TextRow<'a>) -> bool) {
        let (mut records, mut row) = (self.layout.records.clone(), TextRow::default());
        while matches!(records.next(&mut row), Ok(true))
            && (self.repeats_header(&row) || visit(&row))
        {}
    }

    /// Like [`scan`](Self::scan), but with the title, the header and rows of empty cells.
    pub(crate) fn scan_grid(
        &self,
        mut visit: impl FnMut(&TextRow<'a>) -> Result<bool, ReadError>,
    ) -> Result<(), ReadError> {
        let (mut records, mut row) = (self.layout.start.clone(), TextRow::default());
        records.keeps_empty_rows = true;
        while records
            .next(&mut row)
            .map_err(|fault| self.bad_row(fault, row.line))?
            && visit(&row)?
        {}
        Ok(())
    }

    /// The table that starts with the second row of data.
    pub(crate) fn without_first_row(self, decimal: Option<char>) -> Self {
        let mut layout = self.layout;
        if !layout.sample.is_empty() {
            layout.sample.remove(0);
            // This row was split once already, for the sample.
            let _ = layout.records.next(&mut TextRow::default());
        }
        Self::laid_out(self.text, layout, decimal)
    }

    /// A column's filled cells in the first rows.
    pub(crate) fn sample(&self, column: usize) -> impl Iterator<Item = &str> {
        let cells = self
            .layout
            .sample
            .iter()
            .map(move |row| trim(row.cell(column)));
        cells.filter(|cell| !cell.is_empty())
    }
}
