//! Works out the rules of a lexer or a watcher that see the text around a token.
//!
//! Each is a language of whole inputs, with a marker at each end of the token.

use std::collections::{BTreeMap, BTreeSet};

use super::closure::{any_string, boolean};
use super::evaluate::{Evaluator, needed_by};
use super::leaves::Leaf;
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, RuleId};
use crate::parse::Expr;
use crate::passes::{Checks, Marked, minimal_dfa, preferred_tokens};
use crate::{Error, Place, TermId};

/// The language of each rule.
type MarkedRules = (Marked, Vec<Dfa<bool>>);

/// What in a rule takes the text around its token into account.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sight {
    LookAround,
    /// So do `^`, `$` and `\b`.
    Assertions,
    /// And a rule with a lazy repeat ends where a search would end it.
    Search,
}

impl Sight {
    fn heeds_laziness_of(self, expr: &Expr) -> bool {
        self == Self::Search && expr.is_lazy()
    }
}

impl Evaluator<'_> {
    /// The terms that see their context, if they are rules or Boolean operands of rules.
    fn seeing(&self, sight: Sight) -> BTreeSet<TermId> {
        let mut seeing = BTreeSet::new();
        for (index, (term, leaf)) in self.expression.terms.iter().zip(&self.leaves).enumerate() {
            let sees = match leaf {
                Leaf::Pattern(expr, look_around) => {
                    let has_checks = || expr.any(|part| matches!(part, Expr::Check(_)));
                    look_around.is_some()
                        || sight.heeds_laziness_of(expr)
                        || (sight != Sight::LookAround && has_checks())
                }
                _ => term.is_boolean() && term.operands().iter().any(|one| seeing.contains(one)),
            };
            seeing.extend(sees.then_some(TermId(index)));
        }
        seeing
    }

    /// The marked language of each rule, unless none of them sees its context.
    pub(crate) fn in_context(
        &mut self,
        rules: &[TermId],
        sight: Sight,
    ) -> Result<Option<MarkedRules>, Error> {
        let (seeing, mut needed) = (self.seeing(sight), BTreeSet::new());
        let mut pending = rules.to_vec();
        while let Some(id) = pending.pop() {
            let term = self.expression.term(id)?;
            if needed.insert(id) && seeing.contains(&id) {
                pending.extend(term.operands());
            }
        }
        let blind = Vec::from_iter(needed.difference(&seeing).copied());
        let operands = blind.iter().flat_map(|id| needed_by(&self.expression.terms[id.0]));
        self.refuse_look_around(
            operands.collect(),
            "in a rule, look-around and atomic groups cannot see past their operand of a function",
            "join the patterns into one, with `concat!`, or combine them with `|`, `&` and `-`",
        )?;
        if blind.len() == needed.len() {
            return Ok(None);
        }

        self.evaluate(blind)?;
        let marked = Marked::new(&self.alphabet);
        let any_token = any_string(self.allowed_letters, &self.alphabet);
        let universe = between_markers(&any_token, &marked, &mut self.budget)?;
        let mut done = BTreeMap::new();
        for id in needed {
            let dfa = match seeing.contains(&id) {
                true => self.see(id, sight, &done, &universe, &marked),
                false => between_markers(&self.done[&id], &marked, &mut self.budget),
            };
            done.insert(id, dfa.map_err(|error| error.at(Place::Term(id)))?);
        }
        let restricted = |rule| {
            boolean(
                &[&done[rule], &universe],
                |both| both.len() == 2,
                &marked.alphabet,
                &mut self.budget,
            )
        };
        let languages = rules.iter().map(restricted).collect::<Result<_, _>>()?;
        Ok(Some((marked, languages)))
    }

    fn see(
        &mut self,
        id: TermId,
        sight: Sight,
        done: &BTreeMap<TermId, Dfa<bool>>,
        universe: &Dfa<bool>,
        marked: &Marked,
    ) -> Result<Dfa<bool>, Error> {
        let (term, budget) = (&self.expression.terms[id.0], &mut self.budget);
        let Leaf::Pattern(expr, _) = &self.leaves[id.0] else {
            let operands =
                Vec::from_iter(term.operands().iter().map(|one| &done[one]).chain([universe]));
            let holds = |accepting: &[u32]| match accepting {
                [accepting @ .., last] if *last as usize == operands.len() - 1 => {
                    term.holds(accepting) == Some(true)
                }
                _ => false,
            };
            return boolean(&operands, holds, &marked.alphabet, budget);
        };
        let nfa = if sight.heeds_laziness_of(expr) {
            preferred_tokens(expr, marked, budget)?
        } else {
            let checks = match sight {
                Sight::LookAround => Checks::StopAtMarkers,
                Sight::Assertions | Sight::Search => Checks::SeePastMarkers,
            };
            let token = vec![marked.marker(), expr.clone(), marked.marker()];
            marked.resolve(&marked.among_any_letters(token), checks, budget)?
        };
        minimal_dfa(&nfa, &marked.alphabet, budget)
    }
}

/// With a `marker`, the language is a marked one.
pub(crate) fn has_empty_token(language: &Dfa<bool>, marker: Option<ClassId>) -> bool {
    match marker {
        Some(marker) => language
            .states()
            .any(|state| language.step(language.step(state, marker), marker).is_live()),
        None => language.is_accepting(language.start()),
    }
}

/// The inputs whose token is in a language, whatever is around it.
fn between_markers(
    tokens: &Dfa<bool>,
    marked: &Marked,
    budget: &mut Budget,
) -> Result<Dfa<bool>, Error> {
    let Marked { alphabet, marker } = marked;
    let mut nfa = EpsilonNfa::new();
    let before = nfa.add(Vec::new(), budget)?;
    let after = nfa.add(vec![Edge::Accept(RuleId::ONLY)], budget)?;
    let token = nfa.embed(tokens, Edge::Letter(alphabet.only(*marker), after), alphabet, budget)?;
    nfa.connect(before, Edge::Letter(alphabet.only(*marker), token));
    for state in [before, after] {
        nfa.connect(state, Edge::Letter(alphabet.anything(), state));
    }
    minimal_dfa(&nfa, alphabet, budget)
}
