//! Waits for one of eight messages on a console, written two ways. It reports their numbers.

/// The input that instructions are counted on.
pub const INPUT: &[u8] = b"U-Boot 2031.04 (Apr 09 2031 - 17:05:59 +0000)\r\n\r\nDRAM:  512 MiB\r\nMMC:   mmc@1c0f000: 0\r\n\
    Hit any key to stop autoboot:  0\r\nStarting kernel ...\r\n\r\n[    0.000000] Booting Linux on physical CPU 0x0\r\n\
    [    1.204511] EXT4-fs (mmcblk0p2): mounted filesystem with ordered data mode\r\n\
    [    2.873002] eth0: Link is Up - 100Mbps/Full\r\n\r\nWelcome to the board\r\nboard login: root\r\nPassword: \r\n";

pub mod with_macro {
    use automata_runtime::{Watcher, watcher};

    pub struct Driver(pub Watcher<u8>);

    impl Driver {
        pub const fn new() -> Self {
            Self(watcher! {
                b"Hit any key " => 0,
                b"Starting kernel" => 1,
                b"board login: " => 2,
                b"Password: " => 3,
                b"Kernel panic" => 4,
                b"Link is Up" => 5,
                b"Out of memory" => 6,
                b"Bad Data CRC" => 7,
            })
        }

        pub fn feed(&mut self, mut chunk: &[u8], mut handle: impl FnMut(u8)) {
            while let Some((message, used)) = self.0.feed(chunk) {
                handle(message);
                chunk = chunk.get(used..).unwrap_or_default();
            }
        }
    }
}

/// As an interrupt handler would call it.
pub mod by_byte {
    pub struct Driver(super::with_macro::Driver);

    impl Driver {
        pub const fn new() -> Self {
            Self(super::with_macro::Driver::new())
        }

        pub fn feed(&mut self, chunk: &[u8], handle: impl FnMut(u8)) {
            chunk.iter().filter_map(|&byte| self.0.0.push(byte)).for_each(handle);
        }
    }
}

/// A counter for each message. That is right only because none has its first letter twice.
pub mod by_hand {
    static MESSAGES: [&[u8]; 8] = [
        b"Hit any key ",
        b"Starting kernel",
        b"board login: ",
        b"Password: ",
        b"Kernel panic",
        b"Link is Up",
        b"Out of memory",
        b"Bad Data CRC",
    ];

    pub struct Driver([u8; 8]);

    impl Driver {
        pub const fn new() -> Self {
            Self([0; 8])
        }

        pub fn feed(&mut self, chunk: &[u8], mut handle: impl FnMut(u8)) {
            for byte in chunk {
                for (number, (message, count)) in MESSAGES.iter().zip(&mut self.0).enumerate() {
                    *count = match message.get(usize::from(*count)) {
                        Some(next) if next == byte => *count + 1,
                        _ => u8::from(message.first() == Some(byte)),
                    };
                    if usize::from(*count) == message.len() {
                        *self = Self::new();
                        handle(number as u8);
                        break;
                    }
                }
            }
        }
    }
}
