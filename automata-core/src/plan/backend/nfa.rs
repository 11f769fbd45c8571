//! Lays out a position (Glushkov) automaton as bit sets: `PositionNfa`.

use automata_tables::blob::{U16s, U32s, U64s};
use automata_tables::nfa::PositionNfa;
use automata_tables::write::{le16, le32, le64};

use crate::algorithms::positions::{Position, Positions};
use crate::model::{Alphabet, Nfa};
use crate::plan::{PlanError, policy};

/// Returns the blob, and the number of 64-bit words in a set of positions.
pub(crate) fn lay_out(
    nfa: &Nfa,
    automaton: &Positions,
    alphabet: &Alphabet,
) -> Result<(Vec<u8>, usize), PlanError> {
    let count = automaton.positions.len();
    let help = "that is the limit of `backend = \"nfa\"`; lower the counts of repetitions, or use another back end";
    PlanError::check(count, policy::MAX_POSITIONS, "positions", help)?;
    let words = count.div_ceil(64).max(1);
    let classes: Vec<_> = nfa.labels().iter().map(|label| alphabet.classes_in(label)).collect();

    let mut readers = vec![0; alphabet.class_count() * words];
    let [mut shifting, mut jumping, mut accepting] = [(); 3].map(|()| vec![0; words]);
    let mut tags = vec![0; count];
    for (index, (position, follow)) in automaton.positions.iter().zip(&automaton.follow).enumerate()
    {
        let (word, bit) = (index / 64, 1 << (index % 64));
        match *position {
            Position::Read(label) => {
                classes[label.index()].iter().for_each(|c| readers[c.index() * words + word] |= bit)
            }
            Position::Accept(pattern) => {
                (accepting[word], tags[index]) = (accepting[word] | bit, pattern.0 + 1)
            }
        }
        for &next in follow {
            (if next as usize == index + 1 { &mut shifting } else { &mut jumping })[word] |= bit;
        }
    }
    let (mut bounds, mut follow) = (vec![0], Vec::new());
    for list in automaton.follow.iter().chain([&automaton.first]) {
        follow.extend_from_slice(list);
        bounds.push(follow.len() as u32);
    }
    let table = PositionNfa {
        words,
        readers: U64s(&le64(&readers)),
        shifting: U64s(&le64(&shifting)),
        jumping: U64s(&le64(&jumping)),
        accepting: U64s(&le64(&accepting)),
        tags: U32s(&le32(&tags)),
        bounds: U32s(&le32(&bounds)),
        follow: U16s(&le16(&follow)),
    };
    Ok((table.to_blob(), words))
}
