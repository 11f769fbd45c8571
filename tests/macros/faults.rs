//! Kinds of fault that other engines have had.

use automata::{Searcher, regex, words};

fn spans(searcher: impl Searcher, text: &str) -> Vec<(usize, usize)> {
    searcher.find_iter(text).map(|found| (found.start(), found.end())).collect()
}

#[test]
fn negated_classes_count_characters() {
    let field = regex!("[^,;]{1,8};");
    assert_eq!(
        ["añ日🦀;", "a,b;", "日日日日日日日日日;"].map(|input| field.accepts(input)),
        [true, false, false]
    );
}

#[test]
fn a_long_chain_compiles() {
    regex! { struct Chain = "(?:kq){25000}"; }
    assert_eq!(Chain::STATES, 50_001);
    assert_eq!(spans(Chain, &"kq".repeat(50_001)), [(0, 50_000), (50_000, 100_000)]);
}

#[test]
fn the_back_end_nfa_takes_what_explodes() {
    let late = regex!(
        #[automaton(backend = "nfa")]
        "[xy]*x[xy]{30}"
    );
    let tail = "y".repeat(30);
    assert!(late.accepts(&format!("yyx{tail}")) && !late.accepts(&format!("xy{tail}")));
    assert_eq!(spans(late, &format!("-yx{tail}y")), [(1, 33)]);
}

#[test]
fn the_stack_does_not_grow_with_the_input() {
    let search =
        || spans(regex!(r"\[(?:[a-z]|%[0-9])*\]"), &format!("[{}]", "q%7".repeat(400_000)));
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(search).unwrap();
    assert_eq!(thread.join().unwrap(), [(0, 1_200_002)]);
}

#[test]
fn nul_is_not_the_end() {
    let pattern = regex!(r"[a-z]+\x00[0-9]");
    assert_eq!(
        ["ab\x007", "", "ab", "ab\0"].map(|input| pattern.accepts(input)),
        [true, false, false, false]
    );
    assert!(!regex!(r"b\x00").is_match("ab") && !words!(["b\0"]).is_match("ab"));
}

#[test]
fn left_context_survives_between_matches() {
    assert_eq!(spans(regex!(r"\b(?:[a-z]+|-+)"), "up--on"), [(0, 2), (2, 4), (4, 6)]);
    assert_eq!(spans(regex!(r"\bab"), "abab ab"), [(0, 2), (5, 7)]);
    assert_eq!(regex!(r"\bab").find_at("abab ab", 2).map(|found| found.start()), Some(5));
}

#[test]
fn case_is_folded_before_negation() {
    assert_eq!(spans(regex!("(?i)[^c-f]+"), "aDbeZ"), [(0, 1), (2, 3), (4, 5)]);
}

#[test]
fn ignoring_case_duplicates_neither_matches_nor_states() {
    words! { #[automaton(ignore_case)] struct Folded = ["on", "moon", "mo", "MO"]; }
    let found: Vec<_> = Folded
        .find_overlapping_iter("MoOn")
        .map(|found| (found.pattern(), found.range()))
        .collect();
    assert_eq!(found, [(2, 0..2), (1, 0..4), (0, 2..4)]);
    assert_eq!(Folded::STATES, 7);
}

#[test]
fn a_character_that_is_cut_short_starts_no_word() {
    let folded = words!(
        #[automaton(ignore_case)]
        ["kit"]
    );
    assert_eq!(folded.find(b"\xE2\x84kit").map(|found| found.range()), Some(2..5));
    assert!(!folded.accepts(b"\xE2\x84kit") && !folded.accepts_const(b"\xE2kit"));
}

#[test]
fn the_first_of_many_literals_wins_within_one_pattern() {
    let many = regex!(
        "abc|ab|b1|c1|d1|e1|f1|g1|h1|i1|j1|k1|l1|m1|n1|o1|p1|q1|r1|s1|t1|u1|v1|w1|x1|y1|z1|b2|c2|d2|e2|f2|g2|g2x"
    );
    assert_eq!(spans(many, "abc g2x"), [(0, 3), (4, 6)]);
}

#[test]
fn empty_matches_lie_between_characters() {
    assert_eq!(spans(regex!(""), "ñ"), [(0, 0), (2, 2)]);
}

#[test]
fn a_match_across_two_chunks_is_found() {
    let text = "..end#.end#";
    for cut in 0..=text.len() {
        let (mut scanner, mut found) = (words!(["end#"]).scanner(), Vec::new());
        scanner.feed(&text[..cut], |hit| found.push(hit.range()));
        scanner.feed(&text[cut..], |hit| found.push(hit.range()));
        scanner.finish(|hit| found.push(hit.range()));
        assert_eq!(found, [2..6, 7..11]);
    }
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    for start in [3, usize::MAX] {
        assert!(
            regex!("a*").find_at("aa", start).is_none()
                && words!(["a"]).find_at("aa", start).is_none()
        );
    }
}

/// regex-syntax before 0.8.12 took the lazy `[0-9]+?` out of both alternatives.
#[test]
fn alternatives_that_begin_alike_keep_their_order() {
    assert_eq!(spans(regex!("[0-9]+?:end|[0-9]+?[0-9]"), "at 4711:end, 58"), [(3, 11), (13, 15)]);
}
