//! The syntax of other engines, for which regex-syntax reports only a stray character.

use crate::Error;

/// How each begins, what it is, and the remedy. A remedy matches the same text, or says how it differs.
#[rustfmt::skip]
const ESCAPES: &[(&str, &str, &str)] = &[
    (r"\Z", "the end before a last newline", r"write `(?=\n?\z)`, or `\z` if a last newline is to fail the match"),
    (r"\K", "which moves the start of the match", "put a capture group around what follows it, and read that group"),
    (r"\G", "the end of the last match", r"write `\A` and search the rest of the haystack, which hides the text before that; or use `lexer!`"),
    (r"\h", "horizontal white space", r"write `[\t\p{Zs}]`; for Ruby's hexadecimal digit, `[[:xdigit:]]`"),
    (r"\H", "all but horizontal white space", r"write `[^\t\p{Zs}]`; for all but Ruby's hexadecimal digits, `[[:^xdigit:]]`"),
    (r"\R", "any line break", r"write `(?>\r\n|[\n-\r\u0085\u2028\u2029])`"),
    (r"\V", "all but vertical white space", r"write `[^\n-\r\u0085\u2028\u2029]`"),
    (r"\N", "all but a newline", r"write `[^\n]`"),
    (r"\X", "a grapheme cluster", r"`\P{M}\p{M}*` takes a character with its marks, but splits other clusters, such as flags"),
    (r"\Q", "which begins quoted text", "name the text with `let name = literal(\"...\");`, and write `(?&name)`"),
    (r"\e", "the escape character", r"write `\x1B`"),
    (r"\c", "a control character", r"write its number, as in `\x01` for `\cA`"),
    (r"\0", "an octal number", r"write it in hexadecimal, as in `\x00` for `\0`, or `\x1B` for `\033`"),
];

const AS_A_NAME: &str = "for a part that does not call itself, name it with `let` and write `(?&name)`; brackets that nest without limit need a parser";

/// The same for what follows `(?`.
#[rustfmt::skip]
const GROUPS: &[(&str, &str, &str)] = &[
    ("(", "a conditional", "write `(?:(?=c)a|(?!c)b)` for `(?(?=c)a|b)`; for a condition on a group, write the pattern out with that group and without it"),
    ("~", "the absent operator", "in `dfa!` or `lexer!`, write `!contains(\"...\")`"),
    ("|", "a branch reset", "write `(?:...)`, which gives the groups of each branch their own numbers"),
    ("#", "a comment", "remove the comment, or write `(?x)` and end a line with `# ...`, which also makes white space mean nothing"),
    ("'", "a named group", "write `(?<name>...)`"),
    ("P>", "a call of a group", AS_A_NAME),
];

/// Takes the pattern on both sides of where regex-syntax stopped.
pub(super) fn explain(before: &str, fault: &str) -> Option<Error> {
    let opens_group = before.ends_with("(?");
    let refusal = |written: &str, what: &str, remedy: &str| {
        Error::syntax(format!("`{written}`, {what}, is not supported"), remedy)
    };
    if fault.starts_with(r"\k") || (opens_group && fault.starts_with("P=")) {
        Some(backreference_error())
    } else if let Some(rest) = fault.strip_prefix(r"\g") {
        Some(match rest.starts_with(['<', '\'']) {
            true => refusal(r"\g", "a call of a group", AS_A_NAME),
            false => backreference_error(),
        })
    } else if opens_group && fault.starts_with(|c: char| c.is_ascii_digit()) {
        Some(refusal(&format!("(?{}", &fault[..1]), "a call of a group", AS_A_NAME))
    } else if before.ends_with("(?R)") && fault.starts_with(['?', '*', '+']) {
        // Without a repeat after it, this sets the flag for CRLF.
        Some(refusal("(?R)", "read as recursion", AS_A_NAME))
    } else if before.ends_with('(')
        && fault.starts_with('*')
        && fault[1..].starts_with(char::is_uppercase)
    {
        let remedy = "`(*FAIL)` is `(?!)`; for `a(*SKIP)(*FAIL)|b`, write `a|(b)` and keep the matches that have the group";
        Some(refusal("(*", "a verb that steers backtracking", remedy))
    } else {
        let (opener, known) = if opens_group { ("(?", GROUPS) } else { ("", ESCAPES) };
        let (start, what, remedy) = known.iter().find(|one| fault.starts_with(one.0))?;
        Some(refusal(&format!("{opener}{start}"), what, remedy))
    }
}

pub(super) fn backreference_error() -> Error {
    Error::syntax(
        "backreferences are not supported: a finite automaton cannot remember the text of a group",
        "list the alternatives, as in `'[^']*'|\"[^\"]*\"`, or capture both parts with `regex!` and \
         compare them in code, which does not try the other ways to match",
    )
}
