//! Where the parts of a call were written.

use std::collections::BTreeMap;

use automata_compiler::{Error, Fragments, Place, TermId, Warning};
use proc_macro2::Span;

use crate::Arm;

#[derive(Debug, Default)]
pub(crate) struct Origins {
    pub(crate) fragments: Fragments,
    /// Those of the languages, rules or arms.
    pub(crate) root_spans: Vec<Span>,
    /// By their arm and their place in it. `None` is the whole list.
    pub(crate) binding_spans: BTreeMap<(usize, Option<usize>), Span>,
    pub(crate) term_spans: BTreeMap<TermId, Span>,
    pub(crate) option_spans: BTreeMap<&'static str, Span>,
    /// The compiler gets only the patterns of a search. These are their ids in the whole call.
    pub(crate) searched: Option<BTreeMap<TermId, TermId>>,
}

impl Origins {
    pub(crate) fn new(fragments: Fragments, term_spans: BTreeMap<TermId, Span>) -> Self {
        Self { fragments, term_spans, ..Self::default() }
    }

    pub(crate) fn point_at(&mut self, arms: &[Arm]) {
        self.root_spans = arms.iter().map(|arm| arm.span).collect();
        for (number, arm) in arms.iter().enumerate() {
            let Some((bindings, span)) = &arm.bindings else { continue };
            let each = bindings
                .iter()
                .enumerate()
                .map(|(index, one)| ((number, Some(index)), one.name.span()));
            self.binding_spans.extend(each.chain([((number, None), *span)]));
        }
    }

    fn in_call(&self, term: TermId) -> TermId {
        self.searched.as_ref().map_or(term, |searched| searched[&term])
    }

    /// Each is given once, at the literal in which its cause was written.
    pub(crate) fn locate_warnings(&self, warnings: Vec<Warning>) -> Vec<(Warning, Span)> {
        let mut traced = Vec::from_iter(warnings.into_iter().map(|mut warning| {
            warning.term = self.in_call(warning.term);
            self.fragments.trace_warning(warning)
        }));
        traced.sort_by_key(|warning| (warning.term, warning.name));
        traced.dedup_by_key(|warning| (warning.term, warning.name));
        let spans = Vec::from_iter(traced.iter().map(|warning| self.term_spans[&warning.term]));
        traced.into_iter().zip(spans).collect()
    }

    /// A fault in a named pattern is reported once, however often that is used.
    pub(crate) fn locate(&self, error: Error) -> syn::Error {
        let mut known = Vec::new();
        let mut located = error.each().into_iter().filter_map(|error| {
            let term =
                if let Place::Term(term) = error.place() { Some(self.in_call(term)) } else { None };
            let (error, term) = self.fragments.trace(error, term);
            let span = match (term, error.place()) {
                (Some(term), _) => self.term_spans.get(&term),
                (_, Place::Rule(rule)) => self.root_spans.get(rule),
                (_, Place::Option(name)) => self.option_spans.get(name),
                (_, Place::Binding { arm, binding }) => self.binding_spans.get(&(arm, binding)),
                _ => self.root_spans.first().filter(|_| self.root_spans.len() == 1),
            };
            (!known.contains(&error)).then(|| {
                known.push(error.clone());
                syn::Error::new(span.copied().unwrap_or_else(Span::call_site), error)
            })
        });
        let mut all = located.next().expect("there is a first error");
        all.extend(located);
        all
    }
}
