//! Runs the engines that a plan names. No other layer looks at a strategy.
//!
//! A dispatcher is generic over `LINKED`, the set of [`Engine`](automata_layout::search::Engine)s of its
//! plans. The arms for all others are never compiled, whatever the optimizer does.

pub(super) mod batch;
mod candidates;
mod filter;
pub(super) mod groups;
pub(super) mod pieces;
mod reach;
pub(super) mod reference;
pub(super) mod search;
pub(super) mod set;
mod start;
mod tried;
mod tries;
mod usual;
pub(super) mod waiting;

/// An array of words on the stack, whose length the compiler has worked out.
pub trait Words: AsMut<[usize]> {
    /// Makes one with `word` in every place.
    fn filled(word: usize) -> Self;
}

impl<const N: usize> Words for [usize; N] {
    #[inline(always)]
    fn filled(word: usize) -> Self {
        [word; N]
    }
}

/// Whether `LINKED` has an engine, or the arm of a dispatcher for one.
macro_rules! linked {
    ($engine:ident) => {
        const { automata_layout::search::Engine::$engine.is_in(LINKED) }
    };
    ($engine:ident, $arm:expr) => {
        if linked!($engine) { $arm } else { unreachable!() }
    };
}

use linked;
