//! The ways in which each driver of the benchmarks is written agree, on damaged input too.

#[path = "../../benches/drivers/boot.rs"]
mod boot;
#[path = "../../benches/drivers/frames.rs"]
mod frames;
#[path = "../../benches/drivers/modem.rs"]
mod modem;

use crate::parsers::{damaged, modem as parser};

macro_rules! agree {
    ($($job:ident: $($way:ident),*;)*) => {$(
        #[test]
        fn $job() {
            let long = [&$job::INPUT[..20], &[b'x'; 100], $job::INPUT].concat();
            for (input, len) in damaged(&[$job::INPUT, &long]).iter().step_by(4).zip((1..70).cycle()) {
                let [by_hand, others @ ..] = [events!($job::by_hand, input, len) $(, events!($job::$way, input, len))*];
                assert!(others.iter().all(|ours| *ours == by_hand), "{}", input.escape_ascii());
            }
            assert!(events!($job::by_hand, $job::INPUT, 1).len() > 4);
        }
    )*};
}

macro_rules! events {
    ($job:ident::$way:ident, $input:expr, $len:expr) => {{
        let (mut driver, mut events) = ($job::$way::Driver::new(), Vec::new());
        for chunk in $input.chunks($len) {
            driver.feed(chunk, |event| events.push(format!("{event:?}")));
        }
        events
    }};
}

agree! {
    boot: with_macro, by_byte;
    frames: with_macro;
    modem: with_macro;
}
