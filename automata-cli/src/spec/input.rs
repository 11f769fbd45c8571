//! The files, pipes and standard input that a definition is read from.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use automata_core::source::{Source, jflap};
use automata_core::text_file::{self, Encoding, FileError};
use tempfile::NamedTempFile;

use crate::error::{Error, Result};

/// A pipe gives its bytes once, and `compare` may need them for both sides.
static STREAMS: Mutex<BTreeMap<PathBuf, Arc<[u8]>>> = Mutex::new(BTreeMap::new());

/// The bytes that a path on the command line stands for.
pub struct Input<'a> {
    pub path: &'a Path,
    bytes: Arc<[u8]>,
    is_stream: bool,
}

/// A regular file with the bytes of an [`Input`], since a macro reads no other kind.
pub struct RegularFile {
    /// It is absolute, and UTF-8.
    pub path: String,
    /// For a temporary copy, what the user calls it, and what keeps it on disk.
    pub copy: Option<(String, NamedTempFile)>,
}

impl<'a> Input<'a> {
    /// `-` is standard input.
    pub fn read(path: &'a Path) -> Result<Self> {
        let is_stream = path == "-" || path.starts_with("/dev/") || !path.is_file();
        let mut streams = STREAMS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(bytes) = streams.get(path) {
            return Ok(Self { path, bytes: bytes.clone(), is_stream });
        }
        let cannot = |problem: &dyn std::fmt::Display, help| {
            Error::new(format_args!("cannot read {}: {problem}", path.display()), help)
        };
        let bytes = match path {
            _ if path == "-" => text_file::load_from(io::stdin()),
            _ if path.is_dir() => return Err(cannot(&"it is a folder", "name a file in it")),
            _ => text_file::load_from(File::open(path).map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => cannot(&error, "check the path"),
                _ => cannot(&error, "check that you may read it"),
            })?),
        };
        let bytes: Arc<[u8]> = bytes.map_err(|error| unreadable(path, &error))?.into();
        if is_stream {
            streams.insert(path.to_owned(), bytes.clone());
        }
        Ok(Self { path, bytes, is_stream })
    }

    /// An XML declaration names the encoding, unless the user does, or the file is UTF-8 all the same.
    pub fn decode(&self, mut encoding: Option<Encoding>) -> Result<Arc<Source>> {
        let unreadable = |error| unreadable(self.path, &error);
        if let Some(name) = jflap::declared_encoding(&self.bytes)
            .filter(|_| encoding.is_none() && str::from_utf8(&self.bytes).is_err())
        {
            // The declaration itself was read as ASCII, so it is not UTF-16.
            let is_unicode = name.to_ascii_lowercase().starts_with("utf");
            encoding = (!is_unicode).then(|| name.parse()).transpose().map_err(unreadable)?;
        }
        let text = text_file::decode(&self.bytes, encoding).map_err(unreadable)?;
        Ok(Source::of_file(self.path, text))
    }

    /// The file itself if a macro can name it, or else a copy.
    pub fn to_regular_file(&self) -> Result<RegularFile> {
        let absolute = |path| std::path::absolute(path).ok()?.into_os_string().into_string().ok();
        if let Some(path) = absolute(self.path).filter(|_| !self.is_stream) {
            return Ok(RegularFile { path, copy: None });
        }
        let name = self.path.display().to_string();
        let copy = || {
            let mut file = NamedTempFile::new()?;
            file.write_all(&self.bytes)?;
            let path = std::path::absolute(file.path())?.into_os_string().into_string();
            let path = path.map_err(|_| io::Error::other("the name of its folder is not UTF-8"))?;
            Ok(RegularFile { path, copy: Some((name.clone(), file)) })
        };
        copy().map_err(|error: io::Error| {
            let problem = format_args!("cannot keep {name} in a temporary file: {error}");
            Error::new(problem, "set TMPDIR to a folder that you may write to")
        })
    }
}

/// Whether reading `path` uses up standard input.
pub fn is_standard_input(path: &Path) -> bool {
    path == "-" || path == "/dev/stdin"
}

/// The error for a file that is no text.
pub fn unreadable(path: &Path, error: &FileError) -> Error {
    let problem = format_args!("cannot read {}: {}", path.display(), error.problem());
    Error::new(problem, error.help(|name| format!("--encoding {name}")))
}
