//! [`Simd`] on NEON, with four registers to a vector.

use core::arch::aarch64::*;
use core::array::from_fn;
use core::mem::transmute;

use automata_tables::words::shift_or::FACTORS;

use super::cpu::{Cpu, Level};
use super::shift_or::Quads;
use super::simd::{INDICES, PROBE, Simd, part, proved};

#[derive(Clone, Copy)]
pub(crate) struct Neon(());

type Quad = [uint8x16_t; 4];

/// The bit of each byte in a mask, eight bytes at a time.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

impl Neon {
    #[inline(always)]
    pub(crate) fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() == Level::Neon).then_some(Self(()))
    }

    /// Calls `kernel`. The target has these instructions everywhere.
    #[inline(always)]
    pub(crate) fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    proved! {
        fn load16(self, bytes: &[u8; 16]) -> uint8x16_t { vld1q_u8(bytes.as_ptr()) }
        fn table(self, bytes: &[u8; 64]) -> uint8x16x4_t { vld1q_u8_x4(bytes.as_ptr()) }

        fn mask(self, flags: Quad) -> u64 {
            let [a, b, c, d] = from_fn(|quarter| vandq_u8(flags[quarter], self.load16(&BITS)));
            let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)))
        }

        fn lookup<const N: usize>(self, table: &[u8; N], vector: Quad) -> Quad {
            // An index past a table of 64 leaves the result as it is.
            let mut found = [vdupq_n_u8(0); 4];
            for (index, table) in table.as_chunks().0.iter().enumerate() {
                let (table, first) = (self.table(table), vdupq_n_u8(64 * index as u8));
                found = from_fn(|quarter| vqtbx4q_u8(found[quarter], table, vsubq_u8(vector[quarter], first)));
            }
            found
        }
    }
}

// SAFETY: `scale` ends in an unsigned minimum, and `store` is a transmutation.
unsafe impl Simd for Neon {
    type Vector = Quad;
    const IS_WIDE: bool = false;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64]) -> Quad {
        from_fn(|quarter| self.load16(part(bytes, 16 * quarter)))
    }

    #[inline(always)]
    fn above_ascii(self, vector: Quad) -> u64 {
        self.at_least(vector, 0x80)
    }

    #[inline(always)]
    fn lookup64(self, table: &[u8; 64], vector: Quad) -> Quad {
        self.lookup(table, self.and(vector, self.load(&[63; 64])))
    }

    #[inline(always)]
    fn lookup128(self, table: &[u8; 128], vector: Quad) -> Quad {
        self.lookup(table, vector)
    }

    #[inline(always)]
    fn lookup256(self, table: &[u8; 256], vector: Quad) -> Quad {
        match self.above_ascii(vector) {
            0 => self.lookup128(part(table, 0), vector),
            _ => self.lookup(table, vector),
        }
    }

    proved! {
        fn store(self, vector: Quad) -> [u8; 64] { transmute::<Quad, [u8; 64]>(vector) }
        fn slide(self, vector: Quad, count: usize) -> Quad {
            let table = transmute::<Quad, uint8x16x4_t>(vector);
            self.load(part(&INDICES, count % 16)).map(|indices| vqtbl4q_u8(table, indices))
        }

        fn and(self, a: Quad, b: Quad) -> Quad { from_fn(|quarter| vandq_u8(a[quarter], b[quarter])) }
        fn or(self, a: Quad, b: Quad) -> Quad { from_fn(|quarter| vorrq_u8(a[quarter], b[quarter])) }

        fn nonzero(self, vector: Quad) -> u64 { self.mask(vector.map(|bytes| vtstq_u8(bytes, bytes))) }
        fn equal(self, vector: Quad, byte: u8) -> u64 { self.mask(vector.map(|bytes| vceqq_u8(bytes, vdupq_n_u8(byte)))) }
        fn at_least(self, vector: Quad, byte: u8) -> u64 { self.mask(vector.map(|bytes| vcgeq_u8(bytes, vdupq_n_u8(byte)))) }

        fn select(self, key: Quad, byte: u8, then: Quad, otherwise: Quad) -> Quad {
            from_fn(|quarter| vbslq_u8(vceqq_u8(key[quarter], vdupq_n_u8(byte)), then[quarter], otherwise[quarter]))
        }

        fn pairs(self, vector: Quad, radix: u8) -> Quad {
            vector.map(|bytes| {
                let pairs = vreinterpretq_u16_u8(bytes);
                vreinterpretq_u8_u16(vmlal_u8(vshrq_n_u16::<8>(pairs), vmovn_u16(pairs), vdup_n_u8(radix)))
            })
        }

        fn widen(self, vector: Quad) -> [Quad; 2] {
            let [a, b, c, d] = vector.map(|bytes| [vzip1q_u8(bytes, vdupq_n_u8(0)), vzip2q_u8(bytes, vdupq_n_u8(0))]);
            [[a[0], a[1], b[0], b[1]], [c[0], c[1], d[0], d[1]]]
        }

        fn scale(self, vector: Quad, factor: u16, limit: u16) -> Quad {
            vector.map(|bytes| {
                let product = vmulq_n_u16(vreinterpretq_u16_u8(bytes), factor);
                vreinterpretq_u8_u16(vminq_u16(product, vdupq_n_u16(limit)))
            })
        }

        fn probe<const HIGH: bool>(self, record: &[u8; PROBE], vector: Quad) -> Quad {
            let (low, high) = (self.load16(part(record, 256)), self.load16(part(record, 272)));
            vector.map(|bytes| {
                vandq_u8(vqtbl1q_u8(low, vandq_u8(bytes, vdupq_n_u8(15))), vqtbl1q_u8(high, vshrq_n_u8::<4>(bytes)))
            })
        }

        fn members(self, halves: [&[u8; 16]; 2], vector: Quad) -> Quad {
            let table = uint8x16x2_t(self.load16(halves[0]), self.load16(halves[1]));
            vector.map(|bytes| {
                let index = vsliq_n_u8::<4>(bytes, vshrq_n_u8::<7>(bytes));
                vandq_u8(vqtbl2q_u8(table, index), vqtbl1q_u8(self.load16(&BITS), vshrq_n_u8::<4>(bytes)))
            })
        }

        fn listed(self, list: &[u8; 16], vector: Quad) -> Quad {
            // The high bit stays in the index, which then gives zero.
            vector.map(|bytes| vceqq_u8(vqtbl1q_u8(self.load16(list), vandq_u8(bytes, vdupq_n_u8(0x8F))), bytes))
        }

        fn apply<const W: usize>(self, rows: [&[u8; W]; 8], state: u8) -> u8 {
            // Wider rows take several look-ups to compose, and only one to apply.
            let mut function = if W == 16 { self.load16(part(rows[0], 0)) } else { vdupq_n_u8(state) };
            for row in &rows[usize::from(W == 16)..] {
                function = match W {
                    16 => vqtbl1q_u8(self.load16(part(*row, 0)), function),
                    32 => vqtbl2q_u8(vld1q_u8_x2(part::<32>(*row, 0).as_ptr()), function),
                    _ => vqtbl4q_u8(self.table(part(*row, 0)), function),
                };
            }
            vgetq_lane_u8::<0>(if W == 16 { vqtbl1q_u8(function, vdupq_n_u8(state)) } else { function })
        }
    }
}

// SAFETY: `hash` ends in that shift.
unsafe impl Quads for Neon {
    type Quad = [uint64x2_t; 2];

    proved! {
        fn hash<const LONG: bool>(self, bytes: &[u8; 68], kept: u64, shift: u32) -> [u32; 16] {
            transmute::<[uint32x4_t; 4], [u32; 16]>(from_fn(|quarter| {
                let [low, high] = from_fn(|end| {
                    let bytes = vreinterpretq_u32_u8(self.load16(part(bytes, 16 * quarter + 4 * end)));
                    vmulq_n_u32(vandq_u32(bytes, vdupq_n_u32((kept >> (32 * end)) as u32)), FACTORS[end])
                });
                vshlq_u32(if LONG { vaddq_u32(low, high) } else { low }, vdupq_n_s32(-(shift as i32)))
            }))
        }

        fn quad(self, numbers: [&[u8; 8]; 4]) -> Self::Quad {
            let [a, b, c, d] = numbers.map(|number| vld1_u8(number.as_ptr()));
            [vcombine_u8(a, b), vcombine_u8(c, d)].map(|pair| vreinterpretq_u64_u8(pair))
        }

        fn or_shifted(self, sum: Self::Quad, more: Self::Quad, by: i32) -> Self::Quad {
            from_fn(|half| vorrq_u64(sum[half], vshlq_u64(more[half], vdupq_n_s64(8 * i64::from(by)))))
        }

        fn carry(self, before: Self::Quad, quad: Self::Quad) -> Self::Quad {
            [vextq_u64::<1>(before[1], quad[0]), vextq_u64::<1>(quad[0], quad[1])]
        }

        fn passing(self, quads: [Self::Quad; 2]) -> u64 {
            !self.equal(transmute::<[Self::Quad; 2], Quad>(quads), u8::MAX)
        }
    }
}
