//! From characters to the bytes that encode them.

use automata_tables::classes::SHARED;

use super::interner::Interner;
use super::{Budget, TooLarge};
use crate::model::{Alphabet, Expr, Label, Map, Nfa, StateId, SymbolSet, Unit};

/// The entry for a byte that cannot come next.
pub(crate) const MALFORMED: u32 = 0xFFFF;

/// Maps the UTF-8 of a character to a value, a byte at a time. Equal blocks are stored once.
pub(crate) struct Utf8Trie {
    /// By first byte: the value of an ASCII character, or the block for the second byte.
    pub(crate) root: Vec<u32>,
    /// By the low six bits of a byte: the value after the last byte, else the next block.
    pub(crate) blocks: Interner,
}

/// How many bytes follow `lead` in a character.
pub(crate) fn continuation_count(lead: u8) -> u32 {
    lead.leading_ones().saturating_sub(1)
}

impl Utf8Trie {
    /// The trie whose values are `value` of the class of each character.
    pub(crate) fn new(alphabet: &Alphabet, value: impl Fn(usize) -> u32) -> Self {
        let intervals: Vec<_> =
            alphabet.intervals().map(|(_, last, c)| (last, value(c.index()))).collect();
        Self::of_intervals(&intervals)
    }

    /// The trie for the last symbol and the value of each interval. A block of only [`SHARED`] is left
    /// out, and that value stands for it.
    pub(crate) fn of_intervals(intervals: &[(u32, u32)]) -> Self {
        let mut builder = TrieBuilder { intervals, blocks: Interner::new(), uniform: Map::new() };
        let root = (0..=0xFFu32)
            .map(|byte| match byte {
                0..=0x7F => builder.entry(byte, 0, (0, 0x7F)),
                0xC2..=0xDF => builder.entry((byte & 0x1F) << 6, 1, (0x80, 0x7FF)),
                0xED => builder.entry(0xD000, 2, (0x800, 0xD7FF)),
                0xE0..=0xEF => builder.entry((byte & 0xF) << 12, 2, (0x800, 0xFFFF)),
                0xF0..=0xF4 => builder.entry((byte & 7) << 18, 3, (0x1_0000, 0x10_FFFF)),
                _ => MALFORMED,
            })
            .collect();
        Self { root, blocks: builder.blocks }
    }

    /// The trie of one set: 1 for its members, and `outside` for other characters.
    pub(crate) fn of_set(set: &SymbolSet, outside: u32) -> Self {
        let alphabet = Alphabet::separating(Unit::Char, std::slice::from_ref(set));
        let inside = set.first().map(|symbol| alphabet.class_of(symbol).index());
        Self::new(&alphabet, |class| if Some(class) == inside { 1 } else { outside })
    }
}

struct TrieBuilder<'a> {
    /// The last symbol and the value of the intervals not yet passed.
    intervals: &'a [(u32, u32)],
    blocks: Interner,
    /// Blocks with a single value below them, by depth and value.
    uniform: Map<(u32, u32), u32>,
}

impl TrieBuilder<'_> {
    /// The entry for the code points from `first` on that differ in `depth` more bytes. Those
    /// outside `valid` are overlong, surrogates or too high. Calls come in ascending order.
    fn entry(&mut self, first: u32, depth: u32, valid: (u32, u32)) -> u32 {
        let last = first + (1 << (6 * depth)) - 1;
        if last < valid.0 || first > valid.1 {
            return MALFORMED;
        }
        while self.intervals[0].0 < first {
            self.intervals = &self.intervals[1..];
        }
        let (end, value) = self.intervals[0];
        let is_uniform = end >= last && valid.0 <= first && last <= valid.1;
        if depth == 0 || is_uniform && value == MALFORMED || value == SHARED && end >= last {
            return value;
        }
        if is_uniform && let Some(&block) = self.uniform.get(&(depth, value)) {
            return block;
        }
        let mut entries = [0; 64];
        let mut index = 0;
        while index < 64 {
            entries[index] =
                self.entry(first + ((index as u32) << (6 * (depth - 1))), depth - 1, valid);
            index += 1;
        }
        let block = if entries == [MALFORMED; 64] {
            MALFORMED
        } else {
            self.blocks.intern(&entries) as u32
        };
        if is_uniform {
            self.uniform.insert((depth, value), block);
        }
        block
    }
}

/// The minimal acyclic automaton for the encodings of a set of characters.
struct Encodings {
    /// The moves of each node. Node 0 is the start, and `None` the end.
    nodes: Vec<Vec<(SymbolSet, Option<usize>)>>,
}

impl Encodings {
    fn of(set: &SymbolSet) -> Self {
        if set.ranges().last().is_none_or(|range| range.1 < 0x80) {
            return Self { nodes: vec![vec![(set.clone(), None)]] };
        }
        let trie = Utf8Trie::of_set(set, MALFORMED);
        // Every node but the start is a block and the number of bytes left to read.
        let mut found = vec![(0, 0)];
        let mut numbers = Map::new();
        let mut nodes = Vec::new();
        while let Some(&(block, left)) = found.get(nodes.len()) {
            let is_root = nodes.is_empty();
            let (entries, base) =
                if is_root { (&trie.root[..], 0) } else { (trie.blocks.get(block), 0x80) };
            let mut bytes: Map<Option<usize>, Vec<u32>> = Map::new();
            for (byte, &entry) in (base..).zip(entries).filter(|pair| *pair.1 != MALFORMED) {
                let left = if is_root { continuation_count(byte as u8) } else { left - 1 };
                let target = (left > 0).then(|| {
                    *numbers.or_insert_with((entry, left), || {
                        found.push((entry as usize, left));
                        found.len() - 1
                    })
                });
                bytes.or_default(target).push(byte);
            }
            nodes.push(
                bytes.iter().map(|(to, bytes)| (bytes.iter().copied().collect(), *to)).collect(),
            );
        }
        Self { nodes }
    }
}

/// The byte strings that encode the characters of `set`, as an expression over bytes.
pub(crate) fn encode_set(set: &SymbolSet) -> Expr {
    fn from(encodings: &Encodings, node: usize) -> Expr {
        Expr::union(encodings.nodes[node].iter().map(|(bytes, to)| {
            let rest = to.map_or(Expr::EMPTY, |to| from(encodings, to));
            Expr::concat([Expr::Symbols(bytes.clone()), rest])
        }))
    }
    from(&Encodings::of(set), 0)
}

/// The automaton over bytes for the UTF-8 of the strings that `nfa` accepts.
pub(crate) fn encode_nfa(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, TooLarge> {
    let mut encoded = Nfa::new(Unit::Byte);
    let mut gadgets = Vec::new();
    for set in nfa.labels() {
        let mut intern =
            |(bytes, to): &(SymbolSet, _)| (Label::Symbols(encoded.intern(bytes)), *to);
        let nodes = Encodings::of(set).nodes;
        budget.spend(64 * nodes.len())?;
        gadgets.push(
            nodes
                .iter()
                .map(|moves| moves.iter().map(&mut intern).collect())
                .collect::<Vec<Vec<_>>>(),
        );
    }
    for state in nfa.states() {
        encoded.add_state();
        if let Some(pattern) = nfa.pattern(state) {
            encoded.accept_as(state, pattern);
        }
    }
    nfa.starts().iter().for_each(|&start| encoded.add_start(start));
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            let Label::Symbols(label) = edge.label else {
                encoded.add_edge(state, edge.label, edge.to);
                continue;
            };
            let gadget = &gadgets[label.index()];
            let inner = (1..gadget.len()).map(|_| encoded.add_state());
            let states: Vec<StateId> = std::iter::once(state).chain(inner).collect();
            budget.check_nfa_states(encoded.state_count())?;
            for (&from, moves) in states.iter().zip(gadget) {
                budget.spend(moves.len())?;
                for &(label, to) in moves {
                    encoded.add_edge(from, label, to.map_or(edge.to, |to| states[to]));
                }
            }
        }
    }
    Ok(encoded)
}
