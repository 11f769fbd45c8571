//! Unicode word boundaries in languages over bytes.
//!
//! Such a boundary depends on up to four bytes on each side. To keep that to one symbol, a byte
//! above ASCII carries a mark: a lead byte tells what character starts with it, and a continuation
//! byte what character ends with it. The symbol is `byte + 256 * mark`.

use super::utf8::{MALFORMED, Utf8Trie, continuation_count};
use super::{Budget, TooLarge, trim};
use crate::model::{Label, Map, Nfa, StateId, SymbolSet, Unit};

const NO_CHAR: u32 = 0;
pub(crate) const WORD: u32 = 1;
pub(crate) const OTHER: u32 = 2;
pub(crate) const MARKED_SYMBOLS: u32 = 3 * 256;

/// The mark of each character.
fn mark_trie() -> Utf8Trie {
    Utf8Trie::of_set(&SymbolSet::word_chars(), OTHER)
}

fn marked(before: bool, mark: u32) -> SymbolSet {
    let first = if before { 0x80 } else { 0xC0 } + 256 * mark;
    SymbolSet::range(first, first + 0x3F)
}

/// The symbols that show a word character outside ASCII on one side of a position.
pub(super) fn beside_word(before: bool) -> SymbolSet {
    marked(before, WORD)
}

/// The symbols that show no valid character on one side of a position.
pub(super) fn beside_invalid(before: bool) -> SymbolSet {
    let high = with_any_mark(&SymbolSet::range(0x80, 0xFF));
    high.difference(&marked(before, WORD)).difference(&marked(before, OTHER))
}

pub(super) fn with_any_mark(bytes: &SymbolSet) -> SymbolSet {
    let high = bytes.intersection(&SymbolSet::range(0x80, 0xFF));
    let copies =
        |&(first, last): &(u32, u32)| [WORD, OTHER].map(|m| (first + 256 * m, last + 256 * m));
    bytes.union(&SymbolSet::from_ranges(high.ranges().iter().flat_map(copies)))
}

/// What the bytes so far demand of the marks to come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Decoder {
    /// Between characters. As in the regex crate, up to `strays` more continuation bytes count as
    /// the end of the last character.
    Between { mark: u32, strays: u32 },
    /// Inside what the lead byte claimed to be a character with this mark.
    Inside { claim: u32, block: u32, left: u32, length: u32 },
}

impl Decoder {
    const IDLE: Self = Decoder::Between { mark: NO_CHAR, strays: 0 };

    fn may_stop(self) -> bool {
        !matches!(self, Decoder::Inside { claim: WORD | OTHER, .. })
    }

    /// The next state, unless the mark is wrong.
    fn next(self, byte: u8, mark: u32, trie: &Utf8Trie) -> Option<Self> {
        let unmarked = |next| (self.may_stop() && mark == NO_CHAR).then_some(next);
        let entry = trie.root[usize::from(byte)];
        match (byte, self) {
            (0..0x80, _) => unmarked(Decoder::Between { mark: entry, strays: 3 }),
            (0xC0.., _) if entry != MALFORMED => {
                let left = continuation_count(byte);
                self.may_stop().then_some(Decoder::Inside {
                    claim: mark,
                    block: entry,
                    left,
                    length: left + 1,
                })
            }
            (0xC0.., _) | (_, Decoder::Between { strays: 0, .. }) => unmarked(Self::IDLE),
            (_, Decoder::Between { mark: last, strays }) => {
                (mark == last).then_some(Decoder::Between { mark, strays: strays - 1 })
            }
            (_, Decoder::Inside { claim, block, left, length }) => {
                match trie.blocks.get(block as usize)[usize::from(byte & 0x3F)] {
                    MALFORMED => unmarked(Self::IDLE),
                    block if left > 1 => (mark == NO_CHAR).then_some(Decoder::Inside {
                        claim,
                        block,
                        left: left - 1,
                        length,
                    }),
                    real => (claim == real && mark == real)
                        .then_some(Decoder::Between { mark, strays: 4 - length }),
                }
            }
        }
    }
}

/// The automaton over plain bytes for the rightly marked strings that `nfa` accepts.
pub(super) fn erase(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, TooLarge> {
    let trie = mark_trie();
    let mut pairs =
        Pairs { out: Nfa::new(Unit::Byte), numbers: Map::new(), unexplored: Vec::new() };
    let mut outcomes = Map::new();
    for &start in nfa.starts() {
        let start = pairs.number(start, Decoder::IDLE);
        pairs.out.add_start(start);
    }
    while let Some((state, decoder, from)) = pairs.unexplored.pop() {
        budget.check_nfa_states(pairs.out.state_count())?;
        if let Some(pattern) = nfa.pattern(state).filter(|_| decoder.may_stop()) {
            pairs.out.accept_as(from, pattern);
        }
        for edge in nfa.edges(state) {
            let Label::Symbols(label) = edge.label else {
                let to = pairs.number(edge.to, decoder);
                pairs.out.connect_epsilon(from, to);
                continue;
            };
            let symbols = nfa.symbols(label);
            let moves: &Vec<(Label, Decoder)> = outcomes.or_insert_with((label, decoder), || {
                let mut bytes: Map<Decoder, Vec<u8>> = Map::new();
                for symbol in symbols.iter() {
                    if let Some(next) = decoder.next(symbol as u8, symbol >> 8, &trie) {
                        bytes.or_default(next).push(symbol as u8);
                    }
                }
                let mut label =
                    |bytes| Label::Symbols(pairs.out.intern(&SymbolSet::from_iter(bytes)));
                bytes.iter().map(|(next, bytes)| (label(bytes.clone()), *next)).collect()
            });
            budget.spend(32 * (1 + moves.len()))?;
            for &(label, next) in moves {
                let to = pairs.number(edge.to, next);
                pairs.out.add_edge(from, label, to);
            }
        }
    }
    Ok(trim(&pairs.out))
}

struct Pairs {
    out: Nfa,
    numbers: Map<(StateId, Decoder), StateId>,
    unexplored: Vec<(StateId, Decoder, StateId)>,
}

impl Pairs {
    fn number(&mut self, state: StateId, decoder: Decoder) -> StateId {
        *self.numbers.or_insert_with((state, decoder), || {
            let pair = self.out.add_state();
            self.unexplored.push((state, decoder, pair));
            pair
        })
    }
}
