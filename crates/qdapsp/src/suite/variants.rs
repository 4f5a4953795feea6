//! An experiment's algorithms, with every combination of the declared settings.

use std::sync::Arc;

use super::Loader;
use super::document::{Table, Value};
use super::numbers::Amount;
use crate::catalog::{Setting, plain_name};
use crate::error::Result;
use crate::settings::{DECLARED, Declaration, Domain, SettingValue, Settings};

/// The algorithm of one series, whose settings may depend on n.
#[derive(Clone)]
pub(super) struct Variant<'a> {
    /// With all that does not depend on n.
    pub base: Setting,
    formulas: Vec<(&'static Declaration, Amount<'a>)>,
    /// Of `base`, with the formulas in their places.
    pub settings: Settings,
}

/// One of the values that a suite lists for a setting.
pub(super) enum Listed<'a> {
    Amount(Amount<'a>),
    Name(Value<'a>, String),
    /// `"none"`, for a setting that is off by default.
    Off,
}

impl<'a> Listed<'a> {
    pub(super) fn all(declared: &Declaration, values: Value<'a>) -> Result<Vec<Self>> {
        let (allowed, mut all) = (declared.allowed(), Vec::new());
        for value in values.each()? {
            let name = value.text().map(plain_name);
            match (&declared.domain, name) {
                (Domain::Name { .. }, Ok(name)) => all.push(Self::Name(value, name)),
                (Domain::Name { .. }, _) => {
                    return Err(value.must_be(format!("{allowed}, in quotes")));
                }
                (Domain::Number { default: None, .. }, Ok(name)) if name == "none" => {
                    all.push(Self::Off);
                }
                _ => all.extend(value.amounts(&allowed)?.into_iter().map(Self::Amount)),
            }
            Loader::check_series(values, all.len())?;
        }
        Ok(all)
    }

    pub(super) fn value(&self) -> Option<SettingValue> {
        match self {
            Self::Amount(amount) => Some(amount.value()),
            Self::Name(_, name) => Some(name.as_str().into()),
            Self::Off => None,
        }
    }
}

impl<'a> Variant<'a> {
    fn new(base: Setting, formulas: Vec<(&'static Declaration, Amount<'a>)>) -> Self {
        let mut settings = base.settings();
        for (declared, amount) in &formulas {
            if !declared.is_ignored_by(&base.algorithm) {
                settings.set(declared.key, amount.value());
            }
        }
        Self {
            base,
            formulas,
            settings,
        }
    }

    fn with(&self, declared: &'static Declaration, listed: &Listed<'a>) -> Result<Self> {
        let (mut base, mut formulas) = (self.base.clone(), self.formulas.clone());
        match listed {
            Listed::Amount(one) if one.depends_on_n() => formulas.push((declared, one.clone())),
            Listed::Amount(one) => base = one.place.blame(base.with(declared, &one.value()))?,
            Listed::Name(place, name) => {
                base = place.blame(base.with(declared, &name.as_str().into()))?;
            }
            Listed::Off => {}
        }
        Ok(Self::new(base, formulas))
    }

    /// What runs on n nodes. `engine` is the place to blame if the engine cannot run it.
    pub(super) fn at(&self, n: usize, engine: Value) -> Result<Arc<Setting>> {
        let mut setting = self.base.clone();
        for (declared, amount) in &self.formulas {
            setting = amount.blame_at(n, setting.with(declared, &amount.at(n).into()))?;
        }
        engine.blame(setting.check_engine())?;
        Ok(Arc::new(setting))
    }
}

impl Loader<'_> {
    pub(super) fn variants<'a>(&self, table: &Table<'a>) -> Result<Vec<Variant<'a>>> {
        let mut all = Vec::new();
        let names = table.require("algorithm", "[\"qd-ea\", \"qd-ga\"]")?;
        for name in names.each()? {
            let base = name.blame(self.catalog.setting(name.text()?))?;
            add_once(&mut all, Variant::new(base, Vec::new()));
        }
        for declared in DECLARED {
            let Some(values) = table.get(declared.key) else {
                continue;
            };
            if let Some(other) = declared.excludes.filter(|key| table.get(key).is_some()) {
                return Err(values.refuse(format!(
                    "`{}` takes the place of `{other}`; remove one, or give each its own experiment",
                    declared.key
                )));
            }
            let listed = Listed::all(declared, values)?;
            Self::check_series(values, all.len() * listed.len())?;
            for variant in std::mem::take(&mut all) {
                for one in &listed {
                    add_once(&mut all, variant.with(declared, one)?);
                }
            }
        }
        Ok(all)
    }
}

fn add_once<'a>(all: &mut Vec<Variant<'a>>, new: Variant<'a>) {
    let same = |old: &Variant| old.base.name == new.base.name && old.settings == new.settings;
    if !all.iter().any(same) {
        all.push(new);
    }
}
