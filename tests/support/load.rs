//! Does at run time what an expansion does at compile time.
//!
//! A matcher holds plain function pointers, so its plan lives in a thread-local while it is in use.
//! The tables are leaked, since the runtime takes them to be static.

use std::cell::Cell;
use std::thread::LocalKey;

use automata_compiler::plan::{self, Engine, Plan};
use automata_runtime::__private::{
    DfaPlan, DfaSearch, Fallback, FindFn, Found, Iteration, LexerEngine, LexerPlan, Member, NextFn,
    Reader, RegexPlan, Resolve, ResumeFn, Search, SetEngine, SetPlan, Span, Streamer, TaggedGroups,
    WholeGroups,
};
use automata_runtime::{Dfa, Haystack, Lexer, Regex, RegexSet};

/// The most groups in the patterns of the property tests.
pub const MAX_GROUPS: usize = 24;
/// The most patterns in the sets of the property tests.
pub const MAX_PATTERNS: usize = 8;

/// A plan, its members, and how many words of scratch space and patterns it has.
type LoadedSet = (&'static SetPlan, &'static [Member], usize, usize);
type Slot<T> = LocalKey<Cell<Option<T>>>;

#[derive(Clone, Copy)]
struct LoadedRegex {
    plan: &'static RegexPlan,
    search: &'static dyn Search,
    resolver: &'static dyn Resolve,
    engine: Engine,
    groups: usize,
    registers: usize,
    check_registers: usize,
}

thread_local! {
    static DFA: Cell<Option<(&'static DfaPlan, &'static Streamer)>> = const { Cell::new(None) };
    static REGEX: Cell<Option<LoadedRegex>> = const { Cell::new(None) };
    static SET: Cell<Option<LoadedSet>> = const { Cell::new(None) };
    static LEXER: Cell<Option<&'static LexerPlan>> = const { Cell::new(None) };
}

pub fn read<T>(plan: &Plan, read: fn(&mut Reader) -> T) -> &'static T {
    read_with_members(plan, read).0
}

fn read_with_members<T>(
    plan: &Plan,
    read: fn(&mut Reader) -> T,
) -> (&'static T, &'static [Member]) {
    let tables = &Vec::from_iter(plan.tables.iter().map(|table| &*table.clone().leak()));
    let members = plan.members.iter().map(|header| Member::read(&mut Reader { header, tables }));
    (
        Box::leak(Box::new(read(&mut Reader { header: &plan.header, tables }))),
        Vec::from_iter(members).leak(),
    )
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
    let plan = read(plan, DfaPlan::read);
    let streamer = Streamer::new(plan, |progress, input| current(&DFA).0.feed(progress, input));
    let streamer = &*Box::leak(Box::new(streamer));
    let dfa = streamer.matcher(
        |input| current(&DFA).1.accepts(current(&DFA).0, input),
        |input| current(&DFA).0.longest_prefix(input),
    );
    holding(&DFA, (plan, streamer), || test(dfa))
}

impl LoadedRegex {
    fn new(regex: &plan::CompiledRegex) -> Self {
        fn leak<T>(engine: T) -> &'static T {
            Box::leak(Box::new(engine))
        }
        let plan = read(&regex.plan, RegexPlan::read);
        let search: &dyn Search = match regex.engines[0] {
            Engine::DfaSearch(_) => leak(DfaSearch::of(plan, scan)),
            Engine::Fallback => leak(Fallback::of(plan)),
            Engine::RegexPlan => plan,
            Engine::TaggedGroups | Engine::WholeGroups => panic!("that is no search"),
        };
        let resolver: &dyn Resolve = match regex.engines[1] {
            Engine::TaggedGroups => leak(TaggedGroups::of(plan)),
            Engine::WholeGroups => leak(WholeGroups::of(plan)),
            Engine::Fallback => leak(Fallback::of(plan)),
            Engine::RegexPlan => plan,
            other => panic!("{other:?} finds no groups"),
        };
        let plan::CompiledRegex { registers, check_registers, .. } = *regex;
        Self {
            plan,
            search,
            resolver,
            engine: regex.engines[0],
            groups: regex.groups.len(),
            registers,
            check_registers,
        }
    }
}

fn scan(haystack: &[u8], from: usize, read: Option<&mut usize>) -> Span {
    let LoadedRegex { plan, engine, .. } = current(&REGEX);
    let method = match engine {
        Engine::DfaSearch("whole") => DfaSearch::whole,
        Engine::DfaSearch("suffix") => DfaSearch::suffix,
        _ => DfaSearch::forward,
    };
    method(&DfaSearch::of(plan, scan), haystack, from, read)
}

fn check_registers() -> Vec<usize> {
    vec![0; current(&REGEX).check_registers]
}

fn find(haystack: &[u8], from: usize) -> Option<Found> {
    let search = current(&REGEX).search;
    search.find(haystack, search.earliest_start(haystack, from)?, &mut check_registers())
}

fn is_match(haystack: &[u8], from: usize) -> bool {
    let search = current(&REGEX).search;
    let Some(from) = search.earliest_start(haystack, from) else { return false };
    search.is_match(haystack, from, &mut check_registers())
}

/// The groups that the pattern lacks, up to `GROUPS`, take no part in any match.
pub fn with_regex<const GROUPS: usize, H: Haystack + ?Sized, R>(
    regex: &plan::CompiledRegex,
    test: impl FnOnce(Regex<GROUPS, H>) -> R,
) -> R {
    const FIND: FindFn = |haystack, from| Found::span_of(find(haystack, from));
    let loaded = LoadedRegex::new(regex);
    let matcher = loaded.plan.matcher(
        "",
        &[],
        is_match,
        FIND,
        Iteration::new(
            find,
            regex.overshoots.then_some(|haystack, from, dead_ends| {
                current(&REGEX).search.find_again(haystack, from, dead_ends)
            }),
        ),
        |haystack, sought, spans| {
            let LoadedRegex { plan, resolver, groups, registers, .. } = current(&REGEX);
            let span = plan.candidate(FIND, haystack, sought)?;
            let registers = &mut vec![usize::MAX; registers];
            resolver.resolve(haystack, span, registers, &mut spans[..groups]).then_some(span)
        },
    );
    holding(&REGEX, loaded, || test(matcher))
}

/// The patterns that the set lacks, up to `N`, never match.
pub fn with_set<const N: usize, R>(
    set: &plan::CompiledSet,
    test: impl FnOnce(RegexSet<N>) -> R,
) -> R {
    with_set_engine(set, |engine| test(engine.matcher(&[""; N])))
}

pub fn with_set_engine<R>(set: &plan::CompiledSet, test: impl FnOnce(SetEngine) -> R) -> R {
    let (plan, members) = read_with_members(&set.plan, SetPlan::read);
    let engine = SetEngine::new(
        plan,
        |haystack, from| {
            let (plan, members, words, _) = current(&SET);
            plan.is_match(members, &mut vec![0; words], haystack, from)
        },
        |haystack, from, wanted, matched| {
            let (plan, members, words, patterns) = current(&SET);
            let matched = &mut matched[..patterns];
            plan.matches(members, &mut vec![0; words], haystack, from, wanted, matched);
        },
    );
    holding(&SET, (plan, members, set.scratch_words, set.sources.len()), || test(engine))
}

/// The kind of each token is the index of its rule.
pub fn with_lexer<R>(plan: &Plan, rules: usize, test: impl FnOnce(Lexer<usize>) -> R) -> R {
    let plan = read(plan, LexerPlan::read);
    const NEXT: NextFn = |input, start| current(&LEXER).next(input, *start);
    const WITH_MEMORY: ResumeFn =
        |progress, pending, is_last| current(&LEXER).resume_with_memory(progress, pending, is_last);
    let engine = LexerEngine::new(
        plan,
        NEXT,
        |input, start, memory| current(&LEXER).next_with_memory(input, start, memory),
        |input| current(&LEXER).classify(NEXT, input),
        |progress, pending, is_last| {
            current(&LEXER).resume(WITH_MEMORY, progress, pending, is_last)
        },
    );
    let kinds = Vec::from_iter((0..rules).map(Some)).leak();
    holding(&LEXER, plan, || test(engine.matcher(kinds)))
}
