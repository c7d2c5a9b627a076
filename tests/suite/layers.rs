//! Each layer uses only those before it, and the libraries that are its own affair stay in it.

use std::path::{Path, PathBuf};

use crate::support::repository;

/// As in docs/architecture.md.
const LAYERS: &[&str] = &[
    "algebra",
    "syntax",
    "picture",
    "value",
    "builtins",
    "check",
    "eval",
    "exchange",
    "render",
    "api",
    "ide",
    "lsp",
    "cli",
    "playground",
];

/// The layers within `algebra`, as in docs/architecture.md.
const ALGEBRA_LAYERS: &[&str] =
    &["runtime", "arith", "linalg", "poly", "lifting", "fields", "groebner", "commutative", "solve", "discrete"];

const CONFINED: &[(&str, &[&str])] = &[
    ("num_bigint::", &["algebra/arith/number"]),
    ("lsp_types::", &["lsp"]),
    ("serde_json::", &["eval/disk.rs", "lsp", "cli", "playground"]),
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

/// The paths that a text starts with: `a::{b, c::d};` gives `a::b` and `a::c::d`.
fn leading_paths(text: &str) -> Vec<String> {
    let (mut paths, mut prefixes, mut path) = (Vec::new(), Vec::<String>::new(), String::new());
    for c in text.chars() {
        match c {
            _ if c.is_alphanumeric() || "_:*".contains(c) => path.push(c),
            '{' if path.ends_with("::") => prefixes.push(path.clone()),
            ',' | '}' if !prefixes.is_empty() => {
                paths.push(path);
                if c == '}' {
                    prefixes.pop();
                }
                path = prefixes.last().cloned().unwrap_or_default();
            }
            _ if prefixes.is_empty() => break,
            ' ' if !path.ends_with("::") => path.push(c),
            _ => {}
        }
    }
    paths.push(path);
    paths.retain(|path| !path.is_empty() && !path.ends_with("::"));
    paths.iter().map(|path| path.split(' ').next().unwrap().to_owned()).collect()
}

/// The names directly under `algebra` that a file reaches, outside its comments and its test module.
fn algebra_names_used(path: &Path, code: &str) -> Vec<String> {
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code = Vec::from_iter(code.lines().map(|line| line.split("//").next().unwrap())).join("\n");
    let file = path.with_extension("");
    let own_module: Vec<&str> = file.iter().map(|part| part.to_str().unwrap()).filter(|&part| part != "mod").collect();
    let starts = code.match_indices("crate::").chain(code.match_indices("super::")).map(|(start, _)| start);
    let mut names = Vec::new();
    for used in starts.filter(|&start| !code[..start].ends_with("::")).flat_map(|start| leading_paths(&code[start..])) {
        let mut resolved = own_module.clone();
        for segment in used.split("::") {
            match segment {
                "crate" => resolved.clear(),
                "super" => resolved.truncate(resolved.len().saturating_sub(1)),
                _ => resolved.push(segment),
            }
        }
        if resolved.first() == Some(&"algebra") {
            names.push(resolved.get(1).unwrap_or(&"self").to_string());
        }
    }
    names
}

/// The place of a layer of `algebra`, or of the layer from which its `root` re-exports a name.
fn algebra_layer(name: &str, root: &str) -> Option<usize> {
    let exports: Vec<String> = root.split("pub use ").skip(1).flat_map(leading_paths).collect();
    let export = exports.iter().find(|path| path.ends_with(&format!("::{name}")));
    let folder = export.map_or(name, |path| path.split("::").next().unwrap());
    ALGEBRA_LAYERS.iter().position(|layer| *layer == folder)
}

/// A name of no known layer counts as a later one, so importing all of `algebra` hides nothing. Tests may use any layer.
fn algebra_violations(path: &Path, code: &str, root: &str) -> Vec<String> {
    let inner = path.strip_prefix("algebra").unwrap();
    if inner == Path::new("mod.rs") || inner == Path::new("testing.rs") || inner.ends_with("tests.rs") {
        return Vec::new();
    }
    let Some(own) = ALGEBRA_LAYERS.iter().position(|layer| inner.starts_with(layer)) else {
        return vec![format!("{} is in no layer", path.display())];
    };
    let mut names = algebra_names_used(path, code);
    names.retain(|name| algebra_layer(name, root).is_none_or(|layer| layer > own));
    names.iter().map(|name| format!("{} uses {name}", path.display())).collect()
}

#[test]
fn no_layer_of_algebra_uses_a_later_one() {
    let (folder, read) = (repository("src"), |path: &Path| std::fs::read_to_string(path).unwrap());
    let root = read(&folder.join("algebra/mod.rs"));
    let in_file = |path: PathBuf| algebra_violations(path.strip_prefix(&folder).unwrap(), &read(&path), &root);
    assert_eq!(sources(&folder.join("algebra")).into_iter().flat_map(in_file).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_forbidden_import_within_algebra_is_noticed_however_it_is_written() {
    let root = "pub use arith::number::Integer;\npub use fields::{Poly, Scalar};";
    let code = "use crate::algebra::{\n    Integer, Scalar as S,\n    poly::{Poly, monomial}, solve::{self},\n};\n\
                use crate::algebra::*;\nuse super::super::groebner::basis;\nuse super::order;\n\
                // crate::algebra::commutative\n#[cfg(test)]\nmod tests {\nuse crate::algebra::Poly;\n}";
    assert_eq!(
        algebra_violations(Path::new("algebra/poly/a.rs"), code, root),
        ["Scalar", "solve", "*", "groebner"].map(|name| format!("algebra/poly/a.rs uses {name}"))
    );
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
    let code = "use crate::{algebra::Poly, eval};\nuse crate::cli::run;\nuse lsp_types::spawn;";
    assert_eq!(
        violations(Path::new("value/a.rs"), code),
        ["value/a.rs uses eval", "value/a.rs uses cli", "value/a.rs uses lsp_types::"]
    );
}
