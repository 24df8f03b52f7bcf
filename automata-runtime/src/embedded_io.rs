//! The traits of `embedded-io`.

use core::convert::Infallible;

use embedded_io::{Error, ErrorKind, ErrorType, Read, Write};

use crate::{Stream, Watcher};

impl<T: Copy> Watcher<T> {
    /// Reads up to the next hit, and no byte further. Gives `None` if the input ends first.
    ///
    /// ```
    /// let mut link = &b"booting\nlogin: root"[..];
    /// assert_eq!(automata_runtime::watcher! { b"login: " => 1 }.wait_on(&mut link), Ok(Some(1)));
    /// assert_eq!(link, b"root");
    /// ```
    ///
    /// # Errors
    ///
    /// If reading fails, other than as `Interrupted`. The watcher can go on afterwards.
    pub fn wait_on<R: Read + ?Sized>(&mut self, reader: &mut R) -> Result<Option<T>, R::Error> {
        let mut byte = [0];
        loop {
            match reader.read(&mut byte) {
                Ok(0) => return Ok(None),
                Ok(_) => {
                    if let Some(kind) = self.push(byte[0]) {
                        return Ok(Some(kind));
                    }
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}

impl ErrorType for Stream {
    type Error = Infallible;
}

/// Tests what is written.
///
/// ```
/// use embedded_io::Write;
///
/// let mut digits = automata_runtime::dfa!("[0-9]+").stream();
/// let Ok(()) = digits.write_all(b"42");
/// assert!(digits.is_accepting());
/// ```
impl Write for Stream {
    fn write(&mut self, piece: &[u8]) -> Result<usize, Infallible> {
        self.feed(piece);
        Ok(piece.len())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
