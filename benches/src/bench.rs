//! Runs the rows of one binary: filters, compares, times, prints and saves.

use std::process::ExitCode;

use crate::options::{self, Options};
use crate::report::{Line, Report};
use crate::{Answer, Target, Work, Workload, data, results, timing};

pub struct Bench {
    options: Options,
    clock: timing::Clock,
    ran: bool,
    wrong: bool,
}

impl Bench {
    pub fn from_args() -> Self {
        let options = Options::from_args();
        println!("Kernels: {}. Data: {}.", options::cpu_level(), data::origin());
        if cfg!(debug_assertions) {
            println!("This is a debug build, so the times mean little. Pass --release.");
        }
        Self { options, clock: timing::thread_clock, ran: false, wrong: false }
    }

    /// For entrants that work outside this thread.
    pub fn by_wall_clock(self) -> Self {
        Self { clock: timing::wall_clock, ..self }
    }

    /// Prints a table of the workloads that `fill` runs, and saves it if none was left out.
    pub fn row(&mut self, name: &str, title: &str, target: Target, fill: impl FnOnce(&mut Row)) {
        let complete = !self.options.quick;
        let mut row = Row { name, bench: self, lines: Vec::new(), not_run: Vec::new(), complete };
        fill(&mut row);
        if row.lines.is_empty() && row.not_run.is_empty() {
            return;
        }
        let report = Report { name, title, target, lines: row.lines, not_run: row.not_run };
        let table = report.to_markdown();
        println!("\n{table}");
        if row.complete {
            results::save_ratios(name, &report.ratios());
            results::save_table(&format!("{name}.{}", options::cpu_level()), &table);
        }
    }

    /// Fails on a wrong answer. A missed target is only printed, since speed depends on the machine.
    pub fn finish(self) -> ExitCode {
        if !self.ran {
            options::refuse("no workload matches the filter");
        }
        if self.wrong {
            eprintln!("\nerror: some answers were wrong, and those workloads were not timed");
        }
        ExitCode::from(u8::from(self.wrong))
    }
}

pub struct Row<'a> {
    name: &'a str,
    bench: &'a mut Bench,
    lines: Vec<Line>,
    not_run: Vec<String>,
    complete: bool,
}

impl Row<'_> {
    /// Whether the filter lets a workload run. Ask before building its peers, which can be slow.
    pub fn wants(&mut self, workload: &str) -> bool {
        let wanted = self.bench.options.wants(self.name, workload);
        self.complete &= wanted;
        self.bench.ran |= wanted;
        wanted
    }

    /// Lists a workload under the table, in place of its times.
    pub fn cannot_run(&mut self, workload: &str, reason: &str) {
        self.not_run.push(format!("{workload} ({reason})"));
    }

    /// Compares the answers and, if they agree, times the entrants.
    pub fn race(&mut self, mut workload: Workload) {
        let Some(answers) = self.compare(&workload) else {
            return;
        };
        let tally = match workload.work {
            Work::Search(_) => format!("{} found", answers.len()),
            Work::Whole(bytes) => format!("{:.1} MB", bytes as f64 / 1e6),
            Work::Calls(inputs) => {
                let hits = answers.iter().filter(|answer| answer[0] != 0).count();
                format!("{}% of {} hit", hits * 100 / inputs.len(), inputs.len())
            }
        };
        if !workload.note.is_empty() {
            workload.note += ", ";
        }
        workload.note += &tally;
        self.time(workload);
    }

    /// Returns the answers if all entrants agree. Otherwise says how they differ and fails the run.
    pub fn compare(&mut self, workload: &Workload) -> Option<Vec<Answer>> {
        let report = |difference: &String| {
            eprintln!("WRONG {}/{}: {difference}", self.name, workload.name);
            self.bench.wrong = true;
            self.complete = false;
        };
        workload.agreed_answers().inspect_err(report).ok()
    }

    /// Times entrants whose answers cannot be compared with each other.
    pub fn time(&mut self, workload: Workload) {
        let effort = if self.bench.options.quick { timing::QUICK } else { timing::FULL };
        let seconds = timing::in_turns(&workload.entrants, &effort, self.bench.clock);
        self.lines.push(Line::new(workload, &seconds));
    }
}
