//! Numbers with a decimal point or comma, and perhaps with grouped thousands.

use std::borrow::Cow;

use super::records::Delimiter;
use crate::decimal::{Decimal, NotAWeight};

const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

pub(crate) const SET_DECIMAL: &str =
    "set the decimal mark with --decimal . or --decimal , (in a suite, decimal = \",\")";

/// The number with a decimal point and no grouping, unless its groups are not thousands.
pub(crate) fn plain(text: &str, mark: char) -> Option<Cow<'_, str>> {
    let other = if mark == ',' { '.' } else { ',' };
    let groups = |c: char| c == other || GROUP_MARKS.contains(&c);
    if !text.contains(groups) {
        let has_comma = mark == ',' && text.contains(',');
        return Some(if has_comma {
            text.replace(',', ".").into()
        } else {
            text.into()
        });
    }
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let mut parts = whole.trim_start_matches(['+', '-', '−']).split(groups);
    let first = parts.next()?;
    let grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && parts.all(|part| part.len() == 3 && part.bytes().all(|b| b.is_ascii_digit()));
    let point = if fraction.is_empty() { "" } else { "." };
    (grouped && !fraction.contains(groups))
        .then(|| format!("{}{point}{fraction}", whole.replace(groups, "")).into())
}

fn reads_with(text: &str, mark: char) -> bool {
    plain(text, mark).is_some_and(|plain| Decimal::parse(&plain) != Err(NotAWeight::Malformed))
}

/// Whether the text is a number under either mark. `nan` and negative numbers are.
pub(crate) fn is_number(text: &str) -> bool {
    reads_with(text, '.') || reads_with(text, ',')
}

/// The decimal mark, if only one makes a number of the text: `1,5` tells, but `1,500` does not.
pub(crate) fn evident_mark(text: &str) -> Option<char> {
    if !text.contains(['.', ',']) {
        return None;
    }
    match (reads_with(text, '.'), reads_with(text, ',')) {
        (true, false) => Some('.'),
        (false, true) => Some(','),
        _ => None,
    }
}

/// The mark of a number such as `1,500` that no other one explains, if it is the delimiter's usual one.
pub(crate) fn usual_mark(text: &str, delimiter: Delimiter) -> Option<char> {
    let between_semicolons = delimiter == Delimiter::Byte(b';');
    Some(if between_semicolons { ',' } else { '.' }).filter(|&mark| text.contains(mark))
}

/// Whether the text is how a spreadsheet, R, pandas or a database writes a missing value.
pub(crate) fn is_missing(text: &str) -> bool {
    let words = ["", "na", "n/a", "#n/a", "<na>", "null", "none", "-", "?"];
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
