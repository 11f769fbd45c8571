use automata::words;

words! { struct Twice: u8 = { "a" => 1, "b" | "a" => 2 }; }
words! { #[automaton(ignore_case)] struct Cases: u8 = { "é" => 1, "É" => 2 }; }
words! { struct Configured: u8 = { "a" => 1, #[cfg(unix)] "b" => 2 }; }
words! { struct InList = ["a", #[cfg(unix)] "b"]; }
words! { struct NoType = { "a" => 1 }; }
words! { struct NoBraces: u8 = ["a"]; }
words! { struct NoValue: u8 = { "a" => 1, "b", "c" => 2 }; }
words! { struct NoComma: u8 = { "a" => 1 "b" => 2 }; }
words! { struct NoKey: u8 = { "a" | => 1 }; }
words! { struct Number: u8 = { 1 => 1 }; }
words! { struct WrongType: u8 = { "a" => "one" }; }

fn main() {
    let _ = (Twice.get("a"), NoValue.entries(), NoComma.len());
}
