//! After any edits, the revised program is the one that a fresh check gives.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use super::*;
use crate::algebra::Random;
use crate::algebra::runtime::{Limits, Memo};
use crate::check::{Key, check};

/// Each `N` becomes a small number.
const LINES: [&str; 44] = [
    "ring R = QQ[x, y]",
    "ring R = GF(7)[x, y, z] order lex",
    "ring S = QQ[a[1..N], y]",
    "ring K = QQ[i] / <i^2 + N>",
    "ring T = K[x, t]",
    "ring A = R / I",
    "ring B = QQ[u, v] order o",
    "ring C = GF(6)[f, w]",
    "use R",
    "use S",
    "poly f = x^2 + N*y",
    "poly fN = xy - N",
    "poly f_N = f + y",
    "poly g = f*y; g + N",
    "ideal I = <f, g>",
    "ideal I = I + <p(N)>",
    "let p(k) = y^k + f",
    "let (m, n) = (N, 3)",
    "let n = N",
    "let a = [N, 2]",
    "let xy = n",
    "let dim = N",
    "let o = lex(u, v)",
    "let o = lex(y, x)",
    "let phi = map(R, S, [y, y])",
    "let L = [k*n for k in 1..N\n    if k > m]",
    "phi(f)",
    "a[1] + n",
    "fN + f_N",
    "xy^n",
    "dim(I) => N",
    "lift(f, I)[1] => y",
    "groebner(I, o)",
    "explain(groebner(I))",
    "hilbert_series(I, t) => t",
    "assert f - N in I",
    "S(f) == y",
    "(let c = n; c + N)",
    "n + N",
    "n + N # a remark",
    "b + 1",
    "-n",
    "# 𝔪 N",
    "",
];
const SCRAPS: [&str; 14] = ["", "", "(", ")", "<", ">", " ", "\n", ",", "-", "# ", "=> ", ";", "\0"];
const IMPORT: &str = "import \"base.ideal\"\n";

/// The text of every import.
struct Imported(Arc<str>);

impl Loader for Imported {
    fn load(&mut self, _: &Path) -> Result<Arc<str>, String> {
        Ok(self.0.clone())
    }
}

fn pick<'t>(random: &mut Random, options: &[&'t str]) -> &'t str {
    options[random.below(options.len() as u64) as usize]
}

fn line(random: &mut Random) -> String {
    format!("{}\n", pick(random, &LINES).replace('N', &(1 + random.below(3)).to_string()))
}

fn edit(text: &mut String, random: &mut Random) {
    let mut starts: Vec<usize> = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let index = random.below(starts.len() as u64) as usize;
    starts.push(text.len());
    let (start, end) = (starts[index], starts[index + 1]);
    match random.below(16) {
        0..3 => {
            let at = text.floor_char_boundary(start + random.below((end - start + 1) as u64) as usize);
            let until = text.ceil_char_boundary(at + random.below(2) as usize);
            text.replace_range(at..until, pick(random, &SCRAPS));
        }
        3 if random.below(8) == 0 => text.insert_str(start, IMPORT),
        3..6 => text.replace_range(start..end, ""),
        6..10 if starts.len() < 40 => text.insert_str(start, &line(random)),
        _ => text.replace_range(start..end, &line(random)),
    }
}

/// Removes the first statement with a problem. A document with none takes other paths than one with many.
fn mend(text: &mut String, program: &Program) {
    if let Some(unit) = program.root().units.iter().find(|unit| unit.has_problem) {
        text.replace_range(unit.span.range(), "");
    }
}

/// All that a program holds, a line for each part.
fn described(program: &Program) -> Result<String, std::fmt::Error> {
    let mut out = String::new();
    for file in &program.files {
        writeln!(out, "{:?}\n{:?} {:?}", file.diagnostics, file.comments(), file.end)?;
        for (index, unit) in file.units.iter().enumerate() {
            let Unit { span, kind, view, jobs, occurrences, definitions, rings, looked_up, has_problem, moved: _ } =
                unit;
            writeln!(out, "{:?}", file.statement(index))?;
            writeln!(out, "{span:?} {kind:?} {view:?} {definitions:?} {rings:?} {has_problem}")?;
            // Advice looks names up too, though the error that it is for may then go unreported.
            writeln!(out, "{:?} {:?}", jobs.last().and(Some(looked_up)), program.visible(view))?;
            for job in jobs {
                let spans: Vec<_> = job.node.descendants().map(|node| unit.span_of(node)).collect();
                writeln!(out, "{} {spans:?}", job.key)?;
            }
            for occurrence in occurrences {
                let target = match occurrence.target {
                    Target::Definition(id) => format!("definition {id}"),
                    Target::Variable(ring, index) => format!("variable {index} of {ring}"),
                    Target::Stem(ring) => format!("stem of {ring}"),
                    Target::Local(binder) => format!("{binder:?}"),
                    Target::Symbol => "symbol".into(),
                    Target::Builtin(family) => family.name.into(),
                };
                writeln!(out, "{:?} {target}", occurrence.span)?;
            }
        }
    }
    for Definition { name, hash, file, statement, span, fact, key, path, constant, traces } in &program.definitions {
        writeln!(out, "{name} {hash} {file} {statement} {span:?} {fact:?} {key:?} {path:?} {constant:?} {traces:?}")?;
    }
    writeln!(out, "{:?} {:?}", program.imported, program.resolved)?;
    Ok(out)
}

fn revised(earlier: Option<Program>, text: &str, loader: &mut Imported) -> (Program, Revision) {
    let budget = Budget::new(Limits::default(), Memo::new(0));
    let (program, revision) = revise(&budget, earlier, Source { path: None, text: text.into() }, loader);
    (program, revision.unwrap())
}

fn count(counts: &mut BTreeMap<Key, isize>, keys: impl Iterator<Item = Key>, change: isize) {
    keys.for_each(|key| *counts.entry(key).or_default() += change);
    counts.retain(|_, count| *count != 0);
}

#[test]
fn any_edits_give_the_program_of_a_fresh_check() {
    let seeds = std::env::var("IDEAL_EDITS").map_or(2000, |count| count.parse().unwrap()) / 100;
    for seed in 0..seeds {
        let mut random = Random::new(seed);
        let mut loader = Imported("ring R = QQ[x, y]\npoly f = x\nlet n = 2\n".into());
        let mut text = if seed % 3 == 0 { IMPORT } else { "ring R = QQ[x, y]\npoly f = x\nlet n = 2\n" }.to_owned();
        text += "poly g = y\nideal I = <f, g>\nlet p(k) = k\nring S = QQ[a[1..2], y]\nuse R\n";
        text.extend((0..20).map(|_| line(&mut random)));
        let (mut earlier, mut wanted) = (None, BTreeMap::new());
        for _ in 0..100 {
            let before = text.clone();
            match (&earlier, random.below(20)) {
                (Some(program), 0..8) if seed % 2 == 0 => mend(&mut text, program),
                (_, 8) => loader.0 = format!("ring R = QQ[x, y]\npoly f = x\n{}", line(&mut random)).into(),
                (_, 9) => (0..2).for_each(|_| edit(&mut text, &mut random)),
                _ => edit(&mut text, &mut random),
            }
            let (program, revision) = revised(earlier.take(), &text, &mut loader);
            let fresh = check(program.root().source.clone(), &mut loader, Detail::Names);
            let (ours, theirs) = (described(&program).unwrap(), described(&fresh).unwrap());
            let difference = ours.lines().zip(theirs.lines()).find(|(a, b)| a != b);
            assert!(ours == theirs && program.rings == fresh.rings, "{difference:#?}\nfrom\n{before}\nto\n{text}");

            count(&mut wanted, revision.dropped.iter().map(|job| job.key), -1);
            count(&mut wanted, revision.added.iter().map(|job| job.key), 1);
            let mut expected = BTreeMap::new();
            count(&mut expected, fresh.root().units.iter().flat_map(|unit| &unit.jobs).map(|job| job.key), 1);
            assert_eq!(wanted, expected, "from\n{before}\nto\n{text}");
            earlier = Some(program);
        }
    }
}

#[test]
fn only_the_statements_that_an_edit_affects_are_checked_again() {
    let section = |k: usize| format!("ring R = QQ[x{k}, y]\npoly f = y + {k}\npoly g = y\nf^2\ng^2\n");
    let text = IMPORT.to_owned() + &(1..=20).map(section).collect::<String>();
    for (old, new, jobs) in [
        ("y + 7\n", "y - 7\n", 2),
        ("y + 7\n", "y + 7 # a remark\n\n", 0),
        ("y + 7\n", "y + 7\nlet h = 1\nh\n", 2),
        ("y + 7\n", "y + (7\n", 0),
        ("x7, y]", "x7, y, z]", 6),
    ] {
        let mut loader = Imported("let n = 2".into());
        let (program, _) = revised(None, &text, &mut loader);
        let (_, revision) = revised(Some(program), &text.replace(old, new), &mut loader);
        assert_eq!(revision.added.len(), jobs, "{new}");
    }
}
