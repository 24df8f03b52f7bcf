//! What expansions need. Not a public API: it changes with every release.
//!
//! An expansion reads its plan into a `const`, and gives each entry point of the plan a function.
//! The optimizer then sees every parameter as a constant, and leaves only the kernel in use. On a host,
//! where builds have many patterns and size matters less, all but the hot loop is shared.

pub use core::compile_error;
pub use core::convert::identity;
pub use core::option::Option::{None, Some};

pub use self::target::expand;
pub use crate::__compat_needs_heap as needs_heap;
pub use crate::compat::search::uncounted;
pub use crate::layout::{DfaPlan, LexerPlan, Member, Reader, RegexPlan, SetPlan};
pub use crate::lexing::{Lexeme, LexerEngine, NextFn, ResumeFn};
pub use crate::membership::Streamer;
pub use crate::mistakes::Pattern;
pub use crate::search::planned::{Planned, regex};
pub use crate::search::regex::{FindFn, Iteration};
pub use crate::search::set::SetEngine;
pub use crate::search::shared::{DfaSearch, Fallback, TaggedGroups, WholeGroups};
pub use crate::search::{Found, Resolve, Search, Span, Wanted};

/// The maps of `\d`, `\w` and `\s`. A program has only those that its plans name.
#[allow(missing_docs)]
pub mod common {
    automata_macro::common_tables!();
}

/// A table, under a name that the user's crate cannot shadow.
pub type Table<const N: usize> = [u8; N];
/// All tables of a plan.
pub type Tables = &'static [&'static [u8]];
/// The haystack of a pattern of text.
pub type Text = str;
/// The haystack of a pattern of bytes.
pub type Bytes = [u8];

/// ESP-IDF and NuttX have the flash and the stacks of bare metal.
#[cfg(any(target_os = "none", target_os = "espidf", target_os = "nuttx"))]
mod target {
    #[cfg(target_pointer_width = "16")]
    pub use automata_macro::expand_for_16_bit as expand;
    #[cfg(target_pointer_width = "32")]
    pub use automata_macro::expand_for_bare_metal as expand;
    #[cfg(target_pointer_width = "64")]
    pub use automata_macro::expand_for_bare_metal_64 as expand;
}

#[cfg(not(any(target_os = "none", target_os = "espidf", target_os = "nuttx")))]
mod target {
    #[cfg(target_pointer_width = "16")]
    pub use automata_macro::expand_for_16_bit as expand;
    #[cfg(target_pointer_width = "64")]
    pub use automata_macro::expand_for_hosted as expand;
    #[cfg(target_pointer_width = "32")]
    pub use automata_macro::expand_for_hosted_32 as expand;
}
