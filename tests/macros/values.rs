//! Words with values.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering};

use automata::words;

words! { pub struct Units: u64 = { "ms" => 1, "s" | "sec" => 1_000, "min" => 60 * 1_000, }; }

#[test]
fn a_key_gives_its_value() {
    assert_eq!(
        [Units.get("sec"), Units.get("s"), Units.get(b"min")],
        [Some(&1_000), Some(&1_000), Some(&60_000)]
    );
    assert_eq!([Units.get("se"), Units.get(""), Units.value(4)], [None; 3]);
    assert_eq!(Units.value(Units.find("5 ms").unwrap().pattern()), Some(&1));
}

#[test]
fn entries_come_in_the_order_written() {
    assert!(Units.entries().eq([("ms", &1), ("s", &1_000), ("sec", &1_000), ("min", &60_000)]));
    assert_eq!((Units.entries().len(), Units.len(), Units.iter().next_back()), (4, 4, Some("min")));
}

#[test]
fn every_list_has_a_length_and_its_words() {
    let repeated = words!(["b", "a", "b"]);
    assert_eq!((repeated.len(), Vec::from_iter(repeated.iter())), (3, vec!["b", "a", "b"]));
    assert!(
        words!(
            #[automaton(bytes)]
            [b"\xFF", "a"]
        )
        .iter()
        .eq([&b"\xFF"[..], b"a"])
    );
    assert_eq!(
        words!(
            #[automaton(search = false)]
            ["a"]
        )
        .len(),
        1
    );
    assert!(words!([]).is_empty());
}

#[test]
fn values_may_have_any_type() {
    #[derive(Debug, PartialEq)]
    struct Owned(Vec<u8>, Option<String>);
    words! { struct Dropped: Owned = { "a" => Owned(Vec::new(), None) }; }
    words! { struct Texts: (&str, &[u8]) = { "a" => ("x", &[1, 2]) }; }
    words! { struct Functions: fn(&str, usize) -> &str = { "head" => |text, at| &text[..at], "tail" => |text, at| &text[at..] }; }
    words! { struct Generic: Result<u8, u16> = { "ok" => Result::<u8, u16>::Ok(1), "err" => Err(2) }; }
    words! { struct NotSync: &dyn Fn(&str) -> usize = { "len" => &str::len }; }
    words! { struct Counters: AtomicU32 = { "a" | "b" => AtomicU32::new(0) }; }
    words! { struct Lazy: LazyLock<String> = { "a" => LazyLock::new(|| "x".repeat(2)) }; }
    words! { struct Empty: u8 = {}; }

    assert_eq!(Dropped.get("a"), Some(&Owned(Vec::new(), None)));
    assert_eq!(Texts.get("a"), Some(&("x", &[1, 2][..])));
    assert_eq!(Functions.get("tail").unwrap()(&String::from("abc"), 1), "bc");
    assert!(Generic.entries().eq([("ok", &Ok(1)), ("err", &Err(2))]));
    assert_eq!(NotSync.get("len").unwrap()(&String::from("abc")), 3);
    Counters.get("a").unwrap().fetch_add(2, Ordering::Relaxed);
    assert_eq!(Counters.get("b").unwrap().load(Ordering::Relaxed), 2);
    assert_eq!(**Lazy.get("a").unwrap(), "xx");
    assert_eq!((Empty.get("a"), Empty.entries().len()), (None, 0));
}

#[test]
fn keys_follow_the_options() {
    words! { #[automaton(ignore_case)] struct Folded: u8 = { "Да" => 1, concat!("n", "o") => 0 }; }
    words! { #[automaton(bytes)] struct Magic: &str = { b"\x89PNG" => "png", "GIF8" => "gif" }; }
    assert_eq!([Folded.get("дА"), Folded.get("NO")], [Some(&1), Some(&0)]);
    assert_eq!(Magic.entries().next(), Some((&b"\x89PNG"[..], &"png")));
}

#[test]
fn a_fragment_keeps_its_grouping_in_a_value() {
    macro_rules! doubled {
        ($kind:ty; $($key:literal => $value:expr),*) => {
            words! { struct Doubled: $kind = { $($key => ($value * 2, [$value * 3])),* }; }
            words! { struct Top: i32 = { $($key => $value * 2),* }; }
        };
    }
    doubled!((i32, [i32; 1]); "a" => 1 + 2, "b" => 4);
    assert_eq!(
        (Doubled.get("a"), Top.get("a"), Top.get("b")),
        (Some(&(6, [9])), Some(&6), Some(&8))
    );
}

#[test]
fn an_anchored_search_obeys_the_rule_of_matching() {
    let first = words!(
        #[automaton(matching = "first")]
        ["ab", "abcd"]
    );
    assert_eq!(first.find_anchored("abcd", 0).unwrap().range(), 0..2);
    assert_eq!(words!(["ab", "abcd"]).find_anchored("abcd", 0).unwrap().range(), 0..4);
    assert_eq!([first.find_anchored("xab", 0), first.find_anchored("ab", 9)], [None; 2]);
}
