//! What automata adds to a user's build and binary, measured on scratch crates.

mod cases;
mod many;

use std::io;

use automata_benches::options::{self, Options};
use automata_benches::scratch::{LOGOS_DEPENDENCY, Scratch, automata_dependency};
use automata_benches::timing::median;
use automata_benches::{data, results, table};

use cases::{CLEAN_BUILD, Case, Limit};

const ROW: &str = "costs";
const CLEAN_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 5;
/// A case gets no further round once its builds have taken this long.
const CASE_SECONDS: f64 = 3.0;

fn main() -> io::Result<()> {
    let options = Options::from_args();
    let (cases, left_out): (Vec<_>, Vec<_>) =
        cases::all().into_iter().partition(|case| options.wants(ROW, case.name));
    let wants_clean_build = options.wants(ROW, CLEAN_BUILD);
    let wants_many = options.wants(ROW, many::NAME);
    if cases.is_empty() && !wants_clean_build && !wants_many {
        options::refuse("no workload matches the filter");
    }
    println!("Data: {}.", data::origin());

    let ours = Scratch::new("ours", &automata_dependency())?;
    let mut report = "### costs: with no profile overrides\n\n".to_owned();
    if !cases.is_empty() {
        report += &definitions(&ours, &cases)?;
    }
    if wants_many {
        report += &many::measure(&ours)?;
    }
    if wants_clean_build {
        report += &clean_builds(&ours)?;
    }
    println!("\n{}", report.trim_end());
    if left_out.is_empty() && wants_clean_build && wants_many {
        results::save_table(ROW, &report);
    }
    Ok(())
}

/// Measures each definition against its baseline, which has the dependency too.
fn definitions(ours: &Scratch, cases: &[Case]) -> io::Result<String> {
    eprintln!("building the dependency");
    ours.debug_build(&cases::empty_program())?;

    let mut rows = Vec::new();
    for case in cases {
        eprintln!("measuring {}", case.name);
        let (mut added, mut spent, mut peak_bytes) = (Vec::new(), 0.0, 0.0_f64);
        while added.len() < MOST_ROUNDS && spent < CASE_SECONDS {
            let without = ours.debug_build(&case.baseline)?;
            let with = ours.debug_build(&case.program)?;
            added.push(with.seconds - without.seconds);
            spent += with.seconds;
            peak_bytes = peak_bytes.max(with.peak_bytes);
        }
        let baseline = ours.stripped_release(&case.baseline)?;
        let size = ours.stripped_release(&case.program)?;
        rows.push(vec![
            case.name.to_owned(),
            beside(median(added), 2, case.limit(Limit::Seconds)),
            beside(peak_bytes / 1e6, 0, case.limit(Limit::MemoryMb)),
            beside((size.data - baseline.data) / 1e3, 1, case.limit(Limit::TablesKb)),
            beside((size.file - baseline.file) / 1e3, 1, case.limit(Limit::BinaryKb)),
        ]);
    }
    let header = [
        "definition",
        "added to a debug build, s",
        "peak memory, MB",
        "tables, KB",
        "added to the binary, KB",
    ];
    Ok(table::markdown(&header, 1, rows) + "\n")
}

fn clean_builds(ours: &Scratch) -> io::Result<String> {
    eprintln!("measuring {CLEAN_BUILD}");
    let logos = Scratch::new("logos", LOGOS_DEPENDENCY)?;
    let mut seconds: [Vec<f64>; 3] = Default::default();
    for _ in 0..CLEAN_ROUNDS {
        seconds[0].push(ours.clean_build(&cases::our_tokenizer(), false)?.seconds);
        seconds[1].push(logos.clean_build(&cases::logos_tokenizer(), false)?.seconds);
        seconds[2].push(ours.clean_build(&cases::our_tokenizer(), true)?.seconds);
    }
    let [fetched, logos, by_path] = seconds.map(median);
    let row = |source: &str, ours: f64| {
        let ratio = beside(ours / logos, 2, Some(cases::CLEAN_BUILD_LIMIT));
        vec![source.to_owned(), format!("{ours:.1}"), format!("{logos:.1}"), ratio]
    };
    let rows = vec![row("as from git or a registry", fetched), row("from a path", by_path)];
    Ok(table::markdown(&["a clean debug build, s", "automata", "logos", "ratio"], 1, rows))
}

fn beside(value: f64, decimals: usize, limit: Option<f64>) -> String {
    match limit {
        Some(limit) if value <= limit => format!("{value:.decimals$} (limit {limit}: met)"),
        Some(limit) => format!("{value:.decimals$} (limit {limit}: MISSED)"),
        None => format!("{value:.decimals$}"),
    }
}
