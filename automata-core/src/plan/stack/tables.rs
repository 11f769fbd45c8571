//! The table of a deterministic pushdown automaton: `Dpda`.

use automata_tables::blob::U32s;
use automata_tables::stack::{self, POP, PUSH};
use automata_tables::write::le32;

use crate::algorithms::pda::determinize::{Dpda, Node};
use crate::model::Alphabet;

/// A larger table would cost more to build and to load than it saves.
const MAX_CELLS: usize = 1 << 21;

/// The table, unless it is too large. Its first row is that of the dead state.
pub(super) fn lay_out(dpda: &Dpda, alphabet: &Alphabet) -> Option<Vec<u8>> {
    let classes = alphabet.class_count();
    let (mut size, mut names) = (classes + 1, Vec::new());
    for node in &dpda.nodes {
        let (kind, cells) = match node {
            Node::Read { .. } => (0, classes + 1),
            Node::Push { .. } => (PUSH, 2),
            Node::Pop { .. } => (POP, dpda.frames),
        };
        names.push(kind | size as u32);
        size += cells;
        if size > MAX_CELLS {
            return None;
        }
    }
    let mut cells = vec![0; size];
    for (node, name) in dpda.nodes.iter().zip(&names) {
        let own = &mut cells[(name & !POP) as usize..];
        match node {
            Node::Read { moves: pairs, .. } | Node::Pop { returns: pairs } => {
                pairs.iter().for_each(|&(key, next)| own[key as usize] = names[next as usize]);
            }
            Node::Push { frame, next } => {
                own[..2].copy_from_slice(&[*frame, names[*next as usize]])
            }
        }
        if let Node::Read { accepts: true, .. } = node {
            own[classes] = 1;
        }
    }
    Some(stack::Dpda { start: names[0], classes, cells: U32s(&le32(&cells)) }.to_blob())
}
