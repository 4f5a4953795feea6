//! The attribute in which igraph, Cytoscape, Gephi and yEd keep the nodes' names.

use std::collections::{HashMap, HashSet};

use super::guess::name_rank;
use super::intake::Intake;
use crate::ReadError;
use crate::note::Remark;
use crate::read_error::{listed, quoted, shortened};
use crate::text::{column_key, trim};

pub(super) struct NodeNames {
    attribute: String,
    /// The ids of the attribute's keys.
    pub(super) keys: HashSet<String>,
    by_id: HashMap<String, String>,
}

impl NodeNames {
    /// The user's choice or the likeliest attribute, from the nodes' keys by id.
    pub(super) fn of(
        intake: &Intake,
        keys: &HashMap<String, String>,
    ) -> Result<Option<Self>, ReadError> {
        let mut attributes = Vec::from_iter(keys.values());
        attributes.sort();
        attributes.dedup();
        let attribute = match &intake.options.names {
            None => {
                let ranked = attributes
                    .iter()
                    .filter_map(|&name| Some((name_rank(name)?, name)));
                ranked.min().map(|(_, name)| name)
            }
            Some(wanted) => {
                let same = attributes.iter().find(|&&name| name == wanted);
                let alike = || {
                    attributes
                        .iter()
                        .find(|name| column_key(name) == column_key(wanted))
                };
                let found = same.or_else(alike).copied().or(keys.get(wanted));
                Some(found.ok_or_else(|| {
                    intake.error(
                        format!(
                            "the nodes have no attribute {}, only {}",
                            quoted(wanted),
                            listed(&attributes)
                        ),
                        "correct or drop --names (in a suite, names = \"…\")",
                    )
                })?)
            }
        };
        Ok(attribute.map(|attribute| Self {
            attribute: attribute.clone(),
            keys: keys
                .iter()
                .filter(|(_, name)| *name == attribute)
                .map(|(id, _)| id.clone())
                .collect(),
            by_id: HashMap::new(),
        }))
    }

    pub(super) fn add(&mut self, intake: &Intake, id: &str, name: &str) -> Result<(), ReadError> {
        let name = match trim(name) {
            "" => return Ok(()),
            name if intake.options.names.is_some() => {
                intake.check_name(name).map(|()| name.to_owned())?
            }
            name => shortened(name, 40),
        };
        self.by_id.insert(id.to_owned(), name);
        Ok(())
    }

    /// Renames the nodes if the user asked for that, and else points to the option.
    pub(super) fn apply(self, intake: &mut Intake) -> Result<(), ReadError> {
        if intake.options.names.is_none() {
            if self
                .by_id
                .iter()
                .any(|(id, name)| shortened(id, 40) != *name)
            {
                let word = shortened(&self.attribute, 40);
                let word = shlex::try_quote(&word).unwrap_or_default().into_owned();
                intake.note(Remark::NamesInAttribute(quoted(&self.attribute), word));
            }
            return Ok(());
        }
        let ids = &intake.listing.names;
        let name = |id| self.by_id.get(id).unwrap_or(id);
        let mut uses = HashMap::<_, usize>::new();
        ids.iter()
            .for_each(|id| *uses.entry(name(id)).or_default() += 1);
        let (mut renamed, mut kept) = (HashMap::new(), Vec::new());
        for id in ids {
            let shown = match self.by_id.get(id) {
                Some(name) if uses[name] == 1 => name.clone(),
                shared => {
                    kept.push(shared.map_or(id.clone(), |name| format!("{name} ({id})")));
                    kept[kept.len() - 1].clone()
                }
            };
            intake.check_name(&shown)?;
            renamed.insert(id.clone(), shown);
        }
        if HashSet::<_>::from_iter(renamed.values()).len() < renamed.len() {
            let cause = format!("two nodes have the same {}", quoted(&self.attribute));
            return Err(intake
                .text
                .error(None, cause, "rename one, or drop --names"));
        }
        if let Some(example) = kept.first().map(|name| quoted(name)) {
            intake.note(Remark::NamesNotUnique {
                count: kept.len(),
                example,
            });
        }
        intake.listing.renamed = renamed;
        Ok(())
    }
}
