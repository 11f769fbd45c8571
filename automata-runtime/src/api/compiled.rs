//! The traits through which generated types hand their tables to the engines.

use automata_tables::utf8::Haystack;
use automata_tables::words::index::{WordLookup, WordTexts};

use super::input::Text;
use crate::engine::backend::automaton::Automaton;
use crate::engine::finder::{Finder, Found};
use crate::engine::whole::Compiled;
use crate::engine::words::Words;
use crate::engine::words::comb::Comb;

/// Runs the automaton. There is one copy for each recognizer, with only the kernels that it uses.
#[inline(never)]
pub(super) fn run<R: Compiled>(
    recognizer: R,
    state: &mut <R::Automaton as Automaton>::State,
    text: Haystack<'_>,
) -> usize {
    recognizer.whole().run(state, text)
}

/// The tables for search.
pub trait CompiledSearch: Copy {
    /// The engine.
    type Finder: Finder;
    /// Room for [`Finder::memory_size`] words.
    type Memory: AsMut<[u64]> + Clone;

    /// The engine.
    fn finder(&self) -> &Self::Finder;

    /// Zeros.
    fn memory(&self) -> Self::Memory;
}

pub(super) type Cursor<S> = <<S as CompiledSearch>::Finder as Finder>::Cursor;

/// Runs the engine. There is one copy for each recognizer, specialized to its tables.
#[inline]
pub(super) fn find<S: CompiledSearch>(
    searcher: S,
    text: Haystack<'_>,
    at: usize,
    cursor: &mut Cursor<S>,
    memory: &mut S::Memory,
) -> Option<Found> {
    searcher.finder().find(text, at, cursor, memory.as_mut())
}

/// The tables of a word list.
pub trait CompiledWords: Copy {
    /// The layout.
    type Comb: Comb;
    /// Room for [`Words::history_size`] bytes.
    type History: AsMut<[u8]> + Clone;

    /// The engine.
    fn words(&self) -> &Words<'_, Self::Comb>;

    /// The hash table.
    fn index(&self) -> &WordLookup<'_>;

    /// The words.
    fn texts(&self) -> &WordTexts<'_>;

    /// Room for a scanner.
    fn history(&self) -> Self::History;
}

/// A word list that knows what its words were written as.
pub trait Listed: CompiledWords + 'static {
    /// `[u8]` under the option `bytes`, or else `str`.
    type Word: Text + ?Sized;

    /// The list, from which words can be borrowed for ever.
    const LIST: &'static Self;
}
