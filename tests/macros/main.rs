//! The real macros, as a program uses them.

// rustc takes a lone `ε` for a look-alike of a Latin letter.
#![allow(mixed_script_confusables)]

extern crate automata as renamed_automata;

mod assembled;
mod back_ends;
mod captures;
mod columns;
mod faults;
mod files;
mod fragments;
mod interface;
mod large;
mod limits;
mod pcre;
mod readers;
#[path = "../dependent/src/scopes.rs"]
pub mod scopes;
#[path = "../support/mod.rs"]
mod support;
mod textbook;
mod values;
