//! A division of all letters into numbered classes.

use std::ops::Range;

use crate::id::ClassId;
use crate::letters::{LetterSet, Unit};

#[derive(Clone, Debug)]
pub(crate) struct Partition {
    pub(crate) unit: Unit,
    /// Where each run of letters starts, from 0 upwards. Neighbouring runs differ in class.
    starts: Vec<u32>,
    classes: Vec<ClassId>,
    class_count: usize,
}

impl Partition {
    /// Takes the first letter and the class of each run, in rising order.
    pub(crate) fn new(unit: Unit, runs: impl IntoIterator<Item = (u32, ClassId)>) -> Self {
        let mut partition = Self { unit, starts: Vec::new(), classes: Vec::new(), class_count: 0 };
        let mut previous = u32::MAX;
        for (start, class) in runs {
            if class.0 != previous {
                partition.starts.push(start);
                partition.classes.push(class);
                partition.class_count = partition.class_count.max(class.index() + 1);
                previous = class.0;
            }
        }
        partition
    }

    pub(crate) fn class_count(&self) -> usize {
        self.class_count
    }

    pub(crate) fn run_count(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn class_of(&self, letter: u32) -> ClassId {
        self.classes[self.run_index(letter)]
    }

    /// The runs that overlap `letters`, cut to fit.
    pub(crate) fn runs_in(
        &self,
        letters: Range<u32>,
    ) -> impl Iterator<Item = (Range<u32>, ClassId)> + '_ {
        let Range { start, end } = letters;
        let (starts, classes) = (self.starts.as_slice(), self.classes.as_slice());
        (self.run_index(start)..self.run_index(end - 1) + 1).map(move |run| {
            let run_end = if run + 1 < starts.len() { starts[run + 1].min(end) } else { end };
            (starts[run].max(start)..run_end, classes[run])
        })
    }

    pub(crate) fn runs(&self) -> impl Iterator<Item = (Range<u32>, ClassId)> + '_ {
        self.runs_in(0..self.unit.end())
    }

    /// The class of each of `letters`, one by one.
    pub(crate) fn spell_out(&self, letters: Range<u32>) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for (run, class) in self.runs_in(letters) {
            classes.resize(classes.len() + run.len(), class);
        }
        classes
    }

    /// The letters of each class.
    pub(crate) fn letter_sets(&self) -> Vec<LetterSet> {
        let mut ranges = vec![Vec::new(); self.class_count];
        for (run, class) in self.runs() {
            ranges[class.index()].push(run);
        }
        ranges.into_iter().map(LetterSet::new).collect()
    }

    /// Renames the classes, which joins those that get the same name.
    pub(crate) fn renamed(&self, names: &[ClassId]) -> Self {
        let classes = self.classes.iter().map(|class| names[class.index()]);
        Self::new(self.unit, self.starts.iter().copied().zip(classes))
    }

    fn run_index(&self, letter: u32) -> usize {
        position_in(&self.starts, letter)
    }
}

/// The index of the last of the rising `starts` that is at most `letter`.
///
/// Unoptimized, `partition_point` makes several calls a step.
pub(crate) fn position_in(starts: &[u32], letter: u32) -> usize {
    let (mut low, mut high) = (0, starts.len());
    while high - low > 1 {
        let middle = (low + high) / 2;
        if starts[middle] <= letter { low = middle } else { high = middle }
    }
    low
}
