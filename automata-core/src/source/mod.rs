//! Definitions outside the compiler: what the command reads and prints.
//!
//! ```text
//! Source ──find_calls──> Call ──parse──> Definition ──plan──> Compiled
//! ```
//!
//! Nothing here is covered by the crate's promise of stability.

mod call;
mod compiled;
mod constant;
mod definition;
mod diagnostic;
mod file;
mod find;
#[cfg(feature = "jflap")]
pub mod jflap;
mod lines;
mod machine;
mod paths;
pub mod print;
mod samples;
mod views;

pub use call::Call;
pub use compiled::Compiled;
pub use constant::Constant;
pub use definition::Definition;
pub use diagnostic::{Diagnostic, Place};
pub use file::Source;
pub use find::find_calls;
pub use machine::{Machine, Transducer, nests};
pub use samples::{legible, samples};
pub use views::over;
