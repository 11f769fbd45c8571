//! Random word lists against aho-corasick and a naive search.

use aho_corasick::{AhoCorasick, MatchKind};
use automata_core::Macro;
use automata_core::plan::Plan;
use fastrand::Rng;

use crate::loaded::{BACKENDS, Text, acceptor, compile, dyn_searcher, dyn_word_set, read_all};
use crate::support::{LENGTHS, Span, VALID, chunks, on_every_cpu, pick, pieces, seeds, text};

fn source(words: &[Vec<u8>], bytes: bool) -> String {
    let literal = |word: &Vec<u8>| {
        if bytes {
            format!("b\"{}\"", word.escape_ascii())
        } else {
            format!("{:?}", String::from_utf8_lossy(word))
        }
    };
    format!("[{}]", words.iter().map(literal).collect::<Vec<_>>().join(","))
}

fn random_words(rng: &mut Rng, letters: &[&[u8]], count: usize) -> Vec<Vec<u8>> {
    let (shortest, longest) = pick(rng, &[(1, 3), (2, 6), (4, 9), (5, 24)]);
    (0..count)
        .map(|_| {
            (0..rng.usize(shortest..=longest)).flat_map(|_| pick(rng, letters)).copied().collect()
        })
        .collect()
}

/// Words, their prefixes and noise.
fn haystack(rng: &mut Rng, words: &[Vec<u8>], noise: &[&[u8]], length: usize) -> Vec<u8> {
    let mut pieces = noise.to_vec();
    for _ in 0..20 {
        let word = &words[rng.usize(..words.len())];
        pieces.extend([&word[..], &word[..rng.usize(1..=word.len())]]);
    }
    text(rng, &pieces, length)
}

/// The leftmost matches, from all occurrences.
fn leftmost(occurrences: &[Span], first: bool) -> Vec<Span> {
    let mut sorted = occurrences.to_vec();
    sorted.sort_by_key(|&(start, end, pattern)| {
        (start, if first { pattern } else { usize::MAX - end })
    });
    let mut at = 0;
    sorted.retain(|span| {
        span.0 >= at && {
            at = span.1;
            true
        }
    });
    sorted
}

fn assert_finds(
    plan: &Plan,
    rng: &mut Rng,
    text: &[u8],
    expected: (&[Span], &[Span]),
    as_str: bool,
    case: &str,
) {
    let (word_set, searcher) = (dyn_word_set(plan), dyn_searcher(plan));
    let chunks = chunks(rng, text);
    on_every_cpu(|cpu| {
        for form in Text::forms(text).take(1 + usize::from(as_str)) {
            assert_eq!(word_set.overlapping(form), expected.0, "{cpu:?}, {case}");
            assert_eq!(searcher.find_all(form), expected.1, "{cpu:?}, {case}");
        }
        assert_eq!(word_set.scan(&chunks), expected.0, "{cpu:?}, {case}");
    });
    assert_eq!(read_all(&*searcher, &chunks), expected.1, "{case}");
    let start = rng.usize(..text.len() + 2);
    let later: Vec<Span> = expected.0.iter().copied().filter(|span| span.0 >= start).collect();
    assert_eq!(
        searcher.find_at(Text::Bytes(text), start).map(|span| span.0),
        later.iter().map(|span| span.0).min(),
        "{case}"
    );
}

fn agree_with_aho_corasick(
    seed: u64,
    rng: &mut Rng,
    words: &[Vec<u8>],
    bytes: bool,
    backend: &str,
) -> Plan {
    let (first, fold) = (rng.bool(), rng.u8(..4) == 0);
    let folding = if fold { "\"ascii\"" } else { "false" };
    let matching = if first { "first" } else { "longest" };
    let options = format!(
        "backend = {backend:?}, bytes = {bytes}, ignore_case = {folding}, matching = {matching:?}"
    );
    let plan = compile(Macro::Words, &options, &source(words, bytes));
    let case = format!("seed {seed} ({options})");
    let peer = |kind| {
        AhoCorasick::builder().match_kind(kind).ascii_case_insensitive(fold).build(words).unwrap()
    };
    let (all, best) = (
        peer(MatchKind::Standard),
        peer(if first { MatchKind::LeftmostFirst } else { MatchKind::LeftmostLongest }),
    );
    let span =
        |found: aho_corasick::Match| (found.start(), found.end(), found.pattern().as_usize());
    for _ in 0..4 {
        let length = pick(rng, &LENGTHS);
        let text = haystack(rng, words, &pieces(seed.is_multiple_of(2)), length);
        let mut occurrences: Vec<Span> = all.find_overlapping_iter(&text).map(span).collect();
        occurrences.sort_by_key(|span| (span.1, span.0, span.2));
        occurrences.dedup_by_key(|span| (span.0, span.1));
        assert_finds(
            &plan,
            rng,
            &text,
            (&occurrences, &best.find_iter(&text).map(span).collect::<Vec<_>>()),
            !bytes,
            &case,
        );
    }
    let same = |a: &[u8], b: &[u8]| if fold { a.eq_ignore_ascii_case(b) } else { a == b };
    for _ in 0..60 {
        let mut probe = words[rng.usize(..words.len())].clone();
        match (rng.u8(..4), rng.usize(..probe.len())) {
            (0, at) => probe[at] ^= 1 << rng.u8(..8),
            (1, at) => probe.truncate(at),
            (2, at) => probe.insert(at, probe[at]),
            _ => {}
        }
        let number = words.iter().position(|word| same(word, &probe));
        assert_eq!(dyn_word_set(&plan).index_of(&probe), number, "{case}");
        assert_eq!(acceptor(&plan).check(Text::Bytes(&probe)).is_ok(), number.is_some(), "{case}");
    }
    plan
}

#[test]
fn lists_agree_with_aho_corasick() {
    for (seed, mut rng) in seeds(400) {
        let rng = &mut rng;
        let bytes = rng.u8(..4) == 0;
        let letters = pieces(bytes);
        let (letters, count) = (
            &letters[..pick(rng, &[2, 6, letters.len(), letters.len()])],
            pick(rng, &[1, 2, 5, 9, 40, 150, 400]),
        );
        let words = random_words(rng, letters, count);
        let backend = if seed % 2 == 0 { "auto" } else { pick(rng, &BACKENDS) };
        agree_with_aho_corasick(seed, rng, &words, bytes, backend);
    }
}

#[test]
fn large_tables_agree_with_aho_corasick() {
    let every_byte: Vec<[u8; 1]> = (0..=u8::MAX).map(|byte| [byte]).collect();
    for (seed, mut rng) in seeds(8) {
        // Words over a few letters overlap deeply, and the others make the rows wide.
        let letters: Vec<&[u8]> = every_byte.iter().map(|byte| &byte[..]).collect();
        let mut words = random_words(&mut rng, &letters[97..100 + seed as usize % 12], 1500);
        let batches = if seed % 2 == 0 { 3 } else { 24 };
        words.extend((0..batches).flat_map(|_| random_words(&mut rng, &letters, 200)));
        agree_with_aho_corasick(seed, &mut rng, &words, true, "auto");
    }
}

/// Where words are far apart, the filters never step aside, so each word has to get through them.
#[test]
fn filters_let_every_word_through() {
    let scripts = ["abcdefghijklmnopqrstuvwxyz", "абвгдеёжзиклмнопрстуя", "sksσςßé日本語"];
    for (seed, mut rng) in seeds(36) {
        let letters: Vec<String> = scripts[seed as usize % 3].chars().map(String::from).collect();
        let (count, shortest) = (pick(&mut rng, &[9, 50, 200, 700]), rng.usize(2..9));
        let word = |_| {
            (0..rng.usize(shortest..14)).map(|_| &*letters[rng.usize(..letters.len())]).collect()
        };
        let words: Vec<String> = (0..count).map(word).collect();
        let fold = pick(&mut rng, &["false", "true", "\"ascii\""]);
        let [tuned, plain] = ["auto", "table"].map(|backend| {
            compile(
                Macro::Words,
                &format!("backend = {backend:?}, ignore_case = {fold}"),
                &format!("{words:?}"),
            )
        });
        let mut text = String::new();
        for word in &words {
            text += &"-".repeat(rng.usize(150..300));
            text += &match rng.u8(..3) {
                0 => word.to_uppercase().replace('K', "\u{212A}").replace('S', "ſ"),
                1 => word.to_ascii_uppercase(),
                _ => word.clone(),
            };
        }
        let text = text.as_bytes();
        let all = dyn_word_set(&plain).overlapping(Text::Bytes(text));
        assert!(count < 50 || !all.is_empty());
        assert_finds(
            &tuned,
            &mut rng,
            text,
            (&all, &leftmost(&all, false)),
            true,
            &format!("seed {seed}"),
        );
    }
}

/// A long text that is by turns calm, full of near misses and full of words takes a search through every stage
/// and back. The plain table has no stages.
#[test]
fn changing_texts_agree_with_the_plain_table() {
    let scripts = ["abcdefghijklmnopqrstuvwxyz", "acgt", "абвгдеёжзиклмнопрстуя", "sksσςßé日本語"];
    for (seed, mut rng) in seeds(48) {
        let rng = &mut rng;
        let letters: Vec<char> = scripts[seed as usize % 4].chars().collect();
        let (count, shortest) = (pick(rng, &[6, 40, 300, 2000]), pick(rng, &[1, 2, 5, 16]));
        let mut word = |least, most| -> String {
            (0..rng.usize(least..most)).map(|_| pick(rng, &letters)).collect()
        };
        let mut words: Vec<String> = (0..count).map(|_| word(shortest, shortest + 12)).collect();
        // A few short words among long ones get a filter of their own.
        words.extend((0..seed % 3).map(|_| word(1, 4)));
        let options = format!(
            "ignore_case = {}, whole_words = {}, matching = {:?}",
            pick(rng, &["false", "false", "true"]),
            rng.u8(..4) == 0,
            pick(rng, &["longest", "longest", "first"]),
        );
        let [tuned, plain] = ["auto", "table"].map(|backend| {
            compile(
                Macro::Words,
                &format!("backend = {backend:?}, {options}"),
                &format!("{words:?}"),
            )
        });
        let mut text = String::new();
        for _ in 0..5 {
            let (end, mood) = (text.len() + pick(rng, &[700, 4000, 20_000]), rng.u8(..4));
            while text.len() < end {
                text += &words[rng.usize(..words.len())];
                match mood {
                    0 => text += &"-".repeat(rng.usize(..600)),
                    1 => _ = text.pop(),
                    2 => text.push(' '),
                    _ => {}
                }
            }
        }
        let text = text.as_bytes();
        let all = dyn_word_set(&plain).overlapping(Text::Bytes(text));
        let best = leftmost(&all, options.contains("first"));
        assert_finds(&tuned, rng, text, (&all, &best), false, &format!("seed {seed} ({options})"));
    }
}

/// More words end at one place than a batch holds, and then more than a double array can count.
#[test]
fn words_inside_each_other_are_all_found() {
    for longest in [20, 300, 520] {
        let words: Vec<String> = (1..=longest).map(|length| "a".repeat(length)).collect();
        let plan = compile(Macro::Words, "", &format!("{words:?}"));
        let text = "a".repeat(longest + 40) + &"-a".repeat(700);
        let mut all = Vec::new();
        for end in 1..=text.len() {
            let run = text[..end].bytes().rev().take_while(|&byte| byte == b'a').count();
            all.extend((1..=run.min(longest)).rev().map(|length| (end - length, end, length - 1)));
        }
        let (rng, best) = (&mut Rng::with_seed(0), leftmost(&all, false));
        assert_finds(
            &plan,
            rng,
            text.as_bytes(),
            (&all, &best),
            false,
            &format!("{longest} words"),
        );
    }
}

/// Words may be longer than a block or a lane, and a caller may move on into a batch.
#[test]
fn long_words_and_jumps_agree_with_aho_corasick() {
    for (seed, mut rng) in seeds(40) {
        let rng = &mut rng;
        let mut words = random_words(rng, &[b"a", b"b"], 12);
        for length in [23, 24, 25, 63, 64, 65, pick(rng, &[2, 130, 700])] {
            words.push((0..length).map(|_| pick(rng, b"aaab")).collect());
        }
        let plan = agree_with_aho_corasick(seed, rng, &words, false, "auto");

        let text = haystack(rng, &words, &[b" "], 6000);
        let (searcher, mut at) = (dyn_searcher(&plan), 0);
        let expected = |at| searcher.find_at(Text::Bytes(&text), at);
        searcher.steer(&text, &mut |hit| {
            assert_eq!(Some((hit.start(), hit.end(), hit.pattern())), expected(at), "seed {seed}");
            at = hit.end() + pick(rng, &[0, 0, 0, 0, 0, 1, 3, 100]);
            Some(at)
        });
        assert_eq!(expected(at), None, "seed {seed}");
    }
}

#[test]
fn unicode_cases_and_whole_words_agree_with_a_naive_search() {
    let is_word = regex::bytes::Regex::new(r"\w").unwrap();
    for (seed, mut rng) in seeds(250) {
        let rng = &mut rng;
        let letters: Vec<&[u8]> = VALID[3..].iter().map(|letter| letter.as_bytes()).collect();
        let (letters, count) = (&letters[..pick(rng, &[6, 17])], pick(rng, &[1, 3, 30]));
        let words = random_words(rng, letters, count);
        let (fold, whole_words, first) = (rng.u8(..4) > 0, rng.bool(), rng.bool());
        let (backend, matching) = (
            pick(rng, &["auto", "auto", "table", "match", "nfa"]),
            if first { "first" } else { "longest" },
        );
        let options = format!(
            "backend = {backend:?}, ignore_case = {fold}, whole_words = {whole_words}, matching = {matching:?}"
        );
        let plan = compile(Macro::Words, &options, &source(&words, false));

        let recased = |word: &Vec<u8>| {
            String::from_utf8_lossy(word)
                .to_uppercase()
                .replace('K', pick(rng, &["k", "\u{212A}"]))
                .into_bytes()
        };
        let variants = [words.iter().map(recased).collect(), words.clone()].concat();
        let length = pick(rng, &LENGTHS[..39]);
        let text = haystack(rng, &variants, &pieces(seed % 2 == 0), length);
        let word_chars: Vec<_> = is_word.find_iter(&text).map(|found| found.range()).collect();
        let mut occurrences: Vec<Span> = Vec::new();
        for (number, word) in words.iter().enumerate() {
            let pattern = regex::escape(&String::from_utf8_lossy(word));
            let regex =
                regex::bytes::RegexBuilder::new(&pattern).case_insensitive(fold).build().unwrap();
            let found = std::iter::successors(regex.find(&text), |last| {
                regex.find_at(&text, last.start() + 1)
            });
            occurrences.extend(found.map(|found| (found.start(), found.end(), number)));
        }
        occurrences.retain(|span| {
            !whole_words
                || word_chars.iter().all(|other| other.end != span.0 && other.start != span.1)
        });
        occurrences.sort_by_key(|span| (span.1, span.0, span.2));
        occurrences.dedup_by_key(|span| (span.0, span.1));
        let case = format!(
            "seed {seed} ({options}) {} on \"{}\"",
            source(&words, false),
            text.escape_ascii()
        );
        assert_finds(
            &plan,
            rng,
            &text,
            (&occurrences, &leftmost(&occurrences, first)),
            true,
            &case,
        );
    }
}

#[test]
fn the_empty_list_matches_nothing() {
    for backend in BACKENDS {
        let plan = compile(Macro::Words, &format!("backend = {backend:?}"), "[]");
        assert_eq!(acceptor(&plan).statuses(&[b""]), [automata::Status::Rejected]);
        assert_finds(&plan, &mut Rng::with_seed(0), &[b'a'; 2000], (&[], &[]), true, backend);
    }
}
