//! The walk for rules of bytes that see nothing around their tokens. It takes less flash than the general one would.

use super::{Framing, NONE, Stop};
use crate::layout::{LexerPlan, State};

impl LexerPlan {
    #[inline(always)]
    pub(super) fn frame_bytes(
        &self,
        framing: &mut Framing,
        buffer: &mut [u8],
        chunk: &mut &[u8],
        is_last: bool,
    ) -> Stop {
        let (table, mut read) = (&self.table, framing.len);
        if framing.is_between_tokens() {
            if framing.raw > 0 {
                return Stop::Raw;
            }
            if read == 0 && chunk.is_empty() {
                return Stop::NeedsMore;
            }
            (framing.state, framing.rule, framing.end) = (table.start.0 as u32, NONE, 1);
            (framing.is_lost, read) = (false, 0);
        }
        loop {
            let (byte, rest) = match (read < framing.len, buffer.get(read), *chunk) {
                (true, Some(&byte), rest) => (byte, rest),
                (_, _, [byte, rest @ ..]) => (*byte, rest),
                _ if is_last => break,
                _ => return Stop::NeedsMore,
            };
            let state = self.step(State(framing.state as usize), table.letters.of_byte(byte));
            // An unmatched letter is a frame too.
            if !table.transitions.is_live(state) && read as isize >= framing.end as isize {
                break;
            }
            let Some(cell) = buffer.get_mut(read) else {
                framing.lose();
                return Stop::Full;
            };
            (*cell, *chunk, read) = (byte, rest, read + 1);
            framing.len = framing.len.max(read);
            let can_grow = self.can_grow(state);
            if let Some(rule) = self.rule_in(state) {
                (framing.rule, framing.end) = (rule as u32, read);
            }
            if !can_grow {
                break;
            }
            framing.state = state.0 as u32;
        }
        framing.state = NONE;
        Stop::Decided
    }
}
