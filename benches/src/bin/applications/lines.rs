//! The inputs for one pattern: ordinary lines of its kind, with and without a match.

use automata_benches::rng::Rng;
use automata_benches::sampler::sample;
use automata_benches::samples;
use regex::Regex;

/// Too many for the branch predictor to learn by heart.
const LINES: usize = 3_000;
/// The fewest ordinary lines that must fail, for a workload of failing lines to mean something.
const LEAST_FAILING: usize = 200;
const ATTEMPTS: usize = 50;

pub struct Lines {
    /// One in twenty matches, and one in twenty is a match with a typing mistake.
    pub failing: Packed,
    pub matching: Packed,
}

impl Lines {
    pub fn new(regex: &Regex, ordinary: &[String]) -> Self {
        let rng = &mut Rng::new(12);
        let hir = regex_syntax::parse(regex.as_str()).expect("the pattern is valid");
        let (hits, misses): (Vec<&str>, Vec<&str>) =
            ordinary.iter().map(String::as_str).partition(|line| regex.is_match(line));

        let made_up = |rng: &mut Rng| {
            let (core, line) = (sample(&hir, rng), rng.pick_ref(ordinary));
            let (before, after) =
                line.split_at(line.floor_char_boundary(rng.below(line.len() + 1)));
            let forms = [[before, after], ["", after], [before, ""], ["", ""]];
            let lines = forms.map(|[before, after]| format!("{before}{core}{after}"));
            // An anchored pattern gets the text that its anchors allow.
            let start = |form: usize| forms[form][0].len();
            let holds = |&form: &usize| {
                regex.find_at(&lines[form], start(form)).is_some_and(|it| it.start() == start(form))
            };
            (0..forms.len()).find(holds).map(|form| lines[form].clone())
        };
        // Ordinary lines that match are better than made-up ones, as far as they go.
        let matching = |rng: &mut Rng| match hits.get(rng.below(LINES)) {
            Some(_) => Some(rng.pick(&hits).to_owned()),
            None => (0..ATTEMPTS).find_map(|_| made_up(rng)),
        };
        let matching: Vec<String> = (0..LINES).map_while(|_| matching(rng)).collect();
        assert!(matching.len() == LINES, "cannot make up lines that match {regex}");

        let failing = |rng: &mut Rng| match (rng.below(20), rng.pick_ref(&matching)) {
            (0, line) => line.clone(),
            (1, line) if !line.is_empty() => samples::damage(rng, line),
            _ => rng.pick(&misses).to_owned(),
        };
        let count = if misses.len() < LEAST_FAILING { 0 } else { LINES };
        let failing: Vec<String> = (0..count).map(|_| failing(rng)).collect();
        Self { failing: Packed::new(&failing), matching: Packed::new(&matching) }
    }
}

/// Lines that lie one after another in memory, as those of a file do.
pub struct Packed {
    text: String,
    lengths: Vec<usize>,
}

impl Packed {
    fn new(lines: &[String]) -> Self {
        Self { text: lines.concat(), lengths: lines.iter().map(String::len).collect() }
    }

    pub fn lines(&self) -> Vec<&str> {
        let mut rest = self.text.as_str();
        let next = |&length| {
            let line;
            (line, rest) = rest.split_at(length);
            line
        };
        self.lengths.iter().map(next).collect()
    }
}
