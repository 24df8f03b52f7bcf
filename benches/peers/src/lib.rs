//! The engines that automata is compared with, each used as its own documentation recommends.
//!
//! Their timing loops are compiled here too, next to the code that their macros expand to.

#[cfg(feature = "hyperscan")]
mod hyperscan;
pub mod lex;
#[cfg(feature = "pcre2")]
mod pcre2;
pub mod regex;
mod resharp;
pub mod whole;

use harness::{Contender, Role};
use workloads::search::Search;

/// Every peer that takes part in this kind of search.
pub fn searchers(search: &Search) -> Vec<Contender<'_>> {
    let peer = |engine, job| Contender::new(engine, Role::Peer, job);
    let mut peers = vec![peer("regex", regex::job(search))];
    #[cfg(feature = "pcre2")]
    peers.push(peer("PCRE2 JIT", pcre2::job(search)));
    if !search.model.needs_captures() {
        peers.push(peer("resharp", resharp::job(search)));
        #[cfg(feature = "hyperscan")]
        peers.push(peer("hyperscan", hyperscan::job(search)));
    }
    peers
}

/// Every peer that can take this search in chunks.
#[cfg_attr(not(feature = "hyperscan"), expect(unused_variables))]
pub fn stream_searchers(search: &Search) -> Vec<Contender<'_>> {
    vec![
        #[cfg(feature = "hyperscan")]
        Contender::new("hyperscan stream", Role::Peer, hyperscan::stream_job(search)),
    ]
}

fn refusal(error: impl ToString) -> String {
    let message = error.to_string();
    format!("refuses it: {}", message.lines().next().unwrap_or_default())
}
