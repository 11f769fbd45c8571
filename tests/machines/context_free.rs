use automata::__private::StackEngine;
use automata::__private::{Classes, Dpda};
use automata::{SyntaxNode, grammar};
use automata_core::plan::stack::StackPlan;

use crate::oracle::Strings;
use crate::support;

grammar! {
    /// Sums and products, recursing to the left.
    #[automaton(context_free)]
    pub struct Arithmetic;
    Sum -> Sum '-' Product | Product;
    Product -> Product '*' Atom | Atom;
    Atom -> Number | '(' Sum ')';
    Number -> ('0'..='9')+;
}

grammar! {
    #[automaton(context_free)]
    struct Brackets;
    S -> '(' S ')' S | "";
}

grammar! {
    #[automaton(context_free)]
    struct Palindromes;
    P -> 'a' P 'a' | 'b' P 'b' | 'a' | 'b' | "";
}

fn value(node: SyntaxNode<'_, '_>) -> i64 {
    match (node.rule(), &Vec::from_iter(node.children().map(value))[..]) {
        ("Number", []) => node.as_str().parse().unwrap(),
        ("Sum", [a, b]) => a - b,
        ("Product", [a, b]) => a * b,
        (_, [only]) => *only,
        other => panic!("{other:?}"),
    }
}

#[test]
fn textbook_context_free_grammar() {
    let nested =
        grammar! { #[automaton(context_free)] S -> '0' S '1' | '0' A '1'; A -> '2' A | ""; };
    assert_eq!(
        ["00211", "01", "0021", "2"].map(|text| nested.accepts(text)),
        [true, true, false, false]
    );
    assert_eq!(nested.parse("00211").unwrap().to_string(), r#"(S (S (A (A ""))))"#);
}

#[test]
fn left_recursion_gets_tables_and_leans_left() {
    const { assert!(Arithmetic::HAS_TABLES) };
    assert_eq!(value(Arithmetic.parse("100-2*(7-3)-10").unwrap().root()), 100 - 2 * (7 - 3) - 10);
    let message = "expected ')'..='*', '-' or '0'..='9' at byte 4, found the end of the input";
    assert_eq!(Arithmetic.check("(1-2").unwrap_err().to_string(), message);
    assert_eq!(Arithmetic.parse("(1-2").unwrap_err().to_string(), message);
}

#[test]
fn ambiguous_white_space_and_late_choices_still_get_tables() {
    grammar! {
        #[automaton(context_free)]
        struct Spaced;
        Value -> Space '[' Space (Value (Space ',' Space Value)*)? Space ']' Space | 'x';
        Space -> ' '*;
    }
    grammar! {
        #[automaton(context_free)]
        struct Late;
        S -> B | C;  B -> 'a' B 'b' | "ab";  C -> 'a' C 'c' | "ac";
    }
    const { assert!(Spaced::HAS_TABLES && Late::HAS_TABLES) };
    assert!(Spaced.accepts(" [ [ ] , [x , x]] ") && !Spaced.accepts("[x x]"));
    assert!(Late.accepts("aaabbb") && Late.accepts("aaaccc") && !Late.accepts("aaabcc"));
}

#[test]
fn grammars_without_tables_work_too() {
    const { assert!(!Palindromes::HAS_TABLES) };
    let expected = Strings::such_that(|text| text.chars().rev().eq(text.chars()));
    assert_eq!(Strings::such_that(|text| Palindromes.accepts(text)), expected);

    let loops = grammar! { #[automaton(context_free)] S -> S S | T | ""; T -> S | S 'a' S 'b'; };
    assert_eq!(loops.parse("aabbab").unwrap().root().range(), 0..6);
    assert_eq!(loops.check("abb").unwrap_err().offset(), 2);
}

#[test]
fn a_rule_whose_dfa_explodes_keeps_its_nfa() {
    let far =
        grammar! { #[automaton(context_free)] S -> ('x' | 'y')* 'x' ('x' | 'y'){30} | '(' S ')'; };
    assert_eq!(
        far.parse(&format!("(yx{})", "y".repeat(30))).unwrap().root().descendants().len(),
        1
    );
    assert!(!far.accepts(&format!("(xy{})", "y".repeat(30))));
}

#[test]
fn nesting_a_million_deep_needs_no_stack() {
    let run = || {
        let text = "(".repeat(1_000_000) + &")".repeat(1_000_000);
        assert!(Brackets.accepts(&text));
        assert_eq!(Brackets.check(&text[1..]).unwrap_err().offset(), 1_999_998);
        let tree = Brackets.parse(&text).unwrap().clone();
        assert_eq!(tree.root().descendants().len(), 2_000_000);
        assert!(format!("{tree:?}").starts_with("(S (S (S "));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn right_recursion_is_linear_even_where_look_ahead_does_not_help() {
    // Any `a` may be the last of the list, so without Leo's refinement this passes the limit.
    let list = grammar! { #[automaton(context_free)] S -> L 'a' 'b'; L -> 'a' L | 'a'; };
    let text = "a".repeat(200_000) + "b";
    let tree = list.parse(&text).unwrap();
    assert!(
        tree.root().descendants().map(|node| node.range()).eq((0..199_999).map(|at| at..199_999))
    );
}

#[test]
fn too_much_work_is_an_error() {
    let ambiguous = grammar! { #[automaton(context_free)] S -> S S S | S S | 'a'; };
    assert!(ambiguous.accepts(&"a".repeat(100)));
    let error = ambiguous.check(&"a".repeat(100_000)).unwrap_err();
    assert!(error.is_over_limit() && error.offset() < 2_000, "{error}");
    assert!(error.to_string().starts_with("gave up at byte"));
    assert!(!ambiguous.check("ab").unwrap_err().is_over_limit());

    let huge = grammar! {
        #[automaton(context_free)]
        A -> B{99}; B -> C{99}; C -> D{99}; D -> E{99}; E -> F{99}; F -> "";
    };
    assert!(huge.accepts("") && huge.parse("").unwrap_err().is_over_limit());
}

#[test]
fn max_work_sets_the_limit() {
    let strict = grammar! { #[automaton(context_free, max_work = 1)] S -> S S S | S S | 'a'; };
    assert!(strict.check(&"a".repeat(100)).unwrap_err().is_over_limit());
}

#[test]
fn characters_and_invalid_bytes() {
    let quoted =
        grammar! { #[automaton(context_free)] Q -> '«' (Word | Q)* '»'; Word -> regex(r"\p{L}"); };
    assert_eq!(quoted.parse("«я«日»»").unwrap().to_string(), r#"(Q (Word "я") (Q (Word "日")))"#);
    assert_eq!(quoted.check("«я🦀»").unwrap_err().offset(), 4);
    assert_eq!(quoted.check(b"\xC2\xABaa\xD1").unwrap_err().offset(), 4);
    assert_eq!(quoted.parse(b"\xC2\xABaa\xD1").unwrap_err().offset(), 4);

    let bytes = grammar! { #[automaton(context_free, bytes)] S -> B S B | ""; B -> 0x80..=0xFF; };
    assert_eq!(
        bytes.parse(b"\xFF\x80").unwrap().to_string(),
        r#"(S (B b"\xff") (S "") (B b"\x80"))"#
    );
    assert_eq!(bytes.parse("é").unwrap().to_string(), r#"(S (B "") (S "") (B "é"))"#);
}

#[test]
fn operators_on_regular_parts_make_no_nodes() {
    let calls = grammar! {
        #[automaton(context_free)]
        Call -> Name '(' Call? ')';
        Name -> Letter+ - words(["if", "do"]);
        Letter -> 'a'..='z';
    };
    assert_eq!(
        calls.parse("iff(g())").unwrap().to_string(),
        r#"(Call (Name "iff") (Call (Name "g")))"#
    );
    assert_eq!(calls.check("f(do())").unwrap_err().offset(), 4);
}

#[test]
fn the_grammar_of_toml_gets_tables_and_accepts_this_workspace() {
    let Some(data) = support::data() else { return };
    let source =
        format!("#[automaton(context_free)] abnf file({:?});", data.join("abnf/toml.abnf"));
    let plan = StackPlan::of_grammar(&automata_core::parse::grammar(&source).unwrap()).unwrap();
    let (classes, tables) =
        (Classes::load(&plan.classes), Dpda::load(plan.tables.as_ref().unwrap()));
    let chart = Box::leak(Box::new(automata::__private::Network::load(plan.chart.unwrap().leak())));
    for file in
        ["Cargo.toml", "Cargo.lock", "automata-core/Cargo.toml", "automata-macros/Cargo.toml"]
    {
        let text =
            std::fs::read_to_string(format!("{}/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert_eq!(tables.check(&classes, &text), Ok(()), "{file}");
        let tree = automata::__private::parse(chart, &classes, &text).unwrap();
        let headers = tree.root().descendants().filter(|node| node.rule() == "table").count();
        assert_eq!(headers, text.lines().filter(|line| line.starts_with('[')).count(), "{file}");
    }
    assert_eq!(tables.check(&classes, "a = [{b = [1, 2}]").unwrap_err().offset(), 15);
}
