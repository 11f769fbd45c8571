//! The programs whose cost is measured, and their limits.

use automata_benches::data;

use Limit::{BinaryKb, MemoryMb, Seconds, TablesKb};

pub const CLEAN_BUILD: &str = "clean-build";
pub const CLEAN_BUILD_LIMIT: f64 = 1.2;

// The programs call every kind of method that needs tables, or the linker would drop some.
const VALIDATE: &str = "usize::from(It.accepts(input))";
const SEARCH: &str = "usize::from(It.accepts(input))
    + It.find_iter(input).map(|found| found.start() + found.end()).sum::<usize>()";
const WORDS: &str = "It.index_of(input).unwrap_or(0)
    + It.word(input.len()).map_or(0, |word| std::hint::black_box(word).len())
    + usize::from(It.accepts(input))
    + It.find_iter(input).map(|found| found.start() + found.pattern()).sum::<usize>()
    + It.find_overlapping_iter(input).map(|found| found.start() + found.pattern()).sum::<usize>()";

const NFA: &str = "automata::nfa! {
    struct It;
    start q0;
    accept q2;
    q0 -> q0 on '0' | '1';
    q0 -> q1 on '0';
    q1 -> q2 on '1';
}";
const IPV4: &str = r#"automata::grammar! {
    struct It;
    Address -> Octet ('.' Octet){3};
    Octet -> Digit | '1'..='9' Digit | '1' Digit Digit | '2' '0'..='4' Digit | "25" '0'..='5';
    Digit -> '0'..='9';
}"#;

#[derive(Clone, Copy, PartialEq)]
pub enum Limit {
    Seconds,
    MemoryMb,
    TablesKb,
    BinaryKb,
}

pub struct Case {
    pub name: &'static str,
    pub program: String,
    /// The same without the definition.
    pub baseline: String,
    limits: &'static [(Limit, f64)],
}

impl Case {
    pub fn limit(&self, kind: Limit) -> Option<f64> {
        self.limits.iter().find(|limit| limit.0 == kind).map(|limit| limit.1)
    }
}

pub fn all() -> Vec<Case> {
    let typical = &[(Seconds, 0.1)];
    let validator = &[(Seconds, 0.1), (BinaryKb, 10.0)];
    let unicode = &[(Seconds, 0.5), (TablesKb, 100.0)];
    let dictionary = &[(Seconds, 20.0), (MemoryMb, 2_000.0), (TablesKb, 16_000.0)];
    let uuid = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
    vec![
        case("validator-nfa", NFA, VALIDATE, validator),
        case("validator-ipv4", IPV4, VALIDATE, validator),
        case("validator-uuid", &regex(uuid), VALIDATE, validator),
        case("validator-identifier", &regex("[A-Za-z_][A-Za-z0-9_]*"), VALIDATE, validator),
        case(
            "validator-email",
            &regex(r"[a-z0-9._]+@(?:[a-z0-9-]+\.)+[a-z]{2,}"),
            VALIDATE,
            validator,
        ),
        case("typical-date", &regex(r"\d{4}-\d{2}-\d{2}"), SEARCH, typical),
        case("typical-link", &regex(r"https?://[^\s)>]+"), SEARCH, typical),
        case("typical-keywords", &words("keywords"), WORDS, typical),
        case("unicode-letters", &regex(r"\p{L}{8,13}"), SEARCH, unicode),
        case("unicode-fifty", &regex(r"\w{50}"), SEARCH, unicode),
        case("unicode-email", &regex(r"\w+@\w+\.\w+"), SEARCH, unicode),
        further("further-word", r"\w+"),
        further("further-boundary", r"\bfoo\b"),
        case("counted-gaps", &regex("a.{0,100}b.{0,100}c"), "It.find_iter(input).count()", &[]),
        set("uap-core-user-agents"),
        set("uap-core-devices"),
        set("gitleaks"),
        case("words-10000", &words("english-10000"), WORDS, &[(Seconds, 2.0), (TablesKb, 1_500.0)]),
        case("words-all", &words("english-all"), WORDS, dictionary),
    ]
}

pub fn empty_program() -> String {
    program("", "input.len()")
}

pub fn our_tokenizer() -> String {
    tokenizer("automata::Lexer", "It")
}

pub fn logos_tokenizer() -> String {
    tokenizer("logos::Logos", "<It as logos::Logos>")
}

fn tokenizer(derive: &str, path: &str) -> String {
    let variants = r#"#[token("let")] Let, #[regex("[a-z]+")] Name, #[regex("[0-9]+")] Number"#;
    program(
        &format!("#[derive({derive})] enum It {{ {variants} }}"),
        &format!("{path}::lexer(input).count()"),
    )
}

fn case(
    name: &'static str,
    definition: &str,
    calls: &str,
    limits: &'static [(Limit, f64)],
) -> Case {
    Case { name, program: program(definition, calls), baseline: empty_program(), limits }
}

/// A `Regex` in a program where another has already paid for the engine and for Unicode.
fn further(name: &'static str, pattern: &str) -> Case {
    let with = |patterns: &[&str]| {
        let declare = |pattern| format!("automata::regex!({pattern:?}).to_regex(),");
        let all: String = patterns.iter().map(declare).collect();
        let calls =
            "std::hint::black_box(ALL).iter().map(|it| it.find_iter(input).count()).sum::<usize>()";
        program(&format!("static ALL: &[automata::Regex] = &[{all}];"), calls)
    };
    let first = r"\w+@\w+";
    let limits = &[(TablesKb, 4.0)];
    Case { name, program: with(&[first, pattern]), baseline: with(&[first]), limits }
}

fn set(name: &'static str) -> Case {
    let definition =
        format!("automata::regex! {{ #[automaton(set)] struct It = {}; }}", data::text(name));
    let calls = "It.matches(input).iter().count()
        + It.first_matching(input).and_then(|rule| It.regexes()[rule].captures(input)).map_or(0, |groups| groups.len())";
    case(name, &definition, calls, &[(Seconds, 10.0), (BinaryKb, 5_000.0)])
}

fn regex(pattern: &str) -> String {
    format!("automata::regex! {{ struct It = {pattern:?}; }}")
}

fn words(list: &str) -> String {
    format!("automata::words! {{ struct It = file({:?}); }}", data::list_path(list))
}

/// The input comes from outside, so that the optimizer cannot work out the answer.
fn program(definition: &str, calls: &str) -> String {
    format!(
        r#"{definition}
        fn main() {{
            let input = std::env::args().nth(1).unwrap_or_default();
            let input = input.as_str();
            println!("{{}}", {calls});
        }}"#
    )
}
