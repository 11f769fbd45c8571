//! Draws the saved ratios as an SVG: a line for each workload, with a mark for each CPU level.

use std::process::ExitCode;

use automata_benches::options::Options;
use automata_benches::results::{self, Ratios};

/// Marks differ in size as well as colour, so that they show in grey and on top of each other.
const LEVELS: [(&str, &str, f64); 3] =
    [("avx512", "#0072b2", 5.5), ("avx2", "#e69f00", 4.0), ("portable", "#222222", 2.5)];
const WIDTH: f64 = 860.0;
const LEFT: f64 = 250.0;
const RIGHT: f64 = 830.0;
const LINE: f64 = 16.0;
/// The axis, in powers of two. A ratio beyond it is drawn at the edge, with its value.
const LEAST_POWER: i32 = -3;
const MOST_POWER: i32 = 7;

fn main() -> ExitCode {
    let options = Options::from_args();
    let mut saved = results::load_ratios();
    // Only the ratios against the peers, which come first.
    saved.dedup_by(|a, b| (&a.row, &a.cpu) == (&b.row, &b.cpu));
    for ratios in &mut saved {
        ratios.workloads.retain(|(name, _)| options.wants(&ratios.row, name));
    }
    saved.retain(|ratios| !ratios.workloads.is_empty());
    if saved.is_empty() {
        let folder = results::folder();
        eprintln!("error: nothing to draw in {}; run a benchmark first", folder.display());
        return ExitCode::FAILURE;
    }

    let mut chart = Chart::default();
    chart.legend(&saved);
    for levels in saved.chunk_by(|a, b| a.row == b.row) {
        chart.panel(levels);
    }
    println!("{}", results::save("ratios.svg", &chart.finish()).display());
    ExitCode::SUCCESS
}

/// Grows downwards: `y` is the middle of the line being drawn.
#[derive(Default)]
struct Chart {
    body: String,
    y: f64,
}

impl Chart {
    fn legend(&mut self, saved: &[Ratios]) {
        self.y += 1.5 * LINE;
        let key = "Times faster than the fastest peer. Shaded: slower.";
        self.text(12.0, "", key);
        let measured =
            LEVELS.into_iter().filter(|level| saved.iter().any(|row| row.cpu == level.0));
        for (place, (cpu, colour, radius)) in measured.enumerate() {
            let x = 600.0 + 80.0 * place as f64;
            self.dot(x, colour, radius);
            self.text(x + 10.0, "", cpu);
        }
    }

    /// Draws one row from its results at each level.
    fn panel(&mut self, levels: &[Ratios]) {
        let first = &levels[0];
        self.y += 2.0 * LINE;
        self.text(12.0, r#"font-weight="bold""#, &format!("{}: {}", first.row, first.title));
        self.y += LINE;
        self.axis(first.workloads.len() + 1);
        for (name, _) in &first.workloads {
            self.line(name, levels, |level| {
                level.workloads.iter().find(|other| other.0 == *name).map(|other| other.1)
            });
        }
        self.line("geometric mean", levels, |level| Some(level.mean()));
    }

    fn axis(&mut self, lines: usize) {
        let (top, height) = (self.y + LINE / 2.0, lines as f64 * LINE);
        self.rectangle(LEFT, top, x_of(1.0) - LEFT, height, "#f3eaea");
        for power in LEAST_POWER..=MOST_POWER {
            let ratio = 2_f64.powi(power);
            let colour = if power == 0 { "#555555" } else { "#dddddd" };
            self.rectangle(x_of(ratio) - 0.5, top, 1.0, height, colour);
            self.text(x_of(ratio), r#"text-anchor="middle""#, &format!("{ratio}x"));
        }
    }

    fn line(&mut self, label: &str, levels: &[Ratios], ratio_at: impl Fn(&Ratios) -> Option<f64>) {
        self.y += LINE;
        self.text(LEFT - 12.0, r#"text-anchor="end""#, label);
        self.rectangle(LEFT, self.y - 0.25, RIGHT - LEFT, 0.5, "#dddddd");
        let mut off_axis = Vec::new();
        for (cpu, colour, radius) in LEVELS {
            let Some(ratio) = levels.iter().find(|level| level.cpu == cpu).and_then(&ratio_at)
            else {
                continue;
            };
            self.dot(x_of(ratio), colour, radius);
            if !(f64::from(LEAST_POWER)..=f64::from(MOST_POWER)).contains(&ratio.log2()) {
                off_axis.push(format!("{cpu} {ratio:.2}x"));
            }
        }
        if !off_axis.is_empty() {
            self.text(RIGHT - 12.0, r#"text-anchor="end""#, &off_axis.join(", "));
        }
    }

    fn text(&mut self, x: f64, attributes: &str, text: &str) {
        let (y, text) = (self.y + 4.0, text.replace('&', "&amp;").replace('<', "&lt;"));
        self.body += &format!("<text x=\"{x:.1}\" y=\"{y}\" {attributes}>{text}</text>\n");
    }

    fn dot(&mut self, x: f64, colour: &str, radius: f64) {
        let y = self.y;
        self.body +=
            &format!("<circle cx=\"{x:.1}\" cy=\"{y}\" r=\"{radius}\" fill=\"{colour}\"/>\n");
    }

    fn rectangle(&mut self, x: f64, y: f64, width: f64, height: f64, colour: &str) {
        let size = format!(r#"width="{width:.1}" height="{height}""#);
        self.body += &format!("<rect x=\"{x:.1}\" y=\"{y}\" {size} fill=\"{colour}\"/>\n");
    }

    fn finish(self) -> String {
        let (height, body) = (self.y + 1.5 * LINE, self.body);
        let size = format!(r#"width="{WIDTH}" height="{height}""#);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {WIDTH} {height}\" \
             font-family=\"sans-serif\" font-size=\"12\">\n\
             <rect {size} fill=\"white\"/>\n{body}</svg>\n"
        )
    }
}

fn x_of(ratio: f64) -> f64 {
    let share = (ratio.log2() - f64::from(LEAST_POWER)) / f64::from(MOST_POWER - LEAST_POWER);
    LEFT + share.clamp(0.0, 1.0) * (RIGHT - LEFT)
}
