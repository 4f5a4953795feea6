//! A table's trials, with the columns that could mark them or tell series apart.

use std::collections::HashSet;
use std::path::Path;

use super::factor::{Factor, among, key};
use super::mixture::Scope;
use super::selection::RowFilter;
use super::unfinished::column_and_value;
use super::{Rows, TableOptions, printable, shown};
use crate::analysis::sample::Observation;
use crate::error::{Error, Result};
use crate::settings::{Bound, Quantities, Variable};

/// Each size keeps its resamples in memory.
const MOST_SIZES: usize = 10_000;
const LARGEST_N: f64 = 1e12;
/// Other than zero. Within these, no product or square of the fits overflows.
const TIMES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

/// The rows that count, all of them as solved, and the other columns of those rows.
pub(super) fn read(
    rows: &mut dyn Rows,
    path: &Path,
    options: &TableOptions,
    bounds: &[Bound],
) -> Result<(Vec<Observation>, Vec<Factor>)> {
    let columns = TimeColumns::find(rows, path, options, bounds)?;
    let mut selection = RowFilter::new(rows, options)?;
    let mut factors = factors(rows, &columns, options)?;
    let (mut trials, mut sizes) = (Vec::new(), HashSet::new());
    while rows.advance()? {
        if !selection.takes(rows) {
            continue;
        }
        let trial = columns.observation(rows)?;
        sizes.insert(trial.graph.n as usize);
        if sizes.len() > MOST_SIZES {
            let cause = format!("the table has more than the limit of {MOST_SIZES} sizes");
            let remedy = "round n, or check that the column holds sizes";
            return Err(rows.refusal_at(rows.place(), &cause, remedy));
        }
        trials.push(trial);
        for factor in &mut factors {
            factor.push(rows.text(factor.column), rows.place());
        }
    }
    if trials.is_empty() {
        let why = selection.why_empty();
        return Err(Error::refused(format!("{}: {why}", path.display())));
    }
    Ok((trials, factors))
}

fn factors(
    rows: &mut dyn Rows,
    columns: &TimeColumns,
    options: &TableOptions,
) -> Result<Vec<Factor>> {
    let (mut wanted, mut sought) = (Vec::new(), Vec::new());
    let marks = options
        .solved
        .iter()
        .chain(&options.censored)
        .map(|mark| column_and_value(mark));
    for (name, value) in marks.chain(options.by.iter().map(|name| (name.as_str(), None))) {
        let column = rows.required_column(name)?;
        wanted.push(column);
        sought.push((column, value));
    }
    wanted.extend(
        rows.column("solved")?
            .into_iter()
            .chain(rows.column("trial")?),
    );
    let names = rows.names();
    let mut factors = Vec::new();
    for (column, name) in names.iter().enumerate() {
        let is_taken = [columns.n, columns.iterations].contains(&column)
            || columns.graph.contains(&Some(column));
        let may_matter = !is_taken && Scope::of(name, &names) != Scope::Trial;
        if wanted.contains(&column) || may_matter && rows.load(column) {
            let mut factor = Factor::new(name, column);
            let values = sought.iter().filter(|(own, _)| *own == column);
            let values: Option<_> = values.map(|(_, value)| value.map(str::to_owned)).collect();
            factor.sought = values.unwrap_or_default();
            factors.push(factor);
        }
    }
    Ok(factors)
}

fn main_column(rows: &mut dyn Rows, given: Option<&str>, usual: &str, flag: &str) -> Result<usize> {
    let name = given.unwrap_or(usual);
    rows.column(name)?.ok_or_else(|| {
        let names = rows.names();
        let names = Vec::from_iter(
            names
                .iter()
                .filter(|name| !name.is_empty())
                .take(30)
                .map(|name| shown(name)),
        );
        let remedy = match names.is_empty() {
            true => "add a header that names the columns".to_owned(),
            false => format!("give {flag} one of {}", names.join(", ")),
        };
        rows.refusal_at(0, &format!("there is no column {}", shown(name)), &remedy)
    })
}

struct TimeColumns {
    n: usize,
    iterations: usize,
    /// m, Δ and ℓ, each only if a bound needs it.
    graph: [Option<usize>; 3],
}

impl TimeColumns {
    fn find(
        rows: &mut dyn Rows,
        path: &Path,
        options: &TableOptions,
        bounds: &[Bound],
    ) -> Result<Self> {
        let mut columns = Self {
            n: main_column(rows, options.n.as_deref(), "n", "--n")?,
            iterations: main_column(rows, options.time.as_deref(), "iterations", "--time")?,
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
            let cause = format!(
                "{} is {}",
                printable(&rows.names()[self.n]),
                shown(rows.text(self.n))
            );
            return Err(rows.refusal_at(rows.place(), &cause, &remedy));
        }
        // Leaving out a trial that has no time would hide the longest ones.
        let time = match rows.number(self.iterations) {
            Err(_) if among(&key(rows.text(self.iterations)), " na null none inf") => f64::INFINITY,
            time => time?,
        };
        if time != 0.0 && !TIMES.contains(&time) {
            let cause = format!(
                "{} is {}",
                printable(&rows.names()[self.iterations]),
                shown(rows.text(self.iterations))
            );
            let remedy = "a time is 0 or from 1e-30 to 1e30. For an unsolved trial, give its \
                          budget and write false in a column `solved`";
            return Err(rows.refusal_at(rows.place(), &cause, remedy));
        }
        let quantity = |column: Option<usize>| column.map(|c| rows.number(c)).transpose();
        let [m, delta, ell] = self.graph.map(quantity);
        Ok(Observation {
            // Without a sign on zero.
            time: time.abs(),
            solved: true,
            graph: Quantities {
                n,
                m: m?,
                delta: delta?,
                ell: ell?,
            },
        })
    }
}
