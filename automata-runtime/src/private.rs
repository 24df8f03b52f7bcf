//! What expansions need. Not a public API: it changes with every release.
//!
//! An expansion reads its plan into a `const`, names a policy, and gives each entry point a function.

pub use core::compile_error;
pub use core::convert::identity;
pub use core::option::Option::{self, None, Some};

pub use self::target::expand;
pub use crate::__compat_needs_heap as needs_heap;
pub use crate::compat::search::uncounted;
pub use crate::layout::{
    ArmsPlan, DfaPlan, GroupPlan, LexerPlan, NfaPlan, Reader, RegexPlan, SearchPlan, SetPlan,
    Tried, WatcherPlan,
};
pub use crate::lexing::{Lexeme, LexerEngine, LexerParts, NextFn, ResumeFn, entry as lexing};
pub use crate::membership::{PlainDfa, Streamer, longest_prefix, streaming};
pub use crate::mistakes::Pattern;
pub use crate::policy::{Fast, Hosted, Policy, Shared, Small};
pub use crate::search::Words;
pub use crate::search::api::entry::{Planned, RegexEngine};
pub use crate::search::api::set::{PlannedSet, SetEngine};
pub use crate::watching::{WatcherEngine, WatcherParts, entry as watching};

/// For `regex_match!`.
pub mod arms {
    pub use crate::arms::*;
}

/// The maps of `\d`, `\w` and `\s`. A program has only those that its plans name.
#[allow(missing_docs)]
pub mod common {
    automata_macro::common_tables!();
}

/// A table, under a name that the user's crate cannot shadow.
pub type Table<const N: usize> = [u8; N];
/// Words on the stack.
pub type Stack<const N: usize> = [usize; N];
/// The number of an arm.
pub type Number = usize;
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

#[cfg(target_os = "uefi")]
mod target {
    #[cfg(target_pointer_width = "64")]
    pub use automata_macro::expand_for_uefi as expand;
    #[cfg(target_pointer_width = "32")]
    pub use automata_macro::expand_for_uefi_32 as expand;
}

#[cfg(not(any(
    target_os = "none",
    target_os = "espidf",
    target_os = "nuttx",
    target_os = "uefi"
)))]
mod target {
    #[cfg(target_pointer_width = "16")]
    pub use automata_macro::expand_for_16_bit as expand;
    #[cfg(target_pointer_width = "64")]
    pub use automata_macro::expand_for_hosted as expand;
    #[cfg(target_pointer_width = "32")]
    pub use automata_macro::expand_for_hosted_32 as expand;
}
