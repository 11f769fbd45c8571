//! The perfect hash table of a lexer's keywords: `Keywords`.

use automata_tables::blob::U16s;
use automata_tables::lexer::{KEY, Keywords};

use super::runs::CASE;
use crate::model::lexer::Action;

/// How many hash multipliers are tried before the table is doubled.
const TRIES: usize = 300;
const MAX_SLOTS: usize = 1 << 16;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Keyword {
    /// Its bytes, as a little-endian number.
    pub(super) key: u128,
    pub(super) action: Action,
}

#[derive(Default)]
pub(super) struct KeywordTable {
    longest: usize,
    ignores_case: bool,
    factor: u64,
    slots: Vec<[u8; 2]>,
    records: Vec<[u8; KEY + 2]>,
}

impl KeywordTable {
    /// A table in which no two of `keywords` share a slot, if one is found.
    pub(super) fn new(keywords: &[Keyword], ignores_case: bool) -> Option<Self> {
        let longest = keywords.iter().map(|it| KEY - it.key.leading_zeros() as usize / 8).max();
        let Some(longest) = longest else { return Some(Self::default()) };
        let record = |keyword: &Keyword| {
            let mut record = [0; KEY + 2];
            record[..KEY].copy_from_slice(&keyword.key.to_le_bytes());
            record[KEY..].copy_from_slice(&(keyword.action as u16).to_le_bytes());
            record
        };
        // In a smaller table, it would take thousands of tries to find a multiplier with no collision.
        let mut size = (keywords.len().pow(2) / 16).max(2 * keywords.len()).next_power_of_two();
        let mut factor: u64 = 1;
        while size <= MAX_SLOTS {
            let mut taken_in = vec![usize::MAX; size];
            // A free slot may point at any keyword: a word that hashes there fails the comparison.
            let mut slots = vec![[0; 2]; size];
            for round in 0..TRIES {
                factor =
                    factor.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x9E37_79B9_7F4A_7C16);
                let place = |(index, keyword): (usize, &Keyword)| {
                    let slot = Keywords::slot(
                        factor,
                        size,
                        [keyword.key as u64, (keyword.key >> 64) as u64],
                    );
                    slots[slot] = (index as u16).to_le_bytes();
                    std::mem::replace(&mut taken_in[slot], round) != round
                };
                if keywords.iter().enumerate().all(place) {
                    let records = keywords.iter().map(record).collect();
                    return Some(Self { longest, ignores_case, factor, slots, records });
                }
            }
            size *= 2;
        }
        None
    }

    pub(super) fn view(&self) -> Keywords<'_> {
        Keywords {
            longest: self.longest,
            fold: u64::from_le_bytes([if self.ignores_case { CASE } else { 0 }; 8]),
            factor: self.factor,
            slots: U16s(&self.slots),
            records: &self.records,
        }
    }
}
