//! Lays automata out for `automata-runtime`. Not a public API: it changes with every release.
//!
//! A [`Plan`] is a header of numbers and a list of tables. Each `write` function here has a `read`
//! function in the runtime that takes the same things in the same order.

mod both_ends;
mod branches;
mod byte_set;
mod captures;
mod frequency;
mod kernel;
mod letters;
mod lexer;

mod long_input;
mod membership;
mod positions;
mod prefilter;
mod prefixes;
mod scanner;
mod search;
mod set;
mod skip;
mod to_bytes;
mod view;
mod writer;

pub use branches::{Branch, Label, Loop, Next};
pub use kernel::KernelKind;
pub use lexer::{LexerPlan, lexer};
pub use membership::dfa;
pub use prefilter::FinderKind;
pub use search::{RegexPlan, regex};
pub use set::regex_set;

use crate::{Optimize, Options};

/// What the runtime needs to answer for one macro call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// Little-endian `u32`s that describe the tables.
    pub header: Vec<u8>,
    /// Kept apart, so that the linker can drop those that a program never reads.
    pub tables: Vec<Vec<u8>>,
    /// The names of the techniques chosen.
    pub techniques: Vec<&'static str>,
}

impl Plan {
    /// The size of all tables.
    pub fn table_bytes(&self) -> usize {
        self.tables.iter().map(Vec::len).sum()
    }
}

/// The kind of machine that will run the tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// An operating system, and 64-bit registers.
    #[default]
    Hosted,
    /// An operating system, and 32-bit registers.
    Hosted32,
    /// No operating system.
    BareMetal,
    /// A 16-bit `usize`.
    SixteenBit,
}

/// All that decides a layout. Tests overrule the usual choices through it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    /// Where the tables will run.
    pub target: Target,
    /// Use this kernel if the automaton fits it, and the plain walk if not.
    pub kernel: Option<KernelKind>,
    /// Use this prefilter if the pattern allows it, and none if not.
    pub finder: Option<FinderKind>,
    /// Use every accelerator on every input, whether it pays or not.
    pub eager: bool,
    /// Give each NFA state its own capture registers.
    pub unshared_registers: bool,
    /// Search by trying each start, if matches are short enough for that.
    pub each_start: bool,
}

impl Tuning {
    /// The usual choices for a target.
    pub fn for_target(target: Target) -> Self {
        Self { target, ..Self::default() }
    }

    fn wants_speed(&self, options: &Options) -> bool {
        let by_default = matches!(self.target, Target::Hosted | Target::Hosted32);
        options.optimize.map_or(by_default, |goal| goal == Optimize::Speed)
    }
}
