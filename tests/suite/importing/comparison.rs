//! Importing scripts, and recording the source's value of each statement as the result of its translation. So values are
//! compared by the language's own rules, but for those whose line says that the source may choose otherwise.

use std::collections::BTreeMap;

use serde_json::Value;

use super::systems::{Probe, System, pieces};
use crate::support::{evaluate, ideal, run};

/// What became of a statement. One with several values gets the last of these that any has.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It is translated, and has no value that was compared: it changes the ring, say.
    Translated,
    Same,
    /// It is kept as a comment.
    Left(String),
    /// The document reports an error at it, or at a statement that it needs.
    Stopped(String),
    Differs(String),
}

/// A line of the document that is to have one of the source's values.
struct Check {
    statement: usize,
    /// The label of the probe, and which of its values this is.
    label: String,
    expression: String,
    caveat: String,
}

/// An imported script. Each of `lines` belongs to a statement, and some are the queries of checks.
#[derive(Default)]
struct Import {
    lines: Vec<(usize, String, Option<Check>)>,
    probes: Vec<Vec<Probe>>,
    verdicts: Vec<Verdict>,
}

const MARK: &str = "statement ends";

fn import(system: System, statements: &[String]) -> Import {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("script").with_extension(system.extension());
    let marked = |statement: &String| format!("{statement};\n{} {MARK}\n", system.comment());
    std::fs::write(&path, statements.iter().map(marked).collect::<String>()).unwrap();
    let output = run(ideal().arg("import").arg(&path), "");
    assert_eq!(output.status, 0, "{}\n{statements:#?}", output.stderr);
    let (mut import, separator) = (Import::default(), format!("# {MARK}\n"));
    let mut parts = output.stdout.split(&separator);
    for (index, statement) in statements.iter().enumerate() {
        let lines: Vec<&str> = parts.next().unwrap_or("# Not translated: its end is not found.").lines().collect();
        let reason = lines.iter().find_map(|line| line.strip_prefix("# Not translated: "));
        import.verdicts.push(reason.map_or(Verdict::Translated, |reason| Verdict::Left(reason.to_owned())));
        import.probes.push(Vec::new());
        // A probe would change what Singular's `_` is.
        let uses_last = |own: &String| {
            system == System::Singular
                && pieces(own).windows(2).any(|pair| pair[1] == "_" && !pair[0].starts_with(char::is_alphabetic))
                || own.starts_with('_')
        };
        if statements[index..].iter().take(2).any(uses_last) {
            import.lines.extend(lines.iter().map(|line| (index, (*line).to_owned(), None)));
        } else {
            import.add(system, index, statement, &lines);
        }
    }
    import
}

impl Import {
    /// Takes in the lines of one statement. A definition is checked by a query before it, and a ring by one after it.
    fn add(&mut self, system: System, statement: usize, source: &str, lines: &[&str]) {
        let words = pieces(source);
        let mut shown = 0;
        for (at, line) in lines.iter().enumerate() {
            let (code, caveat) = line.split_once("  # ").unwrap_or((line, ""));
            let (name, expression) = match code.splitn(4, ' ').collect::<Vec<_>>()[..] {
                ["let" | "poly" | "ideal" | "ring", name, "=", value] => (Some(name), value),
                ["" | "#" | "use" | "assert", ..] => (None, ""),
                _ => (None, code),
            };
            // A name that another hides has an ending of its own.
            let stem = |name: &str| name.split('_').next().unwrap().to_owned();
            let is_defined_again = |name: &str| {
                let defines = |later: &&str| later.split(' ').nth(1).is_some_and(|own| stem(own) == stem(name));
                lines[at + 1..]
                    .iter()
                    .filter(|later| !later.starts_with("use ") && !later.starts_with('#'))
                    .any(defines)
            };
            let is_assigned = |name: &str| {
                let next = words.iter().enumerate().filter(|(_, word)| **word == stem(name));
                let mut next = next.map(|(at, _)| words[at + 1..].iter().find(|word| **word != " "));
                next.any(|word| word.is_none_or(|word| ["=", ":", ",", "[", ")"].contains(word)))
            };
            let label = match name {
                Some(name) if is_assigned(name) && !is_defined_again(name) && !name.starts_with("oo") => {
                    let label = format!("{statement}-{at}");
                    self.probes[statement].push(Probe { label: label.clone(), name: Some(stem(name)) });
                    Some(format!("{label}.1"))
                }
                None if !expression.is_empty() => {
                    shown += 1;
                    self.probes[statement]
                        .extend((shown == 1).then(|| Probe { label: statement.to_string(), name: None }));
                    Some(format!("{statement}.{shown}")).filter(|_| system == System::Singular || shown == 1)
                }
                _ => None,
            };
            let is_ring = code.starts_with("ring ");
            let expression = if is_ring { "vars()".to_owned() } else { format!("({expression})") };
            let caveat = if is_ring { "ring" } else { caveat }.to_owned();
            let check = label.map(|label| Check { statement, label, expression: expression.clone(), caveat });
            let mut own = Vec::from_iter(check.map(|check| (statement, expression, Some(check))));
            if own.is_empty() || name.is_some() {
                own.insert(if is_ring { 0 } else { own.len() }, (statement, (*line).to_owned(), None));
            }
            self.lines.extend(own);
        }
    }

    fn note(&mut self, statement: usize, verdict: Verdict) {
        self.verdicts[statement] = self.verdicts[statement].clone().max(verdict);
    }

    /// Evaluates the document, and gives the entries of its report by their lines' indices.
    fn evaluated(&self) -> (BTreeMap<usize, Value>, BTreeMap<usize, Value>) {
        let text: String = self.lines.iter().map(|(_, line, _)| format!("{line}\n")).collect();
        let report = evaluate(&text, &["--timeout", "60"]);
        let by_line = |field: &str| {
            let entries = report[field].as_array().unwrap().iter().filter(|own| own["severity"] != "warning");
            entries.map(|own| (own["line"].as_u64().unwrap() as usize - 1, own.clone())).collect()
        };
        (by_line("results"), by_line("diagnostics"))
    }

    fn judge(mut self, printed: &str) -> Vec<Verdict> {
        let (results, errors) = self.evaluated();
        for (&line, error) in &errors {
            let (statement, text, _) = &self.lines[line];
            self.note(*statement, Verdict::Stopped(format!("{text}: {}", error["message"])));
        }
        let mut claimed = Vec::new();
        let rings: String = self
            .lines
            .iter()
            .map(|line| &line.1[..])
            .filter_map(|line| Some(line.strip_prefix("ring ")?.split_once('=')?.1))
            .collect();
        for line in 0..self.lines.len() {
            let Some(check) = self.lines[line].2.take() else { continue };
            match results.get(&line).map(|result| claim(&check, result, printed, &rings)) {
                _ if matches!(self.verdicts[check.statement], Verdict::Stopped(_)) => {}
                None => self.note(check.statement, Verdict::Stopped("it needs a statement that stopped".into())),
                Some(Err(reason)) => self.note(check.statement, Verdict::Differs(reason)),
                Some(Ok(claim)) => {
                    self.lines[line].1 = claim;
                    claimed.push(line);
                }
            }
        }
        let (results, errors) = self.evaluated();
        for line in claimed {
            let (statement, text, _) = &self.lines[line];
            let verdict = match errors.get(&line) {
                None if results.contains_key(&line) => Verdict::Same,
                error => Verdict::Differs(format!("{text}: {}", error.map_or(&Value::Null, |own| &own["message"]))),
            };
            self.note(*statement, verdict);
        }
        self.verdicts
    }
}

/// The line that records the source's value, in the view that fits ours.
fn claim(check: &Check, result: &Value, printed: &str, rings: &str) -> Result<String, String> {
    let (kind, ours) = (result["type"].as_str().unwrap(), result["value"].as_str().unwrap());
    let has_vectors = kind == "module" || ours.starts_with("{[") || ours.starts_with("[[");
    let views: &[&str] = match (check.caveat.rsplit_once(" may ").map_or(&check.caveat[..], |own| own.1), kind) {
        ("ring", _) => &["ring"],
        ("choose other generators." | "scale it otherwise.", _) if has_vectors => &["vectors"],
        ("choose other generators.", "basis") => &["basis", "polynomials"],
        ("choose other generators." | "scale it otherwise.", _) => &["polynomials"],
        ("order it otherwise.", _) => &["unordered"],
        ("choose other bases.", _) => &["bases"],
        ("present or grade it otherwise.", _) => &["ungraded"],
        (_, "module") if ours.starts_with("module(") => &["submodule", "value"],
        (_, "list") if ours.starts_with("[matrix(") => &["resolution", "value"],
        _ if check.expression.contains("t_") || check.expression.contains("t0_") || ours.contains("t_") => {
            &["series", "value"]
        }
        (_, "map") => &["images"],
        (_, "set" | "boolean" | "factorisation") => &[kind, "value"],
        _ => &["value"],
    };
    let in_view =
        |view: &&str| printed.lines().rev().find_map(|line| line.strip_prefix(&format!("@{}@{view}@", check.label)));
    let theirs = views
        .iter()
        .find_map(in_view)
        .ok_or(format!("the source has no value like {ours} for {}", check.expression))?;
    let theirs = in_our_spelling(theirs, rings);
    Ok(match ours.split_once('[').filter(|_| kind == "map") {
        // Singular may list fewer images than there are variables, and the rest are 0.
        Some((rings, images)) => {
            let count = images.split(", ").count();
            format!("{} => {rings}concat({theirs}, [0 for k in 1..{count}])[1..{count}])", check.expression)
        }
        None => theirs.replace('$', &check.expression),
    })
}

/// Singular's `x(1)(2)` as `x_1_2`, and with an underscore after each variable that has one in the document's `rings`.
fn in_our_spelling(text: &str, rings: &str) -> String {
    let (mut written, own) = (String::new(), pieces(text));
    let mut rest = &own[..];
    while let Some(first) = rest.split_off_first() {
        let mut name = (*first).to_owned();
        while let ["(", index, ")", tail @ ..] = rest
            && first.starts_with(char::is_alphabetic)
            && index.parse::<u32>().is_ok()
        {
            (name, rest) = (format!("{name}_{index}"), tail);
        }
        let respelt = format!("{}_", name.replacen('_', "", 1));
        let is_respelt = rings.split([' ', ',', '[', ']', '(', ')']).any(|variable| variable == respelt);
        written += if is_respelt && first.starts_with(char::is_alphabetic) { &respelt } else { &name };
    }
    written
}

/// The verdict on each statement of each script, or `None` for a script at which Singular reports an error. Nothing at
/// all if the system is not installed.
pub fn compare(system: System, scripts: &[Vec<String>]) -> Option<Vec<Option<Vec<Verdict>>>> {
    let imports: Vec<Import> = scripts.iter().map(|statements| import(system, statements)).collect();
    let probed = |(statements, import): (&Vec<String>, &Import)| {
        statements.iter().zip(&import.probes).map(|(statement, probes)| system.probed(statement, probes)).collect()
    };
    let outputs = system.outputs(&scripts.iter().zip(&imports).map(probed).collect::<Vec<String>>())?;
    assert_eq!(outputs.len(), scripts.len());
    let judged = |(import, printed): (Import, String)| (!printed.contains("   ? ")).then(|| import.judge(&printed));
    let mut verdicts: Vec<Option<Vec<Verdict>>> = imports.into_iter().zip(outputs).map(judged).collect();
    // `clearAll` does not undo all that an earlier script did, so a difference must also show in a process of its own.
    for (script, own) in scripts.iter().zip(&mut verdicts) {
        let differs = own.iter().flatten().any(|verdict| matches!(verdict, Verdict::Differs(_)));
        if differs && system == System::Macaulay2 && scripts.len() > 1 {
            *own = compare(system, std::slice::from_ref(script))?.remove(0);
        }
    }
    Some(verdicts)
}
