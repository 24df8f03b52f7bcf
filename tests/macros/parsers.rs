//! The ways in which each parser of the benchmarks is written agree, on damaged lines too.

#[path = "../../benches/parsers/modem.rs"]
#[rustfmt::skip]
pub(crate) mod modem;
#[path = "../../benches/parsers/nmea.rs"]
mod nmea;
#[path = "../../benches/parsers/shell.rs"]
mod shell;

use fastrand::Rng;

/// Each line, each of its beginnings, and many copies with a few bytes changed, added or dropped.
pub(crate) fn damaged(lines: &[&[u8]]) -> Vec<Vec<u8>> {
    let (rng, all) = (&mut Rng::with_seed(0), lines.concat());
    let mut damaged = Vec::new();
    for line in lines {
        damaged.extend((0..=line.len()).map(|len| line[..len].to_vec()));
        for _ in support::cases(2000) {
            let mut line = line.to_vec();
            for _ in 0..rng.usize(1..4) {
                let byte =
                    [rng.u8(..), rng.digit(10) as u8, all[rng.usize(..all.len())]][rng.usize(..3)];
                let at = rng.usize(..=line.len());
                let removed = at..line.len().min(at + rng.usize(..2));
                line.splice(removed, [byte].repeat(rng.usize(..3)));
            }
            damaged.push(line);
        }
    }
    damaged
}

macro_rules! agree {
    ($($job:ident: $($other:ident),*;)*) => {$(
        #[test]
        fn $job() {
            let (lines, mut known) = (damaged($job::LINES), 0);
            for line in &lines {
                let reply = $job::with_macro::parse(line);
                $(assert_eq!(reply, $job::$other::parse(line), "{}", line.escape_ascii());)*
                known += usize::from(reply != $job::Reply::Unknown);
            }
            assert!(known * 20 > lines.len(), "only {known} lines were understood");
        }
    )*};
}

agree! {
    modem: by_hand, with_nom;
    nmea: by_hand;
    shell: by_hand;
}
