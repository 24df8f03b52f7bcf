//! Runs the subject on each line of input, and prints its answer, its time and its use of stack.

#![no_std]
#![no_main]

use core::arch::asm;
use core::hint::black_box;

use semihosting::{println, process};

include!(env!("PROBE_SUBJECT"));

const SYSTICK_CONTROL: *mut u32 = 0xE000_E010_usize as _;
const SYSTICK_RELOAD: *mut u32 = 0xE000_E014_usize as _;
const SYSTICK_CURRENT: *mut u32 = 0xE000_E018_usize as _;
const SYSTICK_MAX: u32 = 0xFF_FFFF;
const ENABLE_ON_CORE_CLOCK: u32 = 0b101;

const PAINT: u32 = 0xA5C3_96E1;
const PAINTED_WORDS: usize = 1024;

type Subject = fn(&str) -> bool;

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: Every Cortex-M3 has these registers, and nothing else uses them.
    unsafe {
        SYSTICK_RELOAD.write_volatile(SYSTICK_MAX);
        SYSTICK_CONTROL.write_volatile(ENABLE_ON_CORE_CLOCK);
    }
    let subject: Subject = black_box(answer);
    for input in include_str!(env!("PROBE_INPUTS")).lines() {
        println!("{} {} {}", subject(input), ticks(subject, input), stack_bytes(subject, input));
    }
    process::exit(0)
}

#[inline(never)]
fn ticks(subject: Subject, input: &str) -> u32 {
    // SAFETY: As in `main`.
    let countdown = || unsafe { SYSTICK_CURRENT.read_volatile() };
    let before = countdown();
    subject(input);
    before.wrapping_sub(countdown()) & SYSTICK_MAX
}

/// Paints the free stack, and finds the deepest word that the subject overwrites.
#[inline(never)]
fn stack_bytes(subject: Subject, input: &str) -> usize {
    let top: *mut u32;
    // SAFETY: The words below the stack pointer are unused RAM, and no interrupt is enabled.
    unsafe {
        asm!("mov {}, sp", out(reg) top);
        for depth in 1..PAINTED_WORDS + 1 {
            top.sub(depth).write_volatile(PAINT);
        }
        subject(input);
        let mut depth = PAINTED_WORDS;
        while depth > 0 && top.sub(depth).read_volatile() == PAINT {
            depth -= 1;
        }
        depth * size_of::<u32>()
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    println!("{info}");
    process::exit(1)
}
