//! Whole inputs of under 64 bytes, with as few branches on their length as can be.

use core::hint::select_unpredictable;

use automata_tables::classes::Narrowing;
use automata_tables::whole::{Rows, SHORT, Template};

use super::narrow::codes_after;
use super::simd::{Picked, Simd, WideSimd, dispatch, first_bits, first_bytes, part};

/// The tables for short inputs.
#[derive(Clone, Copy)]
pub(crate) struct Short<'a> {
    pub(crate) template: Option<Template<'a>>,
    /// Rows for pairs of bytes, and the number of the start state.
    pub(crate) pairs: Option<(Rows<'a>, u8)>,
    /// Bytes above ASCII are parts of characters, and the tables know them only once narrowed.
    pub(crate) decodes: bool,
    /// Otherwise: all bytes above ASCII are alike.
    pub(crate) is_ascii: bool,
    pub(crate) narrowing: Option<Narrowing<'a>>,
}

/// Gives the tables. When this is a recognizer's own type, its kernel has their constants folded in.
pub(crate) trait Source<'a>: Copy {
    fn tables(&self) -> Short<'a>;
}

impl<'a> Source<'a> for Short<'a> {
    fn tables(&self) -> Self {
        *self
    }
}

/// The verdict on `text`, if it is short and the tables can give one.
#[inline(always)]
pub(crate) fn accepts<'a>(source: impl Source<'a>, text: &[u8]) -> Option<bool> {
    if text.len() >= SHORT || source.tables().template.is_none() && source.tables().pairs.is_none()
    {
        return None;
    }
    dispatch! {
        wide simd => source.tables().vector_accepts(simd, text),
        _ => if source.tables().decodes && text.first() >= Some(&0x80) { source.tables().scalar_accepts(text) } else { dispatch! {
            [avx2::Avx2] [] simd => source.tables().ascii_accepts(simd, text),
            _ => source.tables().scalar_accepts(text),
        } },
    }
}

/// A verdict is 0 to reject, 1 to accept, or 2 for the last state if it stands for those without rows.
#[inline(always)]
fn verdict(verdicts: &[u8], state: u8) -> Option<bool> {
    let verdict = verdicts[usize::from(state).min(verdicts.len() - 1)];
    (verdicts[verdicts.len() - 1] < 2 || verdict < 2).then_some(verdict == 1)
}

impl Short<'_> {
    #[inline(always)]
    fn scalar_accepts(&self, text: &[u8]) -> Option<bool> {
        // The first byte mostly tells, and saves a loop whose end is hard to predict.
        if self.decodes && !(text.first().is_none_or(u8::is_ascii) && text.is_ascii()) {
            return self.scalar_narrowed_accepts(text);
        }
        if let Some(Template { sets, accepts_empty, .. }) = self.template {
            let Some(&last) = text.last() else { return Some(accepts_empty) };
            let may_end = sets[usize::from(last)] & sets[255 + SHORT + text.len()] != 0;
            let lacks =
                |missing, (&byte, set): (&u8, &u8)| missing | set & !sets[usize::from(byte)];
            return Some(may_end && text.iter().zip(&sets[256..]).fold(0, lacks) == 0);
        }
        let (Rows { groups, radix, width, cells, verdicts, .. }, start) = self.pairs?;
        let step = |state: u8, pair: usize| cells[pair * width + usize::from(state)];
        let group = |byte: u8| usize::from(groups[usize::from(byte)]);
        let (pairs, last) = text.as_chunks();
        let pair = |&[first, second]: &[u8; 2]| usize::from(radix) * group(first) + group(second);
        let state = pairs.iter().map(pair).fold(start, step);
        // Group 0 changes no state, and saves a branch on whether a byte is left.
        let last = text.last().map_or(0, |&byte| group(byte)) * last.len();
        verdict(verdicts, step(state, last))
    }

    /// For a text that has characters of two bytes, and no longer ones.
    #[inline(always)]
    fn scalar_narrowed_accepts(&self, mut text: &[u8]) -> Option<bool> {
        let (Rows { groups, width, cells, verdicts, .. }, mut state) = self.pairs?;
        let two_bytes = self.narrowing?.two_bytes.codes;
        loop {
            let symbol;
            (symbol, text) = match *text {
                [lead @ 0xC2..0xE0, last @ 0x80..0xC0, ref rest @ ..] => {
                    (two_bytes[usize::from(lead & 31) << 6 | usize::from(last & 63)], rest)
                }
                [] => return verdict(verdicts, state),
                [byte @ ..0x80, ref rest @ ..] => (byte, rest),
                _ => return None,
            };
            state = cells[usize::from(groups[usize::from(symbol)]) * width + usize::from(state)];
        }
    }

    /// For vectors without masks, which leave all but ASCII to the scalar loops.
    #[inline(always)]
    fn ascii_accepts<S: Simd>(&self, simd: S, text: &[u8]) -> Option<bool> {
        let (bytes, length) = (simd.load_partial(text), text.len() % SHORT);
        if simd.above_ascii(bytes) != 0 {
            return self.scalar_accepts(text);
        }
        if let Some(template) = self.template {
            return Some(fits(
                simd,
                &template,
                simd.lookup128(part(template.sets, 0), bytes),
                length,
            ));
        }
        let (Rows { groups, radix, width, cells, verdicts, .. }, state) = self.pairs?;
        if length > 32 || width > 64 {
            return self.scalar_accepts(text);
        }
        let pairs = simd.pairs(
            simd.and(simd.lookup128(part(groups, 0), bytes), simd.load(first_bytes(length))),
            radix,
        );
        verdict(
            verdicts,
            match width {
                16 => apply_half::<S, 16>(simd, cells, pairs, state, length),
                32 => apply_half::<S, 32>(simd, cells, pairs, state, length),
                _ => apply_half::<S, 64>(simd, cells, pairs, state, length),
            },
        )
    }

    #[inline(always)]
    fn vector_accepts<S: WideSimd>(&self, simd: S, text: &[u8]) -> Option<bool> {
        // An empty slice may point nowhere, and a masked load from there takes a hundred times as long.
        let length = text.len() % SHORT;
        let bytes =
            simd.load_partial(select_unpredictable(length == 0, &[0][..0], &text[..length]));
        let high = simd.above_ascii(bytes);
        if self.decodes && high != 0 {
            return self.narrowed_accepts(simd, text, bytes);
        }
        let (template, table) = self.table(false)?;
        let found = if self.decodes {
            simd.lookup128(part(table, 0), bytes)
        } else if self.is_ascii {
            simd.blend(high, simd.load(&[table[0x80]; 64]), simd.lookup128(part(table, 0), bytes))
        } else {
            simd.lookup256(table, bytes)
        };
        self.decide(simd, template, found, length)
    }

    /// For a text that has characters of two bytes, and no longer ones.
    #[inline(always)]
    fn narrowed_accepts<S: WideSimd>(
        &self,
        simd: S,
        text: &[u8],
        bytes: S::Vector,
    ) -> Option<bool> {
        let (narrowing, (template, table)) = (self.narrowing?, self.table(true)?);
        let (high, leads) = (simd.above_ascii(bytes), simd.at_least(bytes, 0xC0));
        if high ^ leads != leads << 1 {
            return None;
        }
        let codes = codes_after(&narrowing, simd, text, bytes, leads)?;
        let ascii = simd.lookup128(part(table, 0), bytes);
        let found = simd.blend(high, simd.lookup64(part(table, 0xC0), codes), ascii);
        let length = text.len() - leads.count_ones() as usize;
        self.decide(simd, template, simd.compress(found, !leads), length % SHORT)
    }

    /// The template if it serves, and what each byte has to be looked up in.
    #[inline(always)]
    fn table(&self, is_narrowed: bool) -> Option<(Option<Template<'_>>, &[u8; 256])> {
        match self.template.filter(|template| template.has_chars || !is_narrowed) {
            Some(template) => Some((Some(template), part(template.sets, 0))),
            None => Some((None, self.pairs?.0.groups)),
        }
    }

    /// The verdict on `length` symbols, from their entries in the [`table`](Self::table).
    #[inline(always)]
    fn decide<S: WideSimd>(
        &self,
        simd: S,
        template: Option<Template<'_>>,
        found: S::Vector,
        mut length: usize,
    ) -> Option<bool> {
        if let Some(template) = template {
            return Some(fits(simd, &template, found, length));
        }
        let (Rows { radix, width, cells, verdicts, .. }, mut state) = self.pairs?;
        let mut pairs = simd.pairs(simd.keep(found, first_bits(length)), radix);
        // Sixteen bytes are read at a time, whatever the length, as a branch on it is hard to predict.
        loop {
            state = match width {
                16 => apply_first::<S, 16>(simd, cells, pairs, state),
                32 => apply_first::<S, 32>(simd, cells, pairs, state),
                64 => apply_first::<S, 64>(simd, cells, pairs, state),
                _ => simd.store(pairs).as_chunks().0[..8].iter().fold(state, |state, &pair| {
                    cells[usize::from(u16::from_le_bytes(pair)) * width + usize::from(state)]
                }),
            };
            if length <= 16 {
                return verdict(verdicts, state);
            }
            (pairs, length) = (simd.advance(pairs), length - 16);
        }
    }
}

/// The state that the rows of the first eight `pairs` lead to.
#[inline(always)]
fn apply_first<S: WideSimd, const W: usize>(
    simd: S,
    cells: &[u8],
    pairs: S::Vector,
    state: u8,
) -> u8 {
    let mut picked = Picked::<W, 1>::new(cells);
    picked.pick(simd, 0, pairs);
    simd.apply(picked.eight::<false>(0, 0), state)
}

/// The state that the rows of the first 16 `pairs` lead to, of which only those of `length` bytes change it.
#[inline(always)]
fn apply_half<S: Simd, const W: usize>(
    simd: S,
    cells: &[u8],
    pairs: S::Vector,
    state: u8,
    length: usize,
) -> u8 {
    let mut picked = Picked::<W, 1>::new(cells);
    picked.pick(simd, 0, pairs);
    let state = simd.apply(picked.eight::<false>(0, 0), state);
    // Among 16 states, eight more rows cost less than a branch.
    if W == 16 || length > 16 { simd.apply(picked.eight::<false>(0, 1), state) } else { state }
}

/// Whether `length` symbols fit `template`, given the sets that hold each.
#[inline(always)]
fn fits<S: Simd>(simd: S, template: &Template<'_>, found: S::Vector, length: usize) -> bool {
    let fits = simd.nonzero(simd.and(found, simd.load(part(template.sets, 256))));
    let ends = simd.nonzero(simd.and(found, simd.load(part(template.sets, 256 + SHORT)))) << 1
        | u64::from(template.accepts_empty);
    !fits & first_bits(length) | !ends >> length & 1 == 0
}
