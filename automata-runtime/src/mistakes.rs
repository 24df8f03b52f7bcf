//! Makes rustc name the fix for mistakes that users of other crates are likely to make.
//!
//! A function that is missing on purpose is there, hidden, under a bound that nothing meets. A doc alias
//! would say less, and some versions of rustc do not see those of another crate.

use core::marker::PhantomData;

use crate::{Dfa, Haystack, Regex, RegexSet, compat};

/// Without `for<'a>`, rustc would object to a bound here and not at the call.
macro_rules! hidden {
    ($([$($generics:tt)*] $owner:ty $(: $bound:ident)?),* => $functions:tt) => {$(
        #[doc(hidden)]
        impl<$($generics)*> $owner $(where for<'a> Self: $bound<'a>)? $functions
    )*};
}

#[diagnostic::on_unimplemented(
    message = "a `Dfa` has no `is_match`, since it tests whole inputs and does not search",
    label = "call `accepts`, or make a `Regex` with `regex!` to find a match inside the input"
)]
pub trait Searches<'a> {}

hidden!([] Dfa: Searches => { pub fn is_match(&self) {} });

#[diagnostic::on_unimplemented(
    message = "there is no `new`, since patterns are compiled while Rust compiles",
    label = "call the macro with a literal: `regex!` or `regex_set!`",
    note = "it gives the value itself, so a `static` needs no `unwrap` and no `LazyLock`",
    note = "a pattern that is known only at run time needs the `regex` crate"
)]
pub trait CompilesAtRunTime {}

hidden!(
    [const GROUPS: usize, H: Haystack + ?Sized] Regex<GROUPS, H>,
    [const N: usize] RegexSet<N>, [H: Haystack + ?Sized] compat::Regex<H>,
    [H: Haystack + ?Sized] compat::RegexSetOf<H>
    => {
        pub fn new<P: CompilesAtRunTime>(pattern: P) -> Result<Self, P> {
            Err(pattern)
        }
    }
);

#[cfg(not(feature = "alloc"))]
mod without_alloc {
    use crate::{Captures, Haystack, Regex, compat};

    #[diagnostic::on_unimplemented(
        message = "this method builds a string, which needs the `alloc` feature",
        label = "add `features = [\"alloc\"]` to the dependency on automata-runtime",
        note = "without a heap, `replace_all_into` and its kin on `automata_runtime::Regex` write to any `core::fmt::Write`"
    )]
    pub trait NeedsTheAllocFeature<'a> {}

    hidden!(
        [const GROUPS: usize, H: Haystack + ?Sized] Regex<GROUPS, H>: NeedsTheAllocFeature,
        [H: Haystack + ?Sized] compat::Regex<H>: NeedsTheAllocFeature
        => {
            pub fn replace(&self) {}
            pub fn replace_all(&self) {}
            pub fn replacen(&self) {}
        }
    );
    hidden!(
        [const GROUPS: usize, H: Haystack + ?Sized] Captures<'_, GROUPS, H>: NeedsTheAllocFeature,
        [H: Haystack + ?Sized] compat::Captures<'_, H>: NeedsTheAllocFeature
        => { pub fn expand(&self) {} }
    );
}

/// The type that a call of `regex!` has to have.
///
/// rustc would infer that from the bounds, and then report a bare mismatch with the user's type. So an
/// expansion first offers the unchecked value, in a branch that is never taken.
pub struct Pattern<const GROUPS: usize, H: ?Sized>(PhantomData<H>);

#[diagnostic::on_unimplemented(
    message = "this pattern is a `Regex<{REAL}>`, since the type counts its capture groups, but a `Regex<{DECLARED}>` is expected",
    label = "write `Regex<{REAL}>` as its type",
    note = "to do without the count, import `Regex` and `regex!` from `automata_runtime::compat`",
    note = "if the groups are never read, add `captures = false`, which makes it a plain `Regex`"
)]
pub trait GroupCount<const REAL: usize, const DECLARED: usize> {}

#[diagnostic::do_not_recommend]
impl<const GROUPS: usize> GroupCount<GROUPS, GROUPS> for () {}

#[diagnostic::on_unimplemented(
    message = "this pattern searches `{Self}`, but a `Regex` that searches `{Declared}` is expected",
    label = "a `b\"...\"` pattern or `bytes = true` gives a `bytes::Regex`, and any other a `Regex`"
)]
pub trait SameHaystack<Declared: ?Sized> {}

impl<H: ?Sized> SameHaystack<H> for H {}

impl<const REAL: usize, H: ?Sized> Pattern<REAL, H> {
    /// It has no bounds, so that the user's type is known before they are looked at.
    pub const fn beside<const DECLARED: usize, D: Haystack + ?Sized>(
        regex: Regex<DECLARED, D>,
    ) -> Unchecked<REAL, H, DECLARED, D> {
        Unchecked(regex, PhantomData)
    }
}

pub struct Unchecked<const REAL: usize, H: ?Sized, const DECLARED: usize, D: Haystack + ?Sized>(
    Regex<DECLARED, D>,
    PhantomData<H>,
);

impl<const REAL: usize, H: ?Sized, const DECLARED: usize, D: Haystack + ?Sized>
    Unchecked<REAL, H, DECLARED, D>
{
    pub const fn check(self) -> Regex<DECLARED, D>
    where
        (): GroupCount<REAL, DECLARED>,
        H: SameHaystack<D>,
    {
        self.0
    }
}
