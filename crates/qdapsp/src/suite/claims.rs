//! A suite's `[[claim]]` tables.

use super::document::{Table, Value};
use super::experiment::swept_keys;
use super::variants::Listed;
use super::{Experiment, presentation};
use crate::catalog::{plain_key, plain_name};
use crate::error::Result;
use crate::settings::{Claim, ClaimKind, Declaration, Design, Explicit, SettingValue};
use crate::words::unknown;

const OWN_KEYS: [&str; 8] = [
    "name",
    "statement",
    "experiment",
    "bound",
    "kind",
    "explicit",
    "note",
    "graph",
];

pub(super) fn claim(value: Value, experiments: &[Experiment]) -> Result<Claim> {
    let keys = [&OWN_KEYS[..], &swept_keys()].concat();
    let table = value.table()?.only("a claim", &keys)?;
    let text = |key| table.read(key, |value| Ok(value.text()?.to_owned()));
    let series = chosen_series(&table, experiments)?;
    let about = series.iter().map(|&(i, j)| &experiments[i].series[j]);
    let kinds = [
        ("upper", ClaimKind::Upper),
        ("lower", ClaimKind::Lower),
        ("tight", ClaimKind::Tight),
    ];
    let thresholds = [
        ("theorem-1", Explicit::Theorem1),
        ("theorem-7", Explicit::Theorem7),
    ];
    Ok(Claim {
        name: super::name(table.require("name", "\"Theorem 2\"")?)?,
        statement: text("statement")?,
        bound: presentation::bound(table.require("bound", "\"n^4\"")?, about)?,
        kind: choice(table.require("kind", "\"upper\"")?, &kinds)?,
        explicit: table.read("explicit", |value| choice(value, &thresholds))?,
        note: text("note")?,
        series,
    })
}

fn choice<T: Copy>(value: Value, choices: &[(&str, T)]) -> Result<T> {
    let name = plain_name(value.text()?);
    let found = choices.iter().find(|(known, _)| *known == name);
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|(name, _)| name));
        value.refuse(unknown(
            &format!("a value of `{}`", value.key),
            &name,
            &names,
        ))
    })
}

fn chosen_series(table: &Table, experiments: &[Experiment]) -> Result<Vec<(usize, usize)>> {
    let names = Vec::from_iter(experiments.iter().map(|experiment| &experiment.name));
    let mut chosen = Vec::new();
    let named = table.require("experiment", &format!("{:?}", names[0]))?;
    for value in named.each()? {
        let name = value.text()?;
        let same_letters = |known: &&String| known.to_lowercase() == name.to_lowercase();
        let place = names.iter().position(|known| *known == name);
        let place = place.or_else(|| names.iter().position(same_letters));
        let place = place.ok_or_else(|| value.refuse(unknown("an experiment", name, &names)))?;
        if chosen.iter().all(|&(other, _)| other != place) {
            chosen.extend((0..experiments[place].series.len()).map(|series| (place, series)));
        }
    }

    let graph = table.read("graph", Value::table)?;
    let (swept, entries) = (swept_keys(), table.entries.iter());
    let of_algorithm = entries.filter(|(key, _)| swept.contains(&key.as_str()));
    let of_graph = graph.iter().flat_map(|graph| &graph.entries);
    let filters = (of_algorithm.map(|(key, values)| (key, *values, Declaration::of(key))))
        .chain(of_graph.map(|(key, values)| (key, *values, None)));
    for (key, values, declared) in filters {
        let of = |&(i, j): &(usize, usize)| {
            let design = &experiments[i].series[j].design;
            declared.map_or_else(
                || property(design, key),
                |_| design.settings.get(key).cloned(),
            )
        };
        let present = Vec::from_iter(chosen.iter().map(of));
        let mut names = Vec::from_iter(present.iter().flatten().map(ToString::to_string));
        names.sort();
        names.dedup();
        if names.is_empty() {
            return Err(values.refuse(format!("none of the claim's series has `{key}`; remove it")));
        }
        let by_name = present.iter().flatten().any(|one| one.name().is_some());
        let listed = match declared {
            Some(declared) => Listed::all(declared, values)?,
            None => listed(values, by_name)?,
        };
        let wanted = Vec::from_iter(listed.iter().map(Listed::value));
        match wanted.iter().find(|one| !present.contains(one)) {
            None => chosen.retain(|place| wanted.contains(&of(place))),
            Some(absent) => {
                let what = format!("the `{key}` of any of the claim's series");
                let absent = absent.as_ref().map_or("none".into(), ToString::to_string);
                return Err(values.refuse(unknown(&what, &absent, &names)));
            }
        }
    }
    Ok(chosen)
}

/// The values of a filter that is no declared setting.
fn listed(values: Value, by_name: bool) -> Result<Vec<Listed>> {
    if !by_name {
        let amounts = values.amounts("a number")?.into_iter();
        return Ok(amounts.map(Listed::Amount).collect());
    }
    let named = |value| Ok(Listed::Name(value, plain_name(Value::text(value)?)));
    values.each()?.into_iter().map(named).collect()
}

fn property(design: &Design, key: &str) -> Option<SettingValue> {
    let mut parameters = design.graph_parameters.iter();
    let name = match (parameters.find(|one| plain_key(one.0) == key), key) {
        (Some((_, value)), _) => return Some(value.clone()),
        (_, "algorithm") => &design.algorithm,
        (_, "family") => design.family.as_ref()?,
        (_, "name") => design.graph_name.as_ref()?,
        _ => return None,
    };
    Some(plain_name(name).as_str().into())
}
