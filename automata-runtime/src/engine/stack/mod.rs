//! Recognizers with a stack: `pda!`, and `grammar!` under `context_free`.

pub(crate) mod derivation;
pub(crate) mod dpda;
pub(crate) mod earley;
