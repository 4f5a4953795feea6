//! Room for the paths that are too long for their cell.

use crate::table;
use qdapsp_graphs::Node;

/// Room comes in multiples of this many nodes.
const GRAIN: usize = 8;

/// Where a path's inner nodes lie.
#[derive(Clone, Copy)]
pub(super) struct Shelf {
    pub chunk: u32,
    pub start: u32,
    pub len: u16,
}

/// Paths lie side by side in large chunks, so that reading one takes a single trip to memory.
#[derive(Clone, Default)]
pub(super) struct LongPaths {
    chunks: Vec<Vec<Node>>,
    /// For each number of grains, the room that was given back.
    free: Vec<Vec<Shelf>>,
    stored: usize,
}

impl LongPaths {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.stored == 0
    }

    #[inline]
    pub(super) fn get(&self, shelf: Shelf) -> &[Node] {
        &self.chunks[shelf.chunk as usize][shelf.start as usize..][..shelf.len.into()]
    }

    #[inline]
    pub(super) fn insert(&mut self, nodes: &[Node]) -> Shelf {
        let grains = nodes.len().div_ceil(GRAIN);
        let reused = self.free.get_mut(grains).and_then(Vec::pop);
        let shelf = Shelf {
            len: nodes.len() as u16,
            ..reused.unwrap_or_else(|| self.grow(grains))
        };
        self.chunks[shelf.chunk as usize][shelf.start as usize..][..nodes.len()]
            .copy_from_slice(nodes);
        self.stored += 1;
        shelf
    }

    #[inline]
    pub(super) fn remove(&mut self, shelf: Shelf) {
        self.free[usize::from(shelf.len).div_ceil(GRAIN)].push(shelf);
        self.stored -= 1;
    }

    fn grow(&mut self, grains: usize) -> Shelf {
        let room = grains * GRAIN;
        self.free
            .resize_with(self.free.len().max(grains + 1), Vec::new);
        if self
            .chunks
            .last()
            .is_none_or(|last| last.len() + room > last.capacity())
        {
            let doubled = 1 << (10 + self.chunks.len()).min(24);
            self.chunks.push(table::reserved(room.max(doubled)));
        }
        let chunk = self.chunks.len() - 1;
        let start = self.chunks[chunk].len();
        self.chunks[chunk].resize(start + room, Node::default());
        Shelf {
            chunk: chunk as u32,
            start: start as u32,
            len: 0,
        }
    }
}
