//! The matcher that `watcher!` makes.

use core::fmt;

use super::entry::Progress;
use crate::layout::WatcherPlan;

/// Waits for messages of the kind `T` in input that it does not keep. Made by [`watcher!`](crate::watcher!).
///
/// Each rule is looked for anywhere. The hit that ends first wins, and the earlier rule wins a tie. After a hit
/// it starts afresh, as at the start of an input. It is a pointer and 8 bytes, and a copy is a checkpoint.
///
/// ```
/// use automata_runtime::{Watcher, watcher};
///
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// enum Seen { Login, Error }
///
/// let mut boot: Watcher<Seen> = watcher! { b"login: " => Seen::Login, br"ERROR \d+\r" => Seen::Error };
///
/// assert_eq!(boot.feed(b"mmc0: ERROR 1"), None);
/// assert_eq!(boot.feed(b"10\r\nlogin:"), Some((Seen::Error, 3)));
/// assert_eq!(boot.feed(b"\nlogin:"), None);
/// assert_eq!(boot.push(b' '), Some(Seen::Login));
/// ```
#[derive(Clone, Copy)]
pub struct Watcher<T: 'static> {
    parts: &'static WatcherParts<T>,
    progress: Progress,
}

/// What the copies of one [`Watcher`] share.
pub struct WatcherParts<T: 'static> {
    /// The value of each rule; `None` for `skip`.
    kinds: &'static [Option<T>],
    engine: WatcherEngine,
}

/// What does not depend on the values of the rules.
pub struct WatcherEngine {
    push: fn(&mut Progress, u8) -> usize,
    feed: fn(&mut Progress, &mut &[u8]) -> usize,
    fresh: Progress,
    table_bytes: usize,
}

impl WatcherEngine {
    /// The functions are to call the entry points with the same names, on `plan`.
    pub const fn new(
        plan: &WatcherPlan,
        push: fn(&mut Progress, u8) -> usize,
        feed: fn(&mut Progress, &mut &[u8]) -> usize,
    ) -> Self {
        Self { push, feed, fresh: Progress::fresh(plan), table_bytes: plan.table_bytes }
    }

    /// `kinds` has the value of each rule, and `None` for `skip`.
    pub const fn with<T: Copy>(self, kinds: &'static [Option<T>]) -> WatcherParts<T> {
        WatcherParts { kinds, engine: self }
    }
}

impl<T> WatcherParts<T> {
    /// One that has read nothing.
    pub const fn matcher(&'static self) -> Watcher<T> {
        Watcher { parts: self, progress: self.engine.fresh }
    }
}

impl<T: Copy> Watcher<T> {
    /// Reads one byte, and gives the value of the rule that hits there.
    #[inline]
    pub fn push(&mut self, byte: u8) -> Option<T> {
        let WatcherParts { kinds, engine } = self.parts;
        *kinds.get((engine.push)(&mut self.progress, byte))?
    }

    /// Reads up to the first hit, and gives its value and the number of bytes used. Without one, it uses all.
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Option<(T, usize)> {
        let (WatcherParts { kinds, engine }, chunk) = (self.parts, chunk.as_ref());
        let mut rest = chunk;
        loop {
            if let Some(kind) = *kinds.get((engine.feed)(&mut self.progress, &mut rest))? {
                return Some((kind, chunk.len() - rest.len()));
            }
        }
    }

    /// Forgets the input so far.
    #[inline]
    pub const fn reset(&mut self) {
        self.progress = self.parts.engine.fresh;
    }

    /// The size of the tables in this build.
    #[inline]
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.parts.engine.table_bytes
    }
}

impl<T> fmt::Debug for Watcher<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watcher")
            .field("rules", &self.parts.kinds.len())
            .field("table_bytes", &self.parts.engine.table_bytes)
            .finish_non_exhaustive()
    }
}
