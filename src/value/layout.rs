//! A second way to show a value: as a table, or as a row of arrows.

use serde::{Deserialize, Serialize};

use super::{Data, Value, algebraic};

#[derive(Clone, Serialize, Deserialize)]
pub enum Layout {
    /// The value's entries, of which the last `omitted` have no row.
    Table { heading: Vec<String>, rows: Vec<Vec<Cell>>, omitted: usize },
    /// The rows of a Betti table from row `first` on.
    Betti { first: usize, rows: Vec<Vec<usize>> },
    /// The free modules of a resolution over the ring of this name, the first map's target first.
    Resolution { ring: String, modules: Vec<Vec<Summand>> },
}

/// One entry of a table.
#[derive(Clone, Serialize, Deserialize)]
pub struct Cell {
    pub text: String,
    /// The value, unless the text is a formula of its own.
    pub data: Option<Data>,
    /// For a number of degree 2, its formula with a square root.
    pub surd: Option<String>,
}

/// `R(-degree)^rank`. Without a grading, every degree is 0.
#[derive(Clone, Serialize, Deserialize)]
pub struct Summand {
    pub degree: i64,
    pub rank: usize,
}

impl Cell {
    pub fn of(value: &Value) -> Cell {
        Cell { text: value.brief(), data: value.data().ok(), surd: algebraic::surd(value).map(|it| it.to_string()) }
    }

    pub fn formula(text: String) -> Cell {
        Cell { text, data: None, surd: None }
    }

    fn plain(&self) -> String {
        self.surd.as_ref().map_or_else(|| self.text.clone(), |surd| format!("{} = {surd}", self.text))
    }
}

/// Surds are sought among the first so many irrational numbers of a value.
const MAX_SURDS: usize = 20;

impl Layout {
    /// The table of the numbers of degree 2 in a value, if it has any.
    pub fn of_surds(value: &Value) -> Option<Layout> {
        let (mut pending, mut numbers) = (vec![value], Vec::new());
        while let Some(next) = pending.pop().filter(|_| numbers.len() < MAX_SURDS) {
            match next {
                Value::Algebraic(_) => numbers.push(Cell::of(next)),
                Value::List(items) | Value::Tuple(items) | Value::Set(items) => pending.extend(items.iter().rev()),
                Value::NumberMatrix(matrix) => pending.extend(matrix.entries.entries().iter().rev()),
                _ => {}
            }
        }
        let mut rows: Vec<Vec<Cell>> = Vec::new();
        for cell in numbers {
            if cell.surd.is_some() && rows.iter().all(|row| row[0].surd != cell.surd) {
                rows.push(vec![cell]);
            }
        }
        if rows.is_empty() {
            None
        } else {
            Some(Layout::Table { heading: vec!["as a surd".to_owned()], rows, omitted: 0 })
        }
    }

    /// The cells of a Betti table as Macaulay2 prints it: column numbers, totals, and `zero` for each zero.
    pub fn betti_cells(first: usize, rows: &[Vec<usize>], zero: &str) -> Vec<Vec<String>> {
        let columns = 0..rows.first().map_or(0, Vec::len);
        let total = |column: usize| rows.iter().map(|row| row[column]).sum::<usize>().to_string();
        let entry = |&count: &usize| if count == 0 { zero.to_owned() } else { count.to_string() };
        let mut cells: Vec<Vec<String>> = vec![
            std::iter::once(String::new()).chain(columns.clone().map(|column| column.to_string())).collect(),
            std::iter::once("total:".to_owned()).chain(columns.map(total)).collect(),
        ];
        for (row, number) in rows.iter().zip(first..) {
            cells.push(std::iter::once(format!("{number}:")).chain(row.iter().map(entry)).collect());
        }
        cells
    }

    /// The lines for a fixed-width font.
    pub fn text(&self) -> String {
        match self {
            Layout::Table { heading, rows, omitted } => {
                let texts = rows.iter().map(|row| row.iter().map(Cell::plain).collect());
                let table = aligned(&Vec::from_iter(std::iter::once(heading.clone()).chain(texts)), "  ");
                if *omitted > 0 { format!("{table}\nand {omitted} more") } else { table }
            }
            Layout::Betti { first, rows } => aligned(&Layout::betti_cells(*first, rows, "."), " "),
            Layout::Resolution { ring, modules } => {
                let summand = |Summand { degree, rank }: &Summand| {
                    let twist = if *degree == 0 { String::new() } else { format!("({})", -degree) };
                    if *rank == 1 { format!("{ring}{twist}") } else { format!("{ring}{twist}^{rank}") }
                };
                let module = |summands: &Vec<Summand>| Vec::from_iter(summands.iter().map(summand)).join(" ⊕ ");
                Vec::from_iter(modules.iter().map(module)).join(" ← ")
            }
        }
    }
}

/// With each column flush right.
fn aligned(rows: &[Vec<String>], gap: &str) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        Vec::from_iter(row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}"))).join(gap)
    };
    Vec::from_iter(rows.iter().map(line)).join("\n")
}
