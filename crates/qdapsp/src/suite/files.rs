//! A set of graph files: their paths, patterns and options for reading.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};
use qdapsp_graphs::{NamedGraph, ReadOptions};

use super::document::{Table, Value};
use super::{InputGraph, Loader};
use crate::catalog::Source;
use crate::error::Result;
use crate::terminal::note;

pub(super) const FILE_KEYS: [&str; 14] = [
    "name",
    "file",
    "files",
    "format",
    "weight",
    "source",
    "target",
    "undirected",
    "header",
    "encoding",
    "decimal",
    "comments",
    "no_arc",
    "names",
];

impl Loader<'_> {
    /// In ascending order of n. Files of one n are instances of that size.
    pub(super) fn file_set(&mut self, table: &Table) -> Result<Vec<Source>> {
        let options = read_options(table)?;
        let mut sources = Vec::<Source>::new();
        let listed = [table.read_each("file", Ok)?, table.read_each("files", Ok)?];
        for value in listed.concat() {
            let found = find(value)?;
            self.check_points(value, sources.len() + found.len())?;
            for (name, path) in found {
                let source = self.file(value, &name, &path, &options)?;
                // One graph has one set of seeds, so its trials would count twice.
                match (sources.iter()).find(|other| other.identity() == source.identity()) {
                    Some(other) if other.text() == name => {}
                    Some(other) => note(format_args!(
                        "{name} is left out, as it holds the same graph as {}",
                        other.text()
                    )),
                    None => sources.push(source),
                }
            }
        }
        sources.sort_by_key(Source::nodes);
        Ok(sources)
    }

    fn file(
        &mut self,
        place: Value,
        name: &str,
        path: &Path,
        options: &ReadOptions,
    ) -> Result<Source> {
        let mut read = self.files.iter();
        if let Some((_, source)) = read.find(|(how, one)| one.text() == name && how == options) {
            return Ok(source.clone());
        }
        let named = place.blame(NamedGraph::read(path, options))?;
        let notes = Vec::from_iter(named.notes().iter().map(ToString::to_string));
        for remark in &notes {
            note(format_args!("{}: {remark}", path.display()));
        }
        let source = Source::file(name, named.into_graph());
        let input = place.blame(InputGraph::of(path, &source, notes))?;
        if !self.input_graphs.contains(&input) {
            self.input_graphs.push(input);
        }
        self.files.push((options.clone(), source.clone()));
        Ok(source)
    }
}

/// The files that a path or a pattern stands for: each as the suite would name it, and its path.
fn find(value: Value) -> Result<Vec<(String, PathBuf)>> {
    const RELATIVE: &str = "a path is relative to the suite's folder";
    let typed = value.text()?;
    let folder = value.document.path.parent().unwrap_or(Path::new(""));
    // For a suite that was written on Windows.
    let with_slashes = typed.replace('\\', "/");
    let paths = [folder.join(typed), folder.join(&with_slashes)];
    let shown = paths[1].display();
    match paths.iter().find(|path| path.exists()) {
        Some(path) if path.is_dir() => Err(value.refuse(format!(
            "{shown} is a folder; give its files, as in files = \"{}/*.csv\"",
            with_slashes.trim_end_matches('/')
        ))),
        Some(path) if path.is_file() => Ok(vec![(typed.to_owned(), path.clone())]),
        None if typed.contains(['*', '?', '[']) => match matches(value, folder, &with_slashes)? {
            names if names.is_empty() => {
                Err(value.refuse(format!("no file matches {shown}; {RELATIVE}")))
            }
            names => Ok(Vec::from_iter(
                (names.into_iter()).map(|name| (name.clone(), folder.join(name))),
            )),
        },
        _ => Err(value.refuse(format!("there is no file {shown}; {RELATIVE}"))),
    }
}

/// In alphabetical order. As in a shell, a wildcard does not match a hidden file.
fn matches(place: Value, folder: &Path, pattern: &str) -> Result<Vec<String>> {
    let start = match Path::new(pattern).is_absolute() {
        true => PathBuf::new(),
        false => place.blame(std::path::absolute(folder.join(".")))?,
    };
    // The folder's own name may hold brackets.
    let whole = Path::new(&Pattern::escape(&start.to_string_lossy())).join(pattern);
    let options = MatchOptions {
        require_literal_leading_dot: true,
        ..MatchOptions::new()
    };
    let found = glob::glob_with(&whole.to_string_lossy(), options).map_err(|cause| {
        place.refuse(format!(
            "there is no file `{pattern}`, and as a pattern it has a fault: {}. A pattern has * for \
             any text, ? for a character, [a-z] for one of some, and **/ for any folders",
            cause.msg
        ))
    })?;
    let mut names = Vec::new();
    for path in found {
        let path = place.blame(path)?;
        let name = path.strip_prefix(&start).unwrap_or(&path).to_string_lossy();
        names.extend((path.is_file()).then(|| name.replace(std::path::MAIN_SEPARATOR, "/")));
    }
    names.sort();
    Ok(names)
}

fn read_options(table: &Table) -> Result<ReadOptions> {
    let column = |value: Value| match value.whole(1..=u64::MAX) {
        Ok(number) => Ok(number.to_string()),
        Err(_) => value.text().map(str::to_owned),
    };
    let mut options = ReadOptions::default();
    options.format = table.read("format", |value| value.blame(value.text()?.parse()))?;
    options.weight = table.read("weight", column)?;
    options.source = table.read("source", column)?;
    options.target = table.read("target", column)?;
    options.undirected = table.read("undirected", Value::flag)?;
    options.header = table.read("header", Value::flag)?;
    options.encoding = table.read("encoding", |value| Ok(value.text()?.to_owned()))?;
    options.decimal = table.read("decimal", |value| match value.text()? {
        "." => Ok('.'),
        "," => Ok(','),
        _ => Err(value.must_be("\".\" or \",\"")),
    })?;
    options.comments = table.read("comments", Value::flag)?;
    options.no_arc = table.read("no_arc", |value| match value.number() {
        Ok(number) => Ok(number.to_string()),
        Err(_) => value.text().map(str::to_owned),
    })?;
    options.names = table.read("names", |value| Ok(value.text()?.to_owned()))?;
    Ok(options)
}
