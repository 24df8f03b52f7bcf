//! The syntax tree of a pattern, as regex-syntax builds it.

use regex_syntax::ast;

use super::MAX_NESTING;

/// What regex-syntax spends on a byte of a plain pattern.
pub(super) const WORK_PER_BYTE: usize = 128;

pub(super) fn tree(text: &str) -> Result<ast::Ast, Box<ast::Error>> {
    ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(text).map_err(Box::new)
}
