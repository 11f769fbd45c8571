//! [`Simd`] on AVX2, with two registers to a vector.

use core::arch::x86_64::*;
use core::hint::select_unpredictable;
use core::mem::transmute;

use automata_tables::prefilter::{BY_HIGH_NIBBLE, BY_LOW_NIBBLE};
use automata_tables::words::shift_or::FACTORS;

use super::cpu::{Cpu, Level};
use super::shift_or::Quads;
use super::simd::{INDICES, PROBE, Simd, part, proved};

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

type Pair = [__m256i; 2];

/// From offset `16 + n`, the shuffle that drops the first `n` of 16 bytes and fills up with zeros. From offset
/// `n`, the one that moves those bytes to the end.
const SLIDE: [u8; 48] = {
    let mut shuffles = [0x80; 48];
    shuffles.split_at_mut(16).1.split_at_mut(16).0.copy_from_slice(INDICES.split_at(16).0);
    shuffles
};

/// Evaluates an expression for both registers. A closure would not inherit the target features.
macro_rules! both {
    ($half:ident => $value:expr) => {
        [
            {
                let $half = 0;
                $value
            },
            {
                let $half = 1;
                $value
            },
        ]
    };
}

/// [`Simd::apply`] for rows of 16 bytes.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn apply16<const W: usize>(rows: [&[u8; W]; 8], state: u8) -> u8 {
    // SAFETY: the load is unaligned, and spans exactly the array.
    let load = |row: &[u8; W]| unsafe { _mm_loadu_si128(part::<16>(row, 0).as_ptr().cast()) };
    // From the last row back, so that each row is the operand that may stay in memory.
    let mut function = load(rows[7]);
    for row in rows[..7].iter().rev() {
        function = _mm_shuffle_epi8(function, load(row));
    }
    _mm_cvtsi128_si32(_mm_shuffle_epi8(function, _mm_cvtsi32_si128(state.into()))) as u8
}

impl Avx2 {
    #[inline(always)]
    pub(crate) fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() >= Level::Avx2).then_some(Self(()))
    }

    /// Calls `kernel` where the compiler may use these instructions.
    #[inline(always)]
    pub(crate) fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` exists only if the processor has these features.
        unsafe { enabled(kernel) }
    }

    /// Fewer than 16 `bytes`, filled up with zeros.
    #[inline(always)]
    fn load_few(self, bytes: &[u8]) -> __m256i {
        // Words are often shorter than four bytes and often not, so both cases are worked out.
        let (length, is_few) = (bytes.len(), bytes.len() < 4);
        let (fours, ones) = (
            select_unpredictable(is_few, &[0; 4][..], bytes),
            select_unpredictable(length == 0, &[0][..], bytes),
        );
        let one = |at: usize| i32::from(ones[at.min(ones.len() - 1)]) << (8 * at);
        let few = (one(0) | one(1) | one(2)) & !(-1 << (8 * length.min(3)));
        let last = fours.len() - 4;
        let four = |at: usize| i32::from_le_bytes(*part(fours, at.min(last)));
        self.load_fours([four(0) | few, four(4), four(8), four(12)], last as i32)
    }

    proved! {
        fn splat(self, byte: u8) -> __m256i { _mm256_set1_epi8(byte as i8) }
        fn load_half(self, bytes: &[u8; 32]) -> __m256i { _mm256_loadu_si256(bytes.as_ptr().cast()) }

        fn load_fours(self, fours: [i32; 4], last: i32) -> __m256i {
            let early = _mm_subs_epu16(_mm_setr_epi32(0, 32, 64, 96), _mm_set1_epi32(8 * last));
            _mm256_zextsi128_si256(_mm_srlv_epi32(transmute::<[i32; 4], __m128i>(fours), early))
        }

        fn load_two(self, low: &[u8; 16], high: &[u8; 16]) -> __m256i {
            _mm256_loadu2_m128i(high.as_ptr().cast(), low.as_ptr().cast())
        }

        fn realign(self, bytes: __m256i, start: usize, last: u8) -> __m256i {
            let indices = self.load_half(part(&INDICES, start));
            let starts = _mm256_min_epu8(_mm256_and_si256(indices, self.splat(0xF0)), self.splat(last));
            // An index above 15 gets its high bit, for which a shuffle gives zero.
            _mm256_shuffle_epi8(bytes, _mm256_add_epi8(_mm256_sub_epi8(indices, starts), self.splat(0x70)))
        }

        fn mask(self, pair: Pair) -> u64 {
            let [low, high] = both!(half => u64::from(_mm256_movemask_epi8(pair[half]) as u32));
            low | high << 32
        }

        fn high_nibbles(self, half: __m256i) -> __m256i {
            _mm256_and_si256(_mm256_srli_epi16::<4>(half), self.splat(15))
        }

        fn lookup16(self, table: &[u8; 16], indices: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())), indices)
        }

        fn lookup32(self, table: &[u8; 32], indices: __m256i) -> __m256i {
            let (low, high) = (self.lookup16(part(table, 0), indices), self.lookup16(part(table, 16), indices));
            _mm256_blendv_epi8(low, high, _mm256_slli_epi16::<3>(indices))
        }

        fn lookup64_half(self, table: &[u8; 64], indices: __m256i) -> __m256i {
            let (low, high) = (self.lookup32(part(table, 0), indices), self.lookup32(part(table, 32), indices));
            _mm256_blendv_epi8(low, high, _mm256_slli_epi16::<2>(indices))
        }

        fn lookup128_half(self, table: &[u8; 128], indices: __m256i) -> __m256i {
            let low = self.lookup64_half(part(table, 0), indices);
            let high = self.lookup64_half(part(table, 64), indices);
            _mm256_blendv_epi8(low, high, _mm256_slli_epi16::<1>(indices))
        }
    }
}

// SAFETY: `scale` ends in an unsigned minimum, and `store` is a transmutation.
unsafe impl Simd for Avx2 {
    type Vector = Pair;
    const IS_WIDE: bool = false;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64]) -> Pair {
        both!(half => self.load_half(part(bytes, 32 * half)))
    }

    /// A masked load would be shorter, but AMD's manual lets its masked-off lanes fault. So a load that would
    /// pass the end starts early, and a shuffle moves its bytes down. That takes no branch on the length.
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> Pair {
        let Some(last) = bytes.len().min(64).checked_sub(16) else {
            return [self.load_few(bytes), self.splat(0)];
        };
        let quarter = |at: usize| part(bytes, at.min(last));
        both!(half => {
            let loaded = self.load_two(quarter(32 * half), quarter(32 * half + 16));
            self.realign(loaded, 32 * half, last as u8)
        })
    }

    #[inline(always)]
    fn lookup128(self, table: &[u8; 128], vector: Pair) -> Pair {
        both!(half => self.lookup128_half(table, vector[half]))
    }

    #[inline(always)]
    fn nonzero(self, vector: Pair) -> u64 {
        !self.equal(vector, 0)
    }

    #[inline(always)]
    fn above_ascii(self, vector: Pair) -> u64 {
        self.mask(vector)
    }

    proved! {
        fn load_quarters(self, quarters: [&[u8; 16]; 4]) -> Pair {
            both!(half => _mm256_loadu2_m128i(quarters[2 * half + 1].as_ptr().cast(), quarters[2 * half].as_ptr().cast()))
        }

        fn member_bits(self, halves: [&[u8; 16]; 2], bytes: [&[u8; 16]; 2]) -> u32 {
            let bytes = _mm256_loadu2_m128i(bytes[1].as_ptr().cast(), bytes[0].as_ptr().cast());
            let found = self.members(halves, [bytes; 2])[0];
            !_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, self.splat(0))) as u32
        }

        fn slide(self, vector: Pair, count: usize) -> Pair {
            let [own, next] = [16, 0].map(|start| part(&SLIDE, start + count % 16));
            let (own, next) = (self.load_two(own, own), self.load_two(next, next));
            let later = [_mm256_permute2x128_si256::<0x21>(vector[0], vector[1]), _mm256_permute2x128_si256::<0x81>(vector[1], vector[1])];
            both!(half => _mm256_or_si256(_mm256_shuffle_epi8(vector[half], own), _mm256_shuffle_epi8(later[half], next)))
        }

        fn store(self, vector: Pair) -> [u8; 64] { transmute::<Pair, [u8; 64]>(vector) }
        fn and(self, a: Pair, b: Pair) -> Pair { both!(half => _mm256_and_si256(a[half], b[half])) }

        fn or(self, a: Pair, b: Pair) -> Pair { both!(half => _mm256_or_si256(a[half], b[half])) }

        fn equal(self, vector: Pair, byte: u8) -> u64 {
            self.mask(both!(half => _mm256_cmpeq_epi8(vector[half], self.splat(byte))))
        }

        fn at_least(self, vector: Pair, byte: u8) -> u64 {
            self.equal(both!(half => _mm256_min_epu8(vector[half], self.splat(byte))), byte)
        }

        fn select(self, key: Pair, byte: u8, then: Pair, otherwise: Pair) -> Pair {
            both!(half => {
                _mm256_blendv_epi8(otherwise[half], then[half], _mm256_cmpeq_epi8(key[half], self.splat(byte)))
            })
        }

        fn pairs(self, vector: Pair, radix: u8) -> Pair {
            both!(half => _mm256_maddubs_epi16(_mm256_set1_epi16(0x100 | i16::from(radix)), vector[half]))
        }

        fn widen(self, vector: Pair) -> [Pair; 2] {
            both!(half => {
                let high = _mm256_extracti128_si256::<1>(vector[half]);
                [_mm256_cvtepu8_epi16(_mm256_castsi256_si128(vector[half])), _mm256_cvtepu8_epi16(high)]
            })
        }

        fn scale(self, vector: Pair, factor: u16, limit: u16) -> Pair {
            both!(half => {
                let product = _mm256_mullo_epi16(vector[half], _mm256_set1_epi16(factor as i16));
                _mm256_min_epu16(product, _mm256_set1_epi16(limit as i16))
            })
        }

        fn lookup64(self, table: &[u8; 64], vector: Pair) -> Pair {
            both!(half => self.lookup64_half(table, _mm256_and_si256(vector[half], self.splat(63))))
        }

        fn lookup256(self, table: &[u8; 256], vector: Pair) -> Pair {
            // A shuffle gives zero for an index with the high bit, which picks the half.
            let low = both!(half => self.lookup128_half(part(table, 0), vector[half]));
            if self.mask(vector) == 0 {
                return low;
            }
            both!(half => {
                let flipped = _mm256_xor_si256(vector[half], self.splat(0x80));
                _mm256_or_si256(low[half], self.lookup128_half(part(table, 128), flipped))
            })
        }

        fn probe<const HIGH: bool>(self, record: &[u8; PROBE], vector: Pair) -> Pair {
            both!(half => {
                let low = self.lookup16(part(record, BY_LOW_NIBBLE), _mm256_and_si256(vector[half], self.splat(15)));
                _mm256_and_si256(low, self.lookup16(part(record, BY_HIGH_NIBBLE), self.high_nibbles(vector[half])))
            })
        }

        fn probe_nibble(self, record: &[u8; PROBE], vector: Pair) -> Pair {
            both!(half => self.lookup16(part(record, 0), _mm256_and_si256(vector[half], self.splat(15))))
        }

        fn members(self, halves: [&[u8; 16]; 2], vector: Pair) -> Pair {
            let bits = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            both!(half => {
                let low = self.lookup16(halves[0], vector[half]);
                let high = self.lookup16(halves[1], _mm256_xor_si256(vector[half], self.splat(0x80)));
                let bit = _mm256_shuffle_epi8(bits, self.high_nibbles(vector[half]));
                _mm256_and_si256(_mm256_or_si256(low, high), bit)
            })
        }

        fn listed(self, list: &[u8; 16], vector: Pair) -> Pair {
            both!(half => _mm256_cmpeq_epi8(self.lookup16(list, vector[half]), vector[half]))
        }

        fn apply<const W: usize>(self, rows: [&[u8; W]; 8], state: u8) -> u8 {
            let step = |state: u8, row: &&[u8; W]| row[usize::from(state) % W];
            match W {
                16 => apply16(rows, state),
                32 => {
                    // A look-up among 32 is slow, so plain loads take some rows meanwhile.
                    let mut function = self.load_half(part(rows[3], 0));
                    for row in &rows[4..] {
                        function = self.lookup32(part(*row, 0), function);
                    }
                    transmute::<__m256i, [u8; 32]>(function)[usize::from(rows[..3].iter().fold(state, step)) % 32]
                }
                _ => rows.iter().fold(state, step),
            }
        }
    }
}

// SAFETY: `hash` ends in that shift.
unsafe impl Quads for Avx2 {
    type Quad = __m256i;

    proved! {
        fn hash<const LONG: bool>(self, bytes: &[u8; 68], kept: u64, shift: u32) -> [u32; 16] {
            transmute::<Pair, [u32; 16]>(both!(half => {
                let [low, high] = both!(end => {
                    let bytes = self.load_half(part(bytes, 32 * half + 4 * end));
                    let bytes = _mm256_and_si256(bytes, _mm256_set1_epi32((kept >> (32 * end)) as i32));
                    _mm256_mullo_epi32(bytes, _mm256_set1_epi32(FACTORS[end] as i32))
                });
                let sum = if LONG { _mm256_add_epi32(low, high) } else { low };
                _mm256_srlv_epi32(sum, _mm256_set1_epi32(shift as i32))
            }))
        }

        fn quad(self, numbers: [&[u8; 8]; 4]) -> __m256i {
            let [a, b, c, d] = numbers.map(|number| f64::from_le_bytes(*number));
            _mm256_castpd_si256(_mm256_setr_pd(a, b, c, d))
        }

        fn or_shifted(self, sum: __m256i, more: __m256i, by: i32) -> __m256i {
            let bits = _mm_cvtsi32_si128(8 * by.abs());
            _mm256_or_si256(sum, if by < 0 { _mm256_srl_epi64(more, bits) } else { _mm256_sll_epi64(more, bits) })
        }

        fn carry(self, before: __m256i, quad: __m256i) -> __m256i {
            _mm256_permute4x64_epi64::<0b10_01_00_11>(_mm256_blend_epi32::<0b1100_0000>(quad, before))
        }
    }

    #[inline(always)]
    fn passing(self, quads: Pair) -> u64 {
        !self.equal(quads, u8::MAX)
    }
}
