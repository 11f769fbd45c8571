//! Copies standard input to standard output with code names, secrets and e-mail addresses blanked out.
//!
//! `echo 'Bluebird ships in May, mail ann@example.org' | cargo run --example redact`

use std::io::{self, BufRead, Write};

use automata::Match;

automata::words! {
    #[automaton(ignore_case, whole_words)]
    struct CodeNames: &str = {
        "bluebird" | "blue bird" => "<product>",
        "lighthouse" => "<customer>",
        "north annex" => "<site>",
    };
}

automata::regex! {
    struct Sensitive = [r"\bAKIA[A-Z0-7]{16}\b", r"\bghp_[A-Za-z0-9]{36}\b", r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+"];
}

const LABELS: [&str; 3] = ["<access key>", "<token>", "<address>"];

fn main() -> io::Result<()> {
    let (mut input, mut output, mut line) = (io::stdin().lock(), io::stdout().lock(), Vec::new());
    while input.read_until(b'\n', &mut line)? > 0 {
        let text = Sensitive.replace_all(&line, |found: Match<[u8]>| LABELS[found.pattern()]);
        output.write_all(&CodeNames.replace_all(&text, |found: Match<[u8]>| {
            CodeNames.value(found.pattern()).copied().unwrap_or_default()
        }))?;
        line.clear();
    }
    Ok(())
}
