//! `automata compare`.

mod arguments;
mod behaviours;
mod languages;

use automata_core::algorithms::Budget;
use automata_core::source::Definition;
use serde_json::{Value, json};

pub use self::arguments::Arguments;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::transducers::Stepper;
use crate::{output, progress};

/// What counts as equal.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Equivalence {
    /// They accept the same strings, or give the same outputs
    Language,
    /// Each can match every move of the other, ε-moves included
    Bisimulation,
    /// Likewise, but ε-moves cannot be seen
    WeakBisimulation,
    /// After the same symbols, they may refuse the same ones
    Testing,
}

/// How the first definition stands to the second.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equal,
    Subset,
    Superset,
    Neither,
    /// Not equal, and nothing is known of inclusion.
    Different,
    Undecided,
}

struct Outcome {
    relation: Relation,
    /// The verdict, and then the witnesses.
    lines: Vec<String>,
    /// The witnesses, as members of the JSON object.
    json: Value,
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let [left, right] = self.specs()?;
        let sides = [left.load()?, right.load()?];
        let Outcome { relation, lines, mut json } =
            progress::during("comparing", || outcome(&sides, self.flags.by))?;
        json["relation"] = json!(match relation {
            Relation::Equal => "equal",
            Relation::Subset => "subset",
            Relation::Superset => "superset",
            Relation::Neither => "neither",
            Relation::Different => "different",
            Relation::Undecided => "undecided",
        });
        output::print(if self.flags.json { json.to_string() } else { lines.join("\n") } + "\n")?;
        match relation {
            Relation::Undecided => Err(Error::Reported),
            _ => Ok((relation == Relation::Equal).into()),
        }
    }
}

fn outcome(sides: &[Definition; 2], by: Equivalence) -> Result<Outcome> {
    match (Stepper::of(&sides[0].machine), Stepper::of(&sides[1].machine)) {
        (Some(left), Some(right)) => {
            behaviours::of_transducers(&[left, right], by, &mut budget(sides))
        }
        (None, None) if by == Equivalence::Language => languages::compare(sides),
        (None, None) => behaviours::of_automata(sides, by),
        _ => {
            let [left, right] = sides.each_ref().map(|side| side.machine.description());
            Err(Error::new(
                format_args!("{left} cannot be compared with {right}"),
                "one has outputs, and the other a language",
            ))
        }
    }
}

/// The limits for work on both: those of the side that may have more states.
fn budget(sides: &[Definition; 2]) -> Budget {
    sides[usize::from(sides[1].max_states() > sides[0].max_states())].budget()
}

const SIDES: [&str; 2] = ["first", "second"];
