//! The test that a text must pass before a search of it begins.

layout! {
    /// Rules out texts by their length, and for an anchored pattern by a few bytes near their ends.
    pub struct Gate<'a> {
        pub least: u64,
        /// The greatest length less the least.
        pub range: u64,
        /// Two offsets from the first byte, and two back from the last, a byte each. A text that is long enough
        /// and not empty has them all.
        pub offsets: u32,
        /// If there is a record, bit `n` of its entry for a byte says that the byte may stand at offset `n`.
        pub allowed: &'a [[u8; 256]],
    }
}

impl Gate<'_> {
    pub const OPEN: Gate<'static> = Gate { least: 0, range: u64::MAX, offsets: 0, allowed: &[] };

    /// False if `text` holds no match. One branch in the caller is all that depends on the text.
    #[inline(always)]
    pub fn admits(&self, text: &[u8]) -> bool {
        let fits = (text.len() as u64).wrapping_sub(self.least) <= self.range;
        let ([allowed], Some(last)) = (self.allowed, text.len().checked_sub(1)) else {
            return fits;
        };
        let [a, b, c, d] = self.offsets.to_le_bytes();
        let bits = |at: usize| allowed[usize::from(text[at])];
        let front = |offset: u8| bits(last.min(offset.into()));
        let back = |offset: u8| bits(last.saturating_sub(offset.into()));
        u8::from(fits) & front(a) & front(b) >> 1 & back(c) >> 2 & back(d) >> 3 != 0
    }
}
