//! Timing, tables and the chart. Knows nothing about any engine.

pub mod chart;
mod comparison;
mod contender;
mod growth;
mod models;
mod table;
mod timing;
mod tokenizer;
mod validator;

pub use comparison::{Comparison, Work};
pub use contender::{Contender, Job, Role};
pub use growth::Growth;
pub use table::Table;
pub use timing::best_times;
pub use tokenizer::{Token, Tokenizer};
pub use validator::Validator;
