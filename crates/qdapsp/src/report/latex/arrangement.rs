//! How a table fits a line without shrinking. Cells break into lines first. Then the groups' names
//! move above their rows, and at last the columns are dealt to several tables.

use crate::figures::text::Text;
use crate::figures::text_width;
use crate::report::document::{Cell, Table};

/// On each side of a column, in points.
pub(super) const PADDING: f64 = 3.0;
/// At this size the embedded font is at least as wide as Computer Modern at 8 pt.
const FONT_SIZE: f64 = 8.3;

/// Some of a table's columns, side by side.
pub(super) struct Arrangement {
    /// Whether the groups' names stand above their rows, which saves their column.
    pub names_above: bool,
    /// Whether there is space between the groups.
    pub spaced: bool,
    pub columns: Vec<Column>,
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    /// In the table.
    pub place: usize,
    pub numeric: bool,
    pub width: f64,
    /// The width at which no cell but the heading breaks, and that at which none does.
    comfortable: [f64; 2],
}

impl Column {
    /// As narrow as it can be read.
    fn narrowest(table: &Table, place: usize) -> Self {
        let heading = &table.columns[place].heading;
        let texts = || table.groups.iter().flatten().flat_map(|row| &row[place].0);
        let longest = texts().map(width).fold(0.0, f64::max);
        let words = texts().chain([heading]).flat_map(Text::words);
        let word = words.map(|word| width(&word)).fold(0.0, f64::max);
        Self {
            place,
            numeric: table.columns[place].numeric,
            // The longer the text, the wider its column, so that no row gets very tall.
            width: word.max(longest.min(5.0 * longest.sqrt())),
            comfortable: [longest.max(word), longest.max(width(heading))],
        }
    }
}

impl Arrangement {
    pub(super) fn parts(table: &Table, line_width: f64) -> Vec<Self> {
        let places = 0..table.columns.len();
        let mut columns = Vec::from_iter(places.map(|place| Column::narrowest(table, place)));
        let grouped = table.groups.iter().any(|group| group.len() > 1);
        let needed = |column: &Column| {
            if grouped {
                column.comfortable[0]
            } else {
                column.width
            }
        };
        let names_above = columns.len() > 1 && across(columns.iter().map(needed)) > line_width;
        // Each part repeats the columns that tell the rows apart.
        let keys = (1 + usize::from(grouped)).min(columns.len());
        let rest = columns.split_off(keys);
        columns.drain(..usize::from(names_above));
        let dealt = |count: usize| {
            let chunks = rest.chunks(rest.len().div_ceil(count).max(1));
            Vec::from_iter(chunks.map(|own| [&columns, own].concat()))
        };
        let fits = |part: &Vec<Column>| across(part.iter().map(|it| it.width)) <= line_width;
        let count = (1..rest.len()).find(|count| dealt(*count).iter().all(fits));
        let parts = match rest.is_empty() {
            true => vec![columns.clone()],
            false => dealt(count.unwrap_or(rest.len())),
        };
        let arranged = |columns| {
            let mut part = Self {
                names_above,
                spaced: true,
                columns,
            };
            part.widen(line_width);
            let mut rows = table.groups.iter().flatten();
            part.spaced = grouped || names_above || rows.any(|row| part.lines(row) > 1);
            part
        };
        parts.into_iter().map(arranged).collect()
    }

    /// The spare room goes to each number that then needs no second line, then to the words, and
    /// last to the headings.
    fn widen(&mut self, line_width: f64) {
        let mut spare = (line_width - self.width()).max(0.0);
        for column in self.columns.iter_mut().filter(|column| column.numeric) {
            let lacking = column.comfortable[0] - column.width;
            if lacking <= spare {
                (column.width, spare) = (column.comfortable[0], spare - lacking);
            }
        }
        for stage in 0..2 {
            let lacking = |it: &Column| match it.numeric && stage == 0 {
                true => 0.0,
                false => it.comfortable[stage] - it.width,
            };
            let all: f64 = self.columns.iter().map(lacking).sum();
            let share = if all > spare { spare / all } else { 1.0 };
            (self.columns.iter_mut()).for_each(|column| column.width += share * lacking(column));
            spare -= share * all;
        }
    }

    pub(super) fn width(&self) -> f64 {
        across(self.columns.iter().map(|column| column.width))
    }

    pub(super) fn lines(&self, row: &[Cell]) -> usize {
        let of_column = |column: &Column| broken(&row[column.place], column.width).len();
        self.columns.iter().map(of_column).max().unwrap_or(0).max(1)
    }
}

fn across(widths: impl Iterator<Item = f64>) -> f64 {
    widths.map(|width| width + 2.0 * PADDING).sum::<f64>() - 2.0 * PADDING - 1e-6
}

/// A cell's paragraphs in lines of at most this width, as far as their words allow.
pub(super) fn broken(cell: &Cell, room: f64) -> Vec<Text> {
    let mut lines: Vec<Text> = Vec::new();
    for paragraph in &cell.0 {
        for (place, word) in paragraph.words().into_iter().enumerate() {
            match lines.last_mut() {
                Some(line) if place > 0 && width(&(line.clone() + word.clone())) <= room + 1e-3 => {
                    *line = line.clone() + word;
                }
                _ => lines.push(word),
            }
        }
    }
    lines.into_iter().map(Text::trim_end).collect()
}

fn width(text: &Text) -> f64 {
    text_width(&text.clone().trim_end(), FONT_SIZE)
}
