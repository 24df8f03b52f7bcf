//! Prints the offset of each IPv4 address in standard input, in constant memory. The input need not
//! be text, nor have lines.
//!
//! ```sh
//! cargo run --release --example addresses < /var/log/syslog
//! ```

use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use automata_runtime::{Regex, regex};

static ADDRESS: Regex<4> =
    regex!(r"\b(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})\b", unicode = false);

fn main() -> ExitCode {
    match report(io::stdin().lock(), BufWriter::new(io::stdout().lock())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("addresses: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

fn report(input: impl Read, mut out: impl Write) -> io::Result<()> {
    // No address comes near the limit, so it only says how much is read at once.
    let mut search = ADDRESS.search_reader(input).limit(64 << 10);
    while let Some(found) = search.next() {
        let found = found?;
        if found.captures().parse::<(u8, u8, u8, u8)>().is_some() {
            writeln!(out, "{}\t{}", found.span().start, found.as_str())?;
        }
    }
    out.flush()
}

#[test]
fn an_address_is_found_across_two_reads_and_among_invalid_text() {
    let (input, mut out) = (b"\xFF10.0.".chain(&b"0.1 300.1.1.1 1.2.3.4"[..]), Vec::new());
    report(input, &mut out).unwrap();
    assert_eq!(out, b"1\t10.0.0.1\n20\t1.2.3.4\n");
}
