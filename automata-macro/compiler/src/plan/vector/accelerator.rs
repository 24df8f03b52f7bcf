//! Sets of bytes that leave a state where it is, so that a vector scan can pass over them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::byte_set::ByteSet;
use crate::id::ClassId;
use crate::letters::{ASCII_END, Partition, SURROGATES, Unit};
use crate::plan::layout::{Accelerators, Cells};
use crate::plan::tuning::Goal;

const MAX_ACCELERATORS: usize = 255;
/// A state is accelerated only where at most this share of bytes is expected to stop it.
const MAX_STOP_RATE: f64 = 0.12;

/// Whether generated code is to test many bytes at once for the end of a loop on these.
pub(crate) fn pays_to_scan(ranges: &[RangeInclusive<u8>], goal: Goal) -> bool {
    const MAX_RANGES: usize = 5;
    let mut bytes = ByteSet::default();
    for range in ranges {
        bytes.insert(u32::from(*range.start())..u32::from(*range.end()) + 1);
    }
    goal.uses_vectors
        && (1..=MAX_RANGES).contains(&ranges.len())
        && (goal.tuning.eager || is_likely_long(bytes))
}

/// Whether ASCII text is likely to have long runs of these bytes.
fn is_likely_long(mut bytes: ByteSet) -> bool {
    bytes.insert(ASCII_END..256);
    bytes.complement().likelihood() <= MAX_STOP_RATE
}

pub(crate) struct AcceleratorList {
    bytes_of_class: Vec<ByteSet>,
    /// The classes of the letters that are not single bytes.
    wide_classes: Vec<ClassId>,
    /// Each accelerator's bytes and period, and its number from 1.
    numbers: BTreeMap<(ByteSet, usize), usize>,
    most: usize,
}

impl AcceleratorList {
    pub(crate) fn new(partition: &Partition, input_is_text: bool) -> Self {
        let single_bytes = if partition.unit == Unit::Char { ASCII_END } else { 256 };
        let mut bytes_of_class = vec![ByteSet::default(); partition.class_count()];
        partition
            .runs_in(0..single_bytes)
            .for_each(|(run, class)| bytes_of_class[class.index()].insert(run));
        let mut wide_classes = Vec::new();
        if partition.unit == Unit::Char {
            let runs = partition.runs_in(ASCII_END..Unit::Char.end());
            wide_classes.extend(
                runs.filter(|(run, _)| !(input_is_text && *run == SURROGATES))
                    .map(|(_, class)| class),
            );
            wide_classes.sort_unstable();
            wide_classes.dedup();
        }
        Self { bytes_of_class, wide_classes, numbers: BTreeMap::new(), most: MAX_ACCELERATORS }
    }

    pub(crate) fn with_at_most(self, most: usize) -> Self {
        Self { most, ..self }
    }

    pub(crate) fn bytes_of(&self, classes: impl IntoIterator<Item = ClassId>) -> ByteSet {
        classes.into_iter().fold(ByteSet::default(), |bytes, class| {
            bytes.union(self.bytes_of_class[class.index()])
        })
    }

    /// Returns the number of the accelerator for any multiple of `period` of `bytes`, or 0 for none.
    pub(crate) fn add(&mut self, bytes: ByteSet, period: usize) -> usize {
        let unused = self.numbers.len() + 1;
        if bytes.is_empty() || unused > self.most {
            return self.numbers.get(&(bytes, period)).copied().unwrap_or(0);
        }
        *self.numbers.entry((bytes, period)).or_insert(unused)
    }

    /// Adds the accelerator for some classes, in rising order, if text is likely to keep to them for long.
    pub(crate) fn add_long_loop(
        &mut self,
        looping: impl Iterator<Item = ClassId>,
        eager: bool,
    ) -> usize {
        let looping: Vec<ClassId> = looping.collect();
        if looping.is_empty() {
            return 0;
        }
        let mut bytes = self.bytes_of(looping.iter().copied());
        let loops_on = |class: &ClassId| looping.binary_search(class).is_ok();
        if !self.wide_classes.is_empty() && self.wide_classes.iter().all(loops_on) {
            bytes.insert(ASCII_END..256);
        }
        if eager || is_likely_long(bytes) { self.add(bytes, 1) } else { 0 }
    }

    /// The tables of a `NibbleSet` for each.
    pub(crate) fn into_sets(self) -> Vec<u8> {
        let mut accelerators = Vec::from_iter(self.numbers);
        accelerators.sort_by_key(|&(_, number)| number);
        accelerators
            .iter()
            .flat_map(|((bytes, _), _)| *bytes.exact_part().tables().tables)
            .collect()
    }

    /// `None` if there are none.
    pub(crate) fn finish(self) -> Option<Accelerators> {
        let mut accelerators: Vec<_> = self.numbers.into_iter().collect();
        accelerators.sort_by_key(|&(_, number)| number);
        let has_cycles = accelerators.iter().any(|((_, period), _)| *period > 1);
        (!accelerators.is_empty()).then(|| Accelerators {
            stops: accelerators
                .iter()
                .flat_map(|((bytes, _), _)| bytes.accelerator_tables())
                .collect(),
            periods: Cells::of(
                accelerators.iter().filter(|_| has_cycles).map(|((_, period), _)| *period),
            ),
        })
    }
}
