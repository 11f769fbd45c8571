//! The run-time half of the `automata` crate, which re-exports it; depend on that crate instead.
//!
//! It is a crate of its own so that it builds beside the macros, and not after them. Imports
//! run one way: `api`, `engine`, `kernels`, and then the crate `automata-tables`.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod api;
mod engine;
#[allow(unsafe_code)]
mod kernels;
mod layout1;
#[cfg(debug_assertions)]
mod prebuilt;

pub use api::captures::{Captures, CapturesOf, SubCaptureMatches};
pub use api::column::{Column, Offset};
pub use api::hit::Hit;
pub use api::input::{Input, Text};
pub use api::lexer::callback::{Filter, FilterResult, Skip, skip};
pub use api::lexer::location::{Location, Locator};
pub use api::lexer::source::Source;
pub use api::lexer::{Lexable, Lexer, Span, SpannedIter};
pub use api::matches::{Match, Matches, Split};
#[cfg(feature = "std")]
pub use api::reader::ReaderHits;
pub use api::recognizer::Recognizer;
pub use api::regex::Regex;
pub use api::regex::iter::{CaptureMatches, CaptureNames, RegexMatches, RegexSplit, SplitN};
pub use api::regex::locations::CaptureLocations;
#[cfg(feature = "alloc")]
pub use api::regex::replacer::{NoExpand, Replacer, ReplacerRef};
#[cfg(feature = "alloc")]
pub use api::replace::Replacement;
pub use api::scanner::Scanner;
pub use api::search_methods::{CapturesIter, SearchMethods};
pub use api::searcher::Searcher;
pub use api::set::{SetMatches, SetMatchesIter};
pub use api::stream::{Status, Stream};
pub use api::transducer::{NoTransition, Outputs, Running, Transducer};
#[cfg(feature = "alloc")]
pub use api::tree::{SyntaxNode, SyntaxTree};
pub use api::word_set::{OverlappingMatches, WordSet};
pub use engine::rejected::Rejected;

/// The tables and engines that generated code names.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use alloc::borrow::{Cow, ToOwned};
    #[cfg(feature = "std")]
    pub use std::io::Read;

    pub use automata_tables::blob::Aligned;
    pub use automata_tables::classes::Classes;
    pub use automata_tables::dfa::DenseDfa;
    pub use automata_tables::gate::Gate;
    pub use automata_tables::lexer::NO_MATCH;
    pub use automata_tables::stack::{Dpda, Network};
    pub use automata_tables::utf8::Haystack;
    pub use automata_tables::whole::AcceleratedDfa;
    pub use automata_tables::words::compact_comb::CompactComb;
    pub use automata_tables::words::dense_comb::{DenseComb, NarrowComb};
    pub use automata_tables::words::double_array::DoubleArray;
    pub use automata_tables::words::index::{WordLookup, WordTexts};
    pub use automata_tables::words::linked_comb::SparseTrie;

    pub use crate::api::captures::{Capturing, GroupReader, GroupsInMatches};
    pub use crate::api::compiled::{CompiledSearch, CompiledWords, Listed};
    pub use crate::api::lexer::callback::{Dropped, Outcome, Returned, call, outcome};
    pub use crate::api::search_methods::{SearchMethods, parts};
    pub use crate::api::searcher::NeedsSearch;
    pub use crate::api::set::{first_matching, regex_of_rule, set_matches};
    #[cfg(feature = "alloc")]
    pub use crate::api::stack::{StackEngine, parse};
    pub use crate::api::transducer::{CompiledMoore, CompiledTransducer};
    pub use crate::engine::backend::automaton::{Automaton, Numbered, Searchable};
    pub use crate::engine::backend::nfa::{BitNfa, OrderedNfa};
    pub use crate::engine::backend::program::ProgramNfa;
    pub use crate::engine::captures::{CaptureFinder, Groups};
    pub use crate::engine::finder::{Finder, Found};
    pub use crate::engine::lexer::memory::{Memory, Scan};
    pub use crate::engine::lexer::tokens::Tokens;
    pub use crate::engine::search::Search;
    pub use crate::engine::search::program::ProgramSearch;
    pub use crate::engine::set::{Rule, RuleSet};
    pub use crate::engine::shared::{Iteration, Shared, SharedDfa, SharedEngine};
    pub use crate::engine::whole::{Compiled, Runner, Whole};
    pub use crate::engine::words::Words;
    pub use crate::engine::words::comb::{Comb, Trie};
    pub use crate::engine::words::layouts::LinkedComb;
    pub use crate::kernels::constants::pick;
    pub use crate::kernels::cpu::{Cpu, Level};
    pub use crate::layout1::{Table, Tuned, WordIndex};
    #[cfg(debug_assertions)]
    pub use crate::prebuilt::instantiate;
}
