//! Finds the text that every match begins with, so that a scan can compare it at once.

use crate::id::ClassId;
use crate::letters::{Partition, Unit};
use crate::plan::layout::{Opening, ScanTable, State};

/// Less is walked as quickly, and more would take a call to compare.
const LENGTHS: std::ops::RangeInclusive<usize> = 4..=32;

impl Opening {
    pub(crate) fn of(table: &ScanTable, partition: &Partition) -> Option<Self> {
        let from = table.starts.get(0);
        let (mut path, mut text) = (vec![from], Vec::new());
        while let Some((class, to)) = only_way_on(table, &path) {
            match spelling(class, partition) {
                Some(letter)
                    if to < table.first_start.0 && text.len() + letter.len() <= *LENGTHS.end() =>
                {
                    text.extend(letter)
                }
                _ => break,
            }
            path.push(to);
        }
        let to = State(path[path.len() - 1]);
        LENGTHS.contains(&text.len()).then_some(Self { from: State(from), text, to })
    }
}

/// The move from the end of `path`, if all others lead back onto it, to a start state or to the dead one.
fn only_way_on(table: &ScanTable, path: &[usize]) -> Option<(ClassId, usize)> {
    let (transitions, state) =
        (&table.transitions, *path.last().filter(|&&state| state < table.transitions.states)?);
    let moves = (0..transitions.classes).map(|class| {
        (ClassId::new(class), transitions.cells.get(class * transitions.states + state))
    });
    let is_start = |state: &usize| (table.first_start.0..table.first_matched.0).contains(state);
    let mut onward =
        moves.filter(|(_, to)| *to < transitions.states && !is_start(to) && !path.contains(to));
    onward.next().filter(|_| onward.next().is_none())
}

/// The bytes of the only letter of a class.
fn spelling(class: ClassId, partition: &Partition) -> Option<Vec<u8>> {
    let mut runs = partition.runs_in(0..partition.unit.end()).filter(|run| run.1 == class);
    let (letters, _) =
        runs.next().filter(|(letters, _)| letters.len() == 1 && runs.next().is_none())?;
    Some(match partition.unit {
        Unit::Byte => vec![letters.start as u8],
        Unit::Char => char::from_u32(letters.start)?.to_string().into_bytes(),
    })
}
