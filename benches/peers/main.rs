//! Times the whole `ideal` process beside its peers, and checks that the answers agree.
//!
//! `cargo bench -- [SUITE] [CASE] [--alone]` runs the suites and cases whose names contain those words, and prints a
//! Markdown table for each suite. `--alone` leaves the peers out. If `IDEAL_BASELINE` names another build of `ideal`,
//! that takes their place.

mod answers;
mod case;
mod cliffs;
mod decomposition;
mod discrete;
mod engine;
mod factoring;
mod formula;
mod homological;
mod ideals;
mod measure;
mod modules;
mod real;
mod solving;
mod systems;
mod table;

use std::process::ExitCode;

use case::Suite;
use table::Table;

fn suites() -> Vec<Suite> {
    let areas: &[fn() -> Vec<Suite>] = &[
        engine::suites, // Gröbner bases, beside msolve
        homological::suites,
        modules::suites,
        cliffs::suites,
        ideals::suites,
        solving::suites,
        real::suites,
        factoring::suites,
        decomposition::suites,
        discrete::suites,
    ];
    areas.iter().flat_map(|suites| suites()).collect()
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Some(status) = measure::serve(&arguments) {
        return status;
    }
    let mut words = arguments.iter().map(String::as_str).filter(|argument| !argument.starts_with('-'));
    let (suite_word, case_word) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let alone = arguments.iter().any(|argument| argument == "--alone");
    let baseline = std::env::var("IDEAL_BASELINE").ok();
    let mut has_failed = false;
    for suite in suites().into_iter().filter(|suite| suite.name.contains(suite_word)) {
        let cases: Vec<_> = suite.cases.iter().filter(|case| case.name.contains(case_word)).collect();
        if cases.is_empty() {
            continue;
        }
        let mut table = Table::start(&suite);
        for case in cases.into_iter().filter(|case| alone || baseline.is_some() || case.is_eligible()) {
            let outcome = baseline.as_ref().map_or_else(|| case.run(alone), |other| case.run_beside(other));
            has_failed |= outcome.is_err();
            table.add(&case.name, outcome);
        }
        table.finish();
    }
    if has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
