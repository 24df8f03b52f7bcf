//! Where `compat` panics, and where it needs a heap.

use automata_runtime::compat::{Regex, RegexSet, regex, regex_set};

#[test]
fn groups_are_kept_on_either_side_of_each_limit() {
    static PATTERNS: [(Regex, usize); 4] = [
        (regex!(let four = "(.)(.)(.)(.)"; "(?&four)(?&four)"), 8),
        (regex!(let three = "(.)(.)(.)"; "(?&three)(?&three)(?&three)"), 9),
        (regex!(let a = "(.)(.)(.)(.)"; let b = "(?&a)(?&a)(?&a)(?&a)"; "(?&b)(?&b)"), 32),
        (regex!(let a = "(.)(.)(.)(.)"; let b = "(?&a)(?&a)(?&a)(?&a)"; "(?&b)(?&b)(.)"), 33),
    ];
    let (text, mut locs) = ("x".repeat(40), PATTERNS[0].0.capture_locations());
    for (pattern, groups) in &PATTERNS {
        let caps = pattern.captures(&text).unwrap().clone();
        assert!(caps.iter().skip(1).map(|group| group.unwrap().start()).eq(0..*groups));
        pattern.captures_read(&mut locs, &text);
        assert_eq!((locs.len(), locs.get(*groups)), (groups + 1, Some((groups - 1, *groups))));
    }
}

#[test]
fn many_groups_are_kept_in_a_match_of_any_length() {
    let (pattern, oracle) = (
        regex!("(<)()()()()(x)?(a*)(b)()"),
        regex::Regex::new("(<)()()()()(x)?(a*)(b)()").unwrap(),
    );
    for len in 65_531..65_536 {
        let text = format!("..<{}b", "a".repeat(len));
        let (caps, expected) = (pattern.captures(&text).unwrap(), oracle.captures(&text).unwrap());
        for group in 0..11 {
            assert_eq!(
                caps.get(group).map(|found| found.range()),
                expected.get(group).map(|found| found.range())
            );
        }
    }
}

#[test]
fn a_set_may_have_hundreds_of_patterns() {
    macro_rules! doubled {
        ([$($pattern:literal)*] [] $last:literal) => { regex_set!([$($pattern,)* $last]) };
        ([$($pattern:literal)*] [$turn:tt $($turns:tt)*] $last:literal) => {
            doubled!([$($pattern)* $($pattern)*] [$($turns)*] $last)
        };
    }
    static SETS: [RegexSet; 2] =
        [doubled!(["a"] [* * * * *] "b"), doubled!(["a"] [* * * * * * * *] "b")];
    for (set, last) in SETS.iter().zip([32, 256]) {
        assert!(set.matches("b").into_iter().eq([last]) && set.matches("ab").matched_all());
        assert_eq!(set.first_match("b"), Some(last));
    }
}

#[test]
fn look_around_is_no_group() {
    let pattern = regex!("(?<=a)(b)|(c)(?!d)");
    assert_eq!((pattern.captures_len(), pattern.static_captures_len()), (3, Some(2)));
    assert_eq!(pattern.captures("cd c").unwrap().extract(), ("c", ["c"]));
}

#[test]
#[should_panic(expected = "`extract` asks for 1 groups, and a match has 2")]
fn extract_panics_on_a_wrong_count() {
    _ = regex!("(a)(b)").captures("ab").unwrap().extract::<1>();
}

#[test]
#[should_panic(expected = "as many groups in every match")]
fn extract_panics_where_groups_are_optional() {
    _ = regex!("(a)?").captures("a").unwrap().extract::<1>();
}
