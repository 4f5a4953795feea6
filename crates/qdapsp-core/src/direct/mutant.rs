//! A mutation that is being screened, and what a step does to it without a branch.
//!
//! The slots are those of `Step::at`.

use crate::compact::{CompactArchive, Places};
use crate::problem::{Cell, Pair};
use qdapsp_graphs::{Neighbours, Weight};
use std::hint::select_unpredictable as select;

/// A path's ends, with how many of its slots add an arc and how many it has.
#[derive(Clone, Copy, Default)]
#[repr(C, align(8))]
pub(super) struct Slots {
    pub ends: Cell,
    pub additions: u16,
    pub all: u16,
}

#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(super) struct Mutant {
    pub slots: Slots,
    /// With the ends' distance, the larger of two lower bounds on the offspring's weight.
    pub weight: Weight,
    pub parent: Cell,
    pub slot: u16,
}

/// Tells whether a slot adds an arc, and whether it adds or removes one.
#[inline(always)]
pub(super) fn kind_of(slot: usize, additions: u16) -> [bool; 2] {
    [slot < additions.into(), slot < usize::from(additions) + 2]
}

/// What screening reads of the problem and the archive.
#[derive(Clone, Copy)]
pub(super) struct Tables<'a> {
    /// For each node, the arcs that can be prepended and appended there.
    extensions: &'a [[Neighbours<'a>; 2]],
    pairs: &'a [Pair],
    settled: Places<'a>,
}

impl<'a> Tables<'a> {
    #[inline(always)]
    pub(super) fn new(
        extensions: &'a [[Neighbours<'a>; 2]],
        archive: &'a CompactArchive<'_>,
    ) -> Self {
        Self {
            extensions,
            pairs: archive.problem.pairs(),
            settled: archive.settled(),
        }
    }

    #[inline(always)]
    fn place(self, cell: Cell) -> usize {
        cell.source.index() * self.extensions.len() + cell.target.index()
    }

    #[inline(always)]
    pub(super) fn slots(self, ends: Cell) -> Slots {
        let [prepends, leaving] = &self.extensions[ends.source.index()];
        let [entering, appends] = &self.extensions[ends.target.index()];
        let additions = prepends.len() + appends.len();
        let others =
            leaving.len() + entering.len() - usize::from(self.pairs[self.place(ends)].links);
        Slots {
            ends,
            additions: additions as u16,
            all: (additions + others) as u16,
        }
    }
}

impl Mutant {
    #[inline(always)]
    pub(super) fn new(parent: Slots, slot: usize) -> Self {
        Self {
            slots: parent,
            weight: 0,
            parent: parent.ends,
            slot: slot as u16,
        }
    }

    /// Tells whether the path may be valid, and whether the slot was the second of the arc t → s,
    /// which stands for another step.
    #[inline(always)]
    pub(super) fn add(&mut self, tables: Tables<'_>) -> [bool; 2] {
        let (Cell { source, target }, slot) = (self.slots.ends, usize::from(self.slot));
        let pair = &tables.pairs[tables.place(self.slots.ends)];
        let (front, back) = (
            &tables.extensions[source.index()][0],
            &tables.extensions[target.index()][1],
        );
        let at_front = slot < front.len();
        let (list, arc) = (
            select(at_front, front, back),
            slot - select(at_front, 0, front.len()),
        );
        let (node, added) = (list.nodes()[arc], list.weights()[arc]);
        let turns_back =
            self.is_known(pair, tables) & (node == select(at_front, pair.second, pair.penultimate));
        self.weight = self.weight.max(pair.distance) + added;
        let ends = Cell::new(
            select(at_front, node, source),
            select(at_front, target, node),
        );
        self.slots.ends = ends;
        [
            (ends.source != ends.target) & !turns_back,
            ends.target == source,
        ]
    }

    /// Tells whether the path may be valid, and whether its inner nodes are unknown here.
    #[inline(always)]
    pub(super) fn remove(&mut self, tables: Tables<'_>) -> [bool; 2] {
        let Cell { source, target } = self.slots.ends;
        let pair = &tables.pairs[tables.place(self.slots.ends)];
        let (at_front, known) = (
            self.slot == self.slots.additions,
            self.is_known(pair, tables),
        );
        let ends = Cell::new(
            select(at_front, pair.second, source),
            select(at_front, target, pair.penultimate),
        );
        (self.slots.ends, self.weight) = (ends, 0);
        [known & (ends.source != ends.target), !known]
    }

    #[inline(always)]
    pub(super) fn ends_are_open(&self, tables: Tables<'_>) -> bool {
        !tables.settled.contains(tables.place(self.slots.ends))
    }

    /// Whether the path so far is its ends' only shortest one, whose nodes the tables know. The
    /// lower bound on its weight is the weight itself only if the parent is settled.
    #[inline(always)]
    fn is_known(&self, pair: &Pair, tables: Tables<'_>) -> bool {
        tables.settled.contains(tables.place(self.parent))
            & pair.unique
            & (self.weight <= pair.distance)
    }
}
