//! Lays out the map from input to classes.

use super::writer::Writer;
use crate::id::ClassId;
use crate::interner::Interner;
use crate::letter_set::{ASCII_END, SURROGATES, TWO_BYTE_END, Unit};
use crate::partition::Partition;

const PLANE: u32 = 1 << 16;
const BLOCK: usize = 64;

/// The same classes over bytes, if the class of invalid input holds all that is not ASCII.
/// No pattern matches that class, so it cannot matter how many letters a stretch of it is.
pub(super) fn over_bytes_if_ascii(partition: Partition) -> Partition {
    if partition.unit == Unit::Byte
        || partition.runs_in(ASCII_END..Unit::Char.end()).nth(1).is_some()
    {
        return partition;
    }
    Partition::new(Unit::Byte, partition.runs_in(0..256).map(|(run, class)| (run.start, class)))
}

pub(super) fn write(partition: &Partition, out: &mut Writer) {
    let decodes = partition.unit == Unit::Char;
    let classes = partition.spell_out(0..if decodes { ASCII_END } else { 256 });
    let other = classes[classes.len() - 1];
    let mut stored = 0..classes.len();
    if !out.for_speed {
        let differs = |&class: &ClassId| class != other;
        stored = classes.iter().position(differs).unwrap_or(0)
            ..classes.iter().rposition(differs).map_or(0, |last| last + 1);
    }
    write_single_bytes(stored.start, other, &classes[stored], out);
    if out.flag(decodes) {
        write_wide(partition, out);
    }
}

/// The `classes` of the bytes from `first` on. The rest have the class `other`.
pub(super) fn write_single_bytes(
    first: usize,
    other: ClassId,
    classes: &[ClassId],
    out: &mut Writer,
) {
    out.number(first);
    out.number(other.index());
    out.cells_of(classes.iter().map(|class| class.index()));
}

/// Runs of characters, by plane so that a start fits 16 bits. They are stored under numbers of
/// their own, so patterns that split non-ASCII characters alike get equal tables, and can share.
fn write_wide(partition: &Partition, out: &mut Writer) {
    let mut runs: Vec<(u32, ClassId)> = Vec::new();
    for (run, class) in partition.runs_in(ASCII_END..Unit::Char.end()) {
        if run != SURROGATES && runs.last().is_none_or(|last| last.1 != class) {
            runs.push((run.start, class));
        }
    }
    out.number(partition.class_of(SURROGATES.start).index());

    let mut groups = Interner::new();
    let numbers: Vec<u32> = runs.iter().map(|run| groups.intern(&[run.1.0])).collect();
    out.cells_of((0..groups.len()).map(|group| groups.get(group as u32)[0] as usize));
    if !out.flag(runs.len() > 1) {
        return;
    }
    let last_plane = runs[runs.len() - 1].0 / PLANE;
    out.cells_of(
        (0..=last_plane + 1).map(|plane| runs.partition_point(|run| run.0 < plane * PLANE)),
    );
    out.cells_of(runs.iter().map(|run| (run.0 % PLANE) as usize));
    out.cells(&numbers);
    if out.flag(out.for_speed) {
        write_blocks(partition, out);
    }
}

/// The first plane in blocks, each stored once. Those of two-byte characters stay in place, so they
/// need no index.
fn write_blocks(partition: &Partition, out: &mut Writer) {
    let mut plane: Vec<u32> = Vec::new();
    for (run, class) in partition.runs_in(0..PLANE) {
        plane.extend_from_slice(&[class.0].repeat(run.len()));
    }
    // Only overlong spellings lead to the places of ASCII.
    plane[..ASCII_END as usize].fill(partition.class_of(SURROGATES.start).0);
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
    out.cells_of(index);
    out.cells(&cells);
}
