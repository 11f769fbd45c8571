//! URI grammars in ABNF, against fluent-uri and the JSON Schema test suite.

use std::path::Path;

use automata::grammar;
use automata_core::algorithms::{Budget, compare, grammar_to_nfa, minimal_dfa};
use automata_core::model::{Dfa, Unit};
use automata_core::parse;

use crate::support::data;

grammar! {
    struct Uri;
    abnf file("examples/uri.abnf");
    capture scheme, userinfo, host, port, path, bare_path, query, fragment;
}
grammar! { struct Reference; abnf file("examples/uri.abnf"); start reference; }

fn dfa(path: &Path, rule: &str) -> Dfa {
    let budget = &mut Budget::default();
    let grammar = parse::abnf(std::fs::read(path).unwrap(), Some(rule), Unit::Char).unwrap();
    minimal_dfa(&grammar_to_nfa(&grammar, budget).unwrap(), budget).unwrap()
}

fn pasted(folder: &Path, rule: &str) -> Dfa {
    dfa(&folder.join("abnf/rfc3986-as-pasted.abnf"), rule)
}

fn assert_agrees_with_fluent_uri(verdicts: impl Fn(&str) -> [bool; 2]) {
    const VALID: [&str; 8] = [
        "https://me:pw@example.org:8080/a/b%20c?q=1&r#top",
        "ldap://[2001:db8::7]/c=GB?one",
        "http://[1:2:3:4:5:6:7:8]",
        "x://[::ffff:192.0.2.255]:80",
        "x://[v1f.a:b]/",
        "urn:isbn:0451450523",
        "//host/../up?x",
        "a@b/c:d",
    ];
    let strays: Vec<char> = ":::/?#[]@%.025afgvV-+ \\é".chars().collect();
    let (mut rng, mut valid) = (fastrand::Rng::with_seed(3986), 0);
    for _ in 0..50_000 {
        let mut text: Vec<char> = VALID[rng.usize(..VALID.len())].chars().collect();
        for _ in 0..rng.usize(1..=3) {
            let (at, stray) = (rng.usize(..text.len()), strays[rng.usize(..strays.len())]);
            match rng.u8(..4) {
                0 => _ = text.remove(at),
                1 => text.insert(at, stray),
                2 => text[at] = stray,
                _ => text[at] = rng.u8(..128).into(),
            }
        }
        let text = String::from_iter(text);
        let expected =
            [fluent_uri::Uri::parse(&*text).is_ok(), fluent_uri::UriRef::parse(&*text).is_ok()];
        assert_eq!(verdicts(&text), expected, "{text:?}");
        valid += usize::from(expected[1]);
    }
    assert!((10_000..40_000).contains(&valid), "the alterations give both verdicts");
}

#[test]
fn the_example_agrees_with_fluent_uri_on_altered_uris() {
    assert_agrees_with_fluent_uri(|text| [Uri.accepts(text), Reference.accepts(text)]);
}

#[test]
fn the_parts_of_altered_uris_are_those_of_fluent_uri() {
    assert_agrees_with_fluent_uri(|text| {
        let ours = Uri.parts(text).map(|uri| {
            [
                Some(uri.scheme),
                uri.userinfo,
                uri.host,
                uri.port,
                uri.path.or(uri.bare_path),
                uri.query,
                uri.fragment,
            ]
            .map(|part| Some(part?.as_str()))
        });
        let theirs = fluent_uri::Uri::parse(text).map(|uri| {
            let authority = uri.authority();
            [
                Some(uri.scheme().as_str()),
                authority.and_then(|authority| Some(authority.userinfo()?.as_str())),
                authority.map(|authority| authority.host()),
                authority.and_then(|authority| Some(authority.port()?.as_str())),
                Some(uri.path().as_str()),
                uri.query().map(|query| query.as_str()),
                uri.fragment().map(|fragment| fragment.as_str()),
            ]
        });
        assert_eq!(ours.as_ref().ok(), theirs.as_ref().ok(), "{text:?}");
        assert_eq!(ours.as_ref().err(), Uri.check(text).as_ref().err());
        [ours.is_ok(), Reference.accepts(text)]
    });
}

#[test]
fn the_pasted_rfc_agrees_with_fluent_uri_on_altered_uris() {
    let Some(folder) = data() else { return };
    let dfas = ["URI", "URI-reference"].map(|rule| pasted(&folder, rule));
    assert_agrees_with_fluent_uri(|text| dfas.each_ref().map(|dfa| dfa.accepts(text)));
}

#[test]
fn the_example_has_the_language_of_the_rfc() {
    let Some(folder) = data() else { return };
    for (ours, theirs) in [("uri", "URI"), ("reference", "URI-reference")] {
        let example = dfa(Path::new("examples/uri.abnf"), ours);
        let comparison =
            compare(&example, &pasted(&folder, theirs), &mut Budget::default()).unwrap();
        assert!(comparison.is_equal(), "{comparison:?}");
    }
}

#[test]
fn the_pasted_rfc_gives_the_verdicts_of_the_json_schema_suite() {
    let Some(folder) = data() else { return };
    let mut checked = 0;
    for (format, rule) in [
        ("ipv4", "IPv4address"),
        ("ipv6", "IPv6address"),
        ("uri", "URI"),
        ("uri-reference", "URI-reference"),
    ] {
        let dfa = pasted(&folder, rule);
        let file =
            std::fs::read(folder.join(format!("json-schema-formats/{format}.json"))).unwrap();
        let groups: Vec<serde_json::Value> = serde_json::from_slice(&file).unwrap();
        for case in groups.iter().flat_map(|group| group["tests"].as_array().unwrap()) {
            if let Some(text) = case["data"].as_str() {
                assert_eq!(Some(dfa.accepts(text)), case["valid"].as_bool(), "{format}: {text:?}");
                checked += 1;
            }
        }
    }
    assert_eq!(checked, 133);
}
