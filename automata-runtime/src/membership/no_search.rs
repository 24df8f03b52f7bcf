//! Leads a caller of `is_match` to `accepts`. A doc alias would do, but some versions of rustc do
//! not see those of another crate.

use super::Dfa;

#[diagnostic::on_unimplemented(
    message = "a `Dfa` has no `is_match`, since it tests whole inputs and does not search",
    label = "call `accepts`, or make a `Regex` with `regex!` to find a match inside the input"
)]
pub trait Searches<'a> {}

// Nothing meets the bound. Without `for<'a>`, rustc would say so here and not at the call.
#[doc(hidden)]
impl Dfa
where
    for<'a> Self: Searches<'a>,
{
    pub fn is_match(&self) {}
}
