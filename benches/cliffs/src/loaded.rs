//! Runs a plan that was made at run time, since a macro call for each of a thousand patterns builds for minutes.
//!
//! It gets the code that all patterns share. An expansion has the same, but for a hot loop of its own.

use std::cell::Cell;

use anyhow::Result;
use automata_compiler::plan::{self, Plan, Tuning};
use automata_compiler::Options;
use automata_runtime::__private::{
    DfaPlan, GroupPlan, NfaPlan, Planned, Reader, RegexEngine, RegexPlan, SearchPlan, Shared,
};
use automata_runtime::bytes::Regex;

const EVERY_ENGINE: u32 = u32::MAX;

thread_local! {
    static LATEST: Cell<Option<&'static (SearchPlan, GroupPlan)>> = const { Cell::new(None) };
}

struct Latest;

impl Planned<EVERY_ENGINE> for Latest {
    type Policy = Shared<true>;
    type GroupRegisters = [usize; 0];

    fn search_plan() -> &'static SearchPlan {
        &LATEST.get().expect("a plan was loaded").0
    }

    fn group_plan() -> &'static GroupPlan {
        &LATEST.get().expect("a plan was loaded").1
    }
}

/// A matcher that is good until the next is loaded, and the techniques of its plan.
pub fn load(pattern: &str, over_bytes: bool) -> Result<(Regex, String)> {
    let mut options = Options::default();
    (options.bytes, options.captures) = (over_bytes, false);
    let compiled = plan::regex(&pattern.into(), &options, &Tuning::default())?;
    let layout = read(&compiled.plan);
    let parts = leak((layout.search(), layout.groups()));
    LATEST.set(Some(parts));
    let engine = RegexEngine::new(&Latest, &layout, &parts.0, leak(layout.extents()));
    Ok((engine.matcher("", &[]), compiled.plan.techniques.join(", ")))
}

fn read(plan: &Plan) -> RegexPlan {
    let tables = &Vec::from_iter(plan.tables.iter().map(|table| &*table.clone().leak()));
    let apart = |header| Reader { header, tables, nfas: &[], dfas: &[] };
    let nfas = &Vec::from_iter(plan.nfas.iter().map(|nfa| leak(NfaPlan::read(&mut apart(nfa)))));
    let dfas = &Vec::from_iter(plan.dfas.iter().map(|dfa| leak(DfaPlan::read(&mut apart(dfa)))));
    RegexPlan::read(&mut Reader { header: &plan.header, tables, nfas, dfas })
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
