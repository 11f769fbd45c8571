//! Search for the words of a list.

pub(crate) mod comb;
mod ends;
mod filter;
pub(crate) mod layouts;
mod leftmost;
pub(crate) mod overlapping;
mod selection;

use automata_tables::utf8::{Haystack, is_boundary, lead_of};
use automata_tables::words::{WORD, WordTables};

use self::comb::Comb;
use self::filter::Filter;

/// After a start, this many bytes are read plainly, in case the caller wants only a near match.
const LEAD_IN: usize = 48;

/// The search engine of `words!`.
#[derive(Clone, Copy)]
pub struct Words<'a, C> {
    pub(crate) comb: C,
    pub(crate) tables: WordTables<'a>,
}

impl<'a, C> Words<'a, C> {
    /// Reads the table.
    pub const fn new(comb: C, bytes: &'a [u8]) -> Self {
        Self { comb, tables: WordTables::load(bytes) }
    }

    #[inline(always)]
    fn filter(&self) -> Filter<'_> {
        Filter(&self.tables)
    }

    /// The bytes after a match that decide whether it counts.
    pub(crate) fn look_ahead(&self) -> usize {
        if self.tables.word_chars.is_some() { 4 } else { 0 }
    }

    /// The bytes that a scanner keeps: twice a match with a character on each side.
    pub const fn history_size(&self) -> usize {
        2 * (self.tables.longest + 8)
    }
}

impl<C: Comb> Words<'_, C> {
    #[inline(always)]
    fn word(&self, node: u32) -> u32 {
        self.comb.word(node).unwrap_or_else(|| {
            self.tables.outputs.at(self.comb.header(node).first as usize) as u32 & WORD
        })
    }

    /// The word of an output that ends at `end`, and its length in bytes there.
    #[inline(always)]
    fn output(&self, text: &[u8], output: u32, end: usize) -> (u32, usize) {
        let output = self.tables.outputs.at(output as usize);
        let mut length = (output >> 24) as u16 as usize;
        if self.tables.counts_chars && !text[end - length..end].is_ascii() {
            length = end - (0..length).fold(end, |at, _| lead_of(text, at - 1));
        }
        (output as u32 & WORD, length)
    }

    /// Whether lanes may read `text` from `at` on.
    #[inline(always)]
    fn has_lanes(&self, text: &[u8], at: usize) -> bool {
        self.tables.lanes.is_some() && text.len() - at >= C::LEAST_BLOCK
    }

    #[inline(always)]
    fn may_start(&self, text: Haystack<'_>, at: usize) -> bool {
        (!(self.tables.may_split && text.is_utf8) || is_boundary(text.bytes, at))
            && self
                .tables
                .word_chars
                .as_ref()
                .is_none_or(|chars| at == 0 || chars.read_back(text.bytes, at).0 != 1)
    }

    #[inline(always)]
    fn may_end(&self, text: Haystack<'_>, at: usize) -> bool {
        (!(self.tables.may_split && text.is_utf8) || is_boundary(text.bytes, at))
            && self
                .tables
                .word_chars
                .as_ref()
                .is_none_or(|chars| at >= text.bytes.len() || chars.read(text.bytes, at).0 != 1)
    }

    /// The number of `word`, by the trie.
    #[inline]
    pub(crate) fn index_of(&self, word: &[u8]) -> Option<usize> {
        let root = self.comb.root();
        let node = word.iter().try_fold(root, |node, &byte| self.comb.child(node, byte))?;
        (node >= self.comb.first_word()).then(|| self.word(node) as usize)
    }
}
