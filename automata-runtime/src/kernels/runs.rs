//! Finding the bytes of one of a program's sets, from the front of a text or from its back.

use automata_tables::program::contains;

use super::simd::{Simd, dispatch, part};

/// So many bytes are tested singly first. Most runs end there, before a call would have paid.
const LEAD_IN: usize = 6;

/// How many bytes at the start of `text` are in `set`.
#[inline(always)]
pub(crate) fn run_length(set: &[u8; 32], text: &[u8]) -> usize {
    match plain_run_length(set, &text[..text.len().min(LEAD_IN)]) {
        LEAD_IN => long_run_length(set, text),
        length => length,
    }
}

#[inline(always)]
fn plain_run_length(set: &[u8; 32], text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| contains(set, byte)).count()
}

#[inline(never)]
fn long_run_length(set: &[u8; 32], text: &[u8]) -> usize {
    if text.len() < 16 {
        return plain_run_length(set, text);
    }
    dispatch! {
        simd => vector_run_length(simd, set, text),
        _ => plain_run_length(set, text),
    }
}

/// The last byte of `text` that is in `set`.
#[inline(always)]
pub(crate) fn last_member(set: &[u8; 32], text: &[u8]) -> Option<usize> {
    if text.len() < 16 || text.last().is_some_and(|&last| contains(set, last)) {
        return plain_last_member(set, text);
    }
    dispatch! {
        simd => vector_last_member(simd, set, text),
        _ => plain_last_member(set, text),
    }
}

#[inline(always)]
fn plain_last_member(set: &[u8; 32], text: &[u8]) -> Option<usize> {
    text.iter().rposition(|&byte| contains(set, byte))
}

/// A bit for each member among the 16 to 32 bytes of `window`.
#[inline(always)]
fn members<S: Simd>(simd: S, set: &[u8; 32], window: &[u8]) -> u32 {
    let second = window.len() - 16;
    let bits =
        simd.member_bits([part(set, 0), part(set, 16)], [part(window, 0), part(window, second)]);
    bits & 0xFFFF | bits >> 16 << second
}

#[inline(always)]
fn vector_run_length<S: Simd>(simd: S, set: &[u8; 32], text: &[u8]) -> usize {
    let mut at = 0;
    loop {
        let length =
            members(simd, set, &text[at..text.len().min(at + 32)]).trailing_ones() as usize;
        if length < 32 || at + 32 == text.len() {
            return at + length;
        }
        at = (at + 32).min(text.len() - 16);
    }
}

#[inline(always)]
fn vector_last_member<S: Simd>(simd: S, set: &[u8; 32], text: &[u8]) -> Option<usize> {
    let mut end = text.len();
    loop {
        let start = end.saturating_sub(32);
        match members(simd, set, &text[start..end]).checked_ilog2() {
            None if start > 0 => end = start.max(16),
            last => return Some(start + last? as usize),
        }
    }
}

#[cfg(test)]
mod tests {
    use automata_tables::program::place_in_set;

    use super::*;

    #[test]
    fn vectors_find_what_single_bytes_do() {
        for (byte, length) in
            (0..=u8::MAX).flat_map(|byte| (1..100).map(move |length| (byte, length)))
        {
            let ((index, bit), mut set) = (place_in_set(byte), [0; 32]);
            set[index] = 1 << bit;
            let mut text = [byte ^ 1 << (length % 8); 100];
            text[usize::from(byte) % 100] = byte;
            let (text, others) = (&text[..length], &set.map(|bits| !bits));
            assert_eq!(run_length(others, text), plain_run_length(others, text));
            assert_eq!(last_member(&set, text), plain_last_member(&set, text));
        }
    }
}
