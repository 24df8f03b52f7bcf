//! A set whose number of patterns is a value.

use core::fmt;
use core::marker::PhantomData;

use automata_layout::compat::MAX_PATTERNS;

use super::slots::Slots;
use crate::Haystack;
use crate::forward::forward_iterator;
use crate::search::api::set::{Indices, SetEngine};

type Matched = Slots<bool, 32, MAX_PATTERNS>;

/// Patterns that are looked for together in text. See [`RegexSetOf`] for its methods.
// A default for the parameter would not help `RegexSet::empty()` to infer it.
pub type RegexSet = RegexSetOf<str>;

/// Any number of patterns that search `str` or `[u8]`, made by [`compat::regex_set!`](super::regex_set!).
///
/// ```
/// use automata_runtime::compat::{RegexSet, regex_set};
///
/// static SET: RegexSet = regex_set!(["a+", "b", "^c"]);
/// assert!(SET.is_match("bc") && !SET.is_match_at("bc", 1));
///
/// let found = SET.matches("abc");
/// assert!(found.matched(0) && found.iter().eq([0, 1]));
/// ```
pub struct RegexSetOf<H: Haystack + ?Sized> {
    patterns: &'static [&'static str],
    engine: SetEngine,
    haystack: PhantomData<fn(&H)>,
}

impl SetEngine {
    /// `patterns` are those of its plan.
    pub const fn uncounted<H: Haystack + ?Sized>(
        self,
        patterns: &'static [&'static str],
    ) -> RegexSetOf<H> {
        RegexSetOf { patterns, engine: self, haystack: PhantomData }
    }
}

impl<H: Haystack + ?Sized> RegexSetOf<H> {
    /// Whether any pattern occurs.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether any occurs at or after `start`. Assertions still see what comes before it.
    #[inline(always)]
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        (self.engine.is_match)(haystack.as_ref(), start)
    }

    /// The patterns that occur.
    #[inline(always)]
    #[must_use]
    pub fn matches(&self, haystack: &H) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// Those that occur at or after `start`.
    #[inline(always)]
    #[must_use]
    pub fn matches_at(&self, haystack: &H, start: usize) -> SetMatches {
        let mut matched = Matched::new(self.len(), false);
        (self.engine.matches)(haystack.as_ref(), start, matched.as_mut());
        SetMatches(matched)
    }

    /// As [`crate::RegexSet::first_match`].
    #[inline(always)]
    #[must_use]
    pub fn first_match(&self, haystack: &H) -> Option<usize> {
        (self.engine.first_match)(haystack.as_ref())
    }

    /// The set of no patterns, which matches nothing.
    #[must_use]
    pub const fn empty() -> Self {
        SetEngine {
            table_bytes: 0,
            is_match: |_, _| false,
            first_match: |_| None,
            matches: |_, _, _| {},
        }
        .uncounted(&[])
    }

    /// The patterns, as `&str` where the `regex` crate has `String`.
    #[must_use]
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.patterns
    }

    /// The number of patterns.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Whether there are no patterns.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.patterns.is_empty()
    }

    /// The size of the tables in this build.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.engine.table_bytes
    }
}

impl<H: Haystack + ?Sized> Default for RegexSetOf<H> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<H: Haystack + ?Sized> Clone for RegexSetOf<H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for RegexSetOf<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns).finish()
    }
}

/// The patterns of a [`RegexSet`] that occur in a haystack.
#[derive(Clone)]
pub struct SetMatches(Matched);

#[allow(clippy::len_without_is_empty, reason = "`is_empty` would be read as `!matched_any`")]
impl SetMatches {
    /// Whether the pattern at `index` occurs.
    ///
    /// # Panics
    ///
    /// If there is no such pattern.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn matched(&self, index: usize) -> bool {
        self.0.as_ref()[index]
    }

    /// Whether any pattern occurs.
    #[inline]
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.0.as_ref().contains(&true)
    }

    /// Whether every pattern occurs.
    #[inline]
    #[must_use]
    pub fn matched_all(&self) -> bool {
        !self.0.as_ref().contains(&false)
    }

    /// The number of patterns in the set, whether they occur or not.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.as_ref().len()
    }

    /// The indices of the patterns that occur, in rising order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(Indices { unread: 0..self.len(), matched: self.0.as_ref() })
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_list().entries(self).finish()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter(Indices { unread: 0..self.len(), matched: self.0 })
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetMatchesIter<'a>(Indices<&'a [bool]>);

forward_iterator!([] SetMatchesIter<'_> => usize, DoubleEndedIterator);

/// The indices of the patterns that occur, from [`SetMatches`] that it owns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetMatchesIntoIter(Indices<Matched>);

forward_iterator!([] SetMatchesIntoIter => usize, DoubleEndedIterator);
