//! The checksums of a suite's graph files, and what was noted on reading them.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::catalog::Source;
use crate::words::hexadecimal;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct InputGraph {
    /// The path as the suite gives it.
    pub file: String,
    /// SHA-256 of the file's bytes.
    pub sha256: String,
    /// SHA-256 of the graph that was read, which survives saving the file another way.
    pub graph_sha256: String,
    /// What the reader assumed, skipped or changed, as phrases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

impl InputGraph {
    pub(super) fn of(path: &Path, source: &Source, notes: Vec<String>) -> io::Result<Self> {
        let (mut file, mut digest) = (BufReader::new(File::open(path)?), Sha256::new());
        while let piece @ [_, ..] = file.fill_buf()? {
            digest.update(piece);
            let length = piece.len();
            file.consume(length);
        }
        Ok(Self {
            file: source.text().to_owned(),
            sha256: hexadecimal(&digest.finalize()),
            graph_sha256: source.identity().to_owned(),
            notes,
        })
    }
}
