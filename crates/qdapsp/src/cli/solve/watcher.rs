//! The progress of one long trial: a bar on a terminal, and a line now and then in a log.

use std::time::Duration;

use indicatif::{HumanCount, ProgressBar};
use qdapsp_core::{Improvement, Observer, Progress};

use super::cells::CellLog;
use crate::terminal::{progress_bar, say};
use crate::words::duration;

/// A trial that ends sooner shows nothing.
const FIRST_BAR: Duration = Duration::from_millis(300);
const FIRST_LINE: Duration = Duration::from_secs(10);

pub(super) struct Watcher {
    bar: ProgressBar,
    due: Duration,
    cells: Option<CellLog>,
}

impl Watcher {
    pub(super) fn new(cells: Option<CellLog>) -> Self {
        let bar = progress_bar();
        Self {
            due: if bar.is_hidden() {
                FIRST_LINE
            } else {
                FIRST_BAR
            },
            bar,
            cells,
        }
    }

    /// Clears the bar, and hands the log of the cells back.
    pub(super) fn finish(self) -> Option<CellLog> {
        self.cells
    }
}

impl Observer for Watcher {
    fn improved(&mut self, improvement: &Improvement) {
        if let Some(cells) = &mut self.cells {
            cells.note(improvement);
        }
    }

    fn progressed(&mut self, progress: &Progress) {
        let elapsed = self.bar.elapsed();
        if elapsed < self.due {
            return;
        }
        let [optimal, cells] = [progress.optimal, progress.cells].map(|count| count as u64);
        let message = format!(
            "{} of {} cells optimal, {:.2e} iterations",
            HumanCount(optimal),
            HumanCount(cells),
            progress.iterations as f64
        );
        if self.bar.is_hidden() {
            say(format_args!(
                "After {}: {message}",
                duration(elapsed.as_secs_f64())
            ));
            self.due = elapsed * 2;
        } else {
            self.bar.set_message(message);
            self.bar.set_length(cells);
            self.bar.set_position(optimal);
            self.due = elapsed + Duration::from_millis(100);
        }
    }
}
