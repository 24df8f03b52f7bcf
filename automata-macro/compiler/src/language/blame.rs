//! Finds the repeat that makes an automaton explode, by trying without some.

use super::{Expression, Term};
use crate::budget::Budget;
use crate::error::Culprit;
use crate::parse::{Pattern, Suspicion, WrittenRepeat, excerpt};
use crate::{Error, Literal, Options, Place, TermId};

/// For each trial. An automaton that does not explode seldom takes more.
const WORK_PER_TRIAL: u64 = 8_000_000;
const WORK_PER_BYTE: u64 = 4_000;
/// For all trials, which keeps a refusal quick.
const MAX_WORK: u64 = 400_000_000;

struct Suspect {
    term: TermId,
    repeat: WrittenRepeat,
}

impl Expression {
    /// Runs `build` with the usual budget. If an automaton grows too large, the error points at the
    /// repeat at fault. `otherwise` says how to do without a DFA.
    pub(crate) fn blaming<T>(
        &self,
        options: &Options,
        otherwise: &str,
        build: impl Fn(&Self, Budget) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let error = match build(self, Budget::new(options)) {
            Err(error) if error.overflow().is_some() => error,
            result => return result,
        };
        let (sources, suspects) = self.suspects(options);
        let bytes: usize = sources.iter().map(String::len).sum();
        let trials = u64::from(suspects.len().next_power_of_two().ilog2()) + 1;
        let work = (WORK_PER_TRIAL + bytes as u64 * WORK_PER_BYTE).min(MAX_WORK / trials);
        let overflows_with = |kept: usize| {
            let tamed = self.without(&suspects[kept..], &sources);
            build(&tamed, Budget::new(options).at_most(work))
                .is_err_and(|error| error.overflow().is_some())
        };
        if suspects.is_empty() || overflows_with(0) {
            return Err(error.blamed(None, otherwise));
        }
        // The culprit is the first whose return is too much.
        let counts: Vec<usize> = (1..suspects.len()).collect();
        let Suspect { term, repeat } =
            &suspects[counts.partition_point(|&kept| !overflows_with(kept))];
        let picture = excerpt(&sources[term.0], repeat.whole.clone());
        let is_counted = matches!(repeat.suspicion, Suspicion::Count(_));
        Err(error
            .blamed(Some(Culprit { place: Place::Term(*term), picture, is_counted }), otherwise))
    }

    /// The source of each term, and all repeats from the least suspicious on.
    fn suspects(&self, options: &Options) -> (Vec<String>, Vec<Suspect>) {
        let (mut sources, mut suspects) = (vec![String::new(); self.terms.len()], Vec::new());
        let budget = &mut Budget::new(options);
        for (index, term) in self.terms.iter().enumerate() {
            let Term::Pattern(literal) = term else { continue };
            let Ok(pattern) = Pattern::parse(literal, options, budget) else {
                return Default::default();
            };
            sources[index] = pattern.source;
            suspects.extend(
                pattern.repeats.into_iter().map(|repeat| Suspect { term: TermId(index), repeat }),
            );
        }
        suspects.sort_by_key(|suspect| suspect.repeat.suspicion);
        (sources, suspects)
    }

    /// A copy of the expression, in which some repeats take exactly one turn.
    fn without(&self, suspects: &[Suspect], sources: &[String]) -> Self {
        let mut suspects: Vec<&Suspect> = suspects.iter().collect();
        suspects.sort_by_key(|suspect| (suspect.term, suspect.repeat.operator.start));
        let mut tamed = self.clone();
        for of_term in suspects.chunk_by(|a, b| a.term == b.term) {
            let term = of_term[0].term.0;
            let mut source = sources[term].clone();
            of_term
                .iter()
                .rev()
                .for_each(|suspect| source.replace_range(suspect.repeat.operator.clone(), "{1}"));
            tamed.terms[term] = Term::Pattern(match self.terms[term] {
                Term::Pattern(Literal::Bytes(_)) => Literal::Bytes(source.into()),
                _ => Literal::Text(source),
            });
        }
        tamed
    }
}
