//! The comb as its trie and failure links, whose size is linear for every list.

use crate::blob::{U32s, U64s};

layout! {
    /// The edges of a trie, sorted by byte. Node 0 is dead and node 1 is the root.
    pub struct SparseTrie<'a>: version 1 {
        pub bounds: U32s<'a>,
        pub bytes: &'a [u8],
        pub targets: U32s<'a>,
        /// Whether a word ends at each node.
        pub ends: &'a [u8],
    }

    /// The failure link and the header of each node of a trie, which is a table or generated code.
    pub struct Links<'a>: version 1 {
        pub first_hit: u32,
        pub first_word: u32,
        pub failures: U32s<'a>,
        pub headers: U64s<'a>,
    }
}

impl SparseTrie<'_> {
    /// The root.
    #[inline(always)]
    pub const fn first(&self) -> u32 {
        1
    }

    /// The child of `node` on `byte`.
    #[inline]
    pub const fn next(&self, node: u32, byte: u32) -> u32 {
        let (mut low, mut high) =
            (self.bounds.at(node as usize), self.bounds.at(node as usize + 1));
        while low < high {
            let middle = low.midpoint(high);
            match self.bytes[middle as usize] as u32 {
                found if found == byte => return self.targets.at(middle as usize),
                found if found < byte => low = middle + 1,
                _ => high = middle,
            }
        }
        0
    }

    /// 1 if a word ends at `node`.
    #[inline]
    pub const fn tag_of(&self, node: u32) -> u32 {
        self.ends[node as usize] as u32
    }
}
