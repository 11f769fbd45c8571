//! `automata completions`.

use clap_complete::Shell;

use crate::answer::Answer;
use crate::error::Result;
use crate::output;

/// Print the script that completes this command in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automata completions bash > ~/.local/share/bash-completion/completions/automata
  automata completions fish > ~/.config/fish/completions/automata.fish")]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

impl Arguments {
    pub fn run(self, mut program: clap::Command) -> Result<Answer> {
        // The generator panics if it cannot write.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "automata", &mut script);
        output::print(script)?;
        Ok(Answer::Yes)
    }
}
