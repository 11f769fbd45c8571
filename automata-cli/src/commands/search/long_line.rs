//! A line that is too long to hold in memory.

use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use automata_loader::{DynSearcher, Span, Text};

use super::failure::Failure;
use super::printer::Line;

const PIECE: usize = 64 << 10;

/// Its bytes are in a temporary file that has no name.
pub struct LongLine {
    file: File,
    length: usize,
}

/// One of several readers of a file.
struct Cursor<'a> {
    file: &'a File,
    at: u64,
}

pub struct LongText<'a> {
    reader: BufReader<Cursor<'a>>,
    at: usize,
    length: usize,
}

fn failure(error: io::Error) -> Failure {
    Failure::Input(io::Error::other(format!("the temporary file for a long line failed: {error}")))
}

impl LongLine {
    pub fn new() -> Result<Self, Failure> {
        Ok(Self { file: tempfile::tempfile().map_err(failure)?, length: 0 })
    }

    pub fn extend(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.length += bytes.len();
        self.file.write_all(bytes).map_err(failure)
    }

    fn cursor(&self) -> Cursor<'_> {
        Cursor { file: &self.file, at: 0 }
    }

    pub fn text(&self) -> LongText<'_> {
        LongText { reader: BufReader::new(self.cursor()), at: 0, length: self.length }
    }

    /// Gives `consume` the matches.
    pub fn search<T>(
        &self,
        searcher: &dyn DynSearcher,
        consume: impl FnOnce(&mut dyn Iterator<Item = Result<Span, Failure>>) -> T,
    ) -> T {
        let mut cursor = self.cursor();
        let mut hits = searcher.find_reader(&mut cursor).enumerate().flat_map(|(given, hit)| {
            let (one, rest) = match hit {
                Ok(hit) => (Some(Ok((hit.start(), hit.end(), hit.pattern()))), Vec::new()),
                // A match of many megabytes is only found in memory.
                Err(error) if error.kind() == ErrorKind::InvalidData => match self.load() {
                    Ok(text) => (None, searcher.find_all(Text::Bytes(&text))),
                    Err(error) => (Some(Err(failure(error))), Vec::new()),
                },
                Err(error) => (Some(Err(failure(error))), Vec::new()),
            };
            one.into_iter().chain(rest.into_iter().skip(given).map(Ok))
        });
        consume(&mut hits)
    }

    fn load(&self) -> io::Result<Vec<u8>> {
        let mut text = Vec::new();
        text.try_reserve_exact(self.length)?;
        self.cursor().read_to_end(&mut text)?;
        Ok(text)
    }
}

impl Read for Cursor<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.seek(SeekFrom::Start(self.at))?;
        self.file.read(buffer).inspect(|&count| self.at += count as u64)
    }
}

impl Seek for Cursor<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(SeekFrom::Start(self.at))?;
        self.file.seek(to).inspect(|&at| self.at = at)
    }
}

impl Line for LongText<'_> {
    fn length(&self) -> usize {
        self.length
    }

    fn pieces(
        &mut self,
        mut range: Range<usize>,
        mut take: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut buffer = vec![0; range.len().min(PIECE)];
        while !range.is_empty() {
            let piece = &mut buffer[..range.len().min(PIECE)];
            self.reader.seek_relative(range.start as i64 - self.at as i64).map_err(failure)?;
            self.reader.read_exact(piece).map_err(failure)?;
            self.at = range.start + piece.len();
            let lead = (PIECE - 3..piece.len()).find(|&at| piece[at] >= 0xC0);
            let length = lead.unwrap_or(piece.len());
            take(&piece[..length]).map_err(Failure::Output)?;
            range.start += length;
        }
        Ok(())
    }
}
