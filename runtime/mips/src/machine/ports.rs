//! The memory-mapped input and output, which can be taken back.

use std::io::{self, BufRead, Write};

use super::fault::FaultKind;

/// `lw` from here gives the next byte of input, or -1 at its end.
pub const INPUT_PORT: u32 = 0xffff_0004;
/// `sw` to here writes the low byte to the output.
pub const OUTPUT_PORT: u32 = 0xffff_000c;

const BUFFER_SIZE: usize = 8192;

pub(super) struct Ports<R, W> {
    input: R,
    /// How many bytes `input` is known to have at hand.
    ready: usize,
    pub output: W,
    buffer: Vec<u8>,
    /// What the reads that were undone gave, the next one last.
    pub unread: Vec<Option<u8>>,
    /// What the writes that were undone wrote, the next one last.
    pub unwritten: Vec<u8>,
}

impl<R: BufRead, W: Write> Ports<R, W> {
    pub fn new(input: R, output: W) -> Self {
        let (buffer, unread, unwritten) = Default::default();
        Self { input, ready: 0, output, buffer, unread, unwritten }
    }

    pub fn input_mut(&mut self) -> &mut R {
        self.ready = 0;
        &mut self.input
    }

    /// Flushes first if it may have to wait, so that a prompt is seen but a filter stays fast.
    pub fn read(&mut self) -> Result<Option<u8>, FaultKind> {
        if let Some(again) = self.unread.pop() {
            return Ok(again);
        }
        if self.ready == 0 {
            self.flush()?;
        }
        loop {
            match self.input.fill_buf() {
                Ok([]) => return Ok(None),
                Ok(&[byte, ref rest @ ..]) => {
                    self.ready = rest.len();
                    self.input.consume(1);
                    return Ok(Some(byte));
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(FaultKind::Input(error.kind())),
            }
        }
    }

    /// Leaves out what is already out, until the program writes something else than it did.
    pub fn write(&mut self, byte: u8) -> Result<(), FaultKind> {
        if self.unwritten.pop() != Some(byte) {
            self.unwritten.clear();
            if self.buffer.len() == BUFFER_SIZE {
                self.flush()?;
            }
            self.buffer.push(byte);
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), FaultKind> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let result = self.output.write_all(&self.buffer).and_then(|()| self.output.flush());
        self.buffer.clear();
        result.map_err(|error| FaultKind::Output(error.kind()))
    }
}
