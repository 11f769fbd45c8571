//! The tables of a word list. Its Aho-Corasick automaton, the comb DFA, is a double array, or else linked.

pub mod compact_comb;
pub mod dense_comb;
pub mod double_array;
pub mod header;
pub mod index;
pub mod linked_comb;
pub mod shift_or;

use self::dense_comb::FullRows;
use self::shift_or::ShiftOr;
use crate::blob::{Flag, U32s, U64s};
use crate::classes::Classes;
use crate::prefilter::Teddy;

/// The bits of an output that are its word.
pub const WORD: u32 = (1 << 24) - 1;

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
        /// The words that end at each node: 24 bits of a word, and above them 16 of its length.
        pub outputs: U64s<'a>,
        /// The pattern of each word, if the words are the alternatives of patterns.
        pub patterns: U32s<'a>,
        /// Under `whole_words`: class 1 is the word characters.
        pub word_chars: Option<Classes<'a>>,
    } accelerators {
        2 => teddy: Teddy,
        /// Long texts are worth searching in batches.
        4 => batches: Flag,
        5 => shift_or: ShiftOr,
        /// The comb once more, with one load a byte. Only a small list has it.
        6 => rows: FullRows,
    }
}
