//! One parser of ten shell commands, written two ways. They must give the same answer on every input.

#[derive(Debug, PartialEq)]
pub enum Reply<'a> {
    Help,
    Reset,
    Peek(u32, Option<u8>),
    Poke(u32, u8),
    Led(u8, bool),
    Move(i16, i16),
    Trim(i8),
    Baud(u32),
    Write(u8, [Option<u8>; 4]),
    Echo(&'a [u8]),
    Unknown,
}

/// The lines that instructions are counted on.
pub const LINES: &[&[u8]] = &[
    b"help",
    b"reset",
    b"peek 0x2000ff00",
    b"peek 0x40 16",
    b"poke 0x4002100C  0xfF",
    b"led 2 on",
    b"led 0 off",
    b"move -120 +45",
    b"trim -128",
    b"baud 115200",
    b"i2c 0x3c 0x00 0xAF",
    b"echo hello there",
    b"reboot",
];

pub mod with_macro {
    use automata_runtime::field::hex;

    use super::Reply;

    #[inline(never)]
    pub fn parse(line: &[u8]) -> Reply<'_> {
        automata_runtime::regex_match!(line, {
            let hex = br" +0x([0-9A-Fa-f]+)";
            let signed = br" +([-+]?\d+)";
            b"help" => Reply::Help,
            b"reset" => Reply::Reset,
            br"peek(?&hex)(?: +(\d+))?" as (at: u32 = hex, len: Option<u8>) => Reply::Peek(at, len),
            br"poke(?&hex)(?&hex)" as (at: u32 = hex, value: u8 = hex) => Reply::Poke(at, value),
            br"led +(\d+) +(?:(on)|off)" as (led: u8, on) => Reply::Led(led, on.is_some()),
            br"move(?&signed)(?&signed)" as (x: i16, y: i16) => Reply::Move(x, y),
            br"trim(?&signed)" as (steps: i8) => Reply::Trim(steps),
            br"baud +(\d+)" as (rate: u32) => Reply::Baud(rate),
            br"i2c(?&hex)(?&hex){0,4}" as (to: u8 = hex, data: [Option<u8>; 4] = hex) => Reply::Write(to, data),
            br"echo +((?s:.*))" as (text) => Reply::Echo(text),
            _ => Reply::Unknown,
        })
    }
}

pub mod by_hand {
    use super::Reply;

    struct At<'a>(&'a [u8]);

    impl<'a> At<'a> {
        fn eat(&mut self, text: &[u8]) -> Option<()> {
            self.0 = self.0.strip_prefix(text)?;
            Some(())
        }

        fn blanks(&mut self) -> Option<()> {
            self.eat(b" ")?;
            while self.eat(b" ").is_some() {}
            Some(())
        }

        fn digits(&mut self, radix: u32) -> Option<u32> {
            let (mut sum, mut is_seen) = (0_u32, false);
            while let [letter, rest @ ..] = self.0 {
                let Some(digit) = char::from(*letter).to_digit(radix) else { break };
                sum = sum.checked_mul(radix)?.checked_add(digit)?;
                (self.0, is_seen) = (rest, true);
            }
            is_seen.then_some(sum)
        }

        fn decimal(&mut self) -> Option<u32> {
            self.blanks()?;
            self.digits(10)
        }

        fn hex(&mut self) -> Option<u32> {
            self.blanks()?;
            self.eat(b"0x")?;
            self.digits(16)
        }

        fn byte(&mut self) -> Option<u8> {
            self.hex()?.try_into().ok()
        }

        fn signed(&mut self) -> Option<i16> {
            self.blanks()?;
            let is_negative = self.eat(b"+").is_none() && self.eat(b"-").is_some();
            let size = i32::try_from(self.digits(10)?).ok()?;
            (if is_negative { -size } else { size }).try_into().ok()
        }

        fn command(&mut self) -> Option<Reply<'a>> {
            Some(if self.eat(b"help").is_some() {
                Reply::Help
            } else if self.eat(b"reset").is_some() {
                Reply::Reset
            } else if self.eat(b"peek").is_some() {
                let at = self.hex()?;
                Reply::Peek(
                    at,
                    if self.0.is_empty() { None } else { Some(self.decimal()?.try_into().ok()?) },
                )
            } else if self.eat(b"poke").is_some() {
                Reply::Poke(self.hex()?, self.byte()?)
            } else if self.eat(b"led").is_some() {
                let led = self.decimal()?.try_into().ok()?;
                self.blanks()?;
                let is_on = self.eat(b"on").is_some();
                if !is_on {
                    self.eat(b"off")?;
                }
                Reply::Led(led, is_on)
            } else if self.eat(b"move").is_some() {
                Reply::Move(self.signed()?, self.signed()?)
            } else if self.eat(b"trim").is_some() {
                Reply::Trim(self.signed()?.try_into().ok()?)
            } else if self.eat(b"baud").is_some() {
                Reply::Baud(self.decimal()?)
            } else if self.eat(b"i2c").is_some() {
                let (to, mut data) = (self.byte()?, [None; 4]);
                for byte in &mut data {
                    if !self.0.is_empty() {
                        *byte = Some(self.byte()?);
                    }
                }
                Reply::Write(to, data)
            } else {
                self.eat(b"echo")?;
                self.blanks()?;
                Reply::Echo(core::mem::take(&mut self.0))
            })
        }
    }

    #[inline(never)]
    pub fn parse(line: &[u8]) -> Reply<'_> {
        let mut at = At(line);
        at.command().filter(|_| at.0.is_empty()).unwrap_or(Reply::Unknown)
    }
}
