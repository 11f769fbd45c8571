//! Lexers with the habits of published ones, against logos on the same rules and callbacks.

mod code;
mod habits;
mod json;

use std::process::ExitCode;

use automata_benches::{Bench, Entrant, LOGOS, Target, Work, Workload, data, entrant};

type Entrants = for<'a> fn(&'a [&'a str]) -> Vec<Entrant<'a>>;

/// Names a function that both `ours` and `peer` of a language have, and which lexes one text.
macro_rules! habit {
    ($language:ident::$habit:ident) => {{
        let entrants: Entrants = |texts| {
            vec![
                entrant!("automata", Ours, |sink| for text in texts {
                    $language::ours::$habit(text, |it| sink.put(it));
                }),
                entrant!(LOGOS, Peer, |sink| for text in texts {
                    $language::peer::$habit(text, |it| sink.put(it));
                }),
            ]
        };
        (stringify!($language), stringify!($habit), entrants)
    }};
}

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let habits = [
        habit!(code::values),
        habit!(code::bump),
        habit!(code::modes),
        habit!(code::peek),
        habit!(json::values),
        habit!(json::bump),
        habit!(json::modes),
        habit!(json::peek),
    ];
    let (code, json) = (code_text(), json_text());
    let short = Target::mean_and_worst(1.1, 0.95);
    for (name, what, bytes, target) in [
        ("habits-files", "files of 16 KB", 16_000, Target::mean_and_worst(1.3, 1.0)),
        ("habits-200", "200 bytes", 200, short),
        ("habits-lines", "single lines", 1, short),
    ] {
        let title = format!("lexers with values, `bump`, modes or peeking, on {what}");
        bench.row(name, &title, target, |row| {
            for (language, habit, entrants) in habits {
                let name = format!("{language}-{habit}");
                if row.wants(&name) {
                    let text = if language == "json" { &json } else { &code };
                    let texts = pieces(text, bytes);
                    row.race(Workload::new(&name, Work::Search(text.len()), entrants(&texts)));
                }
            }
        });
    }
    bench.finish()
}

/// Rust, without the documentation that would otherwise be half of it.
fn code_text() -> String {
    let is_code =
        |line: &&str| !["///", "//!"].iter().any(|doc| line.trim_start().starts_with(doc));
    data::text("source").split_inclusive('\n').filter(is_code).collect()
}

fn json_text() -> String {
    let value: serde_json::Value =
        serde_json::from_str(&data::cargo_metadata()).expect("Cargo prints JSON");
    format!("{value:#}")
}

/// Cuts at the first line end after each `bytes` bytes.
fn pieces(mut text: &str, bytes: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let line_end = text.bytes().skip(bytes - 1).position(|byte| byte == b'\n');
        let piece;
        (piece, text) = text.split_at(line_end.map_or(text.len(), |at| bytes + at));
        pieces.push(piece);
    }
    pieces
}
