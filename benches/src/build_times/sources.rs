//! The crates whose builds are timed.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use automata_compiler::{Options, plan};
use workloads::{ENGLISH, lexers::Grammar, rules, vocabulary, whole::Language};

/// A row's name and the text of its `lib.rs`.
pub type Source = (String, String);

const ORDINARY: [(&str, Language); 5] = [
    ("IPv4 address", Language::Ipv4),
    ("UUID", Language::Uuid),
    ("e-mail address", Language::Email),
    ("semver", Language::Semver),
    ("NMEA sentence", Language::Nmea),
];

const EXPLODING: [&str; 5] = [
    "[01]*1[01]{30}",
    r"\w*a\w{30}",
    "[ac]{0,14}a[ac]{0,14}",
    "(?:(?:a{1000}){1000}){1000}",
    r"[A-Za-z]{10}\s+[\s\S]{0,100}Result[\s\S]{0,100}\s+[A-Za-z]{10}",
];

pub fn single_patterns() -> Vec<Source> {
    let ordinary = ORDINARY.map(|(name, language)| (name, language.pattern()));
    let others = [
        ("date with three groups", "([0-9]{4})-([0-9]{2})-([0-9]{2})".to_owned()),
        (r"`\w{3,32}`", r"\w{3,32}".to_owned()),
        ("Unicode identifier", Language::Identifier.pattern()),
        ("Unicode e-mail address", r"[\w.+-]+@[\w-]+\.[\w.-]+".to_owned()),
    ];
    let patterns = ordinary.into_iter().chain(others);
    patterns.flat_map(|(name, pattern)| with_each_macro(name, &[pattern])).collect()
}

pub fn large_crates() -> Result<Vec<Source>> {
    let mut words = vocabulary(ENGLISH)?;
    words.retain(|word| word.is_ascii());
    ensure!(words.len() >= 10_000, "{ENGLISH} has too few words");

    // A key in front of each makes all of the patterns different.
    let keyed = words.iter().zip(ORDINARY.iter().cycle()).take(200);
    let keyed: Vec<_> =
        keyed.map(|(key, (_, value))| format!("{key}={}", value.pattern())).collect();
    let sources = [
        with_each_macro("200 ordinary patterns", &keyed),
        with_each_macro("list of 1,000 words", &[words[..1_000].join("|")]),
        with_each_macro("list of 10,000 words", &[words[..10_000].join("|")]),
    ];
    Ok(sources.concat())
}

/// The modem parser, and commands that each have a word and one of four lists of arguments.
pub fn arms() -> Result<Vec<Source>> {
    const ARGUMENTS: [(&str, &str, &str); 4] = [
        (r" (\d+)", "a: u8", "a.into()"),
        (r" (\d+),(-?\d+)", "a: u16, b: i16", "i64::from(a) + i64::from(b)"),
        (r"=(\w+)(?: (\d+))?", "a, b: Option<u32>", "a.len() as i64 + b.map_or(0, i64::from)"),
        (r" ([0-9A-F]+) (.*)", "a: u32 = field::hex, b", "i64::from(a) + b.len() as i64"),
    ];
    let modem = include_str!("../../parsers/modem.rs");
    let (modem, _) = modem.split_once("/// nom").context("expected the parser with nom")?;
    let words = vocabulary(ENGLISH)?;
    let commands = |count: usize| {
        let words = words.iter().filter(|word| word.is_ascii()).take(count);
        let arms = words.zip(ARGUMENTS.iter().cycle()).map(|(word, (pattern, bindings, body))| {
            format!("r\"{word}{pattern}\" as ({bindings}) => {body},\n")
        });
        let source = format!(
            "use automata_runtime::{{field, regex_match}};
             pub fn parse(line: &str) -> i64 {{ regex_match!(line, {{ {} _ => 0 }}) }}",
            String::from_iter(arms)
        );
        (format!("arms: {count} commands, in Unicode"), source)
    };
    Ok(vec![("arms: 12 modem replies".into(), modem.into()), commands(12), commands(200)])
}

pub fn exploding_patterns() -> Vec<Source> {
    let sources =
        EXPLODING.map(|pattern| with_each_macro(&format!("`{pattern}`"), &[pattern.into()]));
    let letter = |index: usize| char::from(b'a' + (index % 26) as u8);
    let rule = |index| {
        let [a, b, c, d] = [index, index / 26 + 1, index + 2, index + 3].map(letter);
        format!("{a}{b}.{{0,30}}{c}.{{30}}{d}")
    };
    let rules = Vec::from_iter((0..100).map(rule));
    let set = format!(
        "pub static SET: automata_runtime::RegexSet<100> = automata_runtime::regex_set!({rules:?});"
    );
    [sources.concat(), vec![("regex_set!: 100 rules like `ab.{0,30}c.{30}d`".into(), set)]].concat()
}

/// Whole lists, and from each list the rule that takes longest to compile.
pub fn real_rules() -> Result<Vec<Source>> {
    let mut sources = Vec::new();
    for name in rules::LISTS {
        let list = rules::load(name)?;
        if rules::WITH_LINES.contains(&name) {
            let each = list
                .iter()
                .enumerate()
                .map(|(index, rule)| rule.declaration(&format!("RULE_{index}")));
            sources.push((format!("rules: {name}, all {}", list.len()), each.collect()));
            sources
                .push((format!("rules: {name}, as one set"), rules::set_declaration(&list, "SET")));
        }
        let time = |rule: &&rules::Rule| {
            let start = Instant::now();
            _ = plan::regex(
                &rule.pattern.as_str().into(),
                &Options::default(),
                &Default::default(),
            );
            start.elapsed()
        };
        let slowest = list.iter().max_by_key(time).map(|rule| rule.declaration("RULE"));
        sources.extend(slowest.map(|source| (format!("rules: {name}, the slowest"), source)));
    }
    Ok(sources)
}

/// Each lexer comes with a function that uses it, so that a build has to generate its code.
pub fn lexers(grammars: &[&(&str, Grammar)]) -> Vec<Source> {
    let counting = |tokens| format!("pub fn count(text: &str) -> usize {{ {tokens}.count() }}");
    let sources = grammars.iter().flat_map(|(name, grammar)| {
        let ours = grammar.automata_source() + &counting("LEXER.tokens(text)");
        let logos = grammar.logos_source() + &counting("logos::Lexer::<Kind>::new(text)");
        [(format!("{name}: automata"), ours), (format!("{name}: logos"), logos)]
    });
    sources.collect()
}

/// For each engine, its dependency line and a crate that checks an e-mail address with it.
pub fn one_pattern_crates() -> [(String, Source); 3] {
    let pattern = Language::Email.pattern();
    let ours = format!(
        "static EMAIL: automata_runtime::Dfa = automata_runtime::dfa!({pattern:?});
         EMAIL.accepts(text)"
    );
    let regex = format!("regex::Regex::new({:?}).unwrap().is_match(text)", format!("^{pattern}$"));
    let logos = format!(
        "#[derive(logos::Logos)] enum Token {{ #[regex({pattern:?})] Email }}
         let mut lexer = logos::Lexer::<Token>::new(text);
         matches!(lexer.next(), Some(Ok(_))) && lexer.remainder().is_empty()"
    );
    let engines = [
        ("automata", automata_dependency(), ours),
        ("regex", dependency("regex"), regex),
        ("logos", dependency("logos"), logos),
    ];
    engines.map(|(engine, dependency, body)| {
        let source = format!("pub fn is_email(text: &str) -> bool {{ {body} }}");
        (dependency, (format!("clean build: {engine}"), source))
    })
}

pub fn automata_dependency() -> String {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../automata-runtime");
    format!("automata-runtime = {{ path = {path:?} }}\n")
}

/// The lock file chooses the version.
pub fn dependency(name: &str) -> String {
    format!("{name} = \"*\"\n")
}

fn with_each_macro(name: &str, patterns: &[String]) -> [Source; 2] {
    ["dfa", "regex"].map(|macro_name| {
        let items = patterns.iter().enumerate().map(|(index, pattern)| {
            let matcher = match macro_name {
                "dfa" => "Dfa".to_owned(),
                _ => format!(
                    "Regex<{}>",
                    pattern.matches('(').count() - pattern.matches("(?").count()
                ),
            };
            format!(
                "pub static MATCHER_{index}: automata_runtime::{matcher} = \
                 automata_runtime::{macro_name}!({pattern:?});\n"
            )
        });
        (format!("{macro_name}!: {name}"), items.collect())
    })
}
