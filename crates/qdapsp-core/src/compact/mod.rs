//! The archive of all fast engines, and the paper's operators on it.

mod bar;
mod draft;
mod long_paths;
mod offer;
mod replay;
mod routes;
mod step;
mod stepper;

pub(crate) use bar::Bar;
pub(crate) use draft::Draft;
pub(crate) use offer::Change;
pub(crate) use replay::Operation;
pub(crate) use step::{End, Step};
pub(crate) use stepper::{Stepper, distinct_triple};

use crate::algorithm::Rules;
use crate::observer::{Operator, Tracker};
use crate::problem::{Cell, INFINITE};
use crate::{Parents, Problem, Ties, table};
use qdapsp_graphs::{Node, Weight};
use routes::{Route, Routes};

/// An archive in which one comparison, with the cell's [`Bar`], judges an offspring.
#[derive(Clone)]
pub(crate) struct CompactArchive<'p> {
    pub problem: &'p Problem,
    /// What an open cell's bar adds to its holder's weight: 1 if ties replace, else 0.
    tie: Weight,
    parents: Parents,
    bars: Vec<Bar>,
    /// A bit for each settled cell. It stays in the processor's cache where the bars do not.
    settled: Vec<u64>,
    /// Likewise for each occupied cell.
    filled: Vec<u64>,
    open_cells: usize,
    tied_cells: usize,
    routes: Routes,
    occupied: Vec<Cell>,
    nodes: Vec<Node>,
    on_path: Vec<bool>,
}

/// A set of cells, by their places.
#[derive(Clone, Copy)]
pub(crate) struct Places<'a>(&'a [u64]);

impl Places<'_> {
    #[inline]
    pub(crate) fn prefetch(self, place: usize) {
        table::prefetch(self.0, place / 64);
    }

    #[inline]
    pub(crate) fn contains(self, place: usize) -> bool {
        self.0[place / 64] >> (place % 64) & 1 == 1
    }
}

impl<'p> CompactArchive<'p> {
    /// Starts with each arc in its own cell.
    pub(crate) fn new(problem: &'p Problem, rules: Rules, tracker: &mut Tracker<'_>) -> Self {
        let n = problem.nodes();
        let mut archive = Self {
            problem,
            tie: Weight::from(rules.ties == Ties::Replace),
            parents: rules.parents,
            bars: table::filled(Bar::EMPTY, n * n),
            settled: table::filled(0, (n * n).div_ceil(64)),
            filled: table::filled(0, (n * n).div_ceil(64)),
            open_cells: n * n,
            tied_cells: 0,
            routes: Routes::new(n),
            occupied: table::reserved(problem.reachable_cells()),
            nodes: Vec::with_capacity(n),
            on_path: vec![false; n],
        };
        let unreachable = (0..n * n).filter(|&place| problem.pairs()[place].distance == INFINITE);
        for place in unreachable.chain((0..n).map(|node| node * n + node)) {
            archive.set_bar(place, Bar::NEVER_FILLED);
        }
        for from in problem.graph().nodes() {
            for (to, weight) in problem.graph().outgoing(from).iter() {
                archive.lower_bar(Cell::new(from, to), weight, false, None, tracker);
            }
        }
        archive
    }

    #[inline]
    pub(crate) fn bar(&self, cell: Cell) -> Weight {
        self.bars[self.problem.place(cell)].height()
    }

    /// Whether the bar is above 0, without reading it.
    #[inline]
    pub(crate) fn is_open(&self, cell: Cell) -> bool {
        !self.settled().contains(self.problem.place(cell))
    }

    /// The cells whose bar is 0.
    #[inline]
    pub(crate) fn settled(&self) -> Places<'_> {
        Places(&self.settled)
    }

    /// The occupied cells.
    #[inline]
    pub(crate) fn filled(&self) -> Places<'_> {
        Places(&self.filled)
    }

    /// The number of cells that are not settled.
    #[inline]
    pub(crate) fn open_cells(&self) -> usize {
        self.open_cells
    }

    /// Whether nearly all of those hold a shortest path already.
    #[inline]
    pub(crate) fn is_mostly_tied(&self) -> bool {
        8 * self.tied_cells > 7 * self.open_cells
    }

    /// The most cells that can be occupied after so many more changes.
    #[inline]
    pub(crate) fn horizon(&self, changes: usize) -> usize {
        (self.occupied.len() + changes).min(self.problem.reachable_cells())
    }

    /// Starts to bring all that is known of a cell into the processor's cache.
    #[inline]
    pub(crate) fn prefetch(&self, cell: Cell) {
        let place = self.problem.place(cell);
        table::prefetch(&self.bars, place);
        table::prefetch(self.problem.pairs(), place);
        self.routes.prefetch(place);
    }

    /// Starts to bring a cell's stored path into the processor's cache.
    #[inline]
    pub(crate) fn prefetch_route(&self, place: usize) {
        self.routes.prefetch(place);
    }

    #[inline]
    pub(crate) fn has_long_routes(&self) -> bool {
        self.routes.has_long()
    }

    /// The same for the part of it that lies outside the cell.
    #[inline]
    pub(crate) fn prefetch_long_route(&self, cell: Cell) {
        self.routes
            .prefetch_long(self.routes.get(self.problem, cell));
    }

    /// Whether an offspring of this weight would enter the cell.
    #[inline]
    pub(crate) fn admits(&self, cell: Cell, weight: Weight) -> bool {
        self.is_open(cell) && weight < self.bar(cell)
    }

    #[inline]
    pub(crate) fn bars(&self) -> &[Bar] {
        &self.bars
    }

    /// The occupied cells, in the order in which they were filled.
    #[inline]
    pub(crate) fn occupied(&self) -> &[Cell] {
        &self.occupied
    }

    /// The number of cells that a parent is drawn from. The occupied ones count first.
    #[inline]
    pub(crate) fn population(&self) -> usize {
        match self.parents {
            Parents::Occupied => self.occupied.len(),
            Parents::All => self.problem.nodes() * (self.problem.nodes() - 1),
        }
    }

    /// The weight of the path in a cell whose ends differ.
    #[inline]
    pub(crate) fn weight(&self, cell: Cell) -> Option<Weight> {
        self.bars[self.problem.place(cell)].weight(self.tie)
    }

    #[inline]
    pub(crate) fn tie(&self) -> Weight {
        self.tie
    }

    /// Whether an occupied cell holds a single arc.
    #[inline]
    pub(crate) fn holds_arc(&self, cell: Cell) -> bool {
        self.route(cell).is_arc()
    }

    /// The path in an occupied cell.
    pub(crate) fn path(&self, cell: Cell) -> Vec<Node> {
        let mut nodes = Vec::new();
        self.routes
            .write(self.problem, cell, self.route(cell), &mut nodes);
        nodes
    }

    #[inline]
    fn route(&self, cell: Cell) -> Route {
        if self.bars[self.problem.place(cell)].is_implied() {
            Route::SHORTEST
        } else {
            self.routes.get(self.problem, cell)
        }
    }

    #[inline]
    fn lower_bar(
        &mut self,
        cell: Cell,
        weight: Weight,
        implied: bool,
        operator: Option<Operator>,
        tracker: &mut Tracker<'_>,
    ) {
        let (pair, place) = (self.problem.pair(cell), self.problem.place(cell));
        let replaced = self.bars[place].weight(self.tie);
        let settled = weight == pair.distance && (pair.unique || self.tie == 0);
        self.set_bar(
            place,
            if settled {
                Bar::settled(weight + self.tie, implied)
            } else {
                Bar::open(weight + self.tie, weight == pair.distance)
            },
        );
        if replaced.is_none() {
            self.occupied.push(cell);
            self.filled[place / 64] |= 1 << (place % 64);
        }
        tracker.improved(cell, pair, weight, replaced, operator);
    }

    #[inline]
    fn set_bar(&mut self, place: usize, bar: Bar) {
        debug_assert!(bar.height() < self.bars[place].height(), "a bar only falls");
        self.bars[place] = bar;
        self.open_cells -= usize::from(bar.is_settled());
        self.tied_cells += usize::from(!bar.is_settled() & bar.is_tied());
        self.settled[place / 64] |= u64::from(bar.is_settled()) << (place % 64);
    }
}
