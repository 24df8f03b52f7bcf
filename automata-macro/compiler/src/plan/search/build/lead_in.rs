//! Lays out what may come before a place in a match, as stretches of bytes from one set each.

use crate::parse::Expr;
use crate::plan::layout::{Cells, LeadIn};
use crate::plan::search::analysis::Shapes;
use crate::plan::vector::ByteSet;

/// The turns of a group are written out up to so many stretches.
const MAX_STRETCHES: usize = 256;
/// Up to so many branches of the whole each have their own.
const MAX_BRANCHES: usize = 8;
/// Neighbours of so few letters are not worth telling apart.
const FEW_LETTERS: usize = 12;

#[derive(Clone, Copy)]
struct Stretch {
    bytes: ByteSet,
    /// `usize::MAX` if there is no bound.
    letters: usize,
}

impl LeadIn {
    /// For `parts`, one after another. `None` if they read nothing.
    pub(crate) fn of(parts: &[&Expr], shapes: &mut Shapes<'_>) -> Option<Self> {
        let mut flat = Vec::new();
        parts.iter().for_each(|part| part.flatten(&mut flat));
        flat.retain(|part| part.size() > 0);
        let branches = match flat[..] {
            [all @ Expr::Alternate(branches)]
                if branches.len() <= MAX_BRANCHES
                    && all.most_letters().is_none_or(|letters| letters > FEW_LETTERS) =>
            {
                branches.iter().map(|one| vec![one]).collect()
            }
            _ => vec![flat],
        };
        let (mut sets, mut cells) = (Vec::new(), Vec::new());
        for branch in branches {
            let mut stretches = Vec::new();
            branch.iter().for_each(|part| append(&mut stretches, part, shapes));
            if !cells.is_empty() && !stretches.is_empty() {
                cells.extend([0, 0]);
            }
            for Stretch { bytes, letters } in stretches.into_iter().rev() {
                let number = sets.iter().position(|&set| set == bytes).unwrap_or(sets.len());
                sets.extend((number == sets.len()).then_some(bytes));
                cells.extend([1 + number as u32, u16::try_from(letters).unwrap_or(0).into()]);
            }
        }
        let sets = Vec::from_iter(sets.iter().flat_map(|set| *set.tables().tables));
        (!cells.is_empty()).then(|| Self { stretches: Cells::new(&cells), sets })
    }
}

fn append(stretches: &mut Vec<Stretch>, expr: &Expr, shapes: &mut Shapes<'_>) {
    match expr {
        Expr::Concat(parts) => {
            return parts.iter().for_each(|part| append(stretches, part, shapes));
        }
        Expr::Repeat(repeat) if repeat.max.is_some() => {
            let (mut body, turns) = (Vec::new(), repeat.max.unwrap_or(0) as usize);
            append(&mut body, &repeat.body, shapes);
            if body.len() > 1 && turns.saturating_mul(body.len()) <= MAX_STRETCHES {
                return body.repeat(turns).into_iter().for_each(|stretch| push(stretches, stretch));
            }
        }
        _ => {}
    }
    let letters = expr.most_letters().unwrap_or(usize::MAX);
    if letters > 0 {
        push(stretches, Stretch { bytes: shapes.extent(expr).bytes, letters });
    }
}

/// Two stretches can always be made one, which only reaches further back.
fn push(stretches: &mut Vec<Stretch>, next: Stretch) {
    let is_full = stretches.len() >= MAX_STRETCHES;
    if let Some(last) = stretches.last_mut() {
        let (bytes, letters) =
            (last.bytes.union(next.bytes), last.letters.saturating_add(next.letters));
        let swallows =
            |one: Stretch, other: Stretch| one.bytes == bytes && other.letters <= one.letters;
        if is_full || letters <= FEW_LETTERS || swallows(*last, next) || swallows(next, *last) {
            *last = Stretch { bytes, letters };
            return;
        }
    }
    stretches.push(next);
}
