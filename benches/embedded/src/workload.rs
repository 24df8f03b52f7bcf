//! The patterns, their targets and their inputs.

use anyhow::Result;
use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;

pub struct Workload {
    pub name: &'static str,
    pub pattern: &'static str,
    /// The most bytes of flash that automata may take.
    pub flash_target: u64,
    /// Whether the peers take minutes to build it.
    pub is_slow_for_peers: bool,
    /// Whether `optimize = speed` must take fewer instructions than the peers.
    pub must_be_fastest: bool,
    input_count: usize,
    valid_input: fn(&mut Rng) -> String,
}

const ORDINARY: Workload = Workload {
    name: "",
    pattern: "",
    flash_target: 0,
    is_slow_for_peers: false,
    must_be_fastest: true,
    input_count: 500,
    valid_input: word,
};

pub const ALL: [Workload; 6] = [
    Workload {
        name: "`(10+1)*`",
        pattern: "(10+1)*",
        flash_target: 100,
        input_count: 1,
        valid_input: bits,
        ..ORDINARY
    },
    Workload {
        name: "E-mail address",
        pattern: r"[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+",
        flash_target: 400,
        valid_input: email,
        ..ORDINARY
    },
    Workload {
        name: "UUID",
        pattern: "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}",
        flash_target: 450,
        valid_input: uuid,
        ..ORDINARY
    },
    Workload {
        name: "IPv4 address",
        pattern: r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
        flash_target: 500,
        must_be_fastest: false,
        valid_input: ipv4,
        ..ORDINARY
    },
    Workload {
        name: r"`\w+`",
        pattern: r"\w+",
        flash_target: 3000,
        must_be_fastest: false,
        ..ORDINARY
    },
    Workload {
        name: r"`\w{3,32}`",
        pattern: r"\w{3,32}",
        flash_target: 3200,
        is_slow_for_peers: true,
        must_be_fastest: false,
        ..ORDINARY
    },
];

impl Workload {
    /// Inputs and their right answers. Every fifth has one character replaced by a `?`.
    pub fn cases(&self) -> Result<Vec<(String, bool)>> {
        let oracle = PikeVM::new(&format!(r"\A(?:{})\z", self.pattern))?;
        let (mut cache, mut rng) = (oracle.create_cache(), Rng::with_seed(1));
        let case = |number| {
            let mut chars: Vec<char> = (self.valid_input)(&mut rng).chars().collect();
            if number % 5 == 0 {
                let at = rng.u32(..chars.len() as u32);
                chars[at as usize] = '?';
            }
            let input = String::from_iter(chars);
            let is_valid = oracle.is_match(&mut cache, &input);
            (input, is_valid)
        };
        Ok((1..=self.input_count).map(case).collect())
    }
}

fn bits(rng: &mut Rng) -> String {
    (0..1000).map(|_| format!("1{}1", letters(rng, "0", 1, 4))).collect()
}

fn email(rng: &mut Rng) -> String {
    let user = letters(rng, "abcdefghijklmnopqrstuvwxyz0123456789._", 4, 16);
    let host = letters(rng, "abcdefghijklmnopqrstuvwxyz", 3, 12);
    format!("{user}@{host}.{}", ["com", "org", "de", "co.uk"][rng.u32(..4) as usize])
}

fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|len| letters(rng, "0123456789abcdef", len, len)).join("-")
}

fn ipv4(rng: &mut Rng) -> String {
    std::net::Ipv4Addr::from(rng.u32(..)).to_string()
}

/// Half of the words are Latin, and a quarter each are Cyrillic and Chinese.
fn word(rng: &mut Rng) -> String {
    let latin = "abcdefghijklmnopqrstuvwxyz";
    let scripts = [latin, latin, "абвгдежзийклмнопрстуфхцчшщыэюя", "的一是不了人我在有他这中大来"];
    let script = scripts[rng.u32(..4) as usize];
    letters(rng, script, 3, 12)
}

fn letters(rng: &mut Rng, alphabet: &str, least: u32, most: u32) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..rng.u32(least..=most))
        .map(|_| alphabet[rng.u32(..alphabet.len() as u32) as usize])
        .collect()
}
