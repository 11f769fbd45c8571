//! rebar's curated search benchmarks, against regex, PCRE2's JIT and Hyperscan.

mod peers;

use std::process::ExitCode;

use automata_benches::{Bench, Entrant, Known, Row, Target, Work, Workload, data};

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
    /// Our entrant for a haystack, or why there is none.
    ours: Result<for<'a> fn(&'a str) -> Entrant<'a>, &'static str>,
}

impl Benchmark {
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

/// Declares a benchmark's patterns, and makes our entrant for its model.
macro_rules! ours {
    (CountCaptures, $($rest:tt)*) => { Err("needs captures") };
    (GrepCaptures, $($rest:tt)*) => { Err("needs captures") };
    ($model:ident, text, $patterns:tt) => {
        Ok(|text| {
            automata::regex! { struct Ours = $patterns; }
            ours!(@$model, Ours, text, std::convert::identity)
        })
    };
    ($model:ident, bytes, $patterns:tt) => {
        Ok(|text| {
            automata::regex! { #[automaton(bytes)] struct Ours = $patterns; }
            ours!(@$model, Ours, text, str::as_bytes)
        })
    };
    (@Grep, $ours:ident, $text:ident, $form:path) => {
        greps!("automata", Ours, $text, |line| $ours.is_match($form(line)))
    };
    (@$model:ident, $ours:ident, $text:ident, $form:path) => {
        automata_benches::finds!("automata", Ours, $ours.find_iter($form($text)))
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
    bench.finish()
}

fn race(row: &mut Row, benchmark: &Benchmark) {
    let ours = match benchmark.ours {
        Ok(ours) => ours,
        Err(reason) => return row.cannot_run(benchmark.name, reason),
    };
    let text = &data::text(&format!("rebar-{}", benchmark.name));
    let peers = Peers::new(benchmark);
    let mut entrants = vec![ours(text)];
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
