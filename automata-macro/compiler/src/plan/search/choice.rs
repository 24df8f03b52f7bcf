//! Chooses the first way to search for a pattern that is cheap enough.

use super::allowance::{Allowance, may_fall_back, remedy};
use super::alphabet::Subject;
use super::anchors::Anchors;
use super::forward::Scans;
use super::groups::Tagged;
use super::probes::Probes;
use super::relaxed::Relaxation;
use super::screen::screen;
use super::stack::Stack;
use crate::budget::Budget;
use crate::parse::{Expr, Pattern};
use crate::passes::Tags;
use crate::plan::layout::{
    Prefilter, RegexPlan, Relaxed, SearchAlphabet, Simulation, SizeSoFar, Strategy, Write,
    check_size,
};
use crate::plan::tuning::{Goal, Way};
use crate::{Error, Expression, Literal, Options, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Alone,
    /// A rule of a sieved set only tells whether it has a match.
    Member,
}

pub(super) struct Chosen {
    pub(super) layout: RegexPlan,
    /// That of the groups, if the layout does not show it.
    pub(super) technique: Option<&'static str>,
    pub(super) overshoots: bool,
    pub(super) registers: usize,
    pub(super) check_registers: usize,
    /// For a member, without its registers, which it shares with the others.
    pub(super) stack_bytes: usize,
}

/// `pattern` is what `literal` parses to.
pub(super) fn choose(
    pattern: &Pattern,
    literal: &Literal,
    role: Role,
    options: &Options,
    goal: Goal,
) -> Result<Chosen, Error> {
    if may_fall_back(options) {
        let subject = Budget::reading(options, |budget| Subject::new(&[pattern], options, budget))?;
        let search = Search::new(pattern, subject, role, options, goal, &mut Budget::new(options))?;
        let fitting =
            |chosen: Chosen| check_size(chosen.layout.size(), options, goal).map(|()| chosen);
        // Where the cheapest way passes a limit, tables alone may not.
        return search.by_cost().and_then(fitting).or_else(|refusal| {
            search.by_tables(&mut Budget::new(options)).and_then(fitting).map_err(|_| refusal)
        });
    }
    let expression = Expression { terms: vec![Term::Pattern(literal.clone())] };
    expression.blaming(options, remedy(options), |expression, mut budget| {
        let groups = pattern.groups.clone();
        let mut pattern =
            Pattern::parse(expression.literals().next().unwrap_or(literal), options, &mut budget)?;
        pattern.groups = groups;
        let subject = Subject::new(&[&pattern], options, &mut budget)?;
        Search::new(&pattern, subject, role, options, goal, &mut budget)?.by_tables(&mut budget)
    })
}

struct Search<'a> {
    pattern: &'a Pattern,
    role: Role,
    subject: Subject,
    prefilter: Option<Prefilter>,
    groups: usize,
    options: &'a Options,
    goal: Goal,
    stack: Stack,
}

impl<'a> Search<'a> {
    fn new(
        pattern: &'a Pattern,
        mut subject: Subject,
        role: Role,
        options: &'a Options,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        pattern.check_look_around(options)?;
        subject.probes =
            Probes::extract(&mut subject.rules, &[pattern], &subject.alphabet, budget)?;
        subject.is_text &= role == Role::Alone;
        let prefilter = Prefilter::choose(&subject.rules[0], &subject.alphabet, goal);
        let groups = if options.captures && role == Role::Alone { pattern.groups.len() } else { 0 };
        Ok(Self {
            pattern,
            role,
            subject,
            prefilter,
            groups,
            options,
            goal,
            stack: Stack::new(options, goal),
        })
    }

    /// DFAs that are small, and the simulation for what they leave open.
    fn by_cost(&self) -> Result<Chosen, Error> {
        let (expr, goal) = (&self.subject.rules[0], self.goal);
        let simulated = || Strategy::Simulated { prefilter: self.prefilter.clone() };
        if self.pattern.check_for_dfa(self.options).is_err() {
            return self.with_simulation(simulated(), None);
        }
        // Only a few rules of a set are large, and a line that reaches one is likely to match it.
        let factor = if self.role == Role::Alone { 1 } else { 4 };
        let large = Allowance::large(expr.size(), goal).times(factor);
        let relaxations = Relaxation::all(expr, self.groups, &self.subject.alphabet, goal.tuning);
        let small = Allowance::small(expr.size(), goal).times(factor);
        let first = if relaxations.is_empty() { large } else { small };
        let exact = |allowance: Allowance| {
            allowance.within_work(|budget| self.exact(&self.scans(expr, budget)?, budget))
        };
        let is_forced =
            goal.tuning.way.is_some_and(|way| way != Way::EachStart || self.role == Role::Alone);
        let mut strategy = (!is_forced).then(|| exact(first)).flatten();
        if !strategy.as_ref().is_some_and(|exact| first.holds_strategy(exact)) {
            if let Some(relaxed) =
                relaxations.iter().find_map(|relaxation| self.relaxed(relaxation, large))
            {
                let relaxed = relaxed?;
                // A large count makes a large simulation, and its exact DFA may well be smaller.
                if strategy.is_none() && !is_forced && !small.holds(&relaxed.layout.simulation) {
                    strategy = exact(large);
                }
                let cost = 2 * relaxed.layout.strategy.size() + relaxed.layout.simulation.size();
                if !strategy
                    .as_ref()
                    .is_some_and(|exact| large.holds_strategy(exact) && exact.size() < cost)
                {
                    return Ok(relaxed);
                }
            }
        }
        strategy = strategy.filter(|exact| large.holds_strategy(exact));
        if strategy.is_none()
            && matches!(goal.tuning.way, None | Some(Way::EachStart))
            && self.may_try_each_start()
        {
            strategy = large.attempt(|budget| self.scans(expr, budget)?.each_start(budget));
        }
        if strategy.is_none() && goal.tuning.way != Some(Way::Simulated) {
            if let Some(relaxed) = screen(&self.subject, large, goal) {
                return self.with_simulation(Strategy::Relaxed { relaxed }, None);
            }
        }
        // Beside a simulated search, a tagged DFA gains little.
        let tagged = self.tagged(expr, self.groups, if strategy.is_some() { large } else { small });
        match strategy {
            Some(strategy) if tagged.is_some() || self.groups == 0 => {
                self.without_simulation(strategy, tagged)
            }
            _ => self.with_simulation(strategy.unwrap_or_else(simulated), tagged),
        }
    }

    /// DFAs of any size that the budget allows.
    fn by_tables(&self, budget: &mut Budget) -> Result<Chosen, Error> {
        self.pattern.check_for_dfa(self.options)?;
        let expr = &self.subject.rules[0];
        let scans = self.scans(expr, budget)?;
        // Trying each start takes no stack, but its steps for a byte vary.
        let strategy = match self.options.nfa_fallback && self.may_try_each_start() {
            true => budget
                .attempt_in_earnest(|budget| self.exact(&scans, budget))
                .map_or_else(|| scans.each_start(budget), Ok)?,
            false => self.exact(&scans, budget)?,
        };
        let tagged = (self.groups > 0)
            .then(|| Tagged::new(expr, self.groups, &self.subject, self.goal, budget));
        self.without_simulation(strategy, tagged.transpose()?)
    }

    fn scans(&self, expr: &Expr, budget: &mut Budget) -> Result<Scans<'_>, Error> {
        Scans::new(expr, &self.subject, &self.prefilter, self.goal, budget)
    }

    fn exact(&self, scans: &Scans<'_>, budget: &mut Budget) -> Result<Strategy, Error> {
        match self.role {
            Role::Alone => scans.exact(budget),
            Role::Member => {
                scans.first_end(budget).map(|(forward, start)| Strategy::Forward { forward, start })
            }
        }
    }

    fn may_try_each_start(&self) -> bool {
        self.role == Role::Alone && self.subject.matches_are_short()
    }

    fn tagged(&self, expr: &Expr, groups: usize, allowance: Allowance) -> Option<Tagged> {
        let goal = self.goal;
        let build = |budget: &mut Budget| Tagged::new(expr, groups, &self.subject, goal, budget);
        (groups > 0 && !goal.tuning.simulated_groups)
            .then(|| allowance.within_work(build))?
            .filter(|tagged| allowance.holds(&tagged.groups))
    }

    fn relaxed(
        &self,
        relaxation: &Relaxation,
        allowance: Allowance,
    ) -> Option<Result<Chosen, Error>> {
        let expr = &relaxation.expr;
        let (forward, start) =
            allowance.within_work(|budget| self.scans(expr, budget)?.one_pass(budget))?;
        let relaxed = Relaxed { forward, start, bounds: relaxation.bounds(self.goal.tuning) };
        if !allowance.holds(&relaxed) {
            return None;
        }
        let tagged = self.tagged(expr, relaxation.groups(), allowance);
        Some(self.with_simulation(Strategy::Relaxed { relaxed }, tagged))
    }

    fn without_simulation(
        &self,
        strategy: Strategy,
        tagged: Option<Tagged>,
    ) -> Result<Chosen, Error> {
        let registers = tagged.as_ref().map_or(0, |tagged| tagged.registers);
        let stack_bytes = self.stack.check(self.stack.of_words(registers), false)?;
        Ok(self.chosen(strategy, tagged, None, registers, stack_bytes))
    }

    fn with_simulation(&self, strategy: Strategy, tagged: Option<Tagged>) -> Result<Chosen, Error> {
        let (stack, is_relaxed) = (self.stack, matches!(strategy, Strategy::Relaxed { .. }));
        let tag_count = if tagged.is_none() || is_relaxed { 2 * self.groups } else { 0 };
        let tags = if tag_count > 0 { Tags::Keep } else { Tags::Drop };
        let decodes_neighbours = self.pattern.check_for_dfa(self.options).is_err();
        let mut simulation = Simulation::new(&self.subject, tags, decodes_neighbours, self.goal)?;

        let dfa_registers = tagged.as_ref().map_or(0, |tagged| tagged.registers);
        let registers = if self.groups > 0 { dfa_registers.max(tag_count) } else { 0 };
        let check_registers = if is_relaxed { dfa_registers } else { 0 };
        let others = match self.role {
            Role::Alone => stack.of_words(registers + check_registers),
            Role::Member => 0,
        };
        if !self.goal.tuning.simulated_groups {
            simulation.tags_per_pass = stack.tags_per_pass(&simulation, tag_count, others);
        }
        let slots = if self.role == Role::Alone { simulation.tags_per_pass } else { 0 };
        let mut stack_bytes =
            stack.check(others + stack.of_simulation(&simulation, slots), true)?;
        if let (Ok(bytes), 1.., true) =
            (stack.check(others + stack.of_one_path(), true), tag_count, self.goal.is_accelerated)
        {
            (simulation.has_room_for_one_path, stack_bytes) = (true, stack_bytes.max(bytes));
        }
        Ok(Chosen {
            check_registers,
            ..self.chosen(strategy, tagged, Some(simulation), registers, stack_bytes)
        })
    }

    fn chosen(
        &self,
        strategy: Strategy,
        tagged: Option<Tagged>,
        simulation: Option<Simulation>,
        registers: usize,
        stack_bytes: usize,
    ) -> Chosen {
        let for_speed = self.goal.for_speed;
        let alphabet = match strategy {
            // A whole match has letters of its own, so only its groups would read these.
            Strategy::Whole { .. } if self.groups == 0 => SearchAlphabet::unused(),
            // The rules of a set share the small maps of wide characters, and could not share the fast ones.
            _ => self.subject.letters(for_speed, for_speed && self.role == Role::Alone),
        };
        let overshoots = match &strategy {
            Strategy::Forward { forward, .. } => forward.overshoots,
            Strategy::Relaxed { .. } | Strategy::Simulated { .. } => {
                let expr = &self.subject.rules[0];
                !Anchors::of(expr).start
                    && expr.any(|part| matches!(part, Expr::Repeat(repeat) if repeat.max.is_none()))
            }
            _ => false,
        };
        let (groups, technique) = tagged.map(|tagged| (tagged.groups, tagged.technique)).unzip();
        let layout = RegexPlan { alphabet, strategy, groups, simulation, table_bytes: SizeSoFar };
        Chosen {
            layout,
            technique: technique.flatten(),
            overshoots,
            registers,
            check_registers: 0,
            stack_bytes,
        }
    }
}
