use automata_runtime::{Watcher, watcher};

/// The value and the end of each hit.
fn hits<T: Copy>(mut watcher: Watcher<T>, input: impl AsRef<[u8]>) -> Vec<(T, usize)> {
    input
        .as_ref()
        .iter()
        .zip(1..)
        .filter_map(|(&byte, end)| Some((watcher.push(byte)?, end)))
        .collect()
}

#[test]
fn the_first_end_wins_and_then_the_earlier_rule() {
    for watcher in both!(watcher!("abcd" => 0, "xbc" => 1, "[xy]bc" => 2, "bb" => 3)) {
        assert_eq!(hits(watcher, "aabcd xbc ybcd bbb"), [(0, 5), (1, 9), (2, 13), (3, 17)]);
    }
}

#[test]
fn a_message_is_found_after_a_false_start_that_overlaps_it() {
    for watcher in both!(watcher!(b"abac" => ())) {
        assert_eq!(hits(watcher, "ababac"), [((), 6)]);
    }
}

#[test]
fn feed_stops_at_a_hit_and_passes_those_that_skip() {
    let mut watcher = watcher! { "no ok" => skip, "ok" => 1 };
    assert_eq!(watcher.feed("no ok, ok, ok"), Some((1, 9)));
    assert_eq!(
        [watcher.feed("o"), watcher.feed(""), watcher.feed("k!")],
        [None, None, Some((1, 1))]
    );
}

#[test]
fn a_copy_is_a_checkpoint_and_reset_forgets() {
    static FRESH: Watcher<()> = watcher! { "né" => () };
    let mut watcher = FRESH;
    assert_eq!(watcher.feed(b"n\xC3"), None);
    let mut copy = watcher;
    watcher.reset();
    assert_eq!([watcher.push(0xA9), copy.push(0xA9)], [None, Some(())]);
    assert_eq!(size_of::<Watcher<[u64; 4]>>(), size_of::<usize>() + 8);
}

#[test]
fn invalid_text_matches_nothing_and_stops_nothing() {
    for watcher in both!(watcher!("<.>" => ())) {
        assert_eq!(hits(watcher, b"<\xFF> <\xE2\x82> \xE2<\xE2\x82\xAC>"), [((), 15)]);
    }
}

#[test]
fn assertions_see_the_input_since_the_last_hit() {
    assert_eq!(hits(watcher! { "^ab" => () }, "ababxab"), [((), 2), ((), 4)]);
    assert_eq!(hits(watcher! { r"(?m)^\$ " => () }, "a$ \n$ "), [((), 6)]);
    assert_eq!(hits(watcher! { r"(?<!NOT )OK" => () }, "NOT OK OK"), [((), 9)]);
}

#[test]
fn rules_are_languages_with_names_and_conditions() {
    let watcher = watcher! {
        let code = "[0-9]{2}";
        concat("E", code - "00") => 'e',
        #[cfg(any())]
        "E0" => 'x',
        #[cfg(test)]
        literal("E0.") => 'l',
    };
    assert_eq!(hits(watcher, "E00 E0. E07"), [('l', 7), ('e', 11)]);
}
