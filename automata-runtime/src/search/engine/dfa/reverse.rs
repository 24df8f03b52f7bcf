//! The reverse DFA with accelerated states. It takes a step a letter, or less, and no stack.

use automata_layout::search::Flags;

use crate::layout::{NibbleSet, Reverse};
use crate::policy::{Policy, shared};
use crate::search::Input;
use crate::table::{head, tail};

shared!(
    /// Gives the start that [`ScanTable::walk_backward`](crate::layout::ScanTable::walk_backward) gives.
    #[by_width(input.alphabet.letters, dfa.table.transitions)]
    pub(crate) fn find_start<P: Policy>(dfa: &Reverse, input: Input<'_>) -> Option<usize> {
        let (table, haystack) = (&dfa.table, input.haystack);
        let (mut state, mut at, mut found) =
            (table.start(input.context_after::<P>()), input.end, None);
        while table.transitions.is_live(state) {
            let Some((class, len)) = input.alphabet.letters.before::<P>(haystack, at) else {
                return if table.flags::<P>(state).has(Flags::MATCHES_AT_END) {
                    Some(0)
                } else {
                    found
                };
            };
            state = table.transitions.step_live::<P>(state, class);
            let flags =
                if state >= table.first_matched { table.flags::<P>(state) } else { Flags(0) };
            found = if flags.has(Flags::MATCHED) { Some(at) } else { found };
            at -= len;
            if flags.has(Flags::FINISHED) || at < input.start() {
                break;
            }
            let set = flags
                .accelerator()
                .checked_sub(1)
                .and_then(|set| tail(dfa.loops, 32 * set).first_chunk());
            if let Some(tables) = set {
                let passed =
                    NibbleSet { tables }.run_at_end(tail(head(haystack, at), input.start()));
                at -= passed;
                found = if passed > 0 && flags.has(Flags::MATCHED) { Some(at + 1) } else { found };
            }
        }
        found
    }
);
