//! Puts a report in the place of an earlier one.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::files::write_atomically;

/// By their paths within the results folder.
pub(super) type Files = BTreeMap<String, Vec<u8>>;

/// Lists what the report wrote, with checksums. Any other file is a user's, and so is one that
/// has changed since.
const LEDGER: &str = ".report-files";
const FOLDERS: [&str; 2] = ["figures", "tables"];

pub(super) fn replace(folder: &Path, files: &Files) -> Result<()> {
    let ledger = folder.join(LEDGER);
    let earlier = fs::read_to_string(&ledger).unwrap_or_default();
    let earlier = BTreeSet::from_iter(earlier.lines().map(|line| format!("{line}\n")));
    let current = BTreeSet::from_iter(files.iter().map(|(name, bytes)| entry(name, bytes)));
    // Listed before they exist, so that an interrupted report leaves nothing unaccounted for.
    update(
        &ledger,
        String::from_iter(earlier.union(&current).cloned()).as_bytes(),
    )?;
    files
        .par_iter()
        .try_for_each(|(name, bytes)| update(&folder.join(name), bytes))?;
    for line in &earlier {
        let name = line.split(' ').next().unwrap_or_default();
        let path = folder.join(name);
        let is_listed = |bytes: &[u8]| entry(name, bytes) == *line;
        let is_unchanged =
            || fs::read(&path).is_ok_and(|bytes| is_listed(&bytes) || is_listed(&with_lf(&bytes)));
        if !files.contains_key(name) && is_figure_or_table(name) && is_unchanged() {
            fs::remove_file(&path).map_err(|cause| Error::cannot_write(&path, cause))?;
        }
    }
    update(&ledger, String::from_iter(current).as_bytes())
}

fn entry(name: &str, bytes: &[u8]) -> String {
    format!("{name} {:08x}\n", crc32fast::hash(bytes))
}

/// Undoes what Git does to line ends in a clone on Windows, which is no user's change.
fn with_lf(bytes: &[u8]) -> Vec<u8> {
    let kept = (0..bytes.len()).filter(|&place| !bytes[place..].starts_with(b"\r\n"));
    kept.map(|place| bytes[place]).collect()
}

/// The ledger may come from anybody, so it cannot name a file elsewhere.
fn is_figure_or_table(name: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '.';
    let parts = name.split_once('/');
    parts.is_some_and(|(folder, file)| FOLDERS.contains(&folder) && file.chars().all(is_plain))
}

/// A file that is up to date keeps its date, so that `make` and `latexmk` have nothing to do.
fn update(path: &Path, bytes: &[u8]) -> Result<()> {
    match fs::read(path) {
        Ok(present) if present == bytes => Ok(()),
        _ => write_atomically(path, bytes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outdated_files_go_after_their_line_ends_became_crlf() {
        let folder = tempfile::tempdir().unwrap();
        let names = ["figures/old.svg", "figures/edited.svg"];
        let files = Files::from(names.map(|name| (name.to_owned(), b"a\nb\n".to_vec())));
        replace(folder.path(), &files).unwrap();
        let [old, edited, ledger] =
            [names[0], names[1], LEDGER].map(|name| folder.path().join(name));
        fs::write(&edited, "a\nc\n").unwrap();
        for path in [&old, &edited, &ledger] {
            let text = fs::read_to_string(path).unwrap();
            fs::write(path, text.replace('\n', "\r\n")).unwrap();
        }
        replace(folder.path(), &Files::new()).unwrap();
        assert!(!old.exists() && edited.exists());
    }
}
