//! The rows of a text table.

use qdapsp_graphs::text::{Table, Text};

use super::{Rows, TableOptions};
use crate::error::{Error, Result};

pub(super) struct TextRows<'a> {
    text: &'a Text,
    pub table: Table<'a>,
}

impl<'a> TextRows<'a> {
    pub(super) fn open(text: &'a Text, options: &TableOptions) -> Result<Self> {
        let n = options.n.as_deref().unwrap_or("n");
        let time = options.time.as_deref().unwrap_or("iterations");
        let table =
            Table::new(text, &[n, time, "solved"], &options.text).map_err(Error::refused)?;
        Ok(Self { text, table })
    }
}

impl Rows for TextRows<'_> {
    fn names(&self) -> Vec<String> {
        self.table.column_names().map(str::to_owned).collect()
    }

    fn load(&mut self, _: usize) -> bool {
        true
    }

    fn column(&mut self, name: &str) -> Result<Option<usize>> {
        self.table.column(name).map_err(Error::refused)
    }

    fn required_column(&mut self, name: &str) -> Result<usize> {
        self.table.required_column(name).map_err(Error::refused)
    }

    fn advance(&mut self) -> Result<bool> {
        self.table.next_row().map_err(Error::refused)
    }

    fn text(&self, column: usize) -> &str {
        self.table.cell(column).trim()
    }

    fn number(&self, column: usize) -> Result<f64> {
        self.table.number(column).map_err(Error::refused)
    }

    fn place(&self) -> usize {
        self.table.line()
    }

    fn refusal_at(&self, place: usize, cause: &str, remedy: &str) -> Error {
        Error::refused(self.text.error((place > 0).then_some(place), cause, remedy))
    }
}
