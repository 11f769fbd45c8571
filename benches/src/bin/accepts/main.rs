//! Whether a whole input is in the language, against regex and regex-automata's dense DFA.

mod long;
mod machines;
mod peers;
mod short;

use std::process::ExitCode;

use automata_benches::{Bench, Target};

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let title = "accepts, on 1 MB or more";
    bench.row("accepts-long", title, Target::mean_and_worst(8.0, 4.0), long::stepped);
    let title = "accepts, where the peer skips at memory speed";
    bench.row("accepts-skip", title, Target::each(1.0), long::skipped);
    let title = "accepts, on short strings";
    bench.row("accepts-short", title, Target::mean_and_worst(4.0, 2.0), short::run);
    bench.finish()
}
