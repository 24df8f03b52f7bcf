//! Lays automata out for `automata-runtime`. Not a public API: it changes with every release.
//!
//! Each folder has a twin in the runtime. It chooses how to match, and returns the choice as a value
//! of a type that `automata-layout` declares. `layout` then writes that out as a [`Plan`].

mod arms;
mod compact;
mod layout;
mod lexing;
mod membership;
mod nesting;
mod search;
mod table;
mod tuning;
mod vector;
mod watching;

pub use arms::{
    Arm, Binding, Block, CompiledArms, Extent, Field, LetterRanges, Matcher, Round, Shape,
    Statement, Update, arms,
};
pub use layout::Plan;
pub use lexing::{Branch, CompiledLexer, Loop, Next, Rule, lexer};
pub use membership::dfa;
pub use nesting::Label;
pub use search::{CompiledRegex, CompiledSet, compat_regex, regex, regex_set};
pub use table::CommonTable;
pub use tuning::{FinderKind, Form, GroupWay, KernelKind, Policy, Target, Tuning, Way};
pub use watching::{CompiledWatcher, watcher};
