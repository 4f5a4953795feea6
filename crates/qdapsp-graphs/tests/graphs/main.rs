//! Tests of the crate through its public interface.

mod collections;
mod dimacs;
mod distances;
mod edge_lists;
mod families;
mod fuzz;
mod graph;
mod graphml;
mod limits;
mod matrices;
mod matrix_market;
mod readings;
mod round_trip;
mod saved_variants;
mod support;
mod tsplib;
mod weights;
