//! Plain text that fits a terminal.

const WIDTH: usize = 80;
const GAP: usize = 2;

#[derive(Default)]
pub(super) struct Page(String);

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Page {
    pub(super) fn finish(self) -> String {
        self.0
    }

    /// A user's text must not steer the terminal.
    fn line(&mut self, indent: usize, text: &str) {
        self.0 += &" ".repeat(indent);
        self.0 += text.replace(char::is_control, " ").trim_end();
        self.0.push('\n');
    }

    pub(super) fn heading(&mut self, text: &str) {
        if !self.0.is_empty() {
            self.0.push('\n');
        }
        self.paragraph(0, text);
    }

    pub(super) fn paragraph(&mut self, indent: usize, text: &str) {
        self.flow(indent, words(text).into_iter());
    }

    /// Items separated by semicolons, none of them broken across lines.
    pub(super) fn list(&mut self, start: &str, items: impl Iterator<Item = String>) {
        let mut items = Vec::from_iter(items);
        items
            .iter_mut()
            .rev()
            .skip(1)
            .for_each(|item| item.push(';'));
        self.flow(
            GAP,
            std::iter::once(start).chain(items.iter().map(String::as_str)),
        );
    }

    /// Indents all lines but the first a little more.
    fn flow<'a>(&mut self, indent: usize, pieces: impl Iterator<Item = &'a str>) {
        for (number, line) in wrapped(pieces, WIDTH - indent - GAP).iter().enumerate() {
            self.line(indent + GAP * number.min(1), line);
        }
    }

    /// Aligns the columns, and narrows the widest by breaking its cells until all fit. If that is
    /// not enough, each row's first cell gets a line of its own.
    pub(super) fn table<const N: usize>(&mut self, header: [&str; N], rows: &[[String; N]]) {
        let header = header.map(str::to_owned);
        let rows = || std::iter::once(&header).chain(rows);
        let widest = |of: fn(&str) -> usize| -> [usize; N] {
            std::array::from_fn(|column| rows().map(|row| of(&row[column])).max().unwrap_or(0))
        };
        let least = widest(|cell| words(cell).into_iter().map(width).max().unwrap_or(0));
        let total = |widths: &[usize]| widths.iter().map(|width| GAP + width).sum::<usize>();
        let first = usize::from(total(&least) > WIDTH);
        let mut widths = widest(width);
        while total(&widths[first..]) + first * GAP > WIDTH {
            let narrowable = (first..N).filter(|column| widths[*column] > least[*column]);
            match narrowable.max_by_key(|column| widths[*column] - least[*column]) {
                Some(column) => widths[column] -= 1,
                None => break,
            }
        }
        for row in rows() {
            if first > 0 {
                self.paragraph(GAP, &row[0]);
            }
            let cell = |column: usize| wrapped(words(&row[column]).into_iter(), widths[column]);
            let cells = Vec::from_iter((first..N).map(cell));
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let padded = cells.iter().zip(&widths[first..]).map(|(cell, width)| {
                    format!(
                        "{:width$}{:GAP$}",
                        cell.get(line).map_or("", String::as_str),
                        ""
                    )
                });
                self.line(GAP + first * GAP, &String::from_iter(padded));
            }
        }
    }
}

/// The parts between spaces. An interval such as "[1, 2]" is one.
fn words(text: &str) -> Vec<&str> {
    let mut previous = ' ';
    let is_gap = |(place, c): (usize, char)| {
        let in_interval = std::mem::replace(&mut previous, c) == ','
            && text[place..]
                .split_whitespace()
                .next()
                .is_some_and(|it| it.contains(']'));
        (c.is_whitespace() && !in_interval).then_some(place)
    };
    let gaps = text.char_indices().filter_map(is_gap).chain([text.len()]);
    let mut start = 0;
    let words = gaps.map(|gap| text[std::mem::replace(&mut start, gap)..gap].trim());
    words.filter(|word| !word.is_empty()).collect()
}

/// Breaks lines between the pieces only.
fn wrapped<'a>(pieces: impl Iterator<Item = &'a str>, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if width(line) + 1 + width(piece) <= room => *line += &format!(" {piece}"),
            _ => lines.push(piece.to_owned()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_table_breaks_its_cells_between_words_and_keeps_intervals_whole() {
        let mut page = Page::default();
        let row = [
            "qd-ga, p_c=0.25",
            "3.997 [3.995, 3.998]",
            "min(n^2 * delta * max(ell, log(n)), n^3 * log(n))",
            "grows-slower",
        ];
        page.table(
            ["series", "exponent", "bound", "verdict"],
            &[row.map(str::to_owned)],
        );
        let text = page.finish();
        assert!(text.lines().all(|line| line.len() <= 80), "{text}");
        assert!(
            row.iter()
                .flat_map(|cell| words(cell))
                .all(|word| text.contains(word))
        );
        assert!(text.contains("3.997 [3.995, 3.998]"), "{text}");
    }
}
