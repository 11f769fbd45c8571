//! The results that are kept under the target folder, one file for each row and CPU level.

use std::path::PathBuf;
use std::{env, fs};

use crate::timing::geometric_mean;

/// One row at one CPU level, against the fastest of some entrants.
pub struct Ratios {
    pub row: String,
    pub cpu: String,
    pub title: String,
    pub against: String,
    pub workloads: Vec<(String, f64)>,
}

impl Ratios {
    pub fn mean(&self) -> f64 {
        geometric_mean(&self.workloads.iter().map(|workload| workload.1).collect::<Vec<_>>())
    }

    pub fn worst(&self) -> &(String, f64) {
        self.workloads.iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("a row has workloads")
    }

    fn to_tsv(&self) -> String {
        let mut text = format!("{}\t{}\t{}\t{}\n", self.row, self.cpu, self.title, self.against);
        for (name, ratio) in &self.workloads {
            text += &format!("{name}\t{ratio}\n");
        }
        text
    }

    fn from_tsv(text: &str) -> Option<Self> {
        let mut lines = text.lines();
        let header: Vec<&str> = lines.next()?.split('\t').collect();
        let [row, cpu, title, against] = header.try_into().ok()?;
        let workload = |line: &str| {
            let (name, ratio) = line.split_once('\t')?;
            Some((name.to_owned(), ratio.parse().ok()?))
        };
        Some(Self {
            row: row.to_owned(),
            cpu: cpu.to_owned(),
            title: title.to_owned(),
            against: against.to_owned(),
            workloads: lines.map(workload).collect::<Option<_>>()?,
        })
    }
}

/// `results`, beside the `release` folder that holds this program.
pub fn folder() -> PathBuf {
    let program = env::current_exe().expect("the program has a path");
    let target = program.ancestors().nth(2).expect("the program is in a target folder");
    target.join("results")
}

pub fn save_ratios(row: &str, ratios: &[Ratios]) {
    let parts: Vec<String> = ratios.iter().map(Ratios::to_tsv).collect();
    save(&format!("{row}.{}.tsv", crate::options::cpu_level()), &parts.join("\n"));
}

pub fn save_table(name: &str, table: &str) {
    save(&format!("{name}.md"), &format!("{}\n", table.trim_end()));
}

/// Returns the path of the file.
pub fn save(name: &str, contents: &str) -> PathBuf {
    let path = folder().join(name);
    fs::create_dir_all(folder())
        .and_then(|()| fs::write(&path, contents))
        .unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
    path
}

/// Returns all saved ratios, ordered by row. Of a row's at one level, those against its peers come first.
pub fn load_ratios() -> Vec<Ratios> {
    let entries = fs::read_dir(folder()).into_iter().flatten().flatten();
    let mut all: Vec<Ratios> = entries
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "tsv"))
        .flat_map(|path| {
            let parse = |text: String| text.split("\n\n").map(Ratios::from_tsv).collect();
            let ratios: Option<Vec<_>> = fs::read_to_string(&path).ok().and_then(parse);
            ratios.unwrap_or_else(|| panic!("{} is not a results file", path.display()))
        })
        .collect();
    all.sort_by(|a, b| (&a.row, &a.cpu).cmp(&(&b.row, &b.cpu)));
    all
}
