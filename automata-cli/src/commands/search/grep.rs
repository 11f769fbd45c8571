//! The flags of GNU grep that `search` does not have.

use clap::error::{ContextKind, ErrorKind};

use crate::error::Error;

const CONTEXT: &str = "no lines of context are printed; -n gives the number of each line";
const SYNTAX: &str =
    "leave it out: a pattern has the syntax of the regex crate, which is close to that of -E";
const FILES: &str =
    "name the files to search, as in `find . -name '*.rs' -exec automata search -e PATTERN {} +`";
const LISTED: &str = "`automata search --help` lists the flags that there are";

/// The spellings, and the way out.
const MISSING: [(&[&str], &str); 10] = [
    (&["-A", "-B", "-C", "--after-context", "--before-context", "--context"], CONTEXT),
    (&["--group-separator", "--no-group-separator"], CONTEXT),
    (&["-G", "-P", "--basic-regexp", "--perl-regexp"], SYNTAX),
    (&["--include", "--exclude", "--exclude-from", "--exclude-dir"], FILES),
    (&["-d", "-D", "-R", "--directories", "--devices", "--dereference-recursive"], FILES),
    (&["-b", "--byte-offset"], "--json gives the offset of each match in its line"),
    (&["-s", "--no-messages"], "hide the errors with 2>/dev/null"),
    (&["--binary-files"], "-I skips binary files, and without it they are searched as text"),
    (&["-U", "--binary", "--line-buffered", "--no-ignore-case"], "leave it out: it is the default"),
    (&["-z", "-Z", "-T", "-y", "--null-data", "--null", "--initial-tab", "--label"], LISTED),
];

/// The error for a flag of grep, if that is why the `arguments` of `search` could not be parsed.
pub fn explain(error: &clap::Error, arguments: &[String]) -> Option<Error> {
    // With more arguments, this is no call for help.
    if error.kind() == ErrorKind::DisplayHelp
        && arguments.len() > 1
        && !arguments.iter().any(|argument| argument == "--help")
    {
        return Some(missing("-h", "write --no-filename, or --help for help"));
    }
    let flag = error.get(ContextKind::InvalidArg)?.to_string();
    let (_, help) = MISSING.iter().find(|(flags, _)| flags.contains(&flag.as_str()))?;
    (error.kind() == ErrorKind::UnknownArgument).then(|| missing(&flag, help))
}

/// The error for grep's `-3`, which reads as a path, unless there is such a file.
pub fn context_flag(path: &std::path::Path) -> Option<Error> {
    let flag = path.to_str().filter(|_| !path.exists())?;
    flag.strip_prefix('-')?.parse::<u32>().ok().map(|_| missing(flag, CONTEXT))
}

fn missing(flag: &str, help: &str) -> Error {
    Error::new(
        format_args!("`{flag}` is a flag of grep that `automata search` does not have"),
        help,
    )
}
