//! `Captures`.

use automata_runtime::{Regex, regex};

static VERSION: Regex<3> = regex!(r"v(?<major>\d+)(?:\.(?P<minor>\d+))?(-rc)?");

#[test]
fn groups_by_number_and_name() {
    let groups = VERSION.captures("use v1.85").unwrap();
    assert_eq!((&groups[0], &groups[1], &groups["minor"]), ("v1.85", "1", "85"));
    assert_eq!(groups.get(0), Some(groups.get_match()));
    assert_eq!(groups.name("major").unwrap().range(), 5..6);
    assert_eq!([groups.get(3), groups.get(4), groups.get(usize::MAX)], [None; 3]);
    assert_eq!([groups.name("patch"), groups.name(""), groups.name("1")], [None; 3]);
}

#[test]
fn iteration_includes_absent_groups() {
    let groups = VERSION.captures("v2-rc").unwrap();
    let texts: Vec<_> = groups.iter().map(|group| group.map(|found| found.as_str())).collect();
    assert_eq!(texts, [Some("v2-rc"), Some("2"), None, Some("-rc")]);
    assert_eq!((groups.len(), groups.iter().len(), VERSION.captures_len()), (4, 4, 4));
    assert!(VERSION.capture_names().eq([None, Some("major"), Some("minor"), None]));
}

#[test]
fn extract_gives_absent_groups_as_empty() {
    assert_eq!(VERSION.captures("v2-rc").unwrap().extract(), ("v2-rc", ["2", "", "-rc"]));
    assert_eq!(regex!("a").captures("a").unwrap().extract(), ("a", []));
}

#[test]
#[should_panic(expected = "the match has no group 2")]
fn indexing_an_absent_group_panics() {
    let _ = &VERSION.captures("v2").unwrap()[2];
}

#[test]
#[should_panic(expected = "the match has no group named `patch`")]
fn indexing_an_unknown_name_panics() {
    let _ = &VERSION.captures("v2").unwrap()["patch"];
}

#[test]
fn a_group_that_can_never_match_still_counts() {
    for regex in both!(regex!("(a){0}(b)(?<never>c){0}")) {
        let groups = regex.captures("abc").unwrap();
        assert_eq!(groups.extract(), ("b", ["", "b", ""]));
        assert_eq!([groups.get(1), groups.name("never")], [None; 2]);
    }
}

#[test]
fn a_repeated_group_keeps_its_last_turn() {
    for regex in both!(regex!("(?:(a)|(b))+")) {
        let groups = regex.captures("aabb").unwrap();
        assert_eq!([1, 2].map(|group| groups.get(group).unwrap().range()), [1..2, 3..4]);
    }
}

#[test]
fn one_match_leaves_nothing_in_the_next() {
    let minors = VERSION.captures_iter("v1.2 v3").map(|groups| groups.name("minor").is_some());
    assert!(minors.eq([true, false]));
}
