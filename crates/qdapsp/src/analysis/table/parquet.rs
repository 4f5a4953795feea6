//! The rows of a Parquet file. Only the columns that are asked for are decoded.

use std::collections::HashMap;
use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

use polars::prelude::{
    ArrowDataType, Column, DataType, ParquetReader, PolarsError, PolarsResult, SerReader,
};
use polars_parquet::parquet::metadata::SchemaDescriptor;
use polars_parquet::parquet::schema::types::{
    IntegerType, ParquetType, PrimitiveConvertedType, PrimitiveLogicalType,
};

use super::factor::key;
use super::{Rows, shown};
use crate::error::{Error, Result};

/// A few bytes of Parquet can stand for any number of rows.
const MOST_ROWS: usize = 20_000_000;

/// By its first bytes. A pipe is never looked into, because that would consume them.
pub(super) fn is_parquet(path: &Path) -> bool {
    let mut start = [0; 4];
    let mut read = || File::open(path)?.read_exact(&mut start);
    path.is_file() && read().is_ok() && start == *b"PAR1"
}

pub(super) struct ParquetRows<'a> {
    path: &'a Path,
    names: Vec<String>,
    /// The number of decimal places of each column of decimals.
    scales: HashMap<String, usize>,
    /// For each name. Empty until it is asked for.
    columns: Vec<Cells>,
    rows: usize,
    /// Counts from 1.
    row: usize,
}

/// A column as text, so that numbers and flags read the same whatever type they were stored as.
#[derive(Clone, Default)]
struct Cells {
    text: String,
    /// Where each cell starts, and where the last one ends.
    offsets: Vec<usize>,
}

/// polars panics on some damaged files, and on types that it was built without.
fn guarded<T>(path: &Path, what: &str, read: impl FnOnce() -> PolarsResult<T>) -> Result<T> {
    let refusal = |cause: &dyn Display| {
        Error::refused(format!(
            "{}: cannot read {what} ({cause}); write the file again, or save it as CSV",
            path.display()
        ))
    };
    match catch_unwind(AssertUnwindSafe(read)) {
        Ok(outcome) => outcome.map_err(|cause| refusal(&cause)),
        Err(_) => Err(refusal(&"it is damaged or has an unusual type")),
    }
}

/// Ignores the writer's own schema, so that categories and time zones are plain values.
fn reader(path: &Path) -> PolarsResult<ParquetReader<File>> {
    let mut reader = ParquetReader::new(File::open(path)?);
    let mut metadata = reader.get_metadata()?.as_ref().clone();
    metadata.key_value_metadata = None;
    let fields = metadata.schema_descr.fields().iter().cloned().map(widened);
    metadata.schema_descr = SchemaDescriptor::new("table".into(), fields.collect());
    reader.set_metadata(Arc::new(metadata));
    Ok(reader)
}

/// Parquet stores 8- and 16-bit integers in 32 bits, and decimals as integers or bytes. Read as
/// such, they need no polars feature.
fn widened(mut field: ParquetType) -> ParquetType {
    use {IntegerType as Bits, PrimitiveConvertedType as Older, PrimitiveLogicalType::Integer};
    if let ParquetType::PrimitiveType(column) = &mut field {
        (column.logical_type).take_if(|kind| {
            matches!(
                kind,
                Integer(Bits::Int8 | Bits::Int16 | Bits::UInt8 | Bits::UInt16)
                    | PrimitiveLogicalType::Decimal(..)
            )
        });
        (column.converted_type).take_if(|kind| {
            matches!(
                kind,
                Older::Int8 | Older::Int16 | Older::Uint8 | Older::Uint16 | Older::Decimal(..)
            )
        });
    }
    field
}

fn decimal_scale(field: &ParquetType) -> Option<(String, usize)> {
    let ParquetType::PrimitiveType(column) = field else {
        return None;
    };
    match (column.logical_type, column.converted_type) {
        (Some(PrimitiveLogicalType::Decimal(_, scale)), _)
        | (_, Some(PrimitiveConvertedType::Decimal(_, scale))) => {
            Some((field.name().to_string(), scale))
        }
        _ => None,
    }
}

/// A decimal's digits, from its bytes in big-endian two's complement.
fn unscaled(bytes: &[u8]) -> PolarsResult<i128> {
    let sign = -i128::from(bytes.first().is_some_and(|&byte| byte >= 0x80));
    let longer = |digits: i128, &byte: &u8| digits.checked_mul(256)?.checked_add(byte.into());
    let too_long = || PolarsError::ComputeError("a decimal has more than 38 digits".into());
    bytes.iter().try_fold(sign, longer).ok_or_else(too_long)
}

/// A column of decimals as text, which is the shortest that gives the nearest float.
fn decimals(column: &Column, scale: usize) -> PolarsResult<Column> {
    let digits: Vec<Option<i128>> = match column.binary() {
        Ok(cells) => cells
            .iter()
            .map(|cell| cell.map(unscaled).transpose())
            .collect::<PolarsResult<_>>()?,
        Err(_) => column
            .cast(&DataType::Int64)?
            .i64()?
            .iter()
            .map(|cell| cell.map(i128::from))
            .collect(),
    };
    let text = |digits: Option<i128>| {
        Some(
            format!("{}e-{scale}", digits?)
                .parse::<f64>()
                .ok()?
                .to_string(),
        )
    };
    Ok(Column::new(
        column.name().clone(),
        Vec::from_iter(digits.into_iter().map(text)),
    ))
}

fn is_plain(kind: &ArrowDataType) -> bool {
    use ArrowDataType as Kind;
    let number = matches!(
        kind,
        Kind::Int32 | Kind::Int64 | Kind::UInt32 | Kind::UInt64 | Kind::Float32 | Kind::Float64
    );
    number
        || matches!(
            kind,
            Kind::Null | Kind::Boolean | Kind::Utf8View | Kind::BinaryView
        )
}

impl<'a> ParquetRows<'a> {
    pub(super) fn open(path: &'a Path) -> Result<Self> {
        let (names, scales, rows) = guarded(path, "the Parquet file", || {
            let mut stored = ParquetReader::new(File::open(path)?);
            let fields = stored.get_metadata()?.schema_descr.fields();
            let scales = fields.iter().filter_map(decimal_scale).collect();
            let mut reader = reader(path)?;
            let names = Vec::from_iter(reader.schema()?.iter_names().map(|n| n.to_string()));
            Ok((names, scales, reader.num_rows()?))
        })?;
        if rows > MOST_ROWS {
            return Err(Error::refused(format!(
                "{}: {rows} rows are beyond the limit of {MOST_ROWS}; keep only those to fit",
                path.display()
            )));
        }
        Ok(Self {
            path,
            columns: vec![Cells::default(); names.len()],
            names,
            scales,
            rows,
            row: 0,
        })
    }

    fn decode_once(&mut self, column: usize) -> Result<()> {
        if self.columns[column].offsets.is_empty() {
            self.columns[column] = self.decode(&self.names[column])?;
        }
        Ok(())
    }

    fn decode(&self, name: &str) -> Result<Cells> {
        guarded(self.path, &format!("the column {}", shown(name)), || {
            let only = Some(vec![name.to_owned()]);
            let mut reader = reader(self.path)?;
            let scale = self.scales.get(name);
            if scale.is_none() && !is_plain(&reader.schema()?.try_get(name)?.dtype) {
                let cause = "its type is not integer, float, decimal, boolean or text";
                return Err(PolarsError::ComputeError(cause.into()));
            }
            let table = reader.with_columns(only).finish()?;
            let column = match scale {
                Some(&scale) => decimals(table.column(name)?, scale)?,
                None => table.column(name)?.cast(&DataType::String)?,
            };
            let (mut text, mut offsets) = (String::new(), vec![0]);
            for cell in column.str()?.iter() {
                text += cell.unwrap_or_default().trim();
                offsets.push(text.len());
            }
            offsets.resize(self.rows + 1, text.len());
            Ok(Cells { text, offsets })
        })
    }
}

impl Rows for ParquetRows<'_> {
    fn names(&self) -> Vec<String> {
        self.names.clone()
    }

    fn load(&mut self, column: usize) -> bool {
        self.decode_once(column).is_ok()
    }

    fn column(&mut self, name: &str) -> Result<Option<usize>> {
        let mut found = Vec::from_iter(0..self.names.len());
        match self.names.iter().any(|own| own == name) {
            true => found.retain(|&place| self.names[place] == name),
            false => found.retain(|&place| key(&self.names[place]) == key(name)),
        }
        match found[..] {
            [] => Ok(None),
            [place] => self.decode_once(place).map(|()| Some(place)),
            _ => Err(Error::refused(format!(
                "{}: several columns are called {}; rename all but one",
                self.path.display(),
                shown(name)
            ))),
        }
    }

    fn required_column(&mut self, name: &str) -> Result<usize> {
        self.column(name)?.ok_or_else(|| {
            let names = Vec::from_iter(self.names.iter().take(30).map(|name| shown(name)));
            Error::refused(format!(
                "{}: there is no column {}; the file has {}",
                self.path.display(),
                shown(name),
                names.join(", ")
            ))
        })
    }

    fn advance(&mut self) -> Result<bool> {
        self.row += 1;
        Ok(self.row <= self.rows)
    }

    fn text(&self, column: usize) -> &str {
        let Cells { text, offsets } = &self.columns[column];
        &text[offsets[self.row - 1]..offsets[self.row]]
    }

    fn number(&self, column: usize) -> Result<f64> {
        let text = self.text(column);
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| {
            let cause = format!("{} is {}", shown(&self.names[column]), shown(text));
            self.refusal_at(self.row, &cause, "give a finite number or remove the row")
        })
    }

    fn place(&self) -> usize {
        self.row
    }

    fn refusal_at(&self, place: usize, cause: &str, remedy: &str) -> Error {
        let row = if place > 0 {
            format!(", row {place}")
        } else {
            String::new()
        };
        Error::refused(format!("{}{row}: {cause}; {remedy}", self.path.display()))
    }
}
