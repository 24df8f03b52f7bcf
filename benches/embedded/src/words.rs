//! Which of some words is this line? Each macro, beside a list that is searched by hand.

use anyhow::Result;

use crate::flash::Peers;
use crate::probe::{Profile, RUNTIME, Scale, Subject};
use crate::table::{self, with_commas};
use crate::word_lists::{self, WordList};

#[derive(Clone, Copy, PartialEq)]
enum Way {
    List,
    PackedList,
    Logos,
    Lexer,
    Dfa,
    AnchoredSet,
    Set,
}

/// Prints the table, and returns the targets that were missed.
pub fn report(peers: Peers) -> Result<Vec<String>> {
    use Way::{AnchoredSet, Dfa, Lexer, List, Logos, PackedList, Set};
    let mut ways = vec![List, Lexer, Dfa, AnchoredSet, Set];
    ways.extend([PackedList, Logos].into_iter().filter(|_| peers != Peers::None));
    let names = word_lists::ALL.iter().map(|list| list.name);
    table::heading("Bytes of flash, and instructions a byte.", [""].into_iter().chain(names));

    let (mut by_hand, mut misses) = (Vec::new(), Vec::new());
    for way in ways {
        let (scale, mut cells) =
            (Scale::new(way.dependency(), Profile::Release)?, vec![way.name().into()]);
        for (index, list) in word_lists::ALL.iter().enumerate() {
            let (subject, cases) = (way.subject(&list.words()), way.cases(list));
            let image = scale.weigh(&subject)?.0;
            let bytes: usize = cases.iter().map(|(line, _)| line.len()).sum();
            let instructions = subject.run(Profile::Release, &cases)?.instructions / bytes as f64;
            cells.push(format!("{}; {instructions:.1}", with_commas(image.flash)));

            by_hand.extend((way == List).then_some((image.flash, instructions)));
            let (hand_flash, hand_instructions) = by_hand[index];
            let Some(percent) = way.percent_of_hand() else { continue };
            let is_slow = way == Lexer
                && instructions * 100.0 > hand_instructions * list.percent_of_instructions;
            let faults = (image.faults())
                .chain((image.flash * 100 > hand_flash * percent).then_some("too much flash"))
                .chain(is_slow.then_some("too many instructions"));
            misses.extend(faults.map(|fault| format!("{}, {}: {fault}", list.name, way.name())));
        }
        table::row(cells);
    }
    Ok(misses)
}

impl Way {
    fn name(self) -> &'static str {
        match self {
            Self::List => "By hand: a list of slices",
            Self::PackedList => "By hand: one string, with lengths",
            Self::Logos => "logos",
            Self::Lexer => "`lexer!`: `classify`",
            Self::Dfa => "`dfa!`: `accepts`",
            Self::AnchoredSet => "`regex_set!` of `^word$`: `first_match`",
            Self::Set => "`regex_set!` of `word`: `first_match`",
        }
    }

    fn dependency(self) -> &'static str {
        if self == Self::Logos { "logos" } else { RUNTIME }
    }

    /// The most flash that it may take, beside the list of slices.
    fn percent_of_hand(self) -> Option<u64> {
        match self {
            Self::List | Self::PackedList | Self::Logos => None,
            Self::Lexer => Some(100),
            Self::Dfa | Self::AnchoredSet | Self::Set => Some(150),
        }
    }

    /// Each but `dfa!` answers whether the word's index is even, so it has to know which word it is.
    fn subject(self, words: &[&str]) -> Subject {
        let each = |write: &dyn Fn(usize, &str) -> String| {
            Vec::from_iter(words.iter().enumerate().map(|(index, word)| write(index, word)))
                .join(", ")
        };
        let pattern = |word: &str| word.replace('+', r"\+");
        let set = |rules| format!("automata_runtime::regex_set!([{rules}]).first_match(input)");
        let index = match self {
            Self::List => format!(
                "{{ static WORDS: &[&str] = &{words:?}; WORDS.iter().position(|word| *word == input) }}"
            ),
            Self::PackedList => {
                let text = String::from_iter(
                    words.iter().map(|word| format!("\\x{:02X}{word}", word.len())),
                );
                format!(
                    "(|| {{
                        let (mut rest, mut index): (&[u8], _) = (b\"{text}\", 0);
                        loop {{
                            let (&len, after) = rest.split_first()?;
                            let (word, after) = after.split_at_checked(len.into())?;
                            if word == input.as_bytes() {{ return Some(index) }}
                            (rest, index) = (after, index + 1);
                        }}
                    }})()"
                )
            }
            Self::Logos => format!(
                "{{ #[derive(logos::Logos)] enum Word {{ {} }}
                   let mut lexer = <Word as logos::Logos>::lexer(input);
                   let word = lexer.next().and_then(Result::ok);
                   word.filter(|_| lexer.span().end == input.len()).map(|word| word as u8) }}",
                each(&|index, word| format!("#[token({word:?})] W{index}"))
            ),
            Self::Lexer => format!(
                "{{ #[derive(Clone, Copy)] enum Word {{ {} }}
                   automata_runtime::lexer! {{ {} }}.classify(input).map(|word| word as u8) }}",
                each(&|index, _| format!("W{index}")),
                each(&|index, word| format!("{:?} => Word::W{index}", pattern(word)))
            ),
            Self::Dfa => {
                let body = format!(
                    "automata_runtime::dfa!({:?}).accepts(input)",
                    pattern(&words.join("|"))
                );
                return Subject { dependency: RUNTIME, body };
            }
            Self::AnchoredSet => {
                set(each(&|_, word| format!("{:?}", format!("^{}$", pattern(word)))))
            }
            Self::Set => set(each(&|_, word| format!("{:?}", pattern(word)))),
        };
        let body = format!("core::hint::black_box({index}).is_some_and(|index| index % 2 == 0)");
        Subject { dependency: self.dependency(), body }
    }

    fn cases(self, list: &WordList) -> Vec<(String, bool)> {
        let words = list.words();
        let answer = |line: &str| {
            let index = words.iter().position(|word| {
                if self == Self::Set { line.contains(word) } else { line == *word }
            });
            index.is_some_and(|index| self == Self::Dfa || index % 2 == 0)
        };
        list.lines().into_iter().map(|line| (line.clone(), answer(&line))).collect()
    }
}
