//! Monomial orders as they are written, before they meet a ring's variables.

use std::fmt;

use super::matching::{Comparison, Difference, unless};
use super::print::Printer;
use super::{Data, Failure, Fallible, Object, Ring, Value, names};
use crate::algebra::Matrix;
use crate::algebra::fields::matrix;
use crate::algebra::{Coefficients, Domain, Order, PolyRing, PositionOrder, Step};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedOrder {
    Lex,
    Grlex,
    Grevlex,
    NegLex,
    NegGrlex,
    NegGrevlex,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OrderSpec {
    /// With the variables ranked as listed, or as declared if none is.
    Named(NamedOrder, Vec<String>),
    Weights(Vec<u32>),
    Matrix(Vec<Vec<i64>>),
    /// A part that names no variables takes the next ones that no part names.
    Block(Vec<OrderSpec>),
    Position(PositionOrder, Box<OrderSpec>),
}

impl Default for OrderSpec {
    fn default() -> OrderSpec {
        OrderSpec::Named(NamedOrder::Grevlex, Vec::new())
    }
}

impl NamedOrder {
    fn steps(self, ranked: &[usize]) -> Vec<Step> {
        let graded_lex = |sign| [vec![Step::degree(ranked, sign)], Step::lex(ranked)].concat();
        match self {
            NamedOrder::Lex => Step::lex(ranked),
            NamedOrder::Grlex => graded_lex(1),
            NamedOrder::Grevlex => Step::grevlex(ranked),
            NamedOrder::NegLex => ranked.iter().copied().map(Step::Smaller).collect(),
            NamedOrder::NegGrlex => graded_lex(-1),
            NamedOrder::NegGrevlex => Step::degree(ranked, -1).then_revlex(ranked),
        }
    }
}

impl OrderSpec {
    /// What `top(…)` or `pot(…)` asks for.
    pub fn position_order(&self) -> Option<PositionOrder> {
        if let OrderSpec::Position(order, _) = self { Some(*order) } else { None }
    }

    fn parts(&self) -> Vec<&OrderSpec> {
        match self {
            OrderSpec::Block(parts) => parts.iter().flat_map(OrderSpec::parts).collect(),
            OrderSpec::Position(_, inner) => inner.parts(),
            _ => vec![self],
        }
    }

    /// The polynomials in `variables` under this order, graded by its weights.
    pub fn ring(&self, field: Coefficients, variables: &[String]) -> Fallible<PolyRing> {
        let mut steps = Vec::new();
        let mut grading = vec![1; variables.len()];
        for (part, ranked) in self.parts().into_iter().zip(self.assign(variables)?) {
            let row = |weights: Vec<i64>| Step::row(weights).moved(|index| Some(ranked[index]));
            match part {
                OrderSpec::Named(order, _) => steps.extend(order.steps(&ranked)),
                OrderSpec::Weights(weights) => {
                    ranked.iter().zip(weights).for_each(|(&variable, &weight)| grading[variable] = weight);
                    let first = row(weights.iter().map(|&weight| weight.into()).collect());
                    steps.extend(first.into_iter().flat_map(|first| first.then_revlex(&ranked)));
                }
                OrderSpec::Matrix(rows) => {
                    require_full_rank(rows)?;
                    steps.extend(rows.iter().cloned().filter_map(row));
                }
                OrderSpec::Block(_) | OrderSpec::Position(..) => {}
            }
        }
        Ok(PolyRing::new(field, Order::new(variables.len(), steps)).with_grading(grading))
    }

    /// The variables of each part. Every variable falls to exactly one.
    fn assign(&self, variables: &[String]) -> Fallible<Vec<Vec<usize>>> {
        let mut free: rustc_hash::FxHashMap<_, _> =
            variables.iter().map(|name| names::canonical(name)).zip(0..).collect();
        let mut take = |name: &String| {
            free.remove(names::canonical(name).as_ref()).ok_or_else(|| {
                let is_variable = variables.iter().any(|own| names::canonical(own) == names::canonical(name));
                let fault = if is_variable { " twice" } else { ", which is not a variable of the ring" };
                Failure::math(format!("the order ranks `{name}`{fault}"))
            })
        };
        let named = |part: &&OrderSpec| match part {
            OrderSpec::Named(_, ranked) => ranked.iter().map(&mut take).collect(),
            _ => Ok(Vec::new()),
        };
        let parts = self.parts();
        let mut blocks: Vec<Vec<usize>> = parts.iter().map(named).collect::<Fallible<_>>()?;
        let mut rest: Vec<usize> = free.into_values().collect();
        rest.sort_unstable();
        for (part, block) in parts.iter().zip(&mut blocks).filter(|(_, block)| block.is_empty()) {
            let count = match part {
                OrderSpec::Weights(weights) => weights.len(),
                OrderSpec::Matrix(rows) => rows.first().map_or(0, Vec::len),
                _ if rest.is_empty() && parts.len() > 1 => 1,
                _ => rest.len(),
            };
            if count > rest.len() {
                return Err(Failure::math(format!(
                    "`{part}` orders more variables than the {} left to it",
                    rest.len()
                )));
            }
            block.extend(rest.drain(..count));
        }
        match rest.first() {
            Some(&left) => {
                Err(Failure::math(format!("the order `{self}` leaves out the variable `{}`", variables[left])))
            }
            None => Ok(blocks),
        }
    }
}

fn require_full_rank(rows: &[Vec<i64>]) -> Fallible<()> {
    let numbers = &Ring::rationals().poly;
    let entries = Matrix::from_rows(rows.to_vec()).map(|&entry| numbers.integer(&entry.into()));
    if matrix::rank(numbers, &entries) < entries.columns() {
        return Err(Failure::math("the matrix does not define an order: its columns are linearly dependent"));
    }
    Ok(())
}

impl fmt::Display for OrderSpec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn listed<T: ToString>(items: &[T]) -> String {
            items.iter().map(T::to_string).collect::<Vec<_>>().join(", ")
        }
        let lowercase = |name: &dyn fmt::Debug| format!("{name:?}").to_lowercase();
        match self {
            OrderSpec::Named(order, ranked) if ranked.is_empty() => formatter.write_str(&lowercase(order)),
            OrderSpec::Named(order, ranked) => write!(formatter, "{}({})", lowercase(order), listed(ranked)),
            OrderSpec::Weights(weights) => write!(formatter, "weights({})", listed(weights)),
            OrderSpec::Matrix(rows) => write!(formatter, "matrix_order({rows:?})"),
            OrderSpec::Block(parts) => write!(formatter, "block({})", listed(parts)),
            OrderSpec::Position(order, inner) => write!(formatter, "{}({inner})", lowercase(order)),
        }
    }
}

impl Object for OrderSpec {
    fn ring(&self) -> Option<&Ring> {
        None
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        printer.write(&self.to_string());
        Ok(())
    }

    fn data(&self) -> Fallible<Data> {
        Ok(Data::Order { text: self.to_string() })
    }

    fn difference(&self, other: &Value, _: &Comparison) -> Fallible<Option<Difference>> {
        let Value::Order(other) = other else { return Ok(None) };
        Ok(Some(unless(*self == **other)))
    }
}
