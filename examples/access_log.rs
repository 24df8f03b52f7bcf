//! Sums up a web server's log in the common or the combined format, from a file or from standard input.
//!
//! ```sh
//! cargo run --release --example access_log -- /var/log/nginx/access.log
//! ```

mod input;

use std::collections::{BTreeMap, HashSet};
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use automata_runtime::regex_match;

#[derive(Debug, PartialEq)]
struct Request<'a> {
    client: &'a [u8],
    status: u16,
    bytes: u64,
}

/// The patterns are bytes, since a log holds whatever a client sent.
fn parse(line: &[u8]) -> Option<Request<'_>> {
    regex_match!(line, {
        let quoted = br#""(?:[^"\\]|\\.)*""#;
        br"(\S+) \S+ \S+ \[[^\]]+\] (?&quoted) (\d{3}) (?:(\d+)|-)(?: (?&quoted))*\r?"
            as (client, status: u16, bytes: Option<u64>) => Some(Request { client, status, bytes: bytes.unwrap_or(0) }),
        _ => None,
    })
}

fn main() -> ExitCode {
    input::run("access_log", report)
}

fn report(input: &mut dyn BufRead) -> io::Result<()> {
    let (mut by_status, mut clients) = (BTreeMap::<u16, (u64, u128)>::new(), HashSet::new());
    let (mut others, mut first_other) = (0, None);
    for (line, number) in input.split(b'\n').zip(1..) {
        let line = line?;
        match parse(&line) {
            Some(Request { client, status, bytes }) => {
                let (requests, total) = by_status.entry(status).or_default();
                (*requests, *total) = (*requests + 1, *total + u128::from(bytes));
                clients.insert(client.to_vec());
            }
            None if line.trim_ascii().is_empty() => {}
            None => (others, first_other) = (others + 1, first_other.or(Some(number))),
        }
    }

    let mut out = io::stdout().lock();
    for (status, (requests, bytes)) in by_status {
        writeln!(out, "status {status}: {requests} requests, {bytes} bytes")?;
    }
    writeln!(out, "{} clients", clients.len())?;
    first_other.map_or(Ok(()), |first: u64| {
        let cause =
            format!("lines that are in neither the common nor the combined log format: {others}");
        Err(io::Error::other(format!(
            "{cause}; the first is line {first}, and none is counted above"
        )))
    })
}

#[test]
fn both_formats_are_read() {
    let common = br#"::1 - ann [09/Apr/2031:17:05:59 +0000] "GET /\"a HTTP/1.1" 304 -"#;
    assert_eq!(parse(common), Some(Request { client: b"::1", status: 304, bytes: 0 }));
    let combined = b"host - - [09/Apr/2031:17:05:59 +0000] \"GET /\xFF\" 200 512 \"-\" \"curl\"\r";
    assert_eq!(parse(combined), Some(Request { client: b"host", status: 200, bytes: 512 }));
    assert_eq!(parse(&common[..common.len() - 2]), None);
}
