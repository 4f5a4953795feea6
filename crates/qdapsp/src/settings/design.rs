//! What a series is, apart from its sizes. It travels unchanged from the suite to the figures.

use std::collections::BTreeMap;
use std::fmt;

use qdapsp_core::{Algorithm, Engine};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{DECLARED, Declaration, Role, SettingValue};

/// One algorithm with its settings, on one kind of graph.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Design {
    /// `qd-ea`, `qd-ga`, `fast`, or the name of a user's own algorithm.
    pub algorithm: String,
    #[serde(flatten)]
    pub settings: Settings,
    /// None for graphs from files.
    pub family: Option<String>,
    pub graph_parameters: BTreeMap<String, SettingValue>,
    /// What the suite calls these graphs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub graph_name: Option<String>,
}

/// Something that a suite can sweep. It is stored as its `path`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub(crate) enum Parameter {
    OfAlgorithm(&'static Declaration),
    OfFamily(String),
}

impl Parameter {
    /// As a suite spells it.
    pub(crate) fn key(&self) -> &str {
        match self {
            Self::OfAlgorithm(declared) => declared.key,
            Self::OfFamily(key) => key,
        }
    }

    pub(crate) fn symbol(&self) -> Option<[char; 2]> {
        match self {
            Self::OfAlgorithm(declared) => declared.symbol,
            Self::OfFamily(_) => None,
        }
    }

    /// The key from an experiment's table on, which no two parameters share.
    pub(crate) fn path(&self) -> String {
        match self {
            Self::OfAlgorithm(declared) => declared.key.to_owned(),
            Self::OfFamily(key) => format!("graph.{key}"),
        }
    }
}

impl From<String> for Parameter {
    fn from(path: String) -> Self {
        let of_family = || Self::OfFamily(path.strip_prefix("graph.").unwrap_or(&path).to_owned());
        Declaration::of(&path).map_or_else(of_family, Self::OfAlgorithm)
    }
}

impl From<Parameter> for String {
    fn from(parameter: Parameter) -> Self {
        parameter.path()
    }
}

/// As in labels.
impl fmt::Display for Parameter {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::OfAlgorithm(declared) => to.write_str(&declared.short_name()),
            Self::OfFamily(key) => to.write_str(key),
        }
    }
}

impl Design {
    /// The family's parameters, and then the algorithm's.
    pub(crate) fn values(&self) -> impl Iterator<Item = (Parameter, &SettingValue)> {
        let of_family = self.graph_parameters.iter();
        let of_family = of_family.map(|(key, value)| (Parameter::OfFamily(key.clone()), value));
        let of_algorithm = self.settings.iter();
        of_family.chain(of_algorithm.map(|(one, value)| (Parameter::OfAlgorithm(one), value)))
    }

    /// The parameters that measure something, unlike a name or the number of an `instance`.
    pub(crate) fn quantities(&self) -> impl Iterator<Item = Parameter> {
        let numbers = self.values().filter(|(_, value)| value.name().is_none());
        (numbers.map(|(parameter, _)| parameter)).filter(|one| one.key() != "instance")
    }

    pub(crate) fn get(&self, parameter: &Parameter) -> Option<&SettingValue> {
        match parameter {
            Parameter::OfAlgorithm(declared) => self.settings.get(declared.key),
            Parameter::OfFamily(key) => self.graph_parameters.get(key),
        }
    }

    pub(crate) fn set(&mut self, parameter: &Parameter, value: SettingValue) {
        match parameter {
            Parameter::OfAlgorithm(declared) => self.settings.set(declared.key, value),
            Parameter::OfFamily(key) => drop(self.graph_parameters.insert(key.clone(), value)),
        }
    }

    pub(crate) fn has_graphs_of(&self, other: &Self) -> bool {
        (&self.family, &self.graph_parameters, &self.graph_name)
            == (&other.family, &other.graph_parameters, &other.graph_name)
    }
}

/// The value of each declared setting that is in force. The default is the paper's.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings(BTreeMap<&'static str, SettingValue>);

impl Settings {
    fn from_fn(value: impl Fn(&Declaration) -> Option<SettingValue>) -> Self {
        let entry = |declared: &Declaration| Some((declared.key, value(declared)?));
        Self(DECLARED.iter().filter_map(entry).collect())
    }

    pub(crate) fn of(algorithm: &Algorithm, engine: Engine) -> Self {
        let mut settings = Self::from_fn(|declared| declared.read(algorithm, engine));
        let excluded = Vec::from_iter(settings.iter().filter_map(|(one, _)| one.excludes));
        settings.0.retain(|key, _| !excluded.contains(key));
        settings
    }

    pub(crate) fn get(&self, key: &str) -> Option<&SettingValue> {
        debug_assert!(Declaration::of(key).is_some(), "{key} is not declared");
        self.0.get(key)
    }

    /// None unless the setting is the same number at every size.
    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        self.get(key)?.number()
    }

    /// Of two settings that exclude each other, the one set last is in force.
    pub(crate) fn set(&mut self, key: &'static str, value: impl Into<SettingValue>) {
        debug_assert!(Declaration::of(key).is_some(), "{key} is not declared");
        let excludes =
            |one, other| Declaration::of(one).and_then(|one| one.excludes) == Some(other);
        (self.0).retain(|&other, _| !excludes(key, other) && !excludes(other, key));
        self.0.insert(key, value.into());
    }

    /// In the order of their declarations.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&'static Declaration, &SettingValue)> {
        (DECLARED.iter()).filter_map(|declared| Some((declared, self.0.get(declared.key)?)))
    }

    /// Whether the setting is in force with another value than its default.
    pub(crate) fn departs(&self, declared: &Declaration) -> bool {
        let value = self.0.get(declared.key);
        value.is_some() && value != declared.default().as_ref()
    }

    pub(crate) fn has_variant(&self) -> bool {
        (DECLARED.iter()).any(|declared| declared.role == Role::Variant && self.departs(declared))
    }

    /// What is simulated, whatever the engine. Seeds derive from this, so it must never change.
    pub(crate) fn identity(&self, algorithm: &str) -> String {
        self.spelt(algorithm, |declared| match declared.role {
            Role::Crossover => true,
            Role::Variant => self.departs(declared),
            Role::Simulation => false,
        })
    }

    /// The identity, with the engine unless that is the default.
    pub(crate) fn text(&self, algorithm: &str) -> String {
        self.spelt(algorithm, |declared| {
            declared.role == Role::Crossover || self.departs(declared)
        })
    }

    /// As in `fast p_c=0.25 ties=keep`.
    pub(crate) fn spelt(&self, algorithm: &str, shown: impl Fn(&Declaration) -> bool) -> String {
        let shown = self.iter().filter(|(declared, _)| shown(declared));
        let parts = shown.map(|(declared, value)| format!(" {}={value}", declared.short_name()));
        algorithm.to_owned() + &String::from_iter(parts)
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::from_fn(Declaration::default)
    }
}

/// Every declared key, with null for a setting that is not in force.
impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(DECLARED.iter().map(|one| (one.key, self.get(one.key))))
    }
}

/// A setting that was declared after the folder was written had its default there.
impl<'de> Deserialize<'de> for Settings {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let stored = BTreeMap::<String, serde_json::Value>::deserialize(from)?;
        let mut settings = Self::default();
        for declared in DECLARED {
            let Some(stored) = stored.get(declared.key) else {
                continue;
            };
            match Option::<SettingValue>::deserialize(stored) {
                Ok(None) => drop(settings.0.remove(declared.key)),
                Ok(Some(value)) if value.name().is_none() == declared.is_number() => {
                    settings.set(declared.key, value);
                }
                _ => {
                    let (key, allowed) = (declared.key, declared.allowed());
                    return Err(Error::custom(format!("`{key}` must be {allowed}")));
                }
            }
        }
        Ok(settings)
    }
}
