//! The fixed patterns of published crates, each as a `Regex` that is called line by line, against the regex crate.

mod haystacks;
mod lines;

use std::cell::LazyCell;
use std::process::ExitCode;

use automata_benches::{Bench, Entrant, REGEX_ROOM, Target, Work, Workload, judges, spans};
use regex::{Regex, RegexBuilder};

use haystacks::Haystacks;
use lines::Lines;

struct Pattern {
    owner: &'static str,
    index: usize,
    source: &'static str,
    regex: automata::Regex,
}

macro_rules! pattern {
    ($owner:literal, $index:literal, $source:tt) => {
        Pattern {
            owner: $owner,
            index: $index,
            source: $source,
            regex: automata::regex!($source).to_regex(),
        }
    };
}

static PATTERNS: &[Pattern] = &include!(concat!(env!("OUT_DIR"), "/declare_applications.rs"));

/// Makes the entrants for one method.
type Method = for<'a> fn(&'a automata::Regex, &'a Regex, &'a [&'a str]) -> Vec<Entrant<'a>>;

/// On failing and on matching lines, as mean and worst.
type Targets = [(f64, f64); 2];

const METHODS: [(&str, Targets, Method); 3] = [
    ("is_match", [(2.0, 0.9); 2], |ours, regex, lines| {
        vec![
            judges!("automata", Ours, lines, |line| ours.is_match(line)),
            judges!("regex", Peer, lines, |line| regex.is_match(line)),
        ]
    }),
    ("find_iter", [(2.0, 0.9); 2], |ours, regex, lines| {
        vec![
            judges!("automata", Ours, lines, |line| spans!(ours.find_iter(line))),
            judges!("regex", Peer, lines, |line| spans!(regex.find_iter(line))),
        ]
    }),
    ("captures", [(3.0, 1.2), (4.0, 1.5)], |ours, regex, lines| {
        vec![
            judges!("automata", Ours, lines, |line| ours
                .captures(line)
                .map_or(0, |groups| spans!(groups.iter().flatten()))),
            judges!("regex", Peer, lines, |line| regex
                .captures(line)
                .map_or(0, |groups| spans!(groups.iter().flatten()))),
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

    for (method, targets, entrants) in METHODS {
        let mixes = [("failing", "mostly fail"), ("matching", "match")];
        for ((mix, words), (mean, worst)) in mixes.into_iter().zip(targets) {
            let name = format!("applications-{method}-{mix}");
            let title = format!("`{method}` of published patterns, on lines that {words}");
            bench.row(&name, &title, Target::mean_and_worst(mean, worst), |row| {
                for (pattern, prepared) in &cases {
                    let name = format!("{}-{:03}", pattern.owner, pattern.index);
                    if method == "captures" && pattern.regex.captures_len() == 1
                        || !row.wants(&name)
                    {
                        continue;
                    }
                    let (regex, lines) = &**prepared;
                    let lines = if mix == "failing" { &lines.failing } else { &lines.matching };
                    let lines: Vec<&str> = lines.lines();
                    if lines.is_empty() {
                        row.cannot_run(&name, &format!("too few {mix} lines"));
                        continue;
                    }
                    let entrants = entrants(&pattern.regex, regex, &lines);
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
