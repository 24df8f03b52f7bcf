//! The plan of `regex!`.

use super::choice::{Chosen, Role, choose};
use crate::budget::Budget;
use crate::parse::Pattern;
use crate::plan::layout::Plan;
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
    /// How many positions capturing keeps on the stack.
    pub registers: usize,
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
    let goal = Goal::new(options, tuning);
    let pattern = Pattern::parse(literal, options, &mut Budget::for_reading())?;
    let Chosen { layout, technique, registers, stack_bytes } =
        choose(&pattern, literal, Role::Alone, options, goal)?;
    let mut plan = Plan::new(&layout, options, goal)?;
    plan.techniques.extend(technique);
    let groups = if options.captures { pattern.groups } else { Vec::new() };
    Ok(CompiledRegex { plan, source: pattern.source, groups, registers, stack_bytes })
}
