//! Compares watchers, and lexers and searches with a buffer, with their answers on the whole input.
//!
//! ```sh
//! ASAN_OPTIONS=detect_leaks=0 cargo fuzz run in_pieces -- -fork=1 -max_len=200 -max_total_time=1200
//! ```

#![no_main]

use automata_compiler::{ErrorKind, Optimize};
use fastrand::Rng;
use support::compare::Case;
use support::generate::{self, Flavour};
use support::load::MAX_GROUPS;
use support::look_around::Trial;
use support::pieces::Rules;
use support::tree::{LETTERS, Tree};

/// The oracle backtracks, which on longer input can take exponential time.
const MAX_LEXED_LETTERS: usize = 14;

// The data is a seed of four bytes, which picks the patterns, the tuning, the cuts and the buffers. The rest is
// the input, or for the definition a letter for each byte.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((seed, bytes)) = data.split_first_chunk() else { return };
    let rng = &mut Rng::with_seed(u32::from_le_bytes(*seed).into());
    let text = |most: usize| {
        let letters =
            bytes.iter().take(most).map(|&byte| LETTERS[usize::from(byte) % LETTERS.len()]);
        [String::from_iter(letters).into_bytes()]
    };
    let rules = |rng: &mut Rng, grammar| {
        (0..rng.usize(1..4)).map(|_| Tree::random_rule(rng, 3, grammar)).collect()
    };
    let result = match rng.u8(..4) {
        0 => {
            let flavour = Flavour::random(rng);
            let options = &flavour.options(generate::pick(rng, &[Optimize::Speed, Optimize::Size]));
            let case =
                Case { patterns: &[flavour.pattern(rng)], options, tuning: generate::tuning(rng) };
            if case.regex_plan().is_ok_and(|regex| regex.groups.len() > MAX_GROUPS) {
                return;
            }
            case.check_buffered_search(&[bytes.into()], rng)
        }
        1 => Trial::random(rng, |rng, grammar| vec![Tree::of_any_kind(rng, 5, grammar)])
            .check_buffered_search(&text(usize::MAX), rng),
        2 => Trial::random(rng, rules).check_watcher(&text(2 * MAX_LEXED_LETTERS), rng),
        _ => {
            let trial = Trial::random(rng, rules);
            let most = if trial.trees.iter().any(Tree::is_lazy) { MAX_LEXED_LETTERS } else { 50 };
            trial.check_frames(&Rules::random(rng, trial.trees.len()), &text(most), rng)
        }
    };
    if let Err(error) = result {
        assert_ne!(error.kind(), ErrorKind::Syntax, "{error}");
    }
});
