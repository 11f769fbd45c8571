//! Definitions as recognizers, with no rustc.

use std::io::Read;

use automata_core::plan::{Forced, Plan};
use automata_core::{Macro, plan_source, plan_source_as};
pub use automata_loader::{DynSearcher, Text, acceptor, dyn_searcher, dyn_word_set};

use fastrand::Rng;

use crate::support::{Span, pick};

pub const BACKENDS: [&str; 4] = ["auto", "table", "match", "nfa"];

pub fn compile(kind: Macro, options: &str, body: &str) -> Plan {
    try_compile(kind, options, body).unwrap_or_else(|error| panic!("({options}) {body}: {error}"))
}

pub fn try_compile(kind: Macro, options: &str, body: &str) -> Result<Plan, String> {
    plan_source(kind, &format!("#[automaton({options})] {body}"))
}

/// How patterns are planned.
#[derive(Clone, Copy, Debug)]
pub enum Way {
    /// On this back end, if its automata are small.
    Backend(&'static str),
    /// As if they were too large for a DFA.
    Program(Forced),
}

pub const PROGRAMS: [Way; 3] =
    [Way::Program(Forced::Teddy), Way::Program(Forced::Atoms), Way::Program(Forced::PikeVm)];

impl Way {
    /// The default back end, one of the others, and every way to run a program.
    pub fn some(rng: &mut Rng) -> impl Iterator<Item = Self> + use<> {
        ["auto", pick(rng, &BACKENDS[1..])].map(Self::Backend).into_iter().chain(PROGRAMS)
    }

    /// Returns `None` if the patterns pass a limit, which no program does.
    pub fn compile(self, options: &str, patterns: &[String]) -> Option<Plan> {
        match self {
            Self::Backend(backend) => {
                let options = format!("backend = {backend:?}, max_states = 3000, {options}");
                try_compile(Macro::Regex, &options, &format!("{patterns:?}")).ok()
            }
            Self::Program(forced) => {
                let source = format!("#[automaton({options})] {patterns:?}");
                Some(
                    plan_source_as(Macro::Regex, &source, Some(forced))
                        .unwrap_or_else(|error| panic!("{source}: {error}")),
                )
            }
        }
    }
}

/// Gives one chunk a call.
struct Chunks<'c>(&'c [u8], &'c [&'c [u8]]);

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        while self.0.is_empty() && !self.1.is_empty() {
            *self = Self(self.1[0], &self.1[1..]);
        }
        self.0.read(buffer)
    }
}

/// The matches in a stream that comes in these pieces.
pub fn read_all(searcher: &dyn DynSearcher, chunks: &[&[u8]]) -> Vec<Span> {
    let mut reader = Chunks(&[], chunks);
    let hits = searcher.find_reader(&mut reader).map(Result::unwrap);
    hits.map(|hit| (hit.start(), hit.end(), hit.pattern())).collect()
}
