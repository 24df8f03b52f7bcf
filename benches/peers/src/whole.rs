//! Whole-input matching with each peer.

use harness::{Role, Validator};
use regex::bytes::{Regex, RegexBuilder};
use regex_automata::{
    Anchored, Input,
    dfa::{Automaton, StartKind, dense},
    nfa::thompson,
    util::syntax,
};
use workloads::whole::Language;

use crate::refusal;

/// Room for every state, so that regex's lazy DFA never has to start over.
const LAZY_DFA_LIMIT: usize = 100 << 20;

pub fn validators(language: Language) -> Vec<Validator> {
    let regex = regex(language);
    let regex = Validator::new("regex", Role::Peer, move |text| regex.is_match(text.as_bytes()));
    [regex, dense_dfa(language)].into_iter().chain(from_macros(language)).collect()
}

/// Also the judge of every other engine's answers.
pub fn regex(language: Language) -> Regex {
    RegexBuilder::new(&format!(r"\A(?:{})\z", language.pattern()))
        .unicode(!language.is_over_bytes())
        .dfa_size_limit(LAZY_DFA_LIMIT)
        .build()
        .expect("the workloads' patterns are valid")
}

fn dense_dfa(language: Language) -> Validator {
    const NAME: &str = "regex-automata";
    let is_text = !language.is_over_bytes();
    let dfa = dense::Builder::new()
        .configure(dense::Config::new().start_kind(StartKind::Anchored).minimize(true))
        .syntax(syntax::Config::new().unicode(is_text).utf8(is_text))
        .thompson(thompson::Config::new().utf8(false))
        .build(&format!(r"(?:{})\z", language.pattern()));
    match dfa {
        Ok(dfa) => Validator::new(NAME, Role::Peer, move |text| {
            let input = Input::new(text).anchored(Anchored::Yes);
            matches!(dfa.try_search_fwd(&input), Ok(Some(_)))
        }),
        Err(error) => Validator::absent(NAME, Role::Peer, &refusal(error)),
    }
}

#[allow(clippy::all, reason = "the peers' expansions are not ours to tidy")]
fn from_macros(language: Language) -> [Validator; 3] {
    include!(concat!(env!("OUT_DIR"), "/whole.rs"))
}
