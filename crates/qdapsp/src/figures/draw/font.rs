//! The embedded fonts, and how much room text takes in them.

use std::sync::{Arc, LazyLock};

use resvg::usvg::fontdb::Database;
use ttf_parser::Face;

use crate::figures::text::{Span, Text, code_point};
use crate::settings::Typeface;

/// The distance between baselines, in font sizes. It is that of plotters' legends.
pub(super) const LEADING: f64 = 1.25;
/// LaTeX sets the same words in the document's font, which may be wider.
const SLACK: f64 = 1.12;

// plotters hands text on as a string, in which these stand for the typesetting. No text holds a
// control character of its own.
const ITALIC: char = '\u{1}';
const RAISE: char = '\u{2}';
const LOWER: char = '\u{3}';
const END_SCRIPT: char = '\u{4}';

/// Upright and italic, for each typeface in turn.
fn files() -> [[&'static [u8]; 2]; 2] {
    use dejavu::{sans_condensed as sans, serif_condensed as serif};
    [
        [sans::regular(), sans::oblique()],
        [serif::regular(), serif::italic()],
    ]
}

static FACES: LazyLock<[[Face<'static>; 2]; 2]> = LazyLock::new(|| {
    let parse = |file| Face::parse(file, 0).expect("the embedded font is valid");
    files().map(|pair| pair.map(parse))
});

/// Holds no system font, so that every machine draws the same.
pub(super) static DATABASE: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut database = Database::new();
    for file in files().as_flattened() {
        database.load_font_data(file.to_vec());
    }
    let families = Vec::from_iter(database.faces().map(|face| face.families[0].0.clone()));
    database.set_sans_serif_family(&families[0]);
    database.set_serif_family(&families[2]);
    Arc::new(database)
});

/// The names after the first are for viewers that lack it.
pub(super) fn families(typeface: Typeface) -> &'static str {
    match typeface {
        Typeface::Sans => "'DejaVu Sans Condensed',Helvetica,Arial,sans-serif",
        Typeface::Serif => "'DejaVu Serif Condensed',Georgia,serif",
    }
}

/// Lines of text as one string, which `runs` reads line by line.
pub(super) fn marked_up(lines: &[Text]) -> String {
    fn of_span(span: &Span) -> String {
        let inner = |text: &Text| String::from_iter(text.0.iter().map(of_span));
        match span {
            Span::Plain(plain) => plain.clone(),
            Span::Variable(letter) => format!("{ITALIC}{letter}"),
            Span::Superscript(text) => format!("{RAISE}{}{END_SCRIPT}", inner(text)),
            Span::Subscript(text) => format!("{LOWER}{}{END_SCRIPT}", inner(text)),
            Span::Root(text) => inner(&text.to_the_half()),
        }
    }
    let line = |line: &Text| String::from_iter(line.0.iter().map(of_span));
    Vec::from_iter(lines.iter().map(line)).join("\n")
}

/// How some neighbouring characters are set. Both numbers are in sizes of the surrounding font.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Setting {
    pub typeface: Typeface,
    pub italic: bool,
    pub size: f64,
    pub rise: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Font {
    pub typeface: Typeface,
    pub size: f64,
}

fn face(typeface: Typeface, italic: bool) -> &'static Face<'static> {
    &FACES[typeface as usize][usize::from(italic)]
}

impl Font {
    /// A character that the typeface lacks comes from the sans-serif one, or else as its code.
    pub(super) fn runs(self, marked_line: &str) -> Vec<(Setting, String)> {
        let (mut runs, mut scripts) = (Vec::<(Setting, String)>::new(), Vec::new());
        let mut italic = false;
        for c in marked_line.chars() {
            let (size, rise) = scripts.last().copied().unwrap_or((1.0, 0.0));
            match c {
                ITALIC => italic = true,
                RAISE => scripts.push((size * 0.75, rise + size * 0.38)),
                LOWER => scripts.push((size * 0.75, rise - size * 0.17)),
                END_SCRIPT => drop(scripts.pop()),
                _ => {
                    let has_it = |it: &Typeface| face(*it, italic).glyph_index(c).is_some();
                    let found = [self.typeface, Typeface::Sans].into_iter().find(has_it);
                    let characters = found.map_or_else(|| code_point(c), |_| c.to_string());
                    let setting = Setting {
                        typeface: found.unwrap_or(self.typeface),
                        italic: std::mem::take(&mut italic),
                        size,
                        rise,
                    };
                    match runs.last_mut() {
                        Some((last, run)) if *last == setting => *run += &characters,
                        _ => runs.push((setting, characters)),
                    }
                }
            }
        }
        runs
    }

    pub(super) fn run_width(self, setting: Setting, characters: &str) -> f64 {
        let face = face(setting.typeface, setting.italic);
        let advance = |c| face.glyph_hor_advance(face.glyph_index(c)?).map(f64::from);
        let units: f64 = characters.chars().filter_map(advance).sum();
        units / f64::from(face.units_per_em()) * setting.size * self.size
    }

    /// Of the widest line.
    pub(super) fn marked_width(self, marked: &str) -> f64 {
        let of_run = |run: &(Setting, String)| self.run_width(run.0, &run.1);
        let of_line = |line| self.runs(line).iter().map(of_run).sum();
        marked.lines().map(of_line).fold(0.0, f64::max)
    }

    /// The width to leave for these lines in every format.
    pub(super) fn room_for(self, lines: &[Text]) -> f64 {
        let slack = match self.typeface {
            Typeface::Sans => SLACK,
            // It is wider to begin with.
            Typeface::Serif => SLACK - 0.07,
        };
        self.marked_width(&marked_up(lines)) * slack
    }

    pub(super) fn height(self, lines: usize) -> f64 {
        lines as f64 * self.size * LEADING
    }

    /// Breaks text into lines that fit, and cuts it off after the third. A power at its end stays,
    /// since it may be the scale of an axis.
    pub(super) fn wrap(self, text: &Text, room: f64) -> Vec<Text> {
        const MOST_LINES: usize = 3;
        let fits = |line: Text| self.room_for(&[line.trim_end()]) <= room;
        let pieces = (text.words().into_iter()).flat_map(|word| match fits(word.clone()) {
            true => vec![word],
            false => word.atoms(),
        });
        let mut lines: Vec<Text> = Vec::new();
        for piece in pieces {
            let full = lines.len() == MOST_LINES;
            match lines.last_mut() {
                Some(line) if fits(line.clone() + piece.clone()) => *line = line.clone() + piece,
                Some(line) if full => {
                    let is_power = |span: &Span| matches!(span, Span::Superscript(_));
                    let power = text.words().pop().filter(|it| it.0.iter().any(is_power));
                    let end = Text::from("…") + power.unwrap_or_default();
                    let mut atoms = line.atoms();
                    let cut = |atoms: &[Text]| Text::join(atoms.to_vec(), "") + end.clone();
                    while !fits(cut(&atoms)) && atoms.pop().is_some() {}
                    *line = cut(&atoms);
                    break;
                }
                _ => lines.push(piece),
            }
        }
        lines.into_iter().map(Text::trim_end).collect()
    }
}

/// In the sans-serif typeface.
pub(crate) fn text_width(text: &Text, size: f64) -> f64 {
    let typeface = Typeface::Sans;
    Font { typeface, size }.marked_width(&marked_up(std::slice::from_ref(text)))
}
