//! A GPS tracker's five serial ports, on a Cortex-M0 with no allocator.
//!
//! Each port replays recorded input, a byte at a time as a UART delivers it and in blocks as DMA does. A wrong
//! answer panics, and QEMU then exits with a failure. In this folder:
//!
//! ```sh
//! rustup target add thumbv6m-none-eabi
//! cargo run --release    # needs qemu-system-arm
//! ```

#![no_std]
#![no_main]
#![forbid(unsafe_code)]

mod alarms;
mod boot;
mod gps;
mod modem;
mod shell;

use core::hint::black_box;

use semihosting::{println, process};

use crate::alarms::{Alarm, Alarms};
use crate::boot::{Boot, Stage};
use crate::gps::{Fix, Gps};
use crate::modem::{Event, Modem};
use crate::shell::{Command, Shell};

/// Hands the input to a new driver in chunks of each length, and compares its events.
macro_rules! replay {
    ($driver:ident, $input:expr, $expected:expr) => {
        replay!($driver, $input, $expected, [1, 7, 64])
    };
    ($driver:ident, $input:expr, $expected:expr, $lens:expr) => {
        for len in $lens {
            let (mut driver, mut expected) = ($driver::new(), $expected.iter());
            // Otherwise the optimizer could work out the answers, and the CPU would have nothing to do.
            for chunk in black_box($input).as_bytes().chunks(len) {
                driver.receive(chunk, &mut |event| assert_eq!(Some(&event), expected.next()));
            }
            assert_eq!(None, expected.next());
        }
        println!("{}: {:?}", stringify!($driver), $expected);
    };
}

#[cortex_m_rt::entry]
fn main() -> ! {
    check_modem();
    check_gps();
    check_shell();
    check_boot();
    check_alarms();
    println!("all answers are right");
    process::exit(0)
}

fn check_modem() {
    let input = concat!(
        "\r\nOK\r\n",
        "\r\n+CSQ: 23,99\r\n",
        "\r\n+CSQ: 32,99\r\n",
        "\r\n+COPS: 0,0,\"中国移动\"\r\n",
        "\r\n+CME ERROR: 30\r\n",
        "\r\n> ",
    );
    let expected = [
        Event::Ok,
        Event::Signal(23),
        Event::Unknown,
        Event::Operator("中国移动"),
        Event::Error(Some(30)),
        Event::Prompt,
    ];
    replay!(Modem, input, expected);

    // A payload comes in the parts that it arrives in.
    let expected = [Event::Incoming(4), Event::Payload(b"O"), Event::Payload(b"K\r\n"), Event::Ok];
    replay!(Modem, "+IPD,4:OK\r\nOK\r\n", expected, [8]);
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
    replay!(Gps, input, expected);
}

fn check_shell() {
    let input = concat!(
        "led on # status lamp on\n",
        "  REPORT every 30  # a comment that is far too long for the buffer of the shell\n",
        "# nothing but a comment\n",
        "ledge on\n",
        "report every 99999999999\n",
        "a command that is too long, and ends like one: led off\n",
        "reboot\r\n",
    );
    let expected = [
        Command::Led(true),
        Command::ReportEvery(30),
        Command::Invalid,
        Command::Invalid,
        Command::Invalid,
        Command::Reboot,
    ];
    replay!(Shell, input, expected);
}

fn check_boot() {
    let input = "StStarting kernel ...\r\nmmc0: ERROR 110\r\nERROR x\r\nboard login: ";
    replay!(Boot, input, [Stage::Kernel, Stage::Failed, Stage::Login]);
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
    replay!(Alarms, input, [Alarm::Heat(104), Alarm::Heat(98), Alarm::Fault(132)]);
}
