//! Assertions about the symbols on the two sides of a position.

pub(crate) use automata_tables::program::Side;
use regex_syntax::hir;

/// An assertion that reads nothing, such as `^` or `\b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    /// Bit `8 * before + after` says whether it holds between those two sides. With [`TAG`] set, the
    /// low bits number a tag instead.
    truth: u64,
}

const TAG: u64 = 1 << 63;

impl Look {
    /// A tag, which always holds and marks one end of a capture group.
    pub(crate) fn tagged(tag: u32) -> Self {
        Self { truth: TAG | u64::from(tag) }
    }

    pub(crate) fn tag(self) -> Option<u32> {
        (self.truth & TAG != 0).then_some(self.truth as u32)
    }

    /// Bit `8 * before + after` says whether it holds between those two sides.
    pub(crate) fn truth(self) -> u64 {
        self.truth
    }

    fn when(holds: impl Fn(Side, Side) -> bool) -> Self {
        let mut truth = 0;
        for before in Side::ALL {
            for after in Side::ALL {
                truth |= u64::from(holds(before, after)) << (8 * before as u32 + after as u32);
            }
        }
        Self { truth }
    }

    pub(crate) fn holds(self, before: Side, after: Side) -> bool {
        self.truth & TAG != 0 || self.truth >> (8 * before as u32 + after as u32) & 1 == 1
    }

    /// The assertion for the mirrored text.
    pub(crate) fn reversed(self) -> Self {
        Self::when(|before, after| self.holds(after, before))
    }

    /// The assertion for which each line is a text of its own.
    #[cfg(feature = "source")]
    pub(crate) fn within_lines(self) -> Self {
        let cut = |side| if side == Side::LineFeed { Side::Edge } else { side };
        if self.tag().is_some() {
            return self;
        }
        Self::when(|before, after| self.holds(cut(before), cut(after)))
    }

    pub(crate) fn no_word_before() -> Self {
        Self::when(|before, _| !before.is_word())
    }

    pub(crate) fn no_word_after() -> Self {
        Self::no_word_before().reversed()
    }

    /// As in the regex crate, the Unicode forms that could hold inside a character need valid sides.
    pub(crate) fn from_regex(look: hir::Look) -> Self {
        use Side::*;
        use hir::Look::*;
        Self::when(|before, after| match look {
            Start => before == Edge,
            End => after == Edge,
            StartLF => matches!(before, Edge | LineFeed),
            EndLF => matches!(after, Edge | LineFeed),
            StartCRLF | EndCRLF if (before, after) == (CarriageReturn, LineFeed) => false,
            StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn),
            EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn),
            WordAscii => (before == AsciiWord) != (after == AsciiWord),
            WordAsciiNegate => (before == AsciiWord) == (after == AsciiWord),
            WordStartAscii => before != AsciiWord && after == AsciiWord,
            WordEndAscii => before == AsciiWord && after != AsciiWord,
            WordStartHalfAscii => before != AsciiWord,
            WordEndHalfAscii => after != AsciiWord,
            WordUnicode => before.is_word() != after.is_word(),
            WordUnicodeNegate => {
                before != Invalid && after != Invalid && before.is_word() == after.is_word()
            }
            WordStartUnicode => !before.is_word() && after.is_word(),
            WordEndUnicode => before.is_word() && !after.is_word(),
            WordStartHalfUnicode => before != Invalid && !before.is_word(),
            WordEndHalfUnicode => after != Invalid && !after.is_word(),
        })
    }
}
