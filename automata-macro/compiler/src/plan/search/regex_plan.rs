//! The plan of `regex!`.

use super::choice::{Chosen, Role, choose};
use crate::parse::Pattern;
use crate::plan::layout::{Groups, Plan, RegexPlan, Strategy};
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Literal, Options};

/// The type of the runtime that answers for a plan. All but the first call code that plans share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// The plan itself, with all of its code inlined.
    RegexPlan,
    /// One loop that is made for the plan: the method with this name.
    DfaSearch(&'static str),
    /// The groups come from a tagged DFA.
    TaggedGroups,
    /// The same, by a loop that is made for the plan, since no scan comes before it.
    WholeGroups,
    /// There is no exact DFA.
    Fallback,
}

impl Engine {
    /// Those for the search and for the groups.
    fn for_plan(plan: &RegexPlan, groups: usize, goal: Goal) -> [Self; 2] {
        let search = match plan.strategy {
            _ if !goal.is_accelerated => return [Self::RegexPlan; 2],
            Strategy::Whole { .. } => Self::DfaSearch("whole"),
            Strategy::FromEnd { .. } => Self::DfaSearch("suffix"),
            Strategy::Forward { .. } => Self::DfaSearch("forward"),
            _ => Self::Fallback,
        };
        let groups = match (&plan.groups, &plan.strategy) {
            _ if groups == 0 => Self::RegexPlan,
            (None, _) | (_, Strategy::Relaxed { .. }) => Self::Fallback,
            (Some(Groups::Tagged { .. }), Strategy::Whole { .. }) => Self::WholeGroups,
            (Some(Groups::Tagged { .. }), _) => Self::TaggedGroups,
            (Some(Groups::Fixed { .. }), _) => Self::RegexPlan,
        };
        [search, groups]
    }
}

/// A plan, and what the type of a `Regex` needs to know.
#[derive(Clone, Debug)]
pub struct CompiledRegex {
    /// The tables.
    pub plan: Plan,
    /// What runs the search, and what finds the groups.
    pub engines: [Engine; 2],
    /// The pattern as text.
    pub source: String,
    /// The name, if any, of each capture group.
    pub groups: Vec<Option<String>>,
    /// How many of them take part in a match, if that is the same for all.
    pub groups_per_match: Option<usize>,
    /// How the search runs, in a few words.
    pub way: &'static str,
    /// Whether a search can read any distance past its match, so that iterating needs a memory.
    pub overshoots: bool,
    /// How many positions capturing keeps on the stack.
    pub registers: usize,
    /// How many it takes to check the bounds of a relaxed match.
    pub check_registers: usize,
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
    compile(Pattern::for_search(literal, options)?, literal, options, tuning)
}

/// The same with the groups that the `regex` crate has, for `compat::Regex`.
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
    compile(pattern, literal, options, tuning)
}

fn compile(
    pattern: Pattern,
    literal: &Literal,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledRegex, Error> {
    let goal = Goal::new(options, tuning);
    let Chosen { layout, technique, overshoots, registers, check_registers, stack_bytes } =
        choose(&pattern, literal, Role::Alone, options, goal)?;
    let mut plan = Plan::new(&layout, options, goal)?;
    plan.techniques.extend(technique);
    let (groups_per_match, groups) = match options.captures {
        true => (pattern.groups_per_match(), pattern.groups),
        false => (Some(0), Vec::new()),
    };
    let way = match &layout.strategy {
        Strategy::Whole { .. } => "a DFA reads the whole haystack",
        Strategy::FromEnd { .. } => "a DFA reads back from the end of the haystack",
        Strategy::Forward { .. } => "a DFA reads the haystack once",
        Strategy::EachStart { .. } => "a DFA is tried at each start",
        Strategy::Relaxed { relaxed } if relaxed.bounds.risky_len == 0 => {
            "a DFA without the longer look-around, and a simulation where it finds a match"
        }
        Strategy::Relaxed { .. } => {
            "a DFA without the larger bounds, and a simulation where a match passes them"
        }
        Strategy::Simulated { .. } => "the NFA is simulated",
    };
    Ok(CompiledRegex {
        plan,
        engines: Engine::for_plan(&layout, groups.len(), goal),
        way,
        source: pattern.source,
        groups,
        groups_per_match,
        overshoots,
        registers,
        check_registers,
        stack_bytes,
    })
}
