//! Searches for the words of a list, with an Aho-Corasick automaton (the comb) behind Teddy and shift-or filters.

mod batch;
pub(crate) mod comb;
mod filter;
mod lanes;
pub(crate) mod layouts;
pub(crate) mod leftmost;
pub(crate) mod overlapping;

use automata_tables::program_search::Atoms;
use automata_tables::utf8::{Haystack, is_boundary, lead_of};
use automata_tables::words::double_array::DoubleArray;
use automata_tables::words::shift_or::ShiftOr;
use automata_tables::words::{WORD, WordTables};

use self::comb::Comb;
use crate::engine::finder::Found;
use crate::kernels::starts::WINDOW;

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

    /// The bytes after a match that decide whether it counts.
    pub(crate) fn look_ahead(&self) -> usize {
        if self.tables.word_chars.is_some() { 4 } else { 0 }
    }

    /// The bytes that a scanner keeps: twice a match with a character on each side.
    pub const fn history_size(&self) -> usize {
        2 * (self.tables.longest + 8)
    }
}

impl<'a> Words<'a, DoubleArray<'a>> {
    pub(crate) const fn of_atoms(atoms: &Atoms<'a>) -> Self {
        Self::new(DoubleArray::load(atoms.comb), atoms.engine)
    }
}

impl<C: Comb> Words<'_, C> {
    /// This engine as the one type that batches are compiled for, if it has them.
    #[inline(always)]
    fn batched(&self) -> Option<Words<'_, DoubleArray<'_>>> {
        let comb = *self.comb.as_double_array()?;
        self.tables.batches.map(|_| Words { comb, tables: self.tables })
    }

    /// The shift-or filter, if so little of `text` is left from `at` on that choosing a stage is not worth it.
    #[inline(always)]
    fn filter_near_end(&self, text: &[u8], at: usize) -> Option<&ShiftOr<'_>> {
        self.tables.shift_or.as_ref().filter(|_| text.len().saturating_sub(at) < WINDOW)
    }

    /// The index in the list of the word that `node` spells.
    #[inline(always)]
    fn word(&self, node: u32) -> u32 {
        self.tables.outputs.at(self.comb.header(node).first as usize) as u32 & WORD
    }

    /// The number under which a match of `word` is reported.
    #[inline(always)]
    fn pattern(&self, word: u32) -> u32 {
        if self.tables.patterns.is_empty() { word } else { self.tables.patterns.at(word as usize) }
    }

    /// The match for an entry of `outputs` that ends at `end`, if a match may start and end there.
    #[inline(always)]
    fn occurrence(&self, text: Haystack<'_>, output: u64, end: usize) -> Option<Found> {
        let length = usize::from((output >> 24) as u16);
        let mut start = end - length;
        if self.tables.counts_chars && !text.bytes[start..end].is_ascii() {
            start = (0..length).fold(end, |at, _| lead_of(text.bytes, at - 1));
        }
        let counts = self.may_end(text, end) && self.may_start(text, start);
        counts.then(|| Found::new(start, end, output as u32 & WORD))
    }

    /// Whether matches must lie on word boundaries or character boundaries.
    #[inline(always)]
    fn has_conditions(&self, text: Haystack<'_>) -> bool {
        self.tables.word_chars.is_some() || self.tables.may_split && text.is_utf8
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
        self.comb.is_word(node).then(|| self.word(node) as usize)
    }
}
