//! A vector prefilter: Teddy, on the rarest offsets in place of the first ones.
//!
//! The ways in which a match can go on are shared out among eight buckets. A probe looks at the byte
//! at some offset from a position, and gives the buckets that allow it there. A position is a
//! candidate if one bucket passes every probe. The text counts as followed by zeros.

/// Offsets are below this.
pub const REACH: usize = 16;

/// A probe has the bucket bits of each byte, and then these parts.
pub const BY_LOW_NIBBLE: usize = 256;
pub const BY_HIGH_NIBBLE: usize = 272;
/// The one byte that passes, under [`Test::Exact`].
pub const SINGLE: usize = 288;
pub const PROBE: usize = 320;

numbered! {
    /// How the probes test bytes.
    pub enum Test {
        /// By a table in which byte 127 stands for all above it.
        Ascii,
        /// By a table of all bytes.
        Any,
        /// Against a single byte.
        Exact,
        /// By the low four bits alone, which takes a third of the time on AVX2.
        Nibble,
    }
}

layout! {
    pub struct Teddy<'a>: version 2 {
        pub test: Test,
        /// The offset of each probe, the most telling first.
        pub offsets: &'a [u8],
        pub probes: &'a [[u8; PROBE]],
        /// The bytes that pass the first probe, if they are few and rare enough for `memchr`.
        pub rare: &'a [u8],
    }
}
