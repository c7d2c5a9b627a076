//! A suite's figures, printed in Markdown as they come.

use crate::case::{Outcome, Rival, Suite};
use crate::measure::Usage;

pub struct Table {
    /// Our time over the peer's, by the clock and in processor time.
    ratios: Vec<[f64; 2]>,
    /// Our seconds and the peer's, by the clock, wherever it finished.
    seconds: Vec<[f64; 2]>,
}

fn cells(usage: &Usage) -> String {
    format!("{:.3} | {:.3} | {}", usage.wall.as_secs_f64(), usage.cpu.as_secs_f64(), usage.bytes >> 20)
}

impl Table {
    pub fn start(suite: &Suite) -> Table {
        println!("\n### {}\n\n{}\n", suite.name, suite.about);
        println!("| Case | Seconds | CPU | MiB | Peer's seconds | CPU | MiB | Ratio | CPU ratio |");
        println!("|---{}|", "|--:".repeat(8));
        Table { ratios: Vec::new(), seconds: Vec::new() }
    }

    pub fn add(&mut self, name: &str, outcome: Result<Outcome, String>) {
        let Outcome { ours, theirs } = match outcome {
            Ok(outcome) => outcome,
            Err(message) => return println!("| {name} | FAILED: {message} |"),
        };
        let rest = match theirs {
            Rival::Absent => "not run | | | |".to_owned(),
            Rival::Stopped(limit) => {
                let [wall, cpu] = [ours.wall, ours.cpu].map(|time| time.div_duration_f64(limit));
                self.ratios.push([wall, cpu]);
                format!("over {} | | | under {wall:.3} |", limit.as_secs())
            }
            Rival::Finished(usage) => {
                let [wall, cpu] = [ours.wall.div_duration_f64(usage.wall), ours.cpu.div_duration_f64(usage.cpu)];
                self.ratios.push([wall, cpu]);
                self.seconds.push([ours.wall, usage.wall].map(|time| time.as_secs_f64()));
                format!("{} | {wall:.3} | {cpu:.3}", cells(&usage))
            }
        };
        println!("| {name} | {} | {rest} |", cells(&ours));
    }

    pub fn finish(self) {
        if self.ratios.is_empty() {
            return;
        }
        let column = |index: usize| self.ratios.iter().map(move |ratios| ratios[index]);
        let means = [0, 1].map(|index| (column(index).map(f64::ln).sum::<f64>() / self.ratios.len() as f64).exp());
        let worst = [0, 1].map(|index| column(index).fold(0.0, f64::max));
        for (name, [wall, cpu]) in [("Geometric mean", means), ("Worst", worst)] {
            println!("| **{name}** | | | | | | | **{wall:.3}** | {cpu:.3} |");
        }
        let [ours, theirs] = [0, 1].map(|index| self.seconds.iter().map(|seconds| seconds[index]).sum::<f64>());
        let cliffs = self.seconds.iter().filter(|[ours, theirs]| *ours > 3.0 * theirs + 0.05).count();
        println!(
            "\nWhere the peer finished: {ours:.2} s in all against {theirs:.2} s; {cliffs} over three times plus 50 ms."
        );
    }
}
