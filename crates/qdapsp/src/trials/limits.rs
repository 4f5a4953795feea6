//! The limits that a scheduler, a container or a shell puts on this process's memory.

use std::fs;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Limit {
    /// Who sets it, as the subject of "allows".
    pub name: &'static str,
    /// The most that one trial could get.
    pub most: u64,
    /// What is left beside the other programs under the same limit.
    pub free: u64,
}

pub(super) fn all() -> Vec<Limit> {
    let groups = control_groups(&text("/proc/self/cgroup"), &text("/proc/self/mountinfo"));
    let job = slurm_job(|name| std::env::var(name).ok());
    // These also count what a growing table has reserved and not yet filled.
    let ulimits = ulimits().map(|(name, room)| Limit {
        name,
        most: room - 2 * (room / THREADS_SHARE),
        free: room / 2,
    });
    groups.into_iter().chain(job).chain(ulimits).collect()
}

/// Empty where the system has no such file.
fn text(path: impl AsRef<Path>) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned()
}

/// The number that follows `name` at the start of a line. `unlimited` is none.
fn number_after(name: &str, text: &str) -> Option<u64> {
    let rests = text.lines().filter_map(|line| line.strip_prefix(name));
    let rest = { rests }.find(|rest| rest.starts_with(char::is_whitespace))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// Slurm tells a job its memory in MiB, whether or not a cgroup enforces it. Zero is the whole node.
fn slurm_job(variable: impl Fn(&str) -> Option<String>) -> Option<Limit> {
    let number = |name| variable(name)?.parse::<u64>().ok().filter(|&x| x > 0);
    let cpus = number("SLURM_CPUS_ON_NODE").or(number("SLURM_CPUS_PER_TASK"));
    let by_cpus = number("SLURM_MEM_PER_CPU").map(|each| each.saturating_mul(cpus.unwrap_or(1)));
    let amounts = by_cpus.into_iter().chain(number("SLURM_MEM_PER_NODE"));
    let bytes = amounts.min()?.saturating_mul(1 << 20);
    Some(Limit {
        name: "the Slurm job's --mem",
        most: bytes,
        free: bytes,
    })
}

/// The limits of the process's groups and of all groups above them. A group without the memory
/// controller lacks the files, and its parents' limits still hold.
fn control_groups(memberships: &str, mounts: &str) -> Vec<Limit> {
    let limit_of = |group: &Path| {
        // Beyond `memory.high` the kernel stalls a process instead of killing it.
        let files = ["memory.max", "memory.high", "memory.limit_in_bytes"];
        let amounts = files.map(|name| text(group.join(name)).trim().parse::<u64>().ok());
        let most = amounts.into_iter().flatten().min()?;
        // Cached files give way, so only the programs' own memory is taken.
        let usage = text(group.join("memory.stat"));
        let taken = number_after("anon", &usage).or(number_after("total_rss", &usage));
        Some(Limit {
            name: "the process's cgroup",
            most,
            free: most.saturating_sub(taken.unwrap_or(0)),
        })
    };
    let mut limits = Vec::new();
    for (top, own) in mounts.lines().filter_map(|one| group_in(one, memberships)) {
        limits.extend(own.ancestors().filter_map(|up| limit_of(&top.join(up))));
    }
    limits
}

/// For a line of `mountinfo` about memory groups, the mount point and the process's group below it.
fn group_in(mount: &str, memberships: &str) -> Option<(PathBuf, PathBuf)> {
    let has_memory = |list: &str| list.split(',').any(|name| name == "memory");
    let (place, kind) = mount.split_once(" - ")?;
    let is_version_2 = match Vec::from_iter(kind.split(' '))[..] {
        ["cgroup2", ..] => true,
        ["cgroup", _, options] if has_memory(options) => false,
        _ => return None,
    };
    let own = memberships.lines().find_map(|line| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        let matches = match is_version_2 {
            true => controllers.is_empty(),
            false => has_memory(controllers),
        };
        matches.then_some(Path::new(path))
    })?;
    let unescaped = |field: &str| field.replace(r"\040", " ").replace(r"\134", r"\");
    let mut fields = place.split(' ').skip(3).map(unescaped);
    let (root, top) = (fields.next()?, fields.next()?);
    // A container may be shown its own group alone, under a name from outside.
    let below = own.strip_prefix(root).unwrap_or(Path::new(""));
    Some((top.into(), below.to_owned()))
}

const ADDRESS_SPACE: &str = "ulimit -v";
/// Threads' stacks may take one part in so many of a `ulimit`, and so may their heaps.
const THREADS_SHARE: u64 = 16;

/// What the process can still take under each `ulimit` that is set, on Linux.
fn ulimits() -> impl Iterator<Item = (&'static str, u64)> {
    let (limits, status) = (text("/proc/self/limits"), text("/proc/self/status"));
    let kinds = [
        (ADDRESS_SPACE, "Max address space", "VmSize:"),
        ("ulimit -d", "Max data size", "VmData:"),
    ];
    kinds.into_iter().filter_map(move |(name, limit, usage)| {
        let taken = number_after(usage, &status).unwrap_or(0) << 10;
        Some((name, number_after(limit, &limits)?.saturating_sub(taken)))
    })
}

/// Under a `ulimit` even an idle thread counts, with all that it reserves. This keeps the
/// allocator's part small, and returns the number of threads whose stacks fit, with the limit's name.
pub(super) fn make_room_for_threads() -> Option<(usize, &'static str)> {
    const STACK: u64 = 2 << 20;
    if let Some((_, room)) = ulimits().find(|&(name, _)| name == ADDRESS_SPACE) {
        share_heaps(room / THREADS_SHARE);
    }
    let threads = |(name, room)| (usize::max(1, (room / THREADS_SHARE / STACK) as usize), name);
    ulimits().map(threads).min()
}

/// glibc reserves 64 MiB of addresses for each thread's heap, also in the libraries' threads, until
/// none are left for a trial. This makes threads share as many heaps as fit into `bytes`.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "the standard library has no safe `mallopt`")]
fn share_heaps(bytes: u64) {
    let heaps = 1 + (bytes >> 26).min(1024) as i32;
    // SAFETY: the call takes two numbers, and only affects heaps that are yet to be made.
    unsafe { libc::mallopt(libc::M_ARENA_MAX, heaps) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn share_heaps(_: u64) {}

#[cfg(test)]
mod tests {
    use super::*;

    /// The most and the free bytes of each limit, in a made-up tree of groups.
    fn limits(memberships: &str, mount: &str, files: &[(&str, &str)]) -> Vec<(u64, u64)> {
        let folder = tempfile::tempdir().unwrap();
        let top = folder.path().join("c groups");
        for (name, content) in files {
            fs::create_dir_all(top.join(name).parent().unwrap()).unwrap();
            fs::write(top.join(name), content).unwrap();
        }
        let mount = mount.replace("TOP", &top.to_str().unwrap().replace(' ', r"\040"));
        let mounts = format!("23 1 8:1 / / rw - ext4 /dev/sda1 rw\n{mount}\n");
        let found = control_groups(memberships, &mounts);
        found.iter().map(|one| (one.most, one.free)).collect()
    }

    #[test]
    fn a_parents_limit_holds_for_a_group_without_the_controller() {
        let files = [
            ("job/step/task/cgroup.procs", ""),
            ("job/step/memory.max", "max\n"),
            ("job/step/memory.high", "700\n"),
            ("job/memory.max", "900\n"),
            ("job/memory.high", "max\n"),
            ("job/memory.stat", "anon_thp 7\nanon 400\nfile 300\n"),
            ("other/memory.max", "5\n"),
        ];
        let mount = "42 32 0:39 / TOP rw shared:9 - cgroup2 cgroup2 rw";
        let found = limits("0::/job/step/task\n", mount, &files);
        assert_eq!(found, [(700, 700), (900, 500)]);
    }

    #[test]
    fn version_1_is_read_beside_version_2_and_inside_a_container() {
        let files = [
            ("inner/memory.limit_in_bytes", "600\n"),
            ("inner/memory.stat", "rss 1\ntotal_rss 100\n"),
            ("memory.limit_in_bytes", "800\n"),
        ];
        let groups = "5:cpu:/elsewhere\n4:blkio,memory:/docker/a/inner\n0::/\n";
        let mount = "36 32 0:33 /docker/a TOP rw - cgroup cgroup rw,blkio,memory";
        assert_eq!(limits(groups, mount, &files), [(600, 500), (800, 800)]);
        assert_eq!(limits(groups, &mount.replace(",memory", ""), &files), []);
    }

    #[test]
    fn a_slurm_job_has_memory_for_its_node_or_for_each_cpu() {
        let mebibytes = |text: &str| {
            let variable = |name: &str| Some(number_after(name, text)?.to_string());
            slurm_job(variable).map(|limit| limit.most >> 20)
        };
        assert_eq!(mebibytes("SLURM_MEM_PER_NODE 500"), Some(500));
        let by_cpu = "SLURM_MEM_PER_CPU 100\nSLURM_CPUS_ON_NODE 4\nSLURM_CPUS_PER_TASK 3";
        assert_eq!(mebibytes(by_cpu), Some(400));
        assert_eq!(mebibytes("SLURM_MEM_PER_NODE 0"), None);
        assert_eq!(mebibytes("SLURM_CPUS_ON_NODE 4"), None);
    }
}
