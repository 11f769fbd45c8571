//! The answers for a column against one call for each row.

use automata_core::Macro;
use automata_core::plan::Plan;
use automata_loader::leak_as_regex;
use fastrand::Rng;

use crate::loaded::{Text, Way, acceptor, compile, dyn_searcher};
use crate::patterns::{ASCII_LOOKS, BYTE_CLASSES, CLASSES, UNICODE_LOOKS, pattern};
use crate::support::{VALID, on_every_cpu, pick, pieces, seeds, text};

/// The rows are a slice of a longer column, or all of it.
fn column(rng: &mut Rng, mut row: impl FnMut(&mut Rng) -> Vec<u8>) -> (Vec<u8>, Vec<usize>) {
    let (mut values, mut offsets) = (Vec::new(), vec![0]);
    for _ in 0..pick(rng, &[0, 1, 5, 63, 64, 65, 150, 150]) {
        values.extend(if rng.u8(..10) == 0 { Vec::new() } else { row(rng) });
        offsets.push(values.len());
    }
    let cut = pick(rng, &[0, 0, 2]).min(offsets.len() / 2);
    (values, offsets[cut..offsets.len() - cut].to_vec())
}

/// Returns how many rows are accepted, and how many have a match.
fn agree(plan: Plan, (values, offsets): &(Vec<u8>, Vec<usize>), case: &str) -> [usize; 2] {
    let rows =
        Vec::from_iter(offsets.windows(2).map(|pair| Text::Bytes(&values[pair[0]..pair[1]])));
    let (whole, search) = (acceptor(&plan), dyn_searcher(&plan));
    let accepted = Vec::from_iter(rows.iter().map(|&row| whole.accepts(row)));
    let matching = Vec::from_iter(rows.iter().map(|&row| search.is_match(row)));
    let case = format_args!("{case} on \"{}\" at {offsets:?}", values.escape_ascii());
    on_every_cpu(|cpu| {
        assert_eq!(whole.accepts_column(values, offsets), accepted, "{cpu:?}, {case}");
        assert_eq!(search.is_match_column(values, offsets), matching, "{cpu:?}, {case}");
    });
    drop((whole, search));
    if let Some((regex, _)) = leak_as_regex(plan) {
        assert_eq!(Vec::from_iter(regex.is_match_column(values, offsets)), matching, "{case}");
    }
    [accepted, matching].map(|answers| answers.into_iter().filter(|&yes| yes).count())
}

#[test]
fn columns_agree_on_random_patterns() {
    let atoms =
        [&CLASSES[..], &CLASSES, &ASCII_LOOKS[..8], &UNICODE_LOOKS[..3], &[r"\w", r"\d"]].concat();
    for (seed, mut rng) in seeds(400) {
        let rng = &mut rng;
        let bytes = seed % 4 == 0;
        let atoms = [&atoms[..], &BYTE_CLASSES[..if bytes { 4 } else { 0 }]].concat();
        let patterns = [pattern(rng, &atoms, 3)];
        let pieces = pieces(seed % 2 == 0);
        let column = column(rng, |rng| {
            let length = pick(rng, &[1, 2, 3, 4, 6, 15, 16, 17, 40, 300]);
            text(rng, &pieces, length)
        });
        let other = Way::some(rng).nth(rng.usize(1..5));
        for way in [Way::Backend("auto")].into_iter().chain(other) {
            if let Some(plan) = way.compile(&format!("bytes = {bytes}"), &patterns) {
                agree(plan, &column, &format!("seed {seed}: {way:?} {patterns:?}"));
            }
        }
    }
}

/// Random patterns accept few long rows, so these have a language for each kernel, and rows that are nearly in it.
#[test]
fn columns_agree_on_rows_that_are_mostly_accepted() {
    for (source, pieces) in [
        ("[ab][a-c]*", &["a", "b", "c"][..]),
        (r"\w{0,40}[aя]", &["a", "a", "b", "я"]),
        ("(?:ab|ba|c)*", &["ab", "ba", "c"]),
        (r"(?:[ab]{1,20}-|\d)*", &["ab-", "abababab-", "7", "٣"]),
        ("(?:[ab]{1,50}-)*", &["ab-", "abababab-", "a-"]),
        ("(?:[ab]{1,90}-|[^a-z]|key)*", &["ab-", "key", "é", " "]),
        (r"(?-u:(?:\xC3\xA9|a+b)*)", &["é", "ab", "aab"]),
    ] {
        let mut accepted = 0;
        for (seed, mut rng) in seeds(20) {
            let column = column(&mut rng, |rng| {
                let count = pick(rng, &[1, 3, 8, 16, 33, 64, 140, 3000]);
                let pieces = &pieces[..rng.usize(1..=pieces.len())];
                let mut row: Vec<u8> =
                    (0..rng.usize(1..=count)).flat_map(|_| pick(rng, pieces).bytes()).collect();
                if let at = rng.usize(..3 * row.len())
                    && at < row.len()
                {
                    row[at] = pick(rng, b"a-z\xFF\0");
                }
                row
            });
            let options = if source.contains("(?-u") { "bytes" } else { "" };
            accepted += agree(
                compile(Macro::Regex, options, &format!("{source:?}")),
                &column,
                &format!("seed {seed}: {source}"),
            )[0];
        }
        assert!(accepted > 20, "{source}: only {accepted}");
    }
}

/// A literal that ends a row is followed by the bytes of the next, and one may begin in one row and end in another.
#[test]
fn a_match_belongs_to_one_row() {
    let mut matching = 0;
    for (seed, mut rng) in seeds(200) {
        let rng = &mut rng;
        let column = column(rng, |rng| {
            (0..rng.usize(1..4))
                .flat_map(|_| pick(rng, &["QZ", "Q", "Z", "xyz", " ", "\n"]).bytes())
                .collect()
        });
        let [before, after] =
            [(); 2].map(|()| pick(rng, &["", r"\b", r"\B", "(?m:^)", "(?m:$)", r"\w+", "(?: |$)"]));
        let source = format!("{:?}", format!("{before}QZ{after}"));
        matching +=
            agree(compile(Macro::Regex, "", &source), &column, &format!("seed {seed}: {source}"))
                [1];

        let mut words = Vec::from_iter(
            (0..pick(rng, &[0, 5, 200])).map(|number| format!("{}{number}", pick(rng, &VALID))),
        );
        words.extend(["QZ", "Zxyz", "z Q"].map(String::from));
        let options = pick(rng, &["", "whole_words", "ignore_case", r#"backend = "table""#]);
        matching += agree(
            compile(Macro::Words, options, &format!("{words:?}")),
            &column,
            &format!("seed {seed}: ({options}) words"),
        )[1];
    }
    assert!(matching > 200, "only {matching}");
}
