//! Inputs on which a search that starts over after each match or candidate takes quadratic time.

use automata_benches::{Entrant, Role, Row, Work, Workload, finds, timing};
use regex::Regex;

const BYTES: usize = 100_000;
/// Small enough for quadratic time: the oracle's, and ours if it should come to that.
const FEW_BYTES: usize = 2_000;
/// Slower than this on the few bytes, a search could take minutes on the full size.
const SLOW_SECONDS: f64 = 0.000_5;

macro_rules! pattern {
    ($row:ident, $name:literal, $pattern:tt, $unit:literal) => {{
        automata::regex! { struct Ours = $pattern; }
        grow($row, $name, $pattern, $unit, |text| finds!("automata", Ours, Ours.find_iter(text)));
    }};
}

pub fn run(row: &mut Row) {
    pattern!(row, "capitals", ".*[^A-Z]|[A-Z]", "A");
    pattern!(row, "capitals-russian", ".*[^А-Я]|[А-Я]", "Я");
    pattern!(row, "optional-tail", "a(?:a*b)?", "a");
    pattern!(row, "even-tail", "(?:ab)+c|[ab]", "ab");
    pattern!(row, "unclosed-comment", r"(?s)/\*.*?\*/|/", "/* ");
    pattern!(row, "unclosed-tag", "<[^>]*>", "<a ");
    pattern!(row, "suffix-everywhere", "[A-Z][a-z]*ing", "ing");
    pattern!(row, "inner-everywhere", r"[\w@]+@\w+\.com", "a@");
    pattern!(row, "trailing-space", r"\s+\n", " ");
    pattern!(row, "nested-repeats", "(?:x+x+)+y", "x");
    pattern!(row, "word-boundaries", r"\b\w+\b(?:.*!)?", "да ");

    automata::words! { struct Runs = ["a", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"]; }
    grow(row, "words", "a{31}b|a", "a", |text| finds!("automata", Ours, Runs.find_iter(text)));
}

/// Times one pass over a long text against ten passes over a tenth of it.
fn grow(row: &mut Row, name: &str, pattern: &str, unit: &str, ours: fn(&str) -> Entrant) {
    if !row.wants(name) {
        return;
    }
    let text_of = |bytes: usize| unit.repeat(bytes / unit.len());
    let (few, regex) = (&text_of(FEW_BYTES), &Regex::new(pattern).expect("the pattern is valid"));
    let entrants = vec![ours(few), finds!("regex", Peer, regex.find_iter(few), |found| 0)];
    if row.compare(&Workload::new(name, Work::Search(few.len()), entrants)).is_none() {
        return;
    }

    let slow = timing::seconds(&ours(few), 5, timing::thread_clock) > SLOW_SECONDS;
    let short = text_of(if slow { FEW_BYTES } else { BYTES });
    let long = short.repeat(10);
    let once = ours(&short);
    let ten_passes = Box::new(move || (0..10).fold(0, |digest, _| digest ^ (once.run)()));
    let entrants = vec![
        Entrant { name: "ten times", ..ours(&long) },
        Entrant { name: "the input", role: Role::Peer, run: ten_passes, ..ours(&short) },
    ];
    let note = format!("{} KB and {} KB", long.len() / 1_000, short.len() / 1_000);
    row.time(Workload::new(name, Work::Search(long.len()), entrants).note(note));
}
