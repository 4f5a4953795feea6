//! A table as booktabs LaTeX at 8 pt. The file holds an arrangement for each usual width of a
//! line, and LaTeX takes the widest that fits.

mod arrangement;

use super::document::{Cell, Table};
use crate::figures::text::Text;
use arrangement::{Arrangement, PADDING};

/// In points: a little less than a float across two columns, the text of LaTeX's `article`, and one
/// of two columns.
const LINE_WIDTHS: [f64; 3] = [465.0, 340.0, 225.0];
/// A longer table goes on in another `tabular`, so that a page can break.
const PAGE_LINES: usize = 50;
/// The last resort, for a line narrower than any of those or a word longer than the line.
const SHRINK: &str = r"\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}";

pub(super) fn table(table: &Table) -> String {
    let arranged = |width| {
        let parts = Arrangement::parts(table, width).into_iter();
        let tabulars = Vec::from_iter(parts.flat_map(|part| tabulars(table, &part)));
        (width, tabulars.join("\\medskip\n"))
    };
    let mut choices = Vec::from_iter(LINE_WIDTHS.into_iter().rev().map(arranged));
    choices.dedup_by(|wider, narrower| wider.1 == narrower.1);
    let body = choices
        .into_iter()
        .map(|(width, body)| (width, body + "\n"));
    let body = body.reduce(|(_, narrower), (width, wider)| {
        (
            width,
            format!("\\ifdim\\linewidth>{width}pt\n{wider}\\else\n{narrower}\\fi\n"),
        )
    });
    format!(
        "% Needs \\usepackage{{booktabs,graphicx}}. Use it with \\input.\n% \\caption{{{}}}\n\
         {{\\fontsize{{8}}{{9.5}}\\selectfont\\setlength{{\\tabcolsep}}{{{PADDING}pt}}%\n{}}}%\n",
        table.caption.latex(),
        body.unwrap_or_default().1
    )
}

/// One for each page.
fn tabulars(table: &Table, part: &Arrangement) -> Vec<String> {
    let header = Vec::from_iter(table.columns.iter().map(|it| Cell::of(it.heading.clone())));
    let (mut pages, mut rows, mut used) = (Vec::new(), String::new(), 0);
    for group in &table.groups {
        let heights = Vec::from_iter(group.iter().map(|row| part.lines(row)));
        let name_lines = part.above.min(1) * part.name(&group[0][0]).concat().len();
        for (place, row) in group.iter().enumerate() {
            let kept_together = match place {
                0 => name_lines + heights.iter().sum::<usize>(),
                _ => heights[place],
            };
            if used > 0 && used + kept_together > PAGE_LINES {
                pages.push(std::mem::take(&mut rows));
                used = 0;
            } else if used > 0 && place == 0 && part.spaced {
                rows += "\\addlinespace\n";
                used += 1;
            }
            let mut row = row.clone();
            if used == 0 || place == 0 {
                row[0] = group[0][0].clone();
                if part.above > 0 {
                    rows += &spanning(&row[0], part, r"\itshape ");
                    used += name_lines;
                }
            }
            rows.extend(
                row[..part.above]
                    .iter()
                    .skip(1)
                    .map(|cell| spanning(cell, part, "")),
            );
            rows += &line(&row, part, false);
            used += heights[place];
        }
    }
    let letter = |column: &arrangement::Column| if column.numeric { 'r' } else { 'l' };
    let columns = String::from_iter(part.columns.iter().map(letter));
    let tabular = |rows: String| {
        format!(
            "{SHRINK}{{%\n\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n\\toprule\n{}\\midrule\n\
             {rows}\\bottomrule\n\\end{{tabular}}}}\\par",
            line(&header, part, true)
        )
    };
    pages.into_iter().chain([rows]).map(tabular).collect()
}

/// A name across all columns.
fn spanning(name: &Cell, part: &Arrangement, font: &str) -> String {
    let text = stacked(&part.name(name), "t", false);
    format!(
        "\\multicolumn{{{}}}{{@{{}}l@{{}}}}{{{font}{text}}} \\\\\n",
        part.columns.len()
    )
}

fn line(row: &[Cell], part: &Arrangement, is_header: bool) -> String {
    let cells = part.columns.iter().map(|column| {
        let lines = arrangement::broken(&row[column.place], column.width);
        stacked(&lines, if is_header { "b" } else { "t" }, column.numeric)
    });
    format!("{} \\\\\n", Vec::from_iter(cells).join(" & "))
}

/// Lines one below the other, with the top or the bottom one level with the row. Unlike a
/// paragraph of a fixed width, they cannot run into the next column in a wider font.
fn stacked(paragraphs: &[Vec<Text>], level: &str, flush_right: bool) -> String {
    let joined = |lines: &Vec<Text>| Vec::from_iter(lines.iter().map(Text::latex)).join(r"\\ ");
    let text = Vec::from_iter(paragraphs.iter().map(joined)).join(r"\\[2pt] ");
    let side = if flush_right { 'r' } else { 'l' };
    match paragraphs.iter().map(Vec::len).sum::<usize>() {
        ..=1 => text,
        _ => format!(r"\begin{{tabular}}[{level}]{{@{{}}{side}@{{}}}}{text}\end{{tabular}}"),
    }
}

#[cfg(test)]
mod tests {
    use super::super::document::Column;
    use super::*;

    #[test]
    fn a_table_too_wide_for_a_column_goes_on_below_with_every_cell() {
        let row = |n: usize| {
            let numbers = (0..9).map(|place| format!("{n}.{place}12 [1.234,\u{a0}5.678]"));
            Vec::from_iter(
                ["A series".to_owned(), n.to_string()]
                    .into_iter()
                    .chain(numbers)
                    .map(Cell::of),
            )
        };
        let columns =
            Vec::from_iter((0..11).map(|place| Column::numbers(format!("Column {place}"))));
        let wide = Table::new(String::new(), "", columns, vec![vec![row(16), row(32)]]).unwrap();
        for width in LINE_WIDTHS {
            let parts = Arrangement::parts(&wide, width);
            assert!(parts.len() > 1 && parts.iter().all(|part| part.width() < width + 0.01));
            let mut places = Vec::new();
            for part in parts {
                assert!(part.above == 1 && part.columns[0].place == 1);
                places.extend(part.columns[1..].iter().map(|column| column.place));
            }
            assert!(places.into_iter().eq(2..11));
        }
        assert_eq!(table(&wide).matches("32.812").count(), LINE_WIDTHS.len());
    }
}
