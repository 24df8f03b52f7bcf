//! Arrays on the stack whose size a plan gives.

/// Defines a function that calls `$work` with one more argument: at least so many words, all 0.
///
/// Each size has a function of its own, so only the one in use takes any stack. Where the number
/// of words is a constant, only that one is linked.
macro_rules! with_scratch {
    ([$($constness:tt)?] fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty = $work:path) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        $($constness)? fn $name(words: usize, $($argument: $type),*) -> $output {
            #[inline(never)]
            $($constness)? fn sized<const WORDS: usize>(($($argument,)*): ($($type,)*)) -> $output {
                $work($($argument,)* &mut [0; WORDS])
            }
            let size = automata_layout::simulation::scratch_size(words as u32);
            let arguments = ($($argument,)*);
            with_scratch!(sized(arguments), size, 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21)
        }
    };
    ($sized:ident($arguments:ident), $size:ident, $($shift:literal)*) => {
        match $size {
            $(size if size == 2 << $shift => $sized::<{ $crate::search::scratch::fit(2 << $shift) }>($arguments),
            size if size == 3 << $shift => $sized::<{ $crate::search::scratch::fit(3 << $shift) }>($arguments),)*
            _ => $sized::<0>($arguments),
        }
    };
}
pub(super) use with_scratch;

/// An array that a 16-bit target cannot hold fails the build even if it is never used.
pub(super) const fn fit(words: u32) -> usize {
    if words as u64 <= usize::MAX as u64 / 8 { words as usize } else { 0 }
}
