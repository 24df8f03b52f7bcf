//! Rewrites dense tables in the [compact form](automata_layout::compact), where that takes less flash.
//!
//! `matrix` reads a table back, `defaults` finds the states that resemble each other, `moves` lists what is left
//! of each row, and `program` or `rows` writes that out. `forms`, `tagged` and `watcher` do so for the tables of each matcher.

mod defaults;
mod forms;
mod matrix;
mod moves;
mod program;
mod rows;
mod tagged;
mod watcher;

pub(super) use self::forms::Compactable;
