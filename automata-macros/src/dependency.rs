//! What the crate that is being compiled calls `automata`. A derive has no `$crate` to tell it.

use std::path::Path;

/// Reads it from the compiler's `--extern name=path`, and otherwise assumes that it is not renamed.
pub(crate) fn name() -> String {
    let mut names = Vec::new();
    for argument in std::env::args_os() {
        let argument = argument.to_string_lossy();
        // For a doctest or a long command line, the arguments are the lines of a file.
        let file = argument.strip_prefix('@').and_then(|path| std::fs::read_to_string(path).ok());
        names.extend(file.as_deref().unwrap_or(&argument).lines().filter_map(our_name));
    }
    names.dedup();
    <[String; 1]>::try_from(names).map_or_else(|_| "automata".to_owned(), |[only]| only)
}

/// The name in `name=path` or `--extern=name=path`, if the path is that of our library.
fn our_name(argument: &str) -> Option<String> {
    let (name, path) = argument.trim_start_matches("--extern=").split_once('=')?;
    // Options such as `priv:` may come before the name.
    let name = name.rsplit(':').next()?;
    let is_name = !name.is_empty() && name.chars().all(|c| c == '_' || c.is_alphanumeric());
    let is_ours = Path::new(path).file_name()?.to_str()?.starts_with("libautomata-");
    (is_name && is_ours).then(|| name.to_owned())
}
