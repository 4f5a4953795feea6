//! What a trial leaves behind.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Trial {
    /// Counts from 0.
    pub number: u32,
    /// The optimisation time if solved, and the budget if not.
    pub iterations: u64,
    pub solved: bool,
    /// m, Δ and ℓ of this trial's graph.
    pub arcs: u32,
    pub max_degree: u32,
    pub ell: Option<u32>,
}

/// A record from inside one trial, of bounded size.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Trace {
    /// The trial's length.
    pub iterations: u64,
    /// The reachable pairs, of which the counts below are shares.
    pub cells: u64,
    /// (iteration, cells filled, cells optimal), from iteration 0 to the end.
    pub progress: Vec<(u64, u64, u64)>,
    /// By ascending number of arcs on a cell's shortest path.
    pub phases: Vec<Phase>,
    pub heat_map: HeatMap,
}

/// When the cells whose shortest paths have `min_arcs` to `max_arcs` arcs became optimal.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Phase {
    pub min_arcs: u32,
    pub max_arcs: u32,
    pub cells: u64,
    /// Those that became optimal, which the three times describe. Fewer in a censored trial.
    pub optimal: u64,
    pub first: u64,
    pub mean: u64,
    pub last: u64,
}

/// The archive in `side` × `side` blocks, by rows: cell (s, t) is in block
/// (s · side / n, t · side / n).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct HeatMap {
    pub side: usize,
    /// For each block, one of the constants below, or else the mean time at which its cells became
    /// optimal: level L stands for L / `LAST_LEVEL` of the trial's length, rounded up.
    #[serde(with = "base64_text")]
    pub levels: Vec<u8>,
    /// The same for the time of each block's last cell. Empty in older traces.
    #[serde(default, with = "base64_text", skip_serializing_if = "Vec::is_empty")]
    pub last_levels: Vec<u8>,
}

impl HeatMap {
    /// Every cell was optimal in the first archive.
    pub(crate) const FROM_THE_START: u8 = 0;
    pub(crate) const LAST_LEVEL: u8 = 253;
    /// Some cell was not optimal when the budget ended.
    pub(crate) const UNFINISHED: u8 = 254;
    /// The diagonal, or unreachable pairs.
    pub(crate) const NO_CELLS: u8 = 255;
}

mod base64_text {
    use base64::prelude::{BASE64_STANDARD, Engine};
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub(super) fn serialize<S: Serializer>(bytes: &[u8], to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&BASE64_STANDARD.encode(bytes))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<u8>, D::Error> {
        let text = String::deserialize(from)?;
        BASE64_STANDARD.decode(text).map_err(Error::custom)
    }
}
