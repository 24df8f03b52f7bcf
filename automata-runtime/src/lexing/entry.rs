//! What the expansion of a lexer calls. Each is the method of its plan, inlined or shared.

use super::framing::{Framing, Stop};
use super::memory::{Memory, Progress, ResumeFn};
use super::plan::{Lexeme, NextFn};
use crate::layout::LexerPlan;
use crate::policy::{Policy, shared};

macro_rules! entry_points {
    ($($name:ident $(<$policy:ident>)? ($($parameter:ident: $type:ty),*) -> $output:ty;)*) => {$(shared!(
        /// Calls the method of the plan.
        pub fn $name<P: Policy>(plan: &LexerPlan, $($parameter: $type),*) -> $output {
            plan.$name $(::<$policy>)? ($($parameter),*)
        }
    );)*};
}

entry_points! {
    next<P>(input: &[u8], start: usize) -> Lexeme;
    next_with_memory(input: &[u8], start: usize, memory: &mut Memory) -> Lexeme;
    classify(next: NextFn, input: &[u8]) -> usize;
    resume<P>(with_memory: ResumeFn, progress: &mut Progress, pending: &[u8], is_last: bool) -> Option<Lexeme>;
    resume_with_memory(progress: &mut Progress, pending: &[u8], is_last: bool) -> Option<Lexeme>;
    frame(framing: &mut Framing, buffer: &mut [u8], chunk: &mut &[u8], is_last: bool) -> Stop;
    end_of_loop(bit: u8, ranges: &[(u8, u8)], input: &[u8], at: usize) -> usize;
}
