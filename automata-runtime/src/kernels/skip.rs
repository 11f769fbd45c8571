//! Skipping the bytes on which a state loops.

use automata_tables::dfa::SelfLoop;
use automata_tables::utf8::Haystack;

use super::simd::{Simd, dispatch, part};

/// The first position from `at` on whose byte leaves the loop, or the length.
#[inline]
pub(crate) fn skip(exits: &SelfLoop, text: Haystack<'_>, at: usize) -> usize {
    let halves = [part(exits, 0), part(exits, if text.is_utf8 { 32 } else { 16 })];
    match text.bytes.get(at..) {
        Some(rest @ [first, ..]) if !contains(halves, *first) => {
            at + span(halves, part(exits, 48), rest)
        }
        _ => at,
    }
}

/// Like [`skip`], for the short stretches of a match attempt. It may leave the last few bytes of a text.
#[inline(always)]
pub(crate) fn skip_in_attempt(exits: &SelfLoop, text: Haystack<'_>, at: usize) -> usize {
    let Haystack { bytes, is_utf8 } = text;
    if bytes.len() < 16 {
        return at;
    }
    dispatch! {
        simd => skip_near(simd, exits, Haystack { bytes, is_utf8 }, at),
        _ => skip_far(exits, bytes, is_utf8, at),
    }
}

#[inline(never)]
fn skip_far(exits: &SelfLoop, bytes: &[u8], is_utf8: bool, at: usize) -> usize {
    skip(exits, Haystack { bytes, is_utf8 }, at)
}

#[inline(always)]
fn skip_near<S: Simd>(simd: S, exits: &SelfLoop, text: Haystack<'_>, mut at: usize) -> usize {
    let (bytes, halves) =
        (text.bytes, [part(exits, 0), part(exits, if text.is_utf8 { 32 } else { 16 })]);
    let Some(last) = bytes.len().checked_sub(16) else { return at };
    for _ in 0..4 {
        // Near the end of the text, the loads start early and their first bits are shifted out.
        let (first, second) = (at.min(last), (at + 16).min(last));
        let bits = u64::from(simd.member_bits(halves, [part(bytes, first), part(bytes, second)]));
        let found = (bits & 0xFFFF | (bits >> 16 | 1 << 16) << (second - first)) >> (at - first);
        let length = found.trailing_zeros() as usize;
        at += length;
        if length < 32 {
            return at;
        }
    }
    skip_far(exits, bytes, text.is_utf8, at)
}

#[inline(always)]
fn contains(halves: [&[u8; 16]; 2], byte: u8) -> bool {
    halves[usize::from(byte >> 7)][usize::from(byte & 15)] >> (byte >> 4 & 7) & 1 == 1
}

fn span(halves: [&[u8; 16]; 2], list: &[u8; 16], text: &[u8]) -> usize {
    if halves == [&[0; 16]; 2] {
        return text.len();
    }
    let list = Some(list).filter(|list| list[0] != u8::MAX && *halves[1] == [0; 16]);
    dispatch! {
        simd => vector_span(simd, halves, list, text),
        _ => scalar_span(halves, list, text),
    }
}

fn scalar_span(halves: [&[u8; 16]; 2], list: Option<&[u8; 16]>, text: &[u8]) -> usize {
    let plainly = |text: &[u8]| text.iter().position(|&byte| contains(halves, byte));
    let mut at = text.len().min(32);
    if let Some(offset) = plainly(&text[..at]) {
        return offset;
    }
    // Compilers turn comparisons with a few bytes into vector code for any processor.
    let mut exits = list.into_iter().flatten().copied().filter(u8::is_ascii);
    if let Some(first) = exits.next()
        && let [b, c, d] = [(); 3].map(|()| exits.next().unwrap_or(first))
        && exits.next().is_none()
    {
        let leaves = |any, &byte: &u8| {
            any | u8::from((byte == first) | (byte == b) | (byte == c) | (byte == d))
        };
        let blocks = text[at..].as_chunks::<32>().0.iter();
        at += 32 * blocks.take_while(|block| block.iter().fold(0, leaves) == 0).count();
    }
    plainly(&text[at..]).map_or(text.len(), |offset| at + offset)
}

#[inline(always)]
fn vector_span<S: Simd>(
    simd: S,
    halves: [&[u8; 16]; 2],
    list: Option<&[u8; 16]>,
    text: &[u8],
) -> usize {
    let mut at = 0;
    // A list takes a third of the instructions, and keeps up with the cache.
    if let Some(list) = list {
        while let Some(stretch) = text[at..].first_chunk::<128>() {
            let first = simd.listed(list, simd.load(part(stretch, 0)));
            let second = simd.listed(list, simd.load(part(stretch, 64)));
            if simd.nonzero(simd.or(first, second)) != 0 {
                let exits =
                    u128::from(simd.nonzero(second)) << 64 | u128::from(simd.nonzero(first));
                return at + exits.trailing_zeros() as usize;
            }
            at += 128;
            if at > FAR {
                // From here on, each load keeps within one cache line.
                at -= stretch.as_ptr().addr() % 64;
                at += 256 * far_span(simd, list, text[at..].as_chunks().0);
            }
        }
    }
    while let Some(block) = text[at..].first_chunk() {
        let exits = simd.nonzero(simd.members(halves, simd.load(block)));
        if exits != 0 {
            return at + exits.trailing_zeros() as usize;
        }
        at += 64;
    }
    let exits = simd.nonzero(simd.members(halves, simd.load_partial(&text[at..])));
    text.len().min(at + exits.trailing_zeros() as usize)
}

/// A skip that has come this far is likely to go further.
const FAR: usize = 1024;

/// How many of `stretches` have no byte of `list`.
#[inline(always)]
fn far_span<S: Simd>(simd: S, list: &[u8; 16], stretches: &[[u8; 256]]) -> usize {
    let mut listed = list.iter().copied().filter(u8::is_ascii);
    match (listed.next(), listed.next()) {
        // Narrow shuffles are slower than the cache, and one byte needs none.
        (Some(exit), None) if !S::IS_WIDE => unmarked(
            simd,
            stretches,
            #[inline(always)]
            |marks, bytes| simd.select(bytes, exit, simd.load(&[u8::MAX; 64]), marks),
        ),
        _ => unmarked(
            simd,
            stretches,
            #[inline(always)]
            |marks, bytes| simd.or(marks, simd.listed(list, bytes)),
        ),
    }
}

/// How many of `stretches` come before the first in which `mark` adds a mark.
#[inline(always)]
fn unmarked<S: Simd>(
    simd: S,
    stretches: &[[u8; 256]],
    mark: impl Fn(S::Vector, S::Vector) -> S::Vector,
) -> usize {
    for (index, stretch) in stretches.iter().enumerate() {
        let mut marks = simd.load(&[0; 64]);
        for block in stretch.as_chunks().0 {
            marks = mark(marks, simd.load(block));
        }
        if simd.nonzero(marks) != 0 {
            return index;
        }
    }
    stretches.len()
}
