//! Validating URIs by an ABNF grammar and taking them apart, against iref and fluent-uri.

use std::process::ExitCode;

use automata_benches::rng::Rng;
use automata_benches::{Bench, Entrant, Row, Target, Work, Workload, judges, samples};

include!(concat!(env!("OUT_DIR"), "/declare_uri.rs"));
include!(concat!(env!("OUT_DIR"), "/declare_uri_parts.rs"));

/// Enough that a branch predictor cannot learn the sequence.
const COUNT: usize = 20_000;
const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const TOKEN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    println!("Grammar: {}.", env!("BENCH_URI_GRAMMAR"));
    let rows: [(&str, &str, f64, Entrants); 2] = [
        ("uri", "validating URIs", 1.5, validators),
        ("uri-parts", "the parts of URIs", 1.0, parsers),
    ];
    for (name, title, target, entrants) in rows {
        bench.row(name, title, Target::each(target), |row| {
            race(row, "links", link, entrants);
            race(row, "other-schemes", other_scheme, entrants);
            race(row, "long-queries", long_query, entrants);
            race(row, "mistyped", mistyped, entrants);
        });
    }
    bench.finish()
}

type Entrants = for<'a> fn(&'a [&'a str]) -> Vec<Entrant<'a>>;

fn validators<'a>(texts: &'a [&'a str]) -> Vec<Entrant<'a>> {
    vec![
        judges!("automata", Ours, texts, |text| Uri.accepts(text)),
        judges!("iref", Peer, texts, |text| iref::Uri::new(text).is_ok()),
        judges!("fluent-uri", Peer, texts, |text| fluent_uri::Uri::parse(text).is_ok()),
    ]
}

fn parsers<'a>(texts: &'a [&'a str]) -> Vec<Entrant<'a>> {
    fn digest(parts: [Option<usize>; 7]) -> usize {
        parts.iter().fold(1, |digest, length| digest << 8 ^ length.map_or(0, |length| length + 1))
    }
    let ours = |text| {
        let uri = Parts.parts::<str>(text).ok()?;
        // The grammar has several rules for a path, of which at most one takes part.
        let path = (7..uri.len()).find_map(|index| uri.get(index)).map_or(0, |path| path.len());
        let [scheme, user, host, port, query, fragment] =
            [Some(uri.scheme), uri.userinfo, uri.host, uri.port, uri.query, uri.fragment]
                .map(|part| Some(part?.len()));
        Some(digest([scheme, user, host, port, Some(path), query, fragment]))
    };
    let theirs = |text: &str| {
        let uri = fluent_uri::Uri::parse(text).ok()?;
        let authority = uri.authority();
        Some(digest([
            Some(uri.scheme().as_str().len()),
            authority.and_then(|authority| Some(authority.userinfo()?.len())),
            authority.map(|authority| authority.host().len()),
            authority.and_then(|authority| Some(authority.port()?.len())),
            Some(uri.path().len()),
            uri.query().map(|query| query.len()),
            uri.fragment().map(|fragment| fragment.len()),
        ]))
    };
    vec![
        judges!("automata", Ours, texts, |text| ours(text).unwrap_or(0)),
        judges!("fluent-uri", Peer, texts, |text| theirs(text).unwrap_or(0)),
    ]
}

fn race(row: &mut Row, name: &str, sample: fn(&mut Rng) -> String, entrants: Entrants) {
    if !row.wants(name) {
        return;
    }
    let mut rng = Rng::new(3986);
    let texts: Vec<String> = (0..COUNT).map(|_| sample(&mut rng)).collect();
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let texts = texts.as_slice();
    let note = format!("{} bytes each", texts.iter().map(|text| text.len()).sum::<usize>() / COUNT);
    row.race(Workload::new(name, Work::Calls(texts), entrants(texts)).note(note));
}

fn link(rng: &mut Rng) -> String {
    let start = rng.pick(&["https://", "https://", "https://www.", "http://"]);
    let (name, port) = (rng.string(LOWER, 3, 10), rng.pick(&["", "", "", "", ":8080"]));
    let mut link = format!("{start}{name}.example.org{port}");
    for _ in 0..rng.below(5) {
        link += &format!("/{}{}", rng.string(LOWER, 2, 10), rng.pick(&["", "", "", "-2", "%20x"]));
    }
    match rng.below(6) {
        0 | 1 => format!("{link}?{}={}", rng.string(LOWER, 1, 6), rng.string(TOKEN, 1, 12)),
        2 => format!("{link}#{}", rng.string(LOWER, 3, 12)),
        _ => link,
    }
}

fn mistyped(rng: &mut Rng) -> String {
    let link = link(rng);
    samples::damage(rng, &link)
}

fn other_scheme(rng: &mut Rng) -> String {
    let name = rng.string(LOWER, 3, 10);
    match rng.below(5) {
        0 => format!("mailto:{}", samples::email(rng)),
        1 => format!("urn:uuid:{}", samples::uuid(rng)),
        2 => format!("postgres://{name}@{}:5432/{name}", samples::ipv4(rng)),
        3 => format!("ldap://[2001:db8::{:x}]/cn={name}", rng.below(0x10000)),
        _ => format!("file:///home/{name}/{}.txt", rng.string(LOWER, 3, 10)),
    }
}

fn long_query(rng: &mut Rng) -> String {
    let mut link = format!("https://{}.example.org/authorize?v=2", rng.string(LOWER, 3, 10));
    for _ in 0..rng.between(3, 10) {
        link += &format!("&{}={}", rng.string(LOWER, 3, 10), rng.string(TOKEN, 4, 48));
        link += rng.pick(&["", "", "%2F", "%3D%3D"]);
    }
    link
}
