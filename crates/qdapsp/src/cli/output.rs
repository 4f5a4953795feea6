//! What `solve` and `graph` print and write.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::files::stream_atomically;
use crate::terminal::note;

/// Named values, printed as JSON or one a line.
#[derive(Default)]
pub(super) struct Fields(Vec<(&'static str, String, String)>);

impl Fields {
    pub(super) fn with(mut self, name: &'static str, value: impl Into<serde_json::Value>) -> Self {
        let value = value.into();
        let plain = match &value {
            serde_json::Value::Null => "none".to_owned(),
            serde_json::Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        self.0.push((name, value.to_string(), plain));
        self
    }

    /// A value that is given as JSON and as plain text. It keeps all digits of a long number.
    pub(super) fn with_texts(mut self, name: &'static str, json: &str, plain: &str) -> Self {
        self.0.push((name, json.to_owned(), plain.to_owned()));
        self
    }

    pub(super) fn text(&self, as_json: bool) -> String {
        let fields = self.0.iter();
        if as_json {
            let lines = fields.map(|(name, json, _)| format!("  \"{name}\": {json}"));
            return format!("{{\n{}\n}}\n", Vec::from_iter(lines).join(",\n"));
        }
        let width = fields
            .clone()
            .map(|(name, ..)| name.len())
            .max()
            .unwrap_or(0);
        (fields.map(|(name, _, plain)| format!("{name:width$}  {plain}\n"))).collect()
    }
}

/// A file that the user asked for, checked before the work starts.
pub(super) struct OutputFile(PathBuf);

impl OutputFile {
    pub(super) fn new(path: &Path, input: &Path) -> Result<Self> {
        let refuse = |why: &dyn std::fmt::Display| {
            let shown = path.display();
            Error::refused(format!("cannot write {shown}: {why}; choose another path"))
        };
        // A link is written through, not replaced.
        let target = path.canonicalize().unwrap_or(path.to_owned());
        if target.is_dir() {
            return Err(refuse(&"it is a folder"));
        } else if input.canonicalize().is_ok_and(|input| input == target) {
            return Err(refuse(&"it is the graph that is being read"));
        } else if !is_stream(&target) {
            let folder = target.parent().filter(|up| !up.as_os_str().is_empty());
            let folder = folder.unwrap_or(Path::new("."));
            let probe = fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder));
            probe.map_err(|cause| refuse(&cause))?;
        }
        Ok(Self(target))
    }

    /// Whether writing one would replace the other. Neither need exist yet.
    pub(super) fn replaces(&self, other: &Self) -> bool {
        let place = |path: &Path| {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        };
        !is_stream(&self.0) && place(&self.0) == place(&other.0)
    }

    pub(super) fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let path = &self.0;
        if !is_stream(path) {
            if path.exists() {
                note(format_args!("replacing {}", path.display()));
            }
            return stream_atomically(path, |to| write(to));
        }
        let attempt = || {
            let mut to = BufWriter::new(File::options().write(true).open(path)?);
            write(&mut to)?;
            to.flush()
        };
        match attempt() {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::cannot_write(path, cause))
            }
            _ => Ok(()),
        }
    }
}

/// A pipe or a terminal cannot be replaced.
fn is_stream(path: &Path) -> bool {
    path.exists() && !path.is_file()
}
