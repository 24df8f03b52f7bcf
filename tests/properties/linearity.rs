//! Input on which a careless search or lexer takes quadratic time.

use automata_compiler::plan::{FinderKind, Tuning, Way};
use automata_compiler::{Optimize, Options};
use automata_runtime::{Lexer, Regex, Scan, bytes};
use support::compare::Case;
use support::generate::{Flavour, GROUP_WAYS, WAYS};
use support::load::{with_lexer, with_regex};
use support::steps;

/// Checks the answers for about so many bytes of some bait.
type Job<'a> = &'a dyn Fn(usize);
/// Takes each job, and its name.
type Runner<'a> = &'a mut dyn FnMut(String, Job<'_>);

/// With a buffer that grows, and chunks of so many bytes.
fn matches_in(regex: Regex, text: &str, len: usize) -> usize {
    let (mut search, mut count) = (regex.buffered(Vec::new()), 0);
    for mut chunk in text.as_bytes().chunks(len) {
        while let Some(found) = search.next(&mut chunk) {
            count += usize::from(found.is_ok());
        }
    }
    count + std::iter::from_fn(|| search.finish().map(drop)).count()
}

fn frames_by_byte(lexer: Lexer<usize>, text: &str) -> usize {
    let (mut lexer, mut count) = (lexer.buffered(Vec::new()), 0);
    for mut chunk in text.as_bytes().chunks(1) {
        count += std::iter::from_fn(|| lexer.next(&mut chunk).map(drop)).count();
    }
    count + std::iter::from_fn(|| lexer.finish().map(drop)).count()
}

fn searches(run: Runner<'_>) {
    let far_key = format!("key=a{}", " ".repeat(40));
    // The first few turns are searched without a memory, and more cheaply. They must be a small part of the shorter input.
    let far_apart = format!("a{}", "b".repeat(19));
    let far_end = "a".repeat(148) + "bc";
    // The matches in each turn, and at the end.
    for (pattern, bait, each, more) in [
        (".*[^A-Z]|[A-Z]", "A", 1, 0),
        ("(?:a{9})*b|a", "a", 1, 0),
        ("A*b|", "A", 1, 1),
        ("a.*x|b.*y|c.{0,40}z|[abc]", "abc", 3, 0),
        ("(?<=é.).*x|é", "é", 1, 0),
        (r"\w+(?=\s*\()|a", "a ", 1, 0),
        ("(?<=ab)a|a+(?<=ba)", "a", 0, 0),
        // Look-around that reads any distance, from anywhere.
        (r"a(?=.*\d)", "a", 0, 0),
        (r"\B(?=(?:\d{3})+(?!\d))", "123", 1, -1),
        (r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#, r#"a,"b,c""#, 1, 0),
        ("(?<=^(?: {4})*) {4}", "    ", 1, 0),
        (r"\bfoo\b(?![^<]*>)", "foo ", 1, 0),
        // The walks begin past the match, or far from the last match.
        ("a(?:b(?=.*x)c)?", "ab", 1, 0),
        ("a(?!.*x)|b", &far_apart, 20, 0),
        // No byte ends every attempt, so none is settled before its walk is.
        ("(?s)a[^b]*bz|a", &far_end, 148, 0),
        ("(?s)(?:a{12})*z|a.{12}y", "a", 0, 0),
        // More threads outlive a match than there are dead ends, but few of them are in a loop.
        ("(?s:.)+?[a-c][^é]{0,10}[^a]a|a", "a", 1, 0),
        // The paths of a try multiply, and each try reads to the end.
        (r"(?:a|aa|a?)+\B(?:é|.{9}a$.)|\bb", "a", 0, 0),
        (r"key.{0,30}=\w+", &far_key, 1, 0),
        ("key.{0,30}=.{0,9}", &far_key, 1, 0),
        (r"key.{0,30}=\w+", &far_key.replace("=a", "").replace("key", "=key"), 0, 0),
    ] {
        let mut seen = Vec::new();
        for (way, optimize) in WAYS.into_iter().zip([Optimize::Speed, Optimize::Size].repeat(2)) {
            let (options, tuning) =
                (&Flavour::Unicode.options(optimize), Tuning { way, ..Tuning::default() });
            let compiled =
                Case { patterns: &[pattern.into()], options, tuning }.regex_plan().unwrap();
            // Not every pattern can take every way.
            if seen.contains(&compiled.plan) {
                continue;
            }
            seen.push(compiled.plan.clone());
            run(format!("{pattern}, {way:?}"), &|len| {
                let turns = len / bait.len();
                let count = with_regex(&compiled, |ours: Regex| {
                    ours.find_iter(&bait.repeat(turns)).count()
                });
                assert_eq!(count, (turns * each).saturating_add_signed(more), "{pattern}");
            });
            run(format!("{pattern}, {way:?}, in pieces"), &|len| {
                let (turns, text) = (len / bait.len(), bait.repeat(len / bait.len()));
                let counts = with_regex(&compiled, |ours| {
                    [1, len / 3].map(|len| matches_in(ours, &text, len))
                });
                assert_eq!(counts, [(turns * each).saturating_add_signed(more); 2], "{pattern}");
            });
        }
    }

    // The search of the second is a DFA, and only its groups take probes.
    for pattern in [r"(a)(a??)(?!.*\d)", "(?=.*x)(ab).*x|(a+?)"] {
        let tuning = Tuning { group_way: GROUP_WAYS[2], ..Tuning::default() };
        let case = Case { patterns: &[pattern.into()], options: &Options::default(), tuning };
        let compiled = case.regex_plan().unwrap();
        run(format!("the groups of {pattern}"), &|len| {
            let text = "a".repeat(len);
            let count = with_regex(&compiled, |ours: Regex<2>| ours.captures_iter(&text).count());
            assert_eq!(count, len, "{pattern}");
        });
    }

    let tuning =
        Tuning { finder: Some(FinderKind::Bytes), way: Some(Way::EachStart), ..Tuning::default() };
    let options = &Flavour::Bytes.options(Optimize::Speed);
    let compiled = Case { patterns: &["日.{2}".into()], options, tuning }.regex_plan().unwrap();
    run("false candidates within invalid UTF-8".into(), &|len| {
        let input = [&b"\x97\xA5".repeat(len / 2)[..], "日本語".as_bytes()].concat();
        let start = with_regex(&compiled, |ours: bytes::Regex| Some(ours.find(&input)?.start()));
        assert_eq!(start, Some(len));
    });
}

fn lexers(run: Runner<'_>) {
    let string = r#""(?:[^"\\]|\\.)*""#;
    for (rules, bait, ending) in [
        (&[string][..], r#"\""#, ""),
        (&[string, r"(?s)/\*.*?\*/", r"'(?:[^'\\]|\\.)*'"], r#"\"/* \'"#, ""),
        (&["a+b", "a"], "a", "c"),
        (&["(?:a{9})+b", "a"], "a", ""),
        (&["a(?=.*x)", "a.*y"], "a", "x"),
        (&["a(?!.*x)", "(?<=^a*)a"], "a", "x"),
        (&["a(?= *b)", "a.*y"], "a b", ""),
    ] {
        let mut options = Options::default();
        options.in_context = true;
        let patterns = &Vec::from_iter(rules.iter().map(|rule| rule.to_string()));
        let plan =
            Case { patterns, options: &options, tuning: Tuning::default() }.lexer_plan().unwrap();
        run(format!("{rules:?}"), &|len| {
            let text = bait.repeat(len / bait.len()) + ending;
            with_lexer(&plan, rules.len(), |lexer| {
                assert_eq!(lexer.tokens(&text).count(), text.len(), "{rules:?}");
                assert_eq!(frames_by_byte(lexer, &text), text.len(), "{rules:?}");
                let mut scanner = lexer.scanner();
                for at in 0..text.len() {
                    let scan = scanner.finish(&text[at..]);
                    assert!(
                        matches!(scan, Scan::Token { len: 1, .. } | Scan::Unmatched { len: 1 }),
                        "{rules:?}"
                    );
                }
            });
        });
    }
}

/// A loop over `find_at` has no memory, and shows that quadratic growth is seen.
fn forgetful_search(run: Runner<'_>) {
    let (options, tuning) = (&Options::default(), Tuning::default());
    let compiled = Case { patterns: &["(?:ab)*c|a".into()], options, tuning }.regex_plan().unwrap();
    run("find_at".into(), &|len| {
        let text = "ab".repeat(len / 10);
        with_regex(&compiled, |ours: Regex| {
            assert!((0..text.len()).step_by(2).all(|at| ours.find_at(&text, at).is_some()));
        });
    });
}

/// Quadratic time would be minutes for each job.
const LONG: usize = 150_000;

#[test]
fn hostile_haystacks_are_searched_to_the_end() {
    searches(&mut |_, job| job(LONG));
}

#[test]
fn hostile_input_is_lexed_to_the_end() {
    lexers(&mut |_, job| job(LONG));
}

/// Fails unless ten times the input takes a number of times the instructions that is within `expected`.
fn assert_growth(jobs: fn(Runner<'_>), expected: std::ops::Range<f64>) {
    let Some(counts) = steps::count(|count| {
        jobs(&mut |_, job| [900, 9_000].into_iter().for_each(|len| count(&mut || job(len))));
    }) else {
        return;
    };
    let mut names = Vec::new();
    jobs(&mut |name, _| names.push(name));
    assert_eq!(counts.len(), 2 * names.len());
    let mut rows = Vec::from_iter(names.iter().zip(counts.chunks(2)));
    rows.retain(|(_, pair)| !expected.contains(&(pair[1] as f64 / pair[0] as f64)));
    assert!(rows.is_empty(), "instructions: {rows:#?}");
}

#[test]
#[ignore = "needs valgrind"]
fn the_steps_of_searches_grow_linearly() {
    assert_growth(searches, 2.0..11.0);
}

#[test]
#[ignore = "needs valgrind"]
fn the_steps_of_lexers_grow_linearly() {
    assert_growth(lexers, 2.0..11.0);
}

#[test]
#[ignore = "needs valgrind"]
fn the_steps_of_a_search_without_memory_do_not() {
    assert_growth(forgetful_search, 50.0..110.0);
}
