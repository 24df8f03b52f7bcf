//! Counts the instructions that jobs take, by running the calling test again under Valgrind's callgrind.
//!
//! That sees every step of every engine, needs no counter in the runtime, and does not depend on the load.

use std::process::Command;
use std::{env, fs};

const IS_COUNTING: &str = "AUTOMATA_IS_COUNTING";

/// Runs work whose instructions are counted.
pub type Counter<'a> = &'a mut dyn FnMut(&mut dyn FnMut());

/// The instructions of each piece of work that `jobs` hands to its counter. `None` in the run that counts.
pub fn count(jobs: impl FnOnce(Counter<'_>)) -> Option<Vec<u64>> {
    if env::var_os(IS_COUNTING).is_some() {
        jobs(&mut counted);
        return None;
    }
    let test = std::thread::current().name().expect("a test names its thread").to_owned();
    let folder = env::temp_dir().join(format!("steps-{}-{test}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let function = concat!(module_path!(), "::counted");
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--callgrind-out-file=out"])
        .args([format!("--toggle-collect={function}"), format!("--dump-after={function}")])
        .arg(env::current_exe().unwrap())
        .args(["--exact", "--include-ignored", &test])
        .env(IS_COUNTING, "1")
        .current_dir(&folder)
        .output()
        .expect("counting steps needs `valgrind`");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));

    let dumps = (1..).map_while(|part| fs::read_to_string(folder.join(format!("out.{part}"))).ok());
    let total =
        |dump: String| dump.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok());
    let counts = dumps.map(|dump| total(dump).expect("a dump has its total")).collect();
    fs::remove_dir_all(folder).unwrap();
    Some(counts)
}

#[inline(never)]
fn counted(work: &mut dyn FnMut()) {
    work();
    // A tail call would leave this function before the work is done.
    std::hint::black_box(());
}
