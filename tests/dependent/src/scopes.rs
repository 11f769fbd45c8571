//! Every macro in scopes that are hard on generated code. `tests/macros` has this module too, for the
//! 2024 edition.

#![forbid(unsafe_code)]
#![deny(missing_docs, missing_debug_implementations, unused, rust_2018_idioms)]
#![deny(clippy::all, clippy::pedantic)]

/// Declares one machine of each kind, and gives `check` to try them.
macro_rules! machines {
    ($backend:literal, $letter:literal, $word:expr) => {
        ::renamed_automata::nfa! {
            #[automaton(backend = $backend)]
            pub struct Moves; start p; accept q; p -> q on $letter;
        }
        ::renamed_automata::grammar! {
            #[automaton(backend = $backend, search)]
            pub struct Rules; S -> $letter+ - "aa"; capture S;
        }
        ::renamed_automata::words! {
            #[automaton(backend = $backend, ignore_case, whole_words)]
            pub struct List = [$word, "ящик"];
        }
        ::renamed_automata::regex! {
            #[automaton(backend = $backend)]
            pub struct Pattern = [r"(?-u:\b)(?<digits>[0-9]+)-*", $word];
        }
        ::renamed_automata::two_way! {
            #[automaton(backend = $backend)]
            pub struct Back; start 1; accept 3;
            1 -> 1 on $letter; 1 -> 2 on 'b' left; 2 -> 3 on $letter; 3 -> 3 on _;
        }
        ::renamed_automata::mealy! {
            pub struct Edges: ::core::primitive::char => ::core::primitive::u8;
            start low; low -> high on $letter => 1; high -> high on $letter => 0;
        }
        ::renamed_automata::moore! {
            pub struct Parity: ::core::primitive::char => ::core::primitive::bool;
            start even; even => true; odd => false; even -> odd on $letter; odd -> even on $letter;
        }
        #[cfg(feature = "alloc")]
        ::renamed_automata::pda! {
            pub struct Pairs; start p; stack Z; accept empty_stack;
            p -> p on $letter push A; p -> p on 'b' pop A; p -> q pop Z;
        }
        #[cfg(feature = "alloc")]
        ::renamed_automata::grammar! {
            #[automaton(context_free)]
            pub struct Nested; S -> $letter S 'b' | "";
        }

        /// Tokens.
        #[derive(::renamed_automata::Lexer, ::core::fmt::Debug)]
        #[lexer(skip = " ")]
        pub enum Token<'a> {
            /// A plain variant.
            #[token($word)]
            Word,
            /// One with its text.
            #[regex("[0-9]+")]
            Digits(&'a ::core::primitive::str),
            /// One with a callback.
            #[regex("#+", |lexer| lexer.slice().len() > 1)]
            Error,
        }

        pub(super) fn check() {
            const _: () = ::core::assert!(Moves.accepts_const(b"a"));
            let mut lexer = Token::lexer("box 12 #");
            ::core::assert_eq!(::core::iter::Iterator::count(&mut lexer), 3);
            ::core::assert!(Moves.accepts("a") && Moves.check("ab").is_err());
            ::core::assert!(Rules.is_match("bab") && !Rules.accepts("aa"));
            ::core::assert_eq!(List.find("boxes, ЯЩИК").unwrap().range(), 7..15);
            ::core::assert_eq!(List.index_of("Box").unwrap(), 0);
            ::core::assert_eq!(Pattern.find("a1 box").unwrap().pattern(), 1);
            ::core::assert_eq!(Pattern.captures("a 12-").unwrap().digits.unwrap().len(), 2);
            ::core::assert_eq!(&Pattern.to_regex().captures("a 12-").unwrap()[1], "12");
            ::core::assert_eq!(Rules.parts("aaa").unwrap().s.len(), 3);
            ::core::assert!(Back.accepts("aab") && !Back.accepts("b"));
            ::core::assert_eq!(Edges.start().step('a').unwrap(), 1);
            ::core::assert!(!Parity.start().step('a').unwrap());
            #[cfg(feature = "alloc")]
            ::core::assert!(Pairs.accepts("aabb") && Nested.parse("aab").is_err());
        }
    };
}

/// Gives the names of the prelude, the primitive types and the standard crates other meanings.
macro_rules! shadow {
    ($($name:ident)*; $($module:ident)*; $($macro:ident)*) => {
        $(#[allow(dead_code, non_camel_case_types)] struct $name;)*
        $(mod $module {})*
        $(#[allow(unused_macros)] macro_rules! $macro { () => {}; })*
    };
    () => {
        shadow! {
            Option Some None Result Ok Err Vec String Box Iterator IntoIterator Default Sized Clone
            Copy Debug PartialEq Eq Hash Fn FnMut From Into Send Sync ToOwned Input Match Recognizer
            bool char str u8 u16 u32 u64 usize;
            core std alloc automata renamed_automata;
            assert panic unreachable matches include_bytes compile_error concat stringify
        }
    };
}

/// No prelude at all.
#[no_implicit_prelude]
pub mod bare {
    machines!("auto", 'a', "box");
}

/// Shadowed names, on the default back end.
pub mod shadowed {
    shadow!();
    machines!("auto", 'a', "box");
}

/// Shadowed names, on the back end that writes the most code.
pub mod coded {
    shadow!();
    machines!("match", 'a', "box");
}

/// Shadowed names, with no determinization.
pub mod simulated {
    shadow!();
    machines!("nfa", 'a', "box");
}

/// Called directly, so that the lints see the calls as the user's own.
pub mod direct {
    use renamed_automata::{grammar, mealy, moore, nfa, regex, two_way, words};

    nfa! { pub struct Moves; start p; accept q; p -> q on 'a'; }
    grammar! { #[automaton(backend = "match")] pub struct Rules; S -> 'a'+; }
    words! { pub struct List = ["a"]; }
    regex! { pub struct Pattern = "a"; }
    two_way! { pub struct Back; start 1; accept 2; 1 -> 2 on 'a'; }
    mealy! { pub struct Echo: (u8, u8) => &str; start p; p -> p on (0, 1) | (0, 2) => "a"; }
    moore! { pub struct Flag: u8 => bool; start p; p => true; p -> p on 1 | 2 | 3; }

    /// Tokens.
    #[derive(renamed_automata::Lexer, Debug)]
    pub enum Token {
        /// A callback.
        #[regex("[0-9]", |lexer| lexer.slice().parse().ok())]
        Digit(u8),
    }
}

fn in_a_generic_function<T: AsRef<[u8]>>(text: &T) -> bool {
    renamed_automata::nfa! { struct Local; start p; accept p; p -> p on 'a'; }
    renamed_automata::mealy! { struct Step: u8 => u8; start p; p -> p on b'a' => 1; }
    let in_a_closure = |text: &[u8]| renamed_automata::words!(["aa"]).is_match(text);
    let as_a_tail = { renamed_automata::regex!("a+") };
    let text = text.as_ref();
    Local.accepts(text)
        && Step.start().step(text[0]) == Some(1)
        && in_a_closure(text)
        && as_a_tail.accepts(text)
}

/// Tries every machine.
///
/// # Panics
///
/// If one gives a wrong answer.
#[cfg_attr(test, test)]
pub fn check() {
    bare::check();
    shadowed::check();
    coded::check();
    simulated::check();
    assert!(in_a_generic_function(b"aaa") && !in_a_generic_function(b"ab"));
}
