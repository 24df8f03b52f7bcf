//! Membership of input that arrives in pieces.

use core::fmt;

use super::plan::accepts;
use crate::layout::{DfaPlan, State, Table};
use crate::policy::{Policy, shared};

/// Tests input that arrives in pieces, which may be cut anywhere, even inside a character.
///
/// It keeps no input, and a copy is a checkpoint.
///
/// ```
/// use core::fmt::Write;
///
/// let mut tag = automata_runtime::dfa!("<[^>]*>").stream();
/// tag.push(b'<');
/// write!(tag, "h{}", 1).unwrap();
/// assert!(!tag.is_accepting() && !tag.is_dead());
///
/// tag.feed(">");
/// assert!(tag.is_accepting());
///
/// tag.feed("more");
/// assert!(tag.is_dead());
///
/// tag.reset();
/// assert!(!tag.is_dead());
/// ```
#[derive(Clone, Copy)]
pub struct Stream {
    streamer: &'static Streamer,
    progress: Progress,
}

/// What the streams of one [`Dfa`](crate::Dfa) share.
#[derive(Debug)]
pub struct Streamer {
    /// Copies from the plan, all of which a pointer would keep in the program.
    table: Table,
    accepting: usize,
    pub(super) state_count: usize,
    pub(super) table_bytes: usize,
    feed: fn(&mut Progress, &[u8]),
}

/// All that a stream remembers.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    state: u32,
    /// The start of a character that the last piece cut short.
    cut: [u8; 3],
    cut_len: u8,
}

impl Streamer {
    /// `feed` is to call [`DfaPlan::feed`] on `plan`.
    pub const fn new(plan: &DfaPlan, feed: fn(&mut Progress, &[u8])) -> Self {
        let DfaPlan { table, accepting, state_count, table_bytes, .. } = *plan;
        Self { table, accepting, state_count, table_bytes, feed }
    }

    #[inline(always)]
    const fn is_accepting(&self, progress: Progress) -> bool {
        progress.cut_len == 0 && progress.state().0 < self.accepting
    }

    #[inline(always)]
    pub(super) const fn accepts_by_walk(&self, input: &[u8]) -> bool {
        self.table.accepts(self.accepting, input)
    }

    /// See [`Dfa::accepts`](crate::Dfa::accepts).
    ///
    /// Long input goes through `feed`, which keeps its kernels out of the code for a short one.
    #[cfg_attr(optimized, inline(always))]
    pub fn accepts<P: Policy>(&self, plan: &DfaPlan, input: &[u8]) -> bool {
        if !(P::INLINES && plan.kernels::<P>().is_some_and(|speed| speed.is_long::<P>(input))) {
            return accepts::<P>(plan, input);
        }
        let mut progress = Progress::new(self.table.start, &[]);
        (self.feed)(&mut progress, input);
        self.is_accepting(progress)
    }
}

impl Progress {
    #[cfg_attr(optimized, inline(always))]
    const fn new(state: State, cut: &[u8]) -> Self {
        let (cut, cut_len) = match *cut {
            [] => ([0; 3], 0),
            [a] => ([a, 0, 0], 1),
            [a, b] => ([a, b, 0], 2),
            [a, b, c, ..] => ([a, b, c], 3),
        };
        Self { state: state.0 as u32, cut, cut_len }
    }

    #[inline(always)]
    const fn state(&self) -> State {
        State(self.state as usize)
    }

    #[inline(always)]
    fn cut(&self) -> &[u8] {
        self.cut.get(..self.cut_len.into()).unwrap_or_default()
    }
}

shared!(
    /// See [`Stream::feed`].
    pub fn feed<P: Policy>(plan: &DfaPlan, progress: &mut Progress, piece: &[u8]) -> () {
        let mut input = piece;
        while plan.table.letters.are_chars() && progress.cut_len > 0 {
            let Some((&byte, rest)) = input.split_first() else { return };
            let [a, b, c] = progress.cut;
            let longer: &[u8] = match progress.cut_len {
                1 => &[a, byte],
                2 => &[a, b, byte],
                _ => &[a, b, c, byte],
            };
            let (state, cut) = plan.table.walk(progress.state(), longer);
            (*progress, input) = (Progress::new(state, cut), rest);
        }
        let (state, cut) = plan.advance::<P>(progress.state(), input);
        *progress = Progress::new(state, cut);
    }
);

impl Stream {
    #[inline(always)]
    pub(super) const fn new(streamer: &'static Streamer) -> Self {
        Self { streamer, progress: Progress::new(streamer.table.start, &[]) }
    }

    /// Reads one byte.
    #[inline]
    pub fn push(&mut self, byte: u8) {
        self.feed([byte]);
    }

    /// Reads the next piece of the input.
    #[inline]
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) {
        (self.streamer.feed)(&mut self.progress, piece.as_ref());
    }

    /// Whether the input so far would be accepted if it ended here.
    #[inline]
    #[must_use]
    pub const fn is_accepting(&self) -> bool {
        self.streamer.is_accepting(self.progress)
    }

    /// Whether no continuation, the empty one included, can be accepted.
    #[inline]
    #[must_use]
    pub fn is_dead(&self) -> bool {
        let (table, state) = (&self.streamer.table, self.progress.state());
        match self.progress.cut() {
            [] => !table.transitions.is_live(state),
            cut => !table.survives(state, cut),
        }
    }

    /// Forgets the input so far.
    #[inline]
    pub const fn reset(&mut self) {
        *self = Self::new(self.streamer);
    }
}

/// Tests formatted text without a buffer. Writing never fails.
impl fmt::Write for Stream {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.feed(text);
        Ok(())
    }
}

/// Tests what `std::io::copy` reads. Writing never fails.
#[cfg(feature = "std")]
impl std::io::Write for Stream {
    fn write(&mut self, piece: &[u8]) -> std::io::Result<usize> {
        self.feed(piece);
        Ok(piece.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("is_accepting", &self.is_accepting())
            .field("is_dead", &self.is_dead())
            .finish()
    }
}
