//! The rule sets of published scanners: as sets, and some of their rules with counted gaps singly.

use std::process::ExitCode;

use automata::Regex;
use automata_benches::rng::Rng;
use automata_benches::sampler::sample;
use automata_benches::{
    Bench, REGEX_ROOM, Row, Target, Work, Workload, data, entrant, finds, judges, spans,
};

/// The files that are scanned have about so many bytes.
const FILE_BYTES: usize = 16 << 10;

struct Gap {
    set: &'static str,
    index: usize,
    ours: Regex,
}

macro_rules! set {
    ($name:ident, $rules:tt) => {
        automata::regex! { #[automaton(set)] struct $name = $rules; }
    };
}

macro_rules! gap {
    ($set:literal, $index:literal, $rule:tt) => {
        Gap { set: $set, index: $index, ours: automata::regex!($rule).to_regex() }
    };
}

include!(concat!(env!("OUT_DIR"), "/declare_rules.rs"));

/// Folds the number of a rule and all its groups into one verdict.
macro_rules! groups {
    ($rule:expr, $regex:expr, $text:expr) => {
        1 + $rule + $regex.captures($text).map_or(0, |groups| spans!(groups.iter().flatten()) << 10)
    };
}

/// Races the first rule of a set that matches each user agent, and its groups.
macro_rules! first {
    ($row:ident, $name:literal, $set:ident, $agents:expr) => {
        if $row.wants($name) {
            let peers = &[2, 3].map(|length| filtered($set.regexes(), length));
            let peer = |name, index: usize| {
                judges!(name, Peer, $agents, |agent| {
                    peers[index]
                        .matching(agent)
                        .next()
                        .map_or(0, |(rule, regex)| groups!(rule, regex, agent))
                })
            };
            let ours = judges!("automata", Ours, $agents, |agent| {
                $set.first_matching(agent)
                    .map_or(0, |rule| groups!(rule, $set.regexes()[rule], agent))
            });
            let entrants = vec![ours, peer("regex-filtered", 0), peer("its longer atoms", 1)];
            $row.race(Workload::new($name, Work::Calls($agents), entrants));
        }
    };
}

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let (agents, source) = (data::text("user-agents"), with_secrets(&data::text("source")));
    let agents: &[&str] = &Vec::from_iter(agents.lines());
    let title = "the first of uap-core's rules that matches a user agent, and its groups";
    bench.row("rules-first", title, Target::mean_and_worst(10.0, 5.0), |row| {
        first!(row, "uap-core-user-agents", Agents, agents);
        first!(row, "uap-core-devices", Devices, agents);
    });
    let title = "which of gitleaks' rules match a source file";
    bench.row("rules-which", title, Target::each(10.0), |row| which(row, &source));
    let title = "single rules with counted gaps";
    bench.row("rules-gaps", title, Target::mean_and_worst(2.0, 0.9), |row| {
        gaps(row, agents, &source)
    });
    bench.finish()
}

fn peer(ours: &Regex) -> regex::Regex {
    let mut builder = regex::RegexBuilder::new(ours.as_str());
    builder.size_limit(REGEX_ROOM).dfa_size_limit(REGEX_ROOM).build().expect("the rule is valid")
}

fn filtered(rules: &[Regex], atom_length: usize) -> regex_filtered::Regexes {
    let builder = regex_filtered::Builder::new_atom_len(atom_length)
        .push_all(rules.iter().map(Regex::as_str));
    builder.expect("the rules are valid").build().expect("the rules have atoms")
}

/// `source` with a string of some rule on a line of its own, about once in two files.
fn with_secrets(source: &str) -> String {
    let (rng, mut text) = (&mut Rng::new(1), String::new());
    for line in source.split_inclusive('\n') {
        text += line;
        if rng.below(2 * FILE_BYTES) < line.len() {
            let rule = regex_syntax::parse(rng.pick_ref(Secrets.regexes()).as_str())
                .expect("the rule is valid");
            text += &(sample(&rule, rng) + "\n");
        }
    }
    text
}

fn which(row: &mut Row, mut source: &str) {
    if !row.wants("gitleaks") {
        return;
    }
    let (bytes, mut files) = (source.len(), Vec::new());
    while !source.is_empty() {
        let (file, rest) = source.split_at(source.ceil_char_boundary(FILE_BYTES));
        files.push(file);
        source = rest;
    }
    let (files, peers) = (&files, &Vec::from_iter(Secrets.regexes().iter().map(peer)));
    let ours = entrant!("automata", Ours, |sink| for (number, &file) in files.iter().enumerate() {
        Secrets.matches(file).iter().for_each(|rule| sink.put([number, number, rule]));
    });
    let theirs = entrant!("each rule in regex", Peer, |sink| for (number, &file) in
        files.iter().enumerate()
    {
        (0..peers.len())
            .filter(|&rule| peers[rule].is_match(file))
            .for_each(|rule| sink.put([number, number, rule]));
    });
    row.race(Workload::new("gitleaks", Work::Search(bytes), vec![ours, theirs]));
}

fn gaps(row: &mut Row, agents: &[&str], source: &str) {
    let mut in_text = |name: &str, ours: &Regex, text: &str| {
        if row.wants(name) {
            let theirs = &peer(ours);
            let entrants = vec![
                finds!("automata", Ours, ours.find_iter(text)),
                finds!("regex", Peer, theirs.find_iter(text), |found| 0),
            ];
            row.race(Workload::new(name, Work::Search(text.len()), entrants));
        }
    };
    let english = data::text("english");
    in_text("letters", &automata::regex!("a.{0,100}b.{0,100}c").to_regex(), &english);
    in_text("near-words", &automata::regex!(r"(?i)\byou\b.{0,60}\bknow\b").to_regex(), &english);
    in_text(
        "calls",
        &automata::regex!(r"\w{2,30}\(.{0,80}\)\.[a-z_]{1,20}\(.{0,80}\?").to_regex(),
        source,
    );
    let all_agents = agents.join("\n");
    // An anchored rule reads only the start of a text.
    for Gap { set, index, ours } in
        GAPS.iter().filter(|gap| !gap.ours.as_str().trim_start_matches("(?i)").starts_with('^'))
    {
        in_text(
            &format!("{set}-{index}"),
            ours,
            if *set == "gitleaks" { source } else { &all_agents },
        );
    }
    for Gap { set, index, ours } in GAPS.iter().filter(|gap| gap.set != "gitleaks") {
        let name = format!("{set}-{index}-by-line");
        if row.wants(&name) {
            let theirs = &peer(ours);
            let entrants = vec![
                judges!("automata", Ours, agents, |agent| ours.is_match(agent)),
                judges!("regex", Peer, agents, |agent| theirs.is_match(agent)),
            ];
            row.race(Workload::new(&name, Work::Calls(agents), entrants));
        }
    }
}
