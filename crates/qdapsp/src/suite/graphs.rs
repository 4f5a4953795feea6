//! An experiment's `graph`: a family over sizes, a set of files, or a list of those.

use std::collections::BTreeMap;

use super::document::{Table, Value};
use super::files::FILE_KEYS;
use super::numbers::Amount;
use super::{Loader, sizes};
use crate::catalog::{Source, plain_key};
use crate::error::Result;
use crate::settings::SettingValue;
use crate::terminal::note;
use crate::words::unknown;

const FORMS: &str = "{ family = \"kn\" } or { file = \"roads.gr\" }";

/// The graphs of one series.
pub(super) struct Graphs {
    pub name: Option<String>,
    /// None for files.
    pub family: Option<String>,
    pub parameters: BTreeMap<String, SettingValue>,
    /// In ascending order of n, each with the size that the suite asked for.
    pub members: Vec<(usize, Source)>,
}

impl Graphs {
    /// Whether labels could not tell these graphs from those of another table.
    fn look_like(&self, other: &Self) -> bool {
        let only_file = |graphs: &Self| match &graphs.members[..] {
            [(_, only)] if graphs.family.is_none() => Some(only.text().to_owned()),
            _ => None,
        };
        let kind = |one: &Self| (one.family.clone(), one.parameters.clone(), only_file(one));
        self.name == other.name && (self.name.is_some() || kind(self) == kind(other))
    }
}

impl Loader<'_> {
    /// One `Graphs` for each set of files, and for each combination of a family's parameters.
    pub(super) fn graphs(&mut self, own: &Table, settings: &Table) -> Result<Vec<Graphs>> {
        let listed = settings.require("graph", FORMS)?.each()?;
        let mut tables = Vec::new();
        for value in listed {
            tables.push(value.table().map_err(|cause| match value.is_table() {
                true => cause,
                false => value.must_be(FORMS),
            })?);
        }
        let is_files = |table: &Table| table.get("file").or(table.get("files")).is_some();
        let only_files = (tables.iter()).all(|one| is_files(one) && one.get("family").is_none());
        if let Some(sizes) = own.get("sizes").filter(|_| only_files) {
            return Err(sizes.refuse(
                "a file has its own size; remove `sizes`, and list several `files` for a series \
                 over n",
            ));
        }
        let mut all = Vec::<Graphs>::new();
        for table in tables {
            let place = table.place;
            let more = self.graphs_of(table, settings)?;
            if (more.iter()).any(|new| all.iter().any(|old| old.look_like(new))) {
                return Err(place.refuse(
                    "these graphs would have the same label as earlier ones; give each table a \
                     name of its own, as in name = \"roads\"",
                ));
            }
            all.extend(more);
            Self::check_series(place, all.len())?;
        }
        Ok(all)
    }

    fn graphs_of(&mut self, table: Table, settings: &Table) -> Result<Vec<Graphs>> {
        let file = table.get("file").or(table.get("files"));
        match (table.get("family"), file) {
            (Some(_), Some(file)) => Err(file.refuse("give a `family` or a `file`, not both")),
            (Some(family), None) => {
                let sizes = settings.require("sizes", "[16, 32, 64]")?;
                self.family(family, &table, &sizes::sizes(sizes)?)
            }
            (None, Some(_)) => {
                let table = table.only("a graph file", &FILE_KEYS)?;
                let sources = self.file_set(&table)?.into_iter();
                Ok(vec![Graphs {
                    name: table.read("name", super::name)?,
                    family: None,
                    parameters: BTreeMap::new(),
                    members: sources.map(|source| (source.nodes(), source)).collect(),
                }])
            }
            (None, None) => {
                Err(match table.entries.first() {
                    Some((key, value)) if !FILE_KEYS.contains(&key.as_str()) => value.refuse(
                        unknown("a kind of graph", key, &["family", "file", "files"]),
                    ),
                    _ => table.place.must_be(FORMS),
                })
            }
        }
    }

    fn family(&self, kind: Value, table: &Table, sizes: &[(usize, Value)]) -> Result<Vec<Graphs>> {
        let family = kind.blame(self.catalog.family(kind.text()?, &[]))?;
        // A program's own family may have a parameter that is called `name`.
        let is_label = |key: &str| key == "name" && !family.parameters().contains_key("name");
        let name = table.get("name").filter(|_| is_label("name"));
        let name = name.map(super::name).transpose()?;

        let mut combinations = vec![Vec::new()];
        for (key, values) in &table.entries {
            if key == "family" || is_label(key) {
                continue;
            }
            let amounts = values.amounts("a number")?;
            Self::check_series(kind, combinations.len() * amounts.len())?;
            let mut longer = Vec::new();
            for amount in amounts {
                let amount = amount.rounded_down_if(family.takes_whole(key));
                // A formula's key is checked here, and its values at each size.
                let number = amount.value().number().unwrap_or(1.0);
                let alone = self.catalog.family(family.name(), &[(key, number)]);
                amount.place.blame(alone)?;
                let given = [(key.as_str(), amount)];
                longer.extend(combinations.iter().map(|rest| [rest, &given[..]].concat()));
            }
            combinations = longer;
        }
        self.check_points(kind, combinations.len() * sizes.len())?;

        let mut all = Vec::<Graphs>::new();
        for given in combinations {
            let mut graphs = self.family_members(kind, &given, sizes)?;
            if all.is_empty() {
                note_rounding(family.name(), &graphs.members);
            }
            graphs.members.sort_by_key(|(_, source)| source.nodes());
            graphs.members.dedup_by_key(|(_, source)| source.nodes());
            graphs.name.clone_from(&name);
            if (all.iter()).all(|other| other.parameters != graphs.parameters) {
                all.push(graphs);
            }
        }
        Ok(all)
    }

    /// The members for one value of each parameter, in the order of `sizes`.
    fn family_members(
        &self,
        kind: Value,
        given: &[(&str, Amount)],
        sizes: &[(usize, Value)],
    ) -> Result<Graphs> {
        let name = kind.text()?;
        let (mut family, mut members) = (kind.blame(self.catalog.family(name, &[]))?, Vec::new());
        for &(size, place) in sizes {
            for (key, amount) in given.iter().filter(|one| one.1.depends_on_n()) {
                amount.blame_at(size, self.catalog.family(name, &[(key, amount.at(size))]))?;
            }
            let numbers = Vec::from_iter(given.iter().map(|(key, one)| (*key, one.at(size))));
            family = kind.blame(self.catalog.family(name, &numbers))?;
            members.push((size, place.blame(family.member(size))?));
        }
        let parameter = |(key, number): (String, f64)| {
            let mut formulas = given.iter().filter(|one| one.1.depends_on_n());
            let formula = formulas.find(|one| one.0 == plain_key(&key));
            (key, formula.map_or(number.into(), |one| one.1.value()))
        };
        Ok(Graphs {
            name: None,
            family: Some(family.name().to_owned()),
            parameters: family.parameters().into_iter().map(parameter).collect(),
            members,
        })
    }
}

fn note_rounding(family: &str, members: &[(usize, Source)]) {
    let changed = members.iter().filter(|(size, one)| *size != one.nodes());
    let changes = changed.map(|(size, source)| format!("{size} to {}", source.nodes()));
    let changes = Vec::from_iter(changes.take(12)).join(", ");
    if !changes.is_empty() {
        note(format_args!(
            "`{family}` has no graph of some sizes, which are rounded: {changes}"
        ));
    }
}
