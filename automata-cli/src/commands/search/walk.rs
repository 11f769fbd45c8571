//! The files that the paths stand for. walkdir walks the folders, and this names the files as grep does.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use same_file::Handle;
use walkdir::WalkDir;

use super::printer::Show;

pub struct Input {
    pub name: OsString,
    /// There are several paths, or it lies in a folder.
    pub is_one_of_many: bool,
    kind: Kind,
}

enum Kind {
    StandardInput,
    File,
    Unreadable(io::Error),
}

/// As with `grep -r`: a folder's files come in its own order, without its links and devices.
pub fn inputs(paths: &[OsString], is_recursive: bool) -> Box<dyn Iterator<Item = Input> + '_> {
    let is_one_of_many = paths.len() > 1;
    let of_path = move |path: &OsString| -> Box<dyn Iterator<Item = Input>> {
        let (name, kind) = match path {
            _ if path == "-" => ("(standard input)".into(), Kind::StandardInput),
            _ if Path::new(path).is_dir() => return Box::new(in_folder(path.as_ref(), "")),
            _ => (path.clone(), Kind::File),
        };
        Box::new(std::iter::once(Input { name, is_one_of_many, kind }))
    };
    match paths {
        [] if is_recursive => Box::new(in_folder(Path::new("."), ".")),
        [] => of_path(&"-".into()),
        _ => Box::new(paths.iter().flat_map(of_path)),
    }
}

/// The names lose the `prefix` that the user did not write.
fn in_folder(folder: &Path, prefix: &'static str) -> impl Iterator<Item = Input> + use<> {
    let root = folder.to_owned();
    WalkDir::new(folder).into_iter().filter_map(move |entry| {
        let (path, kind) = match entry {
            Ok(entry) if entry.file_type().is_file() => (entry.into_path(), Kind::File),
            Ok(_) => return None,
            Err(error) => {
                (error.path().unwrap_or(&root).to_owned(), Kind::Unreadable(error.into_io_error()?))
            }
        };
        let name = path.strip_prefix(prefix).ok().filter(|_| !prefix.is_empty()).unwrap_or(&path);
        Some(Input { name: name.into(), is_one_of_many: true, kind })
    })
}

impl Input {
    /// Its bytes, and how many there are if that is known.
    pub fn open(&self, show: Show) -> io::Result<(Box<dyn Read>, Option<u64>)> {
        let file = match &self.kind {
            Kind::StandardInput => {
                refuse_output(Handle::stdin, show)?;
                return Ok((Box::new(io::stdin().lock()), None));
            }
            Kind::File => File::open(&self.name)?,
            Kind::Unreadable(error) => return Err(io::Error::new(error.kind(), error.to_string())),
        };
        refuse_output(|| Handle::from_file(file.try_clone()?), show)?;
        let length = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        Ok((Box::new(file), length))
    }
}

/// Printing the lines of the file that they are printed to would never end.
fn refuse_output(input: impl FnOnce() -> io::Result<Handle>, show: Show) -> io::Result<()> {
    static OUTPUT: std::sync::LazyLock<Option<Handle>> = std::sync::LazyLock::new(|| {
        Handle::stdout()
            .ok()
            .filter(|out| out.as_file().metadata().is_ok_and(|data| data.is_file()))
    });
    if show.has_text() && OUTPUT.is_some() && input().ok() == *OUTPUT {
        return Err(io::Error::other("it is also the output"));
    }
    Ok(())
}
