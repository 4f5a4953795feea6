//! Where a round's candidates come from, and at what rates.
//!
//! Let d(c) be the number of a cell's slots, and N the population. The model draws a given walk
//! from the parent p with probability 1/(N d(p)), times 1/d for each pair that it passes. With a
//! *floor* F, that first factor is split in two, and both parts are counted in tickets of 1/(N F):
//!
//! - min(1/d(p), 1/F) is drawn backwards. An open cell c holds d(c) tickets, and the walk is
//!   accepted with probability min(F/d(p), 1).
//! - The *excess* is drawn forwards. A cell p below the floor holds F − d(p) tickets.
//!
//! The population only grows and cells only close. So rates from the round's start, and lists from
//! still earlier, are upper bounds. A *share* is the probability that brings one down to the truth.

use super::lists::Lists;
use super::lots::Cells;
use crate::Parents;
use crate::algorithm::Rules;
use crate::chance::Chance;
use crate::compact::{Change, CompactArchive, Step};
use crate::fault::Fault;
use crate::problem::Cell;

/// The kinds of candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Forwards,
    Backwards,
    Join,
    /// A mutation of a parent that the round itself may fill.
    LateMutation,
    /// A crossover with such a first parent.
    LateJoin,
    /// A mutation that ends in a removal; see `last_arcs`.
    LastRemoval,
    /// A forward walk that waits for its parent's path; see `walks`. It has no rate of its own.
    Suspended,
}

const KINDS: usize = 7;

impl Kind {
    /// These are only drawn at their turn, so screening does not know their targets.
    pub(super) const UNSEEN: [Self; 4] = [
        Self::LateMutation,
        Self::LateJoin,
        Self::LastRemoval,
        Self::Suspended,
    ];

    /// Whether the change may wake a candidate that screening left asleep. The round ends there.
    #[inline]
    pub(super) fn is_surprise(self, change: Option<Change>) -> bool {
        matches!(change, Some(Change::Improved(_))) && Self::UNSEEN.contains(&self)
    }
}

/// The ways to draw mutations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mutations {
    /// From the occupied cells, as the model does.
    Forwards,
    /// From the open cells, but for the excess.
    Backwards,
    /// From the useful last arcs, but for those that end in a removal.
    ByLastOperation,
}

/// The ways to draw crossovers: a cell of some list, and a uniform third node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joins {
    FirstParent,
    OpenCell,
    /// It reads no list, which pays when both are long.
    AnyCell,
}

/// The rates of one round.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub mutations: Mutations,
    pub joins: Joins,
    /// Whether forward walks thin their removals. That pays where few of them improve a cell.
    pub thins: bool,
    /// The probability that an iteration is a candidate of each [`Kind`].
    rates: [f64; KINDS],
    rules: Rules,
    population: usize,
    triple_probability: f64,
    floor: usize,
    /// The indices among the occupied cells that the round may fill.
    late: std::ops::Range<usize>,
}

impl Plan {
    /// The plan with the least work, for a round of at most so many changes.
    pub(super) fn cheapest(
        lists: &Lists,
        archive: &CompactArchive<'_>,
        rules: Rules,
        changes: usize,
    ) -> Self {
        let all_cells = archive.problem.nodes() * (archive.problem.nodes() - 1);
        let open = if lists.has_open() {
            lists.open().cells().len()
        } else {
            all_cells
        };
        let joins = if open.min(archive.horizon(changes)) > all_cells - all_cells / 4 {
            Joins::AnyCell
        } else if open < archive.horizon(changes) {
            Joins::OpenCell
        } else {
            Joins::FirstParent
        };
        let ways = [
            Some(Mutations::Forwards),
            lists.has_open().then_some(Mutations::Backwards),
            lists.has_last_arcs().then_some(Mutations::ByLastOperation),
        ];
        let plans = ways
            .into_iter()
            .flatten()
            .map(|way| Self::new(way, joins, lists, archive, rules, changes));
        plans
            .min_by(|a, b| a.work().total_cmp(&b.work()))
            .expect("forwards is always a way")
    }

    pub(super) fn new(
        mutations: Mutations,
        joins: Joins,
        lists: &Lists,
        archive: &CompactArchive<'_>,
        rules: Rules,
        changes: usize,
    ) -> Self {
        let (n, population) = (archive.problem.nodes(), archive.population());
        let late = archive.occupied().len()..archive.horizon(changes);
        let floor = match mutations {
            Mutations::Backwards => lists.floor(),
            _ => archive.problem.fewest_slots,
        };
        let mutates = 1.0 - rules.crossover_probability;
        let per_ticket = mutates / (population * floor) as f64;
        let mut rates = [0.0; KINDS];
        let mut set =
            |kind: Kind, count: usize, each: f64| rates[kind as usize] = count as f64 * each;
        match mutations {
            Mutations::Forwards => {
                let range = if rules.parents == Parents::All {
                    population
                } else {
                    late.end
                };
                set(Kind::Forwards, late.start, mutates / range as f64);
                set(Kind::LateMutation, late.len(), mutates / range as f64);
            }
            Mutations::Backwards => {
                set(Kind::Forwards, lists.below_floor().tickets(), per_ticket);
                set(Kind::Backwards, lists.open().tickets(), per_ticket);
            }
            Mutations::ByLastOperation => {
                set(Kind::Backwards, lists.last_arcs().len(), per_ticket);
                set(Kind::LastRemoval, 2, mutates / floor as f64);
            }
        }
        let triple_probability = archive.triple_probability(rules);
        let per_cell = (n - 2) as f64 * triple_probability;
        match joins {
            Joins::FirstParent => {
                set(Kind::Join, late.start, per_cell);
                set(Kind::LateJoin, late.len(), per_cell);
            }
            Joins::OpenCell => set(Kind::Join, lists.open().cells().len(), per_cell),
            Joins::AnyCell => set(Kind::Join, n * (n - 1), per_cell),
        }
        Self {
            mutations,
            joins,
            thins: archive.is_mostly_tied(),
            rates,
            rules,
            population,
            triple_probability,
            floor,
            late,
        }
    }

    /// q: the probability that an iteration is a candidate.
    pub(super) fn probability(&self) -> f64 {
        let sum: f64 = self.rates.iter().sum();
        // Rates that cover every iteration add up to 1 but for rounding.
        if (sum - 1.0).abs() < 4.0 * f64::EPSILON {
            1.0
        } else {
            sum
        }
    }

    /// Drawing from lists and accepting costs some more, and an unseen removal about thrice as much.
    fn work(&self) -> f64 {
        let rate = |kind: Kind| self.rates[kind as usize];
        let listed = if self.mutations == Mutations::Forwards {
            0.0
        } else {
            rate(Kind::Forwards) + rate(Kind::Backwards)
        };
        self.probability() + 0.3 * listed + 2.0 * rate(Kind::LastRemoval)
    }

    /// How many of so many candidates are of each [`Kind`].
    pub(super) fn deal(&self, mut candidates: usize, chance: &mut impl Chance) -> [usize; KINDS] {
        std::array::from_fn(|kind| {
            let (rate, rest) = (self.rates[kind], self.rates[kind..].iter().sum::<f64>());
            let count = if rate > 0.0 {
                chance.binomial(candidates, rate / rest)
            } else {
                0
            };
            candidates -= count;
            count
        })
    }

    /// Where forward walks start.
    pub(super) fn parents<'a>(
        &self,
        lists: &'a Lists,
        archive: &'a CompactArchive<'_>,
    ) -> Cells<'a> {
        let n = archive.problem.nodes();
        match self.mutations {
            Mutations::Backwards => Cells::Listed(lists.below_floor().lots()),
            _ if self.late.start == n * (n - 1) => Cells::AllOf(n),
            _ => Cells::Listed(&archive.occupied()[..self.late.start]),
        }
    }

    /// Where two of a crossover's three nodes come from.
    pub(super) fn join_cells<'a>(
        &self,
        lists: &'a Lists,
        archive: &'a CompactArchive<'_>,
    ) -> Cells<'a> {
        match self.joins {
            Joins::FirstParent => Cells::Listed(&archive.occupied()[..self.late.start]),
            Joins::OpenCell => Cells::Listed(lists.open().cells()),
            Joins::AnyCell => Cells::AllOf(archive.problem.nodes()),
        }
    }

    /// The most cells that are occupied at the round's end.
    pub(super) fn horizon(&self) -> usize {
        self.late.end
    }

    pub(super) fn late_index(&self, chance: &mut impl Chance) -> usize {
        self.late.start + chance.below(self.late.len())
    }

    #[inline]
    pub(super) fn forward_share(
        &self,
        parent: Cell,
        lists: &Lists,
        archive: &CompactArchive<'_>,
    ) -> f64 {
        if self.mutations == Mutations::Forwards {
            return 1.0;
        }
        let excess = self.floor - Step::slots(archive.problem, parent);
        self.corrected(excess, lists.below_floor().covering(excess), archive)
    }

    #[inline]
    pub(super) fn backward_share(
        &self,
        parent: Cell,
        target: Cell,
        lists: &Lists,
        archive: &CompactArchive<'_>,
    ) -> f64 {
        let problem = archive.problem;
        let [tickets, listed] = match self.mutations {
            Mutations::Backwards => [
                Step::slots(problem, target),
                lists.open().covering(problem.degrees(target)),
            ],
            _ => [1, 1],
        };
        let start = if Fault::WrongEndsDegree.is_on() {
            target
        } else {
            parent
        };
        self.corrected(
            tickets * self.floor,
            listed * Step::slots(problem, start).max(self.floor),
            archive,
        )
    }

    #[inline]
    pub(super) fn join_share(&self, archive: &CompactArchive<'_>) -> f64 {
        if self.population == archive.population() || Fault::KeepStaleJoinRate.is_on() {
            return 1.0;
        }
        archive.triple_probability(self.rules) / self.triple_probability
    }

    /// The share `wanted / drawn` of tickets that were priced for the round's first population.
    #[inline]
    fn corrected(&self, wanted: usize, drawn: usize, archive: &CompactArchive<'_>) -> f64 {
        let now = if Fault::KeepStaleCount.is_on() {
            self.population
        } else {
            archive.population()
        };
        (wanted * self.population) as i64 as f64 / (drawn * now) as i64 as f64
    }
}
