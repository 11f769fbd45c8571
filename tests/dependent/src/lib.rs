//! Definitions in a crate that has neither `std` nor `alloc`.
//!
//! The derive finds the library under its other name in a doctest too:
//!
//! ```
//! #[derive(renamed_automata::Lexer, Debug, PartialEq)]
//! enum Token {
//!     #[token("a")]
//!     A,
//! }
//! assert_eq!(Token::lexer("a").next(), Some(Ok(Token::A)));
//! ```

#![no_std]

pub mod scopes;
