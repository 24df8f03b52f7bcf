//! Reads the parts of each term that mention letters, since the alphabet must know them all first.

use std::collections::BTreeMap;

use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::RuleId;
use crate::letters::{LetterSet, Unit};
use crate::parse::{Excerpt, Expr, Lowering, Pattern, cased_letters};
use crate::{Error, Expression, Letter, Literal, Machine, Options, Place, Term, TermId};

/// Each listed letter, and the letters that replace it.
pub(super) type Replacements = BTreeMap<u32, Vec<u32>>;

pub(super) enum Leaf {
    /// With a picture of its first look-around.
    Pattern(Expr, Option<Excerpt>),
    Nfa(EpsilonNfa),
    Replacements(Replacements),
    None,
}

impl Expression {
    /// The error of each term that is malformed by itself.
    pub(crate) fn malformed_terms(&self, options: &Options) -> Vec<Error> {
        let (lowering, budget) = (&mut Lowering::new(Unit::of(options)), &mut Budget::new(options));
        let fault = |(index, term)| {
            let error = Leaf::read(term, options, lowering, budget).err()?;
            error.overflow().is_none().then(|| error.at(Place::Term(TermId(index))))
        };
        self.terms.iter().enumerate().filter_map(fault).collect()
    }
}

impl Leaf {
    pub(super) fn read(
        term: &Term,
        options: &Options,
        lowering: &mut Lowering,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        Ok(match term {
            Term::Pattern(literal) => {
                let pattern = Pattern::parse(literal, options, budget)?;
                pattern.check_for_dfa(options)?;
                Self::Pattern(pattern.lower(lowering, budget)?, pattern.look_around())
            }
            Term::Nfa(machine) => Self::Nfa(read_machine(machine, options, lowering, budget)?),
            Term::Image(_, pairs) | Term::Preimage(_, pairs) => {
                Self::Replacements(read_replacements(pairs, lowering)?)
            }
            _ => Self::None,
        })
    }
}

fn read_machine(
    machine: &Machine,
    options: &Options,
    lowering: &mut Lowering,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let unit = lowering.vocabulary.unit;
    let options = &Options { unicode: options.unicode && unit == Unit::Char, ..options.clone() };
    let mut nfa = EpsilonNfa::new();
    for _ in 0..machine.states.len() {
        nfa.add(Vec::new(), budget)?;
    }
    for step in &machine.moves {
        let edge = match step.letters {
            None => Edge::Empty(step.to),
            Some((first, last)) => {
                let (first, last) = (first.in_unit(unit)?, last.in_unit(unit)?);
                if first > last {
                    return Err(Error::usage(
                        format!("the range {first:?}..={last:?} is empty"),
                        "put the smaller end first",
                    ));
                }
                if options.case_insensitive {
                    budget.spend((last as usize - first as usize) * 2)?;
                }
                Edge::Letter(
                    lowering.vocabulary.add_set(cased_letters(first, last, options)),
                    step.to,
                )
            }
        };
        nfa.connect(step.from, edge);
    }
    for &state in &machine.accepting {
        nfa.connect(state, Edge::Accept(RuleId::ONLY));
    }
    Ok(nfa)
}

fn read_replacements(
    pairs: &[(Letter, Literal)],
    lowering: &mut Lowering,
) -> Result<Replacements, Error> {
    let unit = lowering.vocabulary.unit;
    let mut replacements = Replacements::new();
    for (letter, replacement) in pairs {
        let (letter, replacement) = (letter.in_unit(unit)?, replacement.letters(unit)?);
        for &mentioned in replacement.iter().chain([&letter.into()]) {
            lowering.vocabulary.add_set(LetterSet::single(mentioned));
        }
        if replacements.insert(letter.into(), replacement).is_some() {
            return Err(Error::usage(
                format!("the letter {letter:?} is replaced twice"),
                "list each letter once",
            ));
        }
    }
    Ok(replacements)
}
