//! One engine's entry in one row.

/// One pass over a row's input, returning what it counted.
///
/// The whole loop is inside the box, so each engine can be inlined into its own copy.
pub type Job<'a> = Box<dyn FnMut() -> usize + 'a>;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// What the ratios are about.
    Ours,
    /// Another way to use automata, shown but never compared.
    Variant,
    Peer,
}

pub struct Contender<'a> {
    pub(crate) engine: &'static str,
    pub(crate) role: Role,
    pub(crate) entry: Entry<Job<'a>>,
}

pub(crate) enum Entry<T> {
    Present(T),
    /// With the reason.
    Absent(String),
    /// With what was wrong about the answer.
    Wrong(String),
}

impl<'a> Contender<'a> {
    /// An engine with its job, or with the reason why it cannot take part.
    pub fn new(engine: &'static str, role: Role, job: Result<Job<'a>, String>) -> Self {
        let entry = job.map_or_else(Entry::Absent, Entry::Present);
        Self { engine, role, entry }
    }

    /// Disqualifies the engine unless its job returns `expected`.
    pub fn expecting(mut self, expected: usize) -> Self {
        if let Entry::Present(job) = &mut self.entry {
            let count = job();
            if count != expected {
                self.entry = Entry::Wrong(format!("counts {count}, not {expected}"));
            }
        }
        self
    }

    pub(crate) fn wrong(engine: &'static str, role: Role, fault: String) -> Self {
        Self { engine, role, entry: Entry::Wrong(fault) }
    }
}
