//! From a list of arcs to a graph: ordering nodes, reducing parallel arcs and scaling weights.

use std::collections::HashMap;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::{NO_MEMORY, TAKE_A_PART};
use crate::decimal::{Decimal, decimal_text};
use crate::names::order_key;
use crate::note::Remark;
use crate::read_error::quoted;
use crate::{Graph, NamedGraph, Neighbours, Node, Note, ReadError, Weight};

/// An arc in 16 bytes, as there may be many millions.
#[derive(Clone, Copy)]
pub(super) struct ListedArc {
    ends: [Node; 2],
    digits: u64,
    places: u16,
    truncated: bool,
    /// Whether this is the reverse of what the file lists.
    implied: bool,
}

impl ListedArc {
    pub(super) fn new(ends: [Node; 2], weight: Decimal, implied: bool) -> Self {
        let Decimal {
            digits,
            places,
            truncated,
        } = weight;
        Self {
            ends,
            digits,
            places,
            truncated,
            implied,
        }
    }

    pub(super) fn ends(&self) -> [Node; 2] {
        self.ends
    }

    fn weight(&self) -> Decimal {
        Decimal {
            digits: self.digits,
            places: self.places,
            truncated: self.truncated,
        }
    }
}

#[derive(Default)]
pub(super) struct Listing {
    /// Nodes with equal names are one node.
    pub(super) names: Vec<String>,
    pub(super) arcs: Vec<ListedArc>,
    pub(super) loops: usize,
    pub(super) notes: Vec<Note>,
    /// What to say if no arc has a reverse, where nothing but the default made them directed.
    pub(super) if_one_way: Option<Remark>,
    /// Names that replace some of `names` once the nodes are in order.
    pub(super) renamed: HashMap<String, String>,
    /// The heaviest weight and its line.
    heaviest: Option<(Decimal, usize)>,
}

impl Listing {
    #[inline]
    pub(super) fn add(&mut self, arc: ListedArc, line: usize) {
        if self
            .heaviest
            .is_none_or(|(most, _)| arc.weight().compare(most).is_gt())
        {
            self.heaviest = Some((arc.weight(), line));
        }
        self.arcs.push(arc);
    }

    /// Drops the reverses of the two-way arcs, if the file lists each of them as a two-way arc too.
    pub(super) fn prefer_listed_reverses(&mut self) {
        let implied = self.arcs.iter().filter(|arc| arc.implied);
        let mut implied = Vec::from_iter(implied.map(|arc| arc.ends));
        implied.sort_unstable();
        if implied
            .iter()
            .all(|&[from, to]| implied.binary_search(&[to, from]).is_ok())
        {
            self.arcs.retain(|arc| !arc.implied);
        }
    }

    pub(super) fn assemble(mut self, path: &Path) -> Result<NamedGraph, ReadError> {
        if self.names.is_empty() {
            let remedy = "list at least one arc, or export the file again";
            return Err(ReadError::new(path, None, "the graph is empty", remedy));
        }
        self.order_nodes();
        if self.loops > 0 {
            self.notes.push(Note(Remark::Loops(self.loops)));
        }
        self.keep_lightest();
        let places = self.scale(path)?;
        // Building takes up to this much again, and would abort where this can still refuse.
        let mut room = Vec::<ListedArc>::new();
        if room
            .try_reserve_exact(self.arcs.len().next_power_of_two())
            .is_err()
        {
            return Err(ReadError::new(path, None, NO_MEMORY, TAKE_A_PART));
        }
        drop(std::hint::black_box(room));
        let Self {
            names,
            arcs,
            mut notes,
            if_one_way,
            mut renamed,
            ..
        } = self;
        let names = Vec::from_iter(
            names
                .into_iter()
                .map(|id| renamed.remove(&id).unwrap_or(id)),
        );
        let arcs = arcs
            .into_iter()
            .map(|a| (a.ends[0].index(), a.ends[1].index(), a.digits));
        let graph = Graph::new(names.len(), arcs).expect("the listing was checked");

        let one_way = |(from, to, _)| graph.weight(to, from).is_none();
        if if_one_way.is_some() && graph.arc_count() > 0 && graph.arcs().all(one_way) {
            notes.extend(if_one_way.map(Note));
        }
        notes.extend(similar_names(&names).map(Note));
        if let Some(pair) = unreachable_pair(&graph) {
            let [from, to] = pair.map(|node| quoted(&names[node.index()]));
            notes.push(Note(Remark::Unreachable(from, to)));
        }
        Ok(NamedGraph {
            graph,
            names,
            places,
            notes,
        })
    }

    fn order_nodes(&mut self) {
        let mut ordered = self.names.clone();
        ordered.sort_by(|one, other| order_key(one).cmp(&order_key(other)));
        ordered.dedup();
        if ordered == self.names {
            return;
        }
        let place = |name: &String| ordered.partition_point(|n| order_key(n) < order_key(name));
        let renamed = Vec::from_iter(self.names.iter().map(place).map(Node::new));
        self.names = ordered;
        let listed = self.arcs.len();
        self.arcs.retain_mut(|arc| {
            arc.ends = arc.ends.map(|node| renamed[node.index()]);
            arc.ends[0] != arc.ends[1]
        });
        self.loops += listed - self.arcs.len();
    }

    fn keep_lightest(&mut self) {
        self.arcs
            .sort_unstable_by_key(|arc| arc.ends[0].index() << 16 | arc.ends[1].index());
        // An undirected edge that is listed both ways with one weight has lost nothing, so only
        // listed arcs count as dropped, and they win ties.
        let mut parallel = 0;
        self.arcs.dedup_by(|next, kept| {
            if next.ends != kept.ends {
                return false;
            }
            let order = next.weight().compare(kept.weight());
            if order.then(next.implied.cmp(&kept.implied)).is_lt() {
                std::mem::swap(next, kept);
            }
            parallel += usize::from(!next.implied);
            true
        });
        self.arcs.shrink_to_fit();
        if parallel > 0 {
            self.notes.push(Note(Remark::Parallel(parallel)));
        }
    }

    /// Turns each arc's digits into a whole weight, and returns the decimal places of the unit:
    /// as many as any weight has, or as many as leave the heaviest within the graph's limit.
    fn scale(&mut self, path: &Path) -> Result<u16, ReadError> {
        let weights = self.arcs.iter().map(ListedArc::weight);
        let Some(heaviest) = weights.max_by(|one, other| one.compare(*other)) else {
            return Ok(0);
        };
        let limit = Graph::max_weight(self.names.len());
        let finest = self.arcs.iter().map(|arc| arc.places).max().unwrap_or(0);
        let fits = |&places: &u16| heaviest.scaled(places).0 <= limit.into();
        let mut places = (0..=finest).rfind(fits).ok_or_else(|| {
            let (weight, line) = self.heaviest.expect("there is an arc");
            let weight = decimal_text(weight.digits.into(), weight.places);
            let cause = format!("the weight {weight} would make sums overflow");
            let remedy = format!("use a larger unit, so that no weight is above {limit}");
            ReadError::new(path, Some(line), cause, remedy)
        })?;

        let (mut count, mut zeroed) = (0, 0);
        for arc in &mut self.arcs {
            let (units, exact) = arc.weight().scaled(places);
            count += usize::from(!exact);
            zeroed += usize::from(!exact && units == 0);
            arc.digits = units as Weight;
        }
        if count > 0 {
            self.notes.push(Note(Remark::Rounded {
                count,
                places,
                zeroed,
            }));
        }
        // Rounding can leave a needlessly fine unit, which a written copy would not have.
        while places > 0 && self.arcs.iter().all(|arc| arc.digits.is_multiple_of(10)) {
            self.arcs.iter_mut().for_each(|arc| arc.digits /= 10);
            places -= 1;
        }
        Ok(places)
    }
}

/// Two names that differ only in case, spaces, leading zeros or Unicode normalisation.
fn similar_names(names: &[String]) -> Option<Remark> {
    let mut seen = HashMap::new();
    names.iter().find_map(|name| {
        let plain = String::from_iter(name.nfkc().filter(|c| !c.is_whitespace()));
        let other = seen.insert(plain.trim_start_matches('0').to_lowercase(), name)?;
        Some(match name.nfc().eq(other.nfc()) {
            true => Remark::UnnormalisedNames(quoted(other), quoted(name)),
            false => Remark::SimilarNames(quoted(other), quoted(name)),
        })
    })
}

/// Every pair has a path just if every node has one from and one to the first node.
fn unreachable_pair(graph: &Graph) -> Option<[Node; 2]> {
    let first = Node::new(0);
    let missed = |neighbours: fn(&Graph, Node) -> Neighbours<'_>| {
        let mut seen = vec![false; graph.node_count()];
        let mut waiting = vec![first];
        seen[0] = true;
        while let Some(node) = waiting.pop() {
            let next = neighbours(graph, node).nodes().iter();
            waiting.extend(next.filter(|n| !std::mem::replace(&mut seen[n.index()], true)));
        }
        seen.iter().position(|&seen| !seen).map(Node::new)
    };
    let forwards = missed(Graph::outgoing).map(|to| [first, to]);
    forwards.or_else(|| missed(Graph::incoming).map(|from| [from, first]))
}
