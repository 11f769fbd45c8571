//! Source that users may have committed still compiles, and gives the same answers.
//!
//! `generated.rs` is what the first release made of `definitions.rs`, in table layout 1. Never generate it
//! again: a release with a new layout adds a fixture of its own.

mod generated;

use automata::{Searcher, WordSet};
use generated::*;

/// Long enough for the vector kernels.
fn padded(text: &str) -> String {
    format!("{text}{}{text}", "\n".repeat(1000))
}

#[test]
fn patterns_on_every_back_end() {
    fn check(machine: impl Searcher) {
        assert!(machine.accepts("éé") && machine.accepts(&("7".repeat(1000) + "x")));
        assert_eq!(machine.check("12y").unwrap_err().offset(), 2);
        let text = padded("é 12x é");
        let found: Vec<_> =
            machine.find_iter(&text).map(|found| (found.range(), found.pattern())).collect();
        assert_eq!(found, [(0..2, 1), (3..6, 0), (1009..1011, 1), (1012..1015, 0)]);
    }
    check(Auto);
    check(Table);
    check(Match);
    check(Nfa);
    assert!(Plain.accepts_const(b"ab") && !Plain.accepts_const(b"a"));
}

#[test]
fn words_on_every_back_end() {
    fn check(machine: impl Searcher + WordSet) {
        assert_eq!((machine.index_of("do"), machine.index_of("ca")), (Some(2), None));
        let text = padded("dogcat");
        let found: Vec<_> =
            machine.find_overlapping_iter(&text).map(|found| found.pattern()).collect();
        assert_eq!((found, machine.find_iter(&text).count()), (vec![2, 1, 0, 2, 1, 0], 4));
    }
    check(AutoWords);
    check(MatchWords);
    check(NfaWords);
    assert_eq!(AutoWords.word(1), Some("dog"));
}

#[test]
fn other_machines() {
    assert!(Nested.accepts("(())()") && !Nested.accepts("(()"));
    assert_eq!(Nested.parse("()").unwrap().root().children().count(), 2);
    assert_eq!(Parity.run([1, 1]).collect::<Vec<_>>(), [Ok(false), Ok(true)]);
}
