//! The layout of every table, declared once. Not a public API: it changes with every release.
//!
//! The compiler and the runtime each expand these declarations into types of their own: the one with
//! tables in vectors and a way to write them, the other with static tables and a way to read them.
//! What both must know about the inside of a table is an ordinary item here.

#![no_std]

pub mod arms;
pub mod backtrack;
pub mod compact;
pub mod compat;
mod declare;
pub mod lexing;
pub mod membership;
pub mod nfa;
pub mod search;
pub mod set;
pub mod table;
pub mod vector;
pub mod watching;
