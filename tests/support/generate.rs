//! Patterns and inputs: all the small ones, and random larger ones.

use automata_compiler::plan::{FinderKind, Form, GroupWay, KernelKind, Target, Tuning, Way};
use automata_compiler::{Optimize, Options};
use fastrand::Rng;

pub const KERNELS: [KernelKind; 5] = [
    KernelKind::Walk,
    KernelKind::Shift,
    KernelKind::Stride2,
    KernelKind::Stride4,
    KernelKind::Direct,
];
pub const FINDERS: [FinderKind; 3] = [FinderKind::Bytes, FinderKind::Fingerprint, FinderKind::Run];
pub const FORMS: [Option<Form>; 4] =
    [None, Some(Form::Dense), Some(Form::CompactOverClasses), Some(Form::CompactOverBytes)];
pub const WAYS: [Option<Way>; 4] =
    [None, Some(Way::EachStart), Some(Way::Screened), Some(Way::PikeVm)];
pub const GROUP_WAYS: [Option<GroupWay>; 4] =
    [None, None, Some(GroupWay::Backtracker), Some(GroupWay::PikeVm)];

const ASCII_ATOMS: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "ab", "abc", "ba", "0", " ", r"\n", r"\r", "[ab]", "[a-c]",
    "[^a]", r"[^b\n]", ".", "(?s:.)", r"\w", r"\W", r"\d", r"\s", "(?i:a)", "(?:)", "%",
];
const WIDE_ATOMS: &[&str] = &[
    "é",
    "β",
    "€",
    "😀",
    "[é-ю]",
    "[^é]",
    "[a€😀]",
    "(?i:β)",
    "(?i:k)",
    r"\pL",
    r"\p{Greek}",
    "[a&&b]",
    r"[\x{D7FF}-\x{E000}]",
];
const BYTE_ATOMS: &[&str] =
    &[r"(?-u:\xFF)", r"(?-u:[\x80-\xBF])", r"(?-u:.)", r"(?-u:[^a])", r"(?-u:\xC3)"];
const ANCHORS: &[&str] = &["^", "$", "(?m:^)", "(?m:$)", "(?Rm:^)", "(?Rm:$)"];
const BOUNDARIES: &[&str] =
    &[r"\b", r"\b", r"\B", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}"];
const REPEATS: &[&str] = &["*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];

const ASCII_LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c", "A", "0", " ", "\n", "\r", "%", "k"];
const WIDE_LETTERS: &[&str] =
    &["é", "β", "Β", "€", "😀", "\u{212A}", "ю", "\u{D7FF}", "\u{10FFFF}", "𝛃"];
const INVALID: &[&[u8]] = &[
    b"\xFF",
    b"\x80",
    b"\xC3",
    b"\xE2\x82",
    b"\xF0\x9F\x98",
    b"\xC0\x80",
    b"\xED\xA0\x80",
    b"\xE0\x80\x80",
    b"\xF4\x90\x80\x80",
];

/// What patterns and inputs may contain.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Flavour {
    Ascii,
    Unicode,
    /// For `bytes = true`: raw bytes too, and only ASCII word boundaries.
    Bytes,
}

impl Flavour {
    pub fn random(rng: &mut Rng) -> Self {
        pick(rng, &[Self::Ascii, Self::Unicode, Self::Unicode, Self::Bytes])
    }

    pub fn options(self, optimize: Optimize) -> Options {
        let mut options = Options::default();
        options.bytes = self == Self::Bytes;
        options.optimize = Some(optimize);
        options
    }

    pub fn pattern(self, rng: &mut Rng) -> String {
        let depth = rng.u32(1..=4);
        let body = self.node(rng, depth);
        match rng.u8(..12) {
            0 => format!("^(?:{body})$"),
            1 => format!("(?:{body})$"),
            // Long enough to be built as a tree of words.
            2 => (0..10)
                .map(|_| self.node(rng, 0) + &self.node(rng, 1))
                .collect::<Vec<_>>()
                .join("|"),
            _ => body,
        }
    }

    fn node(self, rng: &mut Rng, depth: u32) -> String {
        if depth == 0 {
            return self.atom(rng);
        }
        let (left, kind) = (self.node(rng, depth - 1), rng.u8(..10));
        match kind {
            0..=3 => left + &self.node(rng, depth - 1),
            4 | 5 => format!("(?:{left}|{})", self.node(rng, depth - 1)),
            6 => format!("({left})"),
            _ => format!(
                "({}{left}){}{}",
                pick(rng, &["", "?:"]),
                pick(rng, REPEATS),
                pick(rng, &["", "", "?"])
            ),
        }
    }

    fn atom(self, rng: &mut Rng) -> String {
        let atom = match rng.u8(..16) {
            0 => pick(rng, ANCHORS),
            1 if self == Self::Bytes || rng.u8(..3) == 0 => {
                return format!("(?-u:{})", pick(rng, BOUNDARIES));
            }
            1 => pick(rng, BOUNDARIES),
            2..=4 if self >= Self::Unicode => pick(rng, WIDE_ATOMS),
            5 if self == Self::Bytes => pick(rng, BYTE_ATOMS),
            _ => pick(rng, ASCII_ATOMS),
        };
        // Over bytes, these take hundreds of states each, and would make every test slow.
        let is_large = [r"\w", r"\W", r"\pL", r"\d"].contains(&atom);
        if self == Self::Bytes && is_large && rng.u8(..16) > 0 {
            "[[:word:]]".into()
        } else {
            atom.into()
        }
    }

    /// Up to `letters` letters from a random few, so that long runs and matches are likely.
    pub fn input(self, rng: &mut Rng, letters: usize) -> Vec<u8> {
        let letter = |rng: &mut Rng| match rng.u8(..8) {
            0 | 1 if self >= Self::Unicode => pick(rng, WIDE_LETTERS).as_bytes(),
            2 if self == Self::Bytes => pick(rng, INVALID),
            _ => pick(rng, ASCII_LETTERS).as_bytes(),
        };
        let few: Vec<&[u8]> = (0..rng.usize(1..6)).map(|_| letter(rng)).collect();
        let strangers = pick(rng, &[4, 40, 4000]);
        let length = rng.usize(..=letters);
        let next = |_| if rng.u32(..strangers) == 0 { letter(rng) } else { pick(rng, &few) };
        (0..length).flat_map(next).copied().collect()
    }
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// The usual choices half of the time, and forced ones otherwise.
pub fn tuning(rng: &mut Rng) -> Tuning {
    let form = pick(rng, &FORMS);
    if rng.bool() {
        let target =
            pick(rng, &[Target::Hosted, Target::Hosted, Target::Hosted32, Target::BareMetal]);
        return Tuning { form, ..Tuning::for_target(target) };
    }
    Tuning {
        target: Target::Hosted,
        kernel: Some(pick(rng, &KERNELS)),
        finder: Some(pick(rng, &FINDERS)),
        eager: true,
        unshared_registers: rng.bool(),
        way: pick(rng, &WAYS),
        group_way: pick(rng, &GROUP_WAYS),
        promised_stack: None,
        is_frugal: false,
        without_vectors: false,
        form,
    }
}

/// Every string of up to `max_len` of the `letters`.
pub fn all_strings(letters: &[&str], max_len: usize) -> Vec<String> {
    let longer = |strings: &Vec<String>| {
        Some(
            strings
                .iter()
                .flat_map(|string| letters.iter().map(move |letter| format!("{string}{letter}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(max_len + 1).flatten().collect()
}

/// Every pattern of up to `max_size` atoms and operators. `{}` in a wrapper stands for its operand.
pub fn all_patterns(atoms: &[&str], wrappers: &[&str], max_size: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), atoms.iter().map(|atom| atom.to_string()).collect()];
    for size in 2..=max_size {
        let mut patterns = Vec::new();
        for operand in &by_size[size - 1] {
            patterns.extend(wrappers.iter().map(|wrapper| wrapper.replace("{}", operand)));
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    patterns.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        by_size.push(patterns);
    }
    by_size.concat()
}
