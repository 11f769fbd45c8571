//! The table from bytes to classes: `Classes`.

use automata_tables::blob::{U16s, U32s};
use automata_tables::classes::{self as table, Narrowing, Reading};
use automata_tables::write::{le16, le32};

use crate::algorithms::marks::{MARKED_SYMBOLS, mark_trie};
use crate::algorithms::utf8::Utf8Trie;
use crate::model::{Alphabet, ClassId, EDGE, INVALID, SymbolSet, Unit};
use crate::plan::{PlanError, policy};

/// An alphabet, and how it is read from bytes.
pub(crate) struct Classes {
    pub(crate) alphabet: Alphabet,
    pub(crate) reading: Reading,
    /// The class of each byte that is a symbol by itself.
    pub(crate) of_byte: Vec<ClassId>,
}

impl Classes {
    /// Reads bytes if no character above ASCII can be told from an invalid byte, so none is matched.
    pub(crate) fn plain_reading(alphabet: &Alphabet) -> Reading {
        let beyond_ascii = SymbolSet::range(0x80, INVALID);
        if alphabet.unit() == Unit::Byte || alphabet.classes_in(&beyond_ascii).len() == 1 {
            Reading::Bytes
        } else {
            Reading::Chars
        }
    }

    pub(crate) fn new(alphabet: &Alphabet, reading: Reading) -> Result<Self, PlanError> {
        let help = "use `words!` for a list of words, or split the definition";
        PlanError::check(alphabet.class_count(), policy::MAX_CLASSES, "classes of symbols", help)?;
        let is_symbol = |byte| byte < 0x80 || alphabet.unit() == Unit::Byte;
        let of_byte =
            (0..256).map(|byte| alphabet.class_of(if is_symbol(byte) { byte } else { INVALID }));
        Ok(Self { alphabet: alphabet.clone(), reading, of_byte: of_byte.collect() })
    }

    /// The bytes that are symbols whatever surrounds them.
    pub(crate) fn single_bytes(&self) -> std::ops::RangeInclusive<u8> {
        0..=if self.reading == Reading::Bytes { 0xFF } else { 0x7F }
    }

    /// The classes that hold a character above ASCII.
    pub(crate) fn above_ascii(&self) -> Vec<ClassId> {
        self.alphabet.classes_in(&SymbolSet::chars('\u{80}', char::MAX))
    }

    /// For `Narrowing`: the code of each character below U+0800, if the classes have codes.
    pub(crate) fn two_byte_codes(&self, codes: &[u8]) -> Vec<u8> {
        let mut two_bytes = Vec::new();
        for (_, last, class) in self.alphabet.intervals().filter(|_| !codes.is_empty()) {
            two_bytes.resize(last.min(0x7FF) as usize + 1, codes[class.index()]);
        }
        two_bytes
    }

    pub(crate) fn to_blob(&self) -> Vec<u8> {
        let alphabet = &self.alphabet;
        let (trie, marked) = match self.reading {
            Reading::Chars => (Some(Utf8Trie::new(alphabet, |class| class as u32)), Vec::new()),
            Reading::Marked => {
                (Some(mark_trie()), (0..MARKED_SYMBOLS).map(|s| alphabet.class_of(s).0).collect())
            }
            Reading::Bytes | Reading::Spelled => (None, Vec::new()),
        };
        // Surrogates get an interval of their own, which the reader passes over.
        let ends: &[u32] =
            if self.reading == Reading::Chars { &[0xD800, 0xE000, INVALID] } else { &[0x100] };
        let starts = alphabet.intervals().map(|interval| interval.0);
        let mut bounds: Vec<u32> = starts.filter(|start| Some(start) < ends.last()).collect();
        bounds.retain(|start| !(0xD800..0xE000).contains(start));
        bounds.extend(ends);
        bounds.sort();
        bounds.dedup();

        table::Classes {
            reading: self.reading,
            is_text: alphabet.unit() == Unit::Char,
            invalid: alphabet.class_of(INVALID).0,
            edge: alphabet.class_of(EDGE).0,
            direct: &std::array::from_fn(|byte| (self.of_byte[byte].0 as u16).to_le_bytes()),
            leads: U16s(&le16(trie.as_ref().map_or(&[], |trie| &trie.root[0xC0..]))),
            blocks: U16s(&le16(trie.as_ref().map_or(&[], |trie| trie.blocks.concatenated()))),
            marked: U16s(&le16(&marked)),
            bounds: U32s(&le32(&bounds)),
        }
        .to_blob()
    }
}

/// The table for these `codes`, unless there are none.
pub(crate) fn narrowing<'a>(
    codes: &'a [u8],
    two_bytes: &'a [u8],
    is_uniform: bool,
) -> Option<Narrowing<'a>> {
    Some(Narrowing { codes, two_bytes: two_bytes.first_chunk()?, is_uniform })
}

/// The classes of a trie over bytes, in which every byte is its own.
pub(crate) fn identity(unit: Unit) -> Vec<u8> {
    let is_text = unit == Unit::Char;
    let reading = if is_text { Reading::Spelled } else { Reading::Bytes };
    let (direct, none) = (&std::array::from_fn(|byte| [byte as u8, 0]), U16s::default());
    let bounds = U32s(&le32(&Vec::from_iter(0..=256)));
    table::Classes {
        reading,
        is_text,
        invalid: 0,
        edge: 0,
        direct,
        leads: none,
        blocks: none,
        marked: none,
        bounds,
    }
    .to_blob()
}
