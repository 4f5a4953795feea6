//! Tests of the built command and the public library, in one binary because each links polars.

mod exporting;
mod extending;
mod file_sets;
mod fitting;
mod folders;
mod formulas;
mod graphs;
mod inside;
mod judging;
mod library;
mod published;
mod reporting;
mod resuming;
mod running;
mod shards;
mod solving;
mod starting;
mod submitting;
mod suites;
mod support;
