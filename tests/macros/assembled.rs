//! Patterns that are put together by `concat!` and from subpatterns.

use automata::{grammar, regex, words};
use automata_core::{Macro, plan_source};

#[test]
fn concat_spells_literals_as_the_standard_macro_does() {
    macro_rules! agree {
        ($($parts:tt)*) => { assert_eq!(words!(concat!($($parts)*)).word(0), Some(concat!($($parts)*))) };
    }
    agree!("a\n", r#"\""#, 'é', '\'', true, false,);
    agree!(7, -7, 0x1F, 0b11u8, 1_000i64, 007, 340282366920938463463374607431768211455);
    agree!(1.50, -2.5f32, 1_0.0_1, 1e3, 1E+3, 2.5e-3_f64, 3f32);
    agree!(concat!(), std::concat!["a", core::concat! {"b"}], ::std::concat!(::core::concat!(1)));
    agree!(stringify!(name), stringify!(0x1F), stringify!("a"));
}

#[test]
fn concat_takes_fragments_wherever_a_pattern_stands() {
    macro_rules! field {
        ($name:ident, $value:expr, $count:literal) => {
            regex!(concat!(stringify!($name), '=', $value, "{", $count, "}"))
        };
    }
    let port = field!(port, concat!("[0", "-9]"), 2);
    assert_eq!(port.find("a port=8080").unwrap().as_str(), "port=80");

    regex! { struct List = [concat!("a", "+"), "b", concat!()]; }
    assert_eq!(Vec::from_iter(List.find_iter("aab-").map(|found| found.pattern())), [0, 1, 2]);
    assert!(grammar!(S -> regex(concat!("a{", 2, "}")) "b";).accepts("aab"));
}

#[test]
fn subpatterns_nest_and_keep_their_alternatives_together() {
    regex! {
        #[automaton(subpattern octet = "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]")]
        #[automaton(subpattern ip = concat!(r"(?&octet)(\.(?&octet))", "{3}"), subpattern type = "v4")]
        struct Host = ["(?&ip)", concat!("(?&ty", "pe):(?&ip)+")];
    }
    let inputs = ["10.0.0.255", "v4:1.1.1.12.2.2.2", "10.0.0.256", "255"];
    assert_eq!(inputs.map(|input| Host.accepts(input)), [true, true, false, false]);
}

#[test]
fn a_mention_counts_only_where_a_group_could_stand() {
    let class = regex!(
        #[automaton(subpattern a = "x")]
        r"[(?&a)]+\(?&a"
    );
    assert!(class.accepts("?&a)(&a") && !class.accepts("x&a") && !class.accepts(":&a"));
    assert!(
        regex!(
            #[automaton(subpattern a = "x")]
            "(?x) (?&a) # (?&b)"
        )
        .accepts("x")
    );
}

#[test]
fn a_subpattern_takes_the_flags_of_its_place_but_keeps_its_spaces() {
    let name = regex!(
        #[automaton(subpattern name = "a b#")]
        "(?xi) < (?&name) >"
    );
    assert!(name.accepts("<A b#>") && !name.accepts("<ab>"));
    let commented = regex!(
        #[automaton(subpattern a = "(?xi) a # a letter")]
        "(?&a) b"
    );
    assert!(commented.accepts("A b") && !commented.accepts("A B"));
}

#[test]
fn subpatterns_that_double_are_stopped() {
    let doubled = (1..40).map(|n| format!(r#"subpattern s{n} = "(?&s{0})(?&s{0})","#, n - 1));
    let source =
        format!(r#"#[automaton(subpattern s0 = "a", {})] "a""#, String::from_iter(doubled));
    let error = plan_source(Macro::Regex, &source).err().unwrap();
    assert!(error.contains("more than 1 MB"), "{error}");
}
