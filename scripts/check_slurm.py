"""Checks `submit` on a real Slurm, which it starts for the purpose (see local_slurm.py)."""

import json
import re
from pathlib import Path

from common import parser, require, run, scratch
from local_slurm import Slurm, local_slurm, wait_until

# The literal engine keeps a task busy for long enough to be cancelled while it runs.
SUITE = """\
seed = 3
trials = 24

[[experiment]]
name = "complete"
graph = { family = "kn" }
sizes = [8, 12, 16, 24]
algorithm = ["qd-ea", "qd-ga"]
engine = "literal"
figures = { formats = ["svg"] }

[[experiment]]
name = "from-a-file"
graph = { file = "ring.csv", undirected = true }
algorithm = "fast"
figures = { formats = ["svg"] }
"""
LARGE_SUITE = """\
[[experiment]]
name = "large"
graph = { family = "path" }
sizes = [1000]
algorithm = "qd-ea"
trials = 1
budget = 10
"""
AWKWARD = 'it\'s "50%j" $(touch made); é'


def submit(slurm: Slurm, *command: object) -> tuple[str, str, str]:
    """The array's id, its indices, and the merging job's id."""
    answer = slurm.ask(*command)
    found = re.search(r"Job (\d+) runs shards (\S+) .*Job (\d+) merges", answer, re.DOTALL)
    require(found, f"submit named no jobs: {answer}")
    assert found
    return found[1], found[2], found[3]


def drain(slurm: Slurm) -> None:
    require(wait_until(slurm.is_idle), f"jobs are left in the queue:\n{slurm.ask('squeue')}")


def check_resuming(slurm: Slurm, binary: Path, suite: Path, expected: bytes) -> None:
    out = suite.parent / "results"
    command = (binary, "submit", suite, "--shards=4", "--out", out, "--", "--time=10")
    # Held, so that task 2 is certain not to have run.
    array, indices, merge = submit(slurm, *command, "--hold", "--comment", AWKWARD)
    require(indices == "0-3", f"the first array has the tasks {indices}")
    given = slurm.ask("squeue", "--noheader", "--format=%l %k").splitlines()
    require(given == [f"10:00 {AWKWARD}"] * 2, f"the jobs have the options {given}")
    print("The user's options reach both jobs.")

    slurm.ask("scancel", f"{array}_2")
    slurm.ask("scontrol", "release", f"{array}_[0-1,3]", merge)
    journal = out / "shards" / "0" / "journal.txt"
    started = wait_until(lambda: journal.exists() and journal.stat().st_size)
    require(started, "task 0 recorded no trial")
    run("scancel", f"{array}_0", env=slurm.env, status=None)
    drain(slurm)
    log = (out / "slurm" / f"merge-{merge}.log").read_text(encoding="utf-8")
    require(slurm.state(merge) == "FAILED" and "missing" in log, f"the merging said: {log}")
    print("After tasks are cancelled, the merging job runs and names what is missing.")

    array, indices, merge = submit(slurm, *command, "--wait", "--array=%1", "--cpus-per-task=2")
    require(indices in ("0,2", "2"), f"the second array has the tasks {indices}")
    log = (out / "slurm" / f"shards-{array}_2.log").read_text(encoding="utf-8")
    require("on 2 threads" in log, f"a task with two cores said: {log}")
    require((out / "trials.csv").read_bytes() == expected, "trials.csv differs from one run's")
    require((out / "report.html").exists(), "there is no report")
    print(f"Submitting again runs tasks {indices} only; trials.csv equals that of a single run.")


def check_submitting_twice(slurm: Slurm, binary: Path, suite: Path, expected: bytes) -> None:
    out = suite.parent / "back\\slash %a"
    command = (binary, "submit", suite, "--shards=2", "--out", out, "--no-report", "--")
    array, _, merge = submit(slurm, *command, "--hold")
    later, _, last = submit(slurm, *command)
    awaited = slurm.ask("squeue", "--noheader", "--format=%E", f"--jobs={later}")
    require(f"afterany:{array}" in awaited and f"afterany:{merge}" in awaited, awaited)
    slurm.ask("scontrol", "release", array, merge)
    drain(slurm)
    require(slurm.state(last) == "COMPLETED", f"the last job is {slurm.state(last)}")
    require((out / "trials.csv").read_bytes() == expected, "trials.csv differs from one run's")
    log = (out / "slurm" / "shards.log").read_text(encoding="utf-8")
    require(log.count("Nothing to run") == 2, f"trials ran twice: {log}")
    print("A second submission waits for the first, and runs no trial twice.")


def check_choice_of_dependencies(slurm: Slurm, binary: Path, suite: Path, expected: bytes) -> None:
    out = suite.parent / "choice"
    command = (binary, "submit", suite, "--shards=1", "--out", out, "--no-report", "--")
    held = ("sbatch", "--parsable", "--hold", "--output=/dev/null", "--wrap=true")
    one, other = slurm.ask(*held), slurm.ask(*held)
    array, _, merge = submit(slurm, *command, "--hold")
    _, _, last = submit(slurm, *command, f"--dependency=afterok:{one}?afterok:{other}")
    slurm.ask("scontrol", "release", array, merge)
    require(wait_until(lambda: slurm.state(merge) == "COMPLETED"), "the first jobs did not end")
    require(slurm.state(last) == "PENDING", "the new jobs did not wait for the user's dependency")
    slurm.ask("scontrol", "release", other)
    require(wait_until(lambda: slurm.state(last) == "COMPLETED"), "one of the two did not suffice")
    slurm.ask("scancel", one)
    drain(slurm)
    require((out / "trials.csv").read_bytes() == expected, "trials.csv differs from one run's")
    require(not list(out.rglob("report.html")), "--shards=1 --no-report wrote a report")
    print("A dependency with ? holds beside earlier jobs, and a single shard writes no report.")


def check_another_split(slurm: Slurm, binary: Path, suite: Path, expected: bytes) -> None:
    out = suite.parent / "split"
    command = (binary, "submit", suite, "--out", out, "--no-report")
    array, _, merge = submit(slurm, *command, "--shards=3", "--", "--hold")
    slurm.ask("scancel", merge, f"{array}_0")
    slurm.ask("scontrol", "release", f"{array}_[1-2]")
    drain(slurm)
    submit(slurm, *command, "--shards=2")
    drain(slurm)
    require((out / "trials.csv").read_bytes() == expected, "trials.csv differs from one run's")
    ran = sum(one["trials"] for one in json.loads((out / "runs.json").read_bytes()))
    require(ran == len(expected.splitlines()) - 1, f"{ran} trials ran")
    print("Another --shards runs no trial again that was finished but not merged.")


def check_memory(slurm: Slurm, binary: Path, folder: Path) -> None:
    suite = folder / "large.toml"
    suite.write_text(LARGE_SUITE, encoding="utf-8")
    # As in a job that submits another, whose own memory is not the new one's.
    nested = Slurm(slurm.env | {"SLURM_MEM_PER_NODE": "1"})
    for name, flags, said in [
        ("short", ("--", "--mem-per-cpu=10", "-c2"), "the Slurm job's --mem allows 20 MiB"),
        ("enough", ("--", "--mem=1000"), "The trials took"),
        ("chosen", ("--memory=1G", "--", "--mem=20"), "The trials took"),
    ]:
        command = (binary, "submit", suite, "--shards=1", "--no-report", "--out", folder / name)
        array, _, _ = submit(nested, *command, *flags)
        drain(slurm)
        log = (folder / name / "slurm" / f"shards-{array}_0.log").read_text(encoding="utf-8")
        require(said in log, f"with {flags}, the task said: {log}")
    print("Without cgroups, a task keeps to its job's memory, or to --memory.")


def main() -> None:
    binary = parser(__doc__).parse_args().binary
    with scratch() as folder, local_slurm() as slurm:
        print(f"Started {slurm.ask('sinfo', '--version')}, which listens on loopback only.")
        suite = folder / AWKWARD / "suite.toml"
        suite.parent.mkdir()
        suite.write_text(SUITE, encoding="utf-8")
        (suite.parent / "ring.csv").write_text("source,target,weight\na,b,1\nb,c,2.5\nc,a,4\n")
        run(binary, "run", suite, "--out", folder / "single", "--no-report")
        expected = (folder / "single" / "trials.csv").read_bytes()
        check_resuming(slurm, binary, suite, expected)
        check_submitting_twice(slurm, binary, suite, expected)
        check_choice_of_dependencies(slurm, binary, suite, expected)
        check_another_split(slurm, binary, suite, expected)
        check_memory(slurm, binary, folder)


if __name__ == "__main__":
    main()
