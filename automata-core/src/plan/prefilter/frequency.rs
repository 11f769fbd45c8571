//! Rough byte frequencies, for choosing what a prefilter looks for. They never affect an answer.

use std::sync::LazyLock;

use super::byte_set::ByteSet;

/// A probability in two kinds of text: English or source code, and text in any other script.
#[derive(Clone, Copy)]
pub(crate) struct Odds {
    pub(crate) ascii: f32,
    pub(crate) other: f32,
}

impl Odds {
    pub(crate) const NEVER: Self = Self { ascii: 0.0, other: 0.0 };
    pub(crate) const ALWAYS: Self = Self { ascii: 1.0, other: 1.0 };

    /// The odds that a byte is in `set`.
    pub(crate) fn of(set: ByteSet) -> Self {
        // For each eight bytes, the sum over every subset of them.
        static SUMS: LazyLock<Vec<[Odds; 256]>> =
            LazyLock::new(|| (0..32).map(subset_sums).collect());
        let sums = SUMS.as_slice();
        let mut odds = Self::NEVER;
        let mut index = 0;
        while index < 32 {
            let subset = (set.0[index / 8] >> (8 * (index % 8))) as u8;
            if subset != 0 {
                odds = odds.or(sums[index][subset as usize]);
            }
            index += 1;
        }
        odds
    }

    #[inline(always)]
    pub(crate) fn and(self, more: Self) -> Self {
        Self { ascii: self.ascii * more.ascii, other: self.other * more.other }
    }

    #[inline(always)]
    pub(crate) fn or(self, more: Self) -> Self {
        let (ascii, other) = (self.ascii + more.ascii, self.other + more.other);
        Self {
            ascii: if ascii < 1.0 { ascii } else { 1.0 },
            other: if other < 1.0 { other } else { 1.0 },
        }
    }

    /// The odds given that the adjacent byte has matched. Those of a rare byte rise most.
    pub(crate) fn given_neighbour(self) -> Self {
        let raise = |odds: f32| odds.sqrt() * odds.sqrt().sqrt();
        Self { ascii: raise(self.ascii), other: raise(self.other) }
    }

    /// One figure for an unknown text.
    #[inline(always)]
    pub(crate) fn rate(self) -> f32 {
        0.8 * self.ascii + 0.2 * self.other
    }
}

fn subset_sums(eighth: u8) -> [Odds; 256] {
    let mut sums = [Odds::NEVER; 256];
    for bit in 0..8 {
        let odds = of_byte(8 * eighth + bit);
        for subset in 0..1 << bit {
            sums[subset | 1 << bit] = sums[subset].or(odds);
        }
    }
    sums
}

fn of_byte(byte: u8) -> Odds {
    // Per thousand bytes, for `a` to `z`.
    const LETTERS: [u8; 26] = [
        55, 11, 20, 26, 85, 15, 14, 33, 50, 2, 7, 31, 18, 48, 56, 15, 1, 43, 46, 65, 24, 7, 13, 3,
        16, 1,
    ];
    let per_thousand = match byte {
        b' ' => 170.0,
        b'\n' => 27.0,
        b'a'..=b'z' => f32::from(LETTERS[usize::from(byte - b'a')]),
        b'A'..=b'Z' => 0.3 + f32::from(LETTERS[usize::from(byte - b'A')]) / 20.0,
        b'.' | b',' | b'/' | b':' | b'0' | b'1' => 14.0,
        b'(' | b')' | b'_' | b'"' | b'\'' | b'-' | b'2'..=b'9' | b'\t' | b'\r' => 7.0,
        b';' | b'=' | b'?' | b'!' | b'{' | b'}' | b'<' | b'>' => 2.0,
        b'!'..=b'~' | 0 => 0.6,
        _ => 0.02,
    };
    // No script is favoured. A pattern that names a lead byte is run on text in a script that has it, and
    // there it is common: an alphabet of two-byte letters has about two lead bytes, and the Han
    // characters have six. Half of such text is continuation bytes, of which an alphabet uses about half.
    let other = match byte {
        b' ' | b'\n' | b'.' | b',' => 0.6 * per_thousand,
        0..=0x7F => 0.15 * per_thousand,
        0x80..=0xBF => 14.0,
        0xC2..=0xDF => 200.0,
        0xE0..=0xEF => 50.0,
        _ => 2.0,
    };
    Odds { ascii: per_thousand / 1000.0, other: other / 1000.0 }
}
