//! How a table fits a line without shrinking. Cells break into lines first. Then the names in the first
//! columns move above their rows, and at last the columns are dealt to several tables.

use crate::figures::text::Text;
use crate::figures::text_width;
use crate::report::document::{Cell, Table};

/// On each side of a column, in points.
pub(super) const PADDING: f64 = 3.0;
/// At this size the embedded font is at least as wide as Computer Modern at 8 pt.
const FONT_SIZE: f64 = 8.5;
/// Computer Modern's italics are so much wider.
const ITALIC_WIDTH: f64 = 1.1;

/// Shorter words and names never break, in points.
const SHORT: f64 = 45.0;

/// Some of a table's columns, side by side.
pub(super) struct Arrangement {
    /// So many of the first columns have lines of their own above the others.
    pub above: usize,
    /// Whether there is space between the groups.
    pub spaced: bool,
    pub columns: Vec<Column>,
    line_width: f64,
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
            width: word.max(longest.min(if longest < SHORT {
                SHORT
            } else {
                3.5 * longest.sqrt()
            })),
            comfortable: [longest.max(word), longest.max(width(heading))],
        }
    }
}

impl Arrangement {
    pub(super) fn parts(table: &Table, line_width: f64) -> Vec<Self> {
        let places = 0..table.columns.len();
        let all = Vec::from_iter(places.map(|place| Column::narrowest(table, place)));
        let grouped = table.groups.iter().any(|group| group.len() > 1);
        let at_ease = |column: &Column| match grouped {
            true => column.comfortable[0],
            false => column.comfortable[0].min(2.0 * column.width),
        };
        let mut above = usize::from(all.len() > 1 && across(all.iter().map(at_ease)) > line_width);
        // Each part repeats the columns that tell the rows apart.
        let keys = (1 + usize::from(grouped)).min(all.len());
        let mut parts = dealt(&all[above..keys], &all[keys..], line_width);
        if parts.len() > 1 && all.len() > 2 && !all[1].numeric {
            // A name above each row is hard to read, so it must save a part.
            let unnamed = dealt(&[], &all[2..], line_width);
            if unnamed.len() < parts.len() || !parts.iter().all(|it| fits(it, line_width)) {
                (above, parts) = (2, unnamed);
            }
        }
        let arranged = |columns| {
            let mut part = Self {
                above,
                spaced: true,
                columns,
                line_width,
            };
            part.widen();
            let mut rows = table.groups.iter().flatten();
            part.spaced = grouped || above > 0 || rows.any(|row| part.lines(row) > 1);
            part
        };
        parts.into_iter().map(arranged).collect()
    }

    /// The spare room goes to each number that then needs no second line, then to the words, and
    /// last to the headings.
    fn widen(&mut self) {
        let mut spare = (self.line_width - self.width()).max(0.0);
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

    /// The lines of a name above its rows. It may be somewhat wider than they are.
    pub(super) fn name(&self, name: &Cell) -> Vec<Vec<Text>> {
        broken(name, self.line_width.min(1.5 * self.width()) / ITALIC_WIDTH)
    }

    /// With the names above it, but for its group's.
    pub(super) fn lines(&self, row: &[Cell]) -> usize {
        let of_column = |column: &Column| broken(&row[column.place], column.width).concat().len();
        let tallest = self.columns.iter().map(of_column).max().unwrap_or(0);
        let names = row[..self.above].iter().skip(1);
        let names = names.map(|name| self.name(name).concat().len().max(1));
        tallest.max(1) + names.sum::<usize>()
    }
}

/// The columns in as few parts as fit, each after the keys.
fn dealt(keys: &[Column], rest: &[Column], line_width: f64) -> Vec<Vec<Column>> {
    let in_parts = |count: usize| {
        let chunks = rest.chunks(rest.len().div_ceil(count));
        Vec::from_iter(chunks.map(|own| [keys, own].concat()))
    };
    let all_fit = |count| in_parts(count).iter().all(|it| fits(it, line_width));
    let is_done = |count: &usize| *count == rest.len() || all_fit(*count);
    (1..=rest.len())
        .find(is_done)
        .map_or(vec![keys.to_vec()], in_parts)
}

fn fits(columns: &[Column], line_width: f64) -> bool {
    across(columns.iter().map(|it| it.width)) <= line_width
}

fn across(widths: impl Iterator<Item = f64>) -> f64 {
    widths.map(|width| width + 2.0 * PADDING).sum::<f64>() - 2.0 * PADDING - 1e-6
}

/// A cell's paragraphs in lines of at most this width, as far as their words allow.
pub(super) fn broken(cell: &Cell, room: f64) -> Vec<Vec<Text>> {
    let of_paragraph = |paragraph: &Text| {
        let mut lines: Vec<Text> = Vec::new();
        for word in paragraph.words() {
            match lines.last_mut() {
                Some(line) if width(&(line.clone() + word.clone())) <= room + 1e-3 => {
                    *line = line.clone() + word;
                }
                _ => lines.push(word),
            }
        }
        lines.into_iter().map(Text::trim_end).collect()
    };
    let paragraphs = cell.0.iter().filter(|paragraph| !paragraph.is_empty());
    paragraphs.map(of_paragraph).collect()
}

fn width(text: &Text) -> f64 {
    text_width(&text.clone().trim_end(), FONT_SIZE)
}
