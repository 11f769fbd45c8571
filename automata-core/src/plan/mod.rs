//! From a language to the tables of its recognizer.
//!
//! A plan is plain data: blobs in the layouts of `automata-tables`. The doc of each blob field names its layout. `emit`
//! writes a plan out as Rust, and `automata-loader` runs one as it is. The folders `whole`, `search`, `words`,
//! `captures`, `lexer` and `stack` each plan for the engine of the same name, mostly by the thresholds in `policy`.

mod automaton;
mod backend;
mod captures;
mod error;
mod language;
pub mod lexer;
mod patterns;
#[cfg(feature = "generate")]
pub(crate) mod plain;
pub(crate) mod policy;
mod prefilter;
mod program;
mod search;
mod set;
pub mod stack;
mod whole;
mod words;

pub use backend::Form;
pub use backend::code::Code;
pub(crate) use captures::Field;
pub use captures::{GroupMethod, GroupsPlan};
pub(crate) use error::PlanError;

pub(crate) use crate::model::Language;
pub use crate::model::options::{Backend, Forced, Matching, Options};
pub use search::program::Filter;
pub use set::SetPlan;
pub use words::WordsPlan;
pub use words::comb::CombForm;

use crate::model::{Dfa, Folding, Groups, Nfa, Unit, WordList};

/// Everything that a recognizer needs at run time.
pub struct Plan {
    /// The generated constant `STATES`. The back end `nfa` builds no DFA to count.
    pub states: Option<usize>,
    /// For the generated docs: `states`, or else the number of NFA states.
    pub(crate) size: usize,
    /// For the generated docs: the DFA, if it is small.
    pub(crate) shown: Option<Dfa>,
    /// `Classes`, for whole inputs.
    pub classes: Vec<u8>,
    /// The automata.
    pub body: Body,
    /// The capture groups of a `regex!`, or of a `grammar!` with `capture`.
    pub groups: Option<GroupsPlan>,
    /// The rules, under the option `set`.
    pub set: Option<SetPlan>,
}

/// The two families of recognizer.
pub enum Body {
    /// `nfa!`, `grammar!` and `regex!`.
    Automaton {
        /// The automaton for whole inputs.
        whole: Form,
        /// What search needs, if the option `search` is on.
        search: Option<SearchPlan>,
    },
    /// `words!`.
    Words {
        /// The Aho-Corasick automaton.
        words: WordsPlan,
        /// Whether it has the methods of `Searcher`.
        search: bool,
        /// `WordLookup`.
        index: Vec<u8>,
        /// `WordTexts`.
        texts: Vec<u8>,
    },
}

/// The engines of search.
pub enum SearchPlan {
    /// One anchored automaton and the tables of its strategies.
    Automaton {
        /// `Classes`, unless those for whole inputs serve.
        classes: Option<Vec<u8>>,
        /// The anchored automaton. It also reads the symbol before a match and the one after.
        automaton: Form,
        /// `SearchTables`.
        tables: Vec<u8>,
        /// The 64-bit words of memory that one search needs.
        memory: usize,
    },
    /// Aho-Corasick, for patterns that are just a long list of literals.
    Words(WordsPlan),
    /// A program, for patterns whose DFA would be too large.
    Program(ProgramPlan),
}

/// Search with a program.
pub struct ProgramPlan {
    /// `ProgramTables`.
    pub tables: Vec<u8>,
    /// The words of memory that one search needs.
    pub memory: usize,
    /// The states of the program.
    pub states: usize,
    /// How it finds where to run the program.
    pub filter: Filter,
}

pub(crate) fn plan(
    language: &Language,
    groups: Option<&Groups>,
    options: &Options,
) -> Result<Plan, PlanError> {
    match language {
        Language::Words(list) => words::plan(list, options),
        Language::Patterns(patterns, unit) if !options.promises_automaton() => {
            patterns::plan(language, (patterns, *unit), groups, options)
        }
        _ => automaton::plan(language, groups, options),
    }
    .map_err(|error| error.with_advice(options))
}

/// The plan of a recognizer that has every method and accepts nothing.
pub(crate) fn stand_in(is_word_list: bool, is_grammar: bool, is_set: bool) -> Plan {
    let nothing = if is_word_list {
        Language::Words(WordList::new([""; 0], Folding::None))
    } else {
        Language::Nfa(Nfa::new(Unit::Char))
    };
    let options = Options { backend: Backend::Table, search: true, ..Options::default() };
    let plan = plan(&nothing, None, &options).expect("the empty language is within every limit");
    Plan {
        set: is_set.then(SetPlan::empty),
        groups: (!is_word_list).then(|| GroupsPlan::without_groups("", is_grammar)),
        ..plan
    }
}
