//! The examples of the installed manuals of Macaulay2 and Singular, read in place. `docs/importing.md` has the method.

use std::collections::BTreeSet;

use super::comparison::{Verdict, compare};
use super::systems::{System, pieces};

/// Where Debian's `macaulay2-common` and `singular-doc` put them.
const MACAULAY2_MANUAL: &str = "/usr/share/doc/Macaulay2";
const SINGULAR_MANUAL: &str = "/usr/share/info/singular.info";

/// Macaulay2's own manual, and those of the packages for ideals that it loads at its start.
const MACAULAY2_PARTS: &[&str] =
    &["Macaulay2Doc", "Elimination", "MinimalPrimes", "PrimaryDecomposition", "Saturation"];

struct Example {
    title: String,
    statements: Vec<String>,
}

/// The inputs of each example's transcript.
fn macaulay2_examples() -> Vec<Example> {
    let folder = |part: &&str| std::fs::read_dir(format!("{MACAULAY2_MANUAL}/{part}/example-output")).unwrap();
    let paths: BTreeSet<_> = MACAULAY2_PARTS.iter().flat_map(folder).map(|entry| entry.unwrap().path()).collect();
    let example = |path: &std::path::PathBuf| {
        let transcript = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        let (mut script, mut margin) = (String::new(), None);
        for line in transcript.lines() {
            let prompt = line
                .split_once(" : ")
                .filter(|(own, _)| own.strip_prefix('i').is_some_and(|n| n.parse::<u32>().is_ok()));
            // An input goes on in the lines that are indented as far as its prompt is long, until it is complete.
            let is_open = script.matches(['(', '{', '[']).count() > script.matches([')', '}', ']']).count();
            let goes_on = |width: &usize| {
                line.starts_with(&" ".repeat(*width))
                    && (is_open || script.trim_end().ends_with(['+', '-', '=', '>', '|']))
            };
            margin = prompt.map(|(own, _)| own.len() + 3).or(margin.filter(goes_on));
            script.extend(margin.map(|width| format!("{}\n", &line[width..])));
        }
        Example {
            title: path.file_stem().unwrap().to_string_lossy().into(),
            statements: System::Macaulay2.statements(&script),
        }
    };
    paths.iter().filter(|path| path.extension().is_some_and(|own| own == "out")).map(example).collect()
}

/// The indented blocks that show their output after `==>`, and the names of the libraries' procedures.
fn singular_examples() -> (Vec<Example>, BTreeSet<String>) {
    let manual = String::from_utf8_lossy(&std::fs::read(SINGULAR_MANUAL).expect("install singular-doc")).into_owned();
    let (mut examples, mut procedures) = (Vec::new(), BTreeSet::new());
    for node in manual.split('\x1f') {
        let Some(title) = node.split("Node: ").nth(1).and_then(|rest| rest.split(',').next()) else { continue };
        if node.contains("Procedure from library") {
            procedures.insert(title.to_owned());
        }
        let indent = |line: &str| line.len() - line.trim_start().len();
        let is_output = |line: &str| line.trim_start().starts_with("==>");
        let Some(margin) = node.lines().find(|line| is_output(line)).map(indent) else { continue };
        // A long line of output goes on after a backslash.
        let node = node.replace("\\\n", "");
        let lines: Vec<&str> = node.lines().collect();
        for block in lines.split(|line| !line.trim().is_empty() && indent(line) < margin) {
            let script: String = block.iter().filter(|line| !is_output(line)).map(|line| format!("{line}\n")).collect();
            if block.iter().any(|line| is_output(line)) {
                examples.push(Example { title: title.to_owned(), statements: System::Singular.statements(&script) });
            }
        }
    }
    (examples, procedures)
}

/// The words and phrases of one of the lists beside this file.
fn phrases(list: &str) -> Vec<&str> {
    list.lines()
        .filter(|line| !line.starts_with('#'))
        .flat_map(|line| line.split(", "))
        .filter(|own| !own.is_empty())
        .collect()
}

impl Example {
    /// Its tokens, with any decimal number as `0.0`.
    fn tokens(&self, system: System) -> Vec<String> {
        let text = self.statements.join(";");
        let mut tokens: Vec<String> = Vec::new();
        for piece in pieces(&text).into_iter().filter(|piece| !piece.trim().is_empty()) {
            let is_digits = |own: &str| own.starts_with(|c: char| c.is_ascii_digit());
            match &mut tokens[..] {
                [.., before, dot] if is_digits(piece) && dot == "." && before != "." => *dot = "0.0".into(),
                // Singular's names may hold underscores.
                [.., last]
                    if system == System::Singular
                        && last.starts_with(char::is_alphabetic)
                        && (piece == "_" || last.ends_with('_') && piece.starts_with(char::is_alphanumeric)) =>
                {
                    *last += piece
                }
                _ => tokens.push(piece.to_owned()),
            }
        }
        tokens
    }
}

fn has_phrase(tokens: &[String], phrase: &str) -> bool {
    let wanted: Vec<&str> = if phrase == "::" { vec![":"; 2] } else { phrase.split(' ').collect() };
    tokens
        .windows(wanted.len())
        .any(|own| own.iter().zip(&wanted).all(|(token, wanted)| *wanted == "?" || token == wanted))
}

/// Prints the count and each statement that is not translated, and holds the count to the target.
fn measure(system: System, examples: Vec<Example>, is_in_scope: impl Fn(&[String]) -> bool) {
    let all = examples.len();
    let examples: Vec<Example> = examples.into_iter().filter(|example| is_in_scope(&example.tokens(system))).collect();
    let scripts: Vec<_> = examples.iter().map(|example| example.statements.clone()).collect();
    let (mut counts, mut broken) = ([0; 5], 0);
    for (example, verdicts) in examples.iter().zip(compare(system, &scripts).expect("the system is not installed")) {
        if verdicts.is_none() {
            println!("{}: the source reports an error", example.title);
            broken += 1;
        }
        for (statement, verdict) in example.statements.iter().zip(verdicts.into_iter().flatten()) {
            let place = match verdict {
                Verdict::Same => 0,
                Verdict::Translated => 1,
                Verdict::Left(_) => 2,
                Verdict::Stopped(_) => 3,
                Verdict::Differs(_) => 4,
            };
            counts[place] += 1;
            if place > 1 {
                println!("{}: {statement:?}: {verdict:?}", example.title);
            }
        }
    }
    let ([same, other, left, stopped, differing], total) = (counts, counts.iter().sum::<usize>());
    println!(
        "{} of {all} examples are in scope, and the source reports an error in {broken} of those.",
        examples.len()
    );
    println!(
        "Of the {total} statements of the rest, {} are translated: {same} with the source's value, and {other} with none \
         compared. {left} are left, {stopped} stop with an error, and {differing} differ.",
        same + other
    );
    assert!(differing == 0 && 5 * (same + other) >= 4 * total);
}

#[test]
#[ignore = "it takes minutes"]
fn four_statements_in_five_of_macaulay2s_manual_are_translated() {
    let left_out = phrases(include_str!("macaulay2.txt"));
    let has_ring = |tokens: &[String]| {
        ["QQ [", "ZZ / ? [", "ZZ / ? ) [", "kk [", "k [", "K ["].iter().any(|own| has_phrase(tokens, own))
    };
    measure(System::Macaulay2, macaulay2_examples(), |tokens| {
        has_ring(tokens) && !left_out.iter().any(|phrase| has_phrase(tokens, phrase))
    });
}

#[test]
#[ignore = "it takes minutes, and needs Debian's singular-doc"]
fn four_statements_in_five_of_singulars_manual_are_translated() {
    let (mut examples, mut procedures) = singular_examples();
    phrases(include_str!("singular-libraries.txt")).iter().for_each(|name| _ = procedures.remove(*name));
    let left_out = phrases(include_str!("singular.txt"));
    // The example of a procedure uses it, if only through an operator.
    examples.iter_mut().filter(|own| procedures.contains(&own.title)).for_each(|own| own.statements.clear());
    measure(System::Singular, examples, |tokens| {
        let calls_another = tokens.windows(2).any(|pair| pair[1] == "(" && procedures.contains(&pair[0]));
        has_phrase(tokens, "ring") && !calls_another && !left_out.iter().any(|phrase| has_phrase(tokens, phrase))
    });
}
