//! A number that a suite gives as an expression in n.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::bound::BoundError;
use super::{Bound, Quantities, Variable};

/// Written like a bound, but in n alone: the rest of a graph is not known while a suite is read.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Formula(Bound);

impl Formula {
    /// NaN where it is undefined.
    pub(crate) fn at(&self, n: usize) -> f64 {
        let graph = Quantities {
            n: n as f64,
            ..Quantities::default()
        };
        self.0.expression().evaluate(&graph)
    }

    /// The value of a formula that does not mention n, such as `1/3`.
    pub(crate) fn constant(&self) -> Option<f64> {
        (!self.0.needs(Variable::N)).then(|| self.at(0))
    }

    /// For typesetting.
    pub(crate) fn as_bound(&self) -> &Bound {
        &self.0
    }
}

/// Rounds down what the exact value would be: 64^(1/3) is computed as 3.9999999999999996, and is 4.
pub(crate) fn round_down(computed: f64) -> f64 {
    const ROUNDING_ERROR: f64 = 1e-14;
    let nearest = computed.round();
    match (nearest - computed).abs() <= ROUNDING_ERROR * nearest.abs() {
        true => nearest,
        false => computed.floor(),
    }
}

/// Spaces and needless brackets make no other formula.
impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.0.expression() == other.0.expression()
    }
}

impl FromStr for Formula {
    type Err = BoundError;

    fn from_str(text: &str) -> Result<Self, BoundError> {
        // A formula goes into labels, which are one line.
        let words = Vec::from_iter(text.split_whitespace());
        Bound::in_n_alone(&words.join(" ")).map(Self)
    }
}

impl TryFrom<String> for Formula {
    type Error = BoundError;

    fn try_from(text: String) -> Result<Self, BoundError> {
        text.parse()
    }
}

impl From<Formula> for String {
    fn from(formula: Formula) -> Self {
        formula.0.into()
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(to)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_down_is_not_misled_by_rounding_errors() {
        for (text, n, whole) in [
            ("n^(1/3)", 64, 4.0),
            ("n^(1/3)", 63, 3.0),
            ("0.29 * n", 100, 29.0),
            ("log(n) / log(10)", 1000, 3.0),
            ("n^3 - 0.5", 10_000, 999_999_999_999.0),
        ] {
            let formula: Formula = text.parse().unwrap();
            assert_eq!(round_down(formula.at(n)), whole, "{text}");
        }
    }

    #[test]
    fn a_formula_knows_only_n() {
        let message = "1 / delta".parse::<Formula>().unwrap_err().to_string();
        assert!(message.contains("the formula `1 / delta`"), "{message}");
        assert!(message.contains("numbers, n, +"), "{message}");
        assert_eq!("1/n".parse::<Formula>(), " 1 / (n)".parse());
    }
}
