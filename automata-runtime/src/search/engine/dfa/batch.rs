//! Finds the matches in a short stretch of text all at once.
//!
//! Where matches are dense, as the pieces of a tokenizer are, much of a search goes to the branch that ends it, which
//! no CPU can predict. This walk has none: after a match it goes on from the start state, and notes the place in a word.

use automata_layout::search::Flags;

use crate::layout::{Letters, ScanTable, State};
use crate::policy::{Policy, shared};
use crate::search::{Context, Places};
use crate::table::head;

impl ScanTable {
    /// Whether its last state is the *sink*, which follows a match that cannot grow, and it has one start for all contexts.
    pub(crate) const fn can_restart(&self) -> bool {
        let (start, mut context) = (self.start(Context::EDGE), 0);
        while context < self.starts.len() && self.starts.get(context) == start.0 {
            context += 1;
        }
        let Some(&last) = self.flags.last() else { return false };
        let last = Flags(last as usize);
        context == self.starts.len() && last.has(Flags::MATCHED) && last.has(Flags::FINISHED)
    }
}

shared!(
    /// The ends of the first matches, and where the walk was in the start state. It takes plain letters, and a table that
    /// [can restart](ScanTable::can_restart) and has no empty match.
    ///
    /// It stops where it would have to go back, and at a letter of several bytes, whose length takes a branch anyway.
    #[by_width(letters, table.transitions)]
    pub(crate) fn find<P: Policy>(table: &ScanTable, letters: &Letters, text: &[u8]) -> Places {
        let (transitions, start) = (&table.transitions, table.start(Context::EDGE));
        let sink = transitions.states.wrapping_sub(1);
        let (mut state, mut here, mut places) = (start, 1, Places::NONE);
        for class in head(text, Places::BYTES).iter().map_while(|&byte| letters.of_plain(byte)) {
            let is_live = transitions.is_live(start) && transitions.is_live(state);
            let (Some(column), true) = (transitions.column::<P>(class), is_live) else { break };
            let (next, afresh) = (column.get(state.0), column.get(start.0));
            let has_ended = mask(next == sink);
            places.starts |= here & mask(table.is_start(state));
            places.ends |= here & has_ended;
            state = State(next ^ ((next ^ afresh) & has_ended as usize));
            here <<= 1;
        }
        Places { starts: places.starts | places.ends, ..places }
    }
);

/// An `if` in its place would become a branch.
#[inline(always)]
fn mask(is_set: bool) -> u64 {
    u64::from(is_set).wrapping_neg()
}
