//! Results, as GNU grep writes them or as JSON.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::ops::Range;

use automata_loader::{DynGroups, Span};

use super::failure::Failure;
use crate::{groups, output};

// The colours of GNU grep.
const NAME: &str = "35";
const NUMBER: &str = "32";
const SEPARATOR: &str = "36";
const MATCH: &str = "01;31";

/// What is printed for a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Show {
    Lines,
    Matches,
    Counts,
    /// Its name, if a line is selected.
    Names,
    /// Its name, if none is.
    OtherNames,
    Nothing,
}

impl Show {
    pub fn has_text(self) -> bool {
        matches!(self, Self::Lines | Self::Matches)
    }
}

/// The text of a line, without its newline.
pub trait Line {
    fn length(&self) -> usize;

    /// Gives `take` the bytes in `range`, cut only between characters.
    fn pieces(
        &mut self,
        range: Range<usize>,
        take: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> Result<(), Failure>;
}

impl Line for &[u8] {
    fn length(&self) -> usize {
        self.len()
    }

    fn pieces(
        &mut self,
        range: Range<usize>,
        mut take: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> Result<(), Failure> {
        take(&self[range]).map_err(Failure::Output)
    }
}

pub struct Printer<'a, W> {
    groups: DynGroups<'a>,
    pub out: W,
    pub show: Show,
    pub has_numbers: bool,
    is_json: bool,
    has_colour: bool,
    /// The name of the file, ready to be written, and whether it goes before each result.
    name: Vec<u8>,
    is_named: bool,
}

impl<'a, W: Write> Printer<'a, W> {
    pub fn new(
        out: W,
        show: Show,
        has_numbers: bool,
        is_json: bool,
        groups: DynGroups<'a>,
    ) -> Self {
        let has_numbers = (has_numbers || is_json) && show.has_text();
        let has_colour = output::has_colour() && !is_json;
        Self {
            groups,
            out,
            show,
            has_numbers,
            is_json,
            has_colour,
            name: Vec::new(),
            is_named: false,
        }
    }

    /// Whether it matters where in a line the matches are.
    pub fn wants_hits(&self) -> bool {
        self.show == Show::Matches || self.show == Show::Lines && (self.has_colour || self.is_json)
    }

    pub fn begin_file(&mut self, name: &OsStr, is_named: bool) {
        let (open, close) = self.colour(NAME);
        self.is_named = is_named;
        self.name = match self.is_json {
            true => serde_json::Value::from(name.to_string_lossy()).to_string().into(),
            false => [open.as_bytes(), name.as_encoded_bytes(), close.as_bytes()].concat(),
        };
    }

    pub fn end_file(&mut self, count: u64) -> io::Result<()> {
        let is_listed = self.show == if count > 0 { Show::Names } else { Show::OtherNames };
        match (self.show, self.is_json) {
            (Show::Counts, false) => {
                self.prefix(0)?;
                writeln!(self.out, "{count}")
            }
            (Show::Counts, true) => {
                self.open_object()?;
                writeln!(self.out, ",\"count\":{count}}}")
            }
            (_, false) if is_listed => {
                self.out.write_all(&self.name)?;
                writeln!(self.out)
            }
            (_, true) if is_listed => {
                self.open_object()?;
                writeln!(self.out, "}}")
            }
            _ => Ok(()),
        }
    }

    /// Prints a selected line. None of its `hits` is empty.
    pub fn line(
        &mut self,
        number: u64,
        line: &mut impl Line,
        mut hits: impl Iterator<Item = Result<Span, Failure>>,
    ) -> Result<(), Failure> {
        match (self.show, self.is_json) {
            (Show::Lines, false) => {
                self.prefix(number)?;
                let mut done = 0;
                while self.has_colour
                    && let Some((start, end, _)) = hits.next().transpose()?
                {
                    line.pieces(done..start, |bytes| self.out.write_all(bytes))?;
                    self.matched(line, start..end)?;
                    done = end;
                }
                line.pieces(done..line.length(), |bytes| self.out.write_all(bytes))?;
                self.out.write_all(b"\n")?;
            }
            (Show::Matches, false) => {
                for hit in hits {
                    let (start, end, _) = hit?;
                    self.prefix(number)?;
                    self.matched(line, start..end)?;
                    self.out.write_all(b"\n")?;
                }
            }
            (Show::Lines, true) => {
                self.open_object()?;
                write!(self.out, ",\"line\":{number},")?;
                self.text_member(line, 0..line.length())?;
                write!(self.out, ",\"matches\":[")?;
                for (index, hit) in hits.enumerate() {
                    write!(self.out, "{}{{", if index > 0 { "," } else { "" })?;
                    self.match_members(line, hit?)?;
                    write!(self.out, "}}")?;
                }
                writeln!(self.out, "]}}")?;
            }
            (Show::Matches, true) => {
                for hit in hits {
                    self.open_object()?;
                    write!(self.out, ",\"line\":{number},")?;
                    self.match_members(line, hit?)?;
                    writeln!(self.out, "}}")?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// What goes before and after text in this colour.
    fn colour(&self, code: &str) -> (String, &'static str) {
        if self.has_colour {
            (format!("\x1B[{code}m\x1B[K"), "\x1B[m\x1B[K")
        } else {
            Default::default()
        }
    }

    fn prefix(&mut self, number: u64) -> io::Result<()> {
        if self.is_named {
            self.out.write_all(&self.name)?;
            self.painted(SEPARATOR, ":")?;
        }
        if self.has_numbers {
            self.painted(NUMBER, itoa::Buffer::new().format(number))?;
            self.painted(SEPARATOR, ":")?;
        }
        Ok(())
    }

    fn painted(&mut self, code: &str, text: &str) -> io::Result<()> {
        if !self.has_colour {
            return self.out.write_all(text.as_bytes());
        }
        let (open, close) = self.colour(code);
        write!(self.out, "{open}{text}{close}")
    }

    fn matched(&mut self, line: &mut impl Line, range: Range<usize>) -> Result<(), Failure> {
        if !self.has_colour {
            return line.pieces(range, |bytes| self.out.write_all(bytes));
        }
        let (open, close) = self.colour(MATCH);
        self.out.write_all(open.as_bytes())?;
        line.pieces(range, |bytes| self.out.write_all(bytes))?;
        Ok(self.out.write_all(close.as_bytes())?)
    }

    fn open_object(&mut self) -> io::Result<()> {
        self.out.write_all(b"{\"path\":")?;
        self.out.write_all(&self.name)
    }

    fn match_members(&mut self, line: &mut impl Line, hit: Span) -> Result<(), Failure> {
        let (start, end, pattern) = hit;
        write!(self.out, "\"start\":{start},\"end\":{end},\"pattern\":{pattern},")?;
        self.text_member(line, start..end)?;
        if self.groups.names(pattern).next().is_some() {
            let (from, mut window) = (start.saturating_sub(4), Vec::new());
            line.pieces(from..line.length().min(end + 4), |bytes| window.write_all(bytes))?;
            write!(
                self.out,
                ",\"groups\":{}",
                groups::to_json(&groups::of(&self.groups, &window, from, hit))
            )?;
        }
        Ok(())
    }

    fn text_member(&mut self, line: &mut impl Line, range: Range<usize>) -> Result<(), Failure> {
        self.out.write_all(b"\"text\":\"")?;
        line.pieces(range, |bytes| {
            let quoted = serde_json::to_vec(&String::from_utf8_lossy(bytes))?;
            self.out.write_all(&quoted[1..quoted.len() - 1])
        })?;
        Ok(self.out.write_all(b"\"")?)
    }
}
