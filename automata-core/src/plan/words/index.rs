//! The words by number, and their perfect hash table: `WordTexts` and `WordLookup`.

use automata_tables::blob::{U16s, U32s};
use automata_tables::words::index::{self, PerfectHash, WordLookup, WordTexts, mix, scale};
use automata_tables::write::{le16, le32, le64};

use crate::plan::policy;

pub(super) fn texts(words: &[Vec<u8>]) -> Vec<u8> {
    let (mut bounds, mut bytes) = (vec![0], Vec::new());
    for word in words {
        bytes.extend_from_slice(word);
        bounds.push(bytes.len() as u32);
    }
    WordTexts { bounds: U32s(&le32(&bounds)), bytes: &bytes }.to_blob()
}

/// The lookup table for the distinct words with these `numbers`. If no perfect hash is found, the trie is used.
pub(super) fn lookup(words: &[Vec<u8>], numbers: &[u32]) -> Vec<u8> {
    let key =
        |&number: &u32| (&words[number as usize][..], index::slot(&words[number as usize], number));
    let keys: Vec<(&[u8], [u64; 3])> = numbers.iter().map(key).collect();
    let found = policy::hash_table(keys.len()).and_then(|(slots, buckets)| {
        let tries = if buckets == 0 { 20_000 } else { 8 };
        (1..=tries).find_map(|attempt| {
            let seeds = [1, 2].map(|half| {
                mix(2 * attempt + half, 0x9E37_79B9_7F4A_7C15).wrapping_mul(0xD6E8_FEB8_6659_FD93)
            });
            let hashes = keys.iter().map(|&(word, [head, tail, _])| {
                index::hash(word, [head, tail], word.len() > 16, seeds)
            });
            let placement = if buckets == 0 {
                place_directly(hashes, slots)
            } else {
                displace(hashes, slots, buckets)
            };
            Some((seeds, slots, placement?))
        })
    });
    let Some((seeds, slot_count, Placement { slots, displacements })) = found else {
        return WordLookup::plain().to_blob();
    };
    let mut records = vec![[0; 3]; slot_count];
    keys.iter().zip(slots).for_each(|(key, slot)| records[slot] = key.1);
    let longest = keys.iter().map(|key| key.0.len()).max().unwrap_or(0);
    let (displacements, records) = (U16s(&le16(&displacements)), le64(records.as_flattened()));
    let hashed =
        PerfectHash { longest, seeds, displacements, slots: records.as_flattened().as_chunks().0 };
    WordLookup { hashed: Some(hashed) }.to_blob()
}

struct Placement {
    /// The slot of each key.
    slots: Vec<usize>,
    displacements: Vec<u32>,
}

fn place_directly(hashes: impl Iterator<Item = u64>, count: usize) -> Option<Placement> {
    let mut taken = vec![false; count];
    let slots = hashes.map(|hash| scale((hash >> 32) as u32, count));
    let slots = slots.map(|slot| (!std::mem::replace(&mut taken[slot], true)).then_some(slot));
    Some(Placement { slots: slots.collect::<Option<_>>()?, displacements: Vec::new() })
}

/// Hash and displace: each bucket, the fullest first, takes the first displacement that fits.
fn displace(hashes: impl Iterator<Item = u64>, count: usize, buckets: usize) -> Option<Placement> {
    let mut members = vec![Vec::new(); buckets];
    let mut placement = Placement { slots: Vec::new(), displacements: vec![0; buckets] };
    for (key, hash) in hashes.enumerate() {
        members[scale(hash as u32, buckets)].push((key, (hash >> 32) as u32));
        placement.slots.push(0);
    }
    let mut order: Vec<usize> = (0..buckets).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(members[bucket].len()));
    let mut taken = vec![false; count];
    for bucket in order {
        placement.displacements[bucket] = (0..0x1_0000u32).find(|displacement| {
            let placed = members[bucket].iter().take_while(|&&(key, place)| {
                let slot = scale(index::displace(place, *displacement), count);
                placement.slots[key] = slot;
                !std::mem::replace(&mut taken[slot], true)
            });
            let placed = placed.count();
            if placed < members[bucket].len() {
                members[bucket][..placed]
                    .iter()
                    .for_each(|member| taken[placement.slots[member.0]] = false);
            }
            placed == members[bucket].len()
        })?;
    }
    Some(placement)
}
