//! The methods for columns.

use std::panic::catch_unwind;

use automata::{grammar, regex, two_way, words};

grammar! {
    struct Ipv4;
    Address -> Octet ('.' Octet){3};
    Octet -> regex("25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]");
}

#[test]
fn every_finite_recognizer_takes_every_kind_of_offset() {
    let values = b"10.0.0.1none::1";
    assert!(Ipv4.accepts_column(values, &[0i32, 8, 12, 15]).eq([true, false, false]));
    assert!(words!(["none"]).accepts_column(&values.to_vec(), &[8i64, 12, 12]).eq([true, false]));
    assert!(regex!("^:").to_regex().is_match_column("none::1", &[0usize, 4, 7]).eq([false, true]));
    assert!(
        two_way! { start p; accept p; p -> p on 'n'; }
            .accepts_column(values, &[8, 9, 10])
            .eq([true, false])
    );
}

#[test]
fn a_column_knows_its_length() {
    let offsets = Vec::from_iter(0..=100);
    let mut answers = Ipv4.accepts_column(&[b'1'; 100], &offsets);
    assert_eq!((answers.len(), answers.nth(69), answers.len()), (100, Some(false), 30));
    assert_eq!(
        [&[][..], &[3]].map(|offsets: &[i32]| Ipv4.accepts_column("abc", offsets).count()),
        [0, 0]
    );
}

#[test]
fn wrong_offsets_panic() {
    for (offsets, row) in [
        ([0, 2, 1], "2 to 1"),
        ([0, 1, 4], "1 to 4"),
        ([-1, 1, 2], "-1 to 1"),
        ([0, i64::MIN, 2], "0 to -9"),
    ] {
        let error = catch_unwind(|| Ipv4.accepts_column("abc", &offsets).count()).unwrap_err();
        assert!(error.downcast_ref::<String>().unwrap().contains(row), "{offsets:?}");
    }
}

#[test]
fn a_method_of_the_user_wins() {
    grammar! { struct Own; S -> 'a'; }
    impl Own {
        fn accepts_column(self) -> u8 {
            7
        }
    }
    assert_eq!(Own.accepts_column(), 7);
}
