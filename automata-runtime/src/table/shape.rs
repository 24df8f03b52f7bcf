//! Lets all plans share a few copies of a loop, each nearly as fast as one that is made for a plan.
//!
//! The `SHAPE` of a copy is the width of the cells that it reads, with a plain map of letters.

use crate::layout::{Cells, Class, Grid, Letters, State};

/// The shape that assumes nothing. It is the fast one too where the plan is a constant.
pub(crate) const AS_PLANNED: usize = 0;

/// For a plan that is a constant in a program with many: as planned, but with calls for what is rare.
pub(crate) const SLIM: usize = 3;

/// The shape of the fastest copy that can read these.
#[inline(always)]
pub(crate) const fn shape_of(letters: &Letters, grid: &Grid) -> usize {
    if letters.is_plain() { grid.cells.width } else { AS_PLANNED }
}

/// Calls the copy of a function that suits some letters and a grid.
macro_rules! by_shape {
    ($letters:expr, $grid:expr, $function:ident $arguments:tt) => {
        match $crate::table::shape_of(&$letters, &$grid) {
            1 => $function::<1> $arguments,
            2 => $function::<2> $arguments,
            _ => $function::<{ $crate::table::AS_PLANNED }> $arguments,
        }
    };
}
pub(crate) use by_shape;

impl Grid {
    /// The same as `step`.
    #[inline(always)]
    pub(crate) const fn step_any<const SHAPE: usize>(&self, state: State, class: Class) -> State {
        if SHAPE == AS_PLANNED || self.is_live(state) {
            self.step_in::<SHAPE>(state, class)
        } else {
            state
        }
    }

    /// The same as `step`, from a state that is live.
    #[inline(always)]
    pub(crate) const fn step_in<const SHAPE: usize>(&self, state: State, class: Class) -> State {
        if SHAPE == AS_PLANNED || SHAPE == SLIM {
            return self.step(state, class);
        }
        let Some((_, bytes)) = self.cells.bytes.split_at_checked(class.0 * self.states * SHAPE)
        else {
            return self.dead();
        };
        State(Cells { width: SHAPE, bytes }.get_or(state.0, self.states))
    }
}
