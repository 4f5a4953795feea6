//! Finding the few candidates of a round that may change the archive.
//!
//! All candidates are judged by the archive at the round's start, one test at a time, so that their
//! reads from memory overlap. Bars only fall, so a candidate that fails can only turn useful when a
//! parent of its own improves. It therefore *sleeps*, and is woken if its parent is the target of a
//! candidate that may improve it. None of this depends on the candidates' order.

use super::pendant::PendantTrees;
use super::plan::Kind;
use super::sieve::Sieve;
use crate::chance::Chance;
use crate::compact::CompactArchive;
use crate::problem::Cell;
use crate::table;
use qdapsp_graphs::Weight;

/// What screening knows of a candidate with so many parents.
pub(super) trait Offspring<const PARENTS: usize> {
    fn parents(&self) -> [Cell; PARENTS];
    fn target(&self) -> Cell;
    /// What it weighs beyond its parents, modulo 2⁶⁴.
    fn gain(&self) -> Weight;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(16))]
pub(super) struct Candidate {
    pub kind: Kind,
    /// Its place among the round's candidates of that kind.
    pub index: u16,
    /// The first parent, the last, and the target. They are only hints for prefetching.
    pub cells: [Cell; 3],
}

impl Candidate {
    #[inline(always)]
    pub(super) fn new<const PARENTS: usize>(
        kind: Kind,
        index: usize,
        offspring: &impl Offspring<PARENTS>,
    ) -> Self {
        let parents = offspring.parents();
        Self {
            kind,
            index: index as u16,
            cells: [parents[0], parents[PARENTS - 1], offspring.target()],
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Asleep,
    /// It passed, but improves its target only if a parent improves first.
    Tying,
    /// It passed, and its target is marked.
    Improving,
}

const MARKS: usize = 1 << 13;

pub(super) struct Screen {
    passed: Vec<Candidate>,
    /// For each kind that is screened, the states of its candidates.
    states: [Vec<State>; 3],
    /// The cells that may improve in this round.
    marked: Vec<Cell>,
    /// A hash table that spares most searches of that list.
    marks: Box<[bool; MARKS]>,
    /// The candidates of one kind that have passed the tests.
    survivors: Vec<u16>,
}

impl Screen {
    pub(super) fn new() -> Self {
        Self {
            passed: Vec::new(),
            states: Default::default(),
            marked: Vec::new(),
            marks: Box::new([false; MARKS]),
            survivors: Vec::new(),
        }
    }

    pub(super) fn restart(&mut self) {
        self.passed.clear();
        self.marked
            .drain(..)
            .for_each(|cell| self.marks[hash(cell)] = false);
    }

    /// Lets so many candidates pass that are only drawn at their turn.
    pub(super) fn pass_unseen(&mut self, kind: Kind, count: usize) {
        self.passed.extend((0..count as u16).map(|index| Candidate {
            kind,
            index,
            cells: Default::default(),
        }));
    }

    /// Passes the candidates that would enter the archive as it is. `aim_at_open_cells` tells that
    /// their targets were drawn from a list of those.
    #[inline(never)]
    pub(super) fn sift<const PARENTS: usize, O: Offspring<PARENTS>>(
        &mut self,
        kind: Kind,
        all: &[O],
        aim_at_open_cells: bool,
        pendant: &PendantTrees,
        archive: &CompactArchive<'_>,
    ) {
        let (n, tie) = (archive.problem.nodes(), archive.tie());
        let (bars, pairs) = (archive.bars(), archive.problem.pairs());
        let place = move |cell: Cell| cell.source.index() * n + cell.target.index();
        let weight = move |offspring: &O| {
            let parents = offspring
                .parents()
                .map(|parent| bars[place(parent)].weight_or_infinite(tie));
            parents
                .into_iter()
                .fold(offspring.gain(), Weight::wrapping_add)
        };
        let mut sieve = Sieve::new(all, &mut self.survivors);

        // One bit shows that the target is settled or a parent empty, but only if many are.
        let (settled, filled) = (archive.settled(), archive.filled());
        let is_rare = |cells: usize| 8 * cells < 5 * bars.len();
        if !aim_at_open_cells && is_rare(archive.open_cells()) {
            let prefetch = move |offspring: &O| settled.prefetch(place(offspring.target()));
            sieve.keep(bars.len() > 1 << 21, prefetch, move |offspring| {
                !settled.contains(place(offspring.target()))
            });
        }
        if (kind != Kind::Forwards) && is_rare(archive.occupied().len()) {
            let prefetch = move |offspring: &O| {
                offspring
                    .parents()
                    .into_iter()
                    .for_each(|parent| filled.prefetch(place(parent)))
            };
            sieve.keep(bars.len() > 1 << 21, prefetch, move |offspring| {
                let parents = offspring
                    .parents()
                    .map(|parent| filled.contains(place(parent)));
                parents
                    .into_iter()
                    .fold(true, |all, is_filled| all & is_filled)
            });
        }

        let prefetch = move |offspring: &O| {
            table::prefetch(bars, place(offspring.target()));
            offspring
                .parents()
                .into_iter()
                .for_each(|parent| table::prefetch(bars, place(parent)));
        };
        sieve.keep(bars.len() > 1 << 16, prefetch, move |offspring| {
            let (weight, bar) = (weight(offspring), bars[place(offspring.target())]);
            // No path is lighter than a shortest one. Such a walk removes an arc that is not there.
            let is_too_light =
                (PARENTS == 1) & bar.is_tied() & (weight.wrapping_add(1) != bar.height());
            (weight < bar.height()) & !is_too_light
        });

        // A cell's distance tells the same. And where it has only one path, a heavier walk repeats
        // a node.
        if !archive.is_mostly_tied() && (PARENTS == 1 || pendant.has_many_bridges()) {
            let prefetch = move |offspring: &O| table::prefetch(pairs, place(offspring.target()));
            sieve.keep(bars.len() > 1 << 15, prefetch, move |offspring| {
                let (weight, distance) =
                    (weight(offspring), pairs[place(offspring.target())].distance);
                (weight == distance)
                    | ((weight > distance) & !pendant.has_one_path(offspring.target()))
            });
        }

        let states = &mut self.states[kind as usize];
        states.clear();
        states.resize(all.len(), State::Asleep);
        for index in self.survivors.iter().map(|&index| usize::from(index)) {
            let offspring = &all[index];
            self.passed.push(Candidate::new(kind, index, offspring));
            states[index] = State::Tying;
            if weight(offspring) + tie < bars[place(offspring.target())].height() {
                states[index] = State::Improving;
                self.marked.push(offspring.target());
                self.marks[hash(offspring.target())] = true;
            }
        }
    }

    /// Passes the candidates with a marked parent, and marks their targets in turn.
    #[inline(never)]
    pub(super) fn wake<const PARENTS: usize>(
        &mut self,
        kind: Kind,
        all: &[impl Offspring<PARENTS>],
    ) {
        for (index, offspring) in all.iter().enumerate() {
            let parents = offspring.parents();
            if parents.iter().any(|&parent| self.marks[hash(parent)]) {
                std::hint::cold_path();
                let state = &mut self.states[kind as usize][index];
                if *state != State::Improving
                    && parents.iter().any(|parent| self.marked.contains(parent))
                {
                    if std::mem::replace(state, State::Improving) == State::Asleep {
                        self.passed.push(Candidate::new(kind, index, offspring));
                    }
                    self.marked.push(offspring.target());
                    self.marks[hash(offspring.target())] = true;
                }
            }
        }
    }

    /// The candidates were drawn sorted by kind and length. This gives those that passed their turns.
    pub(super) fn shuffle(&mut self, halves: &mut Vec<u32>, chance: &mut impl Chance) {
        chance.fill_halves(halves, self.passed.len());
        for (last, &half) in (0..self.passed.len()).zip(&*halves) {
            self.passed.swap(last, chance.below_from(half, last + 1));
        }
    }

    #[inline]
    pub(super) fn passed(&self) -> &[Candidate] {
        &self.passed
    }

    /// Starts to fetch what the candidates after this turn will read, while earlier ones run.
    #[inline(always)]
    pub(super) fn prefetch_after(
        &self,
        turn: usize,
        reads_pairs: bool,
        archive: &CompactArchive<'_>,
    ) {
        if let Some(candidate) = self.passed.get(turn + 6) {
            let [first, last, target] = candidate.cells.map(|cell| archive.problem.place(cell));
            // A path that the hop tables spell out mostly has an offspring like it.
            if !archive.bars()[first].is_implied() {
                [first, last, target]
                    .into_iter()
                    .for_each(|place| archive.prefetch_route(place));
            }
            if reads_pairs {
                [first, target]
                    .into_iter()
                    .for_each(|place| table::prefetch(archive.problem.pairs(), place));
                archive.settled().prefetch(target);
                archive.filled().prefetch(target);
            }
        }
        if archive.has_long_routes()
            && let Some(candidate) = self.passed.get(turn + 3)
        {
            candidate
                .cells
                .into_iter()
                .for_each(|cell| archive.prefetch_long_route(cell));
        }
    }

    /// How many candidates may improve their targets.
    pub(super) fn improving(&self) -> usize {
        self.marked.len()
    }
}

#[inline(always)]
fn hash(cell: Cell) -> usize {
    let both = (cell.target.index() << 16 | cell.source.index()) as u32;
    (both.wrapping_mul(0x9e37_79b1) >> (32 - MARKS.ilog2())) as usize
}
