//! Questions about whole inputs.

use automata_core::plan::{Body, CombForm, Form, Plan};
use automata_runtime::__private::*;
use automata_runtime::{Recognizer, Rejected, Status};

use crate::engine::{Engine, Interpreted, Text, with, with_comb};

/// The methods of [`Recognizer`].
pub trait Acceptor {
    /// See [`Recognizer::accepts`].
    fn accepts(&self, text: Text<'_>) -> bool;
    /// See [`Recognizer::accepts_column`].
    fn accepts_column(&self, values: &[u8], offsets: &[usize]) -> Vec<bool>;
    /// See [`Recognizer::check`].
    fn check(&self, text: Text<'_>) -> Result<(), Rejected>;
    /// See [`Recognizer::longest_prefix`].
    fn longest_prefix(&self, text: Text<'_>) -> Option<usize>;
    /// The status of a stream after each chunk.
    fn statuses(&self, chunks: &[&[u8]]) -> Vec<Status>;
}

/// The recognizer of `plan`.
pub fn acceptor(plan: &Plan) -> Box<dyn Acceptor + '_> {
    let classes = Classes::load(&plan.classes);
    match &plan.body {
        Body::Words { words, .. } => {
            with_comb!(words, comb => Whole { classes, automaton: Trie(comb) })
        }
        Body::Automaton { whole, .. } => match whole {
            Form::Accelerated(bytes) => {
                Box::new(Whole { classes, automaton: AcceleratedDfa::load(bytes) })
            }
            Form::Table(bytes) => Box::new(Whole { classes, automaton: DenseDfa::load(bytes) }),
            Form::Code(code) => Box::new(Whole { classes, automaton: Interpreted(code) }),
            Form::BitNfa(bytes, 1) => {
                Box::new(Whole { classes, automaton: BitNfa::<1>::load(bytes) })
            }
            Form::BitNfa(bytes, _) => {
                Box::new(Whole { classes, automaton: BitNfa::<256>::load(bytes) })
            }
            Form::Program(bytes, ..=32) => {
                Box::new(Whole { classes, automaton: ProgramNfa::<32>::load(bytes) })
            }
            Form::Program(bytes, ..=2048) => {
                Box::new(Whole { classes, automaton: ProgramNfa::<2048>::load(bytes) })
            }
            Form::Program(bytes, _) => {
                Box::new(Whole { classes, automaton: ProgramNfa::<16384>::load(bytes) })
            }
            Form::OrderedNfa(..) => unreachable!("whole inputs have no priorities"),
        },
    }
}

impl<A: Runner> Compiled for Engine<'_, Whole<'_, A>> {
    type Automaton = A;

    fn whole(&self) -> &Whole<'_, A> {
        self.0
    }
}

impl<A: Runner> Recognizer for Engine<'_, Whole<'_, A>> {}

impl<A: Runner> Acceptor for Whole<'_, A> {
    fn accepts(&self, text: Text<'_>) -> bool {
        with!(text => Engine(self).accepts(text))
    }

    fn accepts_column(&self, values: &[u8], offsets: &[usize]) -> Vec<bool> {
        Engine(self).accepts_column(values, offsets).collect()
    }

    fn check(&self, text: Text<'_>) -> Result<(), Rejected> {
        with!(text => Engine(self).check(text))
    }

    fn longest_prefix(&self, text: Text<'_>) -> Option<usize> {
        with!(text => Engine(self).longest_prefix(text))
    }

    fn statuses(&self, chunks: &[&[u8]]) -> Vec<Status> {
        let mut stream = Engine(self).stream();
        let feed = |chunk: &&[u8]| {
            match str::from_utf8(chunk) {
                Ok(text) => stream.feed(text),
                Err(_) => stream.feed(chunk),
            }
            stream.status()
        };
        chunks.iter().map(feed).collect()
    }
}
