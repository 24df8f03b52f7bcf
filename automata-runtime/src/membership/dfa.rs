//! The matcher that `dfa!` makes.

use core::fmt;

use super::{Stream, Streamer};
use crate::layout::{Cells, Class, DfaPlan, Letters, State, Table, TransitionTable, Wide};

/// A minimal DFA that tests whole inputs, made by [`dfa!`](crate::dfa!).
///
/// Priority plays no part in membership: `2|20` accepts `20`, and `a*?` accepts `aaa`. To look for
/// a match inside a text, use [`Regex`](crate::Regex).
///
/// ```
/// use automata_runtime::{Dfa, dfa};
///
/// static BITS: Dfa = dfa!("(10+1)*");
/// assert!(BITS.accepts("101101"));
/// assert!(!BITS.accepts("1011"));
/// ```
#[derive(Clone, Copy)]
pub struct Dfa {
    plain: &'static PlainDfa,
    streamer: &'static Streamer,
    accepts: fn(&[u8]) -> bool,
    longest_prefix: fn(&[u8]) -> Option<usize>,
}

/// The parts of a plan that the `const fn`s of a [`Dfa`] read. A pointer to the plan would keep all of it in the program.
pub struct PlainDfa {
    transitions: TransitionTable,
    start: State,
    /// The fields of `Letters`. Most have no `Wide`, which is large.
    single: (u8, Class, Cells, bool),
    wide: Option<&'static Wide>,
    accepting: usize,
    state_count: usize,
    table_bytes: usize,
}

impl DfaPlan {
    /// A copy of the map of the characters beyond ASCII.
    pub const fn wide(&self) -> Option<Wide> {
        self.table.letters.wide
    }

    /// The parts for a [`PlainDfa`]. `wide` is to be what that method gives.
    pub const fn plain(&self, wide: &'static Option<Wide>) -> PlainDfa {
        let Self {
            table: Table { letters, transitions, start },
            accepting,
            state_count,
            table_bytes,
            ..
        } = *self;
        let single = (letters.first, letters.other, letters.bytes, letters.is_identity);
        PlainDfa {
            transitions,
            start,
            single,
            wide: wide.as_ref(),
            accepting,
            state_count,
            table_bytes,
        }
    }
}

impl PlainDfa {
    /// The functions are to call those of the streamer and the plan with the same names.
    pub const fn matcher(
        &'static self,
        streamer: &'static Streamer,
        accepts: fn(&[u8]) -> bool,
        longest_prefix: fn(&[u8]) -> Option<usize>,
    ) -> Dfa {
        Dfa { plain: self, streamer, accepts, longest_prefix }
    }
}

impl Dfa {
    /// Whether the whole input is in the language. Without `bytes`, invalid UTF-8 never is.
    ///
    /// ```
    /// let hex = automata_runtime::dfa!("[0-9a-f]+");
    /// assert!(hex.accepts("c0ffee") && hex.accepts(b"00"));
    /// assert!(!hex.accepts("c0ffee!"));
    /// ```
    #[doc(alias("is_match", "matches", "is_full_match", "test"))]
    #[inline(always)]
    #[must_use]
    pub fn accepts(&self, input: impl AsRef<[u8]>) -> bool {
        (self.accepts)(input.as_ref())
    }

    /// [`accepts`](Self::accepts) for constant evaluation. At run time it is the slower of the two.
    ///
    /// rustc stops a constant that takes long, here at some tens of thousands of bytes. To go on, put
    /// `#[allow(long_running_const_eval)]` on the item.
    ///
    /// ```
    /// const NAME: automata_runtime::Dfa = automata_runtime::dfa!("[a-z]+");
    /// const _: () = assert!(NAME.accepts_const(b"uart"));
    /// ```
    #[inline]
    #[must_use]
    pub const fn accepts_const(&self, input: &[u8]) -> bool {
        let PlainDfa {
            transitions,
            start,
            single: (first, other, bytes, is_identity),
            wide,
            accepting,
            ..
        } = *self.plain;
        let letters = Letters { first, other, bytes, is_identity, wide: wide.copied() };
        Table { letters, transitions, start }.accepts(accepting, input)
    }

    /// The length in bytes of the longest prefix that [`accepts`](Self::accepts) would accept.
    ///
    /// ```
    /// let number = automata_runtime::dfa!("[0-9]+");
    /// assert_eq!(number.longest_prefix("115200 baud"), Some(6));
    /// assert_eq!(number.longest_prefix("baud"), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn longest_prefix(&self, input: impl AsRef<[u8]>) -> Option<usize> {
        (self.longest_prefix)(input.as_ref())
    }

    /// Starts to test input that arrives in pieces. See [`Stream`] for an example.
    #[inline(always)]
    #[must_use]
    pub const fn stream(&self) -> Stream {
        Stream::new(self.streamer)
    }

    /// The number of states of the minimal DFA, the dead state not counted.
    ///
    /// ```
    /// assert_eq!(automata_runtime::dfa!(r"\w{3,32}").state_count(), 33);
    /// ```
    #[inline]
    #[must_use]
    pub const fn state_count(&self) -> usize {
        self.plain.state_count
    }

    /// The size of the tables in this build, which depends on `optimize` and on the target.
    ///
    /// ```
    /// assert!(automata_runtime::dfa!("(10+1)*", optimize = size).table_bytes() < 16);
    /// ```
    #[inline]
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.plain.table_bytes
    }
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dfa")
            .field("state_count", &self.state_count())
            .field("table_bytes", &self.table_bytes())
            .finish()
    }
}
