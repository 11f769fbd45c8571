//! The constructions, one to a file.
//!
//! ```
//! use automata_core::algorithms::{Budget, determinize, minimize, thompson};
//! use automata_core::model::{Expr, SymbolSet, Unit};
//!
//! // (0|1)* 01
//! let bit = Expr::Symbols(SymbolSet::chars('0', '1'));
//! let expr = Expr::concat([bit.repeat(0, None), Expr::string("01".chars())]);
//! let budget = &mut Budget::default();
//! let dfa = minimize(&determinize(&thompson(&expr, Unit::Char, budget)?, budget)?);
//! assert_eq!(dfa.state_count(), 3);
//! assert!(dfa.accepts("1101"));
//! # Ok::<(), automata_core::algorithms::TooLarge>(())
//! ```

pub(crate) mod algebra;
mod budget;
pub(crate) mod closure;
pub(crate) mod comb;
pub mod context_free;
pub(crate) mod convert;
pub(crate) mod decide;
pub(crate) mod determinize;
pub(crate) mod graph;
pub(crate) mod interner;
pub(crate) mod look_around;
#[cfg(feature = "theory")]
pub mod lts;
pub(crate) mod marks;
pub(crate) mod minimize;
mod numbering;
mod partition;
pub mod pda;
pub(crate) mod positions;
pub(crate) mod recursion;
pub(crate) mod reverse;
#[cfg(feature = "theory")]
mod steps;
pub(crate) mod tagged_dfa;
pub(crate) mod thompson;
#[cfg(feature = "theory")]
pub(crate) mod to_regex;
pub(crate) mod tokenize;
pub mod transducer;
pub(crate) mod trim;
pub mod two_way;
pub(crate) mod useless;
pub(crate) mod utf8;

pub use algebra::boolean::{complement, difference, intersection};
pub use algebra::quotient::{left_quotient, right_quotient};
#[cfg(feature = "theory")]
pub use algebra::rational::{concatenation, plus, power, star, union};
pub use budget::{Budget, TooLarge};
pub use closure::epsilon_closure;
pub use comb::{comb_dfa, comb_nfa};
pub use convert::depth::limit_depth;
pub use convert::linear::{left_linear_grammar, right_linear_grammar, unambiguous_grammar};
pub use convert::normal::{
    complete, minimal_dfa, remove_assertions, remove_epsilon_moves, single_start,
};
pub use decide::ambiguity::{Ambiguity, Step, ambiguity};
#[cfg(feature = "theory")]
pub use decide::counting::{count_strings, language_size};
#[cfg(feature = "theory")]
pub use decide::listing::list_strings;
pub use decide::pumping::{Pumping, pumpable_string, pumping};
pub use decide::witness::{Comparison, compare, shortest_string};
pub use determinize::determinize;
pub use minimize::minimize;
pub use recursion::Nesting;
pub use reverse::reverse;
#[cfg(feature = "theory")]
pub use steps::computations::{Computation, computations};
#[cfg(feature = "theory")]
pub use steps::refinement::refinement_rounds;
#[cfg(feature = "theory")]
pub use steps::subsets::{SubsetTable, subset_table};
pub use thompson::{GrammarError, grammar_to_nfa, thompson};
#[cfg(feature = "theory")]
pub use to_regex::arden::grammar_to_regex;
#[cfg(feature = "theory")]
pub use to_regex::elimination::nfa_to_regex;
pub use trim::trim;
