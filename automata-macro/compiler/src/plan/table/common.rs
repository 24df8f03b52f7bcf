//! The maps of the characters in `\d`, `\w` and `\s`. The runtime has them, so a program stores each once.

use std::sync::{LazyLock, OnceLock};

use regex_syntax::hir::{Class, HirKind};

use super::letters::wide;
use crate::id::ClassId;
use crate::letters::{ASCII_END, Partition, Unit};
use crate::plan::layout::{Blocks, Plan, Runs};
use crate::plan::tuning::Policy;

/// Every way to tell apart some of four kinds: other characters, digits, the rest of `\w`, and spaces.
const SPLITS: [[u32; 4]; 14] = [
    [0, 0, 0, 1],
    [0, 0, 1, 0],
    [0, 0, 1, 1],
    [0, 0, 1, 2],
    [0, 1, 0, 0],
    [0, 1, 0, 1],
    [0, 1, 0, 2],
    [0, 1, 1, 0],
    [0, 1, 1, 1],
    [0, 1, 1, 2],
    [0, 1, 2, 0],
    [0, 1, 2, 1],
    [0, 1, 2, 2],
    [0, 1, 2, 3],
];
/// A smaller table stays with its plan, where the optimizer can see into it.
const MIN_BYTES: usize = 64;

/// Those for speed, and those for size.
static MAPS: [LazyLock<Vec<Map>>; 2] =
    [LazyLock::new(|| maps(true)), LazyLock::new(|| maps(false))];

fn maps(for_speed: bool) -> Vec<Map> {
    let kinds = kinds();
    let map = |(number, classes): (usize, &[u32; 4])| {
        let runs = kinds.iter().map(|&(start, kind)| (start, ClassId(classes[kind])));
        let partition = Partition::new(Unit::Char, runs);
        let starts = wide(&partition, for_speed, false)
            .runs
            .map(|runs| runs.starts.bytes)
            .unwrap_or_default();
        let name = format!("{}_MAP_{number}", if for_speed { "FAST" } else { "SMALL" });
        Map { name, partition, for_speed, starts, tables: OnceLock::new() }
    };
    SPLITS.iter().enumerate().map(map).collect()
}

struct Map {
    name: String,
    partition: Partition,
    for_speed: bool,
    /// The one table that is quick to make and to recognize.
    starts: Vec<u8>,
    tables: OnceLock<Vec<Vec<u8>>>,
}

/// A table that the runtime has.
#[derive(Clone, Debug)]
pub struct CommonTable {
    /// That of its static.
    pub name: String,
    /// Its content.
    pub bytes: &'static [u8],
}

impl CommonTable {
    /// Those that the runtime is to declare.
    pub fn all() -> impl Iterator<Item = Self> {
        MAPS.iter().flat_map(|maps| maps.iter()).flat_map(Self::of_map)
    }

    /// For each table of a plan, the one that equals it.
    pub fn for_each_of(plan: &Plan) -> Vec<Option<Self>> {
        // Most plans have no runs, and need not wait for the maps.
        let starts =
            plan.tables.iter().filter(|table| table.starts_with(&ASCII_END.to_le_bytes()[..2]));
        let maps = &MAPS[usize::from(plan.policy == Policy::Small)];
        let maps = starts.flat_map(|starts| maps.iter().filter(move |map| map.starts == *starts));
        let known: Vec<Self> = maps.flat_map(Self::of_map).collect();
        plan.tables
            .iter()
            .map(|table| known.iter().find(|common| common.bytes == table).cloned())
            .collect()
    }

    fn of_map(map: &'static Map) -> impl Iterator<Item = Self> {
        let tables = map.tables.get_or_init(|| {
            let wide = wide(&map.partition, map.for_speed, map.for_speed);
            let runs = wide.runs.into_iter().flat_map(|Runs { starts, groups, packed, .. }| {
                [starts.bytes, groups.bytes, packed]
            });
            let blocks = wide
                .blocks
                .into_iter()
                .flat_map(|Blocks { index, groups }| [index.bytes, groups.bytes]);
            runs.chain(blocks).filter(|bytes| bytes.len() >= MIN_BYTES).collect()
        });
        tables
            .iter()
            .enumerate()
            .map(move |(table, bytes)| Self { name: format!("{}_TABLE_{table}", map.name), bytes })
    }
}

/// Where each run of one kind starts.
fn kinds() -> Vec<(u32, usize)> {
    let mut flips = vec![(0, 0)];
    for (pattern, kind) in [(r"\d", 1), (r"[\w--\d]", 2), (r"\s", 3)] {
        let Ok(HirKind::Class(Class::Unicode(class))) =
            regex_syntax::parse(pattern).map(|hir| hir.into_kind())
        else {
            unreachable!("{pattern} is a class");
        };
        flips.extend(
            class
                .iter()
                .flat_map(|range| [(range.start().into(), kind), (u32::from(range.end()) + 1, 0)]),
        );
    }
    // Where one run ends as the next starts, the start counts.
    flips.sort_unstable_by_key(|&(start, kind)| (start, kind == 0));
    flips.dedup_by_key(|flip| flip.0);
    flips
}
