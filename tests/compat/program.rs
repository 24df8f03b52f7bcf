// Code as it is written for the `regex` crate.

use std::borrow::Cow;

#[derive(Clone)]
struct Rule {
    name: &'static str,
    pattern: Regex,
}

fn first_group<'h>(caps: &Captures<'h>) -> Option<&'h str> {
    caps.iter().skip(1).flatten().next().map(|group| group.as_str())
}

/// An iterator that is kept in a field has to be named.
struct Dates<'r, 'h>(CaptureMatches<'r, 'h>);

impl<'h> Iterator for Dates<'_, 'h> {
    type Item = (&'h str, &'h str);

    fn next(&mut self) -> Option<Self::Item> {
        let (_, [year, month]) = self.0.next()?.extract();
        Some((year, month))
    }
}

struct Numberer(usize);

impl Replacer for Numberer {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
        self.0 += 1;
        caps.expand(&format!("{}:${{1}}", self.0), dst);
    }
}

struct Reverser;

impl engine::bytes::Replacer for Reverser {
    fn replace_append(&mut self, caps: &engine::bytes::Captures<'_>, dst: &mut Vec<u8>) {
        dst.extend(caps[1].iter().rev());
    }
}

fn rewrite<'h>(pattern: &Regex, text: &'h str, with: impl Replacer) -> Cow<'h, str> {
    pattern.replace_all(text, with)
}

pub fn report(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    macro_rules! say {
        ($label:expr => $($value:expr),* $(,)?) => {
            $(lines.push(format!("{}: {} = {:?}", $label, stringify!($value), $value));)*
        };
    }
    let owned = text.to_owned();
    let starts = || (0..=text.len()).filter(|&at| text.is_char_boundary(at));

    for Rule { name, pattern } in RULES.clone() {
        say! { name =>
            (&pattern, format!("{pattern:>30}"), pattern.as_str()),
            (pattern.captures_len(), pattern.static_captures_len()),
            (pattern.capture_names().len(), Vec::from_iter(pattern.capture_names())),
            (pattern.is_match(&owned), pattern.find(text).map(|found| found.range())),
            Vec::from_iter(pattern.find_iter(text).map(|found| found.as_str())),
            (Vec::from_iter(pattern.split(text)), Vec::from_iter(pattern.splitn(text, 2))),
            pattern.captures(text).as_ref().map(first_group),
            (pattern.replace(text, "<$1|$key>"), pattern.replacen(text, 2, &owned)),
            (rewrite(&pattern, text, NoExpand("$0")), rewrite(&pattern, text, String::from("$0$0"))),
            pattern.replace_all(text, |caps: &Captures| caps[0].to_uppercase()),
        }
        for caps in pattern.captures_iter(text) {
            let spans = Vec::from_iter(caps.iter().map(|group| group.map(|group| group.range())));
            say!(name => (caps.len(), &spans, caps.name("key").map(|key| key.start())));
        }
        let (mut numberer, mut locs) = (Numberer(0), pattern.capture_locations());
        say!(name => [1, 2].map(|_| rewrite(&pattern, text, numberer.by_ref())), locs.get(0));
        for start in starts() {
            say! { name =>
                (pattern.is_match_at(text, start), pattern.find_at(text, start).map(|found| found.end())),
                pattern.captures_at(text, start).as_ref().map(first_group),
                pattern.shortest_match_at(text, start),
                pattern.captures_read_at(&mut locs, text, start).map(|found| found.range()),
                Vec::from_iter((0..=locs.len()).map(|group| locs.get(group))),
            }
        }
    }
    Dates(DATE.captures_iter(text)).for_each(|date| lines.push(format!("date {date:?}")));

    say!("empty" => RegexSet::default().len(), RegexSet::empty().is_match(&owned));
    let sets: [&RegexSet; 2] = [&KINDS, &RegexSet::empty()];
    for set in sets {
        let found = set.matches(text);
        say! { "set" =>
            (set.len(), set.is_empty(), set.patterns(), set.is_match(text)),
            (found.matched_any(), found.len(), Vec::from_iter(found.iter().rev())),
            Vec::from_iter(starts().map(|at| set.is_match_at(text, at))),
            Vec::from_iter(starts().map(|at| Vec::from_iter(set.matches_at(text, at)))),
        }
    }

    let bytes = Vec::from_iter(text.bytes().map(|byte| if byte == b' ' { 0xFF } else { byte }));
    say! { "bytes" =>
        Vec::from_iter(FRAME.captures_iter(&bytes).map(|caps| caps.extract::<1>())),
        (FRAME.replace_all(&bytes, Reverser), FRAME.replace(&bytes, *b"[$1]")),
        FRAME.replace_all(&bytes, |caps: &engine::bytes::Captures| caps[1].repeat(2)),
        (Vec::from_iter(FRAME.split(&bytes)), MARKS.matches(&bytes).matched(0)),
    }
    lines
}
