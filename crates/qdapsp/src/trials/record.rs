//! What a trial leaves behind.

use qdapsp_core::Progress;
use qdapsp_graphs::Facts;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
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
    /// The reachable pairs. The first release recorded neither these nor the counts.
    pub cells: Option<u32>,
    /// After `iterations`. Unknown if those are a budget at which no run stopped.
    pub counts: Option<Counts>,
}

/// How many cells hold a path, how many a shortest one, and which operator made those.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Counts {
    pub filled: u32,
    pub optimal: u32,
    pub by_mutation: u32,
    pub by_crossover: u32,
    pub detail: Option<Detail>,
}

/// What only a trial that is watched can tell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Detail {
    /// At a checkpoint: the mean over the cells of distance / weight, with 0 for an empty one.
    Score(f64),
    /// At a milestone: the mean iteration at which its cells became optimal.
    MeanTime(f64),
}

impl Counts {
    pub(crate) fn numbers(&self) -> [u32; 4] {
        [
            self.filled,
            self.optimal,
            self.by_mutation,
            self.by_crossover,
        ]
    }
}

impl Trial {
    pub(super) fn of(number: u32, graph: &Facts, end: &Progress) -> Self {
        Self {
            number,
            iterations: end.iterations,
            solved: end.optimal == end.cells,
            arcs: graph.arcs as u32,
            max_degree: graph.max_degree as u32,
            ell: graph.ell.map(|ell| ell as u32),
            cells: Some(end.cells as u32),
            counts: Some(Counts {
                filled: end.filled as u32,
                optimal: end.optimal as u32,
                by_mutation: end.optimal_by_mutation as u32,
                by_crossover: end.optimal_by_crossover as u32,
                detail: None,
            }),
        }
    }

    pub(crate) fn filled_share(&self) -> Option<f64> {
        self.share(|counts| counts.filled)
    }

    pub(crate) fn optimal_share(&self) -> Option<f64> {
        self.share(|counts| counts.optimal)
    }

    /// A solved trial has all its cells, even where their number is unknown.
    fn share(&self, count: fn(Counts) -> u32) -> Option<f64> {
        match self.solved {
            true => Some(1.0),
            false => Some(f64::from(count(self.counts?)) / f64::from(self.cells?)),
        }
    }

    pub(crate) fn score(&self) -> Option<f64> {
        match self.counts?.detail {
            Some(Detail::Score(score)) => Some(score),
            _ => self.solved.then_some(1.0),
        }
    }

    pub(crate) fn mean_time(&self) -> Option<f64> {
        match self.counts?.detail? {
            Detail::MeanTime(time) => Some(time),
            Detail::Score(_) => None,
        }
    }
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
