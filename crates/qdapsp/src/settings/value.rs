//! What a setting, or a parameter of a family, is throughout one series.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Formula;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum SettingValue {
    Number(f64),
    /// Always depends on n.
    Formula(Formula),
    Name(String),
}

impl SettingValue {
    /// None for a name, and for a formula, which has no one value.
    pub(crate) fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }
}

impl From<f64> for SettingValue {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for SettingValue {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

impl fmt::Display for SettingValue {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(to),
            Self::Formula(formula) => formula.fmt(to),
            Self::Name(name) => name.fmt(to),
        }
    }
}
