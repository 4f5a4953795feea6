//! Which of a matrix's entries mean that there is no arc.

use super::entries::{EntryKind, EntrySurvey, Tally};
use super::frame::Frame;
use super::{Evidence, Reading};
use crate::ReadError;
use crate::read::intake::Intake;
use crate::read_error::quoted;

/// The number that means no arc, besides the entries that are absent.
#[derive(Clone, Copy)]
pub(in crate::read) struct NoArc(Option<f64>);

/// Whether one half is all blank and the other has no blank.
fn is_triangle(entries: &EntrySurvey) -> bool {
    let [lower, upper] = entries.halves;
    let only = |filled: Tally, blank: Tally| {
        filled.absent == 0 && blank.absent == blank.all && blank.all == filled.all
    };
    let infinite = entries
        .spellings
        .iter()
        .any(|entry| entry.to_lowercase().contains(['i', '∞', 's']));
    lower.all >= 3 && !infinite && (only(lower, upper) || only(upper, lower))
}

/// Whether the matrix is half of a symmetric one, as a table of road distances is.
pub(in crate::read) fn is_half(
    frame: &Frame,
    entries: &EntrySurvey,
    intake: &Intake,
) -> Result<bool, ReadError> {
    Evidence::default()
        .rules_out(intake.options.undirected.is_some())
        .settles(frame.triangular)
        .suggests(is_triangle(entries), "just one of its triangles is filled")
        .weigh(intake.place(), "this matrix", || {
            [
                Reading::new("a graph with arcs one way", &[("undirected", "false")]),
                Reading::new("half of a symmetric one", &[("undirected", "true")]),
            ]
        })
}

impl NoArc {
    pub(in crate::read) fn of(entries: &EntrySurvey, intake: &Intake) -> Result<Self, ReadError> {
        if let Some(given) = &intake.options.no_arc {
            return match (EntryKind::of(given.trim()), intake.pointed(given.trim()).parse()) {
                (EntryKind::Absent, _) => Ok(Self(None)),
                (_, Ok(number)) => Ok(Self(Some(number))),
                _ => Err(intake.text.error(
                    None,
                    format!("{} cannot stand for no arc", quoted(given)),
                    "set --no-arc to a number such as 0 or -1, or to inf (in a suite, no_arc = \"0\")",
                )),
            };
        }
        let readings = |number: &str| {
            [
                Reading::new("an arc's weight", &[("no_arc", "inf")]),
                Reading::new("no arc", &[("no_arc", number)]),
            ]
        };
        let [lower, upper] = entries.halves;
        let marks_gaps = lower.absent + upper.absent > 0 && !is_triangle(entries);
        let [largest, next] = entries.largest;
        let far_above =
            largest >= 999.0 && largest > 10.0 * next && next > 0.0 && entries.largest_count > 1;
        Evidence::default()
            .rules_out(marks_gaps)
            .suggests(
                far_above && is_a_ceiling(largest),
                "it is far above all other entries",
            )
            .weigh(intake.place(), &format!("the entry {largest}"), || {
                readings(&largest.to_string())
            })?;
        let marks_others = lower.absent + upper.absent + entries.diagonal.absent > 0;
        let zero_is_no_arc = Evidence::default()
            .rules_out(marks_gaps || lower.zeros + upper.zeros == 0)
            .settles(!marks_others)
            .suggests(
                true,
                "blank, inf or NA fills only the diagonal or one triangle",
            )
            .weigh(intake.place(), "the entry 0", || readings("0"))?;
        Ok(Self(zero_is_no_arc.then_some(0.0)))
    }

    /// `number` has a decimal point.
    pub(in crate::read) fn matches(self, number: &str) -> bool {
        self.0.is_some_and(|no_arc| number.parse() == Ok(no_arc))
    }

    /// Says which rule applied.
    pub(in crate::read) fn describe(self, entries: &EntrySurvey) -> String {
        let spelled = |entry: &String| {
            if entry.is_empty() {
                "a blank".to_owned()
            } else {
                quoted(entry)
            }
        };
        let mut marks = Vec::from_iter(entries.spellings.iter().map(spelled));
        marks.extend(self.0.map(|number| number.to_string()));
        let has_zeros = entries.halves.iter().any(|half| half.zeros > 0);
        match (marks.join(" or "), self.0) {
            (marks, _) if marks.is_empty() => "every entry off the diagonal is an arc".to_owned(),
            (marks, Some(0.0)) => format!(
                "{marks} means no arc; for arcs of weight 0, set --no-arc inf (in a suite, no_arc = \"inf\")"
            ),
            (marks, _) if has_zeros => format!(
                "{marks} means no arc, and 0 an arc of weight 0; to change that, set --no-arc 0 (in a \
                 suite, no_arc = \"0\")"
            ),
            (marks, _) => format!("{marks} means no arc"),
        }
    }
}

/// Whether programs use this number for infinity: 9999, 10⁹, or an integer type's largest.
fn is_a_ceiling(number: f64) -> bool {
    let digits = format!("{number:.0}");
    digits.bytes().all(|digit| digit == b'9')
        || digits.trim_end_matches('0') == "1"
        || number >= 32767.0 && libm::log2(number + 1.0).fract() == 0.0
        || number >= 1e18
}
