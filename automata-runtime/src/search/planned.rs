//! The entry points of one `regex!`. As methods they are checked once, where closures would be for each call.

use super::regex::{Haystack, Iteration, Names, Regex};
use super::{Found, Resolve, Search, Sought, Span};
use crate::layout::RegexPlan;
use crate::table::DeadEnds;

/// An expansion implements this for a type of its own. The numbers are those of the registers that capturing
/// takes, and that a search does.
pub trait Planned<const REGISTERS: usize, const CHECK_REGISTERS: usize> {
    /// What finds a match.
    type Search: Search + 'static;
    /// What finds its groups.
    type Resolver: Resolve + 'static;
    /// The tables.
    const PLAN: &'static RegexPlan;
    /// It is made of the plan.
    const SEARCH: &'static Self::Search;
    /// So is this.
    const RESOLVER: &'static Self::Resolver;

    #[doc(hidden)]
    fn is_match(haystack: &[u8], from: usize) -> bool {
        let Some(from) = Self::SEARCH.earliest_start(haystack, from) else { return false };
        Self::SEARCH.is_match(haystack, from, &mut [0; CHECK_REGISTERS])
    }

    #[doc(hidden)]
    fn find(haystack: &[u8], from: usize) -> Option<Span> {
        let from = Self::SEARCH.earliest_start(haystack, from)?;
        Found::span_of(Self::SEARCH.find(haystack, from, &mut [0; CHECK_REGISTERS]))
    }

    #[doc(hidden)]
    fn find_near(haystack: &[u8], from: usize) -> Option<Found> {
        Found::of_span(Self::find(haystack, from))
    }

    #[doc(hidden)]
    fn find_far(haystack: &[u8], from: usize) -> Option<Found> {
        let from = Self::SEARCH.earliest_start(haystack, from)?;
        Self::SEARCH.find(haystack, from, &mut [0; CHECK_REGISTERS])
    }

    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    fn find_again(haystack: &[u8], from: usize, dead_ends: &mut DeadEnds) -> Option<Span> {
        Self::SEARCH.find_again(haystack, from, dead_ends)
    }

    #[doc(hidden)]
    fn captures(haystack: &[u8], sought: Sought, groups: &mut [Span]) -> Option<Span> {
        let span = Self::PLAN.candidate(Self::find, haystack, sought)?;
        Self::RESOLVER.resolve_with::<REGISTERS>(haystack, span, groups).then_some(span)
    }
}

/// `overshoots` is whether a search can read any distance past its match.
pub const fn regex<
    P: Planned<REGISTERS, CHECK_REGISTERS>,
    const REGISTERS: usize,
    const CHECK_REGISTERS: usize,
    const GROUPS: usize,
    H: Haystack + ?Sized,
>(
    _: &P,
    source: &'static str,
    names: Names,
    overshoots: bool,
) -> Regex<GROUPS, H> {
    let iteration = match overshoots {
        true => Iteration::new(P::find_far, Some(P::find_again)),
        false => Iteration::new(P::find_near, None),
    };
    P::PLAN.matcher(source, names, P::is_match, P::find, iteration, P::captures)
}
