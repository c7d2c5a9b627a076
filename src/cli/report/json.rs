//! `--format json`.

use std::io::{self, Write};

use super::{Checked, write_value};
use crate::api::Diagnostic;
use crate::value::Type;

const START: &str = r#"{"version":1,"files":["#;

/// Writes a file's part at once: one value can be hundreds of megabytes long.
pub fn write_file(
    out: impl Write + Send,
    checked: &Checked,
    is_first: bool,
    with_data: bool,
    threads: usize,
) -> io::Result<()> {
    let diagnostics =
        checked.diagnostics().iter().map(|found| Diagnostic::of(found, &checked.document.text, &checked.lines));
    let out = &mut io::BufWriter::with_capacity(1 << 16, out);
    write!(out, r#"{}{{"path":"#, if is_first { START } else { "," })?;
    write_text(out, &checked.document.name())?;
    write!(out, r#","results":["#)?;
    for (index, result) in checked.evaluation.report.results.iter().enumerate() {
        let (shown, source) = (result.shown(), result.source.of(&checked.evaluation.program.root().source.text));
        write!(out, r#"{}{{"line":{}"#, if index == 0 { "" } else { "," }, checked.place(result.source).line)?;
        // Version 1 of the report calls a `coker` a module.
        let type_name = if shown.type_name == Type::Presented.name() { Type::Module.name() } else { &shown.type_name };
        for (key, text) in [("source", source), ("type", type_name)] {
            write!(out, r#","{key}":"#)?;
            write_text(out, text)?;
        }
        write!(out, r#","value":""#)?;
        write_value(shown, threads, &mut |piece| write_escaped(out, piece))?;
        write!(out, r#"","proved":{}"#, result.is_proved())?;
        if !shown.steps.is_empty() {
            write!(out, r#","steps":{}"#, serde_json::to_string(&shown.steps)?)?;
        }
        if let Some(data) = shown.data.as_ref().filter(|_| with_data) {
            write!(out, r#","data":"#)?;
            serde_json::to_writer(&mut *out, data)?;
        }
        write!(out, "}}")?;
    }
    write!(out, r#"],"diagnostics":{}}}"#, serde_json::to_string(&Vec::from_iter(diagnostics))?)?;
    out.flush()
}

fn write_text(out: &mut impl Write, text: &str) -> io::Result<()> {
    out.write_all(b"\"")?;
    write_escaped(out, text)?;
    out.write_all(b"\"")
}

/// Hardly any value needs an escape, and vector instructions show that many times faster than a serialiser copies it.
fn write_escaped(out: &mut impl Write, text: &str) -> io::Result<()> {
    let mut rest = text;
    while !rest.is_empty() {
        let piece;
        (piece, rest) = rest.split_at(rest.floor_char_boundary(1 << 17));
        if piece.bytes().fold(false, |found, byte| found | (byte < b' ') | (byte == b'"') | (byte == b'\\')) {
            let quoted = serde_json::to_vec(piece)?;
            out.write_all(&quoted[1..quoted.len() - 1])?;
        } else {
            out.write_all(piece.as_bytes())?;
        }
    }
    Ok(())
}

pub fn write_end(mut out: impl Write, files: usize) -> io::Result<()> {
    writeln!(out, "{}]}}", if files == 0 { START } else { "" })
}
