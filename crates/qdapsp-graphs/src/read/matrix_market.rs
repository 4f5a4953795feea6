//! Matrix Market. The entry in row i and column j is the arc from i to j.

use super::dense::{self, MatrixPart};
use super::guess::size_in_comment;
use super::intake::{IGNORE_WEIGHTS, Intake};
use crate::ReadError;
use crate::decimal::Decimal;
use crate::note::Remark;
use crate::read_error::quoted;

struct Banner {
    dense: bool,
    /// How many numbers make an entry's value: none in a pattern, and two if it is complex.
    parts: usize,
    mirrored: bool,
    skew: bool,
}

pub(super) fn read(intake: &mut Intake) -> Result<(), ReadError> {
    let mut lines = intake.text.lines();
    let (number, first) = lines.next().unwrap_or_default();
    intake.line = number;
    let banner = Banner::parse(intake, first)?;
    if banner.mirrored {
        intake.always_undirected();
    }
    let commented = size_in_comment(lines.clone().map(|(_, line)| line)).filter(|_| !banner.dense);
    let mut lines = lines.filter(|(_, line)| !line.starts_with(['%', '#']));
    if let Some([nodes, entries]) = commented {
        intake.number_nodes(nodes)?;
        return coordinates(intake, &banner, entries, lines);
    }
    let (number, size) = lines.next().unwrap_or((number, ""));
    intake.line = number;
    let (rows, columns, entries) = match Vec::from_iter(size.split_whitespace().take(4))[..] {
        [rows, columns] if banner.dense => (rows, columns, None),
        [rows, columns, entries] if !banner.dense => (rows, columns, Some(entries)),
        _ => {
            let form = if banner.dense {
                "ROWS COLUMNS"
            } else {
                "ROWS COLUMNS ENTRIES"
            };
            let remedy = format!("write `{form}` after the comments");
            return Err(intake.error("the matrix has no size line", remedy));
        }
    };
    let (size, width) = (
        intake.number_nodes(rows)?,
        intake.count(columns, "columns")?,
    );
    if size as u64 != width {
        let cause = format!("the matrix is {size} by {width}, so it is not square");
        return Err(intake.error(cause, "give each node a row and a column"));
    }
    match entries {
        Some(entries) => coordinates(intake, &banner, entries, lines),
        None => array(intake, &banner, lines),
    }
}

impl Banner {
    fn parse(intake: &Intake, line: &str) -> Result<Self, ReadError> {
        let words = line.trim_start_matches('%').split_whitespace().take(6);
        let words = Vec::from_iter(words.map(str::to_lowercase));
        let unknown = || {
            intake.error(
                format!("{} is not a Matrix Market banner", quoted(line)),
                "start with a line such as `%%MatrixMarket matrix coordinate real general`, or set \
                 --format (in a suite, format = \"…\")",
            )
        };
        let [
            "matrixmarket",
            "matrix",
            layout @ ("coordinate" | "array"),
            field,
            symmetry,
        ] = Vec::from_iter(words.iter().map(String::as_str))[..]
        else {
            return Err(unknown());
        };
        let parts = match field {
            "pattern" if layout == "coordinate" => 0,
            "real" | "double" | "integer" | "unsigned-integer" => 1,
            "complex" => 2,
            _ => return Err(unknown()),
        };
        let (mirrored, skew) = match symmetry {
            "general" => (false, false),
            "symmetric" | "hermitian" => (true, false),
            "skew-symmetric" => (true, true),
            _ => return Err(unknown()),
        };
        let remedy = format!("save a real matrix without negative entries, or {IGNORE_WEIGHTS}");
        match (intake.options.unit_weights(), parts, skew) {
            (false, 2, _) => Err(intake.error("complex numbers cannot be weights", remedy)),
            (false, 1, true) => {
                Err(intake.error("half of a skew-symmetric matrix is negative", remedy))
            }
            _ => Ok(Self {
                dense: layout == "array",
                parts,
                mirrored,
                skew,
            }),
        }
    }
}

fn coordinates<'a>(
    intake: &mut Intake,
    banner: &Banner,
    promised: &str,
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<(), ReadError> {
    let promised = intake.count(promised, "entries")?;
    intake.check_arcs(promised)?;
    let mut found = 0;
    for (number, line) in lines {
        intake.line = number;
        let mut words = line.split_whitespace();
        let words: [_; 5] = std::array::from_fn(|_| words.next());
        let complete = words.iter().flatten().count() == 2 + banner.parts;
        let ([Some(row), Some(column), value, ..], true) = (words, complete) else {
            let form = [
                "ROW COLUMN",
                "ROW COLUMN VALUE",
                "ROW COLUMN REAL IMAGINARY",
            ][banner.parts];
            let cause = format!("{} is not an entry of this matrix", quoted(line));
            return Err(intake.error(cause, format!("write `{form}`, or correct the banner")));
        };
        let ends = [intake.numbered_node(row)?, intake.numbered_node(column)?];
        let weight = value.map_or(Ok(Decimal::ONE), |value| intake.weight(value))?;
        intake.add(ends, weight, banner.mirrored)?;
        found += 1;
    }
    if (found as u64) < promised {
        return Err(dense::cut_short(intake, found, promised));
    }
    intake.check_count("entries", promised, found);
    Ok(())
}

/// An array has no other way to leave an arc out than 0, so that is what 0 means.
fn array<'a>(
    intake: &mut Intake,
    banner: &Banner,
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<(), ReadError> {
    // The columns of a lower triangle, one after another, are the rows of an upper one.
    let part = match banner.mirrored {
        true => MatrixPart::Upper {
            diagonal: !banner.skew,
        },
        false => MatrixPart::Full,
    };
    let mut zeros = 0;
    let visit = |intake: &mut Intake, [column, row]: [_; 2], entry: &str| {
        let is_zero = |part| Decimal::parse(&intake.pointed(part)) == Ok(Decimal::whole(0));
        if entry.split_whitespace().all(is_zero) {
            zeros += usize::from(row != column);
            return Ok(());
        }
        intake.add([row, column], intake.weight(entry)?, banner.mirrored)
    };
    match banner.parts {
        1 => dense::read(intake, part, dense::words(lines), visit)?,
        _ => dense::read(intake, part, lines, visit)?,
    }
    if zeros > 0 {
        intake.note(Remark::DenseZeros(zeros));
    }
    Ok(())
}
