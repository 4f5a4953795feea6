//! Picking series by their algorithm, settings and graphs, for a claim or a `baseline`.

use super::Series;
use super::document::{Table, Value};
use super::experiment::swept_keys;
use super::variants::Listed;
use crate::catalog::{plain_key, plain_name};
use crate::error::Result;
use crate::settings::{Declaration, Design, SettingValue};
use crate::words::unknown;

/// The places of the series that an algorithm's name or a table of filters picks.
pub(super) fn baseline(value: Value, all: &[Series]) -> Result<Vec<usize>> {
    let filters = match value.is_table() {
        true => (value.table()?).only("`baseline`", &[&swept_keys()[..], &["graph"]].concat())?,
        false => Table {
            place: value,
            entries: vec![("algorithm".to_owned(), value)],
        },
    };
    let mut chosen = Vec::from_iter(0..all.len());
    narrow(&filters, "experiment", &mut chosen, |&place| {
        &all[place].design
    })?;
    Ok(chosen)
}

/// Keeps the places whose series pass the table's filters. `owner` names the series in a refusal.
pub(super) fn narrow<'a, Place>(
    table: &Table,
    owner: &str,
    chosen: &mut Vec<Place>,
    design: impl Fn(&Place) -> &'a Design,
) -> Result<()> {
    let graph = table.read("graph", Value::table)?;
    let (swept, entries) = (swept_keys(), table.entries.iter());
    let of_algorithm = entries.filter(|(key, _)| swept.contains(&key.as_str()));
    let of_graph = graph.iter().flat_map(|graph| &graph.entries);
    let filters = (of_algorithm.map(|(key, values)| (key, *values, Declaration::of(key))))
        .chain(of_graph.map(|(key, values)| (key, *values, None)));
    for (key, values, declared) in filters {
        let of = |place: &Place| {
            let design = design(place);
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
            return Err(values.refuse(format!(
                "none of the {owner}'s series has `{key}`; remove it"
            )));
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
                let what = format!("the `{key}` of any of the {owner}'s series");
                let absent = absent.as_ref().map_or("none".into(), ToString::to_string);
                return Err(values.refuse(unknown(&what, &absent, &names)));
            }
        }
    }
    Ok(())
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
