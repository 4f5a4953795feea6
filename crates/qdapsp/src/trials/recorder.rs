//! Watching a trial to make its [`Trace`].

use std::ops::RangeInclusive;

use qdapsp_core::{Improvement, Observer, Problem};
use qdapsp_graphs::Node;

use super::{HeatMap, Phase, Trace};

const MOST_POINTS: usize = 256;
const MOST_PHASES: usize = 64;
const MOST_SIDE: usize = 128;

type Point = (u64, u64, u64);

/// When some cells became optimal.
#[derive(Clone, Copy, Default)]
struct Times {
    sum: u128,
    optimal: u64,
    /// All of them. Known only at the end.
    cells: u64,
    first: u64,
    last: u64,
}

impl Times {
    fn add(&mut self, iteration: u64) {
        if self.optimal == 0 {
            self.first = iteration;
        }
        self.sum += u128::from(iteration);
        self.optimal += 1;
        self.last = iteration;
    }
}

/// The same for a block of the heat map. Blocks are hit at random, so this is kept small.
#[derive(Clone, Copy, Default)]
struct Block {
    sum: f64,
    last: u64,
    optimal: u32,
    cells: u32,
}

pub(super) struct Recorder<'p> {
    problem: &'p Problem,
    side: usize,
    /// The heat map's row or column for each node.
    band: Vec<u8>,
    blocks: Vec<Block>,
    /// By the number of arcs on the shortest path.
    lengths: Vec<Times>,
    filled: u64,
    optimal: u64,
    points: Vec<Point>,
    /// The iteration, and the sum of the two counts, at which the next point is due.
    due: (u64, u64),
}

impl<'p> Recorder<'p> {
    pub(super) fn new(problem: &'p Problem) -> Self {
        let nodes = problem.facts().nodes;
        let side = nodes.min(MOST_SIDE);
        Self {
            problem,
            side,
            band: (0..nodes).map(|node| (node * side / nodes) as u8).collect(),
            blocks: vec![Block::default(); side * side],
            lengths: vec![Times::default(); nodes],
            filled: 0,
            optimal: 0,
            points: vec![(0, 0, 0)],
            due: (0, 0),
        }
    }

    fn block(&mut self, source: Node, target: Node) -> &mut Block {
        let [row, column] = [source, target].map(|node| usize::from(self.band[node.index()]));
        &mut self.blocks[row * self.side + column]
    }

    pub(super) fn finish(mut self, iterations: u64) -> Trace {
        self.count_cells();
        self.points.push((iterations, self.filled, self.optimal));
        self.points.dedup();
        let cells = self.problem.facts().reachable_pairs as u64;
        let levels = |time: fn(&Block) -> f64| {
            let blocks = self.blocks.iter();
            Vec::from_iter(blocks.map(|block| level(block, time(block) / iterations as f64)))
        };
        Trace {
            iterations,
            cells,
            progress: thinned(&self.points, cells),
            phases: phases(&self.lengths),
            heat_map: HeatMap {
                side: self.side,
                levels: levels(|block| block.sum / f64::from(block.cells)),
                last_levels: levels(|block| block.last as f64),
            },
        }
    }

    /// A solved trial has shown every cell. A censored one needs the problem's table.
    fn count_cells(&mut self) {
        if self.optimal == self.problem.facts().reachable_pairs as u64 {
            for block in &mut self.blocks {
                block.cells = block.optimal;
            }
            for times in &mut self.lengths {
                times.cells = times.optimal;
            }
            return;
        }
        let graph = self.problem.graph();
        for source in graph.nodes() {
            for target in graph.nodes() {
                if let Some(arcs) = self.problem.shortest_arcs(source, target) {
                    self.lengths[arcs].cells += 1;
                    self.block(source, target).cells += 1;
                }
            }
        }
    }
}

impl Observer for Recorder<'_> {
    fn improved(&mut self, improvement: &Improvement) {
        let iteration = improvement.iteration;
        self.filled += u64::from(improvement.was_empty);
        if improvement.optimal {
            self.optimal += 1;
            self.lengths[improvement.shortest_arcs].add(iteration);
            let block = self.block(improvement.source, improvement.target);
            block.sum += iteration as f64;
            block.last = iteration;
            block.optimal += 1;
        }
        let (point, count) = (
            (iteration, self.filled, self.optimal),
            self.filled + self.optimal,
        );
        if iteration == 0 {
            self.points[0] = point;
        } else if iteration >= self.due.0 || count >= self.due.1 {
            self.points.push(point);
            let cells = self.problem.facts().reachable_pairs as u64;
            self.due = (
                iteration.saturating_add(iteration / 128),
                count + cells / 512,
            );
        }
    }
}

/// Keeps points that are evenly spread along the curve, on a linear and a logarithmic time axis.
fn thinned(points: &[Point], cells: u64) -> Vec<Point> {
    if points.len() <= MOST_POINTS {
        return points.to_vec();
    }
    let (start, end) = (points[0], points[points.len() - 1]);
    let way = |&(iteration, filled, optimal): &Point| {
        let (time, length) = (iteration as f64, end.0 as f64);
        time / length
            + libm::log1p(time) / libm::log1p(length)
            + (filled + optimal) as f64 / cells as f64
    };
    let steps_per_unit = (MOST_POINTS - 2) as f64 / (way(&end) - way(&start));
    let mut kept = points.to_vec();
    kept.dedup_by_key(|point| ((way(point) - way(&start)) * steps_per_unit) as usize);
    kept.push(end);
    kept.dedup();
    kept
}

fn phases(lengths: &[Times]) -> Vec<Phase> {
    let longest = lengths.iter().rposition(|times| times.cells > 0);
    let phases = phase_ranges(longest.unwrap_or(0)).map(|arcs| {
        let group = &lengths[arcs.clone()];
        let reached = || group.iter().filter(|times| times.optimal > 0);
        let optimal: u64 = group.iter().map(|times| times.optimal).sum();
        let sum: u128 = group.iter().map(|times| times.sum).sum();
        Phase {
            min_arcs: *arcs.start() as u32,
            max_arcs: *arcs.end() as u32,
            cells: group.iter().map(|times| times.cells).sum(),
            optimal,
            first: reached().map(|times| times.first).min().unwrap_or(0),
            mean: (sum / u128::from(optimal.max(1))) as u64,
            last: reached().map(|times| times.last).max().unwrap_or(0),
        }
    });
    phases.filter(|phase| phase.cells > 0).collect()
}

/// Splits 1 to `longest` into ranges that grow geometrically. The proofs' phases change at short
/// lengths, such as (n log n)^¼, so those keep a range each.
pub(super) fn phase_ranges(longest: usize) -> impl Iterator<Item = RangeInclusive<usize>> {
    let mut end = 0;
    (1..=MOST_PHASES).rev().map_while(move |left| {
        let start = end + 1;
        let factor = libm::pow(longest as f64 / end.max(1) as f64, 1.0 / left as f64);
        end = if left == 1 {
            longest
        } else {
            start.max((end as f64 * factor) as usize)
        };
        (start <= longest).then_some(start..=end)
    })
}

/// `share` is the time to record, over the trial's length.
fn level(block: &Block, share: f64) -> u8 {
    if block.cells == 0 {
        HeatMap::NO_CELLS
    } else if block.optimal < block.cells {
        HeatMap::UNFINISHED
    } else if block.sum == 0.0 {
        HeatMap::FROM_THE_START
    } else {
        (share.min(1.0) * f64::from(HeatMap::LAST_LEVEL)).ceil() as u8
    }
}
