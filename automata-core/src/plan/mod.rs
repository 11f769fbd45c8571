//! From a language to the tables of its recognizer.
//!
//! A plan is plain data: blobs in the layouts of `automata-tables`, each named in its doc. `emit` writes a
//! plan out as Rust, and `automata-loader` runs one as it is. The folders `whole`, `search`, `words`,
//! `captures`, `lexer` and `stack` each plan for the engine of the same name. The thresholds by which they choose
//! are in `policy`.

mod automaton;
mod backend;
mod captures;
mod error;
mod language;
pub mod lexer;
#[cfg(feature = "generate")]
pub(crate) mod plain;
pub(crate) mod policy;
mod prefilter;
mod search;
pub mod stack;
mod whole;
mod words;

pub use backend::Form;
pub use backend::code::Code;
pub(crate) use captures::Field;
pub use captures::{GroupMethod, GroupsPlan};
pub(crate) use error::PlanError;

pub(crate) use crate::model::Language;
pub use crate::model::options::{Backend, Matching, Options};
pub use words::WordsPlan;
pub use words::comb::CombForm;

use crate::model::{Dfa, Folding, Groups, Nfa, Unit, WordList};

/// Everything that a recognizer needs at run time.
pub struct Plan {
    /// `STATES`. The back end `nfa` does not know it.
    pub states: Option<usize>,
    /// For the docs: `states`, or else those of the NFA.
    pub(crate) size: usize,
    /// For the docs: the DFA, if it is small.
    pub(crate) shown: Option<Dfa>,
    /// `Classes`, for whole inputs.
    pub classes: Vec<u8>,
    /// The rest.
    pub body: Body,
    /// Those of `regex!`, and of a `grammar!` with `capture`.
    pub groups: Option<GroupsPlan>,
}

/// The two families of recognizer.
pub enum Body {
    /// `nfa!`, `grammar!` and `regex!`.
    Automaton {
        /// The automaton for whole inputs.
        whole: Form,
        /// What search needs, under that option.
        search: Option<SearchPlan>,
    },
    /// `words!`.
    Words {
        /// The comb.
        words: WordsPlan,
        /// Whether it has the methods of `Searcher`.
        search: bool,
        /// `WordLookup`.
        index: Vec<u8>,
        /// `WordTexts`.
        texts: Vec<u8>,
    },
}

/// The two engines of search.
pub enum SearchPlan {
    /// One anchored automaton and the tables of its strategies.
    Automaton {
        /// `Classes`, unless those for whole inputs serve.
        classes: Option<Vec<u8>>,
        /// The automaton for matches in context.
        automaton: Form,
        /// `SearchTables`.
        tables: Vec<u8>,
        /// The words of memory that one search needs.
        memory: usize,
    },
    /// The comb, for patterns that are only many literals.
    Words(WordsPlan),
}

pub(crate) fn plan(
    language: &Language,
    groups: Option<&Groups>,
    options: &Options,
) -> Result<Plan, PlanError> {
    match language {
        Language::Words(list) => words::plan(list, options),
        _ => automaton::plan(language, groups, options),
    }
    .map_err(|error| error.with_advice(options))
}

/// The plan of a recognizer that has every method and accepts nothing.
pub(crate) fn stand_in(is_word_list: bool, is_grammar: bool) -> Plan {
    let nothing = if is_word_list {
        Language::Words(WordList::new([""; 0], Folding::None))
    } else {
        Language::Nfa(Nfa::new(Unit::Char))
    };
    let options = Options { backend: Backend::Table, search: true, ..Options::default() };
    let plan = plan(&nothing, None, &options).expect("the empty language is within every limit");
    Plan { groups: (!is_word_list).then(|| GroupsPlan::without_groups("", is_grammar)), ..plan }
}
