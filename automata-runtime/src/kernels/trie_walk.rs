//! Following the trie from many starts at once.
//!
//! One walk by itself is a chain of dependent loads that ends in a mispredicted branch. Here the walks
//! take a step each in turn, and one that ends is just not put back, so their loads overlap and no branch
//! depends on the text. The attempts of leftmost search are its safe twin.

use automata_tables::words::double_array::DoubleArray;

/// The room for walks, and for the words that they find.
pub(crate) const ROOM: usize = 256;

/// A walk: from the low end, 16 bits of its end, 16 of a tag, and the cell that it has reached.
#[derive(Clone, Copy)]
pub(crate) struct Walk(u64);

impl Walk {
    pub(crate) const NONE: Self = Self(0);

    #[inline(always)]
    pub(crate) fn new(tag: usize, end: usize, node: u32) -> Self {
        Self(end as u64 | (tag as u64) << 16 | u64::from(node) << 40)
    }

    /// This walk after one more byte, which has led to `cell`.
    #[inline(always)]
    fn on(self, cell: u32) -> Self {
        Self(u64::from(self.0 as u32 + 1) | u64::from(cell) << 32)
    }

    #[inline(always)]
    pub(crate) fn tag(self) -> usize {
        usize::from((self.0 >> 16) as u16)
    }

    #[inline(always)]
    pub(crate) fn end(self) -> usize {
        usize::from(self.0 as u16)
    }

    #[inline(always)]
    pub(crate) fn node(self) -> u32 {
        (self.0 >> 40) as u32
    }
}

/// Why the walks were given up.
pub(crate) enum Excess {
    Words,
    Steps,
}

/// Walks from each of `starts`, with its index for a tag, and writes each word that is passed to `words`, the
/// shorter ones first. Returns the number of words and of steps.
#[inline(never)]
pub(crate) fn run(
    trie: &DoubleArray<'_>,
    text: &[u8],
    starts: &[u16],
    words: &mut [Walk; 2 * ROOM],
    max_steps: usize,
) -> Result<(usize, usize), Excess> {
    let (columns, cells, text) = (trie.columns, trie.cells, &text[..text.len().min(0xFFFF)]);
    let (mut walks, firsts) = ([Walk::NONE; ROOM], &trie.firsts.0[..256]);
    let (mut count, mut found, mut steps) = (0, 0, starts.len());
    for (tag, &start) in starts.iter().enumerate() {
        let node = u32::from_le_bytes(firsts[usize::from(text[usize::from(start)])]);
        let walk = Walk::new(tag, usize::from(start) + 1, node);
        (walks[count % ROOM], words[found % ROOM]) = (walk, walk);
        count += usize::from(node != 0);
        found += node as usize % 2;
    }
    while count > 0 {
        steps += count;
        if steps > max_steps {
            return Err(Excess::Steps);
        }
        // A walk finds one word a step at most, so a round cannot outgrow the second half of `words`.
        let room = words[found..].first_chunk_mut::<ROOM>().ok_or(Excess::Words)?;
        let (mut kept, mut added) = (0, 0);
        for index in 0..count.min(ROOM) {
            let walk = walks[index];
            let Some(&byte) = text.get(walk.end()) else { continue };
            let column = columns[usize::from(byte)];
            let cell = cells.at(walk.node() as usize / 2 + usize::from(column));
            let next = walk.on(cell);
            (walks[kept % ROOM], room[added % ROOM]) = (next, next);
            let goes_on = usize::from(cell as u8 == column);
            kept += goes_on;
            added += goes_on & cell as usize >> 8;
        }
        (count, found) = (kept, found + added);
    }
    if found > ROOM { Err(Excess::Words) } else { Ok((found, steps)) }
}
