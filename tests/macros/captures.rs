//! Capture groups, the parts of a grammar, and `Regex`, in generated code.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use automata::{
    Captures, CapturesOf, Match, NoExpand, Regex, Replacer, grammar, nfa, regex, words,
};

regex! { struct Date = r"(?<year>[0-9]{4})-(?<month>[0-9]+)(?:-(?<day>[0-9]+))?"; }

#[test]
fn a_field_is_an_option_only_where_its_group_may_be_absent() {
    let date: CapturesOf<'_, Date> = Date.captures("due 2031-05").unwrap();
    let (year, month, day): (Match<'_>, Match<'_>, Option<Match<'_>>) =
        (date.year, date.month, date.day);
    assert_eq!((year.range(), month.as_str(), day), (4..8, "05", None));
    assert_eq!(
        (&date[2], &date["year"], date.len(), date.get_match().as_str()),
        ("05", "2031", 4, "2031-05")
    );
    assert_eq!((date.name("week"), date.get(4)), (None, None));
    assert_eq!(Date.captures_at("2031-05 2032-06-07", 1).unwrap().day.unwrap().as_str(), "07");
    assert_eq!(Date.captures(b"\xFF2031-05").unwrap().year.as_bytes(), b"2031");
    assert!(Date.captures_iter("2031-1 2032-2").map(|date| date.month.as_str()).eq(["1", "2"]));
}

#[test]
fn every_back_end_gives_the_groups() {
    macro_rules! on {
        ($($backend:literal)*) => {$({
            regex! { #[automaton(backend = $backend)] struct Pair = "(?<key>[a-z]+)=(?<value>[a-z]*)"; }
            let pair = Pair.captures("1 ab=c").unwrap();
            assert_eq!((pair.key.as_str(), pair.value.as_str()), ("ab", "c"));
            assert_eq!(Pair.to_regex().captures("1 ab=c").unwrap().extract(), ("ab=c", ["ab", "c"]));
        })*};
    }
    on!("auto" "table" "match" "nfa");
}

#[test]
fn names_that_rust_reserves_still_give_fields() {
    let found =
        regex!("(?<type>a)(?<self>b)(?<groups>c)(?<len>d)(?<x.y>e)").captures("abcde").unwrap();
    assert_eq!(
        [found.r#type, found.self_, found.groups, found.len].map(|it| it.as_str()),
        ["a", "b", "c", "d"]
    );
    assert_eq!((&found["x.y"], found.len()), ("e", 6));
}

#[test]
fn each_pattern_of_a_list_numbers_its_own_groups() {
    regex! { struct Size = ["(?<n>[0-9]+)(?<unit>k)", "(x)(?<n>[0-9]+)"]; }
    let sizes = Vec::from_iter(
        Size.captures_iter("12k x3")
            .map(|size| (size.n.as_str(), size.unit.is_some(), size[1].to_owned())),
    );
    assert_eq!(sizes, [("12", true, "12".to_owned()), ("3", false, "x".to_owned())]);
}

#[test]
fn a_grammar_gives_the_last_use_of_each_captured_rule() {
    grammar! {
        struct List;
        capture Item, FirstSign, Items;
        List -> FirstSign? Items;
        FirstSign -> '+' | '-';
        Items -> Item ',' Items | Item;
        Item -> ('a'..='z')+;
    }
    let list = List.parts("-ab,c,de").unwrap();
    assert_eq!(
        (list.item.as_str(), list.items.as_str(), list.first_sign.unwrap().as_str()),
        ("de", "ab,c,de", "-")
    );
    assert_eq!(List.parts("ab,").unwrap_err(), List.check("ab,").unwrap_err());
}

#[test]
fn a_captured_rule_may_apply_an_operator_or_nest() {
    grammar! {
        #[automaton(depth = 3, search)]
        struct Call;
        capture Name, Nested;
        Call -> Name Nested;
        Name -> ('a'..='z')+ - "if";
        Nested -> '(' Nested? ')';
    }
    let call = Call.parts("iff(())").unwrap();
    assert_eq!((call.name.as_str(), call.nested.as_str()), ("iff", "(())"));
    assert!(Call.parts("if()").is_err());
    assert_eq!(Call.to_regex().captures("1 f()").unwrap().len(), 1);
}

static LINK: Regex = regex!(r"\[(.*?)\]\((?<to>.*?)\)").to_regex();

#[test]
fn a_regex_replaces_by_templates_and_closures_and_a_unit_struct_literally() {
    assert_eq!(LINK.replace_all("[a](b) [c](d)", "$to$1"), "ba dc");
    assert_eq!(LINK.replace("[a](b) [c](d)", NoExpand("$1")), "$1 [c](d)");
    assert_eq!(LINK.replacen("[a](b)", 1, |link: &Captures<'_>| link[1].to_uppercase()), "A");
    assert!(matches!(LINK.replace_all("none", String::from("$1")), Cow::Borrowed("none")));
    assert_eq!(Date.replace_all("2031-05", "$1"), "$1");

    struct Numbers(usize);
    impl Replacer for Numbers {
        fn replace_append(&mut self, _: &Captures<'_>, out: &mut String) {
            self.0 += 1;
            out.push_str(&self.0.to_string());
        }
    }
    let mut numbers = Numbers(0);
    assert_eq!((LINK.replace_all("[]() []()", numbers.by_ref()), numbers.0), ("1 2".into(), 2));
}

#[test]
fn a_regex_takes_text_in_a_wrapper() {
    let (shared, counted, owned) =
        (Arc::<str>::from("[]()"), Rc::new("[]()".to_owned()), "[]()".to_owned());
    assert!(LINK.is_match(&shared) && LINK.is_match(&counted) && LINK.is_match(owned.as_ref()));
}

#[test]
fn recognizers_of_every_kind_share_one_type() {
    words! { struct Fruit = ["apple", "pear"]; }
    nfa! { #[automaton(search)] struct Ab; start p; accept r; p -> q on 'a'; q -> r on 'b'; }
    const ALL: [Regex; 3] = [Fruit.to_regex(), Ab.to_regex(), Date.to_regex()];
    let counts = std::thread::spawn(|| {
        ALL.map(|regex| regex.find_iter(&"pear ab 2031-5 ".repeat(50)).count())
    });
    assert_eq!(counts.join().unwrap(), [50; 3]);
    assert_eq!(Fruit.to_bytes_regex().replace(b"\xFFpear", b"<$0>"), &b"\xFF<pear>"[..]);
    assert_eq!(
        (Ab.find_anchored("cab", 1).unwrap().range(), Ab.find_anchored("cab", 0)),
        (1..3, None)
    );
}
