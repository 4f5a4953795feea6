//! The lists that candidates are drawn from, and when they are brought up to date.
//!
//! A list may hold too much, which only wastes draws, but never too little.

use super::incidence::Incidence;
use super::last_arcs::{self, LastArc};
use super::lots::Lots;
use crate::algorithm::Rules;
use crate::compact::{CompactArchive, Step};
use crate::fault::Fault;
use crate::problem::{Cell, INFINITE};
use crate::{Problem, table};
use qdapsp_graphs::Node;
use std::collections::BTreeMap;

pub(super) struct Lists {
    /// Every open cell. Empty until drawing backwards can pay.
    open: Lots,
    /// Every cell that can be filled and has fewer slots than the floor.
    below_floor: Lots,
    floor: usize,
    /// Every useful last arc, once they are few.
    last_arcs: Option<Vec<LastArc>>,
    /// The candidates so far, and their number when the last arcs are next looked at.
    draws: usize,
    next_review: usize,
    /// For each sum of two nodes' degrees, the number of such pairs.
    pairs_by_degree: BTreeMap<usize, usize>,
}

impl Lists {
    pub(super) fn new(problem: &Problem) -> Self {
        let (mut nodes, mut pairs) = (BTreeMap::<usize, usize>::new(), BTreeMap::new());
        for node in problem.graph().nodes() {
            *nodes.entry(problem.degree(node)).or_default() += 1;
        }
        for (first, sources) in &nodes {
            for (second, targets) in &nodes {
                *pairs.entry(first + second).or_default() += sources * targets;
            }
        }
        Self {
            open: Lots::default(),
            below_floor: Lots::default(),
            floor: 1,
            last_arcs: None,
            draws: 0,
            next_review: problem.pairs().len(),
            pairs_by_degree: pairs,
        }
    }

    pub(super) fn has_open(&self) -> bool {
        !self.open.cells().is_empty()
    }

    pub(super) fn has_last_arcs(&self) -> bool {
        self.last_arcs.is_some()
    }

    pub(super) fn open(&self) -> &Lots {
        &self.open
    }

    pub(super) fn below_floor(&self) -> &Lots {
        &self.below_floor
    }

    pub(super) fn floor(&self) -> usize {
        self.floor
    }

    pub(super) fn last_arcs(&self) -> &[LastArc] {
        self.last_arcs.as_deref().unwrap_or_default()
    }

    /// Renews the lists that are due before so many more draws.
    pub(super) fn review(
        &mut self,
        draws: usize,
        incidence: &Incidence,
        archive: &CompactArchive<'_>,
        rules: Rules,
    ) {
        let mutates = rules.crossover_probability < 1.0;
        let is_due = if self.has_open() {
            6 * archive.open_cells() < 5 * self.open.cells().len()
        } else {
            10 * archive.open_cells() < 9 * archive.occupied().len()
        };
        if is_due {
            self.list_open(archive);
            if mutates {
                self.set_floor(self.best_floor(), archive.problem);
            }
        }
        // With few slots, removals are too common to be drawn without screening.
        self.draws += draws;
        if mutates && archive.problem.fewest_slots >= 24 && self.draws >= self.next_review {
            let cells = archive.bars().len();
            // Listing an arc costs about a draw, so the list waits until the draws have paid for it.
            let affordable = (8 * cells)
                .max(1 << 22)
                .min(archive.problem.fewest_slots / 4 * cells)
                .min(self.draws);
            if self.has_last_arcs() || last_arcs::estimate(incidence, archive) < affordable {
                // The estimate may be far too low, and a draw reaches only 2³² entries.
                self.list_last_arcs(incidence, archive, affordable + affordable / 2);
            }
            let pause = self
                .last_arcs
                .as_ref()
                .map_or(self.draws / 4, |list| list.len().max(self.draws / 16));
            self.next_review = self.draws + pause.max(cells);
        }
    }

    pub(super) fn list_open(&mut self, archive: &CompactArchive<'_>) {
        let (problem, nodes) = (archive.problem, archive.problem.graph().nodes());
        let mut cells = std::mem::take(&mut self.open).into_cells();
        if cells.is_empty() {
            // Further lots follow the cells. Memory that they do not need is never touched.
            cells = table::reserved(3 * archive.open_cells());
            for source in nodes.clone() {
                let row = nodes.clone().map(|target| Cell::new(source, target));
                cells.extend(row.filter(|&cell| archive.is_open(cell)));
            }
        } else {
            cells.retain(|&cell| archive.is_open(cell));
        }
        debug_assert_eq!(cells.len(), archive.open_cells(), "no cell opens again");
        self.open = Lots::new(cells, |cell| problem.degrees(cell));
    }

    pub(super) fn list_last_arcs(
        &mut self,
        incidence: &Incidence,
        archive: &CompactArchive<'_>,
        most: usize,
    ) {
        match &mut self.last_arcs {
            Some(list) => list.retain(|arc| arc.is_useful(incidence, archive)),
            None => self.last_arcs = last_arcs::list(incidence, archive, most),
        }
    }

    /// The candidates are fewest when the cells below the floor have as many slots as the open.
    fn best_floor(&self) -> usize {
        let (mut left, mut floor) = (self.open.tickets(), 1);
        for (&slots, &pairs) in &self.pairs_by_degree {
            floor = floor.max(slots);
            match left.checked_sub(slots * pairs) {
                Some(rest) => left = rest,
                None => break,
            }
        }
        floor
    }

    pub(super) fn set_floor(&mut self, floor: usize, problem: &Problem) {
        if std::mem::replace(&mut self.floor, floor) == floor {
            return;
        }
        let mut cells = Vec::new();
        if floor > problem.fewest_slots && !Fault::DropExcess.is_on() {
            let mut by_degree: Vec<Node> = problem.graph().nodes().collect();
            by_degree.sort_by_key(|&node| problem.degree(node));
            for source in problem.graph().nodes() {
                let row = by_degree.iter().map(|&target| Cell::new(source, target));
                // At most two arcs join the ends and count twice among their degrees.
                let near = row.take_while(|&cell| problem.degrees(cell) < floor + 2);
                cells.extend(near.filter(|&cell| {
                    let is_reachable =
                        source != cell.target && problem.pair(cell).distance != INFINITE;
                    is_reachable && Step::slots(problem, cell) < floor
                }));
            }
        }
        self.below_floor = Lots::new(cells, |cell| floor - Step::slots(problem, cell));
    }
}
