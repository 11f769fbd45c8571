//! Counts on real text. Those for patterns are from the definitions of the rebar benchmarks.

use std::path::Path;

use automata_core::Macro;

use crate::loaded::{Text, compile, dyn_searcher, dyn_word_set, read_all};
use crate::support::{data, on_every_cpu};

fn subtitles(data: &Path, name: &str, lines: usize) -> String {
    let text =
        std::fs::read_to_string(data.join(format!("rebar/haystacks/opensubtitles/{name}.txt")))
            .unwrap();
    text.split_inclusive('\n').take(lines).collect()
}

/// The number of matches and their total length, which every kernel must agree on.
fn tally(options: &str, body: &str, text: &str) -> (usize, usize) {
    let plan = compile(Macro::Regex, options, body);
    let spans = read_all(&*dyn_searcher(&plan), &[text.as_bytes()]);
    on_every_cpu(|cpu| {
        assert!(dyn_searcher(&plan).find_all(Text::Str(text)) == spans, "{body} on {cpu:?}")
    });
    (spans.len(), spans.iter().map(|span| span.1 - span.0).sum())
}

#[test]
fn names_are_counted_with_and_without_case() {
    let Some(data) = data() else { return };
    let cases = [
        ("en", "(?-u)Sherlock Holmes", 513, 522),
        ("ru", "Шерлок Холмс", 724, 746),
        ("zh", "夏洛克·福尔摩斯", 30, 30),
        (
            "en",
            "(?-u)Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty",
            714,
            725,
        ),
        (
            "ru",
            "Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти",
            899,
            971,
        ),
        ("zh", "夏洛克·福尔摩斯|约翰华生|阿德勒|雷斯垂德|莫里亚蒂教授", 207, 207),
    ];
    for (language, pattern, exact, folded) in cases {
        let text = subtitles(&data, &format!("{language}-sampled"), usize::MAX);
        let counts =
            ["", "ignore_case"].map(|options| tally(options, &format!("{pattern:?}"), &text).0);
        assert_eq!(counts, [exact, folded], "{pattern}");
    }
}

#[test]
fn words_are_found_by_class() {
    let Some(data) = data() else { return };
    let on = |name, lines, pattern: &str| {
        tally("", &format!("{pattern:?}"), &subtitles(&data, name, lines))
    };
    assert_eq!(on("en-sampled", 2500, r"(?-u)\b[0-9A-Za-z_]+\b").1, 56_691);
    assert_eq!(on("en-sampled", 2500, r"(?-u)\b[0-9A-Za-z_]{12,}\b").1, 839);
    assert_eq!(on("ru-sampled", 2500, r"\b\w+\b").1, 107_391);
    assert_eq!(on("ru-sampled", 2500, r"\b\w{12,}\b").1, 5_481);
    assert_eq!(on("en-sampled", 5000, "[A-Za-z]{8,13}").0, 1_833);
    assert_eq!(on("ru-sampled", 5000, r"\p{L}{8,13}").0, 3_475);
}

#[test]
fn files_of_patterns_are_searched_for() {
    let Some(data) = data() else { return };
    let file = |name: &str| format!("file({:?})", data.join("rebar/regexes").join(name));
    assert_eq!(
        tally(
            "",
            &file("dictionary/english/length-15.txt"),
            &subtitles(&data, "en-medium", usize::MAX)
        )
        .0,
        1
    );
    let source = std::fs::read_to_string(data.join("rebar/haystacks/wild/parol-veryl.vl")).unwrap();
    assert_eq!(tally("", &file("wild/parol-veryl.txt"), &source).1, 150_600);
    assert_eq!(tally("", "\".*[^A-Z]|[A-Z]\"", &"A".repeat(1000)).0, 1000);
}

#[test]
fn word_sets_are_counted_exactly() {
    let Some(data) = data() else { return };
    let path = data.join("rebar/regexes/dictionary/english/sorted.txt");
    let (dictionary, text) =
        (std::fs::read_to_string(&path).unwrap(), subtitles(&data, "en-sampled", usize::MAX));
    let long: Vec<&str> = dictionary.lines().filter(|word| word.len() >= 5).collect();
    let sample = |count: usize| {
        format!("{:?}", long.iter().step_by(long.len() / count).take(count).collect::<Vec<_>>())
    };
    let cases = [
        (sample(10), 58, 58),
        (sample(100), 36, 36),
        (sample(1000), 1275, 1275),
        (sample(10_000), 4898, 4755),
        (format!("file({path:?})"), 1_175_169, 215_742),
    ];
    for (body, overlapping, leftmost) in cases {
        let plan = compile(Macro::Words, "", &body);
        on_every_cpu(|_| {
            assert_eq!(dyn_word_set(&plan).overlapping(Text::Str(&text)).len(), overlapping);
            assert_eq!(dyn_searcher(&plan).find_all(Text::Str(&text)).len(), leftmost);
        });
    }
}
