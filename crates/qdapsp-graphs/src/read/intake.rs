//! What every reader does: check counts, nodes and weights, and collect them.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Display;

use super::assemble::{ListedArc, Listing};
use super::{NO_MEMORY, TAKE_A_PART};
use crate::decimal::{Decimal, NotAWeight};
use crate::limits::{MAX_ARCS, MAX_NAME_BYTES, MAX_PLACES};
use crate::note::Remark;
use crate::read_error::quoted;
use crate::text::Text;
use crate::text::number::{SET_DECIMAL, is_number, plain};
use crate::{MAX_NODES, Node, Note, ReadError, ReadOptions};

pub(super) const IGNORE_WEIGHTS: &str =
    "let every arc weigh 1 with --weight none (in a suite, weight = \"none\")";

pub(super) struct Intake<'a> {
    pub(super) text: &'a Text,
    pub(super) options: &'a ReadOptions,
    /// The line being read.
    pub(super) line: usize,
    pub(super) listing: Listing,
    nodes: HashMap<String, Node>,
    unit_weights: bool,
}

impl<'a> Intake<'a> {
    pub(super) fn new(text: &'a Text, options: &'a ReadOptions) -> Self {
        let mut listing = Listing::default();
        listing.notes.extend_from_slice(text.notes());
        Self {
            text,
            options,
            line: 1,
            listing,
            nodes: HashMap::new(),
            unit_weights: options.unit_weights(),
        }
    }

    pub(super) fn into_listing(self) -> Listing {
        self.listing
    }

    pub(super) fn error(&self, cause: impl Display, remedy: impl Display) -> ReadError {
        self.text.error(self.line, cause, remedy)
    }

    pub(super) fn place(&self) -> (&Text, usize) {
        (self.text, self.line)
    }

    pub(super) fn note(&mut self, remark: Remark) {
        self.listing.notes.push(Note(remark));
    }

    /// For a file that stores half of a symmetric matrix, whose other half is not optional.
    pub(super) fn always_undirected(&mut self) {
        if self.options.undirected == Some(false) {
            self.note(Remark::IdleOption("directed"));
        }
    }

    pub(super) fn check_count(&mut self, what: &'static str, promised: u64, found: usize) {
        if promised != found as u64 {
            self.note(Remark::WrongCount {
                what,
                promised,
                found,
            });
        }
    }

    /// A count in a header. One too large to hold is past every limit, so it saturates.
    pub(super) fn count(&self, word: &str, what: &str) -> Result<u64, ReadError> {
        match Decimal::parse(word) {
            Ok(count) if count.places == 0 => Ok(count.digits),
            Err(NotAWeight::TooLarge) => Ok(u64::MAX),
            _ => {
                let cause = format!("{} is not a number of {what}", quoted(word));
                Err(self.error(cause, "write a whole number"))
            }
        }
    }

    pub(super) fn node_count(&self, count: &str) -> Result<usize, ReadError> {
        let nodes = self.count(count, "nodes")?;
        if nodes == 0 {
            return Err(self.error("the graph has no nodes", "give it at least one"));
        } else if nodes > MAX_NODES as u64 {
            let cause = format!(
                "{} nodes are more than the limit of {MAX_NODES}",
                quoted(count)
            );
            return Err(self.error(cause, TAKE_A_PART));
        }
        Ok(nodes as usize)
    }

    /// Makes the nodes 1 to n, for a format that numbers them, and returns n.
    pub(super) fn number_nodes(&mut self, count: &str) -> Result<usize, ReadError> {
        let nodes = self.node_count(count)?;
        self.listing.names = (1..=nodes).map(|number| number.to_string()).collect();
        Ok(nodes)
    }

    #[inline]
    pub(super) fn numbered_node(&self, word: &str) -> Result<Node, ReadError> {
        let nodes = self.listing.names.len();
        match Decimal::parse(word) {
            Ok(Decimal {
                digits, places: 0, ..
            }) if (1..=nodes as u64).contains(&digits) => Ok(Node::new(digits as usize - 1)),
            Ok(Decimal { digits: 0, .. }) => Err(self.error(
                format!("node 0 is out of range, as this format counts from 1 to {nodes}"),
                "add 1 to every node",
            )),
            Ok(Decimal { places: 0, .. }) | Err(NotAWeight::Negative | NotAWeight::TooLarge) => {
                Err(self.error(
                    format!("node {} is out of the range 1 to {nodes}", quoted(word)),
                    "correct the node, or the number of nodes in the header",
                ))
            }
            _ => Err(self.error(
                format!("{} is not a node", quoted(word)),
                format!("write a whole number from 1 to {nodes}"),
            )),
        }
    }

    pub(super) fn find_node(&self, name: &str) -> Option<Node> {
        self.nodes.get(name).copied()
    }

    /// The node of this name, which is added if it is new.
    pub(super) fn named_node(&mut self, name: &str) -> Result<Node, ReadError> {
        if let Some(node) = self.find_node(name) {
            return Ok(node);
        } else if self.nodes.len() == MAX_NODES {
            let cause = format!("the graph has more than the limit of {MAX_NODES} nodes");
            return Err(self.error(cause, TAKE_A_PART));
        }
        self.check_name(name)?;
        let node = Node::new(self.nodes.len());
        self.nodes.insert(name.to_owned(), node);
        self.listing.names.push(name.to_owned());
        Ok(node)
    }

    pub(super) fn check_name(&self, name: &str) -> Result<(), ReadError> {
        if name.is_empty() || name.len() > MAX_NAME_BYTES {
            let cause = format!(
                "the name {} is not within the limit of 1 to {MAX_NAME_BYTES} bytes",
                quoted(name)
            );
            return Err(self.error(cause, "rename the node"));
        }
        Ok(())
    }

    /// A number with the user's decimal mark, if there is one, turned into a point.
    #[inline]
    pub(super) fn pointed<'w>(&self, word: &'w str) -> Cow<'w, str> {
        let pointed = self.options.decimal.and_then(|mark| plain(word, mark));
        pointed.unwrap_or(word.into())
    }

    /// A weight as a file spells it. Where weights are ignored, anything weighs 1.
    #[inline]
    pub(super) fn weight(&self, word: &str) -> Result<Decimal, ReadError> {
        self.plain_weight(&self.pointed(word))
    }

    /// A weight whose decimal mark is known to be a point.
    #[inline]
    pub(super) fn plain_weight(&self, word: &str) -> Result<Decimal, ReadError> {
        if self.unit_weights {
            return Ok(Decimal::ONE);
        }
        Decimal::parse(word).map_err(|fault| self.bad_weight(word, fault))
    }

    #[cold]
    fn bad_weight(&self, word: &str, fault: NotAWeight) -> ReadError {
        let too_small = format!("has more than the limit of {MAX_PLACES} decimal places");
        let not_negative = format!("make every weight 0 or more, or {IGNORE_WEIGHTS}");
        let (cause, remedy) = match fault {
            NotAWeight::Negative => ("is negative", &*not_negative),
            NotAWeight::NotFinite => ("is not finite", "give it a value, or leave the arc out"),
            NotAWeight::TooLarge => ("would make sums overflow", "use a larger unit"),
            NotAWeight::TooSmall => (&*too_small, "round it"),
            NotAWeight::Malformed if is_number(word) => ("is not a plain number", SET_DECIMAL),
            NotAWeight::Malformed => ("is not a number", "write a plain number, without units"),
        };
        self.error(format!("the weight {} {cause}", quoted(word)), remedy)
    }

    /// Refuses early what a header shows to be too many arcs.
    pub(super) fn check_arcs(&self, arcs: u64) -> Result<(), ReadError> {
        if arcs > MAX_ARCS as u64 {
            let cause = format!("{arcs} arcs are more than the limit of {MAX_ARCS}");
            return Err(self.error(cause, TAKE_A_PART));
        }
        Ok(())
    }

    /// Lists an arc, and its reverse too if the format or the user says so.
    #[inline]
    pub(super) fn add(
        &mut self,
        [from, to]: [Node; 2],
        weight: Decimal,
        both_ways: bool,
    ) -> Result<(), ReadError> {
        if from == to {
            self.listing.loops += 1;
            return Ok(());
        }
        self.push(ListedArc::new([from, to], weight, false))?;
        if both_ways || self.options.undirected == Some(true) {
            self.push(ListedArc::new([to, from], weight, true))?;
        }
        Ok(())
    }

    #[inline]
    fn push(&mut self, arc: ListedArc) -> Result<(), ReadError> {
        self.check_arcs(self.listing.arcs.len() as u64 + 1)?;
        if self.listing.arcs.try_reserve(1).is_err() {
            return Err(self.error(NO_MEMORY, TAKE_A_PART));
        }
        self.listing.add(arc, self.line);
        Ok(())
    }
}
