//! Every back end and kernel answers as the plain table does.
//!
//! An input is a byte for the macro, one for the options, the definition, `~`, and pieces of text with
//! `~` between them. The definition of a list has one entry on each line.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use automata_core::plan::{Body, Forced, Plan};
use automata_core::{Macro, plan_source, plan_source_as};
use automata_loader::{DynGroups, Grouped, Span, Text, acceptor, dyn_searcher, dyn_word_set};
use automata_runtime::__private::{Cpu, Level};
use automata_runtime::Status;
use fastrand::Rng;

use support::{LENGTHS, chunks, on_every_cpu, pick, text};

const FLAGS: [&str; 5] =
    ["bytes", "ignore_case", "whole_words", "matching = \"longest\"", "matching = \"first\""];

#[derive(Debug, PartialEq)]
struct Answers {
    accepts: bool,
    rejected_at: Option<usize>,
    longest_prefix: Option<usize>,
    statuses: Vec<Status>,
    matches: Vec<Span>,
    is_match: bool,
    /// The back end `nfa` finds them by a program, and the others by a tagged DFA.
    groups: Vec<Option<Grouped>>,
    from_the_middle: Option<Span>,
    occurrences: Vec<Span>,
}

fn answers(plan: &Plan, form: Text<'_>, chunks: &[&[u8]]) -> Answers {
    let (acceptor, searcher) = (acceptor(plan), dyn_searcher(plan));
    let (matches, groups) = (searcher.find_all(form), DynGroups::of(plan));
    let mut answers = Answers {
        accepts: acceptor.accepts(form),
        rejected_at: acceptor.check(form).err().map(|rejected| rejected.offset()),
        longest_prefix: acceptor.longest_prefix(form),
        statuses: acceptor.statuses(chunks),
        is_match: searcher.is_match(form),
        groups: matches
            .iter()
            .take(8)
            .map(|found| searcher.captures_at(&groups, form, found.0))
            .collect(),
        matches,
        from_the_middle: searcher.find_at(form, chunks.first().map_or(0, |chunk| chunk.len())),
        occurrences: Vec::new(),
    };
    assert_eq!(answers.accepts, answers.rejected_at.is_none());
    let (values, ends) = (
        chunks.concat(),
        chunks.iter().scan(0, |end, chunk| Some(*end + chunk.len()).inspect(|&next| *end = next)),
    );
    let (offsets, rows) =
        (Vec::from_iter([0].into_iter().chain(ends)), || chunks.iter().map(|row| Text::Bytes(row)));
    assert!(rows().map(|row| acceptor.accepts(row)).eq(acceptor.accepts_column(&values, &offsets)));
    assert!(
        rows().map(|row| searcher.is_match(row)).eq(searcher.is_match_column(&values, &offsets))
    );
    if let Body::Words { .. } = plan.body {
        answers.occurrences = dyn_word_set(plan).overlapping(form);
        if let Text::Bytes(_) = form {
            assert_eq!(dyn_word_set(plan).scan(chunks), answers.occurrences);
        }
    }
    answers
}

fn definition(choice: u8, source: &str) -> (Macro, String) {
    let list = || format!("{:?}", source.split('\n').collect::<Vec<_>>());
    match choice % 8 {
        0..=2 => (Macro::Regex, list()),
        3 | 4 => (Macro::Words, list()),
        5 => (Macro::Nfa, source.to_owned()),
        6 => (Macro::Grammar, source.to_owned()),
        _ => (Macro::TwoWay, source.to_owned()),
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, flags, rest @ ..] = input else { return };
    let mut parts = rest.split(|&byte| byte == b'~');
    let Some(Ok(source)) = parts.next().map(str::from_utf8) else { return };
    let pieces: Vec<&[u8]> = parts.filter(|piece| !piece.is_empty()).collect();
    if pieces.is_empty() || source.contains("file") {
        return;
    }
    let (kind, body) = definition(*choice, source);
    // The groups of a grammar belong to whole inputs.
    if kind == Macro::Grammar && source.contains("capture") {
        return;
    }
    let flags = (0..FLAGS.len()).filter(|bit| flags >> bit & 1 == 1).map(|bit| FLAGS[bit]);
    let options = flags.chain(["search, max_states = 400"]).collect::<Vec<_>>().join(", ");
    let call = |backend: &str| format!("#[automaton(backend = {backend:?}, {options})] {body}");
    let Ok(plain) = plan_source(kind, &call("table")) else { return };

    let rng = &mut Rng::with_seed(input.iter().map(|&byte| u64::from(byte)).sum());
    let [short, long] = [&LENGTHS[..24], &LENGTHS[24..41]].map(|lengths| pick(rng, lengths));
    let texts =
        [pieces[0].to_vec(), pieces.concat(), text(rng, &pieces, short), text(rng, &pieces, long)];
    let other = pick(rng, &["match", "nfa"]);
    let [tuned, other] =
        ["auto", other].map(|backend| (backend, plan_source(kind, &call(backend))));
    // Under `bytes`, a program may place an error at the start of a character and a DFA inside it.
    let forced = pick(rng, &[Forced::Teddy, Forced::Atoms, Forced::PikeVm]);
    let source = call("auto").replace(", max_states = 400", "");
    let program = (kind == Macro::Regex && !options.contains("bytes"))
        .then(|| plan_source_as(kind, &source, Some(forced)));
    let program = ("auto", program.unwrap_or(Err(String::new())));
    for text in &texts {
        let chunks = chunks(rng, text);
        for form in Text::forms(text) {
            Cpu::limit(Level::Portable);
            let expected = answers(&plain, form, &chunks);
            let compare = |(backend, plan): &(&str, Result<Plan, String>), cpu| {
                let Ok(plan) = plan else { return };
                let found = answers(plan, form, &chunks);
                assert_eq!(
                    found,
                    expected,
                    "{cpu:?}: {} on {}",
                    call(backend),
                    text.escape_ascii()
                );
            };
            compare(&other, Level::Portable);
            on_every_cpu(|cpu| [&tuned, &program].into_iter().for_each(|plan| compare(plan, cpu)));
        }
    }
});
