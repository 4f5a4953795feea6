//! Sending a suite to Slurm: its shards as a job array, and a job that merges them afterwards.

mod client;
mod options;
mod remaining;
mod scripts;

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::files::{file_stem, write_atomically};
use crate::suite::Suite;
use crate::terminal::{note, print, say};
use crate::trials::Memory;
use crate::words::shell_word;
use client::{Job, ids};
pub(crate) use options::SbatchOptions;
use remaining::Remaining;
use scripts::{Script, Scripts};

/// What the user asked for.
pub(crate) struct Request {
    pub suite: PathBuf,
    pub out: PathBuf,
    pub shards: u32,
    pub memory: Option<u64>,
    pub report: bool,
    pub options: SbatchOptions,
}

pub(crate) struct Submission {
    request: Request,
    scripts: Scripts,
    /// The shards with work left, as `--array` takes them. If none has, only the merging is left.
    indices: Option<String>,
    /// The jobs of earlier submissions that Slurm still has. They go first, so that no two tasks
    /// meet in one shard's folder.
    earlier: Vec<Job>,
}

/// The jobs of a submission, each of which waits for the one before.
#[derive(Clone, Copy)]
enum Step<'a> {
    /// Waits for a user's dependency with `?`, which Slurm cannot combine with another.
    Gate,
    /// The array, with its indices.
    Shards(&'a str),
    Merge,
}

impl Submission {
    /// Refuses now what the jobs would refuse hours later. Writes nothing.
    pub(crate) fn prepare(suite: &Suite, request: Request) -> Result<Self> {
        let remaining = Remaining::of(suite, &request.out, request.shards)?;
        let allowed = match request.memory {
            Some(bytes) => Some(Memory::given("--memory", bytes)),
            None => (request.options.memory).map(|bytes| Memory::given("--mem", bytes)),
        };
        allowed.map_or(Ok(()), |memory| remaining.check_memory(&memory))?;
        let scripts = Scripts::of(&request)?;
        say(&remaining);
        let earlier = client::unfinished(&scripts.job_list());
        if let Some(last) = earlier.last() {
            let cancel = client::cancel_command(&earlier);
            if let Some(cluster) = &last.cluster
                && request.options.excludes(cluster)
            {
                return Err(Error::refused(format!(
                    "earlier jobs for this folder are on the cluster {cluster}, and jobs elsewhere \
                     cannot wait for them; submit there, or drop them with `{cancel}`"
                )));
            }
            note(format_args!(
                "the new jobs wait for earlier ones; to drop those, run `{cancel}`"
            ));
        }
        Ok(Self {
            request,
            scripts,
            indices: remaining.indices(),
            earlier,
        })
    }

    /// Submits the jobs, and returns the last line for standard output.
    pub(crate) fn send(self, suite: &Suite) -> Result<String> {
        remaining::update_suite(suite, &self.request.out)?;
        for script in self.steps().map(|step| self.script(step)) {
            write_atomically(&script.path, script.text.as_bytes())?;
        }
        let (out, shards) = (self.request.out.display(), self.request.shards);
        let logs = self.request.out.join(scripts::FOLDER);
        let logs = logs.display();
        let (mut jobs, mut before, mut line) = (self.earlier.clone(), None, String::new());
        for step in self.steps() {
            print(&line)?;
            let answer = client::sbatch(&self.arguments(step, before.as_ref()));
            let (job, succeeded) = answer.map_err(|cause| match &before {
                Some((Step::Shards(_), Job { id, .. })) => Error::failed(format!(
                    "{cause}\nJob {id} is queued, but no job merges its shards. When it has \
                     ended, submit again"
                )),
                _ => cause,
            })?;
            jobs.push(job.clone());
            client::record(&self.scripts.job_list(), &jobs)?;
            let id = &job.id;
            line = match step {
                Step::Gate => format!("Job {id} waits for your --dependency.\n"),
                Step::Shards(indices) => format!("Job {id} runs shards {indices} of {shards}.\n"),
                Step::Merge if succeeded => {
                    format!("Job {id} merges the shards into {out}. The logs are in {logs}.\n")
                }
                Step::Merge => {
                    return Err(Error::failed(format!(
                        "job {id}, which merges the shards, failed. Read the logs in {logs}; the \
                         same command submits what is missing"
                    )));
                }
            };
            before = Some((step, job));
        }
        Ok(line)
    }

    /// What [`send`](Self::send) does, for a person to read or a shell to run.
    pub(crate) fn as_shell_script(&self) -> String {
        const LAST_ID: &str = "LAST_ID";
        let word = |word: &String| match word.strip_suffix(LAST_ID) {
            Some(start) if start.starts_with("--dependency=") => {
                format!("{}\"${{job%%;*}}\"", shell_word(start))
            }
            _ => shell_word(word),
        };
        let mut text = format!(
            "set -e\nunset {}\nmkdir -p {}\n",
            client::MEMORY_VARIABLES.join(" "),
            shell_word(&self.scripts.folder)
        );
        let mut before = None;
        for step in self.steps() {
            let words = Vec::from_iter(self.arguments(step, before.as_ref()).iter().map(word));
            text += &self.script(step).as_here_document();
            text += &match step {
                Step::Merge => format!("sbatch {}\n", words.join(" ")),
                _ => format!("job=$(sbatch {})\n", words.join(" ")),
            };
            before = Some((step, Job::local(LAST_ID)));
        }
        text
    }

    fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        let dependency = self.request.options.dependency.as_ref();
        let has_choice = dependency.is_some_and(|list| list.contains('?'));
        let gate = (has_choice && !self.earlier.is_empty()).then_some(Step::Gate);
        let shards = self.indices.as_deref().map(Step::Shards);
        [gate, shards, Some(Step::Merge)].into_iter().flatten()
    }

    fn script(&self, step: Step) -> &Script {
        match step {
            Step::Gate => &self.scripts.gate,
            Step::Shards(_) => &self.scripts.shards,
            Step::Merge => &self.scripts.merge,
        }
    }

    /// The conditions for a step's job to start, all of which must hold.
    fn dependencies(&self, step: Step, before: Option<&(Step, Job)>) -> Vec<String> {
        let users = self.request.options.dependency.clone();
        let earlier = format!("afterany:{}", ids(&self.earlier, ":"));
        let earlier = (!self.earlier.is_empty()).then_some(earlier);
        let all = match (step, before) {
            (Step::Gate, _) => [users, None],
            (_, None) => [users, earlier],
            (_, Some((Step::Gate, gate))) => [earlier, Some(format!("afterok:{}", gate.id))],
            // The merging also runs if a task fails, and then names what is missing.
            (_, Some((_, array))) => [Some(format!("afterany:{}", array.id)), None],
        };
        all.into_iter().flatten().collect()
    }

    /// The last of two options wins, so the user's stand between the defaults and the fixed ones.
    fn arguments(&self, step: Step, before: Option<&(Step, Job)>) -> Vec<String> {
        let (script, options) = (self.script(step), &self.request.options);
        let (suffix, mut fixed) = match step {
            Step::Gate => ("", vec![]),
            Step::Shards(indices) => ("", vec![format!("--array={indices}{}", options.throttle)]),
            Step::Merge => (
                "-merge",
                Vec::from_iter(options.wait.then(|| "--wait".to_owned())),
            ),
        };
        let dependencies = self.dependencies(step, before);
        if !dependencies.is_empty() {
            fixed.push(format!("--dependency={}", dependencies.join(",")));
        }
        // A job can wait only for those on its own cluster.
        let awaited = before
            .map(|(_, job)| job)
            .into_iter()
            .chain(self.earlier.last());
        let cluster = { awaited }.find_map(|job| job.cluster.as_ref());
        fixed.extend(cluster.map(|name| format!("--clusters={name}")));
        let defaults = [
            "--parsable".to_owned(),
            format!("--job-name={}{suffix}", job_name(&self.request.suite)),
            format!("--output={}", script.log_pattern),
            // A requeued task keeps its log.
            "--open-mode=append".to_owned(),
        ];
        let path = [script.path.display().to_string()];
        [&defaults[..], &options.passed, &fixed, &path].concat()
    }
}

fn job_name(suite: &Path) -> String {
    let name = suite.file_stem().unwrap_or_default().to_string_lossy();
    format!("qdapsp-{}", file_stem(&name))
}
