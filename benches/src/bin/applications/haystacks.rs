//! Ordinary lines of the kinds that the published crates search.

use automata_benches::rng::Rng;
use automata_benches::{data, samples};

const LINES: usize = 6_000;

pub struct Haystacks {
    source: Vec<String>,
    prose: Vec<String>,
    /// Single values: names, numbers, dates, file names.
    fields: Vec<String>,
    links: Vec<String>,
    paths: Vec<String>,
    /// Frames of a backtrace.
    symbols: Vec<String>,
    /// What tools print, and their settings.
    output: Vec<String>,
}

impl Haystacks {
    pub fn new() -> Self {
        let [source, english] = ["source", "english"].map(data::text);
        let names: Vec<&str> = data::tokens(&source).filter(|name| name.len() > 2).collect();
        let (source, english): (Vec<_>, Vec<_>) =
            (source.lines().collect(), english.lines().collect());
        let name = |rng: &mut Rng| rng.pick(&names);
        let joined = |rng: &mut Rng, joint: &str| {
            (0..rng.between(2, 5)).map(|_| name(rng)).collect::<Vec<_>>().join(joint)
        };
        let file = |rng: &mut Rng| {
            format!("{}.{}", name(rng), rng.pick(&["rs", "md", "json", "sql", "html"]))
        };
        let field = |rng: &mut Rng| match rng.below(8) {
            0 => samples::number(rng),
            1 => rng.pick(&[samples::date, samples::timestamp])(rng),
            2 => samples::email(rng),
            3 => file(rng),
            4 => joined(rng, " "),
            5 => format!("{}-{}", name(rng), name(rng)),
            _ => name(rng).to_owned(),
        };
        Self {
            source: lines(|rng| rng.pick(&source).to_owned()),
            prose: lines(|rng| rng.pick(&english).to_owned()),
            fields: lines(field),
            links: lines(|rng| {
                let scheme = rng.pick(&["https://", "https://", "https://www.", "http://"]);
                let host = match rng.below(4) {
                    0 => "github.com".to_owned(),
                    _ => samples::host(rng),
                };
                format!("{scheme}{host}/{}/{}", joined(rng, "/"), file(rng))
            }),
            paths: lines(|rng| format!("/{}/{}", joined(rng, "/"), file(rng))),
            symbols: lines(|rng| match rng.below(3) {
                0 => format!("<{} as {}>::{}", joined(rng, "::"), joined(rng, "::"), name(rng)),
                _ => joined(rng, "::"),
            }),
            output: lines(|rng| match rng.below(4) {
                0 => samples::log_line(rng).trim_end().to_owned(),
                1 => format!("{} = \"{}\"", name(rng), field(rng)),
                2 => format!("  {}: {}", name(rng), field(rng)),
                _ => format!(
                    "{} --{} -o {}/{}",
                    name(rng),
                    joined(rng, "-"),
                    joined(rng, "/"),
                    file(rng)
                ),
            }),
        }
    }

    /// The kind that most of a crate's patterns are used on.
    pub fn of(&self, owner: &str) -> &[String] {
        match owner {
            "bindgen" | "cargo-tarpaulin" | "rustfmt-nightly" | "tokei" | "ui_test" => &self.source,
            "bat" | "git-cliff-core" | "mdbook-admonish" => &self.prose,
            "cargo-generate" | "fd-find" | "just" | "miniserve" | "nu-command" | "readability"
            | "refinery-core" | "sqruff-lib" | "validator" => &self.fields,
            "lychee-lib" | "onefetch" => &self.links,
            "procs" => &self.paths,
            "sentry-backtrace" => &self.symbols,
            _ => &self.output,
        }
    }
}

fn lines(line: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::new(3);
    (0..LINES).map(|_| line(&mut rng)).collect()
}
