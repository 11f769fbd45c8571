//! Capture groups against regex-automata.

use automata_core::Macro;
use automata_core::plan::{GroupMethod, Plan};
use automata_loader::{DynGroups, Grouped, leak_as_regex};
use fastrand::Rng;

use crate::loaded::{BACKENDS, PROGRAMS, Text, Way, acceptor, compile, dyn_searcher};
use crate::oracle::Oracle;
use crate::patterns::{ASCII_LOOKS, BYTE_CLASSES, CLASSES, UNICODE_LOOKS, pattern};
use crate::support::{LENGTHS, on_every_cpu, pick, pieces, seeds, text};

/// Patterns as [`pattern`] gives them, with groups in more places than round what is repeated.
fn grouped(rng: &mut Rng, atoms: &[&str]) -> String {
    let small: Vec<String> = (0..4).map(|_| format!("({})", pattern(rng, atoms, 1))).collect();
    let atoms: Vec<&str> =
        small.iter().map(String::as_str).chain(["()", "a", "[ab]", pick(rng, atoms)]).collect();
    pattern(rng, &atoms, 3)
}

/// The groups of each match, by `captures_at`.
pub fn all_groups(
    plan: &Plan,
    text: Text<'_>,
    starts: impl Iterator<Item = usize>,
) -> Vec<Option<Grouped>> {
    let (searcher, groups) = (dyn_searcher(plan), DynGroups::of(plan));
    starts.map(|start| searcher.captures_at(&groups, text, start)).collect()
}

fn agree(count: u64, atoms: &[&[&str]], bytes: bool, lengths: &[usize]) {
    let (atoms, mut by_dfa) = (atoms.concat(), 0);
    let seeds = Vec::from_iter(seeds(count));
    for (seed, mut rng) in seeds.clone() {
        let rng = &mut rng;
        let patterns: Vec<String> =
            (0..pick(rng, &[1, 1, 1, 2])).map(|_| grouped(rng, &atoms)).collect();
        let (oracle, longest) = (Oracle::new(&patterns, bytes, false).unwrap(), rng.u8(..5) == 0);
        let matching = if longest { "longest" } else { "first" };
        for way in Way::some(rng) {
            let options = format!("bytes = {bytes}, matching = {matching:?}");
            let Some(plan) = way.compile(&options, &patterns) else { continue };
            by_dfa += usize::from(matches!(
                plan.groups.as_ref().unwrap().method,
                GroupMethod::TaggedDfa(_)
            ));
            for round in 0..5 {
                let length = if round < 3 { rng.usize(..12) } else { pick(rng, lengths) };
                let text = text(rng, &pieces(round % 2 == 1), length);
                let spans = Vec::from_iter(oracle.find_all(&text, longest).into_iter().take(12));
                let starts = || [0].into_iter().chain(spans.iter().map(|span| span.1));
                let groups_at =
                    |at| Some(oracle.groups(&text, oracle.find_at(&text, at, longest)?));
                let expected: Vec<_> = starts().map(groups_at).collect();
                on_every_cpu(|cpu| {
                    for form in Text::forms(&text).take(if bytes { 1 } else { 2 }) {
                        let case = || {
                            format!(
                                "{cpu:?}, seed {seed}: {way:?} ({options}) {patterns:?} on \"{}\"",
                                text.escape_ascii()
                            )
                        };
                        assert!(
                            all_groups(&plan, form, starts()) == expected,
                            "{}\n{expected:?}\n{:?}",
                            case(),
                            all_groups(&plan, form, starts())
                        );
                        for found in expected.iter().flatten() {
                            assert_eq!(
                                &DynGroups::of(&plan).resolve(form, found.0),
                                found,
                                "{}",
                                case()
                            );
                        }
                    }
                });
            }
        }
    }
    assert!(2 * by_dfa >= seeds.len(), "only {by_dfa} plans had a tagged DFA");
}

#[test]
fn groups_agree() {
    agree(500, &[&CLASSES, &CLASSES, &ASCII_LOOKS], false, &LENGTHS[..32]);
}

#[test]
fn groups_agree_beside_unicode_boundaries() {
    agree(60, &[&CLASSES[..4], &[r"\w", r"\d"], &UNICODE_LOOKS], false, &LENGTHS[..28]);
}

#[test]
fn groups_of_bytes_agree() {
    agree(
        150,
        &[&CLASSES, &BYTE_CLASSES, &BYTE_CLASSES, &ASCII_LOOKS[..4], &UNICODE_LOOKS[..1]],
        true,
        &LENGTHS[..28],
    );
}

#[test]
fn long_fields_are_skipped_to_their_exact_end() {
    let patterns = [r"^([^;]*);(\S+) (.*?)k(.*)$".to_owned()];
    let (plan, oracle) = (
        compile(Macro::Regex, "", &format!("{patterns:?}")),
        Oracle::new(&patterns, false, false).unwrap(),
    );
    for (seed, mut rng) in seeds(300) {
        let mut field = || {
            String::from_iter(
                (0..pick(&mut rng, &LENGTHS[..34]) + 1)
                    .map(|_| if rng.u8(..60) == 0 { 'я' } else { 'a' }),
            )
        };
        let text = format!("{};{} {}k{}", field(), field(), field(), field());
        let expected = oracle.groups(text.as_bytes(), (0, text.len(), 0));
        on_every_cpu(|cpu| {
            for form in Text::forms(text.as_bytes()) {
                assert_eq!(
                    all_groups(&plan, form, 0..1),
                    [Some(expected.clone())],
                    "{cpu:?}, seed {seed}"
                );
            }
        });
    }
}

/// A `Regex` has few registers, and a tagged DFA at most 256.
#[test]
fn any_number_of_groups_is_found() {
    for count in [10, 20, 60, 200] {
        let source = "(a*)(b)?,".repeat(count);
        let text: String =
            (0..count).map(|field| "a".repeat(field % 4) + ["b,", ",", ","][field % 3]).collect();
        let expected = Oracle::new(std::slice::from_ref(&source), false, false)
            .unwrap()
            .groups(text.as_bytes(), (0, text.len(), 0));
        for way in [Way::Backend("auto")].into_iter().chain(PROGRAMS) {
            let plan = way.compile("", std::slice::from_ref(&source)).unwrap();
            assert_eq!(all_groups(&plan, Text::Str(&text), 0..1), [Some(expected.clone())]);
            let captures = leak_as_regex(plan).unwrap().0.captures(&text).unwrap();
            let spans = Vec::from_iter(captures.iter().skip(1).map(|group| Some(group?.range())));
            assert_eq!(spans, expected.1, "{count} by {way:?}");
        }
    }
}

/// A grammar whose rules are the groups of a pattern has the parts that the pattern has groups.
#[test]
fn parts_of_a_grammar_are_the_groups_of_its_pattern() {
    const PIECES: [(&str, &str); 7] = [
        ("'a'*", "a*"),
        ("'a' 'b'?", "ab?"),
        ("'b' | \"ba\"", "b|ba"),
        ("('a' | 'b')+", "[ab]+"),
        ("\"\"", ""),
        ("'a' | \"\"", "a|"),
        ("'b'{2}", "bb"),
    ];
    let mut accepted = 0;
    for (seed, mut rng) in seeds(150) {
        let rng = &mut rng;
        let [(p, rp), (q, rq), (r, rr)] = [(); 3].map(|()| pick(rng, &PIECES));
        let [x, y, z] = [(); 3].map(|()| pick(rng, &["", "", "?", "*", "+"]));
        let body = format!("capture P, Q, R; S -> P{x} Q{z}; P -> {p}; Q -> ({q}) R{y}; R -> {r};");
        let patterns = [format!("^({rp}){x}((?:{rq})({rr}){y}){z}$")];
        // Where an empty round may repeat, rules are laid out otherwise than groups.
        let is_empty = |piece: &str| ["a*", "", "a|"].contains(&piece);
        let repeats = |count: &str| ["*", "+"].contains(&count);
        if repeats(x) && is_empty(rp) || repeats(y) && is_empty(rr) || repeats(z) && is_empty(rq) {
            continue;
        }
        let oracle = Oracle::new(&patterns, false, false).unwrap();
        let plan = compile(Macro::Grammar, &format!("backend = {:?}", pick(rng, &BACKENDS)), &body);
        for _ in 0..20 {
            let text = String::from_iter((0..rng.usize(..7)).map(|_| pick(rng, &['a', 'b'])));
            let expected = oracle
                .find_at(text.as_bytes(), 0, false)
                .map(|found| oracle.groups(text.as_bytes(), found));
            let form = Text::Str(&text);
            accepted += usize::from(expected.is_some());
            assert_eq!(
                DynGroups::of(&plan).parts(form, || acceptor(&plan).accepts(form)),
                expected,
                "seed {seed}: {body} on {text}"
            );
        }
    }
    assert!(accepted > 0);
}

/// Were any of these quadratic, it would take hours.
#[test]
fn groups_take_linear_time() {
    let text = "A".repeat(100_000);
    for (source, count) in [
        ("(.*)[^A-Z]|([A-Z])", text.len()),
        ("(A+)(A*)B", 0),
        ("((A{7})*)B|(A)", text.len()),
        ("(A*)*(A*)*$", 1),
    ] {
        for way in [Way::Backend("auto")].into_iter().chain(PROGRAMS) {
            let (regex, _) = leak_as_regex(way.compile("", &[source.to_owned()]).unwrap()).unwrap();
            assert_eq!(regex.captures_iter(&text).count(), count, "{source} by {way:?}");
        }
    }
}
