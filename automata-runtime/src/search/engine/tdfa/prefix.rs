//! The walk of a tagged DFA of either form that goes as far as it can, and so finds where its match ends.
//!
//! Where that is before the place at which it stopped, it reads the match again, since the registers have moved on.

use super::dense::act;
use crate::layout::{Cells, Class, Compact, Letters, SearchAlphabet, State, TaggedDfa};
use crate::policy::{Policy, Small, shared};
use crate::search::{Context, Input, Span};

shared!(
    /// The end of the preferred match that begins the range. If there is one, `spans` are its groups.
    pub(super) fn captures<P: Policy>(
        dfa: &TaggedDfa,
        input: Input<'_>,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> Option<usize> {
        let start = State(dfa.starts.get(input.context_before::<P>().0));
        let (program, backs_up) = (dfa.transitions.cells.bytes, dfa.finds_end && dfa.backs_up);
        match dfa.transitions.compact::<P>() {
            None => walk::<P>(dfa, start, backs_up, input, registers, spans),
            Some(form) if dfa.finds_end && input.alphabet.is_bytes_and_edges() => {
                in_bytes(input.haystack, program, registers, spans, form, start, backs_up)
            }
            Some(form) => {
                walk::<P>(Program { form, program }, start, backs_up, input, registers, spans)
            }
        }
    }
);

/// One copy serves the usual patterns of firmware, and the optimizer fits it to what they have in common.
#[inline(never)]
fn in_bytes(
    haystack: &[u8],
    program: &[u8],
    registers: &mut [usize],
    spans: &mut [Span],
    form: Compact,
    start: State,
    backs_up: bool,
) -> Option<usize> {
    let input = Input::new(haystack, &SearchAlphabet::BYTES_AND_EDGES);
    walk::<Small>(Program { form, program }, start, backs_up, input, registers, spans)
}

#[cfg_attr(optimized, inline(always))]
fn walk<P: Policy>(
    dfa: impl Moves,
    start: State,
    backs_up: bool,
    mut input: Input<'_>,
    registers: &mut [usize],
    spans: &mut [Span],
) -> Option<usize> {
    loop {
        let (mut state, mut at, mut last_end) = (start, input.start(), None);
        let context = loop {
            let letter = input.alphabet.letters.at::<P>(input.haystack, at);
            let context = input.alphabet.context_of(letter);
            if backs_up && dfa.finish(state, context).is_some() {
                last_end = Some(at);
            }
            let Some((class, len)) = letter.filter(|_| at < input.end) else { break context };
            let Some(next) = dfa.step(state, class, at, registers) else { break context };
            (state, at) = (next, at + len);
        };
        if let Some(action) = dfa.finish(state, context) {
            dfa.act(action, at, registers);
            Span::fill(spans, registers);
            return Some(at);
        }
        input = input.ending_at(last_end?);
        registers.fill(Span::NOWHERE);
    }
}

/// What the walk needs of a form.
trait Moves: Copy {
    /// The next state, with the registers updated for it. They stay as they are if it is dead.
    fn step(self, state: State, class: Class, at: usize, registers: &mut [usize]) -> Option<State>;
    /// Where the action is that ends a match before this context.
    fn finish(self, state: State, context: Context) -> Option<usize>;
    fn act(self, action: usize, at: usize, registers: &mut [usize]);
}

impl Moves for &TaggedDfa {
    #[inline(always)]
    fn step(self, state: State, class: Class, at: usize, registers: &mut [usize]) -> Option<State> {
        let table = &self.transitions;
        let next = Some(table.step_dense(state, class)).filter(|&next| table.is_live(next))?;
        let action = table.look_up(self.steps, table.classes, state, class.0);
        if action != 0 {
            self.act(action, at, registers);
        }
        Some(next)
    }

    #[inline(always)]
    fn finish(self, state: State, context: Context) -> Option<usize> {
        self.transitions.look_up(self.finishes, self.starts.len(), state, context.0).checked_sub(1)
    }

    #[inline(always)]
    fn act(self, action: usize, at: usize, registers: &mut [usize]) {
        act(self.program, action, at, registers);
    }
}

#[derive(Clone, Copy)]
struct Program<'a> {
    form: Compact,
    program: &'a [u8],
}

impl Program<'_> {
    #[inline(always)]
    fn live_step(self, state: State, class: Class) -> Option<State> {
        Some(self.form.step(self.program, state, class)).filter(|next| next.0 < self.program.len())
    }
}

impl Moves for Program<'_> {
    #[inline(always)]
    fn step(self, state: State, class: Class, at: usize, registers: &mut [usize]) -> Option<State> {
        Some(self.form.act(self.program, self.live_step(state, class)?, at, registers))
    }

    #[inline(always)]
    fn finish(self, state: State, context: Context) -> Option<usize> {
        Some(self.live_step(State(self.form.label(self.program, state)?), Class(context.0))?.0)
    }

    #[inline(always)]
    fn act(self, action: usize, at: usize, registers: &mut [usize]) {
        self.form.act(self.program, State(action), at, registers);
    }
}

impl SearchAlphabet {
    /// For patterns of bytes whose only assertions are those of the two ends.
    const BYTES_AND_EDGES: Self = Self {
        letters: Letters::IDENTITY,
        contexts: Cells { width: 1, bytes: &[1] },
        other_context: 1,
    };

    #[inline(always)]
    fn is_bytes_and_edges(&self) -> bool {
        self.letters.is_identity && self.other_context == 1 && matches!(self.contexts.bytes, [1])
    }
}
