//! The plan of `regex!`.

use super::choice::{Chosen, Role, choose};
use crate::parse::Pattern;
use crate::plan::layout::{Plan, Strategy};
use crate::plan::tuning::{Form, Goal, Tuning};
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
    /// How many positions it takes to check the bounds of a relaxed match.
    pub search_registers: usize,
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
    compile(&Pattern::for_search(literal, options)?, literal, options, tuning)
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
    let mut pattern = Pattern::for_search(literal, options)?;
    pattern.forget_dropped_groups();
    compile(&pattern, literal, options, tuning)
}

pub(crate) fn compile(
    pattern: &Pattern,
    literal: &Literal,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledRegex, Error> {
    let lay_out = |tuning: &Tuning| {
        let goal = Goal::new(options, tuning);
        let chosen = choose(pattern, literal, Role::Alone, options, goal)?;
        Ok((Plan::new(&chosen.layout, options, goal)?, chosen))
    };
    // The groups choose their form by themselves, and dense ones share the map of letters with the search.
    let in_dense_form = |refusal: Error| match options.max_bytes {
        Some(_) => lay_out(&Tuning { form: Some(Form::Dense), ..*tuning }).map_err(|_| refusal),
        None => Err(refusal),
    };
    let (mut plan, Chosen { layout, techniques, search_registers, group_registers, stack_bytes }) =
        lay_out(tuning).or_else(in_dense_form)?;
    plan.techniques.extend(techniques);
    let (groups_per_match, groups) = match options.captures {
        true => (pattern.groups_per_match(), pattern.groups.clone()),
        false => (Some(0), Vec::new()),
    };
    let way = match &layout.search.strategy {
        Strategy::Whole { .. } => "a DFA reads the whole haystack",
        Strategy::FromEnd { .. } => "a DFA reads back from the end of the haystack",
        Strategy::Forward { .. } => "a DFA reads the haystack once",
        Strategy::EachStart { .. } => "a DFA is tried at each start",
        Strategy::Screened { .. } => {
            "a DFA without the longer look-around, and a simulation where it finds a match"
        }
        Strategy::Relaxed { .. } => {
            "a DFA without the larger bounds, and a simulation where a match passes them"
        }
        Strategy::PikeVm { .. } => "the NFA is simulated",
    };
    Ok(CompiledRegex {
        plan,
        way,
        source: pattern.source.clone(),
        groups,
        groups_per_match,
        search_registers,
        group_registers,
        stack_bytes,
    })
}
