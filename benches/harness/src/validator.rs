//! Engines that answer whether a whole string is in a language.

use std::hint::black_box;

use crate::{Contender, Role};

type CountAccepted = dyn Fn(&[&str]) -> usize;

pub struct Validator {
    engine: &'static str,
    role: Role,
    count_accepted: Result<Box<CountAccepted>, String>,
}

impl Validator {
    pub fn new(engine: &'static str, role: Role, accepts: impl Fn(&str) -> bool + 'static) -> Self {
        let count = move |strings: &[&str]| strings.iter().filter(|s| accepts(s)).count();
        Self { engine, role, count_accepted: Ok(Box::new(count)) }
    }

    pub fn absent(engine: &'static str, role: Role, reason: &str) -> Self {
        Self { engine, role, count_accepted: Err(reason.to_owned()) }
    }

    /// Enters a race over `strings`, provided that each of the `verdicts` is matched.
    pub fn enter<'a>(self, strings: &'a [&'a str], verdicts: &[(&str, bool)]) -> Contender<'a> {
        let count = match self.count_accepted {
            Ok(count) => count,
            Err(reason) => return Contender::new(self.engine, self.role, Err(reason)),
        };
        for &(string, is_valid) in verdicts {
            if count(&[string]) != usize::from(is_valid) {
                let verb = if is_valid { "rejects" } else { "accepts" };
                let start: String = string.chars().take(60).collect();
                return Contender::wrong(
                    self.engine,
                    self.role,
                    format!("wrongly {verb} {start:?}"),
                );
            }
        }
        Contender::new(self.engine, self.role, Ok(Box::new(move || count(black_box(strings)))))
    }
}
