//! The comb automaton of a word list: a start state that loops on every symbol, and a chain for
//! each word.
//!
//! A reachable subset is fixed by its deepest state, so the DFA is the trie of the words, and a
//! missing move is that of the longest proper suffix in the trie (Aho and Corasick). That takes time
//! linear in the total length of the words.

use crate::model::{Dfa, Folding, Map, Nfa, PatternId, StateId, SymbolSet, Unit, WordList};

/// Returns the comb itself. It accepts the texts that end in one of the words.
pub fn comb_nfa(list: &WordList) -> Nfa {
    chains(list, &list.unit().all())
}

/// The comb without the loop at its start, which accepts the words themselves.
pub(crate) fn teeth(list: &WordList) -> Nfa {
    chains(list, &SymbolSet::default())
}

fn chains(list: &WordList, skipped: &SymbolSet) -> Nfa {
    let mut nfa = Nfa::new(list.unit());
    let start = nfa.add_state();
    nfa.add_start(start);
    nfa.connect(start, skipped, start);
    for (number, word) in list.words().iter().enumerate().filter(|entry| !entry.1.is_empty()) {
        let mut end = start;
        let chars = str::from_utf8(word)
            .ok()
            .filter(|_| list.unit() == Unit::Byte && list.folding() == Folding::Unicode);
        for symbol in chars.map_or(list.unit(), |_| Unit::Char).decode(word).unwrap_or_default() {
            let (cases, next) = (SymbolSet::single(symbol).fold(list.folding()), nfa.add_state());
            if chars.is_none() {
                nfa.connect(end, &cases, next);
            }
            // Among bytes, each case of a character is a chain of its own.
            for case in cases.iter().filter_map(char::from_u32).filter(|_| chars.is_some()) {
                let mut at = end;
                for (index, byte) in case.to_string().bytes().enumerate() {
                    let to = if index + 1 == case.len_utf8() { next } else { nfa.add_state() };
                    nfa.connect(at, &SymbolSet::single(byte), to);
                    at = to;
                }
            }
            end = next;
        }
        nfa.accept_as(end, PatternId::at(number));
    }
    nfa
}

/// Returns what subset construction makes of [`comb_nfa`], without forming any subset. It never
/// has more states than the comb.
///
/// ```
/// use automata_core::algorithms::{comb_dfa, comb_nfa};
/// use automata_core::model::{Folding, WordList};
///
/// let pets = WordList::new(["cat", "dog", "do"], Folding::None);
/// assert_eq!((comb_nfa(&pets).state_count(), comb_dfa(&pets).state_count()), (9, 7));
/// assert!(comb_dfa(&pets).accepts("hotdog"));
/// ```
pub fn comb_dfa(list: &WordList) -> Dfa {
    let comb = Comb::within(list, usize::MAX).expect("no list has that many nodes");
    let alphabet = comb_nfa(list).alphabet();
    let is_state = |node: &Node| list.unit() == Unit::Byte || node.partial == 0;
    let mut dfa = Dfa::new(alphabet.clone());
    let mut numbers = vec![StateId(0); comb.nodes.len()];
    let mut lowest: Vec<Option<u32>> = vec![None; comb.nodes.len()];
    for &index in &comb.order {
        let node = &comb.nodes[index as usize];
        lowest[index as usize] = node.word().into_iter().chain(lowest[node.fail as usize]).min();
        if is_state(node) {
            numbers[index as usize] = dfa.add_state(lowest[index as usize].map(PatternId));
        }
    }
    for symbol in alphabet.sets().iter().filter_map(SymbolSet::first) {
        let bytes = match char::from_u32(symbol) {
            Some(symbol) if list.unit() == Unit::Char => symbol.to_string().into_bytes(),
            _ => vec![symbol as u8],
        };
        let class = alphabet.class_of(symbol);
        for &index in comb.order.iter().filter(|&&index| is_state(&comb.nodes[index as usize])) {
            let own =
                bytes.iter().try_fold(index, |node, &byte| comb.child(node, comb.canonical(byte)));
            let inherited = || dfa.next(numbers[comb.nodes[index as usize].fail as usize], class);
            let to =
                own.map(|node| numbers[node as usize]).or_else(inherited).unwrap_or(StateId(0));
            dfa.connect(numbers[index as usize], class, to);
        }
    }
    dfa
}

pub(crate) const NONE: u32 = u32::MAX;

/// A prefix of a word.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    /// The first of its edges, or `NONE`.
    pub(crate) edges: u32,
    /// The longest proper suffix that is a node.
    pub(crate) fail: u32,
    /// The first word that ends here, or `NONE`.
    pub(crate) word: u32,
    /// Its length in whole symbols: characters if the words are text, else bytes.
    pub(crate) symbols: u32,
    /// The bytes read of the character after those.
    pub(crate) partial: u32,
}

impl Node {
    pub(crate) fn word(&self) -> Option<u32> {
        (self.word != NONE).then_some(self.word)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) byte: u8,
    pub(crate) to: u32,
    /// The next edge of the same node, or `NONE`.
    pub(crate) next: u32,
}

/// The trie of the words over bytes, with failure links. Node 0 is the root.
///
/// ASCII letters are folded by [`Comb::canonical`]. The other cases of a character have paths of
/// their own that meet again at its end, so ignoring case does not multiply the nodes.
pub(crate) struct Comb {
    pub(crate) nodes: Box<[Node]>,
    pub(crate) edges: Box<[Edge]>,
    /// The nodes by length. A node comes after its parents and its failure link.
    pub(crate) order: Vec<u32>,
    /// The cases of some character differ in their number of bytes.
    pub(crate) uneven: bool,
    /// The states of the DFA over the list's own symbols.
    pub(crate) states: usize,
    folds: bool,
    cases: Map<Vec<u8>, Vec<Vec<u8>>>,
}

impl Comb {
    /// The comb of `list`, unless it has more than `max_states` states.
    pub(crate) fn within(list: &WordList, max_states: usize) -> Option<Self> {
        let mut trie = TrieBuilder {
            nodes: Vec::new(),
            edges: Vec::new(),
            cases: Map::new(),
            partial_nodes: 0,
        };
        trie.add_node(0, 0);
        let is_text = list.is_text();
        for (number, word) in list.words().iter().enumerate().filter(|entry| !entry.1.is_empty()) {
            let end = trie.insert(word, is_text, list.folding());
            let first = &mut trie.nodes[end as usize].word;
            *first = (*first).min(number as u32);
            if trie.state_count(list.unit()) > max_states {
                return None;
            }
        }
        let uneven =
            trie.cases.values().any(|cases| cases.iter().any(|case| case.len() != cases[0].len()));
        let mut comb = Self {
            states: trie.state_count(list.unit()),
            uneven,
            order: by_length(&trie.nodes),
            nodes: trie.nodes.into(),
            edges: trie.edges.into(),
            folds: list.folding() != Folding::None,
            cases: trie.cases,
        };
        comb.link();
        Some(comb)
    }

    /// The byte that stands for `byte` on edges.
    pub(crate) fn canonical(&self, byte: u8) -> u8 {
        if self.folds { byte.to_ascii_lowercase() } else { byte }
    }

    /// The spellings on edges that stand for a symbol of one of the words.
    pub(crate) fn cases(&self, symbol: &[u8]) -> Vec<Vec<u8>> {
        let symbol: Vec<u8> = symbol.iter().map(|&byte| self.canonical(byte)).collect();
        let known = self
            .cases
            .get(&symbol)
            .or_else(|| self.cases.values().find(|cases| cases.contains(&symbol)));
        known.cloned().unwrap_or_else(|| vec![symbol])
    }

    /// The spellings on edges of each symbol that has been folded by Unicode's rules.
    pub(crate) fn all_cases(&self) -> &Map<Vec<u8>, Vec<Vec<u8>>> {
        &self.cases
    }

    pub(crate) fn child(&self, node: u32, byte: u8) -> Option<u32> {
        child(&self.edges, self.nodes[node as usize].edges, byte)
    }

    /// The edges of `node`, as byte and target.
    pub(crate) fn children(&self, node: u32) -> impl Iterator<Item = (u8, u32)> {
        let mut index = self.nodes[node as usize].edges;
        std::iter::from_fn(move || {
            let edge = self.edges.get(index as usize)?;
            index = edge.next;
            Some((edge.byte, edge.to))
        })
    }

    fn link(&mut self) {
        for position in 1..self.order.len() {
            let parent = self.nodes[self.order[position] as usize];
            // A suffix of whole characters never starts inside one.
            let is_first_char = parent.symbols == 0;
            let mut index = parent.edges;
            while index != NONE && !is_first_char {
                let edge = self.edges[index as usize];
                let mut suffix = parent.fail;
                self.nodes[edge.to as usize].fail = loop {
                    match self.child(suffix, edge.byte) {
                        Some(found) => break found,
                        None if suffix == 0 => break 0,
                        None => suffix = self.nodes[suffix as usize].fail,
                    }
                };
                index = edge.next;
            }
        }
    }
}

fn child(edges: &[Edge], mut index: u32, byte: u8) -> Option<u32> {
    while index != NONE {
        let edge = &edges[index as usize];
        if edge.byte == byte {
            return Some(edge.to);
        }
        index = edge.next;
    }
    None
}

fn by_length(nodes: &[Node]) -> Vec<u32> {
    let mut levels: Vec<Vec<u32>> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let level = (4 * node.symbols + node.partial) as usize;
        if levels.len() <= level {
            levels.resize(level + 1, Vec::new());
        }
        levels[level].push(index as u32);
    }
    levels.concat()
}

struct TrieBuilder {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// The encodings of the cases of each character met, less ASCII capitals.
    cases: Map<Vec<u8>, Vec<Vec<u8>>>,
    /// The nodes inside characters.
    partial_nodes: usize,
}

impl TrieBuilder {
    fn state_count(&self, unit: Unit) -> usize {
        self.nodes.len() - if unit == Unit::Char { self.partial_nodes } else { 0 }
    }

    fn add_node(&mut self, symbols: u32, partial: u32) -> u32 {
        self.partial_nodes += (partial > 0) as usize;
        self.nodes.push(Node { edges: NONE, fail: 0, word: NONE, symbols, partial });
        self.nodes.len() as u32 - 1
    }

    fn add_edge(&mut self, from: u32, byte: u8, to: u32) {
        let next = std::mem::replace(&mut self.nodes[from as usize].edges, self.edges.len() as u32);
        self.edges.push(Edge { byte, to, next });
    }

    fn child(&self, node: u32, byte: u8) -> Option<u32> {
        child(&self.edges, self.nodes[node as usize].edges, byte)
    }

    fn insert(&mut self, word: &[u8], is_text: bool, folding: Folding) -> u32 {
        let lowered = (folding != Folding::None).then(|| word.to_ascii_lowercase());
        let mut rest = lowered.as_deref().unwrap_or(word);
        let mut node = 0;
        while let [lead, ..] = rest {
            let length = if is_text && *lead >= 0x80 { lead.leading_ones() as usize } else { 1 };
            let symbol;
            (symbol, rest) = rest.split_at(length);
            let before = self.before_last_byte(node, symbol);
            node = self
                .child(before, symbol[length - 1])
                .unwrap_or_else(|| self.extend(node, symbol, folding));
        }
        node
    }

    /// The node for all but the last byte of `symbol` after `node`, made if need be.
    fn before_last_byte(&mut self, mut node: u32, mut symbol: &[u8]) -> u32 {
        while let [byte, rest @ ..] = symbol
            && !rest.is_empty()
        {
            symbol = rest;
            node = self.child(node, *byte).unwrap_or_else(|| {
                let Node { symbols, partial, .. } = self.nodes[node as usize];
                let inner = self.add_node(symbols, partial + 1);
                self.add_edge(node, *byte, inner);
                inner
            });
        }
        node
    }

    /// A new node that every case of `symbol` leads to from `node`.
    fn extend(&mut self, node: u32, symbol: &[u8], folding: Folding) -> u32 {
        let end = self.add_node(self.nodes[node as usize].symbols + 1, 0);
        let connect = |trie: &mut Self, case: &[u8]| {
            let before = trie.before_last_byte(node, case);
            trie.add_edge(before, case[case.len() - 1], end);
        };
        if folding == Folding::Unicode {
            let mut known = std::mem::take(&mut self.cases);
            known
                .or_insert_with(symbol.to_vec(), || cases(symbol))
                .iter()
                .for_each(|case| connect(self, case));
            self.cases = known;
        } else {
            connect(self, symbol);
        }
        end
    }
}

fn cases(symbol: &[u8]) -> Vec<Vec<u8>> {
    let set: SymbolSet = String::from_utf8_lossy(symbol).chars().collect();
    let folded = set.fold(Folding::Unicode);
    let chars = folded.iter().filter_map(char::from_u32).filter(|case| !case.is_ascii_uppercase());
    chars.map(|case| case.to_string().into_bytes()).collect()
}
