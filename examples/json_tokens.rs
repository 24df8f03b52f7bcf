//! Prints the tokens of the JSON on standard input, one a line, after their offsets.
//!
//! ```sh
//! echo '{"baud": 9600, "parity": null}' | cargo run --example json_tokens
//! ```

use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use automata_runtime::{Lexer, Token, lexer};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Json {
    OpenObject,
    CloseObject,
    OpenArray,
    CloseArray,
    Colon,
    Comma,
    Null,
    Bool(bool),
    Number,
    String,
}

static JSON: Lexer<Json> = lexer! {
    literal("{") => Json::OpenObject,
    literal("}") => Json::CloseObject,
    literal("[") => Json::OpenArray,
    literal("]") => Json::CloseArray,
    ":" => Json::Colon,
    "," => Json::Comma,
    "null" => Json::Null,
    "true" => Json::Bool(true),
    "false" => Json::Bool(false),
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?" => Json::Number,

    let plain = r#"[^"\\\x00-\x1F]"#;
    let escape = r#"\\["\\/bfnrt]"# | r"\\u[0-9a-fA-F]{4}";
    concat("\"", star(plain | escape), "\"") => Json::String,

    r"[ \t\r\n]+" => skip,
};

fn main() -> ExitCode {
    let mut input = Vec::new();
    let result = (io::stdin().read_to_end(&mut input))
        .and_then(|_| print_tokens(&input, BufWriter::new(io::stdout().lock())));
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("json_tokens: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn print_tokens(input: &[u8], mut out: impl Write) -> io::Result<()> {
    let input = input.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(input);
    for token in JSON.tokens(input) {
        let Token { kind, span } = token.map_err(io::Error::other)?;
        writeln!(out, "{} {kind:?} {}", span.start, String::from_utf8_lossy(&input[span.clone()]))?;
    }
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(input: &[u8]) -> Result<String, String> {
        let mut out = Vec::new();
        print_tokens(input, &mut out).map_err(|error| error.to_string())?;
        Ok(String::from_utf8(out).unwrap())
    }

    #[test]
    fn prints_each_token() {
        let expected = "0 OpenObject {\n1 String \"é\"\n5 Colon :\n7 OpenArray [\n8 Number -1.5e3\n\
            14 Comma ,\n15 Bool(true) true\n19 CloseArray ]\n22 CloseObject }\n";
        assert_eq!(printed("\u{FEFF}{\"é\": [-1.5e3,true]\r\n}".as_bytes()).unwrap(), expected);
    }

    #[test]
    fn stops_where_no_token_starts() {
        assert_eq!(printed(b"[nul]").unwrap_err(), "no token starts at byte 1");
        assert_eq!(printed(b"1 \"\xFF\"").unwrap_err(), "no token starts at byte 2");
    }

    #[test]
    fn numbers_and_strings_follow_the_grammar() {
        for number in ["0", "-0", "10", "0.25", "1E+9"] {
            assert_eq!(JSON.classify(number), Some(Json::Number), "{number}");
        }
        for string in [r#""""#, r#""\"\\""#, r#""\u00e9😀""#] {
            assert_eq!(JSON.classify(string), Some(Json::String), "{string}");
        }
        for neither in ["01", "+1", "1.", ".5", "1e", r#""\x""#, r#""\u12""#, "\"\n\"", r#""\""#] {
            assert_eq!(JSON.classify(neither), None, "{neither}");
        }
    }
}
