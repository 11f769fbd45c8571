//! Languages in which each position has its own set of symbols: `Template`.

use automata_tables::whole::SHORT;

use crate::plan::backend::dense::Table;
use crate::plan::prefilter::byte_set::ByteSet;

/// The sets of a `Template`, if all strings of one length lead to states with the same moves. `bytes` are the bytes to
/// consider, with their columns.
pub(super) fn template(table: &Table, bytes: &[(u8, usize)]) -> Option<Vec<u8>> {
    let mut record = vec![0; 256 + 2 * SHORT];
    let mut sets: Vec<ByteSet> = Vec::new();
    // For each state met: the bits of its two sets, and the state after it.
    let mut known: Vec<(usize, [u8; 2], usize)> = Vec::new();
    let mut state = table.start;
    for position in 0..SHORT {
        if known.iter().all(|step| step.0 != state) {
            let (held, next) = step(table, state, bytes)?;
            let mut bits = [0; 2];
            for (bit, set) in bits.iter_mut().zip(held).filter(|pair| pair.1 != ByteSet::EMPTY) {
                sets.extend((!sets.contains(&set)).then_some(set));
                *bit = 1u8.checked_shl(sets.iter().position(|other| *other == set)? as u32)?;
                set.iter().for_each(|byte| record[usize::from(byte)] |= *bit);
            }
            known.push((state, bits, next));
        }
        let &(_, bits, next) = known.iter().find(|step| step.0 == state)?;
        (record[256 + position], record[256 + SHORT + position], state) = (bits[0], bits[1], next);
    }
    Some(record)
}

/// The bytes on which `state` stays alive, those on which it then accepts, and one of its successors.
fn step(table: &Table, state: usize, bytes: &[(u8, usize)]) -> Option<([ByteSet; 2], usize)> {
    let (mut held, mut first) = ([ByteSet::EMPTY; 2], 0);
    for &(byte, column) in bytes {
        let next = table.next(state, column);
        if next == 0 {
            continue;
        }
        if first != 0
            && first != next
            && (0..table.stay()).any(|column| table.next(first, column) != table.next(next, column))
        {
            return None;
        }
        first = next;
        held[0].insert(byte);
        if table.is_accepting(next) {
            held[1].insert(byte);
        }
    }
    Some((held, first))
}
