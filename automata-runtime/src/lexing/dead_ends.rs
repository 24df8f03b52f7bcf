//! What keeps lexing linear.
//!
//! A walk that reads far past its token has proved that its states there lead to no further one. Such a *dead end*
//! moves on beside the later walks, each of which stops when it meets one. The compiler says how many are needed.

use crate::layout::{Class, LexerPlan, State};
use crate::policy::HAS_ROOM_FOR_COPIES;

pub(super) const MAX_DEAD_ENDS: usize =
    if HAS_ROOM_FOR_COPIES { automata_layout::lexing::MAX_DEAD_ENDS } else { 8 };

#[derive(Clone, Copy, Debug)]
pub(super) struct DeadEnd {
    state: u32,
    /// A look-ahead that is yet to succeed on its way, or 0.
    pub(super) outcome: u32,
    /// How far its walk read. From there on it is of no use.
    pub(super) until: usize,
}

/// All are at one position.
pub(super) type DeadEnds = [DeadEnd; MAX_DEAD_ENDS];

impl DeadEnd {
    pub(super) const NONE: Self = Self { state: 0, outcome: 0, until: 0 };
}

impl LexerPlan {
    /// Moves the dead ends past the letter at `at`, and gives the outcome of one that is then in `state`.
    #[inline(always)]
    pub(super) fn step_beside(
        &self,
        dead_ends: &mut DeadEnds,
        class: Class,
        at: usize,
        state: State,
    ) -> Option<u32> {
        let mut met = None;
        for dead_end in self.in_use(dead_ends).filter(|dead_end| at < dead_end.until) {
            let next = self.step(State(dead_end.state as usize), class);
            dead_end.state = next.0 as u32;
            if self.outcome_in(next) == Some(dead_end.outcome) {
                dead_end.outcome = 0;
            }
            met = met.or((next == state).then_some(dead_end.outcome));
        }
        met
    }

    /// Adds a walk that was in `state` at the position of the others, and gives its place. Those stay that reach furthest.
    #[inline(always)]
    pub(super) fn add(
        &self,
        dead_ends: &mut DeadEnds,
        state: State,
        until: usize,
    ) -> Option<usize> {
        let (place, _) =
            self.in_use(dead_ends).enumerate().min_by_key(|(_, dead_end)| dead_end.until)?;
        let old = dead_ends.get_mut(place).filter(|old| old.until < until)?;
        *old = DeadEnd { state: state.0 as u32, outcome: 0, until };
        Some(place)
    }

    /// Of those in use only, which takes no call of `memcpy`.
    #[inline(always)]
    pub(super) fn copy(&self, dead_ends: &DeadEnds) -> DeadEnds {
        let mut copy = [DeadEnd::NONE; MAX_DEAD_ENDS];
        self.in_use(&mut copy).zip(dead_ends).for_each(|(copy, dead_end)| *copy = *dead_end);
        copy
    }

    #[inline(always)]
    pub(super) fn in_use<'a>(
        &self,
        dead_ends: &'a mut DeadEnds,
    ) -> core::slice::IterMut<'a, DeadEnd> {
        dead_ends[..self.dead_ends.min(MAX_DEAD_ENDS)].iter_mut()
    }
}
