//! The analysis as text for a terminal.

mod notes;
mod page;
mod suite;
mod sweeps;
mod table;

pub(crate) use suite::console;
pub(crate) use table::table_console;
