//! The figures of docs/limits.md that the tests of the compiler's messages do not cover.

use automata::{regex, words};
use automata_core::model::Unit;
use automata_core::{Macro, expand, parse};

#[track_caller]
fn assert_refused(kind: Macro, body: &str, problem: &str) {
    let expansion = expand(kind, body.parse().unwrap()).to_string();
    assert!(expansion.contains(problem), "{expansion:.300}");
}

#[test]
fn patterns_that_are_dear_to_parse_are_refused_first() {
    for pattern in ["a".repeat(1_000_000), r"\w".repeat(15_000), r"(?i)[\s\S]".repeat(60)] {
        let error = parse::regex(&pattern, Unit::Char).unwrap_err().to_string();
        assert!(error.contains("too long or have too many large classes"), "{error}");
    }
    assert!(parse::regex(&r"[\s\S]".repeat(60), Unit::Char).is_ok());
}

#[test]
fn long_strings_are_refused_before_they_become_states() {
    let body = format!("Unused -> {:?};", "a".repeat(500_001));
    assert_refused(Macro::Grammar, &body, "the NFA has more than 500000 states");
}

#[test]
fn abnf_has_a_limit_of_its_own() {
    let text = format!("a = b\nb = {}", "a ".repeat(1 << 19));
    let error = parse::abnf(text, None, Unit::Char).unwrap_err().to_string();
    assert!(error.starts_with("line 2: the ABNF is longer than 1 MB"), "{error}");
}

#[test]
fn tokens_are_counted() {
    assert_refused(Macro::Nfa, &";".repeat(1_000_001), "more than 1000000 tokens");
}

#[test]
fn a_transducer_too_large_for_rustc_is_refused() {
    let chain: String = (0..4000).map(|n| format!("{n} -> {} on 0 => 0;", n + 1)).collect();
    let body = format!("struct Chain: u8 => u8; start 0; {chain}");
    assert_refused(Macro::Mealy, &body, "more than 4000 states");
}

#[test]
fn streams_and_iterators_have_their_stated_sizes() {
    let (finite, list) = (regex!("a[bc]"), words!(["abcdefghij"]));
    let simulated = regex!(
        #[automaton(backend = "nfa")]
        "a{200}"
    );
    assert!(size_of_val(&finite.stream()) <= 16 && size_of_val(&list.stream()) <= 16);
    assert!(size_of_val(&simulated.stream()) <= 16 + 4 * 8);
    assert!(size_of_val(&finite.find_iter("")) <= 128);
    assert!(size_of_val(&list.find_iter("")) <= 7 << 10);
    let shared = finite.to_regex();
    assert!(size_of_val(&shared) <= 32 && size_of_val(&shared.captures("")) <= 128);
    assert!(size_of_val(&shared.captures_iter("")) <= 3 << 10);
    assert!(size_of_val(&list.scanner()) <= 64 + 2 * 10);
}
