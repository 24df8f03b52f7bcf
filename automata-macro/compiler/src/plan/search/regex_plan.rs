//! The plan of `regex!`.

use super::build::allowance::{Patience, within_limits};
use super::choice::{Chosen, Role, choose};
use crate::parse::Pattern;
use crate::plan::layout::{Apart, Plan, Strategy, Tried};
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Literal, Options};

/// A plan, and what the type of a `Regex` needs to know.
#[derive(Clone, Debug)]
pub struct CompiledRegex {
    /// The tables.
    pub plan: Plan,
    /// The pattern as text.
    pub source: String,
    /// The name, if any, of each capture group.
    pub groups: Vec<Option<String>>,
    /// How many of them take part in a match, if that is the same for all.
    pub groups_per_match: Option<usize>,
    /// How the search runs, in a few words.
    pub way: &'static str,
    /// If a byte can take many steps, about how many. Only some input makes it take them.
    pub worst_steps: Option<usize>,
    /// How many positions capturing keeps on the stack.
    pub group_registers: usize,
    /// The most bytes that the arrays of a search take on the stack.
    pub stack_bytes: usize,
}

/// Compiles a pattern for `Regex`.
///
/// # Errors
///
/// If the pattern is malformed or passes a limit.
pub fn regex(
    literal: &Literal,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledRegex, Error> {
    compile(&parse(literal, options)?, literal, options, tuning)
}

/// Compiles a pattern for `compat::Regex`, with the groups that the `regex` crate has.
///
/// # Errors
///
/// If the pattern is malformed or passes a limit.
pub fn compat_regex(
    literal: &Literal,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledRegex, Error> {
    let mut pattern = parse(literal, options)?;
    pattern.forget_dropped_groups();
    compile(&pattern, literal, options, tuning)
}

fn parse(literal: &Literal, options: &Options) -> Result<Pattern, Error> {
    let pattern = Pattern::for_search(literal, options)?;
    if options.captures {
        pattern.check_groups()?;
    }
    Ok(pattern)
}

pub(crate) fn compile(
    pattern: &Pattern,
    literal: &Literal,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledRegex, Error> {
    let lay_out = |tuning: &Tuning| {
        let goal = Goal::new(options, tuning);
        let chosen = choose(pattern, literal, Role::Alone, options, goal, &Patience::new())?;
        Ok((Plan::new(&chosen.layout, options, goal)?, chosen))
    };
    let (mut plan, Chosen { layout, technique, group_registers, stack_bytes }) =
        within_limits(options, tuning, lay_out)?;
    plan.techniques.extend(technique);
    let (groups_per_match, groups) = match options.captures {
        true => (pattern.groups_per_match(), pattern.groups.clone()),
        false => (Some(0), Vec::new()),
    };
    let way = match &layout.search.strategy {
        Strategy::Whole { .. } => "a DFA reads the whole haystack",
        Strategy::FromEnd { .. } => "a DFA reads back from the end of the haystack",
        Strategy::Forward { .. } => "a DFA reads the haystack once",
        Strategy::EachStart { .. } => "a DFA is tried at each start",
        Strategy::Rechecked { .. } => {
            "a DFA reads the haystack once, and the NFA checks a match after invalid UTF-8"
        }
        Strategy::Tried { .. } => "the starts are tried where a match may be",
        Strategy::Screened { .. } => "a looser DFA, and a simulation where it finds a match",
        Strategy::PikeVm { .. } => "the NFA is simulated",
    };
    Ok(CompiledRegex {
        plan,
        way,
        worst_steps: worst_steps(&layout.search.strategy, layout.extents.max_len),
        source: pattern.source.clone(),
        groups,
        groups_per_match,
        group_registers,
        stack_bytes,
    })
}

/// The threads of the PikeVM, or the tries that can read one byte.
pub(super) fn worst_steps(strategy: &Strategy, max_len: usize) -> Option<usize> {
    match strategy {
        Strategy::Whole { .. } | Strategy::FromEnd { .. } | Strategy::Forward { .. } => None,
        Strategy::EachStart { .. } => Some(max_len),
        Strategy::Rechecked { nfa, .. }
        | Strategy::Tried { plan: Apart(Tried { nfa, .. }) }
        | Strategy::Screened { nfa, .. }
        | Strategy::PikeVm { nfa, .. } => Some(nfa.0.threads),
    }
}
