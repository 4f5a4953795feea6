//! Which of a GraphML file's keys hold the weights, and which belong to nodes.

use std::collections::{BTreeMap, HashMap, HashSet};

use quick_xml::events::BytesStart;

use super::guess::{WeightCandidate, choose_weight};
use super::intake::Intake;
use super::xml::Xml;
use crate::ReadError;
use crate::limits::MAX_COLUMNS;
use crate::note::Remark;
use crate::read_error::quoted;
use crate::text::number::is_number;
use crate::text::{Text, trim};

const SAMPLED_EDGES: usize = 200;
/// `<edge weight="3">` is not GraphML, but means what `<data key="weight">` does.
pub(super) const INLINE: &str = "weight";

/// One attribute may have several keys: networkx declares one for each type of value.
pub(super) struct WeightKeys {
    pub(super) ids: HashSet<String>,
    /// The weight of an edge without data, and the line that gives it.
    pub(super) default: Option<(usize, String)>,
}

struct EdgeKey {
    line: usize,
    attribute: WeightCandidate,
    default: Option<String>,
}

/// The edges' keys by id. OSMnx declares every key a string, so the first edges are read too.
#[derive(Default)]
pub(super) struct KeySurvey {
    keys: HashMap<String, EdgeKey>,
    /// The names of the nodes' keys, by id.
    pub(super) node_keys: HashMap<String, String>,
    /// The names of the keys that are not declared for edges.
    other_names: HashMap<String, String>,
    edges: usize,
}

impl WeightKeys {
    /// `None` stands for unit weights.
    pub(super) fn of(intake: &mut Intake, survey: &KeySurvey) -> Result<Option<Self>, ReadError> {
        let keys = &survey.keys;
        intake.line = keys.values().map(|key| key.line).min().unwrap_or(1);
        let mut attributes = BTreeMap::new();
        for (_, EdgeKey { attribute, .. }) in BTreeMap::from_iter(keys) {
            let merged = attributes.entry(&*attribute.name);
            merged
                .or_insert_with(|| WeightCandidate::named(&attribute.name))
                .absorb(attribute);
        }

        let has = |name: &str| attributes.contains_key(name);
        let name =
            if intake.options.weight.is_none() && has("osmid") && has("length") && !has("weight") {
                // OSMnx's own routing goes by length unless told otherwise.
                intake.note(Remark::WeightGuessed(quoted("length")));
                "length".to_owned()
            } else if let Some(key) = intake
                .options
                .weight
                .as_ref()
                .filter(|w| !has(w))
                .and_then(|id| keys.get(id))
            {
                key.attribute.name.clone()
            } else {
                let mut candidates = Vec::from_iter(attributes.into_values());
                match choose_weight(intake, &candidates)? {
                    Some(place) => candidates.swap_remove(place).name,
                    None => return Ok(None),
                }
            };
        let chosen = || keys.iter().filter(|(_, key)| key.attribute.name == name);
        let defaults = chosen().filter_map(|(_, key)| Some((key.line, key.default.clone()?)));
        Ok(Some(Self {
            ids: chosen().map(|(id, _)| id.clone()).collect(),
            default: defaults.min(),
        }))
    }
}

impl KeySurvey {
    pub(super) fn of(text: &Text) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        survey.walk(&mut Xml::new(text), false)?;
        Ok(survey)
    }

    fn walk(&mut self, xml: &mut Xml, in_edge: bool) -> Result<(), ReadError> {
        while self.edges <= SAMPLED_EDGES
            && let Some(element) = xml.child()?
        {
            match element.local_name().into_inner() {
                "key" => self.declare(xml, &element)?,
                "data" if in_edge => {
                    let [id] = xml.attributes(&element, ["key"])?;
                    let value = xml.content()?;
                    if let Some(id) = id {
                        self.observe(xml, &id, &value);
                    }
                }
                "edge" => {
                    self.edges += 1;
                    if let [Some(value)] = xml.attributes(&element, [INLINE])? {
                        self.observe(xml, INLINE, &value);
                    }
                    self.walk(xml, true)?;
                }
                "graphml" | "graph" => self.walk(xml, false)?,
                _ => xml.skip()?,
            }
        }
        Ok(())
    }

    /// Files that people write may use a key without declaring it for edges.
    fn observe(&mut self, xml: &Xml, id: &str, value: &str) {
        let numeric = is_number(trim(value));
        if numeric && !self.keys.contains_key(id) && self.keys.len() < MAX_COLUMNS {
            let name = self.other_names.get(id).map_or(id, String::as_str);
            let key = EdgeKey {
                line: xml.line(),
                attribute: WeightCandidate::named(name),
                default: None,
            };
            self.keys.insert(id.to_owned(), key);
        }
        if let Some(key) = self.keys.get_mut(id) {
            key.attribute.numeric |= numeric;
            key.attribute.observe(trim(value));
        }
    }

    fn declare(&mut self, xml: &mut Xml, element: &BytesStart) -> Result<(), ReadError> {
        let names = ["id", "for", "attr.name", "attr.type", "yfiles.type"];
        let [id, domain, name, kind, drawing] = xml.attributes(element, names)?;
        let (line, mut default) = (xml.line(), None);
        while let Some(child) = xml.child()? {
            let content = xml.content()?;
            if child.local_name().into_inner() == "default" && !trim(&content).is_empty() {
                default = Some(content);
            }
        }
        let for_edges = matches!(domain.as_deref(), None | Some("edge" | "all"));
        let for_nodes = matches!(domain.as_deref(), None | Some("node" | "all"));
        // yEd draws a node's name as part of its graphics.
        let label = (drawing.as_deref() == Some("nodegraphics")).then_some("label");
        let Some(id) = id.filter(|_| drawing.is_none() || label.is_some()) else {
            return Ok(());
        };
        if self.keys.len() + self.other_names.len() >= MAX_COLUMNS {
            let cause = format!("the file has more than the limit of {MAX_COLUMNS} keys");
            return Err(xml.error(cause, "write only the weights"));
        }
        let name = label.or(name.as_deref()).unwrap_or(&id).to_owned();
        if for_nodes {
            self.node_keys.insert(id.to_string(), name.clone());
        }
        if !for_edges || label.is_some() {
            self.other_names.insert(id.into_owned(), name);
            return Ok(());
        }
        let mut attribute = WeightCandidate::named(name);
        attribute.numeric = matches!(kind.as_deref(), Some("int" | "long" | "float" | "double"));
        let key = EdgeKey {
            line,
            attribute,
            default,
        };
        if self.keys.insert(id.to_string(), key).is_some() {
            let cause = format!("the key {} comes twice", quoted(&id));
            return Err(xml.error(cause, "rename one of them"));
        }
        Ok(())
    }
}
