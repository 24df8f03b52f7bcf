//! Random calls of `regex_match!`, and what each is to give: its arms tried in turn.

use automata_compiler::plan::{self, Extent, Shape};
use automata_compiler::{Error, Expression, Optimize, Options, Term};
use fastrand::Rng;

use super::generate::{Flavour, pick};

/// Patterns over a few letters, so that arms overlap, each with some text that it matches.
type Atom = (&'static str, &'static [&'static str]);

const NUMBERS: &[&str] = &["0", "1", "12", "127", "128", "255", "256", "007", "1111"];
const FIELDS: &[Atom] = &[
    ("[0-9]+", NUMBERS),
    ("[0-9]+", NUMBERS),
    ("[0-9]*", &["", "1", "300"]),
    ("[0-9]+?", NUMBERS),
    ("[0-9]", &["1", "2"]),
    ("[-+]?[0-9]+", &["-128", "-129", "+1", "-0", "128"]),
    ("[0-9a-f]+", &["a", "ff", "100", "1a"]),
    ("[^,]*", &["", "a", "12", "é", "a€"]),
    ("[^,]+", &["b", "1", "😀a"]),
    (".", &["a", "1", "é", "€"]),
    (".*", &["", "a,1", "é,"]),
    (".*?", &["", "1,", "a"]),
    ("a|ab|1", &["a", "ab", "1"]),
    ("a*", &["", "aa"]),
];
const WIDE_FIELDS: &[Atom] =
    &[(r"\d+", &["1", "300", "٣"]), ("[aé€]+", &["é", "a€"]), ("[é-ю]?", &["", "β"])];
const GLUE: &[&str] = &[",", ",", ",", "a", "ab", "-", "", "é"];
const LOOK_AROUND: &[&str] =
    &["(?=1)", "(?!a)", "(?<=,)", "(?<!1)", "(?=[0-9],)", "(?!12)", "(?<!a,)", "(?=.*a)"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Skip,
    Text,
    U8,
    I8,
    U64,
    Hex,
    Char,
}

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub kind: Kind,
    pub is_optional: bool,
    /// For an array.
    pub len: Option<usize>,
}

#[derive(Debug, Default)]
pub struct Arm {
    pub pattern: String,
    /// With a group for each turn of an array.
    pub written_out: String,
    pub bindings: Vec<Binding>,
    pub has_guard: bool,
    samples: Vec<String>,
}

/// A `_` follows its arms.
#[derive(Debug)]
pub struct Call {
    pub arms: Vec<Arm>,
    pub flavour: Flavour,
    pub extent: Extent,
}

/// The arm that won, and each of its values as `Debug` shows it.
pub type Answer = Option<(usize, Vec<String>)>;

/// The guard of an arm that has one.
pub fn holds(arm: usize, input: &[u8]) -> bool {
    input.iter().fold(arm, |sum, &byte| sum + usize::from(byte)) % 3 > 0
}

impl Call {
    pub fn random(rng: &mut Rng, looks_around: bool) -> Self {
        let flavour = if looks_around { Flavour::Unicode } else { Flavour::random(rng) };
        let extent = pick(rng, &[Extent::Whole, Extent::Whole, Extent::Anywhere]);
        let mut arms = Vec::new();
        for _ in 0..rng.usize(1..6) {
            let mut arm = Arm { samples: vec![String::new(); 6], ..Arm::default() };
            if extent == Extent::Anywhere && rng.bool() {
                arm.add("^", "^", String::new);
            }
            for _ in 0..rng.usize(1..4) {
                arm.add_piece(rng, flavour, looks_around);
            }
            arm.has_guard = rng.u8(..4) == 0;
            arms.push(arm);
        }
        Self { arms, flavour, extent }
    }

    pub fn options(&self, optimize: Optimize) -> Options {
        self.flavour.options(optimize)
    }

    pub fn compile(
        &self,
        options: &Options,
        tuning: &plan::Tuning,
    ) -> Result<plan::CompiledArms, Error> {
        let mut expression = Expression::new();
        let binding = |&Binding { kind, len, .. }: &Binding| plan::Binding {
            name: (kind != Kind::Skip).then(|| "name".into()),
            shape: len
                .map_or(Shape::Single, |len| Shape::Array { len: Some(len), is_optional: false }),
            can_fail: ![Kind::Skip, Kind::Text].contains(&kind),
        };
        let arms = self.arms.iter().map(|arm| plan::Arm {
            pattern: Some(expression.add(Term::Pattern(arm.pattern.as_str().into()))),
            bindings: Some(arm.bindings.iter().map(binding).collect()),
            has_guard: arm.has_guard,
        });
        let rest = plan::Arm { pattern: None, bindings: None, has_guard: false };
        let arms = Vec::from_iter(arms.chain([rest]));
        plan::arms(&expression, &arms, self.extent, false, options, tuning)
    }

    /// Text that some arm matches, with a little damage half of the time.
    pub fn input(&self, rng: &mut Rng) -> Vec<u8> {
        let arm = &self.arms[rng.usize(..self.arms.len())];
        let mut letters =
            Vec::from_iter(arm.samples[rng.usize(..6)].chars().map(|c| c.to_string().into_bytes()));
        while rng.bool() {
            let at = rng.usize(..=letters.len());
            match rng.u8(..4) {
                0 if at < letters.len() => drop(letters.remove(at)),
                1 => letters.insert(at, self.flavour.input(rng, 3)),
                _ => letters.insert(
                    at,
                    pick(rng, &["1", "9", ",", "a", "-", "é", "11111111111111111"]).into(),
                ),
            }
        }
        letters.concat()
    }

    /// What the oracle is to compile for each arm.
    pub fn oracle_patterns(&self) -> impl Iterator<Item = String> {
        self.arms.iter().map(|Arm { written_out, .. }| match self.extent {
            Extent::Whole => format!(r"\A(?:{written_out})\z"),
            Extent::Anywhere => written_out.clone(),
        })
    }

    /// `groups` gives those of an arm's pattern, as it is written out, if that matches.
    pub fn answer<'h>(
        &self,
        input: &'h [u8],
        groups: impl Fn(usize) -> Option<Vec<Option<&'h [u8]>>>,
    ) -> Answer {
        self.arms.iter().enumerate().find_map(|(number, arm)| {
            let (mut groups, mut values) = (groups(number)?.into_iter(), Vec::new());
            for binding in &arm.bindings {
                let turns = groups.by_ref().take(binding.len.unwrap_or(1));
                values.extend(self.value(binding, &Vec::from_iter(turns))?);
            }
            (!arm.has_guard || holds(number, input)).then_some((number, values))
        })
    }

    /// `None` if it does not convert, and `Some(None)` for `_`.
    pub fn value(&self, binding: &Binding, turns: &[Option<&[u8]>]) -> Option<Option<String>> {
        let present = |bytes: &[u8]| {
            let text = std::str::from_utf8(bytes).ok();
            Some(match binding.kind {
                Kind::Skip | Kind::Text if self.flavour == Flavour::Bytes => format!("{bytes:?}"),
                Kind::Skip | Kind::Text => format!("{:?}", text.unwrap()),
                Kind::U8 => text?.parse::<u8>().ok()?.to_string(),
                Kind::I8 => text?.parse::<i8>().ok()?.to_string(),
                Kind::U64 => text?.parse::<u64>().ok()?.to_string(),
                Kind::Hex => u8::from_str_radix(text?, 16).ok()?.to_string(),
                Kind::Char => format!("{:?}", text?.parse::<char>().ok()?),
            })
        };
        let turn = |turn: &Option<&[u8]>| match (turn, binding.is_optional) {
            (None, _) => Some("None".into()),
            (Some(bytes), true) => Some(format!("Some({})", present(bytes)?)),
            (Some(bytes), false) => present(bytes),
        };
        let all = turns.iter().map(turn).collect::<Option<Vec<_>>>()?.join(", ");
        Some(
            (binding.kind != Kind::Skip)
                .then(|| if binding.len.is_some() { format!("[{all}]") } else { all }),
        )
    }
}

impl Arm {
    fn add(&mut self, pattern: &str, written_out: &str, mut sample: impl FnMut() -> String) {
        self.pattern += pattern;
        self.written_out += written_out;
        self.samples.iter_mut().for_each(|text| *text += &sample());
    }

    fn add_piece(&mut self, rng: &mut Rng, flavour: Flavour, looks_around: bool) {
        let is_wide = flavour == Flavour::Unicode && rng.u8(..5) == 0;
        let (field, texts) = pick(rng, if is_wide { WIDE_FIELDS } else { FIELDS });
        let glue = pick(rng, &GLUE[..GLUE.len() - usize::from(flavour == Flavour::Ascii)]);
        let kinds = [
            Kind::Skip,
            Kind::Text,
            Kind::Text,
            Kind::U8,
            Kind::U8,
            Kind::I8,
            Kind::U64,
            Kind::Hex,
            Kind::Char,
        ];
        let look = if looks_around && rng.bool() { pick(rng, LOOK_AROUND) } else { "" };
        let (before, after) = pick(rng, &[(glue, ""), (glue, ""), ("", glue), ("", "")]);
        let (turn, kind) = (format!("{before}{look}({field}){after}"), pick(rng, &kinds));
        let (least, most) = match rng.u8(..10) {
            0 => return self.add(glue, glue, || glue.into()),
            1 | 2 if !looks_around => return self.add_any_pattern(rng, flavour),
            3 | 4 => (0, 1),
            5 => (2, 2),
            6 => (rng.usize(..2), 3),
            _ => (1, 1),
        };
        let (is_array, lazy) =
            (most > 1 && kind != Kind::Skip && rng.u8(..4) > 0, pick(rng, &["", "", "?"]));
        let pattern = if least == 1 && most == 1 {
            turn.clone()
        } else {
            format!("(?:{turn}){{{least},{most}}}{lazy}")
        };
        let optional =
            (least..most).fold(String::new(), |rest, _| format!("(?:{turn}{rest})?{lazy}"));
        let written_out = if is_array { turn.repeat(least) + &optional } else { pattern.clone() };
        let sample = || {
            (0..rng.usize(least..=most))
                .map(|_| format!("{before}{}{after}", pick(rng, texts)))
                .collect()
        };
        self.add(&pattern, &written_out, sample);
        let is_optional = least < if is_array { most } else { 1 };
        self.bindings.push(Binding { kind, is_optional, len: is_array.then_some(most) });
    }

    fn add_any_pattern(&mut self, rng: &mut Rng, flavour: Flavour) {
        let pattern = format!("(?:{})", flavour.pattern(rng).replace("{0}", "?"));
        let groups = pattern.matches('(').count() - pattern.matches("(?").count();
        self.add(&pattern, &pattern, || String::from_utf8_lossy(&flavour.input(rng, 3)).into());
        let binding = |_| Binding {
            kind: pick(rng, &[Kind::Skip, Kind::Text, Kind::Text]),
            is_optional: true,
            len: None,
        };
        self.bindings.extend((0..groups).map(binding));
    }
}
