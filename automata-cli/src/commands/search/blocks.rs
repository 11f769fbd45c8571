//! Cutting a stream into blocks of whole lines.

use std::io::{ErrorKind, Read};

use memchr::{memchr, memrchr};

use super::failure::Failure;
use super::long_line::LongLine;

/// One read. The text shares the processor's cache with the tables.
const READ_SIZE: usize = 192 << 10;
/// A line that is longer than this goes to a temporary file.
const MAX_HELD: usize = 2 << 20;

pub enum Piece {
    Lines(Block),
    Long(LongLine),
}

/// Whole lines, without the newline of the last.
pub struct Block {
    pub buffer: Vec<u8>,
    length: usize,
}

impl Block {
    pub fn text(&self) -> &[u8] {
        &self.buffer[..self.length]
    }
}

pub struct Blocks<R> {
    reader: R,
    /// What was read and not yet given out.
    rest: Vec<u8>,
    has_ended: bool,
    stops_at_nul: bool,
}

impl<R: Read> Blocks<R> {
    pub fn new(reader: R, stops_at_nul: bool) -> Self {
        Self { reader, rest: Vec::new(), has_ended: false, stops_at_nul }
    }

    /// The next lines, as soon as there are any. `buffer` is memory to use again.
    pub fn next(&mut self, mut buffer: Vec<u8>) -> Result<Option<Piece>, Failure> {
        let (mut searched, mut filled) = (0, self.rest.len());
        buffer.resize(buffer.len().max(filled), 0);
        buffer[..filled].copy_from_slice(&self.rest);
        self.rest.clear();
        loop {
            if let Some(offset) = memrchr(b'\n', &buffer[searched..filled]) {
                let length = searched + offset;
                self.rest.extend(&buffer[length + 1..filled]);
                return Ok(Some(Piece::Lines(Block { buffer, length })));
            }
            if self.has_ended {
                return Ok((filled > 0).then_some(Piece::Lines(Block { buffer, length: filled })));
            }
            if filled > MAX_HELD {
                return self.long_line(buffer, filled).map(|line| Some(Piece::Long(line)));
            }
            (searched, filled) = (filled, self.read(&mut buffer, filled)?);
        }
    }

    fn long_line(&mut self, mut buffer: Vec<u8>, mut filled: usize) -> Result<LongLine, Failure> {
        let mut line = LongLine::new()?;
        while !self.has_ended {
            if let Some(end) = memchr(b'\n', &buffer[..filled]) {
                line.extend(&buffer[..end])?;
                self.rest.extend(&buffer[end + 1..filled]);
                break;
            }
            line.extend(&buffer[..filled])?;
            filled = self.read(&mut buffer, 0)?;
        }
        Ok(line)
    }

    /// Reads once into `buffer` from `at` on, and returns how far that is filled.
    fn read(&mut self, buffer: &mut Vec<u8>, at: usize) -> Result<usize, Failure> {
        buffer.resize(buffer.len().max(at + READ_SIZE), 0);
        loop {
            match self.reader.read(&mut buffer[at..at + READ_SIZE]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::Input(error)),
                Ok(count) if self.stops_at_nul && memchr(0, &buffer[at..at + count]).is_some() => {
                    return Err(Failure::Binary);
                }
                Ok(count) => {
                    self.has_ended = count == 0;
                    return Ok(at + count);
                }
            }
        }
    }
}
