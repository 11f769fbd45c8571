//! What a layout of the comb DFA provides.

use automata_tables::words::header::Header;

use crate::engine::backend::automaton::Automaton;
use crate::engine::whole::Runner;
use crate::kernels::comb_block::Block;

/// How many hits ahead of its use a header is prefetched.
pub(super) const AHEAD: usize = 24;

/// The trie of a word list over bytes, with the moves that make it the Aho-Corasick DFA, or comb.
///
/// A node is a prefix of a word, and is known by a number below 2^31.
pub trait Comb: Copy {
    /// Room for what its lanes find.
    type Block: Block;
    /// The least text that is worth lanes. By default none is.
    const LEAST_BLOCK: usize = usize::MAX;

    /// The empty prefix.
    #[inline(always)]
    fn root(&self) -> u32 {
        0
    }

    /// The move of the comb DFA: the longest suffix of `node` and `byte` that is a prefix.
    fn follow(&self, node: u32, byte: u8) -> u32;

    /// Reads `text` up to the first end of a word, and returns how far that is.
    #[inline(always)]
    fn next_end(&self, node: &mut u32, text: &[u8]) -> Option<usize> {
        let (comb, mut current) = (*self, *node);
        let last = text.iter().position(|&byte| {
            current = comb.follow(current, byte);
            current >= comb.first_hit()
        });
        *node = current;
        last.map(|last| last + 1)
    }

    /// Runs lanes over a prefix of `text`, which has [`LEAST_BLOCK`](Self::LEAST_BLOCK) bytes or
    /// more. Returns its length and the number of its hits.
    fn fill(&self, _block: &mut Self::Block, _node: &mut u32, _text: &[u8]) -> (usize, usize) {
        (0, 0)
    }

    /// The move of the trie.
    fn child(&self, node: u32, byte: u8) -> Option<u32>;

    /// The nodes at which some word ends are those with this number or a higher one.
    fn first_hit(&self) -> u32;

    /// Of those, the nodes that are words themselves have this number or a higher one.
    fn first_word(&self) -> u32;

    /// The number of the word that `node` is, if the layout keeps it nearer than the outputs are.
    #[inline(always)]
    fn word(&self, _node: u32) -> Option<u32> {
        None
    }

    /// Asks for the header of a node ahead of time, if it is likely to be far away.
    #[inline(always)]
    fn prefetch_header(&self, _node: u32) {}

    /// The facts about a node.
    fn header(&self, node: u32) -> Header;
}

/// The trie alone, as the automaton that accepts exactly the words.
#[derive(Clone, Copy)]
pub struct Trie<C>(pub C);

impl<C: Comb> Runner for Trie<C> {}

impl<C: Comb> Automaton for Trie<C> {
    type State = Option<u32>;

    #[inline]
    fn start(&self) -> Self::State {
        // The trie of no words is the only one that is not trim.
        let root = self.0.root();
        (self.0.header(root).first == 0).then_some(root)
    }

    #[inline]
    fn step(&self, state: &mut Self::State, byte: u32) {
        *state = state.and_then(|node| self.0.child(node, byte as u8));
    }

    #[inline]
    fn is_dead(&self, state: &Self::State) -> bool {
        state.is_none()
    }

    #[inline]
    fn tag(&self, state: &Self::State) -> u32 {
        state.is_some_and(|node| node >= self.0.first_word()).into()
    }
}
