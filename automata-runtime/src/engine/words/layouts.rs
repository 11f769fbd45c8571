//! Each layout of the comb, with the lanes that suit it.

use automata_tables::blob::U32s;
use automata_tables::words::compact_comb::{CompactComb, HIT, RECORD, WORD};
use automata_tables::words::dense_comb::{DenseComb, NarrowComb};
use automata_tables::words::header::Header;
use automata_tables::words::linked_comb::{Links, SparseTrie};

use super::comb::Comb;
use crate::engine::backend::automaton::Numbered;
use crate::kernels::cache::prefetch;
use crate::kernels::comb_block::Hits;
use crate::kernels::{comb_gather, comb_lanes};

impl Comb for DenseComb<'_> {
    type Block = Hits<{ comb_lanes::SIZE }>;
    const LEAST_BLOCK: usize = comb_lanes::LEAST;

    #[inline(always)]
    fn follow(&self, node: u32, byte: u8) -> u32 {
        self.next(node, byte)
    }

    #[inline(always)]
    fn fill(&self, block: &mut Self::Block, node: &mut u32, text: &[u8]) -> (usize, usize) {
        let (columns, first_hit, moves) =
            (self.0.columns, self.0.first_hit, U32s(&self.0.cells.0[2..]));
        comb_lanes::Dense { columns, moves, first_hit }.fill(block, node, text)
    }

    #[inline(always)]
    fn child(&self, node: u32, byte: u8) -> Option<u32> {
        self.edge(node, byte)
    }

    #[inline(always)]
    fn first_hit(&self) -> u32 {
        self.0.first_hit
    }

    #[inline(always)]
    fn first_word(&self) -> u32 {
        self.0.first_word
    }

    #[inline(always)]
    fn header(&self, node: u32) -> Header {
        Self::header(self, node)
    }
}

impl Comb for NarrowComb<'_> {
    type Block = Hits<{ comb_gather::SIZE }>;
    const LEAST_BLOCK: usize = comb_gather::LEAST;

    #[inline(always)]
    fn follow(&self, node: u32, byte: u8) -> u32 {
        self.next(node, byte)
    }

    #[inline(always)]
    fn fill(&self, block: &mut Self::Block, node: &mut u32, text: &[u8]) -> (usize, usize) {
        comb_gather::fill(
            self,
            self.first_hit(),
            |node, byte| self.follow(node, byte),
            block,
            node,
            text,
        )
    }

    #[inline(always)]
    fn child(&self, node: u32, byte: u8) -> Option<u32> {
        self.edge(node, byte)
    }

    #[inline(always)]
    fn first_hit(&self) -> u32 {
        self.0.first_hit
    }

    #[inline(always)]
    fn first_word(&self) -> u32 {
        self.0.first_word
    }

    #[inline(always)]
    fn header(&self, node: u32) -> Header {
        Self::header(self, node)
    }
}

impl Comb for CompactComb<'_> {
    type Block = Hits<{ comb_gather::SIZE }>;
    const LEAST_BLOCK: usize = comb_gather::LEAST;

    #[inline(always)]
    fn follow(&self, node: u32, byte: u8) -> u32 {
        self.cells.at(self.locate(node, self.columns[usize::from(byte)]).0) / 2
    }

    #[inline(always)]
    fn fill(&self, block: &mut Self::Block, node: &mut u32, text: &[u8]) -> (usize, usize) {
        comb_gather::fill(
            self,
            self.first_hit(),
            |node, byte| self.follow(node, byte),
            block,
            node,
            text,
        )
    }

    #[inline(always)]
    fn child(&self, node: u32, byte: u8) -> Option<u32> {
        self.edge(node, byte)
    }

    #[inline(always)]
    fn first_hit(&self) -> u32 {
        HIT
    }

    #[inline(always)]
    fn first_word(&self) -> u32 {
        HIT | WORD
    }

    #[inline(always)]
    fn header(&self, node: u32) -> Header {
        Self::header(self, node)
    }

    #[inline(always)]
    fn word(&self, node: u32) -> Option<u32> {
        Some(self.cells.at((node % RECORD) as usize - 1))
    }

    #[inline(always)]
    fn prefetch_header(&self, node: u32) {
        prefetch(self.cells.0, (node % RECORD) as usize);
    }
}

impl Numbered for SparseTrie<'_> {
    #[inline(always)]
    fn first(&self) -> u32 {
        Self::first(self)
    }

    #[inline(always)]
    fn next(&self, state: u32, class: u32) -> u32 {
        Self::next(self, state, class)
    }

    #[inline(always)]
    fn tag_of(&self, state: u32) -> u32 {
        Self::tag_of(self, state)
    }
}

/// A trie, as a table or as code, that follows its failure links while it searches.
#[derive(Clone, Copy)]
pub struct LinkedComb<'a, T> {
    trie: T,
    links: Links<'a>,
}

impl<'a, T> LinkedComb<'a, T> {
    /// Reads the table.
    pub const fn load(trie: T, bytes: &'a [u8]) -> Self {
        Self { trie, links: Links::load(bytes) }
    }
}

impl<T: Numbered + Copy> Comb for LinkedComb<'_, T> {
    type Block = Hits<0>;

    #[inline]
    fn root(&self) -> u32 {
        self.trie.first()
    }

    #[inline]
    fn follow(&self, mut node: u32, byte: u8) -> u32 {
        loop {
            match self.child(node, byte) {
                Some(child) => return child,
                None if node == self.root() => return node,
                None => node = self.links.failures.at(node as usize),
            }
        }
    }

    #[inline]
    fn child(&self, node: u32, byte: u8) -> Option<u32> {
        Some(self.trie.next(node, byte.into())).filter(|&child| child != 0)
    }

    #[inline]
    fn first_hit(&self) -> u32 {
        self.links.first_hit
    }

    #[inline]
    fn first_word(&self) -> u32 {
        self.links.first_word
    }

    #[inline]
    fn header(&self, node: u32) -> Header {
        Header::unpack(self.links.headers.at(node as usize))
    }
}
