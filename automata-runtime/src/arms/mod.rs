//! What the expansion of `regex_match!` calls.
//!
//! Each round leaves the ends of its groups in registers on the caller's stack, and gives the number of an arm.
//! That is done by a `program`, by generated `code`, or by a search. Then the arm converts its `fields`.

pub mod code;
pub mod fields;
mod program;
pub mod words;

pub use self::program::run;
use crate::search::Span;
use crate::search::api::Sought;
use crate::{Haystack, Regex};

/// Two registers: where a group starts, and where it ends.
pub type Ends = [usize; 2];

/// The ends of a group that has taken no part.
#[inline(always)]
pub const fn unset() -> Ends {
    [Span::NOWHERE, Span::NOWHERE]
}

/// What a round gives if none of its arms matches.
pub const NO_ARM: usize = usize::MAX;

/// Coerces the input, which may be a `&String` or a reference to an array.
#[inline(always)]
pub const fn input<H: Haystack + ?Sized>(input: &H) -> &H {
    input
}

/// A round of one arm, which a search runs.
#[inline(always)]
pub fn search<const GROUPS: usize, H: Haystack + ?Sized>(
    regex: &Regex<GROUPS, H>,
    input: &H,
    registers: &mut [Ends; GROUPS],
) -> usize {
    let is_match = if GROUPS == 0 {
        regex.is_match(input)
    } else {
        let mut spans = [Span::UNSET; GROUPS];
        let found = regex.group_finder().fill(input, Sought::FirstFrom(0), &mut spans);
        *registers = spans.map(|Span { start, end }| [start, end]);
        found.is_some()
    };
    if is_match { 0 } else { NO_ARM }
}

/// Stands for a `_` arm where the compiler has proved that the others take every input.
#[inline(always)]
pub fn covered() -> ! {
    debug_assert!(false, "no arm took an input that the arms cover");
    // A panic would bring its code into firmware.
    loop {
        core::hint::spin_loop();
    }
}
