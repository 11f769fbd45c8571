//! The trait over the layouts of an Aho-Corasick automaton, which is called a comb here.

use automata_tables::words::double_array::DoubleArray;
use automata_tables::words::header::Header;

use crate::engine::backend::automaton::Automaton;
use crate::engine::whole::Runner;

/// The trie of a word list over bytes, with the moves that make it the Aho-Corasick DFA, or comb.
///
/// A node is a prefix of a word, and is known by a number below 2^31.
pub trait Comb: Copy {
    /// The empty prefix.
    #[inline(always)]
    fn root(&self) -> u32 {
        0
    }

    /// The next state, after any failure links: the longest suffix of `node` plus `byte` that is a node.
    fn follow(&self, node: u32, byte: u8) -> u32;

    /// Reads `text` up to the first end of a word, and returns how far that is.
    #[inline(always)]
    fn next_end(&self, node: &mut u32, text: &[u8]) -> Option<usize> {
        let (comb, mut current) = (*self, *node);
        let last = text.iter().position(|&byte| {
            current = comb.follow(current, byte);
            comb.is_hit(current)
        });
        *node = current;
        last.map(|last| last + 1)
    }

    /// The trie's edge on `byte`, with no failure links.
    fn child(&self, node: u32, byte: u8) -> Option<u32>;

    /// Whether `node` is a match state: it or one of its suffixes is a word.
    fn is_hit(&self, node: u32) -> bool;

    /// Whether `node` is a word itself.
    fn is_word(&self, node: u32) -> bool;

    /// This comb, if it has the layout that batches need.
    #[inline(always)]
    fn as_double_array(&self) -> Option<&DoubleArray<'_>> {
        None
    }

    /// The depth of `node`, and where its outputs are.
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
        // An empty word list is marked at its root, and starts dead so that the automaton is trim.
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
        state.is_some_and(|node| self.0.is_word(node)).into()
    }
}
