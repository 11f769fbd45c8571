//! Reading text files as people save them.
//!
//! A file is UTF-8, unless a byte-order mark or its user says otherwise. Nothing is guessed: where
//! the bytes speak against the encoding, that is an error.

mod code_pages;
mod encoding;
mod error;
mod list_shape;
#[cfg(test)]
mod tests;

use std::io::{ErrorKind, Read};
use std::path::Path;

pub use self::encoding::Encoding;
use self::encoding::{ByteOrder, Legacy, Scheme};
pub use self::error::FileError;
use self::error::{fail, undeclared};
pub use self::list_shape::misshapen_list;

const MAX_BYTES: u64 = 32 << 20;
const MARK: &[u8] = "\u{FEFF}".as_bytes();
const SAVE: &str = "save it as UTF-8";
const LEAVE_OUT: &str = "leave the encoding out";

/// The text of a file, as [`decode`] gives it.
pub fn read(path: &Path, encoding: Option<Encoding>) -> Result<String, FileError> {
    decode(&load(path, "check the path")?, encoding)
}

/// The bytes of a regular file. `help` is the way out if it cannot be opened.
pub(super) fn load(path: &Path, help: &str) -> Result<Vec<u8>, FileError> {
    let open = || match path.metadata()?.is_file() {
        true => std::fs::File::open(path),
        // Opening a pipe or a device could wait for ever.
        false => Err(std::io::Error::other("it is not a regular file")),
    };
    match open() {
        Ok(file) => load_from(file),
        Err(error) if error.kind() == ErrorKind::NotFound => fail("there is no such file", help),
        Err(error) => fail(error.to_string(), help),
    }
}

/// All the bytes of `source`, within the limit on the size of a file.
pub fn load_from(source: impl Read) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    match source.take(MAX_BYTES + 1).read_to_end(&mut bytes) {
        Ok(length) if length as u64 > MAX_BYTES => fail("it is larger than 32 MB", "split it"),
        Ok(_) => Ok(bytes),
        Err(error) => fail(error.to_string(), "check that the file can be read"),
    }
}

/// The text in `bytes`, with no byte-order marks and with `\n` for every line end.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<String, FileError> {
    let text = tidy(&to_utf8(bytes, encoding)?);
    check_controls(&text, encoding)?;
    String::from_utf8(text).or_else(|error| {
        let (text, at) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let problem =
            format!("line {} is not UTF-8 at the byte {:#04X}", line_at(text, at), text[at]);
        if bytes.starts_with(MARK) {
            return fail(problem, "the file starts as UTF-8, so mend that line");
        }
        undeclared(problem, "windows-1252")
    })
}

/// Like [`decode`], but what is not in another encoding may be any bytes.
pub(super) fn decode_bytes(bytes: &[u8], encoding: Option<Encoding>) -> Result<Vec<u8>, FileError> {
    Ok(tidy(&to_utf8(bytes, encoding)?))
}

/// Bytes that are meant to be UTF-8 already are passed on unchecked.
fn to_utf8(bytes: &[u8], encoding: Option<Encoding>) -> Result<Vec<u8>, FileError> {
    let marked = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return fail("it is UTF-32", SAVE),
        [0xFF, 0xFE, ..] => Some(Scheme::Utf16(Some(ByteOrder::Little))),
        [0xFE, 0xFF, ..] => Some(Scheme::Utf16(Some(ByteOrder::Big))),
        _ => bytes.starts_with(MARK).then_some(Scheme::Utf8),
    };
    let scheme = match (marked, encoding.map(|encoding| encoding.0)) {
        (Some(marked @ Scheme::Utf16(_)), Some(Scheme::Utf16(None))) => marked,
        (Some(marked), Some(declared)) if marked != declared => {
            let (marked, declared) = (Encoding(marked), Encoding(declared));
            let problem =
                format!("it starts with the byte-order mark of {marked}, so it is not {declared}");
            return fail(problem, LEAVE_OUT);
        }
        (Some(marked), _) => marked,
        (None, declared) => {
            let scheme = declared.unwrap_or(Scheme::Utf8);
            check_unmarked(bytes, scheme)?;
            scheme
        }
    };
    match scheme {
        Scheme::Utf8 => Ok(bytes.to_vec()),
        Scheme::Utf16(None) => undeclared("it has no byte-order mark".into(), "utf-16le"),
        Scheme::Utf16(Some(order)) => from_utf16(bytes, order),
        Scheme::Legacy(legacy) => from_legacy(bytes, legacy),
    }
}

/// Refuses a file without a mark whose bytes show that it is not in `scheme`.
fn check_unmarked(bytes: &[u8], scheme: Scheme) -> Result<(), FileError> {
    let shows = |order| looks_like_utf16(bytes, order);
    if matches!(scheme, Scheme::Utf16(Some(order)) if shows(order)) {
        return Ok(());
    }
    for (order, name) in [(ByteOrder::Little, "utf-16le"), (ByteOrder::Big, "utf-16be")] {
        if shows(order) {
            return undeclared(format!("it looks like {name} without a byte-order mark"), name);
        }
    }
    let is_utf8 = || str::from_utf8(bytes).is_ok() && first_control(bytes).is_none();
    let is_misnamed = match scheme {
        Scheme::Utf8 => false,
        Scheme::Utf16(_) => !bytes.is_empty() && is_utf8(),
        Scheme::Legacy(_) => !bytes.is_ascii() && is_utf8(),
    };
    if is_misnamed {
        let problem = format!("it is valid UTF-8, which {} would garble", Encoding(scheme));
        return fail(problem, LEAVE_OUT);
    }
    Ok(())
}

/// Whether most line ends are whole units of UTF-16, or all units are Latin-1.
fn looks_like_utf16(bytes: &[u8], order: ByteOrder) -> bool {
    if !bytes.len().is_multiple_of(2) || !bytes.contains(&0) {
        return false;
    }
    let is_end = |unit: &u16| matches!(unit, 0x0A | 0x0D);
    let ends = bytes.iter().map(|&byte| u16::from(byte)).filter(is_end).count();
    2 * units(bytes, order).filter(is_end).count() > ends
        || units(bytes, order).all(|unit| matches!(unit, 1..=0xFF))
}

fn units(bytes: &[u8], order: ByteOrder) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(move |&pair| match order {
        ByteOrder::Little => u16::from_le_bytes(pair),
        ByteOrder::Big => u16::from_be_bytes(pair),
    })
}

fn from_utf16(bytes: &[u8], order: ByteOrder) -> Result<Vec<u8>, FileError> {
    let mut text = String::with_capacity(bytes.len());
    let is_whole = char::decode_utf16(units(bytes, order))
        .try_for_each(|character| character.map(|character| text.push(character)))
        .is_ok();
    if !is_whole || !bytes.len().is_multiple_of(2) {
        let line = line_at(text.as_bytes(), text.len());
        return fail(format!("line {line} is not valid UTF-16"), SAVE);
    }
    Ok(text.into_bytes())
}

fn from_legacy(bytes: &[u8], legacy: Legacy) -> Result<Vec<u8>, FileError> {
    let name = Encoding(Scheme::Legacy(legacy)).to_string();
    // No Western word reads as UTF-8 with these lead bytes. In other code pages, some words do.
    let is_utf8 = |line: &[u8]| {
        line.iter().any(|byte| matches!(byte, 0xC2 | 0xC3 | 0xE2 | 0xEF))
            && str::from_utf8(line).is_ok()
    };
    if name == "windows-1252"
        && let Some(index) = lines(&tidy(bytes)).position(is_utf8)
    {
        return fail(format!("line {} is UTF-8, and others are not", index + 1), SAVE);
    }
    legacy.decode(bytes).map(String::into_bytes).or_else(|at| {
        let line = line_at(bytes, at);
        let problem = format!("line {line} is not {name} at the byte {:#04X}", bytes[at]);
        fail(problem, "name the encoding that it was saved in")
    })
}

/// Control characters are how binary files and unmarked UTF-16 show. With an encoding, only NUL is.
fn check_controls(text: &[u8], encoding: Option<Encoding>) -> Result<(), FileError> {
    let found = match encoding {
        None => first_control(text),
        Some(_) => text.iter().position(|&byte| byte == 0),
    };
    let Some(at) = found else { return Ok(()) };
    let (line, byte) = (line_at(text, at), text[at]);
    let problem = format!(
        "line {line} has the control character {byte:#04X}, as binary files and UTF-16 without a byte-order mark do"
    );
    if encoding.is_some() {
        return fail(problem, "remove it");
    }
    undeclared(problem, if text.contains(&0) { "utf-16le" } else { "utf-8" })
}

fn first_control(text: &[u8]) -> Option<usize> {
    text.iter().position(|&byte| byte < b' ' && !matches!(byte, b'\t'..=b'\r'))
}

/// Turns CRLF and CR into LF, and drops byte-order marks, which joined files may have on any line,
/// and the Ctrl-Z with which DOS ends a file.
fn tidy(bytes: &[u8]) -> Vec<u8> {
    let mut rest = match bytes {
        [.., b'\n' | b'\r', 0x1A] => &bytes[..bytes.len() - 1],
        _ => bytes,
    };
    let mut text = Vec::with_capacity(rest.len());
    loop {
        while let [0xEF, 0xBB, 0xBF, after @ ..] = rest {
            rest = after;
        }
        let mut end = 0;
        while end < rest.len() && rest[end] != b'\n' && rest[end] != b'\r' {
            end += 1;
        }
        text.extend_from_slice(&rest[..end]);
        rest = match &rest[end..] {
            [b'\r', b'\n', after @ ..] | [_, after @ ..] => after,
            [] => return text,
        };
        text.push(b'\n');
    }
}

/// The lines of decoded text.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n')
}

/// White space, or one of the invisible characters that come along with pasted text.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

fn line_at(text: &[u8], at: usize) -> usize {
    lines(&tidy(&text[..at])).count()
}
