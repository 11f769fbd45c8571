//! The URI grammar: the RFC's own if the data folder has it, and otherwise that of the example.

use std::path::Path;

pub fn prepare(data: Option<&Path>) {
    let pasted = data.map(|folder| folder.join("abnf/rfc3986-as-pasted.abnf"));
    let example = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/uri.abnf");
    let path = pasted.filter(|path| path.is_file()).unwrap_or_else(example);
    println!("cargo::rustc-env=BENCH_URI_GRAMMAR={}", path.display());
    let call = format!("automata::grammar! {{ struct Uri; abnf file({path:?}); }}\n");
    crate::write("declare_uri.rs", &call);
    let captures = "capture scheme, userinfo, host, port, query, fragment";
    let paths = if path == example() {
        "path, bare_path"
    } else {
        "path_abempty, path_absolute, path_rootless"
    };
    let call = format!(
        "automata::grammar! {{ struct Parts; abnf file({path:?}); {captures}, {paths}; }}\n"
    );
    crate::write("declare_uri_parts.rs", &call);
}
