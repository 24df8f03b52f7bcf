//! Finds what a look-around asks of the nearest letter. A DFA tests that at no cost.

use super::{Expr, LookAround, Opener};
use crate::letters::{Condition, Guard, LetterSet, Vocabulary};

impl LookAround {
    /// Conditions that do all of its work. Failing that, itself after a condition that it implies.
    pub(super) fn with_conditions(self, vocabulary: &mut Vocabulary) -> Expr {
        let mut conditions = Vec::new();
        let is_exact = alternatives(self.opener, &self.body, &mut conditions).is_some();
        if !is_exact {
            let nearest = (!self.opener.is_negated)
                .then(|| nearest_letters(&self.body, self.opener.is_behind, vocabulary))
                .flatten();
            let implied =
                nearest.map(|set| Condition::Neighbour(self.opener, vocabulary.add_set(set)));
            conditions = Vec::from_iter(implied);
        }
        conditions.iter().for_each(|&condition| vocabulary.add_condition(condition));
        let checks = conditions.into_iter().map(Expr::Check);
        match (is_exact, self.opener.is_negated) {
            (true, false) => Expr::Alternate(checks.collect()),
            (true, true) => Expr::Concat(checks.collect()),
            (false, _) => Expr::Concat(checks.chain([Expr::Around(Box::new(self))]).collect()),
        }
    }
}

/// Adds a condition for each alternative of a body, negated if the opener is.
fn alternatives(opener: Opener, body: &Expr, conditions: &mut Vec<Condition>) -> Option<()> {
    conditions.push(match *body {
        Expr::Letter(set) => Condition::Neighbour(opener, set),
        Expr::Check(condition) if !opener.is_negated => condition,
        Expr::Check(Condition::Kinds(guard)) => Condition::Kinds(Guard::ALWAYS.unless(guard)),
        Expr::Check(Condition::Neighbour(inner, set)) => {
            Condition::Neighbour(Opener { is_negated: !inner.is_negated, ..inner }, set)
        }
        Expr::Concat(ref parts) if parts.len() != 1 => return None,
        // Where there is one turn, further ones make no difference.
        Expr::Repeat(ref repeat) if repeat.min != 1 => return None,
        Expr::Concat(_) | Expr::Alternate(_) | Expr::Repeat(_) => {
            return body.parts().iter().try_for_each(|part| alternatives(opener, part, conditions));
        }
        _ => return None,
    });
    Some(())
}

/// The letters that a match ends with, or begins with, if that is plain to see.
fn nearest_letters(body: &Expr, is_last: bool, vocabulary: &Vocabulary) -> Option<LetterSet> {
    let nearest = |part| nearest_letters(part, is_last, vocabulary);
    match body {
        Expr::Letter(set) => Some(vocabulary.letters_in(*set).clone()),
        Expr::Concat(parts) => nearest(if is_last { parts.last()? } else { parts.first()? }),
        Expr::Alternate(branches) => branches
            .iter()
            .try_fold(LetterSet::default(), |all, branch| Some(all.union(&nearest(branch)?))),
        Expr::Repeat(repeat) if repeat.min > 0 => nearest(&repeat.body),
        _ => None,
    }
}
