//! Runs the test cases of the `regex` crate through `regex!` and `regex_set!`.
//!
//! ```sh
//! REGEX_TESTDATA=/path/to/regex/testdata cargo run --manifest-path tests/corpus/Cargo.toml
//! ```

mod cases;
mod matcher;

use std::collections::BTreeMap;
use std::panic;
use std::path::Path;
use std::process::ExitCode;

use automata_runtime::{regex, regex_set};
use regex_test::{CompiledRegex, RegexTest, TestRunner};

use crate::cases::{Reason, UNITS};
use crate::matcher::Matcher;

/// Each macro call, after its own source.
static MATCHERS: &[(&str, &dyn Matcher)] = include!(concat!(env!("OUT_DIR"), "/matchers.rs"));

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    left_out: BTreeMap<Reason, usize>,
}

impl Tally {
    fn add(&mut self, outcome: Result<bool, Reason>) {
        match outcome {
            Ok(true) => self.passed += 1,
            Ok(false) => self.failed += 1,
            Err(reason) => *self.left_out.entry(reason).or_default() += 1,
        }
    }

    fn print(&self, title: &str) {
        let Self { passed, failed, left_out } = self;
        let total: usize = left_out.values().sum();
        println!("{title}: {passed} passed, {failed} failed, {total} left out");
        for (reason, count) in left_out {
            println!("{count:7}  {reason}");
        }
    }
}

fn main() -> Result<ExitCode, String> {
    let [mut in_text, mut in_bytes, mut overall] = <[Tally; 3]>::default();
    for case in cases::load(Path::new(env!("REGEX_TESTDATA")))?.iter() {
        let [text, bytes] = UNITS.map(|unit| {
            Ok(cases::calls(case, unit)?.map(|call| passes(case, &call)) == [true, true])
        });
        in_text.add(text);
        in_bytes.add(bytes);
        overall.add(text.map(|passed| passed && bytes != Ok(false)).or(bytes));
    }
    in_text.print("in text");
    in_bytes.print("in bytes");
    overall.print("all cases, each with `optimize = speed` and `size`");
    Ok(if overall.failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// `regex-test` keeps the expected answer to itself, and reports a wrong one by a panic.
fn passes(case: &RegexTest, call: &str) -> bool {
    let (_, matcher) = MATCHERS.iter().find(|(source, _)| *source == call).expect("a stale build");
    let verdict = panic::catch_unwind(panic::AssertUnwindSafe(|| {
        let compile = |_: &[String]| Ok(CompiledRegex::compiled(|case| matcher.answer(case)));
        TestRunner::new().unwrap().test(case, compile).assert();
    }));
    verdict.inspect_err(|_| eprintln!("FAILED {}: {call}", case.full_name())).is_ok()
}
