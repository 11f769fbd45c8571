//! The fixed patterns of published crates, called line by line, against the regex crate.

mod haystacks;
mod lines;
mod sampler;

use std::cell::LazyCell;
use std::process::ExitCode;

use automata_benches::{Bench, Entrant, REGEX_ROOM, Target, Work, Workload, judges, spans};
use regex::{Regex, RegexBuilder};

use haystacks::Haystacks;
use lines::Lines;

/// Our calls are function pointers, so that each is compiled once and not again for each loop.
struct Pattern {
    owner: &'static str,
    index: usize,
    source: &'static str,
    is_match: fn(&str) -> bool,
    find_iter: fn(&str) -> usize,
}

macro_rules! pattern {
    ($owner:literal, $index:literal, $source:tt) => {{
        automata::regex! { struct Ours = $source; }
        Pattern {
            owner: $owner,
            index: $index,
            source: $source,
            is_match: |line| Ours.is_match(line),
            find_iter: |line| spans!(Ours.find_iter(line)),
        }
    }};
}

static PATTERNS: &[Pattern] = &include!(concat!(env!("OUT_DIR"), "/declare_applications.rs"));

/// Makes the entrants for one method.
type Method = for<'a> fn(&'a Pattern, &'a Regex, &'a [&'a str]) -> Vec<Entrant<'a>>;

const METHODS: [(&str, Method); 2] = [
    ("is_match", |ours, regex, lines| {
        vec![
            judges!("automata", Ours, lines, |line| (ours.is_match)(line)),
            judges!("regex", Peer, lines, |line| regex.is_match(line)),
        ]
    }),
    ("find_iter", |ours, regex, lines| {
        vec![
            judges!("automata", Ours, lines, |line| (ours.find_iter)(line)),
            judges!("regex", Peer, lines, |line| spans!(regex.find_iter(line))),
        ]
    }),
];

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let haystacks = &Haystacks::new();
    let prepare = |pattern: &Pattern| {
        let mut builder = RegexBuilder::new(pattern.source);
        let regex = builder.dfa_size_limit(REGEX_ROOM).build().expect("the pattern is valid");
        let lines = Lines::new(&regex, haystacks.of(pattern.owner));
        (regex, lines)
    };
    let cases: Vec<_> =
        PATTERNS.iter().map(|it| (it, LazyCell::new(move || prepare(it)))).collect();

    for (method, entrants) in METHODS {
        for (mix, words) in [("failing", "mostly fail"), ("matching", "match")] {
            let name = format!("applications-{method}-{mix}");
            let title = format!("`{method}` of published patterns, on lines that {words}");
            bench.row(&name, &title, Target::mean_and_worst(2.0, 0.9), |row| {
                for (pattern, prepared) in &cases {
                    let name = format!("{}-{:03}", pattern.owner, pattern.index);
                    if !row.wants(&name) {
                        continue;
                    }
                    let (regex, lines) = &**prepared;
                    let lines = if mix == "failing" { &lines.failing } else { &lines.matching };
                    let lines: Vec<&str> = lines.lines();
                    if lines.is_empty() {
                        row.cannot_run(&name, &format!("too few {mix} lines"));
                        continue;
                    }
                    let entrants = entrants(pattern, regex, &lines);
                    let workload = Workload::new(&name, Work::Calls(&lines), entrants);
                    row.race(workload.note(excerpt(pattern.source)));
                }
            });
        }
    }
    bench.finish()
}

/// The start of a pattern, fit for a cell of a table.
fn excerpt(pattern: &str) -> String {
    let words: Vec<_> = pattern.split_whitespace().collect();
    words.join(" ").chars().take(40).collect::<String>().replace('|', "¦")
}
