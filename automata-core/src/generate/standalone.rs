//! Source that depends on nothing: a module of tables, and the templates that run them.

use proc_macro2::Ident;
use quote::format_ident;

use super::format::{self, ALLOW, SKIP, slice};
use crate::Macro;
use crate::algorithms::pda::nondeterminism;
use crate::emit::{self, summary};
use crate::lower::transducer;
use crate::model::{Alphabet, ClassId, Dfa, Unit};
use crate::plan::plain::{self, PlainPlan};
use crate::plan::stack::StackPlan;
use crate::plan::{Language, Matching, Options};
use crate::source::{Compiled, Definition, Diagnostic, Machine};

/// A table of more cells is stored as runs, if that halves it.
const MAX_DENSE_CELLS: usize = 1 << 16;

pub(super) fn items(definition: &Definition) -> Result<String, Diagnostic> {
    let call = &definition.call;
    let (head, body) = call.split()?;
    let item = head.item.as_ref().expect("the call declares a struct");
    let module = module_name(&item.name);
    let (summary, parts, methods) = if let Macro::Mealy | Macro::Moore = call.kind() {
        let is_moore = call.kind() == Macro::Moore;
        let written =
            transducer::parse(body, is_moore, call.span()).map_err(|error| call.locate(error))?;
        let methods = emit::standalone_transducer(&head, &written, is_moore, &module);
        let count = written.machine.states().len();
        let variants: String = (0..count).map(|state| format!("    S{state},\n")).collect();
        let states = format!(
            "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]\npub(super) enum State {{\n{variants}}}\n"
        );
        let parts =
            vec![state_count(count), include_str!("templates/transducer.rs").to_owned(), states];
        (summary::of_transducer(&written, is_moore), parts, methods)
    } else if definition.machine.is_regular() {
        let language = definition.language()?;
        let plan =
            plain::plan(&language, &definition.options).map_err(|error| call.error(error))?;
        let summary = summary::of_dfa(plan.states, "plain tables", plan.shown.as_ref());
        let values = emit::standalone_values(&head, &item.name);
        (summary, finite(&plan, &language, &definition.options), values)
    } else {
        let Compiled::Stack(plan) = definition.plan()? else { unreachable!("it is not regular") };
        let parts = with_stack(&plan, &definition.machine).ok_or_else(|| {
            call.error("no deterministic tables were found, and standalone code has no other parser")
                .with_help("generate code that depends on `automata`, or bound the nesting of a grammar with #[automaton(depth = N)]")
        })?;
        (summary::of_stack(&plan), parts, Default::default())
    };

    let tidy = |tokens| format::items(tokens).map_err(|error| call.locate(error));
    let declaration = tidy(emit::unit_struct(&head, &item.name, &summary))?;
    let (name, visibility, conditions) = (&item.name, &item.visibility, emit::conditions(&head));
    let opening = tidy(quote::quote!(#conditions #visibility mod #module {}))?;
    let opening = opening.trim_start().trim_end().trim_end_matches('}');
    debug_assert!(opening.starts_with(SKIP) && opening.contains(ALLOW));
    let mut text = format!(
        "{declaration}\n/// The types that the methods of `{name}` give.\n{opening}\n    use super::{name} as Machine;\n"
    );
    for line in parts.iter().flat_map(|part| [""].into_iter().chain(part.lines())) {
        text.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
    Ok(text + "}\n" + &tidy(methods)?)
}

/// `EndsIn01` gives `ends_in01_types`.
fn module_name(name: &Ident) -> Ident {
    let (mut snake, mut after_lower) = (String::new(), false);
    for letter in name.to_string().trim_start_matches("r#").chars() {
        snake.extend((after_lower && letter.is_uppercase()).then_some('_'));
        snake.extend(letter.to_lowercase());
        after_lower = letter.is_lowercase() || letter.is_numeric();
    }
    format_ident!("{}_types", snake.trim_end_matches('_'))
}

fn state_count(count: usize) -> String {
    format!(
        "impl Machine {{\n    /// The states of the minimal machine; for a word list, of the comb DFA.\n    \
         pub const STATES: usize = {count};\n}}\n"
    )
}

fn finite(plan: &PlainPlan, language: &Language, options: &Options) -> Vec<String> {
    let words = if let Language::Words(list) = language { Some(list.words()) } else { None };
    let mut code = vec![include_str!("templates/alphabet.rs"), include_str!("templates/dfa.rs")];
    let dfas = || [&plan.whole].into_iter().chain(plan.search.as_ref().map(|search| &search.dfa));
    let largest = dfas().flat_map(|dfa| tags(dfa).chain([dfa.state_count() as u32])).max();
    let number = match largest.unwrap_or(0) {
        ..=0xFF => "u8",
        0x100..=0xFFFF => "u16",
        _ => "u32",
    };
    let mut tables = vec![format!("type Number = {number};\n"), table("WHOLE", &plan.whole)];
    if let Some(search) = &plan.search {
        code.push(include_str!("templates/search.rs"));
        tables.push(format!(
            "type Text = {};\n\
             const IS_WORD_LIST: bool = {};\n\
             /// Of the words that start at one place, the one with the lowest number wins.\n\
             const LOWEST_WINS: bool = {};\n\
             const LOOKS_BEHIND: bool = {};\n\
             /// The words in a set of states, or 0 if no attempt can be long.\n\
             const FAILED_WORDS: usize = {};\n",
            if options.bytes { "[u8]" } else { "str" },
            words.is_some(),
            words.is_some() && options.matching == Matching::First,
            search.looks_behind,
            if search.has_cycle { search.dfa.state_count() / 64 + 1 } else { 0 },
        ));
        tables.push(table("SEARCH", &search.dfa));
    }
    if let Some(words) = words {
        code.push(include_str!("templates/words.rs"));
        let ends =
            words.iter().scan(0, |end, word| Some(*end + word.len()).inspect(|&next| *end = next));
        let bounds = slice([0].into_iter().chain(ends), 0);
        let bytes = format::byte_string(&words.concat()).replace("\n    ", "\n");
        tables.push(format!(
            "static WORD_BOUNDS: &[u32] = {bounds};\nstatic WORD_BYTES: &[u8] = {bytes};\n"
        ));
        if let Some(search) = &plan.search {
            code.push(include_str!("templates/overlapping.rs"));
            tables.push(format!(
                "/// In symbols.\nconst LONGEST_WORD: usize = {};\n",
                search.longest
            ));
        }
    }
    [state_count(plan.states)]
        .into_iter()
        .chain(code.into_iter().map(String::from))
        .chain(tables)
        .collect()
}

fn tags(dfa: &Dfa) -> impl Iterator<Item = u32> {
    [0].into_iter()
        .chain(dfa.states().map(|state| dfa.pattern(state).map_or(0, |pattern| pattern.0 + 1)))
}

fn table(name: &str, dfa: &Dfa) -> String {
    let classes = dfa.alphabet().class_count();
    let all_rows = || {
        [None].into_iter().chain(dfa.states().map(Some)).map(|state| {
            let target = move |class| Some(dfa.next(state?, ClassId::at(class))?.0 + 1);
            (0..classes).map(move |class| target(class).unwrap_or(0))
        })
    };
    let (mut rows, mut runs, mut targets) = (vec![0], Vec::new(), Vec::new());
    for row in all_rows() {
        for (class, to) in row.enumerate() {
            if class == 0 || targets.last() != Some(&to) {
                runs.push(class);
                targets.push(to);
            }
        }
        rows.push(targets.len());
    }
    let is_dense = (dfa.state_count() + 1) * classes <= MAX_DENSE_CELLS.max(4 * runs.len());
    if is_dense {
        (rows, runs, targets) = (Vec::new(), Vec::new(), all_rows().flatten().collect());
    }
    format!(
        "static {name}: Dfa = Dfa {{\n    alphabet: {},\n    stride: {},\n    rows: {},\n    runs: {},\n    \
         targets: {},\n    tags: {},\n}};\n",
        alphabet(dfa.alphabet(), 4),
        if is_dense { classes } else { 0 },
        slice(rows, 4),
        slice(runs, 4),
        slice(targets, 4),
        slice(tags(dfa), 4),
    )
}

fn alphabet(alphabet: &Alphabet, indent: usize) -> String {
    let is_bytes = alphabet.unit() == Unit::Byte;
    let direct = (0..if is_bytes { 256 } else { 128 }).map(|byte| alphabet.class_of(byte).0);
    let margin = " ".repeat(indent);
    format!(
        "Alphabet {{\n{margin}    is_bytes: {is_bytes},\n{margin}    direct: {},\n{margin}    starts: {},\n\
         {margin}    classes: {},\n{margin}}}",
        slice(direct, indent + 4),
        slice(alphabet.intervals().map(|interval| interval.0), indent + 4),
        slice(alphabet.intervals().map(|interval| interval.2.0), indent + 4),
    )
}

fn with_stack(plan: &StackPlan, machine: &Machine) -> Option<Vec<String>> {
    let (start, cells) = plan.cells()?;
    let mut constants =
        "impl Machine {\n    /// It runs on deterministic tables, in linear time.\n    \
                         pub const HAS_TABLES: bool = true;\n"
            .to_owned();
    if let Machine::Pda(pda) = machine {
        constants += &format!(
            "    /// Whether at most one move ever applies, as the machine was written.\n    \
             pub const IS_DETERMINISTIC: bool = {};\n",
            nondeterminism(pda).is_none(),
        );
    }
    let tables = format!(
        "const START: u32 = {start};\nconst CLASSES: usize = {};\nstatic ALPHABET: Alphabet = {};\n\
         static CELLS: &[u32] = {};\n",
        plan.alphabet.class_count(),
        alphabet(&plan.alphabet, 0),
        slice(cells, 0),
    );
    let code = [include_str!("templates/alphabet.rs"), include_str!("templates/stack.rs")];
    Some([constants + "}\n"].into_iter().chain(code.map(String::from)).chain([tables]).collect())
}
