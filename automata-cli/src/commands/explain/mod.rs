//! `automata explain`.

mod steps;
mod summary;

use anstyle::Style;
use serde_json::{Map, Value, json};

use crate::answer::Answer;
use crate::error::Result;
use crate::spec::SpecArguments;
use crate::{output, progress, text};

/// Show the size at each stage, the back end, whether the language is finite, and sample strings
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automata explain src/lib.rs --name Ipv4
  automata explain --steps -e '(a|b)*abb'
  automata explain --words blocked.txt --json")]
pub struct Arguments {
    #[command(flatten)]
    spec: SpecArguments,

    /// Show the work: ε-closures, the subset table, each round of refinement, the classes merged
    #[arg(long)]
    steps: bool,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// A line of the summary.
struct Fact {
    title: &'static str,
    text: String,
    /// The members that it adds to the JSON object.
    json: Value,
}

/// A table of the steps. The first row is its header.
struct Section {
    title: String,
    rows: Vec<Vec<String>>,
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let definition = self.spec.spec()?.load()?;
        let (sections, facts) = progress::during("analysing", || -> Result<_> {
            let sections = if self.steps { steps::sections(&definition)? } else { Vec::new() };
            Ok((sections, summary::facts(&definition)?))
        })?;
        output::print(if self.json {
            to_json(facts, &sections)
        } else {
            to_text(facts, &sections)
        })?;
        Ok(Answer::Yes)
    }
}

fn to_text(facts: Vec<Fact>, sections: &[Section]) -> String {
    let rows: Vec<_> =
        facts.into_iter().map(|fact| vec![fact.title.to_owned(), fact.text]).collect();
    let section = |section: &Section| {
        format!(
            "\n{}\n{}",
            output::paint(Style::new().bold(), &section.title),
            text::table(&section.rows, "  ")
        )
    };
    text::table(&rows, "") + &sections.iter().map(section).collect::<String>()
}

fn to_json(facts: Vec<Fact>, sections: &[Section]) -> String {
    let mut object = Map::new();
    for fact in facts {
        object.extend(fact.json.as_object().cloned().unwrap_or_default());
    }
    if !sections.is_empty() {
        let section = |section: &Section| json!({ "title": section.title, "columns": section.rows[0], "rows": section.rows[1..] });
        object.insert("steps".to_owned(), sections.iter().map(section).collect());
    }
    format!("{:#}\n", Value::Object(object))
}
