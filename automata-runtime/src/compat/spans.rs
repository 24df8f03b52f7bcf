//! The spans of up to 32 groups in the room of 8. A `Captures` is moved several times on its way to the
//! caller, and with room for all, that took as long as a short search.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

use automata_layout::compat::MAX_GROUPS;

use super::Regex;
use crate::search::Span;
use crate::search::api::{GroupFinder, Sought};
use crate::{Haystack, Match};

const FEW_GROUPS: usize = 8;
/// An offset in a group that took no part.
const NOWHERE: u16 = u16::MAX;

#[derive(Clone)]
pub(super) enum Spans<'h> {
    Few([Span; FEW_GROUPS]),
    /// Offsets from the start of the match, four to a word. With narrower cells, the optimizer would move
    /// every variant in pieces of that size.
    Short([u64; MAX_GROUPS / 2]),
    /// The match is too long for those, so its groups are worked out whenever they are read. It is here with all
    /// that its assertions see.
    Long(GroupFinder, Match<'h, [u8]>),
    #[cfg(feature = "alloc")]
    Many(Box<[Span]>),
}

impl<'h> Spans<'h> {
    #[inline(always)]
    pub(super) fn search<H: Haystack + ?Sized>(
        regex: &Regex<H>,
        haystack: &'h H,
        sought: Sought<'_>,
    ) -> Option<(Match<'h, H>, Self)> {
        let mut few = [Span::UNSET; FEW_GROUPS];
        if let Some(spans) = few.get_mut(..regex.groups) {
            return Some((
                regex.inner.group_finder().fill(haystack, sought, spans)?,
                Self::Few(few),
            ));
        }
        // Most searches fail, and need not clear room for many groups.
        let candidate = regex.inner.candidate(haystack, sought)?;
        Self::beyond_few(regex.inner.group_finder(), regex.groups, haystack, candidate)
    }

    /// Gives the text of a match in a window, and the spans in that text.
    pub(super) fn within<H: Haystack + ?Sized>(
        finder: GroupFinder,
        groups: usize,
        window: &'h [u8],
        span: Span,
    ) -> (Match<'h, H>, Self) {
        let mut few = [Span::UNSET; FEW_GROUPS];
        if let Some(spans) = few.get_mut(..groups) {
            return (finder.fill_within(window, span, spans), Self::Few(few));
        }
        let spans = match Self::beyond_few(finder, groups, window, Sought::Known(span)) {
            #[cfg(feature = "alloc")]
            Some((_, Self::Many(spans))) => {
                Self::Many(spans.iter().map(|group| group.counted_from(span.start)).collect())
            }
            Some((_, spans)) => spans,
            None => Self::Few(few),
        };
        (Match::within(window, span), spans)
    }

    /// Without a heap, the macro refuses more than `MAX_GROUPS`.
    fn beyond_few<H: Haystack + ?Sized>(
        finder: GroupFinder,
        groups: usize,
        haystack: &'h H,
        candidate: Sought<'_>,
    ) -> Option<(Match<'h, H>, Self)> {
        #[cfg(feature = "alloc")]
        if groups > MAX_GROUPS {
            let mut spans = vec![Span::UNSET; groups];
            return Some((finder.fill(haystack, candidate, &mut spans)?, Self::Many(spans.into())));
        }
        let mut all = [Span::UNSET; MAX_GROUPS];
        let whole = finder.fill(haystack, candidate, all.get_mut(..groups)?)?;
        if whole.len() >= usize::from(NOWHERE) {
            return Some((whole, Self::Long(finder, Match::new(haystack.as_ref(), whole.span))));
        }
        let offset = |at: usize| at.wrapping_sub(whole.start()).min(NOWHERE.into()) as u64;
        let mut offsets = [u64::MAX; MAX_GROUPS / 2];
        for (word, two) in offsets.iter_mut().zip(all.chunks_exact(2)).take(groups.div_ceil(2)) {
            *word = two
                .iter()
                .rfold(0, |word, span| word << 32 | offset(span.end) << 16 | offset(span.start));
        }
        Some((whole, Self::Short(offsets)))
    }

    /// That of the group at `index`, counted from 0, among so many `groups`.
    #[inline]
    pub(super) fn get<H: Haystack + ?Sized>(
        &self,
        index: usize,
        groups: usize,
        whole: Match<'_, H>,
    ) -> Option<Span> {
        match self {
            Self::Few(spans) => spans.get(index)?.if_set(),
            Self::Short(offsets) => {
                let ends = offsets.get(index / 2)? >> (index % 2 * 32);
                let at = |offset: u16| whole.start() + usize::from(offset);
                let (start, end) = (ends as u16, (ends >> 16) as u16);
                (end != NOWHERE).then(|| Span { start: at(start), end: at(end) })
            }
            Self::Long(finder, seen) => Some(
                Self::work_out(*finder, index, groups, *seen)?
                    .counted_from(seen.start() - whole.start()),
            ),
            #[cfg(feature = "alloc")]
            Self::Many(spans) => spans.get(index)?.if_set(),
        }
    }

    #[cold]
    fn work_out(
        finder: GroupFinder,
        index: usize,
        groups: usize,
        whole: Match<'_, [u8]>,
    ) -> Option<Span> {
        let mut all = [Span::UNSET; MAX_GROUPS];
        finder.fill(whole.haystack, Sought::Known(whole.span), all.get_mut(..groups)?)?;
        all.get(index)?.if_set()
    }
}
