//! Seeds. Their derivation is part of the results format, and must never change.

use std::fmt;
use std::str::FromStr;

use rand_pcg::Pcg64Mcg;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::split_mix::split_mix;

/// All the randomness of one trial. Its text starts with a letter, so spreadsheets keep it whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Seed {
    search: u64,
    /// Present if the trial draws its own graph.
    graph: Option<u64>,
}

impl Seed {
    /// The root of the seeds of one setting's trials on one graph. The graph's part leaves the
    /// setting out, so that all algorithms meet the same graphs.
    pub(crate) fn root(suite: u64, graph: &str, n: usize, fresh: bool, setting: &str) -> Self {
        Self {
            search: digest(&format!("search\n{suite}\n{graph}\n{n}\n{setting}")),
            graph: fresh.then(|| digest(&format!("graph\n{suite}\n{graph}\n{n}"))),
        }
    }

    pub(crate) fn draws_graph(self) -> bool {
        self.graph.is_some()
    }

    pub(crate) fn of_trial(self, number: u32) -> Self {
        Self {
            search: split_mix(self.search, number.into()),
            graph: self.graph.map(|root| split_mix(root, number.into())),
        }
    }

    pub(crate) fn search_generator(self) -> Pcg64Mcg {
        generator(self.search)
    }

    /// A seed that has no part for the graph, such as a plain number, gets one from the other.
    pub(crate) fn graph_generator(self) -> Pcg64Mcg {
        generator(self.graph.unwrap_or(split_mix(self.search, 2)))
    }
}

/// Names the trials of one setting on one graph in the journal. It covers all that their results
/// depend on, apart from their numbers and their budget.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Key(u64);

impl Key {
    pub(crate) fn of(root: Seed, engine: &str, stream: u32, own_code: &str) -> Self {
        Self(digest(&format!(
            "key\n{root}\n{engine}\n{stream}\n{own_code}"
        )))
    }
}

fn digest(text: &str) -> u64 {
    let bytes = Sha256::digest(text).into_iter().take(8);
    bytes.fold(0, |word, byte| word << 8 | u64::from(byte))
}

fn generator(seed: u64) -> Pcg64Mcg {
    Pcg64Mcg::new(u128::from(split_mix(seed, 0)) << 64 | u128::from(split_mix(seed, 1)))
}

fn sixteen_digits(text: &str) -> Option<u64> {
    let whole = text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    u64::from_str_radix(text, 16).ok().filter(|_| whole)
}

impl FromStr for Seed {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim().to_lowercase();
        let part = |text: &str, letter| sixteen_digits(text.strip_prefix(letter)?);
        let parts = match text.split_once('-') {
            Some((search, graph)) => part(search, 's').zip(part(graph, 'g').map(Some)),
            None => part(&text, 's').or(text.parse().ok()).zip(Some(None)),
        };
        let seed = parts.map(|(search, graph)| Self { search, graph });
        seed.ok_or("give a whole number from 0, or a whole cell of the column `seed` in trials.csv")
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        write!(to, "s{:016x}", self.search)?;
        (self.graph).map_or(Ok(()), |graph| write!(to, "-g{graph:016x}"))
    }
}

impl FromStr for Key {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let key = sixteen_digits(text).map(Self);
        key.ok_or("a key has 16 hexadecimal digits")
    }
}

impl fmt::Display for Key {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        write!(to, "{:016x}", self.0)
    }
}

/// JSON readers round 64-bit numbers, so the manifest holds these as text.
macro_rules! stored_as_text {
    ($($name:ty),*) => {$(
        impl TryFrom<String> for $name {
            type Error = &'static str;

            fn try_from(text: String) -> Result<Self, Self::Error> {
                text.parse()
            }
        }

        impl From<$name> for String {
            fn from(value: $name) -> Self {
                value.to_string()
            }
        }
    )*};
}
stored_as_text!(Seed, Key);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn split_mix_gives_the_reference_values() {
        assert_eq!(split_mix(0, 0), 0xe220_a839_7b1d_cdaf);
        assert_eq!(split_mix(1_234_567, 1), 3_203_168_211_198_807_973);
    }

    #[test]
    fn a_seed_survives_its_text_and_a_damaged_one_is_refused() {
        for text in ["s00000000000000ff", "s0123456789abcdef-gfedcba9876543210"] {
            assert_eq!(text.parse::<Seed>().unwrap().to_string(), text);
        }
        assert_eq!(" 255".parse::<Seed>(), "S00000000000000FF".parse());
        for text in ["", "-1", "1.5", "sff", "s0123456789abcdef-g", "1-2"] {
            assert!(text.parse::<Seed>().is_err(), "{text}");
        }
    }
}
