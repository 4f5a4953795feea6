//! A suite's `[[claim]]` tables.

use super::document::{Table, Value};
use super::experiment::swept_keys;
use super::{Experiment, presentation, selection};
use crate::catalog::{plain_key, plain_name};
use crate::error::Result;
use crate::settings::{Claim, ClaimKind, Explicit, Premise};
use crate::words::unknown;

const OWN_KEYS: [&str; 11] = [
    "name",
    "statement",
    "experiment",
    "milestone",
    "bound",
    "kind",
    "explicit",
    "expect",
    "assumes",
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
    let premises: [(_, &[Premise]); 4] = [
        ("paper", &Premise::ALL),
        ("connectivity", &[Premise::Connectivity]),
        ("positive-weights", &[Premise::PositiveWeights]),
        ("constant-crossover", &[Premise::ConstantCrossover]),
    ];
    let assumes = table
        .read_each("assumes", |value| choice(value, &premises))?
        .concat();
    let expect = table.read("expect", |value| choice(value, &[("against", ())]))?;
    Ok(Claim {
        name: super::name(table.require("name", "\"Theorem 2\"")?)?,
        statement: text("statement")?,
        milestone: table.read("milestone", |value| milestone(value, &series, experiments))?,
        bound: presentation::bound(table.require("bound", "\"n^4\"")?, about)?,
        kind: choice(table.require("kind", "\"upper\"")?, &kinds)?,
        explicit: table.read("explicit", |value| choice(value, &thresholds))?,
        note: text("note")?,
        control: expect.is_some(),
        assumes: Vec::from_iter(Premise::ALL.into_iter().filter(|it| assumes.contains(it))),
        series,
    })
}

/// The name of a milestone that the experiments of all these series have.
fn milestone(value: Value, series: &[(usize, usize)], all: &[Experiment]) -> Result<String> {
    let typed = value.text()?;
    for experiment in series.iter().map(|&(place, _)| &all[place]) {
        let names = Vec::from_iter(experiment.milestones.iter().map(|one| &one.name));
        let owner = &experiment.name;
        if names.is_empty() {
            return Err(value.refuse(format!(
                "`{owner}` has no milestones; give it one, as in milestones.short = \
                 {{ max_arcs = 2 }}"
            )));
        } else if names.iter().all(|name| plain_key(name) != plain_key(typed)) {
            let what = format!("a milestone of `{owner}`");
            return Err(value.refuse(unknown(&what, typed, &names)));
        }
    }
    Ok(typed.to_owned())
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

    let design = |&(i, j): &(usize, usize)| &experiments[i].series[j].design;
    selection::narrow(table, "claim", &mut chosen, design)?;
    Ok(chosen)
}
