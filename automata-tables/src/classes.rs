//! From the bytes of a text to the classes that automata move on.

use crate::blob::{U16s, U32s};
use crate::utf8::{is_continuation, lead_of};

/// The trie's entry for a byte that cannot come next.
const MALFORMED: u32 = 0xFFFF;

numbered! {
    /// How a text is cut into symbols.
    pub enum Reading {
        /// A byte at a time. Also for languages of ASCII characters.
        Bytes,
        /// A character at a time, through the trie. An invalid byte is a symbol of its own.
        Chars,
        /// A byte at a time, marked by the trie with the kind of character that it begins or ends.
        Marked,
        /// A byte at a time, by an automaton that spells out the UTF-8 of characters.
        Spelled,
    }
}

layout! {
    /// The map from symbols to equivalence classes.
    pub struct Classes<'a>: version 1 {
        pub reading: Reading,
        /// The language is over characters.
        pub is_text: bool,
        /// The class of a byte that is part of no character.
        pub invalid: u32,
        /// The class of the two ends of a text.
        pub edge: u32,
        /// The class of each byte that is a symbol.
        pub direct: &'a [[u8; 2]; 256],
        /// A trie over UTF-8. A lead byte picks a block of 64 entries, and each continuation byte picks
        /// an entry, which is the next block or at last a class.
        pub leads: U16s<'a>,
        pub blocks: U16s<'a>,
        /// The class of `byte + 256 * mark`.
        pub marked: U16s<'a>,
        /// Where each run of symbols of one class starts, and where the last one ends.
        pub bounds: U32s<'a>,
    }

    /// Rewrites UTF-8 so that each character is one code byte, for kernels that read bytes.
    pub struct Narrowing<'a> {
        /// The code of each class.
        pub codes: &'a [u8],
        /// The code of each character of two bytes, by its eleven bits.
        pub two_bytes: &'a [u8; 2048],
        /// All characters above ASCII act alike, so valid UTF-8 can be read as it is.
        pub is_uniform: bool,
    }
}

optional!(Classes);

impl Classes<'_> {
    /// Whether bytes above ASCII need more than a look-up.
    #[inline(always)]
    pub const fn decodes(&self) -> bool {
        matches!(self.reading, Reading::Chars | Reading::Marked)
    }

    #[inline(always)]
    pub const fn of_byte(&self, byte: u8) -> u32 {
        u16::from_le_bytes(self.direct[byte as usize]) as u32
    }

    /// The class and the length of the symbol at `at`.
    #[inline(always)]
    pub const fn read(&self, text: &[u8], at: usize) -> (u32, usize) {
        let byte = text[at];
        if byte < 0x80 || !self.decodes() {
            return (self.of_byte(byte), 1);
        }
        if matches!(self.reading, Reading::Chars)
            && byte.wrapping_sub(0xC2) < 0xE0 - 0xC2
            && at + 1 < text.len()
            && is_continuation(text[at + 1])
        {
            return (self.descend(self.leads.at(byte as usize - 0xC0), text[at + 1]), 2);
        }
        self.read_rare(text, at)
    }

    #[inline(always)]
    const fn descend(&self, block: u32, byte: u8) -> u32 {
        self.blocks.at(block as usize * 64 + (byte & 0x3F) as usize)
    }

    #[inline(never)]
    const fn read_rare(&self, text: &[u8], at: usize) -> (u32, usize) {
        if matches!(self.reading, Reading::Marked) {
            // As in the regex crate, a stray continuation byte ends the character before it.
            let mut start = at;
            while start > 0 && at - start < 3 && is_continuation(text[start]) {
                start -= 1;
            }
            let visible = if start == at { text } else { text.split_at(at + 1).0 };
            let mark = match self.decode(visible, start) {
                Some((mark, _)) => mark as usize,
                None => 0,
            };
            return (self.marked.at(256 * mark + text[at] as usize), 1);
        }
        match self.decode(text, at) {
            Some(symbol) => symbol,
            None => (self.invalid, 1),
        }
    }

    /// The trie's value for the valid character at `at`, and its length.
    #[inline(always)]
    pub const fn decode(&self, text: &[u8], at: usize) -> Option<(u32, usize)> {
        let lead = text[at];
        if lead < 0x80 {
            let is_word = lead.is_ascii_alphanumeric() || lead == b'_';
            let is_marked = matches!(self.reading, Reading::Marked);
            return Some((if is_marked { 2 - is_word as u32 } else { self.of_byte(lead) }, 1));
        }
        let length = lead.leading_ones() as usize;
        if lead < 0xC0 || length > text.len() - at {
            return None;
        }
        let mut entry = self.leads.at(lead as usize - 0xC0);
        let mut index = 1;
        while entry != MALFORMED {
            if index == length {
                return Some((entry, length));
            }
            if !is_continuation(text[at + index]) {
                break;
            }
            entry = self.descend(entry, text[at + index]);
            index += 1;
        }
        None
    }

    /// The class and the length of the symbol that ends at `end`.
    #[inline(always)]
    pub fn read_back(&self, text: &[u8], end: usize) -> (u32, usize) {
        if self.reading != Reading::Chars || !is_continuation(text[end - 1]) {
            return self
                .read(if self.reading == Reading::Chars { &text[..end] } else { text }, end - 1);
        }
        if let [.., lead @ 0xC2..0xE0, last] = text[..end] {
            return (self.descend(self.leads.at(usize::from(lead) - 0xC0), last), 2);
        }
        let start = lead_of(text, end - 1);
        match self.read(text, start) {
            (class, length) if start + length == end => (class, length),
            _ => (self.invalid, 1),
        }
    }

    /// The runs of symbols that have one class, as first symbol, last symbol and class.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        (1..self.bounds.len()).filter_map(|index| {
            let first = self.bounds.at(index - 1);
            let class = match self.reading {
                Reading::Chars => {
                    self.read(char::from_u32(first)?.encode_utf8(&mut [0; 4]).as_bytes(), 0).0
                }
                _ => self.of_byte(u8::try_from(first).ok()?),
            };
            Some((first, self.bounds.at(index) - 1, class))
        })
    }
}
