//! `automata search` against `rg -F -f` and `grep -F -f`, as whole processes.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs, io};

use automata_benches::{Bench, Entrant, Role, Target, Work, Workload, data, results};

const TEXT_BYTES: usize = 50_000_000;
/// With the public data, they select an eighth, two thirds and five sixths of the lines.
const LISTS: [&str; 3] = ["english-10000", "english-used", "english-any-length"];
const MODES: [(&str, &[&str]); 3] = [("lines", &[]), ("count", &["-c"]), ("matches", &["-o"])];

fn main() -> io::Result<ExitCode> {
    let mut bench = Bench::from_args().by_wall_clock();
    let automata = build_command()?;
    fs::create_dir_all(results::folder())?;
    let text_path = results::folder().join("command-text.txt");
    let text = data::text("english");
    let text = data::fill(TEXT_BYTES, || &text);
    fs::write(&text_path, &text)?;
    bench.row("command", "10,000 words in 50 MB, whole process", Target::each(2.0), |row| {
        for list in LISTS {
            for (mode, flags) in MODES {
                let name = format!("{list}-{mode}");
                if !row.wants(&name) {
                    continue;
                }
                let operands = [data::list_path(list), text_path.clone()];
                let entrant = |name, role, program: &Path, own: &[&str]| {
                    process(name, role, program, [own, flags].concat(), &operands)
                };
                let mut entrants = vec![
                    entrant("automata", Role::Ours, &automata, &["search"]),
                    entrant("grep", Role::Peer, "grep".as_ref(), &["-F"]),
                    entrant("rg", Role::Peer, "rg".as_ref(), &["-F", "--no-config"]),
                ];
                // Of the words that start at one place, rg prints the first in the list, not the longest.
                let unlike = entrants.pop_if(|_| mode == "matches");
                let mut workload = Workload::new(&name, Work::Search(text.len()), entrants);
                if let Some(lines) = row.compare(&workload) {
                    workload.entrants.extend(unlike);
                    row.time(workload.note(format!("{} lines of output", lines.len())));
                }
            }
        }
    });
    fs::remove_file(&text_path)?;
    Ok(bench.finish())
}

fn build_command() -> io::Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(&root).args([
        "build",
        "--release",
        "-p",
        "automata-cli",
        "--target-dir",
        "target",
    ]);
    if !cargo.status()?.success() {
        return Err(io::Error::other("the command did not build"));
    }
    Ok(root.join("target/release/automata"))
}

/// Its answers are the length and a hash of each line that it prints. The output goes to a pipe, since
/// grep stops at the first match if it goes to /dev/null.
fn process<'a>(
    name: &'static str,
    role: Role,
    program: &Path,
    arguments: Vec<&str>,
    [words, text]: &[PathBuf; 2],
) -> Entrant<'a> {
    let command = || {
        let mut command = Command::new(program);
        command.args(&arguments).arg(if role == Role::Ours { "--words" } else { "-f" });
        // grep is at its fastest in the C locale.
        command.args([words, text]).env("LC_ALL", "C").stdout(Stdio::piped());
        std::cell::RefCell::new(command)
    };
    let (recorded, timed) = (command(), command());
    let record = move || {
        let output = recorded
            .borrow_mut()
            .output()
            .unwrap_or_else(|error| panic!("cannot run {name}: {error}"));
        assert!(output.status.success(), "{name} failed: {}", output.stderr.escape_ascii());
        let hash = |line: &[u8]| {
            line.iter().fold(0_usize, |hash, &byte| hash.wrapping_mul(257) ^ usize::from(byte))
        };
        output
            .stdout
            .split_inclusive(|&byte| byte == b'\n')
            .map(|line| [0, line.len(), hash(line)])
            .collect()
    };
    let run = move || {
        let mut child = timed.borrow_mut().spawn().expect("it ran before");
        let mut output = child.stdout.take().expect("it is piped");
        let length = io::copy(&mut output, &mut io::sink()).expect("a pipe can be read");
        assert!(child.wait().is_ok_and(|status| status.success()), "{name} failed");
        length as usize
    };
    Entrant { name, role, record: Box::new(record), run: Box::new(run) }
}
