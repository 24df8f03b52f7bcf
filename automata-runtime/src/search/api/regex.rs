//! The matcher that `regex!` makes.

use core::fmt;
use core::marker::PhantomData;

use super::entry::{GroupFinder, Names, RegexEngine, Sought};
use super::{CaptureMatches, Captures, Haystack, Match, Matches, Split, SplitN};

/// A pattern with `GROUPS` capture groups that searches text, made by [`regex!`](crate::regex!).
///
/// Matches are leftmost-first. One search takes linear time and constant stack, and nothing
/// allocates. [`bytes::Regex`](crate::bytes::Regex) is the same type over `[u8]`.
///
/// ```
/// use automata_runtime::{Regex, regex};
///
/// static TIME: Regex<2> = regex!(r"(?<hour>\d\d):(\d\d)");
/// let text = "from 09:30 to 17:00";
///
/// assert!(TIME.is_match(text));
/// assert_eq!(TIME.find(text).unwrap().range(), 5..10);
/// assert_eq!(&TIME.captures(text).unwrap()["hour"], "09");
/// ```
pub struct Regex<const GROUPS: usize = 0, H: Haystack + ?Sized = str> {
    pub(super) engine: RegexEngine,
    source: &'static str,
    names: Names,
    haystack: PhantomData<fn(&H)>,
}

impl RegexEngine {
    /// `source` and `names` are those of its pattern.
    pub const fn matcher<const GROUPS: usize, H: Haystack + ?Sized>(
        self,
        source: &'static str,
        names: Names,
    ) -> Regex<GROUPS, H> {
        Regex { engine: self, source, names, haystack: PhantomData }
    }
}

// The methods only pick a field and are always inlined, so that a program links no more than the
// entry points that it calls, and their tables.
impl<const GROUPS: usize, H: Haystack + ?Sized> Regex<GROUPS, H> {
    /// Whether the haystack contains a match. This is quicker than finding it.
    ///
    /// ```
    /// assert!(automata_runtime::regex!(r"\bOK\b").is_match("+CREG: OK"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        (self.engine.is_match)(haystack.as_ref(), 0)
    }

    /// Whether [`find_at`](Self::find_at) would find a match.
    ///
    /// ```
    /// assert!(!automata_runtime::regex!("^b").is_match_at("ab", 1));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        (self.engine.is_match)(haystack.as_ref(), start)
    }

    /// The leftmost match. Of those that start there, it is the one that the pattern prefers.
    ///
    /// ```
    /// assert_eq!(automata_runtime::regex!("2|20").find("x20").unwrap().as_str(), "2");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// The first match that starts at or after `start`. Assertions still see what comes before it.
    ///
    /// ```
    /// let word = automata_runtime::regex!(r"\b\w+");
    /// assert_eq!(word.find_at("one two", 1).unwrap().as_str(), "two");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        (self.engine.matches.find)(haystack.as_ref(), start)?
            .span()
            .map(|span| Match::new(haystack, span))
    }

    /// The matches that do not overlap, from left to right. An empty match where the one before it
    /// ends is left out.
    ///
    /// All of them together take linear time, unless more than 8 searches that fail far past their
    /// matches overlap in different states, as those of `(?:a{9})*b|a` do.
    ///
    /// ```
    /// let number = automata_runtime::regex!(r"\d+");
    /// assert!(number.find_iter("4 8 15").map(|found| found.as_str()).eq(["4", "8", "15"]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'h, H> {
        Matches::new(self.engine.matches, &self.engine, haystack)
    }

    /// The groups of the match that [`find`](Self::find) gives.
    ///
    /// ```
    /// let pair = automata_runtime::regex!(r"(\w+)=(\w+)?");
    /// let groups = pair.captures("debug=").unwrap();
    /// assert_eq!((&groups[1], groups.get(2)), ("debug", None));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, GROUPS, H>> {
        Captures::search(self.group_finder(), haystack, Sought::FirstFrom(0))
    }

    /// The groups of the match that [`find_at`](Self::find_at) gives.
    ///
    /// ```
    /// assert_eq!(&automata_runtime::regex!(r"#(\d)").captures_at("#1 #2", 1).unwrap()[1], "2");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn captures_at<'h>(
        &self,
        haystack: &'h H,
        start: usize,
    ) -> Option<Captures<'h, GROUPS, H>> {
        Captures::search(self.group_finder(), haystack, Sought::FirstFrom(start))
    }

    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// let pair = automata_runtime::regex!(r"(\w)=(\d)");
    /// let fields = pair.captures_iter("x=1 y=2").map(|groups| groups.extract().1);
    /// assert!(fields.eq([["x", "1"], ["y", "2"]]));
    /// ```
    #[inline(always)]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, GROUPS, H> {
        CaptureMatches::new(self.candidates(haystack), self.group_finder())
    }

    #[inline(always)]
    pub(crate) const fn group_finder(&self) -> GroupFinder {
        GroupFinder { captures: self.engine.captures, names: self.names }
    }

    /// The spans whose groups are to be looked for.
    #[inline(always)]
    pub(crate) const fn candidates<'h>(&self, haystack: &'h H) -> Matches<'h, H> {
        Matches::new(self.engine.candidates, &self.engine, haystack)
    }

    /// The span whose groups are to be looked for.
    #[inline(always)]
    pub(crate) fn candidate<'a>(&self, haystack: &H, sought: Sought<'a>) -> Option<Sought<'a>> {
        let Sought::FirstFrom(start) = sought else { return Some(sought) };
        Some(Sought::Known((self.engine.candidates.find)(haystack.as_ref(), start)?.span()?))
    }

    /// The parts of the haystack between the matches.
    ///
    /// ```
    /// assert!(automata_runtime::regex!(", *").split("a, b,,c").eq(["a", "b", "", "c"]));
    /// ```
    #[inline(always)]
    pub fn split<'h>(&self, haystack: &'h H) -> Split<'h, H> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` parts, of which the last is the rest of the haystack.
    ///
    /// ```
    /// assert!(automata_runtime::regex!(" +").splitn("set a  b", 2).eq(["set", "a  b"]));
    /// ```
    #[inline(always)]
    pub fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'h, H> {
        SplitN::new(self.split(haystack), limit)
    }

    /// The pattern as it was written.
    ///
    /// ```
    /// assert_eq!(automata_runtime::regex!("a+").as_str(), "a+");
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.source
    }

    /// The number of groups, with the whole match as group 0.
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        GROUPS + 1
    }

    /// The name, if any, of each group from 0 on.
    ///
    /// ```
    /// assert!(automata_runtime::regex!("(a)(?<last>b)").capture_names().eq([None, None, Some("last")]));
    /// ```
    #[inline(always)]
    pub fn capture_names(
        &self,
    ) -> impl ExactSizeIterator<Item = Option<&'static str>> + Clone + use<GROUPS, H> {
        let finder = self.group_finder();
        (0..GROUPS + 1).map(move |group| finder.name_of(group))
    }

    /// The most bytes that a match can have, if there is a bound.
    ///
    /// ```
    /// use automata_runtime::regex;
    ///
    /// const LONGEST: Option<usize> = regex!("[0-9]{1,3}°").max_match_len();
    /// assert_eq!((LONGEST, regex!("a+").max_match_len()), (Some(5), None));
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn max_match_len(&self) -> Option<usize> {
        match self.engine.extents.max_len {
            usize::MAX => None,
            len => Some(len),
        }
    }

    /// The size of all tables in this build. A program links only those that it uses.
    #[inline(always)]
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.engine.table_bytes
    }

    /// Where the match ends that the plain walk learns of first.
    #[inline]
    pub(crate) const fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let Some(found) = self.engine.walk(haystack, start, true) else {
            return None;
        };
        Some(found.end)
    }

    const fn find_by_walk<'h>(&self, haystack: &'h H, bytes: &[u8]) -> Option<Match<'h, H>> {
        let Some(found) = self.engine.walk(bytes, 0, false) else {
            return None;
        };
        if let Some(span) = found.span() { Some(Match::new(haystack, span)) } else { None }
    }
}

impl<const GROUPS: usize> Regex<GROUPS, str> {
    /// [`is_match`](Self::is_match) for constant evaluation. At run time it is the slower of the two.
    /// A long haystack meets [a limit of rustc](crate::Dfa::accepts_const).
    ///
    /// ```
    /// const _: () = assert!(automata_runtime::regex!(r"\d").is_match_const("uart0"));
    /// ```
    #[must_use]
    pub const fn is_match_const(&self, haystack: &str) -> bool {
        self.earliest_end(haystack.as_bytes(), 0).is_some()
    }

    /// [`find`](Self::find) for constant evaluation. At run time it is the slower of the two.
    /// A long haystack meets [a limit of rustc](crate::Dfa::accepts_const).
    ///
    /// ```
    /// const DIGIT_AT: usize = automata_runtime::regex!(r"\d").find_const("uart0").unwrap().start();
    /// assert_eq!(DIGIT_AT, 4);
    /// ```
    #[must_use]
    pub const fn find_const<'h>(&self, haystack: &'h str) -> Option<Match<'h>> {
        self.find_by_walk(haystack, haystack.as_bytes())
    }
}

impl<const GROUPS: usize> Regex<GROUPS, [u8]> {
    /// [`is_match`](Self::is_match) for constant evaluation.
    #[must_use]
    pub const fn is_match_const(&self, haystack: &[u8]) -> bool {
        self.earliest_end(haystack, 0).is_some()
    }

    /// [`find`](Self::find) for constant evaluation.
    #[must_use]
    pub const fn find_const<'h>(&self, haystack: &'h [u8]) -> Option<Match<'h, [u8]>> {
        self.find_by_walk(haystack, haystack)
    }
}

impl<const GROUPS: usize, H: Haystack + ?Sized> Clone for Regex<GROUPS, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<const GROUPS: usize, H: Haystack + ?Sized> Copy for Regex<GROUPS, H> {}

impl<const GROUPS: usize, H: Haystack + ?Sized> fmt::Debug for Regex<GROUPS, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.source).finish()
    }
}

/// Shows the pattern.
impl<const GROUPS: usize, H: Haystack + ?Sized> fmt::Display for Regex<GROUPS, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.source)
    }
}
