//! A table's first rows, and the delimiter that splits them best.

use super::number::is_number;
use super::records::{BadRow, Delimiter, RowSplitter, TextRow};

pub(super) const SAMPLE_ROWS: usize = 200;

/// In order of preference: a table with semicolons may have a decimal comma in every row.
pub(super) const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b'|'),
    Delimiter::Byte(b','),
    Delimiter::Spaces,
];

pub(super) struct FirstRows<'a> {
    pub(super) delimiter: Delimiter,
    pub(super) rows: Vec<TextRow<'a>>,
    /// Whether the rows end at one with too many cells, which at least shows the delimiter.
    too_wide: bool,
}

impl<'a> FirstRows<'a> {
    pub(super) fn of(mut records: RowSplitter<'a>) -> Self {
        let delimiter = records.delimiter;
        let (mut rows, mut row) = (Vec::new(), TextRow::default());
        let mut next = Ok(true);
        while rows.len() < SAMPLE_ROWS {
            next = records.next(&mut row);
            if !matches!(next, Ok(true)) {
                break;
            }
            rows.push(std::mem::take(&mut row));
        }
        Self {
            delimiter,
            rows,
            too_wide: matches!(next, Err(BadRow::TooWide)),
        }
    }

    /// The split that shows a familiar header, or else the most rows of one length.
    pub(super) fn best(
        samples: [Self; DELIMITERS.len()],
        is_headed: impl Fn(&Self) -> bool,
    ) -> Self {
        let spaced = &samples[DELIMITERS.len() - 1];
        let score = |sample: &Self| {
            let lengths = sample.rows.iter().map(|row| row.cells.len());
            let regular = commonest(lengths).1;
            (
                is_headed(sample),
                !sample.is_incidental(spaced) && regular > 0,
                regular,
                sample.too_wide,
            )
        };
        let scores = samples.each_ref().map(score);
        let best = scores
            .into_iter()
            .zip(samples)
            .rev()
            .max_by_key(|(score, _)| *score);
        best.expect("there are delimiters").1
    }

    /// Whether the commas or tabs are only those of `a b 2,5`, `(0, 1) (1, 1)` or `1⇥2 5`.
    fn is_incidental(&self, spaced: &Self) -> bool {
        let every_row = |test: &dyn Fn(&TextRow) -> bool| {
            spaced
                .rows
                .iter()
                .all(|row| row.cells.len() >= 3 && test(row))
        };
        let is_tuple = |cell: &str| cell.starts_with('(') && cell.ends_with(')');
        let joins_tuples = |row: &TextRow| is_tuple(row.cell(0)) && is_tuple(row.cell(1));
        match self.delimiter {
            Delimiter::Spaces => false,
            Delimiter::Byte(b',') if spaced.rows.iter().all(joins_tuples) => true,
            Delimiter::Byte(b'\t') => {
                self.rows
                    .iter()
                    .any(|row| row.filled().any(|cell| cell.contains(' ')))
                    && every_row(&|row| row.cells.len() == 3 && row.filled().all(is_number))
                    && self.rows.iter().all(|row| row.cells.len() < 3)
            }
            Delimiter::Byte(byte) => every_row(&|row| {
                row.filled()
                    .take(2)
                    .all(|cell| !cell.contains(char::from(byte)))
                    && row.filled().skip(2).all(is_value)
            }),
        }
    }
}

/// The commonest of the lengths above 1, and how often it comes.
fn commonest(lengths: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut lengths = Vec::from_iter(lengths.filter(|&length| length > 1));
    lengths.sort_unstable();
    let runs = lengths.chunk_by(|one, other| one == other);
    runs.max_by_key(|run| run.len())
        .map_or((1, 0), |run| (run[0], run.len()))
}

pub(super) fn usual_width(rows: &[TextRow]) -> usize {
    commonest(rows.iter().map(TextRow::width)).0
}

pub(super) fn is_value(cell: &str) -> bool {
    is_number(cell) || cell.starts_with('{')
}
