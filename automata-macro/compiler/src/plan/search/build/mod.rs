//! Builds the tables of each engine. `choice` decides which are worth having.

pub(super) mod allowance;
mod backtracker;
mod filter;
mod finders;
pub(super) mod forward;
pub(super) mod groups;
mod lead_in;
pub(super) mod nfa;
mod opening;
mod prefilter;
mod probe_cells;
mod program;
pub(super) mod scan_table;
mod set_scan;
