//! What the examples that read lines share.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::process::ExitCode;

/// Hands `report` the file that the command line names, or standard input, and prints what goes wrong.
pub(crate) fn run(program: &str, report: fn(&mut dyn BufRead) -> io::Result<()>) -> ExitCode {
    let path = std::env::args_os().nth(1);
    let read = |input: &mut dyn BufRead| pass_byte_order_mark(input).and_then(|()| report(input));
    let result = match &path {
        Some(path) => File::open(path).and_then(|file| read(&mut BufReader::new(file))),
        None => read(&mut io::stdin().lock()),
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let name = path.as_ref().map_or("standard input".into(), |path| path.to_string_lossy());
            eprintln!("{program}: {name}: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

fn pass_byte_order_mark(input: &mut dyn BufRead) -> io::Result<()> {
    match input.fill_buf()? {
        [0xEF, 0xBB, 0xBF, ..] => input.consume(3),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..] => {
            return Err(io::Error::other("this is UTF-16; save it as UTF-8"));
        }
        _ => {}
    }
    Ok(())
}
