//! Definitions as recognizers, with no rustc.

use std::io::Read;

use automata_core::plan::Plan;
use automata_core::{Macro, plan_source};
pub use automata_loader::{DynSearcher, Text, acceptor, dyn_searcher, dyn_word_set};

use crate::support::Span;

pub const BACKENDS: [&str; 4] = ["auto", "table", "match", "nfa"];

pub fn compile(kind: Macro, options: &str, body: &str) -> Plan {
    try_compile(kind, options, body).unwrap_or_else(|error| panic!("({options}) {body}: {error}"))
}

pub fn try_compile(kind: Macro, options: &str, body: &str) -> Result<Plan, String> {
    plan_source(kind, &format!("#[automaton({options})] {body}"))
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
