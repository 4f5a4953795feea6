//! `submit`, against a mock of Slurm. `scripts/check_slurm.py` tries a real one.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

use crate::support::{Output, SUITE, Sandbox};

/// Keeps each job's arguments and script, as Slurm does, and numbers the jobs from 1.
const SBATCH: &str = r#"#!/bin/sh
id=1
while [ -e "jobs/$id" ]; do id=$((id + 1)); done
if [ -e "refuse-$id" ]; then cat "refuse-$id" >&2; exit 1; fi
mkdir -p jobs
printf '%s\0' "$@" > "jobs/$id"
for script; do :; done
cat "$script" > "jobs/$id.sh"
case "$*" in *--clusters*) echo "$id;east" ;; *) echo "$id" ;; esac
case "$*" in *--wait*) exit 1 ;; esac
"#;

const SUBMIT: &str = "submit s.toml --shards 4 --out out --no-report";

struct Cluster(Sandbox);

impl Cluster {
    fn new() -> Self {
        let sandbox = Sandbox::with_suite(SUITE);
        for (name, text) in [
            ("bin/sbatch", SBATCH),
            ("bin/squeue", "#!/bin/sh\ncat queue\n"),
        ] {
            // Another test's child could inherit a file that is open for writing, and Linux would
            // then refuse to run it. So a process of its own makes the executable.
            sandbox.write("bin/draft", text);
            let copied = Command::new("cp")
                .args(["bin/draft", name])
                .current_dir(sandbox.path(""))
                .status();
            assert!(copied.unwrap().success());
            fs::set_permissions(sandbox.path(name), Permissions::from_mode(0o755)).unwrap();
        }
        sandbox.write("queue", "");
        Self(sandbox)
    }

    fn start(&self, mut command: Command) -> Output {
        let path = format!(
            "{}:{}",
            self.0.path("bin").display(),
            std::env::var("PATH").unwrap()
        );
        command
            .env("PATH", path)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        Output::of(command.spawn().unwrap())
    }

    #[track_caller]
    fn ends_with(&self, status: i32, arguments: &str) -> Output {
        let output = self.start(self.0.command(arguments));
        assert_eq!(output.status, Some(status), "{output:?}");
        output
    }

    fn arguments(&self, job: u32) -> Vec<String> {
        let all = self.0.read(&format!("jobs/{job}"));
        all.split_terminator('\0').map(str::to_owned).collect()
    }

    /// The value that sbatch would take.
    fn option(&self, job: u32, name: &str) -> Option<String> {
        let (arguments, start) = (self.arguments(job), format!("--{name}="));
        arguments
            .iter()
            .rev()
            .find_map(|word| Some(word.strip_prefix(&start)?.to_owned()))
    }

    /// Runs a job's script in another folder, as a node might.
    fn run(&self, job: u32, task: Option<u32>) -> Output {
        let mut shell = Command::new("sh");
        shell
            .arg(self.0.path(format!("jobs/{job}.sh")))
            .current_dir(self.0.path("bin"));
        shell.envs(task.map(|task| ("SLURM_ARRAY_TASK_ID", task.to_string())));
        self.start(shell)
    }

    #[track_caller]
    fn finishes(&self, array: u32, tasks: &[u32]) -> Output {
        for &task in tasks {
            let output = self.run(array, Some(task));
            assert_eq!(output.status, Some(0), "{output:?}");
        }
        self.run(array + 1, None)
    }
}

#[test]
fn submitting_again_sends_only_what_is_missing() {
    let cluster = Cluster::new();
    let stdout = cluster.ends_with(0, SUBMIT).stdout;
    assert!(
        stdout.contains("Job 1 runs") && stdout.contains("Job 2 merges"),
        "{stdout}"
    );
    assert_eq!(cluster.option(1, "array").unwrap(), "0-3");
    assert_eq!(cluster.option(2, "dependency").unwrap(), "afterany:1");
    let merging = cluster.finishes(1, &[1]);
    assert_eq!(merging.status, Some(1));
    merging.says(&["trials missing"]);

    cluster.ends_with(0, SUBMIT).says(&["in 3 shards"]);
    assert_eq!(cluster.option(3, "array").unwrap(), "0,2-3");
    assert_eq!(cluster.option(3, "dependency"), None);
    assert_eq!(cluster.finishes(3, &[0, 2, 3]).status, Some(0));
    assert_eq!(cluster.0.read("out/trials.csv"), cluster.0.trials("whole"));

    cluster.ends_with(0, SUBMIT).says(&["Nothing to run"]);
    assert_eq!(cluster.option(5, "array"), None);
    assert_eq!(cluster.run(5, None).status, Some(0));
}

#[test]
fn a_suite_may_grow_and_be_split_anew_but_not_change() {
    let cluster = Cluster::new();
    cluster.ends_with(0, SUBMIT);
    cluster.run(1, Some(3));
    cluster.0.edit("s.toml", "seed = 7", "seed = 8");
    cluster
        .ends_with(2, SUBMIT)
        .says(&["the seed was 7 and is now 8"]);

    cluster
        .0
        .edit("s.toml", "seed = 8\ntrials = 6", "seed = 7\ntrials = 9");
    cluster.ends_with(0, &SUBMIT.replace('4', "2"));
    assert_eq!(cluster.finishes(3, &[0, 1]).status, Some(0));
    assert_eq!(cluster.0.read("out/trials.csv"), cluster.0.trials("whole"));
}

#[test]
fn finished_shards_are_merged_by_the_suite_as_it_is_now() {
    let cluster = Cluster::new();
    cluster.ends_with(0, SUBMIT);
    cluster.finishes(1, &[0, 1, 2, 3]);
    cluster.0.edit(
        "s.toml",
        "trials = 6",
        "trials = 6\nbudget = 900\ntrace = false",
    );
    cluster.ends_with(0, SUBMIT).says(&["Nothing to run"]);
    assert_eq!(cluster.run(3, None).status, Some(0));
    let trials = cluster.0.read("out/trials.csv");
    assert!(trials.contains(",900,false"), "{trials}");
    // The shards ran past this budget, and so lack the counts there, which are the last columns.
    let whole = cluster.0.trials("whole");
    assert_eq!(trials.lines().count(), whole.lines().count());
    let mut rows = trials.lines().zip(whole.lines());
    assert!(rows.all(|(row, whole)| whole.starts_with(row.trim_end_matches(','))));
}

#[test]
fn the_users_options_reach_the_right_job() {
    let cluster = Cluster::new();
    let options = "--comment 'a; b' --job-name=mine -d afterok:9 --array=%2 --clusters=all";
    cluster.ends_with(0, &format!("{SUBMIT} -- {options}"));
    for job in [1, 2] {
        assert!(
            cluster
                .arguments(job)
                .windows(2)
                .any(|pair| pair == ["--comment", "a; b"])
        );
        assert_eq!(cluster.option(job, "job-name").unwrap(), "mine");
    }
    let values = |name| [1, 2].map(|job| cluster.option(job, name).unwrap_or_default());
    assert_eq!(values("array"), ["0-3%2", ""]);
    assert_eq!(values("dependency"), ["afterok:9", "afterany:1"]);
    assert_eq!(values("clusters"), ["all", "east"]);

    cluster
        .ends_with(1, &format!("{SUBMIT} -- --wait"))
        .says(&["job 4", "failed"]);
    assert!(!cluster.arguments(3).contains(&"--wait".to_owned()));
}

#[test]
fn new_jobs_wait_for_those_that_are_still_queued() {
    let cluster = Cluster::new();
    cluster.ends_with(0, SUBMIT);
    cluster.0.write("queue", "1\n1\n2\n77\n");
    cluster.ends_with(0, SUBMIT).says(&["scancel 1 2`"]);
    assert_eq!(cluster.option(3, "dependency").unwrap(), "afterany:1:2");
    cluster.0.write("queue", "2\n4\n");
    cluster.ends_with(0, &format!("{SUBMIT} -- -d afterok:9"));
    assert_eq!(
        cluster.option(5, "dependency").unwrap(),
        "afterok:9,afterany:2:4"
    );
    fs::remove_file(cluster.0.path("queue")).unwrap();
    cluster.ends_with(0, SUBMIT).says(&["squeue does not say"]);
}

#[test]
fn new_jobs_follow_earlier_ones_to_their_cluster() {
    let cluster = Cluster::new();
    cluster.ends_with(0, &format!("{SUBMIT} -- --clusters=east,west"));
    cluster.0.write("queue", "1\n2\n");
    let cancel = "`scancel --clusters=east 1 2`";
    let elsewhere = format!("{SUBMIT} -- -M west");
    cluster.ends_with(2, &elsewhere).says(&[cancel]);
    let anywhere = format!("{SUBMIT} -- --clusters=all");
    cluster.ends_with(0, &anywhere).says(&[cancel]);
    assert_eq!(cluster.option(3, "clusters").unwrap(), "east");
}

#[test]
fn a_choice_of_dependencies_is_never_joined_to_another() {
    let cluster = Cluster::new();
    let choice = "afterok:8?afterok:9";
    let submit = format!("{SUBMIT} -- -d {choice}");
    cluster.ends_with(0, &submit);
    cluster.0.write("queue", "1\n2\n");
    cluster.ends_with(0, &submit);
    assert_eq!(
        [1, 3, 4, 5].map(|job| cluster.option(job, "dependency").unwrap()),
        [choice, choice, "afterany:1:2,afterok:3", "afterany:4"]
    );
    assert_eq!(cluster.run(3, None).status, Some(0));
}

#[test]
fn another_split_runs_no_finished_trial_again() {
    let cluster = Cluster::new();
    cluster.ends_with(0, SUBMIT);
    for task in [1, 3] {
        assert_eq!(cluster.run(1, Some(task)).status, Some(0));
    }
    cluster.ends_with(0, &SUBMIT.replace('4', "3"));
    assert_eq!(cluster.finishes(3, &[0, 1, 2]).status, Some(0));
    assert_eq!(cluster.0.trials_on_record("out"), 72);
    assert_eq!(cluster.0.read("out/trials.csv"), cluster.0.trials("whole"));
}

#[test]
fn a_task_keeps_to_the_memory_of_its_job_or_of_the_flag() {
    let cluster = Cluster::new();
    cluster.0.edit("s.toml", "[6, 8, 12]", "[2000]");
    let submit = SUBMIT.replace('4', "1");
    for (flags, limit) in [("--memory 20M", "--memory"), ("-- --mem=20", "--mem")] {
        let refusal = cluster.ends_with(2, &format!("{submit} {flags}"));
        refusal.says(&["kn:2000", &format!("{limit} allows 20 MiB")]);
    }
    cluster.ends_with(0, &format!("{submit} --memory 3G"));
    assert!(cluster.0.read("jobs/1.sh").contains("--memory 3145728K"));

    let mut task = cluster.0.command("run s.toml --shard 0/1 --dry-run");
    task.envs([("SLURM_MEM_PER_CPU", "10"), ("SLURM_CPUS_ON_NODE", "2")]);
    cluster
        .start(task)
        .says(&["Slurm job's --mem allows 20 MiB"]);
}

#[test]
fn paths_stay_text_in_the_scripts_and_in_the_dry_run() {
    let name = "-a 'b\" $(touch made) `touch made`; %j é\nEND\n#SBATCH --hold\ntouch made";
    let word = shlex::try_quote(&format!("./{name}")).unwrap().into_owned();
    let submit = format!("submit {word}.toml --shards 1 --out {word} --no-report");
    let cluster = Cluster::new();
    cluster.0.write(&format!("{name}.toml"), SUITE);

    let printed = cluster.ends_with(0, &format!("{submit} --dry-run")).stdout;
    assert!(!cluster.0.path("jobs").exists() && !cluster.0.path(name).exists());
    let mut shell = Command::new("sh");
    shell.args(["-c", &printed]).current_dir(cluster.0.path(""));
    assert_eq!(cluster.start(shell).stdout, "2\n");
    cluster.ends_with(0, &submit);
    assert_eq!(cluster.arguments(1), cluster.arguments(3));
    assert_eq!(cluster.0.read("jobs/1.sh"), cluster.0.read("jobs/3.sh"));
    assert_eq!(cluster.option(2, "dependency").unwrap(), "afterany:1");
    assert!(cluster.option(3, "output").unwrap().contains("; %%j é"));

    assert_eq!(cluster.finishes(3, &[0]).status, Some(0));
    assert_eq!(
        cluster.0.read(&format!("{name}/trials.csv")),
        cluster.0.trials("whole")
    );
    assert!(!cluster.0.path(name).join("shards/0/report.md").exists());
    assert!(!cluster.0.path("made").exists() && !cluster.0.path("bin/made").exists());
}

#[test]
fn what_is_refused_reaches_no_queue() {
    let cluster = Cluster::new();
    cluster.ends_with(2, "submit s.toml --shards 0");
    cluster
        .ends_with(2, "submit s.toml --shards 2 --out queue")
        .says(&["is a file"]);
    cluster
        .ends_with(2, &format!("{SUBMIT} -- --array=0-9"))
        .says(&["--shards"]);
    cluster.0.edit("s.toml", "qd-ea", "qd-eb");
    cluster.ends_with(2, SUBMIT).says(&["s.toml:8"]);
    assert!(!cluster.0.path("jobs").exists() && !cluster.0.path("out").exists());
}

#[test]
fn a_failure_of_sbatch_is_passed_on_with_the_way_forward() {
    let cluster = Cluster::new();
    let missing = cluster
        .0
        .command(SUBMIT)
        .env("PATH", cluster.0.path("none"))
        .spawn();
    Output::of(missing.unwrap()).says(&["cannot run sbatch", "--dry-run"]);
    cluster
        .0
        .write("refuse-1", "Invalid job array specification");
    cluster
        .ends_with(1, SUBMIT)
        .says(&["Invalid job array", "MaxArraySize"]);
    fs::rename(cluster.0.path("refuse-1"), cluster.0.path("refuse-2")).unwrap();
    cluster
        .ends_with(1, SUBMIT)
        .says(&["Job 1 is queued", "submit again"]);
}
