//! The macros that users call. Each hands `$crate` to the procedural macro of its name, so the
//! generated code finds this crate whatever it is called.

#[cfg(doc)]
use crate::{Captures, Recognizer, Regex, Scanner, Searcher, SetMatches, WordSet};

#[doc = include_str!("../docs/grammar.md")]
#[doc = include_str!("../docs/nesting.md")]
#[macro_export]
macro_rules! grammar {
    ($($definition:tt)*) => { $crate::__private::grammar! { $crate $($definition)* } };
}

#[doc = include_str!("../docs/mealy.md")]
#[macro_export]
macro_rules! mealy {
    ($($definition:tt)*) => { $crate::__private::mealy! { $crate $($definition)* } };
}

#[doc = include_str!("../docs/moore.md")]
#[macro_export]
macro_rules! moore {
    ($($definition:tt)*) => { $crate::__private::moore! { $crate $($definition)* } };
}

#[doc = include_str!("../docs/nfa.md")]
#[macro_export]
macro_rules! nfa {
    ($($definition:tt)*) => { $crate::__private::nfa! { $crate $($definition)* } };
}

#[doc = include_str!("../docs/pda.md")]
#[macro_export]
macro_rules! pda {
    ($($definition:tt)*) => { $crate::__private::pda! { $crate $($definition)* } };
}

#[doc = include_str!("../docs/regex.md")]
#[macro_export]
macro_rules! regex {
    ($($definition:tt)*) => { $crate::__private::regex! { $crate $($definition)* } };
}

#[doc = include_str!("../docs/two-way.md")]
#[macro_export]
macro_rules! two_way {
    ($($definition:tt)*) => { $crate::__private::two_way! { $crate $($definition)* } };
}

#[doc = include_str!("../docs/words.md")]
#[macro_export]
macro_rules! words {
    ($($definition:tt)*) => { $crate::__private::words! { $crate $($definition)* } };
}
