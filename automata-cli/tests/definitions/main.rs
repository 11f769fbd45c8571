//! `match`, `explain`, `trace`, `compare` and `convert`, and what they read, through the real binary.

mod compare;
mod convert;
mod explain;
mod files_and_errors;
mod jflap;
mod matching;
mod pasted;
mod sources;
mod support;
mod trace;
