//! The real derive, as a program uses it.

mod callbacks;
mod logos;
mod matching;
mod methods;
