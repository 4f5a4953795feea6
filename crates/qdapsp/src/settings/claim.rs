//! A statement about growth that the report tests.

use serde::{Deserialize, Serialize};

use super::Bound;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Claim {
    /// Claims of one name share a row of the report's table, as in "Theorem 1".
    pub name: String,
    /// The claim in the user's words.
    pub statement: Option<String>,
    /// The series that it is about, as places in the experiments and in their series.
    pub series: Vec<(usize, usize)>,
    /// The name of the milestone whose time it is about, if not the optimisation time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub milestone: Option<String>,
    pub bound: Bound,
    pub kind: ClaimKind,
    /// Thresholds for finite n that belong to the claim.
    pub explicit: Option<Explicit>,
    /// Background for the reader. It never affects the outcome.
    pub note: Option<String>,
    /// Whether it is a false bound, kept to see it rejected.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub control: bool,
    /// It is not tested on a series that fails one of these.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumes: Vec<Premise>,
}

impl Claim {
    /// A claim with thresholds is one of the paper's theorems, and assumes all that they do.
    pub(crate) fn premises(&self) -> &[Premise] {
        match self.explicit {
            Some(_) => &Premise::ALL,
            None => &self.assumes,
        }
    }
}

/// What the paper's theorems assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Premise {
    Connectivity,
    PositiveWeights,
    ConstantCrossover,
}

impl Premise {
    pub(crate) const ALL: [Self; 3] = [
        Self::Connectivity,
        Self::PositiveWeights,
        Self::ConstantCrossover,
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ClaimKind {
    Upper,
    Lower,
    Tight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Explicit {
    #[serde(rename = "theorem-1")]
    Theorem1,
    #[serde(rename = "theorem-7")]
    Theorem7,
}
