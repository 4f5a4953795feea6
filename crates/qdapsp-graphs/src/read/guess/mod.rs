//! Every choice between readings of a file, since a wrong graph still gives a plausible exponent.
//!
//! Each choice has a usual reading and a rival one. A module here gathers the [`Evidence`] for and
//! against the rival, and one rule weighs it. What a sound file shows by coincidence is no evidence.

mod columns;
mod counts;
mod direction;
mod ends;
mod entries;
mod format;
mod frame;
mod header;
mod margins;
mod marked_rows;
mod matrix;
mod neighbour_lists;
mod no_arc;
mod values;
mod weight;
mod words;

use crate::ReadError;
use crate::text::Text;

pub(super) use columns::{ColumnRoles, WeightSource};
pub(super) use counts::{FirstRow, first_row, size_in_comment};
pub(super) use direction::Way;
pub(super) use entries::{EntryKind, EntrySurvey};
pub(super) use format::format;
pub(super) use frame::Frame;
pub(super) use header::review_header;
pub(super) use marked_rows::{check_no_node_starts_a_comment, table};
pub(super) use matrix::matrix;
pub(super) use neighbour_lists::check_rows_are_arcs;
pub(super) use no_arc::{NoArc, is_half};
pub(super) use weight::{WeightCandidate, choose_weight};
pub(super) use words::name_rank;

/// What a file shows about a rival to the usual reading.
#[derive(Default)]
#[must_use]
struct Evidence {
    ruled_out: bool,
    settled: bool,
    /// The first thing that makes the rival plausible, as a clause.
    hint: Option<&'static str>,
}

/// One way to read a file, and the option that chooses it.
struct Reading {
    what: String,
    option: String,
}

impl Reading {
    /// `settings` are a suite's keys with their values.
    fn new(what: impl Into<String>, settings: &[(&str, &str)]) -> Self {
        let flag = |&(key, value): &(&str, &str)| match (key, value) {
            ("undirected", "false") => "--directed".to_owned(),
            (_, "false") => format!("--no-{key}"),
            (_, "true") => format!("--{key}"),
            _ => {
                let value = shlex::try_quote(value).unwrap_or_default();
                format!("--{} {value}", key.replace('_', "-"))
            }
        };
        let entry = |&(key, value): &(&str, &str)| match value {
            "true" | "false" => format!("{key} = {value}"),
            _ => format!("{key} = {value:?}"),
        };
        let flags = Vec::from_iter(settings.iter().map(flag)).join(" ");
        let entries = Vec::from_iter(settings.iter().map(entry)).join(", ");
        Self {
            what: what.into(),
            option: format!("{flags} (in a suite, {entries})"),
        }
    }
}

impl Evidence {
    /// Only the usual reading explains this. It outweighs everything else.
    fn rules_out(mut self, found: bool) -> Self {
        self.ruled_out |= found;
        self
    }

    /// Only the rival reading explains this.
    fn settles(mut self, found: bool) -> Self {
        self.settled |= found;
        self
    }

    /// The rival reading explains this, and the usual one needs a coincidence.
    fn suggests(mut self, found: bool, clause: &'static str) -> Self {
        self.hint = self.hint.or(found.then_some(clause));
        self
    }

    /// Whether the rival reading is right. Where both are plausible, refuses and names them, the
    /// usual one first.
    fn weigh(
        self,
        (text, line): (&Text, usize),
        subject: &str,
        readings: impl FnOnce() -> [Reading; 2],
    ) -> Result<bool, ReadError> {
        match self.hint {
            Some(hint) if !self.ruled_out && !self.settled => {
                let [usual, rival] = readings();
                Err(text.error(
                    line,
                    format!(
                        "{subject} could be {} or {}, as {hint}",
                        usual.what, rival.what
                    ),
                    format!(
                        "for the first set {}, and for the second {}",
                        usual.option, rival.option
                    ),
                ))
            }
            _ => Ok(self.settled && !self.ruled_out),
        }
    }
}
