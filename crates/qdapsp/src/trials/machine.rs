//! What the machine offers.

use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::{Deserialize, Serialize};
use sysinfo::{CpuRefreshKind, System};

use super::limits::{self, Limit};
use crate::error::{Error, Result};
use crate::plan::Batch;
use crate::terminal::note;
use crate::words::{bytes, count};

pub(crate) struct Memory {
    /// The tightest limit. A trial that needs more is refused.
    limit: Limit,
    /// What trials may take together.
    pub to_use: u64,
}

impl Memory {
    /// The user's choice, or else what the machine and its limits on this process allow.
    pub(crate) fn new(choice: Option<u64>) -> Self {
        choice.map_or_else(Self::measure, |bytes| Self::given("--memory", bytes))
    }

    /// So much, because of the option with this name.
    pub(crate) fn given(name: &'static str, bytes: u64) -> Self {
        let (most, free) = (bytes, bytes);
        Self {
            limit: Limit { name, most, free },
            to_use: bytes,
        }
    }

    fn measure() -> Self {
        let mut system = System::new();
        system.refresh_memory();
        let (most, free) = match system.total_memory() {
            0 => (u64::MAX / 2, u64::MAX / 2),
            total => (total, system.available_memory()),
        };
        let mut limit = Limit {
            name: MACHINE,
            most,
            free,
        };
        for other in limits::all() {
            let free = limit.free.min(other.free);
            let tighter = if other.most < limit.most {
                other
            } else {
                limit
            };
            limit = Limit { free, ..tighter };
        }
        Self {
            to_use: limit.free / 10 * 9,
            limit,
        }
    }

    pub(crate) fn check_trial(&self, of: &Batch) -> Result<()> {
        self.check(&format!("a trial on {}", of.source.text()), of.bytes())
    }

    pub(crate) fn check(&self, what: &str, needed: u64) -> Result<()> {
        let Limit { name, most, .. } = self.limit;
        if needed <= most {
            return Ok(());
        }
        let remedy = match name {
            MACHINE => "use a smaller graph or a larger machine",
            _ => "raise it, or use a smaller graph",
        };
        Err(Error::refused(format!(
            "{what} needs about {} of memory, and {name} allows {}; {remedy}",
            bytes(needed),
            bytes(most)
        )))
    }
}

const MACHINE: &str = "this machine";

/// So many threads, or one for each core, as far as the limits on memory allow.
pub(crate) fn thread_pool(wanted: Option<usize>) -> Result<ThreadPool> {
    let mut threads = wanted.unwrap_or(0);
    if let Some((most, limit)) = limits::make_room_for_threads()
        && most < wanted.unwrap_or_else(cores)
    {
        let allowed = count(most as u64, "thread");
        note(format_args!("{limit} leaves room for {allowed} only"));
        threads = most;
    }
    let pool = ThreadPoolBuilder::new().num_threads(threads);
    let failed = |cause| format!("cannot start the threads: {cause}; ask for fewer with --threads");
    pool.build().map_err(|cause| Error::failed(failed(cause)))
}

/// Does the same for the threads that commands use without a pool of their own. Call it before any
/// thread starts.
pub(crate) fn fit_threads_to_limits() {
    if let Some((most, _)) = limits::make_room_for_threads().filter(|&(most, _)| most < cores()) {
        // A program that has started its own pool keeps it.
        let _ = ThreadPoolBuilder::new().num_threads(most).build_global();
    }
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// What a paper says about its machine. Nothing here tells one machine from another of its kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Hardware {
    pub processor: String,
    pub cores: usize,
    pub memory: String,
    pub system: String,
}

impl Hardware {
    pub(crate) fn here() -> Self {
        let mut system = System::new();
        system.refresh_memory();
        system.refresh_cpu_list(CpuRefreshKind::nothing());
        let brand = system.cpus().first().map(|cpu| cpu.brand().trim());
        Self {
            processor: brand.unwrap_or_default().to_owned(),
            cores: cores(),
            memory: bytes(system.total_memory()),
            system: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
        }
    }
}
