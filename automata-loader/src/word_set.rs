//! What only word lists can do.

use automata_core::plan::{Body, CombForm, Plan};
use automata_runtime::__private::*;
use automata_runtime::WordSet;

use crate::engine::{Engine, Interpreted, Parts, Span, Text, span, with, with_comb};

/// The methods of [`WordSet`].
pub trait DynWordSet {
    /// See [`WordSet::index_of`].
    fn index_of(&self, word: &[u8]) -> Option<usize>;
    /// See [`WordSet::find_overlapping_iter`].
    fn overlapping(&self, text: Text<'_>) -> Vec<Span>;
    /// What a scanner reports for the chunks.
    fn scan(&self, chunks: &[&[u8]]) -> Vec<Span>;
}

/// The word set of `plan`, which must be that of a word list.
pub fn dyn_word_set(plan: &Plan) -> Box<dyn DynWordSet + '_> {
    let Body::Words { words, index, texts, .. } = &plan.body else { panic!("not a word list") };
    let tables = Some((WordLookup::load(index), WordTexts::load(texts)));
    with_comb!(words, comb => Parts(Words::new(comb, &words.engine), tables))
}

impl<C: Comb> CompiledWords for Engine<'_, Parts<'_, Words<'_, C>>> {
    type Comb = C;
    type History = Vec<u8>;

    fn words(&self) -> &Words<'_, C> {
        &self.0.0
    }

    fn index(&self) -> &WordLookup<'_> {
        &self.0.1.as_ref().unwrap().0
    }

    fn texts(&self) -> &WordTexts<'_> {
        &self.0.1.as_ref().unwrap().1
    }

    fn history(&self) -> Vec<u8> {
        vec![0; self.0.0.history_size()]
    }
}

impl<C: Comb> WordSet for Engine<'_, Parts<'_, Words<'_, C>>> {}

impl<C: Comb> DynWordSet for Parts<'_, Words<'_, C>> {
    fn index_of(&self, word: &[u8]) -> Option<usize> {
        Engine(self).index_of(word)
    }

    fn overlapping(&self, text: Text<'_>) -> Vec<Span> {
        with!(text => Engine(self).find_overlapping_iter(text).map(span).collect())
    }

    fn scan(&self, chunks: &[&[u8]]) -> Vec<Span> {
        let (mut scanner, mut spans) = (Engine(self).scanner(), Vec::new());
        let mut report =
            |hit: automata_runtime::Hit| spans.push((hit.start(), hit.end(), hit.pattern()));
        chunks.iter().for_each(|chunk| scanner.feed(chunk, &mut report));
        scanner.finish(report);
        spans
    }
}
