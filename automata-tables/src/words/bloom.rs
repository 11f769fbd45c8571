//! A Bloom filter for the beginnings of some hundreds of words, small enough for vector registers.
//!
//! The first bytes at each position are hashed to four running sums. One of them picks a bit, and
//! the others a byte of each probe's table, in which that bit must be set. Words are shared out
//! among tiers by their length, so that a short word does not blunt the filter for the long ones.

layout! {
    pub struct Bloom<'a> {
        /// For each tier, the bytes that are hashed and the number of its probes.
        pub tiers: &'a [[u8; 2]],
        /// What each byte adds, by its low six bits. The cases of a letter add the same.
        pub mix: &'a [u8; 64],
        pub probes: &'a [[u8; 128]],
    }
}

/// Sets the bits of `key` in the probes of its tier.
pub fn insert(probes: &mut [[u8; 128]], mix: &[u8; 64], key: &[u8]) {
    let (mut a, mut b, mut c, mut d) = (0, 0, 0, 0);
    for &byte in key {
        a += mix[byte as usize % 64] as usize;
        b += a;
        c += b;
        d += c;
    }
    for probe in probes {
        probe[c % 128] |= 1 << (d % 8);
        b += a;
        c += b;
    }
}
