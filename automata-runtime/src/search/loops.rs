//! The loops of a search as all plans share them: one copy for each shape, compiled with this crate.

use super::scan_table::Until;
use super::{Found, Span};
use crate::layout::{EachStart, Forward, ScanTable, SearchAlphabet, TaggedDfa};
use crate::table::{AS_PLANNED, DeadEnds, shape_of};

/// Declares a function that calls the copy of its body for the shape of some letters and a grid.
///
/// Where the plan is a constant, so is the choice. The copies are not generic, or each user would compile them.
macro_rules! shared {
    ($(
        $(#[$doc:meta])*
        $($constness:ident)? [$letters:expr, $grid:expr] fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block
    )*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub(super) $($constness)? fn $name($($argument: $type),*) -> $output {
            #[inline(always)]
            $($constness)? fn in_shape<const SHAPE: usize>($($argument: $type),*) -> $output $body
            #[inline(never)]
            $($constness)? fn narrow($($argument: $type),*) -> $output { in_shape::<1>($($argument),*) }
            #[inline(never)]
            $($constness)? fn wide($($argument: $type),*) -> $output { in_shape::<2>($($argument),*) }
            #[inline(never)]
            $($constness)? fn any($($argument: $type),*) -> $output { in_shape::<AS_PLANNED>($($argument),*) }
            match shape_of(&$letters, &$grid) {
                1 => narrow($($argument),*),
                2 => wide($($argument),*),
                _ => any($($argument),*),
            }
        }
    )*};
}

shared! {
    /// From where the scan was last idle to the first end of a match, or unset.
    [alphabet.letters, forward.table.grid]
    fn first_end(forward: &Forward, alphabet: &SearchAlphabet, haystack: &[u8], from: usize) -> Span {
        Span::or_unset(Found::span_of(forward.find::<SHAPE>(alphabet, haystack, from, Until::AnyMatch)))
    }

    [alphabet.letters, table.grid]
    fn beside_one_dead_end(table: &ScanTable, alphabet: &SearchAlphabet, haystack: &[u8], dead_ends: &mut DeadEnds) -> Span {
        Span::or_unset(Found::span_of(table.walk_beside::<SHAPE, 1>(dead_ends, alphabet, haystack)))
    }

    [alphabet.letters, forward.table.grid]
    fn find_again(forward: &Forward, alphabet: &SearchAlphabet, haystack: &[u8], from: usize, dead_ends: &mut DeadEnds) -> Span {
        Span::or_unset(Found::span_of(forward.find_again::<SHAPE>(alphabet, haystack, from, dead_ends)))
    }

    [alphabet.letters, table.grid]
    fn walk_forward(table: &ScanTable, alphabet: &SearchAlphabet, haystack: &[u8], from: usize, until: Until) -> Option<Found> {
        table.walk_forward::<SHAPE>(alphabet, haystack, from, until)
    }

    const [alphabet.letters, table.grid]
    fn walk_backward(table: &ScanTable, alphabet: &SearchAlphabet, haystack: &[u8], from: usize, end: usize) -> Option<usize> {
        table.walk_backward::<SHAPE>(alphabet, haystack, from, end, Until::PreferredMatch)
    }

    [alphabet.letters, table.grid]
    fn stays_idle(table: &ScanTable, alphabet: &SearchAlphabet, haystack: &[u8], first: usize, last: usize) -> bool {
        table.stays_idle::<SHAPE>(alphabet, haystack, first, last)
    }

    [alphabet.letters, starts.anchored.grid]
    fn try_each_start(starts: &EachStart, alphabet: &SearchAlphabet, haystack: &[u8], from: usize) -> Option<Found> {
        starts.find::<SHAPE>(alphabet, haystack, from)
    }

    [alphabet.letters, dfa.grid]
    fn resolve(dfa: &TaggedDfa, alphabet: &SearchAlphabet, haystack: &[u8], span: Span, registers: &mut [usize]) -> bool {
        dfa.resolve::<SHAPE>(alphabet, haystack, span, registers)
    }
}
