//! The `parse` suite: `regex_match!` beside nom, lazy-regex and code written by hand.

#[path = "../parsers/modem.rs"]
#[rustfmt::skip]
mod modem;

use std::hint::black_box;
use std::str::FromStr;

use anyhow::{Result, ensure};
use automata_runtime::regex_match;
use fastrand::Rng;
use harness::{Comparison, Contender, Job, Role, Work};
use lazy_regex::regex_switch;

use crate::Report;

/// So many different lines that the CPU cannot learn them.
const LINES: usize = 20_000;

/// Each `#` becomes a digit. The last two have no arm.
const LOG: [&str; 10] = [
    r#"10.#.##.1## - alice [09/Apr/2031:17:0#:5# +0000] "GET /api/items/#### HTTP/1.1" 20# ####"#,
    "Apr 1# 17:0#:5# gate sshd[####]: Failed password for root from 192.168.#.## port 4####",
    "Apr 2# 08:1#:3# gate sshd[####]: Accepted publickey for deploy from 10.0.#.## port 5####",
    "2031-04-0#T17:05:5#Z ERROR billing: the invoice #### has no customer",
    "2031-04-1#T09:41:0#Z INFO request id=###### took ###ms",
    "[####.######] usb #-#: new high-speed USB device number ## using xhci_hcd",
    "GC(###) Pause Young ###M->##M(1024M) #.###ms",
    "worker-## exited with status #",
    "    at com.example.Billing.charge(Billing.java:###)",
    "Apr 1# 17:0#:5# gate systemd[1]: Started Session ### of user deploy.",
];

// Each function adds up the numbers of a line and the lengths of its texts.

fn whole(line: &str) -> usize {
    regex_match!(line, {
        r#"^(?<client>\S+) \S+ (?<user>\S+) \[[^\]]+\] "(?<method>[A-Z]+) (?<path>\S+) [^"]*" (?<status>\d{3}) (?<size>\d+)$"#
            as (client, user, method, path, status: u16, size: u32) => client.len() + user.len() + method.len() + path.len() + status as usize + size as usize,
        r"^\w{3} +\d+ [\d:]+ \S+ sshd\[(?<pid>\d+)\]: Failed password for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)$"
            as (pid: u32, user, host, port: u16) => pid as usize + user.len() + host.len() + port as usize,
        r"^\w{3} +\d+ [\d:]+ \S+ sshd\[(?<pid>\d+)\]: Accepted (?<way>\w+) for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)$"
            as (pid: u32, way, user, host, port: u16) => pid as usize + way.len() + user.len() + host.len() + port as usize,
        r"^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T\S+ ERROR (?<module>\w+): (?<message>.*)$"
            as (year: u16, month: u8, day: u8, module, message) => year as usize + month as usize + day as usize + module.len() + message.len(),
        r"^\S+ INFO request id=(?<id>\d+) took (?<millis>\d+)ms$"
            as (id: u32, millis: u32) => id as usize + millis as usize,
        r"^\[ *(?<seconds>\d+)\.(?<micros>\d+)\] (?<driver>\w+) (?<message>.*)$"
            as (seconds: u32, micros: u32, driver, message) => seconds as usize + micros as usize + driver.len() + message.len(),
        r"^GC\((?<run>\d+)\) Pause (?<kind>\w+) (?<before>\d+)M->(?<after>\d+)M\(\d+M\) [\d.]+ms$"
            as (run: u32, kind, before: u32, after: u32) => run as usize + kind.len() + before as usize + after as usize,
        r"^worker-(?<worker>\d+) exited with status (?<status>\d+)$"
            as (worker: u16, status: u8) => worker as usize + status as usize,
        _ => 0,
    })
}

fn whole_by_peer(line: &str) -> usize {
    regex_switch!(line,
        r#"^(?<client>\S+) \S+ (?<user>\S+) \[[^\]]+\] "(?<method>[A-Z]+) (?<path>\S+) [^"]*" (?<status>\d{3}) (?<size>\d+)$"#
            => client.len() + user.len() + method.len() + path.len() + number::<u16>(status) + number::<u32>(size),
        r"^\w{3} +\d+ [\d:]+ \S+ sshd\[(?<pid>\d+)\]: Failed password for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)$"
            => number::<u32>(pid) + user.len() + host.len() + number::<u16>(port),
        r"^\w{3} +\d+ [\d:]+ \S+ sshd\[(?<pid>\d+)\]: Accepted (?<way>\w+) for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)$"
            => number::<u32>(pid) + way.len() + user.len() + host.len() + number::<u16>(port),
        r"^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T\S+ ERROR (?<module>\w+): (?<message>.*)$"
            => number::<u16>(year) + number::<u8>(month) + number::<u8>(day) + module.len() + message.len(),
        r"^\S+ INFO request id=(?<id>\d+) took (?<millis>\d+)ms$"
            => number::<u32>(id) + number::<u32>(millis),
        r"^\[ *(?<seconds>\d+)\.(?<micros>\d+)\] (?<driver>\w+) (?<message>.*)$"
            => number::<u32>(seconds) + number::<u32>(micros) + driver.len() + message.len(),
        r"^GC\((?<run>\d+)\) Pause (?<kind>\w+) (?<before>\d+)M->(?<after>\d+)M\(\d+M\) [\d.]+ms$"
            => number::<u32>(run) + kind.len() + number::<u32>(before) + number::<u32>(after),
        r"^worker-(?<worker>\d+) exited with status (?<status>\d+)$"
            => number::<u16>(worker) + number::<u8>(status),
    )
    .unwrap_or(0)
}

fn anywhere(line: &str) -> usize {
    regex_match!(line, {
        r#""(?<method>[A-Z]+) (?<path>\S+) [^"]*" (?<status>\d{3}) (?<size>\d+)"#
            as (method, path, status: u16, size: u32) => method.len() + path.len() + status as usize + size as usize,
        r"Failed password for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)"
            as (user, host, port: u16) => user.len() + host.len() + port as usize,
        r"Accepted (?<way>\w+) for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)"
            as (way, user, host, port: u16) => way.len() + user.len() + host.len() + port as usize,
        r"ERROR (?<module>\w+): (?<message>.*)"
            as (module, message) => module.len() + message.len(),
        r"id=(?<id>\d+) took (?<millis>\d+)ms"
            as (id: u32, millis: u32) => id as usize + millis as usize,
        r"USB device number (?<device>\d+)"
            as (device: u8) => device as usize,
        r"(?<before>\d+)M->(?<after>\d+)M"
            as (before: u32, after: u32) => before as usize + after as usize,
        r"exited with status (?<status>\d+)"
            as (status: u8) => status as usize,
        _ => 0,
    }, search = true)
}

fn anywhere_by_peer(line: &str) -> usize {
    regex_switch!(line,
        r#""(?<method>[A-Z]+) (?<path>\S+) [^"]*" (?<status>\d{3}) (?<size>\d+)"#
            => method.len() + path.len() + number::<u16>(status) + number::<u32>(size),
        r"Failed password for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)"
            => user.len() + host.len() + number::<u16>(port),
        r"Accepted (?<way>\w+) for (?<user>\w+) from (?<host>[\d.]+) port (?<port>\d+)"
            => way.len() + user.len() + host.len() + number::<u16>(port),
        r"ERROR (?<module>\w+): (?<message>.*)"
            => module.len() + message.len(),
        r"id=(?<id>\d+) took (?<millis>\d+)ms"
            => number::<u32>(id) + number::<u32>(millis),
        r"USB device number (?<device>\d+)"
            => number::<u8>(device),
        r"(?<before>\d+)M->(?<after>\d+)M"
            => number::<u32>(before) + number::<u32>(after),
        r"exited with status (?<status>\d+)"
            => number::<u8>(status),
    )
    .unwrap_or(0)
}

fn number<T: FromStr + Into<u64>>(text: &str) -> usize {
    text.parse::<T>().map_or(0, |number| number.into() as usize)
}

pub fn run(report: &mut Report) -> Result<()> {
    let rng = &mut Rng::with_seed(0);
    let mut modem = Comparison::new("Parsing, twelve modem replies");
    if report.wants("modem replies") {
        // The last digit of each number is drawn anew.
        let last_digit = regex::Regex::new(r"\d\b")?;
        let template =
            |line: &&[u8]| last_digit.replace_all(&String::from_utf8_lossy(line), "#").into_owned();
        let lines = &lines(rng, &Vec::from_iter(modem::LINES.iter().map(template)));
        let is_known = |reply| usize::from(black_box(reply) != modem::Reply::Unknown);
        let jobs = [
            ("automata", job(lines, |line| is_known(modem::with_macro::parse(line.as_bytes())))),
            ("nom", job(lines, |line| is_known(modem::with_nom::parse(line.as_bytes())))),
            ("by hand", job(lines, |line| is_known(modem::by_hand::parse(line.as_bytes())))),
        ];
        race(&mut modem, "modem replies", jobs);
    }

    let (mut logs, lines) =
        (Comparison::new("Parsing, eight arms over log lines"), &lines(rng, &LOG));
    let accent = |line: &String| line.replace("li", "lí").replace("ro", "ró").replace("de", "dé");
    let accented = &Vec::from_iter(lines.iter().map(accent));
    let rows = [
        ("whole lines", job(lines, whole), job(lines, whole_by_peer)),
        ("the same, with accents in the names", job(accented, whole), job(accented, whole_by_peer)),
        ("`search = true`, unanchored", job(lines, anywhere), job(lines, anywhere_by_peer)),
    ];
    for (name, ours, peer) in rows.into_iter().filter(|row| report.wants(row.0)) {
        race(&mut logs, name, [("automata", ours), ("lazy-regex", peer)]);
    }
    for comparison in [modem, logs] {
        report.print(&comparison.table());
        ensure!(!comparison.has_our_fault(), "automata gave a wrong answer");
    }
    Ok(())
}

fn lines(rng: &mut Rng, templates: &[impl AsRef<str>]) -> Vec<String> {
    let line = |_| {
        let template = templates[rng.usize(..templates.len())].as_ref();
        template.chars().map(|letter| if letter == '#' { rng.digit(10) } else { letter }).collect()
    };
    (0..LINES).map(line).collect()
}

fn job<'a>(lines: &'a [String], parse: impl Fn(&'a str) -> usize + 'a) -> Job<'a> {
    Box::new(move || black_box(lines).iter().map(|line| parse(line)).sum())
}

/// The first is ours, and the last gives the right answer.
fn race<const N: usize>(
    comparison: &mut Comparison,
    name: &str,
    mut jobs: [(&'static str, Job<'_>); N],
) {
    let expected = jobs[N - 1].1();
    let contenders = jobs.map(|(engine, job)| {
        let role = if engine == "automata" { Role::Ours } else { Role::Peer };
        Contender::new(engine, role, Ok(job)).expecting(expected)
    });
    comparison.race(name, Work::Strings(LINES), contenders.into());
}
