//! From the bytes of a text to the classes that automata move on.

use crate::blob::{U16s, U32s};
use crate::unicode::{FIRST_CODE, SharedClasses, TwoByteCodes};
use crate::utf8::{is_continuation, lead_of};

/// The trie's entry, in place of a block, for characters that have the classes of their atoms. The
/// number after it stands for a byte that cannot come next.
pub const SHARED: u32 = 0xFFFE;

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
    pub struct Classes<'a>: version 2 or 1 {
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
        /// Where each run of symbols of one class starts, and where the last one ends. With `shared`,
        /// these are only the runs of ASCII and of exceptions, and the gaps between them.
        pub bounds: U32s<'a>,
        pub shared: Option<SharedClasses<'a>>,
    }

    /// Rewrites UTF-8 so that each character is one code byte, for kernels that read bytes.
    pub struct Narrowing<'a> {
        /// The code of each class.
        pub codes: &'a [u8],
        /// The code of each character of two bytes, by its eleven bits.
        pub two_bytes: TwoByteCodes<'a>,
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
            return (self.of_pair(byte, text[at + 1]), 2);
        }
        self.read_rare(text, at)
    }

    /// Like [`read`](Self::read), for a loop whose tables are not constants. There the code for other
    /// characters would take the registers that ASCII needs.
    #[inline(always)]
    pub fn read_mostly_ascii(&self, text: &[u8], at: usize) -> (u32, usize) {
        match text[at] {
            byte @ ..0x80 => (self.of_byte(byte), 1),
            _ => self.read_apart(text, at),
        }
    }

    #[cold]
    #[inline(never)]
    fn read_apart(&self, text: &[u8], at: usize) -> (u32, usize) {
        self.read(text, at)
    }

    /// The class of a valid character of two bytes.
    #[inline(always)]
    const fn of_pair(&self, lead: u8, last: u8) -> u32 {
        match &self.shared {
            Some(shared) if shared.has_two_bytes || self.block_of(lead) == SHARED => {
                shared.of_two(lead, last)
            }
            _ => self.descend(self.block_of(lead), last),
        }
    }

    #[inline(always)]
    const fn block_of(&self, lead: u8) -> u32 {
        self.leads.at(lead as usize - 0xC0)
    }

    /// Like `descend`, but an entry that is no block stays as it is.
    #[inline(always)]
    const fn follow(&self, entry: u32, byte: u8) -> u32 {
        if entry < SHARED { self.descend(entry, byte) } else { entry }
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
        let (class, length) = match *text.split_at(at).1 {
            [0xE0..0xF0, second @ 0x80..0xC0, last @ 0x80..0xC0, ..] => {
                match (self.follow(self.block_of(lead), second), &self.shared) {
                    (leaf @ ..SHARED, _) => (Some(self.descend(leaf, last)), 3),
                    (SHARED, Some(shared)) => (shared.of_three([lead, second, last]), 3),
                    _ => return None,
                }
            }
            [0xC2..0xE0, last @ 0x80..0xC0, ..] => (Some(self.of_pair(lead, last)), 2),
            [0xF0..0xF5, second @ 0x80..0xC0, third @ 0x80..0xC0, last @ 0x80..0xC0, ..] => {
                (self.of_four([lead, second, third, last]), 4)
            }
            _ => return None,
        };
        match class {
            Some(class) => Some((class, length)),
            None => None,
        }
    }

    #[inline(never)]
    const fn of_four(&self, bytes @ [lead, second, third, last]: [u8; 4]) -> Option<u32> {
        match (self.follow(self.follow(self.block_of(lead), second), third), &self.shared) {
            (leaf @ ..SHARED, _) => Some(self.descend(leaf, last)),
            (SHARED, Some(shared)) => shared.of_four(bytes),
            _ => None,
        }
    }

    /// The class and the length of the symbol that ends at `end`.
    #[inline(always)]
    pub fn read_back(&self, text: &[u8], end: usize) -> (u32, usize) {
        match text[end - 1] {
            byte @ ..0x80 => (self.of_byte(byte), 1),
            _ => self.read_back_apart(text, end),
        }
    }

    #[inline(never)]
    fn read_back_apart(&self, text: &[u8], end: usize) -> (u32, usize) {
        if self.reading != Reading::Chars || !is_continuation(text[end - 1]) {
            return self
                .read(if self.reading == Reading::Chars { &text[..end] } else { text }, end - 1);
        }
        if let [.., lead @ 0xC2..0xE0, last] = text[..end] {
            return (self.of_pair(lead, last), 2);
        }
        let start = lead_of(text, end - 1);
        match self.read(text, start) {
            (class, length) if start + length == end => (class, length),
            _ => (self.invalid, 1),
        }
    }

    /// Runs of symbols that have one class, as first symbol, last symbol and class.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        self.cut(self.shared.filter(|_| self.reading == Reading::Chars))
    }

    /// Those of them whose class `is_wanted`.
    pub fn intervals_of(
        &self,
        is_wanted: &dyn Fn(u32) -> bool,
    ) -> impl Iterator<Item = (u32, u32)> {
        // The thousands of runs of atoms matter only if some atom does.
        let shared = self.shared.filter(|shared| {
            self.reading == Reading::Chars
                && (FIRST_CODE..=u8::MAX).any(|code| is_wanted(shared.of_code(code)))
        });
        self.cut(shared).filter(|run| is_wanted(run.2)).map(|run| (run.0, run.1))
    }

    /// The runs between `bounds`, cut where those of the atoms of `shared` start.
    fn cut(&self, shared: Option<SharedClasses<'_>>) -> impl Iterator<Item = (u32, u32, u32)> {
        let runs = shared.map_or(U32s(&[]), |shared| shared.atoms.runs);
        let (mut bound, mut run, mut next) = (1, 0, 0);
        core::iter::from_fn(move || {
            while bound < self.bounds.len() {
                let (first, own) = (next, self.bounds.at(bound));
                let theirs = if run < runs.len() { runs.at(run) >> 8 } else { u32::MAX };
                next = own.min(theirs);
                bound += usize::from(own == next);
                run += usize::from(theirs == next);
                let class = match (self.reading, char::from_u32(first)) {
                    (Reading::Chars, Some(symbol)) => {
                        self.read(symbol.encode_utf8(&mut [0; 4]).as_bytes(), 0).0
                    }
                    _ if first > 0xFF => continue,
                    _ => self.of_byte(first as u8),
                };
                return Some((first, next - 1, class));
            }
            None
        })
    }
}
