//! The language server's latency as an editor sees it: `cargo bench -- editor` prints a Markdown table.

#[allow(dead_code, reason = "the tests use more of the client")]
#[path = "../tests/suite/server/client.rs"]
mod client;

use std::ops::Range;
use std::time::{Duration, Instant};

use client::{CYCLIC_11, Client};
use serde_json::json;
use sysinfo::{Pid, ProcessesToUpdate, System};

const URI: &str = "untitled:benchmark";
const EDITS: usize = 200;
/// The lines that are edited beside a long computation.
const WATCHED: &str = "ring W = QQ[u, v]\nideal J = <u - 0, v^2>\nreduce(u + v^3, J)\n";
const GROUP: usize = 5;

/// A ring, and then groups of statements, one to a line.
fn statements(count: usize) -> String {
    let group = |k: usize| {
        format!(
            "poly f{k} = x^2*y + {k}*z - 1\nideal I{k} = <f{k}, y^2 - x, z - {k}>\n\
             reduce(z, I{k})\ndim(I{k}) => 0\nassert f{k} in I{k}\n"
        )
    };
    std::iter::once("ring R = QQ[x, y, z]\n".into()).chain((1..=count / GROUP).map(group)).collect()
}

fn print_row(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let [median, high, worst] =
        [50, 95, 100].map(|percent| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1e3);
    println!("| {name} | {median:.1} | {high:.1} | {worst:.1} |");
}

/// Writes `new` in place of some lines, and waits until the query on the line `watched` shows `value`.
fn time_edit(client: &mut Client, lines: Range<usize>, new: &str, watched: usize, value: usize) -> Duration {
    let start_of = |line: usize| client.text(URI).split_inclusive('\n').take(line).map(str::len).sum::<usize>();
    let change = client.change(URI, start_of(lines.start)..start_of(lines.end), new);
    let started = Instant::now();
    client.notify("textDocument/didChange", change);
    while client.hints(URI, watched..watched + 1) != [format!("=> {value}")] {}
    started.elapsed()
}

fn time_hover(client: &mut Client, line: usize, character: usize) -> Duration {
    let params = json!({"textDocument": {"uri": URI}, "position": {"line": line, "character": character}});
    let started = Instant::now();
    assert!(!client.request("textDocument/hover", params).is_null());
    started.elapsed()
}

/// Edits near the start, the middle and the end in turn. Each gives a value that has never been, and changes the length
/// of the text.
fn measure_among(count: usize, name: &str) {
    let mut client = Client::start(json!({"timeout": 0}));
    client.open(URI, &statements(count));
    assert!(client.settle(URI).is_empty());
    let mut times: [Vec<Duration>; 4] = Default::default();
    let [definitions, queries, insertions, hovers] = &mut times;
    for edit in 0..EDITS {
        let (value, k) = (count + edit, [1, count / GROUP / 2, count / GROUP][edit % 3]);
        let (ideal, query) = (GROUP * (k - 1) + 2, GROUP * (k - 1) + 3);
        let padding = " ".repeat(edit % 2);

        let new = format!("ideal I{k} = <f{k}, y^2 - x, z - {value}>{padding}\n");
        definitions.push(time_edit(&mut client, ideal..ideal + 1, &new, query, value));
        hovers.push(time_hover(&mut client, ideal, "ideal ".len()));
        let new = format!("reduce(2*z, I{k})\n");
        queries.push(time_edit(&mut client, query..query + 1, &new, query, 2 * value));
        let new = format!("let n = {value}; reduce(z + 2*n, I{k})\n");
        insertions.push(time_edit(&mut client, query..query, &new, query, 3 * value));
        time_edit(&mut client, query..query + 2, &format!("reduce(z, I{k})\n"), query, value);
    }
    assert!(client.settle(URI).is_empty());
    let kinds = ["From editing a definition to its result", "From editing a query", "From inserting a line", "Hover"];
    for (kind, times) in kinds.into_iter().zip(times) {
        print_row(&format!("{kind}, among {name} statements"), times);
    }
}

fn measure_beside_long_work(client: &mut Client) {
    let (mut edits, mut hovers) = (Vec::new(), Vec::new());
    for value in 1..=EDITS {
        edits.push(time_edit(client, 1..2, &format!("ideal J = <u - {value}, v^2>\n"), 2, value));
        hovers.push(time_hover(client, 5, 0));
    }
    print_row("From edit to result, beside cyclic-11", edits);
    print_row("Hover, beside cyclic-11", hovers);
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
    measure_among(5000, "5,000");
    measure_among(50_000, "50,000");

    let mut client = Client::start(json!({"timeout": 0}));
    client.open(URI, &format!("{WATCHED}{CYCLIC_11}"));
    client.wait_until_running(1);
    measure_beside_long_work(&mut client);
    print_row("From removing cyclic-11 to an idle processor", (0..5).map(|_| time_to_stop(&mut client)).collect());
}
