//! Calls the subject once and does nothing else. It is weighed, not run.

#![no_std]
#![no_main]

use core::hint::black_box;

include!(env!("PROBE_SUBJECT"));

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        black_box(answer(black_box("")));
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
