//! The language server's latency as an editor sees it: `cargo bench -- editor` prints a Markdown table.

#[path = "../tests/suite/server/client.rs"]
mod client;

use std::time::{Duration, Instant};

use client::{CYCLIC_11, Client};
use serde_json::json;
use sysinfo::{Pid, ProcessesToUpdate, System};

const URI: &str = "untitled:benchmark";
const EDITS: usize = 200;
/// The lines that the edits are made in and shown in.
const WATCHED: &str = "ring W = QQ[u, v]\nideal J = <u - 0, v^2>\nreduce(u + v^3, J)\n";

fn statements(count: usize) -> String {
    let group = |k: usize| {
        format!(
            "poly f{k} = x^2*y + {k}*z - 1\nideal I{k} = <f{k}, y^2 - x, z - {k}>\n\
             reduce(x^3 + y, I{k})\ndim(I{k}) => 0\nassert f{k} in I{k}\n"
        )
    };
    std::iter::once("ring R = QQ[x, y, z]\n".into()).chain((1..=count / 5).map(group)).collect()
}

fn print_row(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let [median, high, worst] =
        [50, 95, 100].map(|percent| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1e3);
    println!("| {name} | {median:.1} | {high:.1} | {worst:.1} |");
}

/// Changes a generator to what it has never been, and waits for the result that depends on it; then hovers.
fn measure(name: &str, client: &mut Client, hovered: &str) {
    let (mut edits, mut hovers) = (Vec::new(), Vec::new());
    for value in 1..=EDITS {
        let started = Instant::now();
        client.replace(URI, &format!("u - {},", value - 1), &format!("u - {value},"));
        while client.hints(URI, 0..3) != [format!("=> {value}")] {}
        edits.push(started.elapsed());

        let started = Instant::now();
        assert!(!client.ask("hover", URI, hovered, json!({})).is_null());
        hovers.push(started.elapsed());
    }
    print_row(&format!("From edit to result, {name}"), edits);
    print_row(&format!("Hover, {name}"), hovers);
}

/// How long the server goes on using the processor after the edit that removes a running statement.
fn time_to_stop(client: &mut Client) -> Duration {
    let (mut system, process) = (System::new(), Pid::from_u32(client.process.id()));
    let mut used = || {
        system.refresh_processes(ProcessesToUpdate::Some(&[process]), true);
        system.process(process).map_or(0, |process| process.accumulated_cpu_time())
    };
    client.wait_until_running(1);
    std::thread::sleep(Duration::from_secs(2));
    let (started, mut last, mut busy) = (Instant::now(), used(), Duration::ZERO);
    client.replace(URI, "\ndim(<", "\n# dim(<");
    while started.elapsed() < busy + Duration::from_millis(500) {
        std::thread::sleep(Duration::from_millis(5));
        let now = used();
        if std::mem::replace(&mut last, now) < now {
            busy = started.elapsed();
        }
    }
    assert!(client.settle(URI).is_empty());
    client.replace(URI, "# dim(<", "dim(<");
    busy
}

fn main() {
    let suite = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    if suite.is_some_and(|word| !"editor".contains(&word)) {
        return;
    }
    println!("\n### editor\n");
    println!("| Milliseconds | Median | 95th percentile | Worst |\n|---|--:|--:|--:|");
    let mut client = Client::start(json!({"timeout": 0}));
    client.open(URI, &format!("{WATCHED}{}", statements(5000)));
    assert!(client.settle(URI).is_empty());
    measure("among 5,000 statements", &mut client, "J =");

    client.open(URI, &format!("{WATCHED}{CYCLIC_11}"));
    client.wait_until_running(1);
    measure("beside cyclic-11", &mut client, "dim(");
    print_row("From removing cyclic-11 to an idle processor", (0..5).map(|_| time_to_stop(&mut client)).collect());
}
