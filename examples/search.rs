//! Counts Rust's keywords in real files, and prints how fast that went.
//!
//! `cargo run --release -p quick-start -- FILE_OR_FOLDER...` searches those; with no arguments,
//! this repository's own sources.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

automata::words! {
    #[automaton(whole_words)]
    struct Keywords = [
        "as", "async", "await", "break", "const", "continue", "crate", "dyn", "else", "enum", "extern",
        "false", "fn", "for", "if", "impl", "in", "let", "loop", "match", "mod", "move", "mut", "pub",
        "ref", "return", "self", "Self", "static", "struct", "super", "trait", "true", "type", "unsafe",
        "use", "where", "while",
    ];
}

#[derive(Default)]
struct Tally {
    /// By the number of the word.
    counts: Vec<usize>,
    files: usize,
    bytes: usize,
    searching: Duration,
}

impl Tally {
    /// Searches a file, or the files in a folder that `wanted` picks.
    fn visit(&mut self, path: &Path, wanted: fn(&Path) -> bool) -> io::Result<()> {
        let located =
            |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
        if !path.is_dir() {
            self.search(&std::fs::read(path).map_err(located)?);
            return Ok(());
        }
        for entry in path.read_dir().map_err(located)? {
            let entry = entry.map_err(located)?;
            let (name, kind) = (entry.file_name(), entry.file_type().map_err(located)?);
            let is_ignored = name == "target" || name.as_encoded_bytes().starts_with(b".");
            if !is_ignored && (kind.is_dir() || kind.is_file() && wanted(&entry.path())) {
                self.visit(&entry.path(), wanted)?;
            }
        }
        Ok(())
    }

    fn search(&mut self, text: &[u8]) {
        let started = Instant::now();
        for found in Keywords.find_iter(text) {
            self.counts[found.pattern()] += 1;
        }
        self.searching += started.elapsed();
        self.files += 1;
        self.bytes += text.len();
    }
}

fn run() -> io::Result<()> {
    let words: Vec<&str> = (0..).map_while(|index| Keywords.word(index)).collect();
    let mut tally = Tally { counts: vec![0; words.len()], ..Tally::default() };
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        let is_rust = |path: &Path| path.extension().is_some_and(|extension| extension == "rs");
        // Two packages build this file, one at the root and one below it.
        let package = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root = package.ancestors().find(|folder| folder.join("Cargo.lock").exists());
        tally.visit(root.unwrap_or(package), is_rust)?;
    }
    paths.iter().try_for_each(|path| tally.visit(path, |_| true))?;

    let mut out = io::stdout().lock();
    let mut rows: Vec<_> = tally.counts.iter().zip(words).filter(|row| *row.0 > 0).collect();
    rows.sort_by(|a, b| b.0.cmp(a.0));
    rows.iter().try_for_each(|(count, word)| writeln!(out, "{count:>9}  {word}"))?;
    let (total, megabytes) = (tally.counts.iter().sum::<usize>(), tally.bytes as f64 / 1e6);
    let speed = megabytes / tally.searching.as_secs_f64().max(1e-9);
    writeln!(
        out,
        "{total} matches in {} file(s), {megabytes:.2} MB, searched at {speed:.0} MB/s",
        tally.files
    )
}

fn main() -> ExitCode {
    match run() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
