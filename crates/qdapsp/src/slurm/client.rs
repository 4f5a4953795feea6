//! Slurm's commands, `sbatch` and `squeue`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::error::{Error, Result};
use crate::files::write_atomically;
use crate::terminal::{note, say};
use crate::words::shell_word;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Job {
    pub id: String,
    /// Known only if the user chose clusters.
    pub cluster: Option<String>,
}

impl Job {
    pub(super) fn local(id: &str) -> Self {
        Self {
            id: id.to_owned(),
            cluster: None,
        }
    }

    /// Reads `123` or `123;cluster`, or the plain answer of a site's wrapper around sbatch.
    fn parse(line: &str) -> Option<Self> {
        let line = line.trim().trim_start_matches("Submitted batch job ");
        let (id, cluster) = line
            .split_once(';')
            .or(line.split_once(" on cluster "))
            .unzip();
        let id = id.unwrap_or(line);
        id.parse::<u32>().is_ok().then(|| Self {
            id: id.to_owned(),
            cluster: cluster.map(str::to_owned),
        })
    }
}

/// A job inherits these from a `submit` inside another job, and would take them for its own.
pub(super) const MEMORY_VARIABLES: [&str; 2] = ["SLURM_MEM_PER_NODE", "SLURM_MEM_PER_CPU"];

/// The shell command that cancels these jobs. An id means another job on each cluster.
pub(super) fn cancel_command(jobs: &[Job]) -> String {
    let commands = jobs.chunk_by(|a, b| a.cluster == b.cluster).map(|jobs| {
        let cluster = jobs[0].cluster.as_ref();
        let option = cluster.map(|name| format!(" --clusters={}", shell_word(name)));
        format!("scancel{} {}", option.unwrap_or_default(), ids(jobs, " "))
    });
    Vec::from_iter(commands).join("; ")
}

pub(super) fn ids(jobs: &[Job], separator: &str) -> String {
    Vec::from_iter(jobs.iter().map(|job| job.id.as_str())).join(separator)
}

/// Returns the new job, and whether sbatch succeeded: with `--wait`, it fails if the job does.
pub(super) fn sbatch(arguments: &[String]) -> Result<(Job, bool)> {
    let mut sbatch = Command::new("sbatch");
    for name in MEMORY_VARIABLES {
        sbatch.env_remove(name);
    }
    let output = sbatch.args(arguments).stdin(Stdio::null()).output();
    let output = output.map_err(|cause| {
        Error::failed(format!(
            "cannot run sbatch: {cause}. Submit from a cluster's login node, or print the scripts \
             with --dry-run"
        ))
    })?;
    let [answer, remarks] = [&output.stdout, &output.stderr].map(|b| String::from_utf8_lossy(b));
    let Some(job) = answer.lines().rev().find_map(Job::parse) else {
        let remedy = match remarks.contains("Invalid job array") {
            true => "Use fewer --shards: `scontrol show config` gives the most as MaxArraySize",
            false => "Check the options after `--`, then run the command again",
        };
        let said = format!("{answer}{remarks}");
        return Err(Error::failed(format!(
            "sbatch gave no job ({}):\n{}\n{remedy}",
            output.status,
            said.trim_end()
        )));
    };
    remarks.lines().for_each(say);
    Ok((job, output.status.success()))
}

pub(super) fn record(list: &Path, jobs: &[Job]) -> Result<()> {
    let line = |Job { id, cluster }: &Job| match cluster {
        Some(cluster) => format!("{id};{cluster}\n"),
        None => format!("{id}\n"),
    };
    write_atomically(list, String::from_iter(jobs.iter().map(line)).as_bytes())
}

/// The recorded jobs that are still pending, running or completing.
pub(super) fn unfinished(list: &Path) -> Vec<Job> {
    let mut queues = BTreeMap::new();
    let is_queued = |job: &Job| {
        let queue = queues.entry(job.cluster.clone());
        let queue = queue.or_insert_with(|| queued_ids(job.cluster.as_deref()));
        queue.lines().any(|id| id.trim() == job.id)
    };
    let recorded = fs::read_to_string(list).unwrap_or_default();
    recorded
        .lines()
        .filter_map(Job::parse)
        .filter(is_queued)
        .collect()
}

/// The user's jobs, one a line. Asking for certain ids would fail once Slurm has forgotten them.
fn queued_ids(cluster: Option<&str>) -> String {
    let mut squeue = Command::new("squeue");
    squeue.args(["--me", "--all", "--noheader", "--format=%F"]);
    squeue.args(cluster.map(|name| format!("--clusters={name}")));
    // These hold the user's default filters.
    let names = std::env::vars_os().map(|(name, _)| name);
    for name in names.filter(|name| name.as_encoded_bytes().starts_with(b"SQUEUE_")) {
        squeue.env_remove(name);
    }
    match squeue.stdin(Stdio::null()).output() {
        Ok(output) if output.status.success() => String::from_utf8_lossy(&output.stdout).into(),
        _ => {
            note(
                "squeue does not say whether the earlier jobs have ended; a task whose shard is \
                 still running will stop at once",
            );
            String::new()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_line_with_an_id_is_a_job() {
        for line in ["12", "12\r", "Submitted batch job 12"] {
            assert_eq!(Job::parse(line), Some(Job::local("12")));
        }
        for line in ["12;east", "Submitted batch job 12 on cluster east"] {
            assert_eq!(Job::parse(line).unwrap().cluster.unwrap(), "east");
        }
        assert_eq!(
            ["", "12 jobs left", "$(x);y"].map(Job::parse),
            [None, None, None]
        );
    }
}
