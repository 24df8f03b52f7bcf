//! Completes a plan around its strategy: the groups, the NFA if any, and the stack that they take.

use super::{Role, Search};
use crate::Error;
use crate::parse::Expr;
use crate::passes::Tags;
use crate::plan::compact::Compactable;
use crate::plan::layout::{
    Apart, Bounds, Cells, ForwardDfa, GroupEngine, GroupPlan, GroupTables, Letters, NfaGroups,
    NfaPlan, RegexPlan, Relaxed, SearchAlphabet, SearchPlan, SizeSoFar, Start, Strategy, TaggedDfa,
};
use crate::plan::search::analysis::{Anchors, Relaxation};
use crate::plan::search::build::groups::Tagged;

pub(crate) struct Chosen {
    pub(crate) layout: RegexPlan,
    /// Those of the groups, which the layout does not show.
    pub(crate) techniques: Vec<&'static str>,
    pub(crate) search_registers: usize,
    pub(crate) group_registers: usize,
    /// For a rule, without its registers, which it shares with the others.
    pub(crate) stack_bytes: usize,
}

impl Search<'_> {
    pub(super) fn nfa(&self, has_tags: bool) -> Result<NfaPlan, Error> {
        let tags = if has_tags { Tags::Keep } else { Tags::Drop };
        NfaPlan::new(&self.subject, tags, !self.may_have_dfas(), self.goal)
    }

    /// Without `tagged`, an NFA finds the groups.
    pub(super) fn around_dfa(
        &self,
        strategy: Strategy,
        tagged: Option<Tagged>,
    ) -> Result<Chosen, Error> {
        let nfa = (self.groups > 0 && tagged.is_none()).then(|| self.nfa(true)).transpose()?;
        self.assemble(strategy, tagged, nfa)
    }

    pub(super) fn around_pikevm(&self, tagged: Option<Tagged>) -> Result<Chosen, Error> {
        self.around_nfa(tagged, |nfa| Strategy::PikeVm { nfa, prefilter: self.prefilter.clone() })
    }

    pub(super) fn around_nfa(
        &self,
        tagged: Option<Tagged>,
        strategy: impl FnOnce(Apart<NfaPlan>) -> Strategy,
    ) -> Result<Chosen, Error> {
        let nfa = self.nfa(self.groups > 0 && tagged.is_none())?;
        self.assemble(strategy(Apart(nfa.clone())), tagged, Some(nfa))
    }

    /// `tagged` is for the relaxed pattern.
    pub(super) fn around_relaxed(
        &self,
        Relaxation { first_tag, max_lens, risky_len, .. }: &Relaxation,
        (dfa, start): (ForwardDfa, Start),
        tagged: Option<Tagged>,
        nfa: NfaPlan,
    ) -> Result<Chosen, Error> {
        let lens = || max_lens.iter().copied();
        let bounds = tagged.as_ref().map(|Tagged { tables, .. }| Bounds {
            tables: tables.clone(),
            first_tag: *first_tag,
            max_lens: Cells::of(lens()),
        });
        let look_ahead = lens().fold(self.preferences.spare_look_ahead, usize::saturating_add);
        let (risky_len, apart) = (*risky_len, Apart(nfa.clone()));
        let scan = Relaxed { dfa, start, risky_len, look_ahead, bounds, nfa: apart };
        self.assemble(Strategy::Relaxed { scan }, tagged, Some(nfa))
    }

    fn overshoots(&self, strategy: &Strategy) -> bool {
        let loops = |part: &Expr| matches!(part, Expr::Repeat(repeat) if repeat.max.is_none());
        match strategy {
            Strategy::Whole { .. } | Strategy::FromEnd { .. } | Strategy::EachStart { .. } => false,
            Strategy::Forward { dfa, .. } => dfa.overshoots,
            Strategy::Relaxed { .. } | Strategy::Screened { .. } | Strategy::PikeVm { .. } => {
                !Anchors::of(self.expr()).start && self.expr().any(loops)
            }
        }
    }

    fn assemble(
        &self,
        strategy: Strategy,
        tagged: Option<Tagged>,
        nfa: Option<NfaPlan>,
    ) -> Result<Chosen, Error> {
        let (stack, is_alone, falls_back) = (self.stack, self.role == Role::Alone, nfa.is_some());
        let registers = tagged.as_ref().map_or(0, |tagged| tagged.registers);
        let mut techniques = Vec::from_iter(tagged.as_ref().and_then(|tagged| tagged.technique));
        let bounds =
            if let Strategy::Relaxed { scan } = &strategy { scan.bounds.clone() } else { None };
        let tables = tagged.map(|tagged| tagged.tables).filter(|_| bounds.is_none());
        let search_registers = if bounds.is_some() { registers } else { 0 };
        let group_registers = if self.groups > 0 { registers.max(2 * self.groups) } else { 0 };

        let others = if is_alone { stack.of_words(search_registers + group_registers) } else { 0 };
        let mut stack_bytes = others;
        let groups = nfa.map(|nfa| {
            let tags = if tables.is_none() { 2 * self.groups } else { 0 };
            let tags_per_pass =
                stack.tags_per_pass(&nfa, tags.min(self.preferences.most_tags_per_pass), others);
            stack_bytes += stack.of_pikevm(&nfa, if is_alone { tags_per_pass } else { 0 });
            let with_backtracker = others + stack.of_backtracker();
            let backtracks = tags > 0
                && self.goal.uses_vectors
                && self.preferences.backtracker
                && stack.check(with_backtracker, true).is_ok();
            if backtracks {
                stack_bytes = stack_bytes.max(with_backtracker);
                techniques.push("bounded backtracker");
            }
            NfaGroups { nfa: Apart(nfa), tags_per_pass, backtracks }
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
        let engine = match (tables, groups.filter(|_| self.groups > 0), bounds) {
            (Some(GroupTables::Fixed { offsets }), ..) => GroupEngine::Fixed { offsets },
            (Some(GroupTables::Tagged { dfa }), ..) if whole.is_some() || finds_end => {
                let dfa = TaggedDfa { finds_end, ..dfa };
                let (alphabet, dfa) = (letters.clone(), dfa).in_best_form(self.goal);
                GroupEngine::Anchored { alphabet, dfa }
            }
            (Some(GroupTables::Tagged { dfa }), ..) => GroupEngine::Tagged { dfa },
            (None, Some(groups), Some(bounds)) => GroupEngine::Relaxed { bounds, groups },
            (None, Some(groups), None) => GroupEngine::Nfa { groups },
            (None, None, _) => GroupEngine::None,
        };
        // A whole match has letters of its own.
        let is_read = whole.is_none() || matches!(engine, GroupEngine::Nfa { .. });
        let alphabet =
            if is_read { letters } else { SearchAlphabet::without_contexts(Letters::identity()) };
        let layout = RegexPlan {
            overshoots: self.overshoots(&strategy),
            groups: GroupPlan { count: self.groups, engine },
            search: SearchPlan { alphabet, strategy },
            extents: self.extents.clone(),
            table_bytes: SizeSoFar,
        };
        let layout = match self.role {
            Role::Alone => layout.in_best_form(self.goal),
            Role::Rule => RegexPlan { search: layout.search.in_best_form(self.goal), ..layout },
        };
        Ok(Chosen { layout, techniques, search_registers, group_registers, stack_bytes })
    }
}
