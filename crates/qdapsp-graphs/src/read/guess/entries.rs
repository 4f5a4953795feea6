//! What a matrix's entries are like.

use super::frame::Frame;
use crate::ReadError;
use crate::text::Table;
use crate::text::number::{evident_mark, is_missing, is_number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum EntryKind {
    /// Blank, `inf`, `NA` or the like.
    Absent,
    False,
    True,
    Zero,
    Number,
    Word,
}

impl EntryKind {
    pub(in crate::read) fn of(entry: &str) -> Self {
        let spells = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(entry));
        let digits = !entry.is_empty() && entry.bytes().all(|byte| byte.is_ascii_digit());
        if !entry.starts_with(|c: char| c.is_ascii_digit()) {
            if is_missing(entry) || spells(&["inf", "+inf", "infinity", "∞", "nan", "–", "—"])
            {
                return Self::Absent;
            } else if spells(&["false", "falsch", "faux", "falso"]) {
                return Self::False;
            } else if spells(&["true", "wahr", "vrai", "verdadero"]) {
                return Self::True;
            }
        }
        let mut mantissa = entry.bytes().take_while(|byte| !byte.is_ascii_alphabetic());
        match digits || is_number(entry) {
            true if entry.contains('0') && mantissa.all(|byte| !(b'1'..=b'9').contains(&byte)) => {
                Self::Zero
            }
            true => Self::Number,
            false => Self::Word,
        }
    }
}

/// How many entries of some part of a matrix are of which kind.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) all: usize,
    pub(super) absent: usize,
    pub(super) zeros: usize,
}

#[derive(Default)]
pub(in crate::read) struct EntrySurvey {
    pub(super) diagonal: Tally,
    /// Below the diagonal, and above it.
    pub(super) halves: [Tally; 2],
    pub(super) words: usize,
    /// Whether the first two columns have an entry that cannot be a node of an edge list.
    pub(super) first_columns_are_no_nodes: bool,
    /// The smallest number on the diagonal.
    pub(super) least_on_diagonal: Option<f64>,
    /// The two largest numbers off the diagonal, largest first, and how often that one comes.
    pub(super) largest: [f64; 2],
    pub(super) largest_count: usize,
    /// Whether some number is neither 0 nor 1.
    pub(super) weighted: bool,
    /// The first few spellings of absent entries off the diagonal.
    pub(super) spellings: Vec<String>,
    pub(in crate::read) decimal_mark: Option<char>,
}

impl EntrySurvey {
    pub(super) fn of(table: &Table, frame: &Frame) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        frame.entries(table, |_, [row, column], entry| {
            let on_diagonal = frame.nodes[0][row] == frame.nodes[1][column];
            survey.add(entry, [row, column], on_diagonal);
            Ok(())
        })?;
        Ok(survey)
    }

    fn add(&mut self, entry: &str, [row, column]: [usize; 2], on_diagonal: bool) {
        let kind = EntryKind::of(entry);
        let tally = match on_diagonal {
            true => &mut self.diagonal,
            false => &mut self.halves[usize::from(row < column)],
        };
        tally.all += 1;
        tally.absent += usize::from(matches!(kind, EntryKind::Absent | EntryKind::False));
        tally.zeros += usize::from(kind == EntryKind::Zero);
        self.words += usize::from(kind == EntryKind::Word);
        let mut could_be_a_node = matches!(kind, EntryKind::Zero | EntryKind::Word);
        match kind {
            EntryKind::Absent | EntryKind::False if !on_diagonal => {
                let is_new = self.spellings.iter().all(|known| known != entry);
                let keep = is_new && self.spellings.len() < 4;
                self.spellings.extend(keep.then(|| entry.to_owned()));
            }
            EntryKind::Number => {
                self.decimal_mark = self.decimal_mark.or_else(|| evident_mark(entry));
                // Only its size matters here, so thousands may pass for decimals.
                let number = entry.parse().or_else(|_| entry.replace(',', ".").parse());
                let number: f64 = number.unwrap_or(0.5);
                could_be_a_node = number.fract() == 0.0;
                self.weighted |= number != 1.0;
                self.add_number(number, on_diagonal);
            }
            _ => {}
        }
        self.first_columns_are_no_nodes |= column < 2 && !could_be_a_node;
    }

    fn add_number(&mut self, number: f64, on_diagonal: bool) {
        if on_diagonal {
            self.least_on_diagonal = Some(
                self.least_on_diagonal
                    .map_or(number, |least| least.min(number)),
            );
        } else if number > self.largest[0] {
            (self.largest, self.largest_count) = ([number, self.largest[0]], 1);
        } else if number == self.largest[0] {
            self.largest_count += 1;
        } else {
            self.largest[1] = self.largest[1].max(number);
        }
    }

    /// Whether no node has a loop: the diagonal has zeros, blanks or a number that bars its use.
    pub(super) fn has_idle_diagonal(&self) -> bool {
        let Tally { all, absent, zeros } = self.diagonal;
        let bars = |least: f64| {
            absent + zeros == 0 && (least >= self.largest[0].max(999.0) || least == -1.0)
        };
        absent + zeros == all || self.least_on_diagonal.is_some_and(bars)
    }
}
