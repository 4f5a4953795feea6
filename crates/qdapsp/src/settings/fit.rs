//! How an experiment's growth is fitted.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Bound, Parameter};

/// Whatever is absent takes the analysis's default.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct FitSettings {
    pub bounds: Option<Vec<Bound>>,
    /// The smallest and the largest n of the fit range.
    pub from: Option<usize>,
    pub to: Option<usize>,
    pub margin: Option<f64>,
    /// What else than n growth is fitted against, at each n.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub against: Vec<Abscissa>,
}

/// Something that differs between the series of an experiment at a fixed n.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Abscissa {
    #[serde(rename = "m")]
    Arcs,
    #[serde(rename = "delta")]
    MaxDegree,
    #[serde(rename = "ell")]
    Ell,
    #[serde(untagged)]
    Parameter(Parameter),
}

/// As in bounds and labels.
impl fmt::Display for Abscissa {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Arcs => to.write_str("m"),
            Self::MaxDegree => to.write_str("delta"),
            Self::Ell => to.write_str("ell"),
            Self::Parameter(parameter) => parameter.fmt(to),
        }
    }
}

/// The growth rates of the paper's theorems, and n^3.25 without its logarithm.
const DEFAULT_BOUNDS: [&str; 5] = [
    "n^4",
    "n^3.5 * sqrt(log(n))",
    "n^3.25",
    "n^3.25 * log(n)^0.25",
    "n^3 * log(n)",
];
const DEFAULT_MARGIN: f64 = 0.1;

impl FitSettings {
    pub(crate) fn bounds_or_default(&self) -> Vec<Bound> {
        let defaults = || DEFAULT_BOUNDS.iter().flat_map(|text| text.parse());
        self.bounds.clone().unwrap_or_else(|| defaults().collect())
    }

    pub(crate) fn margin_or_default(&self) -> f64 {
        self.margin.unwrap_or(DEFAULT_MARGIN)
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        let margin = self.margin_or_default();
        if !(margin > 0.0 && margin.is_finite()) {
            return Err(format!(
                "`margin` must be a positive number, such as {DEFAULT_MARGIN}, not {margin}"
            ));
        }
        match (self.from, self.to) {
            (Some(from), Some(to)) if from >= to => Err(format!(
                "the fit range from {from} to {to} cannot hold two sizes; make `from` smaller \
                 than `to`"
            )),
            _ => Ok(()),
        }
    }
}
