//! Membership of input that arrives in pieces.

use core::fmt;

use super::streaming::{Progress, Streamer};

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

impl Stream {
    #[inline(always)]
    pub(super) const fn new(streamer: &'static Streamer) -> Self {
        Self { streamer, progress: streamer.start() }
    }

    /// Reads one byte.
    #[inline]
    pub fn push(&mut self, byte: u8) {
        self.progress = self.streamer.push(self.progress, byte);
    }

    /// Reads the next piece of the input.
    #[inline]
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) {
        self.progress = (self.streamer.feed)(self.progress, piece.as_ref());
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
        self.streamer.is_dead(self.progress)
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
