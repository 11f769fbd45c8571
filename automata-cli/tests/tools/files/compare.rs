//! A program that checks standalone code against code that uses the library, and both against known answers.

#![deny(warnings)]

mod linked;

/// Seeded texts, some of which are long or are not UTF-8.
fn texts() -> impl Iterator<Item = Vec<u8>> {
    let valid = ["a", "b", "a", "b", "0", "1", " ", "\n", "é", "É", "A", "\u{212A}", "🦀"];
    let mut seed = 1_u64;
    let mut random = move |below: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % below
    };
    (0..1500).map(move |_| {
        let (first, kinds, is_valid) = (random(2) * random(9), 2 + random(12), random(3) > 0);
        let length = if random(10) == 0 { 300 } else { random(9) };
        let piece = |_| match random(if is_valid { 1 } else { 12 }) {
            9.. => vec![[0x80, 0xC3, 0xE2, 0xED, 0xA0, 0xF0, 0xFF][random(7)]],
            _ => valid[(first + random(kinds)) % valid.len()].as_bytes().to_vec(),
        };
        (0..length).flat_map(piece).collect()
    })
}

macro_rules! agree {
    ($($name:ident),*: |$machine:ident, $text:ident| $answer:expr) => {$(
        for $text in texts() {
            let $text = &$text[..];
            let expected = { let $machine = linked::$name; format!("{:?}", $answer) };
            let found = { let $machine = alone::$name; format!("{:?}", $answer) };
            assert_eq!(found, expected, "{} on {}", stringify!($name: $answer), $text.escape_ascii());
        }
    )*};
}

macro_rules! spans {
    ($matches:expr) => {
        $matches.into_iter().map(|found| (found.range(), found.pattern(), found.as_bytes())).collect::<Vec<_>>()
    };
}

macro_rules! known_answers {
    ($flavor:ident) => {{
        use $flavor::*;
        const _: () = assert!(EndsIn01.accepts_const(b"1101") && EndsIn01::STATES == 3);
        assert_eq!(EndsIn01.check(&String::from("0121")).unwrap_err().offset(), 2);
        assert!(NoDoubleB.accepts("abab") && !NoDoubleB.accepts("abb"));
        assert_eq!(Words.find("cbaba").unwrap().as_str(), "bab");
        assert_eq!((Words.index_of("ab"), Words.word(3), Words.word(6)), (Some(0), Some("é"), None));
        assert_eq!(Whole.split("x AB y").collect::<Vec<_>>(), ["x ", " y"]);
        assert_eq!((Many.index_of("w399z399"), Many.find_iter("w7z7 w7z8 w12z12").count()), (Some(399), 2));
        // This would take minutes if search were quadratic.
        assert_eq!(Fruitless.find_iter(&"a".repeat(200_000)).count(), 200_000);
        assert!(Balanced.accepts("aabb0") && Nested.accepts("aébab") && !Nested.accepts("aab"));
        assert_eq!(Adder.run([(1, 1), (0, 1), (0, 0)]).collect::<Result<Vec<_>, _>>(), Ok(vec![0, 0, 1]));
        let outputs: Vec<_> = Parity.run([1, 1, 7, 1]).map(|output| output.map_err(|error| error.position())).collect();
        assert_eq!(outputs, [Ok("odd & \"1\""), Ok("<even>"), Err(2)]);
        let mut parity = Parity.start();
        assert_eq!((parity.step(0), parity.output(), Parity::STATES), (None, "<even>", 2));
    }};
}

fn main() {
    known_answers!(linked);
    known_answers!(alone);
    assert_eq!(Vec::from_iter(linked::Set.matches("d aa b c")), [0, 1]);
    assert_eq!(&linked::Set.captures("aa b c").unwrap()[1], "aa");
    agree!(Balanced, Nested: |machine, text| machine.check(text).map_err(|error| error.offset()));
    agree!(EndsIn01, NoDoubleB, Rules, First, Longest, Fruitless, Bytes, Nothing, Words, Whole: |machine, text| {
        let mut stream = machine.stream();
        let statuses: Vec<_> = text.chunks(1).map(|byte| { stream.feed(byte); stream.status() }).collect();
        let verdict = machine.check(text).map_err(|error| error.offset());
        (verdict, machine.accepts(text), machine.accepts_const(text), machine.longest_prefix(text), statuses)
    });
    agree!(Rules, First, Longest, Fruitless, Bytes, Nothing, Words, Whole, Ordered: |machine, text| {
        (spans!(machine.find_iter(text)), spans!(machine.find_at(text, 3)), machine.is_match(text))
    });
    agree!(Valued: |machine, text| (machine.get(text), Vec::from_iter(machine.entries())));
    agree!(Words, Whole, Ordered: |machine, text| {
        (spans!(machine.find_overlapping_iter(text)), machine.index_of(text))
    });
}
