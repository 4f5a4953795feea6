//! Telling a manifest as it was written from one that was changed into other valid JSON.

use serde_json::Value;
use sha2::{Digest, Sha256};

use super::{Results, Series, Size, describe};
use crate::plan::{Key, Seed};
use crate::words::hexadecimal;

/// The manifest's field for the checksum, which the first release does not write.
const CHECKSUM: &str = "checksum";

/// Adds a checksum to a manifest's text, for what no key covers: counts, budgets and claims.
pub(super) fn sealed(json: &str) -> serde_json::Result<String> {
    let checksum = checksum(&serde_json::from_str(json)?);
    let fields = json.trim_end().trim_end_matches('}').trim_end();
    Ok(format!("{fields},\n  \"{CHECKSUM}\": \"{checksum}\"\n}}\n"))
}

/// Of the values, so that other line ends, indentation or order of fields do no harm.
fn checksum(manifest: &Value) -> String {
    let covered = ["input_graphs", "experiments", "claims"];
    let mut values = Value::from_iter(covered.map(|field| manifest[field].clone()));
    values.sort_all_objects();
    hexadecimal(&Sha256::digest(values.to_string())[..8])
}

/// The first contradiction within a manifest, given as read and as plain JSON.
pub(super) fn flaw(results: &Results, manifest: &Value) -> Option<String> {
    let of_a_size = results.sizes().find_map(|(experiment, series, size)| {
        let flaw = if !has_its_graph(results, series, size) {
            "the graph is not the one that its seeds are for"
        } else if !has_its_root_seed(results, series, size) {
            "`root_seed` does not follow from the seed, the settings and n"
        } else if !has_its_key(results, series, size) {
            "`key` does not follow from `root_seed`, the engine and its stream"
        } else {
            return None;
        };
        Some(format!(
            "for {}, {flaw}",
            describe(experiment, series, size)
        ))
    });
    let is_changed = (manifest.get(CHECKSUM)).is_some_and(|stored| *stored != checksum(manifest));
    let by_checksum = "its experiments, claims or graph files do not match its `checksum`";
    of_a_size.or(is_changed.then(|| by_checksum.to_owned()))
}

fn has_its_graph(results: &Results, series: &Series, size: &Size) -> bool {
    let design = series.at(size);
    let Some(family) = &design.family else {
        let mut files = results.input_graphs.iter();
        return files.any(|one| one.file == size.graph && one.graph_sha256 == size.graph_identity);
    };
    let parameters = design.graph_parameters.iter();
    let parameters = String::from_iter(parameters.map(|(key, value)| format!(",{key}={value}")));
    // What is left is the size, which a program's own family may turn into another n.
    let rest = size.graph.strip_prefix(&format!("{family}:"));
    let rest = rest.and_then(|rest| rest.strip_suffix(&parameters));
    size.graph == size.graph_identity && rest.is_some_and(|rest| rest.parse::<usize>().is_ok())
}

fn has_its_root_seed(results: &Results, series: &Series, size: &Size) -> bool {
    let design = series.at(size);
    let setting = design.settings.identity(&design.algorithm);
    let fresh = size.root_seed.draws_graph();
    series.fresh_graphs == series.sizes.iter().any(|one| one.root_seed.draws_graph())
        && size.root_seed == Seed::root(results.seed, &size.graph_identity, size.n, fresh, &setting)
}

fn has_its_key(results: &Results, series: &Series, size: &Size) -> bool {
    let design = &series.design;
    let own_algorithm = results.own_code.get(&design.algorithm);
    let own_family = (design.family.as_ref()).and(results.own_code.get(&size.graph));
    let own_code = String::from_iter(own_algorithm.into_iter().chain(own_family).cloned());
    let stated = design.settings.get("engine").map(ToString::to_string);
    // Operators of a program's own run on `literal`, whichever engine the suite left it to.
    let mut engines = stated
        .as_deref()
        .into_iter()
        .chain(own_algorithm.and(Some("literal")));
    engines.any(|engine| {
        let stream = results.streams.get(engine);
        stream.is_some_and(|&stream| size.key == Key::of(size.root_seed, engine, stream, &own_code))
    })
}
