//! Splitting a script of Singular or Macaulay2 into statements, and having the system say what their values are.

use crate::support::{peer, run};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    Singular,
    Macaulay2,
}

/// What to print of a statement, under a label: the value of a name after it, or else its own values.
pub struct Probe {
    pub label: String,
    pub name: Option<String>,
}

/// Words, numbers, strings, line ends and single characters, with the white space between them.
pub fn pieces(text: &str) -> Vec<&str> {
    let (mut rest, mut found) = (text, Vec::new());
    while let Some(first) = rest.chars().next() {
        let run = |fits: fn(char) -> bool| rest.find(|c| !fits(c)).unwrap_or(rest.len());
        let length = match first {
            '"' => rest[1..].replace("\\\"", "  ").find('"').map_or(rest.len(), |end| end + 2),
            '0'..='9' => run(|c| c.is_ascii_digit()),
            _ if first.is_alphabetic() => run(|c| c.is_alphanumeric() || c == '\''),
            _ => first.len_utf8(),
        };
        found.push(&rest[..length]);
        rest = &rest[length..];
    }
    found
}

impl System {
    pub fn extension(self) -> &'static str {
        if self == System::Singular { "sing" } else { "m2" }
    }

    pub fn comment(self) -> &'static str {
        if self == System::Singular { "//" } else { "--" }
    }

    /// The statements, without their comments and their final semicolons.
    pub fn statements(self, script: &str) -> Vec<String> {
        let code = |line: &str| {
            let own = pieces(line);
            let end = own.windows(2).position(|pair| pair.concat() == self.comment());
            own[..end.unwrap_or(own.len())].concat() + "\n"
        };
        let script: String = script.lines().map(code).collect();
        let (mut found, mut depth) = (vec![String::new()], 0);
        for piece in pieces(&script) {
            depth += i32::from(["(", "[", "{"].contains(&piece)) - i32::from([")", "]", "}"].contains(&piece));
            let last = found.last_mut().unwrap();
            let goes_on = last.trim_end().ends_with(['+', '-', '=', '>', '|']);
            let ends = match (piece, self) {
                (";", _) | ("}", System::Singular) => depth == 0,
                ("\n", System::Macaulay2) => depth == 0 && !goes_on,
                _ => false,
            };
            if !ends || piece == "}" {
                last.push_str(piece);
            }
            found.extend(ends.then(String::new));
        }
        found.iter().map(|own| own.trim().to_owned()).filter(|own| !own.is_empty()).collect()
    }

    /// The expression that a statement prints.
    fn unwrapped(self, statement: &str) -> String {
        let printers = ["print", "toString", "toExternalString", "netList", "time", "elapsedTime"];
        match pieces(statement)[..] {
            [first, ref rest @ ..] if printers.contains(&first) && self == System::Macaulay2 => {
                self.unwrapped(rest.concat().trim())
            }
            ["print", ref rest @ ..] => rest.concat(),
            _ => statement.to_owned(),
        }
    }

    /// A statement, with the calls that print what the probes ask for.
    pub fn probed(self, statement: &str, probes: &[Probe]) -> String {
        let (mut before, mut after, mut own) = (String::new(), String::new(), statement.to_owned());
        for Probe { label, name } in probes {
            match (self, name) {
                (System::Singular, Some(name)) => after += &format!("probe(\"{label}.\", list(list(\"\", {name})));\n"),
                (System::Singular, None) => {
                    before += &format!("probe(\"{label}.\", list(list(\"\", {})));\n", self.unwrapped(statement));
                }
                (System::Macaulay2, Some(name)) => after += &format!("probe(\"{label}.1\", {name});\n"),
                (System::Macaulay2, None) => {
                    own = self.unwrapped(statement);
                    after += &format!("probe(\"{label}.1\", oo);\n");
                }
            }
        }
        let end = if self == System::Singular && own.ends_with('}') { "" } else { ";" };
        format!("{before}{own}{end}\n{after}")
    }

    /// What each script prints, or `None` if the system is not installed. Macaulay2 starts slowly, and so runs them all.
    pub fn outputs(self, scripts: &[String]) -> Option<Vec<String>> {
        let folder = tempfile::tempdir().unwrap();
        if self == System::Singular {
            let output = |script: &String| {
                let input = format!("{}\n{script}\nquit;\n", include_str!("probe.sing"));
                Some(
                    run(peer("Singular")?.args(["--quiet", "--no-rc", "--no-warn"]).current_dir(&folder), input).stdout,
                )
            };
            return scripts.iter().map(output).collect();
        }
        let scripts: String = scripts.iter().map(|script| format!("print \"@@\";\n{script}\nclearAll\n")).collect();
        let options = ["--silent", "-q", "--no-readline", "--no-debug", "--no-prompts"];
        let output = run(peer("M2")?.args(options).current_dir(&folder), [include_str!("probe.m2"), &scripts].concat());
        Some(output.stdout.split("\n@@\n").skip(1).map(str::to_owned).collect())
    }
}
