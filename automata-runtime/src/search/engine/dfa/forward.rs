//! The forward DFA: finds where a match ends, and of which patterns, in one pass over the haystack.
//!
//! It takes a step a letter and no stack. In a start state a prefilter passes over text, and in an
//! accelerated state a scan for the bytes that leave it, each for as long as that pays.

use core::ops::ControlFlow::{self, Break, Continue};

use automata_layout::search::Flags;

use super::{HalfMatch, Walk};
use crate::layout::{Accelerators, ForwardDfa, Opening, Prefilter, SearchAlphabet};
use crate::policy::{General, Policy, shared};
use crate::search::prefilter::{Effectiveness, PrefilterState};
use crate::search::{Context, Input, Span};
use crate::table::{head, tail, unusual};

shared!(
    /// Goes on with a walk, to the match that [`ScanTable::walk`](crate::layout::ScanTable::walk) gives.
    #[by_width(input.alphabet.letters, dfa.table.transitions)]
    pub(crate) fn resume<P: Policy>(dfa: &ForwardDfa, input: Input<'_>, walk: Walk) -> Walk {
        if !P::FOR_SPEED {
            return dfa.table.walk::<P>(input, walk);
        }
        // An option would take one more register in the loop.
        let none = HalfMatch { end: Span::NOWHERE, state: walk.state, is_at_end: false };
        let mut last = walk.found.unwrap_or(none);
        let walk = dfa.scan::<P>(input, walk, |found| {
            last = found;
            if input.is_earliest { Break(()) } else { Continue(()) }
        });
        Walk { found: (last.end != Span::NOWHERE).then_some(last), ..walk }
    }
);

/// What a scan has learned of its two kinds of vector scan.
#[derive(Default)]
struct ScanState {
    prefilter: PrefilterState,
    accelerators: Effectiveness,
}

impl ForwardDfa {
    /// A walk from the start of the input.
    #[inline(always)]
    pub(crate) fn find<P: Policy>(&self, input: Input<'_>) -> Walk {
        resume::<P>(self, input, self.begin::<P>(input))
    }

    #[inline(always)]
    pub(super) fn begin<P: Policy>(&self, input: Input<'_>) -> Walk {
        // Any start state calls the prefilter, after which the scan looks for the true one.
        let walk = Walk::new(self.table.first_start, input.start());
        if P::USES_VECTORS && self.prefilter.is_some() && self.table.is_at_start(&walk) {
            return walk;
        }
        self.table.begin::<P>(input)
    }

    /// Reports the ends of matches in rising order, but of those that an accelerated state passes only the
    /// first and the last.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn scan<P: Policy>(
        &self,
        input: Input<'_>,
        mut walk: Walk,
        mut report: impl FnMut(HalfMatch) -> ControlFlow<()>,
    ) -> Walk {
        let learned = &mut ScanState::default();
        if self.table.transitions.can_step::<P>(walk.state) {
            while self.round::<P>(input, &mut walk, learned, &mut report).is_continue() {}
        }
        walk
    }

    /// Goes to the next candidate, walks until a state needs attention, and gives it that.
    #[cfg_attr(optimized, inline(always))]
    fn round<P: Policy>(
        &self,
        input: Input<'_>,
        walk: &mut Walk,
        learned: &mut ScanState,
        mut report: impl FnMut(HalfMatch) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (table, letters, haystack) = (&self.table, &input.alphabet.letters, input.haystack);
        let before_last = |end, state| HalfMatch { end, state, is_at_end: false };
        // Start states end the walk only while the prefilter is wanted.
        let (mut first_stop, mut limit) = (table.first_matched, input.end);
        if let (true, Some(prefilter)) = (P::USES_VECTORS, &self.prefilter) {
            if table.is_at_start(walk) {
                self.go_to_candidate(prefilter, input, walk, &mut learned.prefilter)?;
            }
            match learned.prefilter.effectiveness.resumes_at {
                later if walk.at + 1 < later => limit = limit.min(later),
                _ => first_stop = table.first_start,
            }
        }

        let Walk { mut state, mut left_start, mut at, .. } = *walk;
        let mut before = at;
        let needs_attention = loop {
            let Some((class, len)) = letters.within::<P>(haystack, at, limit) else {
                break Continue(false);
            };
            (state, before, at) = (table.transitions.step_live::<P>(state, class), at, at + len);
            if state < first_stop {
                left_start = if state >= table.first_start { at } else { left_start };
            } else if state < table.first_matched || state >= table.first_special {
                break Continue(true);
            } else if report(before_last(before, state)).is_break() {
                break Break(());
            }
        };
        (walk.state, walk.left_start, walk.at) = (state, left_start, at);

        let flags = table.flags::<P>(state);
        if !needs_attention? {
            unusual();
            if at < input.end {
                return Continue(());
            }
            if at >= haystack.len() && flags.has(Flags::MATCHES_AT_END) {
                report(HalfMatch { end: at, state, is_at_end: true })?;
            }
            return Break(());
        }
        // A search for the earliest match must not skip past it.
        if flags.has(Flags::MATCHED) {
            report(before_last(before, state))?;
        } else {
            // As a conditional move, this would make the next search wait for the last step of this one.
            unusual();
        }
        if flags.has(Flags::FINISHED) {
            return Break(());
        }
        let (number, effectiveness) = (flags.accelerator(), &mut learned.accelerators);
        if let (true, Some(accelerators)) = (P::USES_VECTORS, &self.accelerators) {
            if number != 0 && at >= effectiveness.resumes_at {
                walk.at = accelerators.pass(number, head(haystack, input.end), at, effectiveness);
                if walk.at > at && flags.has(Flags::MATCHED) {
                    report(before_last(letters.start_of_last(haystack, walk.at), state))?;
                }
            }
        }
        Continue(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn go_to_candidate(
        &self,
        prefilter: &Prefilter,
        Input { haystack, alphabet, .. }: Input<'_>,
        walk: &mut Walk,
        learned: &mut PrefilterState,
    ) -> ControlFlow<()> {
        #[inline(never)]
        fn context_before(alphabet: &SearchAlphabet, haystack: &[u8], at: usize) -> Context {
            Input::new(haystack, alphabet).resumed_at(at).context_before::<General>()
        }
        if walk.at >= learned.effectiveness.resumes_at {
            let start =
                prefilter.next_start(haystack, walk.at, alphabet.letters.are_chars(), learned);
            walk.at = start.map_or(Break(()), Continue)?;
            walk.state = self.table.start(match alphabet.contexts.is_empty() {
                true => Context::EDGE,
                false => context_before(alphabet, haystack, walk.at),
            });
        }
        walk.left_start = walk.at;
        if let Some(Opening { from, text, to }) = self.opening {
            if walk.state == from && tail(haystack, walk.at).starts_with(text) {
                (walk.state, walk.at) = (to, walk.at + text.len());
            } else {
                unusual();
            }
        }
        if self.table.transitions.is_live(walk.state) { Continue(()) } else { Break(()) }
    }
}

impl Accelerators {
    /// Where the accelerator with this number stops, if it sets out from `at`.
    #[inline(never)]
    fn pass(&self, number: usize, input: &[u8], at: usize, learned: &mut Effectiveness) -> usize {
        let passed = self.length(number, tail(input, at));
        learned.book(passed, at + passed);
        at + passed
    }
}
