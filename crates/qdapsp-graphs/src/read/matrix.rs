//! A matrix as NumPy, pandas, R and spreadsheets save it. Arcs lead from rows to columns.

use super::guess::{EntryKind, EntrySurvey, Frame, NoArc, is_half};
use super::intake::Intake;
use crate::decimal::Decimal;
use crate::note::Remark;
use crate::read_error::quoted;
use crate::text::Table;
use crate::text::number::{SET_DECIMAL, plain, usual_mark};
use crate::{Node, ReadError};

pub(super) fn read(
    intake: &mut Intake,
    table: &Table,
    frame: &Frame,
    survey: &EntrySurvey,
) -> Result<(), ReadError> {
    intake.line = frame.line();
    let both_ways = is_half(frame, survey, intake)?;
    let no_arc = NoArc::of(survey, intake)?;
    let mut nodes = |names: &[String]| -> Result<Vec<Node>, ReadError> {
        names.iter().map(|name| intake.named_node(name)).collect()
    };
    let (rows, columns) = (nodes(&frame.nodes[0])?, nodes(&frame.nodes[1])?);
    let evident_mark = intake.options.decimal.or(survey.decimal_mark);

    frame.entries(table, |line, [row, column], entry| {
        intake.line = line;
        let ends = [rows[row], columns[column]];
        let weight = match EntryKind::of(entry) {
            EntryKind::Absent | EntryKind::False => return Ok(()),
            EntryKind::True => Decimal::ONE,
            EntryKind::Zero if ends[0] == ends[1] || no_arc.matches("0") => return Ok(()),
            EntryKind::Zero => intake.plain_weight("0")?,
            // The diagonal is a filler, whatever it holds.
            _ if ends[0] == ends[1] => Decimal::ONE,
            EntryKind::Word => {
                let cause = format!("the entry {} is not a number", quoted(entry));
                return Err(intake.error(
                    cause,
                    "write a plain number, or a blank, inf or NA for no arc",
                ));
            }
            EntryKind::Number => {
                let unmarked = (!entry.contains(['.', ','])).then_some('.');
                let mark = evident_mark
                    .or(unmarked)
                    .or_else(|| usual_mark(entry, table.delimiter()));
                let number = mark.and_then(|mark| plain(entry, mark)).ok_or_else(|| {
                    intake.error(
                        format!("{} may have decimals or thousands", quoted(entry)),
                        SET_DECIMAL,
                    )
                })?;
                if no_arc.matches(&number) {
                    return Ok(());
                } else if number.parse() == Ok(-1.0) {
                    let remedy =
                        "if it means no arc, set --no-arc -1 (in a suite, no_arc = \"-1\")";
                    return Err(intake.error("the entry -1 is negative", remedy));
                }
                intake.plain_weight(&number)?
            }
        };
        intake.add(ends, weight, both_ways)
    })?;

    let (nodes, absent) = (intake.listing.names.len(), no_arc.describe(survey));
    intake.note(Remark::Matrix { nodes, absent });
    intake.listing.if_one_way = intake
        .options
        .undirected
        .is_none()
        .then_some(Remark::OneWayMatrix);
    Ok(())
}
