//! Whether a column gives each row's direction, and in which code.

use std::collections::BTreeSet;

use super::words::among;
use crate::ReadError;
use crate::read_error::quoted;
use crate::text::number::is_number;
use crate::text::{Table, column_key};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Way {
    Forward,
    Backward,
    Both,
}

/// Gephi's words in its languages, and others that mean nothing else.
const PLAIN_FORWARD: &str = "directed oneway unidirectional dirigé dirigée orienté orientée gerichtet \
    dirigida dirigido direcionada direcionado diretto orientato gericht skierowana řízené \
    ориентированное ориентированный 有向 有向的";
const PLAIN_BOTH: &str = "undirected twoway bothways bidirectional mutual nondirigé nondirigée \
    nonorienté nonorientée mutuel ungerichtet nodirigida nodirigido nãodirigida nãodirigido \
    nãodirecionada nãodirecionado indiretto nondiretto nonorientato ongericht nieskierowana \
    neřízené неориентированное неориентированный 无向 无向的 無向";
const YES: &str = "true t yes y wahr ja vrai oui verdadero sí si vero";
const NO: &str = "false f no n falsch nein faux non falso";
/// Words that may stand beside a direction's name, as in `is_oneway` or `edge_direction`.
const FILLERS: &str = "is edge link arc road street travel traffic flag type";

/// How a column spells directions, beyond the plain words and arrows that all may use.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Code {
    Plain,
    /// GMNS's `directed`: yes is forward and no both ways.
    Directed,
    /// OpenStreetMap's `oneway`, in which -1 is backward and a blank both ways.
    OneWay,
    /// `undirected`: yes is both ways.
    TwoWay,
    /// `direction`, with words or their initials. Its digits mean different things in each program.
    Named,
    /// Road maps' `F` from the first node, `T` towards it, and `B` for both.
    FromTo,
}

impl Code {
    fn of(name: &str) -> Self {
        let key = column_key(name);
        let stem = FILLERS.split(' ').fold(&*key, |key, word| {
            let rest = key.strip_prefix(word).or(key.strip_suffix(word));
            rest.unwrap_or(key)
        });
        let codes = [
            (
                "directed directional dirflag dirigé orienté gerichtet dirigido dirigida",
                Self::Directed,
            ),
            (
                "oneway unidirectional einbahn einbahnstraße sensunique",
                Self::OneWay,
            ),
            (
                "undirected twoway bothways bothdirections both bidirectional bidirected bidir \
                 symmetric mutual reversible",
                Self::TwoWay,
            ),
            (
                "direction dir directionality directedness ways richtung sens",
                Self::Named,
            ),
        ];
        let found = codes
            .into_iter()
            .find(|(names, _)| among(&key, names) || among(stem, names));
        found.map_or(Self::Plain, |(_, code)| code)
    }

    fn way(self, cell: &str) -> Option<Way> {
        if let Some(way) = arrow(cell) {
            return Some(way);
        }
        let (lower, key) = (cell.to_lowercase(), column_key(cell));
        let number = cell.replace(',', ".").parse::<f64>().ok();
        let yes = number == Some(1.0) || among(&lower, YES);
        let flag = (yes || number == Some(0.0) || among(&lower, NO)).then_some(yes);
        Some(match (self, flag) {
            (Self::FromTo, _) if key == "f" => Way::Forward,
            (Self::FromTo, _) if key == "t" => Way::Backward,
            (Self::Directed | Self::OneWay, Some(true)) | (Self::TwoWay, Some(false)) => {
                Way::Forward
            }
            (Self::Directed | Self::OneWay, Some(false)) | (Self::TwoWay, Some(true)) => Way::Both,
            (Self::Directed | Self::OneWay, _) if number == Some(-1.0) => Way::Backward,
            (Self::OneWay, _) if cell.is_empty() => Way::Both,
            _ if among(&key, PLAIN_FORWARD) => Way::Forward,
            _ if among(&key, PLAIN_BOTH) => Way::Both,
            (Self::Plain, _) => return None,
            _ if among(&key, "forward forwards fwd d ft ab one uni") => Way::Forward,
            _ if among(&key, "backward backwards reverse reversed tf ba") => Way::Backward,
            _ if among(&key, "both u b two bi") => Way::Both,
            _ => return None,
        })
    }
}

fn arrow(cell: &str) -> Option<Way> {
    match cell {
        "->" | "-->" | "=>" | "→" => Some(Way::Forward),
        "<-" | "<--" | "←" => Some(Way::Backward),
        "<->" | "<-->" | "<=>" | "↔" | "--" => Some(Way::Both),
        _ => None,
    }
}

pub(in crate::read) struct Directions {
    pub(in crate::read) column: usize,
    code: Code,
    /// The first rows' values, which spare most rows the search through the words.
    usual: Vec<(String, Way)>,
}

impl Directions {
    /// `may_be_an_end` says that the column stands where nodes are expected.
    pub(super) fn in_column(table: &Table, column: usize, may_be_an_end: bool) -> Option<Self> {
        // Gephi's third column is the direction, in whatever language.
        let is_gephis =
            column == 2 && [3, 4].map(|next| table.column_name(next)) == ["Id", "Label"];
        let cells = || table.sample(column);
        let anywhere = |wanted: fn(&str) -> bool| {
            let mut found = false;
            table.scan(|row| {
                found = wanted(row.cell(column));
                !found
            });
            found
        };
        let code = match Code::of(table.column_name(column)) {
            // Without a `B`, the other two are R's false and true.
            Code::OneWay | Code::Named
                if cells().all(|cell| among(cell, "F T B")) && anywhere(|cell| cell == "B") =>
            {
                Code::FromTo
            }
            code => code,
        };
        let known = |cell: &str| code.way(cell).is_some();
        let is_filled =
            cells().next().is_some() || code == Code::OneWay && anywhere(|cell| !cell.is_empty());
        let found = is_filled
            && match code {
                Code::Plain if may_be_an_end => cells().all(|cell| arrow(cell).is_some()),
                // `--` also stands for a missing value, and `mutual` for a kind of friend.
                Code::Plain => {
                    is_gephis && !cells().any(is_number)
                        || cells().any(|cell| among(&column_key(cell), "directed undirected"))
                        || cells().all(known) && cells().any(|cell| cell != "--")
                }
                // A compass direction says nothing about the arc.
                Code::Named => {
                    let digit = |cell| among(cell, "-1 0 1 2");
                    cells().any(|cell| cell.len() > 1 && known(cell))
                        || cells().all(known)
                        || cells().all(digit) && cells().any(|cell| cell != "1")
                }
                // `mutual` may also count friends.
                Code::TwoWay => cells().all(|cell| known(cell) || !is_number(cell)),
                Code::Directed | Code::OneWay | Code::FromTo => true,
            };
        found.then(|| {
            let usual = BTreeSet::from_iter(cells()).into_iter();
            let usual = usual.filter_map(|cell| Some((cell.to_owned(), code.way(cell)?)));
            Self {
                column,
                code,
                usual: usual.collect(),
            }
        })
    }

    /// Whether a file may list a two-way street once for each way, as OSMnx does.
    pub(in crate::read) fn may_only_describe(&self) -> bool {
        self.code == Code::OneWay
    }

    /// The current row's direction, or `None` for a blank that leaves it to the rest of the file.
    pub(in crate::read) fn of_row(&self, table: &Table) -> Result<Option<Way>, ReadError> {
        let cell = table.cell(self.column).trim();
        let usual = self.usual.iter().find(|(known, _)| known == cell);
        match usual.map(|&(_, way)| way).or_else(|| self.code.way(cell)) {
            None if !cell.is_empty() || self.code != Code::Plain => Err(table.error(
                format!(
                    "{} in column {} could mean one way or both ways",
                    if cell.is_empty() {
                        "a blank".to_owned()
                    } else {
                        quoted(cell)
                    },
                    table.column_label(self.column)
                ),
                "write `directed` or `undirected` there, or ignore the column with --directed or \
                 --undirected (in a suite, undirected = false or true)",
            )),
            way => Ok(way),
        }
    }
}
