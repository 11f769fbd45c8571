#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod generated;
mod macros;

#[doc = include_str!("../docs/lexer.md")]
pub use automata_macros::Lexer;
#[doc(inline)]
pub use automata_runtime::*;

/// What generated code needs. Programs should not name any of it, but users commit generated code
/// that does, so a compatible release must keep what that uses.
#[doc(hidden)]
pub mod __private {
    pub use automata_macros::{grammar, mealy, moore, nfa, pda, regex, two_way, words};
    pub use automata_runtime::__private::*;

    pub use crate::generated::anonymous::{Anonymous, Blobs, Pattern, Unnamed};
    pub use crate::generated::values::{Home, MayNotBeSync, Stored};
}

/// The pages that are not the docs of a macro, so that their examples run too.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/abnf.md")]
    mod abnf {}
    #[doc = include_str!("../docs/columns.md")]
    mod columns {}
    #[doc = include_str!("../docs/files.md")]
    mod files {}
    #[doc = include_str!("../docs/generate.md")]
    mod generate {}
    #[doc = include_str!("../docs/migrating.md")]
    mod migrating {}
    #[doc = include_str!("../docs/recognizers.md")]
    mod recognizers {}
    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}
}
