//! A crate with a hundred published patterns, each a `Regex`, beside the same crate on the regex crate.

use std::io;

use automata_benches::scratch::Scratch;
use automata_benches::table;
use automata_benches::timing::median;

use crate::beside;

pub const NAME: &str = "many-patterns";
const COUNT: usize = 100;
const ROUNDS: usize = 3;

macro_rules! pattern {
    ($owner:literal, $index:literal, $source:tt) => {
        $source
    };
}

const PATTERNS: &[&str] = &include!(concat!(env!("OUT_DIR"), "/declare_applications.rs"));

const MAIN: &str = r#"fn main() {
    let input = std::env::args().nth(1).unwrap_or_default();
    for regex in ALL {
        let groups = regex.captures(&input).map(|groups| groups.iter().flatten().count());
        let replaced = regex.replace_all(&input, "$1");
        println!("{} {groups:?} {} {replaced}", regex.is_match(&input), regex.find_iter(&input).count());
    }
}"#;

pub fn measure(ours: &Scratch) -> io::Result<String> {
    eprintln!("measuring {NAME}");
    let our_program =
        program("automata::Regex", |it| format!("automata::regex!({it:?}).to_regex()"));
    let their_program = program("std::sync::LazyLock<regex::Regex>", |it| {
        format!("std::sync::LazyLock::new(|| regex::Regex::new({it:?}).unwrap())")
    });
    let ours = costs(ours, &our_program)?;
    let theirs = costs(&Scratch::new("regex", r#"regex = "1.13""#)?, &their_program)?;
    let kinds =
        [("debug rebuild, s", 4.0), ("release rebuild, s", 4.0), ("stripped binary, MB", 0.6)];
    let row = |((kind, limit), (ours, theirs)): ((&str, f64), (f64, f64))| {
        let ratio = beside(ours / theirs, 2, Some(limit));
        vec![kind.to_owned(), format!("{ours:.2}"), format!("{theirs:.2}"), ratio]
    };
    let rows = kinds.into_iter().zip(ours.into_iter().zip(theirs)).map(row).collect();
    let title = format!("a crate of {} published patterns", PATTERNS.len().min(COUNT));
    Ok(table::markdown(&[&title, "automata", "regex", "ratio"], 1, rows) + "\n")
}

/// The patterns are taken evenly from the whole list.
fn program(kind: &str, value: fn(&str) -> String) -> String {
    let count = PATTERNS.len().min(COUNT);
    let declare =
        |n| format!("static R{n}: {kind} = {};\n", value(PATTERNS[n * PATTERNS.len() / count]));
    let statics: String = (0..count).map(declare).collect();
    let names: String = (0..count).map(|n| format!("&R{n}, ")).collect();
    format!("{statics}static ALL: &[&{kind}] = &[{names}];\n{MAIN}")
}

fn costs(scratch: &Scratch, program: &str) -> io::Result<[f64; 3]> {
    scratch.debug_build(program)?;
    let bytes = scratch.stripped_release(program)?.file;
    let (mut debug, mut release) = (Vec::new(), Vec::new());
    for _ in 0..ROUNDS {
        debug.push(scratch.debug_build(program)?.seconds);
        release.push(scratch.release_build(program)?.seconds);
    }
    Ok([median(debug), median(release), bytes / 1e6])
}
