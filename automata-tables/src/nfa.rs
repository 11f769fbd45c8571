//! A position automaton (Glushkov) as bit sets.

use crate::blob::{U16s, U32s, U64s};

layout! {
    pub struct PositionNfa<'a>: version 1 {
        /// The 64-bit words in a set of positions.
        pub words: usize,
        /// By class: the positions that read it.
        pub readers: U64s<'a>,
        /// The positions that the next one follows.
        pub shifting: U64s<'a>,
        /// The positions that some other one follows.
        pub jumping: U64s<'a>,
        pub accepting: U64s<'a>,
        /// One more than the pattern of each accepting position.
        pub tags: U32s<'a>,
        /// Position `n` is followed by `follow[bounds[n]..bounds[n + 1]]`, by priority. One more list
        /// after those is the start.
        pub bounds: U32s<'a>,
        pub follow: U16s<'a>,
    }
}
