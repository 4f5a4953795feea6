//! Candidates among the mutations with one operation.

use super::live::LiveArcs;
use super::urn::Urn;
use crate::chance::Chance;
use crate::compact::{CompactArchive, Draft, End, Step};
use crate::fault::Fault;
use crate::problem::Cell;
use crate::{Problem, table};
use qdapsp_graphs::{Node, Weight};

/// The removal at one end of a cell's path, or all additions of a light arc there. It refers to
/// whatever path the cell holds, so it never goes stale.
#[derive(Clone, Copy)]
struct Entry {
    parent: Cell,
    end: End,
    removes: bool,
}

impl Entry {
    fn flag(self) -> u8 {
        1 << (self.end as u8 + 2 * u8::from(self.removes))
    }
}

/// Every entry with a step that leads below a bar is listed, once. Bars never rise, so an entry
/// can turn useful only when its own cell changes.
#[derive(Clone)]
pub(super) struct SingleSteps {
    /// A ticket is worth one slot of a parent that has this many.
    pub most_slots: usize,
    pub scanned: u64,
    /// Each entry comes with the number of its parent's slots.
    urn: Urn<(Entry, u16)>,
    /// The flags of each cell's listed entries. Empty if the algorithm never mutates.
    listed: Vec<u8>,
}

impl SingleSteps {
    pub(super) fn new(problem: &Problem, mutates: bool) -> Self {
        let listed = table::filled(0, if mutates { problem.pairs().len() } else { 0 });
        Self {
            most_slots: problem.most_slots,
            scanned: 0,
            urn: Urn::new(),
            listed,
        }
    }

    #[inline]
    pub(super) fn tickets(&self) -> usize {
        self.urn.tickets()
    }

    #[inline]
    pub(super) fn list_removals(&mut self, parent: Cell, archive: &CompactArchive<'_>) {
        for end in End::BOTH {
            let entry = Entry {
                parent,
                end,
                removes: true,
            };
            if self.mutates()
                && archive.admits_removal(parent, end)
                && self.is_unlisted(entry, archive)
            {
                self.list(entry, 1, archive);
            }
        }
    }

    #[inline]
    pub(super) fn list_additions(
        &mut self,
        parent: Cell,
        archive: &CompactArchive<'_>,
        live: &LiveArcs,
    ) {
        for end in End::BOTH {
            let (entry, arcs) = (
                Entry {
                    parent,
                    end,
                    removes: false,
                },
                live.light(end, end.of(parent)),
            );
            // On a short list, a blank draw later costs less than reading the bars now.
            let is_open = |&(node, _): &(Node, Weight)| archive.is_open(end.moved(parent, node));
            let may_be_useful = |steps: &mut Self| match arcs.len() {
                0..=2 => arcs.iter().any(is_open),
                _ => steps.any_is_useful(entry, arcs, archive),
            };
            if self.mutates() && may_be_useful(self) && self.is_unlisted(entry, archive) {
                self.list(entry, arcs.len(), archive);
            }
        }
    }

    /// Draws a ticket, and puts its mutation into `draft` unless it is a blank.
    #[inline]
    pub(super) fn draw(
        &mut self,
        draft: &mut Draft,
        archive: &CompactArchive<'_>,
        live: &LiveArcs,
        chance: &mut impl Chance,
    ) -> Option<()> {
        /// A list is searched for a useful arc about once in so many arcs' worth of failures.
        const ARCS_PER_FAILURE: f64 = 4.0;
        let (ticket, (entry, slots)) = self.urn.draw(chance, |(Entry { parent, end, .. }, _)| {
            archive.prefetch(parent);
            table::prefetch(&self.listed, archive.problem.place(parent));
            if let Some(&(node, _)) = live.light(end, end.of(parent)).first() {
                archive.prefetch(end.moved(parent, node));
            }
        });
        let Entry {
            parent,
            end,
            removes,
        } = entry;
        let arcs = live.light(end, end.of(parent));
        let steps = if removes { 1 } else { arcs.len() };
        let held = ticket.held() * usize::from(slots);
        debug_assert!(
            steps * self.most_slots <= held,
            "an entry's tickets cover its operations"
        );
        if steps > 0 && !chance.occurs((steps * self.most_slots) as f64 / held as f64) {
            return None;
        }
        let step = if removes {
            archive
                .admits_removal(parent, end)
                .then_some(Step::Remove(end))
        } else {
            let drawn = &arcs[if steps > 1 { chance.below(steps) } else { 0 }..][..steps.min(1)];
            self.any_is_useful(entry, drawn, archive)
                .then(|| Step::Add(end, drawn[0].0, drawn[0].1))
        };
        let spent = match step {
            Some(step) => {
                Fault::DropReproducingEntry.is_on() && reproduces_holder(parent, step, archive)
            }
            None if steps <= 1 => true,
            None => {
                chance.occurs(ARCS_PER_FAILURE / steps as f64)
                    && !self.any_is_useful(entry, arcs, archive)
            }
        };
        if spent {
            self.urn.update(ticket, (entry, slots), 0);
            self.listed[archive.problem.place(parent)] ^= entry.flag();
        }
        let step = step?;
        draft.start(archive, parent);
        draft.apply(archive, step)
    }

    #[inline]
    fn is_unlisted(&self, entry: Entry, archive: &CompactArchive<'_>) -> bool {
        self.listed[archive.problem.place(entry.parent)] & entry.flag() == 0
    }

    #[inline]
    fn mutates(&self) -> bool {
        !self.listed.is_empty()
    }

    #[inline]
    fn list(&mut self, entry: Entry, steps: usize, archive: &CompactArchive<'_>) {
        debug_assert!(self.is_unlisted(entry, archive), "an entry is listed once");
        let slots = Step::slots(archive.problem, entry.parent);
        self.urn.insert(
            (entry, slots as u16),
            (steps * self.most_slots).div_ceil(slots),
        );
        self.listed[archive.problem.place(entry.parent)] |= entry.flag();
    }

    #[inline]
    fn any_is_useful(
        &mut self,
        entry: Entry,
        arcs: &[(Node, Weight)],
        archive: &CompactArchive<'_>,
    ) -> bool {
        arcs.iter().any(|&(node, added)| {
            self.scanned += 1;
            let cell = entry.end.moved(entry.parent, node);
            let below_bar = |weight| weight + added < archive.bar(cell);
            archive.is_open(cell) && archive.weight(entry.parent).is_some_and(below_bar)
        })
    }
}

/// Such an entry looks useless, but matters as soon as a tie replaces that holder.
fn reproduces_holder(parent: Cell, step: Step, archive: &CompactArchive<'_>) -> bool {
    let mut nodes = archive.path(parent);
    match step {
        Step::Add(end, node, _) => nodes.insert(end.pick(0, nodes.len()), node),
        Step::Remove(end) => _ = nodes.remove(end.pick(0, nodes.len() - 1)),
    }
    let cell = Cell::new(nodes[0], nodes[nodes.len() - 1]);
    archive.weight(cell).is_some() && archive.path(cell) == nodes
}
