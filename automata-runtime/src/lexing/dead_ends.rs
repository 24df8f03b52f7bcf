//! What keeps lexing linear.
//!
//! A walk that reads far past its token has proved that its states there lead to no further one. Such a *dead end*
//! moves on beside the later walks, each of which stops when it meets one. The compiler says how many are needed.

use crate::layout::{Class, LexerPlan, State};
use crate::policy::HAS_ROOM_FOR_COPIES;

const FEW: usize = 8;
pub(super) const MAX_DEAD_ENDS: usize =
    if HAS_ROOM_FOR_COPIES { automata_layout::lexing::MAX_DEAD_ENDS } else { FEW };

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
        dead_ends: &mut [DeadEnd],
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
        dead_ends: &mut [DeadEnd],
        state: State,
        until: usize,
    ) -> Option<usize> {
        let (place, _) =
            self.in_use(dead_ends).enumerate().min_by_key(|(_, dead_end)| dead_end.until)?;
        let old = dead_ends.get_mut(place).filter(|old| old.until < until)?;
        *old = DeadEnd { state: state.0 as u32, outcome: 0, until };
        Some(place)
    }

    /// Lets a walk move a copy of them. Most lexers have few, which take no call of `memcpy`.
    #[inline(always)]
    pub(super) fn with_copy<T>(
        &self,
        dead_ends: Option<&DeadEnds>,
        walk: impl FnOnce(Option<&mut [DeadEnd]>) -> T,
    ) -> T {
        let (mut few, mut all);
        walk(match dead_ends {
            None => None,
            Some(dead_ends) if self.dead_ends.min(MAX_DEAD_ENDS) > FEW => {
                all = *dead_ends;
                Some(&mut all)
            }
            Some(dead_ends) => {
                few = [DeadEnd::NONE; FEW];
                self.in_use(&mut few).zip(dead_ends).for_each(|(copy, known)| *copy = *known);
                Some(&mut few)
            }
        })
    }

    #[inline(always)]
    pub(super) fn in_use<'a>(
        &self,
        dead_ends: &'a mut [DeadEnd],
    ) -> core::slice::IterMut<'a, DeadEnd> {
        let len = self.dead_ends.min(dead_ends.len());
        dead_ends[..len].iter_mut()
    }
}
