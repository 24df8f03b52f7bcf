//! The look-around of a search that is more than a condition on one letter.
//!
//! A DFA takes a look-ahead in if every match settles it. The PikeVM runs any assertion as a
//! *probe*: a walk of the assertion's own DFA, away from the position.

use crate::automata::EpsilonNfa;
use crate::budget::Budget;
use crate::id::ProbeId;
use crate::letters::Alphabet;
use crate::parse::{Excerpt, Expr, LookAround, Opener, Pattern};
use crate::passes::{Assertion, Ending, Marked, discharge};
use crate::{Error, Options};

/// How the DFA of an assertion is run.
pub(crate) struct Walk {
    pub(crate) is_backward: bool,
    /// It sets out so many letters to the other side of the position, or from that end of the haystack.
    pub(crate) lead: Option<usize>,
    /// What the text beside the position must match, unless the look-around is negated.
    pub(crate) needed_text: Option<Expr>,
    /// Of the look-around, for errors.
    pub(crate) picture: Excerpt,
}

pub(crate) struct Probes {
    pub(crate) marked: Marked,
    pub(crate) assertions: Vec<Assertion>,
    pub(crate) walks: Vec<Walk>,
    may_fit_a_dfa: bool,
}

impl Probes {
    /// Replaces each look-around of `rules` by a probe.
    pub(crate) fn extract(
        rules: &mut [Expr],
        patterns: &[&Pattern],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Error> {
        if !rules.iter().any(has_look_around) {
            return Ok(None);
        }
        let mut probes = Self {
            marked: Marked::new(alphabet),
            assertions: Vec::new(),
            walks: Vec::new(),
            may_fit_a_dfa: !rules.iter().any(|rule| rule.any(loops_in_place)),
        };
        for (rule, pattern) in rules.iter_mut().zip(patterns) {
            *rule = rule.try_map_assertions(&mut |assertion| match assertion {
                Expr::Around(around) => {
                    probes.add(around, &pattern.source, budget).map(Expr::Probe)
                }
                _ => Ok(assertion.clone()),
            })?;
        }
        Ok(Some(probes))
    }

    fn add(
        &mut self,
        around: &LookAround,
        source: &str,
        budget: &mut Budget,
    ) -> Result<ProbeId, Error> {
        let Opener { is_behind: is_backward, is_negated } = around.opener;
        let picture = Opener::picture(source, around.offset);
        let mut build = || {
            let nfa = self.marked.look_around(around, budget)?;
            let nfa = if is_backward { nfa.reversed(budget)? } else { nfa };
            self.marked.assertion(&nfa, is_negated, budget)
        };
        let assertion = build().map_err(|_| {
            let cause = "a look-around needs a DFA of its own, and that of this one is too large";
            let remedy =
                "test for less: shorten its counted repeats, or keep them from matching what comes before them";
            Error::limit(Options::DEFAULT_MAX_STATES, cause, remedy).showing(picture.clone())
        })?;
        let is_forgetful = assertion.is_forgetful();
        self.may_fit_a_dfa &= is_forgetful && !is_backward;
        let lead = if is_forgetful { Some(0) } else { reach(&around.body, !is_backward) };
        self.assertions.push(assertion);
        let needed_text = (!is_negated).then(|| around.body.keeping_assertions(|_| false));
        self.walks.push(Walk { is_backward, lead, needed_text, picture });
        Ok(ProbeId::new(self.walks.len() - 1))
    }

    /// An ε-NFA with the same matches and no probes, if there is one.
    pub(crate) fn take_in(
        &self,
        nfa: &EpsilonNfa,
        budget: &mut Budget,
    ) -> Result<EpsilonNfa, Error> {
        if !self.may_fit_a_dfa {
            return Err(Error::needs_simulation());
        }
        discharge(nfa, &self.assertions, Ending::MoreInput, &self.marked, budget)
    }
}

fn has_look_around(expr: &Expr) -> bool {
    expr.any(|part| matches!(part, Expr::Around(_)))
}

/// Whether a loop with look-around can turn without reading. An obligation would let it turn twice.
pub(crate) fn loops_in_place(expr: &Expr) -> bool {
    matches!(expr, Expr::Repeat(repeat)
        if repeat.max.is_none() && repeat.body_may_be_empty && has_look_around(&repeat.body))
}

/// How many letters the assertions in `expr` can see behind a match of it, or ahead of it.
fn reach(expr: &Expr, is_behind: bool) -> Option<usize> {
    match expr {
        Expr::Check(_) => Some(1),
        Expr::Around(around) => {
            let LookAround { opener, body, .. } = &**around;
            let own = if opener.is_behind == is_behind { body.most_letters()? } else { 0 };
            own.checked_add(reach(body, is_behind)?)
        }
        _ => expr.parts().iter().try_fold(0, |most, part| Some(reach(part, is_behind)?.max(most))),
    }
}
