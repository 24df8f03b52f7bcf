//! Completes a plan around its strategy: the groups, the NFA if any, and the stack that they take.

use automata_layout::backtrack;

use super::{Role, Search};
use crate::Error;
use crate::parse::Expr;
use crate::passes::Tags;
use crate::plan::compact::Compactable;
use crate::plan::layout::{
    Apart, Backtracker, Extents, GroupEngine, GroupPlan, Letters, NfaGroups, NfaPlan, RegexPlan,
    SearchAlphabet, SearchPlan, SizeSoFar, Strategy, TaggedDfa,
};
use crate::plan::search::analysis::{Anchors, Shapes};
use crate::plan::search::build::groups::Tagged;
use crate::plan::search::build::nfa::Simulation;

pub(crate) struct Chosen {
    pub(crate) layout: RegexPlan,
    /// That of the groups, which the layout does not show.
    pub(crate) technique: Option<&'static str>,
    pub(crate) group_registers: usize,
    pub(crate) stack_bytes: usize,
}

impl Search<'_> {
    /// It finds the groups, unless they are `tagged`.
    pub(super) fn simulation(&self, tagged: &Option<Tagged>) -> Result<Simulation, Error> {
        Simulation::new(&self.subject, self.tags(tagged), self.loose.is_some(), self.goal)
    }

    pub(super) fn tags(&self, tagged: &Option<Tagged>) -> Tags {
        if self.groups > 0 && tagged.is_none() { Tags::Keep } else { Tags::Drop }
    }

    pub(super) fn backtracker(
        &self,
        expr: &Expr,
        tags: Tags,
        simulation: &Simulation,
    ) -> Option<Backtracker> {
        let build = || Backtracker::new(expr, &self.subject, tags, &simulation.checks, self.goal);
        self.preferences.backtracker.then(build)?
    }

    pub(super) fn around_dfa(
        &self,
        strategy: Strategy,
        tagged: Option<Tagged>,
    ) -> Result<Chosen, Error> {
        let simulation = (self.groups > 0 && tagged.is_none()).then(|| self.simulation(&tagged));
        self.assemble(strategy, tagged, simulation.transpose()?)
    }

    pub(super) fn around_nfa(
        &self,
        tagged: Option<Tagged>,
        strategy: impl FnOnce(Apart<NfaPlan>) -> Strategy,
    ) -> Result<Chosen, Error> {
        let simulation = self.simulation(&tagged)?;
        self.assemble(strategy(Apart(simulation.nfa.clone())), tagged, Some(simulation))
    }

    fn overshoots(&self, strategy: &Strategy, has_far_probes: bool) -> bool {
        let loops = |part: &Expr| matches!(part, Expr::Repeat(repeat) if repeat.max.is_none());
        match strategy {
            Strategy::Whole { .. } | Strategy::FromEnd { .. } | Strategy::EachStart { .. } => false,
            Strategy::Forward { dfa, .. } => dfa.overshoots,
            Strategy::Rechecked { .. }
            | Strategy::Tried { .. }
            | Strategy::Screened { .. }
            | Strategy::PikeVm { .. } => {
                !Anchors::of(self.expr()).start && (has_far_probes || self.expr().any(loops))
            }
        }
    }

    pub(super) fn assemble(
        &self,
        strategy: Strategy,
        tagged: Option<Tagged>,
        simulation: Option<Simulation>,
    ) -> Result<Chosen, Error> {
        let (stack, is_alone, falls_back) =
            (self.stack, self.role == Role::Alone, simulation.is_some());
        let has_far_probes =
            simulation.as_ref().is_some_and(|simulation| simulation.nfa.has_far_probes);
        let group_registers =
            tagged.as_ref().map_or(0, |tagged| tagged.registers).max(2 * self.groups);
        let others = stack.of_words(group_registers);
        // The tries keep their retreats while the PikeVM runs.
        let of_tries =
            if let Strategy::Tried { .. } = strategy { backtrack::STACK_BYTES } else { 0 };
        let mut stack_bytes = others;
        let groups = simulation.map(|simulation| {
            let tags = if tagged.is_none() { 2 * self.groups } else { 0 };
            let backtracker = (tags > 0 && stack.holds_backtracker(others))
                .then(|| self.backtracker(self.expr(), Tags::Keep, &simulation))
                .flatten();
            let nfa = simulation.nfa;
            let tags_per_pass =
                stack.tags_per_pass(&nfa, tags.min(self.preferences.most_tags_per_pass), others);
            let of_pikevm = stack.of_pikevm(&nfa, if is_alone { tags_per_pass } else { 0 });
            let of_backtracker = backtracker.as_ref().map_or(0, |_| backtrack::STACK_BYTES);
            stack_bytes += (of_pikevm + of_tries).max(of_backtracker);
            NfaGroups { nfa: Apart(nfa), tags_per_pass, backtracker }
        });
        let whole =
            if let Strategy::Whole { dfa: Apart(dfa) } = &strategy { Some(dfa) } else { None };
        let stack_bytes =
            stack.check(stack_bytes, falls_back)?.max(whole.map_or(0, |dfa| dfa.stack_bytes()));

        // The rules of a set share the small maps of wide characters, and could not share the fast ones.
        let letters = self.subject.letters(self.goal.for_speed, self.goal.for_speed && is_alone);
        // A host has a faster search for the end of a match than a tagged DFA is.
        let finds_end =
            whole.is_none() && !self.goal.uses_vectors && Anchors::of(self.expr()).start;
        let technique = tagged.as_ref().and_then(|tagged| tagged.technique);
        let engine = match (tagged.map(|tagged| tagged.engine), groups.filter(|_| self.groups > 0))
        {
            (Some(GroupEngine::Tagged { dfa }), _) if whole.is_some() || finds_end => {
                let dfa = TaggedDfa { finds_end, ..dfa };
                let (alphabet, dfa) = (letters.clone(), dfa).in_best_form(self.goal);
                GroupEngine::Anchored { alphabet, dfa }
            }
            (Some(engine), _) => engine,
            (None, Some(groups)) => GroupEngine::Nfa { groups },
            (None, None) => GroupEngine::None,
        };
        // A whole match has letters of its own.
        let is_read = whole.is_none() || matches!(engine, GroupEngine::Nfa { .. });
        let alphabet =
            if is_read { letters } else { SearchAlphabet::without_contexts(Letters::identity()) };
        let min_len = Shapes::new(&self.subject.alphabet).extent(self.expr()).min_len;
        let layout = RegexPlan {
            overshoots: self.overshoots(&strategy, has_far_probes),
            groups: GroupPlan { count: self.groups, engine },
            search: SearchPlan { alphabet, strategy, min_len },
            extents: Extents { has_far_probes, ..self.extents.clone() },
            table_bytes: SizeSoFar,
        };
        let layout = match self.role {
            Role::Alone => layout.in_best_form(self.goal),
            Role::Rule => RegexPlan { search: layout.search.in_best_form(self.goal), ..layout },
        };
        Ok(Chosen { layout, technique, group_registers, stack_bytes })
    }
}
