//! Finding the elements of a set that an approximation may stand for, without comparing it with each.

use super::{Value, algebraic};
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::tick;

/// Bounds on the real and imaginary parts of the first numbers in a value. Values whose bounds part are not equal.
struct Bounds(Vec<[f64; 2]>);

impl Bounds {
    fn of(value: &Value) -> Bounds {
        let (mut bounds, mut pending) = (Vec::new(), vec![value]);
        while let Some(next) = pending.pop() {
            match (next, algebraic::float_bounds(next)) {
                (Value::List(items) | Value::Tuple(items), _) => pending.extend(items.iter().rev()),
                (_, Some(parts)) => bounds.extend(parts),
                _ => break,
            }
        }
        Bounds(bounds)
    }

    fn first(&self) -> [f64; 2] {
        self.0.first().copied().unwrap_or([f64::NEG_INFINITY, f64::INFINITY])
    }

    fn meet(&self, other: &Bounds) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
    }
}

/// The elements of a set, by their first numbers.
pub struct Index {
    /// Each with its place in the set, ascending by its first lower bound.
    elements: Vec<(Bounds, usize)>,
    /// The greatest first upper bound so far.
    reach: Vec<f64>,
}

impl Index {
    pub fn new(set: &[Value]) -> Index {
        let mut elements: Vec<(Bounds, usize)> = set.iter().map(Bounds::of).zip(0..).collect();
        elements.order_by(|a, b| a.0.first()[0].total_cmp(&b.0.first()[0]));
        let mut highest = f64::NEG_INFINITY;
        let mut reach = Vec::new();
        for (bounds, _) in &elements {
            highest = highest.max(bounds.first()[1]);
            reach.push(highest);
        }
        Index { elements, reach }
    }

    /// The places, ascending, of all the elements that may agree with a value.
    pub fn near(&self, value: &Value) -> Vec<usize> {
        let bounds = Bounds::of(value);
        let [low, high] = bounds.first();
        let start = self.reach.partition_point(|&reach| reach < low);
        let window = self.elements[start..].iter().take_while(|(element, _)| element.first()[0] <= high);
        let mut places: Vec<usize> =
            window.inspect(|_| tick(1)).filter(|(it, _)| it.meet(&bounds)).map(|&(_, place)| place).collect();
        places.sort_unstable();
        places
    }
}
