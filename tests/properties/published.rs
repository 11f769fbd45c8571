//! The patterns of published programs, on text that matches them and text that nearly does.

use automata_core::Macro;
use automata_loader::DynSet;
use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::groups::all_groups;
use crate::loaded::{Text, compile, dyn_searcher};
use crate::oracle::Oracle;
use crate::support::{data, on_every_cpu, pick};

/// Adds a string of `hir` to `text`, with no regard to assertions.
fn write_sample(hir: &Hir, rng: &mut Rng, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Literal(literal) => text.extend_from_slice(&literal.0),
        HirKind::Class(Class::Unicode(class)) => {
            let range = pick(rng, &class.ranges()[..class.ranges().len().min(6)]);
            let symbol =
                (range.start()..=range.end()).take(200).nth(rng.usize(..range.len().min(200)));
            text.extend_from_slice(
                symbol.unwrap_or(range.start()).encode_utf8(&mut [0; 4]).as_bytes(),
            );
        }
        HirKind::Class(Class::Bytes(class)) => text.push(pick(rng, class.ranges()).end()),
        HirKind::Repetition(repetition) => {
            let most =
                repetition.max.unwrap_or(u32::MAX).min(repetition.min + pick(rng, &[1, 3, 20]));
            (0..rng.u32(repetition.min..=most))
                .for_each(|_| write_sample(&repetition.sub, rng, text));
        }
        HirKind::Alternation(choices) => {
            write_sample(&choices[rng.usize(..choices.len())], rng, text)
        }
        kind => kind.subs().iter().for_each(|part| write_sample(part, rng, text)),
    }
}

/// Samples of `source`: alone, side by side, and with a byte changed.
fn texts(source: &str, rng: &mut Rng) -> Vec<Vec<u8>> {
    let hir = regex_syntax::parse(source).unwrap();
    let text = |round: usize| {
        let mut text = Vec::new();
        for _ in 0..=round % 2 {
            write_sample(&hir, rng, &mut text);
            text.extend(b" \n".get(round % 4));
        }
        if round % 3 == 2 && !text.is_empty() {
            let at = rng.usize(..text.len());
            text[at] = rng.u8(b' '..=b'~');
        }
        text
    };
    (0..12).map(text).collect()
}

#[test]
fn the_patterns_of_applications_give_the_groups_of_the_regex_crate() {
    let Some(folder) = data() else { return };
    let file = std::fs::read(folder.join("real-patterns/applications.json")).unwrap();
    let entries: Vec<serde_json::Value> = serde_json::from_slice(&file).unwrap();
    let (rng, mut matches) = (&mut Rng::with_seed(0), 0);
    for source in entries.iter().map(|entry| entry["pattern"].as_str().unwrap()) {
        let plan = compile(Macro::Regex, "", &format!("{source:?}"));
        let oracle = Oracle::new(&[source.to_owned()], false, false).unwrap();
        for text in texts(source, rng) {
            let spans = oracle.find_all(&text, false);
            let expected =
                Vec::from_iter(spans.iter().map(|&span| Some(oracle.groups(&text, span))));
            matches += spans.len();
            on_every_cpu(|cpu| {
                for form in Text::forms(&text) {
                    let case = format_args!("{cpu:?}: {source} on \"{}\"", text.escape_ascii());
                    assert_eq!(dyn_searcher(&plan).find_all(form), spans, "{case}");
                    assert_eq!(dyn_searcher(&plan).is_match(form), !spans.is_empty(), "{case}");
                    assert_eq!(
                        all_groups(&plan, form, spans.iter().map(|span| span.0)),
                        expected,
                        "{case}"
                    );
                }
            });
        }
    }
    assert!(matches > 4 * entries.len(), "only {matches} matches");
}

/// Each rule of each set, alone and in its set, against the regex crate.
#[test]
fn the_rules_of_scanners_give_the_groups_of_the_regex_crate() {
    let Some(folder) = data() else { return };
    let read =
        |name: &str| std::fs::read_to_string(folder.join("real-patterns").join(name)).unwrap();
    let (rng, agents) = (&mut Rng::with_seed(0), read("user-agents.txt"));
    for name in ["gitleaks.json", "uap-core-user-agents.json", "uap-core-devices.json"] {
        let sources: Vec<String> = serde_json::from_str(&read(name)).unwrap();
        let mut plan = compile(Macro::Regex, "set", &format!("{sources:?}"));
        let (set, mut matches) = (DynSet::leak(plan.set.take().unwrap()), 0);
        let rules = Vec::from_iter(
            sources
                .iter()
                .map(|source| Oracle::new(std::slice::from_ref(source), false, false).unwrap()),
        );
        for (index, (source, oracle)) in sources.iter().zip(&rules).enumerate() {
            let (ours, alone) =
                (set.regex::<[u8]>(index), compile(Macro::Regex, "", &format!("{source:?}")));
            for text in texts(source, rng) {
                let case = format_args!("{source} on \"{}\"", text.escape_ascii());
                let expected = Vec::from_iter(
                    oracle
                        .find_all(&text, false)
                        .into_iter()
                        .map(|span| oracle.groups(&text, span)),
                );
                let found = ours.captures_iter(&text).map(|groups| {
                    let whole = groups.get_match();
                    (
                        (whole.start(), whole.end(), 0),
                        groups.iter().skip(1).map(|group| Some(group?.range())).collect(),
                    )
                });
                assert_eq!(Vec::from_iter(found), expected, "{case}");
                assert_eq!(
                    set.matches(Text::Bytes(&text)).contains(&index),
                    !expected.is_empty(),
                    "{case}"
                );
                assert_eq!(
                    all_groups(&alone, Text::Bytes(&text), 0..1),
                    [expected.first().cloned()],
                    "{case}"
                );
                matches += expected.len();
            }
        }
        assert!(matches > 4 * sources.len(), "only {matches} matches");

        let list = dyn_searcher(&plan);
        for agent in agents.lines().step_by(25).map(str::as_bytes) {
            let found = Vec::from_iter(rules.iter().map(|rule| rule.find_at(agent, 0, false)));
            let numbered = || {
                found
                    .iter()
                    .enumerate()
                    .filter_map(|(rule, span)| span.map(|span| (span.0, span.1, rule)))
            };
            assert_eq!(
                set.matches(Text::Bytes(agent)),
                Vec::from_iter(numbered().map(|span| span.2))
            );
            assert_eq!(list.find_at(Text::Bytes(agent), 0), numbered().min_by_key(|span| span.0));
        }
    }
}
