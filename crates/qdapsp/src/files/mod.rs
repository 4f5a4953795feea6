//! Writing files so that a crash or a user's text cannot do harm.

mod system;
mod table;

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use polars::prelude::{CsvWriter, DataFrame, SerWriter};

use crate::error::{Error, Result};
pub(crate) use system::{is_at, path_of, sync};
pub(crate) use table::{TableFormat, columns};

/// Replaces a file in one step, creating its folder: a reader sees the old bytes or the new.
/// The file keeps its permissions.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    stream_atomically(path, |to| to.write_all(bytes))
}

/// As [`write_atomically`], for content that is too large to hold.
pub(crate) fn stream_atomically(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
) -> Result<()> {
    // A name that no user's file has. It is fixed, so the next run clears what a killed one left.
    let checksum = crc32fast::hash(path.file_name().unwrap_or_default().as_encoded_bytes());
    let draft = path.with_file_name(format!(".qdapsp-{checksum:08x}.partial"));
    let attempt = || {
        fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
        let _ = fs::remove_file(&draft);
        let file = File::create_new(&draft)?;
        if let Ok(old) = path.metadata() {
            system::inherit_access(&file, &old);
        }
        let mut file = BufWriter::new(file);
        write(&mut file)?;
        sync(&file.into_inner()?)?;
        fs::rename(&draft, path)
    };
    attempt().map_err(|cause: io::Error| {
        let _ = fs::remove_file(&draft);
        Error::cannot_write(path, cause)
    })
}

pub(crate) fn write_csv(path: &Path, table: &mut DataFrame) -> Result<()> {
    let mut bytes = Vec::new();
    let written = CsvWriter::new(&mut bytes).finish(table);
    written.map_err(|cause| Error::cannot_write(path, cause))?;
    write_atomically(path, &bytes)
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
pub(crate) fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// A file name for a user's text that is safe on every system and in LaTeX. Text that had to be
/// changed gets its checksum appended, so that different texts keep different names.
pub(crate) fn file_stem(text: &str) -> String {
    const LONGEST: usize = 60;
    let lower = text.to_lowercase();
    let words = lower.split(|c: char| !c.is_ascii_alphanumeric());
    let mut stem = Vec::from_iter(words.filter(|word| !word.is_empty())).join("-");
    stem.truncate(LONGEST);
    if stem == text && !stem.is_empty() {
        return stem;
    }
    let checksum = crc32fast::hash(text.as_bytes());
    format!("{stem}-{checksum:08x}")
        .trim_start_matches('-')
        .to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_stems_are_plain_and_distinct() {
        assert_eq!(file_stem("crossover-on-kn"), "crossover-on-kn");
        let stems = ["../x", "x", "X", "Köln", "K ln", "", "=1+1 <u>a_b</u> & 5%"].map(file_stem);
        for (place, stem) in stems.iter().enumerate() {
            assert!(stem.starts_with(|c: char| c.is_ascii_alphanumeric()));
            assert!(stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '-'));
            assert!(!stems[..place].contains(stem));
        }
    }

    #[test]
    #[cfg(unix)]
    fn replacing_a_file_keeps_its_permissions_and_its_neighbours() {
        use std::os::unix::fs::PermissionsExt;

        let folder = tempfile::tempdir().unwrap();
        let [path, neighbour] = ["p.csv", "p.csv.partial"].map(|name| folder.path().join(name));
        fs::write(&neighbour, "mine").unwrap();
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        assert!(stream_atomically(&path, |_| Err(io::Error::other("full"))).is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        write_atomically(&path, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(fs::read(&neighbour).unwrap(), b"mine");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn formulas_become_text() {
        assert_eq!(spreadsheet_text("=1+1"), "'=1+1");
        assert_eq!(spreadsheet_text(" @sum"), "' @sum");
        assert_eq!(spreadsheet_text("a=b"), "a=b");
    }
}
