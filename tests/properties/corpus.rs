//! The test corpus of the regex crate, on every back end and kernel.

use automata_core::Macro;
use automata_loader::{DynGroups, Grouped};
use regex_test::{Captures, CompiledRegex, RegexTest, Span, TestResult, TestRunner};

use crate::loaded::{BACKENDS, DynSearcher, Text, compile, dyn_searcher};
use crate::oracle::iterate;
use crate::support::{data, on_every_cpu};

#[path = "../support/corpus.rs"]
mod cases;

fn search(
    searcher: &dyn DynSearcher,
    test: &RegexTest,
    text: Text<'_>,
) -> Vec<crate::support::Span> {
    match (test.bounds().start, test.anchored()) {
        (0, false) => searcher.find_all(text),
        (start, anchored) => {
            iterate(start, |at| searcher.find_at(text, at).filter(|span| !anchored || span.0 == at))
        }
    }
}

fn as_captures(((start, end, pattern), groups): Grouped) -> Captures {
    let spans = [Some(start..end)].into_iter().chain(groups);
    Captures::new(
        pattern,
        spans.map(|span| span.map(|span| Span { start: span.start, end: span.end })),
    )
    .unwrap()
}

#[test]
fn every_case_that_can_be_spelled_passes() {
    let Some(data) = data() else { return };
    let tests = cases::load(&data);
    for backend in BACKENDS {
        let mut runner = TestRunner::new().unwrap();
        runner.test_iter(tests.iter(), |test, _| {
            let Ok((options, body)) = cases::spell(test) else { return Ok(CompiledRegex::skip()) };
            let plan = compile(Macro::Regex, &format!("backend = {backend:?}, {options}"), &body);
            Ok(CompiledRegex::compiled(move |test| {
                let searcher = dyn_searcher(&plan);
                let spans = search(&*searcher, test, Text::Bytes(test.haystack()));
                on_every_cpu(|cpu| {
                    for form in Text::forms(test.haystack()).take(1 + usize::from(test.utf8())) {
                        assert_eq!(
                            search(&*searcher, test, form),
                            spans,
                            "{} on {cpu:?}",
                            test.full_name()
                        );
                    }
                });
                let groups = DynGroups::of(&plan);
                let captures = |span: crate::support::Span| {
                    let text = Text::Bytes(test.haystack());
                    let found = searcher.captures_at(&groups, text, span.0).unwrap();
                    assert_eq!(groups.resolve(text, span), found, "{}", test.full_name());
                    as_captures(found)
                };
                TestResult::captures(
                    spans.into_iter().take(test.match_limit().unwrap_or(usize::MAX)).map(captures),
                )
            }))
        });
        runner.assert();
    }
}

#[test]
fn the_manual_counts_the_cases_that_cannot_be_spelled() {
    let Some(data) = data() else { return };
    let counts = cases::unspellable(&cases::load(&data));
    for (setting, count) in &counts {
        assert!(
            include_str!("../../docs/regex.md").contains(&format!("| {setting} | {count} |")),
            "{counts:?}"
        );
    }
}
