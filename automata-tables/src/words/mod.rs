//! The tables of a word list. Its Aho-Corasick automaton, the comb DFA, has one of three layouts.

pub mod bloom;
pub mod compact_comb;
pub mod dense_comb;
pub mod header;
pub mod index;
pub mod linked_comb;

use self::bloom::Bloom;
use crate::blob::{Flag, U32s, U64s};
use crate::classes::Classes;
use crate::prefilter::Teddy;

/// The bits of an output that are its word, and those that are the lengths of its suffixes.
pub const WORD: u32 = (1 << 24) - 1;
pub const LENGTHS: u64 = u64::MAX << 40;

layout! {
    /// What search needs besides the comb.
    pub struct WordTables<'a>: version 2 {
        /// The word written first wins, not the longest.
        pub prefers_first: bool,
        /// Lengths count characters, because the cases of some letter differ in bytes.
        pub counts_chars: bool,
        /// Some word is not UTF-8.
        pub may_split: bool,
        /// At least the bytes of the longest match.
        pub longest: usize,
        /// The words that end at each node: 24 bits of a word and 16 of its length. If that is 24 bytes
        /// at most, bit `64 - n` says that the word, or a suffix that is a word, has `n` bytes.
        pub outputs: U64s<'a>,
        /// The pattern of each word, if the words are the alternatives of patterns.
        pub patterns: U32s<'a>,
        /// Under `whole_words`: class 1 is the word characters.
        pub word_chars: Option<Classes<'a>>,
    } accelerators {
        /// Long texts are worth running the comb in lanes.
        1 => lanes: Flag,
        2 => teddy: Teddy,
        /// It is only there if it beats Teddy.
        3 => bloom: Bloom,
    }
}
