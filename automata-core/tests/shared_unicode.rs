//! The shared tables of Unicode: how they are derived, and that they never change.
//!
//! Each run leaves the tables for the Unicode of its regex-syntax in `target/tmp`. To follow a new
//! Unicode, add those to `automata-tables/src/unicode` under new numbers.

use std::collections::BTreeMap;
use std::path::Path;

use automata_tables::blob::{U16s, U32s};
use automata_tables::unicode::{ATOMS, Atoms, FIRST_CODE, atoms};
use automata_tables::write::{le16, le32};
use regex_syntax::hir::{Class, HirKind};

const SMALL: &str = r"\d \s (?i)s (?i)k";
const LARGE: &str = r"\d \s (?i)s (?i)k \w \p{Lu} \p{Ll} \p{Lt} \p{Lm} \p{Lo} \p{Mn} \p{Mc} \p{Me} \p{Nl}
    \p{No} \p{Pc} \p{Pd} \p{Ps} \p{Pe} \p{Pi} \p{Pf} \p{Po} \p{Sm} \p{Sc} \p{Sk} \p{So} \p{Zs} \p{Zl} \p{Zp}
    \p{Cc} \p{Cf} \p{Co} \p{Alphabetic} \p{Uppercase} \p{Lowercase} \p{XID_Start} \p{XID_Continue}";

/// The code of each code point. Atoms are numbered by their least characters.
fn codes(properties: &str) -> Vec<u8> {
    let mut members = vec![0u64; 0x11_0000];
    for (bit, property) in properties.split_whitespace().enumerate() {
        let ranges = match regex_syntax::parse(property).unwrap().into_kind() {
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().map(|range| range.start()..=range.end()).collect()
            }
            HirKind::Literal(bytes) => {
                Vec::from_iter(str::from_utf8(&bytes.0).unwrap().chars().map(|c| c..=c))
            }
            _ => panic!("{property} is no class"),
        };
        ranges.into_iter().flatten().for_each(|member| members[member as usize] |= 1 << bit);
    }
    let (mut numbers, mut codes) = (BTreeMap::new(), vec![FIRST_CODE; 0x80]);
    for &properties in &members[0x80..] {
        let next = numbers.len();
        assert!(next < ATOMS);
        codes.push(FIRST_CODE + *numbers.entry(properties).or_insert(next) as u8);
    }
    codes
}

fn position_or_push<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

fn derive(properties: &str) -> Vec<u8> {
    let (codes, mut leaves) = (codes(properties), Vec::new());
    let leaf = |(slot, &leaf): (usize, &[u8; 64])| match slot * 64 {
        ..0x800 | 0xD800..0xE000 => 0xFFFF,
        _ => position_or_push(&mut leaves, leaf) as u32,
    };
    let slots = Vec::from_iter(codes.as_chunks().0.iter().enumerate().map(leaf));
    let (low, high) = slots.as_chunks::<64>().0.split_at(16);
    let mut index = low.to_vec();
    let high_blocks = std::array::from_fn(|block| position_or_push(&mut index, high[block]) as u8);

    let mut runs = Vec::new();
    for symbol in 0x80..0x11_0000 {
        let atom = u32::from(codes[symbol as usize] - FIRST_CODE);
        if runs.last().is_none_or(|run| run & 0xFF != atom) || [0xD800, 0xE000].contains(&symbol) {
            runs.push(symbol << 8 | atom);
        }
    }
    Atoms {
        two_bytes: codes.first_chunk().unwrap(),
        two_byte_atoms: usize::from(codes[..0x800].iter().max().unwrap() - FIRST_CODE) + 1,
        index: U16s(&le16(index.as_flattened())),
        high_blocks: &high_blocks,
        leaves: &leaves,
        runs: U32s(&le32(&runs)),
    }
    .to_blob()
}

#[test]
fn the_tables_follow_from_their_properties() {
    let knows = |version| regex_syntax::parse(&format!(r"\p{{Age={version}}}")).is_ok();
    for (number, name, properties) in [(1, "small.bin", SMALL), (2, "large.bin", LARGE)] {
        let derived = derive(properties);
        std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), &derived).unwrap();
        assert!(knows("17.0") || derived == atoms(number).to_blob(), "{name}");
    }
}

/// Source that users have generated depends on every byte.
#[test]
fn the_tables_are_frozen() {
    let fnv = |bytes: Vec<u8>| {
        bytes
            .iter()
            .fold(0x811C_9DC5, |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x100_0193))
    };
    assert_eq!([1, 2].map(|number| fnv(atoms(number).to_blob())), [3_115_324_129, 1_682_460_015]);
}
