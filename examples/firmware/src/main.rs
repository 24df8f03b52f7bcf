//! A GPS tracker's four serial ports, on a Cortex-M0 with no allocator.
//!
//! Each port replays recorded input a byte at a time, as a UART would deliver it. A wrong answer
//! panics, and QEMU then exits with a failure. In this folder:
//!
//! ```sh
//! rustup target add thumbv6m-none-eabi
//! cargo run --release    # needs qemu-system-arm
//! ```

#![no_std]
#![no_main]
#![forbid(unsafe_code)]

mod alarms;
mod buffer;
mod console;
mod gps;
mod modem;

use core::fmt::Debug;
use core::hint::black_box;

use semihosting::{println, process};

use crate::alarms::{Alarm, Alarms};
use crate::console::{Command, Console};
use crate::gps::{Fix, Gps};
use crate::modem::{Modem, Reply};

#[cortex_m_rt::entry]
fn main() -> ! {
    check_modem();
    check_gps();
    check_console();
    check_alarms();
    println!("all answers are right");
    process::exit(0)
}

fn check_modem() {
    let input = concat!(
        "+CSQ: 23,99\r\n",
        "OK\r\n",
        "+CSQ: 32,99\r\n",
        "+COPS: 0,0,\"МегаФон\"\r\n",
        "+COPS: 0,0,\"中国移动\"\r\n",
        "+COPS: 0,0,\"☎\"\r\n",
        "+CME ERROR: 30\r\n",
    );
    let expected = [
        Reply::Signal,
        Reply::Ok,
        Reply::Unknown,
        Reply::Operator,
        Reply::Operator,
        Reply::Unknown,
        Reply::Error,
    ];
    let mut modem = Modem::new();
    replay("modem", input, |byte| modem.receive(byte), &expected);
}

fn check_gps() {
    let input = concat!(
        "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n",
        // Another kind of sentence, one that breaks off, and one with a wrong checksum.
        "$GPVTG,054.7,T,034.4,M,005.5,N,010.2,K*48\r\n",
        "$GPGGA,123520,4807.0",
        "$GPGGA,123521,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n",
        "$GNGGA,235959.50,3351.408,S,07039.120,W,1,12,0.7,570.0,M,31.2,M,,*79\r\n",
    );
    let expected = [
        Fix { time: 12_35_19, north: 2_887_038, east: 691_000, satellites: 8 },
        Fix { time: 23_59_59, north: -2_031_408, east: -4_239_120, satellites: 12 },
    ];
    let mut gps = Gps::new();
    replay("gps", input, |byte| gps.receive(byte), &expected);
}

fn check_console() {
    let input = concat!(
        "led on\n",
        "  REPORT every 30  # seconds\n",
        "ledge on\n",
        "led off!\n",
        "report every 99999999999\n",
        "# a line that is far too long for the buffer of the console\n",
        "reboot\n",
    );
    let expected = [
        Command::Led(true),
        Command::ReportEvery(30),
        Command::Invalid,
        Command::Invalid,
        Command::Invalid,
        Command::Invalid,
        Command::Reboot,
    ];
    let mut console = Console::new();
    replay("console", input, |byte| console.receive(byte), &expected);
}

fn check_alarms() {
    let input = concat!(
        "temp of block=104C\n",
        // The second value is too far from the word, and in the next line the only one is.
        "temp=98C, and a good while after it limit=120C\n",
        "temp sensor is absent, so that the limit=120C\n",
        "check: net is fine, fan is slow\n",
        "low on oil\n",
    );
    let expected = [Alarm::Heat(104), Alarm::Heat(98), Alarm::Fault(20, 31)];
    let mut alarms = Alarms::new();
    replay("alarms", input, |byte| alarms.receive(byte), &expected);
}

fn replay<Event: Debug + PartialEq>(
    port: &str,
    input: &str,
    receive: impl FnMut(u8) -> Option<Event>,
    expected: &[Event],
) {
    let mut expected = expected.iter();
    // Otherwise the optimizer could work out the answers, and the CPU would have nothing to do.
    for event in black_box(input).bytes().filter_map(receive) {
        println!("{port}: {event:?}");
        assert_eq!(Some(&event), expected.next());
    }
    assert_eq!(None, expected.next());
}
