//! Holding a results folder, to write to it.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use qdapsp_graphs::text::read_text;

use super::{Contents, JOURNAL, MANIFEST, RUNS, SUITE};
use crate::error::{Error, Result};
use crate::files::write_atomically;
use crate::results::journal::{self, Journal};
use crate::results::{Records, Results, manifest, runs, table};
use crate::suite::MAX_SUITE_BYTES;
use crate::terminal::note;

const LOCK: &str = ".lock";

/// A folder that no other process writes to while this lives.
pub(crate) struct Folder {
    path: PathBuf,
    /// The system releases it when the process ends, however that happens.
    _lock: File,
}

impl Folder {
    /// Creates the folder if need be, and refuses one that is busy or cannot be written.
    pub(crate) fn hold(path: &Path) -> Result<Self> {
        let shown = path.display();
        let open = || {
            fs::create_dir_all(path)?;
            tempfile::tempfile_in(path)?;
            File::options()
                .create(true)
                .append(true)
                .read(true)
                .open(path.join(LOCK))
        };
        let lock = open().map_err(|cause| {
            Error::refused(format!(
                "cannot write to the folder {shown}: {cause}; check its permissions, or choose \
                 another"
            ))
        })?;
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                return Err(Error::refused(format!(
                    "another qdapsp is writing to {shown} and holds its lock; wait for it, stop \
                     it, or use another folder"
                )));
            }
            Err(TryLockError::Error(cause)) => note(format_args!(
                "cannot lock {shown} ({cause}), so take care not to run two commands on it at once"
            )),
        }
        Ok(Self {
            path: path.to_owned(),
            _lock: lock,
        })
    }

    /// Takes the path that the folder of this open journal has now, if that can be found.
    pub(super) fn follow(&mut self, journal: &Journal) -> bool {
        let path = journal
            .present_path()
            .filter(|path| path.ends_with(JOURNAL));
        let folder = path.as_deref().and_then(Path::parent);
        let folder = folder.filter(|folder| Contents::are_in(folder));
        folder.map(|folder| self.path = folder.to_owned()).is_some()
    }

    /// A new folder beside this one's path, which may be somebody else's by now.
    pub(super) fn hold_substitute(&self) -> Result<Self> {
        let name = self.path.file_name().unwrap_or("results".as_ref());
        let mut path = self
            .path
            .with_file_name(format!("{}-rescued", name.display()));
        while path.exists() {
            path.as_mut_os_string().push("-again");
        }
        Self::hold(&path)
    }

    /// Fails if the folder has left its path, so that what was just written may lie elsewhere.
    pub(crate) fn check_in_place(&self) -> Result<()> {
        match Contents::are_in(&self.path) {
            true => Ok(()),
            false => Err(Error::failed(format!(
                "{} was moved or deleted while its tables and report were written. A moved folder \
                 has all its trials; run `qdapsp report` on it",
                self.path.display()
            ))),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn has_analysis(&self) -> bool {
        self.path.join("fits.json").exists()
    }

    /// The manifest comes first, since it marks the folder as a results folder.
    pub(crate) fn write_suite(&self, results: &Results, text: Option<&str>) -> Result<()> {
        table::check_names(results, &self.path, !Contents::are_in(&self.path))?;
        manifest::write(&self.path.join(MANIFEST), results)?;
        let path = self.path.join(SUITE);
        // The file may be the very suite that is being run.
        let present = read_text(&path, MAX_SUITE_BYTES, None).ok();
        match text {
            Some(text) if present.is_none_or(|present| present.as_str() != text) => {
                write_atomically(&path, text.as_bytes())
            }
            _ => Ok(()),
        }
    }

    /// `running` is the place of a run that has not ended. Write this before any change to the
    /// journal that is not that run's, or a killed run would be credited with it.
    pub(crate) fn write_runs(&self, contents: &Contents, running: Option<usize>) -> Result<()> {
        let (path, trials) = (self.path.join(RUNS), contents.records.count());
        runs::write(&path, &contents.runs, running, trials)
    }

    pub(super) fn open_journal(&self) -> Result<Journal> {
        Journal::open(self.path.join(JOURNAL))
    }

    pub(crate) fn rewrite_journal(&self, records: &Records) -> Result<()> {
        journal::rewrite(&self.path.join(JOURNAL), records)
    }

    pub(crate) fn write_trials(&self, results: &Results) -> Result<()> {
        table::write(results, &self.path)
    }
}
