//! Searches of input that arrives in pieces.

use super::{Captures, Regex};
use crate::search::Span;
use crate::search::api::{FindsGroups, GroupFinder};
use crate::{Buffer, BufferedSearch, Haystack, Searcher};

/// What finds the groups of a `Regex`, with their counts.
#[derive(Clone, Copy)]
pub struct CountedFinder {
    pub(super) finder: GroupFinder,
    pub(super) groups: usize,
    pub(super) groups_per_match: Option<usize>,
}

impl<H: Haystack + ?Sized> FindsGroups for Regex<H> {
    type Finder = CountedFinder;
}

impl<H: Haystack + ?Sized> Searcher for Regex<H> {
    type Haystack = H;
    type Captures<'h> = Captures<'h, H>;

    #[inline]
    fn captures_within(finder: CountedFinder, window: &[u8], span: Span) -> Captures<'_, H> {
        Captures::within(finder, window, span)
    }
}

impl<H: Haystack + ?Sized> Regex<H> {
    /// As [`crate::Regex::buffered`].
    ///
    /// ```
    /// let mut search = automata_runtime::compat::regex!(r"(\w+)=(\d+);").buffered([0; 32]);
    /// assert!(search.next(&mut &b"baud=96"[..]).is_none());
    /// assert_eq!(&search.next(&mut &b"00;"[..]).unwrap().unwrap().captures()[2], "9600");
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn buffered<B: Buffer>(&self, buffer: B) -> BufferedSearch<Self, B> {
        self.inner.buffered_as(self.counted_finder(), buffer)
    }

    /// As [`crate::Regex::search_reader`].
    ///
    /// ```
    /// let mut out = Vec::new();
    /// automata_runtime::compat::regex!(r"(\d)\d+").search_reader(&b"pin 1234"[..]).replace_all("$1*", &mut out)?;
    /// assert_eq!(out, b"pin 1*");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn search_reader<I: std::io::Read>(&self, reader: I) -> crate::ReaderSearch<Self, I> {
        self.inner.search_reader_as(self.counted_finder(), reader)
    }

    /// As [`crate::Regex::max_match_len`].
    #[inline(always)]
    #[must_use]
    pub const fn max_match_len(&self) -> Option<usize> {
        self.inner.max_match_len()
    }

    #[inline(always)]
    const fn counted_finder(&self) -> CountedFinder {
        let Self { ref inner, groups, groups_per_match } = *self;
        CountedFinder { finder: inner.group_finder(), groups, groups_per_match }
    }
}
