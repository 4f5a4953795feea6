//! GraphML. Nodes are named by their ids, and nested graphs are flattened.

use quick_xml::events::BytesStart;

use super::graphml_keys::{INLINE, KeySurvey, WeightKeys};
use super::graphml_names::NodeNames;
use super::intake::Intake;
use super::xml::Xml;
use crate::decimal::Decimal;
use crate::note::{Remark, Sightings};
use crate::read_error::quoted;
use crate::text::trim;
use crate::{MAX_NODES, Node, ReadError};

pub(super) fn read(intake: &mut Intake) -> Result<(), ReadError> {
    let mut xml = Xml::new(intake.text);
    if xml
        .child()?
        .is_none_or(|root| root.local_name().into_inner() != "graphml")
    {
        let remedy = "export the graph as GraphML, or set --format (in a suite, format = \"…\")";
        return Err(xml.error("the file does not start with a <graphml> element", remedy));
    }
    let survey = KeySurvey::of(intake.text)?;
    let keys = WeightKeys::of(intake, &survey)?;
    let names = NodeNames::of(intake, &survey.node_keys)?;
    let mut default = None;
    if let Some((line, text)) = keys.as_ref().and_then(|keys| keys.default.as_ref()) {
        intake.line = *line;
        // A default that is no weight matters only if some edge falls back on it.
        default = Some(intake.weight(trim(text)));
    }
    let (declared, unweighted) = (vec![false; MAX_NODES], Sightings::default());
    let mut reader = GraphMlReader {
        xml,
        intake,
        keys,
        names,
        default,
        declared,
        unweighted,
    };
    reader.document()?;

    let GraphMlReader {
        declared,
        unweighted,
        names,
        ..
    } = reader;
    if let Some((count, line)) = unweighted.any() {
        intake.note(Remark::WeightsMissing { count, line });
    }
    let mut undeclared = intake
        .listing
        .names
        .iter()
        .zip(declared)
        .filter(|(_, declared)| !declared);
    if let Some((name, _)) = undeclared.next() {
        let (count, example) = (1 + undeclared.count(), quoted(name));
        intake.note(Remark::UndeclaredNodes { count, example });
    }
    names.map_or(Ok(()), |names| names.apply(intake))
}

/// Its methods recurse no deeper than [`Xml`] lets elements nest.
struct GraphMlReader<'r, 'a> {
    xml: Xml<'a>,
    intake: &'r mut Intake<'a>,
    keys: Option<WeightKeys>,
    names: Option<NodeNames>,
    default: Option<Result<Decimal, ReadError>>,
    /// Whether each node has a `<node>` element.
    declared: Vec<bool>,
    unweighted: Sightings,
}

impl GraphMlReader<'_, '_> {
    fn document(&mut self) -> Result<(), ReadError> {
        let second =
            |xml: &Xml| xml.error("the file holds a second graph", "keep one graph in a file");
        let mut seen = false;
        while let Some(element) = self.xml.child()? {
            match element.local_name().into_inner() {
                "graph" if std::mem::replace(&mut seen, true) => return Err(second(&self.xml)),
                "graph" => self.graph(&element)?,
                _ => self.xml.skip()?,
            }
        }
        self.xml.child()?.map_or(Ok(()), |_| Err(second(&self.xml)))
    }

    fn graph(&mut self, element: &BytesStart) -> Result<(), ReadError> {
        let [default] = self.xml.attributes(element, ["edgedefault"])?;
        let undirected = self.is_undirected(default.as_deref())?;
        if undirected.or(self.intake.options.undirected).is_none() {
            self.intake.listing.if_one_way = Some(Remark::AssumedDirected);
        }
        while let Some(child) = self.xml.child()? {
            self.intake.line = self.xml.line();
            match child.local_name().into_inner() {
                "node" => {
                    let [id] = self.xml.attributes(&child, ["id"])?;
                    let node = self.node(id.as_deref(), "id")?;
                    self.declared[node.index()] = true;
                    self.children(id.as_deref())?;
                }
                "edge" => self.edge(&child, undirected)?,
                name @ ("hyperedge" | "locator") => {
                    let cause = format!("a <{name}> is not read");
                    return Err(self.xml.error(cause, "replace it by plain nodes and edges"));
                }
                _ => self.xml.skip()?,
            }
        }
        Ok(())
    }

    fn is_undirected(&self, value: Option<&str>) -> Result<Option<bool>, ReadError> {
        let meaning = |value: &str| match &*trim(value).to_ascii_lowercase() {
            "undirected" | "false" | "0" => Ok(true),
            "directed" | "true" | "1" => Ok(false),
            _ => Err(self.xml.error(
                format!("{} is not a direction", quoted(value)),
                "set edgedefault to directed or undirected, and directed to true or false",
            )),
        };
        value.map(meaning).transpose()
    }

    fn node(&mut self, id: Option<&str>, attribute: &str) -> Result<Node, ReadError> {
        let missing = || {
            self.xml
                .error(format!("the element has no `{attribute}`"), "add it")
        };
        self.intake.named_node(id.ok_or_else(missing)?)
    }

    fn edge(&mut self, element: &BytesStart, by_default: Option<bool>) -> Result<(), ReadError> {
        let line = self.xml.line();
        let [source, target, directed, inline] = self
            .xml
            .attributes(element, ["source", "target", "directed", INLINE])?;
        let ends = [
            self.node(source.as_deref(), "source")?,
            self.node(target.as_deref(), "target")?,
        ];
        let own = self.is_undirected(directed.as_deref())?;
        let chosen = |_: &_| {
            self.keys
                .as_ref()
                .is_some_and(|keys| keys.ids.contains(INLINE))
        };
        let inline = inline
            .filter(chosen)
            .map(|text| self.intake.weight(trim(&text)));
        let weight = match (self.children(None)?.or(inline.transpose()?), &self.default) {
            (Some(weight), _) => weight,
            (None, Some(default)) => default.clone()?,
            (None, None) => {
                if self.keys.is_some() {
                    self.unweighted.add(line);
                }
                Decimal::ONE
            }
        };
        let undirected = self.intake.options.undirected.or(own).or(by_default);
        self.intake.add(ends, weight, undirected == Some(true))
    }

    /// Reads what is inside a node, given its id, or an edge, and returns the edge's weight if it is there.
    fn children(&mut self, node: Option<&str>) -> Result<Option<Decimal>, ReadError> {
        let mut weight = None;
        while let Some(child) = self.xml.child()? {
            match (child.local_name().into_inner(), &self.keys) {
                ("graph", _) => self.graph(&child)?,
                ("data", _) if let (Some(id), Some(names)) = (node, &mut self.names) => {
                    match self.xml.attributes(&child, ["key"])? {
                        [Some(key)] if names.keys.contains(&*key) => {
                            names.add(self.intake, id, &self.xml.text_within(true)?)?;
                        }
                        _ => self.xml.skip()?,
                    }
                }
                ("data", Some(keys)) if node.is_none() => {
                    let [key] = self.xml.attributes(&child, ["key"])?;
                    if !key.is_some_and(|key| keys.ids.contains(&*key)) {
                        self.xml.skip()?;
                        continue;
                    }
                    self.intake.line = self.xml.line();
                    if weight
                        .replace(self.intake.weight(trim(&self.xml.content()?))?)
                        .is_some()
                    {
                        return Err(self.intake.error("the edge has two weights", "keep one"));
                    }
                }
                _ => self.xml.skip()?,
            }
        }
        Ok(weight)
    }
}
