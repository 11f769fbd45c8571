//! Where characters begin and end in bytes that may not be UTF-8.

/// A text to search or check.
#[derive(Clone, Copy)]
pub struct Haystack<'h> {
    pub bytes: &'h [u8],
    /// It came from a `str`, so it is valid UTF-8 and no reported offset may split a character.
    pub is_utf8: bool,
}

impl<'h> Haystack<'h> {
    /// Bytes that may not be UTF-8.
    #[inline(always)]
    pub fn bytes(bytes: &'h [u8]) -> Self {
        Self { bytes, is_utf8: false }
    }

    /// `offset`, or in a `str` the start of the character that it lies inside.
    pub fn round_down(self, offset: usize) -> usize {
        if self.is_utf8 && !is_boundary(self.bytes, offset) {
            lead_of(self.bytes, offset)
        } else {
            offset
        }
    }
}

#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}

/// The valid character that `bytes` starts with.
pub fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Where a character that holds the byte at `at` would start: at most three bytes back.
#[inline]
pub fn lead_of(text: &[u8], at: usize) -> usize {
    let mut start = at;
    while start > 0 && at - start < 3 && is_continuation(text[start]) {
        start -= 1;
    }
    start
}

/// Whether `at` is not directly before a continuation byte.
#[inline(always)]
pub fn is_boundary(text: &[u8], at: usize) -> bool {
    text.get(at).is_none_or(|&byte| !is_continuation(byte))
}

/// `at`, or the end of the valid character that it lies inside.
#[inline]
pub fn round_up(text: &[u8], at: usize) -> usize {
    if is_boundary(text, at) {
        return at;
    }
    let start = lead_of(text, at);
    first_char(&text[start..]).map_or(at, |found| at.max(start + found.len_utf8()))
}

/// `text` without a last character that is only begun.
pub fn complete_prefix(text: &[u8]) -> &[u8] {
    if text.last().is_none_or(u8::is_ascii) {
        return text;
    }
    let start = lead_of(text, text.len() - 1);
    match str::from_utf8(&text[start..]) {
        Err(error) if error.error_len().is_none() => &text[..start],
        _ => text,
    }
}

/// The least and greatest code points whose encodings start with the incomplete `prefix`.
pub fn completions(prefix: &[u8]) -> (u32, u32) {
    let length = prefix[0].leading_ones();
    let lead = u32::from(prefix[0] & (0x7F >> length));
    let known = prefix[1..].iter().fold(lead, |bits, byte| bits << 6 | u32::from(byte & 0x3F));
    let missing = 6 * (length - prefix.len() as u32);
    let least = [0x80, 0x800, 0x1_0000][length as usize - 2];
    ((known << missing).max(least), ((known + 1) << missing) - 1)
}
