//! DFAs that report matches as they pass over a haystack, and their plain walks.
//!
//! A walk takes one step a letter and no stack. An assertion may depend on the next letter, so a state
//! reports the match that ended *before* the letter that led to it.

pub(crate) mod batch;
pub(crate) mod dead_ends;
pub(crate) mod each_start;
pub(crate) mod forward;
mod patterns;
pub(crate) mod resumable;
pub(crate) mod reverse;

use automata_layout::search::Flags;

use crate::layout::{ScanTable, State};
use crate::policy::Policy;
use crate::search::{Context, Input, Span};

/// How far a forward walk has come. It can go on from there.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    state: State,
    pub(crate) at: usize,
    /// Where it was last in a start state. No match of this walk begins earlier.
    pub(crate) left_start: usize,
    /// The last match that it has learned of.
    pub(crate) found: Option<HalfMatch>,
}

/// The end of a match, and what tells its patterns.
#[derive(Clone, Copy)]
pub(crate) struct HalfMatch {
    pub(crate) end: usize,
    state: State,
    /// The haystack ended in `state`. Otherwise the letter after the match led to it.
    is_at_end: bool,
}

impl Walk {
    #[inline(always)]
    const fn new(state: State, at: usize) -> Self {
        Self { state, at, left_start: at, found: None }
    }
}

impl ScanTable {
    #[inline(always)]
    pub(crate) const fn start(&self, context: Context) -> State {
        State(self.starts.get(context.0))
    }

    #[inline(always)]
    const fn flags<P: Policy>(&self, state: State) -> Flags {
        let row = self.transitions.row::<P>(state);
        if row < self.flags.len() { Flags(self.flags[row] as usize) } else { Flags::FINISHED }
    }

    /// A walk that has read nothing yet.
    #[inline(always)]
    pub(crate) const fn begin<P: Policy>(&self, input: Input<'_>) -> Walk {
        Walk::new(self.start(input.context_before::<P>()), input.start())
    }

    /// Whether no match is under way.
    #[inline(always)]
    pub(crate) const fn is_at_start(&self, walk: &Walk) -> bool {
        self.is_start(walk.state)
    }

    #[inline(always)]
    const fn is_start(&self, state: State) -> bool {
        state.0 >= self.first_start.0 && state.0 < self.first_matched.0
    }

    /// The plain walk, against which the accelerated one is tested. It reads on until it is finished,
    /// the range ends, or it has the earliest match that was asked for.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn walk<P: Policy>(&self, input: Input<'_>, mut walk: Walk) -> Walk {
        if !self.transitions.can_step::<P>(walk.state) {
            return walk;
        }
        while let Some((class, len)) = input.letter::<P>(walk.at) {
            let (state, end) = (self.transitions.step_live::<P>(walk.state, class), walk.at);
            (walk.state, walk.at) = (state, end + len);
            let flags = self.flags::<P>(state);
            if flags.has(Flags::MATCHED) {
                walk.found = Some(HalfMatch { end, state, is_at_end: false });
                if input.is_earliest {
                    return walk;
                }
            }
            if flags.has(Flags::FINISHED) {
                return walk;
            }
            if flags.has(Flags::START) {
                walk.left_start = walk.at;
            }
        }
        if walk.at >= input.haystack.len() && self.flags::<P>(walk.state).has(Flags::MATCHES_AT_END)
        {
            walk.found = Some(HalfMatch { end: walk.at, state: walk.state, is_at_end: true });
        }
        walk
    }

    /// The first start in the range of a match that ends with it, by a reverse DFA.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn walk_backward<P: Policy>(&self, input: Input<'_>) -> Option<usize> {
        let mut state = self.start(input.context_after::<P>());
        let (mut at, mut found) = (input.end, Span::NOWHERE);
        if !self.transitions.can_step::<P>(state) {
            return None;
        }
        loop {
            let Some((class, len)) = input.alphabet.letters.before::<P>(input.haystack, at) else {
                if self.flags::<P>(state).has(Flags::MATCHES_AT_END) {
                    return Some(0);
                }
                break;
            };
            state = self.transitions.step_live::<P>(state, class);
            // Most states have no flags, which their rank tells without a load.
            if !P::USES_VECTORS || state.0 >= self.first_matched.0 {
                let flags = self.flags::<P>(state);
                if flags.has(Flags::MATCHED) {
                    found = at;
                }
                if flags.has(Flags::FINISHED) || (flags.has(Flags::MATCHED) && input.is_earliest) {
                    break;
                }
            }
            if at - len < input.start() {
                break;
            }
            at -= len;
        }
        if found == Span::NOWHERE { None } else { Some(found) }
    }
}
