//! The methods of `Regex` against those of the regex crate.

use automata_core::Macro;
use automata_loader::leak_as_regex;

use crate::loaded::{PROGRAMS, Way, compile, try_compile};
use crate::patterns::{ASCII_LOOKS, CLASSES, pattern};
use crate::support::{LENGTHS, on_every_cpu, pick, pieces, seeds, text};

/// Everything that a regex of either crate says about a text.
macro_rules! answers {
    ($regex:expr, $text:expr, $start:expr, $template:expr) => {{
        let (regex, text, start, template) = (&$regex, $text, $start, $template);
        let mut locations = regex.capture_locations();
        let read = regex.captures_read_at(&mut locations, text, start).map(|found| found.range());
        let groups = regex
            .captures_iter(text)
            .map(|groups| Vec::from_iter(groups.iter().map(|group| Some(group?.range()))));
        (
            (
                regex.to_string(),
                regex.captures_len(),
                regex.static_captures_len(),
                format!("{:?}", Vec::from_iter(regex.capture_names())),
            ),
            (
                regex.is_match(text),
                regex.is_match_at(text, start),
                regex.shortest_match(text).is_some(),
            ),
            (
                regex.find_at(text, start).map(|found| found.range()),
                Vec::from_iter(regex.find_iter(text).map(|found| found.range())),
            ),
            (
                Vec::from_iter(groups),
                read.map(|read| {
                    (read, Vec::from_iter((0..=locations.len()).map(|index| locations.get(index))))
                }),
            ),
            (
                Vec::from_iter(regex.split(text)),
                [0, 1, 2, 5].map(|limit| Vec::from_iter(regex.splitn(text, limit))),
            ),
            (
                regex.replace(text, template),
                regex.replacen(text, 2, template),
                regex.replace_all(text, template),
            ),
        )
    }};
}

#[test]
fn every_method_agrees() {
    let atoms = [&CLASSES[..], &CLASSES, &ASCII_LOOKS, &["(a)", "(b|)", ""]].concat();
    for (seed, mut rng) in seeds(500) {
        let rng = &mut rng;
        let source = pattern(rng, &atoms, 3).replacen("(a)", "(?<first>a)", 1);
        let way = pick(rng, &[[Way::Backend("auto"); 3], PROGRAMS].concat());
        let load = |options| leak_as_regex(way.compile(options, std::slice::from_ref(&source))?);
        let (Some((ours, _)), Some((_, our_bytes))) = (load(""), load("bytes")) else { continue };
        let (theirs, their_bytes) =
            (regex::Regex::new(&source).unwrap(), regex::bytes::Regex::new(&source).unwrap());
        for _ in 0..4 {
            let length = pick(rng, &LENGTHS[..30]);
            let text = String::from_utf8(text(rng, &pieces(false), length)).unwrap();
            let (start, template) = (
                text.floor_char_boundary(rng.usize(..=text.len())),
                pick(rng, &["-", "<$1>", "$first$2"]),
            );
            let expected = answers!(theirs, &*text, start, template);
            on_every_cpu(|cpu| {
                assert_eq!(
                    answers!(ours, &*text, start, template),
                    expected,
                    "{cpu:?}, seed {seed}: {text:?}"
                )
            });
            let (bytes, template) = (text.as_bytes(), template.as_bytes());
            assert_eq!(
                answers!(our_bytes, bytes, start, template),
                answers!(their_bytes, bytes, start, template),
                "seed {seed}: {text:?}"
            );
        }
    }
}

/// Long literals become chains, anchors give a gate, and many matches in a row are found ahead.
#[test]
fn long_literals_agree_on_texts_made_of_them() {
    const ATOMS: [&str; 10] = [
        "request",
        "(?i:requested)",
        "re-é-quest",
        "(0123456789abcdefg)",
        "[a-z]",
        " ",
        r"\d",
        ".",
        "^",
        "$",
    ];
    const PIECES: [&str; 11] = [
        "request",
        "REQUESTed",
        "reque",
        "re-é-quest",
        "0123456789abcdefg",
        "0123456789",
        "e",
        "d",
        " ",
        "7",
        "\n",
    ];
    for (seed, mut rng) in seeds(200) {
        let rng = &mut rng;
        let source = pattern(rng, &ATOMS, 2);
        let plan = try_compile(Macro::Regex, "max_states = 3000", &format!("{source:?}"));
        let Some((ours, _)) = plan.ok().and_then(leak_as_regex) else { continue };
        let theirs = regex::Regex::new(&source).unwrap();
        for pieces in [1, 2, 3, 5, 20, 400] {
            let text: String = (0..pieces).map(|_| pick(rng, &PIECES)).collect();
            let expected = answers!(theirs, &*text, 0, "$1");
            on_every_cpu(|cpu| {
                assert_eq!(
                    answers!(ours, &*text, 0, "$1"),
                    expected,
                    "{cpu:?}, seed {seed}: {text:?}"
                )
            });
        }
    }
}

#[test]
fn templates_expand_as_in_the_regex_crate() {
    const PARTS: [&str; 16] = [
        "$",
        "$",
        "$",
        "{",
        "}",
        "0",
        "1",
        "2",
        "9",
        "_",
        "a",
        "é",
        "+",
        " ",
        "a.b",
        "99999999999999999999",
    ];
    let source = r"(?<a>x)(y)?(?<a.b>z)(?<é>w)";
    let (ours, our_bytes) =
        leak_as_regex(compile(Macro::Regex, "", &format!("{source:?}"))).unwrap();
    let (theirs, their_bytes) =
        (regex::Regex::new(source).unwrap(), regex::bytes::Regex::new(source).unwrap());
    for (_, mut rng) in seeds(5000) {
        let template: String = (0..rng.usize(..7)).map(|_| pick(&mut rng, &PARTS)).collect();
        assert_eq!(
            ours.replace_all("-xzw-", &template),
            theirs.replace_all("-xzw-", &template),
            "{template:?}"
        );
        let mut bytes = template.into_bytes();
        bytes.insert(rng.usize(..=bytes.len()), 0xFF);
        assert_eq!(
            our_bytes.replace_all(b"-xzw-", &bytes),
            their_bytes.replace_all(b"-xzw-", &bytes),
            "{bytes:?}"
        );
    }
}
