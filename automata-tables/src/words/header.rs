//! What every layout of the comb knows about a node.

#[derive(Clone, Copy, Default)]
pub struct Header {
    /// Where the words that end here stand in the table of outputs, the longest first.
    pub first: u32,
    pub count: u32,
    /// At least the length of the node's prefix in bytes.
    pub level: u32,
}

impl Header {
    /// 16 bits of level, 15 of count and 24 of the first output.
    pub const fn pack(self) -> u64 {
        self.level as u64 | (self.count as u64) << 16 | (self.first as u64) << 31
    }

    #[inline(always)]
    pub const fn unpack(bits: u64) -> Self {
        Self {
            level: bits as u16 as u32,
            count: bits as u32 >> 16 & 0x7FFF,
            first: (bits >> 31) as u32,
        }
    }
}
