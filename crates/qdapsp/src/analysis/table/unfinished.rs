//! Which trials of a table ended without a solution.

use super::factor::{Factor, Level, among, key, matches};
use super::{Rows, TableOptions, VALUES_SHOWN, printable, shown};
use crate::analysis::sample::Sample;
use crate::error::Result;
use crate::words::shell_word;

/// True and false, as programs and the commoner spreadsheet languages write them.
const TRUE: &str = "true t yes y wahr ja vrai oui verdadero vero waar verdadeiro";
const FALSE: &str = "false f no n falsch nein faux non falso onwaar";

/// Names of a column of flags, and values of a status.
const SOLVED: &str = "solved success successful succeeded ok done finished complete completed converged \
    optimal optimum found optimumfound foundoptimum reached target targetreached targethit event \
    erfolg gelöst";
const UNSOLVED: &str = "censored timeout timedout timelimit timelimitreached tle dnf unsolved notsolved \
    unfinished incomplete unsuccessful failed failure fail error crashed aborted killed cancelled \
    memout oom outofmemory capped cutoff truncated budget budgetexhausted budgetexceeded \
    budgetreached maxiter maxiterations maxevals maxevaluations notconverged";
/// Names that hold nothing but such flags.
const ONLY_FLAGS: &str = "solved success censored";
/// Names that more often hold a limit or a measurement, which may happen to be 0 or 1.
const RARELY_FLAGS: &str =
    "optimum target timelimit cutoff budget error maxiter maxiterations maxevals maxevaluations";
const STATUSES: &str =
    "status exitstatus exitcode returncode termination terminationreason stopreason";
/// Words that may stand beside those names, as in `is_solved` or `timeout_reached`.
const FILLERS: &str = "is was has run trial solver flag hit reached exceeded";

/// What a column says when it is true.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Solved,
    Unsolved,
    /// Its words speak for themselves. 0 and 1 do not: an exit code has them the other way round.
    Status,
}

/// `COLUMN` or `COLUMN=VALUE`.
pub(super) fn column_and_value(mark: &str) -> (&str, Option<&str>) {
    match mark.split_once('=') {
        Some((column, value)) => (column.trim(), Some(value.trim())),
        None => (mark.trim(), None),
    }
}

fn is_solved(level: &Level, meaning: Meaning) -> Option<bool> {
    let word = key(&level.text);
    let flag = match level.number {
        Some(number @ (0.0 | 1.0)) if meaning != Meaning::Status => Some(number == 1.0),
        _ if word.is_empty() && meaning == Meaning::Unsolved => Some(false),
        _ => (among(&word, TRUE) || among(&word, FALSE)).then(|| among(&word, TRUE)),
    };
    let status = (among(&word, SOLVED) || among(&word, UNSOLVED)).then(|| among(&word, SOLVED));
    flag.map(|flag| flag != (meaning == Meaning::Unsolved))
        .or(status)
}

/// A column, and for each of its levels whether a trial with it may be solved.
pub(super) struct Mark<'a> {
    pub factor: &'a Factor,
    solved: Vec<bool>,
}

impl<'a> Mark<'a> {
    pub(super) fn allows(&self, row: usize) -> bool {
        self.solved[usize::from(self.factor.codes[row])]
    }

    fn read(rows: &dyn Rows, factor: &'a Factor, meaning: Meaning) -> Result<Self> {
        let read = |level: &Level| {
            is_solved(level, meaning).filter(|_| !factor.has_too_many_levels()).ok_or_else(|| {
                let example = shell_word(format!("{}=VALUE", printable(&factor.name)));
                let remedy = format!(
                    "write true or false, or say which trials finished with --solved {example} or \
                     which did not with --censored {example}; the column has {}",
                    some_levels(factor)
                );
                let cause = format!("{} is {}", printable(&factor.name), shown(&level.text));
                rows.refusal_at(level.place, &cause, &remedy)
            })
        };
        let solved = factor.levels.iter().map(read).collect::<Result<_>>()?;
        Ok(Self { factor, solved })
    }

    /// The column if its name or its values show it to be a mark.
    fn recognised(rows: &dyn Rows, factor: &'a Factor) -> Result<Option<Self>> {
        let whole = key(&factor.name);
        let name = FILLERS.split(' ').fold(&*whole, |name, word| {
            let rest = name.strip_prefix(word).or(name.strip_suffix(word));
            rest.filter(|rest| !rest.is_empty()).unwrap_or(name)
        });
        let meaning = match name {
            _ if among(&whole, RARELY_FLAGS) && factor.is_numeric() => return Ok(None),
            _ if among(name, SOLVED) => Meaning::Solved,
            _ if among(name, UNSOLVED) => Meaning::Unsolved,
            _ => Meaning::Status,
        };
        let mut words = factor.levels.iter().map(|level| key(&level.text));
        let is_mark = match meaning {
            _ if among(name, ONLY_FLAGS) => true,
            Meaning::Status if among(name, STATUSES) && factor.levels.len() > 1 => true,
            Meaning::Status if !among(name, STATUSES) => {
                words
                    .clone()
                    .any(|word| among(&word, "timeout timedout censored"))
                    || words.all(|word| among(&word, SOLVED) || among(&word, UNSOLVED))
                        && factor.levels.len() > 1
            }
            // `timeout` may hold the limit, and `finished` a date.
            _ => {
                factor
                    .levels
                    .iter()
                    .all(|level| is_solved(level, meaning).is_some())
                    || !factor.is_numeric()
                        && words.any(|word| word.is_empty() || among(&word, TRUE))
            }
        };
        is_mark
            .then(|| Self::read(rows, factor, meaning))
            .transpose()
    }

    /// The trials with one of the `values` are solved, or else just those are not.
    fn by_values(factor: &'a Factor, values: &[&str], solved: bool) -> Self {
        let has = |level: &Level| values.iter().any(|value| matches(&level.text, value));
        let solved = factor
            .levels
            .iter()
            .map(|level| has(level) == solved)
            .collect();
        Self { factor, solved }
    }
}

fn some_levels(factor: &Factor) -> String {
    let levels = factor.levels.iter().take(VALUES_SHOWN);
    Vec::from_iter(levels.map(|level| shown(&level.text))).join(", ")
}

/// The columns that the user names; or else `solved`; or else all that are recognised.
pub(super) fn marks<'a>(
    rows: &mut dyn Rows,
    factors: &'a [Factor],
    options: &TableOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Mark<'a>>> {
    let mut marks = Vec::new();
    for (given, meaning) in [
        (&options.solved, Meaning::Solved),
        (&options.censored, Meaning::Unsolved),
    ] {
        let mut named = Vec::new();
        for (name, value) in given.iter().map(|mark| column_and_value(mark)) {
            named.push((rows.required_column(name)?, value));
        }
        for factor in factors {
            let own = named.iter().filter(|(column, _)| *column == factor.column);
            match own.map(|&(_, value)| value).collect::<Option<Vec<_>>>() {
                Some(values) if values.is_empty() => {}
                Some(values) if !factor.has_too_many_levels() => {
                    let mark = Mark::by_values(factor, &values, meaning == Meaning::Solved);
                    let never = format!("{} is never {}", shown(&factor.name), shown(values[0]));
                    if meaning == Meaning::Solved && !mark.solved.contains(&true) {
                        let remedy = format!("give --solved one of {}", some_levels(factor));
                        return Err(rows.refusal_at(factor.levels[0].place, &never, &remedy));
                    } else if meaning == Meaning::Unsolved && !mark.solved.contains(&false) {
                        notes.push(format!(
                            "{never}, only {}, so it censors no trial",
                            some_levels(factor)
                        ));
                    }
                    marks.push(mark);
                }
                _ => marks.push(Mark::read(rows, factor, meaning)?),
            }
        }
    }
    let usual = factors.iter().find(|factor| key(&factor.name) == "solved");
    let is_named = |factor: &&Factor| marks.iter().any(|mark| mark.factor.column == factor.column);
    if let Some(factor) = usual.filter(|factor| options.solved.is_empty() && !is_named(factor)) {
        marks.push(Mark::read(rows, factor, Meaning::Solved)?);
    } else if marks.is_empty() {
        for factor in factors {
            let mark = Mark::recognised(rows, factor)?;
            if mark
                .as_ref()
                .is_some_and(|mark| mark.solved.contains(&false))
            {
                notes.push(format!(
                    "column {} marks the unfinished trials; to change that, set --solved or --censored",
                    shown(&factor.name)
                ));
            }
            marks.extend(mark);
        }
    }
    Ok(marks)
}

/// The sizes whose largest time comes more often than chance explains.
pub(super) fn capped_sizes(samples: &[Sample]) -> Vec<usize> {
    let times = |sample: &Sample| Vec::from_iter(sample.observations.iter().map(|one| one.time));
    let solved = samples
        .iter()
        .filter(|sample| sample.summary.solved == sample.summary.trials);
    let sizes = Vec::from_iter(solved.map(|sample| (sample.summary.n, times(sample))));
    let largest = |times: &[f64]| times.last().copied().unwrap_or(0.0);
    let overall = sizes
        .iter()
        .map(|(_, times)| largest(times))
        .fold(0.0, f64::max);
    let at_least =
        |times: &[f64], top: f64| times.len() - times.partition_point(|&time| time < top);
    let repeats_overall: usize = sizes
        .iter()
        .map(|(_, times)| at_least(times, overall))
        .sum();
    let has_spread = sizes.iter().any(|(_, times)| times.first() != times.last());
    let is_capped = |(_, times): &&(usize, Vec<f64>)| {
        let (top, own) = (largest(times), at_least(times, largest(times)));
        let repeats = if top == overall { repeats_overall } else { own };
        let others = times[..times.len() - own].chunk_by(|a, b| a == b);
        let usual = others.map(<[f64]>::len).max().unwrap_or(1);
        // Two small whole times may well tie, and a program without randomness always does.
        let is_rare = usual == 1 && (top >= 1000.0 || top.fract() != 0.0);
        let all_tie = own == times.len() && repeats == own && (!has_spread || top < overall);
        (repeats > 2 * usual || repeats > 1 && is_rare) && !all_tie
    };
    sizes.iter().filter(is_capped).map(|(n, _)| *n).collect()
}
