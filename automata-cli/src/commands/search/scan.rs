//! Selecting the lines of a file.

use std::io::{Read, Write};
use std::thread;

use automata_loader::{DynSearcher, Span};
use memchr::{memchr_iter, memrchr};

use super::blocks::{Blocks, Piece};
use super::failure::Failure;
use super::found::{Found, Queue, Wanted};
use super::long_line::LongLine;
use super::printer::{Line, Printer, Show};
use crate::progress::Progress;

/// A smaller file is not worth more threads, or a progress bar.
const LARGE_FILE: u64 = 4 << 20;

/// Which lines are selected.
#[derive(Clone, Copy)]
pub struct Selection {
    pub is_inverted: bool,
    pub whole_lines: bool,
    pub skips_binary: bool,
    /// In each file.
    pub max_count: u64,
}

pub struct Scanner<'a, W> {
    pub printer: Printer<'a, W>,
    searcher: &'a dyn DynSearcher,
    selection: Selection,
    /// The buffer of the last block, to be used again.
    spare: Vec<u8>,
    /// The lines of this file that were selected, and if numbers are printed, all that were passed.
    count: u64,
    passed: u64,
}

impl<'a, W: Write> Scanner<'a, W> {
    pub fn new(
        searcher: &'a dyn DynSearcher,
        mut selection: Selection,
        printer: Printer<'a, W>,
    ) -> Self {
        if matches!(printer.show, Show::Names | Show::OtherNames | Show::Nothing) {
            selection.max_count = selection.max_count.min(1);
        }
        Self { printer, searcher, selection, spare: Vec::new(), count: 0, passed: 0 }
    }

    /// Prints the results for one file, and returns how many of its lines were selected. Only a
    /// regular file has a `length`.
    pub fn file(&mut self, reader: impl Read, length: Option<u64>) -> Result<u64, Failure> {
        (self.count, self.passed) = (0, 0);
        thread::scope(|scope| {
            let Selection { is_inverted, whole_lines, skips_binary, .. } = self.selection;
            let hits = self.printer.wants_hits() && !is_inverted;
            let mut queue = Queue::new(self.searcher, Wanted { whole_lines, hits });
            let mut progress = None;
            // Reading ahead in a pipe would hold back the lines that have come.
            if let Some(length) = length.filter(|&length| length > LARGE_FILE) {
                queue.hire(scope);
                progress =
                    (!self.printer.show.has_text()).then(|| Progress::bar("searching", length));
            }
            self.pieces(Blocks::new(reader, skips_binary), queue, progress)
        })?;
        self.printer.end_file(self.count)?;
        Ok(self.count)
    }

    fn has_enough(&self) -> bool {
        self.count >= self.selection.max_count
    }

    fn pieces(
        &mut self,
        mut blocks: Blocks<impl Read>,
        mut queue: Queue<'_>,
        progress: Option<Progress>,
    ) -> Result<(), Failure> {
        while !self.has_enough() {
            // The next read may wait for long.
            self.printer.out.flush()?;
            match blocks.next(std::mem::take(&mut self.spare)) {
                Ok(Some(Piece::Lines(block))) => {
                    progress
                        .iter()
                        .for_each(|progress| progress.advance(block.text().len() as u64));
                    queue.push(block);
                    if let Some(found) = queue.is_full().then(|| queue.pop()).flatten() {
                        self.block(found)?;
                    }
                }
                other => {
                    while let Some(found) = queue.pop() {
                        self.block(found)?;
                    }
                    if self.has_enough() {
                        break;
                    }
                    let Some(Piece::Long(line)) = other? else { break };
                    self.long_line(&line)?;
                }
            }
        }
        Ok(())
    }

    fn block(&mut self, Found { block, lines, hits }: Found) -> Result<(), Failure> {
        let (text, mut hits, mut rest) = (block.text(), hits.into_iter(), 0);
        if !self.selection.is_inverted && !self.printer.show.has_text() {
            self.count = self.selection.max_count.min(self.count + lines.len() as u64);
        } else {
            for (line, hit_count) in lines {
                let start = memrchr(b'\n', &text[..line.start]).map_or(0, |at| at + 1);
                if rest < start {
                    self.lines_without_match(&text[rest..start - 1])?;
                }
                if self.has_enough() {
                    break;
                }
                (self.passed, rest) = (self.passed + 1, line.end + 1);
                if !self.selection.is_inverted {
                    let own = hits.by_ref().take(hit_count);
                    let own = own.map(|hit| Ok((hit.0 - start, hit.1 - start, hit.2)));
                    self.count += 1;
                    self.printer.line(self.passed, &mut &text[start..line.end], own)?;
                }
            }
            text.get(rest..).map_or(Ok(()), |others| self.lines_without_match(others))?;
        }
        self.spare = block.buffer;
        Ok(())
    }

    fn lines_without_match(&mut self, text: &[u8]) -> Result<(), Failure> {
        if self.selection.is_inverted {
            let mut start = 0;
            for end in memchr_iter(b'\n', text).chain([text.len()]) {
                if self.has_enough() {
                    break;
                }
                (self.passed, self.count) = (self.passed + 1, self.count + 1);
                self.printer.line(self.passed, &mut &text[start..end], std::iter::empty())?;
                start = end + 1;
            }
        } else if self.printer.has_numbers {
            self.passed += 1 + memchr_iter(b'\n', text).count() as u64;
        }
        Ok(())
    }

    fn long_line(&mut self, line: &LongLine) -> Result<(), Failure> {
        self.passed += 1;
        line.search(self.searcher, |hits| {
            let is_whole = |hit: &Span| (hit.0, hit.1) == (0, line.text().length());
            let first =
                hits.next().transpose()?.filter(|hit| !self.selection.whole_lines || is_whole(hit));
            if first.is_some() == self.selection.is_inverted {
                return Ok(());
            }
            self.count += 1;
            let hits = first.map(Ok).into_iter().chain(hits);
            let hits = hits.filter(|hit| !matches!(hit, Ok((start, end, _)) if start == end));
            self.printer.line(self.passed, &mut line.text(), hits)
        })
    }
}
