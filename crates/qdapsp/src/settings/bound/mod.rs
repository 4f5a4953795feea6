//! A user's expression for a bound.

mod expression;
mod parse;

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub(crate) use expression::{Expression, Function, Operator, Quantities, Variable};
pub(crate) use parse::BoundError;
use parse::Dialect;

/// A function of n, m, Δ and ℓ. It is stored and shown as it was typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Bound {
    text: String,
    expression: Expression,
}

impl Bound {
    fn parse(text: &str, dialect: Dialect) -> Result<Self, BoundError> {
        Ok(Self {
            expression: parse::expression(text, dialect)?,
            text: text.to_owned(),
        })
    }

    pub(super) fn in_n_alone(text: &str) -> Result<Self, BoundError> {
        Self::parse(text, Dialect::Formula)
    }

    pub(crate) fn expression(&self) -> &Expression {
        &self.expression
    }

    pub(crate) fn needs(&self, variable: Variable) -> bool {
        self.expression.mentions(variable)
    }

    pub(crate) fn needs_ell(&self) -> bool {
        self.needs(Variable::Ell)
    }

    /// None unless the bound has all that it needs and is positive and finite.
    pub(crate) fn value(&self, at: &Quantities) -> Option<f64> {
        Some(self.expression.evaluate(at)).filter(|value| value.is_normal() && *value > 0.0)
    }

    /// Refuses a bound that no graph with these nodes and arcs makes positive and finite.
    pub(crate) fn check_at(&self, n: usize, arcs: f64) -> Result<(), String> {
        const MOST_EVALUATIONS: usize = 1 << 20;
        let largest = |variable| match self.needs(variable) {
            true => n.saturating_sub(1).max(1),
            false => 1,
        };
        let (deltas, ells) = (largest(Variable::Delta), largest(Variable::Ell));
        let works = |delta: usize, ell: usize| {
            let at = Quantities {
                n: n as f64,
                m: Some(arcs),
                delta: Some(delta as f64),
                ell: Some(ell as f64),
            };
            self.value(&at).is_some()
        };
        let too_many_to_rule_out = deltas.saturating_mul(ells) > MOST_EVALUATIONS;
        if too_many_to_rule_out || (1..=deltas).any(|d| (1..=ells).any(|ell| works(d, ell))) {
            return Ok(());
        }
        Err(format!(
            "the bound `{self}` is not a positive, finite number at n = {n}; change the bound or \
             leave out that size"
        ))
    }
}

impl FromStr for Bound {
    type Err = BoundError;

    fn from_str(text: &str) -> Result<Self, BoundError> {
        Self::parse(text, Dialect::Bound)
    }
}

impl TryFrom<String> for Bound {
    type Error = BoundError;

    fn try_from(text: String) -> Result<Self, BoundError> {
        text.parse()
    }
}

impl From<Bound> for String {
    fn from(bound: Bound) -> Self {
        bound.text
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.pad(&self.text)
    }
}

#[cfg(test)]
mod tests;
