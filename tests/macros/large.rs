//! Patterns that are too large for a DFA, and sets.

use automata::{Regex, regex};

regex! { struct Gaps = r"(?<first>a).{0,100}b.{0,100}(?<last>c)?!"; }
regex! { struct Wasteful = "[01]*1[01]{11}"; }
regex! { #[automaton(set)] struct Browsers = [r"Firefox/(\d+)", r"Chrome/(?<major>\d+)", r"^\d+$"]; }

#[test]
fn a_pattern_without_a_dfa_has_every_method() {
    let text = "-a-b-c! a b !";
    let found = Gaps.captures(text).unwrap();
    assert_eq!((found.first.range(), found.last, &found[0]), (1..2, None, &text[1..]));
    assert_eq!(Gaps.replace_all(text, "x"), "-x");
    assert_eq!(Gaps.find_reader(text.as_bytes()).next().unwrap().unwrap().range(), 1..13);
    assert_eq!((Gaps.find_anchored(text, 0), Gaps.longest_prefix("ab! c")), (None, Some(3)));
    assert_eq!(Gaps.check("ab\n").unwrap_err().offset(), 2);
    const { assert!(Gaps.accepts_const(b"a b c!") && !Gaps.accepts_const(b"a c!")) };

    static SHARED: Regex = Gaps.to_regex();
    assert_eq!(SHARED.replace_all("ab!\nabc!", "$first"), "a\na");
}

#[test]
fn a_named_pattern_keeps_its_states() {
    assert_eq!(Wasteful::STATES, 1 << 12);
}

#[test]
fn counts_beyond_any_automaton_are_taken() {
    const { assert!(regex!("(?:x{200}){0,200}y").accepts_const(b"y")) };
    let (long, text) = (regex!(r"<[^>]{30000,40000}>"), format!("<{}>", "é".repeat(30_000)));
    assert!(
        long.accepts(&text) && long.is_match(&text) && !long.is_match(&text.replacen('é', "", 1))
    );
}

#[test]
fn a_set_tells_which_patterns_match() {
    let agent = "Chrome/131 Firefox/7";
    let matches = Browsers.matches(agent);
    assert_eq!((matches.len(), matches.matched_any(), matches.matched_all()), (3, true, false));
    assert!(matches.matched(1) && !matches.matched(2));
    assert_eq!(
        (format!("{matches:?}"), matches.iter().rev().collect()),
        ("{0, 1}".to_owned(), vec![1, 0])
    );
    assert_eq!(
        [agent, "77", "x"].map(|text| Browsers.first_matching(text)),
        [Some(0), Some(2), None]
    );

    const CHROME: &Regex = &Browsers.regexes()[1];
    assert_eq!(
        (&CHROME.captures(agent).unwrap()["major"], CHROME.as_str()),
        ("131", r"Chrome/(?<major>\d+)")
    );
    assert_eq!((CHROME.captures_len(), Browsers.regexes()[2].static_captures_len()), (2, Some(1)));
    assert_eq!(Browsers.find(agent).unwrap().pattern(), 1);
}

#[test]
fn a_set_takes_the_options_of_a_list() {
    let set = regex!(
        #[automaton(set, bytes, ignore_case, whole_words)]
        [r"(?-u:\xFF)", "сыр", "k"]
    );
    assert_eq!(Vec::from_iter(set.matches(b"\xFF ok \xD0\xA1\xD0\xAB\xD0\xA0")), [0, 1]);
    let rules: &[Regex<[u8]>] = set.regexes();
    assert!(rules[2].is_match("a \u{212A}".as_bytes()));
    assert_eq!(
        regex!(
            #[automaton(set)]
            "a"
        )
        .first_matching("cat"),
        Some(0)
    );
}

#[test]
#[should_panic(expected = "the set has 3 patterns")]
fn a_set_has_no_pattern_past_its_last() {
    Browsers.matches("").matched(3);
}
