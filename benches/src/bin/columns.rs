//! Columns of short strings, as a query engine holds them, against a call of the regex crate for each row.

use std::process::ExitCode;

use automata_benches::rng::Rng;
use automata_benches::{
    Bench, Entrant, Row, Target, Work, Workload, data, entrant, judges, samples,
};
use regex::bytes::Regex;

/// Enough that a branch predictor cannot learn the sequence.
const ROWS: usize = 30_000;

/// A string array of Arrow.
struct Strings {
    values: String,
    offsets: Vec<i32>,
}

impl Strings {
    fn new(rows: impl Iterator<Item = String>) -> Self {
        let (mut values, mut offsets) = (String::new(), vec![0]);
        for row in rows.take(ROWS) {
            values += &row;
            offsets.push(values.len() as i32);
        }
        Self { values, offsets }
    }

    /// Draws samples, and damages one in `odds`.
    fn drawn(odds: usize, mut sample: impl FnMut(&mut Rng) -> String) -> Self {
        let rng = &mut Rng::new(5);
        Self::new((0..).map(|_| match (sample(rng), rng.below(odds)) {
            (valid, 0) => samples::damage(rng, &valid),
            (valid, _) => valid,
        }))
    }

    fn lines(text: &str) -> Self {
        Self::new(data::text(text).lines().map(String::from))
    }
}

macro_rules! race {
    ($row:ident, $name:literal, $ours:expr, $method:ident, $theirs:expr, $strings:expr) => {
        if $row.wants($name) {
            let strings: &Strings = &$strings;
            let ours = entrant!("automata", Ours, |sink| for yes in
                $ours.$method(&strings.values, &strings.offsets)
            {
                sink.put([yes.into(), 0, 0]);
            });
            race($row, $name, ours, &$theirs, strings);
        }
    };
}

macro_rules! accepts {
    ($row:ident, $name:literal, $pattern:tt, $sample:expr) => {
        race!(
            $row,
            $name,
            automata::regex!($pattern),
            accepts_column,
            format!(r"\A(?:{})\z", $pattern),
            Strings::drawn(5, $sample)
        )
    };
}

macro_rules! is_match {
    ($row:ident, $name:literal, $pattern:tt, $strings:expr) => {
        race!(
            $row,
            $name,
            automata::regex!($pattern).to_regex(),
            is_match_column,
            $pattern,
            $strings
        )
    };
}

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    bench.row("columns-accepts", "`accepts_column`", Target::mean_and_worst(8.0, 5.0), |row| {
        accepts!(row, "ipv4", r"(?:(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])", samples::ipv4);
        accepts!(row, "email", r"[a-z0-9._%+\-]+@(?:[a-z0-9\-]+\.)+[a-z]{2,}", samples::email);
        accepts!(row, "date", r"\d{4}-\d{2}-\d{2}", samples::date);
        accepts!(row, "timestamp", r"[0-9]{4}-(?:0[1-9]|1[0-2])-[0-3][0-9]T[0-2][0-9](?::[0-5][0-9]){2}(?:\.[0-9]+)?(?:Z|[+-][0-9]{2}:[0-9]{2})", samples::timestamp);
        accepts!(row, "version", r"(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){2}(?:-[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*)?(?:\+[0-9A-Za-z.-]+)?", version);
        accepts!(row, "uuid", r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}", samples::uuid);
        accepts!(row, "slug", r"[a-z0-9]+(?:-[a-z0-9]+)*", slug);
        // The URIs of RFC 3986 that have an authority with a host name.
        accepts!(row, "uri", r"[A-Za-z][A-Za-z0-9+.\-]*://(?:(?:[A-Za-z0-9\-._~!$&'()*+,;=:]|%[0-9A-Fa-f]{2})*@)?(?:[A-Za-z0-9\-._~!$&'()*+,;=]|%[0-9A-Fa-f]{2})*(?::[0-9]*)?(?:/(?:[A-Za-z0-9\-._~!$&'()*+,;=:@]|%[0-9A-Fa-f]{2})*)*(?:\?(?:[A-Za-z0-9\-._~!$&'()*+,;=:@/?]|%[0-9A-Fa-f]{2})*)?(?:#(?:[A-Za-z0-9\-._~!$&'()*+,;=:@/?]|%[0-9A-Fa-f]{2})*)?", link);
    });
    bench.row(
        "columns-is_match",
        "`is_match_column`, where few rows match",
        Target::mean_and_worst(8.0, 3.0),
        |row| {
            is_match!(row, "agents-name", "Googlebot", Strings::lines("user-agents"));
            is_match!(
                row,
                "agents-any-case",
                r"(?i)yandex|baidu|duckduck",
                Strings::lines("user-agents")
            );
            is_match!(row, "source-reminders", r"\b(?:TODO|FIXME)\b", Strings::lines("source"));
            is_match!(row, "english-years", r"\b(?:19|20)\d\d\b", Strings::lines("english"));
            is_match!(row, "english-addresses", r"[\w.]+@\w+\.\w+", Strings::lines("english"));
            is_match!(row, "russian-name", r"Холмс\w*", Strings::lines("russian"));
            is_match!(row, "links-ending", r"\.(?:exe|msi)$", Strings::drawn(50, link));
            is_match!(row, "links-scheme", r"^ftp://", Strings::drawn(50, link));
            is_match!(row, "emails-digits", r"[0-9]{4}@", Strings::drawn(50, samples::email));
        },
    );
    bench.finish()
}

fn race(row: &mut Row, name: &str, ours: Entrant, pattern: &str, strings: &Strings) {
    let rows = Vec::from_iter(
        strings.offsets.windows(2).map(|pair| &strings.values[pair[0] as usize..pair[1] as usize]),
    );
    let (rows, regex) = (rows.as_slice(), &Regex::new(pattern).expect("the pattern is valid"));
    let entrants = vec![ours, judges!("regex", Peer, rows, |text| regex.is_match(text.as_bytes()))];
    row.race(Workload::new(name, Work::Calls(rows), entrants));
}

fn version(rng: &mut Rng) -> String {
    let suffix = rng.pick(&["", "", "", "", "-alpha.1", "-rc.2", "+build.17"]);
    format!("{}.{}.{}{suffix}", rng.below(4), rng.below(40), rng.below(20))
}

fn slug(rng: &mut Rng) -> String {
    Vec::from_iter((0..rng.between(1, 6)).map(|_| rng.string("etaoinshrdlucmfw2", 2, 9))).join("-")
}

fn link(rng: &mut Rng) -> String {
    let scheme = if rng.below(100) == 0 { "ftp" } else { "https" };
    let ending = if rng.below(100) == 0 {
        ".exe"
    } else {
        rng.pick(&["", "/", ".html", "?page=2", "?q=a%20b#top"])
    };
    format!(
        "{scheme}://{}/{}/{}{ending}",
        samples::host(rng),
        rng.string("abcdefgh", 2, 8),
        slug(rng)
    )
}
