//! Many searches of short texts, where the set-up for each call counts most.

use automata_benches::{Row, Work, Workload, data, judges, spans};

use crate::race::peer;

/// `$verdict` is compiled twice: with `$engine` as ours, and as the peer.
macro_rules! per_line {
    ($row:ident, $name:literal, $pattern:tt, $text:ident, |$engine:ident, $line:ident| $verdict:expr) => {
        if $row.wants($name) {
            automata::regex! { struct Ours = $pattern; }
            let lines: Vec<&str> = $text.lines().collect();
            let (lines, regex) = (lines.as_slice(), peer($pattern));
            let $engine = Ours;
            let ours = judges!("automata", Ours, lines, |$line| $verdict);
            let $engine = &regex;
            let theirs = judges!("regex", Peer, lines, |$line| $verdict);
            $row.race(Workload::new($name, Work::Calls(lines), vec![ours, theirs]));
        }
    };
}

pub fn run(row: &mut Row) {
    let [english, russian, source] = ["english", "russian", "source"].map(data::text);

    per_line!(row, "english-has-name", "Sherlock", english, |re, line| re.is_match(line));
    per_line!(row, "english-has-any", "(?i)please|thanks|sorry", english, |re, line| re
        .is_match(line));
    per_line!(row, "russian-has-digit", r"\d", russian, |re, line| re.is_match(line));
    per_line!(row, "source-is-comment", r"^\s*//", source, |re, line| re.is_match(line));
    per_line!(row, "english-suffixes", "[a-z]+ing", english, |re, line| spans!(re.find_iter(line)));
    per_line!(row, "russian-words", r"\w+", russian, |re, line| spans!(re.find_iter(line)));
    per_line!(row, "source-strings", r#""[^"]*""#, source, |re, line| spans!(re.find_iter(line)));
}
