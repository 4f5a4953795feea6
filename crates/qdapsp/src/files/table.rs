//! Tables of any length, as CSV or Parquet.

use std::borrow::Cow;
use std::io::{self, Write};

use polars::prelude::{
    Column, CsvWriter, DataFrame, ParquetWriter, PolarsError, PolarsResult, SerWriter,
};

/// A table is built in pieces of so many rows, which bounds its memory.
const PIECE: usize = 1 << 16;

/// One column for each `name => value`, with the pattern bound to each row in turn.
macro_rules! columns {
    ($rows:expr, $row:pat_param, $($name:literal => $value:expr),* $(,)?) => {
        vec![$(polars::prelude::Column::new(
            $name.into(),
            Vec::from_iter($rows.iter().map(|#[allow(unused_variables)] $row| $value)),
        )),*]
    };
}
pub(crate) use columns;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TableFormat {
    Csv,
    Parquet,
}

impl TableFormat {
    pub(crate) const ALL: [Self; 2] = [Self::Csv, Self::Parquet];

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Parquet => "parquet",
        }
    }

    /// A user's text as this format holds it.
    pub(crate) fn text(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Csv => super::spreadsheet_text(text),
            Self::Parquet => text.into(),
        }
    }

    /// Without rows, the table still has its columns.
    pub(crate) fn write<Row>(
        self,
        to: &mut dyn Write,
        rows: impl Iterator<Item = Row>,
        columns: impl Fn(&[Row]) -> Vec<Column>,
    ) -> io::Result<()> {
        let (mut rows, mut first) = (rows.peekable(), true);
        let mut pieces = std::iter::from_fn(|| {
            (std::mem::take(&mut first) || rows.peek().is_some()).then(|| {
                let piece = Vec::from_iter(rows.by_ref().take(PIECE));
                DataFrame::new(piece.len(), columns(&piece))
            })
        });
        let attempt = || -> PolarsResult<()> {
            if self == Self::Csv {
                return pieces.enumerate().try_for_each(|(place, piece)| {
                    let mut writer = CsvWriter::new(&mut *to).include_header(place == 0);
                    writer.finish(&mut piece?)
                });
            }
            let empty = DataFrame::new(0, columns(&[]))?;
            let mut writer = ParquetWriter::new(to).batched(empty.schema())?;
            pieces.try_for_each(|piece| writer.write_batch(&piece?))?;
            writer.finish().map(drop)
        };
        // Keeps the kind of error, by which a closed pipe is known.
        attempt().map_err(|error| match error {
            PolarsError::IO { error, .. } => io::Error::new(error.kind(), error.to_string()),
            other => io::Error::other(other),
        })
    }
}
