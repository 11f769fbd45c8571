//! Turns the times of one row into ratios, and sets them beside the target.

use crate::results::Ratios;
use crate::{Role, Work, Workload, options, table};

/// The least ratios that a row should reach. The default is to have none.
#[derive(Clone, Copy, Default)]
pub struct Target {
    pub mean: Option<f64>,
    pub worst: Option<f64>,
}

impl Target {
    pub fn mean_and_worst(mean: f64, worst: f64) -> Self {
        Self { mean: Some(mean), worst: Some(worst) }
    }

    pub fn each(worst: f64) -> Self {
        Self { mean: None, worst: Some(worst) }
    }
}

struct Cell {
    entrant: &'static str,
    role: Role,
    seconds: f64,
    figure: f64,
}

/// The outcome of one workload.
pub struct Line {
    name: String,
    note: String,
    unit: &'static str,
    cells: Vec<Cell>,
}

impl Line {
    pub fn new(workload: Workload, seconds: &[f64]) -> Self {
        let cells = workload.entrants.iter().zip(seconds).map(|(entrant, &seconds)| Cell {
            entrant: entrant.name,
            role: entrant.role,
            seconds,
            figure: match workload.work {
                Work::Search(bytes) | Work::Whole(bytes) => bytes as f64 / seconds / 1e6,
                Work::Calls(inputs) => seconds * 1e9 / inputs.len() as f64,
            },
        });
        Self {
            name: workload.name.to_owned(),
            cells: cells.collect(),
            unit: match workload.work {
                Work::Search(_) | Work::Whole(_) => "MB/s",
                Work::Calls(_) => "ns a call",
            },
            note: workload.note,
        }
    }

    fn fastest(&self, among: impl Fn(&Cell) -> bool) -> Option<f64> {
        self.cells.iter().filter(|cell| among(cell)).map(|cell| cell.seconds).reduce(f64::min)
    }

    /// How many times faster we are than the fastest of some entrants.
    fn against(&self, among: impl Fn(&Cell) -> bool) -> Option<f64> {
        Some(self.fastest(among)? / self.fastest(|cell| cell.role == Role::Ours)?)
    }

    fn ratio(&self) -> f64 {
        self.against(|cell| cell.role == Role::Peer).expect("a workload has us and a peer")
    }

    fn figure(&self, entrant: &str) -> String {
        match self.cells.iter().find(|cell| cell.entrant == entrant) {
            Some(cell) if cell.figure < 100.0 => format!("{:.1}", cell.figure),
            Some(cell) => format!("{:.0}", cell.figure),
            None => "-".to_owned(),
        }
    }
}

pub struct Report<'a> {
    pub name: &'a str,
    pub title: &'a str,
    pub target: Target,
    pub lines: Vec<Line>,
    pub not_run: Vec<String>,
}

impl Report<'_> {
    /// Against the peers, then against each aside, and against all if there are several asides.
    pub fn ratios(&self) -> Vec<Ratios> {
        let (peers, asides) = (self.entrants(Role::Peer), self.entrants(Role::Aside));
        let mut groups = vec![peers.clone()];
        groups.extend(asides.iter().map(|&aside| vec![aside]));
        groups.extend((asides.len() > 1).then(|| [peers, asides].concat()));
        let ratios = |group: Vec<&str>| {
            let ratio = |line: &Line| {
                Some((line.name.clone(), line.against(|cell| group.contains(&cell.entrant))?))
            };
            Ratios {
                row: self.name.to_owned(),
                cpu: options::cpu_level(),
                title: self.title.to_owned(),
                against: group.join(", "),
                workloads: self.lines.iter().filter_map(ratio).collect(),
            }
        };
        groups.into_iter().map(ratios).collect()
    }

    pub fn to_markdown(&self) -> String {
        let mut text = format!("### {}: {}", self.name, self.title);
        if let Some(Line { unit, .. }) = self.lines.first() {
            let (cpu, table, summary) = (options::cpu_level(), self.table(), self.summary());
            text += &format!(" ({unit}, {cpu})\n\n{table}\n{summary}");
        }
        if !self.not_run.is_empty() {
            text += &format!("\n\nNot run: {}.", self.not_run.join(", "));
        }
        text
    }

    fn entrants(&self, role: Role) -> Vec<&'static str> {
        let mut names = Vec::new();
        for cell in self.lines.iter().flat_map(|line| &line.cells) {
            if cell.role == role && !names.contains(&cell.entrant) {
                names.push(cell.entrant);
            }
        }
        names
    }

    fn table(&self) -> String {
        let rivals = [self.entrants(Role::Ours), self.entrants(Role::Peer)].concat();
        let asides = self.entrants(Role::Aside);
        let mut header = [&["workload", "input"], &rivals[..], &["ratio"], &asides].concat();
        if !asides.is_empty() {
            header.push(if asides.len() > 1 { "ratio to the faster" } else { "ratio to it" });
        }
        let cells_of = |line: &Line| {
            let low = self.target.worst.is_some_and(|worst| line.ratio() < worst);
            let mut cells = vec![line.name.clone(), line.note.clone()];
            cells.extend(rivals.iter().map(|name| line.figure(name)));
            cells.push(format!("{}{:.2}x", if low { "LOW " } else { "" }, line.ratio()));
            cells.extend(asides.iter().map(|name| line.figure(name)));
            if !asides.is_empty() {
                let ratio = line.against(|cell| cell.role == Role::Aside);
                cells.push(ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}x")));
            }
            cells
        };
        table::markdown(&header, 2, self.lines.iter().map(cells_of).collect())
    }

    fn summary(&self) -> String {
        let sentence = |(place, ratios): (usize, &Ratios)| {
            let target = if place == 0 { self.target } else { Target::default() };
            format!(
                "Against {}: geometric mean {}, worst case {}.",
                ratios.against,
                beside(ratios.mean(), target.mean),
                beside(ratios.worst().1, target.worst),
            )
        };
        self.ratios().iter().enumerate().map(sentence).collect::<Vec<_>>().join("\n")
    }
}

fn beside(ratio: f64, target: Option<f64>) -> String {
    match target {
        Some(target) if ratio >= target => format!("{ratio:.2}x (target {target}x: met)"),
        Some(target) => format!("{ratio:.2}x (target {target}x: MISSED)"),
        None => format!("{ratio:.2}x"),
    }
}
