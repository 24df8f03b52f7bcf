//! Does at run time what an expansion does at compile time: it reads a plan, and names it to the runtime.
//!
//! A matcher holds plain function pointers, so its plan lives in a thread-local while it is in use.
//! The tables are leaked, since the runtime takes them to be static.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Range;
use std::thread::LocalKey;

use automata_compiler::plan::{self, Plan};
use automata_runtime::__private::{
    ArmsPlan, DfaPlan, Fast, GroupPlan, Hosted, Lexeme, LexerEngine, LexerParts, LexerPlan,
    NfaPlan, Planned, PlannedSet, Policy, Reader, RegexEngine, RegexPlan, ResumeFn, SearchPlan,
    SetEngine, SetPlan, Shared, Small, Streamer, Tried, WatcherEngine, WatcherPlan, Words, arms,
    lexing, longest_prefix, streaming, watching,
};
use automata_runtime::{Dfa, Haystack, Lexer, Regex, RegexSet, Watcher};

/// The most groups in the patterns of the property tests.
pub const MAX_GROUPS: usize = 24;
/// The most patterns in the sets of the property tests.
pub const MAX_PATTERNS: usize = 8;
const EVERY_ENGINE: u32 = u32::MAX;

type Slot<T> = LocalKey<Cell<Option<T>>>;

thread_local! {
    static DFA: Cell<Option<(&'static DfaPlan, &'static Streamer)>> = const { Cell::new(None) };
    static REGEX: Cell<Option<&'static (SearchPlan, GroupPlan)>> = const { Cell::new(None) };
    static SET: Cell<Option<(&'static SetPlan, &'static [SearchPlan])>> = const { Cell::new(None) };
    static LEXER: Cell<Option<&'static LexerPlan>> = const { Cell::new(None) };
    static WATCHER: Cell<Option<&'static WatcherPlan>> = const { Cell::new(None) };
    /// The length of the array that a search keeps on the stack.
    static LENGTH: Cell<usize> = const { Cell::new(0) };
}

/// Calls a function with the policy of a plan. A third of all plans run as in an unoptimized crate.
macro_rules! with_policy {
    ($plan:expr, $function:ident $arguments:tt) => {
        match ($plan.policy, $plan.header.iter().fold(0, |sum, &byte| sum + usize::from(byte)) % 3) {
            (plan::Policy::Hosted, 0) => $function::<Shared<true>> $arguments,
            (_, 0) => $function::<Shared<false>> $arguments,
            (plan::Policy::Hosted, _) => $function::<Hosted> $arguments,
            (plan::Policy::Fast, _) => $function::<Fast> $arguments,
            (plan::Policy::Small, _) => $function::<Small> $arguments,
        }
    };
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub fn read<T>(plan: &Plan, read: fn(&mut Reader) -> T) -> &'static T {
    read_with_rules(plan, read).0
}

fn read_with_rules<T>(
    plan: &Plan,
    read: fn(&mut Reader) -> T,
) -> (&'static T, &'static [SearchPlan]) {
    let tables = &Vec::from_iter(plan.tables.iter().map(|table| &*table.clone().leak()));
    let reader = |header| Reader { header, tables, nfas: &[], dfas: &[], tried: &[] };
    let nfas = &Vec::from_iter(plan.nfas.iter().map(|nfa| leak(NfaPlan::read(&mut reader(nfa)))));
    let dfas = &Vec::from_iter(plan.dfas.iter().map(|dfa| leak(DfaPlan::read(&mut reader(dfa)))));
    let tried = plan.tried.iter().map(|header| Tried::read(&mut Reader { nfas, ..reader(header) }));
    let tried = &Vec::from_iter(tried.map(leak));
    let reader = |header| Reader { header, tables, nfas, dfas, tried };
    let rules = plan.rules.iter().map(|header| SearchPlan::read(&mut reader(header)));
    (leak(read(&mut reader(&plan.header))), Vec::from_iter(rules).leak())
}

fn holding<T: Copy, R>(slot: &'static Slot<T>, value: T, test: impl FnOnce() -> R) -> R {
    assert!(slot.replace(Some(value)).is_none(), "one matcher of a kind at a time");
    let result = test();
    slot.set(None);
    result
}

fn current<T: Copy>(slot: &'static Slot<T>) -> T {
    slot.get().expect("the matcher outlived its plan")
}

pub fn with_dfa<R>(plan: &Plan, test: impl FnOnce(Dfa) -> R) -> R {
    let (dfa, parts) = load_dfa(plan);
    holding(&DFA, parts, || test(dfa))
}

fn load_dfa(plan: &Plan) -> (Dfa, (&'static DfaPlan, &'static Streamer)) {
    fn load<P: Policy>(plan: &'static DfaPlan) -> (Dfa, (&'static DfaPlan, &'static Streamer)) {
        let streamer = leak(Streamer::new(
            plan,
            |progress, input| streaming::feed::<P>(current(&DFA).0, progress, input),
            |progress| streaming::survives::<P>(current(&DFA).0, progress),
        ));
        let dfa = leak(plan.plain(leak(plan.wide()))).matcher(
            streamer,
            |input| current(&DFA).1.accepts::<P>(current(&DFA).0, input),
            |input| longest_prefix::<P>(current(&DFA).0, input),
        );
        (dfa, (plan, streamer))
    }
    with_policy!(plan, load(read(plan, DfaPlan::read)))
}

/// The search or the set that is in use.
struct Loaded<P>(PhantomData<P>);

/// Has the length that the compiler gave, so that one too short fails a test.
struct Array(Vec<usize>);

impl Words for Array {
    fn filled(word: usize) -> Self {
        Self(vec![word; LENGTH.get()])
    }
}

impl AsMut<[usize]> for Array {
    fn as_mut(&mut self) -> &mut [usize] {
        &mut self.0
    }
}

impl<P: Policy> Planned<EVERY_ENGINE> for Loaded<P> {
    type Policy = P;
    type GroupRegisters = Array;

    fn search_plan() -> &'static SearchPlan {
        &current(&REGEX).0
    }

    fn group_plan() -> &'static GroupPlan {
        &current(&REGEX).1
    }
}

impl<P: Policy> PlannedSet<EVERY_ENGINE> for Loaded<P> {
    type Policy = P;
    type Scratch = Array;

    fn plan() -> &'static SetPlan {
        current(&SET).0
    }

    fn rules() -> &'static [SearchPlan] {
        current(&SET).1
    }
}

/// The groups that the pattern lacks, up to `GROUPS`, take no part in any match.
pub fn with_regex<const GROUPS: usize, H: Haystack + ?Sized, R>(
    regex: &plan::CompiledRegex,
    test: impl FnOnce(Regex<GROUPS, H>) -> R,
) -> R {
    let (engine, parts) = load_regex(&regex.plan);
    LENGTH.set(regex.group_registers);
    holding(&REGEX, parts, || test(engine.matcher("", &[])))
}

fn load_regex(plan: &Plan) -> (RegexEngine, &'static (SearchPlan, GroupPlan)) {
    fn load<P: Policy>(plan: &RegexPlan, search: &'static SearchPlan) -> RegexEngine {
        RegexEngine::new(&Loaded::<P>(PhantomData), plan, search, leak(plan.extents()))
    }
    let layout = read(plan, RegexPlan::read);
    let parts = leak((layout.search(), layout.groups()));
    (with_policy!(plan, load(layout, &parts.0)), parts)
}

/// The patterns that the set lacks, up to `N`, never match.
pub fn with_set<const N: usize, R>(
    set: &plan::CompiledSet,
    test: impl FnOnce(RegexSet<N>) -> R,
) -> R {
    with_set_engine(set, |engine| test(engine.matcher(&[""; N])))
}

pub fn with_set_engine<R>(set: &plan::CompiledSet, test: impl FnOnce(SetEngine) -> R) -> R {
    let parts = read_with_rules(&set.plan, SetPlan::read);
    LENGTH.set(set.scratch_words);
    holding(&SET, parts, || test(load_set(&set.plan, parts.0)))
}

fn load_set(plan: &Plan, layout: &SetPlan) -> SetEngine {
    fn load<P: Policy>(plan: &SetPlan) -> SetEngine {
        SetEngine::new(&Loaded::<P>(PhantomData), plan)
    }
    with_policy!(plan, load(layout))
}

/// The kind of each token is the index of its rule.
pub fn with_lexer<R>(plan: &Plan, rules: usize, test: impl FnOnce(Lexer<usize>) -> R) -> R {
    with_kinds(plan, Vec::from_iter((0..rules).map(Some)), test)
}

/// A rule without a kind skips.
pub fn with_kinds<R>(
    plan: &Plan,
    kinds: Vec<Option<usize>>,
    test: impl FnOnce(Lexer<usize>) -> R,
) -> R {
    let (engine, layout) = load_lexer(plan);
    let frame_rules = leak(engine.frame_rules(kinds.leak()));
    holding(&LEXER, layout, || test(LexerParts { engine, frame_rules }.matcher()))
}

fn load_lexer(plan: &Plan) -> (LexerEngine, &'static LexerPlan) {
    fn next<P: Policy>(input: &[u8], start: &mut usize) -> Lexeme {
        lexing::next::<P>(current(&LEXER), input, *start)
    }
    fn load<P: Policy>(plan: &'static LexerPlan) -> LexerEngine {
        LexerEngine::new(
            plan,
            next::<P>,
            |input, start, memory| {
                lexing::next_with_memory::<P>(current(&LEXER), input, start, memory)
            },
            |input| lexing::classify::<P>(current(&LEXER), next::<P>, input),
            |progress, pending, is_last| {
                let with_memory: ResumeFn = |progress, pending, is_last| {
                    lexing::resume_with_memory::<P>(current(&LEXER), progress, pending, is_last)
                };
                lexing::resume::<P>(current(&LEXER), with_memory, progress, pending, is_last)
            },
            |framing, buffer, chunk, is_last| {
                lexing::frame::<P>(current(&LEXER), framing, buffer, chunk, is_last)
            },
        )
    }
    let layout = read(plan, LexerPlan::read);
    (with_policy!(plan, load(layout)), layout)
}

/// The kind of each hit is the index of its rule.
pub fn with_watcher<R>(plan: &Plan, rules: usize, test: impl FnOnce(Watcher<usize>) -> R) -> R {
    let (engine, layout) = load_watcher(plan);
    let parts = leak(engine.with(Vec::from_iter((0..rules).map(Some)).leak()));
    holding(&WATCHER, layout, || test(parts.matcher()))
}

fn load_watcher(plan: &Plan) -> (WatcherEngine, &'static WatcherPlan) {
    fn load<P: Policy>(plan: &WatcherPlan) -> WatcherEngine {
        WatcherEngine::new(
            plan,
            |progress, byte| watching::push::<P>(current(&WATCHER), progress, byte),
            |progress, chunk| watching::feed::<P>(current(&WATCHER), progress, chunk),
        )
    }
    let layout = read(plan, WatcherPlan::read);
    (with_policy!(plan, load(layout)), layout)
}

/// The arm of a round that matches, and the span of each of its slots.
pub type Winner = Option<(usize, Vec<Option<Range<usize>>>)>;

/// Runs a round of `regex_match!` on each input.
pub fn run_round(round: &plan::Round, inputs: &[Vec<u8>]) -> Vec<Winner> {
    fn run<P: Policy>(plan: &ArmsPlan, spans: usize, input: &[u8]) -> Winner {
        let mut ends = vec![arms::unset(); spans];
        let arm = arms::run::<P>(plan, input, &mut ends);
        let span = |ends: &arms::Ends| arms::fields::is_set(ends).then_some(ends[0]..ends[1]);
        (arm != arms::NO_ARM).then(|| (arm, ends.iter().map(span).collect()))
    }
    match &round.matcher {
        plan::Matcher::None => vec![Some((0, Vec::new())); inputs.len()],
        plan::Matcher::Automaton { plan, .. } => {
            let layout = read(plan, ArmsPlan::read);
            inputs.iter().map(|input| with_policy!(plan, run(layout, round.spans, input))).collect()
        }
        plan::Matcher::Search(regex) => with_regex::<MAX_GROUPS, [u8], _>(regex, |regex| {
            let spans = |groups: automata_runtime::Captures<MAX_GROUPS, [u8]>| {
                (0, groups.iter().skip(1).map(|group| Some(group?.range())).collect())
            };
            inputs.iter().map(|input| regex.captures(input).map(spans)).collect()
        }),
    }
}
