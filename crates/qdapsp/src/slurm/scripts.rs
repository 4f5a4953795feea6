//! The jobs' scripts. Paths appear in them only as quoted words, never in `#SBATCH` lines, which
//! have rules of their own.

use std::path::{Path, PathBuf};
use std::{env, io, path};

use super::Request;
use crate::error::{Error, Result};
use crate::results::shard_folder;
use crate::words::shell_word;

/// In the results folder, for the scripts and the logs.
pub(super) const FOLDER: &str = "slurm";

pub(super) struct Scripts {
    pub folder: PathBuf,
    /// Does nothing, and ends once the user's dependency is met.
    pub gate: Script,
    pub shards: Script,
    pub merge: Script,
}

pub(super) struct Script {
    pub path: PathBuf,
    pub text: String,
    /// The value of `--output`.
    pub log_pattern: String,
}

impl Scripts {
    pub(super) fn of(request: &Request) -> Result<Self> {
        // This very program, which may know algorithms of its own.
        let program = shell_word(checked(env::current_exe())?);
        let suite = shell_word(checked(path::absolute(&request.suite))?);
        let out = checked(path::absolute(&request.out))?;
        let (folder, count) = (out.join(FOLDER), request.shards);
        let shards = shell_word(shard_folder(&out, 0).with_file_name(""));
        let (out, depth) = (
            shell_word(out),
            if request.report { "" } else { " --no-report" },
        );

        let memory = request
            .memory
            .map(|bytes| format!(" --memory {}K", bytes.div_ceil(1024)));
        let memory = memory.unwrap_or_default();

        // With `exec`, Slurm's SIGTERM reaches the program and not a shell.
        let run = format!(
            "exec {program} run {suite} \\\n  --shard \"$SLURM_ARRAY_TASK_ID/{count}\" \\\n  \
             --out {shards}\"$SLURM_ARRAY_TASK_ID\" \\\n  --threads \"${{SLURM_CPUS_ON_NODE:-1}}\"{memory} --no-report"
        );
        let merge = format!(
            "export RAYON_NUM_THREADS=\"${{SLURM_CPUS_ON_NODE:-1}}\"\n\
             exec {program} merge {out} --out {out}{depth}"
        );
        Ok(Self {
            gate: Script::new(&folder, "gate", "%j", "true"),
            shards: Script::new(&folder, "shards", "%A_%a", &run),
            merge: Script::new(&folder, "merge", "%j", &merge),
            folder,
        })
    }

    /// Where the jobs are listed, for the next submission.
    pub(super) fn job_list(&self) -> PathBuf {
        self.folder.join("jobs.txt")
    }
}

impl Script {
    fn new(folder: &Path, name: &str, job_pattern: &str, commands: &str) -> Self {
        let shown = folder.display().to_string();
        Self {
            path: folder.join(format!("{name}.sh")),
            text: format!("#!/bin/sh\n{commands}\n"),
            log_pattern: match shown.contains('\\') {
                // A backslash turns off all of Slurm's replacements, so the tasks share one log.
                true => format!("{}/{name}.log", shown.replace('\\', "\\\\")),
                false => format!("{}/{name}-{job_pattern}.log", shown.replace('%', "%%")),
            },
        }
    }

    /// A shell command that writes the script.
    pub(super) fn as_here_document(&self) -> String {
        let mut end = "END".to_owned();
        while self.text.contains(&end) {
            end.push('_');
        }
        let path = shell_word(&self.path);
        format!("\ncat > {path} <<'{end}'\n{}{end}\n", self.text)
    }
}

fn checked(path: io::Result<PathBuf>) -> Result<PathBuf> {
    match path {
        Ok(path) if path.to_str().is_some() => Ok(path),
        Ok(path) => Err(Error::refused(format!(
            "the path {} is not UTF-8, so it cannot go into a script; rename it",
            path.display()
        ))),
        Err(cause) => Err(Error::refused(format!(
            "cannot find an absolute path for the jobs: {cause}; check --out and the working folder"
        ))),
    }
}
