//! `automata match`.

mod inputs;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

use automata_core::plan::{Body, Plan};
use automata_core::source::Compiled;
use automata_loader::{DynGroups, Text, dyn_searcher};
use serde_json::{Value, json};

use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::groups::{self, Group};
use crate::spec::{SpecArguments, is_standard_input};
use crate::transducers::Stepper;
use crate::{output, text, verdict};

/// Each step of a transducer is kept until its line is printed.
const MAX_TRANSDUCER_BYTES: usize = 4 << 20;

/// Accept or reject each input, and say where a rejection happens
#[derive(clap::Args)]
#[command(after_help = "\
The whole input must be in the language. Exit status: 0 if all are accepted, 1 if one is not, 2 error.
Named groups and captured rules follow an accepted input; --json gives every group, with its offsets.
A Mealy or Moore machine prints its outputs; spaces or commas may separate its inputs.

Examples:
  automata match src/lib.rs --name Ipv4 10.0.0.1 10.0.0.256
  automata match -e '[0-9]+(px|em)' 12px 12pt
  automata match uri.abnf --start URI --json < links.txt
  automata match --whole toml.abnf Cargo.toml
  automata match adder.rs '(1, 1) (0, 1) (0, 0)'")]
pub struct Arguments {
    #[command(flatten)]
    spec: SpecArguments,

    /// The inputs [default: each line of standard input]
    #[arg(value_name = "INPUT", allow_negative_numbers = true)]
    inputs: Vec<OsString>,

    /// Take each INPUT as the name of a file, all of which is one input [default: standard input]
    #[arg(long)]
    whole: bool,

    /// Print one JSON object for each input
    #[arg(long)]
    json: bool,
}

/// What became of one input.
struct Outcome {
    /// The byte, and the reason.
    rejection: Option<(usize, String)>,
    /// Those of a transducer.
    outputs: Option<Vec<String>>,
    groups: Vec<Group>,
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let (spec, inputs) = self.spec.spec_and_operands(self.inputs)?;
        let names_it = self.whole && inputs.iter().any(|path| is_standard_input(path.as_ref()));
        if (inputs.is_empty() || names_it) && spec.reads_standard_input() {
            return Err(Error::new(
                "standard input cannot hold both the definition and the inputs",
                "give the inputs as arguments",
            ));
        }
        let definition = spec.load()?;
        let report = |judge: &Judge<'_>| match self.whole {
            true => report_files(&inputs, !definition.options.bytes, self.json, judge),
            false => report_strings(&inputs, self.json, judge),
        };
        if let Some(stepper) = Stepper::of(&definition.machine) {
            return report(&|input| {
                if input.len() > MAX_TRANSDUCER_BYTES {
                    let problem =
                        format_args!("an input is longer than {} MB", MAX_TRANSDUCER_BYTES >> 20);
                    return Err(Error::new(problem, "call `run` on the transducer from Rust"));
                }
                let run = stepper.run(input);
                let outputs = run.steps.iter().map(|(_, output, _)| output.to_string()).collect();
                Ok(Outcome { rejection: run.stuck, outputs: Some(outputs), groups: Vec::new() })
            });
        }
        let compiled = verdict::compile(&definition, true)?;
        let groups_of = match &compiled {
            Compiled::Finite(plan) => Some(groups_of_input(plan)),
            Compiled::Stack(_) => None,
        };
        verdict::checking(&compiled, |check| {
            report(&|input| {
                let rejection =
                    check(input)?.map(|rejected| (rejected.offset(), rejected.to_string()));
                let groups = groups_of.as_ref().filter(|_| rejection.is_none()).map(|of| of(input));
                Ok(Outcome { rejection, outputs: None, groups: groups.unwrap_or_default() })
            })
        })
    }
}

/// Gives the groups of an input that `plan` accepts.
fn groups_of_input(plan: &Plan) -> impl Fn(&[u8]) -> Vec<Group> {
    let groups = DynGroups::of(plan);
    // Only search tells which pattern of a list matched.
    let has_search = matches!(plan.body, Body::Automaton { search: Some(_), .. });
    let searcher = has_search.then(|| dyn_searcher(plan));
    move |input| {
        let found =
            searcher.as_ref().and_then(|searcher| searcher.find_anchored(Text::Bytes(input), 0));
        groups::of(&groups, input, 0, found.unwrap_or((0, input.len(), 0)))
    }
}

type Judge<'a> = dyn Fn(&[u8]) -> Result<Outcome> + 'a;

/// A file that cannot be read does not stop the others.
fn report_files(
    paths: &[OsString],
    is_text: bool,
    as_json: bool,
    judge: &Judge<'_>,
) -> Result<Answer> {
    let (mut all_accepted, mut has_failed) = (true, false);
    for path in paths.iter().map(Path::new).chain(paths.is_empty().then(|| Path::new("-"))) {
        let Ok(input) = inputs::whole(path, is_text).inspect_err(Error::report) else {
            has_failed = true;
            continue;
        };
        let outcome = judge(&input)?;
        all_accepted &= outcome.rejection.is_none();
        let name = if path == "-" { "(standard input)".into() } else { path.to_string_lossy() };
        let place =
            outcome.rejection.as_ref().map(|(offset, _)| line_and_column(&input[..*offset]));
        let line = match (place, as_json) {
            (Some((line, column)), true) => {
                outcome.to_json(json!({ "path": name, "line": line, "column": column }))
            }
            (None, true) => outcome.to_json(json!({ "path": name })),
            (Some((line, column)), false) => outcome.to_text(&format!("{name}:{line}:{column}")),
            (None, false) => outcome.to_text(&name),
        };
        output::print(line + "\n")?;
    }
    if has_failed { Err(Error::Reported) } else { Ok(all_accepted.into()) }
}

/// Of the place after `before`. Both count from 1, and a column is a character.
fn line_and_column(before: &[u8]) -> (usize, usize) {
    let last = &before[memchr::memrchr(b'\n', before).map_or(0, |at| at + 1)..];
    let characters = last.iter().filter(|&&byte| !matches!(byte, 0x80..0xC0)).count();
    (1 + memchr::memchr_iter(b'\n', before).count(), 1 + characters)
}

fn report_strings(inputs: &[OsString], as_json: bool, judge: &Judge<'_>) -> Result<Answer> {
    let (mut out, mut all_accepted) = (output::stdout(), true);
    let mut one = |input: &[u8], may_wait: bool| {
        let outcome = judge(input)?;
        all_accepted &= outcome.rejection.is_none();
        writeln!(
            out,
            "{}",
            if as_json {
                outcome.to_json(as_member(input))
            } else {
                outcome.to_text(&text::quoted(input))
            }
        )?;
        Ok(if may_wait { out.flush() } else { Ok(()) }?)
    };
    match inputs {
        [] => inputs::each_line(&mut one)?,
        _ => inputs.iter().try_for_each(|input| one(input.as_encoded_bytes(), false))?,
    }
    out.flush()?;
    Ok(all_accepted.into())
}

fn as_member(input: &[u8]) -> Value {
    let mut object = json!({ "input": String::from_utf8_lossy(input) });
    if str::from_utf8(input).is_err() {
        object["bytes"] = json!(input);
    }
    object
}

impl Outcome {
    fn to_text(&self, input: &str) -> String {
        let mut line = format!("{} {input}", verdict::word(self.rejection.is_none()));
        line.extend(self.outputs.as_ref().map(|outputs| format!(" => [{}]", outputs.join(", "))));
        line.extend(self.rejection.as_ref().map(|(_, reason)| format!(": {reason}")));
        line + &groups::to_text(&self.groups)
    }

    /// Adds to `object`, which says what the input is.
    fn to_json(&self, mut object: Value) -> String {
        object["accepted"] = json!(self.rejection.is_none());
        if let Some((offset, reason)) = &self.rejection {
            (object["offset"], object["reason"]) = (json!(offset), json!(reason));
        }
        if let Some(outputs) = &self.outputs {
            object["outputs"] = json!(outputs);
        }
        if !self.groups.is_empty() {
            object["groups"] = groups::to_json(&self.groups);
        }
        object.to_string()
    }
}
