//! A column with few different values, such as an algorithm's name or a run's status.

use std::collections::HashMap;

/// A column with more is a measurement or an id.
pub(super) const MOST_LEVELS: usize = 10_000;

/// One of a column's values.
pub(super) struct Level {
    pub text: String,
    pub number: Option<f64>,
    /// Where in the file it first comes.
    pub place: usize,
}

pub(super) struct Factor {
    pub name: String,
    pub column: usize,
    pub levels: Vec<Level>,
    /// Each row's level. Empty once there are too many.
    pub codes: Vec<u16>,
    /// If only these values matter, the column may have any number of others, which share a level.
    pub sought: Vec<String>,
    /// Each spelling's level. Numbers are also there as Rust prints them.
    spellings: HashMap<String, u16>,
}

/// An apostrophe in front only protects a spreadsheet.
fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').unwrap_or(text)
}

fn number(text: &str) -> Option<f64> {
    let number = unguarded(text).replace(',', ".").parse().ok();
    number.filter(|number: &f64| number.is_finite())
}

/// The same text or the same number.
pub(super) fn same(a: &str, b: &str) -> bool {
    unguarded(a) == unguarded(b) || number(a).is_some_and(|a| Some(a) == number(b))
}

/// Whether a cell has the value that the user gave, in any case.
pub(super) fn matches(cell: &str, value: &str) -> bool {
    same(cell, value) || cell.eq_ignore_ascii_case(value)
}

/// A name or a word without case, spaces or punctuation.
pub(super) fn key(text: &str) -> String {
    text.replace(|c: char| !c.is_alphanumeric(), "")
        .to_lowercase()
}

/// Whether a word is in a list that is separated by spaces.
pub(super) fn among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

impl Factor {
    pub(super) fn new(name: &str, column: usize) -> Self {
        Self {
            name: name.to_owned(),
            column,
            levels: Vec::new(),
            codes: Vec::new(),
            sought: Vec::new(),
            spellings: HashMap::new(),
        }
    }

    pub(super) fn has_too_many_levels(&self) -> bool {
        self.levels.len() > MOST_LEVELS
    }

    pub(super) fn push(&mut self, text: &str, place: usize) {
        if self.has_too_many_levels() {
            return;
        }
        let last = self.codes.last().copied();
        let repeated = last.filter(|&code| self.levels[usize::from(code)].text == text);
        let code = repeated.or_else(|| self.spellings.get(text).copied());
        let code = code
            .or_else(|| self.shared_level(text))
            .unwrap_or_else(|| self.add(text, place));
        self.codes.push(code);
        if self.has_too_many_levels() {
            (self.codes, self.spellings) = Default::default();
        }
    }

    fn shared_level(&self, text: &str) -> Option<u16> {
        let is_other = |text: &str| !self.sought.iter().any(|value| matches(text, value));
        let shares =
            !self.sought.is_empty() && self.levels.len() >= MOST_LEVELS / 2 && is_other(text);
        let mut levels = (0..).zip(&self.levels);
        shares
            .then(|| levels.find(|(_, level)| is_other(&level.text)))?
            .map(|(code, _)| code)
    }

    fn add(&mut self, text: &str, place: usize) -> u16 {
        let number = number(text);
        // Long whole numbers, such as seeds, differ in digits that a float drops.
        let exact = number.filter(|number| number.abs() < 1e15);
        let plain = exact.map_or_else(|| unguarded(text).to_owned(), |number| number.to_string());
        let code = *self.spellings.entry(plain).or_insert_with(|| {
            let text = text.to_owned();
            self.levels.push(Level {
                text,
                number,
                place,
            });
            (self.levels.len() - 1) as u16
        });
        self.spellings.insert(text.to_owned(), code);
        code
    }

    pub(super) fn level(&self, row: usize) -> &Level {
        &self.levels[usize::from(self.codes[row])]
    }

    /// Whether all values are numbers, or missing.
    pub(super) fn is_numeric(&self) -> bool {
        let is_missing = |level: &Level| among(&key(&level.text), " na nan null none");
        self.levels
            .iter()
            .all(|level| level.number.is_some() || is_missing(level))
    }
}
