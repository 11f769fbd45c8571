//! Turns the saved results into the tables of the README and of docs/performance.md.
//!
//! In those pages, a table stands between `<!-- figures: NAME -->` and `<!-- end -->`. They are
//! printed, and with `--write` also put in place.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

use automata_benches::results::{self, Ratios};
use automata_benches::table;
use regex::{Captures, Regex};

const PAGES: [&str; 2] = ["README.md", "docs/performance.md"];
const NOT_MEASURED: &str = "Not measured in this run.";
/// A ratio below this is a loss, and not noise.
const LOSS: f64 = 0.95;
const LOSSES_NAMED: usize = 3;
/// Other settings of a peer, which the README does not name.
const VARIANTS: [&str; 3] = ["its DFA", "charwise", "its longer atoms"];

/// The lines of the README: the work, its rows, and the peers if they are not those of the row.
const HEADLINES: [(&str, &[&str], Option<&str>); 16] = [
    ("validating long inputs; short strings", &["accepts-long", "accepts-short"], None),
    ("a column at a time: validating; searching", &["columns-accepts", "columns-is_match"], None),
    ("word search: overlapping; leftmost-longest", &["words-overlapping", "words-longest"], None),
    ("word search: overlapping", &["words-overlapping"], Some("Hyperscan")),
    (
        "`is_match` of published patterns: lines that mostly fail; that match",
        &["applications-is_match-failing", "applications-is_match-matching"],
        None,
    ),
    (
        "`find_iter` of the same",
        &["applications-find_iter-failing", "applications-find_iter-matching"],
        None,
    ),
    (
        "`captures` of those with groups",
        &["applications-captures-failing", "applications-captures-matching"],
        None,
    ),
    ("rebar's 38 search benchmarks", &["rebar"], None),
    ("the same", &["rebar"], Some("regex, PCRE2, Hyperscan")),
    ("those of them that read groups", &["rebar-captures"], Some("regex, PCRE2")),
    ("uap-core's rule sets: the first rule and its groups", &["rules-first"], None),
    ("gitleaks' rule set: which rules match a file", &["rules-which"], None),
    ("lexers with values, `bump`, modes or peeking: files", &["habits-files"], None),
    ("the same: 200 bytes; lines", &["habits-200", "habits-lines"], None),
    ("plain lexers on long texts", &["lexer"], None),
    ("keyword look-up", &["index"], None),
];

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let write = arguments == ["--write"];
    if !write && !arguments.is_empty() {
        eprintln!("error: the only argument is --write");
        return Ok(ExitCode::from(2));
    }
    let saved = results::load_ratios();
    if saved.is_empty() {
        eprintln!("error: no results in {}; run a benchmark first", results::folder().display());
        return Ok(ExitCode::FAILURE);
    }
    let block = Regex::new(r"(?s)<!-- figures: (\S+) -->.*?<!-- end -->").expect("it is valid");
    let mut printed = String::new();
    for page in PAGES {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(page);
        let text = fs::read_to_string(&path)?;
        let text = block.replace_all(&text, |found: &Captures| {
            let name = &found[1];
            let figures = match name {
                "headlines" => headlines(&saved),
                "speed" => speed(&saved),
                _ => saved_table(name).unwrap_or(NOT_MEASURED.to_owned()),
            };
            let block = format!("<!-- figures: {name} -->\n\n{}\n\n<!-- end -->", figures.trim());
            printed += &format!("{block}\n\n");
            block
        });
        if write {
            fs::write(&path, text.as_ref())?;
        }
    }
    print!("{printed}");
    Ok(ExitCode::SUCCESS)
}

fn headlines(saved: &[Ratios]) -> String {
    let line = |(work, rows, against): (&str, &[&str], Option<&str>)| {
        let find = |row: &&str| {
            let mut at_avx2 = saved.iter().filter(|it| it.row == *row && it.cpu == "avx2");
            at_avx2.find(|it| against.is_none_or(|against| it.against == against))
        };
        let found: Vec<&Ratios> = rows.iter().map(find).collect::<Option<_>>()?;
        let each = |figure: fn(&Ratios) -> f64| {
            found.iter().map(|it| rounded(figure(it))).collect::<Vec<_>>().join("; ")
        };
        Some(vec![
            work.to_owned(),
            found[0]
                .against
                .split(", ")
                .filter(|peer| !VARIANTS.contains(peer))
                .collect::<Vec<_>>()
                .join(", "),
            each(Ratios::mean),
            each(|it| it.worst().1),
        ])
    };
    let lines = HEADLINES.into_iter().filter_map(line).collect();
    table::markdown(&["work", "against the fastest of", "mean", "worst"], 2, lines)
}

fn speed(saved: &[Ratios]) -> String {
    let line = |ratios: &Ratios| {
        let mut losses: Vec<_> = ratios.workloads.iter().filter(|it| it.1 < LOSS).collect();
        losses.sort_by(|a, b| a.1.total_cmp(&b.1));
        let named = losses.iter().take(LOSSES_NAMED);
        let named: Vec<_> = named.map(|(name, ratio)| format!("{name} {ratio:.2}")).collect();
        vec![
            format!("`{}`", ratios.row),
            ratios.title.clone(),
            ratios.against.clone(),
            named.join(", "),
            format!("{} of {}", losses.len(), ratios.workloads.len()),
            rounded(ratios.mean()),
            rounded(ratios.worst().1),
        ]
    };
    let header =
        ["row", "work", "against the fastest of", "largest losses", "lost", "mean", "worst"];
    let at_level = |(cpu, title): (&str, &str)| {
        let lines: Vec<_> = saved.iter().filter(|it| it.cpu == cpu).map(line).collect();
        (!lines.is_empty())
            .then(|| format!("On the {title} kernels:\n\n{}", table::markdown(&header, 4, lines)))
    };
    let levels =
        [("avx2", "AVX2"), ("avx512", "AVX-512"), ("neon", "NEON"), ("portable", "portable")];
    levels.into_iter().filter_map(at_level).collect::<Vec<_>>().join("\n")
}

/// A table as its benchmark printed it, less its heading, its summary and all mention of targets.
fn saved_table(name: &str) -> Option<String> {
    let text = fs::read_to_string(results::folder().join(format!("{name}.md"))).ok()?;
    let unwanted = Regex::new(r"(?m)^(###|Against) .*\n+| \(limit [^)]*\)").expect("it is valid");
    Some(unwanted.replace_all(&text, "").replace("LOW ", "    "))
}

fn rounded(ratio: f64) -> String {
    format!("{ratio:.*}", if ratio < 2.0 { 2 } else { 1 })
}
