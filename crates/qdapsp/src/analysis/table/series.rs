//! From a table's rows to the samples of each series in it.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use super::factor::{Factor, key};
use super::mixture::{self, Scope};
use super::{Rows, TableOptions, shown, trials, unfinished};
use crate::analysis::sample::{Observation, Sample};
use crate::error::Result;
use crate::settings::Bound;

const MOST_SERIES: usize = 1000;

pub(super) struct TableSeries {
    pub by: Vec<(String, String)>,
    pub samples: Vec<Sample>,
    /// The sizes at which trials that count as solved seem to have hit a budget.
    pub capped: Vec<usize>,
}

pub(super) fn read(
    rows: &mut dyn Rows,
    path: &Path,
    options: &TableOptions,
    bounds: &[Bound],
    notes: &mut Vec<String>,
) -> Result<Vec<TableSeries>> {
    let (mut trials, factors) = trials::read(rows, path, options, bounds)?;
    let marks = unfinished::marks(rows, &factors, options, notes)?;
    for (row, trial) in trials.iter_mut().enumerate() {
        trial.solved = marks.iter().all(|mark| mark.allows(row));
    }
    let mut by = Vec::<&Factor>::new();
    for name in &options.by {
        let column = rows.required_column(name)?;
        let is_new = by.iter().all(|factor| factor.column != column);
        by.extend(
            factors
                .iter()
                .find(|factor| is_new && factor.column == column),
        );
    }
    let names = rows.names();
    let unmarked = |factor: &&Factor| marks.iter().all(|mark| mark.factor.column != factor.column);
    let suspects = factors.iter().filter(|_| !options.pool).filter(unmarked);
    let mut suspects =
        Vec::from_iter(suspects.map(|factor| (factor, Scope::of(&factor.name, &names))));
    // A column that names the series makes the better message.
    suspects.sort_by_key(|(factor, scope)| (!scope.is_telling(), factor.is_numeric()));
    // `trials.csv` marks every unfinished trial, and numbers each pooled file's trials alike.
    let is_ours = names.iter().any(|name| name == "graph_parameters");
    let pools_files = is_ours && names.iter().any(|name| name == "series");
    let numbers = factors.iter().find(|factor| key(&factor.name) == "trial");
    let numbers = numbers.filter(|_| !options.pool && !pools_files);

    let mut all = Vec::new();
    for chosen in groups(rows, &by, trials.len())? {
        for &suspect in &suspects {
            mixture::check(rows, suspect, &trials, &chosen)?;
        }
        let repeat = numbers.and_then(|numbers| repeated_trial(numbers, &trials, &chosen));
        notes.extend(repeat.filter(|note| !notes.contains(note)));
        let mut sizes = BTreeMap::<usize, Vec<Observation>>::new();
        for trial in chosen.iter().map(|&row| trials[row]) {
            sizes.entry(trial.graph.n as usize).or_default().push(trial);
        }
        let sample = |(n, trials): (usize, Vec<Observation>)| Sample::new(n, trials.len(), trials);
        let samples = Vec::from_iter(sizes.into_iter().map(sample));
        let value = |factor: &&Factor| (factor.name.clone(), factor.level(chosen[0]).text.clone());
        all.push(TableSeries {
            by: by.iter().map(value).collect(),
            capped: if is_ours {
                Vec::new()
            } else {
                unfinished::capped_sizes(&samples)
            },
            samples,
        });
    }
    Ok(all)
}

/// The rows of each combination of the columns' values, in the order of those values.
fn groups(rows: &dyn Rows, by: &[&Factor], count: usize) -> Result<Vec<Vec<usize>>> {
    let mut groups = vec![Vec::from_iter(0..count)];
    for factor in by {
        let too_many = || {
            let cause = format!(
                "{} makes more than the limit of {MOST_SERIES} series",
                shown(&factor.name)
            );
            rows.refusal_at(
                0,
                &cause,
                "give --by a column with fewer values, or choose some with --where",
            )
        };
        if factor.has_too_many_levels() {
            return Err(too_many());
        }
        let order = |&a: &usize, &b: &usize| {
            let (a, b) = (factor.level(a), factor.level(b));
            let [first, second] = [a, b].map(|level| level.number.unwrap_or(f64::INFINITY));
            first.total_cmp(&second).then_with(|| a.text.cmp(&b.text))
        };
        let mut finer = Vec::new();
        for mut group in groups {
            group.sort_by(order);
            finer.extend(
                group
                    .chunk_by(|&a, &b| factor.codes[a] == factor.codes[b])
                    .map(<[_]>::to_vec),
            );
        }
        if finer.len() > MOST_SERIES {
            return Err(too_many());
        }
        groups = finer;
    }
    Ok(groups)
}

fn repeated_trial(numbers: &Factor, trials: &[Observation], chosen: &[usize]) -> Option<String> {
    let mut seen = HashSet::new();
    let rows = chosen.iter().filter(|_| !numbers.has_too_many_levels());
    let mut numbered = rows.filter_map(|&row| {
        Some((
            trials[row].graph.n as usize,
            numbers.level(row).text.parse::<u64>().ok()?,
        ))
    });
    let (n, number) = numbered.find(|&trial| !seen.insert(trial))?;
    Some(format!(
        "trial {number} appears more than once at n = {n}. All rows count as one series; if \
         they are not, choose one with --where COLUMN=VALUE"
    ))
}
