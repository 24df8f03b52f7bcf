//! Lays out the map from input to classes.

use crate::id::ClassId;
use crate::interner::Interner;
use crate::letters::{ASCII_END, Partition, SURROGATES, TWO_BYTE_END, Unit};
use crate::plan::layout::{Blocks, Cells, Class, Letters, Runs, Wide, Write};

const PLANE: u32 = 1 << 16;
const BLOCK: usize = 64;
/// The most runs after one start, which are read in turn.
const MAX_PACKED: usize = 16;
/// About the code that reads them.
const PACKED_CODE_BYTES: usize = 64;

/// Turns classes of characters into classes of bytes, if the class of invalid input holds all that is not ASCII.
/// No pattern matches that class, so it cannot matter how many letters a stretch of it is.
pub(in crate::plan) fn over_bytes_if_ascii(partition: Partition) -> Partition {
    if partition.unit == Unit::Byte
        || partition.runs_in(ASCII_END..Unit::Char.end()).nth(1).is_some()
    {
        return partition;
    }
    Partition::new(Unit::Byte, partition.runs_in(0..256).map(|(run, class)| (run.start, class)))
}

impl Letters {
    pub(in crate::plan) fn identity() -> Self {
        Self { first: 0, other: Class(0), bytes: Cells::empty(), is_identity: true, wide: None }
    }

    /// Each ASCII byte is its own class, and `partition` has those of the other characters.
    pub(in crate::plan) fn identity_in_ascii(partition: &Partition, for_speed: bool) -> Self {
        Self { wide: Some(wide(partition, for_speed, for_speed)), ..Self::identity() }
    }

    pub(in crate::plan) fn new(partition: &Partition, for_speed: bool) -> Self {
        Self::with(partition, for_speed, for_speed)
    }

    /// `wide_for_speed` adds some kilobytes that speed up the characters beyond ASCII.
    pub(in crate::plan) fn with(
        partition: &Partition,
        for_speed: bool,
        wide_for_speed: bool,
    ) -> Self {
        let decodes = partition.unit == Unit::Char;
        let classes = partition.spell_out(0..if decodes { ASCII_END } else { 256 });
        let other = classes[classes.len() - 1];
        let mut stored = 0..classes.len();
        if !for_speed {
            let differs = |&class: &ClassId| class != other;
            stored = classes.iter().position(differs).unwrap_or(0)
                ..classes.iter().rposition(differs).map_or(0, |last| last + 1);
        }
        Self {
            first: stored.start as u8,
            other: Class(other.index()),
            bytes: Cells::of(classes[stored].iter().map(|class| class.index())),
            is_identity: false,
            wide: decodes.then(|| wide(partition, for_speed, wide_for_speed)),
        }
    }
}

pub(super) fn wide(partition: &Partition, for_speed: bool, has_blocks: bool) -> Wide {
    let mut runs: Vec<(u32, ClassId)> = Vec::new();
    for (run, class) in partition.runs_in(ASCII_END..Unit::Char.end()) {
        if run != SURROGATES && runs.last().is_none_or(|last| last.1 != class) {
            runs.push((run.start, class));
        }
    }
    let mut groups = Interner::new();
    let numbers: Vec<u32> = runs.iter().map(|run| groups.intern(&[run.1.0])).collect();
    Wide {
        invalid: Class(partition.class_of(SURROGATES.start).index()),
        classes: Cells::of((0..groups.len()).map(|group| groups.get(group as u32)[0] as usize)),
        runs: (runs.len() > 1).then(|| {
            let starts = Vec::from_iter(runs.iter().map(|run| run.0));
            let plain = Runs::new(&starts, &numbers);
            let packed = (!for_speed).then(|| Runs::packed(&starts, &numbers)).flatten();
            packed
                .filter(|packed| packed.size() + PACKED_CODE_BYTES < plain.size())
                .unwrap_or(plain)
        }),
        blocks: (runs.len() > 1 && has_blocks).then(|| blocks(&runs, &numbers)),
    }
}

impl Runs {
    fn new(starts: &[u32], groups: &[u32]) -> Self {
        let planes = 0..=starts[starts.len() - 1] / PLANE + 1;
        Self {
            before_plane: Cells::of(
                planes.map(|plane| starts.partition_point(|&start| start < plane * PLANE)),
            ),
            starts: Cells::of(starts.iter().map(|start| (start % PLANE) as usize)),
            groups: Cells::new(groups),
            packed: Vec::new(),
            group_bits: 0,
        }
    }

    /// A byte for each run. `None` if the groups leave too few bits for a length.
    fn packed(starts: &[u32], groups: &[u32]) -> Option<Self> {
        let group_bits = Some(groups.iter().max()?.ilog2() + 1).filter(|&bits| bits <= 4)?;
        let end = |run: usize| starts.get(run + 1).copied().unwrap_or(u32::MAX);
        let (mut kept, mut offsets, mut packed) = (Vec::new(), Vec::new(), Vec::new());
        let mut count = 0;
        for (run, (&start, &group)) in starts.iter().zip(groups).enumerate() {
            if count == 0 {
                kept.push(start);
                offsets.push(packed.len() as u32);
            }
            // A run that leaves its plane has a start of its own.
            let (len, is_followed) = (end(run) - start, end(run + 1) / PLANE == start / PLANE);
            let is_last = count + 1 == MAX_PACKED || len >> (8 - group_bits) > 0 || !is_followed;
            packed.push((if is_last { 0 } else { len << group_bits } | group) as u8);
            count = if is_last { 0 } else { count + 1 };
        }
        Some(Self { packed, group_bits: group_bits as u8, ..Self::new(&kept, &offsets) })
    }
}

fn blocks(runs: &[(u32, ClassId)], groups: &[u32]) -> Blocks {
    // Nothing reads the places of ASCII.
    let mut plane = vec![0; ASCII_END as usize];
    for (index, &group) in groups.iter().enumerate() {
        let end = runs.get(index + 1).map_or(PLANE, |next| next.0.min(PLANE));
        plane.extend_from_slice(&[group].repeat(end as usize - plane.len()));
    }
    let (direct, indexed) = plane.split_at(TWO_BYTE_END as usize);
    let mut cells = direct.to_vec();
    let mut index: Vec<usize> = (0..direct.len() / BLOCK).collect();
    let mut blocks = Interner::new();
    let (mut previous, mut number): (&[u32], usize) = (&[], 0);
    for block in indexed.chunks_exact(BLOCK) {
        if block != previous {
            (previous, number) = (block, direct.len() / BLOCK + blocks.intern(block) as usize);
        }
        if number * BLOCK == cells.len() {
            cells.extend_from_slice(block);
        }
        index.push(number);
    }
    Blocks { index: Cells::of(index), groups: Cells::new(&cells) }
}
