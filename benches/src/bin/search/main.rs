//! `regex!` search, against the regex crate.

mod everyday;
mod hard;
mod lines;
mod race;

use std::process::ExitCode;

use automata_benches::{Bench, Target};

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let target = Target::mean_and_worst(2.0, 0.9);
    bench.row("search-everyday", "everyday patterns", target, everyday::run);
    bench.row("search-lines", "one search for each short line", Target::default(), lines::run);
    bench.row("search-hard", "patterns with little to gain", Target::default(), hard::run);
    bench.finish()
}
