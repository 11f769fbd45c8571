//! Lists of words.

use super::{Folding, Unit};

/// The most bytes of a word. A comb stores up to four times the length of a prefix in 16 bits,
/// and a scanner keeps several times the longest word on the stack.
pub(crate) const MAX_WORD_BYTES: usize = 16_000;

/// Words, numbered in the order given. An empty word is never found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordList {
    unit: Unit,
    folding: Folding,
    words: Vec<Vec<u8>>,
}

impl WordList {
    /// A list of words over characters.
    pub fn new<W: Into<String>>(words: impl IntoIterator<Item = W>, folding: Folding) -> Self {
        let words = words.into_iter().map(|word| word.into().into_bytes()).collect();
        Self { unit: Unit::Char, folding, words }
    }

    /// A list of words over bytes. If one is not UTF-8, only ASCII letters are folded.
    pub fn of_bytes<W: Into<Vec<u8>>>(
        words: impl IntoIterator<Item = W>,
        folding: Folding,
    ) -> Self {
        let words: Vec<Vec<u8>> = words.into_iter().map(Into::into).collect();
        let mut list = Self { unit: Unit::Byte, folding, words };
        if folding == Folding::Unicode && !list.is_text() {
            list.folding = Folding::Ascii;
        }
        list
    }

    /// Whether the symbols are characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// Which letters count as the same.
    pub fn folding(&self) -> Folding {
        self.folding
    }

    /// The words as given, repeats included.
    pub fn words(&self) -> &[Vec<u8>] {
        &self.words
    }

    /// Whether every word is UTF-8.
    pub(crate) fn is_text(&self) -> bool {
        self.unit == Unit::Char || self.words.iter().all(|word| str::from_utf8(word).is_ok())
    }
}
