//! `#[derive(Lexer)]` against logos, on the same rules.

use std::process::ExitCode;

use automata_benches::{Bench, Entrant, LOGOS, Row, Target, Work, Workload, data, entrant};
use logos::Logos;

/// Declares the rules for both derives, and a function that makes their entrants.
macro_rules! lexer {
    (($($options:tt)*) $($variants:tt)*) => {
        #[derive(automata::Lexer)]
        #[lexer($($options)*)]
        pub enum Ours { $($variants)* }

        #[derive(Logos)]
        #[logos($($options)*)]
        pub enum Peer { $($variants)* }

        pub fn entrants<'a>(texts: &'a [&'a str]) -> Vec<Entrant<'a>> {
            vec![tokens!("automata", Ours, Ours, texts), tokens!(LOGOS, Peer, Peer, texts)]
        }
    };
}

macro_rules! tokens {
    ($name:expr, $role:ident, $token:ty, $texts:expr) => {
        entrant!($name, $role, |sink| for text in $texts {
            for (token, span) in <$token>::lexer(text).spanned() {
                sink.put([span.start, span.end, token.map_or(255, |token| token as usize)]);
            }
        })
    };
}

macro_rules! languages {
    ($($name:ident $file:literal)*) => {$(
        mod $name {
            use super::*;
            include!($file);
        }
    )*};
}

languages!(json "rules/json.rs" rust "rules/rust.rs" veryl "rules/veryl.rs");

type Entrants = for<'a> fn(&'a [&'a str]) -> Vec<Entrant<'a>>;

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let metadata = &*data::cargo_metadata().leak();
    let source = data::text("source");
    let code = without_comments(&source);

    bench.row("lexer", "plain lexers on long texts", Target::mean_and_worst(1.3, 1.0), |row| {
        race(row, "json", json::entrants, &[metadata]);
        race(row, "rust", rust::entrants, &[&source]);
        race(row, "rust-no-comments", rust::entrants, &[&code]);
        race(row, "veryl", veryl::entrants, &[&data::text("lexer-input")]);
    });
    bench.row(
        "lexer-other",
        "plain lexers on Russian and on short texts",
        Target::default(),
        |row| {
            race(row, "json-russian", json::entrants, &[&as_json(&data::text("russian"))]);
            let lines: Vec<_> = code.lines().filter(|line| !line.contains(['"', '\\'])).collect();
            race(row, "rust-by-line", rust::entrants, &lines);
            let pages: Vec<_> = lines.chunks(30).map(|lines| lines.join("\n")).collect();
            race(
                row,
                "rust-by-30-lines",
                rust::entrants,
                &pages.iter().map(String::as_str).collect::<Vec<_>>(),
            );
        },
    );
    bench.finish()
}

fn race(row: &mut Row, name: &str, entrants: Entrants, texts: &[&str]) {
    if row.wants(name) {
        let bytes = texts.iter().map(|text| text.len()).sum();
        row.race(Workload::new(name, Work::Search(bytes), entrants(texts)));
    }
}

fn without_comments(source: &str) -> String {
    source.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// An indented array with an object for each line.
fn as_json(text: &str) -> String {
    let object = |(number, line): (usize, &str)| {
        let line = line.replace(|c: char| c.is_control() || c == '"' || c == '\\', "");
        format!("  {{\n    \"line\": {number},\n    \"text\": \"{line}\"\n  }}")
    };
    format!("[\n{}\n]\n", text.lines().enumerate().map(object).collect::<Vec<_>>().join(",\n"))
}
