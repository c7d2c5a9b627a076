//! How each peer writes the few forms that scripts are made of.

use crate::exchange::Peer::{self, Macaulay2, Singular};
use crate::value::Value;

impl Peer {
    pub(super) fn comment(self, text: &str) -> String {
        // Singular reads a comment on past a backslash at the end of its line.
        format!("{} {}", if self == Singular { "//" } else { "--" }, on_one_line(text).trim_end_matches(['\\', ' ']))
    }

    pub(super) fn list(self, items: &[String]) -> String {
        match self {
            Singular => format!("list({})", items.join(", ")),
            Macaulay2 => format!("{{{}}}", items.join(", ")),
        }
    }

    /// An entry of a named list, counted from 0.
    pub(super) fn entry(self, list: &str, index: usize) -> String {
        match self {
            Singular => format!("{list}[{}]", index + 1),
            Macaulay2 => format!("({list}#{index})"),
        }
    }

    pub(super) fn truth(self, truth: bool) -> String {
        if self == Singular { u8::from(truth).to_string() } else { truth.to_string() }
    }

    /// A number or coefficient as an element of the current ring.
    pub(super) fn element(self, text: &str, ring: &str) -> String {
        if self == Singular { format!("poly({text})") } else { format!("promote({text}, {ring})") }
    }

    /// Names a value. An error in it costs only the checks that use it.
    pub(super) fn bind(self, name: &str, text: &str) -> String {
        if self == Singular { format!("def {name} = {text};") } else { format!("{name} = try {text} else null;") }
    }

    /// Names a polynomial or ideal that is written out, as a user would.
    pub(super) fn define(self, name: &str, value: &Value, text: &str) -> String {
        match (self, value) {
            (Macaulay2, _) => format!("{name} = {text};"),
            (Singular, Value::Ideal(_)) => format!("ideal {name} = {text};"),
            (Singular, _) => format!("poly {name} = {text};"),
        }
    }

    pub(super) fn expect(self, condition: &str) -> String {
        if self == Singular {
            format!("docExpect({condition});")
        } else {
            format!("docExpect(try {condition} else null);")
        }
    }

    pub(super) fn report(self, expected: usize, label: &str) -> String {
        format!("docReport({expected}, {});", quoted(label))
    }

    pub(super) fn print(self, text: &str) -> String {
        if self == Singular {
            format!("print({});", quoted(text))
        } else {
            format!("stdio << {} << endl;", quoted(text))
        }
    }

    /// A named value of the ring `from`, carried to the current one by variable name.
    pub(super) fn carried(self, name: &str, from: &str) -> String {
        if self == Singular { format!("imap({from}, {name})") } else { format!("docCarry({name})") }
    }

    pub(super) fn end(self) -> &'static str {
        if self == Singular { "quit;" } else { "exit 0;" }
    }
}

fn on_one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

/// Both peers escape strings alike.
fn quoted(text: &str) -> String {
    format!("\"{}\"", on_one_line(text).replace('\\', "\\\\").replace('"', "\\\""))
}
