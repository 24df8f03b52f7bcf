//! Checks what follows `as` against the groups of the pattern, and gives each binding its slots.

use std::ops::Range;

use crate::parse::{Occurrence, Pattern, Slots};
use crate::{Error, Place};

/// A repeat is written out for an array, and this bounds how deep that nests.
const MAX_TURNS: usize = 256;

/// One of the names after `as`.
#[derive(Clone, Debug)]
pub struct Binding {
    /// `None` for `_`.
    pub name: Option<String>,
    /// What its type takes of the group.
    pub shape: Shape,
    /// Whether some text does not convert to its type.
    pub can_fail: bool,
}

/// The form of a binding's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// It takes the last turn.
    Single,
    /// It takes each turn.
    Array {
        /// `None` if that is not a plain number, so that only rustc can check it.
        len: Option<usize>,
        /// Whether the array is inside an `Option`.
        is_optional: bool,
    },
}

/// Where the text for a binding is found.
#[derive(Clone, Debug)]
pub struct Field {
    /// The spans that it takes, among those of its round.
    pub slots: Range<usize>,
    /// Whether one of those can be unset, other than with all the rest of an optional array.
    pub can_be_absent: bool,
}

/// Leaves `pattern` with a group for each slot.
pub(super) fn bind(
    pattern: &mut Pattern,
    arm: usize,
    bindings: Option<&[Binding]>,
) -> Result<Vec<Field>, Error> {
    let place = |binding| Place::Binding { arm, binding };
    if let Some(bindings) = bindings.filter(|bindings| bindings.len() != pattern.groups.len()) {
        return Err(wrong_count(pattern.groups.len(), bindings.len()).at(place(None)));
    }
    let (mut fields, mut errors) = (Vec::<Field>::new(), Vec::new());
    let mut slots = vec![Slots::None; pattern.groups.len()];
    let occurrences = pattern.occurrences();
    for (group, Binding { name, shape, .. }) in bindings.unwrap_or_default().iter().enumerate() {
        let Some(name) = name else { continue };
        let (first, occurrence) =
            (fields.last().map_or(0, |last| last.slots.end), occurrences[group]);
        let field = check_name(name, group, &pattern.groups).and_then(|()| match *shape {
            Shape::Single => {
                slots[group] = Slots::LastTurn(first);
                Ok(Field { slots: first..first + 1, can_be_absent: occurrence.can_be_absent })
            }
            Shape::Array { len, is_optional } => {
                let turns = first..first + turns(occurrence, len)?;
                slots[group] = Slots::EachTurn(turns.clone());
                let Occurrence { has_gaps, has_inner_gaps, .. } = occurrence;
                let can_be_absent = if is_optional { has_inner_gaps } else { has_gaps };
                Ok(Field { slots: turns, can_be_absent })
            }
        });
        match field {
            Ok(field) => fields.push(field),
            Err(error) => errors.push(error.at(place(Some(group)))),
        }
    }
    Error::all(errors)?;
    pattern.assign(slots);
    Ok(fields)
}

fn wrong_count(groups: usize, bindings: usize) -> Error {
    let plural = if groups == 1 { "" } else { "s" };
    let remedy = match groups {
        0 => "leave `as` out, or put brackets around the parts of the pattern that you want",
        _ if bindings < groups => {
            "bind each group in order; write `_` to skip one, or make it `(?:...)` in the pattern"
        }
        _ => {
            "bind each group in order; `(?:...)` is no group, and an array takes the turns of a repeated one"
        }
    };
    Error::usage(
        format!("the pattern has {groups} group{plural}, and `as` binds {bindings}"),
        remedy,
    )
}

fn check_name(name: &str, group: usize, names: &[Option<String>]) -> Result<(), Error> {
    // rustc asks for a leading `_` on a name that is not used.
    let is_named = |own: &str| name == own || name.strip_prefix('_') == Some(own);
    let can_be_bound = |own: &&str| !own.contains(['.', '[', ']']);
    let number = group + 1;
    if let Some(own) = names[group].as_deref().filter(can_be_bound).filter(|own| !is_named(own)) {
        return Err(Error::usage(
            format!("group {number} is named `{own}`, and is bound here as `{name}`"),
            format!(
                "groups are bound in order, each under its name: write `{own}`, or `_` to skip it"
            ),
        ));
    }
    match names.iter().position(|other| other.as_deref() == Some(name)) {
        Some(other) if other != group => Err(Error::usage(
            format!(
                "`{name}` is the name of group {}, and is bound here to group {number}",
                other + 1
            ),
            "bind the groups in the order of their opening brackets",
        )),
        _ => Ok(()),
    }
}

/// The length of an array for this group.
fn turns(occurrence: Occurrence, len: Option<usize>) -> Result<usize, Error> {
    match occurrence.turns {
        None => Err(Error::usage(
            "an array cannot hold every turn of this group, since its repeat has no upper count",
            "give the repeat one, as in `{0,8}`; or put a group around the whole repeat, and split its text",
        )),
        Some(turns) if turns > MAX_TURNS => Err(Error::limit(
            MAX_TURNS,
            format!("this group has {turns} turns, and an array takes at most {MAX_TURNS}"),
            "put a group around the whole repeat, and split its text",
        )),
        Some(1) if len.is_some_and(|len| len != 1) => Err(Error::usage(
            "an array takes the turns of a group in a counted repeat, and this group is in none",
            r"put the count outside the group, as in `(\d){4}`, or bind its text as a slice",
        )),
        Some(turns) => match len.filter(|&len| len != turns) {
            Some(len) => Err(Error::usage(
                format!("this group has up to {turns} turns, and the array has the length {len}"),
                format!("write {turns} as the length, or change the count in the pattern"),
            )),
            None => Ok(turns),
        },
    }
}
