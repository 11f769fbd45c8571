//! Random rule sets against a naive longest-match lexer on regex-automata.

use automata_core::plan_lexer;
use automata_loader::{Lexing, Text, Token, tokens};
use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, Compiler};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use crate::patterns::{ASCII_LOOKS, BYTE_CLASSES, CLASSES, UNICODE_LOOKS, pattern};
use crate::support::{VALID, pick, pieces, seeds, text};

/// Lengths round a block of the kernel, and round the longest attempt that is not remembered.
const LENGTHS: [usize; 10] = [0, 1, 3, 7, 15, 17, 40, 130, 600, 2700];
/// Rules as real languages have them, with which most of a text is tokens.
const USUAL: [&str; 10] = [
    "[a-s]+",
    r"\s+",
    r"\w+",
    "[^\n]",
    "(?s:.)",
    "-[^-]*-",
    "_.*",
    "(?s:1.*?1)",
    "(?:ab)+c",
    r"\bk\b",
];

struct Rule {
    pattern: String,
    is_literal: bool,
    is_skipped: bool,
}

/// A rule's priority is its number, so there are no ties.
fn definition(rules: &[Rule], bytes: bool) -> String {
    let (mut options, mut variants) =
        (format!("bytes = {bytes}, max_states = 2000"), String::new());
    for (number, rule) in rules.iter().enumerate() {
        let arguments = format!("({:?}, priority = {number})", rule.pattern);
        match (rule.is_skipped, rule.is_literal) {
            (true, _) => options += &format!(", skip{arguments}"),
            (_, true) => variants += &format!("#[token{arguments}] R{number},"),
            _ => variants += &format!("#[regex{arguments}] R{number},"),
        }
    }
    format!("#[lexer({options})] enum Random {{ {variants} }}")
}

fn parse(pattern: &str) -> Hir {
    regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern).unwrap()
}

fn may_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(it) if it.min == 0 => true,
        HirKind::Alternation(parts) => parts.iter().any(may_be_empty),
        kind => kind.subs().iter().all(may_be_empty),
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy && Some(it.min) != it.max)
        || hir.kind().subs().iter().any(is_lazy)
}

fn alternatives(hir: &Hir) -> Vec<&Hir> {
    match hir.kind() {
        HirKind::Capture(_) | HirKind::Alternation(_) => {
            hir.kind().subs().iter().flat_map(alternatives).collect()
        }
        _ => vec![hir],
    }
}

/// For each alternative of each rule: its rank, its action and its engine.
struct Naive(Vec<((bool, usize), u16, PikeVM, Cache)>);

impl Naive {
    fn new(rules: &[Rule]) -> Self {
        let (mut engines, mut last_action) = (Vec::new(), 1);
        for (number, rule) in rules.iter().enumerate() {
            last_action += u16::from(!rule.is_skipped);
            let action = if rule.is_skipped { 1 } else { last_action };
            let source = if rule.is_literal {
                regex_syntax::escape(&rule.pattern)
            } else {
                rule.pattern.clone()
            };
            let hir = parse(&source);
            for hir in alternatives(&hir) {
                let kind = if is_lazy(hir) { MatchKind::LeftmostFirst } else { MatchKind::All };
                let config = thompson::Config::new().utf8(false);
                let nfa = Compiler::new().configure(config).build_from_hir(hir).unwrap();
                let config = PikeVM::config().match_kind(kind);
                let engine = PikeVM::builder().configure(config).build_from_nfa(nfa).unwrap();
                let cache = engine.create_cache();
                engines.push(((rule.is_literal, number), action, engine, cache));
            }
        }
        Self(engines)
    }

    /// After each token it moves on by `bump(end)`.
    fn tokens(&mut self, text: &[u8], is_str: bool, bump: impl Fn(usize) -> usize) -> Vec<Token> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let input = Input::new(text).range(at..).anchored(Anchored::Yes);
            let found = self.0.iter_mut().filter_map(|(rank, action, engine, cache)| {
                Some((engine.find(cache, input.clone())?.end(), *rank, *action))
            });
            let width = if is_str { (text[at].leading_ones() as usize).max(1) } else { 1 };
            let (end, _, action) = found.max().unwrap_or((at + width, (false, 0), 0));
            if action != 1 {
                tokens.push((action, at, end));
            }
            at = if action == 1 { end } else { end + bump(end) };
        }
        tokens
    }
}

fn random_rule(rng: &mut Rng, atoms: &[&str]) -> Rule {
    let is_literal = rng.u8(..4) == 0;
    let pattern = match rng.bool() {
        _ if is_literal => (0..rng.usize(1..4)).map(|_| pick(rng, &VALID)).collect(),
        true => pick(rng, &USUAL).to_owned(),
        false => pattern(rng, atoms, 2),
    };
    if may_be_empty(&parse(&pattern)) {
        return random_rule(rng, atoms);
    }
    Rule { pattern, is_literal, is_skipped: !is_literal && rng.u8(..4) == 0 }
}

fn agree(count: u64, atoms: &[&[&str]], bytes: bool) {
    let atoms = atoms.concat();
    let rules = |rng: &mut Rng| (0..rng.usize(1..7)).map(|_| random_rule(rng, &atoms)).collect();
    agree_on(count, rules, &[], bytes);
}

/// The texts have `words` beside the usual pieces.
fn agree_on(count: u64, rules: impl Fn(&mut Rng) -> Vec<Rule>, words: &[&str], bytes: bool) {
    let (mut planned, mut tried) = (0, 0);
    for (seed, mut rng) in seeds(count) {
        let rng = &mut rng;
        let rules = rules(rng);
        let source = definition(&rules, bytes);
        tried += 1;
        let plan = match plan_lexer(&source) {
            Ok(plan) => plan,
            Err(error) if error.contains("more than") => continue,
            Err(error) => panic!("seed {seed}: {source}: {error}"),
        };
        planned += 1;
        let mut naive = Naive::new(&rules);
        for _ in 0..5 {
            let (length, is_invalid) = (pick(rng, &LENGTHS), bytes && rng.bool());
            let mut pieces = pieces(is_invalid);
            pieces.extend(words.iter().map(|word| word.as_bytes()));
            let text = text(rng, &pieces, length);
            let (period, reach) = (pick(rng, &[7, 150, usize::MAX, usize::MAX]), rng.usize(..60));
            let round_up = |at| match bytes {
                true => text.len().min(at),
                false => str::from_utf8(&text).unwrap().ceil_char_boundary(at),
            };
            let bump = |end: usize| {
                if end.is_multiple_of(period) { round_up(end + reach) - end } else { 0 }
            };
            let lex = |length, how, bump: &dyn Fn(usize) -> usize| {
                let text = &text[..length];
                let text = if bytes {
                    Text::Bytes(text)
                } else {
                    Text::Str(str::from_utf8(text).unwrap())
                };
                tokens(&plan, text, how, bump)
            };
            let check = |found: &[Token], expected: &[Token], how: Lexing| {
                let at = (0..=expected.len()).find(|&at| found.get(at) != expected.get(at));
                let sides = at.map(|at| (found.get(at), expected.get(at)));
                assert_eq!(
                    sides,
                    None,
                    "seed {seed}, {how:?}: {source} on {}",
                    text.escape_ascii()
                );
            };
            let expected = naive.tokens(&text, !bytes, bump);
            for how in [Lexing::Whole, Lexing::Careful] {
                check(&lex(text.len(), how, &bump), &expected, how);
            }
            // The rest of the text changes no token that a partial lexer gave.
            let whole = lex(text.len(), Lexing::Whole, &|_| 0);
            for _ in 0..4 {
                let found = lex(round_up(rng.usize(..=text.len())), Lexing::Partial, &|_| 0);
                check(&found, &whole[..found.len().min(whole.len())], Lexing::Partial);
            }
        }
    }
    assert!(planned * 10 >= tried * 9, "only {planned} of {tried} were small enough");
}

#[test]
fn a_partial_lexer_waits_for_the_whole_character_after_a_boundary() {
    let patterns = [r"\bk\b", r"k\B", r"k\b{end}", r"\w\b", r"k\b|(?-u:\xFF)", r"\bk"];
    for pattern in patterns {
        let rule = Rule { pattern: pattern.to_owned(), is_literal: false, is_skipped: false };
        let plan = plan_lexer(&definition(&[rule], true)).unwrap();
        for text in ["kſ k", "k→k", "k𝐀k", "k🦀k", "ſk→"].map(str::as_bytes) {
            let whole = tokens(&plan, Text::Bytes(text), Lexing::Whole, |_| 0);
            for length in 0..=text.len() {
                let found = tokens(&plan, Text::Bytes(&text[..length]), Lexing::Partial, |_| 0);
                assert!(whole.starts_with(&found), "{pattern} on {length} of {text:?}: {found:?}");
            }
        }
    }
}

#[test]
fn rule_sets_with_names_keywords_and_strings_agree() {
    const NAMES: [&str; 8] = [
        "[a-z]+",
        "[A-Za-z_][A-Za-z0-9_]*",
        "[A-Z][a-z]*|[a-z]+",
        "_*[a-zA-Z][-_a-zA-Z0-9']*",
        r"\w+",
        r"[a-z$@`\[{]+",
        "[^ \"]+",
        "[a-cf-ik-ln-os-tz_02468]+",
    ];
    const OTHERS: [&str; 12] = [
        r#""[^"]*""#,
        r#"[a-z]?"([^"\\]|\\.)*""#,
        "'[a-z]*'",
        r"[0-9]+(\.[0-9]+)?",
        "#[^\n]*",
        "[a-z]+-s'",
        "[a-z]*z",
        "(?i)if|in|select",
        "(?i)a_z",
        "i[0-9]",
        r"\bin\b",
        r"\$[a-z]*",
    ];
    const SPACES: [&str; 6] = [" ", " +", r"\s+", "[ \n]+|#[^\n]*", "(\r\n)+|[ \n]+", " +#?"];
    const WORDS: [&str; 32] = [
        "if",
        "IF",
        "in",
        "int",
        "i8",
        "select",
        "Select",
        "a_z",
        "_",
        "z",
        "eightabc",
        "eightabcd",
        "fifteen_letters",
        "sixteen__letters",
        "seventeen_letters",
        "é",
        "=",
        "==",
        "-",
        "-s'",
        "'",
        "\"",
        "\\",
        "#",
        "$",
        "@",
        "`",
        "1.5",
        "\0",
        " ",
        "  ",
        "                  ",
    ];
    let rules = |rng: &mut Rng| {
        let rule = |pattern: &str, is_literal, is_skipped| Rule {
            pattern: pattern.into(),
            is_literal,
            is_skipped,
        };
        let mut rules =
            vec![rule(pick(rng, &NAMES), false, false), rule(pick(rng, &SPACES), false, true)];
        rules.extend((0..rng.usize(..4)).map(|_| rule(pick(rng, &OTHERS), false, false)));
        let (count, keywords) = (pick(rng, &[0, 3, 8]), pick(rng, &[10, 13, 29]));
        rules.extend((0..count).map(|_| rule(pick(rng, &WORDS[..keywords]), true, false)));
        rules
    };
    agree_on(150, rules, &WORDS, false);
    agree_on(50, rules, &WORDS, true);
}

#[test]
fn rule_sets_agree_on_text() {
    agree(150, &[&CLASSES], false);
}

#[test]
fn rule_sets_with_assertions_agree() {
    agree(100, &[&CLASSES, &ASCII_LOOKS, &UNICODE_LOOKS], false);
}

#[test]
fn rule_sets_agree_on_bytes() {
    agree(100, &[&CLASSES, &BYTE_CLASSES, &ASCII_LOOKS], true);
}

#[test]
fn lexers_with_more_classes_than_a_byte_has_codes_agree() {
    for count in [70, 300] {
        let symbols: Vec<char> = ('一'..).take(count).collect();
        let literal = |symbol: &char| Rule {
            pattern: format!("{symbol}a"),
            is_literal: true,
            is_skipped: false,
        };
        let mut rules: Vec<Rule> = symbols.iter().map(literal).collect();
        rules.push(Rule { pattern: "[ab]+".into(), is_literal: false, is_skipped: false });
        let rng = &mut Rng::with_seed(1);
        let text: String = (0..900)
            .flat_map(|_| [pick(rng, &symbols), pick(rng, &['a', 'a', 'b']), 'b'])
            .collect();
        let (plan, expected) = (
            plan_lexer(&definition(&rules, false)).unwrap(),
            Naive::new(&rules).tokens(text.as_bytes(), true, |_| 0),
        );
        assert_eq!(tokens(&plan, Text::Str(&text), Lexing::Whole, |_| 0), expected);
    }
}

#[test]
fn an_empty_match_is_found_beside_a_part_that_matches_nothing() {
    for pattern in ["[a&&b]*", "[a&&b]|", "([a&&b]x)?"] {
        let error = plan_lexer(&format!("enum Token {{ #[regex({pattern:?})] Any }}")).err();
        assert!(error.is_some_and(|error| error.contains("matches the empty string")), "{pattern}");
    }
}
