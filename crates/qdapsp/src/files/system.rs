//! What operating systems do differently with an open file.

use std::fs::{File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

/// Waits until the file's content is on the disk, as far as the file system can promise that.
pub(crate) fn sync(file: &File) -> io::Result<()> {
    #[cfg(unix)]
    return sync_or(file.sync_data(), || Ok(rustix::fs::fsync(file)?));
    #[cfg(not(unix))]
    file.sync_data()
}

/// On macOS `sync_data` asks for `F_FULLFSYNC`, which network folders do not know.
#[cfg(unix)]
fn sync_or(first: io::Result<()>, fsync: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    use rustix::io::Errno;

    let is_unknown = |result: &io::Result<()>| {
        let code = result.as_ref().err().and_then(Errno::from_io_error);
        let codes = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY, Errno::INVAL];
        code.is_some_and(|code| codes.contains(&code))
    };
    let last = if is_unknown(&first) { fsync() } else { first };
    if is_unknown(&last) { Ok(()) } else { last }
}

/// Gives a new file the owner, group and permissions of the one that it replaces, as far as the
/// user's rights and the file system allow.
pub(super) fn inherit_access(file: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, None, Some(old.gid()));
        let _ = fchown(file, Some(old.uid()), None);
    }
    let _ = file.set_permissions(old.permissions());
}

/// Whether the path leads to this very file. A fault that may pass is no sign of the opposite.
#[cfg(unix)]
pub(crate) fn is_at(file: &File, path: &Path) -> bool {
    use io::ErrorKind::{NotADirectory, NotFound, StaleNetworkFileHandle};
    use std::os::unix::fs::MetadataExt;

    let identity = |one: Metadata| (one.dev(), one.ino());
    let both = || io::Result::Ok([file.metadata()?, path.metadata()?].map(identity));
    match both() {
        Ok([open, named]) => open == named,
        Err(cause) => ![NotFound, NotADirectory, StaleNetworkFileHandle].contains(&cause.kind()),
    }
}

/// Windows does not move a folder with an open file in it.
#[cfg(not(unix))]
pub(crate) fn is_at(_: &File, path: &Path) -> bool {
    path.exists()
}

/// Where an open file is now, if it still has a name and the system tells.
pub(crate) fn path_of(file: &File) -> Option<PathBuf> {
    #[cfg(unix)]
    let path = {
        let number = std::os::fd::AsRawFd::as_raw_fd(file);
        std::fs::read_link(format!("/proc/self/fd/{number}")).ok()
    };
    #[cfg(not(unix))]
    let path: Option<PathBuf> = None;
    path.filter(|path| is_at(file, path))
}

#[cfg(all(test, unix))]
mod tests {
    use rustix::io::Errno;

    use super::*;

    #[test]
    fn only_an_unknown_request_falls_back_to_fsync() {
        let outcome = |first: Errno, second: Result<(), Errno>| {
            let result = sync_or(Err(first.into()), || Ok(second?));
            result.map_err(|cause| Errno::from_io_error(&cause).unwrap())
        };
        assert_eq!(outcome(Errno::NOTSUP, Ok(())), Ok(()));
        assert_eq!(outcome(Errno::NOTTY, Err(Errno::INVAL)), Ok(()));
        assert_eq!(outcome(Errno::NOTSUP, Err(Errno::NOSPC)), Err(Errno::NOSPC));
        assert_eq!(outcome(Errno::IO, Ok(())), Err(Errno::IO));
    }
}
