//! Why the search of a file ends early.

use std::io;

pub enum Failure {
    /// The other files are still searched.
    Input(io::Error),
    Output(io::Error),
    /// Under `-I`, the file has a NUL byte.
    Binary,
}

/// Nearly every error here is one of writing.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
