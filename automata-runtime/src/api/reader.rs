//! Search over an `io::Read`.

use core::fmt;
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::compiled::{CompiledSearch, Cursor, find};
use super::hit::Hit;
use super::matches::Resume;
use crate::engine::finder::{Finder, Found};
use automata_tables::utf8::{Haystack, complete_prefix};

const READ_SIZE: usize = 64 << 10;
/// The most text that may be kept because it is not yet known what matches in it.
const MAX_UNDECIDED: usize = 16 << 20;
/// Assertions look at most this far back.
const LOOK_BEHIND: usize = 4;

/// The iterator of [`find_reader`](crate::Searcher::find_reader).
///
/// It keeps 64 KB of the stream, and more only while one possible match is longer than that. If one
/// is still undecided after 16 MB, it gives an error of kind `InvalidData`. It ends after an error.
///
/// ```
/// let log = "took 12 ms\ntook 340 ms\n".as_bytes();
/// let mut spans = Vec::new();
/// for hit in automata::regex!("[0-9]+").find_reader(log) {
///     spans.push(hit?.range());
/// }
/// assert_eq!(spans, [5..7, 16..19]);
/// # Ok::<(), std::io::Error>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct ReaderHits<S: CompiledSearch, R> {
    searcher: S,
    reader: R,
    buffer: Vec<u8>,
    filled: usize,
    /// Where the buffer starts in the stream.
    offset: u64,
    resume: Resume,
    phase: Phase,
    cursor: Cursor<S>,
    memory: S::Memory,
}

#[derive(Clone, Copy)]
enum Phase {
    /// Matches that start before this position are as they will be.
    Settled(usize),
    /// Near the end of the buffer, where each match must be shown not to depend on what follows.
    Unsettled,
    NeedsInput,
    /// The stream has ended.
    Last,
    Done,
}

impl<S: CompiledSearch, R: Read> ReaderHits<S, R> {
    pub(super) fn new(searcher: S, reader: R) -> Self {
        Self {
            searcher,
            reader,
            buffer: Vec::new(),
            filled: 0,
            offset: 0,
            resume: Resume::default(),
            phase: Phase::NeedsInput,
            cursor: searcher.finder().cursor(),
            memory: searcher.memory(),
        }
    }

    fn enter(&mut self, phase: Phase, at: usize) {
        if at > self.resume.at {
            self.resume = Resume { at, follows_match: false };
        }
        (self.phase, self.cursor, self.memory) =
            (phase, self.searcher.finder().cursor(), self.searcher.memory());
    }

    /// Drops what is decided, and reads on. Returns whether the stream has ended.
    fn refill(&mut self) -> io::Result<bool> {
        let decided = self.resume.at.min(self.filled).saturating_sub(LOOK_BEHIND);
        self.buffer.copy_within(decided..self.filled, 0);
        self.filled -= decided;
        self.resume.at -= decided;
        self.offset += decided as u64;
        if self.filled > MAX_UNDECIDED {
            return Err(io::Error::new(
                ErrorKind::InvalidData,
                "a possible match is longer than 16 MB; bound the pattern, or read the text into memory",
            ));
        }
        // What is kept is searched again, so a long stretch waits for as much that is new.
        let wanted = if self.filled < 1024 { self.filled + 1 } else { 2 * self.filled };
        self.buffer.resize(self.buffer.len().max(wanted).max(READ_SIZE), 0);
        while self.filled < wanted {
            match self.reader.read(&mut self.buffer[self.filled..]) {
                Ok(0) => return Ok(true),
                Ok(count) => self.filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    /// Takes one step: to a match, or into the next phase.
    fn step(&mut self) -> io::Result<Option<Found>> {
        let (searcher, at) = (self.searcher, self.resume.at);
        let all = &self.buffer[..self.filled];
        let text = complete_prefix(all);
        match self.phase {
            Phase::Settled(until) => {
                match find(searcher, Haystack::bytes(text), at, &mut self.cursor, &mut self.memory)
                {
                    Some(hit) if hit.start < until => return Ok(Some(hit)),
                    _ => self.enter(Phase::Unsettled, until),
                }
            }
            Phase::Unsettled => match searcher.finder().find_partial(
                text,
                at,
                &mut self.cursor,
                self.memory.as_mut(),
            ) {
                Ok(hit) => return Ok(Some(hit)),
                Err(at) => self.enter(Phase::NeedsInput, at),
            },
            Phase::NeedsInput => {
                self.phase = Phase::Done;
                if self.refill()? {
                    self.phase = Phase::Last;
                } else {
                    let text = complete_prefix(&self.buffer[..self.filled]);
                    self.phase =
                        Phase::Settled(searcher.finder().settled_until(text, self.resume.at));
                }
            }
            Phase::Last | Phase::Done => {
                let hit =
                    find(searcher, Haystack::bytes(all), at, &mut self.cursor, &mut self.memory);
                self.phase = if hit.is_some() { Phase::Last } else { Phase::Done };
                return Ok(hit);
            }
        }
        Ok(None)
    }
}

impl<S: CompiledSearch, R: Read> Iterator for ReaderHits<S, R> {
    type Item = io::Result<Hit>;

    fn next(&mut self) -> Option<Self::Item> {
        while !matches!(self.phase, Phase::Done) {
            match self.step() {
                Ok(Some(hit)) if self.resume.pass(hit) => {
                    return Some(Ok(Hit::__new(hit, self.offset)));
                }
                Ok(_) => {}
                Err(error) => return Some(Err(error)),
            }
        }
        None
    }
}

impl<S: CompiledSearch, R> fmt::Debug for ReaderHits<S, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderHits")
            .field("at", &(self.offset + self.resume.at as u64))
            .finish_non_exhaustive()
    }
}
