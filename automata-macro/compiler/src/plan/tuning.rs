//! What a layout is chosen for.

use automata_layout::membership::PACKED_STACK_BYTES;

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
    /// The bytes of stack that the target promises, if that is less than usual for its kind.
    pub promised_stack: Option<usize>,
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
    /// Find groups in this way, and never by tables.
    pub group_way: Option<GroupWay>,
    /// Leave out the tables and the stack that only make a search quicker.
    pub is_frugal: bool,
    /// Lay out as for a target without vectors: no prefilter, and no accelerated states.
    pub without_vectors: bool,
    /// For size, give the tables this form if they fit it, whether it is smaller or not.
    pub form: Option<Form>,
}

/// A form of the moves of a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A cell for each state and class.
    Dense,
    /// A program that reads classes.
    CompactOverClasses,
    /// A program that reads bytes, or classes if the letters are characters.
    CompactOverBytes,
}

/// A way to search when the DFA of a pattern or of a set is too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// Try an anchored DFA at each start. In a set, give each rule a DFA of its own.
    EachStart,
    /// Scan without the bounds of repeats, and try the starts where that matches.
    Screened,
    /// Run the NFA.
    PikeVm,
}

/// A way to run the NFA, for the groups and at the starts that are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupWay {
    /// The bounded backtracker, where the target has it, and the PikeVM if that gives up.
    Backtracker,
    /// The PikeVM alone, one tag a pass.
    PikeVm,
}

/// How the code for a plan is generated. The runtime has a type of each name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// The plain walks.
    Small,
    /// The kernels that need no vectors.
    Fast,
    /// Every fast path.
    Hosted,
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
pub(crate) struct Goal {
    pub(super) tuning: Tuning,
    pub(super) for_speed: bool,
    /// For speed, on a target that is likely to have vector units for prefilters and accelerated states.
    pub(super) uses_vectors: bool,
    /// Whether `max_stack` leaves room for the buffers of the packed kernels.
    pub(super) has_room_to_pack: bool,
}

impl Goal {
    pub(super) fn new(options: &Options, tuning: &Tuning) -> Self {
        let is_hosted = matches!(tuning.target, Target::Hosted | Target::Hosted32);
        let for_speed = options.optimize.map_or(is_hosted, |goal| goal == Optimize::Speed);
        Self {
            tuning: *tuning,
            for_speed,
            uses_vectors: for_speed && !tuning.without_vectors && (tuning.eager || is_hosted),
            has_room_to_pack: options.max_stack.is_none_or(|limit| limit >= PACKED_STACK_BYTES),
        }
    }

    pub(super) fn policy(self) -> Policy {
        match (self.for_speed, self.uses_vectors) {
            (false, _) => Policy::Small,
            (true, false) => Policy::Fast,
            (true, true) => Policy::Hosted,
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
