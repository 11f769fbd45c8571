//! rebar's curated search benchmarks, against regex, PCRE2's JIT and Hyperscan.

mod peers;

use std::process::ExitCode;

use automata::Regex;
use automata_benches::{Bench, Entrant, Known, Role, Row, Target, Work, Workload, data, finds};

use peers::Peers;

/// What a benchmark counts.
#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code, reason = "the definitions decide which are used")]
enum Model {
    Count,
    /// The total length of the matches.
    CountSpans,
    /// The lines that match.
    Grep,
    CountCaptures,
    GrepCaptures,
}

/// Written by build/rebar.rs.
struct Benchmark {
    name: &'static str,
    model: Model,
    patterns: &'static [&'static str],
    unicode: bool,
    ignore_case: bool,
    /// The published answer, unless other text stands in for the haystack.
    count: Option<usize>,
    /// Hyperscan has its own, since it counts every end of a match.
    #[cfg_attr(not(feature = "hyperscan"), allow(dead_code))]
    hyperscan_count: Option<usize>,
    /// The engines that rebar runs on it.
    #[cfg_attr(not(any(feature = "hyperscan", feature = "pcre2")), allow(dead_code))]
    engines: &'static [&'static str],
    /// Our entrant for a haystack and the same pattern as a `Regex`.
    ours: (MakeEntrant, Regex<[u8]>),
}

type MakeEntrant = for<'a> fn(&'a str) -> Entrant<'a>;

impl Benchmark {
    fn has_groups(&self) -> bool {
        matches!(self.model, Model::CountCaptures | Model::GrepCaptures)
    }

    fn known(&self, count: Option<usize>) -> Option<Known> {
        count.map(if self.model == Model::CountSpans { Known::Span } else { Known::Count })
    }
}

/// An entrant that answers with the number of each line that matches.
macro_rules! greps {
    ($name:expr, $role:ident, $text:expr, |$line:ident| $is_match:expr) => {{
        let lines: &[&str] = $text.lines().collect::<Vec<_>>().leak();
        automata_benches::entrant!($name, $role, |sink| for (number, &$line) in
            lines.iter().enumerate()
        {
            if $is_match {
                sink.put([number, number, 0]);
            }
        })
    }};
}
use greps;

/// The texts that a model with groups searches.
fn haystacks(model: Model, text: &str) -> &[&str] {
    if model == Model::GrepCaptures { text.lines().collect() } else { vec![text] }.leak()
}

/// Declares a benchmark's patterns, and makes our entrant for its model.
macro_rules! ours {
    ($model:ident, text, $patterns:tt) => {{
        automata::regex! { struct Ours = $patterns; }
        (|text| ours!(@$model, Ours, text, std::convert::identity), Ours.to_bytes_regex())
    }};
    ($model:ident, bytes, $patterns:tt) => {{
        automata::regex! { #[automaton(bytes)] struct Ours = $patterns; }
        (|text| ours!(@$model, Ours, text, str::as_bytes), Ours.to_bytes_regex())
    }};
    (@CountCaptures, $($rest:tt)*) => { ours!(@groups CountCaptures, $($rest)*) };
    (@GrepCaptures, $($rest:tt)*) => { ours!(@groups GrepCaptures, $($rest)*) };
    (@groups $model:ident, $ours:ident, $text:ident, $form:path) => {{
        let haystacks = haystacks(Model::$model, $text);
        automata_benches::entrant!("automata", Ours, |sink| for &haystack in haystacks {
            for groups in $ours.captures_iter($form(haystack)) {
                for (index, group) in groups.iter().enumerate() {
                    if let Some(group) = group {
                        sink.put([group.start(), group.end(), index]);
                    }
                }
            }
        })
    }};
    (@Grep, $ours:ident, $text:ident, $form:path) => {
        greps!("automata", Ours, $text, |line| $ours.is_match($form(line)))
    };
    (@$model:ident, $ours:ident, $text:ident, $form:path) => {
        finds!("automata", Ours, $ours.find_iter($form($text)))
    };
}

static BENCHMARKS: &[Benchmark] = &include!(concat!(env!("OUT_DIR"), "/declare_rebar.rs"));

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let target = Target::mean_and_worst(4.0, 0.95);
    bench.row("rebar", "rebar's curated search benchmarks", target, |row| {
        for benchmark in BENCHMARKS {
            if row.wants(benchmark.name) {
                race(row, benchmark);
            }
        }
    });
    bench.row(
        "rebar-captures",
        "those of them that read groups",
        Target::mean_and_worst(3.0, 1.0),
        |row| {
            for benchmark in BENCHMARKS {
                if benchmark.has_groups() && row.wants(benchmark.name) {
                    race(row, benchmark);
                }
            }
        },
    );
    bench.row(
        "rebar-shared",
        "those that count matches, as a `Regex`",
        Target::each(0.85),
        |row| {
            for benchmark in
                BENCHMARKS.iter().filter(|it| matches!(it.model, Model::Count | Model::CountSpans))
            {
                let (unit_struct, regex) = benchmark.ours;
                if row.wants(benchmark.name) {
                    let text = &data::text(&format!("rebar-{}", benchmark.name));
                    let peer =
                        Entrant { name: "the unit struct", role: Role::Peer, ..unit_struct(text) };
                    let entrants =
                        vec![finds!("automata", Ours, regex.find_iter(text.as_bytes())), peer];
                    row.race(Workload::new(benchmark.name, Work::Search(text.len()), entrants));
                }
            }
        },
    );
    bench.finish()
}

fn race(row: &mut Row, benchmark: &Benchmark) {
    let text = &data::text(&format!("rebar-{}", benchmark.name));
    let peers = Peers::new(benchmark);
    let mut entrants = vec![benchmark.ours.0(text)];
    entrants.extend(peers.leftmost(text));
    let work = Work::Search(text.len());
    let mut workload =
        Workload::new(benchmark.name, work, entrants).known(benchmark.known(benchmark.count));
    let Some(answers) = row.compare(&workload) else { return };

    #[cfg(feature = "hyperscan")]
    if let Some(hyperscan) = peers.hyperscan(text) {
        let known = benchmark.known(benchmark.hyperscan_count);
        let alone = Workload::new(benchmark.name, work, vec![hyperscan]).known(known);
        if row.compare(&alone).is_none() {
            return;
        }
        workload.entrants.extend(alone.entrants);
    }
    let origin = if benchmark.count.is_some() { "" } else { " in other text" };
    workload.note = format!("{} found{origin}", answers.len());
    row.time(workload);
}
