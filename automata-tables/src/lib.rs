//! The layout of every table. The compiler writes tables and the engines read them, both through the
//! one declaration here. This crate serves those two, and any release may change its items.
//!
//! A table is a view of bytes, made by a `const fn`. So a program pays nothing at start-up, and the
//! optimizer sees which kernels a recognizer uses. [`blob`] has the format and the rules for changing it.

#![no_std]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "a field has a comment where its name does not say enough")]

#[cfg(any(test, feature = "write"))]
extern crate alloc;

#[macro_use]
pub mod blob;
pub mod captures;
pub mod chain;
pub mod classes;
pub mod dfa;
pub mod gate;
pub mod lexer;
pub mod nfa;
pub mod prefilter;
pub mod program;
pub mod program_search;
pub mod search;
pub mod stack;
pub mod unicode;
pub mod utf8;
pub mod whole;
pub mod words;
#[cfg(any(test, feature = "write"))]
pub mod write;
