//! Telling a table's title and header from its first rows.

use super::first_rows::{DELIMITERS, FirstRows, SAMPLE_ROWS, is_value, usual_width};
use super::number::{is_missing, is_number};
use super::preamble::Preamble;
use super::records::{Delimiter, RowSplitter, TextRow};
use super::trim;
use crate::ReadOptions;

const SAMPLE_BYTES: usize = 1 << 20;
const LONGEST_TITLE: usize = 30;

/// Whether there is a header, and how sure that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    /// The user said so, or it cannot be data.
    Certain,
    /// It has familiar names.
    Familiar,
    /// It has words above columns of numbers.
    Guessed,
    Absent,
}

/// What is known of a table before it is looked at.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) header: Option<bool>,
    pub(crate) delimiter: Option<Delimiter>,
    /// Whether `#` or `%` directly before a word starts a name, and no comment.
    pub(crate) marked_names: bool,
}

impl From<&ReadOptions> for Dialect {
    fn from(options: &ReadOptions) -> Self {
        Self {
            header: options.header,
            delimiter: None,
            marked_names: options.comments == Some(false),
        }
    }
}

#[derive(Clone)]
pub(super) struct TableLayout<'a> {
    pub(super) heading: Heading,
    /// Empty if there is none.
    pub(super) header: TextRow<'a>,
    pub(super) title_rows: usize,
    /// The first rows of data.
    pub(super) sample: Vec<TextRow<'a>>,
    /// Stands before the first row of data.
    pub(super) records: RowSplitter<'a>,
    /// Stands before the title.
    pub(super) start: RowSplitter<'a>,
    /// The cells of the last opening comment, where NumPy and SNAP put a header.
    pub(super) comment: TextRow<'a>,
}

/// A column's name without case, spaces or punctuation.
pub(crate) fn column_key(name: &str) -> String {
    let kept = name.chars().filter(|c| c.is_alphanumeric()).take(200);
    kept.flat_map(char::to_lowercase).collect()
}

type Familiar<'f> = &'f dyn Fn(&str) -> bool;

impl<'a> TableLayout<'a> {
    pub(super) fn of(text: &'a str, dialect: Dialect, familiar: Familiar) -> Self {
        let (header, marked_names) = (dialect.header, dialect.marked_names);
        let Preamble {
            body,
            line,
            declared,
            last_comment,
        } = Preamble::of(text, marked_names);
        let start = &body[..body.floor_char_boundary(SAMPLE_BYTES)];
        let split =
            |delimiter| FirstRows::of(RowSplitter::new(start, line, delimiter, marked_names));
        let FirstRows {
            delimiter,
            mut rows,
            ..
        } = match declared.or(dialect.delimiter) {
            Some(delimiter) => split(delimiter),
            None => FirstRows::best(DELIMITERS.map(split), |split| {
                familiar_header(&split.rows, split.delimiter, familiar).is_some()
            }),
        };
        let (title_rows, mut heading) = find_header(&rows, delimiter, header, familiar);
        let above = title_rows + usize::from(heading != Heading::Absent);
        let sample = rows.split_off(above);
        let mut names = rows.into_iter().nth(title_rows).unwrap_or_default();
        let width = usual_width(&sample);

        let as_row = |text, line| {
            let mut rows = FirstRows::of(RowSplitter::new(text, line, delimiter, false)).rows;
            rows.pop().unwrap_or_default()
        };
        let comment = as_row(last_comment, line - 1);
        let names_the_columns = comment.width() == width && is_familiar(&comment, familiar);
        if heading == Heading::Absent && header.is_none() && names_the_columns {
            (names, heading) = (comment.clone(), Heading::Certain);
        } else if header == Some(true) && names.width() != width && names.filled().all(is_number) {
            // Counts above the table name no columns.
            (names, heading) = (TextRow::default(), Heading::Absent);
        }
        // R leaves its column of row numbers out of the header. Between commas, a surplus cell
        // is more likely half of a number.
        let numbered = |(row, number): (&TextRow, usize)| row.cell(0).parse() == Ok(number);
        if heading != Heading::Absent
            && names.cells.len() + 1 == width
            && delimiter != Delimiter::Byte(b',')
            && body.starts_with('"')
            && sample.iter().zip(1..).all(numbered)
        {
            names.cells.insert(0, "".into());
        }

        let start = RowSplitter::new(body, line, delimiter, marked_names);
        let mut records = start.clone();
        // The opening comments may be rows too, if they have as many cells.
        let preamble = (1..).zip(text[..text.len() - body.len()].lines());
        for (number, comment) in preamble.take(SAMPLE_ROWS).filter(|_| above == 0) {
            let rest = trim(comment).strip_prefix(['#', '%']);
            let rest = rest.filter(|rest| rest.starts_with(char::is_alphanumeric));
            if number != names.line && as_row(rest.unwrap_or(""), number).width() == width {
                records.commented_rows.add(number);
            }
        }
        for _ in 0..above {
            // These rows were split once already, for the sample.
            let _ = records.next(&mut TextRow::default());
        }
        Self {
            heading,
            header: names,
            title_rows,
            sample,
            records,
            start,
            comment,
        }
    }
}

fn is_familiar(row: &TextRow, familiar: Familiar) -> bool {
    // Commas split `a b {'cost': 1, 'time': 2}` into cells with familiar words.
    let is_data = |cell: &str| is_value(cell) || cell.contains("{'") || cell.contains("{\"");
    row.filled().filter(|cell| familiar(cell)).count() >= 2 && !row.filled().any(is_data)
}

/// The first row of familiar names, unless data comes before it.
fn familiar_header(rows: &[TextRow], delimiter: Delimiter, familiar: Familiar) -> Option<usize> {
    let place = (0..rows.len().min(LONGEST_TITLE)).find(|&place| {
        let (row, below) = (&rows[place], &rows[place + 1..]);
        // Spaces also split a title, such as "Roads from Bonn to Köln".
        let lined_up = || {
            let width = usual_width(below);
            width > 1
                && row.width().abs_diff(width) <= 1
                && !below
                    .first()
                    .is_some_and(|next| is_familiar(next, familiar))
        };
        is_familiar(row, familiar)
            && (delimiter != Delimiter::Spaces || below.is_empty() || lined_up())
    })?;
    // In a list of names alone, `start,end` may well be an arc.
    let (above, width) = (&rows[..place], rows[place].width());
    let numbers_below = rows[place..].iter().any(|row| row.filled().any(is_value));
    let data_above = above.iter().any(|row| row.filled().count() == width);
    // Two files that were joined have their second header below data, which is no title.
    let like_data = |row: &TextRow| {
        let alike =
            |next: &TextRow| (0..width).all(|c| is_value(row.cell(c)) == is_value(next.cell(c)));
        row.width() == width && row.filled().any(is_value) && rows.get(place + 1).is_some_and(alike)
    };
    ((numbers_below || !data_above) && !above.iter().any(like_data)).then_some(place)
}

/// The number of rows in the title, and whether a header follows them.
fn find_header(
    rows: &[TextRow],
    delimiter: Delimiter,
    header: Option<bool>,
    familiar: Familiar,
) -> (usize, Heading) {
    if header != Some(false)
        && let Some(place) = familiar_header(rows, delimiter, familiar)
    {
        return (
            place,
            header.map_or(Heading::Familiar, |_| Heading::Certain),
        );
    }
    let width = usual_width(rows);
    let later = &rows[rows.len() / 2..];
    let mostly_values = |&column: &usize| {
        2 * later
            .iter()
            .filter(|row| is_value(row.cell(column)))
            .count()
            > later.len()
    };
    let numeric = Vec::from_iter((0..width).filter(mostly_values));
    let has_words_for_numbers = |row: &TextRow| {
        let mut cells = numeric.iter().map(|&column| row.cell(column));
        cells.any(|cell| !is_value(cell) && !is_missing(cell))
    };
    let is_title = |row: &&TextRow| {
        let stray = row.width() != width && has_words_for_numbers(row) && !is_number(row.cell(0));
        row.filled().count() < 2 || stray
    };
    let title = rows.iter().take(LONGEST_TITLE).take_while(is_title).count();
    let Some(first) = rows.get(title).filter(|_| title < LONGEST_TITLE) else {
        return (0, Heading::Absent);
    };
    match header {
        Some(true) => (title, Heading::Certain),
        Some(false) => (title, Heading::Absent),
        None if is_pandas_default(first) => (title, Heading::Certain),
        None => {
            let is_header = |row: &TextRow| {
                row.width() == width && has_words_for_numbers(row) && !row.filled().any(is_value)
            };
            // Between the title and the header may stand lines such as `Year;2020`.
            let narrow = |row: &&TextRow| row.width() < width;
            let place = title
                + rows[title..]
                    .iter()
                    .take(LONGEST_TITLE)
                    .take_while(narrow)
                    .count();
            match rows.get(place).is_some_and(is_header) {
                true => (place, Heading::Guessed),
                false => (title, Heading::Absent),
            }
        }
    }
}

/// `,0,1,2`: a data frame with an index and no column names.
fn is_pandas_default(row: &TextRow) -> bool {
    let counts = |(cell, number): (&str, usize)| cell.parse() == Ok(number);
    row.cell(0).is_empty() && row.width() > 3 && row.filled().zip(0..).all(counts)
}
