//! The parts that a family's nodes play.

use std::ops::Range;

use super::{Family, FamilyError};

impl Family {
    /// The named sets of nodes in the member for `size`. A node's index within its role is its
    /// place in the range. Only [`Bipartite`](Self::Bipartite) has any: `hub`, then `u`, `c` and
    /// `v` for the paths uᵢ → cᵢ → vᵢ, and `a` and `b` for the two sides.
    ///
    /// ```
    /// use qdapsp_graphs::Family;
    ///
    /// assert_eq!(Family::Bipartite.roles(11)?[..2], [("hub", 0..1), ("u", 1..3)]);
    /// assert!(Family::Kn.roles(11)?.is_empty());
    /// # Ok::<(), qdapsp_graphs::FamilyError>(())
    /// ```
    pub fn roles(&self, size: usize) -> Result<Vec<(&'static str, Range<usize>)>, FamilyError> {
        let nodes = self.node_count(size)?;
        Ok(match self {
            Self::Bipartite => of_bipartite(nodes / 5).into(),
            _ => Vec::new(),
        })
    }
}

pub(super) fn of_bipartite(k: usize) -> [(&'static str, Range<usize>); 6] {
    let set = |place: usize| 1 + place * k..1 + (place + 1) * k;
    [
        ("hub", 0..1),
        ("u", set(0)),
        ("c", set(1)),
        ("v", set(2)),
        ("a", set(3)),
        ("b", set(4)),
    ]
}
