//! The facts about a definition.

use automata_core::algorithms::context_free::{self, Class};
use automata_core::algorithms::transducer::{minimize_mealy, minimize_moore};
use automata_core::algorithms::{
    self, TooLarge, ambiguity, language_size, minimal_dfa, pda, subset_table,
};
use automata_core::model::pda::Acceptance;
use automata_core::model::{Dfa, Label, Nfa};
use automata_core::plan::{Body, Filter, GroupMethod, GroupsPlan, Plan, SearchPlan, SetPlan};
use automata_core::source::{Compiled, Definition, Machine, samples};
use serde_json::{Value, json};

use super::Fact;
use crate::error::Result;
use crate::sentences;
use crate::text::{count, joined, quoted};
use crate::transducers::Stepper;

const SAMPLES: usize = 8;
/// A longer string or number is left to `--json`.
const MAX_SHOWN: usize = 60;

fn fact(title: &'static str, text: impl Into<String>, json: Value) -> Fact {
    Fact { title, text: text.into(), json }
}

/// The facts in the order of the stages. One that is too costly to find says so.
pub fn facts(definition: &Definition) -> Result<Vec<Fact>> {
    let (call, machine) = (&definition.call, &definition.machine);
    let name = call.name().map_or(String::new(), |name| format!("{name}, "));
    let json = json!({ "name": call.name(), "macro": call.kind().name() });
    let mut facts = vec![fact("definition", name + machine.description(), json)];
    if let Some(stepper) = Stepper::of(machine) {
        facts.extend(transducer(machine, &stepper));
        return Ok(facts);
    }
    let compiled = definition.plan()?;
    facts.extend(as_written(machine));
    if let (Machine::Words(_), Compiled::Finite(plan)) = (machine, &compiled) {
        facts.extend(plan.states.map(|states| {
            fact("comb DFA", count(states, "state"), json!({ "comb_states": states }))
        }));
    }
    let (stages, language) =
        if machine.is_regular() { finite(definition) } else { with_stack(definition) };
    facts.extend(stages);
    let (back_end, bytes) = (compiled.back_end(), compiled.table_bytes());
    facts.push(fact("back end", back_end.1, json!({ "backend": back_end.0 })));
    if let Compiled::Finite(plan) = &compiled {
        facts.extend(search_method(plan));
        facts.extend(plan.set.as_ref().map(set_method));
    }
    if let Compiled::Finite(Plan {
        groups: Some(groups @ GroupsPlan { tables: Some(_), .. }),
        ..
    }) = &compiled
    {
        facts.push(groups_method(groups));
    }
    facts.push(fact("tables", count(bytes, "byte"), json!({ "table_bytes": bytes })));
    facts.extend(language);
    Ok(facts)
}

/// Says how patterns are searched for, where that is not by their DFA.
fn search_method(plan: &Plan) -> Option<Fact> {
    let Body::Automaton { search: Some(SearchPlan::Program(program)), .. } = &plan.body else {
        return None;
    };
    let (name, place) = match program.filter {
        Filter::TextStart => ("text start", "at the start of the text".to_owned()),
        Filter::Teddy(cuts) => {
            ("Teddy", format!("where Teddy finds the bytes after {}", count(cuts, "cut")))
        }
        Filter::Atoms(atoms) => {
            ("words", format!("where word search finds one of {}", count(atoms, "literal")))
        }
        Filter::FirstByte => ("first byte", "at each byte that can start a match".to_owned()),
    };
    let text =
        format!("no DFA: an NFA of {} with counters runs {place}", count(program.states, "state"));
    Some(fact(
        "search",
        text,
        json!({ "search": "program", "program_states": program.states, "prefilter": name }),
    ))
}

fn set_method(set: &SetPlan) -> Fact {
    let text = format!(
        "word search for {} picks among {}, of which {} always run",
        count(set.atoms, "literal"),
        count(set.rules, "rule"),
        set.unfiltered
    );
    fact("set", text, json!({ "set_literals": set.atoms, "unfiltered_rules": set.unfiltered }))
}

fn groups_method(groups: &GroupsPlan) -> Fact {
    let registers = count(groups.registers, "register");
    let (name, text) = match groups.method {
        GroupMethod::Fixed => ("fixed", "at fixed distances from the ends of a match".to_owned()),
        GroupMethod::TaggedDfa(states) => (
            "tagged DFA",
            format!("by a tagged DFA of {}, with {registers}", count(states, "state")),
        ),
        GroupMethod::Program => (
            "backtracking",
            format!("by backtracking, or where that takes long by the Pike VM, with {registers}"),
        ),
    };
    fact("groups", text, json!({ "groups": name, "registers": groups.registers }))
}

fn as_written(machine: &Machine) -> Option<Fact> {
    let size = |number, noun: &str| (count(number, noun), json!({ format!("{noun}s"): number }));
    let (text, json) = match machine {
        Machine::Grammar(grammar) | Machine::ContextFree(grammar) => {
            size(grammar.rules().len(), "rule")
        }
        Machine::Words(list) => size(list.words().len(), "word"),
        Machine::Regex(patterns, _) => size(patterns.len(), "pattern"),
        Machine::TwoWay(_, states) => size(states.len(), "state"),
        Machine::Pda(machine) => {
            let (states, symbols, moves) =
                (machine.states().len(), machine.stack_symbols().len(), machine.moves().len());
            let is_deterministic = pda::nondeterminism(machine).is_none();
            let accepts_by = if *machine.acceptance() == Acceptance::EmptyStack {
                "empty stack"
            } else {
                "final state"
            };
            let sizes =
                [count(states, "state"), count(symbols, "stack symbol"), count(moves, "move")]
                    .join(", ");
            let text = format!(
                "{sizes}; {}deterministic; accepts by {accepts_by}",
                if is_deterministic { "" } else { "non" }
            );
            (
                text,
                json!({ "states": states, "stack_symbols": symbols, "moves": moves, "deterministic": is_deterministic, "accepts_by": accepts_by }),
            )
        }
        _ => return None,
    };
    Some(fact("size", text, json))
}

/// The stages of a finite automaton, and what its language is like.
fn finite(definition: &Definition) -> (Vec<Fact>, Vec<Fact>) {
    let Ok(nfa) = definition.nfa() else {
        return (
            vec![fact("NFA", "too large to build", json!({ "nfa_states": null }))],
            Vec::new(),
        );
    };
    let subsets = subset_table(&nfa, &mut definition.budget()).map(|table| table.dfa.state_count());
    let minimal = minimal_dfa(&nfa, &mut definition.budget());
    let stage = |title, key: &str, states: std::result::Result<usize, TooLarge>| match states {
        Ok(states) => fact(title, count(states, "state"), json!({ key: states })),
        Err(error) => fact(title, format!("not built: {error}"), json!({ key: null })),
    };
    let stages = vec![
        nfa_size(&nfa),
        stage("DFA", "dfa_states", subsets),
        stage(
            "minimal DFA",
            "minimal_states",
            minimal.as_ref().map(Dfa::state_count).map_err(|error| *error),
        ),
    ];
    let mut language = minimal.map(|dfa| regular_language(&dfa, definition)).unwrap_or_default();
    if let Machine::Nfa(nfa) = &definition.machine
        && let Ok(found) = ambiguity(nfa, &mut definition.budget())
    {
        let text = found.as_ref().map_or("no".to_owned(), |found| {
            format!("yes: {} has two accepting paths", found.string)
        });
        language.push(fact("ambiguous", text, json!({ "ambiguous": found.is_some() })));
    }
    (stages, language)
}

fn nfa_size(nfa: &Nfa) -> Fact {
    let edges = || nfa.states().flat_map(|state| nfa.edges(state));
    let (moves, silent) =
        (edges().count(), edges().filter(|edge| edge.label == Label::Epsilon).count());
    let silent_text = if silent > 0 { format!(", {silent} of them on ε") } else { String::new() };
    let text =
        format!("{}, {}{silent_text}", count(nfa.state_count(), "state"), count(moves, "move"));
    fact(
        "NFA",
        text,
        json!({ "nfa_states": nfa.state_count(), "nfa_moves": moves, "epsilon_moves": silent }),
    )
}

fn regular_language(dfa: &Dfa, definition: &Definition) -> Vec<Fact> {
    let pumping = algorithms::pumpable_string(dfa);
    // In JSON it is a string, as it may have any number of digits.
    let size =
        language_size(dfa, &mut definition.budget()).ok().flatten().map(|size| size.to_string());
    let text = match (&pumping, size.as_deref()) {
        (Some(parts), _) => {
            let [prefix, cycle, suffix] =
                [&parts.prefix, &parts.cycle, &parts.suffix].map(|part| shortened(part.as_bytes()));
            let parts = [prefix, cycle + "*", suffix];
            format!(
                "infinite: it includes {}",
                joined(parts.iter().filter(|part| *part != "\"\""), " ")
            )
        }
        (None, None) => "finite".to_owned(),
        (None, Some("0")) => "empty".to_owned(),
        (None, Some("1")) => "finite: 1 string".to_owned(),
        (None, Some(size)) if size.len() > MAX_SHOWN => {
            format!("finite: at least 10^{} strings", size.len() - 1)
        }
        (None, Some(size)) => format!("finite: {size} strings"),
    };
    let language = fact("language", text, json!({ "finite": pumping.is_none(), "strings": size }));
    vec![language, sample_strings(samples(dfa, SAMPLES, &mut definition.budget()).ok())]
}

fn with_stack(definition: &Definition) -> (Vec<Fact>, Vec<Fact>) {
    let Ok(cfg) = definition.cfg() else {
        return (
            vec![fact("grammar", "too large to build", json!({ "productions": null }))],
            Vec::new(),
        );
    };
    let nonterminals = cfg.nonterminals().len();
    let productions = cfg.nonterminals().map(|rule| cfg.productions(rule).len()).sum();
    let shape = match context_free::classify(&cfg) {
        Class::RightLinear => "right-linear",
        Class::LeftLinear => "left-linear",
        Class::Linear => "linear",
        _ => "context-free",
    };
    let text = format!(
        "{}, {}; {shape}",
        count(nonterminals, "nonterminal"),
        count(productions, "production")
    );
    let grammar = fact(
        "grammar",
        text,
        json!({ "nonterminals": nonterminals, "productions": productions, "shape": shape }),
    );
    let budget = &mut definition.budget();
    let language = if context_free::is_finite(&cfg) {
        let dfa = definition
            .nfa_if_regular()
            .ok()
            .flatten()
            .and_then(|nfa| minimal_dfa(&nfa, budget).ok());
        dfa.map_or_else(
            || vec![fact("language", "finite", json!({ "finite": true }))],
            |dfa| regular_language(&dfa, definition),
        )
    } else {
        let language = fact("language", "infinite", json!({ "finite": false, "strings": null }));
        vec![
            language,
            sample_strings(
                sentences::shortest(&cfg, SAMPLES, budget).ok().filter(|found| !found.is_empty()),
            ),
        ]
    };
    (vec![grammar], language)
}

fn sample_strings(strings: Option<Vec<impl AsRef<[u8]>>>) -> Fact {
    let text = match &strings {
        None => "too long to find".to_owned(),
        Some(strings) if strings.is_empty() => "none".to_owned(),
        Some(strings) => joined(strings.iter().map(|string| shortened(string.as_ref())), " "),
    };
    let whole: Vec<_> =
        strings.iter().flatten().map(|string| String::from_utf8_lossy(string.as_ref())).collect();
    fact("samples", text, json!({ "samples": whole }))
}

fn shortened(string: &[u8]) -> String {
    let end = str::from_utf8(string).map_or(MAX_SHOWN, |text| text.floor_char_boundary(MAX_SHOWN));
    if string.len() > MAX_SHOWN { quoted(&string[..end]) + "..." } else { quoted(string) }
}

fn transducer(machine: &Machine, stepper: &Stepper<'_>) -> Vec<Fact> {
    let (moves, [input, output]) = (&stepper.machine, stepper.types);
    let (states, inputs) = (moves.states().len(), stepper.inputs().len());
    let transitions = moves.states().flat_map(|state| moves.transitions(state)).count();
    let minimal = match machine {
        Machine::Moore(moore) => minimize_moore(&moore.machine).states().len(),
        _ => minimize_mealy(moves).states().len(),
    };
    let missing = states * inputs - transitions;
    let complete = if missing == 0 {
        "yes".to_owned()
    } else {
        format!("no: it lacks {}", count(missing, "transition"))
    };
    let size = [count(states, "state"), count(inputs, "input"), count(transitions, "transition")]
        .join(", ");
    vec![
        fact(
            "types",
            format!("{input} => {output}"),
            json!({ "input_type": input, "output_type": output }),
        ),
        fact(
            "size",
            size,
            json!({ "states": states, "inputs": inputs, "transitions": transitions }),
        ),
        fact("minimal", count(minimal, "state"), json!({ "minimal_states": minimal })),
        fact("complete", complete, json!({ "complete": missing == 0 })),
        fact("back end", "a `match` on the state and the input", json!({ "backend": "match" })),
    ]
}
