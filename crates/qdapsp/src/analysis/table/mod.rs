//! Running times from any program's table.

mod contrast;
mod delimited;
mod factor;
mod mixture;
mod parquet;
mod selection;
mod series;
mod trials;
mod unfinished;

use std::path::Path;

use qdapsp_graphs::text::read_text;
use qdapsp_graphs::{MAX_FILE_BYTES, ReadOptions};
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::growth::Fitter;
use super::outcome::judgement;
use super::{Growth, Judgement, SizeSummary, Warning};
use crate::error::{Error, Result};
use crate::settings::{Bound, ClaimKind, FitSettings};
pub(crate) use selection::Condition;
use series::TableSeries;

const VALUES_SHOWN: usize = 8;

/// How to read a table, and which of its rows.
#[derive(Debug, Default)]
pub(crate) struct TableOptions {
    /// The column of the sizes, if it is not `n`.
    pub n: Option<String>,
    /// The column of the times, if it is not `iterations`.
    pub time: Option<String>,
    /// What marks a solved trial, as `COLUMN` or `COLUMN=VALUE`.
    pub solved: Vec<String>,
    /// What marks an unfinished one.
    pub censored: Vec<String>,
    pub conditions: Vec<Condition>,
    /// The columns whose values each get a fit.
    pub by: Vec<String>,
    /// Whether rows of different series may count as one.
    pub pool: bool,
    pub text: ReadOptions,
}

#[derive(Debug)]
pub(crate) struct TableFits {
    /// Just one, unless the table was split by some columns.
    pub series: Vec<TableFit>,
    /// What was assumed or skipped in reading.
    pub notes: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct TableFit {
    /// The columns that the table was split by, each with this series' value.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_map")]
    pub by: Vec<(String, String)>,
    #[serde(flatten)]
    pub growth: Growth,
    pub sizes: Vec<SizeSummary>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub claims: Vec<TableClaim>,
}

/// A claim on one series.
#[derive(Debug, Serialize)]
pub(crate) struct TableClaim {
    pub kind: ClaimKind,
    pub bound: Bound,
    #[serde(flatten)]
    pub found: Judgement,
}

fn as_map<S: Serializer>(
    pairs: &[(String, String)],
    to: S,
) -> std::result::Result<S::Ok, S::Error> {
    to.collect_map(pairs.iter().map(|(column, value)| (column, value)))
}

impl Serialize for TableFits {
    fn serialize<S: Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        match &self.series[..] {
            [whole] if whole.by.is_empty() => whole.serialize(to),
            series => {
                let mut fields = to.serialize_map(Some(1))?;
                fields.serialize_entry("series", series)?;
                fields.end()
            }
        }
    }
}

/// A cursor over a table of either format.
trait Rows {
    fn names(&self) -> Vec<String>;
    /// Gets a column ready to be read, unless its type cannot be.
    fn load(&mut self, column: usize) -> bool;
    /// Finds a column and gets it ready.
    fn column(&mut self, name: &str) -> Result<Option<usize>>;
    fn required_column(&mut self, name: &str) -> Result<usize>;
    /// Moves to the next row, or returns false at the end.
    fn advance(&mut self) -> Result<bool>;
    /// Empty for a missing value.
    fn text(&self, column: usize) -> &str;
    fn number(&self, column: usize) -> Result<f64>;
    /// The current row's line or number, from 1.
    fn place(&self) -> usize;
    /// A refusal that names a row, or the whole file for 0.
    fn refusal_at(&self, place: usize, cause: &str, remedy: &str) -> Error;
}

pub(crate) fn fit_table(
    path: &Path,
    options: &TableOptions,
    settings: &FitSettings,
    claims: &[(ClaimKind, Bound)],
) -> Result<TableFits> {
    if path.join("trials.csv").is_file() {
        return Err(Error::refused(format!(
            "{} is a folder; give its trials.csv, or analyse all of it with `qdapsp report`",
            path.display()
        )));
    }
    let claimed = claims.iter().map(|(_, bound)| bound);
    let bounds = &Vec::from_iter(settings.bounds.iter().flatten().chain(claimed).cloned());
    let mut notes = Vec::new();
    let all = if parquet::is_parquet(path) {
        let mut rows = parquet::ParquetRows::open(path)?;
        series::read(&mut rows, path, options, bounds, &mut notes)?
    } else {
        let text = read_text(path, MAX_FILE_BYTES, options.text.encoding.as_deref());
        let text = text.map_err(Error::refused)?;
        let mut rows = delimited::TextRows::open(&text, options)?;
        let all = series::read(&mut rows, path, options, bounds, &mut notes)?;
        notes.extend(
            text.notes()
                .iter()
                .chain(&rows.table.notes())
                .map(|note| note.to_string()),
        );
        all
    };
    let series = all.into_iter().map(|series| fit(series, settings, claims));
    let series = series.collect::<Result<_>>()?;
    Ok(TableFits { series, notes })
}

fn fit(
    series: TableSeries,
    settings: &FitSettings,
    claims: &[(ClaimKind, Bound)],
) -> Result<TableFit> {
    let fitter = Fitter::new(&series.samples, settings);
    let mut growth = fitter.growth();
    if !series.capped.is_empty() {
        growth.warnings.insert(0, Warning::Capped(series.capped));
    }
    let judged = |(kind, bound): &(ClaimKind, Bound)| TableClaim {
        kind: *kind,
        bound: bound.clone(),
        found: judgement(*kind, bound, &fitter),
    };
    let claims = Vec::from_iter(claims.iter().map(judged));
    // A default bound that has no value only gets a warning.
    let listed = growth.bounds.iter().filter(|_| settings.bounds.is_some());
    for fit in listed.chain(claims.iter().map(|claim| &claim.found.fit)) {
        let mut points = fit.points.iter();
        if let Some(point) = points.find(|p| p.value.is_none() && fitter.is_fitted(p.n)) {
            return Err(Error::refused(format!(
                "the bound `{}` is not a number from 1e-100 to 1e100 at n = {}; change the bound, \
                 or leave out that size with --from or --to",
                fit.bound, point.n
            )));
        }
    }
    Ok(TableFit {
        by: series.by,
        growth,
        sizes: fitter.summaries(),
        claims,
    })
}

/// A table's text, short and harmless enough for a message.
fn printable(text: &str) -> String {
    String::from_iter(text.chars().take(60)).replace(char::is_control, " ")
}

fn shown(text: &str) -> String {
    match text {
        "" => "empty".to_owned(),
        _ => format!("`{}`", printable(text)),
    }
}
