//! The inputs that do not stand on the command line: lines, or whole files.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use automata_core::text_file;

use crate::error::{Error, Result};
use crate::spec;

const MAX_LINE_BYTES: u64 = 64 << 20;
const MAX_FILE_BYTES: u64 = 1 << 30;
const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// All of a file, or of standard input for `-`. If it `is_text`, a byte-order mark says how it is
/// encoded and is no part of it. Line ends stay as they are, since a grammar may ask for CRLF.
pub fn whole(path: &Path, is_text: bool) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut read = |source: &mut dyn Read| source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes);
    let length = match path == "-" {
        true => read(&mut io::stdin()),
        false => File::open(path).and_then(|mut file| read(&mut file)),
    };
    let cannot = |problem: &dyn std::fmt::Display, help| {
        Error::new(format_args!("cannot read {}: {problem}", path.display()), help)
    };
    if length.map_err(|error| cannot(&error, "under --whole, each input is the name of a file"))?
        as u64
        > MAX_FILE_BYTES
    {
        return Err(cannot(
            &"it is larger than 1 GB",
            "feed it to the recognizer's `stream` from Rust",
        ));
    }
    let unit = match bytes[..] {
        _ if !is_text => return Ok(bytes),
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => {
            bytes.drain(..if bytes.starts_with(MARK) { MARK.len() } else { 0 });
            return Ok(bytes);
        }
    };
    let (pairs, rest) = bytes[2..].as_chunks();
    let text = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
        .collect::<std::result::Result<String, _>>();
    // The mark of UTF-32 starts like this one, and goes on with a NUL.
    let text = text.ok().filter(|text| rest.is_empty() && !text.starts_with('\0'));
    text.map(String::into_bytes).ok_or_else(|| {
        cannot(&"it starts like UTF-16, but is not", "save it as UTF-8, or give --option bytes")
    })
}

/// Visits each line of standard input without its end, and says whether the next has yet to come.
pub fn each_line(visit: &mut dyn FnMut(&[u8], bool) -> Result<()>) -> Result<()> {
    let name = Path::new("standard input");
    let failed = |error| Error::file("read", name, &error);
    let mut input = BufReader::new(io::stdin().lock());
    if matches!(input.fill_buf().map_err(failed)?, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        let text = text_file::load_from(input).and_then(|bytes| text_file::decode(&bytes, None));
        return text
            .map_err(|error| spec::unreadable(name, &error))?
            .lines()
            .try_for_each(|line| visit(line.as_bytes(), false));
    }
    let (mut buffer, mut mark) = (Vec::new(), MARK);
    while input.by_ref().take(MAX_LINE_BYTES + 1).read_until(b'\n', &mut buffer).map_err(failed)?
        > 0
    {
        if buffer.len() as u64 > MAX_LINE_BYTES {
            let problem =
                format_args!("a line of standard input is longer than {} MB", MAX_LINE_BYTES >> 20);
            return Err(Error::new(problem, "give --whole to take all of it as one input"));
        }
        let line = buffer.strip_suffix(b"\r\n").or(buffer.strip_suffix(b"\n")).unwrap_or(&buffer);
        visit(
            line.strip_prefix(std::mem::take(&mut mark)).unwrap_or(line),
            input.buffer().is_empty(),
        )?;
        buffer.clear();
    }
    Ok(())
}
