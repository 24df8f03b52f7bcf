//! Rewrites dense tables in the [compact form](automata_layout::compact), where that takes less flash.
//!
//! `matrix` reads a table back, `defaults` finds the states that resemble each other, `moves` lists what is left
//! of each row, and `program` writes that out. `forms` and `tagged` do so for the tables of each matcher.

mod defaults;
mod forms;
mod matrix;
mod moves;
mod program;
mod tagged;

pub(super) use self::forms::Compactable;
