//! What leftmost search needs besides its anchored automaton.

use crate::blob::{Flag, U16s};
use crate::classes::{Classes, Reading};
use crate::dfa::DenseDfa;
use crate::gate::Gate;
use crate::prefilter::Teddy;
use crate::utf8::{is_continuation, lead_of};
use crate::whole::AcceleratedDfa;

layout! {
    pub struct SearchTables<'a>: version 2 {
        pub attempts: AttemptRules<'a>,
        pub may_be_empty: bool,
    } accelerators {
        1 => literal: Literal,
        /// Every match starts at offset 0.
        2 => text_start: Flag,
        3 => text_end: TextEnd,
        4 => prefix: Prefix,
        5 => inner: Inner,
        /// Reads backward from a position, and accepts wherever a match that is still under way at
        /// that position may have started.
        6 => reverse_dfa: DenseDfa,
        /// Reads forward, and dies on the symbol after the earliest end of a match.
        7 => unanchored_dfa: AcceleratedDfa,
        8 => gate: Gate,
        /// The prefilter lets so much through that the unanchored DFA sooner finds a match in a short text.
        9 => weak_prefilter: Flag,
    }

    /// How to run the anchored automaton for one match attempt.
    pub struct AttemptRules<'a> {
        /// Some assertion depends on the symbol before a match.
        pub looks_behind: bool,
        /// The 64-bit words in a set of states. It is 0 if the automaton has no cycle, as then no
        /// attempt can read more than `max_waste` bytes past its last match.
        pub set_words: usize,
        /// An attempt that reads more bytes than this past its last match goes into the failure memo.
        pub max_waste: usize,
        /// For the class of a character, what a stray continuation byte after it counts as.
        pub strays: U16s<'a>,
    }

    /// The pattern is this one string, with no assertions.
    pub struct Literal<'a> {
        pub bytes: &'a [u8],
    }

    /// Every match ends at the end of the text.
    pub struct TextEnd<'a> {
        /// Reads backward from there, and accepts wherever a match may start.
        pub reverse_dfa: DenseDfa<'a>,
    }

    /// A prefilter for the start of a match.
    pub struct Prefix<'a> {
        pub prefilter: Teddy<'a>,
        /// It points at the byte before a match, such as the line feed that `(?m)^` needs.
        pub looks_behind: bool,
    }

    /// A prefilter for some position inside every match.
    pub struct Inner<'a> {
        pub prefilter: Teddy<'a>,
    }
}

impl AttemptRules<'_> {
    /// The 64-bit words of the failure memo, which has three sets of states.
    #[inline(always)]
    pub const fn memo_words(&self) -> usize {
        3 * self.set_words
    }

    /// The class of the symbol before `at`, as far as the automaton cares.
    #[inline(always)]
    pub fn class_before(&self, classes: &Classes<'_>, text: &[u8], at: usize) -> u32 {
        if !self.looks_behind || at == 0 {
            return classes.edge;
        }
        match text[at - 1] {
            byte @ ..0x80 => classes.of_byte(byte),
            _ => self.class_above_ascii(classes, text, at),
        }
    }

    #[inline(never)]
    fn class_above_ascii(&self, classes: &Classes<'_>, text: &[u8], at: usize) -> u32 {
        let (class, width) = classes.read_back(text, at);
        if width == 1 && is_continuation(text[at - 1]) && classes.reading == Reading::Chars {
            // The regex crate takes a stray continuation byte for the end of the character before.
            let before = classes.decode(&text[..at], lead_of(text, at - 1));
            return before.map_or(class, |(class, _)| self.strays.at(class as usize));
        }
        class
    }
}
