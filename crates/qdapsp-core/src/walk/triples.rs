//! Crossovers as triples (s, t, v) of distinct nodes: the parents are (s, t) and (t, v).

use super::screen::Offspring;
use crate::chance::Chance;
use crate::problem::Cell;
use qdapsp_graphs::{Node, Weight};

/// The offspring's cell (s, v), and the node t at which its parents meet.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Triple {
    target: Cell,
    middle: Node,
}

impl Triple {
    /// A crossover that leads to this cell.
    #[inline(always)]
    pub(super) fn leading_to(target: Cell) -> Self {
        Self {
            target,
            middle: target.source,
        }
    }

    /// Completes a triple by a uniform third node: the middle one, or else the last, which makes
    /// the cell drawn the first parent.
    #[inline(always)]
    pub(super) fn complete(
        &mut self,
        is_middle: bool,
        nodes: usize,
        half: u32,
        chance: &mut impl Chance,
    ) {
        let (s, t) = (self.target.source.index(), self.target.target.index());
        let drawn = chance.below_from(half, nodes - 2);
        let drawn = drawn + usize::from(drawn >= s.min(t));
        self.middle = Node::new(drawn + usize::from(drawn >= s.max(t)));
        if !is_middle {
            std::mem::swap(&mut self.middle, &mut self.target.target);
        }
    }

    #[inline(always)]
    pub(super) fn nodes(self) -> [Node; 3] {
        [self.target.source, self.middle, self.target.target]
    }
}

impl Offspring<2> for Triple {
    #[inline(always)]
    fn parents(&self) -> [Cell; 2] {
        let [s, t, v] = self.nodes();
        [Cell::new(s, t), Cell::new(t, v)]
    }

    #[inline(always)]
    fn target(&self) -> Cell {
        self.target
    }

    #[inline(always)]
    fn gain(&self) -> Weight {
        0
    }
}
