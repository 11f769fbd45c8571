//! What stands in for a DFA that would be too large, and sets of patterns.

use automata_core::Macro;
use automata_core::plan::{Body, Filter, Plan, SearchPlan};
use automata_loader::DynSet;
use fastrand::Rng;

use crate::groups::all_groups;
use crate::loaded::{PROGRAMS, Text, Way, acceptor, compile, dyn_searcher, read_all, try_compile};
use crate::oracle::Oracle;
use crate::patterns::{ASCII_LOOKS, BYTE_CLASSES, CLASSES, UNICODE_LOOKS, pattern};
use crate::support::{LENGTHS, chunks, on_every_cpu, pick, pieces, seeds, text};

const WORDS: [&str; 8] = ["key", "KEY", "sk_", "ſk", "\u{212A}ey", "ключ", "КЛЮЧ", "abab"];

fn filter(plan: &Plan) -> Option<Filter> {
    let Body::Automaton { search: Some(SearchPlan::Program(program)), .. } = &plan.body else {
        return None;
    };
    Some(program.filter)
}

/// A rule as scanners write them: literals between counted gaps, with alternatives and groups.
fn rule(rng: &mut Rng) -> String {
    let part = |rng: &mut Rng| match rng.u8(..9) {
        0..3 => pick(rng, &WORDS).to_owned(),
        3 => format!("(?i:{})", pick(rng, &WORDS)),
        4 => {
            let count = pick(rng, &[2, 12]);
            let word =
                |_| [pick(rng, &WORDS), pick(rng, &["", "a", "b", " ", r"\b", ".?"])].concat();
            format!("({})", Vec::from_iter((0..count).map(word)).join("|"))
        }
        5 => pick(rng, &[r"\b", "^", "$", "(?m:^)", "(?:=|:|$)", "(a|)"]).to_owned(),
        _ => {
            let (class, min) = (pick(rng, &[".", r"\w", "[^ ]", "[ab]", r"\s"]), rng.u8(..3));
            let max = pick(rng, &["", "3", "9", "40"]);
            format!("({class}{{{min},{max}}}{})", pick(rng, &["", "?"]))
        }
    };
    let start = pick(rng, &["", "", "", "", "^.*?", "^(.{1,30}?)", "^[^=]{0,9}"]).to_owned();
    let parts = start + &(0..rng.usize(1..6)).map(|_| part(rng)).collect::<String>();
    if rng.u8(..6) > 0 {
        parts
    } else {
        (0..12).map(|_| part(rng) + "|").collect::<String>() + &parts
    }
}

fn text_for_rules(rng: &mut Rng) -> Vec<u8> {
    let pieces = [&WORDS[..], &["a", "b", " ", " ", "=", "\n", "я", "xxxxxxxxxxxx"]].concat();
    let length = pick(rng, &LENGTHS[..36]);
    text(rng, &Vec::from_iter(pieces.iter().map(|piece| piece.as_bytes())), length)
}

#[test]
fn rules_with_literals_and_gaps_agree() {
    let mut filters = Vec::new();
    for (seed, mut rng) in seeds(250) {
        let rng = &mut rng;
        let patterns = Vec::from_iter((0..pick(rng, &[1, 1, 3])).map(|_| rule(rng)));
        let (oracle, longest) = (Oracle::new(&patterns, false, false).unwrap(), rng.u8(..6) == 0);
        let options = if longest { r#"matching = "longest""# } else { "" };
        let plans = PROGRAMS.map(|way| way.compile(options, &patterns).unwrap());
        filters.extend(plans.iter().filter_map(filter));
        for _ in 0..3 {
            let text = text_for_rules(rng);
            let spans = oracle.find_all(&text, longest);
            let starts = || [0].into_iter().chain(spans.iter().map(|span| span.1)).take(5);
            let groups = Vec::from_iter(
                starts().map(|at| Some(oracle.groups(&text, oracle.find_at(&text, at, longest)?))),
            );
            for (plan, way) in plans.iter().zip(PROGRAMS) {
                let case = format!(
                    "seed {seed}: {way:?} {patterns:?} on {:?}",
                    String::from_utf8_lossy(&text)
                );
                let searcher = dyn_searcher(plan);
                on_every_cpu(|cpu| {
                    for form in Text::forms(&text) {
                        assert_eq!(searcher.find_all(form), spans, "{cpu:?}, {case}");
                        assert_eq!(searcher.is_match(form), !spans.is_empty(), "{cpu:?}, {case}");
                        assert_eq!(all_groups(plan, form, starts()), groups, "{cpu:?}, {case}");
                    }
                });
                assert_eq!(read_all(&*searcher, &chunks(rng, &text)), spans, "{case}");
            }
        }
    }
    assert!(
        filters.contains(&Filter::FirstByte)
            && filters.iter().any(|filter| matches!(filter, Filter::Teddy(_)))
    );
    assert!(filters.iter().any(|filter| matches!(filter, Filter::Atoms(_))));
}

/// The regex crate has none of these methods, so the DFA says what is right.
#[test]
fn a_program_gives_the_other_answers_of_the_dfa() {
    let atoms = [&CLASSES[..], &CLASSES, &ASCII_LOOKS[..6], &UNICODE_LOOKS[..3]].concat();
    for (seed, mut rng) in seeds(400) {
        let rng = &mut rng;
        let patterns = Vec::from_iter((0..pick(rng, &[1, 2])).map(|_| pattern(rng, &atoms, 3)));
        let options = pick(rng, &["", "whole_words", "ignore_case"]);
        let Some(dfa) = Way::Backend("table").compile(options, &patterns) else { continue };
        let way = pick(rng, &PROGRAMS);
        let program = way.compile(options, &patterns).unwrap();
        for round in 0..8 {
            let (text, start) = (text(rng, &pieces(round % 4 == 3), round), rng.usize(..4));
            for form in Text::forms(&text) {
                let answers = |plan| {
                    let (whole, search) = (acceptor(plan), dyn_searcher(plan));
                    let bytes = Vec::from_iter(text.chunks(1));
                    let check = whole.check(form).map_err(|error| error.to_string());
                    (
                        check,
                        whole.longest_prefix(form),
                        whole.statuses(&bytes),
                        search.find_anchored(form, start),
                        search.find_all(form),
                    )
                };
                assert_eq!(
                    answers(&program),
                    answers(&dfa),
                    "seed {seed}: {way:?} ({options}) {patterns:?} on \"{}\"",
                    text.escape_ascii()
                );
            }
        }
    }
}

#[test]
fn a_match_of_bytes_splits_no_character_of_a_str() {
    let atoms = [&CLASSES[..4], &BYTE_CLASSES].concat();
    for (seed, mut rng) in seeds(200) {
        let rng = &mut rng;
        let (patterns, way) = ([pattern(rng, &atoms, 2)], pick(rng, &PROGRAMS));
        let text = String::from_utf8(text(rng, &pieces(false), 20)).unwrap();
        let plan = way.compile("bytes", &patterns).unwrap();
        for (start, end, _) in dyn_searcher(&plan).find_all(Text::Str(&text)) {
            assert!(
                text.get(start..end).is_some(),
                "seed {seed}: {way:?} {patterns:?} on {text:?}"
            );
        }
    }
}

#[test]
fn sets_agree_with_their_rules() {
    for (seed, mut rng) in seeds(60) {
        let rng = &mut rng;
        let (count, bytes) = (pick(rng, &[1, 2, 5, 70]), rng.bool());
        let any =
            |rng: &mut Rng| if rng.u8(..8) == 0 { pattern(rng, &CLASSES, 2) } else { rule(rng) };
        let patterns = Vec::from_iter((0..count).map(|_| any(rng)));
        let plan = PROGRAMS[0].compile(&format!("set, bytes = {bytes}"), &patterns).unwrap();
        let set = DynSet::leak(plan.set.unwrap());
        let rules =
            Vec::from_iter(patterns.iter().map(|pattern| regex::Regex::new(pattern).unwrap()));
        for _ in 0..4 {
            let text = String::from_utf8(text_for_rules(rng)).unwrap();
            let expected = Vec::from_iter((0..count).filter(|&rule| rules[rule].is_match(&text)));
            on_every_cpu(|cpu| {
                let answers = (set.matches(Text::Str(&text)), set.first_matching(Text::Str(&text)));
                assert_eq!(
                    answers,
                    (expected.clone(), expected.first().copied()),
                    "{cpu:?}, seed {seed}: {patterns:?} on {text:?}"
                );
            });
            for rule in expected {
                let ours = set.regex::<str>(rule).captures(&text).unwrap();
                let theirs = rules[rule].captures(&text).unwrap();
                let theirs = theirs.iter().map(|group| Some(group?.range()));
                assert!(
                    ours.iter().map(|group| Some(group?.range())).eq(theirs),
                    "seed {seed}: {} on {text:?}",
                    patterns[rule]
                );
            }
        }
    }
}

#[test]
fn what_the_regex_crate_accepts_is_not_refused_for_its_size() {
    let run = |text: &str, count| text.repeat(count);
    for (pattern, text) in [
        (r"MSIE \d+.{0,100}XBLWP7", "(MSIE 9; Trident; XBLWP7)".to_owned()),
        ("a.{0,100}b.{0,100}c", run("ab", 300) + "c"),
        ("[01]*1[01]{29}", run("0110", 20)),
        ("(?:[xy]?){9000}", run("xy", 20)),
        ("^(a{300}){300}", run("a", 90_001)),
        ("(?:ab|b){2,20000}c", run("ab", 500) + "c"),
        (r"\b(\w{1,100})\b.{0,50}\b(\d{1,20})\b", "ключ = 77 ".to_owned()),
    ] {
        let (plan, theirs) = (
            compile(Macro::Regex, "", &format!("{pattern:?}")),
            regex::Regex::new(pattern).unwrap(),
        );
        let groups = theirs.captures(&text).unwrap();
        let found = groups.get_match();
        let expected = (
            (found.start(), found.end(), 0),
            groups.iter().skip(1).map(|group| Some(group?.range())).collect(),
        );
        assert_eq!(all_groups(&plan, Text::Str(&text), 0..1), [Some(expected)], "{pattern}");
        assert!(
            acceptor(&plan).accepts(Text::Str(found.as_str()))
                && !acceptor(&plan).accepts(Text::Str("\n")),
            "{pattern}"
        );
    }
}

#[test]
fn a_promise_of_a_dfa_keeps_its_error() {
    for options in [r#"backend = "table""#, "max_states = 5000"] {
        let error = try_compile(Macro::Regex, options, r#""[01]*1[01]{29}""#).err().unwrap();
        assert!(error.contains("the DFA has more than"), "{error}");
    }
}

#[test]
fn a_count_before_a_literal_takes_a_few_kilobytes() {
    let pattern = r#"(?i)[\w.-]{0,50}?acme[ \t\w.-]{0,20}[\s'"]{0,3}=[\s'"=]{0,5}[a-z0-9]{32}"#;
    let plan = compile(Macro::Regex, "", &format!("{pattern:?}"));
    let Body::Automaton { search: Some(SearchPlan::Program(program)), .. } = &plan.body else {
        panic!("it has a DFA")
    };
    assert!(
        program.tables.len() < 6_000 && program.filter == Filter::Teddy(1),
        "{}",
        program.tables.len()
    );
}
