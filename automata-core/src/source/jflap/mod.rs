//! The XML files of JFLAP 6, 7 and 8.
//!
//! A file is read into a machine, which is printed as a macro call. So what the macros check and warn
//! about holds for these files too.

mod read;
pub mod write;
mod xml;

pub use self::read::read;
pub use self::xml::declared_encoding;

type Result<T> = std::result::Result<T, super::Diagnostic>;

/// The most states, transitions and productions in a file, read or written.
const MAX_ELEMENTS: usize = 50_000;
/// The symbol that is on the stack of every pushdown automaton at the start.
const BOTTOM: char = 'Z';
