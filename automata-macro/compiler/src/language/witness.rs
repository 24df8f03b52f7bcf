//! Shortest example strings.

use std::fmt;

use crate::automata::Dfa;
use crate::id::{ClassId, StateId};
use crate::letters::{LetterSet, Partition, Unit};

/// A string of the fewest letters that shows something, made of printable ones where it can be.
///
/// It displays as a Rust literal.
///
/// ```
/// use automata_compiler::{Automaton, Options};
///
/// let witness = Automaton::new(r"\d\n", &Options::default())?.shortest_accepted().unwrap();
/// assert_eq!(witness.as_bytes(), b"0\n");
/// assert_eq!(witness.to_string(), r#""0\n""#);
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    bytes: Vec<u8>,
    unit: Unit,
}

impl Witness {
    /// The string. It is UTF-8 unless the letters are bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn of_bytes(bytes: &[u8]) -> Self {
        Self { bytes: bytes.into(), unit: Unit::Byte }
    }

    /// The shortest string over `letters` that leads to a goal. The dead state may be one.
    pub(crate) fn shortest(
        dfa: &Dfa<bool>,
        partition: &Partition,
        letters: &LetterSet,
        is_goal: impl Fn(StateId) -> bool,
    ) -> Option<Self> {
        let mut samples: Vec<Sample> = (partition.letter_sets().iter().enumerate())
            .filter_map(|(class, members)| Sample::of(ClassId::new(class), members, partition.unit))
            .filter(|sample| letters.contains(sample.letter))
            .collect();
        samples.sort_by_key(|sample| (sample.rank, sample.letter));

        let slot = |state: StateId| if state.is_live() { state.index() } else { dfa.state_count() };
        let mut routes = vec![None; dfa.state_count() + 1];
        routes[slot(dfa.start())] = Some(Route { length: 0, unprintable: 0, last: None });
        let mut layer = vec![dfa.start()];
        let mut route = loop {
            let goals = layer.iter().filter(|&&state| is_goal(state));
            if let Some(best) =
                goals.filter_map(|&state| routes[slot(state)]).min_by_key(|route| route.unprintable)
            {
                break best;
            }
            if layer.is_empty() {
                return None;
            }
            for from in std::mem::take(&mut layer) {
                let Route { length, unprintable, .. } = routes[slot(from)]?;
                for sample in &samples {
                    let to = dfa.step(from, sample.class);
                    let unprintable = unprintable + usize::from(sample.rank == UNPRINTABLE);
                    match routes[slot(to)] {
                        None => layer.push(to),
                        Some(known) if known.length > length && known.unprintable > unprintable => {
                        }
                        Some(_) => continue,
                    }
                    routes[slot(to)] = Some(Route {
                        length: length + 1,
                        unprintable,
                        last: Some((from, sample.letter)),
                    });
                }
            }
        };

        let mut backwards = Vec::new();
        while let Some((from, letter)) = route.last {
            backwards.push(letter);
            route = routes[slot(from)]?;
        }
        let mut bytes = Vec::new();
        backwards.into_iter().rev().for_each(|letter| partition.unit.encode(letter, &mut bytes));
        Some(Self { bytes, unit: partition.unit })
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.unit {
            Unit::Char => write!(f, "{:?}", String::from_utf8_lossy(&self.bytes)),
            Unit::Byte => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}

/// The best way found to a state.
#[derive(Clone, Copy)]
struct Route {
    length: usize,
    unprintable: usize,
    last: Option<(StateId, u32)>,
}

/// ASCII letters from the most readable to the least. Other printable characters come next.
const READABLE: [(u8, u8); 5] =
    [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' ')];
const UNPRINTABLE: usize = READABLE.len() + 1;

/// The most readable letter of a class.
struct Sample {
    class: ClassId,
    letter: u32,
    rank: usize,
}

impl Sample {
    fn of(class: ClassId, members: &LetterSet, unit: Unit) -> Option<Self> {
        let ascii = READABLE.iter().enumerate().find_map(|(rank, &(first, last))| {
            let range = members.ranges().find(|range| range.end > first.into())?;
            Some((range.start.max(first.into()), rank)).filter(|&(letter, _)| letter <= last.into())
        });
        let wide = || {
            let prints =
                |&letter: &u32| char::from_u32(letter).is_some_and(|c| c.escape_debug().len() == 1);
            let mut candidates =
                members.ranges().flat_map(|range| range.take(256)).filter(|_| unit == Unit::Char);
            candidates.find(prints).map(|letter| (letter, READABLE.len()))
        };
        let (letter, rank) =
            ascii.or_else(wide).or(members.first().map(|letter| (letter, UNPRINTABLE)))?;
        Some(Self { class, letter, rank })
    }
}
