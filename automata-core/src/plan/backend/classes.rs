//! Builds `Classes`, which maps each symbol of a text (a byte or a character) to its equivalence class.

use automata_tables::blob::{U16s, U32s};
use automata_tables::classes::{self as table, Reading, SHARED};
use automata_tables::unicode::SharedClasses;
use automata_tables::write::{le16, le32};

use super::unicode::Fit;
use crate::algorithms::marks::{MARKED_SYMBOLS, OTHER, WORD};
use crate::algorithms::utf8::Utf8Trie;
use crate::model::{Alphabet, ClassId, EDGE, INVALID, SymbolSet, Unit};
use crate::plan::prefilter::byte_set::ByteSet;
use crate::plan::{PlanError, policy};

/// An alphabet, and how it is read from bytes.
pub(crate) struct Classes {
    pub(crate) alphabet: Alphabet,
    pub(crate) reading: Reading,
    /// The class of each byte that is a symbol by itself.
    pub(crate) of_byte: Vec<ClassId>,
    /// The shared Unicode table that classifies characters above ASCII, if one is used.
    pub(crate) fit: Option<Fit>,
}

impl Classes {
    /// Avoids decoding if all characters above ASCII share the class of invalid bytes, and so never match.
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
        let fit = if reading == Reading::Chars { Fit::best(alphabet) } else { None };
        Ok(Self { alphabet: alphabet.clone(), reading, of_byte: of_byte.collect(), fit })
    }

    /// The bytes that are symbols whatever surrounds them.
    pub(crate) fn single_bytes(&self) -> std::ops::RangeInclusive<u8> {
        0..=if self.reading == Reading::Bytes { 0xFF } else { 0x7F }
    }

    /// For each class, those of `bytes` that are in it.
    pub(crate) fn bytes_of_classes(&self, bytes: std::ops::RangeInclusive<u8>) -> Vec<ByteSet> {
        let mut sets = vec![ByteSet::EMPTY; self.alphabet.class_count()];
        bytes.for_each(|byte| sets[self.of_byte[usize::from(byte)].index()].insert(byte));
        sets
    }

    /// The classes that hold a character above ASCII.
    pub(crate) fn above_ascii(&self) -> Vec<ClassId> {
        self.alphabet.classes_in(&SymbolSet::chars('\u{80}', char::MAX))
    }

    /// The narrowing code of each character below U+0800, given the `codes` of the classes. Empty if those are.
    pub(crate) fn two_byte_codes(&self, codes: &[u8]) -> Vec<u8> {
        let mut two_bytes = Vec::new();
        for (_, last, class) in self.alphabet.intervals().filter(|_| !codes.is_empty()) {
            two_bytes.resize(last.min(0x7FF) as usize + 1, codes[class.index()]);
        }
        two_bytes
    }

    pub(crate) fn to_blob(&self) -> Vec<u8> {
        let alphabet = &self.alphabet;
        let (trie, fit, marked) = match self.reading {
            Reading::Chars => (Some(trie(alphabet, &self.fit)), self.fit.clone(), Vec::new()),
            Reading::Marked => {
                let (trie, fit) = marks();
                (Some(trie), fit, (0..MARKED_SYMBOLS).map(|s| alphabet.class_of(s).0).collect())
            }
            Reading::Bytes | Reading::Spelled => (None, None, Vec::new()),
        };
        // Surrogates get an interval of their own, which the reader passes over.
        let ends: &[u32] =
            if self.reading == Reading::Chars { &[0xD800, 0xE000, INVALID] } else { &[0x100] };
        let listed = if self.fit.is_some() { 0x80 } else { ends[ends.len() - 1] };
        let starts = alphabet.starts();
        let mut bounds = starts[..starts.partition_point(|&start| start < listed)].to_vec();
        if let Some(fit) = &self.fit {
            bounds.push(listed);
            bounds.extend(fit.bounds());
        }
        bounds.retain(|start| !(0xD800..0xE000).contains(start));
        bounds.extend(ends);
        bounds.sort();
        bounds.dedup();
        let of_atom = le16(fit.as_ref().map_or(&[], |fit| &fit.of_atom));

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
            shared: fit.as_ref().zip(of_atom.first_chunk()).map(|(fit, of_atom)| {
                SharedClasses::new(fit.number, fit.two_byte_classes().is_some(), of_atom)
            }),
        }
        .to_blob()
    }
}

fn trie(alphabet: &Alphabet, fit: &Option<Fit>) -> Utf8Trie {
    let Some(fit) = fit else { return Utf8Trie::new(alphabet, |class| class as u32) };
    let mut trie = Utf8Trie::of_intervals(&fit.intervals(alphabet));
    // East Asian text mixes these lead bytes, so all or none get a block. That keeps the reader's branch predictable.
    let leads = &mut trie.root[0xE3..=0xED];
    if leads.iter().any(|&entry| entry != SHARED) {
        let block = trie.blocks.intern(&[SHARED; 64]) as u32;
        leads.iter_mut().filter(|entry| **entry == SHARED).for_each(|entry| *entry = block);
    }
    trie
}

/// The tables that give each character its mark, which tells a Unicode `\b` over bytes if it is a word character.
fn marks() -> (Utf8Trie, Option<Fit>) {
    // Classes are numbered by their least symbols, so this gives each mark its number.
    const { assert!(WORD == 1 && OTHER == 2) };
    let words = SymbolSet::word_chars().union(&SymbolSet::single(WORD));
    let alphabet = Alphabet::separating(Unit::Char, &[SymbolSet::single(0u32), words]);
    let fit = Fit::best(&alphabet);
    (trie(&alphabet, &fit), fit)
}

/// The `Classes` of a word list's trie, in which each byte is its own class.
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
        shared: None,
    }
    .to_blob()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lower::regex::{to_expr, to_hir};
    use crate::model::options::Options;

    fn classes(pattern: &str) -> Classes {
        let options = Options::default();
        let expr = to_expr(&to_hir(pattern, &options, &mut options.budget()).unwrap(), Unit::Char);
        let nfa = crate::algorithms::thompson(&expr, Unit::Char, &mut options.budget()).unwrap();
        Classes::new(&nfa.alphabet(), Reading::Chars).unwrap()
    }

    #[test]
    fn shared_tables_give_every_character_its_class() {
        for (pattern, number) in [
            (r"(?i)ask\d\s.", 1),
            (r"\d[\u0080\u07FF-\u0800\uD7FF\uE000\uFFFF\u{10000}\u{10FFFF}]", 1),
            (r"\w\p{Lu}\p{P}\p{XID_Start}", 2),
            (r"(?i)\wсыр猫🦀[\u4E00-\u9FA5]\p{Greek}", 2),
            (r"[\w--\p{Age=15.1}]\w", 2),
        ] {
            let classes = classes(pattern);
            let blob = classes.to_blob();
            let table = table::Classes::load(&blob);
            assert_eq!(table.shared.map(|shared| shared.number), Some(number), "{pattern}");
            let mut symbols = '\0'..=char::MAX;
            for (first, last, class) in table.intervals() {
                let (end, wanted) = classes.alphabet.run_from(first);
                assert!(class == wanted.0 && last <= end, "{pattern} at {first:X}");
                for number in first..=last {
                    let (symbol, buffer) = (symbols.next().unwrap(), &mut [0; 4]);
                    let text = symbol.encode_utf8(buffer).as_bytes();
                    assert!(symbol as u32 == number && table.read(text, 0) == (class, text.len()));
                }
            }
            assert_eq!(symbols.next(), None);
            for wanted in 0..classes.alphabet.class_count() as u32 {
                let listed = SymbolSet::from_ranges(table.intervals_of(&|class| class == wanted));
                assert_eq!(listed, classes.alphabet.sets()[wanted as usize]);
            }
        }
    }

    #[test]
    fn shared_tables_refuse_what_is_not_utf8() {
        const EDGES: [u8; 8] = [0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0];
        for pattern in [r"\d", r"\w", r"\w[é\u0800\uD7FF\u{10000}\u{10FFFF}]"] {
            let blob = classes(pattern).to_blob();
            let table = table::Classes::load(&blob);
            for (lead, rest) in (0x80..=0xFF).flat_map(|lead| (0..512).map(move |n| (lead, n))) {
                let bytes = [lead, EDGES[rest % 8], EDGES[rest / 8 % 8], EDGES[rest / 64]];
                for text in (1..=4).map(|length| &bytes[..length]) {
                    let valid = text.utf8_chunks().next().unwrap().valid().chars().next();
                    assert_eq!(table.read(text, 0).1, valid.map_or(1, char::len_utf8), "{text:X?}");
                }
            }
        }
    }

    #[test]
    fn common_classes_need_little_of_their_own() {
        for pattern in [r"\w+", r"\d\s", r"(?i)\p{L}\p{N}k", r"\wé—", r"[^a]"] {
            let size = classes(pattern).to_blob().len();
            assert!(size < 2_000, "{pattern} takes {size} bytes");
        }
    }
}
