//! Makes strings that match a pattern, or nearly do.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

const RANDOM_STRINGS: usize = 12;
const AROUND: &str = "look_around_at_";

/// Random matches, each also with a fault and among other text; and for each counted repeat, strings
/// with counts just inside and just outside its bounds.
pub fn near(pattern: &str) -> Vec<String> {
    let hir = regex_syntax::parse(&with_optional_bodies(pattern)).expect("it is regular");
    let rng = &mut Rng::with_seed(pattern.len() as u64);
    let mut strings = Vec::new();
    for _ in 0..RANDOM_STRINGS {
        let string = Writer::string(&hir, None, rng);
        let mut letters: Vec<char> = string.chars().collect();
        let at = rng.usize(..=letters.len());
        letters.splice(
            at..(at + rng.usize(..2)).min(letters.len()),
            rng.choice(['a', '0', ' ', '.', 'é', '\n']).filter(|_| rng.bool()),
        );
        let faulty = String::from_iter(letters);
        strings.extend([format!("{faulty} {string}; {string}"), string, faulty]);
    }
    let mut repeats = Vec::new();
    counted_repeats(&hir, &mut repeats);
    for repeat in repeats {
        let bounds = [Some(repeat.min), repeat.max].into_iter().flatten();
        let mut counts: Vec<u32> =
            bounds.flat_map(|bound| [bound.saturating_sub(1), bound, bound + 1]).collect();
        counts.sort_unstable();
        counts.dedup();
        strings.extend(
            counts.into_iter().map(|count| Writer::string(&hir, Some((repeat, count)), rng)),
        );
    }
    strings
}

/// Turns each look-around into a group whose text a string has now and then.
fn with_optional_bodies(pattern: &str) -> String {
    let mut pattern = pattern.to_owned();
    while let Err(error) = regex_syntax::ast::parse::Parser::new().parse(&pattern) {
        assert_eq!(*error.kind(), regex_syntax::ast::ErrorKind::UnsupportedLookAround);
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        pattern.replace_range(start..end, &format!("(?<{AROUND}{start}>"));
    }
    pattern
}

fn counted_repeats<'h>(hir: &'h Hir, repeats: &mut Vec<&'h Repetition>) {
    if let HirKind::Repetition(repeat) = hir.kind() {
        repeats.extend((repeat.min > 1 || repeat.max.is_some_and(|max| max > 1)).then_some(repeat));
    }
    hir.kind().subs().iter().for_each(|sub| counted_repeats(sub, repeats));
}

struct Writer<'a> {
    /// A repeat that the string must pass, and its count.
    forced: Option<(&'a Repetition, u32)>,
    rng: &'a mut Rng,
    /// Mostly not: then a count of letters is one of bytes too.
    is_wide: bool,
    text: String,
}

impl Writer<'_> {
    fn string(hir: &Hir, forced: Option<(&Repetition, u32)>, rng: &mut Rng) -> String {
        let mut writer = Writer { forced, is_wide: rng.u8(..4) == 0, rng, text: String::new() };
        writer.write(hir);
        writer.text
    }

    fn leads_to_forced(&self, hir: &Hir) -> bool {
        let Some((forced, _)) = self.forced else { return false };
        matches!(hir.kind(), HirKind::Repetition(repeat) if std::ptr::eq(repeat, forced))
            || hir.kind().subs().iter().any(|sub| self.leads_to_forced(sub))
    }

    fn write(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text += &String::from_utf8_lossy(&literal.0),
            HirKind::Class(class) => self.write_letter(class),
            HirKind::Capture(group) => {
                let is_around = group.name.as_ref().is_some_and(|name| name.starts_with(AROUND));
                if !is_around || self.rng.u8(..8) == 0 {
                    self.write(&group.sub);
                }
            }
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.write(part)),
            HirKind::Alternation(branches) => {
                let forced = branches.iter().find(|branch| self.leads_to_forced(branch));
                let branch = forced.unwrap_or(&branches[self.rng.usize(..branches.len())]);
                self.write(branch);
            }
            HirKind::Repetition(repeat) => {
                let count = match self.forced {
                    Some((forced, count)) if std::ptr::eq(forced, repeat) => count,
                    _ if self.leads_to_forced(&repeat.sub) => repeat.min.max(1),
                    _ => self
                        .rng
                        .u32(repeat.min..=repeat.max.unwrap_or(u32::MAX).min(repeat.min + 3)),
                };
                (0..count).for_each(|_| self.write(&repeat.sub));
            }
        }
    }

    fn write_letter(&mut self, class: &Class) {
        let mut ranges: Vec<(char, char)> = match class {
            Class::Unicode(class) => {
                class.iter().map(|range| (range.start(), range.end())).collect()
            }
            Class::Bytes(class) => {
                class.iter().map(|range| (range.start().into(), range.end().into())).collect()
            }
        };
        let printable = ranges
            .iter()
            .map(|&(first, last)| (first.max(' '), last.min('~')))
            .take_while(|range| range.0 <= '~');
        let printable: Vec<_> = printable.filter(|(first, last)| first <= last).collect();
        let is_any = printable.is_empty() || (self.is_wide && self.rng.u8(..4) == 0);
        if !is_any {
            ranges = printable;
        }
        self.text.extend(self.rng.choice(ranges).map(|(first, last)| self.rng.char(first..=last)));
    }
}
