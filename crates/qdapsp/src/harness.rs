//! The library's entry point.

use std::fmt;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use qdapsp_core::Algorithm;

use crate::catalog::{Catalog, GraphFamily};
use crate::pipeline::{self, RunOptions};
use crate::suite::Suite;
use crate::{Error, cli, trials};

/// All that the `qdapsp` command does, with algorithms and graph families of your own beside the
/// built-in ones. The [crate's front page](crate) has an example.
#[derive(Clone, Default)]
pub struct Harness {
    catalog: Catalog,
}

impl Harness {
    /// A harness with the paper's algorithms and the built-in families.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets suites and `solve` use an algorithm under this name.
    ///
    /// Its settings are the defaults, which a suite may change or sweep. If its crossover
    /// probability is 0, it ignores the suite's, as `qd-ea` does. Operators of your own run on
    /// the `literal` engine, which `auto` and `auto-2` choose for them.
    ///
    /// # Errors
    /// If the name is taken, or is not a letter followed by letters, digits and `-_.+`.
    ///
    /// ```
    /// use qdapsp::{Algorithm, Harness, Ties};
    ///
    /// let stubborn = Algorithm::qd_ea().with_ties(Ties::Keep);
    /// assert!(Harness::new().algorithm("stubborn", stubborn.clone()).is_ok());
    /// assert!(Harness::new().algorithm("qd-ea", stubborn).is_err());
    /// ```
    pub fn algorithm(mut self, name: &str, algorithm: Algorithm) -> Result<Self, Error> {
        let added = self.catalog.add_algorithm(name, algorithm);
        added.map(|()| self).map_err(Error::refused)
    }

    /// Lets suites, `solve` and `graph` use a family under this name. [`GraphFamily`] has an
    /// example.
    ///
    /// # Errors
    /// As for [`algorithm`](Self::algorithm).
    pub fn family(mut self, name: &str, family: impl GraphFamily + 'static) -> Result<Self, Error> {
        let added = self.catalog.add_family(name, Arc::new(family));
        added.map(|()| self).map_err(Error::refused)
    }

    /// Does what `qdapsp run SUITE --out OUT` does, and returns the table of findings that it
    /// would print. Notes and progress go to standard error. For the trials and the fits as values,
    /// give `out` to [`Findings::read`](crate::Findings::read).
    ///
    /// # Errors
    /// If the suite or the folder is refused, a trial fails, or a file cannot be written.
    pub fn run(&self, suite: impl AsRef<Path>, out: impl AsRef<Path>) -> Result<String, Error> {
        run(&Suite::read(suite.as_ref(), &self.catalog)?, out.as_ref())
    }

    /// As [`run`](Self::run), for the text of a suite. Its graph files are relative to the working
    /// directory.
    pub fn run_text(&self, suite: &str, out: impl AsRef<Path>) -> Result<String, Error> {
        let suite = Suite::parse(Path::new("suite.toml"), suite, &self.catalog)?;
        run(&suite, out.as_ref())
    }

    /// Acts as the `qdapsp` command, on this process's arguments. Ctrl-C and SIGTERM end the
    /// process from then on, so call it last in `main`.
    pub fn main(&self) -> ExitCode {
        trials::fit_threads_to_limits();
        cli::main(&self.catalog)
    }
}

fn run(suite: &Suite, out: &Path) -> Result<String, Error> {
    let options = RunOptions {
        out: out.to_owned(),
        ..RunOptions::default()
    };
    pipeline::run(suite, &options)
}

impl fmt::Debug for Harness {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        to.debug_struct("Harness").finish_non_exhaustive()
    }
}
