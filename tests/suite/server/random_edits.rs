//! After any edits, the server shows what a fresh evaluation of the text gives.
//!
//! `IDEAL_EDITS=100000` makes this a soak test, long enough to check that the server's memory levels off.

use serde_json::{Value, json};
use sysinfo::{Pid, ProcessesToUpdate, System};

use super::client::CYCLIC_11;
use super::{Client, URI};
use crate::support::evaluate;

const START: &str = "ring R = QQ[x, y, λ] order lex\npoly f = x^2 + λ\nideal I = ⟨f, y - 1⟩\nlet p(k) = x^k + y\n";
const EDITS_PER_ROUND: usize = 50;
const LINES: [&str; 16] = [
    "poly f = x^2 + N*y",
    "poly f = xy - N",
    "ideal I = <f, y^2 - N, λ>",
    "ideal I = I + <p(2)>",
    "let p(k) = x^k + N",
    "ring R = GF(7)[x, y, λ]",
    "use R",
    "groebner(I)",
    "reduce(p(3), I)",
    "dim(I) => 0",
    "assert f - N in I",
    "f/(N - N)",
    "f == N",
    "[f][1](N)",
    "# 𝔪 N",
    "",
];
const SCRAPS: [&str; 12] = ["", "", "(", ")", "<", " ", "\n", ",", "-", "# ", "𝔪", "=> "];

/// Seeded choices.
pub struct Choices(u64);

impl Choices {
    pub fn new(seed: u64) -> Choices {
        Choices(seed << 32)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 += 1;
        xxhash_rust::xxh3::xxh3_64(&self.0.to_le_bytes()) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }
}

fn edit_at_random(client: &mut Client, choices: &mut Choices) {
    let text = client.text(URI);
    let lines: Vec<usize> = text.match_indices('\n').map(|(at, _)| at + 1).filter(|&at| at >= START.len()).collect();
    let line = choices.below(lines.len());
    let (start, end) = (lines[line], lines.get(line + 1).copied().unwrap_or(lines[line]));
    let new = format!("{}\n", choices.pick(&LINES).replace('N', &choices.below(1_000_000).to_string()));
    match choices.below(8) {
        0 => {
            let places: Vec<usize> = (start..=end).filter(|&at| text.is_char_boundary(at)).collect();
            let at = choices.below(places.len());
            let scrap = choices.pick(&SCRAPS);
            // Only a comment or nothing takes the place of a character, so that no exponent grows.
            let removed =
                usize::from(scrap == "# " || scrap.is_empty() && !text[places[at]..].starts_with([' ', '\n']));
            client.edit(URI, places[at]..places[(at + removed).min(places.len() - 1)], scrap);
        }
        _ if lines.len() > 30 => client.edit(URI, start..end, ""),
        1..4 => client.edit(URI, start..start, &new),
        _ => client.edit(URI, start..end, &new),
    }
}

/// Sends a request about a random place, and perhaps withdraws it, without waiting for the answer.
fn ask_at_random(client: &mut Client, choices: &mut Choices) {
    let id = format!("aside {}", choices.below(usize::MAX));
    let position = json!({"line": choices.below(32), "character": choices.below(20)});
    let range = json!({"start": position, "end": position});
    let params =
        json!({"textDocument": {"uri": URI}, "position": position, "range": range, "context": {"diagnostics": []}});
    let method = format!("textDocument/{}", choices.pick(&["hover", "codeAction", "inlayHint", "semanticTokens/full"]));
    client.send(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string());
    if choices.below(2) == 0 {
        client.notify("$/cancelRequest", json!({"id": id}));
    }
}

fn assert_fresh(client: &mut Client) {
    let text = client.text(URI).to_owned();
    let fresh = evaluate(&text, &[]);
    // The command counts lines and characters from 1, and the protocol counts lines and UTF-16 units from 0.
    let place_of = |diagnostic: &Value| {
        let [line, units] = ["line", "character"].map(|name| diagnostic["range"]["start"][name].as_u64().unwrap());
        let before: Vec<u16> =
            text.split('\n').nth(line as usize).unwrap().encode_utf16().take(units as usize).collect();
        [line as usize + 1, char::decode_utf16(before).count() + 1]
    };
    let message_of =
        |diagnostic: &Value| diagnostic["message"].as_str().unwrap().split("\nhint: ").next().map(str::to_owned);
    let shown: Vec<Value> =
        client.settle(URI).iter().map(|it| json!([place_of(it), it["code"], message_of(it)])).collect();
    let expected = fresh["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| json!([[it["line"], it["column"]], it["code"], it["message"]]));
    assert_eq!(shown, expected.collect::<Vec<_>>(), "in\n{text}");

    let mut values =
        fresh["results"].as_array().unwrap().iter().map(|result| format!("=> {}", result["value"].as_str().unwrap()));
    let hints = client.results(URI);
    let most_recorded = text.matches("=>").count();
    assert!(hints.len() + most_recorded >= values.len(), "{hints:?} lacks results in\n{text}");
    let are_in_order = hints.iter().all(|hint| values.any(|value| value.starts_with(hint.trim_end_matches('…'))));
    assert!(are_in_order, "{hints:?} are not among {} in\n{text}", fresh["results"]);
}

fn resident_bytes(client: &Client) -> u64 {
    let (mut system, process) = (System::new(), Pid::from_u32(client.process.id()));
    system.refresh_processes(ProcessesToUpdate::Some(&[process]), true);
    system.process(process).unwrap().memory()
}

#[test]
fn random_edits_leave_what_a_fresh_evaluation_gives() {
    let edits = std::env::var("IDEAL_EDITS").map_or(1500, |count| count.parse().unwrap());
    let (mut client, mut choices) = (Client::with(START), Choices::new(1));
    let mut memory = Vec::new();
    for round in 0..edits / EDITS_PER_ROUND {
        // A long computation is started, and is cancelled by the edit that removes it.
        let long = if round % 4 == 0 { CYCLIC_11 } else { "" };
        client.open("untitled:long", long);
        for _ in 0..EDITS_PER_ROUND {
            edit_at_random(&mut client, &mut choices);
            ask_at_random(&mut client, &mut choices);
        }
        client.edit("untitled:long", 0..long.len(), "");
        assert_fresh(&mut client);
        memory.push(resident_bytes(&client));
    }
    if edits >= 50_000 {
        let peaks: Vec<u64> =
            memory.chunks(memory.len().div_ceil(4)).map(|quarter| quarter.iter().max().unwrap() >> 20).collect();
        println!("the most MiB resident in each quarter: {peaks:?}");
        assert!(peaks[3] <= peaks[1] + peaks[1] / 4, "memory still grows: {peaks:?}");
    }
}
