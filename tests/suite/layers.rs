//! Each layer uses only those before it, and the libraries that are its own affair stay in it.

use std::path::{Path, PathBuf};

use crate::support::repository;

/// As in docs/architecture.md.
const LAYERS: &[&str] =
    &["algebra", "syntax", "picture", "value", "builtins", "check", "eval", "exchange", "render", "ide", "lsp", "cli"];

const CONFINED: &[(&str, &[&str])] = &[
    ("num_bigint::", &["algebra/arith/number"]),
    ("tower_lsp::", &["lsp"]),
    ("tokio::", &["lsp"]),
    ("serde_json::", &["eval/disk.rs", "lsp", "cli"]),
    ("clap::", &["cli"]),
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// The layers that the code names after `crate::`, also within braces.
fn layers_used(code: &str) -> Vec<&'static str> {
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group[..group.find(';').unwrap()].split(',').map(str::trim).collect(),
        None => vec![rest],
    });
    let heads = paths.filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next());
    heads.filter_map(|head| LAYERS.iter().find(|layer| **layer == head).copied()).collect()
}

fn violations(path: &Path, code: &str) -> Vec<String> {
    let Some(own) = LAYERS.iter().position(|layer| path.starts_with(layer)) else {
        return if path.parent() == Some(Path::new("")) {
            Vec::new()
        } else {
            vec![format!("{} is in no layer", path.display())]
        };
    };
    let upward = layers_used(code).into_iter().filter(|layer| LAYERS[own + 1..].contains(layer));
    let strayed =
        CONFINED.iter().filter(|(name, homes)| code.contains(name) && !homes.iter().any(|home| path.starts_with(home)));
    upward.chain(strayed.map(|(name, _)| *name)).map(|name| format!("{} uses {name}", path.display())).collect()
}

#[test]
fn no_layer_uses_a_later_one() {
    let root = repository("src");
    let in_file =
        |path: PathBuf| violations(path.strip_prefix(&root).unwrap(), &std::fs::read_to_string(&path).unwrap());
    assert_eq!(sources(&root).into_iter().flat_map(in_file).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_forbidden_import_is_noticed() {
    let code = "use crate::{algebra::Poly, eval};\nuse crate::cli::run;\nuse tokio::spawn;";
    assert_eq!(
        violations(Path::new("value/a.rs"), code),
        ["value/a.rs uses eval", "value/a.rs uses cli", "value/a.rs uses tokio::"]
    );
}
