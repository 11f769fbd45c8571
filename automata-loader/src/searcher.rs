//! Search.

use std::io::{self, Read};

use automata_core::plan::{Body, CombForm, Form, Plan, SearchPlan, WordsPlan};
use automata_runtime::__private::*;
use automata_runtime::{Hit, Searcher};

use crate::captures::{DynGroups, Grouped};
use crate::engine::{Engine, Interpreted, Parts, Span, Text, span, with, with_comb};

/// The methods of [`Searcher`].
pub trait DynSearcher: Sync {
    /// See [`Searcher::find_iter`].
    fn find_all(&self, text: Text<'_>) -> Vec<Span>;
    /// See [`Searcher::is_match`].
    fn is_match(&self, text: Text<'_>) -> bool;
    /// See [`Searcher::is_match_column`].
    fn is_match_column(&self, values: &[u8], offsets: &[usize]) -> Vec<bool>;
    /// See [`Searcher::find_at`].
    fn find_at(&self, text: Text<'_>, start: usize) -> Option<Span>;
    /// The match that starts exactly at `start`.
    fn find_anchored(&self, text: Text<'_>, start: usize) -> Option<Span>;
    /// The groups of the leftmost match from `start` on.
    fn captures_at(&self, groups: &DynGroups<'_>, text: Text<'_>, start: usize) -> Option<Grouped>;
    /// Shows `visit` the leftmost match, and then each time the leftmost one from the position that
    /// it returns, which must not lie before the end of the match. `None` stops the search.
    fn steer(&self, text: &[u8], visit: &mut dyn FnMut(Hit) -> Option<usize>);
    /// See [`Searcher::find_reader`].
    fn find_reader<'a>(
        &'a self,
        reader: &'a mut dyn Read,
    ) -> Box<dyn Iterator<Item = io::Result<Hit>> + 'a>;
}

/// The searcher of `plan`, which must have been made with the option `search`.
pub fn dyn_searcher(plan: &Plan) -> Box<dyn DynSearcher + '_> {
    fn of_words(words: &WordsPlan) -> Box<dyn DynSearcher + '_> {
        with_comb!(words, comb => Parts(Words::new(comb, &words.engine), None))
    }
    let (classes, automaton, tables, memory) = match &plan.body {
        Body::Words { words, .. }
        | Body::Automaton { search: Some(SearchPlan::Words(words)), .. } => return of_words(words),
        Body::Automaton {
            search: Some(SearchPlan::Automaton { classes, automaton, tables, memory }),
            ..
        } => (Classes::load(classes.as_ref().unwrap_or(&plan.classes)), automaton, tables, *memory),
        Body::Automaton { search: Some(SearchPlan::Program(program)), .. } => {
            return Box::new(Parts(ProgramSearch::new(&program.tables, None), None));
        }
        Body::Automaton { search: None, .. } => panic!("compiled without `search`"),
    };
    macro_rules! search {
        ($automaton:expr) => {{
            let search = Search::new(classes, $automaton, tables);
            assert_eq!(search.memory_size(), memory);
            Box::new(Parts(search, None))
        }};
    }
    match automaton {
        Form::Table(bytes) => search!(DenseDfa::load(bytes)),
        Form::Code(code) => search!(Interpreted(code)),
        Form::BitNfa(bytes, 1) => search!(BitNfa::<1>::load(bytes)),
        Form::BitNfa(bytes, _) => search!(BitNfa::<256>::load(bytes)),
        Form::OrderedNfa(bytes, ..=4) => search!(OrderedNfa::<4>::load(bytes)),
        Form::OrderedNfa(bytes, _) => search!(OrderedNfa::<256>::load(bytes)),
        Form::Accelerated(_) | Form::Program(..) => unreachable!("those only decide whole inputs"),
    }
}

impl<F: Finder> CompiledSearch for Engine<'_, Parts<'_, F>> {
    type Finder = F;
    type Memory = Vec<u64>;

    fn finder(&self) -> &F {
        &self.0.0
    }

    fn memory(&self) -> Vec<u64> {
        vec![0; self.0.0.memory_size()]
    }
}

impl<F: Finder> Searcher for Engine<'_, Parts<'_, F>> {}

impl<F: CaptureFinder + Sync> DynSearcher for Parts<'_, F> {
    fn find_all(&self, text: Text<'_>) -> Vec<Span> {
        with!(text => Engine(self).find_iter(text).map(span).collect())
    }

    fn is_match(&self, text: Text<'_>) -> bool {
        with!(text => Engine(self).is_match(text))
    }

    fn is_match_column(&self, values: &[u8], offsets: &[usize]) -> Vec<bool> {
        Engine(self).is_match_column(values, offsets).collect()
    }

    fn find_at(&self, text: Text<'_>, start: usize) -> Option<Span> {
        with!(text => Engine(self).find_at(text, start).map(span))
    }

    fn find_anchored(&self, text: Text<'_>, start: usize) -> Option<Span> {
        with!(text => Engine(self).find_anchored(text, start).map(span))
    }

    fn captures_at(&self, groups: &DynGroups<'_>, text: Text<'_>, start: usize) -> Option<Grouped> {
        let (cursor, memory) = (&mut self.0.cursor(), &mut Engine(self).memory());
        let registers = &mut vec![0; groups.registers];
        let found =
            self.0.captures(&groups.groups, text.haystack(), start, cursor, memory, registers)?;
        Some(groups.read(text, found, registers))
    }

    fn steer(&self, text: &[u8], visit: &mut dyn FnMut(Hit) -> Option<usize>) {
        let (mut cursor, mut memory) = (self.0.cursor(), Engine(self).memory());
        let mut next = Some(0);
        while let Some(at) = next {
            next = self
                .0
                .find(Haystack::bytes(text), at, &mut cursor, &mut memory)
                .and_then(|found| visit(Hit::__new(found, 0)));
        }
    }

    fn find_reader<'a>(
        &'a self,
        reader: &'a mut dyn Read,
    ) -> Box<dyn Iterator<Item = io::Result<Hit>> + 'a> {
        Box::new(Engine(self).find_reader(reader))
    }
}
