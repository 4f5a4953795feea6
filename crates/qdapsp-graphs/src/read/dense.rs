//! Dense matrices, as Matrix Market and TSPLIB list them: a run of numbers that ignores line ends.

use super::intake::Intake;
use crate::{Node, ReadError};

/// Which cells of each row are listed. A triangle stands for a symmetric matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MatrixPart {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

impl MatrixPart {
    pub(super) fn cells(self, size: usize) -> impl Iterator<Item = [Node; 2]> {
        (0..size).flat_map(move |row| {
            let columns = match self {
                Self::Full => 0..size,
                Self::Upper { diagonal } => row + usize::from(!diagonal)..size,
                Self::Lower { diagonal } => 0..row + usize::from(diagonal),
            };
            columns.map(move |column| [row, column].map(Node::new))
        })
    }

    fn cell_count(self, size: usize) -> usize {
        match self {
            Self::Full => size * size,
            Self::Upper { diagonal } | Self::Lower { diagonal } => {
                size * (size - 1) / 2 + if diagonal { size } else { 0 }
            }
        }
    }
}

/// Hands each cell and its text to `visit`. A wrong count would shift every row, so it is refused.
pub(super) fn read<'a>(
    intake: &mut Intake,
    part: MatrixPart,
    mut entries: impl Iterator<Item = (usize, &'a str)>,
    mut visit: impl FnMut(&mut Intake, [Node; 2], &'a str) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let size = intake.listing.names.len();
    let needed = part.cell_count(size);
    for (found, cell) in part.cells(size).enumerate() {
        let (line, entry) = entries
            .next()
            .ok_or_else(|| cut_short(intake, found, needed as u64))?;
        intake.line = line;
        visit(intake, cell, entry)?;
    }
    entries.next().map_or(Ok(()), |(line, _)| {
        let cause = format!("the matrix has more than its {needed} entries");
        Err(intake
            .text
            .error(line, cause, "correct the size or the layout in the header"))
    })
}

pub(super) fn cut_short(intake: &Intake, found: usize, needed: u64) -> ReadError {
    intake.error(
        format!("the matrix is cut short after {found} of its {needed} entries"),
        "copy the whole file again, or correct the header",
    )
}

/// Each word of some numbered lines, with its line's number.
pub(super) fn words<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> impl Iterator<Item = (usize, &'a str)> {
    lines.flat_map(|(number, line)| line.split_whitespace().map(move |word| (number, word)))
}
