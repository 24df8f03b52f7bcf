//! Finds the patterns that compile, and are unlikely to mean what their author thinks.

use std::collections::BTreeSet;
use std::fmt;

use super::{Expression, Term};
use crate::budget::Budget;
use crate::parse::{Doubt, Excerpt, Pattern, Sides, doubts};
use crate::{Options, TermId};

/// A pattern that is unlikely to be read as it was meant.
#[derive(Clone, Debug)]
pub struct Warning {
    /// The pattern.
    pub term: TermId,
    /// The kind of fault, as an identifier.
    pub name: &'static str,
    cause: String,
    pub(super) picture: Option<Excerpt>,
    remedy: &'static str,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.cause)?;
        self.picture.iter().try_for_each(|picture| writeln!(f, "{picture}"))?;
        write!(f, "help: {}", self.remedy)
    }
}

/// What makes a pattern a set of strings that know nothing of their neighbours.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Frame {
    /// Nothing does.
    None,
    Token,
    /// It is an operand of the function of this name.
    Function(&'static str),
}

impl Frame {
    /// The remedies for an assertion and for a lazy repeat.
    fn remedies(self) -> [&'static str; 2] {
        match self {
            Self::None | Self::Token => [
                "set `in_context = true`, or remove the assertion",
                "set `in_context = true`, or make the repeat greedy",
            ],
            Self::Function("contains") => [
                "write `has_match` in place of `contains`",
                "write `has_match` in place of `contains`, or make the repeat greedy",
            ],
            Self::Function(_) => [
                "write the whole as one pattern, joined by `concat!` if need be, or remove the assertion",
                "say what it must not pass, as in `!contains(\"end\")`, or make the repeat greedy",
            ],
        }
    }
}

impl Expression {
    /// The warnings for terms that compile: whole languages or, with `are_rules`, the rules of a lexer.
    #[doc(hidden)]
    pub fn warnings(&self, roots: &[TermId], are_rules: bool, options: &Options) -> Vec<Warning> {
        let frame = if are_rules && !options.in_context { Frame::Token } else { Frame::None };
        let outer = Sides { start: are_rules, end: are_rules };
        let mut pending = Vec::from_iter(roots.iter().map(|&root| (root, frame, outer)));
        let (mut seen, mut warnings) = (BTreeSet::new(), Vec::<Warning>::new());
        while let Some((id, frame, open)) = pending.pop() {
            let (Some(term), true) = (self.terms.get(id.0), seen.insert((id, frame, open))) else {
                continue;
            };
            let operands = term.operands();
            for (index, &operand) in operands.iter().enumerate() {
                let is_last = index + 1 == operands.len();
                let (name, start, end) = match term {
                    Term::HasMatch(_) => continue,
                    Term::Concat(_) => ("concat", open.start || index > 0, open.end || !is_last),
                    Term::Star(_) => ("star", true, true),
                    Term::Contains(_) => ("contains", true, true),
                    _ if term.is_boolean() || (frame == Frame::None && !are_rules) => {
                        pending.push((operand, frame, open));
                        continue;
                    }
                    Term::Reverse(_) => ("reverse", open.end, open.start),
                    Term::Prefixes(_) => ("prefixes", open.start, open.end),
                    Term::Suffixes(_) => ("suffixes", open.start, open.end),
                    Term::Image(..) => ("image", open.start, open.end),
                    _ => ("preimage", open.start, open.end),
                };
                pending.push((operand, Frame::Function(name), Sides { start, end }));
            }
            let (Term::Pattern(literal), false) = (term, frame == Frame::None) else { continue };
            if let Ok(pattern) = Pattern::parse(literal, options, &mut Budget::new(options)) {
                warnings.extend(Warning::all(&pattern, id, frame, open));
            }
        }
        warnings.sort_by_key(|warning| (warning.term, warning.name));
        warnings.dedup_by_key(|warning| (warning.term, warning.name));
        warnings
    }

    /// The warnings that hold for a pattern wherever it stands. With `are_rules`, also those for its groups.
    #[doc(hidden)]
    pub fn doubts(&self, are_rules: bool, options: &Options) -> Vec<Warning> {
        let patterns = self.ids().zip(&self.terms).filter_map(|(id, term)| match term {
            Term::Pattern(literal) => Some((id, doubts(literal, options))),
            _ => None,
        });
        let all = patterns.flat_map(|(id, found)| found.into_iter().map(move |one| (id, one)));
        all.filter(|&(_, (doubt, _))| doubt != Doubt::NamedGroup || are_rules)
            .map(|(term, (doubt, picture))| Warning::of_doubt(term, doubt, picture))
            .collect()
    }

    /// The warning, if any, for the pattern of a search.
    #[doc(hidden)]
    pub fn dropped_name(&self, options: &Options) -> Option<Warning> {
        let pattern = self.literals().next().filter(|_| !options.captures)?;
        let name =
            Pattern::for_search(pattern, options).ok()?.groups.into_iter().flatten().next()?;
        Some(Warning {
            term: TermId(0),
            name: "dropped_name",
            cause: format!("`captures = false` drops the group `{name}`, so no match will have it"),
            picture: None,
            remedy: "remove the option, or write `(?:...)` in place of the named group",
        })
    }
}

impl Warning {
    /// For a search that takes more stack than the default of its target allows.
    #[doc(hidden)]
    pub fn large_stack(bytes: usize, promised: usize) -> Self {
        Self {
            term: TermId(0),
            name: "large_stack",
            cause: format!(
                "this search takes {bytes} bytes of stack, and the target promises only {promised} in all"
            ),
            picture: None,
            remedy: "match less, with shorter counted repeats, or make room on the stack and allow it with `max_stack`",
        }
    }

    fn of_doubt(term: TermId, doubt: Doubt, picture: Excerpt) -> Self {
        let (name, cause, remedy) = match doubt {
            Doubt::LateStart => (
                "never_matches",
                "this anchor stands after text, where it cannot hold, so that text is never matched",
                r"write `\^` for the character itself, `[^...]` for any other letter, or `(?m)` for the start of a line",
            ),
            Doubt::EarlyEnd => (
                "never_matches",
                "this anchor stands before text, where it cannot hold, so that text is never matched",
                r"write `\$` for the character itself, or `(?m)` for the end of a line",
            ),
            Doubt::RepeatedRepeat => (
                "repeated_repeat",
                "this `+` repeats the repeat before it, as in the `regex` crate, and does not make it possessive",
                "set `possessive = true`; or to keep this meaning, put `(?:...)` around the inner repeat",
            ),
            Doubt::NameInClass => (
                "name_in_class",
                "in a class, this is no named pattern but the letters that spell it",
                "put the brackets into the named pattern, and write `(?&name)` outside any class",
            ),
            Doubt::WideEscape => (
                "wide_escape",
                "with Unicode on, this is a character, which is two bytes long",
                r#"for one byte, write the pattern as `br"..."` or begin it with `(?-u)`; for the character, write its number in braces, as in `\x{B5}`"#,
            ),
            Doubt::NamedGroup => (
                "dropped_name",
                "a rule has no groups, so this one is dropped",
                "write `(?:...)`, and read the text of the token with `regex_match!`",
            ),
        };
        Self { term, name, cause: cause.into(), picture: Some(picture), remedy }
    }

    /// For a rule of a watcher.
    pub(crate) fn never_hit(term: TermId) -> Self {
        Self {
            term,
            name: "never_hit",
            cause:
                "this rule can have no hit: it matches nothing, or another rule always hits first"
                    .into(),
            picture: None,
            remedy: "the hit that ends first wins, and then the earlier rule; lengthen the other rule, or remove this one",
        }
    }

    /// `open` are the sides of the pattern beyond which there may be text.
    fn all(
        pattern: &Pattern,
        term: TermId,
        frame: Frame,
        open: Sides,
    ) -> impl Iterator<Item = Self> {
        let [for_assertion, for_repeat] = frame.remedies();
        let whole = match frame {
            Frame::Function(name) => format!("its operand of `{name}`"),
            _ => "its token".into(),
        };
        let blind = pattern.outward_assertion(open, frame == Frame::Token).map(|assertion| Self {
            term,
            name: "blind_assertion",
            cause: format!("`{assertion}` cannot see the text around {whole}, and takes that for the whole input"),
            picture: None,
            remedy: for_assertion,
        });
        let lazy = pattern.has_lazy_repeat().then(|| Self {
            term,
            name: "lazy_repeat",
            cause: format!("a lazy repeat is read as greedy in {whole}"),
            picture: None,
            remedy: for_repeat,
        });
        blind.into_iter().chain(lazy)
    }
}
