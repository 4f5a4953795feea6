//! What SNAP's and KONECT's opening comments say about an edge list.

use crate::text::{Delimiter, Text, column_key};

/// What follows the nodes in KONECT's rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum KonectWeights {
    /// A weight, a rating or a multiplicity.
    Given,
    None,
    /// 1 adds an edge, and −1 removes it.
    Events,
}

#[derive(Default)]
pub(super) struct Comments {
    pub(super) undirected: Option<bool>,
    pub(super) nodes: Option<u64>,
    pub(super) edges: Option<u64>,
    pub(super) konect: Option<KonectWeights>,
    /// Whether sources and targets are different nodes, each side with its own numbers.
    pub(super) bipartite: bool,
    pub(super) delimiter: Option<Delimiter>,
}

impl Comments {
    pub(super) fn of(text: &Text) -> Self {
        let mut found = Self::default();
        for (_, line) in text.lines().take(100) {
            let Some(comment) = line.strip_prefix(['#', '%']) else {
                // KONECT mixes tabs and spaces.
                let spaced = found.konect.is_some()
                    && line.bytes().all(|b| b" \t0123456789.-+eE".contains(&b));
                found.delimiter = spaced.then_some(Delimiter::Spaces);
                break;
            };
            let words = Vec::from_iter(comment.split_whitespace().take(4).map(column_key));
            match Vec::from_iter(words.iter().map(String::as_str))[..] {
                ["undirected"] | ["undirected", "graph" | "network" | "edges", ..] => {
                    found.undirected = Some(true)
                }
                ["directed", "graph", ..] => found.undirected = Some(false),
                ["nodes", nodes, "edges", edges] => {
                    (found.nodes, found.edges) = (nodes.parse().ok(), edges.parse().ok());
                }
                [kind @ ("sym" | "asym" | "bip"), ref weights @ ..]
                    if weights.len() == 1 || weights.is_empty() && line.starts_with('%') =>
                {
                    (found.undirected, found.bipartite) = (Some(kind != "asym"), kind == "bip");
                    found.konect = Some(match weights {
                        ["unweighted"] => KonectWeights::None,
                        ["dynamic"] => KonectWeights::Events,
                        _ => KonectWeights::Given,
                    });
                }
                _ => {}
            }
        }
        found
    }

    pub(super) fn describe_a_list(&self) -> bool {
        self.konect.is_some() || self.edges.is_some()
    }
}
