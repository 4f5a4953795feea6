//! What each column of an edge list is for.

use std::collections::HashSet;

use super::direction::Directions;
use super::ends;
use super::values::counts_from;
use super::weight::{SET_WEIGHT, WeightCandidate, choose_weight};
use crate::ReadError;
use crate::read::comments::{Comments, KonectWeights};
use crate::read::intake::Intake;
use crate::text::number::{is_missing, is_number};
use crate::text::{Heading, Table, TextRow, column_key};

pub(in crate::read) enum WeightSource {
    Unit,
    Column(usize),
    /// A column of networkx's `{'weight': 2.5}`.
    Dictionary(usize),
}

pub(in crate::read) struct ColumnRoles {
    pub(in crate::read) ends: [usize; 2],
    pub(in crate::read) weights: WeightSource,
    pub(in crate::read) directions: Option<Directions>,
}

impl ColumnRoles {
    pub(in crate::read) fn of(
        table: &Table,
        comments: &Comments,
        intake: &mut Intake,
    ) -> Result<Self, ReadError> {
        intake.line = table.first_line();
        let options = intake.options;
        let mut free = Vec::from_iter((0..table.width()).filter(|&c| is_content(table, c)));
        let is_dictionary = |&c: &usize| table.sample(c).next().is_some_and(is_dictionary);
        let dictionary = free.iter().skip(2).copied().find(is_dictionary);
        let weight = options
            .weight
            .as_deref()
            .filter(|_| !options.unit_weights());
        let weight = match weight.map(|name| chosen(table, name)) {
            Some(Err(_)) if dictionary.is_some() => None,
            weight => weight.transpose()?,
        };
        free.retain(|&column| Some(column) != weight);

        let given =
            |name: &Option<String>| name.as_deref().map(|name| chosen(table, name)).transpose();
        let mut known = [given(&options.source)?, given(&options.target)?];
        ends::find_named(table, &free, &mut known)?;
        let headless = table.heading() == Heading::Absent;
        let konect = comments.konect.filter(|_| headless);
        if konect.is_some() && known == [None; 2] && free.starts_with(&[0, 1]) {
            known = [Some(0), Some(1)];
        }
        free.retain(|&column| !known.contains(&Some(column)));
        let unknown = known.iter().filter(|end| end.is_none()).count();
        let directions = (0..).zip(&free).filter(|_| free.len() > unknown);
        let directions = { directions }
            .find_map(|(place, &column)| Directions::in_column(table, column, place < unknown));
        free.retain(|&column| {
            directions
                .as_ref()
                .is_none_or(|found| found.column != column)
        });
        if headless
            && options.target.is_none()
            && dictionary.is_some_and(|column| free.iter().skip(unknown).any(|&c| c < column))
        {
            return Err(intake.error(
                "the row has more than two names before its attributes",
                "put double quotes around names that hold spaces, or write the file with commas",
            ));
        }
        let ends = ends::complete(table, intake, known, &mut free)?;

        let weights = match (weight, dictionary) {
            _ if options.unit_weights() => WeightSource::Unit,
            (Some(column), _) if ends.contains(&column) => {
                let cause = format!("column {} cannot hold both nodes and weights", column + 1);
                return Err(intake.error(cause, SET_WEIGHT));
            }
            (Some(column), _) => WeightSource::Column(column),
            (None, Some(column)) if free.len() == 1 || options.weight.is_some() => {
                WeightSource::Dictionary(column)
            }
            _ => {
                let all = Vec::from_iter(free.iter().map(|&column| candidate(table, ends, column)));
                let place = match headless {
                    true => headless_weight(intake, &all, konect)?,
                    false => choose_weight(intake, &all)?,
                };
                place.map_or(WeightSource::Unit, |place| {
                    WeightSource::Column(free[place])
                })
            }
        };
        Ok(Self {
            ends,
            weights,
            directions,
        })
    }
}

fn is_dictionary(cell: &str) -> bool {
    ["{}", "{'", "{\""]
        .iter()
        .any(|start| cell.starts_with(start))
}

/// Whether a column is more than an empty margin or a data frame's index.
fn is_content(table: &Table, column: usize) -> bool {
    let (name, headed) = (
        table.column_name(column),
        table.heading() != Heading::Absent,
    );
    let unnamed = column_key(name).is_empty() || column_key(name).starts_with("unnamed");
    let index = headed && unnamed && (0..column).all(|c| table.sample(c).next().is_none());
    !index && (!unnamed || table.sample(column).next().is_some())
}

/// The column that the user gave by name, or by number from 1.
fn chosen(table: &Table, name: &str) -> Result<usize, ReadError> {
    match (table.column(name)?, name.trim().parse::<usize>()) {
        (Some(column), _) => Ok(column),
        (None, Ok(number)) if (1..=table.width()).contains(&number) => Ok(number - 1),
        (None, Ok(number)) => Err(table.header_error(
            format!("there is no column {number}"),
            format!("choose one from 1 to {}", table.width()),
        )),
        (None, Err(_)) => table.required_column(name),
    }
}

fn candidate(table: &Table, [source, target]: [usize; 2], column: usize) -> WeightCandidate {
    let mut candidate = WeightCandidate::named(match table.column_name(column) {
        "" => (column + 1).to_string(),
        name => name.to_owned(),
    });
    for cell in table.sample(column).filter(|cell| !is_missing(cell)) {
        // `12 km` counts, so that it is refused and not ignored.
        candidate.numeric |= is_number(cell) || cell.starts_with(|c: char| c.is_ascii_digit());
        candidate.observe(cell);
    }
    let rows = table.first_rows();
    let arc = |row: &'_ TextRow| (row.cell(source).to_owned(), row.cell(target).to_owned());
    let repeats = || rows.len() - HashSet::<_>::from_iter(rows.iter().map(arc)).len();
    candidate.repeated_arcs = candidate.numeric && repeats() >= (rows.len() / 10).max(3);
    candidate.along_a_path = counts_from(&Vec::from_iter(table.sample(source))).is_some();
    candidate
}

/// KONECT has a weight and then a time after the nodes. Elsewhere only a single column is clear.
fn headless_weight(
    intake: &Intake,
    all: &[WeightCandidate],
    konect: Option<KonectWeights>,
) -> Result<Option<usize>, ReadError> {
    match (all, konect) {
        ([], _) | ([_, _], Some(KonectWeights::None)) => Ok(None),
        (_, Some(KonectWeights::Events)) => Err(intake.error(
            "the rows of a dynamic network add and remove edges",
            "keep the edges of one moment, or take every edge that ever existed with --weight none \
             (in a suite, weight = \"none\")",
        )),
        ([_] | [_, _], Some(KonectWeights::Given)) => Ok(Some(0)),
        ([only], Some(KonectWeights::None)) => {
            Ok(only.is_weight(intake).unwrap_or(false).then_some(0))
        }
        ([only], None) if only.numeric => Ok(only.is_weight(intake)?.then_some(0)),
        _ => Err(intake.error(
            format!(
                "it is unclear which of the {} columns, if any, is the weight",
                all.len() + 2
            ),
            "choose one with --weight NUMBER, or --weight none for unit weights (in a suite, \
             weight = \"3\"); put double quotes around names that hold the delimiter; if this is a \
             matrix, set --format matrix",
        )),
    }
}
