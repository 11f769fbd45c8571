//! Finds the rows of a column that may hold a match, by one pass of a prefilter over all their bytes.
//!
//! Row `n` is `values[bounds[n]..bounds[n + 1]]`. A candidate may reach into the next row, or lack what an assertion
//! asks of the ends of its own, so its row is then searched by itself.

use automata_tables::prefilter::{PROBE, SINGLE, Teddy};
use automata_tables::utf8::Haystack;
use automata_tables::words::WordTables;

use super::finder::Finder;
use super::words::Words;
use super::words::comb::Comb;
use crate::kernels::teddy::{Candidates, next_candidate};

/// A bit for each row with a candidate. `next` gives the first candidate in a text from some position on.
#[inline(always)]
fn rows_of(
    values: &[u8],
    bounds: &[usize],
    mut next: impl FnMut(&[u8], usize) -> Option<usize>,
) -> u64 {
    let (text, mut rows, mut row) = (&values[..bounds[bounds.len() - 1]], 0, 0);
    while let Some(candidate) = next(text, bounds[row]) {
        row += bounds[row + 1..].iter().take_while(|&&end| end <= candidate).count();
        rows |= 1 << row;
        row += 1;
    }
    rows
}

/// The prefilter points so many bytes `behind` a position that lies in a match.
#[inline]
pub(crate) fn by_teddy(teddy: &Teddy<'_>, behind: usize, values: &[u8], bounds: &[usize]) -> u64 {
    // A zero stands for the end of a text, and any byte may stand beside a row.
    let mut widened;
    let mut teddy = *teddy;
    if teddy.probes.iter().any(|probe| probe[0] != 0) {
        widened = [[0; PROBE]; 8];
        for (widened, probe) in widened.iter_mut().zip(teddy.probes) {
            widened[..SINGLE]
                .iter_mut()
                .zip(probe)
                .for_each(|(buckets, own)| *buckets = own | probe[0]);
        }
        teddy.probes = &widened[..teddy.probes.len()];
    }
    let mut known = Candidates::without_skips();
    rows_of(values, bounds, |text, at| {
        let candidate = match at.checked_sub(behind) {
            Some(at) => next_candidate(&teddy, text, at, &mut known)? + behind,
            None => 0,
        };
        Some(candidate).filter(|&candidate| candidate < text.len())
    })
}

#[inline]
pub(crate) fn by_words<C: Comb>(words: &Words<'_, C>, values: &[u8], bounds: &[usize]) -> u64 {
    let words = Words { comb: words.comb, tables: WordTables { word_chars: None, ..words.tables } };
    let mut cursor = words.cursor();
    rows_of(values, bounds, |text, at| {
        Some(words.find(Haystack::bytes(text), at, &mut cursor, &mut [])?.start)
    })
}
