//! Whether a table's rows are one series: by the names of its columns, and else by their times.

use std::collections::HashMap;

use super::contrast::TimesByLevel;
use super::factor::{Factor, Level, among, key};
use super::{Rows, shown};
use crate::analysis::sample::Observation;
use crate::error::Result;
use crate::settings::{DECLARED, Role};
use crate::words::shell_word;

/// Columns that hold one value throughout a series, beside the settings.
const SERIES_COLUMNS: &str =
    "experiment series algorithm family graphparameters solver method variant pc";
/// Columns of `trials.csv` that may differ between the trials of a series.
const MEASURED: &str = "arcs max_degree ell budget cells filled optimal optimal_by_mutation \
    optimal_by_crossover";
/// Words for what tells the trials of one series apart, and words that may stand beside them.
const REPETITIONS: &str = "run trial seed instance inst iid rep repeat repetition replicate replication \
    sample fold job unnamed id index";
const FILLERS: &str = "no nr num number idx name file random rng graph problem slurm array task";

/// What a column says by its name alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// It has one value in a series.
    Series,
    /// It has one value at each size of a series.
    Size,
    /// Its values never make series.
    Trial,
    /// It numbers the trials, unless its values are words.
    Numbering,
    Unknown,
}

impl Scope {
    /// Whether the name alone shows that two values are two series.
    pub(super) fn is_telling(self) -> bool {
        matches!(self, Self::Series | Self::Size)
    }

    /// `all` are the names of the table's columns.
    pub(super) fn of(name: &str, all: &[String]) -> Self {
        let has = |wanted: &str| all.iter().any(|name| name == wanted);
        let (name_key, is_ours) = (key(name), has("graph_parameters"));
        let setting = DECLARED
            .iter()
            .find(|declared| key(declared.key) == name_key);
        match setting {
            // In `trials.csv` the label says it all, while a formula's value changes with n.
            _ if is_ours
                && has("series")
                && (setting.is_some() || among(name, "graph graph_parameters")) =>
            {
                Self::Trial
            }
            Some(declared) if declared.role == Role::Simulation => Self::Size,
            Some(_) => Self::Series,
            None if among(&name_key, SERIES_COLUMNS) => Self::Series,
            None if is_ours && name == "graph" => Self::Size,
            None if is_ours && among(name, MEASURED) => Self::Trial,
            None if names_a_repetition(&name_key) => {
                match ["seed", "inst", "iid"]
                    .iter()
                    .any(|word| name_key.contains(word))
                {
                    true => Self::Trial,
                    false => Self::Numbering,
                }
            }
            None => Self::Unknown,
        }
    }
}

/// As `run`, `RandomSeed` and `instance_id` do, but not `run_type`.
fn names_a_repetition(key: &str) -> bool {
    let mut rest = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let mut found = rest.is_empty();
    while !rest.is_empty() {
        let words = REPETITIONS.split(' ').chain(FILLERS.split(' '));
        let Some(word) = words
            .filter(|word| rest.starts_with(word))
            .max_by_key(|word| word.len())
        else {
            return found && rest == "s";
        };
        found |= among(word, REPETITIONS);
        rest = &rest[word.len()..];
    }
    found
}

/// Refuses the `chosen` rows if the column splits them into series.
pub(super) fn check(
    rows: &dyn Rows,
    (factor, scope): (&Factor, Scope),
    trials: &[Observation],
    chosen: &[usize],
) -> Result<()> {
    let size = |row: usize| trials[row].graph.n as usize;
    let has_digit = |level: &Level| level.text.contains(|c: char| c.is_ascii_digit());
    let pair = match scope {
        _ if factor.levels.len() < 2 => None,
        Scope::Series if factor.has_too_many_levels() => Some([0, 1]),
        _ if factor.has_too_many_levels() => None,
        Scope::Series | Scope::Size => {
            let mut first = HashMap::new();
            chosen.iter().find_map(|&row| {
                let code = factor.codes[row];
                let above = *first
                    .entry((scope == Scope::Size).then(|| size(row)))
                    .or_insert(code);
                (above != code).then_some([above, code])
            })
        }
        Scope::Trial => None,
        Scope::Numbering if factor.levels.iter().any(has_digit) => None,
        Scope::Numbering | Scope::Unknown => {
            TimesByLevel::of(factor, trials, chosen).and_then(|times| times.clearly_apart())
        }
    };
    let Some([first, second]) = pair.map(|pair| pair.map(|code| &factor.levels[usize::from(code)]))
    else {
        return Ok(());
    };
    let (first, second) = if first.place < second.place {
        (first, second)
    } else {
        (second, first)
    };
    let word = |text: &str| shell_word(text.replace(char::is_control, " "));
    let cause = format!(
        "the table mixes several series: {} is {} here and {} above{}",
        shown(&factor.name),
        shown(&second.text),
        shown(&first.text),
        if !scope.is_telling() {
            ", and their times clearly differ"
        } else {
            ""
        }
    );
    let remedy = format!(
        "fit each with --by {}, choose one with --where COLUMN=VALUE, as in --where {}, or fit all \
         rows together with --pool",
        word(&factor.name),
        word(&format!("{}={}", factor.name, first.text))
    );
    Err(rows.refusal_at(second.place, &cause, &remedy))
}
