//! The keys that look inside every trial: `checkpoints` and `milestones`.

use super::document::{Table, Value};
use super::numbers::Amount;
use crate::catalog::{Source, plain_key};
use crate::error::Result;
use crate::settings::{CellGroup, Milestone, Nodes, Probes};
use crate::words::unknown;

/// Of one experiment. Each is analysed and drawn like a further experiment.
const MOST_MILESTONES: usize = 100;

/// An experiment's checkpoints and milestones, before the graph is known.
pub(super) struct Probing<'a> {
    checkpoints: Option<Value<'a>>,
    milestones: Vec<Declared<'a>>,
}

struct Declared<'a> {
    /// Its key is the milestone's name.
    place: Value<'a>,
    max_arcs: Option<Amount<'a>>,
    ends: [Option<Value<'a>>; 2],
    same_index: Option<Value<'a>>,
}

impl<'a> Probing<'a> {
    /// The suite's milestones come first, and an experiment's own of the same name replaces one.
    pub(super) fn read(table: &Table<'a>) -> Result<Self> {
        let mut milestones: Vec<Declared> = Vec::new();
        let entries = table.entries.iter().rev();
        for (_, all) in entries.filter(|(key, _)| key == "milestones") {
            if !all.is_table() {
                return Err(all.must_be("named, as in milestones.short = { max_arcs = 2 }"));
            }
            for (name, value) in all.table()?.entries {
                milestones.retain(|other| plain_key(other.place.key) != name);
                milestones.push(Declared::read(value)?);
                if milestones.len() > MOST_MILESTONES {
                    return Err(value.refuse(format!(
                        "the experiment has more than the limit of {MOST_MILESTONES} milestones; \
                         use fewer"
                    )));
                }
            }
        }
        // An empty list turns the suite's checkpoints off for one experiment.
        let is_given = |value: &Value| value.raw.get_ref().as_array().is_none_or(|x| !x.is_empty());
        Ok(Self {
            checkpoints: table.get("checkpoints").filter(is_given),
            milestones,
        })
    }

    pub(super) fn milestones(&self) -> Result<Vec<Milestone>> {
        self.milestones.iter().map(Declared::milestone).collect()
    }

    pub(super) fn on(&self, source: &Source) -> Result<Probes> {
        let n = source.nodes();
        let wanted = "a whole number of iterations, such as 1e6";
        let amounts = self.checkpoints.map(|all| all.amounts_at(wanted, Some(n)));
        let amounts = amounts.transpose()?.unwrap_or_default();
        let iterations = amounts.iter().map(|one| one.count_at(n, 0..=u64::MAX));
        let mut checkpoints = iterations.collect::<Result<Vec<_>>>()?;
        checkpoints.sort_unstable();
        checkpoints.dedup();
        let groups = self.milestones.iter().map(|one| one.group(source));
        Ok(Probes {
            checkpoints,
            groups: groups.collect::<Result<_>>()?,
        })
    }
}

impl<'a> Declared<'a> {
    fn read(place: Value<'a>) -> Result<Self> {
        let example = "a table with `max_arcs`, or with the roles `from` and `to`, as in \
                       milestones.short = { max_arcs = 2 }";
        if !place.is_table() {
            return Err(place.must_be(example));
        }
        let keys = ["max_arcs", "from", "to", "same_index"];
        let table = place.table()?.only("a milestone", &keys)?;
        let same_index = table.read("same_index", Value::flag)? == Some(true);
        let declared = Self {
            place,
            max_arcs: table.read("max_arcs", |it| it.amount("a whole number of arcs"))?,
            ends: ["from", "to"].map(|key| table.get(key)),
            same_index: table.get("same_index").filter(|_| same_index),
        };
        match (declared.same_index, declared.ends) {
            (Some(value), [None, _] | [_, None]) => Err(value
                .refuse("`same_index` pairs the nodes of two roles; give both `from` and `to`")),
            (_, [None, None]) if declared.max_arcs.is_none() => Err(place.must_be(example)),
            _ => Ok(declared),
        }
    }

    fn milestone(&self) -> Result<Milestone> {
        let mut cells = "the cells".to_owned();
        for (word, role) in ["from", "to"].into_iter().zip(self.ends) {
            cells.extend(
                role.map(Value::text)
                    .transpose()?
                    .map(|it| format!(" {word} {it}")),
            );
        }
        cells.extend(self.same_index.map(|_| " of the same index"));
        cells.extend(
            (self.max_arcs.as_ref()).map(|arcs| match arcs.value().number() {
                Some(..2.0) => " whose shortest paths have one arc".to_owned(),
                _ => format!(" whose shortest paths have at most {} arcs", arcs.value()),
            }),
        );
        Ok(Milestone {
            name: super::checked_name(self.place, self.place.key)?,
            cells,
        })
    }

    fn group(&self, source: &Source) -> Result<CellGroup> {
        let arcs = |amount: &Amount| amount.count_at(source.nodes(), 1..=u32::MAX.into());
        let max_arcs = self.max_arcs.as_ref().map(arcs).transpose()?;
        let [from, to] = self.ends.map(|end| end.map(|role| nodes(role, source)));
        let (from, to) = (from.transpose()?, to.transpose()?);
        if let Some((from, to)) = from.zip(to) {
            let sizes = [from, to].map(|nodes| nodes.1 - nodes.0);
            if from == to && (sizes[0] == 1 || self.same_index.is_some()) {
                return Err(self.place.refuse(format!(
                    "the milestone `{}` has no cells, as a path cannot end where it starts; choose \
                     two different roles",
                    self.place.key
                )));
            }
            if let Some(value) = self.same_index.filter(|_| sizes[0] != sizes[1]) {
                return Err(value.refuse(format!(
                    "`same_index` needs two roles with equally many nodes, but they have {} and \
                     {} on {}; remove it",
                    sizes[0],
                    sizes[1],
                    source.text()
                )));
            }
        }
        Ok(CellGroup {
            max_arcs: max_arcs.map(|arcs| arcs as u32),
            from,
            to,
            same_index: self.same_index.is_some(),
        })
    }
}

fn nodes(role: Value, source: &Source) -> Result<Nodes> {
    let (typed, roles, graph) = (role.text()?, source.roles(), source.text());
    let found = roles
        .iter()
        .find(|one| plain_key(one.0) == plain_key(typed));
    let fault = match found {
        Some((_, nodes)) if nodes.start <= nodes.end && nodes.end <= source.nodes() => {
            return Ok(Nodes(nodes.start as u32, nodes.end as u32));
        }
        Some((name, nodes)) => format!(
            "the family gives the role `{name}` the nodes {nodes:?}, but {graph} has {}; correct \
             its `roles`",
            source.nodes()
        ),
        None if roles.is_empty() => format!(
            "the nodes of {graph} have no roles, as those of `bipartite` do; use `max_arcs`, or \
             move the milestone into an experiment on such a family"
        ),
        None => {
            let names = Vec::from_iter(roles.iter().map(|one| one.0));
            unknown(&format!("a role on {graph}"), typed, &names)
        }
    };
    Err(role.refuse(fault))
}
