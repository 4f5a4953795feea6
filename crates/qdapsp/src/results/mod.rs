//! The results folder. `docs/results-format.md` describes its files.

mod changes;
mod folder;
mod history;
mod integrity;
mod journal;
mod labels;
mod manifest;
mod milestones;
mod model;
mod pooling;
mod records;
mod runs;
mod table;

pub(crate) use crate::trials::{HeatMap, Phase, Trace, Trial};
pub(crate) use changes::{Loss, describe};
pub(crate) use folder::{
    Contents, Folder, load, load_runs, shard_folder, shard_folders, whole_of_shard,
};
pub(crate) use labels::{family_label, graphs_label, labels, setting_labels};
pub(crate) use model::*;
pub(crate) use records::Records;
pub(crate) use runs::Run;
pub(crate) use table::setting_column;
