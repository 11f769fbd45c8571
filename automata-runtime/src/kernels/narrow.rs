//! Rewriting UTF-8 so that byte kernels can run an automaton over characters.
//!
//! The lead byte of each character becomes a code for its class, from 0xC0 up. ASCII and
//! continuation bytes stay, and the latter change no state. So offsets stay as well.

use automata_tables::classes::{Classes, Narrowing};
use automata_tables::utf8::is_continuation;

use super::simd::{Simd, WideSimd, dispatch, part};

/// Rewrites a prefix of `text` into `out`, and returns its length. It stops short of invalid
/// UTF-8, and may stop inside a valid character.
pub(crate) fn narrow(
    table: &Narrowing<'_>,
    classes: &Classes<'_>,
    text: &[u8],
    out: &mut [u8],
) -> usize {
    dispatch! {
        simd => vector_narrow(table, simd, classes, text, out),
        _ => scalar_narrow(table, classes, text, out),
    }
}

fn scalar_narrow(
    table: &Narrowing<'_>,
    classes: &Classes<'_>,
    text: &[u8],
    out: &mut [u8],
) -> usize {
    let length = text.len().min(out.len());
    out[..length].copy_from_slice(&text[..length]);
    let mut at = 0;
    while at < length {
        if text[at].is_ascii() {
            at += 1;
            continue;
        }
        let (class, width) = classes.read(text, at);
        if width == 1 {
            return at;
        }
        out[at] = table.codes[class as usize];
        at += width;
    }
    length
}

/// The code of each character at the byte after its lead, unless one of `leads` does not start
/// a character of two bytes. `bytes` is the vector of `text`.
#[inline(always)]
pub(super) fn codes_after<S: WideSimd>(
    table: &Narrowing<'_>,
    simd: S,
    text: &[u8],
    bytes: S::Vector,
    mut leads: u64,
) -> Option<S::Vector> {
    let odd = simd.nonzero(simd.and(bytes, simd.load(&[1; 64]))) << 1;
    let (even_leads, mut codes) = (simd.and(bytes, simd.load(&[!1; 64])), bytes);
    loop {
        let lead =
            *text.get(leads.trailing_zeros() as usize).filter(|lead| matches!(lead, 0xC2..0xE0))?
                & !1;
        let both = part::<128>(table.two_bytes.codes, 64 * usize::from(lead & 31));
        let found = simd.blend(
            odd,
            simd.lookup64(part(both, 64), bytes),
            simd.lookup64(part(both, 0), bytes),
        );
        let these = simd.equal(even_leads, lead);
        (codes, leads) = (simd.blend(these << 1, found, codes), leads & !these);
        if leads == 0 {
            return Some(codes);
        }
    }
}

/// Narrows the characters of two bytes that start at the bits of `leads`. The vectors are `text`
/// from its first byte on and from its second.
#[inline(always)]
fn narrow_short<S: Simd>(
    table: &Narrowing<'_>,
    simd: S,
    text: &[u8],
    mut leads: u64,
    [bytes, following]: [S::Vector; 2],
) -> S::Vector {
    let mut narrowed = bytes;
    // Most scripts have two lead bytes, and they are neighbours.
    while leads != 0 {
        let found = text[leads.trailing_zeros() as usize];
        for lead in [found & !1, found | 1] {
            let codes =
                simd.lookup64(part(table.two_bytes.codes, 64 * usize::from(lead & 31)), following);
            narrowed = simd.select(bytes, lead, codes, narrowed);
            leads &= !simd.equal(bytes, lead);
        }
    }
    narrowed
}

#[inline(always)]
fn vector_narrow<S: Simd>(
    table: &Narrowing<'_>,
    simd: S,
    classes: &Classes<'_>,
    text: &[u8],
    out: &mut [u8],
) -> usize {
    let (mut at, mut carried) = (0, 0);
    for out in out.as_chunks_mut::<64>().0 {
        let Some(window) = text[at..].first_chunk::<65>() else { break };
        let (bytes, following) = (simd.load(part(window, 0)), simd.load(part(window, 1)));
        let (leads, long) = (simd.at_least(bytes, 0xC0), simd.at_least(bytes, 0xE0));
        let short = simd.at_least(bytes, 0xC2) & !long;

        *out = simd.store(narrow_short(table, simd, window, short, [bytes, following]));

        let mut expected = u128::from(short) << 1 | carried;
        let mut left = long;
        while left != 0 {
            let offset = left.trailing_zeros() as usize;
            let Some((class, width)) = classes.decode(text, at + offset) else { return at };
            out[offset] = table.codes[class as usize];
            expected |= ((1 << width) - 2) << offset;
            left &= left - 1;
        }
        let is_cut = short >> 63 == 1 && window[64] & 0xC0 != 0x80;
        if expected as u64 != simd.above_ascii(bytes) & !leads || leads != short | long || is_cut {
            break;
        }
        (at, carried) = (at + 64, expected >> 64);
    }
    at
}

/// Drops the continuation bytes of narrowed `symbols`, if the processor does that quickly and they
/// are whole vectors. Returns how many symbols are left.
pub(crate) fn squeeze(symbols: &mut [u8]) -> Option<usize> {
    if !symbols.len().is_multiple_of(64) {
        return None;
    }
    dispatch! {
        wide simd => {
            let mut kept = 0;
            for at in (0..symbols.len()).step_by(64) {
                let bytes = simd.load(part(symbols, at));
                let starts = !simd.above_ascii(bytes) | simd.at_least(bytes, 0xC0);
                symbols[kept..kept + 64].copy_from_slice(&simd.store(simd.compress(bytes, starts)));
                kept += starts.count_ones() as usize;
            }
            Some(kept)
        },
        _ => None,
    }
}

/// Where the character after the first `count` of valid `text` starts.
pub(crate) fn after_chars(text: &[u8], mut count: usize) -> usize {
    let mut at = 0;
    for block in text.as_chunks::<64>().0 {
        let starts =
            block.iter().fold(0u8, |starts, &byte| starts + u8::from(!is_continuation(byte)));
        let Some(left) = count.checked_sub(starts.into()) else { break };
        (at, count) = (at + 64, left);
    }
    (at..text.len()).filter(|&at| !is_continuation(text[at])).nth(count).unwrap_or(text.len())
}
