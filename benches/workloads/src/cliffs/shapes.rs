//! Draws patterns from the shapes that people write.

use fastrand::Rng;

use super::texts::Text;

/// In these, `N` stands for a count, `M` for a smaller one, `K` for a few, and `@` for a letter of the text.
#[rustfmt::skip]
const GAPS: &[&str] = &[
    ".{0,N}", ".{0,N}", ".{0,N}?", ".{M,N}", "(?s:.){0,N}", "(?s:.){1,N}?", "[^.]{0,N}", r"[\w\s]{0,N}", ".{M}",
    ".*", ".*?", ".+", r"\s+", r"\W+", r"\S*\s*", r"[^.!?]*",
    r"(?:\s+\S+){0,K}\s+", r"(?:\W+\w+){0,K}?\W+", r"(?:\s*.+\s*){0,K}", r"(?:.*\n){0,K}.*", r"(?: @+){1,K} ",
];
#[rustfmt::skip]
const OPENINGS: &[&str] = &[
    ".{0,N}", "(?s:.){0,N}", ".{1,N}?", ".{M}", ".*", "(?m:^).*", r"\w+\s+", r"\S+", "@+", r"\b\w+ ", r"[\w\s]+",
    r"(?:\S+\s+){0,K}", r"(?:\w+\s+){K}", r"(?:\w+[ ,]+)+", r"(?:\w+\W+){1,K}", r"(?:.*\n){0,K}.*", r"[^.]{M,N}",
];
#[rustfmt::skip]
const CLOSINGS: &[&str] = &[
    ".{0,N}", "(?s:.){0,N}", ".{M}", ".*", ".*(?m:$)", r"\s+\w+", r"\w*", r"[^.]*\.", r".{0,N}?[.!?]",
    r"(?:\s+\S+){0,K}", r"(?:\W+\w+){K}", r"(?:.*\n){1,K}", r"(?:[ ,]+\w+)+",
];
const CLASSES: &[&str] = &[
    r"\d+",
    r"\d{2,4}",
    r"\p{Lu}\w+",
    r"\b\w{M,}\b",
    "@{K}",
    "[.!?]",
    r"[,;:]\s",
    r"\b@+\b",
    r#""[^"]*""#,
];
const COUNTS: &[usize] = &[10, 20, 30, 50, 80, 100, 200, 300, 1000];

/// A pattern, and whether it is to search bytes.
pub fn draw(text: &Text, rng: &mut Rng) -> (String, bool) {
    let mut drawing = Drawing { text, rng };
    let pattern = match drawing.rng.u8(..10) {
        0 => drawing.alternation(2..=6, Drawing::pair),
        _ => drawing.sequence(),
    };
    let flags = match drawing.rng.u8(..10) {
        0 | 1 => "(?i)",
        _ => "",
    };
    (format!("{flags}{pattern}"), drawing.rng.u8(..5) == 0)
}

struct Drawing<'a> {
    text: &'a Text,
    rng: &'a mut Rng,
}

impl Drawing<'_> {
    fn sequence(&mut self) -> String {
        let mut pattern = self.perhaps(OPENINGS) + &self.term();
        for _ in 0..[0, 0, 1, 1, 1, 2][self.rng.usize(..6)] {
            pattern += &(self.one_of(GAPS) + &self.term());
        }
        pattern + &self.perhaps(CLOSINGS)
    }

    fn pair(&mut self) -> String {
        self.word() + &self.one_of(GAPS) + &self.word()
    }

    fn term(&mut self) -> String {
        match self.rng.u8(..12) {
            0..6 => self.word(),
            6 => format!(r"\b{}\b", self.word()),
            7 | 8 => self.alternation(2..=5, Self::word),
            9 => self.alternation(20..=200, Self::word),
            _ => self.one_of(CLASSES),
        }
    }

    fn word(&mut self) -> String {
        self.text.word(self.rng).to_owned()
    }

    fn alternation(
        &mut self,
        count: std::ops::RangeInclusive<usize>,
        branch: fn(&mut Self) -> String,
    ) -> String {
        let branches = Vec::from_iter((0..self.rng.usize(count)).map(|_| branch(self)));
        format!("(?:{})", branches.join("|"))
    }

    fn perhaps(&mut self, shapes: &[&str]) -> String {
        if self.rng.u8(..5) < 2 { self.one_of(shapes) } else { String::new() }
    }

    fn one_of(&mut self, shapes: &[&str]) -> String {
        let shape = shapes[self.rng.usize(..shapes.len())];
        let count = COUNTS[self.rng.usize(..COUNTS.len())];
        let (smaller, few) = (self.rng.usize(1..=count.min(40) / 2), self.rng.usize(2..=10));
        (shape.replace('N', &count.to_string()).replace('M', &smaller.to_string()))
            .replace('K', &few.to_string())
            .replace('@', self.text.letter)
    }
}
