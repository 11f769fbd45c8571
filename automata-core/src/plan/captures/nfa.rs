//! The NFA on which the Pike VM finds groups: `TaggedNfa`.

use automata_tables::blob::{U16s, U32s, U64s};
use automata_tables::captures::{ACCEPT, EPSILON, READ, TAG, TaggedNfa};
use automata_tables::search::AttemptRules;
use automata_tables::write::{le32, le64};

use crate::model::{Label, Nfa};
use crate::plan::backend::classes::Classes;
use crate::plan::search::{looks_behind, strays};

/// Owns what a `TaggedNfa` borrows.
pub(super) struct NfaTable {
    looks_behind: bool,
    strays: Vec<[u8; 2]>,
    start: u32,
    threads: usize,
    bounds: Vec<[u8; 4]>,
    edges: Vec<[u8; 4]>,
    labels: Vec<[u8; 8]>,
    label_words: usize,
}

impl NfaTable {
    /// `nfa` must come from `in_context` and have a start state.
    pub(super) fn new(nfa: &Nfa, classes: &Classes) -> Self {
        let label_words = classes.alphabet.class_count().div_ceil(64);
        let mut labels = vec![0; nfa.labels().len() * label_words];
        for (set, words) in nfa.labels().iter().zip(labels.chunks_mut(label_words)) {
            for class in classes.alphabet.classes_in(set) {
                words[class.index() / 64] |= 1 << (class.index() % 64);
            }
        }
        let (mut bounds, mut edges, mut threads) = (vec![0], Vec::new(), 0);
        for state in nfa.states() {
            let first = edges.len();
            for edge in nfa.edges(state) {
                edges.push(match edge.label {
                    Label::Symbols(label) => READ | label.0,
                    label => label.tag().map_or(EPSILON, |register| TAG | register),
                });
                edges.push(edge.to.0);
            }
            if let Some(pattern) = nfa.pattern(state) {
                edges.extend([ACCEPT | pattern.0, 0]);
            }
            threads += usize::from(edges.get(first) >= Some(&READ));
            bounds.push(edges.len() as u32 / 2);
        }
        let looks_behind = looks_behind(nfa);
        Self {
            looks_behind,
            strays: if looks_behind { strays(classes) } else { Vec::new() },
            start: nfa.starts()[0].0,
            threads,
            bounds: le32(&bounds),
            edges: le32(&edges),
            labels: le64(&labels),
            label_words,
        }
    }

    pub(super) fn view(&self) -> TaggedNfa<'_> {
        let Self { looks_behind, start, threads, label_words, .. } = *self;
        TaggedNfa {
            attempts: AttemptRules::plain(looks_behind, 0, 0, U16s(&self.strays)),
            start,
            threads,
            bounds: U32s(&self.bounds),
            edges: self.edges.as_chunks().0,
            labels: U64s(&self.labels),
            label_words,
        }
    }
}
