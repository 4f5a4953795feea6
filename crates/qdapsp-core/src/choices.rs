//! The settings that are chosen by name.

use crate::SettingError;
use std::{fmt, str::FromStr};

/// How a trial is simulated. All engines give the optimisation time the same distribution, but
/// each turns a seed into a different sample of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The paper's Algorithms 1 and 2, line by line. Operators of your own run here.
    Literal,
    /// Steps through every iteration, tuned for speed.
    Direct,
    /// Jumps over the iterations that cannot change the archive.
    Skip,
    /// Moves between `Direct` and `Skip`, going by counts of past events.
    #[default]
    Auto,
    /// Draws only the mutations and crossovers that end in a cell which can still change.
    Walk,
    /// Moves among `Direct`, `Skip` and `Walk`, going by counts of past events. It is the fastest.
    Auto2,
}

impl Engine {
    /// The version of the engine's random stream. A released engine keeps its stream.
    pub fn stream_version(self) -> u32 {
        1
    }
}

/// What happens to an offspring that weighs the same as the path in its cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Ties {
    /// It replaces the holder, as in the paper.
    #[default]
    Replace,
    /// The holder stays.
    Keep,
}

/// Where the parents of mutation and uniform crossover are drawn from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Parents {
    /// The occupied cells, as in the paper.
    #[default]
    Occupied,
    /// All n(n−1) cells. An empty one wastes the iteration.
    All,
}

macro_rules! named {
    ($type:ident, $setting:literal, $($variant:ident = $name:literal),+) => {
        impl $type {
            /// The name of every choice.
            pub const NAMES: &[&str] = &[$($name),+];

            /// The name in suites, flags and results.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }

        impl FromStr for $type {
            type Err = SettingError;

            fn from_str(name: &str) -> Result<Self, SettingError> {
                match name.to_ascii_lowercase().as_str() {
                    $($name => Ok(Self::$variant),)+
                    _ => Err(SettingError::unknown($setting, name, Self::NAMES)),
                }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(self.name())
            }
        }
    };
}

named!(
    Engine,
    "engine",
    Literal = "literal",
    Direct = "direct",
    Skip = "skip",
    Auto = "auto",
    Walk = "walk",
    Auto2 = "auto-2"
);
named!(Ties, "rule for ties", Replace = "replace", Keep = "keep");
named!(
    Parents,
    "source of parents",
    Occupied = "occupied",
    All = "all"
);
