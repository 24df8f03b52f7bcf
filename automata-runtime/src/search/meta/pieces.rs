//! The iteration of a search in pieces.
//!
//! An attempt that starts well before the end of a window cannot reach that end, so the usual search settles it, at
//! its usual speed. The rest is left to an engine that can wait for more input.

use core::ops::Range;

use super::reach::Margin;
use super::usual::Usual;
use super::waiting::Engines;
use crate::search::window::{Attempt, Offset, Step, View, Window, WindowId};
use crate::search::{Input, Span};
use crate::table::utf8;

/// So few bytes may be read again for each new one.
const FEW_BYTES: Offset = 32;
/// The position of a search that is over.
const NEVER: Offset = Offset::MAX;

/// A match, or a stretch whose matches cannot be given.
pub(crate) type Hit = Result<Span, Range<Offset>>;

/// The state of a search in pieces.
#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    engines: Engines,
    usual: Usual,
    attempt: Attempt,
    /// Of the last match, or `NEVER`.
    last_end: Offset,
    /// The window of the last result, if that was a match. All that is known of it still holds.
    last_match_in: Option<WindowId>,
    settled: Margin,
    ceiling: Margin,
    /// For a look-behind of any length, how far back it reads from the attempt.
    history: Margin,
    /// A crowded attempt waits for a window that reaches so far.
    retry_at: Offset,
}

impl Pieces {
    #[inline(always)]
    pub(crate) const fn new(engines: Engines) -> Self {
        Self {
            engines,
            usual: Usual::FIRST,
            attempt: Attempt::FIRST,
            last_end: NEVER,
            last_match_in: None,
            settled: Margin::FIRST,
            ceiling: Margin::FIRST,
            history: Margin::FIRST,
            retry_at: 0,
        }
    }

    #[inline]
    pub(crate) fn reset(&mut self) {
        *self = Self::new(self.engines);
    }

    /// No further match starts in the window before this.
    #[inline]
    pub(crate) fn open_from(&self, window: Window<'_>) -> Offset {
        self.attempt.from.min(window.end())
    }

    /// How many bytes at the front of the window are no longer needed. To drop more is to risk errors.
    #[inline]
    pub(crate) fn spent(&mut self, window: Window<'_>) -> usize {
        let (from, behind) = (self.open_from(window), &self.engines.extents.behind);
        window.index(match behind.bytes {
            _ if self.attempt.from == NEVER => NEVER,
            // An assertion reads the stop itself.
            usize::MAX => self.history.follow(behind, window, from).saturating_sub(1),
            bytes => from.saturating_sub(bytes as Offset),
        })
    }

    /// At least so many are spent after a match, which is quicker to tell.
    #[inline(always)]
    pub(crate) fn spent_after(&self, found: Span) -> usize {
        found.end.saturating_sub(self.engines.extents.behind.bytes)
    }

    /// The next result, unless that takes more input.
    #[inline(always)]
    pub(crate) fn next(&mut self, window: Window<'_>) -> Option<Hit> {
        let mut known = None;
        if self.last_match_in == Some(window.id()) && self.usual.is_open_at(self.attempt.from) {
            known = self.usual.find(&self.engines, window, &mut self.attempt);
            if let Some(span) = known.filter(|span| span.start < span.end) {
                self.last_end = window.offset(span.end);
                (self.attempt.from, self.attempt.at) = (self.last_end, self.last_end);
                return Some(Ok(span));
            }
        }
        self.next_in_any(window, known)
    }

    /// `known` is the next match, if the usual search has given it.
    #[inline(never)]
    fn next_in_any(&mut self, whole: Window<'_>, mut known: Option<Span>) -> Option<Hit> {
        let extents = self.engines.extents;
        let window = if extents.decodes { whole.in_whole_chars() } else { whole };
        let view = View {
            window,
            alphabet: &self.engines.plan.alphabet,
            floor: extents.behind.floor(window),
            ceiling: self.ceiling.follow(&extents.ahead, window, window.end()),
            settled: match Usual::needs_settled(&self.engines, window, &self.attempt) {
                true => self.settled.follow(&extents.attempt, window, window.end()),
                false => 0,
            },
        };
        self.usual.enter(&self.engines, whole, view.settled, &self.attempt);
        self.last_match_in = None;
        loop {
            if known.is_none()
                && self.attempt.from >= view.floor
                && self.usual.pays_for(&self.attempt)
            {
                known = self.usual.find(&self.engines, whole, &mut self.attempt);
            }
            let found = match known.take() {
                Some(span) => window.offsets(span),
                None => match self.by_waiting(view)? {
                    Ok(found) => found,
                    Err(lost) => return Some(Err(lost)),
                },
            };
            let is_lost = found.start < view.floor;
            let span = Span { start: window.index(found.start), end: window.index(found.end) };
            // An empty match counts neither where the last one ended, nor before a stray byte of a character.
            let is_in_char =
                window.bytes.get(span.end).is_some_and(|&byte| utf8::is_continuation(byte));
            let is_void = found.is_empty()
                && (self.last_end == found.end || (extents.is_text && is_in_char && !is_lost));
            self.attempt.restart(found.end + Offset::from(is_void));
            self.retry_at = 0;
            if !is_void {
                (self.last_end, self.last_match_in) = (found.end, (!is_lost).then_some(whole.id()));
                return Some(if is_lost { Err(found) } else { Ok(span) });
            }
        }
    }

    /// The next match, whose start is below the floor if it was dropped, or a stretch that cannot be searched.
    fn by_waiting(&mut self, view: View<'_>) -> Option<Result<Range<Offset>, Range<Offset>>> {
        let (window, end) = (view.window, view.window.end());
        let is_urgent = window.is_last || window.is_full || view.settled > self.attempt.from;
        if end < self.retry_at && !is_urgent {
            return None;
        }
        while self.is_ready(view) {
            match self.engines.resume(
                view,
                &mut self.attempt,
                self.usual.memory_in(&self.engines, window),
            ) {
                Step::Matched(found) => return Some(Ok(found)),
                Step::Over => self.attempt.restart(NEVER),
                Step::Moved => {}
                Step::Waiting => break,
                Step::Crowded => {
                    let read_again = end - self.attempt.at;
                    self.retry_at = if read_again > FEW_BYTES { end + read_again / 4 } else { 0 };
                    break;
                }
                Step::Blind if view.floor > end && !window.is_last => break,
                Step::Blind => {
                    let lost = self.attempt.from..view.floor.min(end);
                    self.attempt.restart(view.floor);
                    return Some(Err(lost));
                }
            }
        }
        None
    }

    /// Moves a fresh attempt out of a character. Only the next byte can tell whether it is in one.
    #[inline(always)]
    fn is_ready(&mut self, View { window, alphabet, floor, .. }: View<'_>) -> bool {
        let at = self.attempt.at;
        if !self.attempt.is_fresh() || !(floor..=window.end()).contains(&at) {
            return at <= window.end();
        }
        let start = Input::boundary(window.bytes, window.index(at), alphabet.letters.are_chars());
        self.attempt.restart(window.offset(start));
        start < window.bytes.len() || window.is_last
    }
}
