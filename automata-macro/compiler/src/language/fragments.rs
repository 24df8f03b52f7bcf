//! Writes `literal(..)` and `(?&name)` out as plain patterns, and leads errors back to what was written.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::{Expression, Term, Warning};
use crate::budget::Budget;
use crate::parse::{Excerpt, Pattern, as_pattern, excerpt, references, spelled};
use crate::{Error, Literal, Options, Place, Syntax, TermId};

/// For all patterns together. Each `let` can double the length.
const MAX_ADDED_BYTES: usize = 1 << 22;

/// What a macro call says about its terms, beyond what they are.
#[derive(Debug, Default)]
pub struct Fragments {
    /// Each term that a name has stood for, by the first term that can use it.
    names: BTreeMap<String, BTreeMap<TermId, Option<TermId>>>,
    plain: BTreeSet<TermId>,
    spliced: BTreeMap<TermId, Spliced>,
}

/// A pattern with references, as text.
#[derive(Debug)]
struct Spliced {
    written: String,
    whole: String,
    uses: Vec<Use>,
}

#[derive(Debug)]
struct Use {
    name: String,
    term: TermId,
    /// Where the reference is in what was written.
    written: Range<usize>,
    /// Where the fragment is in the whole, with and without its brackets.
    outer: Range<usize>,
    inner: Range<usize>,
}

impl Fragments {
    /// Names a term for those that `expression` gets from now on.
    pub fn bind(&mut self, name: String, term: TermId, expression: &Expression) {
        self.names.entry(name).or_default().insert(TermId(expression.terms.len()), Some(term));
    }

    /// What each name stands for now.
    pub fn scope(&self) -> BTreeMap<String, TermId> {
        self.names().filter_map(|name| Some((name.into(), self.named(name)?))).collect()
    }

    /// Makes the names stand for that again, and for nothing else.
    pub fn return_to(&mut self, scope: &BTreeMap<String, TermId>, expression: &Expression) {
        for (name, terms) in &mut self.names {
            terms.insert(TermId(expression.terms.len()), scope.get(name).copied());
        }
    }

    /// The term that a name was last given to.
    pub fn named(&self, name: &str) -> Option<TermId> {
        self.names.get(name)?.values().next_back().copied()?
    }

    /// In the order of the alphabet.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str).filter(|name| self.named(name).is_some())
    }

    /// The name and the term of each reference in a pattern that is written out.
    pub fn uses(&self, term: TermId) -> impl Iterator<Item = (&str, TermId)> {
        let uses = self.spliced.get(&term).into_iter().flat_map(|spliced| &spliced.uses);
        uses.map(|one| (&*one.name, one.term))
    }

    /// A pattern as text. That of a byte string means the same with Unicode off.
    pub fn text_of(pattern: &Literal) -> String {
        spelled(pattern)
    }

    /// Says of a pattern that none of its characters is special.
    pub fn make_plain(&mut self, term: TermId) {
        self.plain.insert(term);
    }

    /// Rewrites the patterns of `expression`. An unknown name stays, for the parser to report.
    ///
    /// # Errors
    ///
    /// If text and bytes are joined, or the result is too long.
    pub fn write_out(
        &mut self,
        expression: &mut Expression,
        options: &Options,
    ) -> Result<(), Error> {
        let mut splicer = Splicer { options, room: MAX_ADDED_BYTES, are_sound: BTreeMap::new() };
        for id in expression.ids() {
            let Term::Pattern(written) = &expression.terms[id.0] else { continue };
            let whole = if self.plain.contains(&id) {
                as_pattern(written, options.syntax)
            } else if options.syntax == Syntax::Regex && !self.names.is_empty() {
                let fragment = |name: &str| {
                    let term = (*self.names.get(name)?.range(..=id).next_back()?.1)?;
                    let Term::Pattern(pattern) = &expression.terms[term.0] else { return None };
                    Some((term, pattern))
                };
                let spliced = splicer.splice(written, fragment);
                let (whole, uses) = spliced.map_err(|error| error.at(Place::Term(id)))?;
                self.spliced.insert(
                    id,
                    Spliced { written: spelled(written), whole: spelled(&whole), uses },
                );
                whole
            } else {
                continue;
            };
            expression.terms[id.0] = Term::Pattern(whole);
        }
        Ok(())
    }

    /// The patterns of a search, as an expression with no other terms.
    ///
    /// # Errors
    ///
    /// If a pattern that has a name is malformed, whether it is used or not.
    pub fn only(
        &self,
        expression: &Expression,
        roots: &[TermId],
        options: &Options,
    ) -> Result<Expression, Error> {
        for &term in BTreeSet::from_iter(self.names.values().flat_map(BTreeMap::values).flatten()) {
            if let Term::Pattern(pattern) = expression.term(term)? {
                Pattern::for_search(pattern, options)
                    .map_err(|error| error.at(Place::Term(term)))?;
            }
        }
        let terms = roots.iter().map(|&root| expression.term(root).cloned());
        Ok(Expression { terms: terms.collect::<Result<_, _>>()? })
    }

    /// The literal in which the fault was written, and the error with a picture of that. `term` is the
    /// pattern that the error is about, if that is known.
    pub fn trace(&self, error: Error, term: Option<TermId>) -> (Error, Option<TermId>) {
        match error.excerpt().and_then(|picture| self.origin(picture.clone(), term)) {
            Some((term, picture)) => (error.within(term, picture), Some(term)),
            None => (error, term),
        }
    }

    /// The same for a warning.
    pub fn trace_warning(&self, mut warning: Warning) -> Warning {
        let picture = warning.picture.clone();
        if let Some((term, picture)) = picture.and_then(|one| self.origin(one, Some(warning.term)))
        {
            (warning.term, warning.picture) = (term, Some(picture));
        }
        warning
    }

    fn origin(&self, mut picture: Excerpt, term: Option<TermId>) -> Option<(TermId, Excerpt)> {
        let is_shown = |(&id, spliced): (&TermId, &Spliced)| {
            (spliced.whole == picture.pattern && term.is_none_or(|term| term == id)).then_some(id)
        };
        let mut term = self.spliced.iter().find_map(is_shown)?;
        while let Some(Spliced { written, uses, .. }) = self.spliced.get(&term) {
            let Excerpt { pattern, fault: Range { start, end } } = picture;
            let Some(Use { term: fragment, inner, .. }) =
                uses.iter().find(|one| one.inner.start <= start && end <= one.inner.end)
            else {
                picture =
                    excerpt(written, as_written(uses, start).start..as_written(uses, end).end);
                break;
            };
            term = *fragment;
            picture = excerpt(&pattern[inner.clone()], start - inner.start..end - inner.start);
        }
        Some((term, picture))
    }
}

/// Where a position of the whole comes from: a position, or a reference.
fn as_written(uses: &[Use], at: usize) -> Range<usize> {
    let at = match uses.iter().rfind(|one| one.outer.start < at) {
        Some(one) if at < one.outer.end => return one.written.clone(),
        Some(one) => at - one.outer.end + one.written.end,
        None => at,
    };
    at..at
}

struct Splicer<'a> {
    options: &'a Options,
    room: usize,
    are_sound: BTreeMap<TermId, bool>,
}

impl Splicer<'_> {
    fn splice<'e>(
        &mut self,
        written: &Literal,
        fragment: impl Fn(&str) -> Option<(TermId, &'e Literal)>,
    ) -> Result<(Literal, Vec<Use>), Error> {
        let (bytes, options) = (written.as_bytes(), self.options);
        let text_len = |bytes: &[u8]| spelled(&written.like(bytes)).len();
        let (mut whole, mut whole_len, mut copied, mut uses) = (Vec::new(), 0, 0, Vec::new());
        for (name, at) in Budget::reading(options, |budget| references(written, budget))? {
            let Some((term, fragment)) = fragment(&name) else { break };
            let place = text_len(&bytes[..at.start])..text_len(&bytes[..at.end]);
            self.admit(fragment, written)
                .map_err(|error| error.showing(excerpt(&spelled(written), place.clone())))?;
            let is_sound = || Pattern::for_search(fragment, options).is_ok();
            if !*self.are_sound.entry(term).or_insert_with(is_sound) {
                // In brackets it could be well formed, or have another fault. One mistake is to give one error.
                let all = 0..text_len(fragment.as_bytes());
                let only = Use { name, term, written: place, outer: all.clone(), inner: all };
                return Ok((fragment.clone(), vec![only]));
            }
            let parts = [&bytes[copied..at.start], b"(?:", fragment.as_bytes(), closer(fragment)];
            let [open, start, end, close] = parts.map(|part| {
                whole.extend(part);
                whole_len += text_len(part);
                whole_len
            });
            uses.push(Use { name, term, written: place, outer: open..close, inner: start..end });
            copied = at.end;
        }
        whole.extend(&bytes[copied..]);
        Ok((written.like(&whole), uses))
    }

    fn admit(&mut self, fragment: &Literal, written: &Literal) -> Result<(), Error> {
        if std::mem::discriminant(fragment) != std::mem::discriminant(written) {
            let remedy =
                "write this pattern and the one that it names both with `b`, or both without";
            return Err(Error::usage("`(?&name)` cannot join text and bytes", remedy));
        }
        self.room = self.room.checked_sub(fragment.as_bytes().len()).ok_or_else(|| {
            let cause =
                format!("written out, the named patterns take over {MAX_ADDED_BYTES} bytes");
            Error::limit(MAX_ADDED_BYTES, cause, "use them less often, or write repeats as `{n}`")
        })?;
        Ok(())
    }
}

/// Under `(?x)`, a comment in the last line would take in a bare bracket. This ends one, and is otherwise empty.
fn closer(fragment: &Literal) -> &'static [u8] {
    let mut last_line = fragment.as_bytes().iter().rev().take_while(|&&byte| byte != b'\n');
    if last_line.any(|&byte| byte == b'#') { b"(?x)\n)" } else { b")" }
}
