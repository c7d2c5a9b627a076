//! Files as people save them, and that `update` and `fmt` lose nothing of them.

use std::fs;

use crate::support::{column, ideal, run, values};

const STALE: &str = "# Café  \nring R = QQ[x, y]\n(x + y)^2   =>  x # trois\nx\t- x\n[x,\n  y] => [x,y]";
const UPDATED: &str =
    "# Café  \nring R = QQ[x, y]\n(x + y)^2   =>  x^2 + 2*x*y + y^2 # trois\nx\t- x => 0\n[x,\n  y] => [x,y]";

/// The text in every encoding, with every line end.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let encodings = |text: String| {
        let marked = format!("\u{feff}{text}");
        let little = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        [text.chars().map(|c| c as u8).collect(), text.into_bytes(), marked.into_bytes(), little, big]
    };
    ["\n", "\r\n", "\r"].into_iter().flat_map(|end| encodings(text.replace('\n', end))).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_results() {
    for (index, bytes) in variants(UPDATED).into_iter().enumerate() {
        let output = run(ideal().args(["eval", "-", "--format=json"]), bytes);
        let report = &output.json()["files"][0];
        assert_eq!(column(&report["results"], "value"), ["x^2 + 2*x*y + y^2", "0", "[x, y]"]);
        assert_eq!(column(&report["results"], "line"), ["3", "4", "5"]);
        assert_eq!(
            (output.status, column(&report["diagnostics"], "code").concat()),
            (0, if index % 5 == 0 { "encoding" } else { "" }.to_owned())
        );
    }
}

#[test]
fn update_changes_only_the_results() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("é a.ideal");
    for (stale, updated) in variants(STALE).into_iter().zip(variants(UPDATED)) {
        fs::write(&path, stale).unwrap();
        assert_eq!(run(ideal().args(["update", "--all"]).arg(&path), "").status, 0);
        assert_eq!(fs::read(&path).unwrap(), updated);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_long_result_is_recorded_in_lines_that_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ideal");
    let queries =
        ["[-x^k for k in 1..40]", "<x^k - y for k in 1..40>", "matrix([[-x^k, y] for k in 1..20])", "(x - y)^20"];
    fs::write(&path, format!("ring R = QQ[x, y]\r\n{}\r\n", queries.join("\r\n"))).unwrap();
    assert_eq!(run(ideal().args(["update", "--all"]).arg(&path), "").status, 0);
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.lines().count() > 12 && !text.replace("\r\n", "").contains('\n'), "{text}");
    assert_eq!(text.matches("=>").count(), 4);
}

/// The text after `update --all`, which must then check and be formatted, and what the command said.
fn updated(name: &str, text: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    let said = run(ideal().args(["update", "--all"]).arg(&path), "").stdout;
    for command in [&["check"][..], &["fmt", "--check"]] {
        let output = run(ideal().args(command).arg(&path), "");
        assert_eq!(output.status, 0, "{}{}", output.stdout, output.stderr);
    }
    (fs::read_to_string(&path).unwrap(), said)
}

#[test]
fn what_update_writes_checks_and_is_formatted() {
    let queries = "ring R = QQ[x, y, z]\n1..40\n(x + y + z)^9\n[(x - y)^20, 1]\n(x + 2y)^15/(x - z)^15\nlen([\n    1]) + \n    0\n\
                   factor(product([x - k*y for k in 1..20]))\nresolution(<x, y, z>)\nconcat(1..30,\n    1..30)\n";
    let queries = queries.replace("+ \n", "+\n");
    let in_a_list: String = format!("```ideal\n{queries}```").lines().map(|line| format!("  {line}\n")).collect();
    for (name, text) in [("a.ideal", queries.clone()), ("a.md", format!("- An item\n\n{in_a_list}"))] {
        let (text, _) = updated(name, &text);
        assert!(text.matches("=>").count() == 8 && text.lines().all(|line| line.len() < 160), "{text}");
    }
    let (tables, _) = updated("a.ideal", "ring R = QQ[x, y]\nbetti(<x*y>)\nidentity(2)\n");
    assert!(
        tables.ends_with("=> [\n    [1, 0],\n    [0, 1]\n]\nidentity(2) => matrix([\n    [1, 0],\n    [0, 1]\n])\n"),
        "{tables}"
    );
}

#[test]
fn a_result_is_recorded_in_the_ring_of_its_value() {
    let maps = "ring R = QQ[x, y]\nring S = QQ[t]\nlet maps = [map(R, S, [t^2, t^k]) for k in 3..4]\n\
                [kernel(m) for m in maps]\nlet relations(m) = gens(kernel(m))\nrelations(maps[1])\n\
                let through(m, k) = [kernel(m)^k]\nthrough(maps[2], 2)\n\
                ring C = QQ[i]\n(solve(<i^2 + 1>), i^2)\n";
    let (text, said) = updated("a.ideal", maps);
    assert_eq!(text.matches("=>").count(), 4, "{text}{said}");
}

#[test]
fn a_value_whose_text_would_not_check_is_not_recorded() {
    // The map's text names its rings, and one of those names has since been given to another ring.
    let (text, said) =
        updated("a.ideal", "ring R = QQ[x]\nlet phi = map(R, R, [x^2])\nring R = QQ[y, z]\nphi\n6 * 7\n");
    assert!(text.ends_with("phi\n6 * 7 => 42\n") && said.contains("is not recorded, since"), "{text}{said}");
}

#[test]
fn comments_inside_a_stale_result_stay() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ideal");
    fs::write(&path, "[-1, 2] =>[1, # one\n  # two\n  3] # three\n0 - 1 => (1 # sign\n)\n").unwrap();
    assert_eq!(run(ideal().arg("update").arg(&path), "").status, 0);
    let updated = "[-1, 2] => # one\n    # two\n    [-1, 2] # three\n0 - 1 => # sign\n    -1\n";
    assert_eq!(fs::read_to_string(&path).unwrap(), updated);
}

#[test]
fn a_page_break_is_no_indentation() {
    assert_eq!(values("1\n\u{c}2\u{2028}\n3"), ["1", "2", "3"]);
}

#[test]
fn a_report_does_not_depend_on_the_files_checked_before() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.ideal"), "let good = 1\nlet bad = 1/0").unwrap();
    fs::write(folder.path().join("b.ideal"), "import \"a.ideal\"\ngood").unwrap();
    fs::write(folder.path().join("c.ideal"), "import \"a.ideal\"\nbad").unwrap();
    let report = run(ideal().args(["check", "--format=json"]).arg(folder.path()), "").json();
    let codes = [0, 1, 2].map(|file| column(&report["files"][file]["diagnostics"], "code").concat());
    assert_eq!(codes, ["math", "", "import"]);
}

#[test]
fn formatting_prints_a_diff_or_rewrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ideal");
    fs::write(&path, "ring R=QQ[x,y]\n").unwrap();
    let output = run(ideal().args(["fmt", "--check"]).arg(&path), "");
    assert!(output.status == 1 && output.stdout.contains("-ring R=QQ[x,y]\n+ring R = QQ[x, y]\n"), "{}", output.stdout);
    assert_eq!(run(ideal().arg("fmt").arg(&path), "").status, 0);
    assert_eq!(fs::read_to_string(&path).unwrap(), "ring R = QQ[x, y]\n");
}

#[cfg(unix)]
mod unix {
    use std::io::Write;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use super::*;

    #[test]
    fn links_and_permissions_stay() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("a.ideal"), folder.path().join("link.ideal"));
        fs::write(&file, "1+1 => 3").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("a.ideal", &link).unwrap();
        symlink(".", folder.path().join("loop")).unwrap();
        assert_eq!(run(ideal().arg("update").arg(&link), "").status, 0);
        assert_eq!(run(ideal().arg("fmt").arg(folder.path()), "").status, 0);
        assert_eq!(fs::read_to_string(&file).unwrap().trim_end(), "1 + 1 => 2");
        assert!(link.is_symlink());
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_failed_write_leaves_the_text_whole() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ideal");
        fs::write(&path, "1..5000 => []").unwrap();
        let script = r#"ulimit -f 4; exec "$0" update "$1""#;
        let output = run(Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_ideal")]).arg(&path), "");
        assert!(output.status == 2 && output.stderr.contains("is left as it was"), "{}", output.stderr);
        assert_eq!(fs::read_to_string(&path).unwrap(), "1..5000 => []");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    /// The document is a pipe, so the test knows when the command has reached it.
    #[test]
    fn an_interrupt_stops_a_computation() {
        let folder = tempfile::tempdir().unwrap();
        let pipe = folder.path().join("a.ideal");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let mut child = ideal().arg("check").arg(&pipe).spawn().unwrap();
        fs::File::create(&pipe).unwrap().write_all(b"let same(a) = a\niterate(same, 1, 10^15)").unwrap();
        assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().code(), Some(130));
    }
}
