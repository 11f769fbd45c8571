//! Spaces, words and tokens of one byte, which are most of a text, found with no automaton.
//!
//! A lexer spends its time on mispredicted branches. Here none depends on a word's length or on which token it is.

use core::hint::select_unpredictable;

use automata_tables::lexer::{Byte, KEY, Keywords, Lead, NO_MATCH, Ranges, Shortcuts as Table};

/// For each length, the bits of that many bytes.
const MASKS: [[u64; 2]; KEY + 1] = {
    let (mut masks, mut length) = ([[0; 2]; KEY + 1], 1);
    while length <= KEY {
        let mask = u128::MAX >> (8 * (KEY - length));
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

#[derive(Clone, Copy)]
pub(super) struct Shortcuts<'a> {
    bytes: &'a [[u8; 8]; 256],
    pub(super) spaces: Ranges,
    pub(super) letters: Ranges,
    /// A bit for each run that a quoted token uses. This field and the next three summarize `bytes` as constants, so
    /// that the code for unused shortcuts is optimized away.
    pub(super) quoted_runs: u8,
    pub(super) singles_may_go_on: bool,
    pub(super) words_may_go_on: bool,
    /// The action of all words other than keywords, or `NO_MATCH` if it depends on the first byte.
    word_action: u16,
    keywords: Keywords<'a>,
}

impl<'a> Shortcuts<'a> {
    pub(super) const fn new(table: Table<'a>) -> Self {
        let bytes = &table.bytes.as_chunks().0[0];
        let mut this = Self {
            bytes,
            spaces: Ranges::read(table.spaces),
            letters: Ranges::read(table.letters),
            quoted_runs: 0,
            singles_may_go_on: false,
            words_may_go_on: false,
            word_action: NO_MATCH,
            keywords: table.keywords,
        };
        let (mut index, mut has_words) = (0, false);
        while index < 0x80 {
            let Byte { lead, action, unless, .. } = Byte::read(&bytes[index]);
            match lead {
                Lead::SINGLE => this.singles_may_go_on |= unless != 0,
                Lead::WORD => {
                    this.words_may_go_on |= unless != 0;
                    let is_alike = !has_words || action == this.word_action;
                    (this.word_action, has_words) =
                        (if is_alike { action } else { NO_MATCH }, true);
                }
                Lead::QUOTED.. => this.quoted_runs |= 1 << (lead - Lead::QUOTED),
                _ => {}
            }
            index += 1;
        }
        this
    }

    #[inline(always)]
    pub(super) fn of(&self, byte: u8) -> Byte {
        Byte::read(&self.bytes[usize::from(byte)])
    }

    /// The action of the word `start..end`: that of a keyword, or else `first`, the action of its first byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn word(&self, text: &[u8], start: usize, end: usize, first: u16) -> u16 {
        let usual = if self.word_action == NO_MATCH { first } else { self.word_action };
        let length = end - start;
        let Keywords { longest, fold, factor, slots, records } = self.keywords;
        if longest == 0 || length > KEY {
            return usual;
        }
        let [low, high] = MASKS[length];
        let low = (eight_bytes(text, start) | fold) & low;
        // If all keywords are under eight bytes, the low half alone tells them from longer words.
        let high = if longest < 8 { 0 } else { (eight_bytes(text, start + 8) | fold) & high };
        let record = &records[slots.at(Keywords::slot(factor, slots.len(), [low, high])) as usize];
        let known = u128::from_le_bytes(*record.first_chunk().unwrap());
        let difference =
            low ^ known as u64 | if longest < 8 { 0 } else { high ^ (known >> 64) as u64 };
        select_unpredictable(
            difference == 0,
            u16::from_le_bytes([record[KEY], record[KEY + 1]]),
            usual,
        )
    }
}

/// The bytes from `at` on as a little-endian number. Those past the end may be anything.
#[cfg_attr(not(debug_assertions), inline(always))]
fn eight_bytes(text: &[u8], at: usize) -> u64 {
    let Some(last) = text.len().checked_sub(8) else {
        core::hint::cold_path();
        return text.iter().skip(at).rfold(0, |bytes, &byte| bytes << 8 | u64::from(byte));
    };
    let from = at.min(last);
    u64::from_le_bytes(*text[from..].first_chunk().unwrap()).wrapping_shr(8 * (at - from) as u32)
}
