//! Chains: paths of a DFA that are taken up to eight bytes at a time.
//!
//! A literal, or a count such as `[0-9a-f]{40}`, gives states that each have one way forward. A link of a
//! chain tests those moves all at once, so no byte waits for the state that the one before it leads to.

/// The bytes that one move allows: two ranges of ASCII, each as its first and its last byte.
pub type Ranges = [(u8, u8); 2];

/// A link covers at least this many moves, and at most twice as many.
pub const SHORTEST: usize = 4;

/// Four words that test the ranges, then the state that it leads to, its length, and whether the next record
/// goes on from there.
pub type Link = [u8; 40];

const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

/// The link for `moves` that end in `state`.
pub fn link(moves: &[Ranges], state: u32, goes_on: bool) -> Link {
    let mut record = [0; 40];
    let ends = moves[..SHORTEST].iter().chain(&moves[moves.len() - SHORTEST..]);
    for (at, ranges) in ends.enumerate() {
        for (range, &(first, last)) in ranges.iter().enumerate() {
            // Adding these to an ASCII byte sets its high bit from `first` on, and after `last`.
            (record[16 * range + at], record[16 * range + 8 + at]) = (0x80 - first, 0x7F - last);
        }
    }
    record[32..36].copy_from_slice(&state.to_le_bytes());
    (record[36], record[37]) = (moves.len() as u8, goes_on.into());
    record
}

/// Takes `links` from the first on for as long as the text at `at` fits. Returns the state and the position.
#[inline(always)]
pub fn follow(links: &[Link], mut state: u32, text: &[u8], mut at: usize) -> (u32, usize) {
    for link in links {
        let part = text.get(at..at + usize::from(link[36])).unwrap_or_default();
        let (Some(head), Some(tail)) = (part.first_chunk(), part.last_chunk()) else { break };
        let bytes =
            u64::from(u32::from_le_bytes(*head)) | u64::from(u32::from_le_bytes(*tail)) << 32;
        let word = |index: usize| u64::from_le_bytes(link.as_chunks().0[index]);
        let within = |range: usize| {
            bytes.wrapping_add(word(2 * range)) & !bytes.wrapping_add(word(2 * range + 1))
        };
        if (within(0) | within(1)) & !bytes & HIGH_BITS != HIGH_BITS {
            break;
        }
        (state, at) = (word(4) as u32, at + part.len());
        if link[37] == 0 {
            break;
        }
    }
    (state, at)
}
