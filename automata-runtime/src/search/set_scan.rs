//! A scan that reports which of many patterns occur.

use core::ops::ControlFlow;

use super::alphabet::Context;
use super::forward::Report;
use crate::layout::SetScan;

const LANES: usize = 4;

impl SetScan {
    /// Reports each number at least once, until `report` breaks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(&self, haystack: &[u8], mut report: impl FnMut(usize) -> ControlFlow<()>) {
        let mut previous = None;
        self.forward.scan(&self.alphabet, haystack, 0, |place, _| {
            let list = match place {
                Report::BeforeLast(state) => self.before_last.get(state.0),
                Report::AtEnd(state) => self.at_end.get(state.0),
            };
            if previous.replace(list) == Some(list) {
                ControlFlow::Continue(())
            } else {
                self.report_list(list, &mut report)
            }
        });
    }

    /// The same for words of at most `longest` letters, with no assertions. Parts of the haystack that
    /// overlap by a word are read side by side, which hides the wait for a large table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run_on_words(
        &self,
        longest: usize,
        haystack: &[u8],
        mut report: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        let (table, letters) = (&self.forward.table, &self.alphabet.letters);
        if !self.forward.for_speed
            || haystack.len() < 3 * longest
            || (letters.are_chars() && !haystack.is_ascii())
        {
            return self.run(haystack, report);
        }
        let len = (haystack.len() + (LANES - 1) * longest).div_ceil(LANES);
        let lane =
            |lane: usize| &haystack[(lane * (len - longest)).min(haystack.len() - len)..][..len];
        let (lanes, mut states) =
            (core::array::from_fn::<_, LANES, _>(lane), [table.start(Context(0)); LANES]);
        for at in 0..len {
            for (state, lane) in states.iter_mut().zip(lanes) {
                *state = table.grid.step(*state, letters.of_byte(lane[at]));
            }
            for state in states {
                if state >= table.first_matched
                    && !(table.first_idle..table.first_special).contains(&state)
                {
                    _ = self.report_list(self.before_last.get(state.0), &mut report);
                }
            }
        }
    }

    #[inline(always)]
    fn report_list(
        &self,
        list: usize,
        mut report: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        (list + 1..list + 1 + self.lists.get(list))
            .try_for_each(|entry| report(self.lists.get(entry)))
    }
}
