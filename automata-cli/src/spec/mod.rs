//! The SPEC of a command: the arguments that give it, and how it is read.

mod arguments;
mod format;
mod input;
mod load;
mod select;

pub use self::arguments::{FormatValue, SpecArguments, only};
pub use self::format::Format;
pub use self::input::{Input, is_standard_input, unreadable};
pub use self::load::{Origin, Spec};
