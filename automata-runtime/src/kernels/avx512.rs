//! [`Simd`] on AVX-512 with VBMI.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::cpu::{Cpu, Level};
use super::simd::{INDICES, PROBE, Simd, WideSimd, first_bits, part, proved};

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    #[inline(always)]
    pub(crate) fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() == Level::Avx512).then_some(Self(()))
    }

    /// Calls `kernel` where the compiler may use these instructions.
    #[inline(always)]
    pub(crate) fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(
            enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt"
        )]
        fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` exists only if the processor has these features.
        unsafe { enabled(kernel) }
    }

    proved! {
        fn splat(self, byte: u8) -> __m512i { _mm512_set1_epi8(byte as i8) }

        fn repeat(self, bytes: &[u8; 16]) -> __m512i {
            _mm512_broadcast_i32x4(_mm_loadu_si128(bytes.as_ptr().cast()))
        }
    }
}

// SAFETY: `scale` ends in an unsigned minimum, and `store` is a transmutation.
unsafe impl Simd for Avx512 {
    type Vector = __m512i;
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512BW. The mask covers at most the bytes of the slice, and a
        // masked load neither reads nor faults on the others.
        unsafe { _mm512_maskz_loadu_epi8(first_bits(bytes.len()), bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn probe<const HIGH: bool>(self, record: &[u8; PROBE], vector: __m512i) -> __m512i {
        if HIGH {
            return self.lookup256(part(record, 0), vector);
        }
        // SAFETY: `self` proves AVX-512BW.
        self.lookup128(part(record, 0), unsafe { _mm512_min_epu8(vector, self.splat(127)) })
    }

    proved! {
        fn load(self, bytes: &[u8; 64]) -> __m512i { _mm512_loadu_si512(bytes.as_ptr().cast()) }
        fn store(self, vector: __m512i) -> [u8; 64] { transmute::<__m512i, [u8; 64]>(vector) }
        fn slide(self, vector: __m512i, count: usize) -> __m512i {
            _mm512_permutex2var_epi8(vector, self.load(part(&INDICES, count % 16)), _mm512_setzero_si512())
        }

        fn and(self, a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }

        fn or(self, a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }

        fn nonzero(self, vector: __m512i) -> u64 { _mm512_test_epi8_mask(vector, vector) }
        fn above_ascii(self, vector: __m512i) -> u64 { _mm512_movepi8_mask(vector) }
        fn equal(self, vector: __m512i, byte: u8) -> u64 { _mm512_cmpeq_epi8_mask(vector, self.splat(byte)) }
        fn at_least(self, vector: __m512i, byte: u8) -> u64 { _mm512_cmpge_epu8_mask(vector, self.splat(byte)) }

        fn select(self, key: __m512i, byte: u8, then: __m512i, otherwise: __m512i) -> __m512i {
            _mm512_mask_blend_epi8(self.equal(key, byte), otherwise, then)
        }

        fn pairs(self, vector: __m512i, radix: u8) -> __m512i {
            _mm512_maddubs_epi16(_mm512_set1_epi16(0x100 | i16::from(radix)), vector)
        }

        fn widen(self, vector: __m512i) -> [__m512i; 2] {
            let high = _mm512_extracti64x4_epi64::<1>(vector);
            [_mm512_cvtepu8_epi16(_mm512_castsi512_si256(vector)), _mm512_cvtepu8_epi16(high)]
        }

        fn scale(self, vector: __m512i, factor: u16, limit: u16) -> __m512i {
            let product = _mm512_mullo_epi16(vector, _mm512_set1_epi16(factor as i16));
            _mm512_min_epu16(product, _mm512_set1_epi16(limit as i16))
        }

        fn lookup64(self, table: &[u8; 64], vector: __m512i) -> __m512i {
            _mm512_permutexvar_epi8(vector, self.load(table))
        }

        fn lookup128(self, table: &[u8; 128], vector: __m512i) -> __m512i {
            _mm512_permutex2var_epi8(self.load(part(table, 0)), vector, self.load(part(table, 64)))
        }

        fn lookup256(self, table: &[u8; 256], vector: __m512i) -> __m512i {
            let (low, high) = (self.lookup128(part(table, 0), vector), self.lookup128(part(table, 128), vector));
            _mm512_mask_blend_epi8(self.above_ascii(vector), low, high)
        }

        fn members(self, halves: [&[u8; 16]; 2], vector: __m512i) -> __m512i {
            // A shuffle gives zero for an index with the high bit, which picks the half.
            let low = _mm512_shuffle_epi8(self.repeat(halves[0]), vector);
            let high = _mm512_shuffle_epi8(self.repeat(halves[1]), _mm512_xor_si512(vector, self.splat(0x80)));
            let bits = _mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64);
            let bit = _mm512_permutexvar_epi8(_mm512_srli_epi16::<4>(vector), bits);
            self.and(self.or(low, high), bit)
        }

        fn listed(self, list: &[u8; 16], vector: __m512i) -> __m512i {
            _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(_mm512_shuffle_epi8(self.repeat(list), vector), vector))
        }

        fn apply<const W: usize>(self, rows: [&[u8; W]; 8], state: u8) -> u8 {
            let start = _mm_cvtsi32_si128(state.into());
            let end = match W {
                16 => return super::avx2::apply16(rows, state),
                32 => {
                    let mut function = _mm256_loadu_si256(part::<32>(rows[0], 0).as_ptr().cast());
                    for row in &rows[1..] {
                        let row = _mm256_loadu_si256(part::<32>(*row, 0).as_ptr().cast());
                        function = _mm256_permutexvar_epi8(function, row);
                    }
                    _mm256_castsi256_si128(_mm256_permutexvar_epi8(_mm256_zextsi128_si256(start), function))
                }
                _ => {
                    let mut function = self.load(part(rows[0], 0));
                    for row in &rows[1..] {
                        function = self.lookup64(part(*row, 0), function);
                    }
                    _mm512_castsi512_si128(_mm512_permutexvar_epi8(_mm512_zextsi128_si512(start), function))
                }
            };
            _mm_cvtsi128_si32(end) as u8
        }
    }
}

impl WideSimd for Avx512 {
    proved! {
        fn blend(self, mask: u64, then: __m512i, otherwise: __m512i) -> __m512i { _mm512_mask_blend_epi8(mask, otherwise, then) }
        fn advance(self, vector: __m512i) -> __m512i { _mm512_alignr_epi64::<2>(vector, vector) }
        fn compress(self, vector: __m512i, mask: u64) -> __m512i { _mm512_maskz_compress_epi8(mask, vector) }
        fn keep(self, vector: __m512i, mask: u64) -> __m512i { _mm512_maskz_mov_epi8(mask, vector) }
    }
}
