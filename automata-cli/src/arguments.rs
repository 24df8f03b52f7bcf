//! The commands and their flags. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use automata_compiler::{Optimize, Options, Syntax, stages};
use clap::{Args, Parser, ValueEnum};

const EXAMPLES: &str = r#"Examples:
  automata explain '(10+1)*'
  automata explain --search 'key.{0,30}=\w+'
  automata graph --syntax textbook --format dot '(10+1)*' | dot -Tsvg > bits.svg
  automata test --expr '"[a-z]+" - "if"' iffy if
  automata equiv '(a*b*)*' '[ab]*'
  automata to-regex --expr --file machine.txt

Exit status: 0 for yes, 1 for no, 2 for an error."#;

/// Explains, draws, tests and compares regular languages.
#[derive(Parser)]
#[command(name = "automata", version, after_help = EXAMPLES)]
pub(crate) enum Command {
    /// Show the size of each stage, the tables that `dfa!` would build, and example strings;
    /// or how a search or a set would run
    Explain(Explain),
    /// Show one stage as a table, DOT or Mermaid
    Graph(Graph),
    /// Say which strings or lines are accepted as a whole; exit with 1 if none is
    Test(Test),
    /// Prove two languages equal, or show a shortest string that differs and exit with 1
    Equiv(Equiv),
    /// Turn a language into one pattern, by state elimination
    ToRegex(ToRegex),
}

#[derive(Args)]
pub(crate) struct Explain {
    /// A pattern, or what --expr and --file make of it
    pub(crate) language: OsString,
    /// With --set, the further patterns
    #[arg(requires = "set", conflicts_with = "file")]
    pub(crate) more: Vec<OsString>,
    /// Describe the search that `regex!` would build
    #[arg(long, group = "searches", conflicts_with_all = ["alphabet", "removal"])]
    pub(crate) search: bool,
    /// Describe what `regex_set!` would build. With --file, each line is a pattern
    #[arg(long, group = "searches", conflicts_with_all = ["alphabet", "removal"])]
    pub(crate) set: bool,
    /// Fail unless tables alone do the search
    #[arg(long, requires = "searches")]
    pub(crate) no_nfa_fallback: bool,
    /// Fail if the search takes more bytes of stack than this
    #[arg(long, value_name = "N", requires = "searches")]
    pub(crate) max_stack: Option<usize>,
    /// Lay the tables out for a 32-bit CPU without an operating system
    #[arg(long)]
    pub(crate) bare_metal: bool,
    /// How ε-moves are removed
    #[arg(long, value_enum, default_value_t = Removal::OneSided)]
    pub(crate) removal: Removal,
    /// What the tables are laid out for [default: speed, and with --bare-metal size]
    #[arg(long, value_enum)]
    pub(crate) optimize: Option<Goal>,
    /// Fail if the tables take more bytes than this
    #[arg(long, value_name = "N")]
    pub(crate) max_bytes: Option<usize>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Graph {
    /// A pattern, or what --expr and --file make of it
    pub(crate) language: OsString,
    #[command(flatten)]
    pub(crate) view: View,
    /// The notation of the output
    #[arg(long, value_enum, default_value_t = Format::Table)]
    pub(crate) format: Format,
    /// Refuse to show more states than this, or more than ten times as many arrows
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub(crate) limit: usize,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Test {
    /// A pattern, or what --expr and --file make of it
    pub(crate) language: OsString,
    /// The strings to test [default: the lines of standard input]
    pub(crate) strings: Vec<OsString>,
    /// Test the lines of this file
    #[arg(long, value_name = "FILE", conflicts_with = "strings")]
    pub(crate) lines: Option<PathBuf>,
    /// Show the states that each string leads through
    #[arg(short, long)]
    pub(crate) path: bool,
    #[command(flatten)]
    pub(crate) view: View,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Equiv {
    /// A pattern, or what --expr and --file make of it
    pub(crate) left: OsString,
    /// Another, read in the same way
    pub(crate) right: OsString,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct ToRegex {
    /// A pattern, or what --expr and --file make of it
    pub(crate) language: OsString,
    /// The syntax to write [default: that of the input, if it can express the language]
    #[arg(long, value_enum, value_name = "SYNTAX")]
    pub(crate) to: Option<Notation>,
    /// Refuse to write a pattern of more bytes than this
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    pub(crate) limit: usize,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Reading the language")]
pub(crate) struct Reading {
    /// Read a language expression, as inside `dfa!(...)`. Options in it overrule these flags
    #[arg(short, long)]
    pub(crate) expr: bool,
    /// The argument names a file that holds the language; `-` is standard input
    #[arg(short, long)]
    pub(crate) file: bool,
    /// The notation of patterns
    #[arg(short, long, value_enum, default_value_t = Notation::Regex)]
    syntax: Notation,
    /// Match letters in either case
    #[arg(short = 'i', long)]
    case_insensitive: bool,
    /// Keep `\w`, `\d`, `\s`, `\b` and case folding to ASCII
    #[arg(long)]
    no_unicode: bool,
    /// The letters are bytes, so invalid UTF-8 can match
    #[arg(long)]
    bytes: bool,
    /// `x*+`, `x++`, `x?+` and `x{m,n}+` never give back
    #[arg(long)]
    possessive: bool,
    /// Take complements within a class such as `[01]`, and cut the language down to it
    #[arg(short, long, value_name = "CLASS")]
    alphabet: Option<String>,
    /// Fail past this many states. The work allowed scales with it [default: 65536]
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
}

impl Reading {
    /// What errors call an argument that is the language itself.
    pub(crate) fn role(&self) -> &'static str {
        if self.expr { "expression" } else { "pattern" }
    }

    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.syntax = self.syntax.into();
        options.case_insensitive = self.case_insensitive;
        options.unicode = !self.no_unicode;
        options.bytes = self.bytes;
        options.possessive = self.possessive;
        options.alphabet.clone_from(&self.alphabet);
        options.max_states = self.max_states.unwrap_or(options.max_states);
        options.max_states_is_given = self.max_states.is_some();
        options
    }
}

#[derive(Args)]
pub(crate) struct View {
    /// The automaton to use
    #[arg(long, value_enum, default_value_t = Stage::Minimal)]
    stage: Stage,
    /// How ε-moves are removed on the way to the NFA and its subsets
    #[arg(long, value_enum, default_value_t = Removal::OneSided)]
    removal: Removal,
}

impl View {
    pub(crate) fn stage(&self) -> stages::Stage {
        match self.stage {
            Stage::EpsilonNfa => stages::Stage::EpsilonNfa,
            Stage::Nfa => stages::Stage::Nfa(self.removal.into()),
            Stage::Subsets => stages::Stage::Subsets(self.removal.into()),
            Stage::Minimal => stages::Stage::Minimal,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    EpsilonNfa,
    Nfa,
    Subsets,
    Minimal,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    Table,
    Dot,
    Mermaid,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Removal {
    OneSided,
    TwoSided,
}

impl From<Removal> for stages::Removal {
    fn from(removal: Removal) -> Self {
        match removal {
            Removal::OneSided => Self::OneSided,
            Removal::TwoSided => Self::TwoSided,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Notation {
    Regex,
    Textbook,
}

impl From<Notation> for Syntax {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Regex => Self::Regex,
            Notation::Textbook => Self::Textbook,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Goal {
    Speed,
    Size,
}

impl From<Goal> for Optimize {
    fn from(goal: Goal) -> Self {
        match goal {
            Goal::Speed => Self::Speed,
            Goal::Size => Self::Size,
        }
    }
}
