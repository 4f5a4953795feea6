//! File names for figures and tables.

use std::collections::BTreeSet;

use crate::files::file_stem;

/// The names that are taken in one folder.
#[derive(Default)]
pub(super) struct Names(BTreeSet<String>);

impl Names {
    /// As in `crossover-on-kn-archive-qd-ea`, with a number after it if that is taken.
    pub(super) fn stem(&mut self, experiment: &str, name: &str) -> String {
        const LONGEST: usize = 80;
        let words = name.split(|c: char| !c.is_ascii_alphanumeric());
        let mut name = Vec::from_iter(words.filter(|word| !word.is_empty())).join("-");
        name.truncate(LONGEST);
        let plain = match name.to_lowercase() {
            none if none.is_empty() => file_stem(experiment),
            name => format!("{}-{name}", file_stem(experiment)),
        };
        let (mut stem, mut number) = (plain.clone(), 1);
        while !self.0.insert(stem.clone()) {
            number += 1;
            stem = format!("{plain}-{number}");
        }
        stem
    }
}
