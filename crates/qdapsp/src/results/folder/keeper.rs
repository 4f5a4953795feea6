//! Keeping a run's finished trials on disk, whatever happens to the process or to its folder.

use std::time::{Duration, Instant};

use super::{Contents, Folder};
use crate::error::Result;
use crate::results::Run;
use crate::results::journal::Journal;
use crate::terminal::note;
use crate::trials::Finished;

/// How often the folder is looked for, and the list of runs is brought up to date.
const CHECK_EVERY: Duration = Duration::from_secs(2);

pub(crate) struct Keeper<'a> {
    folder: &'a mut Folder,
    contents: &'a mut Contents,
    journal: Journal,
    /// This run's place in the list of runs.
    entry: usize,
    /// What the entry had from earlier starts of the same command.
    earlier_seconds: f64,
    start: Instant,
    checked_at: Instant,
    /// Whether trials have finished since the list of runs was written.
    unlisted: bool,
    /// Whether the journal lacks trials that have finished.
    incomplete: bool,
}

impl Folder {
    /// Enters a run in the list of runs, and opens the journal for its trials.
    pub(crate) fn begin<'a>(
        &'a mut self,
        run: Run,
        contents: &'a mut Contents,
    ) -> Result<Keeper<'a>> {
        let entry = run.enter(&mut contents.runs, |_, _| {});
        self.write_runs(contents, Some(entry))?;
        Ok(Keeper {
            journal: self.open_journal()?,
            earlier_seconds: contents.runs[entry].seconds,
            folder: self,
            contents,
            entry,
            start: Instant::now(),
            checked_at: Instant::now(),
            unlisted: false,
            incomplete: false,
        })
    }
}

impl Keeper<'_> {
    /// To be called often, also when no trial has finished.
    pub(crate) fn keep(&mut self, finished: Vec<Finished>) -> Result<()> {
        let appended = self.journal.append(&finished);
        self.contents.runs[self.entry].trials += finished.len() as u64;
        self.unlisted |= !finished.is_empty();
        for one in finished {
            for (group, trial) in one.records {
                self.contents.records.add((one.batch.key, group), trial);
            }
            if let Some(trace) = one.trace {
                self.contents.records.add_trace(one.batch.key, *trace);
            }
        }
        self.contents.check_agreement(self.folder.path())?;
        if appended.is_err() || self.checked_at.elapsed() >= CHECK_EVERY {
            self.checked_at = Instant::now();
            // A network folder that is gone refuses the write.
            if !self.follow_folder()? {
                self.incomplete = appended.is_err();
                appended?;
            }
            if std::mem::take(&mut self.unlisted) {
                self.list_run(Some(self.entry))?;
            }
        }
        Ok(())
    }

    /// Returns the seconds that the run took.
    pub(crate) fn end(mut self) -> Result<f64> {
        self.follow_folder()?;
        // After a failed write, the journal knows better how many trials were kept.
        self.list_run(self.incomplete.then_some(self.entry))?;
        Ok(self.start.elapsed().as_secs_f64())
    }

    fn list_run(&mut self, running: Option<usize>) -> Result<()> {
        let seconds = self.earlier_seconds + self.start.elapsed().as_secs_f64();
        self.contents.runs[self.entry].seconds = (seconds * 1e3).round() / 1e3;
        self.folder.write_runs(self.contents, running)
    }

    /// If the folder has left its path, carries on where it went, or else in a new one. Stopping
    /// would lose the trials that are running. Returns whether the folder had left.
    fn follow_folder(&mut self) -> Result<bool> {
        if self.journal.is_in_place() {
            return Ok(false);
        }
        let old = self.folder.path().display().to_string();
        if self.folder.follow(&self.journal) {
            let new = self.folder.path().display();
            note(format_args!(
                "{old} was moved to {new}. The run carries on there, with all its trials; give that \
                 folder as --out from now on"
            ));
        } else {
            *self.folder = self.folder.hold_substitute()?;
            let new = self.folder.path().display();
            note(format_args!(
                "{old} was moved out of reach, or its journal was deleted. The run carries on in \
                 {new}, with all its trials; give that folder as --out from now on, or `merge` it \
                 into the moved one"
            ));
            let suite_text = self.contents.suite_text.as_deref();
            (self.folder).write_suite(&self.contents.results, suite_text)?;
        }
        self.list_run(Some(self.entry))?;
        self.folder.rewrite_journal(&self.contents.records)?;
        self.journal = self.folder.open_journal()?;
        Ok(true)
    }
}
