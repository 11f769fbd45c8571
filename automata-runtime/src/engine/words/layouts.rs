//! Implements `Comb` for each layout: a double array, full rows, and a trie with failure links.

use core::hint::select_unpredictable;

use automata_tables::words::dense_comb::FullComb;
use automata_tables::words::double_array::DoubleArray;
use automata_tables::words::header::Header;
use automata_tables::words::linked_comb::{Links, SparseTrie};

use super::comb::Comb;
use crate::engine::backend::automaton::Numbered;

impl Comb for DoubleArray<'_> {
    #[inline(always)]
    fn follow(&self, mut node: u32, byte: u8) -> u32 {
        let column = self.columns[usize::from(byte)];
        loop {
            let cell = self.cells.at(node as usize / 2 + usize::from(column));
            let misfit = u32::from(cell as u8 ^ column);
            // One branch serves the three common cases: an edge, the root, and a byte that no word has.
            if u64::from(misfit * (u32::from(column) ^ self.spare_column)) * u64::from(node) == 0 {
                return select_unpredictable(misfit == 0, cell >> 8, 0);
            }
            node = self.failure(node);
        }
    }

    #[inline(always)]
    fn child(&self, node: u32, byte: u8) -> Option<u32> {
        self.edge(node, byte)
    }

    #[inline(always)]
    fn is_hit(&self, node: u32) -> bool {
        self.header(node).count > 0
    }

    #[inline(always)]
    fn is_word(&self, node: u32) -> bool {
        node % 2 == 1
    }

    #[inline(always)]
    fn as_double_array(&self) -> Option<&DoubleArray<'_>> {
        Some(self)
    }

    #[inline(always)]
    fn header(&self, node: u32) -> Header {
        Self::header(self, node)
    }
}

impl<const NARROW: bool> Comb for FullComb<'_, NARROW> {
    #[inline(always)]
    fn follow(&self, node: u32, byte: u8) -> u32 {
        self.next(node, byte)
    }

    #[inline(always)]
    fn child(&self, node: u32, byte: u8) -> Option<u32> {
        self.edge(node, byte)
    }

    #[inline(always)]
    fn is_hit(&self, node: u32) -> bool {
        node >= self.0.first_hit
    }

    #[inline(always)]
    fn is_word(&self, node: u32) -> bool {
        node >= self.0.first_word
    }

    #[inline(always)]
    fn header(&self, node: u32) -> Header {
        Self::header(self, node)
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
    fn is_hit(&self, node: u32) -> bool {
        node >= self.links.first_hit
    }

    #[inline]
    fn is_word(&self, node: u32) -> bool {
        node >= self.links.first_word
    }

    #[inline]
    fn header(&self, node: u32) -> Header {
        Header::unpack(self.links.headers.at(node as usize))
    }
}
