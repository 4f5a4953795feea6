//! Running times from any program's table.

mod delimited;
mod parquet;
mod selection;

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use qdapsp_graphs::text::read_text;
use qdapsp_graphs::{MAX_FILE_BYTES, ReadOptions};
use serde::Serialize;

use super::growth::Fitter;
use super::outcome::judgement;
use super::sample::{Observation, Sample};
use super::{Growth, Judgement, SizeSummary};
use crate::error::{Error, Result};
use crate::settings::{Bound, ClaimKind, FitSettings, Quantities, Variable};
pub(crate) use selection::Condition;
use selection::Selection;

/// Each size keeps its resamples in memory.
const MOST_SIZES: usize = 10_000;
const LARGEST_N: f64 = 1e12;
/// Other than zero. Within these, no product or square of the fits overflows.
const TIMES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

/// How to read a table, and which of its rows.
#[derive(Debug, Default)]
pub(crate) struct TableOptions {
    pub conditions: Vec<Condition>,
    /// Whether rows of different series may count as one.
    pub pool: bool,
    pub text: ReadOptions,
}

#[derive(Debug, Serialize)]
pub(crate) struct TableFit {
    #[serde(flatten)]
    pub growth: Growth,
    pub sizes: Vec<SizeSummary>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub claims: Vec<TableClaim>,
    /// What was assumed or skipped in reading.
    #[serde(skip)]
    pub notes: Vec<String>,
}

/// A claim on the table's one series.
#[derive(Debug, Serialize)]
pub(crate) struct TableClaim {
    pub kind: ClaimKind,
    pub bound: Bound,
    #[serde(flatten)]
    pub found: Judgement,
}

/// A cursor over a table of either format.
trait Rows {
    fn column(&mut self, name: &str) -> Result<Option<usize>>;
    fn required_column(&mut self, name: &str) -> Result<usize>;
    /// Moves to the next row, or returns false at the end.
    fn advance(&mut self) -> Result<bool>;
    /// Empty for a missing value.
    fn text(&self, column: usize) -> &str;
    fn number(&self, column: usize) -> Result<f64>;
    /// A refusal that names the current row.
    fn refusal(&self, cause: &str, remedy: &str) -> Error;
}

pub(crate) fn fit_table(
    path: &Path,
    options: &TableOptions,
    settings: &FitSettings,
    claims: &[(ClaimKind, Bound)],
) -> Result<TableFit> {
    if path.join("trials.csv").is_file() {
        return Err(Error::refused(format!(
            "{} is a folder; give its trials.csv, or analyse all of it with `qdapsp report`",
            path.display()
        )));
    }
    let claimed = claims.iter().map(|(_, bound)| bound);
    let bounds = &Vec::from_iter(settings.bounds.iter().flatten().chain(claimed).cloned());
    let mut notes = Vec::new();
    let samples = if parquet::is_parquet(path) {
        let mut rows = parquet::ParquetRows::open(path)?;
        read(&mut rows, path, options, bounds, &mut notes)?
    } else {
        let text = read_text(path, MAX_FILE_BYTES, options.text.encoding.as_deref());
        let text = text.map_err(Error::refused)?;
        let mut rows = delimited::open(&text, &options.text)?;
        let samples = read(&mut rows, path, options, bounds, &mut notes)?;
        notes.extend(
            text.notes()
                .iter()
                .chain(&rows.notes())
                .map(|note| note.to_string()),
        );
        samples
    };
    let fitter = Fitter::new(&samples, settings);
    let growth = fitter.growth();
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
        growth,
        sizes: fitter.summaries(),
        claims,
        notes,
    })
}

fn read(
    rows: &mut dyn Rows,
    path: &Path,
    options: &TableOptions,
    bounds: &[Bound],
    notes: &mut Vec<String>,
) -> Result<Vec<Sample>> {
    let columns = Columns::find(rows, path, bounds)?;
    let mut selection = Selection::new(rows, options)?;
    let trial = rows.column("trial")?.filter(|_| !options.pool);
    let (mut numbers, mut repeated) = (HashSet::new(), None);
    let mut sizes = BTreeMap::<usize, Vec<Observation>>::new();
    while rows.advance()? {
        if !selection.takes(rows) {
            continue;
        }
        let observation = columns.observation(rows)?;
        let n = observation.graph.n as usize;
        selection.check_same_series(rows, n)?;
        if let Some(Ok(number)) = trial.map(|column| rows.text(column).parse::<u64>())
            && repeated.is_none()
            && !numbers.insert((n, number))
        {
            repeated = Some((n, number));
        }
        sizes.entry(n).or_default().push(observation);
        if sizes.len() > MOST_SIZES {
            let cause = format!("the table has more than the limit of {MOST_SIZES} sizes");
            return Err(rows.refusal(&cause, "round n, or check that the column holds sizes"));
        }
    }
    if sizes.is_empty() {
        let why = selection.why_empty();
        return Err(Error::refused(format!("{}: {why}", path.display())));
    }
    notes.extend(repeated.map(|(n, number)| {
        format!(
            "trial {number} appears more than once at n = {n}. All rows count as one series; if \
             they are not, choose one with --where COLUMN=VALUE"
        )
    }));
    let sample = |(n, trials): (usize, Vec<Observation>)| Sample::new(n, trials.len(), trials);
    Ok(sizes.into_iter().map(sample).collect())
}

struct Columns {
    n: usize,
    iterations: usize,
    solved: Option<usize>,
    /// m, Δ and ℓ, each only if a bound needs it.
    graph: [Option<usize>; 3],
}

impl Columns {
    fn find(rows: &mut dyn Rows, path: &Path, bounds: &[Bound]) -> Result<Self> {
        let mut columns = Self {
            n: rows.required_column("n")?,
            iterations: rows.required_column("iterations")?,
            solved: rows.column("solved")?,
            graph: [None; 3],
        };
        let sources: [(_, &[&str]); 3] = [
            (Variable::M, &["m", "arcs"]),
            (Variable::Delta, &["delta", "max_degree"]),
            (Variable::Ell, &["ell"]),
        ];
        for (column, (variable, names)) in columns.graph.iter_mut().zip(sources) {
            let Some(bound) = bounds.iter().find(|bound| bound.needs(variable)) else {
                continue;
            };
            let found = names.iter().find_map(|name| rows.column(name).transpose());
            *column = Some(found.unwrap_or_else(|| {
                Err(Error::refused(format!(
                    "{}: the bound `{bound}` needs a column `{}`; add it or change the bound",
                    path.display(),
                    names.join("` or `")
                )))
            })?);
        }
        Ok(columns)
    }

    fn observation(&self, rows: &dyn Rows) -> Result<Observation> {
        let n = rows.number(self.n)?;
        if n.fract() != 0.0 || !(1.0..=LARGEST_N).contains(&n) {
            let remedy = format!("a size is a whole number from 1 to {LARGEST_N:e}");
            return Err(rows.refusal(&format!("n is {}", shown(rows.text(self.n))), &remedy));
        }
        let time = rows.number(self.iterations)?;
        if time != 0.0 && !TIMES.contains(&time) {
            let cause = format!("iterations is {}", shown(rows.text(self.iterations)));
            let remedy = "a time is 0 or from 1e-30 to 1e30. For an unsolved trial, give its \
                          budget and write false in a column `solved`";
            return Err(rows.refusal(&cause, remedy));
        }
        let quantity = |column: Option<usize>| column.map(|c| rows.number(c)).transpose();
        let [m, delta, ell] = self.graph.map(quantity);
        Ok(Observation {
            // Without a sign on zero.
            time: time.abs(),
            solved: self.solved.map_or(Ok(true), |column| flag(rows, column))?,
            graph: Quantities {
                n,
                m: m?,
                delta: delta?,
                ell: ell?,
            },
        })
    }
}

/// True or false, as programs and the commoner spreadsheet languages write them.
fn flag(rows: &dyn Rows, column: usize) -> Result<bool> {
    const TRUE: &str = "true 1 t yes y 1.0 1,0 wahr vrai verdadero vero waar verdadeiro";
    const FALSE: &str = "false 0 f no n 0.0 0,0 falsch faux falso onwaar";
    let text = rows.text(column);
    let among = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(text));
    if text == "true" || among(TRUE) {
        return Ok(true);
    } else if among(FALSE) {
        return Ok(false);
    }
    match rows.number(column) {
        Ok(number @ (0.0 | 1.0)) => Ok(number == 1.0),
        _ => Err(rows.refusal(&format!("solved is {}", shown(text)), "write true or false")),
    }
}

/// A cell, short and harmless enough for a message.
fn shown(text: &str) -> String {
    let start = String::from_iter(text.chars().take(60));
    match start.replace(char::is_control, " ") {
        start if start.is_empty() => "empty".to_owned(),
        start => format!("`{start}`"),
    }
}
