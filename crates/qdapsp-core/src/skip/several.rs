//! Candidates among the mutations with several operations.
//!
//! A step is *special* if it removes an arc or adds a live one. β bounds the chance of that. Each
//! step is *marked* with probability β, in such a way that every special step is a marked one. An
//! unmarked step is invalid or adds a dead arc, which a later marked step must remove again. So a
//! mutation can change the archive only if its last step and at least one other are marked.

use super::live::LiveArcs;
use crate::algorithm::Rules;
use crate::chance::Chance;
use crate::compact::{CompactArchive, Draft, End, Step};
use crate::count_law::CountLaw;
use crate::fault::Fault;
use crate::problem::Cell;

#[derive(Clone)]
pub(super) struct SeveralSteps {
    /// The probability that an iteration is such a candidate.
    pub probability: f64,
    beta: f64,
    /// The numbers of marked and unmarked steps before the last, which are independent.
    marked: CountLaw,
    unmarked: CountLaw,
}

impl SeveralSteps {
    pub(super) fn new(archive: &CompactArchive<'_>, live: &LiveArcs, rules: Rules) -> Self {
        // Each end has one removal, and at most one of its arcs is shared with the other end.
        // A ratio of sums is at most the larger of the two ends' own ratios.
        let mut beta: f64 = 0.0;
        for node in archive.problem.graph().nodes() {
            let special = 1 + live
                .all(End::Front, node)
                .len()
                .max(live.all(End::Back, node).len());
            if let Some(slots) = archive.problem.degree(node).checked_sub(1) {
                beta = beta.max(special as f64 / slots.max(special) as f64);
            }
        }
        let mean = super::poisson_mean(rules);
        let mutates = if Fault::DropSeveralSteps.is_on() {
            0.0
        } else {
            1.0 - rules.crossover_probability
        };
        Self {
            probability: mutates * beta * -libm::expm1(-mean * beta),
            beta,
            marked: CountLaw::poisson(mean * beta),
            unmarked: CountLaw::poisson(mean * (1.0 - beta)),
        }
    }

    /// Draws a candidate into `draft`, or returns `None` once it is sure to change nothing.
    #[inline]
    pub(super) fn draw(
        &self,
        draft: &mut Draft,
        archive: &CompactArchive<'_>,
        live: &LiveArcs,
        chance: &mut impl Chance,
    ) -> Option<()> {
        let mut marked = chance.count(&self.marked, 1);
        let mut unmarked = chance.count(&self.unmarked, 0);
        // Removing every dead arc again would then, at best, restore the parent.
        if unmarked > marked {
            return None;
        }
        draft.start(archive, archive.draw_parent(chance)?);
        while marked + unmarked > 0 {
            let special = if unmarked == 0 || chance.below(marked + unmarked) < marked {
                marked -= 1;
                self.marked_step(draft.ends, archive, live, chance)
            } else {
                unmarked -= 1;
                None
            };
            let step = special.unwrap_or_else(|| plain_step(draft.ends, archive, live, chance));
            draft.apply(archive, step?)?;
        }
        draft.apply(
            archive,
            self.marked_step(draft.ends, archive, live, chance)??,
        )
    }

    /// Gives each special step the probability 1 / (β · slots). With what is left it returns
    /// `None`: the step is then not special after all. The inner `None` is an invalid step.
    #[inline]
    fn marked_step(
        &self,
        ends: Cell,
        archive: &CompactArchive<'_>,
        live: &LiveArcs,
        chance: &mut impl Chance,
    ) -> Option<Option<Step>> {
        let slots = || Step::slots(archive.problem, ends);
        if self.beta == 1.0 {
            return Some(Step::at(archive.problem, ends, chance.below(slots())));
        }
        let lists = End::BOTH.map(|end| live.all(end, end.of(ends)));
        let listed = lists[0].len() + lists[1].len() + 2;
        let share = |slots: usize| listed as f64 / (self.beta * slots as f64);
        let is_listed = if chance.has_foresight() {
            // The degrees nearly always decide, and are in the cache.
            let least = share(archive.problem.degrees(ends));
            chance.occurs(least) || chance.occurs((share(slots()) - least) / (1.0 - least))
        } else {
            chance.occurs(share(slots()))
        };
        if !is_listed {
            return None;
        }
        let mut index = chance.below(listed);
        for (end, list) in End::BOTH.into_iter().zip(lists) {
            if let Some(&(node, weight)) = list.get(index) {
                let step = Step::Add(end, node, weight);
                return (node != end.opposite().of(ends)).then_some(Some(step));
            }
            index -= list.len();
        }
        let step = Step::Remove(End::BOTH[index]);
        is_special(step, ends, archive, live).then_some(Some(step))
    }
}

/// A uniform step among those that are not special.
#[inline]
fn plain_step(
    ends: Cell,
    archive: &CompactArchive<'_>,
    live: &LiveArcs,
    chance: &mut impl Chance,
) -> Option<Step> {
    let at = |slot| Step::at(archive.problem, ends, slot);
    let plain = |slot| !at(slot).is_some_and(|step| is_special(step, ends, archive, live));
    at(chance.below_where(Step::slots(archive.problem, ends), plain))
}

#[inline]
fn is_special(step: Step, ends: Cell, archive: &CompactArchive<'_>, live: &LiveArcs) -> bool {
    match step {
        Step::Add(end, node, _) if node == end.opposite().of(ends) => false,
        Step::Add(End::Front, node, weight) => live.contains(Cell::new(node, ends.source), weight),
        Step::Add(End::Back, node, weight) => live.contains(Cell::new(ends.target, node), weight),
        Step::Remove(End::Front) => true,
        // If s → t is the only arc out of s and into t, the path is that arc, with one removal.
        Step::Remove(End::Back) => {
            let graph = archive.problem.graph();
            graph.outgoing(ends.source).nodes() != [ends.target]
                || graph.incoming(ends.target).len() > 1
        }
    }
}
