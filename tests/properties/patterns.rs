//! Random patterns against regex-automata.

use automata::Status;
use automata_core::Macro;
use fastrand::Rng;

use crate::loaded::{BACKENDS, PROGRAMS, Text, Way, acceptor, compile, dyn_searcher, read_all};
use crate::oracle::Oracle;
use crate::support::{LENGTHS, VALID, chunks, on_every_cpu, pick, pieces, seeds, text};

pub const CLASSES: [&str; 12] = [
    ".",
    "(?s:.)",
    "[ab]",
    "[^a]",
    "[^\n-]",
    "[a-s]",
    "[а-я]",
    r"\s",
    r"\S",
    r"(?-u:\w)",
    "(?i:k)",
    "[a&&b]",
];
const LARGE_CLASSES: [&str; 4] = [r"\w", r"\W", r"\d", r"\pL"];
pub const BYTE_CLASSES: [&str; 4] = [r"(?-u:.)", r"(?-u:\xFF)", r"(?-u:[\x80-\xD1])", r"(?-u:\W)"];
pub const ASCII_LOOKS: [&str; 12] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
pub const UNICODE_LOOKS: [&str; 7] =
    [r"\b", r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"];
const COUNTS: [&str; 9] = ["*", "*", "+", "+", "?", "{2}", "{0,2}", "{2,}", "{1,4}"];

pub fn pattern(rng: &mut Rng, atoms: &[&str], depth: u32) -> String {
    let parts = |rng: &mut Rng, most| {
        (0..rng.usize(2..=most)).map(|_| pattern(rng, atoms, depth - 1)).collect::<Vec<_>>()
    };
    match if depth == 0 { 0 } else { rng.u8(..8) } {
        0 | 1 => if rng.bool() { pick(rng, &VALID) } else { pick(rng, atoms) }.to_owned(),
        2..=4 => parts(rng, 4).concat(),
        5 => format!("(?:{})", parts(rng, 3).join("|")),
        _ => format!(
            "({}){}{}",
            pattern(rng, atoms, depth - 1),
            pick(rng, &COUNTS),
            pick(rng, &["", "", "?"])
        ),
    }
}

fn agree(count: u64, atoms: &[&[&str]], bytes: bool, lengths: &[usize]) {
    let atoms = [atoms.concat(), vec![""]].concat();
    let (mut compared, mut planned) = (0, 0);
    for (seed, mut rng) in seeds(count) {
        let rng = &mut rng;
        let patterns: Vec<String> =
            (0..pick(rng, &[1, 1, 1, 3])).map(|_| pattern(rng, &atoms, 3)).collect();
        let (longest, ignore_case) = (rng.u8(..3) == 0, rng.u8(..6) == 0);
        let oracle = Oracle::new(&patterns, bytes, ignore_case).unwrap();
        let matching = if longest { "longest" } else { "first" };
        let options =
            format!("bytes = {bytes}, ignore_case = {ignore_case}, matching = {matching:?}");
        let cases: Vec<_> = (0..6)
            .map(|round| {
                let length = if round < 3 { rng.usize(..12) } else { pick(rng, lengths) };
                let text = text(rng, &pieces(round % 2 == 1), length);
                (oracle.find_all(&text, longest), oracle.accepts(&text), text)
            })
            .collect();
        for way in Way::some(rng) {
            let is_limited = usize::from(matches!(way, Way::Backend(_)));
            planned += is_limited;
            let Some(plan) = way.compile(&options, &patterns) else { continue };
            let (searcher, acceptor) = (dyn_searcher(&plan), acceptor(&plan));
            compared += is_limited;
            for (spans, accepted, text) in &cases {
                let case = format!(
                    "seed {seed}: {way:?} ({options}) {patterns:?} on \"{}\"",
                    text.escape_ascii()
                );
                on_every_cpu(|cpu| {
                    for form in Text::forms(text).take(if bytes { 1 } else { 2 }) {
                        assert_eq!(&searcher.find_all(form), spans, "{cpu:?}, {case}");
                        assert_eq!(searcher.is_match(form), !spans.is_empty(), "{cpu:?}, {case}");
                        assert_eq!(acceptor.accepts(form), *accepted, "{cpu:?}, {case}");
                    }
                });
                let start = rng.usize(..text.len() + 2);
                assert_eq!(
                    searcher.find_at(Text::Bytes(text), start),
                    oracle.find_at(text, start, longest),
                    "at {start}, {case}"
                );
                let chunks = chunks(rng, text);
                assert_eq!(&read_all(&*searcher, &chunks), spans, "{chunks:?}, {case}");
                let status = acceptor.statuses(&chunks).pop();
                assert!(
                    status.is_none_or(|status| (status == Status::Accepted) == *accepted),
                    "{case}"
                );
            }
        }
    }
    assert!(
        10 * compared >= 8 * planned,
        "only {compared} of {planned} patterns were within the limit"
    );
}

#[test]
fn patterns_agree_on_short_texts() {
    agree(1200, &[&CLASSES, &ASCII_LOOKS], false, &LENGTHS[..24]);
}

#[test]
fn patterns_agree_on_long_texts() {
    agree(250, &[&CLASSES, &CLASSES, &ASCII_LOOKS[2..7]], false, &LENGTHS[24..38]);
}

#[test]
fn unicode_classes_and_boundaries_agree() {
    agree(
        300,
        &[&CLASSES[..4], &LARGE_CLASSES, &UNICODE_LOOKS, &ASCII_LOOKS[..4]],
        false,
        &LENGTHS[..32],
    );
}

#[test]
fn byte_patterns_agree() {
    agree(400, &[&CLASSES, &BYTE_CLASSES, &BYTE_CLASSES, &ASCII_LOOKS], true, &LENGTHS[..32]);
}

#[test]
fn unicode_boundaries_among_bytes_agree() {
    agree(60, &[&CLASSES[2..4], &BYTE_CLASSES[1..3], &UNICODE_LOOKS], true, &LENGTHS[..16]);
}

#[test]
fn many_literals_agree() {
    for (seed, mut rng) in seeds(30) {
        let word = |rng: &mut Rng| {
            (0..rng.usize(1..5)).map(|_| pick(rng, &VALID[..8])).collect::<String>()
        };
        let alternatives =
            |rng: &mut Rng| (0..rng.usize(1..4)).map(|_| word(rng)).collect::<Vec<_>>().join("|");
        let patterns: Vec<String> = (0..40)
            .map(|_| if seed % 2 == 0 { word(&mut rng) } else { alternatives(&mut rng) })
            .collect();
        let (longest, text) = (seed % 3 == 0, text(&mut rng, &pieces(true), 400));
        let plan = compile(
            Macro::Regex,
            if longest { "matching = \"longest\"" } else { "" },
            &format!("{patterns:?}"),
        );
        let expected = Oracle::new(&patterns, false, false).unwrap().find_all(&text, longest);
        assert_eq!(
            dyn_searcher(&plan).find_all(Text::Bytes(&text)),
            expected,
            "seed {seed}: {patterns:?}"
        );
    }
}

#[test]
fn a_stray_byte_counts_alike_wherever_the_search_is() {
    let patterns = [r"\B".to_owned()];
    let text = [b"a ".repeat(3000), b"a\x80b ".repeat(50)].concat();
    let expected = Oracle::new(&patterns, false, false).unwrap().find_all(&text, false);
    assert!(expected.len() >= 50);
    for backend in BACKENDS {
        let plan =
            compile(Macro::Regex, &format!("backend = {backend:?}"), &format!("{patterns:?}"));
        assert_eq!(dyn_searcher(&plan).find_all(Text::Bytes(&text)), expected, "{backend}");
    }
}

/// Were any of these quadratic, it would take hours.
#[test]
fn search_ends_on_patterns_that_make_restarts_quadratic() {
    let length = 200_000;
    let text = "A".repeat(length);
    let cases = [
        (".*[^A-Z]|[A-Z]", length),
        ("(?:A{7})*B|A", length),
        ("A+B", 0),
        ("A{4}.*B|A", length),
        // Each match of the part after the cut sends a search back over all that came before.
        (r"B\w*AAA", 0),
        (r"\w*[^A]AAA\w*", 0),
        (r"\w*\d|AA", length / 2),
        ("(?:A*B)?", length + 1),
    ];
    for (pattern, count) in cases {
        for way in BACKENDS.map(Way::Backend).into_iter().chain(PROGRAMS) {
            for matching in ["first", "longest"] {
                let plan = way
                    .compile(&format!("matching = {matching:?}"), &[pattern.to_owned()])
                    .unwrap();
                assert_eq!(
                    dyn_searcher(&plan).find_all(Text::Str(&text)).len(),
                    count,
                    "{pattern} by {way:?}"
                );
            }
        }
    }
}

#[test]
fn a_literal_longer_than_any_word_is_found_among_many() {
    let long = "ab".repeat(33_000);
    let mut patterns: Vec<String> = (0..40).map(|number| format!("w{number}x")).collect();
    patterns.push(long.clone());
    let plan = compile(Macro::Regex, "", &format!("{patterns:?}"));
    let text = format!("--{long}--w3x");
    assert_eq!(
        dyn_searcher(&plan).find_all(Text::Str(&text)),
        [(2, 66_002, 40), (66_004, 66_007, 3)]
    );
}
