//! Drawing cells in proportion to their tickets, with one read from memory.

use crate::chance::Chance;
use crate::problem::Cell;
use crate::table;
use qdapsp_graphs::Node;

/// A list in which each entry, a *lot*, stands for the same number of tickets. A cell is listed
/// often enough to cover its own, and the surplus is rejected later.
#[derive(Default)]
pub(super) struct Lots {
    /// First every cell once, and then the further lots.
    lots: Vec<Cell>,
    cells: usize,
    tickets_per_lot: usize,
}

impl Lots {
    /// Each cell must have a ticket.
    pub(super) fn new(mut lots: Vec<Cell>, tickets: impl Fn(Cell) -> usize) -> Self {
        let (cells, tickets_per_lot) = (lots.len(), lot_size(&lots, &tickets));
        for index in 0..cells {
            let cell = lots[index];
            let mut covered = tickets_per_lot;
            while covered < tickets(cell) {
                table::push(&mut lots, cell);
                covered += tickets_per_lot;
            }
        }
        Self {
            lots,
            cells,
            tickets_per_lot,
        }
    }

    /// Each cell once.
    pub(super) fn cells(&self) -> &[Cell] {
        &self.lots[..self.cells]
    }

    pub(super) fn into_cells(mut self) -> Vec<Cell> {
        self.lots.truncate(self.cells);
        self.lots
    }

    pub(super) fn lots(&self) -> &[Cell] {
        &self.lots
    }

    /// The tickets of all lots, surplus included.
    pub(super) fn tickets(&self) -> usize {
        self.lots.len() * self.tickets_per_lot
    }

    /// The tickets that a cell's lots stand for, if it was listed with so many.
    #[inline]
    pub(super) fn covering(&self, tickets: usize) -> usize {
        (tickets as u32).next_multiple_of(self.tickets_per_lot as u32) as usize
    }
}

/// The size with the least surplus on a sample of the cells, of those that keep the list short.
fn lot_size(cells: &[Cell], tickets: impl Fn(Cell) -> usize) -> usize {
    let sample = cells.iter().step_by(cells.len() / 61 + 1);
    let sample: Vec<usize> = sample.map(|&cell| tickets(cell)).collect();
    let all: usize = cells.iter().map(|&cell| tickets(cell)).sum();
    let mean = all.div_ceil(cells.len().max(1)).max(1);
    let covered =
        |&size: &usize| -> usize { sample.iter().map(|own| own.next_multiple_of(size)).sum() };
    let sizes = (5..=14)
        .rev()
        .map(|twelfths| (mean * twelfths).div_ceil(12));
    sizes.min_by_key(covered).unwrap_or(mean)
}

/// Cells to draw from uniformly.
#[derive(Clone, Copy)]
pub(super) enum Cells<'a> {
    Listed(&'a [Cell]),
    /// Every pair of so many nodes, which needs no read from memory.
    AllOf(usize),
}

impl Cells<'_> {
    /// Appends what `make` makes of so many independent cells.
    #[inline(always)]
    pub(super) fn draw<T>(
        self,
        count: usize,
        drawn: &mut Vec<T>,
        make: impl Fn(Cell) -> T,
        halves: &mut Vec<u32>,
        chance: &mut impl Chance,
    ) {
        match self {
            Self::Listed(cells) => draw_from(cells, count, drawn, make, halves, chance),
            Self::AllOf(n) => {
                chance.fill_halves(halves, 2 * count);
                drawn.extend(
                    halves[..2 * count]
                        .as_chunks()
                        .0
                        .iter()
                        .map(|&[first, second]| {
                            let (source, other) = (
                                chance.below_from(first, n),
                                chance.below_from(second, n - 1),
                            );
                            make(Cell::new(
                                Node::new(source),
                                Node::new(other + usize::from(other >= source)),
                            ))
                        }),
                );
            }
        }
    }
}

/// Appends what `make` makes of so many independent items of a list.
#[inline(never)]
pub(super) fn draw_from<Item: Copy, T>(
    list: &[Item],
    count: usize,
    drawn: &mut Vec<T>,
    make: impl Fn(Item) -> T,
    halves: &mut Vec<u32>,
    chance: &mut impl Chance,
) {
    chance.fill_halves(halves, count);
    let indices = halves[..count]
        .iter()
        .map(|&half| chance.below_from(half, list.len()));
    drawn.extend(indices.map(|index| make(list[index])));
}
