//! Running a deterministic pushdown automaton.

use alloc::vec::Vec;

use automata_tables::blob::U32s;
use automata_tables::classes::Classes;
use automata_tables::stack::{Dpda, POP, PUSH};
use automata_tables::utf8::Haystack;

use crate::engine::rejected::Rejected;

const DEAD: u32 = 0;

#[inline]
pub(crate) fn accepts(dpda: &Dpda<'_>, classes: &Classes<'_>, text: &[u8]) -> bool {
    let (node, offset) = run(dpda, classes, text);
    offset == text.len() && is_accepting(dpda, node)
}

pub(crate) fn check(
    dpda: &Dpda<'_>,
    classes: &Classes<'_>,
    text: Haystack<'_>,
) -> Result<(), Rejected> {
    let (node, offset) = run(dpda, classes, text.bytes);
    if offset == text.bytes.len() && is_accepting(dpda, node) {
        return Ok(());
    }
    let is_expected = |class| dpda.cells.at((node + class) as usize) != DEAD;
    Err(Rejected::expecting(classes, text, offset, &is_expected, is_accepting(dpda, node)))
}

fn is_accepting(dpda: &Dpda<'_>, node: u32) -> bool {
    dpda.cells.at(node as usize + dpda.classes) != 0
}

/// Reads as far as it can. Returns the node that it stops in, and where.
fn run(dpda: &Dpda<'_>, classes: &Classes<'_>, text: &[u8]) -> (u32, usize) {
    let (cells, classes) = (dpda.cells, *classes);
    let mut stack = Vec::new();
    let (mut node, mut at) = (settle(dpda, dpda.start, &mut stack), 0);
    while at < text.len() {
        let (class, width) = classes.read(text, at);
        let next = cells.at((node + class) as usize);
        if next == DEAD {
            break;
        }
        at += width;
        if next != node {
            node = settle(dpda, next, &mut stack);
            continue;
        }
        // In a loop on one node, no load waits for the one before.
        let row = U32s(&cells.0[node as usize..]);
        while text.get(at).is_some_and(|&byte| row.at(classes.of_byte(byte) as usize) == node) {
            at += 1;
        }
    }
    (node, at)
}

/// Pushes and pops until it comes to a node that reads.
#[inline(always)]
fn settle(dpda: &Dpda<'_>, mut node: u32, stack: &mut Vec<u32>) -> u32 {
    while node >= PUSH {
        let own = (node & !POP) as usize;
        node = if node >= POP {
            stack.pop().map_or(DEAD, |frame| dpda.cells.at(own + frame as usize))
        } else {
            stack.push(dpda.cells.at(own));
            dpda.cells.at(own + 1)
        };
    }
    node
}
