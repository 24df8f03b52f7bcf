//! Which of several patterns occur in a haystack?

use core::fmt;
use core::ops::Range;

use crate::forward::forward_iterator;
use crate::layout::{SearchPlan, SetPlan};
use crate::policy::Policy;
use crate::search::Words;
use crate::search::meta::set::{self, Wanted};

/// `N` patterns that are looked for together, made by [`regex_set!`](crate::regex_set!).
///
/// The haystack is text or bytes. Without `bytes`, each byte of invalid UTF-8 in it is a letter that
/// nothing matches, and that assertions take for no part of a word.
///
/// ```
/// use automata_runtime::{RegexSet, regex_set};
///
/// static SET: RegexSet<3> = regex_set!(["a+", "b", "^c"]);
/// assert!(SET.is_match("bc"));
/// assert_eq!(SET.patterns()[2], "^c");
///
/// let found = SET.matches("abc");
/// assert!(found.matched(0) && !found.matched(2));
/// assert!(found.iter().eq([0, 1]));
/// ```
#[derive(Clone, Copy)]
pub struct RegexSet<const N: usize> {
    patterns: &'static [&'static str; N],
    engine: SetEngine,
}

/// An expansion of `regex_set!` implements this for a type of its own. `LINKED` are the engines of its plans.
pub trait PlannedSet<const LINKED: u32> {
    /// How its code is generated.
    type Policy: Policy;
    /// The bits of a filter.
    type Scratch: Words;

    /// The tables.
    fn plan() -> &'static SetPlan;
    /// The search for each rule of a filtered set.
    fn rules() -> &'static [SearchPlan];
}

/// The part of a `RegexSet` that does not depend on the number of its patterns.
#[derive(Clone, Copy)]
pub struct SetEngine {
    pub(crate) table_bytes: usize,
    pub(crate) is_match: fn(&[u8], usize) -> bool,
    pub(crate) first_match: fn(&[u8]) -> Option<usize>,
    pub(crate) matches: fn(&[u8], usize, &mut [bool]),
}

impl SetEngine {
    /// `plan` is that of `T`.
    pub const fn new<T: PlannedSet<LINKED>, const LINKED: u32>(_: &T, plan: &SetPlan) -> Self {
        Self {
            table_bytes: plan.table_bytes,
            is_match: |haystack, start| search::<T, LINKED>(haystack, start, Wanted::Any).is_some(),
            first_match: |haystack| search::<T, LINKED>(haystack, 0, Wanted::First),
            matches: |haystack, start, flags| {
                search::<T, LINKED>(haystack, start, Wanted::All(flags));
            },
        }
    }

    /// `patterns` are those of its plan.
    pub const fn matcher<const N: usize>(
        self,
        patterns: &'static [&'static str; N],
    ) -> RegexSet<N> {
        RegexSet { patterns, engine: self }
    }
}

#[inline(always)]
fn search<T: PlannedSet<LINKED>, const LINKED: u32>(
    haystack: &[u8],
    start: usize,
    wanted: Wanted<'_>,
) -> Option<usize> {
    let (plan, rules) = (T::plan(), T::rules());
    set::search::<T::Policy, T::Scratch, LINKED>(plan, rules, haystack, start, wanted)
        .map(|rule| rule.0)
}

impl<const N: usize> RegexSet<N> {
    /// Whether any pattern occurs.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: impl AsRef<[u8]>) -> bool {
        (self.engine.is_match)(haystack.as_ref(), 0)
    }

    /// The patterns that occur.
    #[inline(always)]
    #[must_use]
    pub fn matches(&self, haystack: impl AsRef<[u8]>) -> SetMatches<N> {
        let mut matched = [false; N];
        (self.engine.matches)(haystack.as_ref(), 0, &mut matched);
        SetMatches { matched }
    }

    /// The lowest index of a pattern that occurs, as in a list of rules that are tried in order. A large
    /// set does not try the rules after it.
    ///
    /// ```
    /// let browsers = automata_runtime::regex_set!([r"Edg/\d+", r"Chrome/\d+", r"Safari/\d+"]);
    /// assert_eq!(browsers.first_match("Chrome/131 Safari/537"), Some(1));
    /// assert_eq!(browsers.first_match("curl/8"), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn first_match(&self, haystack: impl AsRef<[u8]>) -> Option<usize> {
        (self.engine.first_match)(haystack.as_ref())
    }

    /// The patterns as they were written.
    #[must_use]
    pub const fn patterns(&self) -> &'static [&'static str; N] {
        self.patterns
    }

    /// The number of patterns.
    #[must_use]
    pub const fn len(&self) -> usize {
        N
    }

    /// Whether there are no patterns.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        N == 0
    }

    /// The size of the tables in this build.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.engine.table_bytes
    }
}

impl<const N: usize> fmt::Debug for RegexSet<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(self.patterns).finish()
    }
}

/// The patterns of a [`RegexSet`] that occur in a haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetMatches<const N: usize> {
    matched: [bool; N],
}

#[allow(clippy::len_without_is_empty, reason = "`is_empty` would be read as `!matched_any`")]
impl<const N: usize> SetMatches<N> {
    /// Whether the pattern at `index` occurs.
    ///
    /// # Panics
    ///
    /// If there is no such pattern.
    #[must_use]
    pub const fn matched(&self, index: usize) -> bool {
        self.matched[index]
    }

    /// Whether any pattern occurs.
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.matched.contains(&true)
    }

    /// Whether every pattern occurs.
    #[must_use]
    pub fn matched_all(&self) -> bool {
        !self.matched.contains(&false)
    }

    /// The number of patterns in the set, whether they occur or not.
    #[must_use]
    pub const fn len(&self) -> usize {
        N
    }

    /// The indices of the patterns that occur, in rising order.
    pub const fn iter(&self) -> SetMatchesIter<N> {
        SetMatchesIter(Indices { matched: self.matched, unread: 0..N })
    }
}

impl<const N: usize> IntoIterator for SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<N>;

    fn into_iter(self) -> SetMatchesIter<N> {
        self.iter()
    }
}

impl<const N: usize> IntoIterator for &SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<N>;

    fn into_iter(self) -> SetMatchesIter<N> {
        self.iter()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetMatchesIter<const N: usize>(Indices<[bool; N]>);

forward_iterator!([const N: usize] SetMatchesIter<N> => usize, DoubleEndedIterator);

/// The indices at which `matched` is true.
#[derive(Clone, Debug)]
pub(crate) struct Indices<M> {
    pub(crate) matched: M,
    pub(crate) unread: Range<usize>,
}

const NONE: [bool; 16] = [false; 16];

impl<M: AsRef<[bool]>> Iterator for Indices<M> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let matched = self.matched.as_ref();
        // Few rules of a large set match.
        while matched.get(self.unread.clone()).is_some_and(|rest| rest.starts_with(&NONE)) {
            self.unread.start += NONE.len();
        }
        self.unread.find(|&index| matched.get(index) == Some(&true))
    }
}

impl<M: AsRef<[bool]>> DoubleEndedIterator for Indices<M> {
    fn next_back(&mut self) -> Option<usize> {
        self.unread.rfind(|&index| self.matched.as_ref().get(index) == Some(&true))
    }
}
