//! Ordinary iterations on the compact archive, one at a time.

use super::{Change, CompactArchive, Draft, Operation, Step};
use crate::Problem;
use crate::algorithm::{Pairing, Rules};
use crate::chance::Chance;
use crate::count_law::CountLaw;
use crate::observer::Tracker;
use crate::problem::Cell;
use qdapsp_graphs::Node;

#[derive(Clone)]
pub(crate) struct Stepper {
    pub rules: Rules,
    /// The number of operations after a mutation's first.
    pub further_steps: CountLaw,
    pub draft: Draft,
}

impl Stepper {
    pub(crate) fn new(problem: &Problem, rules: Rules) -> Self {
        Self {
            rules,
            further_steps: rules.operations.after_the_first(problem.nodes()),
            draft: Draft::default(),
        }
    }

    /// One whole iteration.
    pub(crate) fn iterate(
        &mut self,
        archive: &mut CompactArchive<'_>,
        tracker: &mut Tracker<'_>,
        chance: &mut impl Chance,
    ) -> Option<Change> {
        if !chance.occurs(self.rules.crossover_probability) {
            let parent = archive.draw_parent(chance)?;
            return self.mutate(archive, parent, &[], true, tracker, chance);
        }
        match self.rules.pairing {
            Pairing::Uniform => {
                let parents = [archive.draw_parent(chance)?, archive.draw_parent(chance)?];
                archive.offer_pair(parents, tracker)
            }
            Pairing::Feasible => {
                let n = archive.problem.nodes();
                let drawn = [n, n - 1, n - 2].map(|range| chance.below(range));
                archive.offer_join(distinct_triple(drawn).map(Node::new), tracker)
            }
        }
    }

    /// A mutation whose first `slots` are drawn already. If it `goes_on` after them, the rest is
    /// drawn here.
    #[inline]
    pub(crate) fn mutate(
        &mut self,
        archive: &mut CompactArchive<'_>,
        parent: Cell,
        slots: &[u16],
        goes_on: bool,
        tracker: &mut Tracker<'_>,
        chance: &mut impl Chance,
    ) -> Option<Change> {
        let (problem, draft) = (archive.problem, &mut self.draft);
        if let ([slot], false) = (slots, goes_on)
            && let Some(Step::Add(end, node, weight)) = Step::at(problem, parent, (*slot).into())
        {
            // The commonest case needs no draft.
            let (cell, sum) = (end.moved(parent, node), archive.weight(parent)? + weight);
            let operations = [Operation {
                ends: cell,
                end,
                adds: true,
            }];
            (sum < archive.bar(cell)).then_some(())?;
            return archive.offer_mutation(parent, &operations, sum, tracker);
        }
        draft.start(archive, parent);
        for &slot in slots {
            draft.apply(archive, Step::at(problem, draft.ends, slot.into())?)?;
        }
        if goes_on {
            for _ in slots.len()..=chance.count(&self.further_steps, slots.len()) {
                draft.apply_uniform(archive, chance)?;
            }
        }
        archive.offer(draft, tracker)
    }
}

impl CompactArchive<'_> {
    /// A uniform parent, or `None` for an empty cell.
    #[inline]
    pub(crate) fn draw_parent(&self, chance: &mut impl Chance) -> Option<Cell> {
        let index = chance.below_ahead(self.population(), |indices| {
            let cells = || {
                indices
                    .iter()
                    .filter_map(|&index| self.occupied().get(index))
            };
            // No read here waits for the one before, so together they take little longer than one.
            std::hint::black_box(cells().max());
            cells().for_each(|&cell| self.prefetch(cell));
        });
        self.occupied().get(index).copied()
    }

    /// The parent for an index that was drawn earlier, from a range with room for the cells filled
    /// since. Drawing again for an index beyond the population leaves the parent uniform.
    #[inline]
    pub(crate) fn parent_at(&self, index: usize, chance: &mut impl Chance) -> Option<Cell> {
        if index < self.population() {
            self.occupied().get(index).copied()
        } else {
            self.draw_parent(chance)
        }
    }

    /// The probability that an iteration joins two given occupied cells (s, t) and (t, v).
    #[inline]
    pub(crate) fn triple_probability(&self, rules: Rules) -> f64 {
        let (n, population) = (self.problem.nodes() as f64, self.population() as f64);
        let parent_pairs = match rules.pairing {
            Pairing::Uniform => population * population,
            Pairing::Feasible => n * (n - 1.0) * (n - 2.0),
        };
        rules.crossover_probability / parent_pairs
    }

    /// Offers the join of two parents, if the first ends where the second starts.
    #[inline]
    pub(crate) fn offer_pair(
        &mut self,
        [first, second]: [Cell; 2],
        tracker: &mut Tracker<'_>,
    ) -> Option<Change> {
        if first.target != second.source {
            return None;
        }
        self.offer_join([first.source, first.target, second.target], tracker)
    }
}

/// Maps numbers below n, n − 1 and n − 2 one-to-one onto the triples of distinct nodes.
#[inline]
pub(crate) fn distinct_triple([s, t, v]: [usize; 3]) -> [usize; 3] {
    let t = t + usize::from(t >= s);
    let v = v + usize::from(v >= s.min(t));
    [s, t, v + usize::from(v >= s.max(t))]
}
