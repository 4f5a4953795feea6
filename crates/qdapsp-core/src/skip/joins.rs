//! Candidates among the crossovers.
//!
//! Every triple (s, t, v) is equally likely. It is *useful* if its parents together weigh less
//! than the bar of (s, v), and it belongs to the parent that improved last. A parent's useful
//! triples can only get fewer until it improves again, so an old count of them is still a bound.

use super::bits::{self, BitMatrix};
use super::urn::Urn;
use crate::chance::Chance;
use crate::compact::CompactArchive;
use crate::fault::Fault;
use crate::problem::Cell;
use crate::table;
use qdapsp_graphs::Node;

/// A *batch*: the triples that belong to one cell as the first parent, or as the second.
#[derive(Clone, Copy)]
struct OwnedTriples {
    /// The owner's end that the offspring keeps, and the end that it shares with its partners.
    outer: Node,
    middle: Node,
    owner_is_second: bool,
    /// The owner is optimal, so its stamp needs no check.
    lasting: bool,
    bound: u16,
    /// The clock of the owner's row, and of its partners', when the owner improved.
    stamp: u16,
    last_partner: u16,
}

impl OwnedTriples {
    #[inline]
    fn owner(self) -> Cell {
        let ends = [self.outer, self.middle];
        let first = usize::from(self.owner_is_second);
        Cell::new(ends[first], ends[1 - first])
    }

    #[inline]
    fn triple(self, free: usize) -> [Node; 3] {
        let ends = [self.outer, Node::new(free)];
        let first = usize::from(self.owner_is_second);
        [ends[first], self.middle, ends[1 - first]]
    }
}

/// Facts about each cell, by rows for first parents and by columns for second ones.
#[derive(Clone)]
struct View {
    /// The bar is above 0.
    open: BitMatrix,
    /// The path is light enough to be part of a useful triple.
    usable: BitMatrix,
    /// When the cell last improved, by the clock of its row, which counts improvements there.
    stamps: Vec<u16>,
    clocks: Vec<u16>,
}

#[derive(Clone)]
pub(super) struct Joins {
    pub scanned: u64,
    /// 0 if the algorithm never crosses.
    nodes: usize,
    views: [View; 2],
    urn: Urn<OwnedTriples>,
    latest_clock: u16,
    /// The lists are made anew once a clock passes this.
    pub clock_limit: u16,
    /// The free nodes of the batch at hand.
    members: Vec<u64>,
}

impl Joins {
    pub(super) fn new(archive: &CompactArchive<'_>, crosses: bool) -> Self {
        let n = if crosses { archive.problem.nodes() } else { 0 };
        let view = |_| View {
            open: BitMatrix::new(n),
            usable: BitMatrix::new(n),
            stamps: table::filled(0, n * n),
            clocks: vec![0; n],
        };
        let mut views: [View; 2] = std::array::from_fn(view);
        for source in 0..n {
            for (target, &bar) in archive.bars()[source * n..][..n].iter().enumerate() {
                views[0].open.set(source, target, !bar.is_settled());
                views[1].open.set(target, source, !bar.is_settled());
            }
        }
        Self {
            scanned: 0,
            nodes: n,
            views,
            urn: Urn::new(),
            latest_clock: 0,
            clock_limit: u16::MAX - 1024,
            members: vec![0; n.div_ceil(64)],
        }
    }

    #[inline]
    pub(super) fn tickets(&self) -> usize {
        self.urn.tickets()
    }

    /// Whether to start afresh, before stamps run out or stale batches fill the memory.
    pub(super) fn is_worn_out(&self) -> bool {
        self.latest_clock > self.clock_limit || self.urn.items() > 3 * self.nodes * self.nodes
    }

    /// Takes parents out that have become too heavy.
    pub(super) fn retire(&mut self, too_heavy: impl Fn(Cell) -> bool) {
        let keep = |source, target| !too_heavy(Cell::new(Node::new(source), Node::new(target)));
        self.views[0].usable.retain(keep);
        self.views[1]
            .usable
            .retain(|target, source| keep(source, target));
    }

    /// Hands all triples of a cell that has just improved to that cell.
    #[inline]
    pub(super) fn list(&mut self, cell: Cell, usable: bool, archive: &CompactArchive<'_>) {
        if self.nodes == 0 {
            return;
        }

        let open = archive.bar(cell) > 0;
        let lasting = archive.weight(cell) == Some(archive.problem.pair(cell).distance);
        let sides = [(cell.source, cell.target), (cell.target, cell.source)];
        for (side, (outer, middle)) in sides.into_iter().enumerate() {
            let (view, row, column) = (&mut self.views[side], outer.index(), middle.index());
            view.clocks[row] += 1;
            let stamp = view.clocks[row];
            self.latest_clock = self.latest_clock.max(stamp);
            if usable {
                // Read before writing, so that the processor need not wait for the stores.
                let bound = bits::intersect(
                    view.open.row(row),
                    view.usable.row(column),
                    &mut self.members,
                );
                let batch = OwnedTriples {
                    outer,
                    middle,
                    owner_is_second: side == 1,
                    lasting,
                    bound: bound as u16,
                    stamp,
                    last_partner: view.clocks[column],
                };
                self.urn.insert(batch, bound);
                self.scanned += self.members.len() as u64;
            }
            view.open.set(row, column, open);
            view.usable.set(row, column, usable);
            view.stamps[row * self.nodes + column] = stamp;
        }
    }

    /// Draws a ticket, and returns its triple unless it is a blank. Each useful triple has
    /// exactly one ticket: its rank in any set that holds them all and fits the batch's bound.
    #[inline]
    pub(super) fn draw(
        &mut self,
        archive: &CompactArchive<'_>,
        chance: &mut impl Chance,
    ) -> Option<[Node; 3]> {
        let (ticket, batch) = self.urn.draw(chance, |batch| {
            let view = &self.views[usize::from(batch.owner_is_second)];
            view.open.prefetch_row(batch.outer.index());
            view.usable.prefetch_row(batch.middle.index());
            archive.prefetch(batch.owner());
        });
        let bound = usize::from(batch.bound);
        if ticket.number >= bound {
            return None;
        }
        let (view, n) = (&self.views[usize::from(batch.owner_is_second)], self.nodes);
        let (outer, middle) = (batch.outer.index(), batch.middle.index());
        if !batch.lasting && view.stamps[outer * n + middle] != batch.stamp {
            self.urn.update(ticket, batch, 0);
            return None;
        }
        let stamps = &view.stamps[middle * n..][..n];
        let last_partner = if Fault::CountTripleTwice.is_on() {
            u16::MAX
        } else {
            batch.last_partner
        };
        let is_owned = |free: usize| stamps[free] <= last_partner;
        let is_useful = |free: usize| {
            let [s, t, v] = batch.triple(free);
            let weights = archive
                .weight(Cell::new(s, t))
                .zip(archive.weight(Cell::new(t, v)));
            weights.is_some_and(|(first, second)| first + second < archive.bar(Cell::new(s, v)))
        };

        // Narrow the set only as far as needed, the cheapest test first.
        let members = &mut self.members[..];
        let mut count = bits::intersect(view.open.row(outer), view.usable.row(middle), members);
        self.scanned += members.len() as u64;
        if count > bound {
            self.scanned += count as u64 / 4;
            count = bits::retain_at_most(members, stamps, last_partner);
        }
        if count > bound {
            self.scanned += 4 * count as u64;
            count = bits::retain(members, is_useful);
        }
        debug_assert!(
            count <= bound || Fault::CountTripleTwice.is_on(),
            "a batch's useful triples only get fewer"
        );
        let drawn = bits::nth(members, ticket.number).filter(|_| ticket.number < count);
        if let (Some(free), true) = (drawn, chance.has_foresight()) {
            let [s, t, v] = batch.triple(free);
            [Cell::new(s, t), Cell::new(t, v), Cell::new(s, v)]
                .into_iter()
                .for_each(|cell| archive.prefetch(cell));
        }
        let hit = drawn.filter(|&free| is_owned(free) && is_useful(free));
        if let (Some(missed), None) = (drawn, hit) {
            self.scanned += count as u64 / 4;
            count = bits::retain_at_most(members, stamps, last_partner);
            if is_owned(missed) {
                self.scanned += 4 * count as u64;
                count = bits::retain(members, is_useful);
            }
        }
        self.urn.update(
            ticket,
            OwnedTriples {
                bound: count as u16,
                ..batch
            },
            count,
        );
        hit.map(|free| batch.triple(free))
    }
}
