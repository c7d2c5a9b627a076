//! The monomial orders of other systems, as sequences of parts, and our text for them.

use super::rings::{Grading, Ring};
use super::{Translated, refuse};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    Lex,
    /// Lex with the last variable largest.
    LexFromLast,
    NegLex,
    Revlex,
}

/// Weights, if there are any, and then the way to break ties among the next `size` variables.
#[derive(Clone)]
pub enum Part {
    Block {
        weights: Vec<i64>,
        tie: Tie,
        size: usize,
    },
    /// A square matrix on the next variables.
    Matrix(Vec<Vec<i64>>),
    /// Weights from the next variable on, which use up none.
    Row(Vec<i64>),
}

impl Part {
    pub fn graded(weights: Vec<i64>, tie: Tie) -> Part {
        Part::Block { size: weights.len(), weights, tie }
    }

    pub fn plain(tie: Tie, size: usize) -> Part {
        Part::Block { weights: Vec::new(), tie, size }
    }

    pub fn size(&self) -> usize {
        match self {
            Part::Block { size, .. } => *size,
            Part::Matrix(rows) => rows.len(),
            Part::Row(_) => 0,
        }
    }

    fn rows(&self) -> Vec<Vec<i64>> {
        let (weights, tie, size) = match self {
            Part::Matrix(rows) => return rows.clone(),
            Part::Row(row) => return vec![row.clone()],
            Part::Block { weights, tie, size } => (weights, *tie, *size),
        };
        let unit = |k: usize| {
            let place = if matches!(tie, Tie::Lex | Tie::NegLex) { k } else { size - 1 - k };
            let sign = if matches!(tie, Tie::Lex | Tie::LexFromLast) { 1 } else { -1 };
            (0..size).map(|column| if column == place { sign } else { 0 }).collect()
        };
        (!weights.is_empty()).then(|| weights.clone()).into_iter().chain((0..size).map(unit)).collect()
    }

    /// `ranked` says that a named order must list its variables.
    fn text(&self, variables: &[String], ranked: bool) -> String {
        let Part::Block { weights, tie, .. } = self else { return format!("matrix_order({:?})", self.rows()) };
        let all = |weight: i64| !weights.is_empty() && weights.iter().all(|&own| own == weight);
        let name = match tie {
            Tie::LexFromLast => {
                return format!("lex({})", variables.iter().rev().cloned().collect::<Vec<_>>().join(", "));
            }
            Tie::Lex if weights.is_empty() => "lex",
            Tie::NegLex => "neglex",
            Tie::Lex if all(1) => "grlex",
            Tie::Revlex if all(1) => "grevlex",
            Tie::Lex if all(-1) => "neggrlex",
            Tie::Revlex if all(-1) => "neggrevlex",
            Tie::Revlex if weights.iter().all(|&weight| weight > 0) => {
                return format!("weights{weights:?}").replace('[', "(").replace(']', ")");
            }
            _ => return format!("matrix_order({:?})", self.rows()),
        };
        if ranked { format!("{name}({})", variables.join(", ")) } else { name.to_owned() }
    }
}

/// A row that spans exactly the block after it is that block's weights, where the block's own then break no tie.
fn merged(parts: Vec<Part>) -> Vec<Part> {
    let mut merged: Vec<Part> = Vec::new();
    for part in parts.into_iter().filter(|part| part.size() > 0 || matches!(part, Part::Row(_))) {
        if let (Some(Part::Row(row)), Part::Block { weights, tie: tie @ (Tie::Lex | Tie::Revlex), size }) =
            (merged.last(), &part)
            && row.len() == *size
            && (weights.is_empty() || weights == row || weights.iter().zip(row).all(|(a, b)| *a == -b))
        {
            let graded = Part::graded(row.clone(), *tie);
            merged.pop();
            merged.push(graded);
        } else {
            merged.push(part);
        }
    }
    merged
}

/// Notes in `ring` what is sure of the order.
pub fn describe(parts: &[Part], ring: &mut Ring) {
    let parts = merged(parts.to_vec());
    ring.is_global = parts.iter().all(|part| match part {
        Part::Block { weights, tie, .. } => *tie != Tie::NegLex && weights.iter().all(|&weight| weight > 0),
        Part::Row(row) => row.iter().all(|&weight| weight >= 0),
        Part::Matrix(rows) => {
            (0..rows.len()).all(|column| rows.iter().map(|row| row[column]).find(|&entry| entry != 0) > Some(0))
        }
    });
    let is_negative = |row: &Vec<i64>| row.len() == ring.variables.len() && row.iter().all(|&weight| weight < 0);
    ring.is_local = matches!(parts.first(), Some(Part::Row(row)) if is_negative(row))
        || parts.iter().all(|part| match part {
            Part::Block { weights, tie, .. } if weights.is_empty() => *tie == Tie::NegLex,
            Part::Block { weights, .. } => weights.iter().all(|&weight| weight < 0),
            Part::Row(_) | Part::Matrix(_) => false,
        });
    ring.is_by_degree =
        matches!(parts.first(), Some(Part::Block { weights, .. }) if *weights == vec![1; ring.variables.len()]);
}

/// The `clause` of an order, with a `grading` if the order does not give these rows of degrees already. The ring notes
/// whether we can grade it so, for which a row or their sum must be positive.
pub fn graded(clause: String, rows: Vec<Vec<i64>>, ring: &mut Ring) -> String {
    let total = |variable: usize| rows.iter().map(|row| i128::from(row[variable])).sum::<i128>();
    let has_positive_row = rows.iter().any(|row| row.iter().all(|&degree| degree > 0));
    if !has_positive_row && (0..ring.variables.len()).any(|variable| total(variable) < 1) {
        ring.grading = Grading::Other;
        return clause;
    }
    let is_standard = matches!(&rows[..], [row] if row.iter().all(|&degree| degree == 1));
    let listed: Vec<String> = rows.concat().iter().map(i64::to_string).collect();
    let is_implied = if is_standard {
        !clause.contains("weights")
    } else {
        clause == format!(" order weights({})", listed.join(", "))
    };
    let text = if is_implied { clause } else { format!("{clause} grading {rows:?}") };
    (ring.grading, ring.degrees) = (if is_standard { Grading::Standard } else { Grading::Weighted }, rows);
    text
}

/// What follows a ring's variables: nothing for the default order.
pub fn clause(parts: Vec<Part>, variables: &[String], is_position_first: bool) -> Translated<String> {
    let (parts, width) = (merged(parts), variables.len());
    if parts.iter().map(Part::size).sum::<usize>() != width {
        return refuse("the order does not fit the variables");
    }
    let (mut first, mut texts, mut rows) = (0, Vec::new(), Vec::new());
    let has_row = parts.iter().any(|part| matches!(part, Part::Row(_)));
    for part in &parts {
        if has_row {
            let placed =
                |row: Vec<i64>| vec![0; first].into_iter().chain(row).chain(std::iter::repeat(0)).take(width).collect();
            rows.extend(part.rows().into_iter().map::<Vec<i64>, _>(placed));
        } else {
            texts.push(part.text(&variables[first..first + part.size()], parts.len() > 1));
        }
        first += part.size();
    }
    let order = match &texts[..] {
        [] => format!("matrix_order({rows:?})"),
        [only] => only.clone(),
        _ => format!("block({})", texts.join(", ")),
    };
    Ok(match order.as_str() {
        _ if is_position_first => format!(" order pot({order})"),
        "grevlex" => String::new(),
        _ => format!(" order {order}"),
    })
}
