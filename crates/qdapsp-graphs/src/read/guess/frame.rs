//! Where in a table a matrix could stand, by the lengths of its rows and by its labels.

use super::margins::{self, Margins, are_words, only_count};
use super::values::counts_from;
use crate::ReadError;
use crate::limits::MAX_COLUMNS;
use crate::names::unguarded;
use crate::text::number::is_number;
use crate::text::{Delimiter, Table, TextRow, trim};

/// The most rows above a matrix's entries.
const MOST_ABOVE: usize = 30;

/// A matrix's place in a table.
pub(in crate::read) struct Frame {
    /// The node of each row, and of each column.
    pub(in crate::read) nodes: [Vec<String>; 2],
    /// The line of each row.
    lines: Vec<usize>,
    /// The table's column with the first entries.
    left: usize,
    /// Whether the rows end at the diagonal.
    pub(super) triangular: bool,
    pub(super) margins: Margins,
    pub(super) header: Option<Header>,
    pub(super) labelled: bool,
    /// Whether the first column of entries counts the rows.
    pub(super) starts_with_row_numbers: bool,
    /// Whether rows of empty cells count, which takes a blank diagonal.
    pub(super) has_empty_rows: bool,
}

pub(super) struct Header {
    pub(super) line: usize,
    /// What stands above the rows' labels.
    pub(super) corner: String,
    pub(super) labels: Vec<String>,
}

/// What matters of a row. A whole matrix's cells would take too much memory.
struct RowOutline {
    line: usize,
    cells: usize,
    /// The number of cells before the first that is filled, and up to the last.
    indent: usize,
    width: usize,
    first: String,
}

impl RowOutline {
    fn is_filled(&self) -> bool {
        self.width > 0
    }
}

fn label(cell: &str) -> String {
    unguarded(trim(cell)).to_owned()
}

impl Frame {
    /// The line on which the matrix starts.
    pub(in crate::read) fn line(&self) -> usize {
        self.header
            .as_ref()
            .map_or(self.lines[0], |header| header.line)
    }

    /// Shows `visit` each entry with its line, its row and its column.
    pub(in crate::read) fn entries(
        &self,
        table: &Table,
        mut visit: impl FnMut(usize, [usize; 2], &str) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut place = 0;
        table.scan_grid(|row| {
            if row.line == self.lines[place] {
                for column in 0..self.nodes[1].len().min(row.cells.len() - self.left) {
                    visit(
                        row.line,
                        [place, column],
                        trim(row.cell(self.left + column)),
                    )?;
                }
                place += 1;
            }
            Ok(place < self.lines.len())
        })
    }

    /// Every frame that fits, the likeliest first.
    pub(super) fn all(table: &Table) -> Vec<Self> {
        let (mut rows, mut top_rows, mut filled) = (Vec::new(), Vec::new(), 0);
        let scanned = table.scan_grid(|row| {
            let indent = row.cells.iter().take_while(|cell| cell.is_empty()).count();
            filled += usize::from(row.width() > 0);
            if row.width() > 0 || rows.len() <= MAX_COLUMNS + MOST_ABOVE {
                let (line, cells, width) = (row.line, row.cells.len(), row.width());
                let first = label(row.cell(indent));
                rows.push(RowOutline {
                    line,
                    cells,
                    indent,
                    width,
                    first,
                });
            }
            if top_rows.len() < MOST_ABOVE {
                top_rows.push(row.clone());
            }
            Ok(filled <= MAX_COLUMNS + MOST_ABOVE)
        });
        let Some(last) = rows
            .iter()
            .rfind(|row| row.is_filled())
            .filter(|_| scanned.is_ok() && filled <= MAX_COLUMNS + MOST_ABOVE)
        else {
            return Vec::new();
        };
        let mut frames = Vec::new();
        for (top, row) in top_rows.iter().enumerate() {
            if row.width() > 0 {
                frames.extend(Self::starting_at(row, &rows[top..], table));
            } else if rows.iter().any(|row| row.is_filled() && row.indent == 0) {
                // Beside an empty first column, an empty first row would be a margin.
                frames.extend(Self::with_empty_rows(&Vec::from_iter(&rows[top..]), None));
            }
            let is_title = row.cells.len() != last.cells
                || row.filled().count() < 2 && !row.filled().any(is_number);
            if !is_title || frames.len() > 4 {
                break;
            }
        }
        frames
    }

    fn starting_at(top: &TextRow, rows: &[RowOutline], table: &Table) -> Vec<Self> {
        let all = Vec::from_iter(rows);
        let filled = Vec::from_iter(rows.iter().filter(|row| row.is_filled()));
        let margin = filled.iter().map(|row| row.indent).min().unwrap_or(0);
        let header = |left: usize, corner: &str| {
            let labels = Vec::from_iter((left..top.width()).map(|column| label(top.cell(column))));
            let (line, corner) = (top.line, corner.to_owned());
            Some(Header {
                line,
                corner,
                labels,
            })
        };
        let mut frames = vec![
            Self::fit(
                &filled[1..],
                header(margin + 1, top.cell(margin)),
                margin + 1,
                true,
            ),
            // R's `write.table` leaves the corner out.
            Self::fit(&filled[1..], header(margin, ""), margin + 1, true).filter(|frame| {
                let above = frame
                    .header
                    .as_ref()
                    .map_or(&[][..], |header| &header.labels);
                let square = matches!(frame.margins, Margins::One | Margins::Matching);
                are_words(above) || square && above.len() > 2
            }),
            Self::with_empty_rows(&all[1..], header(0, "")),
            Self::fit(&filled[1..], header(margin, ""), margin, false),
            Self::with_empty_rows(&all, None),
            Self::fit(&filled, None, 0, false),
            Self::fit(&filled, None, margin + 1, true),
            Self::fit(&filled, None, margin, false).filter(|_| margin > 0),
        ];
        for frame in frames.iter_mut().flatten() {
            frame.take_names_from_comment(table);
        }
        frames.into_iter().flatten().collect()
    }

    fn with_empty_rows(rows: &[&RowOutline], header: Option<Header>) -> Option<Self> {
        let frame = Self::fit(rows, header, 0, false)?;
        rows.iter().any(|row| !row.is_filled()).then_some(Self {
            has_empty_rows: true,
            ..frame
        })
    }

    fn fit(
        rows: &[&RowOutline],
        header: Option<Header>,
        left: usize,
        labelled: bool,
    ) -> Option<Self> {
        let width = header
            .as_ref()
            .map_or(rows.len(), |header| header.labels.len());
        let full = rows
            .iter()
            .all(|row| row.cells >= left + width && row.width <= left + width);
        let ends_at = |extra: usize| {
            (0..)
                .zip(rows)
                .all(|(place, row)| row.cells == left + place + extra)
        };
        let triangular = rows.len() == width && width > 2 && (ends_at(1) || labelled && ends_at(0));
        if width < 2
            || rows.len() < 2
            || !(full || triangular)
            || labelled && rows.iter().any(|row| row.indent + 1 != left)
        {
            return None;
        }
        let labels = labelled.then(|| Vec::from_iter(rows.iter().map(|row| row.first.clone())));
        // Alone on a margin, other numbers are rather entries.
        if let (Some(labels), None) = (&labels, &header)
            && !are_words(labels)
            && !only_count(labels)
        {
            return None;
        }
        let above = header.as_ref().map(|header| header.labels.clone());
        let (margins, nodes) = margins::nodes(labels, above, [rows.len(), width])?;
        Some(Self {
            nodes,
            lines: rows.iter().map(|row| row.line).collect(),
            left,
            triangular,
            margins,
            header,
            labelled,
            starts_with_row_numbers: !labelled
                && rows.len() > 3
                && counts_from(&Vec::from_iter(rows.iter().map(|row| &row.first))).is_some(),
            has_empty_rows: false,
        })
    }

    /// NumPy's `savetxt` puts its header in a comment. A few words there are rather a title.
    fn take_names_from_comment(&mut self, table: &Table) {
        let (labels, size) = (
            Vec::from_iter(table.comment().filled().map(label)),
            self.lines.len(),
        );
        if self.margins == Margins::Absent
            && labels.len() == size
            && (table.delimiter() != Delimiter::Spaces || size > 8)
            && let Some((_, nodes)) = margins::nodes(None, Some(labels), [size; 2])
        {
            self.nodes = nodes;
        }
    }
}
