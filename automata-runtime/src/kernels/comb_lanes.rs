//! Reading eight parts of a text in turn, so that their loads overlap. That suits a list of which some word
//! starts nearly everywhere, and a text that defeats the filters. Plain runs and attempts are the safe twins.

use core::hint::select_unpredictable;

use automata_tables::words::double_array::DoubleArray;

use super::cache::prefetch;

/// The bytes of a lane, and of all.
pub(crate) const LANE: usize = 128;
pub(crate) const STRETCH: usize = 8 * LANE;

/// Gives `step` each position with the node of its lane. The lanes start in `first`, and then in the root.
#[inline(always)]
fn in_turn(first: u32, mut step: impl FnMut(u32, usize) -> u32) {
    let mut lanes = [first, 0, 0, 0, 0, 0, 0, 0];
    for offset in 0..LANE {
        macro_rules! steps {
            ($($lane:literal)*) => { $(lanes[$lane] = step(lanes[$lane], $lane * LANE + offset);)* };
        }
        steps!(0 1 2 3 4 5 6 7);
    }
}

/// Writes the node of the comb after each byte, starting in `first`.
#[inline(always)]
pub(crate) fn visit(
    follow: impl Fn(u32, u8) -> u32,
    first: u32,
    text: &[u8; STRETCH],
    nodes: &mut [u32; STRETCH],
) {
    in_turn(
        first,
        #[inline(always)]
        |node, at| {
            nodes[at] = follow(node, text[at]);
            nodes[at]
        },
    );
    // A lane is right from where it has read all of the prefix that is under way.
    for start in (LANE..STRETCH).step_by(LANE) {
        let mut node = nodes[start - 1];
        for at in start..start + LANE {
            node = follow(node, text[at]);
            if core::mem::replace(&mut nodes[at], node) == node {
                break;
            }
        }
    }
}

/// Cuts `text` into pieces, each of which goes as far as the trie and its lane do. A byte with which no word
/// starts may be a piece too, whose node is the root. Writes the node after each byte, and flags each start.
#[inline(never)]
pub(crate) fn cut(
    trie: &DoubleArray<'_>,
    text: &[u8; STRETCH],
    nodes: &mut [u32; STRETCH],
    starts: &mut [u8; STRETCH],
) {
    let (columns, cells, firsts) = (trie.columns, trie.cells, &trie.firsts.0[..256]);
    in_turn(
        0,
        #[inline(always)]
        |node, at| {
            let (byte, column) = (usize::from(text[at]), columns[usize::from(text[at])]);
            let cell = cells.at(node as usize / 2 + usize::from(column));
            let fits = cell as u8 == column;
            starts[at] = u8::from(!fits | (node == 0));
            nodes[at] = select_unpredictable(fits, cell >> 8, u32::from_le_bytes(firsts[byte]));
            prefetch(cells.0, nodes[at] as usize / 2 + 4);
            nodes[at]
        },
    );
}
