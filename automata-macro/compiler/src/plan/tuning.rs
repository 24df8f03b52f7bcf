//! What a layout is chosen for.

use crate::{Optimize, Options};

/// The kind of machine that will run the tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// An operating system, and 64-bit registers.
    #[default]
    Hosted,
    /// An operating system, and 32-bit registers.
    Hosted32,
    /// A microcontroller with 32-bit registers.
    BareMetal,
    /// A microcontroller with 64-bit registers.
    BareMetal64,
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
    /// Search in this way, if the pattern allows it.
    pub way: Option<Way>,
    /// Find groups by simulation, one tag a pass.
    pub simulated_groups: bool,
}

/// A way to search when the DFA of a pattern or of a set is too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// Try an anchored DFA at each start. In a set, give each rule a DFA of its own.
    EachStart,
    /// Scan without the upper bounds of repeats, and check them afterwards.
    Relaxed,
    /// Simulate the NFA.
    Simulated,
}

impl Tuning {
    /// The usual choices for a target.
    pub fn for_target(target: Target) -> Self {
        Self { target, ..Self::default() }
    }
}

/// A way to read bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KernelKind {
    /// The plain table: one load a letter.
    Walk,
    /// A row of the table fits a register, so a step is a shift.
    Shift,
    /// Two bytes a load.
    Stride2,
    /// Four bytes a load.
    Stride4,
    /// A column for each byte, which takes the fewest instructions on a small CPU.
    Direct,
}

/// A way to find a landmark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FinderKind {
    /// A few rare bytes at fixed offsets.
    Bytes,
    /// A set of bytes at each of a few offsets, for up to eight groups of literals at once.
    Fingerprint,
    /// Many bytes of one set in a row.
    Run,
}

/// A tuning, and what the options ask for on its target.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) tuning: Tuning,
    pub(super) for_speed: bool,
    /// For speed, on a target that is likely to have vector units for skips and prefilters.
    pub(super) is_accelerated: bool,
}

impl Goal {
    pub(super) fn new(options: &Options, tuning: &Tuning) -> Self {
        let is_hosted = matches!(tuning.target, Target::Hosted | Target::Hosted32);
        let for_speed = options.optimize.map_or(is_hosted, |goal| goal == Optimize::Speed);
        Self {
            tuning: *tuning,
            for_speed,
            is_accelerated: for_speed && (tuning.eager || is_hosted),
        }
    }

    pub(super) fn word_bytes(self) -> usize {
        match self.tuning.target {
            Target::Hosted | Target::BareMetal64 => 8,
            Target::Hosted32 | Target::BareMetal => 4,
            Target::SixteenBit => 2,
        }
    }
}
