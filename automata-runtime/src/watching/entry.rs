//! The walk of a watcher, which its expansion calls.

use crate::layout::{Class, State, WatcherPlan};
use crate::policy::{Policy, shared};
use crate::table::Lookahead;

/// In place of the number of a rule.
const NO_HIT: usize = usize::MAX;

/// All that a watcher remembers.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    state: u32,
    lookahead: Lookahead,
}

impl Progress {
    pub(super) const fn fresh(plan: &WatcherPlan) -> Self {
        Self { state: plan.table.start.0 as u32, lookahead: Lookahead::EMPTY }
    }
}

shared!(
    /// Gives the rule that hits at this byte, or a number that is no rule.
    pub fn push<P: Policy>(plan: &WatcherPlan, progress: &mut Progress, byte: u8) -> usize {
        if plan.table.letters.are_chars() {
            return plan.read_chars::<P>(progress, &mut &[byte][..]);
        }
        plan.step::<P>(&mut progress.state, plan.table.letters.of_byte(byte)).unwrap_or(NO_HIT)
    }
);

shared!(
    /// As [`push`] for each byte of `chunk` up to the first hit. It leaves the rest there.
    pub fn feed<P: Policy>(
        plan: &WatcherPlan,
        progress: &mut Progress,
        chunk: &mut &[u8],
    ) -> usize {
        if plan.table.letters.are_chars() {
            return plan.read_chars::<P>(progress, chunk);
        }
        let (mut state, mut bytes) = (progress.state, chunk.iter());
        let hit = loop {
            let Some(&byte) = bytes.next() else { break NO_HIT };
            if let Some(rule) = plan.step::<P>(&mut state, plan.table.letters.of_byte(byte)) {
                break rule;
            }
        };
        (progress.state, *chunk) = (state, bytes.as_slice());
        hit
    }
);

impl WatcherPlan {
    #[cfg_attr(optimized, inline(always))]
    fn read_chars<P: Policy>(&self, progress: &mut Progress, chunk: &mut &[u8]) -> usize {
        let Progress { state, lookahead } = progress;
        while let Some(letter) = lookahead.peek(chunk, false) {
            let Some((class, _)) = self.table.letters.at::<P>(letter.bytes(), 0) else { break };
            lookahead.take(letter, chunk);
            if let Some(rule) = self.step::<P>(state, class) {
                return rule;
            }
        }
        NO_HIT
    }

    /// Takes a step, and after a hit starts afresh.
    #[inline(always)]
    fn step<P: Policy>(&self, state: &mut u32, class: Class) -> Option<usize> {
        let (transitions, from) = (&self.table.transitions, State(*state as usize));
        let (next, hit) = match (transitions.compact::<P>(), &self.root) {
            (Some(compact), Some(root)) => {
                let program = transitions.cells.bytes;
                let next = match compact.follow(program, from, class.0 as u8) {
                    Some(next) => next,
                    None if !transitions.is_live(from) => from,
                    None => {
                        let index = class.0.wrapping_sub(root.first.into());
                        State(root.targets.get_or(index, root.other.0))
                    }
                };
                (next, compact.label(program, next))
            }
            _ => {
                let next = transitions.step_dense(from, class);
                let index = next.0.wrapping_sub(self.first_hit.0);
                (next, (index < self.rules.len()).then(|| self.rules.get(index)))
            }
        };
        *state = if hit.is_some() { self.table.start.0 } else { next.0 } as u32;
        hit
    }
}
