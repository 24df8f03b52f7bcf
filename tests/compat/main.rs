//! One program, compiled against the `regex` crate and against `compat`. Only the imports and the
//! declarations differ.

mod limits;

/// Patterns with different groups, in one array.
macro_rules! rules {
    () => {
        [
            Rule { name: "plain", pattern: regex!(r"\d+") },
            Rule { name: "empty", pattern: regex!("x*") },
            Rule { name: "named", pattern: regex!(r"(?<key>\w+)=(?<value>\d)?") },
            Rule { name: "either", pattern: regex!("(a)(b)|(x)|(é)(=)") },
            Rule { name: "dropped", pattern: regex!("(?<gone>x){0}(7)(?<last>x){0}") },
            Rule { name: "whole", pattern: regex!("^(a){0}x$") },
            Rule { name: "gap", pattern: regex!(r"(key).{0,30}=(\w+)") },
            Rule { name: "repeated", pattern: regex!(r"(?:(\d)|(x))+(,)") },
            Rule { name: "many", pattern: regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(?<key>l)") },
        ]
    };
}

mod with_regex {
    use std::sync::LazyLock;

    use regex::{self as engine, CaptureMatches, Captures, NoExpand, Regex, RegexSet, Replacer};

    macro_rules! regex {
        ($pattern:expr) => {
            Regex::new($pattern).unwrap()
        };
    }

    static RULES: LazyLock<[Rule; 9]> = LazyLock::new(|| rules!());
    static DATE: LazyLock<Regex> = LazyLock::new(|| regex!(r"(\d{4})-(\d\d)|'(\d\d)/(\d\d)"));
    static KINDS: LazyLock<RegexSet> =
        LazyLock::new(|| RegexSet::new([r"\d", "^é", r"\bx", "=$"]).unwrap());
    static FRAME: LazyLock<engine::bytes::Regex> =
        LazyLock::new(|| engine::bytes::Regex::new(r"(?-u:\xFF)(\w+)").unwrap());
    static MARKS: LazyLock<engine::bytes::RegexSet> =
        LazyLock::new(|| engine::bytes::RegexSet::new([r"(?-u:\xFF)\d", r"\w$"]).unwrap());

    include!("program.rs");
}

mod with_compat {
    use automata_runtime::compat::{
        self as engine, CaptureMatches, Captures, NoExpand, Regex, RegexSet, Replacer, regex,
    };

    static RULES: [Rule; 9] = rules!();
    static DATE: Regex = regex!(r"(\d{4})-(\d\d)|'(\d\d)/(\d\d)");
    static KINDS: RegexSet = engine::regex_set!([r"\d", "^é", r"\bx", "=$"]);
    static FRAME: engine::bytes::Regex = engine::bytes::regex!(r"(?-u:\xFF)(\w+)");
    static MARKS: engine::bytes::RegexSet = engine::bytes::regex_set!([r"(?-u:\xFF)\d", r"\w$"]);

    include!("program.rs");
}

#[test]
fn the_output_is_the_same() {
    const PIECES: [&str; 12] =
        ["2031-04", "'69/07", "x", "é", "=", "7", " ", ", ", "key", "ab", "abcdefghijkl", "~"];
    let rng = &mut fastrand::Rng::with_seed(13);
    let (mut with_dates, seeds) = (0, support::cases(300));
    for _ in seeds.clone() {
        let text = String::from_iter((0..rng.usize(..9)).map(|_| PIECES[rng.usize(..12)]));
        let expected = with_regex::report(&text);
        assert_eq!(with_compat::report(&text), expected, "{text:?}");
        with_dates += u64::from(expected.iter().any(|line| line.starts_with("date")));
    }
    assert!(with_dates * 4 > seeds.end);
}
