//! A short name for a series or its graphs, which stays in parts until it is printed.

use std::fmt;

use serde::{Serialize, Serializer};

use super::{Parameter, SettingValue};

/// Prints as in `qd-ga, p_c=0.25, arity=3`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Label(pub Vec<Part>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    Algorithm(String),
    /// A family, a file, or the suite's name for some graphs.
    Graphs(String),
    Value(Parameter, SettingValue),
}

impl Label {
    pub(crate) fn filtered(&self, keep: impl Fn(&Part) -> bool) -> Self {
        Self(self.0.iter().filter(|part| keep(part)).cloned().collect())
    }

    /// The label that series share if they differ in this parameter alone.
    pub(crate) fn without(&self, parameter: &Parameter) -> Self {
        self.filtered(|part| !matches!(part, Part::Value(own, _) if own == parameter))
    }

    pub(crate) fn without_graphs(&self) -> Self {
        self.filtered(|part| {
            !matches!(
                part,
                Part::Graphs(_) | Part::Value(Parameter::OfFamily(_), _)
            )
        })
    }
}

impl fmt::Display for Part {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Algorithm(name) | Self::Graphs(name) => to.write_str(name),
            Self::Value(parameter, value) => write!(to, "{parameter}={value}"),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        to.pad(&Vec::from_iter(self.0.iter().map(Part::to_string)).join(", "))
    }
}

impl Serialize for Label {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}
