//! Assertions, as conditions on the letters either side of a position.

use regex_syntax::hir::Look;

use crate::letters::{ASCII_END, Unit};

/// Each assertion, and how it is written.
pub(crate) const ASSERTIONS: [(Look, &str); 18] = [
    (Look::Start, "^"),
    (Look::End, "$"),
    (Look::StartLF, "(?m:^)"),
    (Look::EndLF, "(?m:$)"),
    (Look::StartCRLF, "(?mR:^)"),
    (Look::EndCRLF, "(?mR:$)"),
    (Look::WordUnicode, r"\b"),
    (Look::WordUnicodeNegate, r"\B"),
    (Look::WordStartUnicode, r"\<"),
    (Look::WordEndUnicode, r"\>"),
    (Look::WordStartHalfUnicode, r"\b{start-half}"),
    (Look::WordEndHalfUnicode, r"\b{end-half}"),
    (Look::WordAscii, r"(?-u:\b)"),
    (Look::WordAsciiNegate, r"(?-u:\B)"),
    (Look::WordStartAscii, r"(?-u:\<)"),
    (Look::WordEndAscii, r"(?-u:\>)"),
    (Look::WordStartHalfAscii, r"(?-u:\b{start-half})"),
    (Look::WordEndHalfAscii, r"(?-u:\b{end-half})"),
];

pub(crate) fn spelling(look: Look) -> &'static str {
    ASSERTIONS.iter().find(|(known, _)| *known == look).map_or("", |(_, text)| text)
}

/// All that an assertion can know about a neighbouring letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The start or the end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    WideWord,
    Other,
    /// A byte that is no part of a character. Only [`Guard::in_bytes`] tells it from `Other`.
    Invalid,
}

impl Kind {
    pub(crate) const ALL: [Self; 7] = [
        Self::Edge,
        Self::Other,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::WideWord,
        Self::Invalid,
    ];

    pub(crate) fn of(letter: u32, unit: Unit) -> Self {
        match char::from_u32(letter) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::CarriageReturn,
            Some('0'..='9' | 'A'..='Z' | '_' | 'a'..='z') => Self::AsciiWord,
            Some(c)
                if letter >= ASCII_END
                    && unit == Unit::Char
                    && regex_syntax::is_word_character(c) =>
            {
                Self::WideWord
            }
            None => Self::Invalid,
            _ => Self::Other,
        }
    }
}

/// The *situations* in which a move may be taken, one bit each. A situation is a pair of kinds, unless
/// a look-around names letters: then `Contexts` numbers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Guard(u64);

impl Guard {
    pub(crate) const NEVER: Self = Self(0);
    pub(crate) const ALWAYS: Self = Self((1 << Self::SITUATIONS) - 1);
    const SITUATIONS: usize = Kind::ALL.len() * Kind::ALL.len();

    pub(super) fn situation(number: usize) -> Option<Self> {
        (number < Self::SITUATIONS).then(|| Self(1 << number))
    }

    /// The guard that holds between exactly these two kinds.
    #[inline(always)]
    pub(crate) fn between(before: Kind, after: Kind) -> Self {
        Self(1 << (before as u32 * 7 + after as u32))
    }

    fn wherever(holds: impl Fn(Kind, Kind) -> bool) -> Self {
        let pairs = Kind::ALL.into_iter().flat_map(|before| Kind::ALL.map(|after| (before, after)));
        pairs
            .filter(|&(before, after)| holds(before, after))
            .fold(Self::NEVER, |guard, (before, after)| guard.or(Self::between(before, after)))
    }

    pub(crate) fn of(look: Look) -> Self {
        use Kind::{AsciiWord, CarriageReturn, Edge, LineFeed, WideWord};
        let unicode = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
        let word = |kind| kind == AsciiWord || (unicode && kind == WideWord);
        let breaks_line = |kind| matches!(kind, Edge | LineFeed | CarriageReturn);
        Self::wherever(|before, after| {
            let inside_crlf = before == CarriageReturn && after == LineFeed;
            match look {
                Look::Start => before == Edge,
                Look::End => after == Edge,
                Look::StartLF => matches!(before, Edge | LineFeed),
                Look::EndLF => matches!(after, Edge | LineFeed),
                Look::StartCRLF => breaks_line(before) && !inside_crlf,
                Look::EndCRLF => breaks_line(after) && !inside_crlf,
                Look::WordAscii | Look::WordUnicode => word(before) != word(after),
                Look::WordAsciiNegate | Look::WordUnicodeNegate => word(before) == word(after),
                Look::WordStartAscii | Look::WordStartUnicode => !word(before) && word(after),
                Look::WordEndAscii | Look::WordEndUnicode => word(before) && !word(after),
                Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word(before),
                Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word(after),
            }
        })
    }

    /// The guard for bytes that need not be UTF-8. As in the `regex` crate, an assertion that a letter
    /// is not of a Unicode word fails at invalid UTF-8, unless it also asserts that the other letter
    /// is.
    pub(crate) fn in_bytes(look: Look) -> Self {
        Self::of(look).unless(Self::wherever(|before, after| match look {
            Look::WordUnicodeNegate => before == Kind::Invalid || after == Kind::Invalid,
            Look::WordStartHalfUnicode => before == Kind::Invalid,
            Look::WordEndHalfUnicode => after == Kind::Invalid,
            _ => false,
        }))
    }

    /// Whether it is a Unicode word boundary.
    pub(crate) fn sees_wide_words(self) -> bool {
        self.tells_apart(Kind::WideWord, Kind::Other)
    }

    /// The `regex` crate looks back past stray continuation bytes, which a DFA cannot. This guard holds wherever it may.
    pub(crate) fn or_after_invalid(self) -> Self {
        self.or(Self::wherever(|before, _| before == Kind::Invalid))
    }

    /// The condition for input that is read backwards.
    pub(crate) fn reversed(self) -> Self {
        Self::wherever(|before, after| self.allows(after, before))
    }

    pub(crate) fn allows(self, before: Kind, after: Kind) -> bool {
        self.and(Self::between(before, after)).is_possible()
    }

    /// Whether it can matter, on either side, which of two kinds a letter has.
    pub(crate) fn tells_apart(self, a: Kind, b: Kind) -> bool {
        Kind::ALL.into_iter().any(|other| {
            self.allows(a, other) != self.allows(b, other)
                || self.allows(other, a) != self.allows(other, b)
        })
    }

    #[inline(always)]
    pub(crate) fn is_possible(self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub(crate) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) fn unless(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
